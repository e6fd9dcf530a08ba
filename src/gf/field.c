/* Making a field: the choice of its representation and of its thresholds. */
#include "gf/carry_less.h"

enum {
    ALWAYS_TABLE_ORDER = 64,
    CACHED_TABLE_ORDER = 1 << 16, /* above this, look-ups miss the cache and repay less */
    LARGE_TABLE_ORDER = 1 << 20,  /* above this, each entry must be used many times */
    LARGE_TABLE_USES = 128,
    MAX_TABLE_ORDER = 1 << 24 /* 200 MB of tables, which only counting points repays */
};

static bool tables_repay(ulong q, slong workload)
{
    if (q == 0 || q > MAX_TABLE_ORDER)
        return false;
    if (q > LARGE_TABLE_ORDER)
        return workload / LARGE_TABLE_USES >= (slong)q;
    return q <= ALWAYS_TABLE_ORDER || workload >= (slong)(q <= CACHED_TABLE_ORDER ? q / 4 : q);
}

static void set_lengths(ffield *F, slong kronecker, slong newton, slong half_gcd)
{
    F->kronecker_length = kronecker;
    F->newton_length = newton;
    F->half_gcd_length = half_gcd;
}

/* Measured crossovers to Kronecker's product, Newton's division and the half-gcd. */
static void choose_portable_thresholds(ffield *F)
{
    slong d = F->degree, length;
    switch (F->representation) {
    case FF_SMALL_PRIME:
        if (F->mod.n < FF_NARROW_PRIME_BOUND)
            set_lengths(F, 750, 48, 700);
        else
            set_lengths(F, F->small.lazy_terms >= 16 ? 500 : 100, 200, 2000);
        break;
    case FF_WORD_PRIME:
        set_lengths(F, 4, 200, 300);
        break;
    case FF_LARGE_PRIME:
        set_lengths(F, 4, 24, 50);
        break;
    case FF_BINARY_TABLE:
    case FF_BINARY:
    case FF_ZECH_TABLE:
        length = (F->table.nibbles != NULL ? 600 : 100) * (d - 1);
        set_lengths(F, length, 4 * length, 30 * length);
        break;
    case FF_COORDINATES:
        length = FLINT_MAX(3, 48 / d);
        set_lengths(F, length, 6 * length, 50 * length);
        break;
    }
}

/* The carry-less product moves them all. */
static void choose_thresholds(ffield *F)
{
    if (F->binary.mullow == NULL)
        choose_portable_thresholds(F);
    else if (F->degree == 1)
        set_lengths(F, 200, 48, 3000);
    else if (F->table.nibbles != NULL)
        set_lengths(F, 56, 180, 2500);
    else if (2 * F->degree <= FLINT_BITS)
        set_lengths(F, 16, 60, 1000);
    else if (F->words == 1)
        set_lengths(F, 36, 600, 4000);
    else
        set_lengths(F, 16, 200, 2000);
}

static void choose_kernels(ffield *F)
{
#ifdef FF_HAVE_AVX2
    if (!__builtin_cpu_supports("avx2"))
        return;
    if (F->representation == FF_SMALL_PRIME)
        ff_use_avx2_prime(F);
    else if (ff_has_tables(F))
        ff_use_avx2_tables(F);
#else
    (void)F;
#endif
}

/* Whether the field takes the binary representation, which needs the processor's help. */
static bool choose_bits(ffield *F, bool wanted)
{
#ifdef FF_HAVE_AVX2
    if (F->mod.n == 2)
        ff_use_carry_less(F);
    if (wanted && F->binary.mullow != NULL)
        ff_init_binary(F);
#endif
    return wanted && F->binary.mullow != NULL;
}

static ffield *allocate_field(const fmpz_t p, slong degree)
{
    ffield *F = NEW(ffield, 1);
    F->degree = degree;
    fmpz_init_set(F->p, p);
    fmpz_init(F->q);
    fmpz_pow_ui(F->q, p, (ulong)degree);
    F->small_q = fmpz_bits(F->q) <= 62 ? fmpz_get_ui(F->q) : 0;
    if (fmpz_abs_fits_ui(p))
        nmod_init(&F->mod, fmpz_get_ui(p));
    ff_init_generic(F);
    return F;
}

ffield *ff_new_prime(const fmpz_t p)
{
    ffield *F = allocate_field(p, 1);
    F->prime = F;
    if (fmpz_abs_fits_ui(p))
        ff_init_word_prime(F);
    else
        ff_init_large_prime(F);
    if (fmpz_bits(p) <= FF_SMALL_PRIME_BITS)
        ff_init_small_prime(F);
    F->modulus = ff_vec_new(2, F);
    ff_one(FF_AT(F->modulus, 1, F), F);
    choose_bits(F, false);
    choose_kernels(F);
    choose_thresholds(F);
    return F;
}

ffield *ff_new_over(const ffield *prime, const ulong *modulus, slong degree, slong workload)
{
    ffield *F = allocate_field(prime->p, degree);
    F->prime = prime;
    F->modulus = ff_vec_new(degree + 1, prime);
    ff_vec_copy(F->modulus, modulus, degree + 1, prime);
    bool tables = tables_repay(F->small_q, workload);
    if (!choose_bits(F, !tables || F->small_q > CACHED_TABLE_ORDER)) {
        ff_init_coordinates(F);
        if (tables)
            ff_init_tables(F);
    }
    choose_kernels(F);
    choose_thresholds(F);
    return F;
}

ffield *ff_new(const fmpz_t p, const fmpz_poly_t modulus, slong workload)
{
    ffield *prime = ff_new_prime(p), *F = prime;
    ulong *residues = ff_vec_new(modulus->length, prime);
    for (slong i = 0; i < modulus->length; i++)
        ff_set_fmpz(FF_AT(residues, i, prime), modulus->coeffs + i, prime);
    if (modulus->length == 2) {
        ff_set(prime->modulus, residues, prime);
    } else {
        F = ff_new_over(prime, residues, modulus->length - 1, workload);
        F->owned_prime = prime;
    }
    flint_free(residues);
    return F;
}

void ff_free(ffield *F)
{
    if (F == NULL)
        return;
    ff_free(F->owned_prime);
    fmpz_clear(F->p);
    fmpz_clear(F->q);
    flint_free(F->p_limbs);
    flint_free(F->modulus);
    flint_free(F->reduction);
    flint_free(F->binary.modulus);
    flint_free(F->small.inverses);
    flint_free(F->table.log);
    flint_free(F->table.exp);
    flint_free(F->table.zech);
    flint_free(F->table.nibbles);
    flint_free(F);
}
