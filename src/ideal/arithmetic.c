/* Products and quotients of ideals. The degree of each result is known beforehand, so generators
 * are used only until it is reached; two are usually enough. */
#include "ideal/rows.h"

/* Adds the products of an element with the rows of J, from the lowest on. */
static void insert_products(ideal *r, const ulong *a, slong top, const ideal *J, slong goal,
                            const affine_ring *R)
{
    multiplier M;
    scratch space;
    ulong *product = scratch_take(&space, r->stride * R->F->words);
    multiplier_init(&M, a, top, R);
    for (slong c = ideal_least_row(J, R); c >= 0 && r->degree > goal;
         c = ideal_next_row(J, J->tops[c], R)) {
        ff_vec_zero(product, r->stride, R->F);
        multiplier_apply(product, ideal_row(J, c, R), J->tops[c], &M, R);
        module_insert(r, product, J->tops[c] + M.reach - 1, goal, R);
    }
    fmatrix_clear(&M.products);
    scratch_release(&space);
}

void ideal_mul(ideal *r, const ideal *I, const ideal *J, const affine_ring *R)
{
    ideal product;
    slong goal = I->degree + J->degree;
    module_init(&product, ideal_greatest_top(I, R) + ideal_greatest_top(J, R) + R->base_degree, R);
    for (slong c = ideal_least_row(I, R); product.degree > goal;
         c = ideal_next_row(I, I->tops[c], R))
        insert_products(&product, ideal_row(I, c, R), I->tops[c], J, goal, R);
    ideal_move(r, &product);
}

/* The search for the h with h b in the modulus. Row c of K is the next candidate of its column,
 * until that is one of them. */
typedef struct {
    ideal *K;
    const ideal *modulus;
    fmatrix residues;    /* h b for each candidate, and then for each pivot */
    fmatrix elements;    /* h for each pivot, by rising top */
    slong *residue_tops; /* of the candidates; -1 once a column is done */
    slong *pivot_at;     /* by the top of its residue: the row of residues that has it, or 0 */
    ulong *factors;
    slong pivots, lowest_pivot;
    const affine_ring *R;
} syzygies;

/* Once all the pivots are there, a residue is known to vanish with its terms at them. */
static void reduce_candidate(syzygies *S, slong c)
{
    const ffield *F = S->R->F;
    slong n = S->R->n, top = S->residue_tops[c];
    slong from = S->pivots == S->elements.rows ? S->lowest_pivot : 0;
    ulong *residue = fmatrix_at(&S->residues, c, 0, F);
    ff_vec_zero(S->factors, S->pivots, F);
    for (; top >= from; top--) {
        if (ff_is_zero(FF_AT(residue, top, F), F))
            continue;
        if (S->pivot_at[top] > 0) {
            ulong *factor = FF_AT(S->factors, S->pivot_at[top] - n, F);
            F->op.neg(factor, FF_AT(residue, top, F), F);
            F->op.vec_addmul(FF_AT(residue, from, F),
                             fmatrix_at(&S->residues, S->pivot_at[top], from, F), top + 1 - from,
                             factor, F);
        } else if (!cancel_term(residue, top, from, S->modulus, S->R)) {
            break;
        }
    }
    S->residue_tops[c] = top >= from ? top : -1;
    F->op.vec_addmul_rows(ideal_row(S->K, c, S->R), S->elements.entries, S->elements.columns,
                          S->pivots, S->K->tops[c], S->factors, F);
}

/* Scales the vector into the pivot, and leaves it as x times that. */
static void move_up(ulong *pivot, ulong *a, slong *top, const ulong *scale, const affine_ring *R)
{
    R->F->op.vec_scale(pivot, a, *top + 1, scale, R->F);
    ff_vec_zero(a, R->n, R->F);
    ff_vec_copy(FF_AT(a, R->n, R->F), pivot, *top + 1, R->F);
    *top += R->n;
}

static void promote(syzygies *S, slong c)
{
    const affine_ring *R = S->R;
    slong top = S->residue_tops[c];
    ulong *residue = fmatrix_at(&S->residues, c, 0, R->F);
    FF_TEMP(inverse, R->F);
    R->F->op.inv(inverse, FF_AT(residue, top, R->F), R->F);
    S->pivot_at[top] = R->n + S->pivots;
    S->lowest_pivot = FLINT_MIN(S->lowest_pivot, top);
    move_up(fmatrix_at(&S->residues, S->pivot_at[top], 0, R->F), residue, S->residue_tops + c,
            inverse, R);
    move_up(fmatrix_at(&S->elements, S->pivots++, 0, R->F), ideal_row(S->K, c, R), S->K->tops + c,
            inverse, R);
}

static slong lowest_candidate(const syzygies *S)
{
    slong lowest = -1, top = WORD_MAX;
    for (slong c = 0; c < S->R->n; c++) {
        if (S->residue_tops[c] >= 0 && S->K->tops[c] < top) {
            lowest = c;
            top = S->K->tops[c];
        }
    }
    return lowest;
}

/* Keeps the h of K with h b in the modulus, which lies in K and has K's room. As with Faugere,
 * Gianni, Lazard and Mora, candidates come by rising top, and the first dependent one in each
 * column is its row. The degree rises by one for each pivot, and at most to the goal. */
static void keep_multipliers(ideal *K, const ulong *b, slong top, const ideal *modulus, slong goal,
                             const affine_ring *R)
{
    const ffield *F = R->F;
    multiplier M;
    multiplier_init(&M, b, top, R);
    slong n = R->n, most = goal - K->degree;
    slong room = FLINT_MAX(ideal_greatest_top(K, R) + M.reach, K->stride + n);
    syzygies S = {K, modulus, .residue_tops = NEW(slong, n + room), .lowest_pivot = room, .R = R};
    fmatrix_init(&S.residues, n + most + 1, room, F);
    fmatrix_init(&S.elements, most, K->stride, F);
    S.pivot_at = S.residue_tops + n;
    S.factors = fmatrix_at(&S.residues, n + most, 0, F);
    for (slong c = 0; c < n; c++) {
        S.residue_tops[c] = K->tops[c] + M.reach - 1;
        multiplier_apply(fmatrix_at(&S.residues, c, 0, F), ideal_row(K, c, R), K->tops[c], &M, R);
    }
    for (slong c = lowest_candidate(&S); c >= 0; c = lowest_candidate(&S)) {
        reduce_candidate(&S, c);
        if (S.residue_tops[c] >= 0)
            promote(&S, c);
        else
            make_monic(ideal_row(K, c, R), K->tops[c], F);
    }
    K->degree += S.pivots;
    fmatrix_clear(&M.products);
    fmatrix_clear(&S.residues);
    fmatrix_clear(&S.elements);
    flint_free(S.residue_tops);
}

static void init_principal(ideal *I, const ulong *f, slong top, const affine_ring *R)
{
    multiplier M;
    multiplier_init(&M, f, top, R);
    module_init(I, M.products.columns, R);
    for (slong i = 0; i < R->n; i++)
        module_insert(I, fmatrix_at(&M.products, i, 0, R->F), M.reach + R->offsets[i] - 1, 0, R);
    fmatrix_clear(&M.products);
}

void ideal_cofactor(ideal *r, const ulong *f, slong top, const ideal *I, const affine_ring *R)
{
    ideal principal, K;
    init_principal(&principal, f, top, R);
    slong goal = principal.degree - I->degree;
    module_init(&K, principal.stride, R);
    module_fill(&K, R);
    for (slong c = ideal_least_row(I, R); K.degree < goal; c = ideal_next_row(I, I->tops[c], R))
        if (I->tops[c] != top)
            keep_multipliers(&K, ideal_row(I, c, R), I->tops[c], &principal, goal, R);
    ideal_clear(&principal);
    ideal_move(r, &K);
}
