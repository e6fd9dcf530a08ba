/* Files and lists, for programs that take the same text as the command does. */
#ifndef OMFIELD_TEXT_H
#define OMFIELD_TEXT_H

#include <omfield/context.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The bytes of a file in UTF-8, UTF-16, UTF-32, Latin-1 or Windows-1252, as UTF-8 with line feeds
 * and without a byte-order mark. */
OMF_API omf_status omf_text_decode(char **text, const char *bytes, size_t length, omf_context *ctx);

/* The items of a list of elements, primes or integers, each as it was typed. They stand between
 * commas, semicolons, tabs or lines, perhaps in brackets. The list ends with NULL, and is for
 * omf_strings_free. omf_places_parse reads lists of places. */
OMF_API omf_status omf_list_split(char ***items, int64_t *count, const char *text,
                                  omf_context *ctx);

#ifdef __cplusplus
}
#endif

#endif
