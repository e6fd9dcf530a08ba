/* Fields of every representation, each beside FLINT's version of it. */
#ifndef OMF_TESTS_SAMPLE_FIELDS_H
#define OMF_TESTS_SAMPLE_FIELDS_H

#include "check.h"
#include "poly/fpoly.h"

#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fq.h>
#include <flint/fq_poly.h>

typedef struct {
    ffield *F;
    fq_ctx_t reference;
    flint_rand_t state;
} sample;

static inline void sample_init(sample *s, const char *prime, slong degree, slong workload)
{
    fmpz_t p;
    fmpz_poly_t modulus;
    fmpz_mod_ctx_t residues;
    fmpz_mod_poly_t reduced;
    fmpz_init(p);
    fmpz_set_str(p, prime, 10);
    fmpz_poly_init(modulus);
    ff_standard_modulus(modulus, p, degree, NULL);
    s->F = ff_new(p, modulus, workload);
    fmpz_mod_ctx_init(residues, p);
    fmpz_mod_poly_init(reduced, residues);
    fmpz_mod_poly_set_fmpz_poly(reduced, modulus, residues);
    fq_ctx_init_modulus(s->reference, reduced, residues, "a");
    flint_rand_init(s->state);
    fmpz_mod_poly_clear(reduced, residues);
    fmpz_mod_ctx_clear(residues);
    fmpz_poly_clear(modulus);
    fmpz_clear(p);
}

static inline void sample_clear(sample *s)
{
    ff_free(s->F);
    fq_ctx_clear(s->reference);
    flint_rand_clear(s->state);
}

static inline void for_each_sample(void (*test)(sample *))
{
    static const struct {
        const char *p;
        slong degree, workload;
    } FIELDS[] = {
        {"2", 1, 0},
        {"3", 1, 0},
        {"101", 1, 0},
        {"2887", 1, 0},
        {"65521", 1, 0},
        {"1073741827", 1, 0},
        {"2147483647", 1, 0},
        {"18446744073709551557", 1, 0},
        {"18446744073709551629", 1, 0},
        {"1099511627689", 1, 0},
        {"340282366920938463463374607431768211297", 1, 0},
        {"6277101735386680763835789423207666416083908700390324961279", 1, 0},
        {"57896044618658097711785492504343953926634992332820282019728792003956564819949", 1, 0},
        {"39402006196394479212279040100143613805079739270465446667948293404245721771497210611414266"
         "254884915640806627990306499",
         1, 0},
        {"72683872429560689054932380788800453435364136068731806028149019918061232816673077268639638"
         "3698676545930088884461843637361053498018365439",
         1, 0},
        {"2", 2, 0},
        {"2", 8, WORD_MAX},
        {"2", 11, WORD_MAX},
        {"3", 2, 0},
        {"7", 4, WORD_MAX},
        {"2", 9, 0},
        {"2", 24, 0},
        {"2", 32, 0},
        {"65521", 2, 0},
        {"536870909", 3, 0},
        {"3", 13, 0},
        {"127", 4, 0},
        {"7", 32, 0},
        {"1009", 9, 0},
        {"3", 65, 0},
        {"2", 270, 0},
        {"3", 18, 0},
        {"2", 33, 0},
        {"2", 64, 0},
        {"2", 65, 0},
        {"2", 131, 0},
        {"3", 49, 0},
        {"4294967311", 2, 0},
        {"340282366920938463463374607431768211297", 2, 0},
    };
    for (size_t i = 0; i < sizeof FIELDS / sizeof FIELDS[0]; i++) {
        sample s;
        sample_init(&s, FIELDS[i].p, FIELDS[i].degree, FIELDS[i].workload);
        test(&s);
        sample_clear(&s);
    }
    flint_cleanup();
}

static inline slong random_below(sample *s, slong bound)
{
    return (slong)n_randint(s->state, (ulong)bound);
}

/* Often 0 or -1, the extremes of the unreduced sums. */
static inline void random_vector(ulong *r, slong n, sample *s)
{
    slong style = random_below(s, 6);
    for (slong i = 0; i < n; i++)
        if (style == 0 || (style == 1 && random_below(s, 4) > 0))
            ff_set_si(FF_AT(r, i, s->F), style - 1, s->F);
        else
            ff_random(FF_AT(r, i, s->F), s->state, s->F);
}

static inline void random_polynomial(fpoly *r, slong max_length, sample *s)
{
    r->length = 0;
    fpoly_resize(r, random_below(s, max_length + 1), s->F);
    random_vector(r->c, r->length, s);
    fpoly_normalise(r, s->F);
}

#endif
