/* The Cartier operator on any differential, and what its matrix tells. Functions are compared by
 * their series at one smooth point, where the uniformizer t is v less a constant. */
#include "curve/genus.h"
#include "curve/jets.h"
#include "curve/smooth_branch.h"
#include "curve/space.h"
#include "differential/differential.h"
#include "model/element.h"
#include "model/zeros.h"

/* Each element to the power p^(-k). */
static void take_roots(ulong *a, slong count, slong k, const ffield *F)
{
    fmpz_t exponent;
    fmpz_init(exponent);
    fmpz_pow_ui(exponent, F->p, (ulong)((F->degree - k % F->degree) % F->degree));
    for (slong i = 0; i < count && !fmpz_is_one(exponent); i++)
        ff_pow_fmpz(FF_AT(a, i, F), FF_AT(a, i, F), exponent, F);
    fmpz_clear(exponent);
}

static bool has_denominator(const fraction *g, slong i, const ring *A)
{
    return i == 0 || !rpoly_equal(&g[i].den, &g[i - 1].den, A);
}

static bool is_pole(const smooth_branch *B, const fraction *g, slong count)
{
    fpoly value = {0};
    bool vanishes = false;
    for (slong i = 0; i < count && !vanishes; i++) {
        if (has_denominator(g, i, B->K->A)) {
            smooth_branch_series(&value, &g[i].den, B);
            vanishes = value.length == 0;
        }
    }
    fpoly_clear(&value);
    return vanishes;
}

/* A branch at whose point no denominator vanishes. */
static bool start_branch(smooth_branch *B, const fraction *g, slong count, const curve *C,
                         omf_context *ctx)
{
    smooth_branch_init(B, C->model, C->constant_degree);
    while (is_pole(B, g, count) && ctx_poll(ctx, "series", 0, 0))
        smooth_branch_next(B);
    return ctx_ok(ctx);
}

/* Initialises a matrix with a column for each function, which has the first terms of its series.
 * The last function may be sampled as the operator does it. */
static bool expand(fmatrix *A, const fraction *g, slong count, slong terms, slong step,
                   smooth_branch *B, omf_context *ctx)
{
    const ffield *F = B->K->F, *E = B->X->field;
    fpoly series = {0}, inverse = {0}, sampled = {0};
    fmatrix_init(A, terms * B->X->degree, count, F);
    smooth_branch_lift(B, terms, ctx);
    for (slong i = 0; i < count && ctx_poll(ctx, "series", i, count); i++) {
        bool is_sampled = i == count - 1 && step > 1;
        if (is_sampled && !smooth_branch_lift(B, terms * step, ctx))
            break;
        if (is_sampled || has_denominator(g, i, B->K->A)) {
            smooth_branch_series(&inverse, &g[i].den, B);
            fpoly_inv_series(&inverse, &inverse, B->precision, E);
        }
        smooth_branch_series(&series, &g[i].num, B);
        fpoly_mullow(&series, &series, &inverse, B->precision, E);
        if (is_sampled) {
            fpoly_resize(&series, terms * step, E);
            fpoly_resize(&sampled, terms, E);
            ff_vec_gather(sampled.c, FF_AT(series.c, step - 1, E), step, terms, E);
            take_roots(sampled.c, terms, 1, E);
        }
        smooth_branch_coordinates(fmatrix_at(A, 0, i, F), count, is_sampled ? &sampled : &series,
                                  terms, B);
    }
    fpoly_clear(&series);
    fpoly_clear(&inverse);
    fpoly_clear(&sampled);
    return ctx_ok(ctx);
}

/* Row i of T, which has d columns, expresses function d + i in the first d. Those are a basis of a
 * space of this degree. */
static bool express(fmatrix *T, const fraction *g, slong degree, slong step, curve *C,
                    omf_context *ctx)
{
    const ffield *F = C->model->F;
    slong terms = degree / C->constant_degree + 1, count = T->columns + T->rows;
    double size = (double)terms * ((double)count + 8 * (double)step) * (double)F->words;
    smooth_branch B;
    fmatrix A = {0};
    if (start_branch(&B, g, count, C, ctx) &&
        ctx_within(ctx, LIMIT_SIZE, size * (double)B.X->degree,
                   "the series for the Cartier operator") &&
        expand(&A, g, count, terms, step, &B, ctx) && fmatrix_rref(&A, NULL, F, ctx) != T->columns)
        ctx_fail(ctx, OMF_FAILED, "internal error: a differential is outside its space");
    for (slong i = 0; i < T->rows && A.entries != NULL && ctx_ok(ctx); i++)
        ff_vec_gather(fmatrix_at(T, i, 0, F), fmatrix_at(&A, 0, T->columns + i, F), count,
                      T->columns, F);
    fmatrix_clear(&A);
    smooth_branch_clear(&B);
    return ctx_ok(ctx);
}

/* K, and the poles that the image of g dv may have: one of order m becomes one of at most m/p,
 * rounded up. The poles are those of g, or of dv, which lie among those of every polynomial. */
static divisor *bound_on_image(const fraction *g, slong p, curve *C, omf_context *ctx)
{
    place_list places = {0};
    divisor_sum sum = {.canonical = 1};
    places_on(&places, C->model, &g->den, ctx);
    for (slong i = 0, valuation = 0; i < places.count && ctx_poll(ctx, "poles", i, places.count);
         i++)
        if (differential_valuation(&valuation, places.items[i], g, ctx) && valuation < 0)
            sum_add_place(&sum, 1, ceil_div(-valuation, p), places.items[i], ctx);
    flint_free((void *)places.items);
    return divisor_new(C, &sum, ctx);
}

static void combine(fraction *r, const fraction *basis, const fmatrix *T, const model *K)
{
    relem c = {0};
    rpoly term = {0};
    for (slong i = 0; i < T->columns; i++) {
        fpoly_set_vec(&c.poly, fmatrix_at(T, 0, i, K->F), 1, K->F);
        rpoly_scale(&term, &basis[i].num, &c, K->A);
        rpoly_add(&r->num, &r->num, &term, K->A);
    }
    rpoly_set(&r->den, &basis->den, K->A);
    fraction_cancel(r, K->A);
    rpoly_clear(&term, K->A);
    fpoly_clear(&c.poly);
}

/* Views of the numerators over one denominator, and then of some more functions. */
static fraction *side_by_side(const rpoly *numerators, slong count, const rpoly *denominator,
                              const fraction *more, slong more_count)
{
    fraction *all = NEW(fraction, count + more_count);
    for (slong i = 0; i < count + more_count; i++)
        all[i] = i < count ? (fraction){numerators[i], *denominator} : more[i - count];
    return all;
}

bool cartier_image(fraction *r, const fraction *g, curve *C, omf_context *ctx)
{
    const model *K = C->model;
    space L = {0};
    r->num.length = 0;
    rpoly_monomial(&r->den, 0, K->A);
    if (g->num.length == 0 ||
        !ctx_within(ctx, LIMIT_SIZE, fmpz_get_d(K->F->p), "the series for the Cartier operator"))
        return ctx_ok(ctx);
    slong p = fmpz_get_si(K->F->p);
    divisor *D = bound_on_image(g, p, C, ctx);
    slong count = D != NULL && riemann_roch(&L, D, ctx) ? space_dimension(&L) : 0;
    if (count > 0 && ctx_within(ctx, LIMIT_SIZE, (double)count * (double)D->degree,
                                "the series for the Cartier operator")) {
        rpoly *numerators = space_numerators(&L, K);
        fraction *all = side_by_side(numerators, count, &L.denominator, g, 1);
        fmatrix T;
        fmatrix_init(&T, 1, count, K->F);
        if (express(&T, all, D->degree, p, C, ctx))
            combine(r, all, &T, K);
        fmatrix_clear(&T);
        flint_free(all);
        rpoly_array_free(numerators, count, K->A);
    }
    space_clear(&L, K->A);
    divisor_free(D);
    return ctx_ok(ctx);
}

/* Initialises A^(1/p^k) B, for square matrices. */
static void twisted_product(fmatrix *R, const fmatrix *A, slong k, const fmatrix *B,
                            const ffield *F, omf_context *ctx)
{
    slong n = A->rows;
    ulong *row = ff_vec_new(n, F);
    fmatrix_init(R, n, n, F);
    for (slong i = 0; i < n && ctx_poll(ctx, "Cartier matrix", i, n); i++) {
        ff_vec_gather(row, fmatrix_at(A, i, 0, F), 1, n, F);
        take_roots(row, n, k, F);
        F->op.vec_addmul_rows(fmatrix_at(R, i, 0, F), B->entries, n, n, n, row, F);
    }
    flint_free(row);
}

static slong rank_of(const fmatrix *A, const ffield *F, omf_context *ctx)
{
    fmatrix copy;
    fmatrix_init(&copy, A->rows, A->columns, F);
    ff_vec_gather(copy.entries, A->entries, 1, A->rows * A->columns, F);
    slong rank = fmatrix_rref(&copy, NULL, F, ctx);
    fmatrix_clear(&copy);
    return rank;
}

/* The p-rank is the rank at which the operator's powers settle. */
bool cartier_invariants(slong *p_rank, slong *a_number, const fmatrix *M, const curve *C,
                        omf_context *ctx)
{
    const ffield *F = C->model->F;
    slong rank = rank_of(M, F, ctx), last = M->rows;
    fmatrix power = {0}, square;
    *a_number = (M->rows - rank) / C->constant_degree;
    for (slong k = 1; rank > 0 && rank < last && ctx_ok(ctx); k *= 2) {
        twisted_product(&square, k == 1 ? M : &power, k, k == 1 ? M : &power, F, ctx);
        fmatrix_clear(&power);
        power = square;
        last = rank;
        rank = rank_of(&power, F, ctx);
    }
    *p_rank = rank / C->constant_degree;
    fmatrix_clear(&power);
    return ctx_ok(ctx);
}

/* M = M T^(-1): the transposes of T and M side by side reduce to 1 and that of the result. */
static void divide_on_right(fmatrix *M, const fmatrix *T, const ffield *F, omf_context *ctx)
{
    slong n = M->rows;
    fmatrix A;
    fmatrix_init(&A, n, 2 * n, F);
    for (slong i = 0; i < n; i++) {
        ff_vec_gather(fmatrix_at(&A, i, 0, F), fmatrix_at(T, 0, i, F), n, n, F);
        ff_vec_gather(fmatrix_at(&A, i, n, F), fmatrix_at(M, 0, i, F), n, n, F);
    }
    fmatrix_rref(&A, NULL, F, ctx);
    for (slong i = 0; i < n; i++)
        ff_vec_gather(fmatrix_at(M, i, 0, F), fmatrix_at(&A, 0, n + i, F), 2 * n, n, F);
    fmatrix_clear(&A);
}

/* If the rows of T are the new basis, the new matrix is T^(1/p) M T^(-1). */
bool cartier_change_basis(fmatrix *M, const fraction *basis, curve *C, omf_context *ctx)
{
    const model *K = C->model;
    const differentials *W = M->rows > 0 ? find_differentials(C, 0, ctx) : NULL;
    if (W == NULL)
        return ctx_ok(ctx);
    rpoly derivative = {0};
    fmatrix T, product;
    model_derivative(&derivative, K);
    fraction *all = side_by_side(W->numerators, W->count, &derivative, basis, W->count);
    fmatrix_init(&T, W->count, W->count, K->F);
    if (express(&T, all, 2 * half_canonical_degree(C), 1, C, ctx)) {
        twisted_product(&product, &T, 1, M, K->F, ctx);
        fmatrix_clear(M);
        *M = product;
        divide_on_right(M, &T, K->F, ctx);
    }
    fmatrix_clear(&T);
    flint_free(all);
    rpoly_clear(&derivative, K->A);
    return ctx_ok(ctx);
}
