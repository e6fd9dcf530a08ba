/* The coefficients of high powers of a toric equation that psi asks for. */
#ifndef OMF_ZETA_POWERS_H
#define OMF_ZETA_POWERS_H

#include "zeta/padic.h"
#include "zeta/toric.h"

/* In one direction, p v - u has the index pitch v - u - first. For a large p the pitch is smaller,
 * so that what lies between the windows of u takes no room. */
typedef struct {
    slong pitch, first, size;
    slong top; /* the greatest u */
} table_axis;

/* For one pole order s: for each l < levels, the coefficients of f^(p s - l - 1) at the p v - u,
 * with v inside s N and u inside (l + 1) N, under the inverse of sigma. */
typedef struct {
    slong s, levels;
    table_axis x, y;
    slong margin; /* before and after each table */
    ulong **tables;
} power_table;

/* Sets the sizes alone, and gives the number of entries. */
double power_table_plan(power_table *P, const toric_equation *T, slong s, slong levels, ulong p);
/* The digits with which the powers of f up to f^(p s) are found, so that these many are right. */
slong power_table_digits(const toric_equation *T, slong s, slong digits, ulong p);
bool power_table_fill(power_table *P, const toric_equation *T, const galois_ring *W,
                      omf_context *ctx);
void power_table_clear(power_table *P);

/* The coefficient at p v - u is entry power_table_base(v) - power_table_offset(u) of a table. */
static inline slong power_table_base(const power_table *P, exponent v)
{
    return P->margin + (P->y.pitch * v.y - P->y.first) * P->x.size + P->x.pitch * v.x - P->x.first;
}

static inline slong power_table_offset(const power_table *P, exponent u)
{
    return u.y * P->x.size + u.x;
}

#endif
