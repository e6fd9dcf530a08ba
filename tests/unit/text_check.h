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

static inline void print_sparse(buffer *out, const mvpoly *a, const mvring *R, const notation *N)
{
    buffer_puts(out, a->length == 0 ? "0" : "");
    for (slong i = 0; i < a->length; i++) {
        buffer_puts(out, i > 0 ? " + " : "");
        bool shown = !ff_is_one(FF_AT(a->c, i, R->F), R->F) || mvpoly_term_degree(a, i, R) == 0;
        if (shown) {
            buffer_puts(out, N->gen != NULL ? "(" : "");
            print_constant(out, FF_AT(a->c, i, R->F), R->F, N->gen);
            buffer_puts(out, N->gen != NULL ? ")" : "");
        }
        for (slong v = 0; v < R->variables; v++) {
            int k = mvpoly_exponents(a, i, R)[v];
            if (k > 0)
                buffer_printf(out, "%s%s", shown ? "*" : "", N->coordinates[v]);
            if (k > 1)
                buffer_printf(out, "^%d", k);
            shown |= k > 0;
        }
    }
}

/* "x,y,z | y + x | (z)/(x)" */
static inline void print_system(buffer *out, const equations *S, const notation *N)
{
    for (slong v = 0; v < N->coordinate_count; v++)
        buffer_printf(out, "%s%s", v > 0 ? "," : "", N->coordinates[v]);
    FOR_EACH (mvfraction, a, S->items, S->count) {
        bool whole = mvpoly_total_degree(&a->den, &S->ring) == 0 && ff_is_one(a->den.c, S->ring.F);
        buffer_puts(out, whole ? " | " : " | (");
        print_sparse(out, &a->num, &S->ring, N);
        if (!whole) {
            buffer_puts(out, ")/(");
            print_sparse(out, &a->den, &S->ring, N);
            buffer_puts(out, ")");
        }
    }
}

static inline void check_bytes(const char *bytes, size_t length, const char *const *options,
                               const char *expected)
{
    omf_context *ctx = omf_context_new();
    notation N = {0};
    rpoly f = {0};
    buffer outcome = {0};
    equations system = {0};
    if (!read_equation(&N, &f, &system, bytes, length, options, ctx))
        print_failure(&outcome, ctx);
    else if (system.count > 0)
        print_system(&outcome, &system, &N);
    else
        print_rpoly(&outcome, &f, &N);
    equations_clear(&system);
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
