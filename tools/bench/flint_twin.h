/* One of our finite fields beside FLINT's best type for it, and the quickest way between them. */
#ifndef OMF_BENCH_FLINT_TWIN_H
#define OMF_BENCH_FLINT_TWIN_H

#include "gf/representation.h"
#include "poly/fpoly.h"

#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fq.h>
#include <flint/fq_default.h>
#include <flint/fq_default_mat.h>
#include <flint/fq_default_poly.h>
#include <flint/fq_default_poly_factor.h>
#include <flint/fq_nmod.h>
#include <flint/fq_zech.h>

enum { TWIN_TABLE_ORDER = 1 << 16 };

typedef struct {
    ffield *F;
    fq_default_ctx_t flint;
    int type;
    fq_default_t c;
    ulong *logarithms, *elements; /* between our words and FLINT's Zech logarithms */
} twin;

static inline void twin_list_logarithms(twin *T)
{
    fmpz_poly_t a;
    fmpz_poly_init(a);
    T->logarithms = NEW(ulong, 2 * (slong)T->F->small_q);
    T->elements = T->logarithms + T->F->small_q;
    for (ulong x = 0; x < T->F->small_q; x++) {
        ff_get_fmpz_poly(a, &x, T->F);
        fq_default_set_fmpz_poly(T->c, a, T->flint);
        T->logarithms[x] = T->c->fq_zech->value;
        T->elements[T->logarithms[x]] = x;
    }
    fmpz_poly_clear(a);
}

static inline void twin_init(twin *T, const fmpz_t p, slong degree)
{
    fmpz_poly_t modulus;
    fmpz_mod_ctx_t residues;
    fmpz_mod_poly_t reduced;
    fmpz_poly_init(modulus);
    fmpz_mod_ctx_init(residues, p);
    fmpz_mod_poly_init(reduced, residues);
    ff_standard_modulus(modulus, p, degree, NULL);
    fmpz_mod_poly_set_fmpz_poly(reduced, modulus, residues);
    *T = (twin){.F = ff_new(p, modulus, TWIN_TABLE_ORDER)};
    if (degree == 1)
        T->type = T->F->words == 1 ? FQ_DEFAULT_NMOD : FQ_DEFAULT_FMPZ_MOD;
    else
        T->type = ff_has_tables(T->F) ? FQ_DEFAULT_FQ_ZECH : FQ_DEFAULT_FQ_NMOD;
    fq_default_ctx_init_modulus_type(T->flint, reduced, residues, "a", T->type);
    fq_default_init(T->c, T->flint);
    if (T->type == FQ_DEFAULT_FQ_ZECH)
        twin_list_logarithms(T);
    fmpz_mod_poly_clear(reduced, residues);
    fmpz_mod_ctx_clear(residues);
    fmpz_poly_clear(modulus);
}

static inline void twin_clear(twin *T)
{
    fq_default_clear(T->c, T->flint);
    fq_default_ctx_clear(T->flint);
    flint_free(T->logarithms);
    ff_free(T->F);
}

static inline void element_to_flint(fq_default_t r, const ulong *a, const twin *T)
{
    FF_TEMP(limbs, T->F);
    if (T->type == FQ_DEFAULT_NMOD) {
        r->nmod = *a;
    } else if (T->type == FQ_DEFAULT_FQ_ZECH) {
        r->fq_zech->value = T->logarithms[*a];
    } else if (T->type == FQ_DEFAULT_FMPZ_MOD) {
        ff_large_prime_get(limbs, a, T->F);
        fmpz_set_ui_array(r->fmpz_mod, limbs, T->F->words);
    } else {
        nmod_poly_fit_length(r->fq_nmod, T->F->degree);
        ff_vec_get_coordinates(r->fq_nmod->coeffs, a, 1, T->F);
        r->fq_nmod->length = T->F->degree;
        _nmod_poly_normalise(r->fq_nmod);
    }
}

static inline void element_from_flint(ulong *r, const fq_default_t a, const twin *T)
{
    ulong coordinates[T->F->degree];
    if (T->type == FQ_DEFAULT_NMOD) {
        *r = a->nmod;
    } else if (T->type == FQ_DEFAULT_FQ_ZECH) {
        *r = T->elements[a->fq_zech->value];
    } else if (T->type == FQ_DEFAULT_FMPZ_MOD) {
        fmpz_get_ui_array(r, T->F->words, a->fmpz_mod);
        ff_large_prime_set(r, r, T->F);
    } else {
        for (slong i = 0; i < T->F->degree; i++)
            coordinates[i] = nmod_poly_get_coeff_ui(a->fq_nmod, i);
        ff_vec_set_coordinates(r, coordinates, 1, T->F);
    }
}

static inline void poly_to_flint(fq_default_poly_t r, const fpoly *a, twin *T)
{
    fq_default_poly_zero(r, T->flint);
    if (T->type == FQ_DEFAULT_NMOD) {
        nmod_poly_fit_length(r->nmod, a->length);
        ff_vec_copy(r->nmod->coeffs, a->c, a->length, T->F);
        r->nmod->length = a->length;
        return;
    }
    for (slong i = a->length - 1; i >= 0; i--) {
        element_to_flint(T->c, FF_AT(a->c, i, T->F), T);
        fq_default_poly_set_coeff(r, i, T->c, T->flint);
    }
}

static inline void poly_from_flint(fpoly *r, const fq_default_poly_t a, twin *T)
{
    if (T->type == FQ_DEFAULT_NMOD) {
        fpoly_set_vec(r, a->nmod->coeffs, a->nmod->length, T->F);
        return;
    }
    fpoly_resize(r, fq_default_poly_length(a, T->flint), T->F);
    for (slong i = 0; i < r->length; i++) {
        fq_default_poly_get_coeff(T->c, a, i, T->flint);
        element_from_flint(FF_AT(r->c, i, T->F), T->c, T);
    }
}

#endif
