/* The generator's equation, and the maps between the algebra and the model. What is interpolated is
 * afterwards checked exactly.
 *
 * Let omega_k = a_n theta^(n-1-k) + ... + a_(k+1), so that the sum of the omega_k(X) Y^k is
 * (f(X) - f(Y))/(X - Y). Multiplying that by z(X) or by z(Y) gives the same modulo f. So for any
 * linear form l other than 0, z G is the sum of the l(z omega_k) theta^k, where G is that sum for
 * z = 1. This is Rouillier's univariate representation without traces, and needs no separability.
 */
#include "elimination/projection.h"
#include "elimination/sampling.h"
#include "model/element.h"
#include "poly/matrix.h"

enum { WHOLE_MAP_DEGREE = 256, FIRST_SHARE = 12 };

static bool multiplication_matrix(algebra_matrix *M, const mvpoly *a, algebra *U, omf_context *ctx)
{
    fraction *rows = NEW(fraction, U->n);
    mvpoly product = {0};
    double words = 3 * (double)U->n * (double)U->n;
    for (slong j = 0; j < U->n && ctx_within(ctx, LIMIT_SIZE, words, "the model's matrix"); j++) {
        mvpoly_power_of(&product, 0, 0, &U->ring);
        memcpy(product.exponents, monomials_at(&U->basis, j),
               (size_t)U->ring.variables * sizeof(int32_t));
        if (mvpoly_mul(&product, &product, a, &U->ring, ctx))
            algebra_evaluate(rows + j, &product, U, ctx);
        words += (double)rpoly_words(&rows[j].num, &U->A);
    }
    if (ctx_ok(ctx))
        algebra_matrix_init(M, rows, U->n, &U->A);
    fraction_array_free(rows, U->n, &U->A);
    mvpoly_clear(&product);
    return ctx_ok(ctx);
}

/* Initialises the rows 1, theta, ..., theta^n at a point, unless its matrix has a pole there. */
static bool powers_at_point(fmatrix *powers, const ulong *matrix, slong n, const ffield *E)
{
    FF_TEMP(inverse, E);
    if (ff_is_zero(FF_AT(matrix, n * n, E), E))
        return false;
    E->op.inv(inverse, FF_AT(matrix, n * n, E), E);
    fmatrix_init(powers, n + 1, n, E);
    ff_one(powers->entries, E);
    for (slong k = 1; k <= n; k++) {
        ulong *row = fmatrix_at(powers, k, 0, E);
        E->op.vec_addmul_rows(row, matrix, n, n, n, fmatrix_at(powers, k - 1, 0, E), E);
        E->op.vec_scale(row, row, n, inverse, E);
    }
    return true;
}

static void keep_entries(rpoly *a, slong count, const ring *A)
{
    for (slong i = count; i < a->length; i++)
        fpoly_clear(&a->c[i].poly);
    rpoly_normalise(a, A);
}

/* The steps of Horner's rule for f(theta) on m_0; or for a column, on the linear form that takes
 * the last coefficient. Step k has omega_(n-1-k), and step n has f. Of the earlier steps only
 * the first entries are kept. */
static fraction *horner_steps(const rpoly *f, const algebra_matrix *theta, bool column, slong kept,
                              const ring *A, omf_context *ctx)
{
    slong n = theta->n, unit = column ? n - 1 : 0;
    fraction *steps = NEW(fraction, n + 1);
    relem term = {0};
    double words = 0;
    for (slong k = 0; k <= n && ctx_poll(ctx, "maps to the model", k, n); k++) {
        fraction *r = steps + k;
        rpoly_monomial(&r->den, 0, A);
        if (k > 0) {
            algebra_matrix_apply(&r->num, &r[-1].num, theta, column, A);
            rpoly_scale(&r->den, &r[-1].den, algebra_matrix_denominator(theta), A);
            keep_entries(&r[-1].num, kept, A);
            words += (double)rpoly_words(&r[-1].num, A);
        }
        rpoly_resize(&r->num, n, A);
        A->op->mul(&term, f->c + n - k, r->den.c, A);
        A->op->add(r->num.c + unit, r->num.c + unit, &term, A);
        rpoly_normalise(&r->num, A);
        fraction_cancel(r, A);
        ctx_within(ctx, LIMIT_SIZE, words, "the map to the model");
    }
    A->op->clear(&term);
    return steps;
}

typedef struct {
    algebra_matrix theta;
    slong rank; /* the least number of independent powers that counts as a success */
    rpoly *f;
    const ring *A;
} relation_search;

/* The results express theta^n in the lower powers. */
static bool relation_at_point(ulong *results, const ulong *inputs, const ffield *E, void *data)
{
    const relation_search *s = data;
    slong n = s->theta.n;
    fmatrix powers, M;
    if (!powers_at_point(&powers, inputs, n, E))
        return false;
    fmatrix_init(&M, n, n + 1, E);
    for (slong l = 0; l < n; l++)
        ff_vec_gather(fmatrix_at(&M, l, 0, E), fmatrix_at(&powers, 0, l, E), n, n + 1, E);
    bool enough = fmatrix_rref(&M, NULL, E, NULL) >= s->rank;
    ff_vec_gather(results, fmatrix_at(&M, 0, n, E), n + 1, n, E);
    fmatrix_clear(&powers);
    fmatrix_clear(&M);
    return enough;
}

static bool accept_relation(fpoly *numerators, const fpoly *denominator, void *data,
                            omf_context *ctx)
{
    relation_search *s = data;
    slong n = s->theta.n;
    rpoly_resize(s->f, n + 1, s->A);
    for (slong k = 0; k < n; k++)
        fpoly_neg(&s->f->c[k].poly, numerators + k, s->A->constants);
    fpoly_set(&s->f->c[n].poly, denominator, s->A->constants);
    fraction *steps = horner_steps(s->f, &s->theta, false, 0, s->A, ctx);
    bool vanishes = steps[n].num.length == 0;
    fraction_array_free(steps, n + 1, s->A);
    return vanishes;
}

static sampling relation_sampling(relation_search *s)
{
    slong n = s->theta.n;
    return (sampling){s->theta.entries,  n * n + 1,       n, 2 * (double)n * (double)n * (double)n,
                      relation_at_point, accept_relation, s};
}

/* The degree of an element if that is above `known`, else `known`: by bisection, after a try at n.
 */
static slong degree_above(slong known, relation_search *s)
{
    slong n = s->theta.n, longest = 1;
    sampling job = relation_sampling(s);
    for (slong i = 0; i <= n * n; i++)
        longest = FLINT_MAX(longest, s->theta.entries[i].length);
    for (slong high = n, tried = 0; known < high; tried++) {
        s->rank = tried == 0 ? n : tried == 1 ? known + 1 : (known + high + 1) / 2;
        if (succeeds_somewhere(&job, (double)n * (double)(n * longest), s->A->constants))
            known = s->rank;
        else
            high = s->rank - 1;
    }
    return known;
}

/* Keeps a candidate whose degree is above that of the generator so far, and gives the greater. */
static slong try_generator(mvpoly *candidate, slong degree, projection *p, omf_context *ctx)
{
    relation_search s = {.A = &p->algebra.A};
    if (!multiplication_matrix(&s.theta, candidate, &p->algebra, ctx))
        return degree;
    slong own = degree_above(degree, &s);
    if (own > degree) {
        mvpoly_swap(&p->generator, candidate);
        algebra_matrix_clear(&p->theta);
        p->theta = s.theta;
    } else {
        algebra_matrix_clear(&s.theta);
    }
    return own;
}

bool find_generator(rpoly *f, projection *p, omf_context *ctx)
{
    algebra *U = &p->algebra;
    mvpoly candidate = {0};
    slong degree = 0;
    bool more = true;
    for (slong attempt = 0; more && degree < U->n && ctx_ok(ctx); attempt++) {
        for (slong i = 0; i < U->ring.variables && more && degree < U->n && ctx_ok(ctx); i++) {
            more =
                candidate_generator(&candidate, &p->generator, i, attempt, U->n, U->base, &U->ring);
            if (more && i != U->base && i != p->chart && ctx_poll(ctx, "generator", degree, U->n))
                degree = try_generator(&candidate, degree, p, ctx);
        }
    }
    relation_search s = {p->theta, U->n, f, &U->A};
    sampling job = relation_sampling(&s);
    mvpoly_clear(&candidate);
    return ctx_ok(ctx) && (degree < U->n || reconstruct(&job, U->ring.F, ctx));
}

static bool find_theta(projection *p, omf_context *ctx)
{
    algebra *U = &p->algebra;
    if (p->theta.entries != NULL || !p->inverted)
        return p->theta.entries != NULL || multiplication_matrix(&p->theta, &p->generator, U, ctx);
    const fraction *theta = projection_theta(p, ctx);
    if (theta != NULL && algebra_matrix_of(&p->theta, &theta->num, U->n, U, ctx))
        algebra_matrix_divide(&p->theta, theta->den.c, &U->A);
    return ctx_ok(ctx);
}

/* At least this many rows; in a high degree all of them would not fit, and few are asked for. The
 * steps are the columns, from the last to the first. */
static bool find_images(projection *p, slong needed, const model *K, omf_context *ctx)
{
    if (p->image_rows >= needed || !find_theta(p, ctx))
        return ctx_ok(ctx);
    slong n = K->n, rows = n <= WHOLE_MAP_DEGREE ? n : FLINT_MAX(2 * needed, n / FIRST_SHARE);
    fraction *steps = horner_steps(&K->f, &p->theta, true, rows, K->A, ctx);
    algebra_matrix columns = {0};
    if (ctx_ok(ctx) && steps[n].num.length > 0)
        ctx_fail(ctx, OMF_FAILED, "internal error: the model's equation does not hold");
    if (ctx_ok(ctx)) {
        algebra_matrix_init(&columns, steps, n, K->A);
        algebra_matrix_clear(&p->images);
        p->image_rows = rows;
        p->images = (algebra_matrix){NEW(fpoly, n * n + 1), n};
        for (slong j = 0; j < n; j++)
            for (slong k = 0; k < n; k++)
                fpoly_swap(p->images.entries + j * n + k, columns.entries + (n - 1 - k) * n + j);
    }
    algebra_matrix_clear(&columns);
    fraction_array_free(steps, n + 1, K->A);
    return ctx_ok(ctx);
}

bool projection_to_model(rpoly *r, const rpoly *a, projection *p, const model *K, omf_context *ctx)
{
    if (ctx_ok(ctx) && find_images(p, a->length, K, ctx))
        algebra_matrix_apply(r, a, &p->images, false, K->A);
    return ctx_ok(ctx);
}

typedef struct {
    fraction *elements;
    slong count;
    projection *p;
    const model *K;
} conversion;

/* Takes the next polynomial in theta, of this length, from the inputs. */
static void read_input(fpoly *r, const ulong **inputs, slong length, const ffield *E)
{
    fpoly_set_vec(r, *inputs, length, E);
    *inputs = FF_AT(*inputs, length, E);
}

/* The inputs are theta's matrix, f, and the numerator and denominator of each element. */
static bool convert_at_point(ulong *results, const ulong *inputs, const ffield *E, void *data)
{
    const conversion *c = data;
    slong n = c->K->n;
    fmatrix powers = {0};
    fpoly *t = NEW(fpoly, 5), *f = t, *num = t + 1, *den = t + 2, *last = t + 3, *inverse = t + 4;
    bool useful = powers_at_point(&powers, inputs, n, E);
    inputs = FF_AT(inputs, n * n + 1, E);
    read_input(f, &inputs, n + 1, E);
    useful &= f->length > n;
    for (slong i = 0; i < c->count && useful; i++) {
        read_input(num, &inputs, c->elements[i].num.length, E);
        read_input(den, &inputs, c->elements[i].den.length, E);
        useful = den->length > 0 && (fpoly_equal(den, last, E) || fpoly_invmod(inverse, den, f, E));
        fpoly_swap(den, last);
        fpoly_mulmod(num, num, inverse, f, E);
        if (num->length > 0)
            E->op.vec_addmul_rows(FF_AT(results, i * n, E), powers.entries, n, num->length, n,
                                  num->c, E);
    }
    fmatrix_clear(&powers);
    fpoly_array_free(t, 5);
    return useful;
}

/* By Gauss's lemma the quotient by the primitive f has no denominator. a is used up. */
static bool is_multiple(rpoly *a, const model *K)
{
    const ring *A = K->A;
    relem quotient = {0}, term = {0};
    bool exact = true;
    for (slong shift = a->length - 1 - K->n; shift >= 0 && exact; shift--) {
        A->op->divrem(&quotient, a->c + shift + K->n, a->c + shift + K->n, rpoly_lead(&K->f), A);
        exact = A->op->is_zero(a->c + shift + K->n);
        for (slong k = 0; k < K->n && !A->op->is_zero(&quotient); k++) {
            A->op->mul(&term, K->f.c + k, &quotient, A);
            A->op->sub(a->c + shift + k, a->c + shift + k, &term, A);
        }
    }
    rpoly_normalise(a, A);
    A->op->clear(&quotient);
    A->op->clear(&term);
    return a->length == 0;
}

/* Whether the image of a vector over its denominator is this fraction on the model. */
static bool has_image(const fraction *vector, const fraction *a, const conversion *c,
                      omf_context *ctx)
{
    const ring *A = c->K->A;
    rpoly left = {0}, right = {0};
    if (projection_to_model(&left, &vector->num, c->p, c->K, ctx) &&
        projection_to_model(&right, &vector->den, c->p, c->K, ctx)) {
        rpoly_mul(&left, &left, &a->den, NULL, A);
        rpoly_mul(&right, &right, &a->num, NULL, A);
        rpoly_sub(&left, &left, &right, A);
    }
    bool agrees = ctx_ok(ctx) && is_multiple(&left, c->K);
    rpoly_clear(&left, A);
    rpoly_clear(&right, A);
    return agrees;
}

static bool accept_vectors(fpoly *numerators, const fpoly *denominator, void *data,
                           omf_context *ctx)
{
    conversion *c = data;
    const model *K = c->K;
    fraction *vectors = NEW(fraction, c->count);
    bool right = true;
    for (slong i = 0; i < c->count && right; i++) {
        fraction_take(vectors + i, numerators + i * K->n, K->n, denominator, K->A);
        right = ctx_poll(ctx, "checking", i, c->count) &&
                has_image(vectors + i, c->elements + i, c, ctx);
    }
    for (slong i = 0; i < c->count && right; i++) {
        rpoly_swap(&c->elements[i].num, &vectors[i].num);
        rpoly_swap(&c->elements[i].den, &vectors[i].den);
    }
    fraction_array_free(vectors, c->count, K->A);
    return right;
}

static void append_inputs(fpoly **inputs, slong *count, const fpoly *a, slong length)
{
    for (slong i = 0; i < length; i++)
        *APPEND(fpoly, *inputs, *count) = a[i];
}

bool projection_from_model(fraction *a, slong count, projection *p, const model *K,
                           omf_context *ctx)
{
    if (count == 0 || !find_theta(p, ctx))
        return ctx_ok(ctx);
    fpoly *inputs = NULL;
    slong n = K->n, input_count = 0;
    append_inputs(&inputs, &input_count, p->theta.entries, n * n + 1);
    append_inputs(&inputs, &input_count, (const fpoly *)K->f.c, n + 1);
    FOR_EACH (const fraction, item, a, count) {
        append_inputs(&inputs, &input_count, (const fpoly *)item->num.c, item->num.length);
        append_inputs(&inputs, &input_count, (const fpoly *)item->den.c, item->den.length);
    }
    double work = (double)n * (double)n * (double)(n + 4 * count);
    reconstruct(&(sampling){inputs, input_count, count * n, work, convert_at_point, accept_vectors,
                            &(conversion){a, count, p, K}},
                K->F, ctx);
    flint_free(inputs);
    return ctx_ok(ctx);
}
