/* Relation bases: the rows satisfy the conditions, are in weak Popov form, and have the determinant
 * that independent conditions must give. Long runs take the divided path and the blocked products.
 */
#include "backends.h"
#include "lattice/popov.h"
#include "lattice/relation.h"

static void random_condition(conditions *list, slong n, slong width, slong order, const ulong *root,
                             flint_rand_t state, const ffield *F)
{
    condition *c = APPEND(condition, list->items, list->count);
    pmatrix_init(&c->values, n, width);
    FF_TEMP(one, F);
    ff_one(one, F);
    /* The first rows start with an identity matrix, which makes the conditions independent. */
    for (slong i = 0; i < n; i++) {
        fpoly_random(&c->values.rows[i].terms, state, width * order, F);
        for (slong j = 0; i < width && j < width; j++)
            prow_set_coeff(c->values.rows + i, j, i == j ? one : (ulong[8]){0}, F);
    }
    if (root != NULL) {
        c->root = ff_vec_new(1, F);
        c->digits = order;
        ff_set(c->root, root, F);
        return;
    }
    fpoly_monomial(&c->values.rows[0].terms, 0, F);
    do {
        fpoly_random(&c->modulus, state, order, F);
        fpoly_set_coeff(&c->modulus, order, one, F);
    } while (fpoly_count_roots(&c->modulus, F) > 0);
}

/* Entry by entry, with none of the packed products. */
static void satisfies(const prow *row, const condition *c, const ffield *F)
{
    fpoly sum = {0}, a = {0}, b = {0};
    for (slong j = 0; j < c->values.width; j++) {
        sum.length = 0;
        for (slong i = 0; i < c->values.count; i++) {
            prow_get_entry(&a, row, i, c->values.count, F);
            prow_get_entry(&b, c->values.rows + i, j, c->values.width, F);
            if (c->root != NULL)
                fpoly_translate(&a, &a, c->root, c->digits, F);
            fpoly_mul(&a, &a, &b, F);
            fpoly_add(&sum, &sum, &a, F);
        }
        if (c->root != NULL)
            fpoly_truncate(&sum, &sum, c->digits, F);
        else
            fpoly_divrem(NULL, &sum, &sum, &c->modulus, F);
        CHECK(sum.length == 0);
    }
    fpoly_clear(&sum);
    fpoly_clear(&a);
    fpoly_clear(&b);
}

static void test_relations(slong n, slong order, flint_rand_t state, const ffield *F,
                           omf_context *ctx)
{
    conditions list = {0};
    slong *offsets = NEW(slong, n), *keys = NEW(slong, n), weight = 0;
    FF_TEMP(root, F);
    for (ulong number = 0; number < FLINT_MIN(F->small_q, 150); number++) {
        slong width = number < 2 ? (n + 1) / 2 : 1, length = number < 2 ? order : 1;
        ff_set_number(root, number, F);
        random_condition(&list, n, width, length, root, state, F);
        weight += width * length;
    }
    random_condition(&list, n, 1, 4 * order + 1, NULL, state, F);
    weight += 4 * order + 1;
    for (slong i = 0; i < n; i++)
        keys[i] = offsets[i] = ((slong)n_randint(state, 21) - 10) * n + i;
    pmatrix R;
    CHECK(relation_basis(&R, keys, n, NULL, &list, F, ctx));
    for (slong i = 0; i < n; i++) {
        for (slong j = 0; j < list.count; j++)
            satisfies(R.rows + i, list.items + j, F);
        weight -= (keys[i] - offsets[i]) / n;
    }
    pmatrix_align(&R, offsets, F);
    for (slong i = 0; i < n; i++)
        CHECK(prow_top(R.rows + i) == keys[i] && (keys[i] - offsets[i]) % n == 0);
    CHECK(weight == 0);
    pmatrix_clear(&R);
    conditions_clear(&list);
    flint_free(offsets);
    flint_free(keys);
}

int main(void)
{
    ffield *fields[] = {field_of_order("2", 1, 0), field_of_order("65521", 1, 0),
                        field_of_order("3", 2, 1000), field_of_order("1009", 2, 0)};
    omf_context *ctx = omf_context_new();
    flint_rand_t state;
    flint_rand_init(state);
    for (int i = 0; i < 4; i++) {
        test_relations(1, 70, state, fields[i], ctx);
        test_relations(2, i < 2 ? 300 : 3, state, fields[i], ctx);
        test_relations(5, 1, state, fields[i], ctx);
        test_relations(9, 40, state, fields[i], ctx);
        ff_free(fields[i]);
    }
    flint_rand_clear(state);
    omf_context_free(ctx);
    flint_cleanup();
    return 0;
}
