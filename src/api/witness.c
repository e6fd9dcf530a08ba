/* Functions in factored form, for principal divisors too large to have one written out. */
#include "api/classes.h"

struct omf_witness {
    omf_field *field;
    factored_function product; /* on the model */
};

/* Uses the divisor up. */
static omf_status deliver_witness(omf_witness **result, omf_field *field, long_divisor *D,
                                  omf_context *ctx)
{
    omf_witness *witness = NEW(omf_witness, 1);
    ideal reduced = {0};
    fmpz_t degree;
    fmpz_init(degree);
    long_divisor_degree(degree, D);
    witness->field = field;
    jacobian *J = ctx_ok(ctx) && fmpz_is_zero(degree) ? jacobian_of(field, ctx) : NULL;
    bool principal = J != NULL && class_of_divisor(&reduced, &witness->product, D, J->R, ctx) &&
                     class_is_zero(&reduced);
    *result = principal ? witness : NULL;
    if (!principal)
        omf_witness_free(witness);
    ideal_clear(&reduced);
    long_divisor_clear(D);
    fmpz_clear(degree);
    return ctx->status;
}

omf_status omf_witness_from_places(omf_witness **result, omf_field *curve, omf_place *const *places,
                                   const fmpz *multiplicities, int64_t count, omf_context *ctx)
{
    long_divisor D = {0};
    ctx_begin(ctx);
    if (require_curve(curve, ctx) && require_count(count, ctx))
        for (slong i = 0; i < count && require_same(curve, owner_of(places[i]), ctx); i++)
            fmpz_set(long_divisor_append(&D, places[i]), multiplicities + i);
    return deliver_witness(result, curve, &D, ctx);
}

omf_status omf_witness_parse(omf_witness **result, omf_field *curve, const char *a, const char *b,
                             omf_context *ctx)
{
    long_divisor D = {0};
    ctx_begin(ctx);
    if (require_curve(curve, ctx) && long_divisor_add_named(&D, 1, a, &curve->names, ctx))
        long_divisor_add_named(&D, -1, b, &curve->names, ctx);
    return deliver_witness(result, curve, &D, ctx);
}

int64_t omf_witness_length(const omf_witness *witness)
{
    return witness->product.count;
}

omf_status omf_witness_factor(omf_element **function, fmpz_t exponent, const omf_witness *witness,
                              int64_t i, omf_context *ctx)
{
    fraction copy = {0};
    ctx_begin(ctx);
    if (require_index(i, witness->product.count, ctx)) {
        fraction_set(&copy, witness->product.factors + i, model_of(witness->field)->A);
        fmpz_set(exponent, witness->product.exponents + i);
    }
    return deliver_from_model(function, witness->field, &copy, ctx);
}

void omf_witness_free(omf_witness *witness)
{
    if (witness != NULL)
        factored_function_clear(&witness->product, model_of(witness->field)->A);
    flint_free(witness);
}
