/* Runs the readers and gives the outcome as one string, so that tests are tables of strings. */
#ifndef OMF_TESTS_TEXT_CHECK_H
#define OMF_TESTS_TEXT_CHECK_H

#include "check.h"
#include "text/text.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* Appends "refused: ...", "limit: ..." or "cancelled: ...". */
static inline void print_failure(buffer *out, const omf_context *ctx)
{
    CHECK(!ctx_ok(ctx));
    buffer_printf(out, "%s: %s",
                  ctx->status == OMF_REFUSED ? "refused"
                  : ctx->status == OMF_LIMIT ? "limit"
                                             : "cancelled",
                  omf_context_message(ctx));
}

/* An expected "refused: words" or "limit: words" asks for that status and a message with those
 * words. Anything else must match exactly. Clears the outcome. */
static inline void check_outcome(buffer *outcome, const char *expected, const char *input)
{
    const char *text = buffer_text(outcome), *words = strstr(expected, ": ");
    bool agrees = words != NULL ? strncmp(text, expected, (size_t)(words - expected)) == 0 &&
                                      strstr(text, words + 2) != NULL
                                : strcmp(text, expected) == 0;
    if (!agrees)
        (void)fprintf(stderr, "input: %.200s\nexpected: %s\nfound: %.600s\n", input, expected,
                      text);
    CHECK(agrees);
    buffer_clear(outcome);
}

static inline void check_bytes(const char *bytes, size_t length, const char *const *options,
                               const char *expected)
{
    omf_context *ctx = omf_context_new();
    notation N = {0};
    rpoly f = {0};
    buffer outcome = {0};
    if (read_equation(&N, &f, &(equations){0}, bytes, length, options, ctx))
        print_rpoly(&outcome, &f, &N);
    else
        print_failure(&outcome, ctx);
    check_outcome(&outcome, expected, bytes);
    rpoly_clear(&f, &N.ring);
    notation_clear(&N);
    omf_context_free(ctx);
}

/* q is NULL for a number field, or where the text has its own. */
static inline void check_equation(const char *q, const char *text, const char *expected)
{
    check_bytes(text, strlen(text), (const char *[]){q != NULL ? "q" : NULL, q, NULL}, expected);
}

typedef struct {
    const char *q, *text, *expected;
} equation_case;

static inline void check_equations(const equation_case *cases, size_t count)
{
    for (size_t i = 0; i < count; i++)
        check_equation(cases[i].q, cases[i].text, cases[i].expected);
}

static inline notation notation_of(const char *curve_file)
{
    omf_context *ctx = omf_context_new();
    notation N = {0};
    rpoly f = {0};
    CHECK(read_equation(&N, &f, &(equations){0}, curve_file, strlen(curve_file), NULL, ctx));
    rpoly_clear(&f, &N.ring);
    omf_context_free(ctx);
    return N;
}

/* head, then count copies of the middle, then tail; released with flint_free. */
static inline char *repeated(const char *head, const char *middle, slong count, const char *tail)
{
    buffer text = {0};
    buffer_puts(&text, head);
    for (slong i = 0; i < count; i++)
        buffer_puts(&text, middle);
    buffer_puts(&text, tail);
    return buffer_take(&text);
}

#endif
