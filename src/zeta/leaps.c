#include "zeta/leaps.h"

#include "poly/fpoly.h"

enum { LEAST_LENGTH = 16, MOST_LENGTH = 1 << 18, MOST_WORDS = 1 << 23 };

static double words_of_leap(slong order, const ffield *F, slong digits)
{
    return (double)((order * order + 1) * F->degree) *
           ceil((double)digits * log2((double)F->mod.n) / FLINT_BITS);
}

double leaps_size(slong length, slong order, const ffield *F, slong digits)
{
    return 4 * (double)length * words_of_leap(order, F, digits);
}

/* Interpolation divides by integers up to length (length + 2), and up to the number of leaps. */
slong leap_length(double *cost, double steps, slong order, const ffield *F, slong digits)
{
    double p = (double)F->mod.n, words = words_of_leap(order, F, digits), o = (double)order;
    double length = floor(fmin(sqrt(p) - 2, fmin(MOST_LENGTH, MOST_WORDS / words)));
    *cost = INFINITY;
    if (length < LEAST_LENGTH || steps / length + 2 * length + 2 >= p)
        return 0;
    double primes = ceil((2 * (double)digits * log2(p) + log2(length)) / 29);
    double entry = (o * o + 4) * (double)F->degree * primes * (14 * log2(length) + 6 * primes);
    double count = 4 * length + steps / length, term = galois_term_cost(F, digits);
    *cost = count * entry + 2 * length * o * o * (o + 4) * term;
    return (slong)length;
}

static slong leap_size(const leaps *J)
{
    return J->order * J->order + 1;
}

/* Lagrange's formula for values at 0, ..., m gives that at a + k as outer[k] times the sum over i
 * of inner[i] values[i] kernel[m + k - i]. All three are in the prime ring. */
static void lagrange_factors(ulong *inner, ulong *outer, fpoly *kernel, const ulong *a, slong m,
                             const galois_ring *W)
{
    const ffield *P = W->R->prime;
    ulong *terms = ff_vec_new(2 * m + 1, P);
    FF_TEMP(t, P);
    ff_one(terms, P);
    for (slong i = 1; i <= m; i++) {
        ff_set_si(t, i, P);
        P->op.mul(FF_AT(terms, i, P), FF_AT(terms, i - 1, P), t, P);
    }
    galois_invert_scalars(outer, terms, m + 1, W);
    for (slong i = 0; i <= m; i++) {
        P->op.mul(FF_AT(inner, i, P), FF_AT(outer, i, P), FF_AT(outer, m - i, P), P);
        if ((m - i) % 2 == 1)
            P->op.neg(FF_AT(inner, i, P), FF_AT(inner, i, P), P);
    }
    ff_one(outer, P);
    for (slong i = 0; i <= 2 * m; i++) {
        ff_set_si(t, i - m, P);
        P->op.add(FF_AT(terms, i, P), a, t, P);
        if (i <= m)
            P->op.mul(outer, outer, FF_AT(terms, i, P), P);
    }
    fpoly_resize(kernel, 2 * m + 1, P);
    galois_invert_scalars(kernel->c, terms, 2 * m + 1, W);
    for (slong k = 1; k <= m; k++) {
        P->op.mul(t, FF_AT(terms, m + k, P), FF_AT(kernel->c, k - 1, P), P);
        P->op.mul(FF_AT(outer, k, P), FF_AT(outer, k - 1, P), t, P);
    }
    flint_free(terms);
}

/* From m + 1 leaps of degree m at 0, 1, ... to those at a, a + 1, ..., for a = above/below. */
static bool extrapolate(ulong *r, const ulong *values, slong m, slong above, slong below,
                        const leaps *J, omf_context *ctx)
{
    const ffield *P = J->W->R->prime;
    slong width = leap_size(J) * J->W->R->degree;
    ulong *inner = ff_vec_new(2 * (m + 1), P), *outer = FF_AT(inner, m + 1, P);
    fpoly kernel = {0}, column = {0}, product = {0};
    FF_TEMP(a, P);
    FF_TEMP(t, P);
    ff_set_si(a, above, P);
    ff_set_si(t, below, P);
    ff_div(a, a, t, P);
    lagrange_factors(inner, outer, &kernel, a, m, J->W);
    for (slong j = 0; j < width && ctx_poll(ctx, "powers", j, width); j++) {
        fpoly_resize(&column, m + 1, P);
        ff_vec_gather(column.c, FF_AT(values, j, P), width, m + 1, P);
        P->op.vec_mul(column.c, column.c, inner, m + 1, P);
        fpoly_mullow(&product, &column, &kernel, 2 * m + 1, P);
        fpoly_resize(&product, 2 * m + 1, P);
        P->op.vec_mul(column.c, FF_AT(product.c, m, P), outer, m + 1, P);
        for (slong k = 0; k <= m; k++)
            ff_set(FF_AT(r, k * width + j, P), FF_AT(column.c, k, P), P);
    }
    flint_free(inner);
    fpoly_clear(&kernel);
    fpoly_clear(&column);
    fpoly_clear(&product);
    return ctx_ok(ctx);
}

/* Follows a leap by the step that gives g_n. */
static void append_step(ulong *A, slong n, const leaps *J)
{
    const ffield *R = J->W->R;
    slong o = J->order;
    ulong *c = ff_vec_new(2 * o, R), *row = FF_AT(c, o, R);
    FF_TEMP(factor, R);
    ff_set_si(factor, n, R);
    for (slong t = 0; t < o; t++) {
        R->op.mul(FF_AT(c, t, R), FF_AT(J->weights, 2 * t + 1, R), factor, R);
        R->op.add(FF_AT(c, t, R), FF_AT(c, t, R), FF_AT(J->weights, 2 * t, R), R);
    }
    R->op.vec_addmul_rows(row, A, o, o, o, c, R);
    R->op.vec_scale(A, A, leap_size(J), factor, R);
    memmove(A, FF_AT(A, o, R), (size_t)((o - 1) * o * R->words) * sizeof(ulong));
    memcpy(FF_AT(A, (o - 1) * o, R), row, (size_t)(o * R->words) * sizeof(ulong));
    flint_free(c);
}

/* Follows a leap by another; there is room for one in the scratch. */
static void append_leap(ulong *A, const ulong *next, ulong *scratch, const leaps *J)
{
    const ffield *R = J->W->R;
    slong o = J->order;
    size_t bytes = (size_t)(o * o * R->words) * sizeof(ulong);
    memset(scratch, 0, bytes);
    for (slong i = 0; i < o; i++)
        R->op.vec_addmul_rows(FF_AT(scratch, i * o, R), A, o, o, o, FF_AT(next, i * o, R), R);
    memcpy(A, scratch, bytes);
    R->op.mul(FF_AT(A, o * o, R), FF_AT(A, o * o, R), FF_AT(next, o * o, R), R);
}

/* From the first m steps of the leaps 0, ..., m to the first 2 m of the leaps 0, ..., 2 m + 1. */
static bool double_leaps(leaps *J, slong m, omf_context *ctx)
{
    const ffield *R = J->W->R;
    slong size = leap_size(J), half = (m + 1) * size, length = J->length;
    if (!extrapolate(FF_AT(J->first, half, R), J->first, m, m + 1, 1, J, ctx) ||
        !extrapolate(J->window, J->first, m, m, length, J, ctx) ||
        !extrapolate(FF_AT(J->window, half, R), J->first, m, m + (m + 1) * length, length, J, ctx))
        return false;
    for (slong i = 0; i < 2 * half; i += size)
        append_leap(FF_AT(J->first, i, R), FF_AT(J->window, i, R), FF_AT(J->window, 2 * half, R),
                    J);
    return true;
}

bool leaps_init(leaps *J, const ulong *weights, slong order, slong length, const galois_ring *W,
                omf_context *ctx)
{
    const ffield *R = W->R;
    *J = (leaps){W, order, length, weights, .window_start = -1};
    slong size = leap_size(J), m = 0;
    J->first = ff_vec_new((length + 2) * size, R);
    J->window = ff_vec_new((length + 3) * size, R);
    for (slong i = 0; i < 2; i++)
        for (slong t = 0; t <= order; t++)
            ff_one(FF_AT(J->first, i * size + FLINT_MIN(t * (order + 1), size - 1), R), R);
    for (slong bit = (slong)FLINT_BIT_COUNT((ulong)length) - 1; bit >= 0; bit--) {
        if (m > 0 && !double_leaps(J, m, ctx))
            return false;
        m = length >> bit;
        for (slong i = 0; m % 2 == 1 && i <= m; i++)
            append_step(FF_AT(J->first, i * size, R), i * length + m, J);
    }
    return true;
}

void leaps_clear(leaps *J)
{
    flint_free(J->first);
    flint_free(J->window);
}

bool leap(ulong *terms, leaps *J, slong i, omf_context *ctx)
{
    const ffield *R = J->W->R;
    slong o = J->order, start = i - i % (J->length + 1);
    if (start > 0 && start != J->window_start &&
        !extrapolate(J->window, J->first, J->length, start, 1, J, ctx))
        return false;
    J->window_start = start;
    const ulong *A = FF_AT(start > 0 ? J->window : J->first, (i - start) * leap_size(J), R);
    ulong before[o * R->words];
    memcpy(before, terms, sizeof before);
    for (slong t = 0; t < o; t++)
        R->op.vec_dot(FF_AT(terms, t, R), FF_AT(A, t * o, R), before, o, R);
    R->op.mul(FF_AT(terms, o, R), FF_AT(terms, o, R), FF_AT(A, o * o, R), R);
    return true;
}
