/* One request being answered: its field, its inputs, its writer and its outcome. */
#ifndef CLI_JOB_H
#define CLI_JOB_H

#include "field_cache.h"
#include "progress.h"
#include "request.h"
#include "writer.h"

#include <omfield/omfield.h>

/* The caller sets the first group and leaves the rest zero. */
typedef struct {
    const request *request;
    writer *writer; /* with its result begun */
    outcome *outcome;
    field_cache *fields;
    const bytes *standard_input; /* in a batch, what stands for it; otherwise NULL */

    omf_context *ctx;
    omf_field *field;
    const char *text[OPTION_COUNT]; /* the values of the options, with each @FILE read */
    bytes files[OPTION_COUNT];
    const char *generators[MAX_GENERATORS]; /* likewise those of --by */
    bytes generator_files[MAX_GENERATORS];
    progress progress;
} job;

/* Reads the inputs, runs the command and ends the result. */
bool run_job(job *j);

/* Passes the request's threads and limits to the context. */
bool configure_context(omf_context *ctx, const request *r, outcome *o);

/* Takes the status of a library call: shows its note, records its failure, and tells whether the
 * job is still sound. */
bool succeeds(job *j, omf_status status);
/* Whether to go on with a long listing: nothing has failed, and the output is being accepted. */
bool is_sound(const job *j);
/* Lets the output flow. For long listings, once nothing can be refused any more. */
void start_streaming(job *j);

#endif
