/* Lists of messages, codewords and syndromes. */
#include "code/encoder.h"
#include "gf/representation.h"

enum { SMALL_MATRIX = 1 << 20 }; /* the entries of one that is made for the sake of many words */

typedef struct {
    word_list *results;
    const word_list *given;
    const encoder *X;
    const fmatrix *matrix;
    bool *found;
    const ffield *F;
} batch;

static ulong *result_of(const batch *b, slong i)
{
    return fmatrix_at(&b->results->matrix, i, 0, b->F);
}

static bool run_batch(batch *b, const ag_code *C, slong length, parallel_task task,
                      omf_context *ctx)
{
    slong count = b->given->matrix.rows;
    double work = (double)count * (double)C->points.count * (double)C->points.count;
    b->F = C->curve->model->F;
    return word_list_init(b->results, count, length, b->F, ctx) &&
           parallel_for_work(ctx, "words", count, work, task, b);
}

static void multiply_by_matrix(void *data, slong i, omf_context *worker)
{
    const batch *b = data;
    const fmatrix *M = b->matrix;
    (void)worker;
    b->F->op.vec_addmul_rows(result_of(b, i), M->entries, M->columns, M->rows, M->columns,
                             word_at(b->given, i, b->F).entries, b->F);
}

/* A message is the coefficients of a function, or else some of the entries of its codeword. */
static void encode_message(void *data, slong i, omf_context *worker)
{
    const batch *b = data;
    const encoder *X = b->X;
    const ulong *message = word_at(b->given, i, b->F).entries;
    slong length = X->code->points.count;
    if (X->trivial) {
        ff_vec_copy(result_of(b, i), message, X->code->dimension, b->F);
        return;
    }
    codeword c = {result_of(b, i), ff_vec_new(X->code->dimension, b->F)};
    prow spread = {0};
    bool *erased = NEW(bool, length);
    for (slong k = X->code->dimension - 1; k >= 0; k--)
        fpoly_set_coeff(&spread.terms, X->places[k], FF_AT(message, k, b->F), b->F);
    if (X->code->echelon) {
        memset(erased, true, (size_t)length);
        for (slong k = 0; k < X->code->dimension; k++)
            erased[X->places[k]] = false;
        fpoly_resize(&spread.terms, length, b->F);
        if (!complete_word(&c, X, (word){spread.terms.c, erased}, worker))
            ctx_fail(worker, OMF_FAILED, "internal error: a message has no codeword");
    } else {
        encode_function(&c, X, &spread);
    }
    fpoly_clear(&spread.terms);
    flint_free(erased);
    flint_free(c.message);
}

bool code_encode(word_list *codewords, ag_code *C, const word_list *messages, omf_context *ctx)
{
    batch b = {.results = codewords, .given = messages};
    slong length = C->points.count;
    bool repays = (double)length * (double)length <= SMALL_MATRIX &&
                  messages->matrix.rows * C->curve->model->n > length;
    *codewords = (word_list){0};
    if (repays || C->matrix.entries != NULL)
        b.matrix = code_find_matrix(C, ctx);
    else
        b.X = code_encoder(C, ctx);
    return ctx_ok(ctx) &&
           run_batch(&b, C, length, b.X != NULL ? encode_message : multiply_by_matrix, ctx);
}

static void find_message(void *data, slong i, omf_context *worker)
{
    const batch *b = data;
    slong length = b->X->code->points.count;
    word w = word_at(b->given, i, b->F);
    codeword c = {ff_vec_new(length, b->F), result_of(b, i)};
    b->found[i] = complete_word(&c, b->X, w, worker);
    if (!b->found[i])
        word_list_erase(b->results, i, b->F);
    flint_free(c.entries);
}

bool code_messages(word_list *messages, bool *found, ag_code *C, const word_list *words,
                   omf_context *ctx)
{
    batch b = {.results = messages, .given = words, .X = code_encoder(C, ctx)};
    b.found = found;
    *messages = (word_list){0};
    return b.X != NULL && run_batch(&b, C, C->dimension, find_message, ctx);
}

static void find_syndrome(void *data, slong i, omf_context *worker)
{
    const batch *b = data;
    (void)worker;
    for (slong k = 0; k < b->matrix->rows; k++)
        b->F->op.vec_dot(FF_AT(result_of(b, i), k, b->F), fmatrix_at(b->matrix, k, 0, b->F),
                         word_at(b->given, i, b->F).entries, b->matrix->columns, b->F);
}

bool code_syndromes(word_list *syndromes, ag_code *C, const word_list *words, omf_context *ctx)
{
    batch b = {.results = syndromes, .given = words, .matrix = code_find_checks(C, ctx)};
    *syndromes = (word_list){0};
    return b.matrix != NULL && run_batch(&b, C, b.matrix->rows, find_syndrome, ctx);
}
