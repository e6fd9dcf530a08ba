/* Polynomials over F_2 as the bits of words. Private to src/gf. */
#ifndef OMF_GF_BITS_H
#define OMF_GF_BITS_H

#include "gf/representation.h"

/* Each fills in the rest of F->binary from its modulus; the first only if the processor has a
 * carry-less product. */
bool ff_use_carry_less(ffield *F);
void ff_use_combs(ffield *F);

/* a += b x^shift, where b has this many words and a has room for one more beyond the shift. */
static inline void bits_add_shifted(ulong *a, const ulong *b, slong words, slong shift)
{
    slong bits = shift % FLINT_BITS;
    a += shift / FLINT_BITS;
    for (slong i = 0; i < words; i++) {
        a[i] ^= b[i] << bits;
        a[i + 1] ^= b[i] >> 1 >> (FLINT_BITS - 1 - bits);
    }
}

/* Word i of the quotient of t by x^d, for the degree d of a field of w words. */
static inline ulong bits_high_word(const ulong *t, slong i, slong d, slong w)
{
    slong used = d - (w - 1) * FLINT_BITS; /* bits of the last word */
    return t[w - 1 + i] >> 1 >> (used - 1) | t[w + i] << (FLINT_BITS - used);
}

/* Calls function(..., w, F) with the commonest widths as constants, so that its loops unroll. */
#define WITH_WIDTH(function, F, ...)                 \
    ((F)->words == 1   ? function(__VA_ARGS__, 1, F) \
     : (F)->words == 2 ? function(__VA_ARGS__, 2, F) \
     : (F)->words == 3 ? function(__VA_ARGS__, 3, F) \
     : (F)->words == 4 ? function(__VA_ARGS__, 4, F) \
                       : function(__VA_ARGS__, (F)->words, F))

#endif
