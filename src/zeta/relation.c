#include "zeta/relation.h"

#include "poly/matrix.h"

static bool fraction_series(fpoly *r, const fraction *g, slong terms, smooth_branch *B,
                            omf_context *ctx)
{
    const ffield *E = B->X->field;
    fpoly below = {0};
    slong order = 0;
    bool regular = false;
    while (smooth_branch_lift(B, terms + order, ctx)) {
        smooth_branch_series(&below, &g->den, B);
        order = below.length > 0 ? fpoly_valuation(&below, E) : 2 * B->precision;
        if (terms + order > B->precision)
            continue;
        smooth_branch_series(r, &g->num, B);
        regular = r->length == 0 || fpoly_valuation(r, E) >= order;
        fpoly_shift(r, r, -order, E);
        fpoly_shift(&below, &below, -order, E);
        fpoly_inv_series(&below, &below, terms, E);
        fpoly_mullow(r, r, &below, terms, E);
        break;
    }
    fpoly_clear(&below);
    return regular;
}

typedef struct {
    slong u, v;
} monomial;

/* By rising degree, which is a monomial order: so the first relation is the least. */
static monomial *list_monomials(slong *count, relation_shape shape)
{
    monomial *list = NULL;
    *count = 0;
    for (slong d = 0; d <= shape.total; d++)
        for (slong j = FLINT_MAX(0, d - shape.u); j <= FLINT_MIN(d, shape.v); j++)
            *APPEND(monomial, list, *count) = (monomial){d - j, j};
    return list;
}

static double count_monomials(relation_shape shape)
{
    double total = (double)shape.total + 2;
    return fmin((double)(shape.u + 1) * (double)(shape.v + 1), total * total / 2);
}

double relation_cost(relation_shape shape, const ffield *F)
{
    double columns = count_monomials(shape);
    return columns * (double)shape.poles * (columns * fmax(F->term_cost, 0.3) + 300);
}

double relation_size(relation_shape shape, const smooth_branch *B)
{
    return count_monomials(shape) * (double)(shape.poles + 1) *
           (double)(B->X->degree * B->K->F->words);
}

static void fill_columns(fmatrix *M, const monomial *list, const fpoly *u, const fpoly *v,
                         relation_shape shape, const smooth_branch *B)
{
    const ffield *E = B->X->field;
    fpoly *latest = NEW(fpoly, shape.v + 1); /* for each power of v */
    fpoly_monomial(latest, 0, E);
    for (slong i = 0; i < M->columns; i++) {
        fpoly *series = latest + list[i].v;
        if (list[i].u == 1 && list[i].v < shape.v)
            fpoly_mullow(series + 1, series, v, shape.poles + 1, E);
        if (list[i].u > 0)
            fpoly_mullow(series, series, u, shape.poles + 1, E);
        smooth_branch_coordinates(fmatrix_at(M, 0, i, B->K->F), M->columns, series, shape.poles + 1,
                                  B);
    }
    fpoly_array_free(latest, shape.v + 1);
}

static bool read_relation(rpoly *f, fmatrix *M, const monomial *list, const model *K,
                          omf_context *ctx)
{
    const ffield *F = K->F;
    slong *pivots = NEW(slong, M->columns), rank = fmatrix_rref(M, pivots, F, ctx), first = 0;
    while (first < rank && pivots[first] == first)
        first++;
    flint_free(pivots);
    if (rank < 0 || first == M->columns)
        return false;
    FF_TEMP(minus_one, F);
    ff_set_si(minus_one, -1, F);
    rpoly_clear(f, K->A);
    for (slong i = 0; i <= first; i++) {
        rpoly_resize(f, FLINT_MAX(f->length, list[i].v + 1), K->A);
        fpoly_set_coeff(&f->c[list[i].v].poly, list[i].u,
                        i < first ? fmatrix_at(M, i, first, F) : minus_one, F);
    }
    rpoly_normalise(f, K->A);
    return true;
}

bool find_relation(rpoly *f, const fraction *u, const fraction *v, relation_shape shape,
                   smooth_branch *B, omf_context *ctx)
{
    slong count, terms = shape.poles + 1;
    monomial *list = list_monomials(&count, shape);
    fpoly *series = NEW(fpoly, 2);
    bool found = false;
    if (relation_size(shape, B) <= (double)ctx->limits[LIMIT_SIZE] &&
        fraction_series(series, u, terms, B, ctx) &&
        fraction_series(series + 1, v, terms, B, ctx)) {
        fmatrix M;
        fmatrix_init(&M, terms * B->X->degree, count, B->K->F);
        fill_columns(&M, list, series, series + 1, shape, B);
        found = read_relation(f, &M, list, B->K, ctx);
        fmatrix_clear(&M);
    }
    fpoly_array_free(series, 2);
    flint_free(list);
    return found;
}

void set_coordinates(fraction *xy, const model *K)
{
    rpoly_monomial(&xy[0].num, 0, K->A);
    fpoly_monomial(&xy[0].num.c->poly, 1, K->F);
    rpoly_monomial(&xy[1].num, 1, K->A);
    for (slong i = 0; i < 2; i++)
        rpoly_monomial(&xy[i].den, 0, K->A);
}
