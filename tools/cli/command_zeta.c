/* The zeta command, at one field or at many primes; and the counts that may come from it. */
#include "commands.h"

#include <flint/fmpz.h>
#include <inttypes.h>
#include <string.h>

bool run_place_count(job *j, int64_t degree)
{
    fmpz_t count;
    fmpz_init(count);
    if (succeeds(j, omf_curve_number_of_places(count, j->field, degree, j->ctx))) {
        put_modulus(j, ONLY_NUMBERS);
        show(j->writer, SHOW_BARE);
        char *digits = fmpz_get_str(NULL, 10, count);
        put_literal(j->writer, "count", digits);
        flint_free(digits);
    }
    fmpz_clear(count);
    return is_sound(j);
}

static void put_coefficients(job *j, const fmpz_poly_t L)
{
    open_list(j->writer, "l_polynomial", ONE_LINE);
    for (slong i = 0; i < fmpz_poly_length(L); i++)
        put_long_integer(j, NULL, L->coeffs + i);
    close_group(j->writer);
}

static void put_class_number(job *j, const fmpz_poly_t L)
{
    fmpz_t sum;
    fmpz_init(sum);
    for (slong i = 0; i < fmpz_poly_length(L); i++)
        fmpz_add(sum, sum, L->coeffs + i);
    put_long_integer(j, "class_number", sum);
    fmpz_clear(sum);
}

static bool succeeds_in(job *j, omf_status status, omf_context *ctx)
{
    return status == OMF_OK || fail(j->outcome, status, "%s", omf_context_message(ctx));
}

static void put_points(job *j, omf_field *curve, omf_context *ctx)
{
    int64_t last = j->request->number[OPT_DEGREE], limit = omf_context_limit(ctx, "output");
    fmpz_t count;
    fmpz_init(count);
    if (last > limit / last)
        fail(j->outcome, OMF_LIMIT, "the numbers of points are past the limit 'output' = %" PRId64,
             limit);
    open_list(j->writer, "points", ONE_LINE);
    for (int64_t k = 1; k <= last && is_sound(j); k++)
        if (succeeds_in(j, omf_curve_number_of_points(count, curve, k, ctx), ctx))
            put_long_integer(j, NULL, count);
    close_group(j->writer);
    fmpz_clear(count);
}

static void put_slopes(job *j, omf_field *curve, omf_context *ctx)
{
    int64_t *slopes = NULL, count = 0;
    bytes slope = {0};
    succeeds_in(j, omf_curve_newton_slopes(&slopes, &count, curve, ctx), ctx);
    open_list(j->writer, "slopes", ONE_LINE);
    for (int64_t i = 0; i < count; i++) {
        bytes_truncate(&slope, 0);
        bytes_printf(&slope, "%" PRId64, slopes[2 * i]);
        if (slopes[2 * i + 1] > 1)
            bytes_printf(&slope, "/%" PRId64, slopes[2 * i + 1]);
        put_value(j->writer, NULL, MEANS_NUMBER, slope.data);
    }
    close_group(j->writer);
    bytes_clear(&slope);
    omf_integers_free(slopes);
}

/* The curve's L-polynomial is known, so these take no time. */
static void put_zeta(job *j, omf_field *curve, bool with_class_number, omf_context *ctx)
{
    fmpz_poly_t L;
    fmpz_poly_init(L);
    succeeds_in(j, omf_curve_l_polynomial(L, curve, ctx), ctx);
    put_coefficients(j, L);
    if (with_class_number)
        put_class_number(j, L);
    if (has(j->request, OPT_DEGREE))
        put_points(j, curve, ctx);
    if (has(j->request, OPT_SLOPES))
        put_slopes(j, curve, ctx);
    fmpz_poly_clear(L);
}

typedef struct {
    job *j;
    omf_context *ctx; /* for the questions on each curve, while the job's own is busy */
    int64_t genus;
    bool begun;
} prime_listing;

static void begin_listing(prime_listing *P)
{
    writer *w = P->j->writer;
    if (P->begun)
        return;
    P->begun = true;
    sink_release(w->out);
    show(w, SHOW_COMMENT);
    put_integer(w, "genus", P->genus);
    show(w, SHOW_BARE);
    open_list(w, "primes", LINE_EACH);
}

static bool put_prime(void *data, int64_t p, omf_reduction reduction, omf_field *curve)
{
    static const char *const WORDS[] = {"good", "genus drops", "reducible", "degenerate"};
    prime_listing *P = data;
    job *j = P->j;
    bool in_full = is_data(j->writer);
    int64_t genus = 0, constant_degree;
    progress_erase(&j->progress);
    begin_listing(P);
    open_record(j->writer, NULL, ONE_LINE);
    put_integer(j->writer, "p", p);
    if (in_full || reduction != OMF_REDUCTION_GOOD)
        put_string(j->writer, "reduction", WORDS[reduction]);
    if (curve != NULL && (in_full || reduction != OMF_REDUCTION_GOOD)) {
        omf_curve_genus(&genus, &constant_degree, curve, P->ctx);
        put_integer(j->writer, "genus", genus);
    }
    if (curve != NULL)
        put_zeta(j, curve, in_full, P->ctx);
    close_group(j->writer);
    return !sink_flush(j->writer->out, j->outcome) || !is_sound(j);
}

static bool read_range(int64_t ends[2], job *j)
{
    const char *text = j->text[OPT_PRIMES], *dots = strstr(text, "..");
    bytes first = {0};
    bytes_add(&first, text, dots != NULL ? (size_t)(dots - text) : strlen(text));
    bool valid =
        read_integer(ends, first.data) && read_integer(ends + 1, dots != NULL ? dots + 2 : text);
    bytes_clear(&first);
    return valid || refuse(j->outcome, "--primes needs a range such as 2..1000, not '%.40s'", text);
}

static bool run_primes(job *j, omf_zeta_method method)
{
    const char *options[] = {j->text[OPT_VARS] != NULL ? "vars" : NULL, j->text[OPT_VARS], NULL};
    const bytes *equation = &j->files[OPT_FILE];
    int64_t ends[2] = {0, 0};
    if (j->request->given & FIELD_OPTIONS & ~OPTION(VARS))
        return refuse(j->outcome, "--primes takes an equation over Z; leave out -q and its field");
    if (!read_range(ends, j))
        return false;
    prime_listing P = {.j = j, .ctx = omf_context_new()};
    configure_context(P.ctx, j->request, j->outcome);
    if (succeeds(j, omf_zeta_at_primes(&P.genus, equation->data, equation->length, options, ends[0],
                                       ends[1], method, put_prime, &P, j->ctx))) {
        begin_listing(&P);
        close_group(j->writer);
    }
    omf_context_free(P.ctx);
    return is_sound(j);
}

bool run_zeta(job *j)
{
    int64_t choice = number_or(j->request, OPT_METHOD, METHOD_ZETA) - METHOD_ZETA;
    if (choice < 0)
        return refuse(j->outcome, "--method %s belongs to basis", j->text[OPT_METHOD]);
    if (has(j->request, OPT_PRIMES))
        return run_primes(j, (omf_zeta_method)choice);
    fmpz_poly_t L;
    fmpz_poly_init(L);
    if (succeeds(j, omf_curve_l_polynomial_by(L, j->field, (omf_zeta_method)choice, j->ctx))) {
        put_modulus(j, ONLY_NUMBERS);
        put_zeta(j, j->field, true, j->ctx);
    }
    fmpz_poly_clear(L);
    return is_sound(j);
}
