/* No thread outlives a call, so a program may fork between calls. */
#include "api/api.h"

long_call gather_threads(ffield *constants, omf_context *ctx)
{
    if (ctx->threads == 1 || ctx->crew != NULL)
        return (long_call){0};
    ctx->crew = crew_new(ctx->threads);
    if (constants != NULL)
        ff_lend_crew(constants, ctx->crew);
    return (long_call){ctx->crew, constants};
}

omf_status end_long_call(long_call call, omf_context *ctx)
{
    if (call.constants != NULL)
        ff_lend_crew(call.constants, NULL);
    if (call.crew != NULL)
        ctx->crew = NULL;
    crew_free(call.crew);
    return ctx->status;
}
