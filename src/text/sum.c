/* Sums of terms, with a forecast of their expanded size. */
#include <math.h>

#include "text/term.h"

enum { FIRST_NODES = 1 << 16 };

/* The terms of a sum so far. */
typedef struct {
    slong count, largest_number, degree;
    bool has_degree;
    slong lowest[2];
    extent highest, den;
} sum_bounds;

bool grow_nodes(parser *P)
{
    double words = (double)P->count * sizeof(node) / sizeof(ulong);
    if (P->count >= FIRST_NODES && !ctx_within(P->ctx, LIMIT_SIZE, words, "the number of terms"))
        return false;
    /* The first guess usually suffices, and what is never touched costs nothing. */
    slong guess = (slong)FLINT_MIN(P->source->plain.length / 8, FIRST_NODES);
    P->capacity += FLINT_MAX(P->capacity / 2, guess) + 16;
    P->nodes = flint_realloc(P->nodes, (size_t)P->capacity * sizeof(node));
    return true;
}

static bool check_homogeneous(const parser *P, sum_bounds *B, const term *T, const char *at)
{
    const char *const *names = P->vocabulary->names;
    slong degree = T->powers[ROLE_BASE] + T->powers[ROLE_GENERATOR] + T->powers[ROLE_HOMOGENISER];
    if (T->number == 0)
        return true;
    if (B->has_degree && degree != B->degree)
        return source_refuse(P->source, at,
                             "with the three variables %s, %s, %s the equation must be "
                             "homogeneous, but this term has degree %lld, not %lld; as it is, it "
                             "gives a surface, of dimension 2 (--gen names the generator of F_q)",
                             names[ROLE_BASE], names[ROLE_GENERATOR], names[ROLE_HOMOGENISER],
                             (long long)degree, (long long)B->degree);
    B->has_degree = true;
    B->degree = degree;
    return true;
}

static inline void widen_bounds(sum_bounds *B, const term *T)
{
    extent top = {(double)T->powers[ROLE_BASE], (double)T->powers[ROLE_GENERATOR], 0};
    if (T->factors > 0) {
        top = extent_add(extent_add(top, T->size->num, 1), T->size->den, -1);
        /* Denominators in the base ring are merged by their lcm, which is not known yet. */
        B->den = T->size->den.generator > 0 ? extent_add(B->den, T->size->den, 1)
                                            : extent_max(B->den, T->size->den);
    }
    B->highest = B->count > 0 ? extent_max(B->highest, top) : top;
    for (int role = 0; role < 2; role++)
        B->lowest[role] =
            B->count > 0 ? FLINT_MIN(B->lowest[role], T->powers[role]) : T->powers[role];
    B->largest_number = FLINT_MAX(B->largest_number, T->number);
    B->count++;
}

/* Fills in the node that was pushed for the term. */
static inline bool close_term(parser *P, sum_bounds *B, const term *T, node *n)
{
    n->children = T->factors;
    n->power = T->powers[ROLE_GEN];
    n->coefficient = T->sign * T->number;
    n->base = (int32_t)T->powers[ROLE_BASE];
    n->generator = (int32_t)T->powers[ROLE_GENERATOR];
    widen_bounds(B, T);
    return P->vocabulary == NULL || P->vocabulary->names[ROLE_HOMOGENISER] == NULL ||
           check_homogeneous(P, B, T, n->at);
}

/* With `single`, the term is just one factor. */
static bool parse_term(parser *P, sum_bounds *B, slong sign, bool single)
{
    fraction_extent size = {0};
    term T = {.sign = sign, .number = 1, .size = &size};
    slong index = P->count;
    return push_node(P, P->at) && (single ? parse_factor(P, &T, 1) : parse_factors(P, &T)) &&
           close_term(P, B, &T, &P->nodes[index]);
}

static inline bool is_letter_name(const char *name, char letter)
{
    return name != NULL && name[0] == letter && name[1] == '\0';
}

/* A shortcut for a term as programs print it, such as 3*x^2*y: its end, or NULL for anything else,
 * which is left to the full grammar. */
static inline const char *scan_plain_term(term *T, const parser *P, const char *at)
{
    const vocabulary *V = P->vocabulary;
    slong most = P->ctx->limits[LIMIT_DEGREE];
    bool more = true;
    if (is_digit(*at)) {
        at = scan_number(&T->number, at);
        more = *at == '*';
        at += more;
    }
    for (; more; at += more) {
        int role = 0;
        while (role < ROLE_COUNT && !is_letter_name(V->names[role], *at))
            role++;
        if (role == ROLE_COUNT)
            return NULL;
        slong k = 1;
        at++;
        if (*at == '^' && is_digit(at[1]))
            at = scan_number(&k, at + 1);
        if (k < 0 || T->powers[role] + k > most)
            return NULL;
        T->powers[role] += k;
        more = *at == '*';
    }
    at = skip_blanks(at);
    bool ends = (*at == '+') | (*at == '-') | (*at == ')') | (*at == ',');
    return ends && T->number >= 0 ? at : NULL;
}

static inline bool parse_signed_term(parser *P, sum_bounds *B, slong side)
{
    bool negative = *P->at == '-';
    const char *start = skip_blanks(P->at + (negative | (*P->at == '+')));
    term T = {.sign = negative ? -side : side, .number = 1};
    const char *end = P->vocabulary != NULL ? scan_plain_term(&T, P, start) : NULL;
    if (end == NULL)
        return parser_signs(P, &side) && parse_term(P, B, side, false);
    P->at = end;
    return push_node(P, start) && close_term(P, B, &T, &P->nodes[P->count - 1]);
}

static bool close_sum(parser *P, outline *sum, slong root, const sum_bounds *B)
{
    extent lowest = {(double)B->lowest[0], (double)B->lowest[1], 0};
    *sum = (outline){root,
                     extent_add(extent_add(B->highest, lowest, -1), B->den, 1),
                     B->den,
                     {B->lowest[0], B->lowest[1], 0}};
    if (B->has_degree)
        sum->lowest[ROLE_HOMOGENISER] = B->degree - B->lowest[0] - B->lowest[1];
    if (P->ring->constants == NULL)
        sum->num.bits += log2((double)B->count * fmax((double)B->largest_number, 1));
    P->nodes[root].children = B->count;
    P->nodes[root].base = (int32_t)B->lowest[0];
    P->nodes[root].generator = (int32_t)B->lowest[1];
    return P->vocabulary == NULL || extent_within(extent_max(sum->num, sum->den), P->ring, P->ctx);
}

static bool parse_side(parser *P, sum_bounds *B, slong side)
{
    do {
        if (!parse_signed_term(P, B, side))
            return false;
    } while ((*P->at == '+') | (*P->at == '-'));
    return true;
}

bool parse_sum(parser *P, outline *sum, bool equation)
{
    sum_bounds B = {0};
    slong root = P->count;
    if (!push_node(P, P->at) || !parse_side(P, &B, 1))
        return false;
    if (equation && *P->at == '=') {
        parser_advance(P, P->at[1] == '=' ? 2 : 1);
        if (!parse_side(P, &B, -1))
            return false;
    }
    return close_sum(P, sum, root, &B);
}

bool parse_lone_factor(parser *P, outline *sum)
{
    sum_bounds B = {0};
    slong root = P->count;
    return push_node(P, P->at) && parse_term(P, &B, 1, true) && close_sum(P, sum, root, &B);
}
