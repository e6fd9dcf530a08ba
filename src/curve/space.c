/* From the curve's adjoints to L(D), in three steps: the adjoints S of the positive finite part of
 * D; their dual, times one adjoint h, which makes it polynomial; and the conditions of the negative
 * part. */
#include "curve/space.h"

#include "curve/curve.h"

/* A denominator in x alone is used if that makes the answer at most about this much longer. */
enum { X_DENOMINATOR_FACTOR = 3, X_DENOMINATOR_TERMS = 400 };

/* S(D), for the places of D at infinity and its positive finite ones. */
typedef struct {
    curve *C;
    model *K;
    adjoint_basis own;          /* where D is no multiple of the poles of x at infinity */
    const adjoint_basis *basis; /* that one, or the curve's */
    slong twist;                /* the multiple of the poles of x that is set aside: an integer, */
    ratio excess;               /* and a fraction */
    conditions conditions;
    pmatrix relations; /* the basis of S(D), in the rows of that basis */
    slong *keys;
} adjoint_module;

static void adjoint_module_clear(adjoint_module *S)
{
    adjoint_basis_clear(&S->own);
    conditions_clear(&S->conditions);
    pmatrix_clear(&S->relations);
    flint_free(S->keys);
}

static bool choose_basis(adjoint_module *S, const divisor *D, omf_context *ctx)
{
    place_list places = {0};
    for (slong i = 0; i < D->count && places.count == 0 && ctx_ok(ctx); i++)
        if (place_fibre(D->places[i])->infinite)
            fibre_places(&places, S->K->infinity, ctx);
    slong *rest = NEW(slong, places.count);
    for (slong i = 0; i < places.count; i++) {
        rest[i] = divisor_multiplicity(D, places.items[i]);
        slong whole = floor_div(rest[i], places.items[i]->e);
        S->twist = i == 0 ? whole : FLINT_MIN(S->twist, whole);
    }
    bool even = true;
    for (slong i = 0; i < places.count; i++) {
        slong e = places.items[i]->e;
        if (!ctx_within(ctx, LIMIT_PRECISION, (double)(floor_div(rest[i], e) - S->twist),
                        "the difference of the multiplicities at infinity"))
            break;
        rest[i] -= S->twist * e;
        even &= ratio_compare((ratio){rest[i], e}, (ratio){rest[0], places.items[0]->e}) == 0;
    }
    S->excess = even && places.count > 0 ? (ratio){rest[0], places.items[0]->e} : (ratio){0, 1};
    if (ctx_ok(ctx) && even)
        S->basis = curve_adjoints(S->C, ctx);
    else if (ctx_ok(ctx) && adjoint_basis_init(&S->own, S->C, rest, ctx))
        S->basis = &S->own;
    flint_free(rest);
    flint_free((void *)places.items);
    return ctx_ok(ctx);
}

/* Whether place i is the first of its point, among the finite places of D with this sign. */
static bool opens_point(const divisor *D, slong i, int sign)
{
    const point *p = D->places[i]->point;
    if (p->fibre->infinite || sign * D->multiplicities[i] < 0)
        return false;
    for (slong j = 0; j < D->places[i]->ordinal; j++)
        if (sign * divisor_multiplicity(D, p->places + j) > 0)
            return false;
    return true;
}

/* Without h: to be adjoint to the positive part of D. With h: for g/h to vanish on the negative
 * part, which is to pair integrally with the ideal of exponents conductor - v(h) + D. */
static bool divisor_conditions(conditions *list, const divisor *D, const rpoly *h, omf_context *ctx)
{
    int sign = h == NULL ? 1 : -1;
    double weight = 0;
    for (slong i = 0; i < D->count; i++)
        if (!place_fibre(D->places[i])->infinite)
            weight += fabs((double)D->multiplicities[i] * (double)place_degree(D->places[i]));
    ctx_within(ctx, LIMIT_SIZE, weight * (double)D->curve->model->n, "the module of a divisor");
    for (slong i = 0; i < D->count && ctx_poll(ctx, "conditions", i, D->count); i++) {
        if (!opens_point(D, i, sign))
            continue;
        point *p = D->places[i]->point;
        slong *exponents = NEW(slong, p->place_count), value = 0, conductor = 0;
        for (slong j = 0; j < p->place_count; j++) {
            omf_place *P = p->places + j;
            slong m =
                sign * (P == D->places[i] ? D->multiplicities[i] : divisor_multiplicity(D, P));
            if (m > 0 && h != NULL && place_conductor(&conductor, P, ctx))
                place_value(&value, NULL, P, h, OM_INFINITY, ctx);
            exponents[j] = m > 0 ? conductor - value - m : 0;
        }
        if (ctx_ok(ctx))
            point_conditions(list, p, exponents, ctx);
        flint_free(exponents);
    }
    return ctx_ok(ctx);
}

static bool find_adjoints(adjoint_module *S, const divisor *D, bool with_basis, omf_context *ctx)
{
    model *K = D->curve->model;
    *S = (adjoint_module){.C = D->curve, .K = K, .keys = NEW(slong, K->n)};
    if (!divisor_conditions(&S->conditions, D, NULL, ctx) || !choose_basis(S, D, ctx))
        return false;
    for (slong i = 0; i < K->n; i++)
        S->keys[i] = prow_top(S->basis->measured.rows + i);
    return relation_basis(with_basis ? &S->relations : NULL, S->keys, K->n, &S->basis->rows,
                          &S->conditions, K->F, ctx);
}

/* The degree of the adjoint with this key, less the twist. */
static ratio degree_of_key(const adjoint_module *S, slong key)
{
    return ratio_add(degree_of_index(key, S->basis->fractions, S->K->n), S->excess);
}

/* How many multiples x^j z of the dual z of that adjoint lie in L(D); if it is negative, how many
 * multiples of the adjoint give differentials that vanish on D. */
static slong sections(const adjoint_module *S, slong key)
{
    return ratio_floor(degree_of_key(S, key)) + S->twist + 1;
}

bool dimension_by_adjoints(slong *dimension, const divisor *D, omf_context *ctx)
{
    adjoint_module S;
    *dimension = 0;
    if (find_adjoints(&S, D, false, ctx))
        for (slong i = 0; i < S.K->n; i++)
            *dimension += FLINT_MAX(sections(&S, S.keys[i]), 0);
    adjoint_module_clear(&S);
    return ctx_ok(ctx);
}

static void get_adjoint(rpoly *g, const adjoint_module *S, slong i)
{
    prow row = {0};
    prow_mul(&row, S->relations.rows + i, &S->basis->rows, WORD_MAX, S->K->F);
    row_to_rpoly(g, &row, S->K);
    fpoly_clear(&row.terms);
}

/* A polynomial in x if that is not much longer, else the adjoint of least degree. */
static void choose_denominator(rpoly *h, const adjoint_module *S)
{
    const model *K = S->K;
    slong least = 0;
    for (slong i = 1; i < K->n; i++)
        least = S->keys[i] < S->keys[least] ? i : least;
    get_adjoint(h, S, least);
    slong bound =
        (X_DENOMINATOR_FACTOR * rpoly_words(h, K->A) / K->F->words + X_DENOMINATOR_TERMS) / K->n;
    relem d = {0};
    fpoly_monomial(&d.poly, 0, K->F);
    if (conditions_modulus(&d.poly, &S->C->adjoint, bound, K->F) &&
        conditions_modulus(&d.poly, &S->conditions, bound, K->F))
        rpoly_set_constant(h, &d, K->A);
    fpoly_clear(&d.poly);
}

/* Row k is h times the dual omega_k = a_n y^(n-1-k) + ... + a_(k+1) of y^k: Bezout's matrix. It is
 * y times row k + 1, plus a_(k+1) h - h_(k+1) f. The terms in y^n cancel, so no harm comes of
 * packing them as multiples of x, and y is then a shift. */
static bool bezout_matrix(pmatrix *M, const rpoly *h, const model *K, omf_context *ctx)
{
    const ffield *F = K->F;
    slong n = K->n;
    pmatrix factors, pair;
    prow lead = {0};
    FF_TEMP(one, F);
    ff_one(one, F);
    pmatrix_init(&factors, n, 2);
    pmatrix_init(&pair, 2, n);
    rpoly_to_row(pair.rows, h, K);
    rpoly_to_row(pair.rows + 1, &(rpoly){K->f.c, n, 0}, K);
    prow_set_entry(&lead, &rpoly_lead(&K->f)->poly, n, n, F);
    prow_addmul(pair.rows + 1, &lead, one, 0, WORD_MIN, F);
    fpoly_neg(&pair.rows[1].terms, &pair.rows[1].terms, F);
    for (slong k = 1; k <= n; k++) {
        prow_set_entry(factors.rows + k - 1, &K->f.c[k].poly, 0, 2, F);
        if (k < h->length)
            prow_set_entry(factors.rows + k - 1, &h->c[k].poly, 1, 2, F);
    }
    pmatrix_mul(M, &factors, &pair, F, ctx);
    for (slong k = n - 2; k >= 0 && ctx_poll(ctx, "dual basis", n - k, n); k--) {
        prow_addmul(M->rows + k, M->rows + k + 1, one, 1, WORD_MIN, F);
        prow_trim(M->rows + k, F);
    }
    pmatrix_clear(&factors);
    pmatrix_clear(&pair);
    fpoly_clear(&lead.terms);
    return ctx_ok(ctx);
}

/* If z_i is dual to the adjoints, coefficient k of h z_i is coordinate i of the adjoint h omega_k.
 */
static bool dual_numerators(pmatrix *numerators, adjoint_module *S, const rpoly *h,
                            omf_context *ctx)
{
    const model *K = S->K;
    pmatrix bezout = {0}, coordinates = {0};
    slong *offsets = NEW(slong, K->n);
    for (slong i = 0; i < K->n; i++)
        offsets[i] = prow_top(S->basis->measured.rows + i);
    pmatrix_align(&S->relations, offsets, K->F);
    if (bezout_matrix(&bezout, h, K, ctx) &&
        pmatrix_mul(&coordinates, &bezout, &S->basis->pairing, K->F, ctx) &&
        pmatrix_divide(&coordinates, &S->basis->measured, K->F, ctx) &&
        (S->conditions.count == 0 || pmatrix_divide(&coordinates, &S->relations, K->F, ctx)))
        pmatrix_transpose(numerators, &coordinates, S->keys, K->F);
    pmatrix_clear(&bezout);
    pmatrix_clear(&coordinates);
    flint_free(offsets);
    return ctx_ok(ctx);
}

/* The keys of functions are the opposites of their duals'. */
static bool impose_zeros(pmatrix *numerators, slong *keys, const divisor *D, const rpoly *h,
                         omf_context *ctx)
{
    const model *K = D->curve->model;
    conditions list = {0};
    pmatrix relations = {0};
    if (divisor_conditions(&list, D, h, ctx) && list.count > 0) {
        for (slong i = 0; i < K->n; i++)
            keys[i] = -keys[i];
        relation_basis(&relations, keys, K->n, numerators, &list, K->F, ctx);
        pmatrix_premultiply(numerators, &relations, WORD_MAX, K->F, ctx);
        for (slong i = 0; i < K->n; i++)
            keys[i] = -keys[i];
    }
    pmatrix_clear(&relations);
    conditions_clear(&list);
    return ctx_ok(ctx);
}

static bool functions(space *L, const divisor *D, bool whole, omf_context *ctx)
{
    adjoint_module S;
    pmatrix numerators = {0};
    if (find_adjoints(&S, D, true, ctx))
        choose_denominator(&L->denominator, &S);
    if (ctx_ok(ctx) && dual_numerators(&numerators, &S, &L->denominator, ctx) &&
        impose_zeros(&numerators, S.keys, D, &L->denominator, ctx)) {
        for (slong i = 0; i < S.K->n; i++) {
            slong count = FLINT_MAX(sections(&S, S.keys[i]), 0);
            if (count == 0 && !whole)
                continue;
            struct generator *g = APPEND(struct generator, L->generators, L->count);
            /* NOLINTNEXTLINE(clang-analyzer-core.NullPointerArithm): there are n rows */
            row_to_rpoly(&g->numerator, numerators.rows + i, S.K);
            g->degree = ratio_neg(degree_of_key(&S, S.keys[i]));
            g->count = count;
        }
    }
    pmatrix_clear(&numerators);
    adjoint_module_clear(&S);
    return ctx_ok(ctx);
}

/* L(K - E), for E effective at the finite places, consists of adjoints of E over f_y. */
static bool vanishing_differentials(space *L, const divisor *D, omf_context *ctx)
{
    divisor E = *D;
    adjoint_module S;
    E.multiplicities = NEW(int64_t, D->count);
    for (slong i = 0; i < D->count; i++)
        E.multiplicities[i] = -D->multiplicities[i];
    model_derivative(&L->denominator, D->curve->model);
    bool found = find_adjoints(&S, &E, true, ctx);
    for (slong i = 0; found && i < S.K->n && ctx_poll(ctx, "differentials", i, S.K->n); i++) {
        struct generator *g = APPEND(struct generator, L->generators, L->count);
        g->degree = degree_of_key(&S, S.keys[i]);
        g->count = FLINT_MAX(-sections(&S, S.keys[i]), 0);
        get_adjoint(&g->numerator, &S, i);
    }
    adjoint_module_clear(&S);
    flint_free(E.multiplicities);
    return ctx_ok(ctx);
}

static bool find_space(space *L, divisor *D, bool whole, omf_context *ctx)
{
    bool below_canonical = D->canonical == 1;
    for (slong i = 0; i < D->count; i++)
        below_canonical &= D->multiplicities[i] < 0 || place_fibre(D->places[i])->infinite;
    if (D->degree < 0)
        return true;
    const divisor *places = below_canonical ? D : divisor_expanded(D, ctx);
    if (places != NULL && (below_canonical ? vanishing_differentials(L, places, ctx)
                                           : functions(L, places, whole, ctx)))
        space_tidy(L, D->curve->model);
    return ctx_ok(ctx);
}

bool riemann_roch(space *L, divisor *D, omf_context *ctx)
{
    return find_space(L, D, true, ctx);
}

bool riemann_roch_generators(space *L, divisor *D, omf_context *ctx)
{
    return find_space(L, D, false, ctx);
}
