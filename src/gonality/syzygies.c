/* A lower bound from the linear syzygies of the canonical curve. */
#include "elimination/sampling.h"
#include "gonality/canonical.h"

enum { SECTION_TRIES = 8 };

/* Cuts the curve by w_0 = w_1 = 0, after a change of these two. If their multiples are as
 * independent as they can be, the rows of M from 2g - 1 on have the products modulo them. */
static bool cut_by_two_forms(fmatrix *M, canonical_curve *X, uint64_t *state, omf_context *ctx)
{
    slong g = X->genus, *pivots = NEW(slong, X->terms);
    FF_TEMP(c, X->F);
    for (slong i = 0; i < 2 * (g - 2); i++) {
        scattered_element(c, state, X->F);
        fpoly_addmul_term(X->series + i % 2, X->series + 2 + i / 2, c, 0, X->F);
    }
    fmatrix_clear(M);
    canonical_products(M, X);
    bool proper = fmatrix_rref(M, pivots, X->F, ctx) >= 2 * g - 1 && pivots[2 * g - 2] == 2 * g - 2;
    flint_free(pivots);
    return proper;
}

static double binomial(slong n, slong k)
{
    double value = k >= 0 && k <= n;
    for (slong i = 0; i < k; i++)
        value = value * (double)(n - i) / (double)(i + 1);
    return value;
}

/* The position of a rising set, with one more element, in the colexicographic order. */
static slong position_with(const slong *set, slong size, slong extra, slong *below)
{
    double position = 0;
    for (*below = 0; *below < size && set[*below] < extra;)
        ++*below;
    for (slong i = 0; i <= size; i++)
        position += binomial(i < *below ? set[i] : i == *below ? extra : set[i - 1], i + 1);
    return (slong)position;
}

static void next_set(slong *set, slong size)
{
    for (slong i = 0; i < size && ++set[i] == set[i + 1]; i++)
        set[i] = i;
}

/* Koszul's map from wedge^p V x V to wedge^(p-1) V x R_2 for the section, where V and R_2 have the
 * dimension m = g - 2. A wedge is named by the m - p indices that it lacks. */
static void koszul_map(fmatrix *A, slong lacking, const fmatrix *M, const canonical_curve *X)
{
    const ffield *F = X->F;
    slong g = X->genus, m = g - 2, *set = NEW(slong, lacking + 1), below;
    for (slong i = 0; i <= lacking; i++)
        set[i] = i < lacking ? i : -1;
    for (slong row = 0; row < A->rows; row += m, next_set(set, lacking)) {
        for (slong i = 0; i < m; i++) {
            slong column = m * position_with(set, lacking, i, &below);
            for (slong j = 0; j < m && set[below] != i; j++) {
                ulong *entries = fmatrix_at(A, row + j, column, F);
                ff_vec_gather(entries, fmatrix_at(M, 2 * g - 1, product_column(i + 2, j + 2, g), F),
                              M->columns, m, F);
                for (slong k = 0; k < m && below % 2 == 1; k++)
                    F->op.neg(FF_AT(entries, k, F), FF_AT(entries, k, F), F);
            }
        }
    }
    flint_free(set);
}

/* A pencil of degree d puts the curve on a scroll, whose linear syzygies make the Koszul group
 * K_(g-d,1) nonzero (Green and Lazarsfeld). That group injects into the one of the section. */
bool bound_by_syzygies(gonality_bounds *B, slong degree, double budget, omf_context *ctx)
{
    slong g = B->C->genus, m = g - 2;
    double rows = (double)m * binomial(m, degree - 2),
           columns = (double)m * binomial(m, degree - 1);
    canonical_curve X = {0};
    fmatrix M = {0}, A = {0};
    uint64_t state = 1;
    bool proper = false;
    if (degree < 2 || 2 * degree > g + 1 || rows * rows * columns / 2 > budget ||
        rows * columns * (double)B->C->model->F->words > (double)ctx->limits[LIMIT_SIZE] ||
        !canonical_curve_init(&X, B, ctx))
        return ctx_ok(ctx);
    for (int i = 0; i < SECTION_TRIES && !proper && ctx_ok(ctx); i++)
        proper = cut_by_two_forms(&M, &X, &state, ctx);
    if (proper) {
        fmatrix_init(&A, (slong)rows, (slong)columns, X.F);
        koszul_map(&A, degree - 2, &M, &X);
        if (fmatrix_rref(&A, NULL, X.F, ctx) == A.rows - (slong)binomial(m, degree - 3))
            B->lower = FLINT_MAX(B->lower, degree + 1);
    }
    fmatrix_clear(&A);
    fmatrix_clear(&M);
    canonical_curve_clear(&X);
    return ctx_ok(ctx);
}
