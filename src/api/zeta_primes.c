/* One equation over Q, read again modulo each prime of a range. */
#include "api/api.h"

enum {
    MOST_OPTIONS = 8,
    PRIMES_PER_THREAD = 8 /* in a round, after which they are delivered */
};

static const int64_t LARGE_PRIMES[] = {INT64_C(4611686018427387847), INT64_C(3458764513820540933)};

typedef struct {
    int64_t p;
    omf_reduction reduction;
    omf_field *field;
} reduced_curve;

typedef struct {
    const char *text;
    size_t length;
    const char *const *options;
    omf_zeta_method method;
    int64_t genus;
    reduced_curve *round;
} prime_range;

/* Gives the genus, or -1 for a curve that is not absolutely irreducible, and on failure. */
static int64_t read_modulo(omf_field **field, const prime_range *R, int64_t p, omf_context *ctx)
{
    char digits[24];
    const char *options[2 * MOST_OPTIONS + 3] = {"q", digits};
    int64_t genus = -1, constant_degree = 0;
    (void)snprintf(digits, sizeof digits, "%lld", (long long)p);
    for (slong i = 0; R->options != NULL && R->options[i] != NULL; i++)
        options[i + 2] = R->options[i];
    if (omf_field_parse(field, R->text, R->length, options, ctx) == OMF_OK)
        omf_curve_genus(&genus, &constant_degree, *field, ctx);
    return constant_degree == 1 ? genus : -1;
}

static bool check_options(const char *const *options, omf_context *ctx)
{
    for (slong i = 0; options != NULL && options[i] != NULL; i += 2)
        if (strcmp(options[i], "vars") != 0 || options[i + 1] == NULL || i >= 2 * MOST_OPTIONS)
            return ctx_refuse(ctx, "with a range of primes, only the variables can be given");
    return true;
}

static bool find_generic_genus(prime_range *R, omf_context *ctx)
{
    R->genus = -1;
    for (size_t i = 0; i < 2 && (ctx_ok(ctx) || ctx->status == OMF_REFUSED); i++) {
        omf_field *field = NULL;
        int64_t genus = read_modulo(&field, R, LARGE_PRIMES[i], ctx);
        R->genus = FLINT_MAX(R->genus, genus);
        omf_field_free(field);
    }
    bool reducible = ctx_ok(ctx) || strstr(ctx->message, "reducible") != NULL;
    if (ctx_ok(ctx) || (ctx->status == OMF_REFUSED && (R->genus >= 0 || reducible)))
        ctx_begin(ctx);
    return ctx_ok(ctx) &&
           (R->genus >= 0 || ctx_refuse(ctx, "the curve is reducible over Q or an extension"));
}

static bool forward_poll(void *data, const char *stage, int64_t done, int64_t total)
{
    (void)stage, (void)done, (void)total;
    return !ctx_poll(data, "primes", 0, 0);
}

static void reduce_at_prime(void *data, slong i, omf_context *worker)
{
    const prime_range *R = data;
    reduced_curve *X = R->round + i;
    omf_context ctx = {.threads = 1, .hook = forward_poll, .hook_data = worker};
    memcpy(ctx.limits, worker->limits, sizeof ctx.limits);
    int64_t genus = read_modulo(&X->field, R, X->p, &ctx);
    if (ctx.status == OMF_REFUSED || (ctx_ok(&ctx) && (genus < 0 || genus > R->genus))) {
        bool reducible = ctx_ok(&ctx) ? genus < 0 : strstr(ctx.message, "reducible") != NULL;
        X->reduction = reducible ? OMF_REDUCTION_REDUCIBLE : OMF_REDUCTION_DEGENERATE;
        omf_field_free(X->field);
        X->field = NULL;
        ctx_begin(&ctx);
    } else if (ctx_ok(&ctx)) {
        fmpz_poly_t L;
        fmpz_poly_init(L);
        X->reduction = genus < R->genus ? OMF_REDUCTION_GENUS_DROPS : OMF_REDUCTION_GOOD;
        if (omf_curve_l_polynomial_by(L, X->field, R->method, &ctx) == OMF_REFUSED &&
            R->method == OMF_ZETA_KEDLAYA) /* where p divides the degree of the cover */
            omf_curve_l_polynomial(L, X->field, &ctx);
        fmpz_poly_clear(L);
    }
    if (!ctx_ok(&ctx))
        ctx_fail(worker, ctx.status, "at p = %lld, %s", (long long)X->p, ctx.message);
    ctx_begin(&ctx);
}

/* Shows every stage as the progress through the range. */
typedef struct {
    omf_progress_hook hook;
    void *data;
    int64_t done, total;
} range_progress;

static bool report_range(void *data, const char *stage, int64_t done, int64_t total)
{
    const range_progress *P = data;
    (void)stage, (void)done, (void)total;
    return P->hook(P->data, "primes", P->done, P->total);
}

static void deliver(reduced_curve *X, omf_prime_visitor visit, void *data, omf_context *ctx)
{
    if (ctx_ok(ctx) && visit(data, X->p, X->reduction, X->field))
        ctx_fail(ctx, OMF_CANCELLED, "cancelled");
    omf_field_free(X->field);
    X->field = NULL;
}

/* The last prime goes first, so that a range that ends past a limit is refused at once. */
static void visit_range(prime_range *R, int64_t first, int64_t last, range_progress *progress,
                        omf_prime_visitor visit, void *data, omf_context *ctx)
{
    slong room = ctx->threads == 1 ? 1 : PRIMES_PER_THREAD * ctx->threads;
    reduced_curve final = {.p = last};
    R->round = &final;
    reduce_at_prime(R, 0, ctx);
    R->round = NEW(reduced_curve, room);
    for (int64_t p = (int64_t)n_nextprime((ulong)first - 1, 1); p < last && ctx_ok(ctx);) {
        slong count = 0;
        progress->done = p;
        for (; count < room && p < last; p = (int64_t)n_nextprime((ulong)p, 1))
            R->round[count++].p = p;
        parallel_for(ctx, "primes", count, reduce_at_prime, R);
        FOR_EACH (reduced_curve, X, R->round, count)
            deliver(X, visit, data, ctx);
    }
    deliver(&final, visit, data, ctx);
    flint_free(R->round);
}

omf_status omf_zeta_at_primes(int64_t *genus, const char *text, size_t length,
                              const char *const *options, int64_t first, int64_t last,
                              omf_zeta_method method, omf_prime_visitor visit, void *data,
                              omf_context *ctx)
{
    prime_range R = {text, length, options, .method = method};
    ctx_begin(ctx);
    if (first < 0 || first > last || last >> 62 != 0)
        ctx_refuse(ctx, "a range of primes runs upwards, from 0 or more to below 2^62");
    if (!ctx_ok(ctx) || !check_options(options, ctx) ||
        !ctx_within(ctx, LIMIT_SEARCH, (double)(last - first), "the range of primes") ||
        !find_generic_genus(&R, ctx))
        return ctx->status;
    *genus = R.genus;
    first = FLINT_MAX(first, 2);
    while (last >= first && !n_is_prime((ulong)last))
        last--;
    range_progress progress = {ctx->hook, ctx->hook_data, first, last};
    if (ctx->hook != NULL)
        omf_context_set_progress(ctx, report_range, &progress);
    if (last >= first)
        visit_range(&R, first, last, &progress, visit, data, ctx);
    omf_context_set_progress(ctx, progress.hook, progress.data);
    return ctx->status;
}
