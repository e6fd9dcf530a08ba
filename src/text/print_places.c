/* Places, divisors and residues as text. */
#include "model/residue.h"
#include "text/naming.h"

static bool print_point(buffer *out, omf_place *P, const notation *N, omf_context *ctx)
{
    embedding *E = N->embedding;
    const ffield *F = N->constants;
    ulong *point = ff_vec_new(embedding_width(E), F);
    bool named = named_by_centre(point, P, E, ctx);
    bool affine = !embedding_is_projective(E) && !ff_is_zero(FF_AT(point, E->chart, F), F);
    for (slong i = 0; named && i < embedding_width(E) - affine; i++) {
        buffer_puts(out, i == 0 ? "(" : affine ? "," : ":");
        print_constant(out, FF_AT(point, i, F), F, N->gen);
    }
    buffer_append(out, ")", named);
    flint_free(point);
    return named;
}

bool print_place(buffer *out, omf_place *P, const notation *N, omf_context *ctx)
{
    if (place_fibre(P)->infinite && P->e * P->f == place_model(P)->n) {
        buffer_puts(out, "inf");
        return true;
    }
    if ((N->constants != NULL && print_point(out, P, N, ctx)) || !ctx_ok(ctx))
        return ctx_ok(ctx);
    slong count = 0;
    fraction *g = naming_functions(&count, P, N->embedding, ctx);
    for (slong i = 0; i < count && ctx_ok(ctx); i++) {
        buffer_puts(out, i == 0 ? "Place(" : ", ");
        print_fraction(out, g + i, N);
    }
    buffer_puts(out, ")");
    fraction_array_free(g, count, &N->ring);
    return ctx_ok(ctx);
}

bool print_divisor(buffer *out, omf_place *const *places, const int64_t *multiplicities,
                   slong count, const notation *N, omf_context *ctx)
{
    if (count == 0)
        buffer_puts(out, "0");
    for (slong i = 0; i < count && ctx_ok(ctx); i++) {
        slong m = multiplicities[i];
        buffer_puts(out, i == 0 ? (m < 0 ? "-" : "") : (m < 0 ? " - " : " + "));
        if (FLINT_ABS(m) != 1)
            buffer_printf(out, "%ld*", (long)FLINT_ABS(m));
        print_place(out, places[i], N, ctx);
    }
    return ctx_ok(ctx);
}

char *residue_generator_name(const notation *N)
{
    return free_name("bcdg", N);
}

void print_residue(buffer *out, const ulong *residue, const omf_place *P, const notation *N)
{
    fpoly value = {0};
    residue_polynomial(&value, residue, P);
    char *name = value.length > 1 ? residue_generator_name(N) : NULL;
    print_fpoly(out, &value, name, P->residue_basis->constants, N->gen);
    flint_free(name);
    fpoly_clear(&value);
}
