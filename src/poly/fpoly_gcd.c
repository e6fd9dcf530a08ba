/* Euclid's algorithm, with the half-gcd recursion for long polynomials. */
#include "poly/fpoly_internal.h"

/* A pair (a, b) under Euclid's algorithm, and columns that undergo the same row operations. */
typedef struct {
    fpoly a, b;
    fpoly upper[2], lower[2];
    slong columns;
    fpoly quotient, product;
} euclid;

static void euclid_clear(euclid *e)
{
    fpoly *all[] = {&e->a,    &e->b,        e->upper,     e->upper + 1,
                    e->lower, e->lower + 1, &e->quotient, &e->product};
    for (size_t i = 0; i < sizeof all / sizeof all[0]; i++)
        fpoly_clear(all[i]);
}

/* r -= q a */
static void subtract_multiple(fpoly *r, const fpoly *q, const fpoly *a, fpoly *spare,
                              const ffield *F)
{
    if (q->length != 2 || a->length == 0) {
        fpoly_mul(spare, q, a, F);
        fpoly_sub(r, r, spare, F);
        return;
    }
    /* The usual quotient is linear: one pass, and the two ends. */
    slong n = a->length;
    ulong c[2 * F->words], *c1 = FF_AT(c, 1, F);
    F->op.neg(c, q->c, F);
    F->op.neg(c1, FF_AT(q->c, 1, F), F);
    fpoly_resize(r, FLINT_MAX(r->length, n + 1), F);
    F->op.vec_addmul_each(r->c, a->c, c, 1, F);
    F->op.vec_addmul_rows(FF_AT(r->c, 1, F), FF_AT(a->c, 1, F), -1, 2, n - 1, c, F);
    F->op.vec_addmul_each(FF_AT(r->c, n, F), fpoly_lead(a, F), c1, 1, F);
    fpoly_normalise(r, F);
}

static void euclid_step(euclid *e, const ffield *F)
{
    slong q_length = e->a.length - e->b.length + 1;
    if (q_length > 0) {
        fpoly_reserve(&e->quotient, q_length, F);
        e->quotient.length = q_length;
        ff_vec_divide(e->quotient.c, e->a.c, e->a.length, e->b.c, e->b.length, F);
        e->a.length = e->b.length - 1;
        fpoly_normalise(&e->a, F);
    }
    fpoly_swap(&e->a, &e->b);
    for (slong j = 0; j < e->columns; j++) {
        if (q_length > 0)
            subtract_multiple(e->upper + j, &e->quotient, e->lower + j, &e->product, F);
        fpoly_swap(e->upper + j, e->lower + j);
    }
}

typedef struct {
    fpoly *results[2], column[2];
    const euclid *steps;
    const ffield *F;
} column_product;

static void multiply_row(void *data, slong i)
{
    const column_product *P = data;
    fpoly_dot(P->results[i], i == 0 ? P->steps->upper : P->steps->lower, 1, P->column, 1, 2,
              WORD_MAX, P->F);
}

/* Multiplies the column (x, y) by the matrix in the two columns of steps. */
static void transform(fpoly *x, fpoly *y, const euclid *steps, const ffield *F)
{
    column_product P = {{x, y}, {*x, *y}, steps, F};
    double work = 4 * ff_schoolbook_cost(WORD_MAX / 2, x->length, steps->lower[1].length, F);
    *x = *y = (fpoly){0};
    crew_for(ff_crew(F), 2, work, multiply_row, &P);
    fpoly_clear(P.column);
    fpoly_clear(P.column + 1);
}

static void reduce_below(euclid *e, slong degree, const ffield *F);

/* The quotients of the terms from x^cut up are those of the whole pair, until their degree halves.
 */
static void reduce_by_top(euclid *e, slong cut, const ffield *F)
{
    euclid top = {.columns = 2};
    fpoly_shift(&top.a, &e->a, -cut, F);
    fpoly_shift(&top.b, &e->b, -cut, F);
    fpoly_monomial(top.upper, 0, F);
    fpoly_monomial(top.lower + 1, 0, F);
    reduce_below(&top, top.a.length / 2, F);
    fpoly_truncate(&e->a, &e->a, cut, F);
    fpoly_truncate(&e->b, &e->b, cut, F);
    transform(&e->a, &e->b, &top, F);
    FF_TEMP(one, F);
    ff_one(one, F);
    fpoly_addmul_term(&e->a, &top.a, one, cut, F);
    fpoly_addmul_term(&e->b, &top.b, one, cut, F);
    for (slong j = 0; j < e->columns; j++)
        transform(e->upper + j, e->lower + j, &top, F);
    euclid_clear(&top);
}

/* Runs to the first remainder b below the degree. Each round takes off at most about a quarter of
 * the starting degree when there are columns to carry, and otherwise a third of the present one. */
static void reduce_below(euclid *e, slong degree, const ffield *F)
{
    slong stride = e->columns == 2 ? e->a.length / 4 : WORD_MAX;
    while (fpoly_degree(&e->b) >= degree) {
        slong n = fpoly_degree(&e->a), drop = FLINT_MIN(n - degree, FLINT_MIN(stride, n / 3));
        if (n >= F->half_gcd_length && e->a.length > e->b.length &&
            fpoly_degree(&e->b) >= n - drop && drop >= F->half_gcd_length / 16)
            reduce_by_top(e, n - 2 * drop, F);
        else
            euclid_step(e, F);
    }
}

void fpoly_gcd(fpoly *g, const fpoly *a, const fpoly *b, const ffield *F)
{
    if (a->length == 1 || b->length == 1) {
        fpoly_monomial(g, 0, F);
        return;
    }
    if (ff_suits_nmod_poly(FLINT_MAX(a->length, b->length), F)) {
        fpoly_gcd_by_flint(g, a, b, F);
        return;
    }
    euclid e = {0};
    fpoly_set(&e.a, a, F);
    fpoly_set(&e.b, b, F);
    reduce_below(&e, 1, F);
    if (e.b.length == 1)
        fpoly_monomial(g, 0, F);
    else
        fpoly_make_monic(g, &e.a, F);
    euclid_clear(&e);
}

bool fpoly_invmod(fpoly *r, const fpoly *a, const fpoly *m, const ffield *F)
{
    if (m->length == 1) {
        r->length = 0;
        return true;
    }
    if (ff_suits_nmod_poly(m->length, F))
        return fpoly_invmod_by_flint(r, a, m, F);
    euclid e = {.columns = 1};
    fpoly_set(&e.a, m, F);
    fpoly_divrem(NULL, &e.b, a, m, F);
    fpoly_reserve(e.upper, m->length, F);
    fpoly_reserve(e.lower, m->length, F);
    fpoly_monomial(e.lower, 0, F);
    reduce_below(&e, 1, F);
    bool invertible = e.b.length == 1;
    if (invertible) {
        F->op.inv(e.b.c, e.b.c, F);
        fpoly_scale(r, e.lower, e.b.c, F);
    }
    euclid_clear(&e);
    return invertible;
}

void fpoly_recurrence(fpoly *r, const fpoly *terms, slong n, const ffield *F)
{
    euclid e = {.columns = 1};
    fpoly_monomial(&e.a, 2 * n, F);
    fpoly_set(&e.b, terms, F);
    fpoly_monomial(e.lower, 0, F);
    reduce_below(&e, n, F);
    fpoly_make_monic(r, e.lower, F);
    euclid_clear(&e);
}
