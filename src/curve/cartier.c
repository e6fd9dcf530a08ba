/* In a uniformizer t, the operator takes the sum of a_n t^n dt to that of a_(p n + p - 1)^(1/p)
 * t^n dt. About g terms tell the differentials apart, so p g terms at one point give the matrix, in
 * time almost linear in p. */
#include "curve/cartier.h"

#include "curve/genus.h"
#include "curve/jets.h"
#include "curve/smooth_branch.h"

static double series_length(const curve *C)
{
    return fmpz_get_d(C->model->F->p) * (double)(C->genus + 1);
}

double cartier_size(const curve *C)
{
    return 8 * series_length(C) * (double)C->model->F->words;
}

double cartier_cost(const curve *C)
{
    const ffield *F = C->model->F;
    double length = series_length(C), g = (double)C->genus;
    double product = 5 * length * log2(length) * (double)F->degree * (length > 5e5 ? 6 : 1);
    return (4 * (double)C->model->n + 4) * product + 4 * g * g * g * (F->term_cost + 8);
}

/* Adds to r the terms first, first + step, ... of the product of a short c with a series. */
static void add_sampled_product(fpoly *r, const fpoly *c, const fpoly *series, slong first,
                                slong step, const ffield *E)
{
    fpoly reversed = {0};
    FF_TEMP(sum, E);
    fpoly_reverse(&reversed, c, c->length, E);
    for (slong i = 0; i < r->length; i++) {
        slong origin = first + i * step - (c->length - 1), low = FLINT_MAX(0, -origin);
        slong high = FLINT_MIN(reversed.length, series->length - origin);
        if (low >= high)
            continue;
        E->op.vec_dot(sum, FF_AT(reversed.c, low, E), FF_AT(series->c, origin + low, E), high - low,
                      E);
        E->op.add(FF_AT(r->c, i, E), FF_AT(r->c, i, E), sum, E);
    }
    fpoly_clear(&reversed);
}

/* For each differential, so many of its terms step - 1, 2 step - 1, ..., not normalised. */
static bool sample(fpoly *samples, const differentials *W, slong terms, slong step,
                   smooth_branch *B, omf_context *ctx)
{
    if (!smooth_branch_lift(B, terms * step, ctx))
        return false;
    const ffield *E = B->X->field;
    rpoly *local = NEW(rpoly, W->count);
    fpoly power = {0}; /* y^j/f_y */
    slong length = 0;
    for (slong i = 0; i < W->count; i++) {
        smooth_branch_localise(local + i, W->numerators + i, B);
        length = FLINT_MAX(length, local[i].length);
        samples[i].length = 0;
        fpoly_resize(samples + i, terms, E);
    }
    smooth_branch_differential(&power, B);
    for (slong j = 0; j < length && ctx_poll(ctx, "Cartier matrix", j, length); j++) {
        if (j > 0)
            fpoly_mullow(&power, &power, &B->y, B->precision, E);
        for (slong i = 0; i < W->count; i++)
            if (j < local[i].length)
                add_sampled_product(samples + i, &local[i].c[j].poly, &power, step - 1, step, E);
    }
    rpoly_array_free(local, W->count, &B->over);
    fpoly_clear(&power);
    return ctx_ok(ctx);
}

/* Initialises a matrix whose columns are the coordinates of the series. */
static void set_columns(fmatrix *A, const fpoly *series, slong count, slong terms,
                        const smooth_branch *B)
{
    fmatrix_init(A, terms * B->X->degree, count, B->K->F);
    for (slong i = 0; i < count; i++)
        smooth_branch_coordinates(fmatrix_at(A, 0, i, B->K->F), count, series + i, terms, B);
}

/* Expands the differentials until they are independent, which 2 g - 1 terms ensure. */
static slong separating_terms(fpoly *series, const differentials *W, slong genus, smooth_branch *B,
                              omf_context *ctx)
{
    slong terms = ceil_div(W->count, B->X->degree);
    for (; sample(series, W, terms, 1, B, ctx); terms += 1 + genus / 8) {
        fmatrix A;
        set_columns(&A, series, W->count, terms, B);
        slong rank = fmatrix_rank(&A, B->K->F);
        fmatrix_clear(&A);
        if (rank == W->count)
            break;
    }
    return terms;
}

static void take_roots(fpoly *series, slong count, const ffield *E)
{
    fmpz_t exponent;
    fmpz_init(exponent);
    fmpz_divexact(exponent, E->q, E->p);
    FOR_EACH (fpoly, s, series, count)
        for (slong i = 0; i < s->length; i++)
            ff_pow_fmpz(FF_AT(s->c, i, E), FF_AT(s->c, i, E), exponent, E);
    fmpz_clear(exponent);
}

static void find_matrix(fmatrix *M, const differentials *W, const curve *C, omf_context *ctx)
{
    const ffield *F = C->model->F;
    slong count = W->count;
    fpoly *series = NEW(fpoly, 2 * count);
    smooth_branch B;
    smooth_branch_init(&B, C->model, C->constant_degree);
    slong terms = separating_terms(series, W, C->genus, &B, ctx);
    if (ctx_ok(ctx) && sample(series + count, W, terms, fmpz_get_si(F->p), &B, ctx)) {
        fmatrix A;
        take_roots(series + count, count, B.X->field);
        set_columns(&A, series, 2 * count, terms, &B);
        fmatrix_rref(&A, NULL, F, ctx);
        for (slong i = 0; i < count; i++)
            ff_vec_gather(fmatrix_at(M, i, 0, F), fmatrix_at(&A, 0, count + i, F), 2 * count, count,
                          F);
        fmatrix_clear(&A);
    }
    smooth_branch_clear(&B);
    fpoly_array_free(series, 2 * count);
}

bool cartier_matrix(fmatrix *M, curve *C, omf_context *ctx)
{
    const differentials *W = NULL;
    if (curve_genus(C, ctx) && C->genus > 0 &&
        ctx_within(ctx, LIMIT_SIZE, cartier_size(C), "the series for the Cartier matrix"))
        W = find_differentials(C, 0, ctx);
    slong count = W != NULL ? W->count : 0;
    fmatrix_init(M, count, count, C->model->F);
    if (count > 0)
        find_matrix(M, W, C, ctx);
    return ctx_ok(ctx);
}
