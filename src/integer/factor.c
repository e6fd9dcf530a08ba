/* Factoring: trial division, then a list of coprime parts, split until each is prime or settled. */
#include "integer/integer.h"

enum { TRIAL_PRIMES = 1200, POWER_TESTS = 4, WORD_RHO_TRIES = 3, WORD_RHO_STEPS = 1 << 16 };

typedef struct {
    fmpz value;
    slong exponent;
    slong next_hint; /* the earlier ones do not split it */
} part;

typedef struct {
    const factor_plan *plan;
    fmpz_factor_struct *primes;
    ulong least_prime; /* no smaller one divides a part */
    part *parts;
    slong count;
} search;

static void add_part(search *s, const fmpz_t value, slong exponent, slong next_hint)
{
    part *added = APPEND(part, s->parts, s->count);
    fmpz_set(&added->value, value);
    added->exponent = exponent;
    added->next_hint = next_hint;
}

/* Replaces a part by coprime ones, given a proper factor. */
static void add_pieces(search *s, const part *whole, const fmpz_t factor)
{
    fmpz_factor_t pair, coprime;
    fmpz_factor_init(pair);
    fmpz_factor_init(coprime);
    _fmpz_factor_append(pair, factor, 1);
    _fmpz_factor_append(pair, &whole->value, 1);
    fmpz_divexact(pair->p + 1, pair->p + 1, factor);
    fmpz_factor_refine(coprime, pair);
    for (slong i = 0; i < coprime->num; i++)
        add_part(s, coprime->p + i, whole->exponent * (slong)coprime->exp[i], whole->next_hint);
    fmpz_factor_clear(pair);
    fmpz_factor_clear(coprime);
}

/* Trial division, until what is left has at most one prime factor, or two if that is enough. */
static void remove_small_primes(search *s, fmpz_t n)
{
    const ulong *small = n_primes_arr_readonly(TRIAL_PRIMES);
    const double *inverses = n_prime_inverses_arr_readonly(TRIAL_PRIMES);
    for (slong i = 0; i < TRIAL_PRIMES; i++) {
        ulong p = s->least_prime = small[i];
        bool word = !COEFF_IS_MPZ(*n);
        if (word && p * p * (s->plan->only_repeated ? p : 1) > (ulong)*n)
            return;
        if ((word ? n_mod2_precomp((ulong)*n, p, inverses[i]) : fmpz_fdiv_ui(n, p)) == 0)
            _fmpz_factor_append_ui(s->primes, p, (ulong)fmpz_remove(n, n, &(fmpz){(slong)p}));
    }
}

static void split_word(fmpz_t factor, ulong n)
{
    flint_rand_t state;
    ulong found = 1;
    flint_rand_init(state);
    if (!n_factor_pollard_brent(&found, state, n, WORD_RHO_TRIES, WORD_RHO_STEPS) || found == 1 ||
        found >= n) {
        n_factor_t primes;
        n_factor_init(&primes);
        n_factor(&primes, n, 1);
        found = primes.p[0];
    }
    flint_rand_clear(state);
    fmpz_set_ui(factor, found);
}

/* False if n is no k-th power modulo one of a few primes q = 1 modulo k. */
static bool may_be_power(const fmpz_t n, ulong k)
{
    ulong q = 1;
    for (int i = 0; i < POWER_TESTS; i++) {
        do
            q += 2 * k;
        while (!n_is_prime(q));
        if (n_powmod2(fmpz_fdiv_ui(n, q), (slong)(q / k), q) > 1)
            return false;
    }
    return true;
}

/* Takes roots until the part is no power. GMP's test tries every root, and takes seconds on 50000
 * digits. */
static void take_roots(part *x, ulong least_prime)
{
    fmpz root = 0, power = 0;
    ulong least_bits = FLINT_BIT_COUNT(least_prime) - 1;
    for (ulong k = 2; k * least_bits < fmpz_bits(&x->value); k = n_nextprime(k, 1)) {
        while (may_be_power(&x->value, k)) {
            fmpz_root(&root, &x->value, (slong)k);
            fmpz_pow_ui(&power, &root, k);
            if (!fmpz_equal(&power, &x->value))
                break;
            fmpz_swap(&x->value, &root);
            x->exponent *= (slong)k;
        }
    }
    fmpz_clear(&root);
    fmpz_clear(&power);
}

static bool split_by_hint(fmpz_t factor, part *x, const factor_plan *plan)
{
    for (; x->next_hint < plan->hint_count; x->next_hint++) {
        fmpz_gcd(factor, &x->value, plan->hints + x->next_hint);
        if (!fmpz_is_one(factor) && !fmpz_equal(factor, &x->value))
            return true;
    }
    return false;
}

/* A part with at most two prime factors is squarefree unless it is a square. */
static bool is_unwanted(const search *s, const part *x)
{
    ulong p = s->least_prime;
    return s->plan->only_repeated && x->exponent == 1 && fmpz_cmp_ui(&x->value, p * p * p) < 0 &&
           !fmpz_is_square(&x->value);
}

static part_outcome examine(search *s, fmpz_t factor, part *x, omf_context *ctx)
{
    const factor_plan *plan = s->plan;
    if (fmpz_is_one(&x->value) || is_unwanted(s, x))
        return PART_SETTLED;
    if (split_by_hint(factor, x, plan))
        return PART_SPLIT;
    take_roots(x, s->least_prime);
    bool word = fmpz_abs_fits_ui(&x->value);
    part_outcome outcome = PART_OPEN;
    if (!word && plan->settle != NULL)
        outcome = plan->settle(plan->data, factor, &x->value, x->exponent, ctx);
    if (outcome != PART_OPEN || !ctx_ok(ctx))
        return outcome;
    if (integer_is_proved_prime(&x->value, ctx)) {
        _fmpz_factor_append(s->primes, &x->value, (ulong)x->exponent);
        return PART_SETTLED;
    }
    if (word)
        split_word(factor, fmpz_get_ui(&x->value));
    return word || integer_split(factor, &x->value, ctx) ? PART_SPLIT : PART_OPEN;
}

bool integer_factor(fmpz_factor_t primes, const fmpz_t n, const factor_plan *plan, omf_context *ctx)
{
    search s = {.plan = plan, .primes = primes};
    fmpz_t factor;
    fmpz_init(factor);
    fmpz_abs(factor, n);
    remove_small_primes(&s, factor);
    add_part(&s, factor, 1, 0);
    while (s.count > 0) {
        part x = s.parts[--s.count];
        if (ctx_poll(ctx, "factoring", 0, 0) && examine(&s, factor, &x, ctx) == PART_SPLIT)
            add_pieces(&s, &x, factor);
        fmpz_clear(&x.value);
    }
    flint_free(s.parts);
    fmpz_clear(factor);
    return ctx_ok(ctx);
}
