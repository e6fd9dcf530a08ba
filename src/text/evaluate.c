/* Expands parsed expressions. Inside this file an empty denominator stands for 1, so that
 * polynomials pay nothing for the possibility of fractions. */
#include "embedding/function.h"
#include "text/expression.h"

enum { POLL_INTERVAL = 1 << 14 };

typedef struct {
    const node *next;
    const source *source;
    const ring *ring;
    omf_context *ctx;
} evaluator;

static bool evaluate_sum(fraction *value, evaluator *E);

static bool is_polynomial(const fraction *a)
{
    return a->den.length == 0;
}

static void leaf_integer(fmpz_t n, const node *leaf)
{
    buffer digits = {0};
    buffer_append(&digits, leaf->at, (size_t)(skip_digits(leaf->at) - leaf->at));
    fmpz_set_str(n, buffer_text(&digits), 10);
    buffer_clear(&digits);
}

void leaf_constant(ulong *c, const node *leaf, const parser *P)
{
    fmpz_t n;
    fmpz_init(n);
    leaf_integer(n, leaf);
    ff_set_fmpz(c, n, P->ring->constants);
    fmpz_clear(n);
}

static void evaluate_number(fraction *value, evaluator *E)
{
    fmpz_t n;
    fmpz_init(n);
    leaf_integer(n, E->next++);
    set_integer(&value->num, n, E->ring);
    fmpz_clear(n);
}

static bool invert(fraction *a, const evaluator *E, const char *at)
{
    const ring *A = E->ring;
    if (a->num.length == 0)
        return source_refuse(E->source, at, "this denominator is zero%s",
                             A->constants != NULL ? " over F_q" : "");
    if (is_polynomial(a))
        rpoly_monomial(&a->den, 0, A);
    rpoly_swap(&a->num, &a->den);
    normalise_denominator(a, A);
    if (rpoly_is_one(&a->den, A))
        rpoly_clear(&a->den, A);
    return true;
}

static bool evaluate_factor(fraction *value, evaluator *E)
{
    const node *factor = E->next;
    if (factor->children == 0)
        evaluate_number(value, E);
    else if (!evaluate_sum(value, E))
        return false;
    slong k = FLINT_ABS(factor->power);
    return (factor->power >= 0 || invert(value, E, factor->at)) &&
           raise_to(&value->num, k, E->ring, E->ctx) &&
           (is_polynomial(value) || raise_to(&value->den, k, E->ring, E->ctx));
}

/* Halving keeps the operands balanced, so a long product takes nearly linear time. */
static bool evaluate_product(fraction *value, evaluator *E, slong count)
{
    if (count == 1)
        return evaluate_factor(value, E);
    fraction right = {0};
    bool ok = evaluate_product(value, E, count / 2) &&
              evaluate_product(&right, E, count - count / 2) &&
              multiply_by(&value->num, &right.num, E->ring, E->ctx);
    if (is_polynomial(value))
        rpoly_swap(&value->den, &right.den);
    ok = ok && (is_polynomial(&right) || multiply_by(&value->den, &right.den, E->ring, E->ctx));
    fraction_clear(&right, E->ring);
    return ok;
}

/* Divides two denominators by a common factor that is cheap to find. */
static void remove_common_factor(rpoly *a, rpoly *b, const ring *A)
{
    if (a->length > 1 || b->length > 1)
        return;
    relem common = {0};
    A->op->gcd(&common, a->c, b->c, A);
    rpoly_divexact(a, a, &common, A);
    rpoly_divexact(b, b, &common, A);
    A->op->clear(&common);
}

/* Extends the denominator of the sum to one that serves the term too, and scales both numerators to
 * it. The term's denominator is spent. */
static bool share_denominator(fraction *sum, fraction *term, const evaluator *E)
{
    const ring *A = E->ring;
    if (is_polynomial(sum)) {
        rpoly_swap(&sum->den, &term->den);
        return true;
    }
    if (rpoly_equal(&sum->den, &term->den, A))
        return true;
    rpoly cofactor = {0};
    rpoly_set(&cofactor, &sum->den, A);
    remove_common_factor(&cofactor, &term->den, A);
    if (!rpoly_is_one(&term->den, A))
        finish_sum(&sum->num, A);
    bool ok = multiply_by(&sum->den, &term->den, A, E->ctx) &&
              multiply_by(&sum->num, &term->den, A, E->ctx) &&
              multiply_by(&term->num, &cofactor, A, E->ctx);
    rpoly_clear(&cofactor, A);
    return ok;
}

static bool add_within_limits(rpoly *sum, const monomial *m, const rpoly *a, const evaluator *E)
{
    extent shift = {(double)m->base, (double)m->generator, 0};
    if (!extent_within(extent_add(extent_of(a, E->ring), shift, 1), E->ring, E->ctx) ||
        !ctx_poll(E->ctx, "expanding", 0, 0))
        return false;
    add_multiple(sum, m, a, E->ring);
    return true;
}

/* Terms with a denominator are summed apart, so that the others need no scaling. */
static bool add_product(rpoly *whole, fraction *broken, const monomial *m, slong factors,
                        evaluator *E)
{
    fraction product = {0};
    bool ok = evaluate_product(&product, E, factors);
    if (ok && is_polynomial(&product))
        ok = add_within_limits(whole, m, &product.num, E);
    else if (ok)
        ok = share_denominator(broken, &product, E) &&
             add_within_limits(&broken->num, m, &product.num, E);
    fraction_clear(&product, E->ring);
    return ok;
}

static bool evaluate_sum(fraction *value, evaluator *E)
{
    const ring *A = E->ring;
    const node *sum = E->next++;
    fraction broken = {0};
    bool ok = true;
    for (slong i = 1; ok && i <= sum->children; i++) {
        const node *term = E->next++;
        monomial m = {term->coefficient, term->power, (slong)term->base - sum->base,
                      (slong)term->generator - sum->generator};
        if (term->children == 0)
            add_monomial(&value->num, &m, A);
        else
            ok = add_product(&value->num, &broken, &m, term->children, E);
        ok = ok && (i % POLL_INTERVAL != 0 || ctx_poll(E->ctx, "expanding", i, sum->children));
    }
    finish_sum(&value->num, A);
    if (ok && !is_polynomial(&broken)) {
        finish_sum(&broken.num, A);
        ok = multiply_by(&value->num, &broken.den, A, E->ctx);
        rpoly_add(&value->num, &value->num, &broken.num, A);
        rpoly_swap(&value->den, &broken.den);
    }
    fraction_clear(&broken, A);
    return ok;
}

/* The positive part of the lowest powers goes to the numerator (side 1), and the negative part to
 * the denominator (side -1). */
static monomial lowest_powers(const outline *sum, slong side)
{
    return (monomial){1, 0, FLINT_MAX(side * sum->lowest[ROLE_BASE], 0),
                      FLINT_MAX(side * sum->lowest[ROLE_GENERATOR], 0)};
}

static bool shifted_within(extent e, monomial m, const evaluator *E)
{
    return extent_within(extent_add(e, (extent){(double)m.base, (double)m.generator, 0}, 1),
                         E->ring, E->ctx);
}

static bool shift_by(rpoly *a, monomial m, const evaluator *E)
{
    if (m.base == 0 && m.generator == 0)
        return true;
    rpoly shifted = {0};
    bool ok = add_within_limits(&shifted, &m, a, E);
    rpoly_swap(a, &shifted);
    rpoly_clear(&shifted, E->ring);
    return ok;
}

bool evaluate(fraction *value, parser *P, const outline *sum)
{
    evaluator E = {P->nodes + sum->root, P->source, P->ring, P->ctx};
    monomial above = lowest_powers(sum, 1), below = lowest_powers(sum, -1);
    P->count = sum->root;
    fraction_clear(value, E.ring);
    if (!shifted_within(sum->num, above, &E) || !shifted_within(sum->den, below, &E) ||
        !evaluate_sum(value, &E))
        return false;
    if (is_polynomial(value))
        rpoly_monomial(&value->den, 0, E.ring);
    return shift_by(&value->num, above, &E) && shift_by(&value->den, below, &E);
}

static bool evaluate_function(fraction *value, parser *P, const outline *sum)
{
    if (P->vocabulary == NULL || P->vocabulary->coordinates == NULL)
        return evaluate(value, P, sum);
    mvfraction terms = {0};
    bool ok = evaluate_terms(&terms, P, sum, &P->embedding->ring) &&
              function_from_terms(value, &terms, P->embedding, P->ctx);
    mvfraction_clear(&terms);
    return ok;
}

bool parse_value(fraction *value, parser *P)
{
    outline sum;
    return parse_sum(P, &sum, false) && evaluate_function(value, P, &sum);
}

bool parse_to_end(fraction *value, parser *P)
{
    outline sum;
    bool ok = parse_sum(P, &sum, false) && parser_finish(P) && evaluate_function(value, P, &sum);
    parser_clear(P);
    return ok;
}
