/* Fields in a polynomial basis, over the kernels of any prime field. */
#include "gf/convolution.h"

/* Below this degree d, F->reduction holds the coordinates of a^d, ..., a^(2 d - 2); from there on,
 * the inverse series for Newton's division by the modulus. */
enum { NEWTON_DEGREE = 48 };
/* So many products by one element repay its matrix. */
enum { MATRIX_USES = 6 };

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
    F->prime->op.vec_add(r, a, b, F->degree, F->prime);
}

static void sub(ulong *r, const ulong *a, const ulong *b, const ffield *F)
{
    F->prime->op.vec_sub(r, a, b, F->degree, F->prime);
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

/* A remainder of Euclid's algorithm, which is its factor times the element to invert. */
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
    euclid_row u = {all, all + room, d + 1},
               v = {all + 2 * room, all + 3 * room, significant(a, d, P)};
    ff_vec_copy(u.c, F->modulus, d + 1, P);
    ff_set(v.c, a, F);
    ff_one(v.factor, P);
    while (v.length > 1) {
        slong length = d + 2 - v.length; /* of the next factor */
        ff_vec_divide(quotient, u.c, u.length, v.c, v.length, P);
        ff_vec_mullow(product, length, quotient, u.length - v.length + 1, v.factor,
                      d + 2 - u.length, P);
        P->op.vec_sub(u.factor, u.factor, product, length, P);
        euclid_row next = {u.c, u.factor, significant(u.c, v.length - 1, P)};
        u = v;
        v = next;
    }
    P->op.inv(v.c, v.c, P);
    P->op.vec_scale(r, v.factor, d, v.c, P);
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

void ff_init_coordinates(ffield *F)
{
    F->representation = FF_COORDINATES;
    F->words = F->degree * F->prime->words;
    F->op.add = add;
    F->op.sub = sub;
    F->op.neg = neg;
    F->op.mul = mul;
    F->op.inv = F->degree == 2 ? inv_quadratic : inv;
    F->op.vec_add = vec_add;
    F->op.vec_sub = vec_sub;
    F->op.vec_dot = vec_dot;
    if (F->degree < NEWTON_DEGREE) {
        F->reduction = ff_vec_high_powers(F->modulus, F->degree, F->degree - 1, F->prime);
        F->op.vec_addmul = vec_addmul;
    } else {
        F->reduction = ff_vec_divisor_inverse(F->modulus, F->degree + 1, F->degree - 1, F->prime);
    }
    ff_init_small_coordinates(F);
}
