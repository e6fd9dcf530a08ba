/* Irreducibility from local degrees: the degree of a factor is a sum of some of them, at every
 * prime. FLINT's bivariate factoring is avoided, as it aborts on some inputs before version 3.5. */
#include "model/irreducible.h"

#include "model/place.h"

enum {
    ALL_FIBRES = 16,
    DEAR_FIBRE = 1000,   /* a degree over F_q past which factoring costs more than it can save */
    BITS_FOR_SQUARE = 4, /* up to this n^2 for a bit of q, a discriminant is cheaper than fibres */
    SMALL_PRIME = 128,   /* over Z, the primes below this are searched for a power */
};

/* A place of degree 1, or places of coprime degrees, also save finding the constant field. */
static bool settled(const sieve *s)
{
    return s->proved && (s->K->F == NULL || s->K->degree_gcd == 1);
}

static void start_prime(sieve *s)
{
    memset(s->sums, 0, (size_t)(s->K->n + 1) * sizeof(bool));
    s->sums[0] = true;
}

static void add_local_degree(sieve *s, slong local_degree, slong place_degree)
{
    for (slong d = s->K->n; d >= local_degree; d--)
        s->sums[d] |= s->sums[d - local_degree];
    s->K->degree_gcd = (slong)n_gcd((ulong)s->K->degree_gcd, (ulong)place_degree);
}

static void finish_prime(sieve *s)
{
    s->proved = true;
    for (slong d = 1; d < s->K->n; d++) {
        s->possible[d] &= s->sums[d];
        s->proved &= !s->possible[d];
    }
}

/* f is squarefree. The decomposition stays with the field. */
static void try_decomposition(sieve *s, fibre *X, omf_context *ctx)
{
    place_list places = {0};
    if (fibre_places(&places, X, ctx)) {
        start_prime(s);
        FOR_EACH (omf_place *, P, places.items, places.count)
            add_local_degree(s, (*P)->e * (*P)->f, place_degree(*P));
        finish_prime(s);
    }
    flint_free((void *)places.items);
}

static void squarefree_parts(fpoly_factors *parts, fibre *X, sieve *s)
{
    fpoly reduction = {0};
    fibre_reduction(&reduction, X);
    fpoly_squarefree(parts, &reduction, X->local.k.field);
    s->squarefree |= parts->count == 1 && parts->items[0].exponent == 1;
    fpoly_clear(&reduction);
}

/* FLINT's recombination needs a squarefree reduction that keeps the first and last terms. */
static bool suits_lattice(const fibre *X, const fpoly_factors *parts)
{
    return parts->count == 1 && parts->items[0].exponent == 1 && X->lead_valuation == 0 &&
           !fmpz_divisible(&X->model->f.c->z, &X->prime.z);
}

/* Without the OM engine: the local degrees at a factor of the reduction are multiples of its own.
 */
void try_reduction(sieve *s, const relem *prime)
{
    fibre *X = fibre_new(s->K, prime);
    fpoly_factors parts = {0}, products = {0};
    squarefree_parts(&parts, X, s);
    slong count = 0;
    start_prime(s);
    FOR_EACH (struct fpoly_factor, part, parts.items, parts.count) {
        fpoly_distinct_degree(&products, &part->poly, X->local.k.field);
        FOR_EACH (struct fpoly_factor, p, products.items, products.count)
            for (slong d = 0; d < part->exponent * fpoly_degree(&p->poly);
                 d += p->exponent, count++)
                add_local_degree(s, p->exponent, part->exponent == 1 ? p->exponent * X->degree : 0);
    }
    finish_prime(s);
    if (s->K->F == NULL && suits_lattice(X, &parts) && (s->best_prime == 0 || count <= s->fewest)) {
        s->best_prime = fmpz_get_ui(&prime->z);
        s->fewest = count;
    }
    fpoly_factors_clear(&parts);
    fpoly_factors_clear(&products);
    fibre_free(X);
}

/* Whether the reduction has no simple factor. */
static bool is_power_at(sieve *s, const relem *prime)
{
    fibre *X = fibre_new(s->K, prime);
    fpoly_factors parts = {0};
    squarefree_parts(&parts, X, s);
    bool power = parts.items[0].exponent > 1 && X->scale == 0;
    fpoly_factors_clear(&parts);
    fibre_free(X);
    return power;
}

/* The next monic irreducible polynomial, counting by the digits of its coefficients in base q. */
static void next_polynomial(relem *prime, ulong *counter, const ffield *F)
{
    ulong q = F->small_q != 0 ? F->small_q : UWORD_MAX;
    FF_TEMP(digit, F);
    do {
        prime->poly.length = 0;
        for (ulong rest = ++*counter; rest > 0; rest = (rest - 1) / q) {
            ff_set_number(digit, (rest - 1) % q, F);
            fpoly_resize(&prime->poly, prime->poly.length + 1, F);
            ff_set(fpoly_lead(&prime->poly, F), digit, F);
        }
        ff_one(digit, F);
        fpoly_set_coeff(&prime->poly, prime->poly.length, digit, F);
    } while (!fpoly_is_irreducible(&prime->poly, F));
}

/* Over F_q the primes thin out, as those of least degree are often all special. */
static void next_prime(relem *prime, ulong *counter, const model *K)
{
    if (K->F == NULL) {
        *counter = n_nextprime(*counter, 1);
        fmpz_set_ui(&prime->z, *counter);
    } else {
        next_polynomial(prime, counter, K->F);
        *counter += *counter / 2;
    }
}

void try_fibres(sieve *s, int count, omf_context *ctx)
{
    relem prime = {0};
    for (int i = 0; i < count && !settled(s) && ctx_poll(ctx, "irreducibility", 0, 0); i++) {
        next_prime(&prime, &s->counter, s->K);
        if (s->K->F != NULL && prime.poly.length > 2 && prime.poly.length * s->K->n > DEAR_FIBRE)
            break;
        try_reduction(s, &prime);
    }
    s->K->A->op->clear(&prime);
}

/* Looks for a prime that shows f to be squarefree, and for one at which f is a power. That one is
 * likely to be asked about later, and to have few primes above it. */
void try_power(sieve *s, omf_context *ctx)
{
    model *K = s->K;
    relem prime = {0};
    fibre *power = NULL;
    ulong counter = 0;
    bool search = K->F == NULL && K->n >= SMALL_DEGREE;
    for (int i = 0; search ? counter < SMALL_PRIME : i < ALL_FIBRES && !s->squarefree; i++) {
        next_prime(&prime, &counter, K);
        if (is_power_at(s, &prime) && power == NULL && K->n >= SMALL_DEGREE)
            power = model_fibre(K, &prime);
        search &= power == NULL;
    }
    if (power != NULL && s->squarefree)
        try_decomposition(s, power, ctx);
    K->A->op->clear(&prime);
}

/* Where theta = y/x^scale has distinct values at infinity, two factors over any field of constants
 * have a resultant of degree at least scale (n - 1), which divides the index. */
static void try_index(sieve *s, omf_context *ctx)
{
    model *K = s->K;
    fibre *X = model_fibre(K, NULL);
    const singular_locus *S = &K->singular;
    if (K->n * K->n * X->scale <= BITS_FOR_SQUARE * (slong)fmpz_bits(K->F->q) &&
        model_is_monic(K) && fibre_is_squarefree(X) && model_singular_primes(K, ctx) &&
        S->primes.count == 0 && fpoly_degree(&S->nodes.poly) < X->scale * (K->n - 1)) {
        s->proved = true;
        K->degree_gcd = 1;
    }
}

static void test_curve(sieve *s, omf_context *ctx)
{
    model *K = s->K;
    if (!K->inseparable)
        try_power(s, ctx);
    /* An irreducible f is prime to whichever of its derivatives is not zero. */
    if (!s->squarefree && model_discriminant(K, ctx) &&
        K->A->op->is_zero(&K->singular.discriminant))
        model_refuse_reducible(K, ctx);
    if (K->F->small_q != 0)
        try_fibres(s, QUICK_FIBRES, ctx);
    else if (ctx_ok(ctx) && !K->inseparable)
        try_index(s, ctx);
    if (ctx_ok(ctx) && !settled(s))
        try_decomposition(s, model_fibre(K, NULL), ctx);
    if (!K->inseparable)
        try_fibres(s, s->proved ? QUICK_FIBRES : ALL_FIBRES, ctx);
}

/* An equation without x defines an extension of the constants. */
static void test_constants(sieve *s, omf_context *ctx)
{
    fpoly reduction = {0};
    fibre_reduction(&reduction, model_fibre(s->K, NULL));
    s->proved = fpoly_is_irreducible(&reduction, s->K->F) || model_refuse_reducible(s->K, ctx);
    fpoly_clear(&reduction);
}

bool model_test_irreducibility(bool *proved, model *K, omf_context *ctx)
{
    sieve s = {K, NEW(bool, K->n + 1), NEW(bool, K->n + 1), .proved = K->n == 1};
    memset(s.possible, true, (size_t)(K->n + 1) * sizeof(bool));
    if (K->n == 1)
        K->degree_gcd = 1;
    else if (K->A->op->is_zero(K->f.c))
        model_refuse_reducible(K, ctx);
    else if (K->F == NULL)
        test_number_field(&s, ctx);
    else
        (greatest_length(&K->f) > 1 ? test_curve : test_constants)(&s, ctx);
    *proved = s.proved;
    flint_free(s.possible);
    flint_free(s.sums);
    return ctx_ok(ctx);
}

bool model_refuse_reducible(const model *K, omf_context *ctx)
{
    return ctx_refuse(ctx, "the equation is reducible over %s; give one irreducible factor",
                      K->F != NULL ? "F_q" : "the rationals");
}
