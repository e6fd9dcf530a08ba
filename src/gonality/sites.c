/* At a smooth affine point dx/f_y neither vanishes nor has a pole, so the jets of the differentials
 * are those of their numerators. */
#include "gonality/sites.h"

void site_list_clear(site_list *list)
{
    flint_free(list->items);
    flint_free(list->jets);
    *list = (site_list){0};
}

ulong *site_append(site_list *list, site s, const survey *S)
{
    size_t bytes = (size_t)FLINT_MAX(S->jet_words, 1) * sizeof(ulong);
    list->jets = memory_extended(list->jets, list->count, bytes);
    *APPEND(site, list->items, list->count) = s;
    return list->jets + (list->count - 1) * S->jet_words;
}

static const rpoly *column_polynomial(const survey *S, slong j)
{
    return j < S->W->count ? S->W->numerators + j : &S->K->f;
}

static void tabulate_coefficients(survey *S)
{
    const ffield *F = S->K->F, *E = S->X->field;
    slong columns = S->W->count + 1;
    S->lengths = NEW(slong, S->K->n + 1);
    for (slong j = 0; j < columns; j++)
        for (slong k = 0; k < column_polynomial(S, j)->length; k++)
            S->lengths[k] = FLINT_MAX(S->lengths[k], column_polynomial(S, j)->c[k].poly.length);
    for (slong k = 0; k <= S->K->n; k++) {
        S->monomials += S->lengths[k];
        S->longest = FLINT_MAX(S->longest, S->lengths[k]);
    }
    S->coefficients = ff_vec_new(S->monomials * columns, E);
    for (slong j = 0; j < columns; j++) {
        const rpoly *g = column_polynomial(S, j);
        for (slong k = 0, row = 0; k < g->length; row += S->lengths[k++])
            for (slong i = 0; i < g->c[k].poly.length; i++)
                if (!ff_is_zero(FF_AT(g->c[k].poly.c, i, F), F))
                    ff_embed(FF_AT(S->coefficients, (row + i) * columns + j, E),
                             FF_AT(g->c[k].poly.c, i, F), S->X);
    }
}

void survey_init(survey *S, model *K, const differentials *W, slong degree, slong terms)
{
    double workload = pow((double)K->F->small_q, (double)degree) * 64 * (double)K->n;
    *S = (survey){K, W, degree, terms, .jet_words = terms * degree * W->count * K->F->words};
    S->X = ff_extension_of_degree(K->F, degree, (slong)fmin(workload, 1e11));
    S->over = ring_of_polynomials(S->X->field);
    rpoly_resize(&S->f, K->f.length, &S->over);
    for (slong k = 0; k <= K->n; k++)
        fpoly_embed(&S->f.c[k].poly, &K->f.c[k].poly, S->X);
    partial_in_x(&S->f_x, &S->f, &S->over);
    tabulate_coefficients(S);
}

void survey_clear(survey *S)
{
    rpoly_clear(&S->f, &S->over);
    rpoly_clear(&S->f_x, &S->over);
    ff_extension_free(S->X);
    flint_free(S->lengths);
    flint_free(S->coefficients);
    *S = (survey){0};
}

/* A coordinate on a branch: its series, and term by term those of its first `count` powers. */
typedef struct {
    ulong *series, *powers;
    slong count;
} coordinate;

typedef struct {
    const survey *S;
    coordinate x, y;
    ulong *monomials, *values, *roots;
    fpoly fibre, slope, scratch;
} workspace;

static coordinate coordinate_new(slong count, slong terms, const ffield *E)
{
    return (coordinate){ff_vec_new(terms + 1, E), ff_vec_new(terms * count, E), count};
}

/* Term j > 0 of the powers, from the earlier terms. */
static void extend_powers(const coordinate *c, slong j, const ffield *E)
{
    ulong *row = FF_AT(c->powers, j * c->count, E);
    FF_TEMP(product, E);
    memset(row, 0, (size_t)(c->count * E->words) * sizeof(ulong));
    E->op.vec_addmul_rows(FF_AT(row, 1, E), FF_AT(row, -c->count, E), -c->count, j, c->count - 1,
                          FF_AT(c->series, 1, E), E);
    for (slong i = 1; i < c->count; i++) {
        E->op.mul(product, FF_AT(row, i - 1, E), c->series, E);
        E->op.add(FF_AT(row, i, E), FF_AT(row, i, E), product, E);
    }
}

/* Term j of the numerators and of f. */
static void evaluate_term(workspace *w, slong j)
{
    const survey *S = w->S;
    const ffield *E = S->X->field;
    slong columns = S->W->count + 1;
    if (j > 0) {
        extend_powers(&w->x, j, E);
        extend_powers(&w->y, j, E);
    }
    memset(w->monomials, 0, (size_t)(S->monomials * E->words) * sizeof(ulong));
    memset(w->values, 0, (size_t)(columns * E->words) * sizeof(ulong));
    for (slong k = 0, row = 0; k <= S->K->n; row += S->lengths[k++])
        for (slong a = 0; a <= j; a++)
            E->op.vec_addmul(FF_AT(w->monomials, row, E),
                             FF_AT(w->x.powers, (j - a) * w->x.count, E), S->lengths[k],
                             FF_AT(w->y.powers, a * w->y.count + k, E), E);
    E->op.vec_addmul_rows(w->values, S->coefficients, columns, S->monomials, columns, w->monomials,
                          E);
}

static void write_term(ulong *rows, workspace *w)
{
    const ff_extension *X = w->S->X;
    slong width = w->S->W->count;
    for (slong i = 0; i < width; i++) {
        ff_to_poly(&w->scratch, FF_AT(w->values, i, X->field), X);
        for (slong r = 0; r < w->scratch.length; r++)
            ff_set(FF_AT(rows, r * width + i, X->base), FF_AT(w->scratch.c, r, X->base), X->base);
    }
}

/* One coordinate is the parameter. Each term of the other cancels that of f, whose derivative in it
 * is the slope. */
static void expand_branch(ulong *jets, workspace *w, const coordinate *parameter,
                          const coordinate *other, const ulong *slope)
{
    const survey *S = w->S;
    const ffield *E = S->X->field;
    for (slong j = 0; j < S->terms; j++) {
        if (j > 0) {
            ulong *unknown = FF_AT(other->series, j, E);
            ff_set_si(FF_AT(parameter->series, j, E), j == 1, E);
            ff_zero(unknown, E);
            evaluate_term(w, j);
            ff_div(unknown, FF_AT(w->values, S->W->count, E), slope, E);
            E->op.neg(unknown, unknown, E);
        }
        evaluate_term(w, j);
        write_term(jets + j * (S->jet_words / S->terms), w);
    }
}

static void add_if_smooth(site_list *list, workspace *w, const ulong *y)
{
    const ffield *E = w->S->X->field;
    FF_TEMP(slope, E);
    fpoly_derivative(&w->slope, &w->fibre, E);
    fpoly_evaluate(slope, &w->slope, y, E);
    bool ramified = ff_is_zero(slope, E);
    if (ramified) {
        specialise(&w->slope, &w->S->f_x, w->x.powers, E);
        fpoly_evaluate(slope, &w->slope, y, E);
    }
    if (ff_is_zero(slope, E))
        return;
    ff_set(w->y.series, y, E);
    ff_powers(w->y.powers, y, w->y.count, E);
    site point = {NULL, ff_get_number(w->x.series, E), ff_get_number(y, E)};
    expand_branch(site_append(list, point, w->S), w, ramified ? &w->y : &w->x,
                  ramified ? &w->x : &w->y, slope);
}

/* The length of the orbit under this power of Frobenius, times that power; or 0 if the element is
 * not the least of it. */
static slong period_if_least(const ulong *a, slong stride, const ff_extension *X)
{
    const ffield *E = X->field;
    FF_TEMP(image, E);
    ff_set(image, a, E);
    for (slong step = 1; step < X->degree; step++) {
        ff_pow_si(image, image, (slong)X->base->small_q, E);
        int order = step % stride == 0 ? ff_compare(image, a, E) : 1;
        if (order <= 0)
            return order == 0 ? step : 0;
    }
    return X->degree;
}

static void survey_fibre(site_list *list, workspace *w, ulong number)
{
    const survey *S = w->S;
    const ffield *E = S->X->field;
    ff_set_number(w->x.series, number, E);
    slong period = period_if_least(w->x.series, 1, S->X);
    if (period == 0 || period * S->K->n < S->degree)
        return;
    ff_powers(w->x.powers, w->x.series, w->x.count, E);
    specialise(&w->fibre, &S->f, w->x.powers, E);
    slong count = w->fibre.length == S->f.length ? fpoly_roots(w->roots, &w->fibre, E) : 0;
    for (slong i = 0; i < count; i++)
        if (period == S->degree ||
            period_if_least(FF_AT(w->roots, i, E), period, S->X) == S->degree)
            add_if_smooth(list, w, FF_AT(w->roots, i, E));
}

void survey_points(site_list *list, const survey *S, ulong first, ulong end)
{
    const ffield *E = S->X->field;
    workspace w = {S,
                   coordinate_new(S->longest, S->terms, E),
                   coordinate_new(S->K->n + 1, S->terms, E),
                   ff_vec_new(S->monomials, E),
                   ff_vec_new(S->W->count + 1, E),
                   .roots = ff_vec_new(S->K->n, E)};
    for (ulong number = first; number < FLINT_MIN(end, E->small_q); number++)
        survey_fibre(list, &w, number);
    ulong *vectors[] = {w.x.series,  w.x.powers, w.y.series, w.y.powers,
                        w.monomials, w.values,   w.roots};
    for (size_t i = 0; i < sizeof vectors / sizeof *vectors; i++)
        flint_free(vectors[i]);
    fpoly_clear(&w.fibre);
    fpoly_clear(&w.slope);
    fpoly_clear(&w.scratch);
}
