/* The number of roots of many polynomials of one degree, as the degree of the gcd with x^q - x.
 * They are treated in lockstep: a coefficient is a row with one lane for each polynomial. That
 * gives short polynomials long vector operations, and lets look-ups in a large table overlap. */
#include "poly/fpoly_internal.h"

/* Beyond these degrees one polynomial at a time is as quick. */
enum { LANES = 64, SMALL_PRIME_DEGREE = 20, MAX_DEGREE = 32 };

typedef struct {
    const ffield *F;
    slong n, lanes;
    ulong *tail;  /* x^n modulo the polynomial */
    ulong *space; /* 2 n + 3 rows */
} lockstep;

static ulong *row(const ulong *rows, slong i, const lockstep *L)
{
    return FF_AT((ulong *)rows, i * L->lanes, L->F);
}

static void set_ones(ulong *r, const lockstep *L)
{
    for (slong l = 0; l < L->lanes; l++)
        ff_one(FF_AT(r, l, L->F), L->F);
}

/* The rows of r gain those of a times the row c. */
static void add_multiple(ulong *r, const ulong *a, slong rows, const ulong *c, const lockstep *L)
{
    if (ff_vec_is_zero(c, L->lanes, L->F))
        return;
    for (slong i = 0; i < rows; i++)
        if (!ff_vec_is_zero(row(a, i, L), L->lanes, L->F))
            L->F->op.vec_addmul_each(row(r, i, L), row(a, i, L), c, L->lanes, L->F);
}

/* r = a b x^shift for a shift of 0 or 1, modulo the polynomial. A square takes half the products.
 */
static void multiply(ulong *r, const ulong *a, const ulong *b, slong shift, const lockstep *L)
{
    slong n = L->n;
    ff_vec_zero(L->space, 2 * n * L->lanes, L->F);
    for (slong i = 0; i < n; i++)
        add_multiple(row(L->space, i + shift, L), b, a == b ? i : n, row(a, i, L), L);
    if (a == b) {
        L->F->op.vec_add(L->space, L->space, L->space, 2 * n * L->lanes, L->F);
        for (slong i = 0; i < n; i++)
            add_multiple(row(L->space, 2 * i + shift, L), row(a, i, L), 1, row(a, i, L), L);
    }
    for (slong i = n - 1; i >= 0; i--)
        add_multiple(row(L->space, i, L), L->tail, n, row(L->space, n + i, L), L);
    ff_vec_copy(r, L->space, n * L->lanes, L->F);
}

/* x^p by squaring, and x^q from it by the map a -> a^p, whose matrix holds the x^(i p). */
static void power_to_order(ulong *r, const lockstep *L)
{
    const ffield *F = L->F;
    slong n = L->n;
    ff_vec_zero(r, n * L->lanes, F);
    set_ones(r, L);
    for (slong bit = (slong)fmpz_bits(F->p) - 1; bit >= 0; bit--)
        multiply(r, r, r, fmpz_tstbit(F->p, (ulong)bit), L);
    if (F->degree == 1)
        return;
    ulong *matrix = ff_vec_new(n * n * L->lanes, F);
    set_ones(matrix, L);
    for (slong i = 1; i < n; i++)
        multiply(row(matrix, i * n, L), r, row(matrix, (i - 1) * n, L), 0, L);
    for (slong k = 1; k < F->degree; k++) {
        ff_vec_pow(L->space, r, n * L->lanes, F->p, F);
        ff_vec_zero(r, n * L->lanes, F);
        for (slong i = 0; i < n; i++)
            add_multiple(r, row(matrix, i * n, L), n, row(L->space, i, L), L);
    }
    flint_free(matrix);
}

static void swap(ulong *a, ulong *b, const ffield *F)
{
    for (slong i = 0; i < F->words; i++) {
        ulong word = a[i];
        a[i] = b[i];
        b[i] = word;
    }
}

/* A division step of Bernstein and Yang on series of this many terms. In each lane, f and g change
 * places if delta is positive and g(0) is not zero; then g becomes (f(0) g - g(0) f)/x. */
static void division_step(ulong *f, ulong *g, slong terms, slong *delta, const lockstep *L)
{
    const ffield *F = L->F;
    ulong *factor = row(L->space, 2 * L->n + 2, L);
    for (slong l = 0; l < L->lanes; l++) {
        bool exchange = delta[l] > 0 && !ff_is_zero(FF_AT(g, l, F), F);
        delta[l] = exchange ? 1 - delta[l] : 1 + delta[l];
        for (slong i = 0; exchange && i < terms; i++)
            swap(FF_AT(row(f, i, L), l, F), FF_AT(row(g, i, L), l, F), F);
    }
    ff_vec_zero(factor, L->lanes, F);
    F->op.vec_sub(factor, factor, g, L->lanes, F);
    for (slong i = 1; i < terms; i++)
        F->op.vec_mul(row(g, i - 1, L), row(g, i, L), f, L->lanes, F);
    ff_vec_zero(row(g, terms - 1, L), L->lanes, F);
    add_multiple(g, row(f, 1, L), terms - 1, factor, L);
}

/* Of the polynomial with b, of lower degree. These steps need no inverse and no test of degrees:
 * on the reversed polynomials, delta is twice the answer after 2 n - 1 of them. */
static void gcd_degrees(slong *degrees, const ulong *monic, const ulong *b, const lockstep *L)
{
    slong n = L->n;
    ulong *f = L->space, *g = row(f, n + 1, L);
    for (slong i = 0; i <= n; i++)
        ff_vec_copy(row(f, i, L), row(monic, n - i, L), L->lanes, L->F);
    for (slong i = 0; i < n; i++)
        ff_vec_copy(row(g, i, L), row(b, n - 1 - i, L), L->lanes, L->F);
    ff_vec_zero(row(g, n, L), L->lanes, L->F);
    for (slong l = 0; l < L->lanes; l++)
        degrees[l] = 1;
    for (slong left = 2 * n - 1; left > 0; left--)
        division_step(f, g, FLINT_MIN(n + 1, left), degrees, L);
    for (slong l = 0; l < L->lanes; l++)
        degrees[l] /= 2;
}

/* A polynomial of another degree is replaced by x^n, which is not squarefree. */
static void load_monic(ulong *monic, const fpoly *a, const lockstep *L)
{
    const ffield *F = L->F;
    set_ones(row(monic, L->n, L), L);
    for (slong l = 0; l < L->lanes; l++)
        for (slong i = 0; i <= L->n && fpoly_degree(a + l) == L->n; i++)
            ff_set(FF_AT(row(monic, i, L), l, F), FF_AT(a[l].c, i, F), F);
    ff_vec_inv(L->space, row(monic, L->n, L), L->lanes, F);
    for (slong i = 0; i <= L->n; i++)
        F->op.vec_mul(row(monic, i, L), row(monic, i, L), L->space, L->lanes, F);
    F->op.vec_sub(L->tail, L->tail, monic, L->n * L->lanes, F);
}

static void count_in_lockstep(slong *counts, const fpoly *a, slong lanes, slong n, const ffield *F)
{
    lockstep L = {F, n, lanes, ff_vec_new((5 * n + 4) * lanes, F), NULL};
    ulong *monic = row(L.tail, n, &L), *b = row(monic, n + 1, &L);
    slong repeated[LANES];
    FF_TEMP(exponent, F);
    L.space = row(b, n, &L);
    load_monic(monic, a, &L);
    for (slong i = 1; i <= n; i++) {
        ff_set_si(exponent, i, F);
        F->op.vec_scale(row(b, i - 1, &L), row(monic, i, &L), lanes, exponent, F);
    }
    gcd_degrees(repeated, monic, b, &L);
    power_to_order(b, &L);
    F->op.vec_sub(row(b, 1, &L), row(b, 1, &L), row(monic, n, &L), lanes, F);
    gcd_degrees(counts, monic, b, &L);
    for (slong l = 0; l < lanes; l++)
        counts[l] = repeated[l] > 0 ? -1 : counts[l];
    flint_free(L.tail);
}

void fpoly_count_roots_together(slong *counts, const fpoly *a, slong count, slong degree,
                                const ffield *F)
{
    bool repays = degree >= 2 &&
                  degree <= (F->representation == FF_SMALL_PRIME ? SMALL_PRIME_DEGREE : MAX_DEGREE);
    for (slong i = 0; i < count; i++)
        counts[i] = -1;
    for (slong i = 0; i < count && repays; i += LANES)
        count_in_lockstep(counts + i, a + i, FLINT_MIN(LANES, count - i), degree, F);
}
