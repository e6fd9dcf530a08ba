/* Dedekind's cubic field from a FLINT polynomial: 2 splits completely and divides the index. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include <omfield/omfield.h>

static void check(omf_status status, const omf_context *ctx)
{
    if (status != OMF_OK) {
        (void)fprintf(stderr, "%s\n", omf_context_message(ctx));
        exit(EXIT_FAILURE);
    }
}

int main(void)
{
    fmpz_poly_t f;
    fmpz_poly_init(f);
    fmpz_poly_set_str(f, "4  -8 -2 -1 1"); /* x^3 - x^2 - 2x - 8 */

    omf_context *ctx = omf_context_new();
    omf_field *field;
    omf_basis *order;
    check(omf_field_from_fmpz_poly(&field, f, ctx), ctx);
    check(omf_maximal_order(&order, field, OMF_FORM_HERMITE, ctx), ctx);
    printf("discriminant %s, index %s\n", omf_basis_property(order, "discriminant"),
           omf_basis_property(order, "index"));

    const char *primes[] = {"2", "3", "503"};
    for (int k = 0; k < 3; k++) {
        omf_decomposition *d;
        check(omf_decompose(&d, field, primes[k], ctx), ctx);
        printf("%s:", primes[k]);
        for (int64_t i = 0; i < omf_decomposition_length(d); i++) {
            const omf_place *ideal = omf_decomposition_place(d, i);
            printf(" (e = %" PRId64 ", f = %" PRId64 ")", omf_place_ramification_index(ideal),
                   omf_place_residue_degree(ideal));
        }
        puts("");
        omf_decomposition_free(d);
    }

    omf_basis_free(order);
    omf_field_free(field);
    omf_context_free(ctx);
    fmpz_poly_clear(f);
    return 0;
}
