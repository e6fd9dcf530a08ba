/* Arguments and results on their way between Python and the library. A letter names each type:
 *
 *   both ways  i an integer; a capital, the handle of that object_kind; m polynomials and r rows
 *              of constants, as in values.h; z an integer of any size, and y a tuple of them
 *   arguments  t a str; b bytes; and tuples, or None: p of places, e of elements, l of classes,
 *              j of integers, s of str; w a buffer to write to
 *   results    t a string to free; n a borrowed one; lists to free: p of places, j of integers;
 *              borrowed lists: q of places, k of integers; N a basis with the new
 *              field that it belongs to; F a context for a new field; d a list of divisors
 *   maps       a, a tuple or a list of them */
#ifndef OMF_PYTHON_SLOT_H
#define OMF_PYTHON_SLOT_H

#include "values.h"

typedef struct {
    union {
        int64_t integer;
        void *pointer;
        char *text;
        const char *name;
        omf_basis *basis;
        omf_class *divisor_class;
        omf_class_group *group;
        omf_witness *witness;
        const omf_class *const *classes;
        fmpz_t long_integer;
        fmpz *long_integers;
        omf_code *code;
        omf_decoder *decoder;
        omf_words *words;
        omf_decomposition *decomposition;
        omf_differential *differential;
        omf_divisor *divisor;
        omf_divisor **divisors;
        omf_element *element;
        omf_map *map;
        omf_map **maps;
        omf_place *place;
        omf_place **places;
        omf_place *const *borrowed_places;
        int64_t *integers;
        const int64_t *borrowed_integers;
        const char *const *names;
        const omf_element *const *elements;
        polynomials *polynomials;
        fmpz_poly_mat_struct *rows;
        Py_buffer *buffer;
    };
    int64_t count; /* of bytes or items */
    omf_field *field;
} slot;

/* False, with an exception, if the value does not fit. Either way the slot is to be cleared. */
bool slot_read(slot *s, char type, PyObject *value, const handle *context);
void slot_clear(slot *s, char type);
/* Uses a result up. */
PyObject *slot_deliver(slot *s, char type, core *owner);
/* Frees what was set aside for a result that did not come. */
void slot_abandon(slot *s, char type);

#endif
