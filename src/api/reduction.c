/* The reduced divisor of a class. Only here is an ideal factored into places. */
#include "api/classes.h"

/* E + m base */
typedef struct {
    divisor *effective;
    fmpz_t multiplicity;
    omf_place *base;
} reduced_form;

static void reduced_form_clear(reduced_form *form)
{
    divisor_free(form->effective);
    fmpz_clear(form->multiplicity);
}

static bool factor_ideal(reduced_form *form, const ideal *I, const fmpz_t degree, affine_ring *R,
                         omf_context *ctx)
{
    divisor_sum sum = {0};
    sum_add_ideal(&sum, I, R, ctx);
    divisor_free(form->effective);
    form->effective = divisor_new(R->curve, &sum, ctx);
    form->base = R->base;
    fmpz_sub_si(form->multiplicity, degree, I->degree);
    fmpz_divexact_si(form->multiplicity, form->multiplicity, R->base_degree);
    return form->effective != NULL;
}

/* The class is reduced again in the ring of the other base. */
static bool change_base(reduced_form *form, const fmpz_t degree, omf_place *base, omf_context *ctx)
{
    affine_ring *R = affine_ring_new(base, form->effective->curve, ctx);
    long_divisor D = {0};
    ideal reduced = {0};
    fmpz_set(long_divisor_append(&D, form->base), form->multiplicity);
    if (R != NULL && long_divisor_add(&D, (fmpz_t){1}, form->effective, ctx) &&
        class_of_divisor(&reduced, NULL, &D, R, ctx))
        factor_ideal(form, &reduced, degree, R, ctx);
    ideal_clear(&reduced);
    long_divisor_clear(&D);
    affine_ring_free(R);
    return ctx_ok(ctx);
}

static bool find_reduced_form(reduced_form *form, const omf_class *a, omf_place *base,
                              omf_context *ctx)
{
    affine_ring *R = a->field->jacobian->R;
    if (base != NULL && require_same(owner_of(base), a->field, ctx) &&
        place_degree(base) > R->base_degree)
        ctx_refuse(ctx, "the base has degree %ld; choose a place of the least degree, %ld",
                   (long)place_degree(base), (long)R->base_degree);
    return ctx_ok(ctx) && factor_ideal(form, &a->reduced, a->degree, R, ctx) &&
           (base == NULL || base == R->base || change_base(form, a->degree, base, ctx));
}

omf_status omf_class_reduce(omf_divisor **result, const omf_class *a, omf_place *base,
                            omf_context *ctx)
{
    reduced_form form = {0};
    divisor_sum sum = {0};
    ctx_begin(ctx);
    if (find_reduced_form(&form, a, base, ctx) && sum_add_divisor(&sum, 1, form.effective, ctx)) {
        slong m = fmpz_fits_si(form.multiplicity) ? fmpz_get_si(form.multiplicity) : WORD_MAX;
        sum_add_place(&sum, 1, m, form.base, ctx);
    }
    reduced_form_clear(&form);
    return deliver_divisor(result, a->field, divisor_new(embedding_of(a->field)->curve, &sum, ctx),
                           ctx);
}

static void print_base_term(buffer *out, reduced_form *form, const notation *N, omf_context *ctx)
{
    bool negative = fmpz_sgn(form->multiplicity) < 0;
    if (out->length > 0)
        buffer_puts(out, negative ? " - " : " + ");
    else if (negative)
        buffer_puts(out, "-");
    fmpz_abs(form->multiplicity, form->multiplicity);
    if (!fmpz_is_one(form->multiplicity)) {
        buffer_fmpz(out, form->multiplicity);
        buffer_puts(out, "*");
    }
    print_place(out, form->base, N, ctx);
}

omf_status omf_class_text(char **text, const omf_class *a, omf_place *base, omf_context *ctx)
{
    const notation *N = &a->field->names;
    reduced_form form = {0};
    buffer out = {0};
    ctx_begin(ctx);
    if (find_reduced_form(&form, a, base, ctx)) {
        divisor *E = form.effective;
        if ((E->count > 0 || fmpz_is_zero(form.multiplicity)) &&
            sort_places(E->places, E->multiplicities, E->count, N->embedding, ctx))
            print_divisor(&out, E->places, E->multiplicities, E->count, N, ctx);
        if (ctx_ok(ctx) && !fmpz_is_zero(form.multiplicity))
            print_base_term(&out, &form, N, ctx);
    }
    reduced_form_clear(&form);
    return deliver_text(text, &out, ctx);
}
