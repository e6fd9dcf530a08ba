/* Fields in a polynomial basis, over the kernels of any prime field. */
#include "gf/convolution.h"

/* Below this degree d, F->reduction holds the coordinates of a^d, ..., a^(2 d - 2); from there on,
 * the inverse series for Newton's division by the modulus. */
enum { NEWTON_DEGREE = 48 };
/* So many products by one element repay its matrix. */
enum { MATRIX_USES = 6 };
/* Matrices of this size in all stay in the cache. */
enum { WEIGHT_WORDS = 4096 };

/* Of n coordinates, those up to the last that is not zero. */
static slong significant(const ulong *a, slong n, const ffield *P)
{
    while (n > 0 && ff_is_zero(FF_AT(a, n - 1, P), P))
        n--;
    return n;
}

/* The element that a polynomial over F_p of length 2 d - 1 stands for; t is destroyed. */
static void reduce(ulong *r, ulong *t, const ffield *F)
{
    const ffield *P = F->prime;
    slong d = F->degree;
    slong high = significant(t + F->words, d - 1, P);
    ulong quotient[F->words];
    if (high > 0 && d < NEWTON_DEGREE)
        P->op.vec_addmul_rows(t, F->reduction, d, high, d, t + F->words, P);
    else if (high > 0)
        ff_vec_divide_newton(quotient, t, d + high, F->modulus, d + 1, F->reduction, d - 1, P);
    ff_vec_copy(r, t, 1, F);
}

static void add(ulong *r, const ulong *a, const ulong *b, const ffield *F)
{
    F->op.vec_add(r, a, b, 1, F);
}

static void sub(ulong *r, const ulong *a, const ulong *b, const ffield *F)
{
    F->op.vec_sub(r, a, b, 1, F);
}

static void neg(ulong *r, const ulong *a, const ffield *F)
{
    FF_TEMP(zero, F);
    ff_zero(zero, F);
    sub(r, zero, a, F);
}

static void vec_dot(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    ulong t[2 * F->words];
    product_sum sum = product_sum_start(t, 2 * F->degree - 1, F->prime);
    for (slong i = 0; i < n; i++) {
        const ulong *x = FF_AT(a, i, F), *y = FF_AT(b, i, F);
        product_sum_add(&sum, x, significant(x, F->degree, F->prime), y,
                        significant(y, F->degree, F->prime), F->prime);
    }
    product_sum_finish(&sum, F->prime);
    reduce(r, t, F);
}

static void mul(ulong *r, const ulong *a, const ulong *b, const ffield *F)
{
    vec_dot(r, a, b, 1, F);
}

/* The matrix of c needs no reduction, which halves the work on each element of a long vector. */
static void vec_addmul(ulong *r, const ulong *a, slong n, const ulong *c, const ffield *F)
{
    slong d = F->degree;
    if (n < MATRIX_USES) {
        ff_generic_vec_addmul(r, a, n, c, F);
        return;
    }
    scratch space;
    ulong *matrix = scratch_take(&space, d * F->words);
    FF_TEMP(element, F);
    ff_set(matrix, c, F);
    ff_vec_multiples_by_x(matrix, d, F->reduction, d, F->prime);
    for (slong i = 0; i < n; i++) {
        ff_set(element, FF_AT(a, i, F), F);
        F->prime->op.vec_addmul_rows(FF_AT(r, i, F), matrix, d, significant(element, d, F->prime),
                                     d, element, F->prime);
    }
    scratch_release(&space);
}

/* A sum of products x_i c_i is linear over F_p in the coordinates of all the x_i. Row k of this
 * matrix holds its weights for coordinate k, where c_i lies step elements after the last. */
static void list_weights(ulong *weights, const ulong *c, slong step, slong count, const ffield *F)
{
    const ffield *P = F->prime;
    slong d = F->degree;
    scratch space;
    ulong *matrices = scratch_take(&space, count * d * F->words);
    for (slong i = 0; i < count; i++) {
        ff_set(FF_AT(matrices, i * d, F), FF_AT(c, i * step, F), F);
        ff_vec_multiples_by_x(FF_AT(matrices, i * d, F), d, F->reduction, d, P);
    }
    for (slong k = 0; k < d; k++)
        ff_vec_gather(FF_AT(weights, k * count, F), FF_AT(matrices, k, P), d, count * d, P);
    scratch_release(&space);
}

/* r += the sum for the given number of x_i, in rows of weights that are width elements apart. */
static void add_weighted(ulong *r, const ulong *x, slong terms, const ulong *weights, slong width,
                         const ffield *F)
{
    const ffield *P = F->prime;
    FF_TEMP(sum, F);
    for (slong k = 0; k < F->degree; k++)
        P->op.vec_dot(FF_AT(sum, k, P), x, FF_AT(weights, k * width, F), terms * F->degree, P);
    F->op.add(r, r, sum, F);
}

/* How many terms have their weights listed at a time. */
static slong batch_length(const ffield *F)
{
    return FLINT_MAX(WEIGHT_WORDS / (F->degree * F->words), 2);
}

/* Over a small prime, short dot products lose to the unrolled kernels. */
static bool weights_repay(slong count, slong n, const ffield *F)
{
    return n >= MATRIX_USES && count >= (F->prime->representation == FF_SMALL_PRIME ? 8 : 2);
}

static void vec_addmul_rows(ulong *r, const ulong *rows, slong stride, slong count, slong n,
                            const ulong *c, const ffield *F)
{
    if (!weights_repay(count, n, F)) {
        ff_generic_vec_addmul_rows(r, rows, stride, count, n, c, F);
        return;
    }
    slong batch = FLINT_MIN(count, batch_length(F));
    ulong *column = ff_vec_new(batch * (F->degree + 1), F), *weights = FF_AT(column, batch, F);
    for (slong first = 0; first < count; first += batch) {
        slong terms = FLINT_MIN(batch, count - first);
        list_weights(weights, FF_AT(c, first, F), 1, terms, F);
        for (slong j = 0; j < n; j++) {
            ff_vec_gather(column, FF_AT(rows, first * stride + j, F), stride, terms, F);
            add_weighted(FF_AT(r, j, F), column, terms, weights, terms, F);
        }
    }
    flint_free(column);
}

/* The weights of a piece of a, reversed, slide along b. */
static void vec_convolve(ulong *r, slong n, const ulong *a, slong a_length, const ulong *b,
                         slong b_length, const ffield *F)
{
    if (!weights_repay(a_length, b_length, F)) {
        ff_generic_vec_convolve(r, n, a, a_length, b, b_length, F);
        return;
    }
    slong batch = FLINT_MIN(a_length, batch_length(F));
    ulong *weights = ff_vec_new(batch * F->degree, F);
    for (slong first = 0; first < a_length; first += batch) {
        slong terms = FLINT_MIN(batch, a_length - first), last = first + terms - 1;
        list_weights(weights, FF_AT(a, last, F), -1, terms, F);
        for (slong k = first; k < FLINT_MIN(n, last + b_length); k++) {
            slong low = FLINT_MAX(0, k - last), high = FLINT_MIN(k - first, b_length - 1);
            add_weighted(FF_AT(r, k, F), FF_AT(b, low, F), high - low + 1,
                         FF_AT(weights, low + last - k, F), terms, F);
        }
    }
    flint_free(weights);
}

/* For a high degree: each sum is one dot product, which is reduced once. */
typedef struct {
    ulong *r;
    const ulong *rows, *c;
    slong stride, count;
    const ffield *F;
} row_sums;

static void add_columns(void *data, slong from, slong end)
{
    const row_sums *S = data;
    const ffield *F = S->F;
    ulong *column = ff_vec_new(S->count + 1, F), *sum = FF_AT(column, S->count, F);
    for (slong j = from; j < end; j++) {
        ff_vec_gather(column, FF_AT(S->rows, j, F), S->stride, S->count, F);
        vec_dot(sum, column, S->c, S->count, F);
        add(FF_AT(S->r, j, F), FF_AT(S->r, j, F), sum, F);
    }
    flint_free(column);
}

static void vec_addmul_rows_by_dots(ulong *r, const ulong *rows, slong stride, slong count, slong n,
                                    const ulong *c, const ffield *F)
{
    double product = fmin(F->term_cost, ff_kronecker_cost(F->degree, F->degree, F->prime));
    crew_for_ranges(ff_crew(F), n, (double)(count * n) * product, add_columns,
                    &(row_sums){r, rows, c, stride, count, F});
}

/* A remainder of Euclid's algorithm, which is its factor times the element to invert, with the
 * signs alternating. */
typedef struct {
    ulong *c, *factor;
    slong length;
} euclid_row;

static void inv(ulong *r, const ulong *a, const ffield *F)
{
    const ffield *P = F->prime;
    slong d = F->degree, room = (d + 1) * P->words;
    scratch space;
    ulong *all = scratch_take(&space, 6 * room), *quotient = all + 4 * room,
          *product = quotient + room;
    ff_vec_zero(all, 4 * (d + 1), P);
    euclid_row u = {all, all + room, d + 1}, v = {all + 2 * room, all + 3 * room, 0};
    ff_vec_copy(u.c, F->modulus, d + 1, P);
    ff_vec_get_coordinates(v.c, a, 1, F);
    v.length = significant(v.c, d, P);
    ff_one(v.factor, P);
    bool negated = false;
    for (; v.length > 1; negated = !negated) {
        slong length = d + 2 - v.length; /* of the next factor */
        ff_vec_divide(quotient, u.c, u.length, v.c, v.length, P);
        ff_factors f =
            ff_factors_of(quotient, u.length - v.length + 1, v.factor, d + 2 - u.length, length);
        P->op.vec_convolve(u.factor, length, f.a, f.a_length, f.b, f.b_length, P);
        euclid_row next = {u.c, u.factor, significant(u.c, v.length - 1, P)};
        u = v;
        v = next;
    }
    P->op.inv(v.c, v.c, P);
    if (negated)
        P->op.neg(v.c, v.c, P);
    P->op.vec_scale(product, v.factor, d, v.c, P);
    ff_vec_set_coordinates(r, product, 1, F);
    scratch_release(&space);
}

/* The conjugate over the norm: modulo a^2 + m1 a + m0, that of x + y a is (x - m1 y) - y a. */
static void inv_quadratic(ulong *r, const ulong *a, const ffield *F)
{
    const ffield *P = F->prime;
    FF_TEMP(conjugate, F);
    FF_TEMP(norm, F);
    P->op.mul(conjugate, FF_AT(F->modulus, 1, P), FF_AT(a, 1, P), P);
    P->op.sub(conjugate, a, conjugate, P);
    P->op.neg(FF_AT(conjugate, 1, P), FF_AT(a, 1, P), P);
    F->op.mul(norm, a, conjugate, F);
    P->op.inv(norm, norm, P);
    P->op.vec_scale(r, conjugate, 2, norm, P);
}

static void vec_add(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    F->prime->op.vec_add(r, a, b, n * F->degree, F->prime);
}

static void vec_sub(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    F->prime->op.vec_sub(r, a, b, n * F->degree, F->prime);
}

void ff_use_coordinate_scalars(ffield *F)
{
    F->op.add = add;
    F->op.sub = sub;
    F->op.neg = neg;
    F->op.inv = F->degree == 2 ? inv_quadratic : inv;
}

void ff_init_coordinates(ffield *F)
{
    F->representation = FF_COORDINATES;
    F->words = F->degree * F->prime->words;
    ff_use_coordinate_scalars(F);
    F->op.mul = mul;
    F->op.vec_add = vec_add;
    F->op.vec_sub = vec_sub;
    F->op.vec_dot = vec_dot;
    if (F->degree < NEWTON_DEGREE) {
        F->reduction = ff_vec_high_powers(F->modulus, F->degree, F->degree - 1, F->prime);
        F->op.vec_addmul = vec_addmul;
        F->op.vec_addmul_rows = vec_addmul_rows;
        F->op.vec_convolve = vec_convolve;
    } else {
        F->reduction = ff_vec_divisor_inverse(F->modulus, F->degree + 1, F->degree - 1, F->prime);
        F->op.vec_addmul_rows = vec_addmul_rows_by_dots;
    }
    ff_init_word_coordinates(F);
    ff_init_small_coordinates(F);
}
