/* The factors of a term:
 *
 *   term     = factor {["*" signs | "/" signs] factor}
 *   factor   = (number | name [digits] | bracketed sum) ["^" exponent]
 *   exponent = signs factor, without names
 */
#include "text/term.h"

#include <math.h>

enum { COORDINATES_SHOWN = 6 };

/* Multiplies *power by the exponent here, if there is one. */
static bool parse_exponent(parser *P, slong *power)
{
    if (*P->at != '^')
        return true;
    slong k;
    const char *end = scan_number(&k, P->at + 1), *next = skip_blanks(end);
    if (end > P->at + 1 && k >= 0 && *next != '^') {
        P->at = next;
    } else {
        if (!parser_descend(P) || !parser_signs(P, power) ||
            !parse_small_integer(&k, P, "an exponent", LIMIT_DEGREE))
            return false;
        P->depth--;
    }
    *power *= k;
    return *P->at != '^' ||
           source_refuse(P->source, P->at, "write brackets to show which power comes first");
}

static bool multiply_coordinate(parser *P, term *T, slong index, slong k)
{
    if (!push_node(P, P->at))
        return false;
    P->nodes[P->count - 1] = (node){P->at, LEAF_COORDINATE, k, index, 0, 0};
    T->factors++;
    return true;
}

/* Multiplies the term by the kth power of name^exponent. */
static bool multiply_name(parser *P, term *T, slong role, slong exponent, slong k)
{
    slong before = role < ROLE_COUNT ? T->powers[role] : 0;
    double total = fabs((double)before + (double)exponent * (double)k);
    double most = role == ROLE_GEN ? 0x1p61 : (double)P->ctx->limits[LIMIT_DEGREE];
    if (total > most)
        return ctx_within(P->ctx, LIMIT_DEGREE, total, "an exponent");
    if (role >= ROLE_COUNT)
        return multiply_coordinate(P, T, role - ROLE_COUNT, exponent * k);
    T->powers[role] += exponent * k;
    return true;
}

static bool refuse_name(const parser *P)
{
    if (P->vocabulary == NULL)
        return parser_unexpected(P, "an integer");
    buffer known = {0};
    buffer_puts(&known, "a number");
    for (slong i = 0; i < FLINT_MIN(P->vocabulary->coordinate_count, COORDINATES_SHOWN); i++)
        buffer_printf(&known, " or %s", P->vocabulary->coordinates[i]);
    if (P->vocabulary->coordinate_count > COORDINATES_SHOWN)
        buffer_puts(&known, " or a later coordinate");
    for (int role = 0; role < ROLE_COUNT; role++)
        if (P->vocabulary->names[role] != NULL)
            buffer_printf(&known, " or %s", P->vocabulary->names[role]);
    parser_unexpected(P, buffer_text(&known));
    buffer_clear(&known);
    return false;
}

static size_t match_name(slong *role, const vocabulary *V, const char *at)
{
    return V != NULL ? vocabulary_match(role, V, at) : 0;
}

static bool parse_name(parser *P, term *T, slong power)
{
    slong role = ROLE_BASE;
    size_t length = match_name(&role, P->vocabulary, P->at);
    if (length == 0)
        return refuse_name(P);
    const char *digits = P->at + length;
    if (digits[0] == '(' && is_letter(digits[1]) && digits[2] == ')')
        return source_refuse(P->source, P->at,
                             "this could be a product or a function of %c; write %.*s*%c, or the "
                             "function's value",
                             digits[1], (int)length, P->at, digits[1]);
    if (is_unlike_exponent(digits))
        return refuse_name(P);
    if (!is_digit(*digits)) {
        parser_advance(P, length);
        return parse_exponent(P, &power) && multiply_name(P, T, role, 1, power);
    }
    slong exponent;
    P->at = skip_blanks(scan_number(&exponent, digits));
    if (*P->at == '^')
        return source_refuse(P->source, digits, "this name has two exponents; write * or brackets");
    return multiply_name(P, T, role, exponent >= 0 ? exponent : WORD_MAX, power);
}

/* Multiplies the term by a power of the factor that has just been parsed. */
static bool multiply_factor(parser *P, term *T, const outline *factor, slong power)
{
    double k = fmax(fabs((double)power), 1); /* a zeroth power is expanded all the same */
    P->nodes[factor->root].power = power;
    T->factors++;
    T->size->num = extent_add(T->size->num, power < 0 ? factor->den : factor->num, k);
    T->size->den = extent_add(T->size->den, power < 0 ? factor->num : factor->den, k);
    for (int role = 0; role <= ROLE_HOMOGENISER; role++)
        if (!multiply_name(P, T, role, factor->lowest[role], power))
            return false;
    /* An integer on its own has a tighter limit, which its reader names. */
    return P->vocabulary == NULL ||
           extent_within(extent_max(T->size->num, T->size->den), P->ring, P->ctx);
}

/* 0x1F and 1e9 would otherwise pass for products. */
static bool is_foreign_number(const parser *P, const char *start, const char *end)
{
    slong role;
    if (lower_case(*end) == 'e' && is_digit(end[1]))
        return match_name(&role, P->vocabulary, end) <= 1;
    return *end == 'x' && *start == '0' && end == start + 1 && is_digit(end[1]) &&
           end + 1 + strspn(end + 1, "0123456789abcdefABCDEF") == skip_word(end);
}

static bool parse_number(parser *P, term *T, slong power)
{
    slong value;
    const char *start = P->at, *end = scan_number(&value, start);
    if (is_letter(*end) && is_foreign_number(P, start, end))
        return source_refuse(P->source, start, "write this number in decimal digits, or with 10^n");
    P->at = skip_blanks(end);
    if (!parse_exponent(P, &power))
        return false;
    if (value >= 0 && power == 1 && T->number == 1) {
        T->number = value;
        return true;
    }
    double bits = value < 0 ? (double)(end - start) * log2(10) : log2(fmax((double)value, 1));
    outline number = {.root = P->count, .num.bits = P->ring->constants == NULL ? bits : 0};
    return (P->vocabulary == NULL ||
            ctx_within(P->ctx, LIMIT_SIZE, bits * fabs((double)power) / FLINT_BITS,
                       "the size of an integer")) &&
           push_node(P, start) && multiply_factor(P, T, &number, power);
}

static bool parse_bracket(parser *P, outline *inside)
{
    const char *opening = P->at;
    if (!is_opening(*opening))
        return parser_unexpected(P, "a bracket");
    return parser_descend(P) && parse_sum(P, inside, false) && parser_close(P, opening);
}

static bool parse_compound(parser *P, term *T, slong power)
{
    outline inside = {0};
    if (parser_accept(P, FRACTION_MARK))
        return parse_bracket(P, &inside) && multiply_factor(P, T, &inside, power) &&
               parse_bracket(P, &inside) && multiply_factor(P, T, &inside, -power);
    if (!is_opening(*P->at))
        return parser_unexpected(P, P->vocabulary ? "a number, a name or a bracket" : "an integer");
    return parse_bracket(P, &inside) && parse_exponent(P, &power) &&
           multiply_factor(P, T, &inside, power);
}

bool parse_factor(parser *P, term *T, slong power)
{
    if (is_letter(*P->at))
        return parse_name(P, T, power);
    return is_digit(*P->at) ? parse_number(P, T, power) : parse_compound(P, T, power);
}

/* Whether the factor here may follow the last one with no sign between them. */
static bool check_juxtaposition(const parser *P, bool after_division)
{
    for (const char *before = P->at - 1; *before == ' ' || *before == '\n'; before--)
        if (*before == '\n')
            return source_refuse(P->source, P->at,
                                 "an operator is missing between this line and the last; give one "
                                 "expression, and start comments with #");
    if (is_digit(*P->at))
        return source_refuse(P->source, P->at, "write an operator such as * or ^ before a number");
    return !after_division ||
           source_refuse(P->source, P->at,
                         "it is ambiguous whether this is part of the denominator; write 1/2*x or "
                         "1/(2*x), not 1/2x");
}

bool parse_factors(parser *P, term *T)
{
    for (slong power = 1; parse_factor(P, T, power);) {
        char c = *P->at;
        if (c == '*' || c == '/') {
            power = c == '*' ? 1 : -1;
            parser_advance(P, 1);
            if ((*P->at == '-' || *P->at == '+') && !parser_signs(P, &T->sign))
                return false;
        } else if (!is_letter(c) && !is_digit(c) && !is_opening(c) && c != FRACTION_MARK) {
            return true;
        } else if (!check_juxtaposition(P, power < 0)) {
            return false;
        }
    }
    return false;
}
