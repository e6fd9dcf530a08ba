#include "embedding/shortening.h"

#include "model/element.h"

typedef struct {
    const element_basis *B;
    const algebra *U;
    rpoly *vectors;
    rpoly *companions; /* NULL, or vectors that undergo the same steps */
} echelon;

rpoly *common_numerators(relem *denominator, const element_basis *B)
{
    const ring *A = B->model->A;
    fraction *views = NEW(fraction, B->member_count);
    rpoly *numerators = NEW(rpoly, B->member_count);
    for (slong i = 0; i < B->member_count; i++)
        views[i] = B->members[i].element;
    common_denominator(denominator, views, B->member_count, A);
    for (slong i = 0; i < B->member_count; i++)
        numerator_over(numerators + i, views + i, denominator, A);
    flint_free(views);
    return numerators;
}

/* The monomial m_j that has the term of greatest total degree, and the last such. */
static slong leading_column(const rpoly *a, const algebra *U)
{
    slong best = 0, greatest = -1;
    for (slong j = 0; j < a->length; j++) {
        slong degree = a->c[j].poly.length + monomials_degree(&U->basis, j);
        if (a->c[j].poly.length > 0 && degree >= greatest) {
            best = j;
            greatest = degree;
        }
    }
    return best;
}

/* The greatest power of x by which element k may be added to element i; negative for none. */
static slong allowed_power(const element_basis *B, slong i, slong k)
{
    if (B->members[i].value.den == 0)
        return k < i ? 0 : -1;
    return ratio_floor(ratio_add(B->members[k].value, ratio_neg(B->members[i].value)));
}

static void subtract_multiple(rpoly *r, const rpoly *a, const rpoly *b, const relem *c,
                              const ring *A)
{
    rpoly multiple = {0};
    rpoly_scale(&multiple, b, c, A);
    rpoly_sub(r, a, &multiple, A);
    rpoly_clear(&multiple, A);
}

/* Takes the allowed multiples of the leading term of k out of i, unless that makes it longer. */
static void reduce_by(const echelon *s, slong i, slong k, slong column)
{
    const ring *A = &s->U->A;
    const ffield *F = A->constants;
    slong power = allowed_power(s->B, i, k);
    if (power < 0 || column >= s->vectors[i].length)
        return;
    const fpoly *lead = &s->vectors[k].c[column].poly;
    relem quotient = {0};
    rpoly reduced = {0};
    fpoly_truncate(&quotient.poly, &s->vectors[i].c[column].poly, lead->length + power, F);
    fpoly_divrem(&quotient.poly, NULL, &quotient.poly, lead, F);
    if (quotient.poly.length > 0)
        subtract_multiple(&reduced, s->vectors + i, s->vectors + k, &quotient, A);
    if (reduced.length > 0 && nonzero_terms(&reduced, F) <= nonzero_terms(s->vectors + i, F)) {
        rpoly_swap(s->vectors + i, &reduced);
        if (s->companions != NULL)
            subtract_multiple(s->companions + i, s->companions + i, s->companions + k, &quotient,
                              A);
    }
    rpoly_clear(&reduced, A);
    A->op->clear(&quotient);
}

/* Gauss and Jordan, as far as the values allow. A basis that can consist of monomials then does. */
static bool make_echelon(const echelon *s, omf_context *ctx)
{
    slong count = s->B->member_count;
    for (slong k = 0; k < count && ctx_poll(ctx, "simplifying", k, count); k++) {
        slong column = leading_column(s->vectors + k, s->U);
        for (slong i = 0; i < count; i++)
            if (i != k)
                reduce_by(s, i, k, column);
    }
    return ctx_ok(ctx);
}

/* A multiple of the quotient in lowest terms with leading terms 1, and its number of terms. */
static double set_element(fraction *r, const rpoly *numerator, const rpoly *denominator,
                          const ring *A)
{
    rpoly_set(&r->num, numerator, A);
    rpoly_set(&r->den, denominator, A);
    fraction_make_monic(r, A);
    return nonzero_terms(&r->num, A->constants) + nonzero_terms(&r->den, A->constants);
}

/* Each element takes the shorter of its two forms, if that shortens the whole. */
static void choose_forms(element_basis *B, const echelon *s, const rpoly *h, const rpoly *d)
{
    const ring *A = B->model->A;
    fraction *forms = NEW(fraction, B->member_count), other = {0};
    double saved = 0;
    for (slong i = 0; i < B->member_count; i++) {
        const fraction *own = &B->members[i].element;
        double short_terms = set_element(forms + i, s->vectors + i, h, A);
        double plain_terms = set_element(&other, s->companions + i, d, A);
        if (plain_terms <= short_terms)
            fraction_set(forms + i, &other, A);
        saved += nonzero_terms(&own->num, A->constants) + nonzero_terms(&own->den, A->constants) -
                 FLINT_MIN(plain_terms, short_terms);
    }
    for (slong i = 0; i < B->member_count && saved > 0; i++)
        fraction_set(&B->members[i].element, forms + i, A);
    fraction_array_free(forms, B->member_count, A);
    fraction_clear(&other, A);
}

bool shorten_basis(element_basis *B, algebra *U, omf_context *ctx)
{
    const ring *A = &U->A;
    slong count = B->member_count;
    relem common = {0};
    rpoly *numerators = common_numerators(&common, B), *products = NEW(rpoly, count);
    rpoly d = {0}, h = {0};
    rpoly_set_constant(&d, &common, A);
    make_echelon(&(echelon){B, U, numerators, NULL}, ctx);
    for (slong i = 0; i < count; i++)
        set_element(&B->members[i].element, numerators + i, &d, A);
    echelon over_h = {B, U, products, numerators};
    if (ctx_ok(ctx) && common.poly.length > 1 &&
        least_denominator(&h, products, numerators, count, &common, U, ctx) && h.length > 1 &&
        make_echelon(&over_h, ctx))
        choose_forms(B, &over_h, &h, &d);
    rpoly_array_free(numerators, count, A);
    rpoly_array_free(products, count, A);
    rpoly_clear(&d, A);
    rpoly_clear(&h, A);
    A->op->clear(&common);
    return ctx_ok(ctx);
}
