/* Matrices over F_q(x), and division in the algebra by linear algebra at many values of x. */
#include "elimination/algebra.h"
#include "elimination/sampling.h"
#include "model/element.h"
#include "poly/matrix.h"

void common_denominator(relem *r, const fraction *a, slong count, const ring *A)
{
    relem part = {0};
    A->op->set_si(r, 1, A);
    FOR_EACH (const fraction, item, a, count) {
        if (item->den.length == 0 || item->den.c->poly.length == 1 ||
            A->op->compare(item->den.c, r, A) == 0)
            continue;
        A->op->gcd(&part, r, item->den.c, A);
        A->op->divrem(&part, NULL, item->den.c, &part, A);
        A->op->mul(r, r, &part, A);
    }
    A->op->clear(&part);
}

void numerator_over(rpoly *r, const fraction *a, const relem *denominator, const ring *A)
{
    relem factor = {0};
    A->op->divrem(&factor, NULL, denominator, a->den.c, A);
    rpoly_scale(r, &a->num, &factor, A);
    A->op->clear(&factor);
}

void algebra_matrix_clear(algebra_matrix *M)
{
    fpoly_array_free(M->entries, M->n * M->n + 1);
    *M = (algebra_matrix){0};
}

void algebra_matrix_init(algebra_matrix *M, fraction *rows, slong n, const ring *A)
{
    relem common = {0};
    common_denominator(&common, rows, n, A);
    *M = (algebra_matrix){NEW(fpoly, n * n + 1), n};
    for (slong j = 0; j < n; j++) {
        numerator_over(&rows[j].num, rows + j, &common, A);
        for (slong l = 0; l < rows[j].num.length; l++)
            fpoly_swap(M->entries + j * n + l, &rows[j].num.c[l].poly);
        fraction_clear(rows + j, A);
    }
    M->entries[n * n] = common.poly;
}

void algebra_matrix_divide(algebra_matrix *M, const relem *d, const ring *A)
{
    slong count = M->n * M->n;
    relem *entries = (relem *)M->entries, *denominator = entries + count;
    A->op->mul(denominator, denominator, d, A);
    fraction_cancel(&(fraction){{entries, count, count}, {denominator, 1, 1}}, A);
}

void algebra_matrix_apply(rpoly *r, const rpoly *a, const algebra_matrix *M, bool column,
                          const ring *A)
{
    rpoly_resize(r, a->length > 0 ? M->n : 0, A);
    for (slong l = 0; l < r->length; l++)
        fpoly_dot(&r->c[l].poly, &a->c->poly, 1, M->entries + (column ? l * M->n : l),
                  column ? 1 : M->n, a->length, WORD_MAX, A->constants);
    rpoly_normalise(r, A);
}

typedef struct {
    fraction *quotient;
    algebra_matrix divisor;
    rpoly dividend; /* times the matrix's denominator */
    const ring *A;
} division;

/* The inputs are the rows of the matrix, and then the dividend. */
static bool solve_at_point(ulong *results, const ulong *inputs, const ffield *E, void *data)
{
    slong n = ((const division *)data)->divisor.n;
    fmatrix M;
    fmatrix_init(&M, n, n + 1, E);
    for (slong l = 0; l < n; l++)
        ff_vec_gather(fmatrix_at(&M, l, 0, E), FF_AT(inputs, l, E), n, n + 1, E);
    fmatrix_rref(&M, NULL, E, NULL);
    bool regular = ff_is_one(fmatrix_at(&M, n - 1, n - 1, E), E);
    ff_vec_gather(results, fmatrix_at(&M, 0, n, E), n + 1, n, E);
    fmatrix_clear(&M);
    return regular;
}

static bool accept_quotient(fpoly *numerators, const fpoly *denominator, void *data,
                            omf_context *ctx)
{
    division *d = data;
    rpoly left = {0}, right = {0};
    (void)ctx;
    fraction_take(d->quotient, numerators, d->divisor.n, denominator, d->A);
    algebra_matrix_apply(&left, &d->quotient->num, &d->divisor, false, d->A);
    rpoly_scale(&right, &d->dividend, d->quotient->den.c, d->A);
    bool exact = rpoly_equal(&left, &right, d->A);
    rpoly_clear(&left, d->A);
    rpoly_clear(&right, d->A);
    return exact;
}

void fraction_take(fraction *r, fpoly *numerators, slong n, const fpoly *denominator, const ring *A)
{
    rpoly_resize(&r->num, n, A);
    for (slong j = 0; j < n; j++)
        fpoly_swap(&r->num.c[j].poly, numerators + j);
    rpoly_normalise(&r->num, A);
    rpoly_set_constant(&r->den, &(relem){.poly = *denominator}, A);
    fraction_cancel(r, A);
}

bool algebra_divide(fraction *r, const fraction *a, slong span, algebra *U, omf_context *ctx)
{
    division d = {.quotient = r, .A = &U->A};
    if (a->den.length == 1) {
        fraction_set(r, a, d.A);
        fraction_cancel(r, d.A);
    } else if (algebra_matrix_of(&d.divisor, &a->den, span, U, ctx)) {
        fpoly *inputs = NEW(fpoly, span * (span + 1));
        double work = (double)span * (double)span * (double)span;
        rpoly_scale(&d.dividend, &a->num, algebra_matrix_denominator(&d.divisor), d.A);
        memcpy(inputs, d.divisor.entries, (size_t)(span * span) * sizeof(fpoly));
        for (slong j = 0; j < d.dividend.length; j++)
            inputs[span * span + j] = d.dividend.c[j].poly;
        reconstruct(
            &(sampling){inputs, span * (span + 1), span, work, solve_at_point, accept_quotient, &d},
            U->ring.F, ctx);
        flint_free(inputs);
    }
    algebra_matrix_clear(&d.divisor);
    rpoly_clear(&d.dividend, d.A);
    return ctx_ok(ctx);
}
