/* A curve over F_9 and a point on it from FLINT's objects, and functions and a series as such. */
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

static const char *names[] = {"x", "y", "a"};

/* y^2 = x^3 + a x + 1 over F_3[a]/(a^2 + 1). */
static omf_field *make_curve(const fmpz_mpoly_ctx_t ring, omf_context *ctx)
{
    omf_field *curve;
    fmpz_t p = {3};
    fmpz_poly_t modulus;
    fmpz_mpoly_t f;
    fmpz_poly_init(modulus);
    fmpz_poly_set_coeff_si(modulus, 2, 1);
    fmpz_poly_set_coeff_si(modulus, 0, 1);
    fmpz_mpoly_init(f, ring);
    fmpz_mpoly_set_str_pretty(f, "y^2 - x^3 - a*x - 1", names, ring);
    check(omf_field_from_fmpz_mpoly(&curve, f, 1, ring, p, modulus, names, ctx), ctx);
    fmpz_mpoly_clear(f, ring);
    fmpz_poly_clear(modulus);
    return curve;
}

/* The place at (0, 1). */
static omf_place *make_place(omf_field *curve, omf_context *ctx)
{
    omf_place *place;
    fmpz_poly_struct point[2];
    fmpz_poly_init(point);
    fmpz_poly_init(point + 1);
    fmpz_poly_one(point + 1);
    check(omf_place_from_point(&place, curve, point, 2, ctx), ctx);
    fmpz_poly_clear(point);
    fmpz_poly_clear(point + 1);
    return place;
}

static void show(const omf_element *g, omf_place *place, const fmpz_mpoly_ctx_t ring,
                 omf_context *ctx)
{
    fmpz_mpoly_t numerator, denominator;
    fmpz_poly_mat_t series;
    int64_t valuation;
    fmpz_mpoly_init(numerator, ring);
    fmpz_mpoly_init(denominator, ring);
    fmpz_poly_mat_init(series, 0, 0);
    check(omf_element_get_fmpz_mpoly(numerator, denominator, g, ring, ctx), ctx);
    check(omf_place_series(series, &valuation, place, g, 3, ctx), ctx);

    fmpz_mpoly_print_pretty(numerator, names, ring);
    printf(" over ");
    fmpz_mpoly_print_pretty(denominator, names, ring);
    printf(", from t^%d on:", (int)valuation);
    for (slong i = 0; i < fmpz_poly_mat_nrows(series); i++) {
        printf(" ");
        fmpz_poly_print_pretty(fmpz_poly_mat_entry(series, i, 0), "a");
    }
    printf("\n");

    fmpz_poly_mat_clear(series);
    fmpz_mpoly_clear(numerator, ring);
    fmpz_mpoly_clear(denominator, ring);
}

int main(void)
{
    omf_context *ctx = omf_context_new();
    fmpz_mpoly_ctx_t ring;
    fmpz_mpoly_ctx_init(ring, 3, ORD_LEX);
    omf_field *curve = make_curve(ring, ctx);
    omf_place *place = make_place(curve, ctx);

    omf_divisor *divisor;
    omf_basis *basis;
    check(omf_divisor_from_places(&divisor, curve, &place, (int64_t[]){2}, 1, ctx), ctx);
    check(omf_riemann_roch(&basis, divisor, ctx), ctx);
    for (int64_t i = 0; i < omf_basis_length(basis); i++) {
        omf_element *g;
        check(omf_basis_element(&g, basis, i, ctx), ctx);
        show(g, place, ring, ctx);
        omf_element_free(g);
    }

    omf_basis_free(basis);
    omf_divisor_free(divisor);
    omf_field_free(curve);
    fmpz_mpoly_ctx_clear(ring);
    omf_context_free(ctx);
    return 0;
}
