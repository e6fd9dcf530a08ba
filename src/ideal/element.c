/* Products of elements of the ring, and their values at places. */
#include "ideal/affine_ring.h"

#include "gf/representation.h"
#include "model/residue.h"

/* Row j of r gains b times the element of M[j]. The terms of b with one power of x are a
 * combination of the rows of each multiplier. */
static void apply_each(fmatrix *r, const ulong *b, slong top, const multiplier *M,
                       const affine_ring *R)
{
    const ffield *F = R->F;
    scratch space;
    ulong *factors = scratch_take(&space, R->n * F->words);
    for (slong shift = 0; shift <= top; shift += R->n) {
        slong first = 0, end = 0;
        for (; end < R->n && R->offsets[end] + shift <= top; end++)
            ff_set(FF_AT(factors, end, F), FF_AT(b, R->offsets[end] + shift, F), F);
        while (end > 0 && ff_is_zero(FF_AT(factors, end - 1, F), F))
            end--;
        while (first < end && ff_is_zero(FF_AT(factors, first, F), F))
            first++;
        for (slong j = 0; j < r->rows && first < end; j++)
            F->op.vec_addmul_rows(fmatrix_at(r, j, shift, F),
                                  fmatrix_at(&M[j].products, first, 0, F), M[j].products.columns,
                                  end - first, M[j].reach + R->offsets[end - 1],
                                  FF_AT(factors, first, F), F);
    }
    scratch_release(&space);
}

void multiplier_apply(ulong *r, const ulong *b, slong top, const multiplier *M,
                      const affine_ring *R)
{
    apply_each(&(fmatrix){r, 1, 0}, b, top, M, R);
}

void multiplier_init(multiplier *M, const ulong *a, slong top, const affine_ring *R)
{
    M->reach = top + R->base_degree;
    fmatrix_init(&M->products, R->n, M->reach + R->offsets[R->n - 1], R->F);
    apply_each(&M->products, a, top, R->table, R);
}

/* The residue of a numerator over a denominator of this valuation, whose residue is inverted. */
static void value_of(ulong *r, const rpoly *numerator, slong pole, const ulong *inverse,
                     omf_place *P, const ffield *E, omf_context *ctx)
{
    slong value = 0;
    if (place_value(&value, r, P, numerator, pole + 1, ctx) && value == pole)
        E->op.mul(r, r, inverse, E);
    else
        ff_zero(r, E);
}

bool affine_values(fmatrix *values, slong count, omf_place *P, const affine_ring *R,
                   omf_context *ctx)
{
    const ffield *E = place_residue_field(P, ctx);
    fmatrix_init(values, count, place_degree(P), R->F);
    if (E == NULL)
        return false;
    slong pole = 0;
    FF_TEMP(inverse, E);
    FF_TEMP(x, E);
    FF_TEMP(monomial, E);
    if (!place_value(&pole, inverse, P, &R->denominator, OM_INFINITY, ctx))
        return false;
    E->op.inv(inverse, inverse, E);
    value_of(x, &R->x, pole, inverse, P, E, ctx);
    for (slong i = 0; i < R->n && ctx_ok(ctx); i++) {
        value_of(monomial, R->numerators + R->offsets[i], pole, inverse, P, E, ctx);
        for (slong index = R->offsets[i]; index < count; index += R->n) {
            coordinates_at(fmatrix_at(values, index, 0, R->F), monomial, P);
            E->op.mul(monomial, monomial, x, E);
        }
    }
    return ctx_ok(ctx);
}
