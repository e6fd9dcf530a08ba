/* Two points match if their forms are equal after a scaling t -> c t. The first term of a form
 * leaves few values for c. Most pairs differ at a low weight, so the reach grows by stages. */
#include "symmetry/match.h"

enum { FIRST_REACH = 4, GROWTH = 3 };

void anchor_clear(anchor *a)
{
    for (int i = 0; i < MOST_STAGES; i++)
        form_clear(a->forms + i);
    wild_group_clear(&a->wild);
}

void matrix_list_clear(matrix_list *list)
{
    FOR_EACH (fmatrix, M, list->items, list->count)
        fmatrix_clear(M);
    flint_free(list->items);
    *list = (matrix_list){0};
}

static slong reach_of(const anchor *a, int stage)
{
    slong reach = FIRST_REACH, last = a->site->S->decisive;
    for (int i = 0; i < stage && reach < last; i++)
        reach *= GROWTH;
    return 2 * reach > last ? last : reach;
}

static bool is_last(const anchor *a, int stage)
{
    return reach_of(a, stage) == a->site->S->decisive;
}

static const form *anchor_form(anchor *a, int stage, omf_context *ctx)
{
    form *V = a->forms + stage;
    const ample_system *S = a->site->S;
    slong reach = reach_of(a, stage);
    /* The last order is at most the degree, and mostly the least that it can be. */
    if (V->rows == 0 && (site_form(V, a->site, S->dimension - 1, reach, ctx) ||
                         (ctx_ok(ctx) && site_form(V, a->site, S->degree, reach, ctx))))
        form_normalise(V, is_last(a, stage) ? &a->wild : NULL, ctx);
    return V;
}

/* All zeros is the empty list. */
typedef struct {
    ulong *items;
    slong count;
} scalings;

/* The c that give V the first term of the anchor's form, which has one of this weight. */
static scalings possible_scalings(const form *base, const form *V, slong weight)
{
    const ffield *E = V->E;
    scalings list = {ff_vec_new(weight, E), 0};
    fpoly equation = {0};
    slong row = 0;
    while (ff_is_zero(form_term(base, row, weight), E))
        row++;
    if (form_difference(V, NULL) == weight && !ff_is_zero(form_term(V, row, weight), E)) {
        fpoly_monomial(&equation, weight, E);
        ff_div(equation.c, form_term(base, row, weight), form_term(V, row, weight), E);
        E->op.neg(equation.c, equation.c, E);
        list.count = fpoly_roots(list.items, &equation, E);
    }
    fpoly_clear(&equation);
    return list;
}

/* Initialises the normal form of V after a scaling, and tells whether it is the base. */
static bool scales_to(form *scaled, const form *V, const ulong *c, const form *base,
                      omf_context *ctx)
{
    form_init_copy(scaled, V, V->reach);
    form_scale(scaled, c);
    return form_difference(scaled, base) == 0 ||
           (form_normalise(scaled, NULL, ctx) && form_difference(scaled, base) == 0);
}

/* Tries the anchor's parameter, times each product of the first `depth` wild elements. The first
 * one succeeds if the point is rational over the constant field. */
static bool descend(matrix_list *list, anchor *a, local_match match, slong depth, omf_context *ctx)
{
    const ffield *E = a->site->p.X->field;
    fmatrix M;
    if (depth == 0) {
        bool found = ctx_within(ctx, LIMIT_SEARCH, ++a->tried, "the number of maps to try") &&
                     ctx_poll(ctx, "maps", 0, 0) && match_matrix(&M, &match);
        if (found)
            *APPEND(fmatrix, list->items, list->count) = M;
        return found;
    }
    fpoly parameter = {0};
    bool found = false;
    fpoly_set(&parameter, match.from_parameter, E);
    match.from_parameter = &parameter;
    for (ulong i = 0; !found && fmpz_cmp_ui(E->p, i) > 0 && ctx_ok(ctx); i++) {
        found = descend(list, a, match, depth - 1, ctx);
        series_compose(&parameter, &parameter, &a->wild.items[depth - 1].series, match.terms + 1,
                       E);
    }
    fpoly_clear(&parameter);
    return found;
}

static bool match_scaling(matrix_list *list, anchor *a, const form *base, site *to, const form *V,
                          const ulong *c, omf_context *ctx)
{
    form scaled;
    bool found = scales_to(&scaled, V, c, base, ctx);
    if (found && list != NULL) {
        local_match match = {a->site, to, &base->parameter, &scaled.parameter, form_prefix(V) - 1};
        found = descend(list, a, match, a->wild.count, ctx);
    }
    form_clear(&scaled);
    return found;
}

/* The list is NULL before the last stage. */
static bool match_forms(matrix_list *list, anchor *a, const form *base, site *to, form *V,
                        omf_context *ctx)
{
    if (memcmp(base->orders, V->orders, (size_t)V->rows * sizeof(slong)) != 0 ||
        !form_normalise(V, NULL, ctx))
        return false;
    slong weight = form_difference(base, NULL);
    if (weight == 0)
        return form_difference(V, NULL) == 0;
    scalings possible = possible_scalings(base, V, weight);
    bool found = false;
    for (slong i = 0; i < possible.count && !found && ctx_ok(ctx); i++)
        found = match_scaling(list, a, base, to, V, FF_AT(possible.items, i, V->E), ctx);
    flint_free(possible.items);
    return found;
}

bool find_match(matrix_list *list, anchor *a, site *to, omf_context *ctx)
{
    for (int stage = 0;; stage++) {
        const form *base = anchor_form(a, stage, ctx);
        form V = {0};
        bool last = is_last(a, stage);
        bool found = ctx_ok(ctx) &&
                     site_form(&V, to, base->orders[base->rows - 1], base->reach, ctx) &&
                     match_forms(last ? list : NULL, a, base, to, &V, ctx);
        form_clear(&V);
        if (last || !found)
            return found && ctx_ok(ctx);
    }
}

/* The rational part of the wild group gains a factor p wherever an element can be made rational by
 * those before it. */
static void add_wild_part(matrix_list *list, fmpz_t order, anchor *a, const form *base,
                          omf_context *ctx)
{
    fpoly parameter = {0};
    local_match match = {a->site, a->site, &parameter, &base->parameter, form_prefix(base) - 1};
    for (slong i = 0; i < a->wild.count && ctx_ok(ctx); i++) {
        series_compose(&parameter, &base->parameter, &a->wild.items[i].series, match.terms + 1,
                       base->E);
        if (descend(list, a, match, i, ctx))
            fmpz_mul(order, order, base->E->p);
    }
    fpoly_clear(&parameter);
}

static bool has_order(const ulong *c, slong order, const ffield *E)
{
    FF_TEMP(power, E);
    slong least = 1;
    for (ff_set(power, c, E); !ff_is_one(power, E); least++)
        E->op.mul(power, power, c, E);
    return least == order;
}

/* The scalings that occur are a cyclic group, so the first of the greatest order generates it. */
static void add_tame_part(matrix_list *list, fmpz_t order, anchor *a, const form *base,
                          omf_context *ctx)
{
    const ffield *E = base->E;
    scalings roots = possible_scalings(base, base, form_difference(base, NULL));
    for (slong n = roots.count; n > 1 && ctx_ok(ctx); n--) {
        if (roots.count % n != 0)
            continue;
        const ulong *c = roots.items;
        while (!has_order(c, n, E))
            c += E->words;
        if (match_scaling(list, a, base, a->site, base, c, ctx)) {
            fmpz_mul_si(order, order, n);
            break;
        }
    }
    flint_free(roots.items);
}

bool find_stabiliser(matrix_list *list, fmpz_t order, anchor *a, omf_context *ctx)
{
    int stage = 0;
    while (!is_last(a, stage))
        stage++;
    const form *base = anchor_form(a, stage, ctx);
    fmpz_one(order);
    if (ctx_ok(ctx))
        add_wild_part(list, order, a, base, ctx);
    if (ctx_ok(ctx))
        add_tame_part(list, order, a, base, ctx);
    return ctx_ok(ctx);
}
