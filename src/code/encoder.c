#include "code/encoder.h"

#include "code/interpolation.h"
#include "code/residues.h"
#include "gf/representation.h"

static bool find_divisor(encoder *X, omf_context *ctx)
{
    const ag_code *C = X->code;
    if (!code_is_dual(C)) {
        X->E = divisor_combine(1, C->G, 0, C->G, ctx);
        return X->E != NULL;
    }
    X->factors = ff_vec_new(C->points.count, X->F);
    X->inverses = ff_vec_new(C->points.count, X->F);
    X->E = dual_divisor(X->factors, C, ctx);
    if (X->E != NULL)
        ff_vec_inv(X->inverses, X->factors, C->points.count, X->F);
    return X->E != NULL;
}

static bool place_message(encoder *X, omf_context *ctx)
{
    const ag_code *C = X->code;
    X->places = NEW(slong, C->dimension);
    if (C->echelon)
        return information_set(X->places, &X->basis, &C->points, X->F, ctx);
    struct basis_term *terms = space_terms(&X->basis.L);
    for (slong i = 0; i < C->dimension; i++)
        X->places[i] = terms[i].power * X->basis.count + terms[i].member;
    flint_free(terms);
    return true;
}

encoder *code_encoder(ag_code *C, omf_context *ctx)
{
    if (C->encoder != NULL)
        return C->encoder;
    encoder *X = NEW(encoder, 1);
    X->code = C;
    X->F = C->curve->model->F;
    X->packing = ff_packing_new(X->F);
    X->trivial = C->dimension == 0 || (C->echelon && C->dimension == C->points.count);
    sections_init_constants(&X->constants, C->points.count, X->F);
    if (X->trivial ||
        (find_divisor(X, ctx) && sections_init(&X->basis, X->E, 1, false, &C->points, ctx) &&
         place_message(X, ctx)))
        C->encoder = X;
    else
        encoder_free(X);
    return C->encoder;
}

void encoder_free(encoder *X)
{
    if (X == NULL)
        return;
    sections_clear(&X->basis, X->code->curve->model->A);
    sections_clear(&X->constants, X->code->curve->model->A);
    ff_packing_free(X->packing);
    divisor_free(X->E);
    flint_free(X->factors);
    flint_free(X->inverses);
    flint_free(X->places);
    flint_free(X);
}

void codeword_init(codeword *c, const encoder *X)
{
    c->entries = ff_vec_new(X->code->points.count, X->F);
    c->message = ff_vec_new(X->code->dimension, X->F);
}

void codeword_clear(codeword *c)
{
    flint_free(c->entries);
    flint_free(c->message);
    *c = (codeword){0};
}

/* The value of each polynomial of a function in a fibre; at infinity, its last coefficient. The
 * powers have room for the greatest count, which is the first. */
static void evaluate_polynomials(ulong *values, const ulong *coefficients, ulong *powers,
                                 const sections *S, const fibre *X)
{
    const ffield *F = X->model->F;
    if (X->infinite) {
        for (slong i = 0; i < S->count; i++)
            ff_set(FF_AT(values, i, F), FF_AT(coefficients, (S->counts[i] - 1) * S->count + i, F),
                   F);
        return;
    }
    ff_powers(powers, X->root, S->counts[0], F);
    ff_vec_zero(values, S->count, F);
    F->op.vec_addmul_rows(values, coefficients, S->count, S->counts[0], S->count, powers, F);
}

void encode_function(codeword *c, const encoder *X, const prow *f)
{
    const ffield *F = X->F;
    const sections *S = &X->basis;
    const place_list *points = &X->code->points;
    ulong *values = ff_vec_new(S->count + S->counts[0] * (S->count + 1), F);
    ulong *powers = FF_AT(values, S->count, F), *coefficients = FF_AT(powers, S->counts[0], F);
    ff_vec_copy(FF_AT(coefficients, f->low, F), f->terms.c, f->terms.length, F);
    for (slong j = 0; j < points->count; j++) {
        const fibre *below = place_fibre(points->items[j]);
        if (j == 0 || below != place_fibre(points->items[j - 1]))
            evaluate_polynomials(values, coefficients, powers, S, below);
        F->op.vec_dot(FF_AT(c->entries, j, F), values, FF_AT(S->values, j * S->count, F), S->count,
                      F);
    }
    if (X->factors != NULL)
        F->op.vec_mul(c->entries, c->entries, X->factors, points->count, F);
    const ulong *source = X->code->echelon ? c->entries : coefficients;
    for (slong i = 0; i < X->code->dimension; i++)
        ff_set(FF_AT(c->message, i, F), FF_AT(source, X->places[i], F), F);
    flint_free(values);
}

ulong *word_values(word w, const encoder *X)
{
    slong length = X->code->points.count;
    ulong *values = ff_vec_new(length, X->F);
    if (X->inverses != NULL)
        X->F->op.vec_mul(values, w.entries, X->inverses, length, X->F);
    else
        ff_vec_copy(values, w.entries, length, X->F);
    return values;
}

static bool fit_function(codeword *c, const encoder *X, word w, omf_context *ctx)
{
    const sections *coefficients[] = {&X->basis, &X->constants};
    interpolation I = {coefficients, .list = 1, .multiplicity = 1, .points = &X->code->points,
                       .packing = X->packing};
    ulong *values = word_values(w, X);
    reduced_module M;
    prow f = {0};
    bool found =
        interpolate_word(&M, &I, (word){values, w.erased}, ctx) && solved_function(&f, &M, X->F);
    if (found)
        encode_function(c, X, &f);
    reduced_module_clear(&M);
    fpoly_clear(&f.terms);
    flint_free(values);
    return found;
}

bool complete_word(codeword *c, const encoder *X, word w, omf_context *ctx)
{
    slong length = X->code->points.count;
    if (X->trivial) {
        ff_vec_zero(c->entries, length, X->F);
        ff_vec_copy(c->entries, w.entries, X->code->dimension, X->F);
        ff_vec_copy(c->message, w.entries, X->code->dimension, X->F);
    }
    return (X->trivial || fit_function(c, X, w, ctx)) &&
           word_distance(w, c->entries, length, X->F) == 0;
}
