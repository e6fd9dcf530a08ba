#include "jacobian/steps.h"

#include "base/ratio.h"

enum {
    LEAST_ROUND = 128,
    STRETCH = 4096, /* steps in one task, which begins with a multiple */
    ROUND = 64 * STRETCH
};

typedef struct {
    const ideal *origin;
    const grid *points;
    slong first, end, stretch;
    uint64_t *hashes;
    const affine_ring *R;
} walk;

slong grid_size(const grid *G)
{
    slong size = 1;
    for (slong i = 0; i < G->axes; i++)
        size *= G->counts[i];
    return size;
}

/* origin may be NULL. */
static bool grid_point(ideal *r, const ideal *origin, const grid *G, slong number,
                       const affine_ring *R, omf_context *ctx)
{
    fmpz *digits = _fmpz_vec_init(G->axes + 1);
    for (slong i = 0; i < G->axes; number /= G->counts[i++])
        fmpz_set_si(digits + i, number % G->counts[i]);
    if (class_combination(r, digits, G->steps, G->axes, R, ctx) && origin != NULL)
        class_add(r, r, origin, R);
    _fmpz_vec_clear(digits, G->axes + 1);
    return ctx_ok(ctx);
}

/* A digit that runs over is back at zero by itself. */
static void advance(ideal *point, slong next, const grid *G, const affine_ring *R)
{
    for (slong i = 0; i < G->axes; next /= G->counts[i++]) {
        class_add(point, point, G->steps + i, R);
        if (next % G->counts[i] != 0)
            return;
    }
}

static void hash_stretch(void *data, slong i, omf_context *worker)
{
    const walk *w = data;
    slong number = w->first + i * w->stretch, end = FLINT_MIN(number + w->stretch, w->end);
    ideal point = {0};
    grid_point(&point, w->origin, w->points, number, w->R, worker);
    while (ctx_poll(worker, "baby and giant steps", number, grid_size(w->points))) {
        w->hashes[number - w->first] = ideal_hash(&point, w->R);
        if (++number == end)
            break;
        advance(&point, number, w->points, w->R);
    }
    ideal_clear(&point);
}

/* The hashes of the next round, for flint_free; *end is moved to where it ends. */
static uint64_t *hash_round(const ideal *origin, const grid *G, slong first, slong *end,
                            const affine_ring *R, omf_context *ctx)
{
    *end = FLINT_MIN(*end, first + ROUND);
    slong stretch = ceil_div(*end - first, ctx->threads);
    stretch = FLINT_MIN(FLINT_MAX(stretch, LEAST_ROUND), STRETCH);
    walk w = {origin, G, first, *end, stretch, NEW(uint64_t, *end - first), R};
    parallel_for(ctx, "baby and giant steps", ceil_div(*end - first, stretch), hash_stretch, &w);
    return w.hashes;
}

slong baby_room(const omf_context *ctx)
{
    return FLINT_MAX(ctx->limits[LIMIT_SIZE] / 6, 2);
}

static bool is_zero_at(slong number, const grid *G, const affine_ring *R, omf_context *ctx)
{
    ideal point = {0};
    bool zero = grid_point(&point, NULL, G, number, R, ctx) && class_is_zero(&point);
    ideal_clear(&point);
    return zero;
}

bool baby_table_init(baby_table *T, const grid *points, const affine_ring *R, omf_context *ctx)
{
    slong size = grid_size(points), slots = WORD(1) << FLINT_BIT_COUNT((ulong)(size + size / 3));
    uint64_t zero = 0;
    *T = (baby_table){*points, NEW(struct baby, slots), (uint64_t)slots - 1, 0};
    for (slong number = 0; number < size && T->period == 0 && ctx_ok(ctx);) {
        slong first = number, end = FLINT_MIN(size, 8 * first + LEAST_ROUND);
        uint64_t *hashes = hash_round(NULL, points, first, &end, R, ctx);
        for (; number < end && T->period == 0 && ctx_ok(ctx); number++) {
            uint64_t hash = hashes[number - first], slot = hash & T->mask;
            zero = number == 0 ? hash : zero;
            if (number > 0 && hash == zero && is_zero_at(number, points, R, ctx))
                T->period = number;
            while (T->slots[slot].number != 0)
                slot = (slot + 1) & T->mask;
            T->slots[slot] = (struct baby){hash, number + 1};
        }
        flint_free(hashes);
    }
    return ctx_ok(ctx);
}

void baby_table_clear(baby_table *T)
{
    flint_free(T->slots);
    *T = (baby_table){0};
}

static bool is_meeting(const meeting *m, const ideal *origin, const grid *giants,
                       const baby_table *T, const affine_ring *R, omf_context *ctx)
{
    ideal giant = {0}, baby = {0};
    bool equal = grid_point(&giant, origin, giants, m->giant, R, ctx) &&
                 grid_point(&baby, NULL, &T->points, m->baby, R, ctx) &&
                 ideal_compare(&giant, &baby, R) == 0;
    ideal_clear(&giant);
    ideal_clear(&baby);
    return equal;
}

/* Rounds grow with the steps taken, so that little is wasted past the meeting. */
bool find_meeting(meeting *found, const ideal *origin, const grid *giants, slong first, slong end,
                  const baby_table *T, const affine_ring *R, omf_context *ctx)
{
    bool met = false;
    while (first < end && !met && ctx_ok(ctx)) {
        slong stop = FLINT_MIN(end, first + LEAST_ROUND + first / 4);
        uint64_t *hashes = hash_round(origin, giants, first, &stop, R, ctx);
        for (slong i = 0; i < stop - first && !met && ctx_ok(ctx); i++) {
            for (uint64_t slot = hashes[i] & T->mask; T->slots[slot].number != 0 && !met;
                 slot = (slot + 1) & T->mask) {
                *found = (meeting){first + i, T->slots[slot].number - 1};
                met = T->slots[slot].hash == hashes[i] &&
                      is_meeting(found, origin, giants, T, R, ctx);
            }
        }
        flint_free(hashes);
        first = stop;
    }
    return met;
}

/* -(start + k stride) a = j a, for k = 0, 1, ... on one side and k = 0, -1, ... on the other. */
static void search_both_sides(fmpz_t t, const fmpz_t start, slong counts[2], const ideal *a,
                              const baby_table *T, const affine_ring *R, omf_context *ctx)
{
    slong stride = grid_size(&T->points), longer = FLINT_MAX(counts[0], counts[1]);
    ideal origin = {0}, steps[2] = {{0}, {0}};
    meeting m;
    fmpz_neg(t, start);
    class_multiple(&origin, t, a, R, ctx);
    fmpz_set_si(t, stride);
    class_multiple(steps + 1, t, a, R, ctx);
    class_negate(steps, NULL, steps + 1, R);
    fmpz_zero(t);
    for (slong first = 0, end; first < longer && fmpz_is_zero(t) && ctx_ok(ctx); first = end) {
        end = first + LEAST_ROUND + first / 4;
        for (int side = 0; side < 2 && fmpz_is_zero(t); side++) {
            grid giants = {steps + side, counts + side, 1};
            if (find_meeting(&m, &origin, &giants, first, FLINT_MIN(end, counts[side]), T, R,
                             ctx)) {
                fmpz_set_si(t, side == 0 ? m.giant : -m.giant);
                fmpz_mul_si(t, t, stride);
                fmpz_add(t, t, start);
                fmpz_add_si(t, t, m.baby);
            }
        }
    }
    ideal_clear(&origin);
    ideal_clear(steps);
    ideal_clear(steps + 1);
}

/* The number of giant steps that go from a to b; *rest is what remains of the distance. */
static slong strides_between(slong *rest, const fmpz_t a, const fmpz_t b, slong stride,
                             omf_context *ctx)
{
    fmpz_t distance;
    fmpz_init(distance);
    fmpz_sub(distance, b, a);
    *rest = (slong)fmpz_fdiv_ui(distance, (ulong)stride);
    fmpz_fdiv_q_si(distance, distance, stride);
    bool fits = ctx_within(ctx, LIMIT_SEARCH, fmpz_get_d(distance), "the number of giant steps");
    slong count = fits ? fmpz_get_si(distance) + 1 : 0;
    fmpz_clear(distance);
    return count;
}

bool find_annihilator(fmpz_t t, const ideal *a, const interval *within, const affine_ring *R,
                      omf_context *ctx)
{
    slong stride = (slong)fmin(sqrt(1.6 * within->error) + 1, (double)baby_room(ctx));
    slong counts[2], rest;
    baby_table T = {0};
    fmpz_t start;
    fmpz_init(start);
    counts[1] = strides_between(&rest, within->low, within->centre, stride, ctx);
    fmpz_sub_si(start, within->centre, rest);
    counts[0] = strides_between(&rest, start, within->high, stride, ctx);
    if (ctx_ok(ctx))
        baby_table_init(&T, &(grid){a, &stride, 1}, R, ctx);
    fmpz_set_si(t, T.period);
    if (ctx_ok(ctx) && T.period == 0)
        search_both_sides(t, start, counts, a, &T, R, ctx);
    baby_table_clear(&T);
    fmpz_clear(start);
    return ctx_ok(ctx);
}
