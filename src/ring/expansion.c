/* In characteristic p, a power p^k of phi has no more terms than phi. So the expansion in that is
 * quick, and its coefficients are expanded in turn: p log n sparse divisions in place of n. */
#include "ring/expansion.h"

enum { LEAST_COUNT = 16, LEAST_COUNT_PER_P = 5 };

static void divide_repeatedly(rpoly *coefficients, slong count, const rpoly *a, const rpoly *phi,
                              const modulus *m, const ring *A)
{
    rpoly quotients[2] = {{0}};
    for (slong s = 0; s < count; s++) {
        rpoly *quotient = quotients + s % 2;
        if (s == count - 2)
            rpoly_divrem_modulo_square(quotient, coefficients + s, a, phi, m, A);
        else
            rpoly_divrem(s < count - 1 ? quotient : NULL, coefficients + s, a, phi, m, A);
        a = quotient;
    }
    rpoly_clear(quotients, A);
    rpoly_clear(quotients + 1, A);
}

typedef struct {
    rpoly powers[FLINT_BITS]; /* phi^(p^k) */
    slong p;
    const modulus *m;
    const ring *A;
} radices;

static void raise_to_p(rpoly *r, const rpoly *a, const radices *R)
{
    rpoly_resize(r, rpoly_degree(a) * R->p + 1, R->A);
    for (slong i = 0; i < a->length; i++)
        R->A->op->pow(r->c + i * R->p, a->c + i, R->p, R->A);
    rpoly_reduce(r, r, R->m, R->A);
}

/* step is p^k, and count at most p times that. */
static void expand_by_radix(rpoly *coefficients, slong count, const rpoly *a, slong k, slong step,
                            const radices *R)
{
    if (k == 0) {
        divide_repeatedly(coefficients, count, a, R->powers, R->m, R->A);
        return;
    }
    slong parts = (count + step - 1) / step;
    rpoly *digits = NEW(rpoly, parts);
    divide_repeatedly(digits, parts, a, R->powers + k, R->m, R->A);
    for (slong i = 0; i < parts; i++)
        expand_by_radix(coefficients + i * step, FLINT_MIN(step, count - i * step), digits + i,
                        k - 1, step / R->p, R);
    rpoly_array_free(digits, parts, R->A);
}

bool expansion_has_shortcut(slong count, const ring *A)
{
    return A->constants != NULL && count >= LEAST_COUNT &&
           fmpz_cmp_si(A->constants->p, count / LEAST_COUNT_PER_P) <= 0;
}

static void expand_by_frobenius(rpoly *coefficients, slong count, const rpoly *a, const rpoly *phi,
                                const modulus *m, const ring *A)
{
    radices R = {.p = fmpz_get_si(A->constants->p), .m = m, .A = A};
    slong k = 0, step = 1;
    rpoly_reduce(R.powers, phi, m, A);
    for (; step * R.p < count; k++, step *= R.p)
        raise_to_p(R.powers + k + 1, R.powers + k, &R);
    expand_by_radix(coefficients, count, a, k, step, &R);
    for (; k >= 0; k--)
        rpoly_clear(R.powers + k, A);
}

void rpoly_expand(rpoly *coefficients, slong count, const rpoly *a, const rpoly *phi,
                  const modulus *m, const ring *A)
{
    if (phi->length == 2 && A->op->is_zero(phi->c))
        for (slong s = 0; s < count; s++)
            rpoly_set_constant(coefficients + s, s < a->length ? a->c + s : &(relem){0}, A);
    else if (m != NULL && expansion_has_shortcut(count, A))
        expand_by_frobenius(coefficients, count, a, phi, m, A);
    else
        divide_repeatedly(coefficients, count, a, phi, m, A);
}
