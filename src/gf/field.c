/* Making a field: the choice of its representation and of its thresholds. */
#include "gf/avx2.h"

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
        if (!F->has_transform) /* nor any other vector kernel */
            set_lengths(F, 32, 100, 700);
        else if (F->mod.n < FF_NARROW_PRIME_BOUND)
            set_lengths(F, 750, 48, 700);
        else
            set_lengths(F, F->small.lazy_terms >= 16 ? 500 : 100, 200, 2000);
        break;
    case FF_WORD_PRIME:
        set_lengths(F, 4, 400, 600);
        break;
    case FF_LARGE_PRIME:
        set_lengths(F, 16 + 800 / (F->words * F->words), 40 + 200 / F->words, 500);
        break;
    case FF_BINARY_TABLE:
        set_lengths(F, 4 * d * d, 16 * d * d, 2500 + 16 * d * d);
        break;
    case FF_BINARY:
        set_lengths(F, 2 * d <= FLINT_BITS ? 100 : 500, 2 * d <= FLINT_BITS ? 400 : 2000, 4000);
        break;
    case FF_ZECH_TABLE:
        length = 100 * (d - 1);
        set_lengths(F, length, 4 * length, 30 * length);
        break;
    case FF_LANES:
        set_lengths(F, 180, 320, 1500);
        break;
    case FF_COORDINATES:
        length = F->prime->representation == FF_SMALL_PRIME
                     ? FLINT_MAX(3, 48 / d)
                     : FLINT_MAX(3, 200 / d / F->prime->words);
        set_lengths(F, length, d < 48 ? 64 : 16, 500);
        break;
    }
}

static double term_cost(const ffield *F)
{
    double words = (double)F->words, degree = (double)F->degree;
    switch (F->representation) {
    case FF_SMALL_PRIME:
        return F->small.addmul_pairs != NULL ? 0.06 : F->small.lazy_terms >= 16 ? 0.25 : 1.5;
    case FF_LARGE_PRIME:
        return 2.4 * words * words;
    case FF_BINARY_TABLE:
        return F->table.nibbles != NULL ? 1 : 6;
    case FF_BINARY:
        return (F->binary.carry_less ? 3.5 : 30) * words * words;
    case FF_LANES:
        return 0.35 * degree * words;
    case FF_COORDINATES:
        return degree * degree * fmax(F->prime->term_cost, F->sums != NULL ? 1.2 : 0.6);
    default:
        return 2.6;
    }
}

/* In characteristic 2, bits are better for all but matrices. */
static slong transform_length(const ffield *F)
{
    if (!F->has_transform || F->mod.n == 2)
        return WORD_MAX;
    if (F->term_cost < 1)
        return F->small.addmul_pairs != NULL ? 256 : 96;
    return F->term_cost < 5 ? 48 : 16;
}

/* The carry-less product moves them all. */
static void choose_thresholds(ffield *F)
{
    F->term_cost = term_cost(F);
    F->transform_length = transform_length(F);
    F->lazy_sums = F->degree == 1 || F->representation == FF_COORDINATES ||
                   (F->representation == FF_BINARY && F->binary.carry_less);
    if (!F->binary.carry_less)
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
        set_lengths(F, F->words < 12 ? 16 : 4, F->words < 12 ? 200 : 32, 2000);
}

static void choose_kernels(ffield *F)
{
#ifdef FF_HAVE_AVX2
    if (!__builtin_cpu_supports("avx2"))
        return;
    F->has_transform = true;
    if (F->representation == FF_SMALL_PRIME)
        ff_use_avx2_prime(F);
    else if (ff_has_tables(F))
        ff_use_avx2_tables(F);
    else if (F->representation == FF_LANES)
        ff_use_avx2_lanes(F);
#else
    (void)F;
#endif
}

static void choose_representation(ffield *F, bool tables)
{
    if (F->mod.n == 2) {
        ff_prepare_bits(F);
        ff_init_binary(F);
        tables &= F->small_q <= CACHED_TABLE_ORDER;
    } else if (!tables && ff_fits_lanes(F)) {
        ff_init_lanes(F);
    } else {
        ff_init_coordinates(F);
    }
    if (tables)
        ff_init_tables(F);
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
    if (F->mod.n == 2)
        ff_prepare_bits(F);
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
    choose_representation(F, tables_repay(F->small_q, workload));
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

void ff_lend_crew(ffield *F, crew *C)
{
    (F->owned_prime != NULL ? F->owned_prime : F)->crew = C;
}

void ff_free(ffield *F)
{
    if (F == NULL)
        return;
    ff_free(F->owned_prime);
    fmpz_clear(F->p);
    fmpz_clear(F->q);
    flint_free(F->large.p);
    flint_free(F->modulus);
    flint_free(F->reduction);
    flint_free(F->binary.modulus);
    flint_free(F->binary.reduction);
    flint_free(F->small.inverses);
    flint_free(F->table.log);
    flint_free(F->table.exp);
    flint_free(F->table.zech);
    flint_free(F->table.nibbles);
    flint_free(F);
}
