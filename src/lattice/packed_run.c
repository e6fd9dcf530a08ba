/* The elimination of run.c on packed rows. A row holds its values under all the conditions, the
 * digits of each series side by side, and then its entries with the plain offsets. */
#include "lattice/dense.h"

enum { POLL_INTERVAL = 64 };

typedef struct {
    const ff_packing *K;
    slong n, length; /* rows and conditions */
    slong start;     /* the index of the entries */
    slong plane_bytes;
    uint8_t *block;
    uint8_t **rows;      /* n of them, and then those below */
    uint8_t *continues;  /* all ones at each digit or coefficient but the first of its series */
    uint8_t **multiples; /* the roots times each power of the generator */
    uint8_t **targets;
    ulong *roots, *factors;
    slong *ends; /* past the last entry of each row */
} sweep;

static slong whole_vectors(slong bytes)
{
    return (bytes + PACKED_VECTOR - 1) & -(slong)PACKED_VECTOR;
}

static packed_span span_of(const sweep *s, slong from, slong end)
{
    slong size = s->K->entry_bytes;
    return (packed_span){from * size & -(slong)PACKED_VECTOR, whole_vectors(end * size),
                         s->plane_bytes};
}

/* Moves all rows to a block with room for entries up to this index. The space before them lets
 * the first entries look back. */
static void make_room(sweep *s, slong end)
{
    slong count = s->n + 1 + s->K->F->degree, planes = s->K->planes, size = s->K->entry_bytes;
    slong bytes = whole_vectors(end * size) | PACKED_VECTOR; /* no power of 2 */
    slong margin = whole_vectors(s->n * size) + PACKED_VECTOR, second = (s->start + s->n) * size;
    uint8_t *block = NEW(uint8_t, margin + count * planes * bytes);
    uint8_t *first = block + margin - (uintptr_t)block % PACKED_VECTOR;
    for (slong i = 0; i < count; i++) {
        for (slong k = 0; s->block != NULL && k < planes; k++)
            memcpy(first + (i * planes + k) * bytes, s->rows[i] + k * s->plane_bytes,
                   (size_t)s->plane_bytes);
        s->rows[i] = first + i * planes * bytes;
    }
    flint_free(s->block);
    s->block = block;
    s->plane_bytes = bytes;
    s->continues = s->rows[s->n];
    s->multiples = s->rows + s->n + 1;
    memset(s->continues + second, UINT8_MAX, (size_t)(bytes - second));
}

static void load_condition(sweep *s, const condition *c, slong first)
{
    const ff_packing tables = *s->K, *K = &tables; /* a copy, which no store to a row can change */
    slong width = c->values.width, digits = c->digits, bytes = s->plane_bytes;
    for (slong j = first; j < first + width * digits; j++) {
        s->roots[j] = *c->root;
        packed_set(s->multiples[0], j, *c->root, bytes, K);
    }
    for (slong j = 0; digits > 1 && j < width; j++)
        memset(s->continues + (first + j * digits + 1) * K->entry_bytes, UINT8_MAX,
               (size_t)((digits - 1) * K->entry_bytes));
    const prow *values = c->values.rows;
    uint8_t *const *rows = s->rows;
    for (slong i = 0, n = s->n; i < n; i++) {
        const prow row = values[i];
        if (width * digits == 1 && row.terms.length > 0)
            packed_set(rows[i], first, *row.terms.c, bytes, K);
        else
            for (slong k = 0, index = row.low; k < row.terms.length; k++, index++)
                packed_set(rows[i],
                           first + (width == 1 ? index : index % width * digits + index / width),
                           row.terms.c[k], bytes, K);
    }
}

static void sweep_init(sweep *s, slong n, const conditions *list, const ff_packing *K)
{
    const ffield *F = K->F;
    *s = (sweep){K, n, .ends = NEW(slong, n), .rows = NEW(uint8_t *, 2 * n + 1 + F->degree)};
    s->targets = s->rows + n + 1 + F->degree;
    FOR_EACH (const condition, c, list->items, list->count)
        s->length += c->digits * c->values.width;
    s->start = whole_vectors(s->length * K->entry_bytes) / K->entry_bytes;
    s->roots = NEW(ulong, s->length + n);
    s->factors = s->roots + s->length;
    make_room(s, s->start + 2 * s->length + 2 * n);
    for (slong k = 0, first = 0; k < list->count; k++) {
        load_condition(s, list->items + k, first);
        first += list->items[k].digits * list->items[k].values.width;
    }
    for (slong i = 0; i < n; i++) {
        packed_set(s->rows[i], s->start + i, K->elements[1], s->plane_bytes, K);
        s->ends[i] = s->start + i + 1;
    }
    for (slong k = 1; k < F->degree; k++)
        K->addmul(s->multiples + k, &(ulong){K->elements[K->p]}, 1, s->multiples[k - 1],
                  span_of(s, 0, s->length), K);
}

/* The violator of least key corrects the others, and is returned; -1 if there is none. */
static slong correct(sweep *s, slong index, const slong *keys)
{
    const ffield *F = s->K->F;
    ulong *factors = s->factors;
    slong pivot = -1, least = WORD_MAX, count = 0, n = s->n, *ends = s->ends;
    packed_get_column(factors, s->rows, n, index, s->plane_bytes, s->K);
    for (slong i = 0; i < n; i++) {
        slong key = factors[i] != 0 ? keys[i] : WORD_MAX;
        pivot = key < least ? i : pivot;
        least = FLINT_MIN(key, least);
    }
    if (pivot < 0)
        return pivot;
    ulong scale = factors[pivot];
    F->op.inv(&scale, &scale, F);
    F->op.neg(&scale, &scale, F);
    factors[pivot] = 0;
    for (slong i = 0, end = ends[pivot]; i < n; i++) {
        ulong factor = factors[i];
        ends[i] = FLINT_MAX(ends[i], factor != 0 ? end : 0);
        s->targets[count] = s->rows[i];
        factors[count] = factor;
        count += factor != 0;
    }
    F->op.vec_scale(factors, factors, count, &scale, F);
    s->K->addmul(s->targets, s->factors, count, s->rows[pivot], span_of(s, index, s->ends[pivot]),
                 s->K);
    return pivot;
}

/* By x minus the root of this condition. To the values x is their root plus a step to the next
 * digit, and to the entries it is a step of n. The values before the index are zero. */
static void multiply_by_linear(sweep *s, slong pivot, slong index)
{
    const ff_packing *K = s->K;
    slong size = K->entry_bytes;
    ulong c = 0;
    K->F->op.neg(&c, s->roots + index, K->F);
    s->ends[pivot] += s->n;
    if (s->ends[pivot] * size > s->plane_bytes)
        make_room(s, s->ends[pivot] + s->ends[pivot] / 2);
    K->apply(s->rows[pivot], &(packed_operator){s->multiples, s->continues, size}, c,
             span_of(s, index, s->length), K);
    K->apply(s->rows[pivot], &(packed_operator){NULL, s->continues, s->n * size}, c,
             span_of(s, s->start, s->ends[pivot]), K);
}

bool packed_relation_basis(pmatrix *R, slong *keys, slong n, const conditions *list,
                           const ff_packing *K, omf_context *ctx)
{
    sweep s;
    sweep_init(&s, n, list, K);
    for (slong index = 0; index < s.length; index++) {
        if (index % POLL_INTERVAL == 0 && !ctx_poll(ctx, "linear conditions", index, s.length))
            break;
        slong pivot = correct(&s, index, keys);
        if (pivot >= 0) {
            multiply_by_linear(&s, pivot, index);
            keys[pivot] += n;
        }
    }
    pmatrix_init(R, n, n);
    for (slong i = 0; i < n; i++) {
        fpoly *terms = &R->rows[i].terms;
        fpoly_resize(terms, s.ends[i] - s.start, K->F);
        packed_get(terms->c, s.rows[i], s.start, terms->length, s.plane_bytes, K);
        fpoly_normalise(terms, K->F);
    }
    flint_free(s.block);
    flint_free((void *)s.rows);
    flint_free(s.roots);
    flint_free(s.ends);
    return ctx_ok(ctx);
}
