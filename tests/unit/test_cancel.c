/* Every call can be cancelled at any poll: it reports that, leaks nothing (the address sanitizer
 * sees to it), and leaves the field able to give the same answer as a fresh one. */
#include "curves.h"

typedef omf_status (*job)(buffer *answer, omf_field *K, omf_context *ctx);

static bool count_down(void *data, const char *stage, int64_t done, int64_t total)
{
    CHECK(stage[0] != '\0' && done >= 0 && total >= 0);
    return --*(long *)data < 0;
}

static omf_status record_text(buffer *answer, char *text, omf_status status)
{
    CHECK(status == OMF_OK || text == NULL);
    buffer_puts(answer, text != NULL ? text : "");
    omf_string_free(text);
    return status;
}

static omf_status record_basis(buffer *answer, omf_basis *B, omf_status status, omf_context *ctx)
{
    CHECK((status == OMF_OK) == (B != NULL));
    for (int64_t i = 0; B != NULL && i < omf_basis_length(B); i++) {
        omf_element *g;
        char *text;
        OK(omf_basis_element(&g, B, i, ctx));
        OK(omf_element_text(&text, g, ctx));
        record_text(answer, text, OMF_OK);
        omf_element_free(g);
    }
    omf_basis_free(B);
    return status;
}

static omf_status orders(buffer *answer, omf_field *K, omf_context *ctx)
{
    omf_basis *B;
    omf_decomposition *d = NULL;
    char *text;
    omf_status status = omf_maximal_order(&B, K, OMF_FORM_HERMITE, ctx);
    if (record_basis(answer, B, status, ctx) == OMF_OK)
        status = omf_decompose(&d, K, omf_field_property(K, "q") != NULL ? "x" : "2", ctx);
    for (omf_method method = OMF_METHOD_QUOTIENTS; method <= OMF_METHOD_MAXMIN && status == OMF_OK;
         method++) {
        status = omf_local_order(
            &B, d, method, method == OMF_METHOD_QUOTIENTS ? OMF_FORM_HERMITE : OMF_FORM_REDUCED,
            ctx);
        record_basis(answer, B, status, ctx);
    }
    for (int64_t i = 0; status == OMF_OK && i < omf_decomposition_length(d); i++) {
        status = omf_decomposition_factor(&text, d, i, 30, ctx);
        if (record_text(answer, text, status) == OMF_OK) {
            status = omf_place_text(&text, omf_decomposition_place(d, i), ctx);
            record_text(answer, text, status);
        }
    }
    omf_decomposition_free(d);
    return status;
}

static omf_status spaces(buffer *answer, omf_field *K, omf_context *ctx)
{
    static const char *const DIVISORS[] = {"K", "2*poles(y) - zeros(x + 1) + K",
                                           "zeros(x^2 + 1) + poles(y)"};
    omf_status status = OMF_OK;
    for (int i = 0; i < 3 && status == OMF_OK; i++) {
        omf_divisor *D;
        omf_basis *B;
        omf_code *C = NULL;
        int64_t dimension = 0;
        status = omf_divisor_parse(&D, K, DIVISORS[i], ctx);
        if (status != OMF_OK)
            break;
        status = omf_riemann_roch(&B, D, ctx);
        if (record_basis(answer, B, status, ctx) == OMF_OK)
            status = omf_divisor_dimension(&dimension, D, ctx);
        if (status == OMF_OK && i == 2)
            status = omf_code_new(&C, D, NULL, 0, OMF_CODE_DUAL, ctx);
        buffer_printf(answer, "%ld %ld", (long)dimension,
                      C != NULL ? (long)omf_code_dimension(C) : 0);
        omf_code_free(C);
        omf_divisor_free(D);
    }
    return status;
}

static omf_status invariants(buffer *answer, omf_field *K, omf_context *ctx)
{
    fmpz_poly_t L;
    fmpz_poly_init(L);
    omf_status status = omf_curve_l_polynomial(L, K, ctx);
    for (slong i = 0; status == OMF_OK && i < L->length; i++)
        buffer_fmpz(answer, L->coeffs + i);
    fmpz_poly_clear(L);
    for (int64_t degree = 1; degree <= 2 && status == OMF_OK; degree++) {
        omf_place **places;
        int64_t count, *gaps = NULL, length = 0;
        status = omf_curve_places(&places, &count, K, degree, ctx);
        if (status == OMF_OK && count > 0)
            status = omf_place_gaps(&gaps, &length, places[0], ctx);
        for (int64_t i = 0; i < length; i++)
            buffer_printf(answer, " %ld", (long)gaps[i]);
        omf_integers_free(gaps);
        omf_places_free(places);
    }
    return status;
}

static void cancel_everywhere(job run, const char *q, const char *equation, omf_context *ctx)
{
    const char *options[] = {"q", q, NULL};
    buffer expected = {0}, answer = {0};
    omf_field *K = try_curve(q, NULL, equation, ctx);
    OK(run(&expected, K, ctx));
    omf_field_free(K);
    omf_status status = OMF_CANCELLED;
    for (long polls = 0; status == OMF_CANCELLED; polls += 1 + polls / 40) {
        long left = polls;
        omf_context_set_progress(ctx, count_down, &left);
        status = omf_field_parse(&K, equation, strlen(equation), q != NULL ? options : NULL, ctx);
        status = status == OMF_OK ? run(&answer, K, ctx) : status;
        CHECK(status == (left < 0 ? OMF_CANCELLED : OMF_OK));
        omf_context_set_progress(ctx, NULL, NULL);
        answer.length = 0;
        CHECK(K == NULL || (run(&answer, K, ctx) == OMF_OK &&
                            strcmp(buffer_text(&answer), buffer_text(&expected)) == 0));
        omf_field_free(K);
    }
    buffer_clear(&expected);
    buffer_clear(&answer);
}

int main(void)
{
    const char *curve = "(x + 1)*y^4 + x^2*y^2 + x^3*y + x^5 + 2*x^4";
    omf_context *ctx = omf_context_new();
    cancel_everywhere(orders, NULL, "3*x^6 + 4*x^4 + 16*x^3 + 32*x + 448", ctx);
    cancel_everywhere(orders, "3", curve, ctx);
    cancel_everywhere(orders, "2^111", "y^2 + x*y = x^5", ctx);
    cancel_everywhere(orders, "3", "(y^2 + x)^2 + (x^2*y + 1)^2", ctx);
    cancel_everywhere(spaces, "3", curve, ctx);
    cancel_everywhere(invariants, "3", curve, ctx);
    cancel_everywhere(orders, "3", "(y^2 + x^3)^2 + (x*y)^2", ctx);
    cancel_everywhere(spaces, "3", "y^2 = x^3 + 1/x, (y + 1)*z^2 = x + z", ctx);
    cancel_everywhere(orders, "2", "y^2 + y = x^3, z^2 + z = x", ctx);
    cancel_everywhere(invariants, "2", "x*z + y^2, y*w + z^2, x*w + y*z", ctx);
    cancel_everywhere(spaces, "3", "x^2 + y*z = 1, y^2 + z^2 = x/z", ctx);
    omf_context_free(ctx);
    flint_cleanup();
    return 0;
}
