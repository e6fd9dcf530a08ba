/* Irreducibility over Z: by local degrees if they decide, and else by FLINT's factoring. */
#include "model/irreducible.h"

#include <flint/fmpz_poly_factor.h>
#include <flint/nmod_poly_factor.h>

enum {
    ROOT_PRIME = 80,     /* the primes below this are searched for a reduction without roots */
    LATTICE_DEGREE = 48, /* from here on van Hoeij's method wins, */
    FEW_FACTORS = 6,     /* unless there are no more local factors than these */
};

/* Left to itself, FLINT tries subsets of a few local factors by division, which can take seconds.
 */
static void factor_by_lattice(fmpz_poly_factor_t factors, const fmpz_poly_t f, ulong p)
{
    nmod_poly_t reduction;
    nmod_poly_factor_t local;
    nmod_poly_init(reduction, p);
    nmod_poly_factor_init(local);
    fmpz_poly_get_nmod_poly(reduction, f);
    nmod_poly_factor(local, reduction);
    fmpz_poly_factor_van_hoeij(factors, local, f, 1, p);
    nmod_poly_factor_clear(local);
    nmod_poly_clear(reduction);
}

static bool flint_finds_no_factor(const sieve *s)
{
    const model *K = s->K;
    fmpz_poly_t f;
    fmpz_poly_factor_t factors;
    fmpz_poly_init(f);
    fmpz_poly_factor_init(factors);
    for (slong i = K->n; i >= 0; i--)
        fmpz_poly_set_coeff_fmpz(f, i, &K->f.c[i].z);
    if (K->n >= LATTICE_DEGREE && s->best_prime != 0 && s->fewest > FEW_FACTORS)
        factor_by_lattice(factors, f, s->best_prime);
    else
        fmpz_poly_factor(factors, f);
    bool irreducible = factors->num == 1 && factors->exp[0] == 1;
    fmpz_poly_factor_clear(factors);
    fmpz_poly_clear(f);
    return irreducible;
}

static bool has_root_modulo(const rpoly *f, ulong p)
{
    ulong c[SMALL_DEGREE], lead = 0;
    for (slong i = 0; i < f->length; i++)
        lead = c[i] = fmpz_fdiv_ui(&f->c[i].z, p);
    bool found = lead == 0;
    for (ulong x = 0; x < p && !found; x++) {
        ulong value = 0;
        for (slong i = f->length - 1; i >= 0; i--)
            value = (value >> FLINT_BITS / 2 ? value % p : value) * x + c[i];
        found = value % p == 0;
    }
    return found;
}

/* In a small degree, roots are far cheaper to look for than factors. A reduction without one has
 * few factors, so only those are factored. */
static void try_rootless_reductions(sieve *s)
{
    int tries = 0;
    for (ulong p = 2; p < ROOT_PRIME && tries < 2 * QUICK_FIBRES && !s->proved;
         p = n_nextprime(p, 1)) {
        if (has_root_modulo(&s->K->f, p))
            continue;
        s->proved = s->K->n <= 3;
        if (!s->proved)
            try_reduction(s, &(relem){.z = (fmpz)p});
        tries++;
    }
}

void test_number_field(sieve *s, omf_context *ctx)
{
    if (s->K->n < SMALL_DEGREE) {
        try_rootless_reductions(s);
    } else {
        try_power(s, ctx);
        try_fibres(s, 2 * QUICK_FIBRES, ctx);
    }
    if (ctx_ok(ctx) && !s->proved && !flint_finds_no_factor(s))
        model_refuse_reducible(s->K, ctx);
    s->proved = true;
}
