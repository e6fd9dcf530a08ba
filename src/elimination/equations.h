/* Equations in several coordinates over F_q, as the user gave them. */
#ifndef OMF_ELIMINATION_EQUATIONS_H
#define OMF_ELIMINATION_EQUATIONS_H

#include "poly/mvpoly.h"

/* Each item is to vanish. All zeros is the empty list; the ring's field is borrowed. */
typedef struct {
    mvring ring;
    mvfraction *items;
    slong count;
} equations;

static inline void equations_clear(equations *S)
{
    FOR_EACH (mvfraction, a, S->items, S->count)
        mvfraction_clear(a);
    flint_free(S->items);
    *S = (equations){0};
}

#endif
