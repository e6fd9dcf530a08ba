/*  Over a small field each element is printed once, with the
 * separator, into a slot of fixed width; a row is then a run of block copies. */
#include "text/rows.h"

enum { TABLE_ORDER = 1 << 16, CHUNK = 32 };

static void clear_table(row_printer *printer)
{
    flint_free(printer->separator);
    flint_free(printer->slots);
    flint_free(printer->lengths);
    *printer = (row_printer){.row = printer->row};
}

void row_printer_clear(row_printer *printer)
{
    clear_table(printer);
    buffer_clear(&printer->row);
}

/* Prints every element: once to measure, and once into the slots. */
static bool fill_table(row_printer *printer, const notation *N)
{
    ulong q = N->constants->small_q, word = 0;
    buffer text = {0};
    for (ulong number = 0; number < q && word <= q; number++) {
        ff_set_number(&word, number, N->constants);
        text.length = 0;
        print_constant(&text, &word, N->constants, N->gen);
        buffer_puts(&text, printer->separator);
        printer->width = FLINT_MAX(printer->width, (text.length + CHUNK - 1) / CHUNK * CHUNK);
        if (printer->slots != NULL) {
            memcpy(printer->slots + word * printer->width, text.text, text.length);
            printer->lengths[word] = text.length;
        }
    }
    buffer_clear(&text);
    return word <= q;
}

static void set_separator(row_printer *printer, const fmatrix *M, const notation *N,
                          const char *separator)
{
    const ffield *F = N->constants;
    slong q = (slong)F->small_q;
    clear_table(printer);
    printer->separator = string_copy(separator);
    if (F->words == 1 && q > 0 && q <= TABLE_ORDER && q <= M->rows * M->columns / 4 &&
        fill_table(printer, N)) {
        printer->slots = NEW(char, (q + 1) * (slong)printer->width);
        printer->lengths = NEW(size_t, q + 1);
        fill_table(printer, N);
    }
}

static void copy_slots(row_printer *printer, const ulong *entries, slong count)
{
    const char *slots = printer->slots;
    const size_t *lengths = printer->lengths, width = printer->width;
    char *next = buffer_reserve(&printer->row, (size_t)count * width);
    for (slong j = 0; j < count; j++) {
        const char *slot = slots + entries[j] * width;
        for (size_t done = 0; done < width; done += CHUNK)
            memcpy(next + done, slot + done, CHUNK);
        next += lengths[entries[j]];
    }
    printer->row.length = (size_t)(next - printer->row.text);
}

buffer *format_row(row_printer *printer, const fmatrix *M, slong row, const char *separator,
                   const notation *N)
{
    if (printer->separator == NULL || strcmp(printer->separator, separator) != 0)
        set_separator(printer, M, N, separator);
    printer->row.length = 0;
    if (printer->slots != NULL)
        copy_slots(printer, fmatrix_at(M, row, 0, N->constants), M->columns);
    for (slong j = 0; printer->slots == NULL && j < M->columns; j++) {
        print_constant(&printer->row, fmatrix_at(M, row, j, N->constants), N->constants, N->gen);
        buffer_puts(&printer->row, separator);
    }
    printer->row.length -= strlen(separator);
    return &printer->row;
}
