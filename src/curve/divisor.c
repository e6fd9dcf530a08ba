#include "curve/divisor.h"

#include "curve/genus.h"
#include "model/element.h"
#include "model/naming.h"

/* *total += a b, unless that is past the limit. */
static bool add_product(slong *total, slong a, slong b, omf_context *ctx)
{
    const char *what = "a multiplicity or the degree of a divisor";
    if (!ctx_within(ctx, LIMIT_MULTIPLICITY, fabs((double)a * (double)b), what))
        return false;
    *total += a * b;
    return ctx_within(ctx, LIMIT_MULTIPLICITY, fabs((double)*total), what);
}

bool sum_add_place(divisor_sum *sum, slong factor, slong multiplicity, omf_place *P,
                   omf_context *ctx)
{
    struct summand *item = APPEND(struct summand, sum->items, sum->count);
    item->place = P;
    return add_product(&item->multiplicity, factor, multiplicity, ctx);
}

bool sum_add_divisor(divisor_sum *sum, slong factor, const omf_divisor *D, omf_context *ctx)
{
    for (slong i = 0; i < D->count && ctx_ok(ctx); i++)
        sum_add_place(sum, factor, D->multiplicities[i], D->places[i], ctx);
    return add_product(&sum->canonical, factor, D->canonical, ctx);
}

bool sum_add_fibre(divisor_sum *sum, slong factor, fibre *X, omf_context *ctx)
{
    place_list places = {0};
    fibre_places(&places, X, ctx);
    for (slong i = 0; i < places.count; i++)
        sum_add_place(sum, factor, places.items[i]->e, places.items[i], ctx);
    flint_free((void *)places.items);
    return ctx_ok(ctx);
}

/* The divisor of a polynomial g; or, with the conductor, that of the differential g dx/f_y. The
 * conductor lies on f_y, so in that case g is f_y. */
static bool add_polynomial(divisor_sum *sum, slong factor, const rpoly *g, bool differential,
                           omf_field *K, omf_context *ctx)
{
    place_list places = {0};
    places_on(&places, K, g, ctx);
    for (slong i = 0; i < places.count && ctx_poll(ctx, "divisor", i, places.count); i++) {
        omf_place *P = places.items[i];
        slong value = 0, conductor = 0;
        if (differential && place_conductor(&conductor, P, ctx) && place_fibre(P)->infinite)
            conductor += 2 * P->e;
        if (ctx_ok(ctx) && place_value(&value, NULL, P, g, OM_INFINITY, ctx))
            sum_add_place(sum, factor, value - conductor, P, ctx);
    }
    flint_free((void *)places.items);
    return ctx_ok(ctx);
}

bool sum_add_function(divisor_sum *sum, slong factor, term_kind part, const fraction *g,
                      omf_field *K, omf_context *ctx)
{
    if (g->num.length == 0)
        return ctx_refuse(ctx, "the function is zero on the curve, so it has no divisor");
    divisor_sum terms = {0};
    if (add_polynomial(&terms, 1, &g->num, false, K, ctx) && !rpoly_is_one(&g->den, K->A))
        add_polynomial(&terms, -1, &g->den, false, K, ctx);
    omf_divisor *D = divisor_new(K, &terms, ctx);
    for (slong i = 0; D != NULL && i < D->count; i++) {
        slong m = part == TERM_POLES ? -D->multiplicities[i] : D->multiplicities[i];
        if (m > 0 || part == TERM_PRINCIPAL)
            sum_add_place(sum, factor, m, D->places[i], ctx);
    }
    divisor_free(D);
    return ctx_ok(ctx);
}

static void collect_terms(omf_divisor *D, divisor_sum *sum, omf_context *ctx)
{
    if (sum->count > 1)
        qsort(sum->items, (size_t)sum->count, sizeof(struct summand), place_compare_pointers);
    for (slong i = 0; i < sum->count && ctx_ok(ctx);) {
        omf_place *P = sum->items[i].place;
        slong multiplicity = 0;
        while (i < sum->count && sum->items[i].place == P && ctx_ok(ctx))
            add_product(&multiplicity, 1, sum->items[i++].multiplicity, ctx);
        if (multiplicity != 0 && add_product(&D->degree, multiplicity, place_degree(P), ctx)) {
            D->places[D->count] = P;
            D->multiplicities[D->count++] = multiplicity;
        }
    }
}

omf_divisor *divisor_new(omf_field *K, divisor_sum *sum, omf_context *ctx)
{
    omf_divisor *D = NEW(omf_divisor, 1);
    *D = (omf_divisor){K, NEW(omf_place *, sum->count), NEW(int64_t, sum->count),
                       .canonical = sum->canonical};
    collect_terms(D, sum, ctx);
    /* Whatever is asked about K next will need the frame, which gives the genus for nothing. */
    if (D->canonical != 0 && ctx_ok(ctx) && curve_frame(K, ctx) != NULL)
        add_product(&D->degree, D->canonical, 2 * half_canonical_degree(curve_genus(K, ctx)), ctx);
    flint_free(sum->items);
    *sum = (divisor_sum){0};
    if (ctx_ok(ctx))
        return D;
    divisor_free(D);
    return NULL;
}

void divisor_free(omf_divisor *D)
{
    if (D == NULL)
        return;
    divisor_free(D->expanded);
    flint_free((void *)D->places);
    flint_free(D->multiplicities);
    flint_free(D);
}

static void add_term(divisor_sum *sum, divisor_term *term, omf_field *K, omf_context *ctx)
{
    if (term->kind == TERM_CANONICAL) {
        add_product(&sum->canonical, 1, term->multiplicity, ctx);
    } else if (term->kind == TERM_PRINCIPAL || term->kind == TERM_ZEROS ||
               term->kind == TERM_POLES) {
        if (element_reduce(term->arguments, K, ctx))
            sum_add_function(sum, term->multiplicity, term->kind, term->arguments, K, ctx);
    } else {
        omf_place *P = place_named(K, term, ctx);
        if (P != NULL)
            sum_add_place(sum, 1, term->multiplicity, P, ctx);
    }
}

omf_divisor *divisor_read(omf_field *K, const char *text, omf_context *ctx)
{
    divisor_terms terms = {0};
    divisor_sum sum = {0};
    read_divisor(&terms, text, &K->names, ctx);
    for (slong i = 0; i < terms.count && ctx_poll(ctx, "divisor", i, terms.count); i++)
        add_term(&sum, terms.items + i, K, ctx);
    divisor_terms_clear(&terms, K->A);
    return divisor_new(K, &sum, ctx);
}

omf_divisor *divisor_combine(slong s, const omf_divisor *a, slong t, const omf_divisor *b,
                             omf_context *ctx)
{
    divisor_sum sum = {0};
    sum_add_divisor(&sum, s, a, ctx);
    sum_add_divisor(&sum, t, b, ctx);
    return divisor_new(a->field, &sum, ctx);
}

const omf_divisor *divisor_expanded(omf_divisor *D, omf_context *ctx)
{
    if (D->canonical == 0)
        return D;
    if (D->expanded == NULL) {
        divisor_sum sum = {0};
        rpoly derivative = {0};
        field_derivative(&derivative, D->field);
        sum_add_divisor(&sum, 1, D, ctx);
        sum.canonical = 0;
        add_polynomial(&sum, D->canonical, &derivative, true, D->field, ctx);
        D->expanded = divisor_new(D->field, &sum, ctx);
        rpoly_clear(&derivative, D->field->A);
    }
    return D->expanded;
}

slong divisor_multiplicity(const omf_divisor *D, const omf_place *P)
{
    omf_place *const *found =
        (omf_place *const *)bsearch((const void *)&P, (const void *)D->places, (size_t)D->count,
                                    sizeof(omf_place *), place_compare_pointers);
    return found != NULL ? D->multiplicities[found - D->places] : 0;
}

bool print_divisor(buffer *out, const omf_divisor *D, omf_context *ctx)
{
    if (D->count == 0)
        buffer_puts(out, "0");
    for (slong i = 0; i < D->count && ctx_ok(ctx); i++) {
        slong m = D->multiplicities[i];
        buffer_puts(out, i == 0 ? (m < 0 ? "-" : "") : (m < 0 ? " - " : " + "));
        if (FLINT_ABS(m) != 1)
            buffer_printf(out, "%ld*", (long)FLINT_ABS(m));
        print_place(out, D->places[i], ctx);
    }
    return ctx_ok(ctx);
}
