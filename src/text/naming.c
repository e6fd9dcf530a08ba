#include "text/naming.h"

#include "embedding/function.h"

enum { LISTED_PLACES = 24 }; /* in one refusal */

/* Uses the prime up, also after a failure. */
static fibre *proved_fibre(relem *prime, bool infinite, model *K, omf_context *ctx)
{
    fibre *X = NULL;
    if (ctx_ok(ctx) && (infinite || K->A->op->require_prime(prime, K->A, ctx)))
        X = model_fibre(K, infinite ? NULL : prime);
    K->A->op->clear(prime);
    return X;
}

fibre *fibre_named(const char *text, const notation *N, omf_context *ctx)
{
    relem prime = {0};
    bool infinite = false;
    read_prime(&prime, &infinite, text, N, ctx);
    return proved_fibre(&prime, infinite, N->embedding->model, ctx);
}

fibre *fibre_of_element(const fraction *a, const notation *N, omf_context *ctx)
{
    relem prime = {0};
    bool infinite = false;
    prime_of_element(&prime, &infinite, a, N, ctx);
    return proved_fibre(&prime, infinite, N->embedding->model, ctx);
}

static void refuse_several(place_list *list, term_kind kind, const char *description,
                           const notation *N, omf_context *ctx)
{
    buffer names = {0};
    sort_places(list->items, NULL, list->count, N->embedding, ctx);
    for (slong i = 0; i < FLINT_MIN(list->count, LISTED_PLACES) && ctx_ok(ctx); i++) {
        buffer_puts(&names, "\n  ");
        print_place(&names, list->items[i], N, ctx);
    }
    ctx_refuse(ctx, "%s could mean %ld places%s; type one of them%s:%s%s", description,
               (long)list->count, kind == TERM_POINT ? " (the point has several branches)" : "",
               kind == TERM_INFINITY ? ", or poles() of the base variable for them all" : "",
               buffer_text(&names), list->count > LISTED_PLACES ? "\n  ..." : "");
    buffer_clear(&names);
}

/* Uses the list up. */
static omf_place *only_place(place_list *list, term_kind kind, const char *description,
                             const notation *N, omf_context *ctx)
{
    if (list->count == 0 && kind == TERM_POINT)
        ctx_refuse(ctx, "the point %s is not on the curve; type one of its listed places",
                   description);
    else if (list->count == 0)
        ctx_refuse(ctx, "%s is no place: its functions have no common zero on the curve",
                   description);
    else if (list->count > 1 && ctx_ok(ctx))
        refuse_several(list, kind, description, N, ctx);
    omf_place *P = list->count == 1 && ctx_ok(ctx) ? list->items[0] : NULL;
    flint_free((void *)list->items);
    return P;
}

omf_place *place_at_point(const ulong *point, const char *description, const notation *N,
                          omf_context *ctx)
{
    place_list list = {0};
    places_at_point(&list, point, N->embedding, ctx);
    return only_place(&list, TERM_POINT, description, N, ctx);
}

/* An affine point lacks the coordinate of the chart. */
static omf_place *place_at_term(const divisor_term *term, const notation *N, omf_context *ctx)
{
    const embedding *E = N->embedding;
    const ffield *F = N->constants;
    ulong *point = ff_vec_new(embedding_width(E), F);
    bool affine = term->argument_count < embedding_width(E);
    ff_one(FF_AT(point, E->chart, F), F);
    for (slong i = 0; i < term->argument_count; i++) {
        const rpoly *c = &term->arguments[i].num;
        fpoly_get_coeff(FF_AT(point, i + (affine && i >= E->chart), F),
                        c->length > 0 ? &c->c->poly : &(fpoly){0}, 0, F);
    }
    omf_place *P = place_at_point(point, term->source, N, ctx);
    flint_free(point);
    return P;
}

static bool places_of_functions(place_list *list, divisor_term *term, embedding *E,
                                omf_context *ctx)
{
    bool all_zero = true;
    for (slong i = 0; i < term->argument_count; i++) {
        if (!function_reduce(term->arguments + i, E, ctx))
            return false;
        all_zero &= term->arguments[i].num.length == 0;
    }
    if (all_zero)
        return ctx_refuse(ctx, "%s names no single place: its functions are zero", term->source);
    return places_at_zeros(list, term->arguments, term->argument_count, E, ctx);
}

omf_place *place_named(divisor_term *term, const notation *N, omf_context *ctx)
{
    place_list list = {0};
    if (term->kind == TERM_POINT && N->constants != NULL)
        return place_at_term(term, N, ctx);
    if (term->kind == TERM_PLACE)
        places_of_functions(&list, term, N->embedding, ctx);
    else if (term->kind == TERM_INFINITY && N->constants != NULL)
        fibre_places(&list, model_fibre(N->embedding->model, NULL), ctx);
    else
        ctx_refuse(ctx, "%s is not a place; type %sPlace(g1, g2)", term->source,
                   N->constants != NULL ? "a point, inf or " : "");
    return only_place(&list, term->kind, term->source, N, ctx);
}

static void add_term(divisor_sum *sum, slong multiplicity, divisor_term *term, const notation *N,
                     omf_context *ctx)
{
    if (term->kind == TERM_CANONICAL) {
        sum_add_canonical(sum, multiplicity, ctx);
    } else if (term->kind == TERM_PRINCIPAL || term->kind == TERM_ZEROS ||
               term->kind == TERM_POLES) {
        divisor_part part = term->kind == TERM_ZEROS   ? PART_ZEROS
                            : term->kind == TERM_POLES ? PART_POLES
                                                       : PART_ALL;
        if (function_reduce(term->arguments, N->embedding, ctx))
            sum_add_part(sum, multiplicity, part, term->arguments, N->embedding, ctx);
    } else {
        omf_place *P = place_named(term, N, ctx);
        if (P != NULL)
            sum_add_place(sum, 1, multiplicity, P, ctx);
    }
}

divisor *divisor_named(const char *text, const notation *N, omf_context *ctx)
{
    divisor_terms terms = {0};
    divisor_sum sum = {0};
    read_divisor(&terms, text, N, ctx);
    for (slong i = 0; i < terms.count && ctx_poll(ctx, "divisor", i, terms.count); i++)
        add_term(&sum, fmpz_get_si(&terms.items[i].multiplicity), terms.items + i, N, ctx);
    divisor_terms_clear(&terms, &N->ring);
    return divisor_new(N->embedding->curve, &sum, ctx);
}

bool long_divisor_add_named(long_divisor *D, int sign, const char *text, const notation *N,
                            omf_context *ctx)
{
    divisor_terms terms = {0};
    read_long_divisor(&terms, text, N, ctx);
    for (slong i = 0; i < terms.count && ctx_poll(ctx, "divisor", i, terms.count); i++) {
        divisor_sum sum = {0};
        add_term(&sum, sign, terms.items + i, N, ctx);
        divisor *term = divisor_new(N->embedding->curve, &sum, ctx);
        if (term != NULL)
            long_divisor_add(D, &terms.items[i].multiplicity, term, ctx);
        divisor_free(term);
    }
    divisor_terms_clear(&terms, &N->ring);
    return ctx_ok(ctx);
}
