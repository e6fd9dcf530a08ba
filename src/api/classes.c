/* Divisor classes as values. */
#include "api/classes.h"

#include "curve/genus.h"
#include "curve/space.h"
#include "jacobian/sampling.h"

jacobian *jacobian_of(omf_field *field, omf_context *ctx)
{
    if (field->jacobian != NULL || !require_curve(field, ctx))
        return field->jacobian;
    embedding *E = embedding_of(field);
    place_list places = {0};
    if (least_places(&places, E->curve, ctx) &&
        sort_places(places.items, NULL, places.count, E, ctx))
        field->jacobian = jacobian_new(affine_ring_new(places.items[0], E->curve, ctx));
    if (field->jacobian != NULL)
        field->jacobian->other_method = class_number_by_zeta;
    flint_free((void *)places.items);
    return field->jacobian;
}

static affine_ring *ring_of(const omf_class *a)
{
    return a->field->jacobian->R;
}

omf_status deliver_class(omf_class **result, omf_field *field, ideal *reduced, const fmpz_t degree,
                         omf_context *ctx)
{
    *result = ctx_ok(ctx) ? NEW(omf_class, 1) : NULL;
    if (*result == NULL) {
        ideal_clear(reduced);
        return ctx->status;
    }
    **result = (omf_class){.field = field, .reduced = *reduced};
    if (degree != NULL)
        fmpz_set((*result)->degree, degree);
    return OMF_OK;
}

omf_status deliver_class_of(omf_class **result, omf_field *field, long_divisor *D, omf_context *ctx)
{
    jacobian *J = ctx_ok(ctx) ? jacobian_of(field, ctx) : NULL;
    ideal reduced = {0};
    fmpz_t degree;
    fmpz_init(degree);
    long_divisor_degree(degree, D);
    if (J != NULL)
        class_of_divisor(&reduced, NULL, D, J->R, ctx);
    deliver_class(result, field, &reduced, degree, ctx);
    long_divisor_clear(D);
    fmpz_clear(degree);
    return ctx->status;
}

omf_status omf_class_from_divisor(omf_class **result, omf_divisor *divisor, omf_context *ctx)
{
    long_divisor D = {0};
    long_call call = begin_long_call(divisor->field, ctx);
    long_divisor_add(&D, (fmpz_t){1}, divisor->sum, ctx);
    deliver_class_of(result, divisor->field, &D, ctx);
    return end_long_call(call, ctx);
}

omf_status omf_class_parse(omf_class **result, omf_field *curve, const char *text, omf_context *ctx)
{
    long_divisor D = {0};
    long_call call = begin_long_call(curve, ctx);
    if (require_curve(curve, ctx))
        long_divisor_add_named(&D, 1, text, &curve->names, ctx);
    deliver_class_of(result, curve, &D, ctx);
    return end_long_call(call, ctx);
}

omf_status omf_class_random(omf_class **result, omf_field *curve, uint64_t seed, omf_context *ctx)
{
    ctx_begin(ctx);
    jacobian *J = jacobian_of(curve, ctx);
    ideal reduced = {0};
    uint64_t state = next_random(&seed);
    if (J != NULL)
        random_class(&reduced, &state, J->R, ctx);
    return deliver_class(result, curve, &reduced, NULL, ctx);
}

static omf_status add_or_subtract(omf_class **result, const omf_class *a, bool adding,
                                  const omf_class *b, omf_context *ctx)
{
    ideal sum = {0};
    ctx_begin(ctx);
    if (require_same(a->field, b->field, ctx))
        (adding ? class_add : class_sub)(&sum, &a->reduced, &b->reduced, ring_of(a));
    if (deliver_class(result, a->field, &sum, NULL, ctx) == OMF_OK)
        (adding ? fmpz_add : fmpz_sub)((*result)->degree, a->degree, b->degree);
    return ctx->status;
}

omf_status omf_class_add(omf_class **result, const omf_class *a, const omf_class *b,
                         omf_context *ctx)
{
    return add_or_subtract(result, a, true, b, ctx);
}

omf_status omf_class_sub(omf_class **result, const omf_class *a, const omf_class *b,
                         omf_context *ctx)
{
    return add_or_subtract(result, a, false, b, ctx);
}

omf_status omf_class_multiple(omf_class **result, const fmpz_t k, const omf_class *a,
                              omf_context *ctx)
{
    ideal multiple = {0};
    ctx_begin(ctx);
    class_multiple(&multiple, k, &a->reduced, ring_of(a), ctx);
    if (deliver_class(result, a->field, &multiple, NULL, ctx) == OMF_OK)
        fmpz_mul((*result)->degree, k, a->degree);
    return ctx->status;
}

void omf_class_free(omf_class *a)
{
    if (a == NULL)
        return;
    ideal_clear(&a->reduced);
    fmpz_clear(a->degree);
    flint_free(a);
}

void omf_class_degree(fmpz_t degree, const omf_class *a)
{
    fmpz_set(degree, a->degree);
}

bool omf_class_is_zero(const omf_class *a)
{
    return fmpz_is_zero(a->degree) && class_is_zero(&a->reduced);
}

bool omf_class_equal(const omf_class *a, const omf_class *b)
{
    return a->field == b->field && fmpz_equal(a->degree, b->degree) &&
           ideal_compare(&a->reduced, &b->reduced, ring_of(a)) == 0;
}

uint64_t omf_class_hash(const omf_class *a)
{
    return ideal_hash(&a->reduced, ring_of(a)) + fmpz_fdiv_ui(a->degree, UINT32_MAX);
}

bool require_degree_zero(const omf_class *a, const omf_field *field, omf_context *ctx)
{
    if (!require_same(a->field, field, ctx) || fmpz_is_zero(a->degree))
        return ctx_ok(ctx);
    buffer degree = {0};
    buffer_fmpz(&degree, a->degree);
    ctx_refuse(ctx, "the class has degree %.40s%s, and only those of degree 0 have a finite order",
               buffer_text(&degree), degree.length > 40 ? "..." : "");
    buffer_clear(&degree);
    return false;
}

/* Conditions cost in proportion to the multiplicities, and the group law to their digits. */
bool is_heavy(const divisor *D, omf_context *ctx)
{
    enum { LIGHT = 3000, PER_SQUARED_GENUS = 40 };
    double weight = 0;
    for (slong i = 0; i < D->count; i++)
        weight += (double)((FLINT_ABS(D->multiplicities[i]) - 1) * place_degree(D->places[i]));
    if (weight < LIGHT || D->degree < 0 || !curve_genus(D->curve, ctx))
        return false;
    double half = (double)half_canonical_degree(D->curve);
    return (double)D->degree <= 2 * half && weight > LIGHT + PER_SQUARED_GENUS * half * half;
}

bool dimension_of_divisor(slong *dimension, omf_divisor *D, omf_context *ctx)
{
    if (!is_heavy(D->sum, ctx))
        return ctx_ok(ctx) && divisor_dimension(dimension, D->sum, ctx);
    omf_class *a;
    if (omf_class_from_divisor(&a, D, ctx) == OMF_OK)
        *dimension = class_dimension(&a->reduced, D->sum->degree, ring_of(a));
    omf_class_free(a);
    return ctx_ok(ctx);
}
