#include "map/image.h"

#include "curve/census.h"
#include "curve/genus.h"
#include "curve/jets.h"
#include "curve/space.h"
#include "embedding/points.h"
#include "model/element.h"
#include "poly/matrix.h"

bool plane_equation(rpoly *f, const fraction *pair, const slong *degrees, embedding *E,
                    omf_context *ctx)
{
    geometric_point p;
    if (point_open_easiest(&p, E->curve, ctx)) {
        given_fractions G = {&p, NULL, pair, 2};
        series_source S = fraction_source(&G);
        find_equation(f, &S, &(pole_table){(slong[]){degrees[0], degrees[1]}, 1, 2}, ctx);
    }
    point_close(&p);
    return ctx_ok(ctx);
}

bool plane_images(plane_image *I, const fraction *pair, const slong *degrees, embedding *E,
                  omf_context *ctx)
{
    I->images = NEW(fraction, 2);
    return express_fractions(I->images, pair, 2, degrees, E, ctx);
}

bool image_equations(equations *S, const fraction *g, slong count, slong poles, slong degree,
                     embedding *E, omf_context *ctx)
{
    geometric_point p;
    relation_list list = {0};
    pole_table T = {NEW(slong, count), 1, count};
    for (slong i = 0; i < count; i++)
        T.entries[i] = poles;
    if (point_open_easiest(&p, E->curve, ctx)) {
        given_fractions G = {&p, NULL, g, count};
        series_source source = fraction_source(&G);
        find_relations(&list, &source, &T, degree * poles, ctx);
    }
    mvring affine = {E->ring.F, count};
    *S = (equations){.ring = {E->ring.F, count + 1}};
    FOR_EACH (const mvpoly, a, list.items, list.count) {
        mvfraction *form = APPEND(mvfraction, S->items, S->count);
        slong total = mvpoly_total_degree(a, &affine);
        mvpoly_change_ring(&form->num, a, &S->ring, &affine);
        for (slong i = 0; i < a->length; i++)
            mvpoly_exponents(&form->num, i, &S->ring)[count] =
                (int32_t)(total - mvpoly_term_degree(&form->num, i, &S->ring));
        mvpoly_power_of(&form->den, 0, 0, &S->ring);
    }
    mvpoly_array_free(list.items, list.count);
    flint_free(T.entries);
    point_close(&p);
    return ctx_ok(ctx);
}

/* For the pencil A of the last two of an echelon basis, the products A H^0(K) have the dimension
 * 2g - h^0(K - A). By Clifford's theorem that is g + 1 only if A has degree 2. */
static bool has_few_products(const expansion *series, slong count, slong g, const ffield *E)
{
    slong from = WORD_MAX, terms = 4 * g - 3;
    fmatrix V, products;
    fpoly a = {0}, b = {0};
    fmatrix_init(&V, count, terms, E);
    fmatrix_init(&products, 2 * g, terms, E);
    for (slong i = 0; i < count; i++)
        from = FLINT_MIN(from, series[i].valuation);
    for (slong i = 0; i < count; i++)
        expansion_window(fmatrix_at(&V, i, 0, E), series + i, from, terms, E);
    fmatrix_rref(&V, NULL, E, NULL);
    for (slong i = 0; i < 2 * g; i++) {
        fpoly_set_vec(&a, fmatrix_at(&V, i / 2, 0, E), terms, E);
        fpoly_set_vec(&b, fmatrix_at(&V, g - 1 - i % 2, 0, E), terms, E);
        fpoly_mullow(&a, &a, &b, terms, E);
        for (slong j = 0; j < a.length; j++)
            ff_set(fmatrix_at(&products, i, j, E), FF_AT(a.c, j, E), E);
    }
    bool few = fmatrix_rank(&products, E) <= g + 1;
    fmatrix_clear(&V);
    fmatrix_clear(&products);
    fpoly_clear(&a);
    fpoly_clear(&b);
    return few;
}

bool curve_is_hyperelliptic(curve *C, omf_context *ctx)
{
    if (!curve_genus(C, ctx) || C->genus < 2)
        return false;
    if (C->genus == 2 || curve_cheapest(C)->model->n == 2 * C->constant_degree)
        return true;
    const differentials *W = find_differentials(C, 0, ctx);
    geometric_point p = {0};
    bool found = false;
    if (W != NULL && point_open_easiest(&p, C, ctx)) {
        expansion *series = NEW(expansion, W->count);
        found = point_expand(series, &p, W->numerators, W->count, 4 * C->genus - 3, ctx) &&
                has_few_products(series, W->count, C->genus, p.X->field);
        expansion_array_free(series, W->count);
    }
    point_close(&p);
    return found;
}

/* L(canonical K + multiple P) */
static bool space_at(space *L, curve *C, slong canonical, slong multiple, omf_place *P,
                     omf_context *ctx)
{
    divisor_sum sum = {.canonical = canonical};
    sum_add_place(&sum, 1, multiple, P, ctx);
    divisor *D = divisor_new(C, &sum, ctx);
    if (D != NULL)
        riemann_roch(L, D, ctx);
    divisor_free(D);
    return ctx_ok(ctx);
}

/* Tells whether that space is a pencil, and then sets its ratio. */
static bool pencil_at(fraction *u, curve *C, slong canonical, slong multiple, omf_place *P,
                      omf_context *ctx)
{
    space L = {0};
    bool is_pencil = space_at(&L, C, canonical, multiple, P, ctx) && space_dimension(&L) == 2;
    if (is_pencil) {
        rpoly *numerators = space_numerators(&L, C->model);
        *u = (fraction){numerators[1], numerators[0]};
        fraction_cancel(u, C->model->A);
        flint_free(numerators);
    }
    space_clear(&L, C->model->A);
    return is_pencil;
}

/* K - (g - 2) P is the pencil and a fixed part, unless 2P is the pencil. Without rational places,
 * each rational point of the conic below has a place of degree 2 as its fibre. */
bool hyperelliptic_function(fraction *u, curve *C, omf_context *ctx)
{
    embedding plane = model_as_plane(C->model);
    if (C->model->n == 2 || greatest_length(&C->model->f) == 3)
        return function_coordinate(u, C->model->n != 2, &plane, ctx);
    omf_place *P = least_place(C, ctx);
    place_list fibres = {0};
    if (P != NULL && place_degree(P) > 1)
        list_places(&fibres, C, 2, ctx);
    else if (P != NULL && !pencil_at(u, C, 0, 2, P, ctx))
        pencil_at(u, C, 1, 2 - C->genus, P, ctx);
    for (slong i = 0; i < fibres.count && !pencil_at(u, C, 0, 1, fibres.items[i], ctx); i++)
        continue;
    flint_free((void *)fibres.items);
    return ctx_ok(ctx);
}

/* Adds h(u)/2 to v, which leaves y^2 - (h^2/4 + f). */
static void complete_square(rpoly *f, fraction *pair, model *K, omf_context *ctx)
{
    embedding plane = model_as_plane(K);
    fpoly *h = &f->c[1].poly;
    fraction sum = {0}, term = {0}, c = {0};
    FF_TEMP(half, K->F);
    ff_set_si(half, 2, K->F);
    K->F->op.inv(half, half, K->F);
    fpoly_scale(h, h, half, K->F);
    rpoly_monomial(&sum.den, 0, K->A);
    rpoly_monomial(&c.den, 0, K->A);
    for (slong i = h->length - 1; i >= 0 && function_mul(&term, &sum, pair, &plane, ctx); i--) {
        rpoly_monomial(&c.num, 0, K->A);
        fpoly_set_vec(&c.num.c->poly, FF_AT(h->c, i, K->F), 1, K->F);
        rpoly_normalise(&c.num, K->A);
        function_add(&sum, &term, 1, &c, &plane, ctx);
    }
    if (ctx_ok(ctx) && function_add(&term, &sum, 1, pair + 1, &plane, ctx))
        fraction_set(pair + 1, &term, K->A);
    fpoly_mul(h, h, h, K->F);
    fpoly_sub(&f->c->poly, &f->c->poly, h, K->F);
    h->length = 0;
    fraction_clear(&sum, K->A);
    fraction_clear(&term, K->A);
    fraction_clear(&c, K->A);
}

/* Only one dimension of L((g + 1) poles(u)) is not made of polynomials in u. */
static void find_ordinate(rpoly *f, fraction *pair, const slong *degrees, embedding *E,
                          omf_context *ctx)
{
    model *K = E->model;
    embedding plane = model_as_plane(K);
    divisor_sum sum = {0};
    space L = {0};
    sum_add_part(&sum, E->curve->genus + 1, PART_POLES, pair, &plane, ctx);
    divisor *D = divisor_new(E->curve, &sum, ctx);
    slong count = D != NULL && riemann_roch(&L, D, ctx) ? space_dimension(&L) : 0;
    rpoly *numerators = space_numerators(&L, K);
    for (slong i = count - 1; i >= 0 && f->length < 3 && ctx_ok(ctx); i--) {
        fraction_set(pair + 1, &(fraction){numerators[i], L.denominator}, K->A);
        plane_equation(f, pair, degrees, E, ctx);
    }
    rpoly_array_free(numerators, space_dimension(&L), K->A);
    space_clear(&L, K->A);
    divisor_free(D);
}

static void make_monic(rpoly *f, const ring *A)
{
    relem unit = {0};
    A->op->normaliser(&unit, rpoly_lead(f), A);
    rpoly_scale(f, f, &unit, A);
    A->op->clear(&unit);
}

bool hyperelliptic_model(plane_image *I, embedding *E, omf_context *ctx)
{
    model *K = E->model;
    fraction *pair = NEW(fraction, 2);
    const slong degrees[] = {2, 2 * E->curve->genus + 2};
    I->degree = 1;
    if (hyperelliptic_function(pair, E->curve, ctx))
        find_ordinate(&I->f, pair, degrees, E, ctx);
    if (ctx_ok(ctx))
        make_monic(&I->f, K->A);
    if (ctx_ok(ctx) && !fmpz_equal_ui(K->F->p, 2))
        complete_square(&I->f, pair, K, ctx);
    if (ctx_ok(ctx))
        plane_images(I, pair, degrees, E, ctx);
    fraction_array_free(pair, 2, K->A);
    return ctx_ok(ctx);
}

/* y^2 + ... = c x^3 + ... becomes monic on both sides for c x and c y. */
static void scale_cubic(rpoly *f, fraction *pair, const slong *degrees, embedding *E,
                        omf_context *ctx)
{
    const ring *A = E->model->A;
    relem c = {0};
    fpoly_set_vec(&c.poly, fpoly_lead(&f->c->poly, A->constants), 1, A->constants);
    A->op->neg(&c, &c, A);
    rpoly_scale(&pair[0].num, &pair[0].num, &c, A);
    rpoly_scale(&pair[1].num, &pair[1].num, &c, A);
    plane_equation(f, pair, degrees, E, ctx);
    A->op->clear(&c);
}

bool pointed_model(plane_image *I, embedding *E, omf_context *ctx)
{
    const ring *A = E->model->A;
    slong g = E->curve->genus;
    const slong degrees[] = {g + 1, 3 * g};
    omf_place *P = least_place(E->curve, ctx);
    rpoly *numerators = NEW(rpoly, 3);
    fraction *pair = NEW(fraction, 2);
    space L = {0};
    I->degree = 1;
    if (P != NULL && space_at(&L, E->curve, 0, 2 * g + 1, P, ctx))
        pole_order_basis(numerators, &L, P, 2 * g + 1, ctx);
    for (int i = 0; i < 2; i++)
        fraction_set(pair + i, &(fraction){numerators[i + 1], numerators[0]}, A);
    if (ctx_ok(ctx) && plane_equation(&I->f, pair, degrees, E, ctx) && g == 1)
        scale_cubic(&I->f, pair, degrees, E, ctx);
    if (ctx_ok(ctx))
        plane_images(I, pair, degrees, E, ctx);
    space_clear(&L, A);
    rpoly_array_free(numerators, 3, A);
    fraction_array_free(pair, 2, A);
    return ctx_ok(ctx);
}
