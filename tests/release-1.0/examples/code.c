/* A Riemann-Roch basis on the Hermitian curve over F_4, and the code that it gives. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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
    const char *equation = "y^2 + y = x^3";
    const char *options[] = {"q", "4", NULL};
    omf_context *ctx = omf_context_new();
    omf_field *curve;
    omf_divisor *divisor;
    check(omf_field_parse(&curve, equation, strlen(equation), options, ctx), ctx);
    check(omf_divisor_parse(&divisor, curve, "4*inf", ctx), ctx);

    omf_basis *basis;
    check(omf_riemann_roch(&basis, divisor, ctx), ctx);
    for (int64_t i = 0; i < omf_basis_length(basis); i++) {
        omf_element *function;
        char *text;
        check(omf_basis_element(&function, basis, i, ctx), ctx);
        check(omf_element_text(&text, function, ctx), ctx);
        puts(text);
        omf_string_free(text);
        omf_element_free(function);
    }

    omf_code *code;
    check(omf_code_new(&code, divisor, NULL, 0, OMF_CODE_SYSTEMATIC, ctx), ctx);
    printf("[%" PRId64 ", %" PRId64 ", >= %" PRId64 "]\n", omf_code_length(code),
           omf_code_dimension(code), omf_code_designed_distance(code));
    for (int64_t i = 0; i < omf_code_dimension(code); i++) {
        const char *row;
        size_t length;
        check(omf_code_format_row(&row, &length, code, i, ", ", ctx), ctx);
        printf("%.*s\n", (int)length, row);
    }

    omf_code_free(code);
    omf_basis_free(basis);
    omf_divisor_free(divisor);
    omf_field_free(curve);
    omf_context_free(ctx);
    return 0;
}
