/* New curves that a given one maps to: images, special models and quotients. */
#include "map/image.h"
#include "api/map.h"
#include "curve/genus.h"

/* Over a copy of the curve's constants, whose elements have the same words. */
static notation notation_over(const omf_field *curve)
{
    notation names = {.constants = copy_constants(curve->names.constants),
                      .gen = string_copy(curve->names.gen)};
    names.ring = ring_of_polynomials(names.constants);
    return names;
}

/* Uses the equation up. NULL on failure. */
static omf_field *plane_curve(const omf_field *curve, rpoly *f, omf_context *ctx)
{
    omf_field *plane;
    notation names = notation_over(curve);
    names.base = free_name("xt", &names);
    names.generator = free_name("yz", &names);
    deliver_field(&plane, &names, f, &(equations){0}, ctx);
    return plane;
}

/* Uses the target and the images up. A degree of 0 is still to be found. */
static omf_status deliver_image(omf_field **result, omf_map **map, omf_field *curve,
                                omf_field *target, fraction *images, slong count, slong degree,
                                omf_context *ctx)
{
    curve_map *m = NULL;
    if (target != NULL && ctx_ok(ctx))
        m = map_new(embedding_of(curve), embedding_of(target), images, NULL, degree);
    else if (images != NULL)
        fraction_array_free(images, count, &curve->names.ring);
    if (m != NULL && degree == 0)
        map_find_degree(m, ctx);
    *result = deliver_map(map, curve, target, m, ctx) == OMF_OK ? target : NULL;
    if (*result == NULL)
        omf_field_free(target);
    return ctx->status;
}

static omf_status deliver_plane_image(omf_field **result, omf_map **map, omf_field *curve,
                                      plane_image *I, omf_context *ctx)
{
    omf_field *plane = ctx_ok(ctx) ? plane_curve(curve, &I->f, ctx) : NULL;
    rpoly_clear(&I->f, &curve->names.ring);
    return deliver_image(result, map, curve, plane, I->images, 2, I->degree, ctx);
}

omf_status omf_curve_quotient(omf_field **quotient, omf_map **map, omf_field *curve,
                              omf_map *const *generators, int64_t count, omf_context *ctx)
{
    curve_map **values = NEW(curve_map *, count);
    plane_image I = {0};
    long_call call = begin_long_call(curve, ctx);
    if (require_curve(curve, ctx) && require_count(count, ctx))
        for (slong i = 0; i < count && require_same(generators[i]->source, curve, ctx) &&
                          require_automorphism(generators[i], ctx);
             i++)
            values[i] = generators[i]->value;
    if (ctx_ok(ctx))
        quotient_curve(&I, embedding_of(curve), values, count, ctx);
    flint_free((void *)values);
    deliver_plane_image(quotient, map, curve, &I, ctx);
    return end_long_call(call, ctx);
}

static bool require_exact_constants(omf_field *curve, omf_context *ctx)
{
    struct curve *C = embedding_of(curve)->curve;
    return require_curve(curve, ctx) && curve_genus(C, ctx) &&
           (C->constant_degree == 1 ||
            ctx_refuse(ctx,
                       "the curve's constant field has degree %ld over F_q; give a component "
                       "over that field",
                       (long)C->constant_degree));
}

/* Uses the equations up. NULL, without a failure, if they cut out more than the curve. */
static omf_field *projective_curve(const omf_field *curve, equations *S, omf_context *ctx)
{
    omf_field *image;
    notation names = notation_over(curve);
    char letter = names.gen != NULL && *names.gen == 'x' ? 'u' : 'x';
    S->ring.F = names.constants;
    for (slong i = 0; i < S->ring.variables; i++) {
        buffer name = {0};
        buffer_printf(&name, "%c%ld", letter, (long)i + 1);
        *APPEND(char *, names.coordinates, names.coordinate_count) = buffer_take(&name);
    }
    deliver_field(&image, &names, &(rpoly){0}, S, ctx);
    if (image != NULL && (embedding_of(image)->projection->drops_points ||
                          !embedding_is_projective(embedding_of(image)))) {
        omf_field_free(image);
        image = NULL;
    }
    if (ctx->status == OMF_REFUSED || ctx_ok(ctx))
        ctx_begin(ctx);
    return image;
}

/* Equations of rising degree are added until they leave one curve. NULL on failure. */
static omf_field *space_curve(omf_field *curve, const fraction *ratios, slong count, slong poles,
                              omf_context *ctx)
{
    omf_field *image = NULL;
    for (slong degree = 2, known = count - 2; image == NULL && ctx_ok(ctx); degree++) {
        equations S;
        if (image_equations(&S, ratios, count, poles, degree, embedding_of(curve), ctx) &&
            S.count > known) {
            known = S.count;
            image = projective_curve(curve, &S, ctx);
        } else {
            equations_clear(&S);
        }
    }
    return image;
}

/* The later elements over the first, on the model; at least two, where the spare one is zero. */
static fraction *basis_ratios(const omf_basis *basis, omf_context *ctx)
{
    embedding *E = embedding_of(basis->field), plane = model_as_plane(E->model);
    slong count = omf_basis_length(basis);
    fraction *ratios = NEW(fraction, FLINT_MAX(count - 1, 2)), *v = NEW(fraction, 3);
    rpoly_monomial(&ratios[1].den, 0, E->model->A);
    for (slong i = 0; i < count && ctx_ok(ctx); i++) {
        basis_element(v + 2, basis->elements, i);
        if (function_to_model(v + (i > 0), v + 2, E, ctx) && i > 0)
            function_mul(ratios + i - 1, v + 1, &(fraction){v->den, v->num}, &plane, ctx);
    }
    fraction_array_free(v, 3, E->model->A);
    return ratios;
}

static omf_status deliver_linear_image(omf_field **image, omf_map **map, const omf_basis *basis,
                                       slong poles, omf_context *ctx)
{
    omf_field *curve = basis->field, *target = NULL;
    embedding *E = embedding_of(curve);
    slong count = FLINT_MAX(omf_basis_length(basis) - 1, 2), *degrees = NEW(slong, count);
    slong width = count + (count > 2);
    fraction *ratios = basis_ratios(basis, ctx), *images = NEW(fraction, width);
    rpoly f = {0};
    for (slong i = 0; i < count; i++)
        degrees[i] = poles;
    if (ctx_ok(ctx) && express_fractions(images, ratios, count, degrees, E, ctx) && count > 2) {
        function_pow(images + count, images, 0, E, ctx);
        target = space_curve(curve, ratios, count, poles, ctx);
    } else if (ctx_ok(ctx) && plane_equation(&f, ratios, degrees, E, ctx)) {
        target = plane_curve(curve, &f, ctx);
    }
    rpoly_clear(&f, E->model->A);
    fraction_array_free(ratios, count, E->model->A);
    flint_free(degrees);
    return deliver_image(image, map, curve, target, images, width, 0, ctx);
}

omf_status omf_divisor_map(omf_field **image, omf_map **map, omf_divisor *divisor, omf_context *ctx)
{
    omf_basis *basis = NULL;
    ctx_begin(ctx);
    *image = NULL;
    *map = NULL;
    if (require_exact_constants(divisor->field, ctx) &&
        omf_riemann_roch(&basis, divisor, ctx) == OMF_OK && omf_basis_length(basis) < 2)
        ctx_refuse(ctx, "L(D) has dimension %ld, and a map that is not constant needs 2",
                   (long)omf_basis_length(basis));
    if (basis != NULL && ctx_ok(ctx))
        deliver_linear_image(image, map, basis, divisor->sum->degree, ctx);
    omf_basis_free(basis);
    return ctx->status;
}

omf_status omf_curve_is_hyperelliptic(bool *hyperelliptic, omf_field *curve, omf_context *ctx)
{
    ctx_begin(ctx);
    *hyperelliptic =
        require_curve(curve, ctx) && curve_is_hyperelliptic(embedding_of(curve)->curve, ctx);
    return ctx->status;
}

static bool require_kind(curve *C, omf_model_kind kind, omf_context *ctx)
{
    static const char *const NAMES[] = {"canonical", "hyperelliptic", "Weierstrass", "rational"};
    if ((unsigned)kind > OMF_MODEL_RATIONAL)
        return ctx_refuse(ctx, "there is no such kind of model");
    omf_model_kind own = C->genus == 0                    ? OMF_MODEL_RATIONAL
                         : C->genus == 1                  ? OMF_MODEL_WEIERSTRASS
                         : curve_is_hyperelliptic(C, ctx) ? OMF_MODEL_HYPERELLIPTIC
                                                          : OMF_MODEL_CANONICAL;
    const char *nature = own == OMF_MODEL_HYPERELLIPTIC ? " and is hyperelliptic"
                         : own == OMF_MODEL_CANONICAL   ? " and is not hyperelliptic"
                                                        : "";
    return ctx_ok(ctx) &&
           (kind == own || ctx_refuse(ctx,
                                      "the curve has genus %ld%s, so it has a %s model and no "
                                      "%s one",
                                      (long)C->genus, nature, NAMES[own], NAMES[kind]));
}

omf_status omf_curve_special_model(omf_field **model, omf_map **map, omf_field *curve,
                                   omf_model_kind kind, omf_context *ctx)
{
    embedding *E = embedding_of(curve);
    omf_divisor *canonical = NULL;
    plane_image I = {0};
    ctx_begin(ctx);
    if (require_exact_constants(curve, ctx) && require_kind(E->curve, kind, ctx) &&
        kind != OMF_MODEL_CANONICAL)
        (kind == OMF_MODEL_HYPERELLIPTIC ? hyperelliptic_model : pointed_model)(&I, E, ctx);
    else if (ctx_ok(ctx))
        omf_divisor_canonical(&canonical, curve, ctx);
    if (canonical == NULL)
        return deliver_plane_image(model, map, curve, &I, ctx);
    omf_divisor_map(model, map, canonical, ctx);
    omf_divisor_free(canonical);
    return ctx->status;
}
