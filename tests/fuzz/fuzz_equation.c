/* The input is a curve file. Before it may come options, each a digit that picks the name, then the
 * value, then '|'. */
#include "fuzz.h"

enum { MAX_OPTIONS = 4 };

/* Cuts the options out of the text, and gives the rest. */
static char *split_options(const char **options, char *text)
{
    static const char *const NAMES[MAX_OPTIONS] = {"q", "modulus", "gen", "vars"};
    for (int i = 0; i < MAX_OPTIONS && *text >= '0' && *text < '0' + MAX_OPTIONS; i++) {
        char *bar = strchr(text, '|');
        if (bar == NULL)
            break;
        *bar = '\0';
        *options++ = NAMES[*text - '0'];
        *options++ = text + 1;
        text = bar + 1;
    }
    return text;
}

static void check_sorted(const mvpoly *a, const mvring *R)
{
    mvpoly sorted = {0};
    mvpoly_set(&sorted, a, R);
    mvpoly_normalise(&sorted, R);
    CHECK(mvpoly_equal(&sorted, a, R));
    for (slong i = 0; i < a->length * R->variables; i++)
        CHECK(a->exponents[i] >= 0);
    mvpoly_clear(&sorted);
}

static void check_system(const equations *S, const notation *N)
{
    CHECK(S->ring.variables == N->coordinate_count && S->ring.variables > 0 && N->base == NULL);
    FOR_EACH (mvfraction, a, S->items, S->count) {
        CHECK(a->den.length > 0);
        check_sorted(&a->num, &S->ring);
        check_sorted(&a->den, &S->ring);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *options[2 * MAX_OPTIONS + 1] = {0};
    buffer copy = {0};
    buffer_append(&copy, (const char *)data, size);
    buffer_text(&copy);
    size_t start = (size_t)(split_options(options, copy.text) - copy.text);

    omf_context *ctx = small_context();
    notation N = {0};
    fraction f = {0};
    equations system = {0};
    bool ok =
        read_equation(&N, &f.num, &system, (const char *)data + start, size - start, options, ctx);
    check_outcome(ok, ctx);
    if (system.count > 0) {
        CHECK(ok && f.num.length == 0);
        check_system(&system, &N);
    } else if (ok) {
        CHECK(rpoly_degree(&f.num) > 0 && !N.ring.op->is_zero(rpoly_lead(&f.num)));
        rpoly_monomial(&f.den, 0, &N.ring);
        check_round_trip(&f, &N);
    }
    equations_clear(&system);
    fraction_clear(&f, &N.ring);
    notation_clear(&N);
    omf_context_free(ctx);
    buffer_clear(&copy);
    return 0;
}
