/* Rows of a matrix over F_q as text. */
#ifndef OMF_TEXT_ROWS_H
#define OMF_TEXT_ROWS_H

#include "poly/matrix.h"
#include "text/text.h"

/* It serves one matrix, and starts as zeros. */
typedef struct {
    buffer row;
    char *separator;
    char *slots; /* by the element's word, which is at most q; NULL if there is no table */
    size_t *lengths, width;
} row_printer;

void row_printer_clear(row_printer *printer);
/* The text stays with the printer until the next call. */
buffer *format_row(row_printer *printer, const fmatrix *M, slong row, const char *separator,
                   const notation *N);

#endif
