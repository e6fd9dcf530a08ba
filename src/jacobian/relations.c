#include "jacobian/relations.h"

#include "jacobian/sampling.h"

/* A search gives up after this many times the pencils that it should need. */
enum { PATIENCE = 40 };

typedef struct {
    relation_group *G;
    ideal one;
    slong first;
} harvest;

relation_group *relation_group_new(const sieve_plan *plan, const affine_ring *R, omf_context *ctx)
{
    relation_group *G = NEW(relation_group, 1);
    fmpz_mat_init(G->triangular, 0, 0);
    fmpz_mat_init(G->logarithms, 0, 0);
    if (factor_base_init(&G->base, plan, R, ctx))
        return G;
    relation_group_free(G);
    return NULL;
}

void relation_group_free(relation_group *G)
{
    if (G == NULL)
        return;
    FOR_EACH (smooth_divisor, relation, G->found, G->count)
        flint_free(relation->items);
    flint_free(G->found);
    flint_free(G->essential);
    fmpz_mat_clear(G->triangular);
    fmpz_mat_clear(G->logarithms);
    factor_base_clear(&G->base);
    flint_free(G);
}

/* The places take turns to be in a relation, from the last and rarest down. */
static void find_relation(void *data, slong i, omf_context *worker)
{
    const harvest *h = data;
    const factor_base *S = &h->G->base;
    slong number = h->first + i, size = S->places.count;
    uint64_t state = (uint64_t)number;
    find_smooth(h->G->found + number, &h->one, size - 1 - number % size, next_random(&state),
                PATIENCE * S->plan.pencils, S, worker);
}

bool relation_group_extend(relation_group *G, omf_context *ctx)
{
    slong size = G->base.places.count;
    slong more = G->count == 0 ? size + size / 32 + 12 : size / 4 + 8;
    harvest h = {G, .first = G->count};
    ideal_one(&h.one, G->base.R);
    for (slong i = 0; i < more; i++)
        (void)APPEND(smooth_divisor, G->found, G->count);
    parallel_for_work(ctx, "relations", more, (double)more * G->base.plan.relation_cost,
                      find_relation, &h);
    ideal_clear(&h.one);
    return ctx_ok(ctx) && solve_relations(G, ctx);
}

static void subtract_place(fmpz *logarithm, slong place, const relation_group *G)
{
    _fmpz_vec_sub(logarithm, logarithm, matrix_row(G->logarithms, place), G->width);
}

/* After a vain attempt a random place is added, so that every class of the image is reached. */
bool relation_log(fmpz *logarithm, const ideal *a, slong attempts, const relation_group *G,
                  omf_context *ctx)
{
    const factor_base *S = &G->base;
    ideal moved = {0}, step = {0};
    smooth_divisor opposite = {0};
    uint64_t state = 0;
    bool found = false;
    ideal_set(&moved, a, S->R);
    _fmpz_vec_zero(logarithm, G->width);
    for (slong i = 0; i < attempts && !found && ctx_ok(ctx); i++) {
        slong place = random_below(&state, S->places.count);
        if (i > 0 && ideal_of_place(&step, S->places.items[place], S->R, ctx)) {
            class_add(&moved, &moved, &step, S->R);
            subtract_place(logarithm, place, G);
        }
        found = find_smooth(&opposite, &moved, -1, next_random(&state),
                            PATIENCE * S->plan.pencils / 4, S, ctx);
    }
    for (slong i = 0; i < opposite.count; i++)
        subtract_place(logarithm, opposite.items[i], G);
    flint_free(opposite.items);
    ideal_clear(&moved);
    ideal_clear(&step);
    return found && ctx_ok(ctx);
}
