/* The wild layers of a normal form. The changes that keep the terms below some weight are a group,
 * on which the change in the terms of that weight is a homomorphism to a space over F_p. Those
 * terms are reduced modulo its image, and its kernel goes on to the next weight. */
#include "symmetry/form.h"

void wild_group_clear(wild_group *G)
{
    FOR_EACH (struct wild_element, h, G->items, G->count)
        fpoly_clear(&h->series);
    flint_free(G->items);
    *G = (wild_group){0};
}

/* No layer past the last order is wild, since two orders differ by 1. */
static void list_shears(wild_group *G, const form *V)
{
    const ffield *E = V->E;
    FF_TEMP(generator, E);
    FF_TEMP(c, E);
    ff_generator(generator, E);
    for (slong k = FLINT_MIN(V->reach, form_prefix(V) - 2); k > 0; k--) {
        ff_one(c, E);
        for (slong i = form_layer_is_wild(V, k) ? E->degree : 0; i > 0; i--) {
            struct wild_element *h = APPEND(struct wild_element, G->items, G->count);
            h->layer = k;
            fpoly_monomial(&h->series, 1, E);
            fpoly_set_coeff(&h->series, k + 1, c, E);
            E->op.mul(c, c, generator, E);
        }
    }
}

/* Elements with the changes that they make at one weight, as vectors over F_p in echelon form. */
typedef struct {
    const form *V;
    slong weight, width;
    nmod_t p;
    struct pivot {
        fpoly series;
        ulong *change;
        slong position;
    } * pivots;
    slong count;
} elimination;

static ulong *digits_at_weight(const form *V, const elimination *S)
{
    ulong *digits = NEW(ulong, S->width);
    fmpz_poly_t c;
    fmpz_poly_init(c);
    for (slong i = 0; i < V->rows; i++) {
        ff_get_fmpz_poly(c, form_term(V, i, S->weight), V->E);
        for (slong j = 0; j < c->length; j++)
            digits[i * V->E->degree + j] = fmpz_get_ui(c->coeffs + j);
    }
    fmpz_poly_clear(c);
    return digits;
}

/* Clears the pivots' positions in a vector, and multiplies the series by the elements that do so.
 */
static void reduce(ulong *digits, fpoly *series, const elimination *S)
{
    FOR_EACH (const struct pivot, pivot, S->pivots, S->count) {
        while (digits[pivot->position] != 0) {
            _nmod_vec_add(digits, digits, pivot->change, S->width, S->p);
            series_compose(series, series, &pivot->series, form_prefix(S->V), S->V->E);
        }
    }
}

/* True if the element, whose image is given, becomes a pivot. Otherwise it is in the kernel now. */
static bool sift(fpoly *series, const form *image, const ulong *base, elimination *S)
{
    ulong *change = digits_at_weight(image, S);
    slong position = 0;
    _nmod_vec_sub(change, change, base, S->width, S->p);
    reduce(change, series, S);
    while (position < S->width && change[position] == 0)
        position++;
    if (position < S->width)
        *APPEND(struct pivot, S->pivots, S->count) = (struct pivot){*series, change, position};
    else
        flint_free(change);
    return position < S->width;
}

static void settle_weight(form *V, wild_group *G, const form *images, slong weight,
                          omf_context *ctx)
{
    elimination S = {V, weight, .width = V->rows * V->E->degree};
    nmod_init(&S.p, fmpz_get_ui(V->E->p));
    ulong *base = digits_at_weight(V, &S);
    slong kept = 0;
    for (slong i = 0; i < G->count; i++)
        if (G->items[i].layer > weight || !ctx_poll(ctx, "stabiliser", i, G->count) ||
            !sift(&G->items[i].series, images + i, base, &S))
            G->items[kept++] = G->items[i];
    G->count = kept;
    fpoly h = {0};
    fpoly_monomial(&h, 1, V->E);
    reduce(base, &h, &S);
    form_move(V, &h, ctx);
    FOR_EACH (struct pivot, pivot, S.pivots, S.count) {
        fpoly_clear(&pivot->series);
        flint_free(pivot->change);
    }
    flint_free(S.pivots);
    flint_free(base);
    fpoly_clear(&h);
}

/* Settles the first weight within the reach that the group moves, and tells whether there is one.
 * Once such a weight is known, no image is needed beyond it. */
static bool settle_next(form *V, wild_group *G, slong reach, omf_context *ctx)
{
    slong count = G->count, weight = 0;
    form *images = NEW(form, count);
    for (slong i = count - 1; i >= 0 && G->items[i].layer <= reach && ctx_ok(ctx); i--) {
        form_init_copy(images + i, V, reach);
        form_move(images + i, &G->items[i].series, ctx);
        slong moved = form_difference(images + i, V);
        if (moved > 0)
            reach = weight = moved;
    }
    if (weight > 0 && ctx_ok(ctx))
        settle_weight(V, G, images, weight, ctx);
    FOR_EACH (form, image, images, count)
        form_clear(image);
    flint_free(images);
    return weight > 0;
}

bool form_normalise(form *V, wild_group *stabiliser, omf_context *ctx)
{
    wild_group G = {0};
    list_shears(&G, V);
    form_move(V, NULL, ctx);
    for (slong reach = 0; reach < V->reach && G.count > 0 && ctx_ok(ctx);) {
        reach = FLINT_MIN(2 * reach + 4, V->reach);
        while (ctx_ok(ctx) && settle_next(V, &G, reach, ctx))
            continue;
    }
    if (stabiliser != NULL)
        *stabiliser = G;
    else
        wild_group_clear(&G);
    return ctx_ok(ctx);
}
