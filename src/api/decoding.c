#include "api/words.h"
#include "code/decoder.h"
#include "gf/representation.h"

struct omf_decoder {
    omf_field *field;
    decoder value;
};

static bool require_words(const omf_words *words, const omf_field *field, slong length,
                          omf_context *ctx)
{
    return require_same(words->field, field, ctx) &&
           (omf_words_length(words) == length ||
            ctx_refuse(ctx, "the words have the length %lld, and not %lld",
                       (long long)omf_words_length(words), (long long)length));
}

static bool require_whole_words(const omf_words *words, const omf_field *field, slong length,
                                omf_context *ctx)
{
    const word_list *list = &words->value;
    if (!require_words(words, field, length, ctx))
        return false;
    const bool *erased = memchr(list->erased, true, (size_t)(list->matrix.rows * length));
    return erased == NULL ||
           ctx_refuse(ctx, "position %lld of %s is erased, which only decoding allows",
                      (long long)((erased - list->erased) % length),
                      name_word((erased - list->erased) / length, list->matrix.rows).text);
}

omf_status omf_code_encode(omf_words **codewords, omf_code *code, const omf_words *messages,
                           omf_context *ctx)
{
    word_list list = {0};
    long_call call = begin_long_call(code->field, ctx);
    if (require_whole_words(messages, code->field, code->value.dimension, ctx))
        code_encode(&list, &code->value, &messages->value, ctx);
    deliver_words(codewords, code->field, &list, ctx);
    return end_long_call(call, ctx);
}

omf_status omf_code_messages(omf_words **messages, bool *is_codeword, omf_code *code,
                             const omf_words *words, omf_context *ctx)
{
    word_list list = {0};
    slong count = omf_words_count(words);
    bool *found = is_codeword != NULL ? is_codeword : NEW(bool, count);
    ctx_begin(ctx);
    if (require_whole_words(words, code->field, code->value.points.count, ctx))
        code_messages(&list, found, &code->value, &words->value, ctx);
    for (slong i = 0; is_codeword == NULL && i < count && ctx_ok(ctx); i++)
        if (!found[i])
            ctx_refuse(ctx, "%s is not a codeword", name_word(i, count).text);
    if (is_codeword == NULL)
        flint_free(found);
    return deliver_words(messages, code->field, &list, ctx);
}

omf_status omf_code_parity_check(omf_words **rows, omf_code *code, omf_context *ctx)
{
    const ffield *F = code->field->names.constants;
    word_list list = {0};
    long_call call = begin_long_call(code->field, ctx);
    const fmatrix *H = code_find_checks(&code->value, ctx);
    if (H != NULL && word_list_init(&list, H->rows, code->value.points.count, F, ctx))
        ff_vec_copy(list.matrix.entries, H->entries, H->rows * H->columns, F);
    deliver_words(rows, code->field, &list, ctx);
    return end_long_call(call, ctx);
}

omf_status omf_code_syndromes(omf_words **syndromes, omf_code *code, const omf_words *words,
                              omf_context *ctx)
{
    word_list list = {0};
    long_call call = begin_long_call(code->field, ctx);
    if (require_whole_words(words, code->field, code->value.points.count, ctx))
        code_syndromes(&list, &code->value, &words->value, ctx);
    deliver_words(syndromes, code->field, &list, ctx);
    return end_long_call(call, ctx);
}

omf_status omf_decoder_new(omf_decoder **result, const omf_code *code, omf_context *ctx)
{
    omf_decoder *d = NEW(omf_decoder, 1);
    long_call call = begin_long_call(code->field, ctx);
    d->field = code->field;
    *result = decoder_init(&d->value, &code->value, ctx) ? d : NULL;
    if (*result == NULL)
        omf_decoder_free(d);
    return end_long_call(call, ctx);
}

void omf_decoder_free(omf_decoder *d)
{
    if (d != NULL)
        decoder_clear(&d->value);
    flint_free(d);
}

static bool fits_word(const omf_decoder *d, int64_t erasures)
{
    return erasures >= 0 && erasures <= d->value.code.points.count;
}

int64_t omf_decoder_radius(const omf_decoder *d, int64_t erasures)
{
    return fits_word(d, erasures) ? decoder_radius(&d->value, erasures) : -1;
}

int64_t omf_decoder_list_radius(const omf_decoder *d, int64_t erasures, const omf_context *ctx)
{
    return fits_word(d, erasures) ? greatest_radius(&d->value, erasures, ctx) : -1;
}

omf_status omf_decode(omf_words **codewords, omf_words **messages, omf_decoder *d,
                      const omf_words *words, omf_context *ctx)
{
    word_list found = {0}, sent = {0};
    long_call call = begin_long_call(d->field, ctx);
    if (require_words(words, d->field, d->value.code.points.count, ctx))
        decode_words(&found, &sent, &d->value, &words->value, ctx);
    deliver_words(messages, d->field, &sent, ctx);
    deliver_words(codewords, d->field, &found, ctx);
    return end_long_call(call, ctx);
}

omf_status omf_decode_list(omf_words **codewords, omf_words **messages, omf_decoder *d,
                           const omf_words *words, int64_t i, int64_t radius, omf_context *ctx)
{
    word_list found = {0}, sent = {0};
    long_call call = begin_long_call(d->field, ctx);
    if (radius < 0)
        ctx_refuse(ctx, "the radius is negative");
    else if (require_words(words, d->field, d->value.code.points.count, ctx) &&
             require_index(i, omf_words_count(words), ctx))
        decode_list(&found, &sent, &d->value, word_at(&words->value, i, d->field->names.constants),
                    radius, ctx);
    deliver_words(messages, d->field, &sent, ctx);
    deliver_words(codewords, d->field, &found, ctx);
    return end_long_call(call, ctx);
}
