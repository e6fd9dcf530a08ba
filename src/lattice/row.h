/* Rows of polynomial matrices, packed so that a row operation is one vector operation.
 *
 * A row of width w is a Laurent polynomial in z with x = z^w: the term x^d of column j has the
 * index d w + offset_j, where the offsets differ modulo w. The plain offsets are 0, ..., w - 1.
 * Offsets that include a shift make the leading term of the row its last coefficient. */
#ifndef OMF_LATTICE_ROW_H
#define OMF_LATTICE_ROW_H

#include "base/ratio.h"
#include "poly/fpoly.h"

/* z^low times terms. All zeros is the zero row. */
typedef struct {
    fpoly terms;
    slong low;
} prow;

typedef struct {
    prow *rows;
    slong count, width;
} pmatrix;

static inline bool prow_is_zero(const prow *a)
{
    return a->terms.length == 0;
}

/* The index of the last coefficient. */
static inline slong prow_top(const prow *a)
{
    return a->low + a->terms.length - 1;
}

/* The coefficient with this index, or NULL if it is zero. */
static inline const ulong *prow_at(const prow *a, slong index, const ffield *F)
{
    if (prow_is_zero(a) || index < a->low || index > prow_top(a))
        return NULL;
    /* NOLINTNEXTLINE(clang-analyzer-core.NullPointerArithm): the index lies in the row */
    const ulong *c = FF_AT(a->terms.c, index - a->low, F);
    return ff_is_zero(c, F) ? NULL : c;
}

/* Makes room for the indices from first to last, padding with zeros. */
void prow_cover(prow *r, slong first, slong last, const ffield *F);
/* r += c z^shift a, leaving out the terms that land below the index `from`; r is not a. */
void prow_addmul(prow *r, const prow *a, const ulong *c, slong shift, slong from, const ffield *F);
/* r = (x - root) r */
void prow_multiply_by_linear(prow *r, slong width, const ulong *root, const ffield *F);
/* Drops the terms from this index on. */
void prow_truncate(prow *r, slong end, const ffield *F);
/* Drops the zeros below the first term. */
void prow_trim(prow *r, const ffield *F);
/* The coefficient of x^d in the entry has the index offset + d step; step may be negative when
 * setting, and the column must be empty then. */
void prow_set_entry(prow *r, const fpoly *entry, slong offset, slong step, const ffield *F);
void prow_get_entry(fpoly *entry, const prow *a, slong offset, slong step, const ffield *F);

void pmatrix_init(pmatrix *M, slong count, slong width);
void pmatrix_init_identity(pmatrix *M, slong n, const ffield *F);
void pmatrix_init_copy(pmatrix *M, const pmatrix *source, const ffield *F);
/* A copy of the terms of M with indices from `from` to before `end`. */
void pmatrix_init_window(pmatrix *W, const pmatrix *M, slong from, slong end, const ffield *F);
void pmatrix_clear(pmatrix *M);
/* Copies `count` columns of A, from the index `from` on and below `end`, into empty ones of M from
 * the index `to` on. */
void pmatrix_copy_columns(pmatrix *M, slong to, const pmatrix *A, slong from, slong end,
                          slong count, const ffield *F);
/* The total length of the rows. */
double pmatrix_terms(const pmatrix *M);
/* Runs a task on count rows or columns, for work that passes once over the terms of M. */
void pmatrix_pass(slong count, const pmatrix *M, range_task task, void *data, const ffield *F);
/* The least and the greatest index that the rows hold; false if they are all zero. */
bool pmatrix_indices(slong *low, slong *top, const pmatrix *M);

/* r = a B without the terms from the index `end` on, where a has the plain offsets. */
void prow_mul(prow *r, const prow *a, const pmatrix *B, slong end, const ffield *F);
/* Initialises C = A B likewise; its terms below the index `from` may be left out. */
bool pmatrix_mul_range(pmatrix *C, const pmatrix *A, const pmatrix *B, slong from, slong end,
                       const ffield *F, omf_context *ctx);

static inline bool pmatrix_mul(pmatrix *C, const pmatrix *A, const pmatrix *B, const ffield *F,
                               omf_context *ctx)
{
    return pmatrix_mul_range(C, A, B, WORD_MIN, WORD_MAX, F, ctx);
}

/* B = A B likewise. */
bool pmatrix_premultiply(pmatrix *B, const pmatrix *A, slong end, const ffield *F,
                         omf_context *ctx);

#endif
