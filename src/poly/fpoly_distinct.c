/* Factors by degree, by the baby steps and giant steps of Kaltofen and Shoup. With h_i = x^(q^i),
 * an irreducible polynomial divides h_j - h_i if its degree divides j - i. The least degrees are
 * tried against h_0 while the baby steps are made, and each giant step then tries as many. */
#include "poly/fpoly_internal.h"

enum { GIANT_DEGREE = 64, MAX_BATCH = 12 };

typedef struct {
    fpoly_factors *parts;
    fpoly *rest;
    bool first_only;
    slong done;   /* the degree up to which rest has no factor */
    slong stride; /* of the giant steps; 0 if there will be none */
    fpoly *baby;  /* the h_i up to that */
    fpoly power;  /* h_done */
    fpoly *differences;
    residue_ring R; /* modulo a multiple of rest */
} search;

typedef struct {
    fpoly halves[2];
    const fpoly *factors;
    slong count;
    const residue_ring *R;
} product_tree;

static void multiply_all(fpoly *r, const fpoly *factors, slong count, const residue_ring *R);

static void multiply_half(void *data, slong i)
{
    product_tree *T = data;
    multiply_all(T->halves + i, T->factors + i * (T->count / 2), (T->count + i) / 2, T->R);
}

static void multiply_all(fpoly *r, const fpoly *factors, slong count, const residue_ring *R)
{
    if (count < 4 || ff_crew(R->F) == NULL) {
        fpoly_set(r, factors, R->F);
        for (slong i = 1; i < count; i++)
            residue_mul(r, r, factors + i, R);
        return;
    }
    product_tree T = {.factors = factors, .count = count, .R = R};
    crew_for(ff_crew(R->F), 2, (double)(count - 2) * residue_cost(R), multiply_half, &T);
    residue_mul(r, T.halves, T.halves + 1, R);
    fpoly_clear(T.halves);
    fpoly_clear(T.halves + 1);
}

/* Moves the factors of the next count degrees to the list, given a difference for each. */
static void split_off(search *S, slong count)
{
    const ffield *F = S->R.F;
    fpoly common = {0}, part = {0};
    multiply_all(&common, S->differences, count, &S->R);
    fpoly_gcd(&common, S->rest, &common, F);
    for (slong i = 0; i < count && common.length > 1; i++) {
        slong degree = S->done + 1 + i;
        if (i == count - 1 || fpoly_degree(&common) < 2 * degree) {
            degree = i == count - 1 ? degree : fpoly_degree(&common);
            fpoly_set(&part, &common, F);
        } else {
            fpoly_gcd(&part, &common, S->differences + i, F);
        }
        if (part.length > 1) {
            fpoly_divrem(&common, NULL, &common, &part, F);
            fpoly_divrem(S->rest, NULL, S->rest, &part, F);
            fpoly_factors_take(S->parts, &part, degree);
        }
    }
    S->done += count;
    fpoly_clear(&common);
    fpoly_clear(&part);
}

static slong degrees_left(const search *S)
{
    return S->first_only && S->parts->count > 0 ? 0 : fpoly_degree(S->rest) / 2 - S->done;
}

/* The ring is replaced by a smaller one once half of it has split off. */
static bool goes_on_in_ring(const search *S)
{
    return degrees_left(S) > 0 && 2 * S->rest->length > S->R.degree;
}

static bool takes_baby_steps(const search *S)
{
    return S->stride == 0 || S->done < S->stride;
}

/* Where products are much cheaper than gcds, several degrees share one gcd. Factors thin out as the
 * degree rises. */
static slong batch_size(const search *S)
{
    const ffield *F = S->R.F;
    if (F->representation != FF_SMALL_PRIME && fpoly_degree(S->rest) < 4 * F->newton_length)
        return 1;
    slong count = FLINT_MIN(FLINT_MIN(S->done + 1, MAX_BATCH), degrees_left(S));
    return S->stride > 0 ? FLINT_MIN(count, S->stride - S->done) : count;
}

static void take_baby_steps(search *S)
{
    const ffield *F = S->R.F;
    frobenius_map map;
    frobenius_init(&map, &S->R);
    while (goes_on_in_ring(S) && takes_baby_steps(S)) {
        slong count = batch_size(S);
        for (slong i = 0; i < count; i++) {
            if (S->done + i == 0)
                fpoly_set(&S->power, &map.image, F);
            else
                frobenius_apply(&S->power, &map);
            fpoly_subtract_x(S->differences + i, &S->power, F);
            if (S->stride > 0)
                fpoly_set(S->baby + S->done + i + 1, &S->power, F);
        }
        split_off(S, count);
    }
    frobenius_clear(&map);
}

static void take_giant_steps(search *S)
{
    const ffield *F = S->R.F;
    frobenius_map map;
    fpoly_monomial(S->baby, 1, F);
    fpoly_remainders(S->baby, S->baby, S->stride + 1, &S->R.m, F);
    frobenius_init_power(&map, S->baby + S->stride, 4, &S->R);
    while (goes_on_in_ring(S)) {
        slong count = FLINT_MIN(S->stride, degrees_left(S));
        frobenius_apply(&S->power, &map);
        for (slong i = 0; i < count; i++)
            fpoly_sub(S->differences + i, &S->power, S->baby + S->stride - 1 - i, F);
        split_off(S, count);
    }
    frobenius_clear(&map);
}

void fpoly_split_by_degree(fpoly_factors *parts, fpoly *rest, bool first_only, const ffield *F)
{
    slong n = fpoly_degree(rest), stride = n >= GIANT_DEGREE ? (slong)n_sqrt((ulong)n) : 0;
    slong room = stride + 1 + FLINT_MAX(stride, MAX_BATCH);
    search S = {parts, rest, first_only, .stride = stride, .baby = NEW(fpoly, room)};
    S.differences = S.baby + stride + 1;
    while (degrees_left(&S) > 0) {
        residue_ring_init(&S.R, rest, F);
        fpoly_divrem(NULL, &S.power, &S.power, rest, F);
        (takes_baby_steps(&S) ? take_baby_steps : take_giant_steps)(&S);
        residue_ring_clear(&S.R);
    }
    if (rest->length > 1 && !(first_only && parts->count > 0)) {
        fpoly_factors_take(parts, rest, fpoly_degree(rest));
        fpoly_monomial(rest, 0, F);
    }
    fpoly_array_free(S.baby, room);
    fpoly_clear(&S.power);
}
