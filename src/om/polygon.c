#include "om/polygon.h"

#include "ring/expansion.h"

enum {
    FIRST_PRECISION = 4,
    FULL_PRECISION = 32, /* up to here every coefficient and quotient is kept to the last digit */
    PATIENT_PRECISION = 64, /* from here on a lone root that is still unseen is moved into view */
    STORED_WORDS = 1 << 21, /* the largest expansion whose quotients are stored as they appear */
};

/* The work of one polygon: f, and a quotient and a coefficient of its expansion, modulo m. */
typedef struct {
    om_node *node;
    const ring *A;
    modulus m;
    rpoly f, quotient, coefficient;
    rpoly dividend; /* the quotient before, whose memory the next one takes over */
    rpoly *digits;  /* unless NULL: the coefficients from 1 on, found together without quotients */
} expansion;

static void expansion_clear(expansion *x)
{
    x->A->op->clear(&x->m.value);
    rpoly_clear(&x->f, x->A);
    rpoly_clear(&x->quotient, x->A);
    rpoly_clear(&x->coefficient, x->A);
    rpoly_clear(&x->dividend, x->A);
    rpoly_array_free(x->digits, x->node->omega, x->A);
}

static bool phi_is_x(const expansion *x)
{
    return x->node->phi.length == 2 && x->A->op->is_zero(x->node->phi.c);
}

/* The ordinate at s, from the quotient Q_s (or f); leaves Q_{s+1}, unless phi = x or the
 * coefficients are known. */
static slong next_ordinate(expansion *x, slong s, ulong *residue)
{
    const om_type *t = x->node->type;
    rpoly_swap(&x->dividend, &x->quotient);
    if (phi_is_x(x))
        rpoly_set_constant(&x->coefficient, x->f.c + s, x->A);
    else if (x->digits != NULL)
        rpoly_reduce(&x->coefficient, x->digits + s - 1, &x->m, x->A);
    else
        rpoly_divrem(&x->quotient, &x->coefficient, s == 0 ? &x->f : &x->dividend, &x->node->phi,
                     &x->m, x->A);
    slong value = om_value(residue, &x->coefficient, t, &x->m);
    return value == OM_INFINITY ? value : value + s * t->V;
}

/* When a_0 vanishes far beyond a_1, one root is much nearer to phi than the others, and phi may be
 * an exact factor. Moving phi by a little less than that gives the first side a finite slope. */
static bool move_lone_root_into_view(expansion *x)
{
    om_node *node = x->node;
    const om_type *t = node->type;
    slong second = next_ordinate(x, 1, NULL);
    slong slope = second - om_branch_floor(node->parent) + 1;
    if (second == OM_INFINITY || second + slope >= x->m.exponent * t->ramification)
        return false;
    FF_TEMP(one, om_type_field(t));
    ff_one(one, om_type_field(t));
    om_lift(&x->coefficient, one, t->V + slope, t);
    rpoly_add(&node->phi, &node->phi, &x->coefficient, x->A);
    return true;
}

/* The principal polygon falls, so a precision that shows its first point certifies all of it. */
static bool find_first_point(expansion *x, ulong *residue, omf_context *ctx)
{
    om_node *node = x->node;
    const om_local *L = node->type->local;
    slong lowest = om_branch_floor(node->parent) + node->omega * om_branch_cut(node->parent);
    slong precision = (lowest + lowest / 4) / node->type->ramification + FIRST_PRECISION;
    precision = FLINT_MAX(precision, node->precision);
    while (om_modulus(&x->m, precision, L->f.length, L, ctx)) {
        om_monic(&x->f, L, &x->m);
        node->precision = precision;
        node->ordinates[0] = next_ordinate(x, 0, residue);
        if (node->ordinates[0] != OM_INFINITY)
            return true;
        if (precision < PATIENT_PRECISION || !move_lone_root_into_view(x))
            precision *= 2;
    }
    return false;
}

/* A point above the chord between the ends of the polygon does not matter, so the expansion needs
 * fewer digits as it goes on. These also suffice for the quotients, whose values are lower. */
static void lower_precision(expansion *x, slong s)
{
    const om_node *node = x->node;
    const om_type *t = node->type;
    slong drop = node->ordinates[0] - om_branch_floor(node->parent);
    slong chord = node->ordinates[0] - s * drop / node->omega;
    slong precision = FLINT_MAX((chord - s * t->V) / t->ramification + 1, FULL_PRECISION);
    if (precision < x->m.exponent)
        modulus_set(&x->m, &t->local->prime, precision, x->A);
}

/* Graham's scan. */
om_side *om_lower_hull(slong *count, const slong *y, slong length)
{
    slong *hull = NEW(slong, length + 1), top = 0;
    for (slong s = 1; s <= length; s++) {
        if (y[s] == OM_INFINITY)
            continue;
        while (top > 0 && (y[hull[top]] - y[hull[top - 1]]) * (s - hull[top]) >=
                              (y[s] - y[hull[top]]) * (hull[top] - hull[top - 1]))
            top--;
        hull[++top] = s;
    }
    om_side *sides = NEW(om_side, top);
    *count = top;
    for (slong i = 0; i < top; i++) {
        ratio slope = ratio_of(y[hull[i]] - y[hull[i + 1]], hull[i + 1] - hull[i]);
        sides[i] = (om_side){.start = hull[i], .end = hull[i + 1], .h = slope.num, .e = slope.den};
    }
    flint_free(hull);
    return sides;
}

bool om_polygon(om_node *node, ulong *residues, bool keep_quotients, omf_context *ctx)
{
    expansion x = {.node = node, .A = node->type->local->A};
    om_polygon_clear(node);
    node->ordinates = NEW(slong, node->omega + 1);
    if (find_first_point(&x, residues, ctx) && keep_quotients && !phi_is_x(&x) &&
        !expansion_has_shortcut(node->omega, x.A) &&
        (double)rpoly_words(&x.quotient, x.A) * (double)node->omega <= STORED_WORDS)
        node->quotients = NEW(rpoly, node->omega + 1);
    if (ctx_ok(ctx) && node->quotients == NULL && !phi_is_x(&x) &&
        expansion_has_shortcut(node->omega, x.A)) {
        x.digits = NEW(rpoly, node->omega);
        rpoly_expand(x.digits, node->omega, &x.quotient, &node->phi, &x.m, x.A);
    }
    for (slong s = 1; s <= node->omega && ctx_poll(ctx, "Newton polygon", s, node->omega); s++) {
        if (node->quotients != NULL)
            rpoly_set(node->quotients + s, &x.quotient, x.A);
        lower_precision(&x, s);
        node->ordinates[s] = next_ordinate(&x, s, FF_AT(residues, s, om_type_field(node->type)));
    }
    if (ctx_ok(ctx) && node->ordinates[node->omega] != om_branch_floor(node->parent))
        ctx_fail(ctx, OMF_FAILED, "internal error: a Newton polygon ends at the wrong height");
    if (ctx_ok(ctx))
        node->sides = om_lower_hull(&node->side_count, node->ordinates, node->omega);
    expansion_clear(&x);
    return ctx_ok(ctx);
}

void om_polygon_clear(om_node *node)
{
    flint_free(node->ordinates);
    flint_free(node->sides);
    rpoly_array_free(node->quotients, node->omega + 1, node->type->local->A);
    node->ordinates = NULL;
    node->sides = NULL;
    node->quotients = NULL;
    node->side_count = 0;
}

void om_residual_polynomial(fpoly *r, const om_node *node, const om_side *side,
                            const ulong *residues)
{
    const ffield *F = om_type_field(node->type);
    r->length = 0;
    for (slong s = side->end; s >= side->start; s -= side->e)
        if (node->ordinates[s] == om_side_height(node, side, s) / side->e)
            fpoly_set_coeff(r, (s - side->start) / side->e, FF_AT(residues, s, F), F);
}

slong om_polygon_index(const om_node *node)
{
    slong points = 0, cut = om_branch_cut(node->parent);
    FOR_EACH (const om_side, side, node->sides, node->side_count)
        for (slong s = side->start + 1; s <= side->end; s++)
            points += om_side_height(node, side, s) / side->e - node->ordinates[node->omega] -
                      cut * (node->omega - s);
    return points * node->type->residue_degree;
}

static bool quotient_is_needed(const om_node *node, slong s)
{
    FOR_EACH (const om_side, side, node->sides, node->side_count)
        if (s <= side->end)
            return side->end - s < side->quotients_needed;
    return false;
}

void om_prune_quotients(om_node *node)
{
    for (slong s = 1; node->quotients != NULL && s <= node->omega; s++)
        if (!quotient_is_needed(node, s))
            rpoly_clear(node->quotients + s, node->type->local->A);
}

const rpoly *om_node_quotients(om_node *node, omf_context *ctx)
{
    const om_local *L = node->type->local;
    expansion x = {.node = node, .A = L->A};
    if (node->quotients != NULL || !om_modulus(&x.m, node->precision, L->f.length, L, ctx))
        return node->quotients;
    rpoly *quotients = NEW(rpoly, node->omega + 1);
    om_monic(&x.quotient, L, &x.m);
    for (slong s = 1; s <= node->omega && ctx_poll(ctx, "quotients", s, node->omega); s++) {
        lower_precision(&x, s);
        rpoly_divrem(&x.quotient, NULL, &x.quotient, &node->phi, &x.m, x.A);
        if (quotient_is_needed(node, s))
            rpoly_set(quotients + s, &x.quotient, x.A);
    }
    if (ctx_ok(ctx))
        node->quotients = quotients;
    else
        rpoly_array_free(quotients, node->omega + 1, x.A);
    expansion_clear(&x);
    return node->quotients;
}
