/* A normal form for a space of series under changes of the parameter.
 *
 * The space is spanned by t^shift (t^j + ...) (dt)^power for some orders j, in reduced echelon
 * form. The term t^(j + w) of such a row has the weight w. The shear t -> t + c t^(k + 1) leaves
 * lower weights alone, and adds (j + shift + power (k + 1)) c to the term of weight k of each row.
 * Where that moves a term, the layer k is tame, and c is chosen to make the term zero. The other
 * layers are wild, which needs a small characteristic. They give a p-group that is filtered by
 * weight, and its orbits and stabilisers come from linear algebra over F_p, as in Schwingel's
 * algorithm for unipotent groups. */
#ifndef OMF_SYMMETRY_FORM_H
#define OMF_SYMMETRY_FORM_H

#include "map/expansion.h"
#include "poly/matrix.h"

typedef struct {
    const ffield *E;
    slong power, shift;
    slong *orders, rows;
    slong reach;     /* the greatest weight that counts */
    ulong *columns;  /* for each power of t, the terms of all rows */
    fpoly parameter; /* the first parameter in the present one, modulo t^form_prefix */
} form;

/* Series of a p-group, each outside the group of those before it. All zeros is the empty list. */
typedef struct {
    struct wild_element {
        fpoly series;
        slong layer;
    } * items;
    slong count;
} wild_group;

/* From the first rows of a matrix in reduced echelon form, with enough columns. */
void form_init(form *V, const fmatrix *echelon, const slong *orders, slong rows, slong power,
               slong shift, slong reach, const ffield *E);
/* With a reach that is no greater. */
void form_init_copy(form *V, const form *source, slong reach);
void form_clear(form *V);

/* So many terms of a change of parameter decide what it does to the echelon basis. */
static inline slong form_prefix(const form *V)
{
    return V->orders[V->rows - 1] + 2;
}

static inline ulong *form_term(const form *V, slong row, slong weight)
{
    return FF_AT(V->columns, (V->orders[row] + weight) * V->rows + row, V->E);
}

/* The least weight at which two forms with the same orders differ, or the first is not zero if the
 * other is NULL; 0 if there is none within its reach. */
slong form_difference(const form *a, const form *b);
bool form_layer_is_wild(const form *V, slong k);

/* t -> c t */
void form_scale(form *V, const ulong *c);
/* Shears by rising layer: to normalise the tame ones, and in the wild ones as the series h does,
 * which is NULL for the identity. h becomes the whole change. */
bool form_move(form *V, fpoly *h, omf_context *ctx);
/* The normal form under all t -> t + ..., and unless it is NULL their stabiliser. Up to the first
 * weight with a term, it commutes with scaling. */
bool form_normalise(form *V, wild_group *stabiliser, omf_context *ctx);
void wild_group_clear(wild_group *G);

#endif
