#include "code/words.h"

#include "gf/representation.h"

bool word_list_init(word_list *list, slong count, slong length, const ffield *F, omf_context *ctx)
{
    *list = (word_list){0};
    if (!ctx_within(ctx, LIMIT_OUTPUT,
                    (double)count * (double)FLINT_MAX(length, 1) * (double)F->words,
                    "the list of words"))
        return false;
    fmatrix_init(&list->matrix, count, length, F);
    list->erased = NEW(bool, count *length);
    return true;
}

void word_list_clear(word_list *list)
{
    fmatrix_clear(&list->matrix);
    flint_free(list->erased);
    list->erased = NULL;
}

void word_list_erase(word_list *list, slong i, const ffield *F)
{
    slong length = list->matrix.columns;
    ff_vec_zero(fmatrix_at(&list->matrix, i, 0, F), length, F);
    for (slong j = 0; j < length; j++)
        list->erased[i * length + j] = true;
}

slong word_erasures(word w, slong length)
{
    slong count = 0;
    for (slong j = 0; w.erased != NULL && j < length; j++)
        count += w.erased[j];
    return count;
}

slong word_distance(word w, const ulong *vector, slong length, const ffield *F)
{
    slong distance = 0;
    for (slong j = 0; j < length; j++)
        distance +=
            !word_is_erased(w, j) && !ff_equal(FF_AT(w.entries, j, F), FF_AT(vector, j, F), F);
    return distance;
}
