/* The self-initialising quadratic sieve (Alford and Pomerance; Contini), with one large prime.
 *
 * For b^2 = kn modulo a, the number (ax + b)^2 - kn is a multiple of a, and for |x| <= M and a near
 * sqrt(2kn)/M the quotient is below M sqrt(kn/2). An a with s prime factors has 2^(s - 1) such b,
 * and the roots modulo each prime pass from one b to the next by an addition. */
#include "integer/congruences.h"
#include "integer/integer.h"

enum {
    MULTIPLIERS = 64,    /* k is below this */
    SCORED_PRIMES = 300, /* and is judged by the primes below this */
    UNSIEVED = 40,       /* primes below this cost more in the sieve than they tell */
    LARGE_RATIO = 64,    /* of the bound on the large prime to the last prime of the base */
    SLACK_BITS = 16,     /* allowed for the unsieved primes, powers, and values below the bound */
    A_PRIME = 2000,      /* the size wanted of the primes of a */
    MAX_A_PRIMES = 24,
    PATIENCE = 1000, /* with repeated a, and with useless dependencies */
    MARK = 0x80,     /* the bit of a cell that shows a candidate */
};

/* The size of the base and the length 2M, by the bits of n. */
static const struct {
    slong bits, primes, length;
} SIZES[] = {
    {64, 60, 4096},     {100, 200, 16384},    {133, 650, 32768},    {166, 1900, 32768},
    {200, 4800, 65536}, {233, 10000, 131072}, {266, 24000, 196608}, {300, 32000, 262144},
};

typedef struct {
    fmpz_t kn;
    /* The base: a place for -1, then 2 and the primes modulo which kn is a square. */
    slong size, first_sieved;
    uint32_t *prime, *sqrt, *inverse, *quotient; /* p^-1 modulo 2^32, and (2^32 - 1)/p */
    uint8_t *log;

    slong a_count, a_columns[MAX_A_PRIMES];
    fmpz_t a, b;
    fmpz b_terms[MAX_A_PRIMES]; /* b is their sum */
    uint32_t *roots[2];         /* x + M for the zeros modulo each prime */
    uint32_t *steps;            /* a_count rows: twice each term of b over a, at first */
    ulong *used;                /* the last word of each a so far */
    slong used_count;
    flint_rand_t random;

    uint8_t *cells, start;
    slong length;
    uint32_t *columns; /* of the candidate in hand */
    congruences found;
} sieve;

/* Knuth and Schroeppel's choice: the k for which small primes divide the values most. */
static ulong choose_multiplier(const fmpz_t n)
{
    double score[MULTIPLIERS];
    ulong best = 1, n_mod_8 = fmpz_fdiv_ui(n, 8);
    for (ulong k = 1; k < MULTIPLIERS; k += 2) {
        ulong r = k * n_mod_8 % 8;
        score[k] = (r == 1 ? 2 : r == 5 ? 1 : 0.5) - log2((double)k) / 2;
    }
    for (ulong p = 3; p < SCORED_PRIMES; p = n_nextprime(p, 1)) {
        ulong r = fmpz_fdiv_ui(n, p);
        double share = log2((double)p) / (double)p;
        for (ulong k = 1; k < MULTIPLIERS; k += 2)
            score[k] += share * (1 + n_jacobi((slong)(k * r % p), p));
    }
    for (ulong k = 3; k < MULTIPLIERS; k += 2)
        if (score[k] > score[best] && n_is_squarefree(k))
            best = k;
    return best;
}

static void choose_sizes(sieve *S, slong bits)
{
    size_t i = 1;
    while (i + 1 < sizeof SIZES / sizeof *SIZES && SIZES[i].bits < bits)
        i++;
    double way = (double)(bits - SIZES[i - 1].bits) / (double)(SIZES[i].bits - SIZES[i - 1].bits);
    double growth = (double)SIZES[i].primes / (double)SIZES[i - 1].primes;
    S->size = (slong)((double)SIZES[i - 1].primes * pow(growth, fmin(way, 1)));
    S->length = SIZES[way < 0.5 ? i - 1 : i].length;
}

static void fill_base(sieve *S)
{
    n_primes_t primes;
    n_primes_init(primes);
    S->prime[0] = 1;
    S->prime[1] = (uint32_t)n_primes_next(primes);
    for (slong j = 2; j < S->size;) {
        uint32_t p = (uint32_t)n_primes_next(primes), inverse = p;
        ulong r = fmpz_fdiv_ui(S->kn, p);
        if (n_jacobi((slong)r, p) < 0)
            continue;
        while (inverse * p != 1)
            inverse *= 2 - inverse * p;
        S->prime[j] = p;
        S->sqrt[j] = (uint32_t)n_sqrtmod(r, p);
        S->inverse[j] = inverse;
        S->quotient[j++] = UINT32_MAX / p;
        if (p < UNSIEVED)
            S->first_sieved = j;
    }
    n_primes_clear(primes);
}

static ulong large_bound(const sieve *S)
{
    return (ulong)S->prime[S->size - 1] * LARGE_RATIO;
}

/* A cell reaches the mark when the logarithms added leave room for little but a large prime. */
static void scale_logarithms(sieve *S)
{
    double wanted = log2((double)S->length / 2) + (fmpz_dlog(S->kn) / log(2) - 1) / 2 -
                    log2((double)large_bound(S)) - SLACK_BITS * fmin(1, (double)S->size / 2000);
    double unit = fmin(0.75 * MARK / wanted, 2);
    S->start = (uint8_t)(MARK - lround(wanted * unit));
    for (slong j = 1; j < S->size; j++)
        S->log[j] = (uint8_t)lround(log2(S->prime[j]) * unit);
}

static double wanted_log_a(const sieve *S)
{
    return (fmpz_dlog(S->kn) + log(2)) / 2 - log((double)S->length / 2);
}

static void sieve_init(sieve *S, const fmpz_t n)
{
    *S = (sieve){.first_sieved = 2};
    fmpz_mul_ui(S->kn, n, choose_multiplier(n));
    choose_sizes(S, (slong)fmpz_bits(n));
    S->prime = NEW(uint32_t, (6 + MAX_A_PRIMES) * S->size);
    S->sqrt = S->prime + S->size;
    S->inverse = S->sqrt + S->size;
    S->quotient = S->inverse + S->size;
    S->roots[0] = S->quotient + S->size;
    S->roots[1] = S->roots[0] + S->size;
    S->steps = S->roots[1] + S->size;
    S->log = NEW(uint8_t, S->size);
    S->cells = NEW(uint8_t, S->length + 1);
    S->columns = NEW(uint32_t, 2 * (slong)fmpz_bits(S->kn) + 32 * (slong)MAX_A_PRIMES);
    fill_base(S);
    scale_logarithms(S);
    uint32_t middle = S->prime[S->size / 2];
    slong count = (slong)ceil(wanted_log_a(S) / log(FLINT_MIN(middle, A_PRIME)));
    S->a_count = FLINT_MIN(FLINT_MAX(count, 3), MAX_A_PRIMES);
    flint_rand_init(S->random);
    congruences_init(&S->found, n, S->prime, S->size);
}

static void sieve_clear(sieve *S)
{
    congruences_clear(&S->found);
    flint_rand_clear(S->random);
    for (slong l = 0; l < S->a_count; l++)
        fmpz_clear(S->b_terms + l);
    fmpz_clear(S->kn);
    fmpz_clear(S->a);
    fmpz_clear(S->b);
    flint_free(S->prime);
    flint_free(S->log);
    flint_free(S->cells);
    flint_free(S->columns);
    flint_free(S->used);
}

/* A column at random, within `spread` of the one whose prime has about this logarithm. */
static slong column_near(sieve *S, double logarithm, slong spread)
{
    slong j = 2;
    for (double p = exp(logarithm); j < S->size - 1 && S->prime[j] < p;)
        j++;
    slong low = FLINT_MAX(j - spread, 2), high = FLINT_MIN(j + spread, S->size - 1);
    return low + (slong)n_randint(S->random, (ulong)(high - low + 1));
}

/* Each prime makes up for the error of those before it. False if a prime or a itself repeats. */
static bool draw_a(sieve *S, slong spread)
{
    double missing = wanted_log_a(S);
    fmpz_one(S->a);
    for (slong l = 0, left = S->a_count; left > 0; l++, left--) {
        slong j = column_near(S, missing / (double)left, spread + (left > 1 ? 16 : 0));
        if (S->sqrt[j] == 0 || fmpz_fdiv_ui(S->a, S->prime[j]) == 0)
            return false;
        S->a_columns[l] = j;
        fmpz_mul_ui(S->a, S->a, S->prime[j]);
        missing -= log(S->prime[j]);
    }
    ulong key = fmpz_fdiv_ui(S->a, UWORD_MAX);
    FOR_EACH (ulong, used, S->used, S->used_count)
        if (*used == key)
            return false;
    *APPEND(ulong, S->used, S->used_count) = key;
    return true;
}

/* Term l is a root of kn modulo prime l of a, and 0 modulo the others. */
static void first_b(sieve *S)
{
    fmpz_zero(S->b);
    for (slong l = 0; l < S->a_count; l++) {
        fmpz *term = S->b_terms + l;
        ulong p = S->prime[S->a_columns[l]];
        fmpz_divexact_ui(term, S->a, p);
        fmpz_mul_ui(term, term, n_invmod(fmpz_fdiv_ui(term, p), p) * S->sqrt[S->a_columns[l]] % p);
        fmpz_add(S->b, S->b, term);
    }
}

/* The primes of a get roots of no meaning, which only add a little noise. */
static void first_roots(sieve *S)
{
    for (slong j = 2; j < S->size; j++) {
        uint64_t p = S->prime[j], a = fmpz_fdiv_ui(S->a, p), inverse = a ? n_invmod(a, p) : 0;
        uint64_t centre = (uint64_t)S->length / 2;
        for (slong l = 0; l < S->a_count; l++) {
            uint64_t share = fmpz_fdiv_ui(S->b_terms + l, p) * inverse % p;
            S->steps[l * S->size + j] = (uint32_t)(2 * share - (2 * share >= p ? p : 0));
            centre += p - share;
        }
        S->roots[0][j] = (uint32_t)((centre + inverse * S->sqrt[j]) % p);
        S->roots[1][j] = (uint32_t)((centre + inverse * (p - S->sqrt[j])) % p);
    }
}

static bool next_a(sieve *S)
{
    for (slong tries = 0; tries < PATIENCE; tries++) {
        if (draw_a(S, tries / 4)) {
            first_b(S);
            first_roots(S);
            return true;
        }
    }
    return false;
}

/* Polynomial i > 0 differs from the one before in the sign of one term, as in Gray's code. */
static void next_b(sieve *S, ulong i)
{
    slong l = 0, size = S->size;
    while ((i >> l & 1) == 0)
        l++;
    fmpz *term = S->b_terms + l;
    bool falls = fmpz_sgn(term) > 0;
    fmpz_submul_ui(S->b, term, 2);
    fmpz_neg(term, term);
    const uint32_t *prime = S->prime, *step = S->steps + l * size;
    for (int side = 0; side < 2; side++) {
        uint32_t *restrict root = S->roots[side];
        for (slong j = 2; j < size; j++) {
            uint32_t r = root[j] + (falls ? step[j] : prime[j] - step[j]);
            root[j] = r >= prime[j] ? r - prime[j] : r;
        }
    }
}

/* A root past the end falls on a spare cell, which saves a branch that is hard to predict. */
static void add_logarithms(sieve *S)
{
    uint8_t *restrict cells = memset(S->cells, S->start, (size_t)S->length);
    const uint32_t *prime = S->prime, *first = S->roots[0], *second = S->roots[1];
    const uint8_t *logs = S->log;
    size_t length = (size_t)S->length;
    for (slong j = S->first_sieved, size = S->size; j < size; j++) {
        size_t p = prime[j], x = first[j], y = second[j];
        uint8_t logarithm = logs[j];
        for (size_t reach = p; reach <= length; reach += p, x += p, y += p) {
            cells[x] += logarithm;
            cells[y] += logarithm;
        }
        cells[FLINT_MIN(x, length)] += logarithm;
        cells[FLINT_MIN(y, length)] += logarithm;
    }
}

static slong divide_out(sieve *S, mpz_t value, slong j, slong count)
{
    for (; mpz_divisible_ui_p(value, S->prime[j]); S->columns[count++] = (uint32_t)j)
        mpz_divexact_ui(value, value, S->prime[j]);
    return count;
}

/* Lists the columns of the value at a cell, and leaves its cofactor. A word is a multiple of p
 * exactly when its product with the inverse is a possible quotient (Granlund and Montgomery). */
static slong factor_over_base(sieve *S, mpz_t value, uint32_t cell)
{
    enum { BATCH = 32 };
    slong count = 0;
    if (mpz_sgn(value) < 0)
        S->columns[count++] = 0;
    mpz_abs(value, value);
    count = divide_out(S, value, 1, count);
    for (slong l = 0; l < S->a_count; l++)
        count = divide_out(S, value, S->a_columns[l], count);
    for (slong from = 2; from < S->size; from += BATCH) {
        slong batch = FLINT_MIN(BATCH, S->size - from);
        uint32_t hits[BATCH], any = 0;
        for (slong i = 0, j = from; i < batch; i++, j++) {
            uint32_t x = cell + S->prime[j];
            hits[i] = ((x - S->roots[0][j]) * S->inverse[j] <= S->quotient[j]) |
                      ((x - S->roots[1][j]) * S->inverse[j] <= S->quotient[j]);
            any |= hits[i];
        }
        for (slong i = 0; any && i < batch; i++)
            if (hits[i])
                count = divide_out(S, value, from + i, count);
    }
    return count;
}

static bool try_cell(fmpz_t factor, sieve *S, slong cell)
{
    fmpz y = 0;
    mpz_t value;
    mpz_init(value);
    fmpz_mul_si(&y, S->a, cell - S->length / 2);
    fmpz_add(&y, &y, S->b);
    fmpz_mul(factor, &y, &y);
    fmpz_sub(factor, factor, S->kn);
    fmpz_get_mpz(value, factor);
    slong count = factor_over_base(S, value, (uint32_t)cell);
    bool found = mpz_cmp_ui(value, large_bound(S)) < 0 &&
                 congruences_add(factor, &S->found, &y, mpz_get_ui(value), S->columns, count);
    fmpz_clear(&y);
    mpz_clear(value);
    return found;
}

static bool try_marked_cells(fmpz_t factor, sieve *S)
{
    enum { BATCH = 64 };
    for (slong from = 0; from < S->length; from += BATCH) {
        uint64_t words[BATCH / 8], any = 0;
        memcpy(words, S->cells + from, BATCH);
        for (int i = 0; i < BATCH / 8; i++)
            any |= words[i] & UINT64_MAX / 0xff * MARK;
        for (slong cell = from; any && cell < from + BATCH; cell++)
            if (S->cells[cell] & MARK && try_cell(factor, S, cell))
                return true;
    }
    return false;
}

static bool sieve_with_a(fmpz_t factor, sieve *S, omf_context *ctx)
{
    for (ulong i = 0; i >> (S->a_count - 1) == 0; i++) {
        if (!ctx_poll(ctx, "quadratic sieve", S->found.rank, S->size))
            break;
        if (i > 0)
            next_b(S, i);
        add_logarithms(S);
        if (try_marked_cells(factor, S))
            return true;
    }
    return false;
}

/* The congruences cannot tell a prime of n that is in the base from one of k. */
static bool split_by_base(fmpz_t factor, const sieve *S, const fmpz_t n)
{
    for (slong j = 2; j < S->size; j++) {
        fmpz_set_ui(factor, S->prime[j]);
        if (S->sqrt[j] == 0 && fmpz_divisible(n, factor))
            return true;
    }
    return false;
}

bool integer_sieve(fmpz_t factor, const fmpz_t n, omf_context *ctx)
{
    sieve S;
    sieve_init(&S, n);
    bool found = split_by_base(factor, &S, n);
    while (!found && ctx_ok(ctx) && S.found.failures < PATIENCE && next_a(&S))
        found = sieve_with_a(factor, &S, ctx);
    sieve_clear(&S);
    return found;
}
