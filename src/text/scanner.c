/* The steps that the parsers of expressions and divisors share. */
#include "text/expression.h"

parser parser_new(const source *s, const char *at, const ring *A, const vocabulary *V)
{
    return (parser){.source = s, .ctx = s->ctx, .at = skip_blanks(at), .ring = A, .vocabulary = V};
}

void parser_clear(parser *P)
{
    flint_free(P->nodes);
    P->nodes = NULL;
    P->count = P->capacity = 0;
}

vocabulary notation_vocabulary(const notation *N)
{
    bool plane = N->coordinates == NULL;
    return (vocabulary){{[ROLE_BASE] = plane ? N->base : NULL,
                         [ROLE_GENERATOR] = plane ? N->generator : NULL,
                         [ROLE_GEN] = N->gen},
                        N->coordinates,
                        N->coordinate_count};
}

parser parser_of_notation(const source *s, const char *at, vocabulary *V, const notation *N)
{
    *V = notation_vocabulary(N);
    parser P = parser_new(s, at, &N->ring, V);
    P.embedding = N->embedding;
    return P;
}

bool parser_descend(parser *P)
{
    parser_advance(P, 1);
    return ctx_within(P->ctx, LIMIT_NESTING, (double)++P->depth,
                      "the depth of brackets and exponents");
}

bool parser_close(parser *P, const char *opening)
{
    char closing = (char)(*opening == '(' ? ')' : *opening == '[' ? ']' : '}');
    P->depth--;
    if (parser_accept(P, closing))
        return true;
    if (*P->at == '\0' || *P->at == ';' || *P->at == '=')
        return source_refuse(P->source, opening, "this bracket is not closed; add '%c'", closing);
    return parser_unexpected(P, (char[]){'\'', closing, '\'', '\0'});
}

bool parser_signs(parser *P, slong *sign)
{
    slong count = 0;
    for (; *P->at == '+' || *P->at == '-'; count++) {
        *sign = *P->at == '-' ? -*sign : *sign;
        parser_advance(P, 1);
    }
    return count <= 1 || ctx_within(P->ctx, LIMIT_NESTING, (double)count, "a run of signs");
}

bool parser_unexpected(const parser *P, const char *expected)
{
    const char *at = P->at;
    if (*at == '\0')
        return source_refuse(P->source, at, "expected %s, but the text ends", expected);
    if (*at == '.' && is_digit(at[1]))
        return source_refuse(P->source, at, "decimals are not exact; write a fraction such as 3/2");
    int length = is_letter(*at) ? (int)FLINT_MIN(skip_word(at) - at, MAX_NAME_LENGTH) : 1;
    return source_refuse(P->source, at, "expected %s, not '%.*s'", expected, length, at);
}

bool parser_finish(parser *P)
{
    if (*P->at == '.' && *skip_blanks(P->at + 1) == '\0')
        return true;
    bool ended = false;
    while (parser_accept(P, ';'))
        ended = true;
    if (*P->at == '\0')
        return true;
    if (is_one_of(*P->at, ")]}"))
        return source_refuse(P->source, P->at, "this bracket was never opened");
    return parser_unexpected(P, ended ? "nothing after ';'" : "an operator or the end");
}
