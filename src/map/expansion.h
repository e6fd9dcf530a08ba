/* Laurent series that know how far they are right. Outputs may be the same as inputs. */
#ifndef OMF_MAP_EXPANSION_H
#define OMF_MAP_EXPANSION_H

#include "poly/extension.h"
#include "poly/mvpoly.h"

/* The end of a series that has no error, and the opposite of that of one that is all error. */
#define EXPANSION_EXACT (WORD(1) << 40)

/* t^valuation terms + O(t^end). The first term is not zero; if there is none, the valuation is the
 * end. */
typedef struct {
    fpoly terms;
    slong valuation, end;
} expansion;

void expansion_clear(expansion *a);
/* Clears each entry of an array from NEW, then releases the array, which may be NULL. */
void expansion_array_free(expansion *array, slong count);
void expansion_set(expansion *r, const expansion *a, const ffield *E);
/* The exact constant; NULL stands for 1. */
void expansion_set_constant(expansion *r, const ulong *c, const ffield *E);
/* Restores the conventions after the members have been written. */
void expansion_normalise(expansion *a, const ffield *E);

/* How many terms are known from t^0 on, or from the pole. A product has the least of these. */
static inline slong expansion_known(const expansion *a)
{
    return a->end - FLINT_MIN(a->valuation, 0);
}

/* r += c a, where r is not a. */
void expansion_addmul(expansion *r, const expansion *a, const ulong *c, const ffield *E);
void expansion_mul(expansion *r, const expansion *a, const expansion *b, const ffield *E);
/* Only a constant may be exact. Nothing is known of the result if b has no term. */
void expansion_div(expansion *r, const expansion *a, const expansion *b, const ffield *E);
void expansion_derivative(expansion *r, const expansion *a, const ffield *E);

/* a(s) modulo t^length, for s of valuation 1; and the r with s(r) = t. */
void series_compose(fpoly *r, const fpoly *a, const fpoly *s, slong length, const ffield *E);
void series_revert(fpoly *r, const fpoly *s, slong length, const ffield *E);
/* Each of an array in place, at a series s of valuation 1. */
void expansion_compose(expansion *a, slong count, const expansion *s, const ffield *E);

/* Series for the variables of polynomials over X->base, with the powers of them met so far. */
typedef struct {
    const expansion *values; /* borrowed */
    mvring ring;
    const ff_extension *X;
    struct power_list {
        expansion *items;
        slong count;
    } * powers;
} evaluator;

void evaluator_init(evaluator *V, const expansion *values, slong count, const ff_extension *X);
void evaluator_clear(evaluator *V);
bool evaluator_apply(expansion *r, const mvpoly *a, evaluator *V, omf_context *ctx);
bool evaluator_apply_fraction(expansion *r, const mvfraction *a, evaluator *V, omf_context *ctx);

/* Both write the coefficients of t^from, ..., t^(from + terms - 1) to a vector of zeros: as they
 * are, and as their coordinates over X->base. */
void expansion_window(ulong *r, const expansion *a, slong from, slong terms, const ffield *E);
void expansion_flatten(ulong *r, const expansion *a, slong from, slong terms,
                       const ff_extension *X);

#endif
