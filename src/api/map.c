/* Maps as values. */
#include "api/map.h"

#include "text/conway.h"

omf_status deliver_map(omf_map **result, omf_field *source, omf_field *target, curve_map *m,
                       omf_context *ctx)
{
    *result = m != NULL && ctx_ok(ctx) ? NEW(omf_map, 1) : NULL;
    if (*result != NULL)
        **result = (omf_map){source, target, m};
    else
        map_free(m);
    return ctx->status;
}

bool same_constants(const ffield *a, const ffield *b)
{
    fmpz_poly_t left, right;
    fmpz_poly_init(left);
    fmpz_poly_init(right);
    ff_get_modulus(left, a);
    ff_get_modulus(right, b);
    bool same = fmpz_equal(a->p, b->p) && fmpz_poly_equal(left, right);
    fmpz_poly_clear(left);
    fmpz_poly_clear(right);
    return same;
}

static void embed_integers(fpoly *r, const fmpz_poly_t a, const ffield *F)
{
    fpoly_resize(r, a->length, F);
    for (slong i = 0; i < a->length; i++)
        ff_set_fmpz(FF_AT(r->c, i, F), a->coeffs + i, F);
}

ulong *subfield_generator(const ffield *subfield, const ffield *F)
{
    ulong *roots = ff_vec_new(subfield->degree, F);
    fmpz_poly_t integers;
    fpoly a = {0};
    FF_TEMP(small, subfield);
    FF_TEMP(wanted, F);
    FF_TEMP(value, F);
    fmpz_poly_init(integers);
    ff_get_modulus(integers, subfield);
    embed_integers(&a, integers, F);
    slong count = fpoly_roots(roots, &a, F);
    if (count > 1 && conway_root(small, subfield) && conway_root(value, F)) {
        conway_subfield_root(wanted, value, subfield->degree, F);
        ff_get_fmpz_poly(integers, small, subfield);
        embed_integers(&a, integers, F);
        do {
            fpoly_evaluate(value, &a, FF_AT(roots, --count, F), F);
        } while (count > 0 && !ff_equal(value, wanted, F));
        ff_set(roots, FF_AT(roots, count, F), F);
    }
    fmpz_poly_clear(integers);
    fpoly_clear(&a);
    return roots;
}

static bool require_subfield(const omf_field *source, const omf_field *target, omf_context *ctx)
{
    const ffield *F = source->names.constants, *subfield = target->names.constants;
    return require_curve(source, ctx) && require_curve(target, ctx) &&
           ((fmpz_equal(F->p, subfield->p) && F->degree % subfield->degree == 0) ||
            ctx_refuse(ctx, "the target's F_q is neither the source's nor a subfield of it"));
}

/* One for each coordinate, from the affine or the homogeneous ones. */
static void place_images(curve_map *m, const fraction *given, slong count, omf_context *ctx)
{
    const ring *A = m->source->model->A;
    slong chart = m->target->chart;
    bool homogeneous = count == embedding_width(m->target);
    if (homogeneous && given[chart].num.length == 0)
        ctx_refuse(ctx,
                   "the map is constant or misses the target: its homogeneous coordinate %ld "
                   "is zero",
                   (long)chart + 1);
    for (slong i = 0; i < m->count && ctx_ok(ctx); i++) {
        if (i == chart)
            function_pow(m->images + i, given, 0, m->source, ctx);
        else if (homogeneous)
            function_mul(m->images + i, given + i, &(fraction){given[chart].den, given[chart].num},
                         m->source, ctx);
        else
            fraction_set(m->images + i, given + i - (i > chart), A);
    }
}

static omf_status deliver_checked(omf_map **result, omf_field *source, omf_field *target,
                                  const fraction *given, slong count, bool projective,
                                  omf_context *ctx)
{
    *result = NULL;
    if (!ctx_ok(ctx))
        return ctx->status;
    embedding *from = embedding_of(source), *to = embedding_of(target);
    slong width = embedding_width(to);
    if (given == NULL || (count != width && (projective || count != width - 1))) {
        ctx_refuse(ctx,
                   "the map has %ld %s, but the target has %ld affine coordinates, or %ld "
                   "homogeneous ones",
                   (long)count, count == 1 ? "image" : "images", (long)width - 1, (long)width);
        return ctx->status;
    }
    bool alike = same_constants(from->ring.F, to->ring.F);
    curve_map *m = map_new(from, to, NEW(fraction, to->ring.variables),
                           alike ? NULL : subfield_generator(to->ring.F, from->ring.F), 0);
    place_images(m, given, count, ctx);
    if (ctx_ok(ctx))
        map_check(m, &target->system, ctx);
    return deliver_map(result, source, target, m, ctx);
}

omf_status omf_map_parse(omf_map **result, omf_field *source, omf_field *target, const char *text,
                         omf_context *ctx)
{
    fraction *given = NULL;
    slong count = 0;
    bool projective = false;
    ctx_begin(ctx);
    if (require_subfield(source, target, ctx))
        read_map(&given, &count, &projective, text, &source->names, ctx);
    for (slong i = 0; i < count && ctx_ok(ctx); i++)
        function_reduce(given + i, embedding_of(source), ctx);
    deliver_checked(result, source, target, given, count, projective, ctx);
    fraction_array_free(given, count, &source->names.ring);
    return ctx->status;
}

omf_status omf_map_from_elements(omf_map **result, omf_field *source, omf_field *target,
                                 const omf_element *const *images, int64_t count, omf_context *ctx)
{
    fraction *views = NEW(fraction, count);
    ctx_begin(ctx);
    if (require_subfield(source, target, ctx) && require_count(count, ctx))
        for (slong i = 0; i < count && require_same(images[i]->field, source, ctx); i++)
            views[i] = images[i]->value;
    deliver_checked(result, source, target, views, count, false, ctx);
    flint_free(views);
    return ctx->status;
}

void omf_map_free(omf_map *map)
{
    if (map != NULL)
        map_free(map->value);
    flint_free(map);
}

omf_status omf_map_text(char **text, const omf_map *map, omf_context *ctx)
{
    bool projective = embedding_is_projective(map->value->target);
    buffer out = {0};
    ctx_begin(ctx);
    for (slong i = 0; i < map->value->count; i++) {
        buffer_puts(&out, projective ? (i > 0 ? " : " : "(") : (i > 0 ? ", " : ""));
        print_fraction(&out, map->value->images + i, &map->source->names);
    }
    buffer_puts(&out, projective ? ")" : "");
    return deliver_text(text, &out, ctx);
}

omf_status omf_map_images(omf_basis **images, const omf_map *map, omf_context *ctx)
{
    element_basis *B = basis_new(model_of(map->source));
    ctx_begin(ctx);
    for (slong i = 0; i < map->value->count; i++)
        fraction_set(&basis_append(B)->element, map->value->images + i, B->model->A);
    *images = NEW(omf_basis, 1);
    **images = (omf_basis){.field = map->source, .elements = B};
    return OMF_OK;
}

int64_t omf_map_degree(const omf_map *map)
{
    return map->value->degree;
}

omf_status omf_map_is_separable(bool *separable, omf_map *map, omf_context *ctx)
{
    ctx_begin(ctx);
    *separable = map->value->degree == 1 || map_is_separable(map->value, ctx);
    return ctx->status;
}

omf_status omf_map_ramification(omf_divisor **result, omf_map *map, omf_context *ctx)
{
    ctx_begin(ctx);
    return deliver_divisor(result, map->source, map_ramification(map->value, ctx), ctx);
}

omf_status omf_map_compose(omf_map **result, const omf_map *outer, omf_map *inner, omf_context *ctx)
{
    ctx_begin(ctx);
    bool fits = inner->target == outer->source ||
                ctx_refuse(ctx, "the inner map does not go to the source of the outer one");
    return deliver_map(result, inner->source, outer->target,
                       fits ? map_compose(outer->value, inner->value, ctx) : NULL, ctx);
}

omf_status omf_map_inverse(omf_map **result, omf_map *map, omf_context *ctx)
{
    ctx_begin(ctx);
    return deliver_map(result, map->target, map->source, map_inverse(map->value, ctx), ctx);
}
