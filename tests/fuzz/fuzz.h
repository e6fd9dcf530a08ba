/* What the fuzzers of the text layer share. */
#ifndef OMF_TESTS_FUZZ_H
#define OMF_TESTS_FUZZ_H

#include "../unit/check.h"
#include "embedding/function.h"
#include "text/encoding.h"
#include "text/text.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Small limits keep each run short, and make the limits easy to reach. */
static inline omf_context *small_context(void)
{
    omf_context *ctx = omf_context_new();
    omf_context_set_limit(ctx, "degree", 200);
    omf_context_set_limit(ctx, "size", 3000);
    omf_context_set_limit(ctx, "nesting", 30);
    omf_context_set_limit(ctx, "field-bits", 72);
    return ctx;
}

/* A failure has a message in UTF-8 with no control character but the line feed. */
static inline void check_outcome(bool ok, const omf_context *ctx)
{
    const char *message = omf_context_message(ctx), *end = message + strlen(message);
    CHECK(ok == ctx_ok(ctx) && ok == (message == end));
    buffer again = {0};
    for (const char *at = message; at < end;) {
        uint32_t c = next_character(&at, end);
        CHECK(c == '\n' || (c >= ' ' && (c < 0x7F || c >= 0xA0)));
        append_character(&again, c);
    }
    CHECK(strcmp(buffer_text(&again), message) == 0);
    buffer_clear(&again);
}

/* What is printed reads back as the same function. */
static inline void check_round_trip(const fraction *a, const notation *N)
{
    const ring *A = &N->ring;
    omf_context *ctx = omf_context_new();
    buffer text = {0};
    fraction b = {0};
    print_fraction(&text, a, N);
    CHECK(read_fraction(&b, buffer_text(&text), N, ctx));
    if (N->coordinates != NULL) {
        fraction difference = {0};
        CHECK(function_add(&difference, a, -1, &b, N->embedding, ctx) &&
              difference.num.length == 0);
        fraction_clear(&difference, A);
    } else {
        rpoly_mul(&b.num, &b.num, &a->den, NULL, A);
        rpoly_mul(&b.den, &b.den, &a->num, NULL, A);
        CHECK(rpoly_equal(&b.num, &b.den, A));
    }
    fraction_clear(&b, A);
    buffer_clear(&text);
    omf_context_free(ctx);
}

#endif
