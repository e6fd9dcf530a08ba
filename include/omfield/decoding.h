/* Encoding and decoding. Words and their positions are counted from 0. */
#ifndef OMFIELD_DECODING_H
#define OMFIELD_DECODING_H

#include <omfield/code.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A list of words of one length over F_q, in which entries may be erased. */
typedef struct omf_words omf_words;

enum { OMF_ERASED = -1 };

/* From count rows of entries, one after the other. The constant sum c_i a^i is the number
 * sum c_i p^i, and an erasure is OMF_ERASED. */
OMF_API omf_status omf_words_new(omf_words **result, omf_field *field, const int64_t *entries,
                                 int64_t count, int64_t length, omf_context *ctx);
/* From count lists as omf_list_split reads them, with ? for an erasure. This serves every q. */
OMF_API omf_status omf_words_parse(omf_words **result, omf_field *field, const char *const *lists,
                                   int64_t count, int64_t length, omf_context *ctx);
OMF_API void omf_words_free(omf_words *words);

OMF_API int64_t omf_words_count(const omf_words *words);
OMF_API int64_t omf_words_length(const omf_words *words);
/* All entries, as omf_words_new takes them. From q = 2^62 on this is refused. */
OMF_API omf_status omf_words_numbers(int64_t *entries, const omf_words *words, omf_context *ctx);
/* One entry that is not erased, as omf_code_entry gives it. */
OMF_API omf_status omf_words_entry(fmpz_poly_t entry, const omf_words *words, int64_t i,
                                   int64_t position, omf_context *ctx);
/* One word as text, with the separator between entries. The text lives until the next call. */
OMF_API omf_status omf_words_format(const char **text, omf_words *words, int64_t i,
                                    const char *separator, omf_context *ctx);
/* The number of erasures in word i, or -1 if that is out of range. */
OMF_API int64_t omf_words_erasures(const omf_words *words, int64_t i);
/* The positions at which word i of a and word k of b have different entries, neither erased. */
OMF_API omf_status omf_words_differences(int64_t **positions, int64_t *count, const omf_words *a,
                                         int64_t i, const omf_words *b, int64_t k,
                                         omf_context *ctx);

/* These take no erasures, and serve a code that was made with its parameters alone too. */

/* Each message times the generator matrix. */
OMF_API omf_status omf_code_encode(omf_words **codewords, omf_code *code, const omf_words *messages,
                                   omf_context *ctx);
/* The way back. A word that is not a codeword is refused, unless is_codeword has room for a verdict
 * on each word; its message is then all erasures. The messages may be NULL. */
OMF_API omf_status omf_code_messages(omf_words **messages, bool *is_codeword, omf_code *code,
                                     const omf_words *words, omf_context *ctx);
/* The rows of the generator matrix that the dual code has without further flags. */
OMF_API omf_status omf_code_parity_check(omf_words **rows, omf_code *code, omf_context *ctx);
/* The products of each word with those rows. */
OMF_API omf_status omf_code_syndromes(omf_words **syndromes, omf_code *code, const omf_words *words,
                                      omf_context *ctx);

/* What is worked out once for all the words of a code. It may outlive the code. */
typedef struct omf_decoder omf_decoder;

OMF_API omf_status omf_decoder_new(omf_decoder **result, const omf_code *code, omf_context *ctx);
OMF_API void omf_decoder_free(omf_decoder *decoder);

/* The errors that are corrected beside so many erasures: the greatest t with 2t + erasures below
 * the designed distance, or below 1 if that is greater. It is -1 if there is no such t. */
OMF_API int64_t omf_decoder_radius(const omf_decoder *decoder, int64_t erasures);
/* The greatest radius of a list that is within the context's limits. */
OMF_API int64_t omf_decoder_list_radius(const omf_decoder *decoder, int64_t erasures,
                                        const omf_context *ctx);

/* For each word the codeword within the radius, and its message unless that is NULL. Where there
 * is none, both are all erasures. The context's threads share the words. */
OMF_API omf_status omf_decode(omf_words **codewords, omf_words **messages, omf_decoder *decoder,
                              const omf_words *words, omf_context *ctx);
/* All the codewords that differ from word i in at most `radius` entries that are not erased:
 * the nearest first, and then by the numbers of their entries. */
OMF_API omf_status omf_decode_list(omf_words **codewords, omf_words **messages,
                                   omf_decoder *decoder, const omf_words *words, int64_t i,
                                   int64_t radius, omf_context *ctx);

#ifdef __cplusplus
}
#endif

#endif
