#include "api/words.h"

omf_status deliver_words(omf_words **result, omf_field *field, word_list *list, omf_context *ctx)
{
    if (result != NULL)
        *result = ctx_ok(ctx) ? NEW(omf_words, 1) : NULL;
    if (result != NULL && *result != NULL)
        **result = (omf_words){.field = field, .value = *list};
    else
        word_list_clear(list);
    return ctx->status;
}

static bool require_shape(const omf_field *field, int64_t count, int64_t length, omf_context *ctx)
{
    return require_curve(field, ctx) && require_count(count, ctx) && require_count(length, ctx);
}

static bool set_numbers(word_list *list, slong i, const int64_t *entries, const ffield *F,
                        omf_context *ctx)
{
    slong length = list->matrix.columns;
    for (slong j = 0; j < length; j++) {
        int64_t number = entries[i * length + j];
        if (number == OMF_ERASED)
            list->erased[i * length + j] = true;
        else if (number >= 0 &&
                 (F->small_q > 0 ? (ulong)number < F->small_q : fmpz_cmp_si(F->q, number) > 0))
            ff_set_number(fmatrix_at(&list->matrix, i, j, F), (ulong)number, F);
        else
            return ctx_refuse(ctx,
                              "the entry %lld at position %lld of %s is not in F_q: the elements "
                              "have the numbers from 0 to q - 1",
                              (long long)number, (long long)j,
                              name_word(i, list->matrix.rows).text);
    }
    return true;
}

omf_status omf_words_new(omf_words **result, omf_field *field, const int64_t *entries,
                         int64_t count, int64_t length, omf_context *ctx)
{
    word_list list = {0};
    ctx_begin(ctx);
    if (require_shape(field, count, length, ctx) &&
        word_list_init(&list, count, length, field->names.constants, ctx))
        for (slong i = 0; i < count && ctx_poll(ctx, "words", i, count); i++)
            set_numbers(&list, i, entries, field->names.constants, ctx);
    return deliver_words(result, field, &list, ctx);
}

omf_status omf_words_parse(omf_words **result, omf_field *field, const char *const *lists,
                           int64_t count, int64_t length, omf_context *ctx)
{
    word_list list = {0};
    ctx_begin(ctx);
    if (require_shape(field, count, length, ctx))
        read_words(&list, lists, count, length, &field->names, ctx);
    return deliver_words(result, field, &list, ctx);
}

void omf_words_free(omf_words *words)
{
    if (words == NULL)
        return;
    row_printer_clear(&words->printer);
    word_list_clear(&words->value);
    flint_free(words);
}

int64_t omf_words_count(const omf_words *words)
{
    return words->value.matrix.rows;
}

int64_t omf_words_length(const omf_words *words)
{
    return words->value.matrix.columns;
}

omf_status omf_words_numbers(int64_t *entries, const omf_words *words, omf_context *ctx)
{
    const ffield *F = words->field->names.constants;
    const fmatrix *M = &words->value.matrix;
    ctx_begin(ctx);
    if (F->small_q == 0)
        ctx_refuse(ctx, "the entries are machine integers only where q is below 2^62");
    for (slong k = 0; F->small_q > 0 && k < M->rows * M->columns; k++)
        entries[k] = words->value.erased[k] ? OMF_ERASED
                                            : (int64_t)ff_get_number(FF_AT(M->entries, k, F), F);
    return ctx->status;
}

static word word_of(const omf_words *words, int64_t i)
{
    return word_at(&words->value, i, words->field->names.constants);
}

omf_status omf_words_entry(fmpz_poly_t entry, const omf_words *words, int64_t i, int64_t position,
                           omf_context *ctx)
{
    const ffield *F = words->field->names.constants;
    ctx_begin(ctx);
    if (!require_index(i, omf_words_count(words), ctx) ||
        !require_index(position, omf_words_length(words), ctx))
        return ctx->status;
    if (word_is_erased(word_of(words, i), position))
        ctx_refuse(ctx, "the entry is erased");
    else
        ff_get_fmpz_poly(entry, fmatrix_at(&words->value.matrix, i, position, F), F);
    return ctx->status;
}

int64_t omf_words_erasures(const omf_words *words, int64_t i)
{
    bool exists = i >= 0 && i < omf_words_count(words);
    return exists ? word_erasures(word_of(words, i), omf_words_length(words)) : -1;
}

omf_status omf_words_format(const char **text, omf_words *words, int64_t i, const char *separator,
                            omf_context *ctx)
{
    const notation *N = &words->field->names;
    buffer *out = &words->printer.row;
    ctx_begin(ctx);
    *text = NULL;
    if (!require_index(i, omf_words_count(words), ctx))
        return ctx->status;
    out->length = 0;
    if (omf_words_length(words) > 0 && omf_words_erasures(words, i) == 0)
        out = format_row(&words->printer, &words->value.matrix, i, separator, N);
    else
        print_word(out, word_of(words, i), omf_words_length(words), separator, N);
    *text = buffer_text(out);
    return ctx->status;
}

omf_status omf_words_differences(int64_t **positions, int64_t *count, const omf_words *a, int64_t i,
                                 const omf_words *b, int64_t k, omf_context *ctx)
{
    const ffield *F = a->field->names.constants;
    slong length = omf_words_length(a);
    ctx_begin(ctx);
    *positions = NULL;
    *count = 0;
    if (length != omf_words_length(b))
        ctx_refuse(ctx, "the words have different lengths");
    if (!ctx_ok(ctx) || !require_same(a->field, b->field, ctx) ||
        !require_index(i, omf_words_count(a), ctx) || !require_index(k, omf_words_count(b), ctx))
        return ctx->status;
    word u = word_of(a, i), v = word_of(b, k);
    *positions = NEW(int64_t, length);
    for (slong j = 0; j < length; j++)
        if (!word_is_erased(u, j) && !word_is_erased(v, j) &&
            !ff_equal(FF_AT(u.entries, j, F), FF_AT(v.entries, j, F), F))
            (*positions)[(*count)++] = j;
    return ctx->status;
}
