/* Huge input: what is within the limits is read, and what is not fails before any heavy work. */
#include "text_check.h"

static const equation_case EXCESSIVE[] = {
    {NULL, "x^99999999999999999999", "limit: 'degree'"},
    {NULL, "x99999999999999999999 + x", "limit: 'degree'"},
    {NULL, "x^-1000001 + 1", "limit: 'degree'"},
    {NULL, "x^600000 + x^-600000", "limit: 'degree'"},
    {NULL, "(x^4294967296)^4294967296", "limit: 'degree'"},
    {NULL, "x^9^9^9^9", "limit: 'degree'"},
    {NULL, "x^((9^9^9)^0)", "limit: 'degree'"},
    {NULL, "x + 9^(9^12)", "limit: 'size'"},
    {NULL, "(x + 1)^1000000", "limit: 'size'"},
    {"7", "y + 9^(9^12)", "limit: 'size'"},
    {"7", "(x+y+1)^100000000", "limit: 'degree'"},
    {"7", "(x+y+1)^7000*(x+y+2)^7000", "limit: 'size'"},
    {"7", "(x+y+1)^7000 + x^9999999", "limit: 'degree'"},
    {"7", "x^999999*y^999999 + 1", "limit: 'size'"},
    {"7", "x^999999*y^999999", "limit: 'size'"},
    {"7", "(y^99999 + 1)/(x^400*y + 1)", "limit: 'degree'"},
    {"4", "y + a^999999999999999999*a^999999999999999999*a^999999999999999999", "limit: 'degree'"},
    {"2^1000000000", "y", "limit: 'field-bits'"},
    {"GF(2, 1000000000)", "y", "limit: 'field-bits'"},
    {"2^4423 - 1", "y", "limit: 'prime-bits'"},
};

static void check_repeated(const char *q, const char *head, const char *middle, slong count,
                           const char *tail, const char *expected)
{
    char *text = repeated(head, middle, count, tail);
    check_equation(q, text, expected);
    flint_free(text);
}

static void test_long_texts(void)
{
    check_repeated("7", "", "(", 1000000, "y", "limit: 'nesting'");
    check_repeated("7", "", "-", 1000000, "y", "limit: 'nesting'");
    check_repeated("7", "y", "^1", 1000000, "", "limit: 'nesting'");
    check_repeated("7", "1", "*(x + y + 1)", 100000, "", "limit: 'size'");
    check_repeated("7", "1", "+ 1/(x + y) + 1/(x - y)", 100000, "", "limit: 'size'");
    check_repeated("7", "x", " + 2*x^5000*y^900", 300000, "", "2*x^5000*y^900 + x");
    check_repeated("4", "x", " + (a + 1)*x^5000*y", 100001, "", "(a + 1)*x^5000*y + x");
    check_repeated("7", "y", "*x", 500000, "", "x^500000*y");
    check_repeated("2", "y", "*(x + 1)", 1 << 14, "", "x^16384*y + y");
    check_repeated(NULL, "1", " + x^50000/3", 60000, "", "20000*x^50000 + 1");
    check_repeated(NULL, "x - 10^1000000 + ", "9", 1000000, "", "x - 1");
}

/* The greatest nesting that can be allowed must fit on the stack. */
static void test_deepest_nesting(void)
{
    omf_context *ctx = omf_context_new();
    CHECK(omf_context_set_limit(ctx, "nesting", 2000) == OMF_OK);
    char *opened = repeated("", "(", 2000, "x"), *text = repeated(opened, ")", 2000, "");
    notation N = notation_of("x");
    fraction a = {0};
    CHECK(read_fraction(&a, text, &N, ctx) && a.num.length == 2);
    fraction_clear(&a, &N.ring);
    notation_clear(&N);
    flint_free(opened);
    flint_free(text);
    omf_context_free(ctx);
}

static bool cancel_after(void *data, const char *stage, int64_t done, int64_t total)
{
    (void)stage, (void)done, (void)total;
    return (*(slong *)data)-- <= 0;
}

/* Under a leak checker this visits every way out of the evaluator. */
static void test_cancellation_at_every_poll(void)
{
    const char *text = "q = 9; (x + y)^5*(y^2 - 1)/(y + 1) + a/(x + 1)^2 + x^(2^3)/(x^2 - 1)";
    bool ok = false;
    for (slong polls = 0; !ok; polls++) {
        omf_context *ctx = omf_context_new();
        slong left = polls;
        omf_context_set_progress(ctx, cancel_after, &left);
        notation N = {0};
        rpoly f = {0};
        ok = read_equation(&N, &f, &(equations){0}, text, strlen(text), NULL, ctx);
        CHECK(ctx->status == (ok ? OMF_OK : OMF_CANCELLED) && (!ok || polls > 10));
        rpoly_clear(&f, &N.ring);
        notation_clear(&N);
        omf_context_free(ctx);
    }
}

int main(void)
{
    check_equations(EXCESSIVE, COUNT(EXCESSIVE));
    test_long_texts();
    test_deepest_nesting();
    test_cancellation_at_every_poll();
    flint_cleanup_master();
    return 0;
}
