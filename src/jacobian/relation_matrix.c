/* The cokernel of the relations. One determinant gives a small multiple D of its order. Gauss's
 * elimination modulo D then leaves the few columns that have no unit, for FLINT's Hermite form.
 * That form of the whole matrix takes ten times as long, and more where the rank is high. */
#include "jacobian/relations.h"
#include "jacobian/sampling.h"

#include <flint/fmpq_mat.h>
#include <flint/nmod_mat.h>

enum { SPARE_ROWS = 2, TRIALS = 4 };

/* The rows are one long integer each, with a slot for each entry that is wide enough for all the
 * products it will gain. So a row operation is one of GMP's, and only pivots are reduced. */
typedef struct {
    slong rows, columns, slot;
    mp_limb_t *limbs;
    const fmpz *modulus;
    bool *is_pivot;  /* by row */
    slong *pivot_of; /* the row of each column, or -1 */
} packed_matrix;

static void add_relation(fmpz_mat_t M, slong column, const smooth_divisor *relation)
{
    FOR_EACH (const slong, place, relation->items, relation->count)
        fmpz_add_ui(fmpz_mat_entry(M, *place, column), fmpz_mat_entry(M, *place, column), 1);
}

/* Relations as columns: a square of them, and some of the spare ones. After the first trial each in
 * the square gains a spare one, in case it was singular. */
static void choose_columns(fmpz_mat_t square, fmpz_mat_t spare, int trial, const relation_group *G)
{
    slong size = G->base.places.count, spares = G->count - size;
    uint64_t state = (uint64_t)trial;
    fmpz_mat_zero(square);
    fmpz_mat_zero(spare);
    for (slong i = 0; i < size; i++) {
        add_relation(square, i, G->found + i);
        if (trial > 0)
            add_relation(square, i, G->found + size + random_below(&state, spares));
    }
    for (slong i = 0; i < spares; i++)
        add_relation(spare, i % SPARE_ROWS, G->found + size + i);
}

/* FLINT's solver takes far longer to prove a matrix singular. */
static bool is_invertible_modulo(const fmpz_mat_t square, ulong prime)
{
    nmod_mat_t M;
    nmod_mat_init(M, fmpz_mat_nrows(square), fmpz_mat_ncols(square), prime);
    fmpz_mat_get_nmod_mat(M, square);
    bool invertible = nmod_mat_rank(M) == fmpz_mat_nrows(square);
    nmod_mat_clear(M);
    return invertible;
}

/* The cokernel of the square has the order of its determinant. The spare relations take out at
 * least their own order there, which is the denominator of their solution. Gives 0 if the rank is
 * or seems too low. */
static bool multiple_of_order(fmpz_t multiple, const relation_group *G, omf_context *ctx)
{
    slong size = G->base.places.count;
    ulong prime = UWORD(1) << 20;
    fmpz_mat_t square, spare;
    fmpq_mat_t solution;
    fmpz_t order;
    fmpz_mat_init(square, size, size);
    fmpz_mat_init(spare, size, SPARE_ROWS);
    fmpq_mat_init(solution, size, SPARE_ROWS);
    fmpz_init(order);
    for (int i = 0; i < TRIALS && fmpz_is_zero(multiple) && ctx_poll(ctx, "determinant", 0, 0);
         i++) {
        choose_columns(square, spare, i, G);
        prime = n_nextprime(prime, 1);
        if (!is_invertible_modulo(square, prime) ||
            !fmpq_mat_solve_fmpz_mat_dixon(solution, square, spare))
            continue;
        fmpq_mat_get_fmpz_mat_matwise(spare, order, solution);
        fmpz_mat_det_modular_given_divisor(multiple, square, order, 1);
        fmpz_divexact(multiple, multiple, order);
        fmpz_abs(multiple, multiple);
    }
    fmpz_mat_clear(square);
    fmpz_mat_clear(spare);
    fmpq_mat_clear(solution);
    fmpz_clear(order);
    return !fmpz_is_zero(multiple);
}

static mp_limb_t *slot_at(const packed_matrix *M, slong i, slong j)
{
    return M->limbs + (i * M->columns + j) * M->slot;
}

static void get_entry(fmpz_t r, const packed_matrix *M, slong i, slong j)
{
    fmpz_set_ui_array(r, (const ulong *)slot_at(M, i, j), M->slot);
    fmpz_mod(r, r, M->modulus);
}

/* Scales row i so that its entry in this column is -1, if that is a unit. */
static bool make_pivot(packed_matrix *M, slong i, slong column, fmpz_t entry)
{
    fmpz_t scale;
    fmpz_init(scale);
    get_entry(entry, M, i, column);
    fmpz_neg(entry, entry);
    bool unit = fmpz_invmod(scale, entry, M->modulus);
    for (slong j = 0; j < M->columns && unit; j++) {
        get_entry(entry, M, i, j);
        fmpz_mul(entry, entry, scale);
        fmpz_mod(entry, entry, M->modulus);
        fmpz_get_ui_array((ulong *)slot_at(M, i, j), M->slot, entry);
    }
    fmpz_clear(scale);
    return unit;
}

/* Only the columns before `end` are still in use. No slot overflows, so nothing carries out. */
static void clear_column(packed_matrix *M, slong column, slong end, fmpz_t entry)
{
    const mp_limb_t *pivot = slot_at(M, M->pivot_of[column], 0);
    slong size = (slong)fmpz_size(M->modulus);
    ulong factor[size];
    for (slong i = 0; i < M->rows; i++) {
        if (M->is_pivot[i])
            continue;
        get_entry(entry, M, i, column);
        fmpz_get_ui_array(factor, size, entry);
        for (slong k = 0; k < size; k++)
            if (factor[k] != 0)
                mpn_addmul_1(slot_at(M, i, 0) + k, pivot, end * M->slot - k, factor[k]);
    }
}

/* The places of high degree are the rarest, so they go first, with the relations made for them. */
static bool eliminate_units(packed_matrix *M, omf_context *ctx)
{
    slong end = M->columns;
    fmpz_t entry;
    fmpz_init(entry);
    for (slong j = M->columns - 1; j >= 0 && ctx_poll(ctx, "elimination", end - j, end); j--) {
        slong i = 0;
        while (i < M->rows && (M->is_pivot[i] || !make_pivot(M, i, j, entry)))
            i++;
        M->pivot_of[j] = i < M->rows ? i : -1;
        if (i == M->rows)
            continue;
        M->is_pivot[i] = true;
        clear_column(M, j, end, entry);
        end -= end == j + 1;
    }
    fmpz_clear(entry);
    return ctx_ok(ctx);
}

/* The columns without a pivot are the essential places, and the other rows their relations. */
static void read_core(relation_group *G, const packed_matrix *M)
{
    flint_free(G->essential);
    G->essential = NEW(slong, M->columns);
    G->width = 0;
    for (slong j = 0; j < M->columns; j++)
        if (M->pivot_of[j] < 0)
            G->essential[G->width++] = j;
    fmpz_mat_t core;
    fmpz_mat_init(core, M->rows - M->columns + G->width, G->width);
    for (slong i = 0, next = 0; i < M->rows; next += !M->is_pivot[i++])
        for (slong k = 0; k < G->width && !M->is_pivot[i]; k++)
            get_entry(fmpz_mat_entry(core, next, k), M, i, G->essential[k]);
    if (G->width > 0)
        fmpz_mat_hnf_modular_eldiv(core, M->modulus);
    fmpz_mat_clear(G->triangular);
    fmpz_mat_init(G->triangular, G->width, G->width);
    for (slong k = 0; k < G->width; k++)
        _fmpz_vec_set(matrix_row(G->triangular, k), matrix_row(core, k), G->width);
    fmpz_mat_clear(core);
}

/* A pivot row gives its place in the essential ones and in those before it. */
static void substitute_back(relation_group *G, const packed_matrix *M)
{
    fmpz_t entry;
    fmpz_init(entry);
    fmpz_mat_clear(G->logarithms);
    fmpz_mat_init(G->logarithms, M->columns, G->width);
    for (slong k = 0; k < G->width; k++)
        fmpz_one(fmpz_mat_entry(G->logarithms, G->essential[k], k));
    for (slong column = 0; column < M->columns && G->width > 0; column++) {
        fmpz *logarithm = matrix_row(G->logarithms, column);
        for (slong j = 0; j < M->columns && M->pivot_of[column] >= 0; j++) {
            if (j >= column && M->pivot_of[j] >= 0)
                continue;
            get_entry(entry, M, M->pivot_of[column], j);
            _fmpz_vec_scalar_addmul_fmpz(logarithm, matrix_row(G->logarithms, j), G->width, entry);
        }
        reduce_by_relations(logarithm, G->triangular);
    }
    fmpz_clear(entry);
}

static bool solve_modulo(relation_group *G, const fmpz_t multiple, omf_context *ctx)
{
    slong size = G->base.places.count;
    slong slot =
        ceil_div(2 * (slong)fmpz_bits(multiple) + (slong)FLINT_BIT_COUNT(size), FLINT_BITS);
    if (!ctx_within(ctx, LIMIT_SIZE, (double)(G->count * size * slot), "the matrix of relations"))
        return false;
    packed_matrix M = {G->count,
                       size,
                       slot,
                       NEW(mp_limb_t, G->count * size * slot),
                       multiple,
                       NEW(bool, G->count),
                       NEW(slong, size)};
    for (slong i = 0; i < G->count; i++)
        FOR_EACH (const slong, place, G->found[i].items, G->found[i].count)
            *slot_at(&M, i, *place) = 1;
    if (eliminate_units(&M, ctx)) {
        read_core(G, &M);
        substitute_back(G, &M);
    }
    flint_free(M.limbs);
    flint_free(M.is_pivot);
    flint_free(M.pivot_of);
    return ctx_ok(ctx);
}

bool solve_relations(relation_group *G, omf_context *ctx)
{
    fmpz_t multiple;
    fmpz_init(multiple);
    bool full = multiple_of_order(multiple, G, ctx);
    if (fmpz_is_one(multiple))
        fmpz_set_ui(multiple, 2);
    full = full && solve_modulo(G, multiple, ctx);
    fmpz_clear(multiple);
    return full;
}
