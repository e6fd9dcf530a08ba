/* All arithmetic here is in the field K[x]/(phi), where a polynomial whose value is at least V has
 * integral coefficients. That turns divisions into exact divisions by powers of the prime. */
#include "om/lifting.h"

#include "om/prime.h"
#include "ring/expansion.h"

typedef struct {
    const om_type *t;
    const rpoly *phi; /* a representative of t */
    omf_context *ctx;
} local_field;

/* r = a b prime^shift, right up to an error of the given value. */
static bool mul_shifted(rpoly *r, const rpoly *a, const rpoly *b, slong shift, slong value,
                        const local_field *K)
{
    const om_local *L = K->t->local;
    modulus m = {0};
    slong precision = FLINT_MAX(ceil_div(value, K->t->ramification) - shift, 1);
    if (om_modulus(&m, precision, K->phi->length, L, K->ctx)) {
        rpoly left = {0};
        rpoly_reduce(&left, a, &m, L->A);
        rpoly_mulmod(r, &left, b, K->phi, &m, L->A);
        rpoly_scale_power(r, r, &L->prime, shift, L->A);
        rpoly_clear(&left, L->A);
    }
    L->A->op->clear(&m.value);
    return ctx_ok(K->ctx);
}

/* x = prime^k/b (1 + O(accuracy)), where b is the divisor over prime^content. It can be kept while
 * the divisor and phi change by less than that. All zeros means that none is known yet. */
typedef struct {
    rpoly x;
    slong content, k, value, accuracy;
} inverse;

/* The residue alone. The content is taken from the value, which the divisor keeps. */
static void start_inverse(inverse *I, const rpoly *divisor, slong value, const om_type *t)
{
    const ffield *F = om_type_field(t);
    FF_TEMP(residue, F);
    FF_TEMP(target, F);
    modulus m = {0};
    modulus_set(&m, &t->local->prime, value / t->ramification + 1, t->local->A);
    om_value(residue, divisor, t, &m);
    I->content = FLINT_MAX(value - t->V, 0) / t->ramification;
    I->k = ceil_div(value + t->V, t->ramification) - I->content;
    I->value = (I->k + I->content) * t->ramification - value;
    I->accuracy = 1;
    om_residue_of_prime(target, I->k + I->content, t);
    ff_div(target, target, residue, F);
    om_lift(&I->x, target, I->value, t);
    t->local->A->op->clear(&m.value);
}

static void improve_inverse(inverse *I, const rpoly *b, slong accuracy, const local_field *K)
{
    const om_local *L = K->t->local;
    rpoly error = {0}, power = {0};
    rpoly_monomial(&power, 0, L->A);
    rpoly_scale_power(&power, &power, &L->prime, I->k, L->A);
    while (I->accuracy < accuracy) {
        slong reached = accuracy;
        while (reached > 2 * I->accuracy)
            reached = (reached + 1) / 2;
        if (!mul_shifted(&error, b, &I->x, 0, I->k * K->t->ramification + reached, K))
            break;
        rpoly_sub(&error, &power, &error, L->A);
        mul_shifted(&error, &error, &I->x, -I->k, I->value + reached, K);
        rpoly_add(&I->x, &I->x, &error, L->A);
        I->accuracy = reached;
    }
    rpoly_clear(&error, L->A);
    rpoly_clear(&power, L->A);
}

/* a[0] = a[0]/a[1], which has a value from V on, up to an error of value `goal`. a[1] is destroyed.
 */
static bool divide(rpoly *a, inverse *I, slong divisor_value, slong value, slong goal,
                   const local_field *K)
{
    const om_local *L = K->t->local;
    slong content = rpoly_valuation(a, &L->prime, L->A);
    if (I->accuracy == 0)
        start_inverse(I, a + 1, divisor_value, K->t);
    rpoly_scale_power(a, a, &L->prime, -content, L->A);
    rpoly_scale_power(a + 1, a + 1, &L->prime, -I->content, L->A);
    improve_inverse(I, a + 1, goal - value, K);
    return mul_shifted(a, a, &I->x, content - I->content - I->k, goal, K);
}

/* The first count coefficients of the phi-expansion of f, right up to the given value. Unless f is
 * made monic they all have one unit factor more, which no quotient of two sees. */
static bool expand_f(rpoly *a, slong count, bool monic, modulus *m, slong value,
                     const local_field *K)
{
    const om_local *L = K->t->local;
    if (!om_modulus(m, value / K->t->ramification + 1, L->f.length, L, K->ctx))
        return false;
    rpoly f = {0};
    if (monic)
        om_monic(&f, L, m);
    else
        rpoly_reduce(&f, &L->f, m, L->A);
    rpoly_expand(a, count, &f, K->phi, m, L->A);
    rpoly_clear(&f, L->A);
    return true;
}

/* f = a_0 + a_1 phi + ... has the root of phi + a_0/a_1 nearby. The value of phi is measured as
 * v(a_0) - v(a_1), so the quality is certified; what it has above `base` doubles with each step. */
static bool lifting_step(om_prime *P, slong quality, slong *expected, inverse *I,
                         const local_field *K)
{
    const ring *A = P->type->local->A;
    slong cofactor = om_branch_floor(P->leaf) - P->type->V;
    slong base = P->type->V + om_branch_cut(P->leaf), goal = quality;
    while (goal - base > 2 * (*expected - base))
        goal = base + (goal - base + 1) / 2;
    bool last = *expected >= quality;
    rpoly *a = NEW(rpoly, 2);
    modulus m = {0};
    if (expand_f(a, last ? 1 : 2, false, &m, cofactor + goal, K)) {
        slong value = FLINT_MIN(om_value(NULL, a, P->type, &m) - cofactor, goal);
        *expected = P->quality = value;
        if (value < goal && !last && divide(a, I, cofactor, value, goal, K)) {
            I->accuracy = FLINT_MIN(I->accuracy, value - base);
            rpoly_add(&P->lifted, &P->lifted, a, A);
            *expected = FLINT_MIN(goal, 2 * value - base);
        }
    }
    A->op->clear(&m.value);
    rpoly_array_free(a, 2, A);
    return ctx_ok(K->ctx);
}

/* A prime of so many times the degree of the rest of its tree is lifted by way of those. */
enum { DOMINANCE = 8 };

static bool is_dominant(const om_prime *P)
{
    const om_branch *root = om_root_of(P);
    slong rest = root->multiplicity * root->type.f - P->type->degree;
    return P->type->degree == rpoly_degree(&P->type->local->f) ||
           (rest > 0 && DOMINANCE * rest <= P->type->degree);
}

/* The factor of the whole tree over those of its other primes. */
static void lift_as_cofactor(om_prime *P, slong quality, omf_context *ctx)
{
    const om_local *L = P->type->local;
    const om_branch *root = om_root_of(P);
    rpoly factor = {0}, other = {0};
    modulus m = {0};
    if (om_modulus(&m, ceil_div(quality, P->type->ramification), L->f.length, L, ctx))
        om_hensel_factor(&factor, &root->type.psi, root->multiplicity, &m, L, ctx);
    for (const om_branch *b = root; b != NULL && ctx_ok(ctx); b = om_next_branch(b))
        if (b->prime != NULL && b->prime != P && om_prime_factor(&other, b->prime, &m, ctx))
            rpoly_divrem(&factor, NULL, &factor, &other, &m, L->A);
    if (ctx_ok(ctx)) {
        rpoly_swap(&P->lifted, &factor);
        P->quality = quality;
    }
    rpoly_clear(&factor, L->A);
    rpoly_clear(&other, L->A);
    L->A->op->clear(&m.value);
}

bool om_prime_lift(om_prime *P, slong quality, omf_context *ctx)
{
    const om_local *L = P->type->local;
    local_field K = {P->type, &P->lifted, ctx};
    om_type_extend(P->type);
    if (P->lifted.length == 0) {
        om_representative(&P->lifted, &P->leaf->type);
        P->quality = P->type->V + om_branch_cut(P->leaf) + 1;
    }
    if (P->quality < quality && is_dominant(P))
        lift_as_cofactor(P, quality, ctx);
    slong expected = P->quality;
    inverse I = {0};
    while (ctx_ok(ctx) && P->quality < quality)
        lifting_step(P, quality, &expected, &I, &K);
    rpoly_clear(&I.x, L->A);
    return ctx_ok(ctx);
}

static bool is_multiple_of(const rpoly *f, const rpoly *monic, const ring *A)
{
    rpoly multiple = {0};
    rpoly_scale(&multiple, monic, rpoly_lead(f), A);
    bool equal = rpoly_equal(&multiple, f, A);
    rpoly_clear(&multiple, A);
    return equal;
}

bool om_final_level(slong *h, fpoly *psi, om_prime *P, omf_context *ctx)
{
    om_type *t = P->type;
    const ring *A = t->local->A;
    rpoly *a = NEW(rpoly, 3), *phi = a + 2;
    local_field K = {t, phi, ctx};
    modulus m = {0};
    om_type_extend(t);
    om_representative(phi, &P->leaf->type);
    const ffield *F = om_type_field(t);
    FF_TEMP(constant, F);
    FF_TEMP(lead, F);
    slong end = om_branch_floor(P->leaf), start = OM_INFINITY;
    if (!is_multiple_of(&t->local->f, phi, A))
        for (slong bound = end + 2; start == OM_INFINITY && expand_f(a, 2, false, &m, bound, &K);
             bound *= 2)
            start = om_value(constant, a, t, &m);
    *h = start == OM_INFINITY ? start : start - end;
    if (start != OM_INFINITY) {
        om_value(lead, a + 1, t, &m);
        fpoly_monomial(psi, 1, F);
        ff_div(psi->c, constant, lead, F);
    }
    rpoly_array_free(a, 3, A);
    A->op->clear(&m.value);
    return ctx_ok(ctx);
}

/* The least power of the characteristic whose cofactor in omega, the count, is not zero in A. */
static slong inseparable_degree(relem *count, slong omega, const ring *A)
{
    slong power = 1;
    for (A->op->set_si(count, omega, A); A->op->is_zero(count);
         A->op->set_si(count, omega / power, A))
        power *= fmpz_get_si(A->constants->p);
    return power;
}

/* If f is near a_omega (phi + c)^omega with omega = count * power, then c^power is near
 * a_(omega - power)/(count a_omega). False if that has the wrong value, or no root is at hand. */
static bool find_centre(rpoly *c, const om_branch *b, omf_context *ctx)
{
    const om_node *node = b->node;
    const om_type *t = node->type;
    const ring *A = t->local->A;
    local_field K = {t, &node->phi, ctx};
    relem count = {0};
    slong omega = node->omega, power = inseparable_degree(&count, omega, A);
    slong value = power * b->type.G, goal = value + power * b->type.h;
    slong divisor = node->ordinates[omega] - omega * t->V +
                    t->ramification * A->op->remove(NULL, &count, &t->local->prime, A);
    rpoly *a = NEW(rpoly, omega + 1), *quotient = a + omega - power;
    modulus m = {0};
    inverse I = {0};
    bool found = (power == 1 || t->degree == 1) &&
                 expand_f(a, omega + 1, true, &m, divisor + goal, &K) &&
                 om_value(NULL, quotient, t, &m) == divisor + value;
    if (found) {
        rpoly_scale(quotient + 1, a + omega, &count, A);
        found = divide(quotient, &I, divisor, value, goal, &K);
        rpoly_swap(c, quotient);
    }
    if (found && power > 1) {
        A->op->inseparable_root(c->c, c->c, power, A);
        rpoly_normalise(c, A);
    }
    rpoly_clear(&I.x, A);
    A->op->clear(&count);
    A->op->clear(&m.value);
    rpoly_array_free(a, omega + 1, A);
    return found;
}

/* The centre is taken only if it represents the same branch. */
bool om_centre_cluster(rpoly *phi, const om_branch *b, omf_context *ctx)
{
    const ring *A = b->type.local->A;
    rpoly centre = {0}, difference = {0};
    if (find_centre(&centre, b, ctx)) {
        rpoly_add(&centre, &centre, &b->node->phi, A);
        rpoly_sub(&difference, &centre, phi, A);
        if (om_value(NULL, &difference, b->node->type, NULL) > b->type.G)
            rpoly_swap(phi, &centre);
    }
    rpoly_clear(&centre, A);
    rpoly_clear(&difference, A);
    return ctx_ok(ctx);
}
