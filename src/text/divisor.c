/* The grammar of divisors:
 *
 *   sum  = signs item {signs item}
 *   item = {integer ["*" signs]} atom {"*" signs integer} | 0
 *   atom = point | "inf" | "K" | keyword arguments | bracketed sum
 */
#include <math.h>

#include "text/divisor_reader.h"
#include "text/pasted.h"

enum { POLL_INTERVAL = 1 << 10 };

static const char MULTIPLICITY[] = "a multiplicity";
static const char MULTIPLICITY_BITS[] = "the length of a multiplicity";

typedef enum { READ_PLACES, READ_DIVISOR, READ_LONG_DIVISOR } reading;

typedef enum { BRACKET_POINT, BRACKET_DIVISOR, BRACKET_INTEGER } bracket_kind;

static bool parse_divisor_sum(divisor_reader *R);

bool find_keyword(term_kind *kind, const char *word, const divisor_reader *R)
{
    static const struct {
        const char *word;
        term_kind kind;
    } KEYWORDS[] = {{"Place", TERM_PLACE},  {"div", TERM_PRINCIPAL}, {"zeros", TERM_ZEROS},
                    {"zeroes", TERM_ZEROS}, {"poles", TERM_POLES},   {"K", TERM_CANONICAL}};
    const char *end = skip_word(word), *gen = R != NULL ? R->constants.names[ROLE_GEN] : NULL;
    if (gen != NULL && word + name_prefix(word, gen) == end)
        return false;
    for (size_t i = 0; i < sizeof KEYWORDS / sizeof *KEYWORDS; i++)
        if (is_word(word, end, KEYWORDS[i].word)) {
            *kind = KEYWORDS[i].kind;
            return true;
        }
    *kind = TERM_INFINITY;
    return is_infinity(word, end);
}

/* Looks ahead only as far as the first separator or keyword, which settles it. */
static bracket_kind classify_bracket(const divisor_reader *R)
{
    slong depth = 0, deepest = R->parser.ctx->limits[LIMIT_NESTING];
    bool has_names = false;
    term_kind kind;
    for (const char *at = R->parser.at; *at != '\0' && depth <= deepest; at++) {
        if (*at == ',' || *at == ':')
            return depth == 1 ? BRACKET_POINT : BRACKET_DIVISOR;
        depth += is_opening(*at) - (*at == ')' || *at == ']' || *at == '}');
        if (depth == 0)
            break;
        if (is_letter(*at)) {
            if (find_keyword(&kind, at, R))
                return BRACKET_DIVISOR;
            has_names = true;
            at = skip_word(at) - 1;
        }
    }
    return has_names ? BRACKET_DIVISOR : BRACKET_INTEGER;
}

bool at_point(const divisor_reader *R)
{
    return classify_bracket(R) == BRACKET_POINT;
}

divisor_term *open_term(divisor_reader *R, term_kind kind)
{
    divisor_term *term = APPEND(divisor_term, R->terms->items, R->terms->count);
    *term = (divisor_term){.kind = kind, .multiplicity = 1};
    return term;
}

bool close_term_at(divisor_reader *R, divisor_term *term, span text)
{
    const source *s = R->text;
    term->source = source_quote(s, text);
    R->words += (double)sizeof *term / sizeof(ulong);
    return ctx_within(s->ctx, LIMIT_SIZE, R->words, "the size of the divisor") &&
           (R->terms->count % POLL_INTERVAL != 0 ||
            ctx_poll(s->ctx, "reading", text.start - s->plain.text, (slong)s->plain.length));
}

bool check_point(const divisor_reader *R, const divisor_term *term, bool projective, const char *at)
{
    if (term->argument_count != R->width - !projective)
        return R->width == 3 ? source_refuse(R->text, at, "write a point as (a,b) or (a:b:c)")
                             : source_refuse(R->text, at,
                                             "write a point with %lld coordinates as (a,b,...), or "
                                             "with %lld as (a:b:...)",
                                             (long long)R->width - 1, (long long)R->width);
    bool is_point = !projective;
    for (slong i = 0; i < term->argument_count; i++)
        is_point |= term->arguments[i].num.length > 0;
    return is_point || source_refuse(R->text, at, "a projective point needs a nonzero coordinate");
}

bool parse_argument(divisor_reader *R, divisor_term *term)
{
    parser *P = &R->parser;
    fraction *argument = APPEND(fraction, term->arguments, term->argument_count);
    if (!parse_value(argument, P))
        return false;
    R->words += (double)(rpoly_words(&argument->num, P->ring) + argument->num.length +
                         rpoly_words(&argument->den, P->ring) + argument->den.length);
    return ctx_within(P->ctx, LIMIT_SIZE, R->words, "the size of the divisor");
}

static bool parse_point(divisor_reader *R, divisor_term *term)
{
    parser *P = &R->parser;
    const char *opening = P->at;
    P->vocabulary = &R->constants;
    if (!parser_descend(P) || !parse_argument(R, term))
        return false;
    char separator = *P->at == ':' ? ':' : ',';
    while (parser_accept(P, separator))
        if (!parse_argument(R, term))
            return false;
    return parser_close(P, opening) && check_point(R, term, separator == ':', opening);
}

static bool parse_functions(divisor_reader *R, divisor_term *term)
{
    parser *P = &R->parser;
    const char *opening = P->at;
    P->vocabulary = &R->functions;
    if (!is_opening(*opening))
        return parser_unexpected(P, "'(' and a function");
    if (!parser_descend(P))
        return false;
    do {
        if (!parse_argument(R, term))
            return false;
    } while (term->kind == TERM_PLACE && parser_accept(P, ','));
    return parser_close(P, opening);
}

static bool parse_divisor_term(divisor_reader *R)
{
    parser *P = &R->parser;
    const char *start = P->at;
    term_kind kind = TERM_POINT;
    if (!is_opening(*start) && !find_keyword(&kind, start, NULL))
        return parser_unexpected(
            P, R->places_only
                   ? "a point (a,b), inf or Place(...)"
                   : "a point (a,b), inf, K, Place(...), div(...), zeros(...) or poles(...)");
    if (P->ring->constants == NULL && kind != TERM_PLACE)
        return source_refuse(P->source, start,
                             "a number field has only places such as Place(2, %s + 1); a curve "
                             "needs -q",
                             R->functions.names[ROLE_GENERATOR]);
    divisor_term *term = open_term(R, kind);
    P->at = skip_blanks(skip_word(start));
    bool bare = kind == TERM_INFINITY || kind == TERM_CANONICAL;
    return (bare || (kind == TERM_POINT ? parse_point(R, term) : parse_functions(R, term))) &&
           close_term_at(R, term, (span){start, P->at});
}

static bool parse_atom(divisor_reader *R)
{
    parser *P = &R->parser;
    const char *opening = P->at;
    if (is_opening(*opening) && classify_bracket(R) != BRACKET_POINT)
        return parser_descend(P) && parse_divisor_sum(R) && parser_close(P, opening);
    return parse_divisor_term(R);
}

/* Where any size is allowed, the limit on precision bounds the bits. */
static bool scale_multiplicity(fmpz_t multiplicity, const fmpz_t factor, divisor_reader *R)
{
    omf_context *ctx = R->parser.ctx;
    fmpz_mul(multiplicity, multiplicity, factor);
    if (!R->any_size)
        return ctx_within(ctx, LIMIT_MULTIPLICITY, fabs(fmpz_get_d(multiplicity)), MULTIPLICITY);
    R->words += (double)fmpz_size(multiplicity);
    return ctx_within(ctx, LIMIT_PRECISION, (double)fmpz_bits(multiplicity), MULTIPLICITY_BITS) &&
           ctx_within(ctx, LIMIT_SIZE, R->words, "the size of the divisor");
}

static bool parse_multiplier(divisor_reader *R, fmpz_t multiplicity)
{
    parser *P = &R->parser;
    integer_kind any = {MULTIPLICITY_BITS, LIMIT_PRECISION,
                        (double)P->ctx->limits[LIMIT_PRECISION]};
    slong small = 0;
    fmpz_t factor;
    fmpz_init(factor);
    bool ok = R->any_size ? parse_integer(factor, P, &any, false)
                          : parse_small_integer(&small, P, MULTIPLICITY, LIMIT_MULTIPLICITY);
    fmpz_add_si(factor, factor, small);
    ok = ok && scale_multiplicity(multiplicity, factor, R);
    fmpz_clear(factor);
    return ok;
}

static bool parse_signs(parser *P, fmpz_t multiplicity)
{
    slong sign = 1;
    bool ok = parser_signs(P, &sign);
    fmpz_mul_si(multiplicity, multiplicity, sign);
    return ok;
}

static bool at_integer(const divisor_reader *R)
{
    char c = *R->parser.at;
    return is_digit(c) || (is_opening(c) && classify_bracket(R) == BRACKET_INTEGER);
}

/* The atom, and the multipliers on both sides of it. */
static bool parse_factors(divisor_reader *R, fmpz_t multiplicity)
{
    parser *P = &R->parser;
    if (!parse_signs(P, multiplicity))
        return false;
    while (at_integer(R)) {
        if (!parse_multiplier(R, multiplicity))
            return false;
        if (fmpz_is_zero(multiplicity) && !R->places_only &&
            (*P->at == '\0' || is_one_of(*P->at, "+-)]};")))
            return true;
        if (!parser_accept(P, '*'))
            break;
        if (!parse_signs(P, multiplicity))
            return false;
    }
    if (!parse_atom(R))
        return false;
    while (parser_accept(P, '*'))
        if (!parse_signs(P, multiplicity) || !parse_multiplier(R, multiplicity))
            return false;
    return true;
}

bool parse_item(divisor_reader *R)
{
    slong first = R->terms->count;
    fmpz_t multiplicity;
    fmpz_init_set_ui(multiplicity, 1);
    bool ok = parse_factors(R, multiplicity);
    for (slong i = first; ok && !fmpz_is_one(multiplicity) && i < R->terms->count; i++)
        ok = scale_multiplicity(&R->terms->items[i].multiplicity, multiplicity, R);
    fmpz_clear(multiplicity);
    return ok;
}

static bool parse_divisor_sum(divisor_reader *R)
{
    parser *P = &R->parser;
    do {
        if (!parse_item(R))
            return false;
    } while (*P->at == '+' || *P->at == '-');
    return *P->at == '\0' || is_one_of(*P->at, ")]};.") ||
           parser_unexpected(P, "+ or - between the terms");
}

static bool read_terms(divisor_terms *terms, const char *text, reading what, const notation *N,
                       omf_context *ctx)
{
    bool places_only = what == READ_PLACES;
    phrase p;
    divisor_terms_clear(terms, &N->ring);
    bool ok = phrase_open(&p, places_only ? "the place" : "the divisor", text, true, N, ctx);
    if (ok) {
        divisor_reader R = {.text = p.text,
                            .terms = terms,
                            .places_only = places_only,
                            .any_size = what == READ_LONG_DIVISOR,
                            .width = N->coordinates != NULL ? embedding_width(N->embedding) : 3,
                            .constants = {.names = {[ROLE_GEN] = N->gen}}};
        R.parser = parser_of_notation(p.text, p.text->plain.text, &R.functions, N);
        ok = places_only ? parse_place_list(&R) : parse_divisor_sum(&R) && parser_finish(&R.parser);
        parser_clear(&R.parser);
    }
    if (!ok)
        divisor_terms_clear(terms, &N->ring);
    phrase_clear(&p);
    return ok;
}

void divisor_terms_clear(divisor_terms *terms, const ring *A)
{
    for (slong i = 0; i < terms->count; i++) {
        divisor_term *term = &terms->items[i];
        for (slong j = 0; j < term->argument_count; j++)
            fraction_clear(&term->arguments[j], A);
        flint_free(term->arguments);
        flint_free(term->source);
        fmpz_clear(&term->multiplicity);
    }
    flint_free(terms->items);
    *terms = (divisor_terms){0};
}

bool read_divisor(divisor_terms *terms, const char *text, const notation *N, omf_context *ctx)
{
    return read_terms(terms, text, READ_DIVISOR, N, ctx);
}

bool read_long_divisor(divisor_terms *terms, const char *text, const notation *N, omf_context *ctx)
{
    return read_terms(terms, text, READ_LONG_DIVISOR, N, ctx);
}

bool read_places(divisor_terms *terms, const char *text, const notation *N, omf_context *ctx)
{
    return read_terms(terms, text, READ_PLACES, N, ctx);
}
