/* A random echelon form is mixed by row operations, and must come back. */
#include "poly/matrix.h"
#include "sample_fields.h"

static slong random_echelon_form(fmatrix *A, slong *pivots, sample *s)
{
    const ffield *F = s->F;
    slong rank = 0;
    for (slong j = 0; j < A->columns; j++)
        if (rank < A->rows && random_below(s, 4) > 0) {
            pivots[rank] = j;
            ff_one(fmatrix_at(A, rank++, j, F), F);
        } else {
            for (slong i = 0; i < rank; i++)
                random_vector(fmatrix_at(A, i, j, F), 1, s);
        }
    return rank;
}

static void mix_rows(fmatrix *A, const fmatrix *echelon, sample *s)
{
    const ffield *F = s->F;
    FF_TEMP(c, F);
    memcpy(A->entries, echelon->entries, (size_t)(A->rows * A->columns * F->words) * sizeof(ulong));
    for (slong round = random_below(s, 8) * A->rows; round > 0; round--) {
        slong i = random_below(s, A->rows), k = random_below(s, A->rows);
        ff_random(c, s->state, F);
        if (i != k)
            F->op.vec_addmul(fmatrix_at(A, i, 0, F), fmatrix_at(A, k, 0, F), A->columns, c, F);
    }
}

static void check_shape(sample *s, slong rows, slong columns)
{
    const ffield *F = s->F;
    fmatrix echelon, A, N;
    fmatrix_init(&echelon, rows, columns, F);
    fmatrix_init(&A, rows, columns, F);
    slong *expected = NEW(slong, rows), *pivots = NEW(slong, rows);
    slong rank = random_echelon_form(&echelon, expected, s);
    mix_rows(&A, &echelon, s);
    CHECK(fmatrix_rref(&A, pivots, F, NULL) == rank);
    CHECK(memcmp(pivots, expected, (size_t)rank * sizeof(slong)) == 0);
    CHECK(memcmp(A.entries, echelon.entries, (size_t)(rows * columns * F->words) * sizeof(ulong)) ==
          0);
    mix_rows(&A, &echelon, s);
    CHECK(fmatrix_rank(&A, F) == rank);
    mix_rows(&A, &echelon, s);
    CHECK(fmatrix_kernel(&N, &A, F, NULL) && N.rows == columns - rank);
    FF_TEMP(dot, F);
    for (slong i = 0; i < rank; i++)
        for (slong k = 0; k < N.rows; k++) {
            F->op.vec_dot(dot, fmatrix_at(&echelon, i, 0, F), fmatrix_at(&N, k, 0, F), columns, F);
            CHECK(ff_is_zero(dot, F));
        }
    CHECK(fmatrix_rank(&N, F) == columns - rank);
    fmatrix_clear(&echelon);
    fmatrix_clear(&A);
    fmatrix_clear(&N);
    flint_free(expected);
    flint_free(pivots);
}

static void check_matrices(sample *s)
{
    for (slong round = 0; round < 12; round++)
        check_shape(s, random_below(s, 2 * round + 1), random_below(s, 2 * round + 1));
    if (s->F->words == 1) {
        check_shape(s, 70, 110);
        check_shape(s, 90, 67);
    }
}

int main(void)
{
    for_each_sample(check_matrices);
    return 0;
}
