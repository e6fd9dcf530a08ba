#include "embedding/probe.h"

#include "curve/series.h"
#include "curve/tower/tower.h"

void probe_clear(probe *p)
{
    mvfraction_clear(&p->terms);
    fraction_clear(&p->image, p->E->model->A);
}

static tower *tower_of(const probe *p)
{
    return p->E->curve != NULL ? p->E->curve->tower : NULL;
}

static const mvfraction *terms_of(probe *p)
{
    if (p->terms.den.length == 0)
        function_terms(&p->terms, p->function, p->E);
    return &p->terms;
}

static bool find_image(probe *p, omf_context *ctx)
{
    return ctx_ok(ctx) &&
           (p->image.den.length > 0 || function_to_model(&p->image, p->function, p->E, ctx));
}

static slong probe_on_model(ulong *value, probe *p, omf_place *P, slong bound, omf_context *ctx)
{
    slong valuation = bound;
    if (find_image(p, ctx))
        place_value_of_fraction(&valuation, value, P, &p->image, bound, ctx);
    return valuation;
}

slong probe_in_own_field(ulong *value, probe *p, omf_place *P, slong bound, omf_context *ctx)
{
    if (tower_of(p) == NULL)
        return probe_on_model(value, p, P, bound, ctx);
    slong valuation = bound;
    tower_value(&valuation, value, P, terms_of(p), bound, tower_of(p), ctx);
    return valuation;
}

slong probe_at(ulong *value, probe *p, omf_place *P, slong bound, omf_context *ctx)
{
    bool any_field = value == NULL || place_degree(P) == 1;
    return (any_field ? probe_in_own_field : probe_on_model)(value, p, P, bound, ctx);
}

/* At a ramified place the uniformizer is the model's. */
bool probe_laurent(fpoly *series, slong *valuation, probe *p, omf_place *P, slong terms,
                   omf_context *ctx)
{
    if (tower_of(p) != NULL && P->e == 1 && place_degree(P) == 1)
        return tower_laurent(series, valuation, P, terms_of(p), terms, tower_of(p), ctx);
    return find_image(p, ctx) && place_laurent(series, valuation, P, &p->image, terms, ctx);
}
