#include "embedding/probe.h"

#include "curve/tower/tower.h"

void probe_clear(probe *p)
{
    mvfraction_clear(&p->terms);
    fraction_clear(&p->image, p->E->model->A);
}

/* The tower has residue fields of its own, so only a rational value is of use. */
slong probe_at(ulong *value, probe *p, omf_place *P, slong bound, omf_context *ctx)
{
    tower *T = p->E->curve != NULL ? p->E->curve->tower : NULL;
    slong valuation = bound;
    if (!ctx_ok(ctx))
        return valuation;
    if (T != NULL && (value == NULL || place_degree(P) == 1)) {
        if (p->terms.den.length == 0)
            function_terms(&p->terms, p->function, p->E);
        tower_value(&valuation, value, P, &p->terms, bound, T, ctx);
    } else if (p->image.den.length > 0 || function_to_model(&p->image, p->function, p->E, ctx)) {
        place_value_of_fraction(&valuation, value, P, &p->image, bound, ctx);
    }
    return valuation;
}
