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

/* An element h, and its residue h b modulo an ideal. */
typedef struct {
    ulong *element, *residue;
    slong top, residue_top;
} pair;

typedef struct {
    const ideal *modulus;
    pair *open; /* for each column, the next candidate for its row; no element once that is found */
    pair *pivots; /* by the top of the residue */
    ulong *unused;
    slong element_room, residue_room;
    const affine_ring *R;
} syzygies;

static pair new_pair(syzygies *S, slong top, slong residue_top)
{
    pair p = {S->unused, FF_AT(S->unused, S->element_room, S->R->F), top, residue_top};
    S->unused = FF_AT(p.residue, S->residue_room, S->R->F);
    return p;
}

static void reduce_pair(pair *p, const syzygies *S)
{
    const ffield *F = S->R->F;
    FF_TEMP(factor, F);
    while ((p->residue_top = top_from(p->residue, p->residue_top, F)) >= 0) {
        const pair *pivot = S->pivots + p->residue_top;
        if (pivot->element != NULL) {
            F->op.neg(factor, FF_AT(p->residue, p->residue_top, F), F);
            F->op.vec_addmul(p->residue, pivot->residue, p->residue_top + 1, factor, F);
            F->op.vec_addmul(p->element, pivot->element, pivot->top + 1, factor, F);
        } else if (!cancel_term(p->residue, p->residue_top, S->modulus, S->R)) {
            return;
        }
    }
}

/* The pair becomes a pivot, and its multiple by x the next candidate. */
static void promote(pair *p, syzygies *S)
{
    const ffield *F = S->R->F;
    slong n = S->R->n;
    FF_TEMP(inverse, F);
    F->op.inv(inverse, FF_AT(p->residue, p->residue_top, F), F);
    F->op.vec_scale(p->residue, p->residue, p->residue_top + 1, inverse, F);
    F->op.vec_scale(p->element, p->element, p->top + 1, inverse, F);
    pair next = new_pair(S, p->top + n, p->residue_top + n);
    ff_vec_copy(FF_AT(next.element, n, F), p->element, p->top + 1, F);
    ff_vec_copy(FF_AT(next.residue, n, F), p->residue, p->residue_top + 1, F);
    S->pivots[p->residue_top] = *p;
    *p = next;
}

static pair *lowest_candidate(const syzygies *S)
{
    pair *lowest = NULL;
    for (pair *p = S->open; p < S->open + S->R->n; p++)
        if (p->element != NULL && (lowest == NULL || p->top < lowest->top))
            lowest = p;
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
    slong n = R->n, room = FLINT_MAX(ideal_greatest_top(K, R) + M.reach, K->stride + n);
    ulong *memory = ff_vec_new((n + goal - K->degree) * (K->stride + room), F);
    syzygies S = {modulus, NEW(pair, n + room), NULL, memory, K->stride, room, R};
    S.pivots = S.open + n;
    for (slong c = 0; c < n; c++) {
        S.open[c] = new_pair(&S, K->tops[c], K->tops[c] + M.reach - 1);
        ff_vec_copy(S.open[c].element, ideal_row(K, c, R), K->tops[c] + 1, F);
        multiplier_apply(S.open[c].residue, S.open[c].element, K->tops[c], &M, R);
    }
    for (pair *p = lowest_candidate(&S); p != NULL; p = lowest_candidate(&S)) {
        reduce_pair(p, &S);
        if (p->residue_top >= 0) {
            promote(p, &S);
            K->degree++;
        } else {
            make_monic(p->element, p->top, F);
            ff_vec_copy(ideal_row(K, p - S.open, R), p->element, p->top + 1, F);
            K->tops[p - S.open] = p->top;
            p->element = NULL;
        }
    }
    fmatrix_clear(&M.products);
    flint_free(S.open);
    flint_free(memory);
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
    ideal_release(&principal);
    ideal_move(r, &K);
}
