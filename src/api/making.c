/* From equations that have been read or given to a field. */
#include "api/api.h"

static void note_content(const relem *content, const notation *N, omf_context *ctx)
{
    buffer factor = {0};
    if (N->base != NULL && !N->ring.op->is_one(content, &N->ring)) {
        print_relem(&factor, content, N);
        ctx_note(ctx, "dropped the factor %.200s, which does not involve %s", buffer_text(&factor),
                 N->generator);
    }
    buffer_clear(&factor);
}

static void embed_equation(notation *N, rpoly *f, omf_context *ctx)
{
    relem content = {0};
    if (f->length < 2) {
        ctx_refuse(ctx, "the equation is zero or constant in its generator");
        return;
    }
    N->embedding = embedding_of_equation(N->constants, f, &content, ctx);
    note_content(&content, N, ctx);
    N->ring.op->clear(&content);
}

/* The model's generator keeps its name if it is a coordinate. */
static char *name_generator(const notation *N)
{
    slong i = embedding_generator_coordinate(N->embedding);
    return i >= 0 ? string_copy(N->coordinates[i]) : free_name("TUVW", N);
}

static void embed_equations(notation *N, const equations *system, omf_context *ctx)
{
    N->embedding = embedding_of_equations(system, ctx);
    if (N->embedding == NULL)
        return;
    N->base = string_copy(N->coordinates[N->embedding->base]);
    N->generator = name_generator(N);
}

omf_status deliver_field(omf_field **result, notation *names, rpoly *f, equations *system,
                         omf_context *ctx)
{
    omf_field *field = NEW(omf_field, 1);
    *field = (omf_field){.names = *names, .system = *system};
    long_call call = gather_threads(names->constants, ctx);
    if (ctx_ok(ctx) && system->count > 0)
        embed_equations(&field->names, system, ctx);
    else if (ctx_ok(ctx))
        embed_equation(&field->names, f, ctx);
    end_long_call(call, ctx);
    rpoly_clear(f, &names->ring);
    *result = ctx_ok(ctx) ? field : NULL;
    if (ctx_ok(ctx))
        model_of(field)->owner = field;
    else
        omf_field_free(field);
    return ctx->status;
}
