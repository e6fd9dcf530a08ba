/* The data of the levels of a type. */
#include "om/lifting.h"
#include "report/report.h"

void print_local(buffer *out, const rpoly *a, const omf_decomposition *d)
{
    fraction g = {0};
    notation names = model_notation(d->names);
    fibre_globalise(&g, a, 0, 0, d->fibre);
    print_fraction(out, &g, &names);
    fraction_clear(&g, d->fibre->model->A);
}

static void print_over_tower(buffer *out, const fpoly *a, const char *variable,
                             const om_type *below, const omf_decomposition *d);

/* An element of F_{i+1} is a polynomial in z_i; one of the prime's residue field, in x. */
static void print_tower_element(buffer *out, const ulong *c, const om_type *t,
                                const omf_decomposition *d)
{
    const notation *names = d->names;
    fpoly a = {0};
    if (t != NULL) {
        char name[32];
        (void)snprintf(name, sizeof name, "z%ld", (long)t->order);
        ff_to_poly(&a, c, t->extension);
        print_over_tower(out, &a, name, t->below, d);
    } else if (d->fibre->model->F != NULL) {
        ff_to_poly(&a, c, d->fibre->local.k.extension);
        print_fpoly(out, &a, names->base, d->fibre->model->F, names->gen);
    } else {
        print_constant(out, c, d->fibre->local.k.field, NULL);
    }
    fpoly_clear(&a);
}

static void print_over_tower(buffer *out, const fpoly *a, const char *variable,
                             const om_type *below, const omf_decomposition *d)
{
    const ffield *F = below != NULL ? om_type_field(below) : d->fibre->local.k.field;
    buffer c = {0};
    for (slong i = a->length - 1; i >= 0; i--) {
        if (ff_is_zero(FF_AT(a->c, i, F), F))
            continue;
        c.length = 0;
        print_tower_element(&c, FF_AT(a->c, i, F), below, d);
        buffer_puts(out, i == a->length - 1 ? "" : " + ");
        if (i == 0)
            buffer_puts(out, buffer_text(&c));
        else if (!ff_is_one(FF_AT(a->c, i, F), F))
            buffer_printf(out, strchr(buffer_text(&c), '+') != NULL ? "(%s)*" : "%s*",
                          buffer_text(&c));
        if (i > 0)
            buffer_puts(out, variable);
        if (i > 1)
            buffer_printf(out, "^%ld", (long)i);
    }
    buffer_clear(&c);
}

void print_residual(buffer *out, const fpoly *psi, const om_type *below, const omf_decomposition *d)
{
    print_over_tower(out, psi, "Y", below, d);
}

/* Level r + 1 is not stored, so it is made in `last`, whose h and psi are found only if it is to be
 * measured. NULL on failure. */
static const om_type *find_level(om_type *last, om_prime *P, slong level, bool measured,
                                 omf_context *ctx)
{
    if (level < 0 || level > P->type->order + 1) {
        ctx_refuse(ctx, "the levels of this place go from 0 to %ld", (long)P->type->order + 1);
        return NULL;
    }
    if (level <= P->type->order)
        return om_prime_level(P, level);
    *last = (om_type){.below = P->type, .order = level, .e = 1, .f = 1};
    return !measured || om_final_level(&last->h, &last->psi, P, ctx) ? last : NULL;
}

slong level_number(om_prime *P, slong level, omf_level_number number, omf_context *ctx)
{
    om_type last = {0};
    const om_type *t = find_level(&last, P, level, number == OMF_LEVEL_H, ctx);
    fpoly_clear(&last.psi);
    if (t == NULL)
        return -1;
    const slong numbers[] = {[OMF_LEVEL_E] = t->e,
                             [OMF_LEVEL_F] = t->f,
                             [OMF_LEVEL_H] = t->h != OM_INFINITY ? t->h : -1,
                             [OMF_LEVEL_M] = t->below != NULL ? t->below->degree : 1,
                             [OMF_LEVEL_V] = t->below != NULL ? t->below->V : 0};
    return numbers[number];
}

bool level_phi(rpoly *phi, om_prime *P, slong level, omf_context *ctx)
{
    om_type last = {0};
    const om_type *t = find_level(&last, P, level, false, ctx);
    if (t == &last)
        om_representative(phi, &P->leaf->type);
    else if (t != NULL && level > 0)
        rpoly_set(phi, t->phi, t->local->A);
    return t != NULL && level > 0;
}

bool print_level(buffer *out, om_prime *P, slong level, const char *name,
                 const omf_decomposition *d, omf_context *ctx)
{
    static const char NUMBERS[] = "efhmV"; /* in the order of omf_level_number */
    const char *letter = strlen(name) == 1 ? strchr(NUMBERS, *name) : NULL;
    om_type last = {0};
    rpoly phi = {0};
    if (letter != NULL) {
        slong value = level_number(P, level, (omf_level_number)(letter - NUMBERS), ctx);
        if (value >= 0)
            buffer_printf(out, "%ld", (long)value);
    } else if (strcmp(name, "phi") == 0) {
        if (level_phi(&phi, P, level, ctx))
            print_local(out, &phi, d);
    } else if (strcmp(name, "psi") == 0) {
        const om_type *t = find_level(&last, P, level, true, ctx);
        if (t != NULL)
            print_residual(out, &t->psi, t->below, d);
    } else if (strcmp(name, "slope") == 0) {
        const om_type *t = find_level(&last, P, level, true, ctx);
        if (t != NULL && level > 0 && t->h != OM_INFINITY)
            buffer_ratio(out, (ratio){-t->h, t->e});
    } else {
        ctx_refuse(ctx, "a level has no datum named '%.40s'", name);
    }
    fpoly_clear(&last.psi);
    rpoly_clear(&phi, d->fibre->model->A);
    return ctx_ok(ctx);
}
