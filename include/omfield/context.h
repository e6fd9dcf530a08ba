/* Status, messages, limits, threads, progress and cancellation. */
#ifndef OMFIELD_CONTEXT_H
#define OMFIELD_CONTEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifndef OMF_API
#if defined(__GNUC__)
#define OMF_API __attribute__((visibility("default")))
#else
#define OMF_API
#endif
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    OMF_OK = 0,
    OMF_FAILED = 1,   /* a fault of the library or the system */
    OMF_REFUSED = 2,  /* the input is malformed or has no answer */
    OMF_LIMIT = 3,    /* a stated limit was reached; the message names it */
    OMF_CANCELLED = 4 /* the progress hook asked to stop */
} omf_status;

typedef struct omf_context omf_context;

/* Called often during long work, on the calling thread. total is 0 when it is unknown.
 * Returning true cancels the call; every object stays usable. */
typedef bool (*omf_progress_hook)(void *data, const char *stage, int64_t done, int64_t total);

OMF_API const char *omf_version(void);
OMF_API void omf_string_free(char *text);
/* Releases a list that ends with NULL, and its strings. */
OMF_API void omf_strings_free(char **strings);

OMF_API omf_context *omf_context_new(void);
OMF_API void omf_context_free(omf_context *ctx);

/* Why the last call failed, or "". Valid until the next call with this context. */
OMF_API const char *omf_context_message(const omf_context *ctx);
/* A remark on the last call, such as a dropped factor of the equation, or "". */
OMF_API const char *omf_context_note(const omf_context *ctx);

OMF_API void omf_context_set_progress(omf_context *ctx, omf_progress_hook hook, void *data);
/* Results do not depend on the number of threads, which is 1 at first. */
OMF_API omf_status omf_context_set_threads(omf_context *ctx, int64_t threads);

/* The limits are numbered from 0; past the last, name and description are NULL. */
OMF_API const char *omf_limit_name(int64_t index);
OMF_API const char *omf_limit_description(int64_t index);
/* The value of a limit, or -1 if none has this name. */
OMF_API int64_t omf_context_limit(const omf_context *ctx, const char *name);
OMF_API omf_status omf_context_set_limit(omf_context *ctx, const char *name, int64_t value);

#ifdef __cplusplus
}
#endif

#endif
