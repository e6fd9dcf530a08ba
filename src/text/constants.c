/* The field F_q, from its order and modulus as the user gives them. */
#include <math.h>

#include "text/expression.h"
#include "text/settings.h"

static const char ORDER_BITS[] = "the number of bits of q";

/* Steps over the GF of GF(16) and its like. */
static void skip_field_name(parser *P)
{
    const char *end = P->at;
    while (is_letter(*end))
        end++;
    if (is_word(P->at, end, "GF") || is_word(P->at, end, "F") ||
        is_word(P->at, end, "FiniteField") || is_word(P->at, end, "GaloisField"))
        P->at = skip_blanks(end + (*end == '_'));
}

/* GF(p, k), as in Magma and GAP. */
static bool parse_prime_and_degree(fmpz_t q, parser *P, const integer_kind *kind)
{
    const char *opening = P->at;
    slong k;
    if (!parser_descend(P) || !parse_integer(q, P, kind, true))
        return false;
    if (!parser_accept(P, ',') || !is_digit(*P->at))
        return parser_unexpected(P, "the form GF(2^4) or GF(2, 4)");
    if (!parse_small_integer(&k, P, ORDER_BITS, LIMIT_FIELD_BITS) || !parser_close(P, opening) ||
        !ctx_within(P->ctx, LIMIT_FIELD_BITS, (double)k * fmax((double)fmpz_bits(q) - 1, 1),
                    ORDER_BITS))
        return false;
    fmpz_pow_ui(q, q, (ulong)k);
    return true;
}

static bool parse_order(fmpz_t q, const setting *given)
{
    parser P = parser_new(given->source, given->at, NULL, NULL);
    /* The size foreseen is a little high for a sum, so the exact check comes afterwards. */
    integer_kind kind = {"q", LIMIT_FIELD_BITS, (double)P.ctx->limits[LIMIT_FIELD_BITS] + 64};
    skip_field_name(&P);
    bool pair = *P.at == '(' && strchr(P.at, ',') != NULL;
    bool ok = (pair ? parse_prime_and_degree(q, &P, &kind) : parse_integer(q, &P, &kind, true)) &&
              parser_finish(&P) &&
              ctx_within(P.ctx, LIMIT_FIELD_BITS, (double)fmpz_bits(q), ORDER_BITS);
    parser_clear(&P);
    return ok;
}

static const setting *first_given(const settings *S, setting_id id)
{
    return &S->given[id][S->given[id][FROM_OPTION].at != NULL ? FROM_OPTION : FROM_FILE];
}

/* The file's setting if an option gives it too, else NULL. */
static const setting *second_given(const settings *S, setting_id id)
{
    const setting *file = &S->given[id][FROM_FILE];
    return file->at != NULL && file != first_given(S, id) ? file : NULL;
}

static bool read_order(fmpz_t q, const settings *S)
{
    const setting *second = second_given(S, SETTING_Q);
    fmpz_t other;
    fmpz_init(other);
    bool ok = parse_order(q, first_given(S, SETTING_Q)) &&
              (second == NULL || (parse_order(other, second) &&
                                  (fmpz_equal(q, other) || settings_conflict(S, SETTING_Q))));
    fmpz_clear(other);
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

static bool read_prime_power(fmpz_t p, slong *degree, const settings *S)
{
    if (!read_order(p, S))
        return false;
    bool above_one = fmpz_cmp_ui(p, 1) > 0;
    *degree = above_one ? take_roots(p, S->ctx) : 0;
    if (!ctx_within(S->ctx, LIMIT_PRIME_BITS, (double)fmpz_bits(p), "the characteristic"))
        return false;
    if (above_one && fmpz_is_probabprime(p))
        return integer_require_prime(p, "the characteristic", S->ctx);
    const char *at = first_given(S, SETTING_Q)->at;
    char *written = shortened(at, at + strlen(at));
    ctx_refuse(S->ctx, "q = %s is not a prime power; give the order of a field, such as 7 or 2^4",
               written);
    flint_free(written);
    return false;
}

/* A monic polynomial over F_p, in whichever variable it is written. */
static bool parse_modulus(fpoly *m, name_list *variable, const setting *given, const ffield *Fp,
                          const name_list *gen)
{
    const source *s = given->source;
    if (!find_variables(variable, gen, NULL, s, given->at))
        return false;
    ring A = ring_of_polynomials(Fp);
    vocabulary V = {.names = {[ROLE_BASE] = variable->count > 0 ? variable->names[0] : "a"}};
    fraction value = {0};
    parser P = parser_new(s, given->at, &A, &V);
    bool ok = parse_to_end(&value, &P);
    if (ok && (value.num.length == 0 || !rpoly_is_one(&value.den, &A)))
        ok = ctx_refuse(s->ctx, "the modulus must be a nonzero polynomial, such as a^2 + a + 1");
    if (ok)
        fpoly_make_monic(m, &value.num.c->poly, Fp);
    fraction_clear(&value, &A);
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

static bool read_modulus(fmpz_poly_t lifted, name_list *variable, const fmpz_t p, slong degree,
                         const settings *S)
{
    const setting *second = second_given(S, SETTING_MODULUS);
    ffield *Fp = ff_new_prime(p);
    fpoly m = {0}, other = {0};
    name_list gen = {0};
    bool ok = settings_names(&gen, S, SETTING_GEN) &&
              parse_modulus(&m, variable, first_given(S, SETTING_MODULUS), Fp, &gen);
    if (ok && second != NULL)
        ok = parse_modulus(&other, variable, second, Fp, &gen) &&
             (fpoly_equal(&m, &other, Fp) || settings_conflict(S, SETTING_MODULUS));
    ok = ok && check_modulus(&m, degree, Fp, S->ctx);
    if (ok)
        lift_modulus(lifted, &m, Fp);
    fpoly_clear(&m);
    fpoly_clear(&other);
    name_list_clear(&gen);
    ff_free(Fp);
    return ok;
}

bool read_constant_field(ffield **F, name_list *modulus_variable, const settings *S)
{
    slong degree = 0;
    fmpz_t p;
    fmpz_poly_t m;
    fmpz_init(p);
    fmpz_poly_init(m);
    bool ok = read_prime_power(p, &degree, S);
    if (ok && settings_has(S, SETTING_MODULUS))
        ok = read_modulus(m, modulus_variable, p, degree, S);
    else if (ok && degree > 1)
        ok = ff_standard_modulus(m, p, degree, S->ctx);
    if (ok)
        *F = degree == 1 ? ff_new_prime(p) : ff_new(p, m, CONSTANTS_WORKLOAD);
    fmpz_clear(p);
    fmpz_poly_clear(m);
    return ok;
}
