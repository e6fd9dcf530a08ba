/* An isomorphism takes a chosen point to one of a finite set of marked points, as in Hess's method.
 * A group is the stabiliser of that point, and one match for each marked point that its orbit under
 * the generators so far has not reached. Below genus 2 the group is transitive on the rational
 * points, so one place is enough. */
#include "symmetry/symmetry.h"

#include "curve/genus.h"
#include "map/image.h"
#include "symmetry/marks.h"
#include "symmetry/search.h"

static bool mark_curve(marked_curve *Y, embedding *E, bool weierstrass, bool hyperelliptic,
                       omf_context *ctx)
{
    if (E->curve->genus < 2)
        return mark_one_place(Y, E, least_place(E->curve, ctx), ctx);
    *Y = (marked_curve){0};
    return marked_places(&Y->places, E->curve, weierstrass, hyperelliptic, ctx) &&
           system_init_canonical(&Y->system, E, hyperelliptic, ctx);
}

bool find_automorphisms(map_list *generators, fmpz_t order, embedding *E, jacobian *J,
                        omf_context *ctx)
{
    bool hyperelliptic = curve_is_hyperelliptic(E->curve, ctx);
    marked_curve X = {0};
    search S;
    if (J != NULL)
        mark_one_place(&X, E, J->R->base, ctx);
    else if (ctx_ok(ctx))
        mark_curve(&X, E, prefers_weierstrass(E->curve, hyperelliptic), hyperelliptic, ctx);
    if (search_init(&S, &X, generators, ctx) && E->curve->genus == 0)
        add_line_group(&S, order, ctx);
    else if (ctx_ok(ctx))
        add_marked_group(&S, order, &X, ctx);
    if (J != NULL)
        add_translations(&S, order, J, ctx);
    search_clear(&S);
    marked_curve_clear(&X);
    return ctx_ok(ctx);
}

curve_map *find_isomorphism(embedding *from, embedding *to, omf_context *ctx)
{
    curve *C = from->curve, *D = to->curve;
    if (!curve_genus(C, ctx) || !curve_genus(D, ctx) || C->genus != D->genus ||
        C->constant_degree != D->constant_degree)
        return NULL;
    bool hyperelliptic = curve_is_hyperelliptic(C, ctx);
    bool weierstrass = prefers_weierstrass(C, hyperelliptic);
    marked_curve X = {0}, Y = {0};
    map_list found = {0};
    if (hyperelliptic == curve_is_hyperelliptic(D, ctx) && ctx_ok(ctx) &&
        mark_curve(&X, from, weierstrass, hyperelliptic, ctx) &&
        mark_curve(&Y, to, weierstrass, hyperelliptic, ctx) && X.places.count == Y.places.count &&
        place_degree(X.places.items[0]) == place_degree(Y.places.items[0])) {
        search S;
        if (search_init(&S, &X, &found, ctx))
            add_isomorphism(&S, &Y, ctx);
        search_clear(&S);
    }
    curve_map *m = found.count > 0 ? found.items[0] : NULL;
    flint_free((void *)found.items);
    marked_curve_clear(&X);
    marked_curve_clear(&Y);
    return m;
}
