/* Rows of a generator matrix as text. Over a small field each element is printed once, with the
 * separator, into a slot of fixed width; a row is then a run of block copies. */
#include "code/code.h"

enum { TABLE_ORDER = 1 << 16, CHUNK = 32 };

struct row_printer {
    buffer row;
    char *separator;
    char *slots; /* by the element's word, which is at most q; NULL if there is no table */
    size_t *lengths, width;
};

static void clear_table(struct row_printer *printer)
{
    flint_free(printer->separator);
    flint_free(printer->slots);
    flint_free(printer->lengths);
    *printer = (struct row_printer){.row = printer->row};
}

void row_printer_free(struct row_printer *printer)
{
    if (printer == NULL)
        return;
    clear_table(printer);
    buffer_clear(&printer->row);
    flint_free(printer);
}

/* Prints every element: once to measure, and once into the slots. */
static bool fill_table(struct row_printer *printer, const omf_field *K)
{
    ulong q = K->F->small_q, word = 0;
    buffer text = {0};
    for (ulong number = 0; number < q && word <= q; number++) {
        ff_set_number(&word, number, K->F);
        text.length = 0;
        print_constant(&text, &word, K->F, K->names.gen);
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

static void set_separator(struct row_printer *printer, const omf_code *C, const char *separator)
{
    const ffield *F = C->field->F;
    slong q = (slong)F->small_q;
    clear_table(printer);
    printer->separator = string_copy(separator);
    if (F->words == 1 && q > 0 && q <= TABLE_ORDER && q <= C->matrix.rows * C->matrix.columns / 4 &&
        fill_table(printer, C->field)) {
        printer->slots = NEW(char, (q + 1) * (slong)printer->width);
        printer->lengths = NEW(size_t, q + 1);
        fill_table(printer, C->field);
    }
}

static void copy_slots(struct row_printer *printer, const ulong *entries, slong count)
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

buffer *code_format_row(omf_code *C, slong row, const char *separator)
{
    const omf_field *K = C->field;
    if (C->printer == NULL)
        C->printer = NEW(struct row_printer, 1);
    struct row_printer *printer = C->printer;
    if (printer->separator == NULL || strcmp(printer->separator, separator) != 0)
        set_separator(printer, C, separator);
    printer->row.length = 0;
    if (printer->slots != NULL)
        copy_slots(printer, fmatrix_at(&C->matrix, row, 0, K->F), C->matrix.columns);
    for (slong j = 0; printer->slots == NULL && j < C->matrix.columns; j++) {
        print_constant(&printer->row, fmatrix_at(&C->matrix, row, j, K->F), K->F, K->names.gen);
        buffer_puts(&printer->row, separator);
    }
    printer->row.length -= strlen(separator);
    return &printer->row;
}
