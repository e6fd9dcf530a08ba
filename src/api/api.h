/* What the public entry points share. Each starts with ctx_begin or begin_long_call, checks what
 * the layers below take for granted, and hands its result over only on success. */
#ifndef OMF_API_API_H
#define OMF_API_API_H

#include <omfield/omfield.h>

#include "code/code.h"
#include "embedding/function.h"
#include "text/naming.h"
#include "text/rows.h"

enum { PROPERTY_COUNT = 5 };

/* The user's field: its names, which lead to its coordinates and its model. */
struct omf_field {
    notation names;
    equations system;                 /* as given, if there are several */
    char *properties[PROPERTY_COUNT]; /* those printed so far */
    char *generator;                  /* likewise that of the model, in the coordinates */
    struct jacobian *jacobian;        /* see api/classes.h */
    fmpz_poly_struct l_polynomial;    /* zero until it is known */
};

struct omf_element {
    omf_field *field;
    fraction value; /* in the user's coordinates */
};

struct omf_basis {
    omf_field *field;
    element_basis *elements; /* likewise */
    char *discriminant, *index;
};

struct omf_divisor {
    omf_field *field;
    divisor *sum;
    divisor *listed; /* with K written out and in the order of listing, once that is needed */
};

struct omf_code {
    omf_field *field;
    ag_code value;
    row_printer printer;
};

static inline embedding *embedding_of(const omf_field *field)
{
    return field->names.embedding;
}

static inline model *model_of(const omf_field *field)
{
    return embedding_of(field)->model;
}

static inline omf_field *owner_of(const omf_place *P)
{
    return place_model(P)->owner;
}

/* The threads of a call, kept for all its loops and lent to the arithmetic over its constants. All
 * zeros if it has one thread, or runs inside another such call. */
typedef struct {
    crew *crew;
    ffield *constants;
} long_call;

/* The constants are NULL for a number field. */
long_call gather_threads(ffield *constants, omf_context *ctx);
omf_status end_long_call(long_call call, omf_context *ctx);

static inline long_call begin_long_call(const omf_field *field, omf_context *ctx)
{
    ctx_begin(ctx);
    return gather_threads(field->names.constants, ctx);
}

/* A field that is made alike, so that its elements have the same words. */
ffield *copy_constants(const ffield *F);

/* Each delivery uses up what it is given, also after a failure. */

/* f is the equation, or is zero if the system has them. */
omf_status deliver_field(omf_field **result, notation *names, rpoly *f, equations *system,
                         omf_context *ctx);
omf_status deliver_element(omf_element **result, omf_field *field, fraction *value,
                           omf_context *ctx);
/* These two take what lies on the model. */
omf_status deliver_from_model(omf_element **result, omf_field *field, fraction *value,
                              omf_context *ctx);
omf_status deliver_basis(omf_basis **result, omf_field *field, element_basis *B,
                         basis_freedom freedom, omf_context *ctx);
omf_status deliver_divisor(omf_divisor **result, omf_field *field, divisor *D, omf_context *ctx);

/* The v of the differentials g dv. A generator that is no coordinate is written out. NULL on
 * failure. */
const char *separating_variable(omf_field *field, omf_context *ctx);

static inline bool require_curve(const omf_field *K, omf_context *ctx)
{
    return K->names.constants != NULL ||
           ctx_refuse(ctx, "this needs a curve; give the field of constants with -q");
}

static inline bool require_same(const omf_field *a, const omf_field *b, omf_context *ctx)
{
    return a == b || ctx_refuse(ctx, "the arguments belong to different fields");
}

static inline bool require_index(int64_t i, int64_t length, omf_context *ctx)
{
    return (i >= 0 && i < length) ||
           ctx_refuse(ctx, "the index %lld is out of range", (long long)i);
}

static inline bool require_count(int64_t count, omf_context *ctx)
{
    return count >= 0 || ctx_refuse(ctx, "a count is negative");
}

/* An element on the model, to be looked at in a place of the same field. */
static inline bool image_at(fraction *image, const omf_place *P, const omf_element *a,
                            omf_context *ctx)
{
    return require_same(owner_of(P), a->field, ctx) &&
           function_to_model(image, &a->value, embedding_of(a->field), ctx);
}

/* Empty text is given as NULL. */
static inline omf_status deliver_text(char **result, buffer *text, omf_context *ctx)
{
    *result = ctx_ok(ctx) && text->length > 0 ? buffer_take(text) : NULL;
    buffer_clear(text);
    return ctx->status;
}

static inline omf_status deliver_places(omf_place ***result, int64_t *count, place_list *list,
                                        omf_context *ctx)
{
    if (!ctx_ok(ctx)) {
        flint_free((void *)list->items);
        *list = (place_list){0};
    } else if (list->items == NULL) {
        list->items = NEW(omf_place *, 1);
    }
    *result = list->items;
    *count = list->count;
    return ctx->status;
}

#endif
