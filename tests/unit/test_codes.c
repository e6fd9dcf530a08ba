/* Codes: duality, Goppa's bound, and entries that are the values of the basis. */
#include "api/api.h"
#include "curves.h"

static omf_code *code_of(omf_divisor *G, unsigned flags, omf_context *ctx)
{
    omf_code *C;
    OK(omf_code_new(&C, G, NULL, 0, flags, ctx));
    return C;
}

static void orthogonal_and_complementary(const omf_code *C, const omf_code *dual)
{
    const ffield *F = C->field->names.constants;
    FF_TEMP(product, F);
    CHECK(C->value.dimension + dual->value.dimension == C->value.points.count);
    for (slong i = 0; i < C->value.dimension; i++) {
        for (slong j = 0; j < dual->value.dimension; j++) {
            F->op.vec_dot(product, fmatrix_at(&C->value.matrix, i, 0, F),
                          fmatrix_at(&dual->value.matrix, j, 0, F), C->value.points.count, F);
            CHECK(ff_is_zero(product, F));
        }
    }
}

/* Over all the words; a weight of 0 would show dependent rows. */
static void meets_designed_distance(const omf_code *C)
{
    const ffield *F = C->field->names.constants;
    slong n = C->value.points.count;
    ulong q = F->small_q;
    if (pow((double)q, (double)C->value.dimension) > 70000)
        return;
    ulong *word = ff_vec_new(n, F);
    FF_TEMP(digit, F);
    for (ulong message = 1; message < n_pow(q, (ulong)C->value.dimension); message++) {
        slong weight = 0;
        memset(word, 0, (size_t)(n * F->words) * sizeof(ulong));
        for (ulong rest = message, i = 0; rest > 0; rest /= q, i++) {
            ff_set_number(digit, rest % q, F);
            F->op.vec_addmul(word, fmatrix_at(&C->value.matrix, (slong)i, 0, F), n, digit, F);
        }
        for (slong j = 0; j < n; j++)
            weight += !ff_is_zero(FF_AT(word, j, F), F);
        CHECK(weight >= FLINT_MAX(C->value.designed_distance, 1));
    }
    flint_free(word);
}

static void is_in_echelon_form(const omf_code *C, omf_context *ctx)
{
    const ffield *F = C->field->names.constants;
    size_t size = (size_t)(C->value.dimension * C->value.points.count * F->words) * sizeof(ulong);
    fmatrix M;
    fmatrix_init(&M, C->value.dimension, C->value.points.count, F);
    memcpy(M.entries, C->value.matrix.entries, size);
    CHECK(fmatrix_rref(&M, NULL, F, ctx) == C->value.dimension &&
          memcmp(M.entries, C->value.matrix.entries, size) == 0);
    fmatrix_clear(&M);
}

/* The values of each basis element, found one by one through the OM engine, are a word. */
static void holds_the_values(const omf_code *dual, omf_divisor *G, omf_context *ctx)
{
    const ffield *F = G->field->names.constants;
    ulong *word = ff_vec_new(dual->value.points.count, F);
    FF_TEMP(product, F);
    omf_basis *B;
    OK(omf_riemann_roch(&B, G, ctx));
    for (slong i = 0; i < B->elements->length; i++) {
        fraction g = {0};
        basis_element(&g, B->elements, i);
        for (slong j = 0; j < dual->value.points.count; j++) {
            slong value;
            CHECK(place_value_of_fraction(&value, FF_AT(word, j, F), dual->value.points.items[j],
                                          &g, 1, ctx) &&
                  value >= 0);
            if (value > 0)
                ff_zero(FF_AT(word, j, F), F);
        }
        for (slong row = 0; row < dual->value.dimension; row++) {
            F->op.vec_dot(product, word, fmatrix_at(&dual->value.matrix, row, 0, F),
                          dual->value.points.count, F);
            CHECK(ff_is_zero(product, F));
        }
        fraction_clear(&g, &G->field->names.ring);
    }
    omf_basis_free(B);
    flint_free(word);
}

static void test_code(const char *q, const char *equation, const char *divisor, omf_context *ctx)
{
    omf_field *K = curve_of(q, equation, ctx);
    omf_divisor *G = divisor_of(K, divisor, ctx);
    omf_code *codes[] = {code_of(G, 0, ctx), code_of(G, OMF_CODE_DUAL, ctx),
                         code_of(G, OMF_CODE_SYSTEMATIC, ctx),
                         code_of(G, OMF_CODE_PARAMETERS, ctx)};
    orthogonal_and_complementary(codes[0], codes[1]);
    orthogonal_and_complementary(codes[2], codes[1]);
    meets_designed_distance(codes[0]);
    meets_designed_distance(codes[1]);
    is_in_echelon_form(codes[1], ctx);
    is_in_echelon_form(codes[2], ctx);
    holds_the_values(codes[1], G, ctx);
    CHECK(codes[3]->value.dimension == codes[0]->value.matrix.rows);
    for (int i = 0; i < 4; i++)
        omf_code_free(codes[i]);
    omf_divisor_free(G);
    omf_field_free(K);
}

int main(void)
{
    static const char *const CODES[][3] = {
        {"4", "y^2 + y = x^3", "3*inf"},
        {"4", "y^2 + y = x^3", "8*inf"},
        {"4", "y^2 + y = x^3", "30*inf"},
        {"4", "y^2 + y = x^3", "-inf"},
        {"9", "y^3 + y = x^4", "30*inf"},
        {"9", "y^3 + y = x^4", "7*(0,0)"},
        {"9", "y^3 + y = x^4", "29*inf - 2*(0,0)"},
        {"8", "x^3*y + y^3 + x", "3*(0:1:0) + 4*(0,0)"},
        {"8", "x^3*y + y^3 + x", "zeros(x^2 + x + 1)"},
        {"8", "x^3*y + y^3 + x", "K"},
        {"11", "(x^2 + y^2)^2 + 3*x^2*y - y^3", "poles(x) - (0,1)"},
        {"5", "y^4 - 2*y^3 + y^2 - 3*x^2*y + 2*x^4", "zeros(x^2 + 2) - poles(x)"},
        {"9", "(x^2 + 1)*(y^3 + y) - x^3", "2*zeros(x)"},
        {"7", "y^2 = x^6 + 1", "3*(0,1) + 2*(0,6)"},
    };
    omf_context *ctx = omf_context_new();
    for (size_t i = 0; i < sizeof CODES / sizeof *CODES; i++)
        test_code(CODES[i][0], CODES[i][1], CODES[i][2], ctx);
    omf_context_free(ctx);
    flint_cleanup();
    return 0;
}
