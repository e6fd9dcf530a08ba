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

static bool print_datum(buffer *out, const om_type *t, const char *name, const omf_decomposition *d,
                        omf_context *ctx)
{
    const struct {
        const char *name;
        slong value;
    } numbers[] = {{"e", t->e},
                   {"f", t->f},
                   {"h", t->h},
                   {"m", t->below != NULL ? t->below->degree : 1},
                   {"V", t->below != NULL ? t->below->V : 0}};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        if (strcmp(name, numbers[i].name) == 0) {
            if (numbers[i].value != OM_INFINITY)
                buffer_printf(out, "%ld", (long)numbers[i].value);
            return true;
        }
    }
    if (strcmp(name, "psi") == 0) {
        print_residual(out, &t->psi, t->below, d);
    } else if (strcmp(name, "phi") == 0) {
        if (t->order > 0)
            print_local(out, t->phi, d);
    } else if (strcmp(name, "slope") == 0) {
        if (t->order > 0 && t->h != OM_INFINITY)
            buffer_ratio(out, (ratio){-t->h, t->e});
    } else {
        ctx_refuse(ctx, "a level has no datum named '%.40s'", name);
    }
    return ctx_ok(ctx);
}

bool print_level(buffer *out, om_prime *P, slong level, const char *name,
                 const omf_decomposition *d, omf_context *ctx)
{
    if (level < 0 || level > P->type->order + 1)
        return ctx_refuse(ctx, "the levels of this place go from 0 to %ld",
                          (long)P->type->order + 1);
    if (level <= P->type->order)
        return print_datum(out, om_prime_level(P, level), name, d, ctx);
    rpoly phi = {0};
    om_type last = {.below = P->type, .order = level, .phi = &phi, .e = 1, .f = 1};
    om_representative(&phi, &P->leaf->type);
    bool measured =
        strcmp(name, "h") == 0 || strcmp(name, "slope") == 0 || strcmp(name, "psi") == 0;
    if (!measured || om_final_level(&last.h, &last.psi, P, ctx))
        print_datum(out, &last, name, d, ctx);
    fpoly_clear(&last.psi);
    rpoly_clear(&phi, d->fibre->model->A);
    return ctx_ok(ctx);
}
