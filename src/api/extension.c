/* The same curve over a larger field of constants. */
#include "api/map.h"
#include "curve/genus.h"
#include "ring/bivariate.h"

/* NULL on failure. */
static ffield *larger_constants(const ffield *F, int64_t degree, omf_context *ctx)
{
    double bits = floor((double)degree * fmpz_dlog(F->q) / log(2)) + 1;
    if (degree == 1)
        return copy_constants(F);
    ffield *large = NULL;
    fmpz_poly_t modulus;
    fmpz_poly_init(modulus);
    if (ctx_within(ctx, LIMIT_FIELD_BITS, bits, "the number of bits of q") &&
        ff_standard_modulus(modulus, F->p, F->degree * degree, ctx))
        large = ff_new(F->p, modulus, CONSTANTS_WORKLOAD);
    fmpz_poly_clear(modulus);
    return large;
}

static notation names_over(ffield *F, const notation *N)
{
    notation names = {ring_of_polynomials(F), .constants = F};
    for (slong i = 0; i < N->coordinate_count; i++)
        *APPEND(char *, names.coordinates, names.coordinate_count) = string_copy(N->coordinates[i]);
    if (N->coordinates == NULL) {
        names.base = string_copy(N->base);
        names.generator = string_copy(N->generator);
        names.homogeniser = string_copy(N->homogeniser);
    }
    if (F->degree > 1)
        names.gen = N->gen != NULL ? string_copy(N->gen) : free_name("abc", &names);
    return names;
}

/* NULL on failure. The map has only its fields and its constant. */
static omf_field *extended_curve(omf_field *curve, ffield *F, const curve_map *m, omf_context *ctx)
{
    notation names = names_over(F, &curve->names);
    equations system = {.ring = {F, curve->system.ring.variables}};
    mvfraction own = {0}, plane = {0};
    rpoly f = {0};
    omf_field *extended;
    FOR_EACH (const mvfraction, a, curve->system.items, curve->system.count)
        map_coefficients(APPEND(mvfraction, system.items, system.count), a, m);
    if (system.count == 0) {
        function_terms(&own, &(fraction){.num = model_of(curve)->f}, embedding_of(curve));
        map_coefficients(&plane, &own, m);
        rpoly_set_mvpoly(&f, &plane.num, 0, 1, &m->source->ring, ctx);
    }
    deliver_field(&extended, &names, &f, &system, ctx);
    mvfraction_clear(&own);
    mvfraction_clear(&plane);
    return extended;
}

static bool require_extension(omf_field *curve, int64_t degree, omf_context *ctx)
{
    struct curve *C = embedding_of(curve)->curve;
    if (degree < 1)
        return ctx_refuse(ctx, "the degree of an extension is at least 1");
    if (!require_curve(curve, ctx) || !curve_genus(C, ctx))
        return false;
    ulong components = n_gcd((ulong)degree, (ulong)C->constant_degree);
    return components == 1 ||
           ctx_refuse(ctx,
                      "over that field the curve is reducible, with %ld components, since its "
                      "constant field has degree %ld over F_q",
                      (long)components, (long)C->constant_degree);
}

omf_status omf_curve_extend(omf_field **extended, omf_map **map, omf_field *curve, int64_t degree,
                            omf_context *ctx)
{
    embedding *E = embedding_of(curve);
    ctx_begin(ctx);
    *extended = NULL;
    *map = NULL;
    ffield *F =
        require_extension(curve, degree, ctx) ? larger_constants(E->ring.F, degree, ctx) : NULL;
    if (F == NULL)
        return ctx->status;
    slong count = E->ring.variables;
    curve_map *m = map_new(&(embedding){.ring = {F, count}}, E, NEW(fraction, count),
                           degree > 1 ? subfield_generator(E->ring.F, F) : NULL, degree);
    omf_field *large = extended_curve(curve, F, m, ctx);
    /* After a failure the map has no images, so any source will do to release it. */
    m->source = large != NULL ? embedding_of(large) : E;
    for (slong i = 0; i < count && ctx_ok(ctx); i++)
        function_coordinate(m->images + i, i, m->source, ctx);
    if (deliver_map(map, large, curve, m, ctx) == OMF_OK)
        *extended = large;
    else
        omf_field_free(large);
    return ctx->status;
}
