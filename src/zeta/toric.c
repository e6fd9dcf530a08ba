#include "zeta/toric.h"

static slong cross(exponent o, exponent a, exponent b)
{
    return (a.x - o.x) * (b.y - o.y) - (a.y - o.y) * (b.x - o.x);
}

static slong pairing(exponent a, exponent b)
{
    return a.x * b.x + a.y * b.y;
}

/* Andrew's monotone chain, for points in order by rows. */
static void find_vertices(toric_equation *T)
{
    exponent *hull = T->vertices = NEW(exponent, T->count + 2);
    slong n = 0;
    for (slong i = 0, keep = 1; i < 2 * T->count - 1; i++) {
        exponent next = T->exponents[i < T->count ? i : 2 * T->count - 2 - i];
        keep = i == T->count ? n : keep;
        while (n > keep && cross(hull[n - 2], hull[n - 1], next) <= 0)
            n--;
        hull[n++] = next;
    }
    T->vertex_count = n - 1;
}

/* The values of a linear form on the polygon. *lowest is the vertex with the least, or -1 if two
 * have it. */
static span extent(slong *lowest, exponent form, const toric_equation *T)
{
    span values = {WORD_MAX, WORD_MIN};
    for (slong i = 0; i < T->vertex_count; i++) {
        slong value = pairing(form, T->vertices[i]);
        if (value <= values.low)
            *lowest = value < values.low ? i : -1;
        values = (span){FLINT_MIN(values.low, value), FLINT_MAX(values.high, value)};
    }
    return values;
}

static slong width_of(exponent form, const toric_equation *T)
{
    slong lowest;
    return span_length(extent(&lowest, form, T)) - 1;
}

/* Of the forms that make a positive basis with this primitive one, that of least width. The width
 * is convex along them. */
static exponent narrowest_complement(exponent rows, const toric_equation *T)
{
    exponent columns = {rows.y, 0};
    for (slong x = 0; x < FLINT_ABS(rows.x); x++)
        if ((x * rows.y - 1) % rows.x == 0)
            columns = (exponent){x, (x * rows.y - 1) / rows.x};
    for (slong sign = -1; sign <= 1; sign += 2)
        for (;;) {
            exponent next = {columns.x + sign * rows.x, columns.y + sign * rows.y};
            if (width_of(next, T) >= width_of(columns, T))
                break;
            columns = next;
        }
    return columns;
}

/* The forms with the smallest box round the polygon, and then the fewest rows. There are more
 * directions here than edges, so one has a single lowest vertex. */
static exponent choose_forms(exponent *columns, exponent *rows, const toric_equation *T)
{
    slong bound = T->vertex_count, best = WORD_MAX, origin = 0, lowest = 0;
    for (slong a = -bound; a <= bound; a++)
        for (slong b = -bound; b <= bound; b++) {
            exponent form = {a, b};
            slong height = span_length(extent(&lowest, form, T)) - 1;
            if (lowest < 0 || n_gcd((ulong)FLINT_ABS(a), (ulong)FLINT_ABS(b)) != 1)
                continue;
            exponent other = narrowest_complement(form, T);
            slong size = height * (width_of(other, T) + 1);
            if (size < best) {
                best = size;
                origin = lowest;
                *columns = other;
                *rows = form;
            }
        }
    return T->vertices[origin];
}

static void transform(exponent *points, slong count, exponent origin, exponent columns,
                      exponent rows)
{
    FOR_EACH (exponent, u, points, count) {
        exponent from = {u->x - origin.x, u->y - origin.y};
        *u = (exponent){pairing(columns, from), pairing(rows, from)};
    }
}

/* Divides by the term at the origin, and takes it out of the list. */
static void normalise(toric_equation *T)
{
    const ffield *F = T->F;
    FF_TEMP(inverse, F);
    slong i = 0;
    while (T->exponents[i].y != 0)
        i++;
    F->op.inv(inverse, FF_AT(T->c, i, F), F);
    T->exponents[i] = T->exponents[--T->count];
    ff_set(FF_AT(T->c, i, F), FF_AT(T->c, T->count, F), F);
    F->op.vec_scale(T->c, T->c, T->count, inverse, F);
}

static slong edge_length(exponent *direction, const toric_equation *T, slong vertex)
{
    exponent a = T->vertices[vertex], b = T->vertices[vertex + 1];
    slong length = (slong)n_gcd((ulong)FLINT_ABS(b.x - a.x), (ulong)FLINT_ABS(b.y - a.y));
    *direction = (exponent){(b.x - a.x) / length, (b.y - a.y) / length};
    return length;
}

static void list_terms(toric_equation *T, const model *K)
{
    const ffield *F = K->F;
    slong room = 0;
    FOR_EACH (relem, c, K->f.c, K->f.length)
        room += c->poly.length;
    *T = (toric_equation){.F = F, .exponents = NEW(exponent, room), .c = ff_vec_new(room, F)};
    for (slong y = 0; y <= K->n; y++)
        for (slong x = 0; x < K->f.c[y].poly.length; x++) {
            const ulong *c = FF_AT(K->f.c[y].poly.c, x, F);
            if (ff_is_zero(c, F))
                continue;
            ff_set(FF_AT(T->c, T->count, F), c, F);
            T->exponents[T->count++] = (exponent){x, y};
        }
}

void toric_init(toric_equation *T, const model *K)
{
    exponent columns = {1, 0}, rows = {0, 1}, direction;
    slong lowest;
    list_terms(T, K);
    find_vertices(T);
    exponent origin = choose_forms(&columns, &rows, T);
    transform(T->exponents, T->count, origin, columns, rows);
    transform(T->vertices, T->vertex_count + 1, origin, columns, rows);
    normalise(T);
    T->columns = extent(&lowest, (exponent){1, 0}, T);
    T->height = width_of((exponent){0, 1}, T);
    for (slong i = 0; i < T->vertex_count; i++) {
        T->twice_area += cross((exponent){0, 0}, T->vertices[i], T->vertices[i + 1]);
        T->boundary_points += edge_length(&direction, T, i);
    }
}

void toric_clear(toric_equation *T)
{
    flint_free(T->exponents);
    flint_free(T->c);
    flint_free(T->vertices);
}

span toric_row(const toric_equation *T, slong k, slong y, bool interior)
{
    span row = {k * T->columns.low, k * T->columns.high};
    for (slong i = 0; i < T->vertex_count; i++) {
        exponent a = T->vertices[i], b = T->vertices[i + 1];
        slong rise = b.y - a.y;
        slong bound = (b.x - a.x) * (y - k * a.y) + rise * k * a.x - interior; /* of rise x */
        if (rise > 0)
            row.high = FLINT_MIN(row.high, floor_div(bound, rise));
        else if (rise < 0)
            row.low = FLINT_MAX(row.low, ceil_div(-bound, -rise));
        else if (bound < 0)
            return (span){1, 0};
    }
    return row;
}

/* Pick's theorem. */
double toric_interior(const toric_equation *T, slong k)
{
    double s = (double)k;
    return k == 0 ? 0 : ((double)T->twice_area * s - (double)T->boundary_points) * s / 2 + 1;
}

void toric_edge(fpoly *r, const toric_equation *T, slong vertex)
{
    const ffield *F = T->F;
    exponent direction, a = T->vertices[vertex];
    FF_TEMP(one, F);
    ff_one(one, F);
    edge_length(&direction, T, vertex);
    r->length = 0;
    for (slong t = 0; t <= T->count; t++) {
        exponent u = t < T->count ? T->exponents[t] : (exponent){0, 0};
        slong along = pairing(direction, (exponent){u.x - a.x, u.y - a.y});
        if (cross(a, T->vertices[vertex + 1], u) == 0)
            fpoly_set_coeff(r, along / pairing(direction, direction),
                            t < T->count ? FF_AT(T->c, t, F) : one, F);
    }
}
