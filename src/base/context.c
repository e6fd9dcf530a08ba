#include "base/context.h"

#include <stdarg.h>

enum { MAX_THREADS = 1024 };

static const struct {
    const char *name;
    int64_t standard, greatest; /* greatest keeps every product formed from it within 64 bits */
    const char *description;
} LIMITS[LIMIT_COUNT] = {
    [LIMIT_DEGREE] = {"degree", 1000000, 1000000000, "degree of a polynomial in one variable"},
    [LIMIT_NESTING] = {"nesting", 500, 2000, "depth of nested brackets and exponents"},
    [LIMIT_SIZE] = {"size", 50000000, 1000000000000,
                    "machine words in an expanded expression, or in one intermediate result"},
    [LIMIT_FIELD_BITS] = {"field-bits", 8192, 100000000, "bits of the field's order q"},
    [LIMIT_PRIME_BITS] = {"prime-bits", 2048, 1000000, "bits of a number to be proved prime"},
    [LIMIT_FACTOR_DIGITS] = {"factor-digits", 60, 1000,
                             "digits of a part of the discriminant that has no small factor"},
    [LIMIT_MULTIPLICITY] = {"multiplicity", 1000000000000000, 1000000000000000000,
                            "absolute value of a divisor's degree and multiplicities"},
    [LIMIT_PRECISION] = {"precision", 1000000, 100000000,
                         "power of a prime in local work, and terms of a series"},
    [LIMIT_PLACES] = {"places", 2000000, 1000000000000,
                      "order q^d when listing places of degree d"},
    [LIMIT_POINTS] =
        {"points", 20000000, 1000000000000000,
         "order q^d when counting places of degree d, and q^g for zeta --method count"},
    [LIMIT_OUTPUT] = {"output", 100000000, 1000000000000000,
                      "coefficients in a basis or a generator matrix"},
    [LIMIT_SEARCH] = {"search", 10000000000, 1000000000000000000,
                      "candidates in a search through divisors, classes, maps or codewords"},
    [LIMIT_COST] =
        {"cost", 1000000000000, 1000000000000000000,
         "estimated machine operations for a zeta function, class group or list decoding"},
};

const char *omf_version(void)
{
    return OMF_VERSION;
}

void omf_string_free(char *text)
{
    flint_free(text);
}

void omf_strings_free(char **strings)
{
    for (char **s = strings; s != NULL && *s != NULL; s++)
        flint_free(*s);
    flint_free((void *)strings);
}

omf_context *omf_context_new(void)
{
    omf_context *ctx = NEW(omf_context, 1);
    ctx->threads = 1;
    for (int i = 0; i < LIMIT_COUNT; i++)
        ctx->limits[i] = LIMITS[i].standard;
    return ctx;
}

void omf_context_free(omf_context *ctx)
{
    if (ctx != NULL)
        ctx_begin(ctx);
    flint_free(ctx);
}

const char *omf_context_message(const omf_context *ctx)
{
    return ctx->message != NULL ? ctx->message : "";
}

const char *omf_context_note(const omf_context *ctx)
{
    return ctx->note != NULL ? ctx->note : "";
}

void omf_context_set_progress(omf_context *ctx, omf_progress_hook hook, void *data)
{
    ctx->hook = hook;
    ctx->hook_data = data;
}

omf_status omf_context_set_threads(omf_context *ctx, int64_t threads)
{
    ctx_begin(ctx);
    if (threads < 1 || threads > MAX_THREADS)
        ctx_refuse(ctx, "the number of threads must be from 1 to %d", MAX_THREADS);
    else
        ctx->threads = threads;
    return ctx->status;
}

const char *omf_limit_name(int64_t index)
{
    return index >= 0 && index < LIMIT_COUNT ? LIMITS[index].name : NULL;
}

const char *omf_limit_description(int64_t index)
{
    return index >= 0 && index < LIMIT_COUNT ? LIMITS[index].description : NULL;
}

static int limit_named(const char *name)
{
    for (int i = 0; i < LIMIT_COUNT; i++)
        if (strcmp(name, LIMITS[i].name) == 0)
            return i;
    return -1;
}

int64_t omf_context_limit(const omf_context *ctx, const char *name)
{
    int limit = limit_named(name);
    return limit < 0 ? -1 : ctx->limits[limit];
}

omf_status omf_context_set_limit(omf_context *ctx, const char *name, int64_t value)
{
    int limit = limit_named(name);
    ctx_begin(ctx);
    if (limit < 0)
        ctx_refuse(ctx, "there is no limit named '%.40s'", name);
    else if (value < 1 || value > LIMITS[limit].greatest)
        ctx_refuse(ctx, "the limit '%s' must be from 1 to %lld", name,
                   (long long)LIMITS[limit].greatest);
    else
        ctx->limits[limit] = value;
    return ctx->status;
}

void ctx_begin(omf_context *ctx)
{
    flint_free(ctx->message);
    flint_free(ctx->note);
    ctx->message = ctx->note = NULL;
    ctx->status = OMF_OK;
}

static char *formatted(const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    char *text = NEW(char, length + 1);
    if (length > 0)
        (void)vsnprintf(text, (size_t)length + 1, format, arguments);
    return text;
}

bool ctx_fail(omf_context *ctx, omf_status status, const char *format, ...)
{
    if (ctx_ok(ctx)) {
        va_list arguments;
        va_start(arguments, format);
        ctx->status = status;
        ctx->message = formatted(format, arguments);
        va_end(arguments);
    }
    return false;
}

void ctx_note(omf_context *ctx, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *note = formatted(format, arguments);
    va_end(arguments);
    flint_free(ctx->note);
    ctx->note = note;
}

bool ctx_within(omf_context *ctx, limit_id limit, double amount, const char *what)
{
    if (amount <= (double)ctx->limits[limit])
        return ctx_ok(ctx);
    return ctx_fail(ctx, OMF_LIMIT, "%s is past the limit '%s' = %lld", what, LIMITS[limit].name,
                    (long long)ctx->limits[limit]);
}

bool ctx_poll(omf_context *ctx, const char *stage, slong done, slong total)
{
    if (!ctx_ok(ctx))
        return false;
    if ((ctx->abandoned != NULL && atomic_load(ctx->abandoned)) ||
        (ctx->hook != NULL && ctx->hook(ctx->hook_data, stage, done, total)))
        return ctx_fail(ctx, OMF_CANCELLED, "cancelled");
    return true;
}
