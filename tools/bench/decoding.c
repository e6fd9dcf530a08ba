/* Seeded words with as many errors as can be corrected, through one decoder.
 *
 * usage: decoding Q EQUATION G WORDS
 * Prints the length, the dimension, the radius, and the processor seconds of the set-up and of one
 * word. It fails unless every word is decoded to the codeword that was sent. */
#include <omfield/omfield.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static omf_context *ctx;

static void require(bool holds, const char *otherwise)
{
    if (!holds) {
        (void)fprintf(stderr, "%s\n", otherwise);
        exit(1);
    }
}

static void must(omf_status status)
{
    require(status == OMF_OK, omf_context_message(ctx));
}

static int64_t below(int64_t bound)
{
    static uint64_t state = 1;
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (int64_t)((state >> 33) % (uint64_t)bound);
}

static int64_t *new_entries(int64_t count)
{
    int64_t *entries = calloc((size_t)count + 1, sizeof *entries);
    require(entries != NULL, "out of memory");
    return entries;
}

static double seconds(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

static omf_words *random_codewords(omf_field *curve, omf_code *code, int64_t q, int64_t count)
{
    int64_t dimension = omf_code_dimension(code), *entries = new_entries(count * dimension);
    omf_words *messages, *codewords;
    for (int64_t i = 0; i < count * dimension; i++)
        entries[i] = below(q);
    must(omf_words_new(&messages, curve, entries, count, dimension, ctx));
    must(omf_code_encode(&codewords, code, messages, ctx));
    omf_words_free(messages);
    free(entries);
    return codewords;
}

/* Each position is hit with the chance that leaves exactly so many errors. */
static void add_errors(int64_t *word, int64_t length, int64_t errors, int64_t q)
{
    for (int64_t j = 0; j < length; j++) {
        if (below(length - j) < errors) {
            word[j] = (word[j] + 1 + below(q - 1)) % q;
            errors--;
        }
    }
}

static void measure(omf_field *curve, omf_code *code, int64_t q, int64_t count)
{
    omf_decoder *decoder;
    must(omf_decoder_new(&decoder, code, ctx));
    double set_up = seconds();
    int64_t length = omf_code_length(code), radius = omf_decoder_radius(decoder, 0);
    int64_t *sent = new_entries(count * length), *entries = new_entries(count * length);
    omf_words *codewords = random_codewords(curve, code, q, count), *received, *found;
    must(omf_words_numbers(sent, codewords, ctx));
    must(omf_words_numbers(entries, codewords, ctx));
    for (int64_t i = 0; i < count; i++)
        add_errors(entries + i * length, length, radius, q);

    double start = seconds();
    must(omf_words_new(&received, curve, entries, count, length, ctx));
    must(omf_decode(&found, NULL, decoder, received, ctx));
    must(omf_words_numbers(entries, found, ctx));
    double each = (seconds() - start) / (double)count;

    require(memcmp(entries, sent, (size_t)(count * length) * sizeof *sent) == 0,
            "a wrong codeword");
    printf("%lld %lld %lld %g %g\n", (long long)length, (long long)omf_code_dimension(code),
           (long long)radius, set_up, each);
    omf_words_free(codewords);
    omf_words_free(received);
    omf_words_free(found);
    omf_decoder_free(decoder);
    free(sent);
    free(entries);
}

int main(int argc, char **argv)
{
    require(argc == 5, "usage: decoding Q EQUATION G WORDS");
    omf_field *curve;
    omf_divisor *g;
    omf_code *code;
    ctx = omf_context_new();
    must(omf_field_parse(&curve, argv[2], strlen(argv[2]), (const char *[]){"q", argv[1], NULL},
                         ctx));
    must(omf_divisor_parse(&g, curve, argv[3], ctx));
    must(omf_code_new(&code, g, NULL, 0, OMF_CODE_PARAMETERS, ctx));
    measure(curve, code, strtoll(argv[1], NULL, 10), strtoll(argv[4], NULL, 10));
    omf_code_free(code);
    omf_divisor_free(g);
    omf_field_free(curve);
    omf_context_free(ctx);
    return 0;
}
