/* Resultants over Z. They are FLINT's, but for that of a long f with f': a sharper bound than
 * Hadamard's often halves the number of primes that it needs. */
#include "ring/integers.h"

enum { SHARP_LENGTH = 32, GRAEFFE_STEPS = 3 };

static slong norm_bits(const fmpz_poly_t f)
{
    fmpz norm = 0;
    fmpz_poly_2norm(&norm, f);
    slong bits = (slong)fmpz_bits(&norm);
    fmpz_clear(&norm);
    return bits;
}

/* Mahler's bound n^n M(f)^(2n - 2) on the discriminant. The measure M is at most the Euclidean
 * norm, and Graeffe's step squares M, which brings the two closer. */
static slong discriminant_bits(const fmpz_poly_t f)
{
    slong n = fmpz_poly_degree(f);
    fmpz_poly_t g, mirror;
    fmpz_poly_init(g);
    fmpz_poly_init(mirror);
    fmpz_poly_set(g, f);
    for (int step = 0; step < GRAEFFE_STEPS; step++) {
        fmpz_poly_set(mirror, g);
        for (slong i = 1; i <= n; i += 2)
            fmpz_neg(mirror->coeffs + i, mirror->coeffs + i);
        fmpz_poly_mul(mirror, mirror, g);
        for (slong i = 0; i <= n; i++)
            fmpz_swap(g->coeffs + i, mirror->coeffs + 2 * i);
    }
    slong bits =
        n * (slong)FLINT_BIT_COUNT((ulong)n) + ((2 * n - 2) * norm_bits(g) >> GRAEFFE_STEPS);
    fmpz_poly_clear(g);
    fmpz_poly_clear(mirror);
    return bits + 1;
}

static void resultant_with_derivative(fmpz_t r, const fmpz_poly_t f, const fmpz_poly_t derivative,
                                      omf_context *ctx)
{
    slong n = fmpz_poly_degree(f), hadamard = (n - 1) * norm_bits(f) + n * norm_bits(derivative);
    slong mahler = discriminant_bits(f) + (slong)fmpz_bits(f->coeffs + n);
    slong bits = FLINT_MIN(hadamard, mahler) + 2;
    fmpz product = 1;
    fmpz_zero(r);
    for (ulong p = UWORD(1) << (FLINT_BITS - 2);
         (slong)fmpz_bits(&product) < bits &&
         ctx_poll(ctx, "discriminant", (slong)fmpz_bits(&product), bits);) {
        nmod_poly_t a, b;
        p = n_nextprime(p, 1);
        nmod_poly_init(a, p);
        nmod_poly_init(b, p);
        fmpz_poly_get_nmod_poly(a, f);
        nmod_poly_derivative(b, a);
        if (a->length == f->length) {
            fmpz_CRT_ui(r, r, &product, nmod_poly_resultant(a, b), p, 1);
            fmpz_mul_ui(&product, &product, p);
        }
        nmod_poly_clear(a);
        nmod_poly_clear(b);
    }
    fmpz_clear(&product);
}

static bool is_derivative(const fmpz_poly_t g, const fmpz_poly_t f)
{
    fmpz_poly_t derivative;
    fmpz_poly_init(derivative);
    fmpz_poly_derivative(derivative, f);
    bool equal = fmpz_poly_equal(derivative, g);
    fmpz_poly_clear(derivative);
    return equal;
}

bool integer_resultant(relem *r, relem *first, const relem *a, slong a_length, const relem *b,
                       slong b_length, const ring *A, omf_context *ctx)
{
    (void)first;
    (void)A;
    fmpz_poly_t f = {{.coeffs = integer_array(a, a_length), .length = a_length}};
    fmpz_poly_t g = {{.coeffs = integer_array(b, b_length), .length = b_length}};
    double limbs = (double)b_length * (double)(_fmpz_vec_max_limbs(f->coeffs, a_length) + 1) +
                   (double)a_length * (double)(_fmpz_vec_max_limbs(g->coeffs, b_length) + 1);
    if (ctx_within(ctx, LIMIT_SIZE, limbs * (double)a_length, "the work of a resultant")) {
        if (a_length >= SHARP_LENGTH && is_derivative(g, f))
            resultant_with_derivative(&r->z, f, g, ctx);
        else
            _fmpz_poly_resultant(&r->z, f->coeffs, a_length, g->coeffs, b_length);
    }
    flint_free(f->coeffs);
    flint_free(g->coeffs);
    return ctx_ok(ctx);
}
