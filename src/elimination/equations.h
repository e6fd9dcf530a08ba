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

static inline bool equations_have_denominators(const equations *S)
{
    FOR_EACH (const mvfraction, a, S->items, S->count)
        if (mvpoly_total_degree(&a->den, &S->ring) > 0)
            return true;
    return false;
}

static inline bool equations_are_homogeneous(const equations *S)
{
    FOR_EACH (const mvfraction, a, S->items, S->count)
        if (!mvpoly_is_homogeneous(&a->num, &S->ring))
            return false;
    return !equations_have_denominators(S);
}

#endif
