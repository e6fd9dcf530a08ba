/* The dimension and degree of a monomial ideal I, by splitting at a pivot p: the Hilbert series of
 * I is that of I + (p) and a shift of that of I : p. */
#include "elimination/groebner.h"

/* An ideal as the least power of each variable in it, 0 for none, and its other generators. */
typedef struct {
    int32_t *powers;
    monomial_table mixed;
    bool is_unit;
} staircase;

static void add_generator(staircase *I, const int32_t *exponents)
{
    slong occurring = 0, last = 0;
    for (slong v = 0; v < I->mixed.variables; v++) {
        if (I->powers[v] > 0 && exponents[v] >= I->powers[v])
            return;
        occurring += exponents[v] > 0;
        last = exponents[v] > 0 ? v : last;
    }
    I->is_unit |= occurring == 0;
    if (occurring == 1)
        I->powers[last] = exponents[last];
    else
        monomials_add(&I->mixed, exponents);
}

/* The most frequent variable of the mixed generators, and its least exponent there. */
static slong choose_pivot(int32_t *exponent, const monomial_table *T)
{
    slong best = 0, most = 0;
    for (slong v = 0; v < T->variables; v++) {
        slong count = 0;
        int32_t least = INT32_MAX;
        for (slong i = 0; i < T->count; i++) {
            int32_t own = monomials_at(T, i)[v];
            count += own > 0;
            least = own > 0 ? FLINT_MIN(least, own) : least;
        }
        if (count > most) {
            best = v;
            most = count;
            *exponent = least;
        }
    }
    return best;
}

static cone_size measure(staircase *I, omf_context *ctx);

/* I + (p) or I : p, for the pivot v^k. */
static cone_size measure_branch(const staircase *I, slong v, int32_t k, bool quotient,
                                omf_context *ctx)
{
    size_t bytes = (size_t)I->mixed.variables * sizeof(int32_t);
    staircase J = {memcpy(flint_malloc(bytes), I->powers, bytes),
                   .mixed.variables = I->mixed.variables};
    int32_t *exponents = flint_malloc(bytes), power = I->powers[v];
    J.is_unit = quotient && power > 0 && power <= k;
    J.powers[v] = quotient ? FLINT_MAX(power - k, 0) : power > 0 ? FLINT_MIN(power, k) : k;
    for (slong i = 0; i < I->mixed.count; i++) {
        memcpy(exponents, monomials_at(&I->mixed, i), bytes);
        exponents[v] = FLINT_MAX(exponents[v] - (quotient ? k : 0), 0);
        add_generator(&J, exponents);
    }
    flint_free(exponents);
    return measure(&J, ctx);
}

/* Uses the ideal up. */
static cone_size measure(staircase *I, omf_context *ctx)
{
    cone_size size = {0, 1};
    int32_t k = 0;
    if (I->is_unit || !ctx_poll(ctx, "dimension", 0, 0)) {
        size = (cone_size){-1, 0};
    } else if (I->mixed.count == 0) {
        for (slong v = 0; v < I->mixed.variables; v++) {
            size.dimension += I->powers[v] == 0;
            size.degree *= FLINT_MAX(I->powers[v], 1);
        }
    } else {
        slong v = choose_pivot(&k, &I->mixed);
        cone_size other = measure_branch(I, v, k, true, ctx);
        size = measure_branch(I, v, k, false, ctx);
        size.degree += other.dimension == size.dimension ? other.degree : 0;
        size = other.dimension > size.dimension ? other : size;
    }
    flint_free(I->powers);
    monomials_clear(&I->mixed);
    return size;
}

cone_size monomial_cone(const monomial_table *generators, omf_context *ctx)
{
    staircase I = {NEW(int32_t, generators->variables), .mixed.variables = generators->variables};
    /* The late leads of a section divide many early ones. */
    for (slong i = generators->count - 1; i >= 0; i--) {
        bool is_minimal = true;
        for (slong j = i + 1; j < generators->count && is_minimal; j++)
            is_minimal = !monomials_divides(generators, j, generators, i);
        if (is_minimal)
            add_generator(&I, monomials_at(generators, i));
    }
    return measure(&I, ctx);
}
