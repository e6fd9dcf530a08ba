/* Bases of ideals: Mulders and Storjohann's reduction, on short rows of fixed room. */
#include "ideal/rows.h"

/* The degree of a module that still lacks rows. */
#define UNBOUNDED WORD_MAX

void ideal_clear(ideal *I)
{
    flint_free(I->tops);
    *I = (ideal){0};
}

void ideal_array_free(ideal *array, slong count)
{
    FOR_EACH (ideal, I, array, count)
        ideal_clear(I);
    flint_free(array);
}

void ideal_move(ideal *r, const ideal *I)
{
    flint_free(r->tops);
    *r = *I;
}

void module_init(ideal *I, slong stride, const affine_ring *R)
{
    *I = (ideal){NEW(slong, R->n + R->n * stride * R->F->words), stride, UNBOUNDED};
    for (slong c = 0; c < R->n; c++)
        I->tops[c] = -1;
}

slong ideal_greatest_top(const ideal *I, const affine_ring *R)
{
    slong greatest = 0;
    for (slong c = 0; c < R->n; c++)
        greatest = FLINT_MAX(greatest, I->tops[c]);
    return greatest;
}

slong ideal_next_row(const ideal *I, slong above, const affine_ring *R)
{
    slong next = -1;
    for (slong c = 0; c < R->n; c++)
        if (I->tops[c] > above && (next < 0 || I->tops[c] < I->tops[next]))
            next = c;
    return next;
}

slong ideal_least_row(const ideal *I, const affine_ring *R)
{
    return ideal_next_row(I, -1, R);
}

void ideal_set(ideal *r, const ideal *I, const affine_ring *R)
{
    ideal copy;
    module_init(&copy, ideal_greatest_top(I, R) + 1, R);
    copy.degree = I->degree;
    for (slong c = 0; c < R->n; c++) {
        copy.tops[c] = I->tops[c];
        ff_vec_copy(ideal_row(&copy, c, R), ideal_row(I, c, R), I->tops[c] + 1, R->F);
    }
    ideal_move(r, &copy);
}

void module_fill(ideal *r, const affine_ring *R)
{
    r->degree = 0;
    for (slong i = 0; i < R->n; i++) {
        slong c = column_at(R->offsets[i], R);
        r->tops[c] = R->offsets[i];
        ff_one(FF_AT(ideal_row(r, c, R), r->tops[c], R->F), R->F);
    }
}

void ideal_one(ideal *r, const affine_ring *R)
{
    ideal_clear(r);
    module_init(r, R->offsets[R->n - 1] + 1, R);
    module_fill(r, R);
}

void make_monic(ulong *a, slong top, const ffield *F)
{
    FF_TEMP(inverse, F);
    ff_one(inverse, F);
    if (!ff_equal(inverse, FF_AT(a, top, F), F)) {
        F->op.inv(inverse, FF_AT(a, top, F), F);
        F->op.vec_scale(a, a, top + 1, inverse, F);
    }
}

/* The number of monomials that are the top of no element. */
static slong codimension(const ideal *I, const affine_ring *R)
{
    slong excess = 0;
    for (slong c = R->n - 1; c >= 0; c--) {
        if (I->tops[c] < 0)
            return UNBOUNDED;
        excess += I->tops[c] - R->offsets[c];
    }
    return (slong)((uint32_t)excess / (uint32_t)R->n);
}

static void swap_words(ulong *restrict a, ulong *restrict b, slong count)
{
    for (slong i = 0; i < count; i++) {
        ulong t = a[i];
        a[i] = b[i];
        b[i] = t;
    }
}

void module_insert(ideal *I, ulong *a, slong top, slong goal, const affine_ring *R)
{
    const ffield *F = R->F;
    while (I->degree > goal && (top = top_from(a, top, F)) >= 0) {
        if (cancel_term(a, top, 0, I, R))
            continue;
        slong c = column_at(top, R), displaced = I->tops[c];
        make_monic(a, top, F);
        swap_words(a, ideal_row(I, c, R), (FLINT_MAX(top, displaced) + 1) * F->words);
        I->tops[c] = top;
        I->degree = codimension(I, R);
        top = displaced;
    }
}

bool ideal_divides(const ideal *I, const ideal *J, const affine_ring *R)
{
    ulong *a = ff_vec_new(J->stride, R->F);
    slong top = -1;
    for (slong c = 0; c < R->n && top < 0; c++) {
        top = J->tops[c];
        ff_vec_copy(a, ideal_row(J, c, R), top + 1, R->F);
        while (top >= 0 && cancel_term(a, top, 0, I, R))
            top = top_from(a, top, R->F);
    }
    flint_free(a);
    return top < 0;
}

/* Low rows first: they are then done when they serve the higher ones. */
void ideal_normalise(ideal *I, const affine_ring *R)
{
    slong c = ideal_least_row(I, R), least = I->tops[c];
    while ((c = ideal_next_row(I, I->tops[c], R)) >= 0) {
        ulong *row = ideal_row(I, c, R);
        for (slong index = I->tops[c] - 1; index >= least; index--)
            if (!ff_is_zero(FF_AT(row, index, R->F), R->F))
                cancel_term(row, index, 0, I, R);
    }
}

int ideal_compare(const ideal *I, const ideal *J, const affine_ring *R)
{
    for (slong c = 0; c < R->n; c++) {
        if (I->tops[c] != J->tops[c])
            return I->tops[c] < J->tops[c] ? -1 : 1;
        for (slong k = 0; k < I->tops[c]; k++) {
            const ulong *a = FF_AT(ideal_row(I, c, R), k, R->F);
            const ulong *b = FF_AT(ideal_row(J, c, R), k, R->F);
            if (!ff_equal(a, b, R->F))
                return ff_compare(a, b, R->F);
        }
    }
    return 0;
}

uint64_t ideal_hash(const ideal *I, const affine_ring *R)
{
    uint64_t hash = 0;
    for (slong c = 0; c < R->n; c++) {
        const ulong *row = ideal_row(I, c, R);
        for (slong k = 0; k < (I->tops[c] + 1) * R->F->words; k++) {
            hash = (hash + row[k] + 1) * UINT64_C(0x9E3779B97F4A7C15);
            hash ^= hash >> 29;
        }
    }
    return hash;
}
