/* Storage, order and sums. */
#include "poly/mvpoly.h"

void mvpoly_clear(mvpoly *a)
{
    flint_free(a->c);
    flint_free(a->exponents);
    *a = (mvpoly){0};
}

void mvpoly_array_free(mvpoly *array, slong count)
{
    FOR_EACH (mvpoly, a, array, count)
        mvpoly_clear(a);
    flint_free(array);
}

void mvfraction_clear(mvfraction *a)
{
    mvpoly_clear(&a->num);
    mvpoly_clear(&a->den);
}

static void move_into(mvpoly *r, mvpoly *a)
{
    mvpoly_swap(r, a);
    mvpoly_clear(a);
}

int32_t *mvpoly_append(mvpoly *a, const ulong *c, const int32_t *exponents, const mvring *R)
{
    size_t bytes = (size_t)R->variables * sizeof(int32_t);
    if (a->length == a->capacity) {
        a->capacity = 2 * a->capacity + 1;
        a->c = flint_realloc(a->c, (size_t)(a->capacity * R->F->words) * sizeof(ulong));
        a->exponents = flint_realloc(a->exponents, (size_t)a->capacity * bytes);
    }
    ff_set(FF_AT(a->c, a->length, R->F), c, R->F);
    int32_t *copy = mvpoly_exponents(a, a->length++, R);
    return exponents != NULL ? memcpy(copy, exponents, bytes) : memset(copy, 0, bytes);
}

static int compare_terms(const mvpoly *a, slong i, const mvpoly *b, slong j, const mvring *R)
{
    if (j >= b->length)
        return 1;
    if (i >= a->length)
        return -1;
    const int32_t *left = mvpoly_exponents(a, i, R), *right = mvpoly_exponents(b, j, R);
    for (slong v = 0; v < R->variables; v++)
        if (left[v] != right[v])
            return left[v] > right[v] ? 1 : -1;
    return 0;
}

static void merge(mvpoly *r, const mvpoly *a, int sign, const mvpoly *b, const mvring *R)
{
    const ffield *F = R->F;
    mvpoly sum = {0};
    FF_TEMP(c, F);
    for (slong i = 0, j = 0; i < a->length || j < b->length;) {
        int side = compare_terms(a, i, b, j, R);
        const int32_t *exponents = side > 0 ? mvpoly_exponents(a, i, R) : mvpoly_exponents(b, j, R);
        ff_zero(c, F);
        if (side >= 0)
            ff_set(c, FF_AT(a->c, i++, F), F);
        if (side <= 0)
            (sign > 0 ? F->op.add : F->op.sub)(c, c, FF_AT(b->c, j++, F), F);
        if (!ff_is_zero(c, F))
            mvpoly_append(&sum, c, exponents, R);
    }
    move_into(r, &sum);
}

void mvpoly_add(mvpoly *r, const mvpoly *a, const mvpoly *b, const mvring *R)
{
    merge(r, a, 1, b, R);
}

void mvpoly_sub(mvpoly *r, const mvpoly *a, const mvpoly *b, const mvring *R)
{
    merge(r, a, -1, b, R);
}

/* Zero terms are left out, for the sake of mvpoly_normalise. */
void mvpoly_set(mvpoly *r, const mvpoly *a, const mvring *R)
{
    mvpoly copy = {0};
    for (slong i = 0; i < a->length; i++)
        if (!ff_is_zero(FF_AT(a->c, i, R->F), R->F))
            mvpoly_append(&copy, FF_AT(a->c, i, R->F), mvpoly_exponents(a, i, R), R);
    move_into(r, &copy);
}

/* Merge sort, which takes terms that are in order as they are. */
static void sum_terms(mvpoly *r, const mvpoly *a, const mvring *R)
{
    slong run = 1, half = a->length / 2;
    while (run < a->length && compare_terms(a, run - 1, a, run, R) > 0)
        run++;
    if (run >= a->length) {
        mvpoly_set(r, a, R);
        return;
    }
    mvpoly first = {0}, second = {0};
    sum_terms(&first, &(mvpoly){a->c, a->exponents, half, 0}, R);
    sum_terms(&second,
              &(mvpoly){FF_AT(a->c, half, R->F), mvpoly_exponents(a, half, R), a->length - half, 0},
              R);
    mvpoly_add(r, &first, &second, R);
    mvpoly_clear(&first);
    mvpoly_clear(&second);
}

void mvpoly_normalise(mvpoly *a, const mvring *R)
{
    sum_terms(a, a, R);
}

void mvpoly_power_of(mvpoly *r, slong variable, slong k, const mvring *R)
{
    FF_TEMP(one, R->F);
    ff_one(one, R->F);
    mvpoly_clear(r);
    mvpoly_append(r, one, NULL, R)[variable] = (int32_t)k;
}

void mvpoly_change_ring(mvpoly *r, const mvpoly *a, const mvring *to, const mvring *from)
{
    mvpoly copy = {0};
    size_t bytes = (size_t)FLINT_MIN(to->variables, from->variables) * sizeof(int32_t);
    for (slong i = 0; i < a->length; i++)
        memcpy(mvpoly_append(&copy, FF_AT(a->c, i, to->F), NULL, to), mvpoly_exponents(a, i, from),
               bytes);
    mvpoly_normalise(&copy, to);
    move_into(r, &copy);
}

void mvpoly_set_fpoly(mvpoly *r, const fpoly *a, slong variable, const mvring *R)
{
    mvpoly_clear(r);
    for (slong k = a->length - 1; k >= 0; k--)
        if (!ff_is_zero(FF_AT(a->c, k, R->F), R->F))
            mvpoly_append(r, FF_AT(a->c, k, R->F), NULL, R)[variable] = (int32_t)k;
}

void mvpoly_scale(mvpoly *r, const mvpoly *a, const ulong *c, const mvring *R)
{
    if (r != a)
        mvpoly_set(r, a, R);
    R->F->op.vec_scale(r->c, r->c, r->length, c, R->F);
}

bool mvpoly_equal(const mvpoly *a, const mvpoly *b, const mvring *R)
{
    bool equal = a->length == b->length;
    for (slong i = 0; equal && i < a->length; i++)
        equal = compare_terms(a, i, b, i, R) == 0 &&
                ff_equal(FF_AT(a->c, i, R->F), FF_AT(b->c, i, R->F), R->F);
    return equal;
}

slong mvpoly_degree(const mvpoly *a, slong variable, const mvring *R)
{
    slong degree = -1;
    for (slong i = 0; i < a->length; i++)
        degree = FLINT_MAX(degree, mvpoly_exponents(a, i, R)[variable]);
    return degree;
}

slong mvpoly_term_degree(const mvpoly *a, slong term, const mvring *R)
{
    slong degree = 0;
    for (slong v = 0; v < R->variables; v++)
        degree += mvpoly_exponents(a, term, R)[v];
    return degree;
}

slong mvpoly_total_degree(const mvpoly *a, const mvring *R)
{
    slong degree = -1;
    for (slong i = 0; i < a->length; i++) {
        slong own = mvpoly_term_degree(a, i, R);
        degree = FLINT_MAX(degree, own);
    }
    return degree;
}

bool mvpoly_is_homogeneous(const mvpoly *a, const mvring *R)
{
    for (slong i = 1; i < a->length; i++)
        if (mvpoly_term_degree(a, i, R) != mvpoly_term_degree(a, 0, R))
            return false;
    return true;
}

void mvpoly_evaluate(ulong *r, const mvpoly *a, const ulong *point, const mvring *R)
{
    const ffield *F = R->F;
    FF_TEMP(term, F);
    FF_TEMP(power, F);
    ff_zero(r, F);
    for (slong i = 0; i < a->length; i++) {
        ff_set(term, FF_AT(a->c, i, F), F);
        for (slong v = 0; v < R->variables; v++) {
            ff_pow_si(power, FF_AT(point, v, F), mvpoly_exponents(a, i, R)[v], F);
            F->op.mul(term, term, power, F);
        }
        F->op.add(r, r, term, F);
    }
}

mvpoly *mvpoly_coefficients(slong *length, const mvpoly *a, slong variable, const mvring *R)
{
    *length = mvpoly_degree(a, variable, R) + 1;
    mvpoly *c = NEW(mvpoly, *length);
    for (slong i = 0; i < a->length; i++) {
        const int32_t *exponents = mvpoly_exponents(a, i, R);
        mvpoly_append(c + exponents[variable], FF_AT(a->c, i, R->F), exponents, R)[variable] = 0;
    }
    return c;
}

void mvpoly_from_coefficients(mvpoly *r, const mvpoly *c, slong length, slong variable,
                              const mvring *R)
{
    mvpoly sum = {0};
    for (slong k = length - 1; k >= 0; k--)
        for (slong i = 0; i < c[k].length; i++)
            mvpoly_append(&sum, FF_AT(c[k].c, i, R->F), mvpoly_exponents(c + k, i, R),
                          R)[variable] = (int32_t)k;
    mvpoly_normalise(&sum, R);
    move_into(r, &sum);
}
