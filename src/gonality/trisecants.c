/* Functions of degree 3. Their fibre through a point P spans a line of the canonical space, which
 * meets every quadric through the curve three times and so lies in it. All such lines through P lie
 * in the quadrics' common tangent space, which is at most a plane. */
#include "gonality/canonical.h"
#include "model/zeros.h"

/* Puts the series in echelon form, so that P is (1 : 0 : ... : 0). Initialises the matrix whose row
 * i has the new differential i in the old ones, from the column `terms` on. */
static void change_basis(fmatrix *M, canonical_curve *X)
{
    const ffield *F = X->F;
    fmatrix_init(M, X->genus, X->terms + X->genus, F);
    for (slong i = 0; i < X->genus; i++) {
        ff_vec_gather(fmatrix_at(M, i, 0, F), X->series[i].c, 1, X->series[i].length, F);
        ff_one(fmatrix_at(M, i, X->terms + i, F), F);
    }
    fmatrix_rref(M, NULL, F, NULL);
    for (slong i = 0; i < X->genus; i++)
        fpoly_set_vec(X->series + i, fmatrix_at(M, i, 0, F), X->terms, F);
}

/* Initialises a basis of the directions, in the coordinates from 1 on, that are tangent to all. */
static bool tangent_space(fmatrix *T, const fmatrix *quadrics, const canonical_curve *X,
                          omf_context *ctx)
{
    fmatrix gradients;
    fmatrix_init(&gradients, quadrics->rows, X->genus - 1, X->F);
    for (slong r = 0; r < quadrics->rows; r++)
        ff_vec_gather(fmatrix_at(&gradients, r, 0, X->F), fmatrix_at(quadrics, r, 1, X->F), 1,
                      X->genus - 1, X->F);
    fmatrix_kernel(T, &gradients, X->F, ctx);
    fmatrix_clear(&gradients);
    return ctx_ok(ctx);
}

/* The gcd of the quadrics on the directions u + s v, as a polynomial in s. */
static void restrict_quadrics(fpoly *common, const fmatrix *quadrics, const fmatrix *T,
                              const canonical_curve *X)
{
    const ffield *F = X->F;
    fpoly *t = NEW(fpoly, X->genus + 1), *restricted = t, *product = t + X->genus;
    fmatrix monomials;
    fmatrix_init(&monomials, quadrics->columns, 3, F);
    for (slong i = 1; i < X->genus; i++)
        for (slong power = 0; power < 2; power++)
            fpoly_set_coeff(t + i, power, fmatrix_at(T, power, i - 1, F), F);
    for (slong i = 1; i < X->genus; i++) {
        for (slong j = i; j < X->genus; j++) {
            fpoly_mul(product, t + i, t + j, F);
            ff_vec_gather(fmatrix_at(&monomials, product_column(i, j, X->genus), 0, F), product->c,
                          1, product->length, F);
        }
    }
    for (slong r = 0; r < quadrics->rows; r++) {
        restricted->length = 0;
        fpoly_resize(restricted, 3, F);
        F->op.vec_addmul_rows(restricted->c, monomials.entries, 3, monomials.rows, 3,
                              fmatrix_at(quadrics, r, 0, F), F);
        fpoly_normalise(restricted, F);
        fpoly_gcd(common, common, restricted, F);
    }
    fmatrix_clear(&monomials);
    fpoly_array_free(t, X->genus + 1);
}

/* The g - 2 differentials that vanish on the line from P in this direction. */
static rpoly *forms_on_line(const ulong *direction, const fmatrix *basis, const canonical_curve *X,
                            const ring *A)
{
    const ffield *F = X->F;
    slong g = X->genus;
    rpoly *forms = NEW(rpoly, g - 2), term = {0};
    relem c = {0};
    fmatrix line, kernel;
    fmatrix_init(&line, 1, g, F);
    line.columns = g - 1;
    ff_vec_gather(line.entries, direction, 1, g - 1, F);
    fmatrix_kernel(&kernel, &line, F, NULL);
    for (slong r = 0; r < g - 2; r++) {
        memset(line.entries, 0, (size_t)(g * F->words) * sizeof(ulong));
        F->op.vec_addmul_rows(line.entries, fmatrix_at(basis, 1, X->terms, F), basis->columns,
                              g - 1, g, fmatrix_at(&kernel, r, 0, F), F);
        for (slong i = 0; i < g; i++) {
            fpoly_set_vec(&c.poly, FF_AT(line.entries, i, F), 1, F);
            rpoly_scale(&term, X->W->numerators + i, &c, A);
            rpoly_add(forms + r, forms + r, &term, A);
        }
    }
    fmatrix_clear(&line);
    fmatrix_clear(&kernel);
    rpoly_clear(&term, A);
    fpoly_clear(&c.poly);
    return forms;
}

/* The divisor in which the line meets the curve moves if it has three points. */
static void try_line(gonality_bounds *B, const ulong *direction, const fmatrix *basis,
                     const canonical_curve *X, omf_context *ctx)
{
    model *K = B->C->model;
    rpoly *forms = forms_on_line(direction, basis, X, K->A);
    place_list places = {0};
    divisor_sum sum = {0};
    places_on(&places, K, forms, ctx);
    for (slong j = 0; j < places.count && ctx_ok(ctx); j++) {
        omf_place *P = places.items[j];
        slong order = 0;
        differential_order(&order, P, 0, ctx);
        slong least = order + 3;
        for (slong i = 0; i < X->genus - 2 && least > order && ctx_ok(ctx); i++)
            place_value(&least, NULL, P, forms + i, least, ctx);
        sum_add_place(&sum, 1, least - order, P, ctx);
    }
    divisor *D = divisor_new(B->C, &sum, ctx);
    if (D != NULL && D->degree >= 3)
        offer_pencil(B, D, 0, ctx);
    else
        divisor_free(D);
    flint_free((void *)places.items);
    rpoly_array_free(forms, X->genus - 2, K->A);
}

/* Tells whether every line that may be a trisecant has been tried. */
static bool try_lines(gonality_bounds *B, const fmatrix *quadrics, const fmatrix *T,
                      const fmatrix *basis, const canonical_curve *X, omf_context *ctx)
{
    const ffield *F = X->F;
    fpoly common = {0};
    ulong *roots = ff_vec_new(2 + T->columns, F), *direction = FF_AT(roots, 2, F);
    if (T->rows == 2)
        restrict_quadrics(&common, quadrics, T, X);
    bool finite = T->rows == 1 || common.length > 0;
    slong count = common.length > 1 ? fpoly_roots(roots, &common, F) : 0;
    for (slong i = 0; finite && i <= count && B->upper > 3 && ctx_ok(ctx); i++) {
        ff_vec_gather(direction, fmatrix_at(T, i < count ? 0 : T->rows - 1, 0, F), 1, T->columns,
                      F);
        if (i < count)
            F->op.vec_addmul(direction, fmatrix_at(T, 1, 0, F), T->columns, FF_AT(roots, i, F), F);
        try_line(B, direction, basis, X, ctx);
    }
    flint_free(roots);
    fpoly_clear(&common);
    return finite && ctx_ok(ctx);
}

bool bound_by_trisecants(gonality_bounds *B, omf_context *ctx)
{
    canonical_curve X;
    fmatrix basis, products, quadrics, T = {0};
    if (B->lower != 3 || B->upper == 3 || !canonical_curve_init(&X, B, ctx))
        return ctx_ok(ctx);
    change_basis(&basis, &X);
    canonical_products(&products, &X);
    if (fmatrix_kernel(&quadrics, &products, X.F, ctx) && tangent_space(&T, &quadrics, &X, ctx) &&
        try_lines(B, &quadrics, &T, &basis, &X, ctx))
        B->lower = FLINT_MIN(B->upper, 4);
    fmatrix_clear(&basis);
    fmatrix_clear(&products);
    fmatrix_clear(&quadrics);
    fmatrix_clear(&T);
    canonical_curve_clear(&X);
    return ctx_ok(ctx);
}
