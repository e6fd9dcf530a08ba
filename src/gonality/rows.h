/* The short rows on which the search eliminates: jets under a linear map to a few columns. The map
 * can lower a rank but never raise it, so no dependence is missed. */
#ifndef OMF_GONALITY_ROWS_H
#define OMF_GONALITY_ROWS_H

#include "poly/matrix.h"

typedef struct {
    const ffield *F;
    fmatrix map; /* jets times this */
    slong words; /* of a row */
    /* Over a small field an entry is its serial number in 16 bits. */
    bool packed;
    uint16_t q, reciprocal;
    uint8_t *scales;          /* -1/a */
    uint8_t *products, *sums; /* unless q is prime; the latter unless it is even */
} row_space;

/* Rows in echelon form, each with the entry -1 in its column. */
typedef struct {
    ulong *rows;
    slong *columns, count;
} pivot_rows;

/* A map that kills the rows of `killed`, which it leaves in echelon form, and which very probably
 * keeps so many more rows independent. */
void row_space_init(row_space *R, fmatrix *killed, slong independent, const ffield *F);
void row_space_clear(row_space *R);

void rows_from_jets(ulong *rows, const ulong *jets, slong count, const row_space *R);
/* An echelon form of the rows, in room for that many. */
void rows_to_pivots(pivot_rows *P, const ulong *rows, slong count, const row_space *R);
/* Clears the pivots' columns in `runs` runs of `count` rows, which start `stride` rows apart. */
void rows_reduce(ulong *to, const ulong *from, slong runs, slong count, slong stride,
                 const pivot_rows *P, const row_space *R);
/* 0 for the zero row, and otherwise a hash that proportional rows share. */
uint64_t row_key(const ulong *row, const row_space *R);

#endif
