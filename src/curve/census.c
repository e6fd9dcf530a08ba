/* A place of degree d lies above a prime of some degree m that divides d. The primes are met as
 * Frobenius orbits in F_(q^m). Where the fibre is smooth its places are the factors of f(root, y);
 * only the other fibres go to the OM engine. */
#include "curve/census.h"

#include "curve/exchange.h"
#include "poly/matrix.h"

enum {
    BLOCK = 1024, /* roots in one task */
    ROUND = 256   /* tasks whose results are held at once */
};

typedef struct {
    slong count; /* of the places in smooth fibres that are not handed on */
    struct singled_out {
        ulong serial; /* of its root */
        bool smooth, squarefree;
        fibre *fibre;
    } * fibres; /* that are handed on */
    slong fibre_count;
    place_list places; /* of the squarefree ones */
} block_result;

typedef struct {
    model *K;
    ffield *constants; /* a copy of F_q */
    ff_extension *X;
    ring over;
    rpoly f, partial; /* f and df/dx over F_(q^m) */
    slong length;     /* of the longest coefficient */
    slong relative_degree;
    bool listing;
    slong first_block; /* of the round */
    block_result *blocks;
} survey;

/* Keeps the serials of the elements that have degree m and come first in their orbits. */
static slong keep_leaders(ulong *serials, slong count, const ff_extension *X)
{
    const ffield *E = X->field;
    ulong *last = ff_vec_new(2 * count, E), *next = FF_AT(last, count, E);
    for (slong i = 0; i < count; i++)
        ff_set_serial(FF_AT(last, i, E), serials[i], E);
    for (slong step = 1; step < X->degree; step++) {
        slong kept = 0;
        ff_vec_pow(next, last, count, X->base->q, E);
        for (slong i = 0; i < count; i++) {
            bool first = ff_get_serial(FF_AT(next, i, E), E) > serials[i];
            ff_set(FF_AT(last, kept, E), FF_AT(next, i, E), E);
            serials[kept] = serials[i];
            kept += first;
        }
        count = kept;
    }
    flint_free(last);
    return count;
}

/* g at each of the values of x that have these serials. */
static void specialise_at_serials(fpoly *r, const rpoly *g, const ulong *serials, slong count,
                                  const survey *s)
{
    const ffield *E = s->X->field;
    ulong *powers = ff_vec_new(s->length, E);
    FF_TEMP(root, E);
    for (slong i = 0; i < count; i++) {
        ff_set_serial(root, serials[i], E);
        ff_powers(powers, root, s->length, E);
        specialise(r + i, g, powers, E);
    }
    flint_free(powers);
}

static bool is_smooth(const fpoly *reduction, ulong serial, const survey *s)
{
    const ffield *E = s->X->field;
    if (reduction->length != s->f.length)
        return false;
    fpoly common = {0}, partial = {0};
    fpoly_derivative(&common, reduction, E);
    fpoly_gcd(&common, &common, reduction, E);
    if (common.length > 1) {
        specialise_at_serials(&partial, &s->partial, &serial, 1, s);
        fpoly_gcd(&common, &common, &partial, E);
    }
    bool smooth = common.length == 1;
    fpoly_clear(&common);
    fpoly_clear(&partial);
    return smooth;
}

static slong count_factors(const fpoly *a, slong degree, const ffield *E)
{
    if (degree == 1)
        return fpoly_count_roots(a, E);
    fpoly_factors parts = {0}, products = {0};
    slong count = 0;
    fpoly_squarefree(&parts, a, E);
    for (slong i = 0; i < parts.count; i++) {
        fpoly_distinct_degree(&products, &parts.items[i].poly, E);
        for (slong j = 0; j < products.count; j++)
            if (products.items[j].exponent == degree)
                count += fpoly_degree(&products.items[j].poly) / degree;
    }
    fpoly_factors_clear(&parts);
    fpoly_factors_clear(&products);
    return count;
}

static void survey_block(void *data, slong block, omf_context *worker)
{
    const survey *s = data;
    const ffield *E = s->X->field;
    block_result *result = s->blocks + block;
    ulong first = (ulong)(s->first_block + block) * BLOCK, leaders[BLOCK];
    slong count = 0, places[BLOCK];
    for (ulong serial = first; serial < FLINT_MIN(E->small_q, first + BLOCK); serial++)
        leaders[count++] = serial;
    count = keep_leaders(leaders, count, s->X);
    (void)worker;
    fpoly *reductions = NEW(fpoly, count);
    specialise_at_serials(reductions, &s->f, leaders, count, s);
    if (s->relative_degree == 1)
        fpoly_count_roots_together(places, reductions, count, s->K->n, E);
    for (slong i = 0; i < count; i++) {
        bool counted = s->relative_degree == 1 && places[i] >= 0;
        bool smooth = counted || is_smooth(reductions + i, leaders[i], s);
        if (!counted)
            places[i] = smooth ? count_factors(reductions + i, s->relative_degree, E) : 1;
        if (smooth && !s->listing)
            result->count += places[i];
        else if (places[i] > 0)
            *APPEND(struct singled_out, result->fibres, result->fibre_count) =
                (struct singled_out){leaders[i], smooth, counted, NULL};
    }
    fpoly_array_free(reductions, count);
}

/* Between F_q and its copy, which has the same modulus and so the same numbers. */
static void convert(fpoly *r, const fpoly *a, const ffield *to, const ffield *from)
{
    r->length = 0;
    fpoly_resize(r, a->length, to);
    for (slong i = 0; i < a->length; i++)
        ff_set_number(FF_AT(r->c, i, to), ff_get_number(FF_AT(a->c, i, from), from), to);
}

static void set_column(fmatrix *M, slong j, const ulong *a, fpoly *scratch, const ff_extension *X)
{
    ff_to_poly(scratch, a, X);
    for (slong i = 0; i < scratch->length; i++)
        ff_set(fmatrix_at(M, i, j, X->base), FF_AT(scratch->c, i, X->base), X->base);
}

/* Initialises the matrix whose columns from m on express the values in the first m powers. */
static void express_in_powers(fmatrix *M, const ulong *powers, const ulong *values, slong count,
                              const ff_extension *X)
{
    fpoly scratch = {0};
    fmatrix_init(M, X->degree, X->degree + count, X->base);
    for (slong j = 0; j < M->columns; j++)
        set_column(M, j,
                   j < X->degree ? FF_AT(powers, j, X->field)
                                 : FF_AT(values, j - X->degree, X->field),
                   &scratch, X);
    fmatrix_rref(M, NULL, X->base, NULL);
    fpoly_clear(&scratch);
}

/* The places of relative degree 1 in the smooth fibre at this x. Roots are found in the survey's
 * field, which has tables, and are carried to the fibre's as polynomials in x. */
static void add_roots(place_list *list, fibre *X, const ulong *x, const survey *s, omf_context *ctx)
{
    const ffield *E = s->X->field, *k = X->local.k.field;
    slong m = s->X->degree, length = FLINT_MAX(s->length, m);
    ulong *powers = ff_vec_new(length + s->K->n, E), *roots = FF_AT(powers, length, E);
    fpoly *polys = NEW(fpoly, 3), *reduction = polys, *y = polys + 1, *psi = polys + 2;
    fmatrix M;
    FF_TEMP(root, k);
    ff_powers(powers, x, length, E);
    specialise(reduction, &s->f, powers, E);
    express_in_powers(&M, powers, roots, fpoly_roots(roots, reduction, E), s->X);
    fpoly_derivative(y, reduction, E);
    fpoly_gcd(y, y, reduction, E);
    bool squarefree = y->length == 1;
    if (!squarefree)
        fibre_reduction(reduction, X);
    for (slong j = m; j < M.columns && ctx_ok(ctx); j++) {
        y->length = 0;
        for (slong i = m - 1; i >= 0; i--)
            fpoly_set_coeff(y, i, fmatrix_at(&M, i, j, s->constants), s->constants);
        convert(psi, y, s->K->F, s->constants);
        ff_from_poly(root, psi, X->local.k.extension);
        fpoly_linear(psi, root, k);
        point *p = fibre_point(X, psi, squarefree ? NULL : reduction, ctx);
        if (p != NULL)
            *APPEND(omf_place *, list->items, list->count) = p->places;
    }
    fmatrix_clear(&M);
    fpoly_array_free(polys, 3);
    flint_free(powers);
}

/* F_q is made anew, because this much work repays tables that the curve's own may not have. */
static void survey_init(survey *s, model *K, slong m, slong order)
{
    slong workload = order * K->n * 64;
    fmpz_poly_t modulus;
    fpoly c = {0};
    fmpz_poly_init(modulus);
    ff_get_modulus(modulus, K->F);
    s->K = K;
    s->constants = ff_new(K->F->p, modulus, workload);
    s->X = ff_extension_of_degree(s->constants, m, workload);
    s->over = ring_of_polynomials(s->X->field);
    s->length = greatest_length(&K->f);
    rpoly_resize(&s->f, K->f.length, &s->over);
    rpoly_resize(&s->partial, K->f.length, &s->over);
    for (slong k = 0; k <= K->n; k++) {
        convert(&c, &K->f.c[k].poly, s->constants, K->F);
        fpoly_embed(&s->f.c[k].poly, &c, s->X);
        fpoly_derivative(&s->partial.c[k].poly, &s->f.c[k].poly, s->X->field);
    }
    fmpz_poly_clear(modulus);
    fpoly_clear(&c);
}

/* Enters the fibres that a block has singled out in the model's table, and hands those that may
 * need a tree to the engine. */
static void enter_fibres(place_list *list, block_result *b, const survey *s, omf_context *ctx)
{
    relem prime = {0};
    fpoly minimal = {0};
    FF_TEMP(root, s->X->field);
    for (slong i = 0; i < b->fibre_count && ctx_poll(ctx, "places", 0, 0); i++) {
        struct singled_out *found = b->fibres + i;
        ff_set_serial(root, found->serial, s->X->field);
        ff_minimal_polynomial(&minimal, root, s->X);
        convert(&prime.poly, &minimal, s->K->F, s->constants);
        fibre *X = found->fibre = model_fibre(s->K, &prime);
        if (!found->smooth || s->relative_degree > 1)
            fibre_places_of_degree(list, X, s->relative_degree * X->degree, ctx);
        else if (!found->squarefree)
            add_roots(list, X, root, s, ctx);
    }
    fpoly_clear(&prime.poly);
    fpoly_clear(&minimal);
}

static void split_squarefree_fibres(void *data, slong block, omf_context *worker)
{
    const survey *s = data;
    block_result *b = s->blocks + block;
    FF_TEMP(root, s->X->field);
    for (slong i = 0; i < b->fibre_count && ctx_poll(worker, "places", 0, 0); i++) {
        ff_set_serial(root, b->fibres[i].serial, s->X->field);
        if (b->fibres[i].squarefree)
            add_roots(&b->places, b->fibres[i].fibre, root, s, worker);
    }
}

/* Leaves the results of the blocks empty. */
static void run_round(place_list *list, slong *count, slong blocks, survey *s, omf_context *ctx)
{
    parallel_for(ctx, "counting points", blocks, survey_block, s);
    FOR_EACH (block_result, b, s->blocks, blocks)
        enter_fibres(list, b, s, ctx);
    if (s->listing)
        parallel_for(ctx, "places", blocks, split_squarefree_fibres, s);
    FOR_EACH (block_result, b, s->blocks, blocks) {
        *count += b->count;
        for (slong i = 0; i < b->places.count; i++)
            *APPEND(omf_place *, list->items, list->count) = b->places.items[i];
        flint_free(b->fibres);
        flint_free((void *)b->places.items);
        *b = (block_result){0};
    }
}

/* The places of this degree above the primes of degree m: some into the list, the rest counted. */
static bool survey_primes(place_list *list, slong *count, model *K, slong m, slong degree,
                          bool listing, omf_context *ctx)
{
    slong order = (slong)n_pow(K->F->small_q, (ulong)m), blocks = ceil_div(order, BLOCK);
    survey s = {.relative_degree = degree / m,
                .listing = listing,
                .blocks = NEW(block_result, FLINT_MIN(blocks, ROUND))};
    survey_init(&s, K, m, FLINT_MIN(order, WORD(1) << 24));
    for (; s.first_block < blocks && ctx_poll(ctx, "counting points", s.first_block, blocks);
         s.first_block += ROUND)
        run_round(list, count, FLINT_MIN(blocks - s.first_block, ROUND), &s, ctx);
    flint_free(s.blocks);
    rpoly_clear(&s.f, &s.over);
    rpoly_clear(&s.partial, &s.over);
    ff_extension_free(s.X);
    ff_free(s.constants);
    return ctx_ok(ctx);
}

double q_to_the(const model *K, slong exponent)
{
    return pow(K->F->small_q != 0 ? (double)K->F->small_q : 1e300, (double)exponent);
}

static bool census(place_list *list, slong *count, model *K, slong degree, bool listing,
                   omf_context *ctx)
{
    *count = 0;
    if (degree < 1)
        return ctx_refuse(ctx, "the degree of a place is at least 1");
    if (!ctx_within(ctx, listing ? LIMIT_PLACES : LIMIT_POINTS, q_to_the(K, degree),
                    "q to the power of the degree"))
        return false;
    for (slong m = 1; m <= degree && ctx_ok(ctx); m++)
        if (degree % m == 0 && degree / m <= K->n)
            survey_primes(list, count, K, m, degree, listing, ctx);
    if (ctx_ok(ctx))
        fibre_places_of_degree(list, model_fibre(K, NULL), degree, ctx);
    *count += list->count;
    return ctx_ok(ctx);
}

bool count_places(slong *count, curve *C, slong degree, omf_context *ctx)
{
    place_list list = {0};
    census(&list, count, curve_cheapest(C)->model, degree, false, ctx);
    flint_free((void *)list.items);
    return ctx_ok(ctx);
}

bool list_places(place_list *list, curve *C, slong degree, omf_context *ctx)
{
    curve *other = exchanged_if_far_cheaper(C);
    slong count;
    if (census(list, &count, (other != NULL ? other : C)->model, degree, true, ctx) &&
        (other == NULL || exchange_places(list, C, ctx)) && count > 1)
        qsort((void *)list->items, (size_t)count, sizeof(omf_place *), place_compare_pointers);
    return ctx_ok(ctx);
}
