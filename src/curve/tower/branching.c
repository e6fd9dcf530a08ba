/* The places above a germ are the factors of the next equation g over its completion. If g is
 * squarefree at the place, they are those of its reduction. Otherwise the OM engine decomposes a
 * truncation of g, and Rouche's theorem shows afterwards whether that was near enough: if each of
 * its roots is alone in a disc on which the error is smaller than the linear term, then g has one
 * root in each disc, and by Krasner's lemma that root generates the same field. */
#include "curve/series.h"
#include "curve/tower/germ.h"

enum { FIRST_TERMS = 8 };

static slong next_degree(const germ *g)
{
    return g->tower->steps[g->level + 1].degree;
}

/* Coefficient j of a function z in the powers of y is Tr(z w_j/g'(y)), where w_j is the sum of the
 * c_i y^(i-1-j) over i > j, or minus that over i <= j. The trace takes the valuation m to
 * (m + different)/e, rounded down. So for `least` <= v(w_j), it takes v(z) to (v(z) + gain)/e. */
static void set_orders(germ *child, slong different, slong least)
{
    const germ *g = child->parent;
    slong e = child->e / g->e;
    child->order_of_dx = e * g->order_of_dx + different;
    child->order_of_form = e * g->order_of_form + different - child->slope;
    child->trace_gain = least + different - child->slope;
}

/* For y of this valuation, which is only a lower bound unless it is exact. */
static slong least_cofactor(const prow *c, slong degree, slong value, bool exact, slong end)
{
    slong least = WORD_MAX;
    for (slong j = 0; j < degree; j++) {
        slong sums[2] = {WORD_MAX, WORD_MAX};
        for (slong i = 0; i <= degree; i++)
            sums[i > j] =
                FLINT_MIN(sums[i > j], laurent_valuation(c + i, end) + (i - 1 - j) * value);
        least = FLINT_MIN(least, exact ? FLINT_MAX(sums[0], sums[1]) : sums[1]);
    }
    return least;
}

static germ *unramified_child(germ *g, const fpoly *psi, slong lead)
{
    germ *child = g->children + g->child_count++;
    germ_init(child, g, 1, fpoly_degree(psi));
    fpoly_set(&child->psi, psi, g->field);
    child->radius = 1;
    child->slope = lead;
    set_orders(child, 0, lead);
    return child;
}

/* Newton's method solves a linear equation from any start. */
static bool branch_linear(germ *g, slong lead, omf_context *ctx)
{
    slong constant = laurent_valuation(germ_coefficient(g, 0, lead, ctx), lead);
    fpoly psi = {0};
    fpoly_monomial(&psi, 1, g->field);
    germ *child = unramified_child(g, &psi, lead);
    germ_field(child);
    child->known[child->level].end = constant - lead;
    fpoly_clear(&psi);
    return true;
}

/* False unless the equation, over its leading coefficient, is integral and stays squarefree. */
static bool branch_by_reduction(germ *g, slong lead, omf_context *ctx)
{
    const ffield *E = g->field;
    fpoly reduction = {0}, common = {0};
    fpoly_factors factors = {0};
    bool integral = true;
    for (slong j = next_degree(g); j >= 0; j--) {
        const prow *c = germ_coefficient(g, j, lead + 1, ctx);
        integral &= laurent_valuation(c, lead) == lead;
        if (prow_at(c, lead, E) != NULL)
            fpoly_set_coeff(&reduction, j, prow_at(c, lead, E), E);
    }
    fpoly_derivative(&common, &reduction, E);
    fpoly_gcd(&common, &common, &reduction, E);
    if (integral && common.length == 1 && ctx_ok(ctx))
        fpoly_factor(&factors, &reduction, E);
    FOR_EACH (const struct fpoly_factor, psi, factors.items, factors.count)
        unramified_child(g, &psi->poly, lead);
    fpoly_factors_clear(&factors);
    fpoly_clear(&reduction);
    fpoly_clear(&common);
    return g->child_count > 0;
}

/* The equation modulo s^end, with two higher terms that make it Eisenstein at infinity and so
 * irreducible. */
static model *truncated_model(slong *terms, germ *g, slong end, omf_context *ctx)
{
    const ffield *E = g->field;
    ring A = ring_of_polynomials(E);
    slong degree = next_degree(g), low = end;
    rpoly f = {0};
    FF_TEMP(one, E);
    ff_one(one, E);
    for (slong j = 0; j <= degree; j++)
        low = laurent_valuation(germ_coefficient(g, j, end, ctx), low);
    rpoly_resize(&f, degree + 1, &A);
    for (slong j = 0; j <= degree; j++) {
        prow c = g->equation[j].series;
        prow_truncate(&c, end, E);
        if (!prow_is_zero(&c))
            fpoly_shift(&f.c[j].poly, &c.terms, c.low - low, E);
    }
    *terms = end - low;
    fpoly_set_coeff(&f.c[0].poly, *terms + 1, one, E);
    fpoly_set_coeff(&f.c[degree].poly, *terms, one, E);
    return model_new(E, &f, NULL);
}

/* Sets the slope and the radius from Taylor's expansion of the equation at y, whose coefficients
 * are right modulo s^end. False if the root is not seen to be alone. */
static bool isolate(germ *child, const prow *c, slong end)
{
    const ffield *E = child->field;
    const prow *y = &child->known[child->level].series;
    slong degree = next_degree(child->parent), pole = laurent_pole(y);
    prow *taylor = NEW(prow, degree + 2), *term = taylor + degree + 1;
    for (slong j = 0; j <= degree; j++)
        laurent_add(taylor + j, c + j, end, E);
    for (slong i = 0; i < degree; i++) {
        for (slong j = degree - 1; j >= i; j--) {
            laurent_mul(term, taylor + j + 1, y, end - (degree - j) * pole, E);
            laurent_add(taylor + j, term, end - (degree - j) * pole, E);
        }
    }
    child->slope = laurent_valuation(taylor + 1, end - (degree - 1) * pole);
    child->radius = WORD_MIN;
    for (slong i = 2; i <= degree; i++) {
        slong drop = child->slope - laurent_valuation(taylor + i, end - (degree - i) * pole);
        child->radius = FLINT_MAX(child->radius, floor_div(drop, i - 1) + 1);
    }
    slong level = child->slope + child->radius;
    bool alone = !prow_is_zero(taylor + 1) && laurent_valuation(taylor, level) == level &&
                 end + degree * FLINT_MIN(-pole, child->radius) > level;
    laurent_array_free(taylor, degree + 2);
    return alone;
}

/* Whether a child whose equation and series are right modulo s^end and s^known is proved. It then
 * keeps only the terms that the proof needs. */
static bool certify(germ *child, slong end, slong known, omf_context *ctx)
{
    const ffield *E = child->field;
    approximation *y = child->known + child->level;
    slong degree = next_degree(child->parent), size = WORD_MAX, e = child->below.low;
    prow *c = germ_own_equation(child, end, ctx);
    bool proved = ctx_ok(ctx) && isolate(child, c, end);
    slong value = laurent_valuation(&y->series, child->radius);
    for (slong j = 0; proved && j <= degree; j++)
        size = FLINT_MIN(size, laurent_valuation(c + j, end) + j * value);
    slong needed = proved ? e + child->slope + child->radius - size + 1 : WORD_MAX;
    proved &= needed <= known && child->radius <= known;
    if (proved) {
        fpoly derivative = {0};
        prow_truncate(&child->below, needed, E);
        prow_truncate(&y->series, child->radius, E);
        y->end = child->radius;
        fpoly_shift(&derivative, &child->below.terms, e, E);
        fpoly_derivative(&derivative, &derivative, E);
        set_orders(child, fpoly_valuation(&derivative, E),
                   least_cofactor(c, degree, value, value < child->radius, end));
        fpoly_clear(&derivative);
    }
    laurent_array_free(c, degree + 1);
    return proved;
}

static void set_residue_field(germ *child, om_prime *prime)
{
    slong count = prime->type->order + 1;
    const ff_extension **links = NEW(const ff_extension *, count);
    om_prime_field(prime);
    for (const om_type *t = prime->type; t != NULL; t = t->below)
        links[t->order] = t->extension;
    germ_set_links(child, links, count);
    flint_free((void *)links);
}

/* The child for a place of the equation modulo s^end, which has this many terms. */
static bool adopt(germ *g, omf_place *P, slong end, slong terms, omf_context *ctx)
{
    const ring *A = place_model(P)->A;
    om_prime *prime = place_prime(P, ctx);
    if (prime == NULL)
        return false;
    germ *child = g->children + g->child_count++;
    germ_init(child, g, P->e, P->f);
    set_residue_field(child, prime);
    rpoly *unknowns = NEW(rpoly, 2);
    fpoly *series = NEW(fpoly, 2);
    slong from = -place_fibre(P)->scale * P->e, known = (terms + 1) * P->e;
    rpoly_monomial(unknowns, 0, A);
    fpoly_monomial(&unknowns->c->poly, 1, g->field);
    rpoly_monomial(unknowns + 1, 1, A);
    bool expanded = place_series(series, P, unknowns, 2, from, known - from, ctx);
    if (expanded) {
        laurent_set(&child->below, series, from, known, child->field);
        laurent_set(&child->known[child->level].series, series + 1, from, known, child->field);
    }
    rpoly_array_free(unknowns, 2, A);
    fpoly_array_free(series, 2);
    return expanded && certify(child, end * P->e, known, ctx);
}

static void forget_children(germ *g)
{
    for (; g->child_count > 0; g->child_count--)
        germ_clear(g->children + g->child_count - 1);
    if (g->local_model != NULL)
        model_free(g->local_model);
    g->local_model = NULL;
}

static bool branch_by_truncation(germ *g, slong end, omf_context *ctx)
{
    FF_TEMP(zero, g->field);
    ff_zero(zero, g->field);
    place_list places = {0};
    slong terms = 0;
    model *K = g->local_model = truncated_model(&terms, g, end, ctx);
    bool proved =
        ctx_ok(ctx) && !K->inseparable && fibre_places(&places, model_fibre_at(K, zero), ctx);
    for (slong i = 0; i < places.count && proved; i++)
        proved = adopt(g, places.items[i], end, terms, ctx);
    flint_free((void *)places.items);
    if (!proved)
        forget_children(g);
    return proved;
}

/* A root with a pole of order m needs the leading coefficient to m d more terms. */
static slong first_terms(germ *g, slong lead)
{
    slong degree = next_degree(g), terms = 0;
    for (slong j = 0; j < degree; j++) {
        slong excess = lead - laurent_valuation(&g->equation[j].series, lead);
        terms = FLINT_MAX(terms, ceil_div(excess * degree, degree - j));
    }
    return terms + FIRST_TERMS;
}

/* The valuation of the leading coefficient of the next equation. */
static slong lead_valuation(germ *g, omf_context *ctx)
{
    germ_field(g);
    for (slong end = 1; prow_is_zero(germ_coefficient(g, next_degree(g), end, ctx)) && ctx_ok(ctx);)
        end *= 2;
    return g->equation[next_degree(g)].series.low;
}

static bool branch_simply(germ *g, slong lead, omf_context *ctx)
{
    if (g->children == NULL)
        g->children = NEW(germ, next_degree(g));
    bool found =
        ctx_ok(ctx) && (next_degree(g) == 1 ? branch_linear : branch_by_reduction)(g, lead, ctx);
    if (!ctx_ok(ctx))
        forget_children(g);
    return found;
}

bool germ_branch(germ *g, omf_context *ctx)
{
    if (g->child_count > 0)
        return true;
    slong lead = lead_valuation(g, ctx);
    if (!branch_simply(g, lead, ctx))
        for (slong terms = first_terms(g, lead);
             ctx_ok(ctx) && !branch_by_truncation(g, lead + terms, ctx);)
            terms *= 2;
    return ctx_ok(ctx);
}

/* Whether every polygon is that of any equation that agrees to this many terms. The first ordinate
 * does not matter if it is far enough above the second. */
static bool polygons_hold(const fibre *X, slong terms)
{
    bool hold = true;
    for (slong i = 0; i < X->point_count; i++) {
        const om_tree *tree = X->points[i]->tree;
        for (slong k = 0; tree != NULL && k < tree->node_count; k++) {
            const om_node *node = tree->nodes[k];
            hold &= FLINT_MIN(node->ordinates[0], 2 * node->ordinates[1]) <
                    terms * node->type->ramification;
        }
    }
    return hold;
}

/* The different less the slopes is minus twice the index, for the local polynomial. */
static bool orders_by_index(slong *sum, slong *gcd, germ *g, slong lead, slong terms,
                            omf_context *ctx)
{
    slong degree = next_degree(g), length;
    FF_TEMP(zero, g->field);
    ff_zero(zero, g->field);
    place_list places = {0};
    model *K = truncated_model(&length, g, lead + terms, ctx);
    fibre *X = model_fibre_at(K, zero);
    bool proved = ctx_ok(ctx) && fibre_places(&places, X, ctx) && polygons_hold(X, terms);
    *sum = degree * (g->order_of_form + X->scale * (degree - 1) - lead);
    for (slong i = 0; proved && i < X->point_count; i++)
        *sum -= X->points[i]->tree != NULL ? 2 * X->points[i]->tree->index : 0;
    for (slong i = 0; proved && i < places.count; i++)
        *gcd = (slong)n_gcd((ulong)*gcd, (ulong)places.items[i]->f);
    flint_free((void *)places.items);
    model_free(K);
    return proved;
}

/* The last step needs no series for this. */
bool germ_total_order(slong *sum, slong *gcd, germ *g, omf_context *ctx)
{
    *sum = g->order_of_form;
    *gcd = 1;
    if (g->level == g->tower->height)
        return true;
    *sum = *gcd = 0;
    slong lead = lead_valuation(g, ctx);
    if (g->child_count == 0 && g->level + 1 == g->tower->height && !branch_simply(g, lead, ctx)) {
        for (slong terms = first_terms(g, lead);
             ctx_ok(ctx) && !orders_by_index(sum, gcd, g, lead, terms, ctx);)
            terms *= 2;
    } else if (germ_branch(g, ctx)) {
        FOR_EACH (germ, child, g->children, g->child_count) {
            slong own = 0, common = 0, f = child->f / g->f;
            if (ctx_ok(ctx) && germ_total_order(&own, &common, child, ctx))
                *gcd = (slong)n_gcd((ulong)*gcd, (ulong)(f * common));
            *sum += f * own;
        }
    }
    return ctx_ok(ctx);
}
