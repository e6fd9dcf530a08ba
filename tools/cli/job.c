#include "job.h"

#include "advice.h"
#include "commands.h"
#include "inputs.h"

static bool (*const RUNNERS[COMMAND_COUNT])(job *) = {
    [CMD_GENUS] = run_genus,
    [CMD_MODEL] = run_model,
    [CMD_BASIS] = run_basis,
    [CMD_DECOMPOSE] = run_decompose,
    [CMD_VERIFY] = run_verify,
    [CMD_PLACES] = run_places,
    [CMD_DIVISOR] = run_divisor,
    [CMD_RR] = run_rr,
    [CMD_EQUIVALENT] = run_equivalent,
    [CMD_REDUCE] = run_reduce,
    [CMD_ORDER] = run_order,
    [CMD_CLASS_GROUP] = run_class_group,
    [CMD_DIFFERENTIALS] = run_differentials,
    [CMD_DERIVATIVE] = run_derivative,
    [CMD_RESIDUE] = run_residue,
    [CMD_CARTIER] = run_cartier,
    [CMD_WEIERSTRASS] = run_weierstrass,
    [CMD_FUNCTION] = run_function,
    [CMD_VALUE] = run_value,
    [CMD_EXPAND] = run_expand,
    [CMD_GAPS] = run_gaps,
    [CMD_GONALITY] = run_gonality,
    [CMD_LINEAR_SYSTEMS] = run_linear_systems,
    [CMD_ZETA] = run_zeta,
    [CMD_MAP] = run_map,
    [CMD_PULLBACK] = run_transfer,
    [CMD_PUSHFORWARD] = run_transfer,
    [CMD_AUTOMORPHISMS] = run_automorphisms,
    [CMD_ISOMORPHISM] = run_isomorphism,
    [CMD_QUOTIENT] = run_quotient,
    [CMD_IMAGE] = run_image,
    [CMD_HYPERELLIPTIC] = run_hyperelliptic,
    [CMD_EXTEND] = run_extend,
    [CMD_CODE] = run_code,
    [CMD_ENCODE] = run_encode,
    [CMD_SYNDROME] = run_syndrome,
    [CMD_DECODE] = run_decode,
};

static bool record(outcome *o, omf_status status, const omf_context *ctx)
{
    if (status != OMF_OK)
        fail(o, status == OMF_CANCELLED ? OMF_FAILED : status, "%s", omf_context_message(ctx));
    return o->status == OMF_OK;
}

bool configure_context(omf_context *ctx, const request *r, outcome *o)
{
    for (int i = 0; i < MAX_LIMITS; i++)
        if (r->limits[i] != 0)
            record(o, omf_context_set_limit(ctx, omf_limit_name(i), r->limits[i]), ctx);
    return record(o, omf_context_set_threads(ctx, number_or(r, OPT_THREADS, 1)), ctx);
}

bool succeeds(job *j, omf_status status)
{
    if (*omf_context_note(j->ctx) != '\0') {
        progress_erase(&j->progress);
        tell_user("note: ", omf_context_note(j->ctx));
    }
    return record(j->outcome, status, j->ctx);
}

bool is_sound(const job *j)
{
    return j->outcome->status == OMF_OK && j->writer->out->error == 0;
}

void start_streaming(job *j)
{
    progress_erase(&j->progress);
    omf_context_set_progress(j->ctx, NULL, NULL);
    sink_release(j->writer->out);
}

bool run_job(job *j)
{
    const request *r = j->request;
    j->ctx = omf_context_new();
    if (configure_context(j->ctx, r, j->outcome) && read_inputs(j)) {
        if (RUNNERS[r->command](j) && is_sound(j))
            end_result(j->writer);
    }
    if (j->outcome->status == OMF_LIMIT)
        advise_on_limit(j->outcome, r);
    progress_erase(&j->progress);
    for (option_id i = 0; i < OPTION_COUNT; i++)
        bytes_clear(&j->files[i]);
    for (int i = 0; i < r->generator_count; i++)
        bytes_clear(&j->generator_files[i]);
    omf_context_free(j->ctx);
    return j->outcome->status == OMF_OK;
}
