/* The first byte picks a field. The rest is read as a divisor, a list of places, an element, a
 * prime and a list of those. */
#include "api/api.h"
#include "fuzz.h"
#include "text/list.h"

static const char *const FIELDS[] = {
    "x^2 + 1",
    "q = 7; y^2 = x^3 + 1",
    "q = 16; y^4 + y = x^5",
    "q = 9; gen = z2; vars = t, t1; t1^2 = t",
    "q = 2^89 - 1; Y^2 = X",
    "q = (2^61 - 1)^2; modulus = a^2 + 1; y^2 = x",
    "q = 4; y^2 + y = x^3, z^2 + z = x*y",
    "q = 9; modulus = a^2 + 1; x0*x2 - x1^2, x1*x3 - x2^2, x0*x3 - x1*x2",
};
enum { FIELD_COUNT = sizeof FIELDS / sizeof *FIELDS };

static const notation *field_at(int index)
{
    static omf_field *fields[FIELD_COUNT];
    if (fields[index] == NULL) {
        omf_context *ctx = omf_context_new();
        CHECK(omf_field_parse(&fields[index], FIELDS[index], strlen(FIELDS[index]), NULL, ctx) ==
              OMF_OK);
        omf_context_free(ctx);
    }
    return &fields[index]->names;
}

static void check_term(const divisor_term *term, const notation *N, const omf_context *ctx)
{
    CHECK(FLINT_ABS(term->multiplicity) <= ctx->limits[LIMIT_MULTIPLICITY]);
    CHECK(*term->source != '\0');
    for (slong i = 0; i < term->argument_count; i++) {
        const fraction *a = &term->arguments[i];
        if (term->kind != TERM_POINT)
            check_round_trip(a, N);
        else
            CHECK(rpoly_is_one(&a->den, &N->ring) &&
                  (a->num.length == 0 || (a->num.length == 1 && a->num.c->poly.length == 1)));
    }
}

static void try_divisor(const char *text, bool is_list, const notation *N, omf_context *ctx)
{
    divisor_terms terms = {0};
    ctx_begin(ctx);
    check_outcome((is_list ? read_places : read_divisor)(&terms, text, N, ctx), ctx);
    for (slong i = 0; i < terms.count; i++)
        check_term(&terms.items[i], N, ctx);
    divisor_terms_clear(&terms, &N->ring);
}

static void try_element(const char *text, const notation *N, omf_context *ctx)
{
    fraction a = {0};
    ctx_begin(ctx);
    check_outcome(read_fraction(&a, text, N, ctx), ctx);
    if (ctx_ok(ctx))
        check_round_trip(&a, N);
    fraction_clear(&a, &N->ring);
}

static void try_prime(const char *text, const notation *N, omf_context *ctx)
{
    relem prime = {0};
    bool infinite;
    ctx_begin(ctx);
    check_outcome(read_prime(&prime, &infinite, text, N, ctx), ctx);
    CHECK(!ctx_ok(ctx) || infinite || !N->ring.op->is_zero(&prime));
    N->ring.op->clear(&prime);
}

/* What is split has no empty item, and what is decoded stays as it is when decoded again. */
static void try_list(const char *text, omf_context *ctx)
{
    buffer items = {0}, once = {0}, twice = {0};
    slong count;
    ctx_begin(ctx);
    check_outcome(split_list(&items, &count, text, ctx), ctx);
    for (const char *item = buffer_text(&items); ctx_ok(ctx) && count-- > 0;
         item += strlen(item) + 1)
        CHECK(*item != '\0');
    ctx_begin(ctx);
    if (decode_text(&once, text, strlen(text), ctx) && *once.text != '\xEF' &&
        decode_text(&twice, once.text, once.length, ctx))
        CHECK(strcmp(once.text, twice.text) == 0);
    buffer_clear(&items);
    buffer_clear(&once);
    buffer_clear(&twice);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    const notation *N = field_at(data[0] % FIELD_COUNT);
    char *text = memcpy(NEW(char, (slong)size), data + 1, size - 1);
    omf_context *ctx = small_context();
    try_divisor(text, false, N, ctx);
    try_divisor(text, true, N, ctx);
    try_list(text, ctx);
    try_element(text, N, ctx);
    try_prime(text, N, ctx);
    omf_context_free(ctx);
    flint_free(text);
    return 0;
}
