/* FLINT's Smith form comes without its transformation, so that is found here, modulo the order. */
#include "jacobian/span.h"

typedef struct {
    fmpz_mat_t A;
    fmpz_mat_t forward, backward; /* the product of the column operations, and its inverse */
    const fmpz *modulus;
    slong size;
} smith_form;

/* Solves y T = v for an upper triangular T, and tells whether y is integral. */
static bool solve_triangular(fmpz *y, const fmpz_mat_t T, const fmpz *v)
{
    slong size = fmpz_mat_ncols(T);
    _fmpz_vec_set(y, v, size);
    for (slong i = 0; i < size; i++) {
        if (!fmpz_divisible(y + i, fmpz_mat_entry(T, i, i)))
            return false;
        fmpz_divexact(y + i, y + i, fmpz_mat_entry(T, i, i));
        for (slong j = i + 1; j < size; j++)
            fmpz_submul(y + j, y + i, fmpz_mat_entry(T, i, j));
    }
    return true;
}

/* (u, v) becomes (m[0] u + m[1] v, m[2] u + m[3] v), for lines i and j of M. */
static void mix(fmpz_mat_t M, slong i, slong j, bool columns, const fmpz *m, const fmpz_t modulus)
{
    fmpz_t first;
    fmpz_init(first);
    for (slong k = 0; k < fmpz_mat_nrows(M); k++) {
        fmpz *u = columns ? fmpz_mat_entry(M, k, i) : fmpz_mat_entry(M, i, k);
        fmpz *v = columns ? fmpz_mat_entry(M, k, j) : fmpz_mat_entry(M, j, k);
        fmpz_fmma(first, m, u, m + 1, v);
        fmpz_mul(v, v, m + 3);
        fmpz_addmul(v, m + 2, u);
        fmpz_mod(u, first, modulus);
        fmpz_mod(v, v, modulus);
    }
    fmpz_clear(first);
}

/* The matrix of determinant 1 that takes (a, b) to (gcd, 0), and leaves a if that divides b. */
static void bezout(fmpz *m, const fmpz_t a, const fmpz_t b)
{
    fmpz_t gcd;
    fmpz_init_set(gcd, a);
    fmpz_one(m);
    fmpz_zero(m + 1);
    if (fmpz_is_zero(a) || !fmpz_divisible(b, a))
        fmpz_xgcd(gcd, m, m + 1, a, b);
    fmpz_divexact(m + 2, b, gcd);
    fmpz_neg(m + 2, m + 2);
    fmpz_divexact(m + 3, a, gcd);
    fmpz_clear(gcd);
}

/* Clears the rest of row i and column i. Tells whether they were clear already. */
static bool clear_cross(smith_form *s, slong i)
{
    fmpz *m = _fmpz_vec_init(4);
    bool clear = true;
    for (slong j = i + 1; j < s->size; j++) {
        if (!fmpz_is_zero(fmpz_mat_entry(s->A, j, i))) {
            bezout(m, fmpz_mat_entry(s->A, i, i), fmpz_mat_entry(s->A, j, i));
            mix(s->A, i, j, false, m, s->modulus);
            clear = false;
        }
        if (!fmpz_is_zero(fmpz_mat_entry(s->A, i, j))) {
            bezout(m, fmpz_mat_entry(s->A, i, i), fmpz_mat_entry(s->A, i, j));
            mix(s->A, i, j, true, m, s->modulus);
            mix(s->forward, i, j, true, m, s->modulus);
            fmpz_swap(m, m + 3);
            fmpz_swap(m + 1, m + 2);
            _fmpz_vec_neg(m + 1, m + 1, 2);
            mix(s->backward, i, j, false, m, s->modulus);
            clear = false;
        }
    }
    _fmpz_vec_clear(m, 4);
    return clear;
}

/* A later row with an entry that pivot i does not divide, or -1. */
static slong indivisible_row(const smith_form *s, slong i)
{
    for (slong j = i + 1; j < s->size; j++)
        for (slong k = i + 1; k < s->size; k++)
            if (!fmpz_divisible(fmpz_mat_entry(s->A, j, k), fmpz_mat_entry(s->A, i, i)))
                return j;
    return -1;
}

static void diagonalise(smith_form *s)
{
    for (slong i = 0; i < s->size;) {
        if (!clear_cross(s, i))
            continue;
        fmpz_gcd(fmpz_mat_entry(s->A, i, i), fmpz_mat_entry(s->A, i, i), s->modulus);
        slong j = indivisible_row(s, i);
        if (j >= 0)
            _fmpz_vec_add(matrix_row(s->A, i), matrix_row(s->A, i), matrix_row(s->A, j), s->size);
        else
            i++;
    }
}

static void find_lattice(fmpz_mat_t lattice, const fmpz_mat_t vectors, const fmpz_mat_t relations)
{
    slong width = fmpz_mat_ncols(relations);
    if (vectors == NULL || width == 0) {
        fmpz_mat_one(lattice);
        return;
    }
    fmpz_mat_t all, hermite;
    fmpz_mat_init(all, fmpz_mat_nrows(vectors) + width, width);
    fmpz_mat_init(hermite, fmpz_mat_nrows(all), width);
    fmpz_mat_concat_vertical(all, relations, vectors);
    fmpz_mat_hnf(hermite, all);
    for (slong i = 0; i < width; i++)
        _fmpz_vec_set(matrix_row(lattice, i), matrix_row(hermite, i), width);
    fmpz_mat_clear(all);
    fmpz_mat_clear(hermite);
}

void reduce_by_relations(fmpz *v, const fmpz_mat_t relations)
{
    slong width = fmpz_mat_ncols(relations);
    fmpz_t quotient;
    fmpz_init(quotient);
    for (slong i = 0; i < width; i++) {
        fmpz_fdiv_q(quotient, v + i, fmpz_mat_entry(relations, i, i));
        _fmpz_vec_scalar_submul_fmpz(v, matrix_row(relations, i), width, quotient);
    }
    fmpz_clear(quotient);
}

static void read_off(vector_span *S, const smith_form *s, const fmpz_mat_t relations)
{
    slong ones = 0;
    while (ones < S->width && fmpz_is_one(fmpz_mat_entry(s->A, ones, ones)))
        ones++;
    S->rank = S->width - ones;
    S->invariants = _fmpz_vec_init(S->rank + 1);
    fmpz_mat_init(S->generators, S->rank, S->width);
    fmpz_mat_init(S->smith, S->width, S->rank);
    for (slong i = 0; i < S->rank; i++) {
        fmpz_set(S->invariants + i, fmpz_mat_entry(s->A, ones + i, ones + i));
        for (slong j = 0; j < S->width; j++) {
            fmpz_set(fmpz_mat_entry(S->smith, j, i), fmpz_mat_entry(s->forward, j, ones + i));
            _fmpz_vec_scalar_addmul_fmpz(matrix_row(S->generators, i), matrix_row(S->lattice, j),
                                         S->width, fmpz_mat_entry(s->backward, ones + i, j));
        }
        reduce_by_relations(matrix_row(S->generators, i), relations);
    }
}

void span_init(vector_span *S, const fmpz_mat_t vectors, const fmpz_mat_t relations)
{
    slong width = S->width = fmpz_mat_ncols(relations);
    smith_form s = {.modulus = S->order, .size = width};
    fmpz_init_set_ui(S->order, 1);
    fmpz_mat_init(S->lattice, width, width);
    fmpz_mat_init(s.A, width, width);
    fmpz_mat_init(s.forward, width, width);
    fmpz_mat_init(s.backward, width, width);
    fmpz_mat_one(s.forward);
    fmpz_mat_one(s.backward);
    find_lattice(S->lattice, vectors, relations);
    for (slong i = 0; i < width; i++) {
        solve_triangular(matrix_row(s.A, i), S->lattice, matrix_row(relations, i));
        fmpz_mul(S->order, S->order, fmpz_mat_entry(s.A, i, i));
    }
    fmpz_mat_scalar_mod_fmpz(s.A, s.A, S->order);
    diagonalise(&s);
    read_off(S, &s, relations);
    fmpz_mat_clear(s.A);
    fmpz_mat_clear(s.forward);
    fmpz_mat_clear(s.backward);
}

void span_clear(vector_span *S)
{
    _fmpz_vec_clear(S->invariants, S->rank + 1);
    fmpz_clear(S->order);
    fmpz_mat_clear(S->generators);
    fmpz_mat_clear(S->lattice);
    fmpz_mat_clear(S->smith);
}

bool span_coordinates(fmpz *coordinates, const vector_span *S, const fmpz *vector)
{
    fmpz *y = _fmpz_vec_init(S->width + 1);
    bool inside = solve_triangular(y, S->lattice, vector);
    for (slong i = 0; i < S->rank && inside; i++) {
        fmpz_zero(coordinates + i);
        for (slong j = 0; j < S->width; j++)
            fmpz_addmul(coordinates + i, y + j, fmpz_mat_entry(S->smith, j, i));
        fmpz_mod(coordinates + i, coordinates + i, S->invariants + i);
    }
    _fmpz_vec_clear(y, S->width + 1);
    return inside;
}
