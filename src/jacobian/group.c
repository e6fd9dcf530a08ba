#include "jacobian/group.h"

/* The generators are the rows of the span, as combinations of the members. */
static class_group *with_generators(class_group *H, const ideal *members, omf_context *ctx)
{
    H->generators = NEW(ideal, H->span.rank);
    for (slong i = 0; i < H->span.rank && ctx_ok(ctx); i++)
        class_combination(H->generators + i, matrix_row(H->span.generators, i), members,
                          H->span.width, H->R, ctx);
    if (ctx_ok(ctx))
        return H;
    class_group_free(H);
    return NULL;
}

class_group *group_of_bases(sylow_bases *bases, omf_context *ctx)
{
    class_group *H = NEW(class_group, 1);
    slong width = sylow_bases_width(bases), next = 0;
    ideal *members = NEW(ideal, width); /* views */
    fmpz_mat_t orders;
    fmpz_mat_init(orders, width, width);
    FOR_EACH (const sylow, S, bases->parts, bases->count) {
        for (slong i = 0; i < S->rank; i++, next++) {
            fmpz_pow_ui(fmpz_mat_entry(orders, next, next), S->prime, (ulong)S->exponents[i]);
            members[next] = S->basis[i];
        }
    }
    H->bases = bases;
    H->R = bases->R;
    span_init(&H->span, NULL, orders);
    H = with_generators(H, members, ctx);
    fmpz_mat_clear(orders);
    flint_free(members);
    return H;
}

/* Initialises rows that span the vectors whose degree is a multiple of the base's. They are the end
 * of Hermite's form of the degrees beside the identity. */
static void degree_zero_vectors(fmpz_mat_t vectors, const relation_group *G)
{
    slong width = G->width;
    fmpz_mat_t M, H;
    fmpz_mat_init(M, width + 1, width + 1);
    fmpz_mat_init(H, width + 1, width + 1);
    fmpz_mat_init(vectors, width, width);
    fmpz_mat_one(M);
    fmpz_set_si(fmpz_mat_entry(M, 0, 0), G->base.R->base_degree);
    for (slong i = 0; i < width; i++)
        fmpz_set_si(fmpz_mat_entry(M, i + 1, 0),
                    place_degree(G->base.places.items[G->essential[i]]));
    fmpz_mat_hnf(H, M);
    for (slong i = 0; i < width; i++)
        _fmpz_vec_set(matrix_row(vectors, i), matrix_row(H, i + 1) + 1, width);
    fmpz_mat_clear(M);
    fmpz_mat_clear(H);
}

class_group *group_of_relations(const relation_group *G, const fmpz_mat_t vectors, omf_context *ctx)
{
    class_group *H = NEW(class_group, 1);
    ideal *members = NEW(ideal, G->width);
    H->relations = G;
    H->R = G->base.R;
    fmpz_mat_t all;
    degree_zero_vectors(all, G);
    span_init(&H->span, vectors != NULL ? vectors : all, G->triangular);
    for (slong i = 0; i < G->width && ctx_ok(ctx); i++)
        ideal_of_place(members + i, G->base.places.items[G->essential[i]], H->R, ctx);
    H = with_generators(H, members, ctx);
    fmpz_mat_clear(all);
    ideal_array_free(members, G->width);
    return H;
}

void class_group_free(class_group *H)
{
    if (H == NULL)
        return;
    ideal_array_free(H->generators, H->span.rank);
    sylow_bases_free(H->bases);
    span_clear(&H->span);
    flint_free(H);
}

bool group_log(fmpz *coordinates, const class_group *H, const ideal *a, omf_context *ctx)
{
    if (H->bases != NULL && coordinates == NULL)
        return sylow_bases_log(NULL, H->bases, a, ctx);
    slong length = H->span.width + H->span.rank + 1;
    fmpz *logarithm = _fmpz_vec_init(length), *unwanted = logarithm + H->span.width;
    bool inside =
        (H->bases != NULL ? sylow_bases_log(logarithm, H->bases, a, ctx)
                          : relation_log(logarithm, a, WORD_MAX, H->relations, ctx)) &&
        span_coordinates(coordinates != NULL ? coordinates : unwanted, &H->span, logarithm);
    _fmpz_vec_clear(logarithm, length);
    return inside;
}
