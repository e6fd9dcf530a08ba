#include "zeta/cohomology.h"

static void lift(fpoly *r, const fpoly *a, const galois_ring *W)
{
    fpoly_resize(r, a->length, W->R);
    galois_convert(r->c, W->R, a->c, W->F, a->length);
}

/* 1/F' modulo F, by Newton's method from the inverse over F_q. */
static void invert_derivative(fpoly *r, const lifted_cover *L)
{
    const ffield *R = L->W.R, *F = L->W.F;
    fpoly residue = {0}, derivative = {0}, t = {0};
    fpoly_resize(&residue, L->radical.length, F);
    galois_convert(residue.c, F, L->radical.c, R, residue.length);
    fpoly_derivative(&t, &residue, F);
    fpoly_invmod(&t, &t, &residue, F);
    lift(r, &t, &L->W);
    fpoly_derivative(&derivative, &L->radical, R);
    for (slong known = 1; known < L->W.digits; known *= 2) {
        fpoly_mulmod(&t, r, &derivative, &L->radical, R);
        fpoly_mulmod(&t, &t, r, &L->radical, R);
        fpoly_add(r, r, r, R);
        fpoly_sub(r, r, &t, R);
    }
    fpoly_clear(&residue);
    fpoly_clear(&derivative);
    fpoly_clear(&t);
}

void lifted_cover_init(lifted_cover *L, const cyclic_cover *cover, slong digits, const ffield *F)
{
    slong count = cover->parts.count;
    *L = (lifted_cover){.m = cover->m, .count = count, .parts = NEW(fpoly, 3 * count)};
    L->slopes = L->parts + count;
    L->inverses = L->slopes + count;
    galois_ring_init(&L->W, F, digits);
    const ffield *R = L->W.R;
    fpoly inverse = {0}, others = {0};
    fpoly_monomial(&L->radical, 0, R);
    for (slong i = 0; i < count; i++) {
        lift(L->parts + i, &cover->parts.items[i].poly, &L->W);
        fpoly_mul(&L->radical, &L->radical, L->parts + i, R);
    }
    invert_derivative(&inverse, L);
    fpoly_mulmod(&inverse, &inverse, &inverse, &L->radical, R);
    for (slong i = 0; i < count; i++) {
        fpoly_divrem(&others, NULL, &L->radical, L->parts + i, R);
        fpoly_derivative(L->slopes + i, L->parts + i, R);
        fpoly_mul(L->slopes + i, L->slopes + i, &others, R);
        fpoly_mulmod(L->inverses + i, L->slopes + i, &inverse, &L->radical, R);
    }
    fpoly_clear(&inverse);
    fpoly_clear(&others);
}

void lifted_cover_clear(lifted_cover *L)
{
    fpoly_array_free(L->parts, 3 * L->count);
    fpoly_clear(&L->radical);
    galois_ring_clear(&L->W);
}

/* With S the sum of the (b_e + (level - 1) m) f_e' F/f_e, the derivative of m v w F^(1 - level) has
 * the numerator m v' F - v S. So h becomes (h - v S)/F + m v', for v = h/S modulo F. */
void lower_pole(fpoly *h, const slong *b, slong level, const lifted_cover *L)
{
    const ffield *R = L->W.R;
    fpoly rest = {0}, v = {0}, S = {0}, t = {0};
    FF_TEMP(factor, R);
    fpoly_divrem(h, &rest, h, &L->radical, R);
    for (slong i = 0; i < L->count; i++) {
        slong order = b[i] + (level - 1) * L->m;
        ff_set_si(factor, order, R);
        fpoly_addmul_term(&S, L->slopes + i, factor, 0, R);
        fpoly_mulmod(&t, &rest, L->inverses + i, &L->radical, R);
        galois_divide_by_p_part(t.c, t.length, (ulong)order, &L->W);
        galois_reciprocals(factor, (ulong)order, 1, &L->W);
        fpoly_addmul_term(&v, &t, factor, 0, R);
    }
    fpoly_mul(&t, &v, &S, R);
    fpoly_divrem(&t, NULL, &t, &L->radical, R);
    fpoly_sub(h, h, &t, R);
    fpoly_derivative(&v, &v, R);
    ff_set_si(factor, L->m, R);
    fpoly_addmul_term(h, &v, factor, 0, R);
    fpoly_clear(&rest);
    fpoly_clear(&v);
    fpoly_clear(&S);
    fpoly_clear(&t);
}
