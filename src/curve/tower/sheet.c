#include "curve/tower/sheet.h"

void stack_clear(stack *S)
{
    FOR_EACH (sheet, h, S->sheets, S->count) {
        flint_free(h->bounds);
        flint_free(h->ends);
        pmatrix_clear(&h->rows);
    }
    flint_free(S->sheets);
    *S = (stack){0};
}

static slong pole_of_step(germ *g, slong k, omf_context *ctx)
{
    return laurent_pole(germ_coordinate(g, k, 0, ctx));
}

/* A power of y_k loses as many terms as it has poles. */
static void set_ends(sheet *h, slong end, omf_context *ctx)
{
    germ *g = h->germ;
    germ_field(g);
    h->ends = NEW(slong, g->level + 1);
    for (slong k = g->level; k >= 0; k--) {
        h->ends[k] = end = h->bounds != NULL ? FLINT_MAX(end, h->bounds[k]) : end;
        end += k > 0 ? (g->tower->steps[k].degree - 1) * pole_of_step(g, k, ctx) : 0;
    }
}

/* A polynomial in x that is not zero, as a series in t with this many terms. */
static void expand_polynomial(prow *r, const fpoly *a, slong terms, const fibre *X)
{
    const ring *A = X->model->A;
    const ff_extension *k = X->local.k.extension;
    fpoly image = {0};
    if (X->infinite) {
        fpoly_reverse(&image, a, a->length, A->constants);
    } else {
        terms += A->op->remove(NULL, &(relem){.poly = *a}, &X->prime, A);
        fpoly_embed(&image, a, k);
        fpoly_translate(&image, &image, X->root != NULL ? X->root : k->root, terms, k->field);
    }
    laurent_set(r, &image, X->infinite ? 1 - a->length : 0, OM_INFINITY, k->field);
    fpoly_clear(&image);
}

/* The series of a quotient of polynomials, times t^shift, modulo t^end. */
static bool expand_quotient(prow *r, const fpoly *numerator, const fpoly *denominator, slong shift,
                            slong end, const fibre *X, omf_context *ctx)
{
    const ffield *k = X->local.k.field;
    prow below = {0};
    expand_polynomial(r, numerator, 1, X);
    expand_polynomial(&below, denominator, 1, X);
    slong terms = end - (r->low + shift - below.low);
    if (terms > 1 && ctx_within(ctx, LIMIT_PRECISION, (double)terms, "the number of terms")) {
        expand_polynomial(r, numerator, terms, X);
        expand_polynomial(&below, denominator, terms, X);
    }
    r->low += shift;
    if (ctx_ok(ctx)) {
        laurent_power(&below, &below, -1, end - r->low, k);
        laurent_mul(r, r, &below, end, k);
    }
    fpoly_clear(&below.terms);
    return ctx_ok(ctx);
}

bool stack_start(stack *S, const fpoly *numerator, const fpoly *denominator, slong degree,
                 slong from, slong terms, omf_context *ctx)
{
    const ffield *k = S->fibre->local.k.field;
    slong end = WORD_MIN;
    prow series = {0};
    FOR_EACH (sheet, h, S->sheets, S->count) {
        slong own = terms == ONE_DIGIT ? h->germ->e : terms;
        set_ends(h, (h->bounds != NULL ? h->bounds[h->germ->level] : from) + own, ctx);
        end = FLINT_MAX(end, ceil_div(h->ends[0], h->germ->e));
    }
    if (S->count > 0 && ctx_ok(ctx))
        expand_quotient(&series, numerator, denominator, S->fibre->infinite ? degree : 0, end,
                        S->fibre, ctx);
    for (sheet *h = S->sheets; h != NULL && h < S->sheets + S->count && ctx_ok(ctx); h++) {
        slong width = h->germ->e * h->germ->f;
        prow part = series;
        prow_truncate(&part, ceil_div(h->ends[0], h->germ->e), k);
        pmatrix_init(&h->rows, 1, width);
        if (ctx_within(ctx, LIMIT_SIZE, (double)part.terms.length * (double)(width * k->words),
                       "the module of a divisor"))
            prow_set_entry(h->rows.rows, &part.terms, part.low * width, width, k);
    }
    fpoly_clear(&series.terms);
    return ctx_ok(ctx);
}

/* a times s, in digits; s^e is the relation. */
static void times_uniformizer(prow *a, const prow *relation, slong e, slong end, const ffield *E)
{
    prow carried = {0};
    a->low++;
    for (slong i = ceil_div(a->low, e) * e; i <= FLINT_MIN(prow_top(a), end - 1); i += e) {
        ulong *c = FF_AT(a->terms.c, i - a->low, E);
        prow part = *relation;
        prow_truncate(&part, end - i + e, E);
        if (!ff_is_zero(c, E))
            prow_addmul(&carried, &part, c, i - e, WORD_MIN, E);
        ff_zero(c, E);
    }
    fpoly_normalise(&a->terms, E);
    prow_trim(a, E);
    laurent_add(a, &carried, end, E);
    fpoly_clear(&carried.terms);
}

/* The f rows of the b_c a, over the residue field of the fibre. */
static void set_multiples(prow *rows, const prow *a, const ulong *basis, const germ *g)
{
    const ffield *E = g->field, *k = g->fibre->local.k.field;
    FF_TEMP(product, E);
    if (g->f == 1)
        fpoly_set(&rows->terms, &a->terms, E);
    for (slong c = 0; c < g->f; c++) {
        rows[c].low = a->low * g->f;
        fpoly_resize(&rows[c].terms, a->terms.length * g->f, k);
        for (slong i = 0; g->f > 1 && i < a->terms.length; i++) {
            E->op.mul(product, FF_AT(a->terms.c, i, E), FF_AT(basis, c, E), E);
            if (!ff_is_zero(product, E))
                germ_coordinates(FF_AT(rows[c].terms.c, i * g->f, k), product, fibre_links(g), g);
        }
        fpoly_normalise(&rows[c].terms, k);
    }
}

/* Initialises the matrix of the multiplication by y_k, below the valuation `end`. */
static bool coordinate_matrix(pmatrix *Y, germ *g, slong k, slong end, omf_context *ctx)
{
    const ffield *E = g->field;
    slong e = g->e, terms = end + pole_of_step(g, k, ctx) + 2 * e;
    prow y = {0}, relation = {.low = e};
    ulong *basis = ff_vec_new(g->f, E);
    pmatrix_init(Y, e * g->f, e * g->f);
    germ_basis(basis, fibre_links(g), g);
    if (ctx_within(ctx, LIMIT_SIZE, (double)terms * (double)(Y->count * E->words),
                   "the module of a divisor"))
        laurent_add(&y, germ_coordinate(g, k, end, ctx), end, E);
    const prow *t = germ_parameter(g, e > 1 ? terms : 0, ctx);
    if (e > 1 && ctx_ok(ctx)) {
        fpoly_monomial(&relation.terms, 0, E);
        laurent_digits(&relation, t, terms - e, E);
        laurent_digits(&y, t, end, E);
    }
    for (slong j = 0; j < e && ctx_poll(ctx, "series", j, e); j++) {
        if (j > 0)
            times_uniformizer(&y, &relation, e, end, E);
        set_multiples(Y->rows + j * g->f, &y, basis, g);
    }
    fpoly_clear(&y.terms);
    fpoly_clear(&relation.terms);
    flint_free(basis);
    return ctx_ok(ctx);
}

static void move_rows(pmatrix *M, slong shift, slong end, const ffield *F)
{
    FOR_EACH (prow, row, M->rows, M->count) {
        row->low += shift;
        prow_truncate(row, end, F);
        prow_trim(row, F);
    }
}

/* Initialises M Y below the index `end`. M is moved for a while, to the plain offsets. */
static void multiply(pmatrix *product, pmatrix *M, const pmatrix *Y, slong end, const ffield *F,
                     omf_context *ctx)
{
    slong low, top, least, greatest;
    if (!pmatrix_indices(&low, &top, M) || !pmatrix_indices(&least, &greatest, Y) ||
        floor_div(low, M->width) * M->width + least >= end) {
        pmatrix_init(product, M->count, M->width);
        return;
    }
    slong shift = floor_div(low, M->width) * M->width;
    move_rows(M, -shift, WORD_MAX, F);
    pmatrix_mul_range(product, M, Y, WORD_MIN, end - shift, F, ctx);
    move_rows(M, shift, WORD_MAX, F);
    move_rows(product, shift, end, F);
}

static void climb(sheet *h, slong k, omf_context *ctx)
{
    germ *g = h->germ;
    const ffield *F = g->fibre->local.k.field;
    slong degree = g->tower->steps[k].degree, count = h->rows.count, low, top;
    slong pole = pole_of_step(g, k, ctx), end = h->ends[k] + (degree - 1) * pole;
    pmatrix all, power = h->rows, Y = {0};
    pmatrix_init(&all, degree * count, power.width);
    move_rows(&power, 0, end * g->f, F);
    if (pmatrix_indices(&low, &top, &power) && degree > 1 &&
        ctx_within(ctx, LIMIT_SIZE, (double)(end * g->f - low) * (double)(all.count * F->words),
                   "the module of a divisor"))
        coordinate_matrix(&Y, g, k, end - (floor_div(low, power.width) - (pole > 0)) * g->e, ctx);
    for (slong j = 0; j < degree; j++) {
        pmatrix next = {0};
        end -= pole;
        if (j + 1 < degree && ctx_ok(ctx))
            multiply(&next, &power, &Y, end * g->f, F, ctx);
        for (slong i = 0; i < power.count; i++)
            all.rows[j * count + i] = power.rows[i];
        flint_free(power.rows);
        power = next;
    }
    move_rows(&all, 0, h->ends[k] * g->f, F);
    pmatrix_clear(&Y);
    h->rows = all;
}

bool stack_climb(stack *S, slong k, omf_context *ctx)
{
    for (slong i = 0; i < S->count && ctx_poll(ctx, "climbing the tower", i, S->count); i++) {
        if (k <= S->sheets[i].germ->level)
            climb(S->sheets + i, k, ctx);
        else
            pmatrix_clear(&S->sheets[i].rows);
    }
    return ctx_ok(ctx);
}

/* Initialises R as a matrix over k[t], modulo t^digits. */
static void localise(pmatrix *local, const pmatrix *R, slong digits, const fibre *X)
{
    const ff_extension *k = X->local.k.extension;
    if (X->degree == 1) {
        FF_TEMP(zero, k->field);
        ff_zero(zero, k->field);
        pmatrix_translate(local, R, X->infinite ? zero : X->root, digits, k->field);
        return;
    }
    pmatrix image;
    pmatrix_init(&image, R->count, R->width);
    for (slong i = 0; i < R->count; i++) {
        fpoly_embed(&image.rows[i].terms, &R->rows[i].terms, k);
        image.rows[i].low = R->rows[i].low;
    }
    pmatrix_translate(local, &image, k->root, digits, k->field);
    pmatrix_clear(&image);
}

/* The powers of t that can matter in a multiple of the rows; 0 if it is zero. */
static slong digits_needed(const sheet *h, slong k, bool settled)
{
    slong low, top;
    if (!pmatrix_indices(&low, &top, &h->rows) || (settled && h->bounds[k] == h->ends[k]))
        return 0;
    return ceil_div(h->ends[k] * h->germ->f - low, h->rows.width);
}

typedef struct {
    stack *S;
    const pmatrix *local;
    slong level;
    bool settled;
} application;

static void apply_to_sheet(void *data, slong i, omf_context *worker)
{
    const application *a = data;
    const ffield *F = a->S->fibre->local.k.field;
    sheet *h = a->S->sheets + i;
    slong digits = digits_needed(h, a->level, a->settled), n = a->local->count;
    pmatrix part = {NEW(prow, n), n, n}, product = {0};
    for (slong j = 0; j < n && digits > 0; j++) {
        part.rows[j] = a->local->rows[j];
        prow_truncate(part.rows + j, digits * n, F);
    }
    slong from = digits > 0 && a->settled ? h->bounds[a->level] * h->germ->f : WORD_MIN;
    slong end = digits > 0 ? h->ends[a->level] * h->germ->f : 0;
    if (digits > 0)
        pmatrix_mul_range(&product, &part, &h->rows, from, end, F, worker);
    else
        pmatrix_init(&product, h->rows.count, h->rows.width);
    pmatrix_clear(&h->rows);
    pmatrix_init_window(&h->rows, &product, from, end, F);
    move_rows(&h->rows, 0, end, F);
    pmatrix_clear(&product);
    flint_free(part.rows);
}

bool stack_apply(stack *S, const pmatrix *R, slong k, bool settled, omf_context *ctx)
{
    slong digits = 0;
    double work = 0;
    pmatrix local = {.count = R->count};
    FOR_EACH (const sheet, h, S->sheets, S->count) {
        digits = FLINT_MAX(digits, digits_needed(h, k, settled));
        work += pmatrix_terms(&h->rows) * (double)R->count;
    }
    if (digits > 0)
        localise(&local, R, digits, S->fibre);
    parallel_for_work(ctx, "climbing the tower", S->count, work, apply_to_sheet,
                      &(application){S, &local, k, settled});
    if (digits > 0)
        pmatrix_clear(&local);
    return ctx_ok(ctx);
}

void pmatrix_reflect(pmatrix *M, const pmatrix *R, const slong *after, const slong *before,
                     const ffield *F)
{
    slong n = R->width;
    pmatrix_init(M, R->count, n);
    for (slong i = 0; i < R->count; i++) {
        const prow *row = R->rows + i;
        for (slong pass = 0, first = WORD_MAX, last = 0; pass < 2 && !prow_is_zero(row); pass++) {
            if (pass == 1)
                prow_cover(M->rows + i, first, last, F);
            for (slong index = row->low; index <= prow_top(row); index++) {
                const ulong *c = prow_at(row, index, F);
                if (c == NULL)
                    continue;
                slong j = index % n, image = (after[i] - before[j] - index / n) * n + j;
                first = FLINT_MIN(first, image);
                last = FLINT_MAX(last, image);
                if (pass == 1)
                    ff_set(FF_AT(M->rows[i].terms.c, image - first, F), c, F);
            }
        }
    }
}
