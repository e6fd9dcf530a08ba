/* Relation bases: the rows satisfy the conditions, are in weak Popov form, and have the determinant
 * that independent conditions must give. Long runs take the divided path and the blocked products.
 */
#include "backends.h"
#include "lattice/popov.h"
#include "lattice/product.h"
#include "lattice/relation.h"

static void set_coeff(prow *r, slong index, const ulong *c, const ffield *F)
{
    prow_cover(r, index, index, F);
    ff_set(FF_AT(r->terms.c, index - r->low, F), c, F);
    fpoly_normalise(&r->terms, F);
}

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
            set_coeff(c->values.rows + i, j, i == j ? one : (ulong[8]){0}, F);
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
    for (ulong number = 0; number < 150 && fmpz_cmp_ui(F->q, number) > 0; number++) {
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

static void random_matrix(pmatrix *M, slong count, slong width, slong length, slong low,
                          flint_rand_t state, const ffield *F)
{
    pmatrix_init(M, count, width);
    FOR_EACH (prow, row, M->rows, count) {
        fpoly_random(&row->terms, state, length * width, F);
        row->low = low + (slong)n_randint(state, (ulong)width + 1);
    }
}

static bool agree_between(const pmatrix *A, const pmatrix *B, slong from, slong end,
                          const ffield *F)
{
    for (slong i = 0; i < A->count; i++) {
        for (slong index = from; index < end; index++) {
            const ulong *a = prow_at(A->rows + i, index, F), *b = prow_at(B->rows + i, index, F);
            if (a == NULL || b == NULL ? a != b : !ff_equal(a, b, F))
                return false;
        }
    }
    return true;
}

/* Each method, for any range of indices, against the product term by term. */
static void test_products(flint_rand_t state, const ffield *F, omf_context *ctx)
{
    slong rows = 1 + (slong)n_randint(state, 9), n = 1 + (slong)n_randint(state, 18);
    slong width = 1 + (slong)n_randint(state, 5), a_length = 1 + (slong)n_randint(state, 20);
    slong b_length = 1 + (slong)n_randint(state, 90), low = (slong)n_randint(state, 41) - 20;
    slong top = low + (a_length + b_length + 2) * width;
    slong from = low + (slong)n_randint(state, (ulong)(top - low)),
          end = from + (slong)n_randint(state, (ulong)(top - from + 1));
    pmatrix A, B, C, expected;
    random_matrix(&A, rows, n, a_length, 0, state, F);
    random_matrix(&B, n, width, b_length, low, state, F);
    pmatrix_init(&expected, rows, width);
    for (slong i = 0; i < rows; i++)
        for (slong k = 0; k <= prow_top(A.rows + i); k++)
            if (prow_at(A.rows + i, k, F) != NULL)
                prow_addmul(expected.rows + i, B.rows + k % n, prow_at(A.rows + i, k, F),
                            k / n * width, WORD_MIN, F);
    CHECK(pmatrix_mul(&C, &A, &B, F, ctx) && agree_between(&C, &expected, low, top, F));
    pmatrix_clear(&C);
    pmatrix_init(&C, rows, width);
    if (product_by_transform(&(product_task){&C, &A, &B, from, end, F}, INFINITY, ctx))
        CHECK(agree_between(&C, &expected, from, end, F));
    pmatrix_clear(&A);
    pmatrix_clear(&B);
    pmatrix_clear(&C);
    pmatrix_clear(&expected);
}

/* Dividing Q B by B gives Q back, in the offsets of the tops of B. */
static void test_division(slong n, slong length, flint_rand_t state, const ffield *F,
                          omf_context *ctx)
{
    pmatrix Q, B, A;
    slong *tops = NEW(slong, n);
    FF_TEMP(c, F);
    random_matrix(&Q, 3, n, length, 0, state, F);
    pmatrix_init(&B, n, n);
    for (slong i = 0; i < n; i++) {
        tops[i] = (length + (slong)n_randint(state, 3)) * n + i;
        for (slong k = 0; k <= tops[i] || prow_top(B.rows + i) < tops[i]; k++) {
            ff_random(c, state, F);
            set_coeff(B.rows + i, FLINT_MIN(k, tops[i]), c, F);
        }
    }
    CHECK(pmatrix_mul(&A, &Q, &B, F, ctx) && pmatrix_divide(&A, &B, F, ctx));
    pmatrix_align(&Q, tops, F);
    CHECK(agree_between(&A, &Q, -n, (2 * length + 6) * n, F));
    pmatrix_clear(&Q);
    pmatrix_clear(&B);
    pmatrix_clear(&A);
    flint_free(tops);
}

int main(void)
{
    ffield *fields[] = {field_of_order("2", 1, 0),
                        field_of_order("65521", 1, 0),
                        field_of_order("3", 2, 1000),
                        field_of_order("1009", 2, 0),
                        field_of_order("101", 1, 0),
                        field_of_order("5", 7, 0),
                        field_of_order("2", 20, 0),
                        field_of_order("18446744073709551557", 1, 0),
                        field_of_order("170141183460469231731687303715884105727", 1, 0)};
    omf_context *ctx = omf_context_new();
    flint_rand_t state;
    flint_rand_init(state);
    for (size_t i = 0; i < sizeof fields / sizeof fields[0]; i++) {
        test_relations(1, 70, state, fields[i], ctx);
        test_relations(2, i < 2 ? 300 : 3, state, fields[i], ctx);
        test_relations(5, 1, state, fields[i], ctx);
        test_relations(9, 40, state, fields[i], ctx);
        test_relations(24, 1, state, fields[i], ctx);
        test_division(i < 3 ? 7 : 2, i < 3 ? 700 : 600, state, fields[i], ctx);
        for (slong round = 0; round < 12; round++) {
            test_products(state, fields[i], ctx);
            test_division(1 + round, 1 + round % 4 * 4, state, fields[i], ctx);
        }
        ff_free(fields[i]);
    }
    flint_rand_clear(state);
    omf_context_free(ctx);
    flint_cleanup();
    return 0;
}
