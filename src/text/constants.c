/* The field F_q, from its order and modulus as the user gives them. */
#include <math.h>

#include "text/expression.h"
#include "text/pasted.h"

static const char ORDER_BITS[] = "the number of bits of q";

/* p^degree */
typedef struct {
    fmpz_t p;
    slong degree;
} prime_power;

static bool parse_order(fmpz_t q, const source *s)
{
    parser P = parser_new(s, s->plain.text, NULL, NULL);
    /* The size foreseen is a little high for a sum, so the exact check comes afterwards. */
    integer_kind kind = {"q", LIMIT_FIELD_BITS, (double)P.ctx->limits[LIMIT_FIELD_BITS] + 64};
    bool ok = parse_integer(q, &P, &kind, true) && parser_finish(&P) &&
              ctx_within(P.ctx, LIMIT_FIELD_BITS, (double)fmpz_bits(q), ORDER_BITS);
    parser_clear(&P);
    return ok;
}

/* Replaces n > 1 by its least root, and gives the exponent. */
static slong take_roots(fmpz_t n, omf_context *ctx)
{
    slong degree = 1;
    fmpz_t root, power;
    fmpz_init(root);
    fmpz_init(power);
    for (ulong k = 2; k < fmpz_bits(n) && ctx_poll(ctx, "reading q", 0, 0);) {
        fmpz_root(root, n, (slong)k);
        fmpz_pow_ui(power, root, k);
        if (fmpz_equal(power, n)) {
            fmpz_swap(n, root);
            degree *= (slong)k;
        } else {
            k += k == 2 ? 1 : 2;
        }
    }
    fmpz_clear(root);
    fmpz_clear(power);
    return degree;
}

static bool read_prime_power(prime_power *q, const setting *given)
{
    const source *s = &given->value;
    if (!parse_order(q->p, s))
        return false;
    bool above_one = fmpz_cmp_ui(q->p, 1) > 0;
    q->degree = above_one ? take_roots(q->p, s->ctx) : 0;
    if (!ctx_within(s->ctx, LIMIT_PRIME_BITS, (double)fmpz_bits(q->p), "the characteristic"))
        return false;
    if (above_one && (q->degree == 1 || !given->is_prime) && fmpz_is_probabprime(q->p))
        return ctx_ok(s->ctx);
    char *written = source_quote(s, source_text(s));
    if (given->is_prime)
        ctx_refuse(s->ctx, "the integers modulo the number in '%s' are no field; it must be prime",
                   written);
    else
        ctx_refuse(s->ctx,
                   "q = %s is not a prime power; give the order of a field, such as 7 or 2^4",
                   written);
    flint_free(written);
    return false;
}

/* A script builds its field on F_p, so where it has a modulus, F_p is only a subfield. */
static bool is_exact(const setting *given, slong degree, const settings *S)
{
    if (given->claim != CLAIM_EXACT || degree > 1)
        return given->claim == CLAIM_EXACT;
    FOR_EACH_SETTING(modulus, S, SETTING_MODULUS)
    if (given->origin == FROM_TEXT && modulus->origin == FROM_TEXT)
        return false;
    return true;
}

/* The field that all the settings agree on, or the least one if none of them is exact. *decisive is
 * the setting that gave it. */
static bool read_order(prime_power *q, bool *exact, const setting **decisive, const settings *S)
{
    prime_power own = {0};
    FOR_EACH_SETTING(given, S, SETTING_Q)
    {
        if (!read_prime_power(&own, given))
            break;
        bool own_exact = is_exact(given, own.degree, S);
        slong degree = own.degree / (slong)n_gcd((ulong)own.degree, (ulong)q->degree) * q->degree;
        if (*decisive != NULL && (!fmpz_equal(own.p, q->p) || (*exact && degree != q->degree) ||
                                  (own_exact && degree != own.degree))) {
            settings_conflict(*decisive, given);
            break;
        }
        if (*decisive == NULL || degree != q->degree)
            *decisive = given;
        fmpz_set(q->p, own.p);
        q->degree = degree;
        *exact |= own_exact;
        if (!ctx_within(S->ctx, LIMIT_FIELD_BITS, (double)degree * (double)(fmpz_bits(q->p) - 1),
                        ORDER_BITS) ||
            !ctx_poll(S->ctx, "reading q", 0, 0))
            break;
    }
    fmpz_clear(own.p);
    return ctx_ok(S->ctx) && integer_require_prime(q->p, "the characteristic", S->ctx);
}

/* A monic polynomial over F_p, in whichever variable it is written. */
static bool parse_modulus(fpoly *m, name_list *variable, const setting *given, ffield *Fp,
                          const name_list *gen)
{
    notation N = {.ring = ring_of_polynomials(Fp), .constants = Fp};
    source s;
    fraction value = {0};
    bool ok = translate_equations(&s, &given->value, &N, gen) &&
              find_variables(variable, gen, NULL, &s, s.plain.text);
    if (ok) {
        vocabulary V = {.names = {[ROLE_BASE] = variable->count > 0 ? variable->names[0] : "a"}};
        parser P = parser_new(&s, s.plain.text, &N.ring, &V);
        ok = parse_to_end(&value, &P);
    }
    if (ok && (value.num.length == 0 || !rpoly_is_one(&value.den, &N.ring)))
        ok = ctx_refuse(s.ctx, "the modulus must be a nonzero polynomial, such as a^2 + a + 1");
    if (ok)
        fpoly_make_monic(m, &value.num.c->poly, Fp);
    fraction_clear(&value, &N.ring);
    source_clear(&s);
    return ok;
}

static bool check_modulus(const fpoly *m, slong degree, const ffield *Fp, omf_context *ctx)
{
    if (fpoly_degree(m) != degree)
        return ctx_refuse(ctx,
                          "the modulus has degree %lld over F_p, but q = p^%lld needs degree %lld",
                          (long long)fpoly_degree(m), (long long)degree, (long long)degree);
    return fpoly_is_irreducible(m, Fp) ||
           ctx_refuse(ctx, "the modulus is reducible over F_p; give an irreducible one, or leave "
                           "it out to get the standard one");
}

static void lift_modulus(fmpz_poly_t lifted, const fpoly *m, const ffield *Fp)
{
    fmpz_poly_t c;
    fmpz_poly_init(c);
    for (slong i = fpoly_degree(m); i >= 0; i--) {
        ff_get_fmpz_poly(c, FF_AT(m->c, i, Fp), Fp);
        if (c->length > 0)
            fmpz_poly_set_coeff_fmpz(lifted, i, c->coeffs);
    }
    fmpz_poly_clear(c);
}

/* Unless the order is exact, the modulus tells the degree. */
static bool read_modulus(fmpz_poly_t lifted, name_list *variable, prime_power *q, bool exact,
                         const settings *S)
{
    const setting *first = find_setting(S->first, SETTING_MODULUS);
    ffield *Fp = ff_new_prime(q->p);
    fpoly m = {0}, other = {0};
    name_list gen = {0};
    bool ok = settings_names(&gen, S, SETTING_GEN);
    FOR_EACH_SETTING(given, S, SETTING_MODULUS)
    ok = ok && parse_modulus(given == first ? &m : &other, variable, given, Fp, &gen) &&
         (given == first || fpoly_equal(&m, &other, Fp) || settings_conflict(first, given));
    if (ok && !exact && fpoly_degree(&m) > 0 && fpoly_degree(&m) % q->degree == 0)
        q->degree = fpoly_degree(&m);
    ok = ok &&
         ctx_within(S->ctx, LIMIT_FIELD_BITS, (double)q->degree * (double)(fmpz_bits(q->p) - 1),
                    ORDER_BITS) &&
         check_modulus(&m, q->degree, Fp, S->ctx);
    if (ok)
        lift_modulus(lifted, &m, Fp);
    fpoly_clear(&m);
    fpoly_clear(&other);
    name_list_clear(&gen);
    ff_free(Fp);
    return ok;
}

static bool read_finite_field(ffield **F, name_list *modulus_variable, const settings *S)
{
    prime_power q = {.degree = 1};
    const setting *decisive = NULL;
    bool exact = false;
    fmpz_poly_t m;
    fmpz_poly_init(m);
    bool ok = read_order(&q, &exact, &decisive, S);
    if (ok && settings_has(S, SETTING_MODULUS))
        ok = read_modulus(m, modulus_variable, &q, exact, S);
    else if (ok && q.degree > 1)
        ok = ff_standard_modulus(m, q.p, q.degree, S->ctx);
    if (ok)
        *F = q.degree == 1 ? ff_new_prime(q.p) : ff_new(q.p, m, CONSTANTS_WORKLOAD);
    if (ok && !exact && !decisive->is_prime && decisive->claim == CLAIM_SUBFIELD)
        ctx_note(S->ctx, "the field is taken to be the least that holds the coefficients; -q gives "
                         "a larger one");
    fmpz_clear(q.p);
    fmpz_poly_clear(m);
    return ok;
}

bool read_constant_field(ffield **F, name_list *modulus_variable, const settings *S)
{
    const setting *first = find_setting(S->first, SETTING_Q);
    FOR_EACH_SETTING(given, S, SETTING_Q)
    if ((given->claim == CLAIM_RATIONALS) != (first->claim == CLAIM_RATIONALS))
        return settings_conflict(first, given);
    if (first != NULL && first->claim != CLAIM_RATIONALS)
        return read_finite_field(F, modulus_variable, S);
    return (!settings_has(S, SETTING_MODULUS) && !settings_has(S, SETTING_GEN)) ||
           ctx_refuse(S->ctx, "--modulus and --gen describe F_q; give -q as well");
}
