/* Buchberger and Moeller's algorithm: the monomials come in rising order, and each is either
 * independent of the standard ones before it, or the lead of a relation. The order goes by weight,
 * and then by the exponents from the last variable down. */
#include "map/relations.h"

#include "ring/bivariate.h"

typedef struct {
    expansion series;
    slong weight, pivot;
    ulong *row; /* the window of an echelon element, and then its make-up */
} standard_monomial;

typedef struct {
    const expansion **values;
    slong *weights; /* 0 for a last variable that is to be expressed, and occurs only linearly */
    slong *cursors; /* the standard monomial that each variable multiplies next */
    const ff_extension *X;
    mvring ring;
    slong from, terms; /* the window */
    standard_monomial *standard;
    slong count;
    monomial_table exponents, leads; /* of the standard monomials, and of the relations */
} search;

static void search_clear(search *s)
{
    FOR_EACH (standard_monomial, m, s->standard, s->count) {
        expansion_clear(&m->series);
        flint_free(m->row);
    }
    flint_free(s->standard);
    flint_free((void *)s->values);
    flint_free(s->weights);
    flint_free(s->cursors);
    monomials_clear(&s->exponents);
    monomials_clear(&s->leads);
}

/* Enough for the polynomials up to a weight, times a function of some degree. */
static slong terms_for(const pole_table *T, slong weight, slong degree, const ff_extension *X)
{
    slong poles = degree;
    for (slong r = 0; r < T->rows; r++) {
        slong most = 0;
        for (slong i = 0; i < T->variables; i++)
            most = FLINT_MAX(most,
                             T->entries[r * T->variables + i] * weight / pole_table_weight(T, i));
        poles += most;
    }
    return poles / X->degree + 1;
}

static void search_init(search *s, const expansion *values, const expansion *unknown,
                        const pole_table *T, slong weight, slong terms, const ff_extension *X)
{
    slong n = T->variables + (unknown != NULL);
    *s = (search){
        NEW(const expansion *, n), NEW(slong, n), NEW(slong, n), X, {X->base, n}, .terms = terms};
    s->exponents.variables = s->leads.variables = n;
    for (slong i = 0; i < T->variables; i++) {
        s->values[i] = values + i;
        s->weights[i] = pole_table_weight(T, i);
        s->from = FLINT_MIN(s->from, FLINT_MIN(values[i].valuation, 0) * weight / s->weights[i]);
    }
    if (unknown != NULL) {
        s->values[n - 1] = unknown;
        s->from += FLINT_MIN(unknown->valuation, 0);
    }
}

static slong offered_weight(const search *s, slong variable)
{
    return s->standard[s->cursors[variable]].weight + s->weights[variable];
}

/* Of the monomials that two variables offer. */
static slong compare_offers(const search *s, slong a, slong b)
{
    const int32_t *left = monomials_at(&s->exponents, s->cursors[a]);
    const int32_t *right = monomials_at(&s->exponents, s->cursors[b]);
    slong order = offered_weight(s, a) - offered_weight(s, b);
    for (slong i = s->ring.variables - 1; order == 0 && i >= 0; i--)
        order = (left[i] + (i == a)) - (right[i] + (i == b));
    return order;
}

/* The variable with the least offer, or -1. Repeated offers are dropped. */
static slong least_offer(search *s)
{
    slong best = -1;
    for (slong i = 0; i < s->ring.variables; i++) {
        while (s->weights[i] == 0 && s->cursors[i] < s->count &&
               monomials_at(&s->exponents, s->cursors[i])[i] > 0)
            s->cursors[i]++;
        if (s->cursors[i] == s->count)
            continue;
        slong order = best < 0 ? -1 : compare_offers(s, i, best);
        s->cursors[i] += order == 0;
        best = order < 0 ? i : best;
    }
    return best;
}

static bool has_lead_below(const search *s, const int32_t *exponents)
{
    for (slong j = 0; j < s->leads.count; j++) {
        const int32_t *lead = monomials_at(&s->leads, j);
        slong i = 0;
        while (i < s->ring.variables && lead[i] <= exponents[i])
            i++;
        if (i == s->ring.variables)
            return true;
    }
    return false;
}

/* The make-up of a row that has become zero. */
static void read_relation(mvpoly *r, const ulong *c, const int32_t *lead, const search *s)
{
    const ffield *F = s->ring.F;
    mvpoly_clear(r);
    for (slong j = 0; j <= s->count; j++)
        if (!ff_is_zero(FF_AT(c, j, F), F))
            mvpoly_append(r, FF_AT(c, j, F), j < s->count ? monomials_at(&s->exponents, j) : lead,
                          &s->ring);
    mvpoly_normalise(r, &s->ring);
}

/* Takes the monomial over. True if it leads a relation, which is then set. */
static bool admit(mvpoly *relation, search *s, standard_monomial m, const int32_t *exponents)
{
    const ffield *F = s->ring.F;
    slong width = s->terms * s->X->degree;
    FF_TEMP(c, F);
    m.row = ff_vec_new(width + s->count + 1, F);
    expansion_flatten(m.row, &m.series, s->from, s->terms, s->X);
    ff_one(FF_AT(m.row, width + s->count, F), F);
    for (slong j = 0; j < s->count; j++) {
        slong pivot = s->standard[j].pivot;
        F->op.neg(c, FF_AT(m.row, pivot, F), F);
        if (!ff_is_zero(c, F))
            F->op.vec_addmul(FF_AT(m.row, pivot, F), FF_AT(s->standard[j].row, pivot, F),
                             width + j + 1 - pivot, c, F);
    }
    while (m.pivot < width && ff_is_zero(FF_AT(m.row, m.pivot, F), F))
        m.pivot++;
    if (m.pivot == width) {
        read_relation(relation, FF_AT(m.row, width, F), exponents, s);
        monomials_add(&s->leads, exponents);
        expansion_clear(&m.series);
        flint_free(m.row);
        return true;
    }
    F->op.inv(c, FF_AT(m.row, m.pivot, F), F);
    F->op.vec_scale(m.row, m.row, width + s->count + 1, c, F);
    monomials_add(&s->exponents, exponents);
    *APPEND(standard_monomial, s->standard, s->count) = m;
    return false;
}

/* False if no more is led by a monomial up to this weight, and on failure. */
static bool next_relation(mvpoly *relation, search *s, slong weight, omf_context *ctx)
{
    slong n = s->ring.variables, i;
    int32_t *exponents = NEW(int32_t, n);
    bool found = false;
    if (s->count == 0) {
        standard_monomial one = {0};
        expansion_set_constant(&one.series, NULL, s->X->field);
        admit(relation, s, one, exponents);
    }
    while (!found && (i = least_offer(s)) >= 0 && offered_weight(s, i) <= weight &&
           ctx_poll(ctx, "relations", offered_weight(s, i), weight)) {
        standard_monomial m = {.weight = offered_weight(s, i)};
        slong below = s->cursors[i]++;
        memcpy(exponents, monomials_at(&s->exponents, below), (size_t)n * sizeof(int32_t));
        exponents[i]++;
        double words = (double)(3 * s->count) * (double)(s->terms * s->X->field->words);
        if (has_lead_below(s, exponents) ||
            !ctx_within(ctx, LIMIT_SIZE, words, "the search for a relation"))
            continue;
        expansion_mul(&m.series, &s->standard[below].series, s->values[i], s->X->field);
        found = admit(relation, s, m, exponents);
    }
    flint_free(exponents);
    return found;
}

bool expand_to(expansion *r, const series_source *S, slong terms, omf_context *ctx)
{
    for (slong spare = 2;
         ctx_within(ctx, LIMIT_PRECISION, (double)(terms + spare), "the number of terms") &&
         S->expand(r, terms + spare, S->data, ctx);
         spare = 2 * spare + terms / 4 + 8) {
        slong i = 0;
        while (i < S->count && expansion_known(r + i) >= terms)
            i++;
        if (i == S->count)
            return true;
    }
    return false;
}

static bool list_relations(relation_list *list, slong most, const series_source *S,
                           const pole_table *T, slong weight, omf_context *ctx)
{
    slong terms = terms_for(T, weight, 0, S->X);
    expansion *values = NEW(expansion, S->count);
    mvpoly_array_free(list->items, list->count);
    *list = (relation_list){0};
    if (expand_to(values, S, terms, ctx)) {
        search s;
        search_init(&s, values, NULL, T, weight, terms, S->X);
        for (mvpoly found = {0}; list->count < most && next_relation(&found, &s, weight, ctx);
             found = (mvpoly){0})
            *APPEND(mvpoly, list->items, list->count) = found;
        search_clear(&s);
    }
    expansion_array_free(values, S->count);
    return ctx_ok(ctx);
}

bool find_relations(relation_list *list, const series_source *S, const pole_table *T, slong weight,
                    omf_context *ctx)
{
    return list_relations(list, WORD_MAX, S, T, weight, ctx);
}

static slong greatest_weight(const pole_table *T)
{
    slong weight = 1;
    for (slong i = 0; i < T->variables; i++)
        weight = FLINT_MAX(weight, pole_table_weight(T, i));
    return weight;
}

bool find_equation(rpoly *f, const series_source *S, const pole_table *T, omf_context *ctx)
{
    relation_list list = {0};
    for (slong weight = 2 * greatest_weight(T); list.count == 0 && ctx_ok(ctx); weight *= 2)
        list_relations(&list, 1, S, T, weight, ctx);
    if (ctx_ok(ctx))
        rpoly_set_mvpoly(f, list.items, 0, 1, &(mvring){S->X->base, 2}, ctx);
    mvpoly_array_free(list.items, list.count);
    return ctx_ok(ctx);
}

/* From the first relation A + B u = 0, if there is one up to this weight. */
static void solve_for_unknown(fraction *r, search *s, slong weight, embedding *E, omf_context *ctx)
{
    slong last = s->ring.variables - 1, length = 0;
    mvpoly relation = {0}, *parts = NULL;
    while (parts == NULL && next_relation(&relation, s, weight, ctx))
        if (mvpoly_degree(&relation, last, &s->ring) > 0)
            parts = mvpoly_coefficients(&length, &relation, last, &s->ring);
    if (parts != NULL) {
        mvfraction quotient = {0};
        mvpoly_sub(parts, &(mvpoly){0}, parts, &s->ring);
        mvpoly_change_ring(&quotient.num, parts, &E->ring, &s->ring);
        mvpoly_change_ring(&quotient.den, parts + 1, &E->ring, &s->ring);
        function_from_terms(r, &quotient, E, ctx);
        mvfraction_clear(&quotient);
    }
    mvpoly_array_free(parts, length);
    mvpoly_clear(&relation);
}

bool express_series(fraction *r, const series_source *S, const slong *degrees, embedding *E,
                    const pole_table *T, omf_context *ctx)
{
    slong count = S->count - T->variables, left = count, greatest = 0;
    expansion *values = NEW(expansion, S->count);
    for (slong i = 0; i < count; i++) {
        fraction_clear(r + i, E->model->A);
        greatest = FLINT_MAX(greatest, degrees[i]);
    }
    for (slong weight = FLINT_MAX(greatest_weight(T), greatest / 2);
         left > 0 && expand_to(values, S, terms_for(T, weight, greatest, S->X), ctx); weight *= 2) {
        for (slong i = 0; i < count && ctx_ok(ctx); i++) {
            if (r[i].den.length > 0)
                continue;
            search s;
            search_init(&s, values, values + T->variables + i, T, weight,
                        terms_for(T, weight, degrees[i], S->X), S->X);
            solve_for_unknown(r + i, &s, weight, E, ctx);
            left -= r[i].den.length > 0;
            search_clear(&s);
        }
    }
    expansion_array_free(values, S->count);
    return ctx_ok(ctx);
}
