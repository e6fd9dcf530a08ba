/* Over a small field one pass over packed rows is fastest. Otherwise the conditions with one root
 * are put side by side, so that the halving method moves its bases to each root only once. */
#include "lattice/dense.h"

/* Halving gains on the packed pass from about so many conditions for each row. */
enum { PACKED_CONDITIONS = 4096 };

typedef struct {
    const condition *c;
    const ffield *F;
} sort_key;

static int compare_kinds(const sort_key *a, const sort_key *b)
{
    int order = ff_compare(a->c->root, b->c->root, a->F);
    return order != 0 ? order : (a->c->digits > b->c->digits) - (a->c->digits < b->c->digits);
}

static int compare_keys(const void *left, const void *right)
{
    const sort_key *a = left, *b = right;
    int order = compare_kinds(a, b);
    return order != 0 ? order : (a->c > b->c) - (a->c < b->c);
}

static void join(condition *joint, const sort_key *parts, slong count, slong n, const ffield *F)
{
    slong width = 0;
    for (slong k = 0; k < count; k++)
        width += parts[k].c->values.width;
    joint->root = ff_vec_new(1, F);
    joint->digits = parts->c->digits;
    ff_set(joint->root, parts->c->root, F);
    pmatrix_init(&joint->values, n, width);
    for (slong i = 0; i < n; i++) {
        fpoly *terms = &joint->values.rows[i].terms;
        fpoly_resize(terms, joint->digits * width, F);
        for (slong k = 0, first = 0; k < count; first += parts[k++].c->values.width) {
            const prow *row = parts[k].c->values.rows + i;
            slong own = parts[k].c->values.width;
            for (slong index = row->low; index <= prow_top(row); index++)
                ff_set(FF_AT(terms->c, index / own * width + first + index % own, F),
                       FF_AT(row->terms.c, index - row->low, F), F);
        }
        fpoly_normalise(terms, F);
    }
}

/* Initialises an equivalent list, with one condition for each root and number of digits. */
static void join_by_root(conditions *joints, const conditions *list, slong n, const ffield *F)
{
    sort_key *keys = NEW(sort_key, list->count);
    for (slong k = 0; k < list->count; k++)
        keys[k] = (sort_key){list->items + k, F};
    qsort(keys, (size_t)list->count, sizeof(sort_key), compare_keys);
    *joints = (conditions){0};
    for (slong first = 0, end = 0; first < list->count; first = end) {
        while (end < list->count && compare_kinds(keys + first, keys + end) == 0)
            end++;
        join(APPEND(condition, joints->items, joints->count), keys + first, end - first, n, F);
    }
    flint_free(keys);
}

bool dense_relation_basis(pmatrix *R, slong *keys, slong n, const pmatrix *M,
                          const conditions *list, const ff_packing *K, const ffield *F,
                          omf_context *ctx)
{
    slong weight = 0;
    FOR_EACH (const condition, c, list->items, list->count)
        weight += c->digits * c->values.width;
    bool packs = K != NULL && weight <= PACKED_CONDITIONS * n / K->planes;
    if (packs && M == NULL)
        return packed_relation_basis(R, keys, n, list, K, ctx);
    conditions joints;
    join_by_root(&joints, list, n, F);
    for (slong k = 0; packs && k < joints.count; k++)
        condition_apply(&joints.items[k].values, M, joints.items + k, F, ctx);
    if (packs)
        packed_relation_basis(R, keys, n, &joints, K, ctx);
    else
        relation_basis(R, keys, n, M, &joints, F, ctx);
    conditions_clear(&joints);
    return ctx_ok(ctx);
}
