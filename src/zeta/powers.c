/* g = f^e obeys f y dg/dy = e g y df/dy, which gives each row of g from the few before it, at one
 * product for each term of f, and with only those rows in memory. The division by the row's number
 * j leaves digits arbitrary. But j (g/f^e)_j = 0 still holds for every row, so no more than
 * log_p(j) digits are lost in all. */
#include "zeta/powers.h"

static table_axis plan_axis(span polygon, slong s, slong levels, slong p)
{
    slong window = levels * (polygon.high - polygon.low) + 1, pitch = FLINT_MIN(p, window);
    return (table_axis){pitch, pitch * s * polygon.low - levels * polygon.high,
                        pitch * s * (polygon.high - polygon.low) + window, levels * polygon.high};
}

double power_table_plan(power_table *P, const toric_equation *T, slong s, slong levels, ulong p)
{
    *P = (power_table){s, levels, plan_axis(T->columns, s, levels, (slong)p),
                       .y = plan_axis((span){0, T->height}, s, levels, (slong)p)};
    P->margin = (T->height + 1) * P->x.size;
    return (double)levels * ((double)P->x.size * (double)P->y.size + 2 * (double)P->margin);
}

slong power_table_digits(const toric_equation *T, slong s, slong digits, ulong p)
{
    return digits + 1 + floor_log((double)(s * T->height), p);
}

void power_table_clear(power_table *P)
{
    for (slong l = 0; P->tables != NULL && l < P->levels; l++)
        flint_free(P->tables[l]);
    flint_free((void *)P->tables);
}

/* The index of an exponent, or -1 if it is not kept. */
static slong axis_index(const table_axis *A, slong w, slong p)
{
    slong v = floor_div(w + A->top, p), below_top = w + A->top - p * v;
    slong index = A->pitch * v + below_top - A->top - A->first;
    return below_top < A->pitch && index >= 0 && index < A->size ? index : -1;
}

static span span_shifted(span a, slong k)
{
    return (span){a.low + k, a.high + k};
}

/* The entries to compute in each row: those of e N, and those on which they depend. Errors reach
 * beyond e N, and the bound on them holds only if they are carried along. */
static span *working_rows(const toric_equation *T, slong e)
{
    slong last = e * T->height;
    span *rows = NEW(span, last + 1), *reach = NEW(span, last + 1);
    for (slong j = 1; j <= last; j++) {
        reach[j] = (span){1, 0};
        FOR_EACH (exponent, t, T->exponents, T->count)
            if (t->y <= j)
                reach[j] = span_hull(reach[j], span_shifted(reach[j - t->y], t->x));
    }
    for (slong j = last; j > 0; j--) {
        span row = toric_row(T, e, j, false);
        FOR_EACH (exponent, t, T->exponents, T->count)
            if (j + t->y <= last)
                row = span_hull(row, span_shifted(rows[j + t->y], -t->x));
        rows[j] = (span){FLINT_MAX(row.low, reach[j].low), FLINT_MIN(row.high, reach[j].high)};
    }
    flint_free(reach);
    return rows;
}

typedef struct {
    const toric_equation *T;
    galois_ring W; /* with the digits that will be lost */
    slong e;
    span *spans;
    ulong *c, *weights;
    slong *offsets;
    ulong *window; /* the last height + 1 rows, in turn */
    slong width, zero_column;
} power_rows;

static slong row_start(const power_rows *G, slong j)
{
    return (j + G->T->height + 1) % (G->T->height + 1) * G->width + G->zero_column;
}

static void power_rows_init(power_rows *G, const toric_equation *T, slong e, slong digits)
{
    *G = (power_rows){.T = T, .e = e, .spans = working_rows(T, e)};
    galois_ring_init(&G->W, T->F, digits);
    const ffield *R = G->W.R;
    span all = {0, 0};
    FOR_EACH (span, row, G->spans, e * T->height + 1)
        all = span_hull(all, *row);
    G->width = span_length(all) + span_length(T->columns);
    G->zero_column = T->columns.high - all.low;
    G->window = ff_vec_new((T->height + 1) * G->width, R);
    G->c = ff_vec_new(T->count, R);
    G->weights = ff_vec_new(T->count, R);
    G->offsets = NEW(slong, T->count);
    galois_convert(G->c, R, T->c, T->F, T->count);
    galois_untwist(G->c, T->count, &G->W);
    ff_one(FF_AT(G->window, G->zero_column, R), R);
}

static void power_rows_clear(power_rows *G)
{
    flint_free(G->spans);
    flint_free(G->window);
    flint_free(G->c);
    flint_free(G->weights);
    flint_free(G->offsets);
    galois_ring_clear(&G->W);
}

static void next_row(power_rows *G, slong j)
{
    const toric_equation *T = G->T;
    const ffield *R = G->W.R;
    slong first = G->spans[j].low, length = span_length(G->spans[j]);
    ulong *row = FF_AT(G->window, row_start(G, j), R);
    memset(FF_AT(row, -G->zero_column, R), 0, (size_t)(G->width * R->words) * sizeof(ulong));
    if (length == 0)
        return;
    FF_TEMP(reciprocal, R);
    ff_zero(reciprocal, R);
    galois_reciprocals(reciprocal, (ulong)j, 1, &G->W);
    for (slong t = 0; t < T->count; t++) {
        ff_set_si(FF_AT(G->weights, t, R), (G->e + 1) * T->exponents[t].y - j, R);
        G->offsets[t] = row_start(G, j - T->exponents[t].y) + first - T->exponents[t].x;
    }
    R->op.vec_mul(G->weights, G->weights, G->c, T->count, R);
    R->op.vec_scale(G->weights, G->weights, T->count, reciprocal, R);
    add_shifted(FF_AT(row, first, R), length, G->window, G->offsets, G->weights, T->count, R);
    galois_divide_by_p_part(FF_AT(row, first, R), length, (ulong)j, &G->W);
}

static void keep_row(ulong *table, const power_table *P, const power_rows *G, slong j,
                     const ffield *R)
{
    slong p = (slong)G->W.p, y = axis_index(&P->y, j, p);
    span row = toric_row(G->T, G->e, j, false);
    row = (span){FLINT_MAX(row.low, G->spans[j].low), FLINT_MIN(row.high, G->spans[j].high)};
    for (slong i = row.low; y >= 0 && i <= row.high; i++) {
        slong x = axis_index(&P->x, i, p);
        if (x >= 0)
            galois_convert(FF_AT(table, P->margin + y * P->x.size + x, R), R,
                           FF_AT(G->window, row_start(G, j) + i, G->W.R), G->W.R, 1);
    }
}

/* For each row of table l, the entries that will be asked for. */
static span *wanted_entries(const power_table *P, const toric_equation *T, slong l)
{
    span *wanted = NEW(span, P->y.size);
    FOR_EACH (span, row, wanted, P->y.size)
        *row = (span){1, 0};
    for (slong u_y = 1; u_y < (l + 1) * T->height; u_y++) {
        span u = toric_row(T, l + 1, u_y, true);
        for (slong v_y = 1; span_length(u) > 0 && v_y < P->s * T->height; v_y++) {
            span v = toric_row(T, P->s, v_y, true);
            span *row = wanted + P->y.pitch * v_y - u_y - P->y.first;
            if (span_length(v) > 0)
                *row = span_hull(*row, (span){P->x.pitch * v.low - u.high - P->x.first,
                                              P->x.pitch * v.high - u.low - P->x.first});
        }
    }
    return wanted;
}

/* Table l is f times table l + 1, which has all that this needs. */
static void multiply_table(power_table *P, slong l, const toric_equation *T, const ulong *c,
                           const ffield *R, omf_context *ctx)
{
    span *wanted = wanted_entries(P, T, l);
    slong *offsets = NEW(slong, T->count);
    for (slong t = 0; t < T->count; t++)
        offsets[t] = -power_table_offset(P, T->exponents[t]);
    for (slong y = 0; y < P->y.size && ctx_poll(ctx, "powers", y, P->y.size); y++) {
        slong first = P->margin + y * P->x.size + wanted[y].low, length = span_length(wanted[y]);
        ulong *to = FF_AT(P->tables[l], first, R), *from = FF_AT(P->tables[l + 1], first, R);
        memcpy(to, from, (size_t)(length * R->words) * sizeof(ulong));
        add_shifted(to, length, from, offsets, c, T->count, R);
    }
    flint_free(wanted);
    flint_free(offsets);
}

bool power_table_fill(power_table *P, const toric_equation *T, const galois_ring *W,
                      omf_context *ctx)
{
    P->tables = NEW(ulong *, P->levels);
    for (slong l = 0; l < P->levels; l++)
        P->tables[l] = ff_vec_new(P->x.size * P->y.size + 2 * P->margin, W->R);
    power_rows G;
    slong e = (slong)W->p * P->s - P->levels, last = e * T->height;
    power_rows_init(&G, T, e, power_table_digits(T, P->s, W->digits, W->p));
    for (slong j = 0; j <= last && ctx_poll(ctx, "powers", j, last); j++) {
        if (j > 0)
            next_row(&G, j);
        keep_row(P->tables[P->levels - 1], P, &G, j, W->R);
    }
    ulong *c = ff_vec_new(T->count, W->R);
    galois_convert(c, W->R, G.c, G.W.R, T->count);
    power_rows_clear(&G);
    for (slong l = P->levels - 2; l >= 0 && ctx_ok(ctx); l--)
        multiply_table(P, l, T, c, W->R, ctx);
    flint_free(c);
    return ctx_ok(ctx);
}
