/* Sums of long products by a transform. The longer factors are cut into pieces that fill it, and a
 * short end is left to other methods: so the cost has no leap at the powers of two. */
#include "gf/convolution.h"
#include "gf/ntt.h"
#include "gf/transform.h"

slong ff_longest_transformed_factor(const ffield *F)
{
    return NTT_MAX_SIZE / 2 / (2 * F->degree - 1);
}

#ifdef FF_HAVE_AVX2

typedef struct {
    const ff_factors *list;
    slong count, n;
    slong a_length, b_length; /* the greatest */
    ff_transform T;
    slong piece, covered; /* of the terms of b */
} plan;

static double estimate(const plan *P)
{
    const ff_transform *T = &P->T;
    double count = (double)P->count, pieces = ceil((double)P->covered / (double)P->piece);
    double there = ff_transform_cost(T, P->piece / 2) + 3 * ff_transform_product_cost(T);
    double back = ff_transform_cost(T, FLINT_MIN(T->points, P->n));
    double rest = P->covered == P->b_length ? 0
                                            : ff_schoolbook_cost(P->n - P->covered, P->a_length,
                                                                 P->b_length - P->covered, T->F);
    return ff_transform_init_cost(T) + count * (ff_transform_cost(T, P->a_length / 2) + rest) +
           pieces * (count * there + back);
}

static double choose_pieces(plan *P, const ffield *F)
{
    double least = INFINITY;
    plan trial = *P;
    for (slong points = P->a_length; trial.piece < P->b_length &&
                                     ff_transform_plan(&trial.T, points, P->count * P->a_length, F);
         points = trial.T.points + 1) {
        trial.piece = FLINT_MIN(P->b_length, trial.T.points - P->a_length + 1);
        for (int all = 0; all < 2; all++) {
            trial.covered = all ? P->b_length : P->b_length / trial.piece * trial.piece;
            double cost = estimate(&trial);
            if (cost < least) {
                least = cost;
                *P = trial;
            }
        }
    }
    return least;
}

/* space has room for the values of two polynomials, and those of the a if there are several pieces.
 */
static void add_piece(ulong *r, slong first, uint32_t *space, const plan *P)
{
    const ff_transform *T = &P->T;
    const ffield *F = T->F;
    uint32_t *sum = space, *b = sum + T->values, *a = b + T->values;
    slong end = FLINT_MIN(first + P->piece, P->covered);
    slong terms = 0; /* in the sum */
    for (const ff_factors *f = P->list; f < P->list + P->count; f++) {
        slong length = FLINT_MIN(f->b_length, end) - first;
        bool square = f->a == f->b && first == 0 && length == f->a_length;
        if (first == 0)
            ff_transform_forward(a, 1, f->a, f->a_length, T);
        if (length > 0 && !square)
            ff_transform_forward(b, 1, FF_AT(f->b, first, F), length, T);
        if (length > 0)
            ff_transform_mul(sum, terms++ > 0, a, square ? a : b, T);
        a += P->covered > P->piece ? T->values : 0;
    }
    slong n = FLINT_MIN(P->n, end + P->a_length - 1) - first;
    scratch words;
    ulong *product = scratch_take(&words, n * F->words);
    ff_transform_backward(product, 0, n, sum, T);
    F->op.vec_add(FF_AT(r, first, F), FF_AT(r, first, F), product, n, F);
    scratch_release(&words);
}

slong ff_add_products_by_transform(ulong *r, slong n, const ff_factors *list, slong count,
                                   double budget, const ffield *F)
{
    plan P = {.list = list, .count = count, .n = n};
    for (slong i = 0; i < count; i++) {
        P.a_length = FLINT_MAX(P.a_length, list[i].a_length);
        P.b_length = FLINT_MAX(P.b_length, list[i].b_length);
    }
    if (choose_pieces(&P, F) >= budget)
        return 0;
    slong kept = P.covered > P.piece ? count : 1;
    uint32_t *space = ff_transform_init(&P.T, 2 + kept);
    for (slong first = 0; first < P.covered; first += P.piece)
        add_piece(r, first, space, &P);
    ff_transform_clear(&P.T);
    return P.covered;
}

#else

slong ff_add_products_by_transform(ulong *r, slong n, const ff_factors *list, slong count,
                                   double budget, const ffield *F)
{
    (void)r, (void)n, (void)list, (void)count, (void)budget, (void)F;
    return 0;
}

#endif
