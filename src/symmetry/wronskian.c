/* The norm of Stoehr and Voloch's Wronskian of the regular differentials, by interpolation. With
 * the orders e_i, its divisor plus (g + the sum of the e_i) div(dx) is effective, and has the
 * Weierstrass points as its support. The norm of div(dx) is the field's discriminant. */
#include "curve/jets.h"
#include "curve/substitution.h"
#include "model/bases.h"
#include "poly/matrix.h"
#include "ring/bivariate.h"
#include "symmetry/marks.h"

typedef struct {
    model *K;           /* separable in y */
    rpoly *polynomials; /* f, df/dy, and the numerators of the differentials */
    slong count, genus;
    slong *orders;  /* the least so far */
    bool is_basis;  /* whether the first `genus` numerators are one over the constant field */
    bool restarted; /* whether lower orders have been seen in this fibre */
} wronskian;

/* The polynomials in t and y, for x = root + t. */
static rpoly *localise(const wronskian *W, const ulong *root, slong terms, const ff_extension *X)
{
    ring over = ring_of_polynomials(X->field);
    rpoly *local = NEW(rpoly, W->count);
    fpoly moved = {0};
    for (slong i = 0; i < W->count; i++) {
        rpoly_resize(local + i, W->polynomials[i].length, &over);
        for (slong k = 0; k < local[i].length; k++) {
            fpoly_translate(&moved, &W->polynomials[i].c[k].poly, root, terms, X->base);
            fpoly_embed(&local[i].c[k].poly, &moved, X);
        }
    }
    fpoly_clear(&moved);
    return local;
}

/* Initialises the series of the numerators on the branch through the root of X, and sets the value
 * of df/dy there. */
static void expand_on_branch(fmatrix *M, ulong *slope, const wronskian *W, const ulong *root,
                             slong terms, const ff_extension *X)
{
    const ffield *E = X->field;
    ring over = ring_of_polynomials(E);
    rpoly *local = localise(W, root, terms, X);
    fpoly y = {0}, value = {0}, derivative = {0};
    substitution S = {.e = 1, .precision = 1, .F = E};
    fpoly_set_vec(&y, X->root, 1, E);
    while (S.precision < terms) {
        S.precision = FLINT_MIN(2 * S.precision, terms);
        substitution_apply(&value, local, &y, &S);
        substitution_apply(&derivative, local + 1, &y, &S);
        ff_set(slope, derivative.c, E);
        fpoly_inv_series(&derivative, &derivative, S.precision, E);
        fpoly_mullow(&value, &value, &derivative, S.precision, E);
        fpoly_sub(&y, &y, &value, E);
    }
    fmatrix_init(M, W->count - 2, terms, E);
    for (slong i = 0; i < M->rows; i++) {
        substitution_apply(&value, local + 2 + i, &y, &S);
        for (slong j = 0; j < value.length; j++)
            ff_set(fmatrix_at(M, i, j, E), FF_AT(value.c, j, E), E);
    }
    rpoly_array_free(local, W->count, &over);
    fpoly_clear(&y);
    fpoly_clear(&value);
    fpoly_clear(&derivative);
}

/* Gauss's elimination by rows in their order, which sets the pivot of each, or -1. Gives the
 * determinant of the rows and columns that have one. */
static void eliminate_rows(ulong *determinant, slong *pivots, fmatrix *M, const ffield *E)
{
    FF_TEMP(c, E);
    ff_one(determinant, E);
    for (slong i = 0; i < M->rows; i++) {
        ulong *row = fmatrix_at(M, i, 0, E);
        slong j = 0;
        while (j < M->columns && ff_is_zero(FF_AT(row, j, E), E))
            j++;
        pivots[i] = j < M->columns ? j : -1;
        if (pivots[i] < 0)
            continue;
        E->op.mul(determinant, determinant, FF_AT(row, j, E), E);
        for (slong k = 0; k < i; k++)
            if (pivots[k] > j)
                E->op.neg(determinant, determinant, E);
        E->op.inv(c, FF_AT(row, j, E), E);
        E->op.vec_scale(row, row, M->columns, c, E);
        for (slong k = i + 1; k < M->rows; k++) {
            E->op.neg(c, fmatrix_at(M, k, j, E), E);
            E->op.vec_addmul(fmatrix_at(M, k, 0, E), row, M->columns, c, E);
        }
    }
}

static int compare_orders(const void *a, const void *b)
{
    return (*(const slong *)a > *(const slong *)b) - (*(const slong *)a < *(const slong *)b);
}

static void keep_basis(wronskian *W, slong *pivots)
{
    slong kept = 0;
    for (slong i = 0; i < W->count - 2; i++) {
        if (pivots[i] >= 0) {
            rpoly_swap(W->polynomials + 2 + kept, W->polynomials + 2 + i);
            pivots[kept++] = pivots[i];
        }
    }
    for (; W->count > kept + 2; W->count--)
        rpoly_clear(W->polynomials + W->count - 1, W->K->A);
}

/* Whether the pivots are the least orders so far, which they may become. */
static bool has_least_orders(wronskian *W, slong *pivots)
{
    if (!W->is_basis)
        keep_basis(W, pivots);
    qsort(pivots, (size_t)W->genus, sizeof(slong), compare_orders);
    slong i = 0;
    while (i < W->genus && pivots[i] == W->orders[i])
        i++;
    if (pivots[0] >= 0 && i < W->genus && (pivots[i] < W->orders[i] || !W->is_basis)) {
        memcpy(W->orders, pivots, (size_t)W->genus * sizeof(slong));
        W->restarted = true;
    }
    W->is_basis = true;
    return i == W->genus;
}

/* The norm of the Wronskian at the point where x = root and psi(y) = 0. That of a value is the
 * constant term of the characteristic polynomial of its negative. */
static void point_value(ulong *r, wronskian *W, const ulong *root, const fpoly *psi)
{
    const ffield *F = W->K->F;
    ff_extension *X = ff_extension_new(F, psi, 0);
    const ffield *E = X->field;
    slong *pivots = NEW(slong, W->count);
    fpoly minimal = {0};
    fmatrix M;
    FF_TEMP(value, E);
    FF_TEMP(slope, E);
    expand_on_branch(&M, slope, W, root,
                     W->is_basis ? W->orders[W->genus - 1] + 1 : 2 * W->genus - 1, X);
    eliminate_rows(value, pivots, &M, E);
    ff_zero(r, F);
    if (has_least_orders(W, pivots)) {
        ff_pow_si(slope, slope, W->genus, E);
        ff_div(value, value, slope, E);
        E->op.neg(value, value, E);
        ff_minimal_polynomial(&minimal, value, X);
        ff_pow_si(r, minimal.c, X->degree / fpoly_degree(&minimal), F);
    }
    fpoly_clear(&minimal);
    fmatrix_clear(&M);
    flint_free(pivots);
    ff_extension_free(X);
}

/* The norm of the Wronskian; false unless the fibre has n distinct points. */
static bool fibre_value(ulong *r, wronskian *W, const ulong *root)
{
    const ffield *F = W->K->F;
    fpoly reduction = {0};
    fpoly_factors factors = {0};
    FF_TEMP(value, F);
    slong points = 0;
    for (slong k = W->K->n; k >= 0; k--) {
        fpoly_evaluate(value, &W->K->f.c[k].poly, root, F);
        fpoly_set_coeff(&reduction, k, value, F);
    }
    fpoly_factor(&factors, &reduction, F);
    FOR_EACH (const struct fpoly_factor, psi, factors.items, factors.count)
        points += fpoly_degree(&psi->poly);
    ff_one(r, F);
    for (slong i = 0; points == W->K->n && i < factors.count; i++) {
        point_value(value, W, root, &factors.items[i].poly);
        F->op.mul(r, r, value, F);
    }
    fpoly_factors_clear(&factors);
    fpoly_clear(&reduction);
    return points == W->K->n;
}

/* Newton's interpolation, where the product vanishes at the points so far. */
static void add_value(fpoly *r, fpoly *product, const ulong *root, const ulong *value,
                      const ffield *F)
{
    fpoly linear = {0};
    FF_TEMP(c, F);
    FF_TEMP(below, F);
    fpoly_evaluate(c, r, root, F);
    F->op.sub(c, value, c, F);
    fpoly_evaluate(below, product, root, F);
    ff_div(c, c, below, F);
    fpoly_addmul_term(r, product, c, 0, F);
    fpoly_linear(&linear, root, F);
    fpoly_mul(product, product, &linear, F);
    fpoly_clear(&linear);
}

static slong canonical_multiple(const wronskian *W)
{
    slong multiple = W->genus;
    for (slong i = 0; i < W->genus; i++)
        multiple += W->orders[i];
    return multiple;
}

/* Among more fibres than there are Weierstrass points, one shows the true orders. */
static bool interpolate_norm(fpoly *norm, wronskian *W, const fpoly *discriminant, slong degree,
                             omf_context *ctx)
{
    const ffield *F = W->K->F;
    fpoly product = {0};
    FF_TEMP(root, F);
    FF_TEMP(value, F);
    FF_TEMP(factor, F);
    fpoly_monomial(&product, 0, F);
    for (ulong number = 0; fpoly_degree(&product) <= degree * canonical_multiple(W) &&
                           ctx_poll(ctx, "Weierstrass points", fpoly_degree(&product),
                                    degree * canonical_multiple(W));
         number++) {
        if (number == F->small_q && number > 0)
            ctx_fail(ctx, OMF_LIMIT,
                     "F_q is too small to find the Weierstrass points of this model");
        ff_set_number(root, ctx_ok(ctx) ? number : 0, F);
        W->restarted = false;
        if (!fibre_value(value, W, root))
            continue;
        if (W->restarted) {
            norm->length = 0;
            fpoly_monomial(&product, 0, F);
            continue;
        }
        fpoly_evaluate(factor, discriminant, root, F);
        ff_pow_si(factor, factor, canonical_multiple(W), F);
        F->op.mul(value, value, factor, F);
        add_value(norm, &product, root, value, F);
    }
    fpoly_clear(&product);
    return ctx_ok(ctx);
}

bool wronskian_norm(fpoly *norm, slong *orders, curve *C, omf_context *ctx)
{
    const differentials *basis = find_differentials(C, 0, ctx);
    if (basis == NULL)
        return false;
    const ring *A = C->model->A;
    bool exchanged = C->model->inseparable;
    wronskian W = {C->model, NEW(rpoly, basis->count + 2), basis->count + 2, C->genus,
                   .orders = orders};
    relem discriminant = {0};
    if (exchanged) {
        rpoly_transpose(W.polynomials, &C->model->f, A);
        W.K = model_new(A->constants, W.polynomials, NULL);
    }
    rpoly_set(W.polynomials, &W.K->f, A);
    rpoly_derivative(W.polynomials + 1, &W.K->f, A);
    for (slong i = 0; i < basis->count; i++)
        (exchanged ? rpoly_transpose : rpoly_set)(W.polynomials + 2 + i, basis->numerators + i, A);
    if (model_index(&discriminant, W.K, ctx)) {
        A->op->mul(&discriminant, &discriminant, &discriminant, A);
        A->op->divrem(&discriminant, NULL, &W.K->singular.discriminant, &discriminant, A);
        interpolate_norm(norm, &W, &discriminant.poly, 2 * (C->genus - 1) * C->constant_degree,
                         ctx);
    }
    fpoly_clear(&discriminant.poly);
    rpoly_array_free(W.polynomials, W.count, A);
    if (exchanged)
        model_free(W.K);
    return ctx_ok(ctx);
}
