/* The order at an unfactored N against the OM engine at its primes. They are small here, so that
 * non-units and unlucky generators are common. */
#include "curves.h"
#include "model/bases.h"
#include "model/unramified.h"

static const ulong PRIMES[] = {5, 11, 13, 17, 101, 103, 1009};

/* A product of powers of x - r and x^2 - r, with the r close together, and then disturbed. */
static void clustered_equation(rpoly *f, const fmpz_t N, flint_rand_t state, const ring *A)
{
    rpoly factor = {0};
    fmpz step = 0;
    rpoly_monomial(f, 0, A);
    for (ulong clusters = 1 + n_randint(state, 2); clusters > 0; clusters--) {
        rpoly_monomial(&factor, 1 + (slong)n_randint(state, 2), A);
        fmpz_randm(&factor.c->z, state, N);
        for (ulong roots = 1 + clusters % 2 + n_randint(state, 2); roots > 0; roots--) {
            fmpz_pow_ui(&step, N, 1 + n_randint(state, 3));
            fmpz_addmul_ui(&factor.c->z, &step, 1 + n_randint(state, 30));
            rpoly_mul(f, f, &factor, NULL, A);
        }
    }
    fmpz_pow_ui(&step, N, 1 + n_randint(state, 12));
    fmpz_addmul_ui(&f->c->z, &step, 1 + n_randint(state, 30));
    rpoly_clear(&factor, A);
    fmpz_clear(&step);
}

/* The elements are integral at p, have the engine's index, and p is unramified. */
static void check_at(const triangular *T, model *K, ulong p, omf_context *ctx)
{
    relem prime = {.z = (fmpz)p};
    om_primes primes;
    slong index;
    CHECK(fibre_primes(&primes, &index, model_fibre(K, &prime), ctx));
    for (slong i = 0; i < T->n; i++) {
        slong exponent = K->A->op->remove(NULL, T->denominators + i, &prime, K->A), value;
        index -= exponent;
        for (slong j = 0; j < primes.count && exponent > 0; j++) {
            CHECK(rpoly_degree(T->numerators + i) == K->n - T->n + i);
            CHECK(om_prime_value(&value, NULL, primes.items[j], T->numerators + i, exponent, ctx));
            CHECK(value >= exponent);
        }
    }
    CHECK(index == 0);
    place_list places = {0};
    CHECK(fibre_places(&places, model_fibre(K, &prime), ctx));
    FOR_EACH (omf_place *, P, places.items, places.count)
        CHECK((*P)->e == 1);
    flint_free((void *)places.items);
    flint_free((void *)primes.items);
}

static part_outcome check_case(ulong p, ulong q, flint_rand_t state, omf_context *ctx)
{
    ring Z = ring_of_integers();
    relem N = {.z = (fmpz)(p * q * (n_randint(state, 4) == 0 ? q : 1))};
    fmpz factor = 0;
    rpoly f = {0};
    triangular T = {0};
    part_outcome outcome = PART_OPEN;
    clustered_equation(&f, &N.z, state, &Z);
    model *K = model_new(NULL, &f, NULL);
    CHECK(model_discriminant(K, ctx));
    if (!fmpz_is_zero(&K->singular.discriminant.z)) {
        slong weight = Z.op->remove(NULL, &K->singular.discriminant, &N, &Z);
        outcome = unramified_order(&T, &factor, &K->f, &N.z, weight, &Z, ctx);
    }
    CHECK(ctx_ok(ctx));
    if (outcome == PART_SPLIT)
        CHECK(factor > 1 && factor < N.z && N.z % factor == 0);
    for (int i = 0; i < 2 && outcome == PART_SETTLED; i++)
        check_at(&T, K, i == 0 ? p : q, ctx);
    triangular_clear(&T, &Z);
    rpoly_clear(&f, &Z);
    model_free(K);
    return outcome;
}

static bool count_down(void *data, const char *stage, int64_t done, int64_t total)
{
    CHECK(stage[0] != '\0' && done >= 0 && total >= 0);
    return --*(long *)data < 0;
}

/* Stopped at each poll in turn, the same field still gets its order. */
static void test_cancellation(omf_context *ctx)
{
    omf_field *K = curve_of(
        NULL, "((x - 1)^2 - 3*(2^89 - 1)^2*(2^61 - 1)^4)^2 - 2*(2^89 - 1)^4*(2^61 - 1)^8", ctx);
    omf_basis *B = NULL;
    for (long polls = 0; B == NULL; polls++) {
        long left = polls;
        ctx->hook = count_down;
        ctx->hook_data = &left;
        omf_status status = omf_maximal_order(&B, K, OMF_FORM_HERMITE, ctx);
        CHECK(status == (B != NULL ? OMF_OK : OMF_CANCELLED));
    }
    ctx->hook = NULL;
    CHECK(strcmp(omf_basis_property(B, "discriminant"), "7168") == 0);
    omf_basis_free(B);
    omf_field_free(K);
}

int main(void)
{
    enum { COUNT = sizeof PRIMES / sizeof *PRIMES };
    omf_context *ctx = omf_context_new();
    flint_rand_t state;
    slong outcomes[3] = {0};
    flint_rand_init(state);
    for (int round = 0; round < 3000; round++) {
        ulong i = n_randint(state, COUNT), j = (i + 1 + n_randint(state, COUNT - 1)) % COUNT;
        outcomes[check_case(PRIMES[i], PRIMES[j], state, ctx)]++;
    }
    CHECK(outcomes[PART_OPEN] > 200 && outcomes[PART_SPLIT] > 200 && outcomes[PART_SETTLED] > 200);
    test_cancellation(ctx);
    flint_rand_clear(state);
    omf_context_free(ctx);
    flint_cleanup_master();
    return 0;
}
