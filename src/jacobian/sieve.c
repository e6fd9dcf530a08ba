/* The search through pencils. Constants are single words here, and number themselves. */
#include "jacobian/factor_base.h"
#include "jacobian/sampling.h"

enum {
    SHARED_PLACES = 4, /* the last so many places vary while the elimination of the rest is kept */
    CHOICES = 6,       /* for each of them; more would meet the same members again */
    LONGEST_RUN = 4096 /* pencils, before all the places are chosen anew */
};

typedef struct {
    const factor_base *S;
    const ffield *F;
    slong columns, degree; /* of the zeros outside the ideal */
    slong *weights;        /* the degrees of the places, but 0 for those of the ideal */
    ulong *slopes;
    struct zero {
        slong place;
        ulong member;
    } * zeros;
    slong *totals; /* by member: the slope t of f0 - t f1, then f1 alone, then all of them */
    slong shared_dimension, pencils;
    uint64_t state;
    smooth_divisor *found;
} sieve;

/* Lists the places at which some member vanishes, with that member: q for f1, and q + 1 for all.
 * The coordinates of a place must agree on it, and mostly do not, so this is free of branches. */
static slong find_zeros(sieve *s, const ulong *f0, const ulong *f1)
{
    const slong *starts = s->S->starts, size = s->S->places.count, columns = s->columns;
    const ulong *inverses = s->S->inverses, q = s->F->small_q;
    ulong *slopes = s->slopes;
    slong count = 0;
    for (slong c = 0; c < columns; c++)
        slopes[c] = inverses[f1[c]];
    s->F->op.vec_mul(slopes, slopes, f0, columns, s->F);
    for (slong i = 0, c = 0; i < size; i++) {
        ulong least = q + 1, greatest = 0;
        for (slong end = starts[i + 1]; c < end; c++) {
            ulong vertical = -(ulong)(f1[c] == 0), any = vertical & -(ulong)(f0[c] == 0);
            ulong member = slopes[c] + (vertical & q) - any;
            least = FLINT_MIN(least, member);
            greatest = FLINT_MAX(greatest, member & ~any);
        }
        s->zeros[count] = (struct zero){i, least};
        count += greatest <= least;
    }
    return count;
}

/* Over a larger field of constants the members may all have one divisor. */
static bool try_pencil(sieve *s, const ulong *f0, const ulong *f1)
{
    const struct zero *end = s->zeros + find_zeros(s, f0, f1);
    ulong all = s->F->small_q + 1, none = all + 1, smooth = none;
    s->pencils++;
    for (const struct zero *z = s->zeros; z < end; z++)
        s->totals[z->member] += s->weights[z->place];
    slong needed = s->degree - s->totals[all];
    s->totals[all] = 0;
    for (const struct zero *z = s->zeros; z < end; z++) {
        if (s->totals[z->member] == needed)
            smooth = z->member;
        s->totals[z->member] = 0;
    }
    for (const struct zero *z = s->zeros; z < end && smooth != none; z++)
        if ((z->member == smooth || z->member == all) && s->weights[z->place] > 0)
            *APPEND(slong, s->found->items, s->found->count) = z->place;
    return smooth != none;
}

static bool all_vanish(const sieve *s, const ulong *rows, slong dimension, slong place)
{
    for (slong i = 0; i < dimension; i++)
        for (slong c = s->S->starts[place]; c < s->S->starts[place + 1]; c++)
            if (rows[i * s->columns + c] != 0)
                return false;
    return true;
}

/* Keeps the functions that vanish at the place, and returns their dimension. */
static slong impose(const sieve *s, ulong *rows, slong dimension, slong place)
{
    const ffield *F = s->F;
    for (slong c = s->S->starts[place]; c < s->S->starts[place + 1] && dimension > 0; c++) {
        ulong *last = rows + (dimension - 1) * s->columns, *pivot = last, scale, factor;
        while (pivot > rows && pivot[c] == 0)
            pivot -= s->columns;
        if (pivot[c] == 0)
            continue;
        F->op.neg(&scale, s->S->inverses + pivot[c], F);
        for (ulong *row = rows; row < pivot; row += s->columns) {
            F->op.mul(&factor, &scale, row + c, F);
            if (factor != 0)
                F->op.vec_addmul(row, pivot, s->columns, &factor, F);
        }
        if (pivot != last)
            memcpy(pivot, last, (size_t)s->columns * sizeof(ulong));
        dimension--;
    }
    return dimension;
}

/* The number of places that leave a pencil of so many functions. They come first. */
static slong fitting_places(const sieve *s, slong dimension)
{
    slong low = 0, high = s->S->places.count;
    while (low < high) {
        slong middle = (low + high) / 2;
        if (s->S->starts[middle + 1] - s->S->starts[middle] <= dimension - 2)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The places of low degree are spared, as the rest of a member is likeliest to need them. The space
 * after the rows is free for the deeper levels. */
static bool search(sieve *s, ulong *rows, slong dimension, slong last_pencil)
{
    slong fitting = dimension > 2 ? fitting_places(s, dimension) : 0, tried = 0;
    slong choices = dimension > s->shared_dimension ? 1 : CHOICES;
    ulong *next = choices > 1 ? rows + dimension * s->columns : rows;
    slong start = fitting - 1 - random_below(&s->state, (2 * fitting + 2) / 3);
    for (slong k = 0; k < fitting && tried < choices && s->pencils < last_pencil; k++) {
        slong place = start + k < fitting ? start + k : fitting - 1 - k;
        if (all_vanish(s, rows, dimension, place))
            continue;
        if (next != rows)
            memcpy(next, rows, (size_t)(dimension * s->columns) * sizeof(ulong));
        tried++;
        if (search(s, next, impose(s, next, dimension, place), last_pencil))
            return true;
    }
    return tried == 0 && dimension >= 2 && try_pencil(s, rows, rows + s->columns);
}

/* Initialises the values of a basis of the elements of I below this index. */
static void evaluate_ideal(fmatrix *V, const ideal *I, slong end, const factor_base *S)
{
    const affine_ring *R = S->R;
    slong dimension = 0, columns = S->values.columns;
    for (slong c = 0; c < R->n; c++)
        dimension += FLINT_MAX(ceil_div(end - I->tops[c], R->n), 0);
    fmatrix_init(V, dimension, columns, R->F);
    ulong *row = V->entries;
    for (slong c = 0; c < R->n; c++) {
        const ulong *element = ideal_row(I, c, R);
        slong low = 0;
        while (element[low] == 0)
            low++;
        for (slong shift = 0; I->tops[c] + shift < end; shift += R->n, row += columns)
            R->F->op.vec_addmul_rows(row, fmatrix_at(&S->values, shift + low, 0, R->F), columns,
                                     I->tops[c] + 1 - low, columns, element + low, R->F);
    }
}

bool find_smooth(smooth_divisor *found, const ideal *I, slong first, uint64_t seed, double pencils,
                 const factor_base *S, omf_context *ctx)
{
    slong d = S->R->base_degree, size = S->places.count, columns = S->values.columns;
    slong order = S->plan.order + (slong)(seed & 1) + ceil_div(I->degree, d);
    sieve s = {S, S->R->F, columns, order * d - I->degree, .state = seed, .found = found};
    fmatrix V;
    evaluate_ideal(&V, I, (order + 1) * d, S);
    s.shared_dimension =
        FLINT_MIN(2 + SHARED_PLACES * place_degree(S->places.items[size - 1]), V.rows);
    s.weights = NEW(slong, size + (slong)s.F->small_q + 3);
    s.totals = s.weights + size;
    s.slopes = NEW(ulong, columns);
    s.zeros = NEW(struct zero, size);
    for (slong i = 0; i < size; i++)
        s.weights[i] = all_vanish(&s, V.entries, V.rows, i) ? 0 : place_degree(S->places.items[i]);
    slong dimension = first >= 0 ? impose(&s, V.entries, V.rows, first) : V.rows;
    slong room = V.rows + s.shared_dimension * (s.shared_dimension + 3) / 2;
    ulong *rows = flint_malloc((size_t)(room * columns) * sizeof(ulong));
    bool smooth = false;
    found->count = 0;
    while (!smooth && dimension >= 2 && (double)s.pencils < pencils &&
           ctx_poll(ctx, "relations", 0, 0)) {
        memcpy(rows, V.entries, (size_t)(dimension * columns) * sizeof(ulong));
        smooth = search(&s, rows, dimension, s.pencils + LONGEST_RUN);
    }
    flint_free(rows);
    flint_free(s.weights);
    flint_free(s.slopes);
    flint_free(s.zeros);
    fmatrix_clear(&V);
    return smooth;
}
