/* Choosing a factor base, and tabulating the monomials on it. */
#include "jacobian/factor_base.h"

#include "curve/census.h"

enum {
    GREATEST_FIELD = 1 << 16,
    GREATEST_SIZE = 6000,
    SPARE_RELATIONS = 64 /* so many times more must exist than are needed */
};

/* Of the first `size` places: how many have each degree over F_Q. Returns the greatest degree. */
static slong count_by_degree(double *counts, slong room, slong size, const class_bounds *B)
{
    double left = (double)size;
    slong degree = 0;
    while (left > 0 && degree + 1 < room) {
        degree++;
        counts[degree] = fmin(left, floor(places_of_degree(B, degree)));
        left -= counts[degree];
    }
    return degree;
}

/* The number of sets of places of each total degree, if only this share of the places is there. */
static void count_sets(double *sets, slong length, const double *counts, slong top, double share)
{
    for (slong e = 0; e < length; e++)
        sets[e] = e == 0;
    for (slong d = 1; d <= top; d++) {
        for (slong e = length - 1; e >= d; e--) {
            double ways = 1;
            for (slong k = 1; k * d <= e && (double)(k - 1) < counts[d]; k++) {
                ways *= share * (counts[d] - (double)(k - 1)) / (double)k;
                sets[e] += ways * sets[e - k * d];
            }
        }
    }
}

/* A class holds about 1/h of the sets of any degree. Degrees are over F_Q here. */
static sieve_plan plan_of_size(slong size, const class_bounds *B, const affine_ring *R)
{
    slong g = R->curve->genus, k = R->curve->constant_degree, step = R->base_degree / k;
    slong length = 8 * (g + step) + 16, e = step * ceil_div(2 * g + 2 * step, step);
    double *counts = NEW(double, 2 * length), *sets = counts + length, total = 0;
    double h = fmpz_get_d(B->centre), n = (double)size;
    slong top = count_by_degree(counts, length, size, B);
    for (slong d = 1; d <= top; d++)
        total += (double)d * counts[d];
    count_sets(sets, length, counts, top, 1);
    while (e + step < length && !(fmin(sets[e], sets[e + step]) >= SPARE_RELATIONS * n * h))
        e += step;
    sieve_plan plan = {size, e / step, .cost = INFINITY};
    if (e + step < length && 2.0 * (double)(e + step) <= total) {
        double columns = (double)k * total, dimension = (double)(k * (e - g + 1));
        count_sets(sets, length, counts, top, pow(1 - (double)(e - g) / total, 2));
        plan.pencils = 1 + h / sets[g + (k == 1)];
        plan.relation_cost = plan.pencils * (600 + 10 * n + 16 * columns) +
                             dimension * (dimension + (double)g) * columns;
        plan.cost =
            n * (plan.relation_cost + 4000 * (double)(R->n + 8) + n * (3000 + n * (8 + n / 100))) +
            2e4 * places_of_degree(B, top);
    }
    flint_free(counts);
    return plan;
}

sieve_plan plan_sieve(slong least_size, const class_bounds *B, const affine_ring *R)
{
    sieve_plan best = {.cost = INFINITY};
    if (R->F->words > 1 || fmpz_cmp_ui(R->F->q, GREATEST_FIELD) > 0 || R->curve->genus == 0 ||
        fmpz_bits(B->centre) > 900)
        return best;
    for (slong size = FLINT_MAX(least_size, 16); size <= GREATEST_SIZE; size += size / 6) {
        sieve_plan plan = plan_of_size(size, B, R);
        if (plan.cost < best.cost)
            best = plan;
        else if (plan.cost > 4 * best.cost)
            break;
    }
    return best;
}

static bool choose_places(factor_base *S, omf_context *ctx)
{
    curve *C = S->R->curve;
    for (slong d = C->constant_degree; S->places.count < S->plan.size && ctx_ok(ctx);
         d += C->constant_degree) {
        place_list all = {0};
        list_places(&all, C, d, ctx);
        for (slong i = 0; i < all.count && S->places.count < S->plan.size; i++)
            if (all.items[i] != S->R->base)
                *APPEND(omf_place *, S->places.items, S->places.count) = all.items[i];
        flint_free((void *)all.items);
    }
    return ctx_ok(ctx);
}

/* The rows leave room for the next pole order, and for the zeros of a reduced ideal. */
static bool tabulate(factor_base *S, omf_context *ctx)
{
    const affine_ring *R = S->R;
    slong size = S->places.count, columns = S->starts[size];
    slong rows = (S->plan.order + 4) * R->base_degree + R->curve->genus * R->curve->constant_degree;
    if (!ctx_within(ctx, LIMIT_SIZE, (double)rows * (double)columns, "the factor base"))
        return false;
    fmatrix_init(&S->values, rows, columns, R->F);
    for (slong i = 0; i < size && ctx_poll(ctx, "factor base", i, size); i++) {
        fmatrix own;
        affine_values(&own, rows, S->places.items[i], R, ctx);
        for (slong j = 0; j < rows; j++)
            memcpy(fmatrix_at(&S->values, j, S->starts[i], R->F), fmatrix_at(&own, j, 0, R->F),
                   (size_t)own.columns * sizeof(ulong));
        fmatrix_clear(&own);
    }
    return ctx_ok(ctx);
}

bool factor_base_init(factor_base *S, const sieve_plan *plan, const affine_ring *R,
                      omf_context *ctx)
{
    const ffield *F = R->F;
    *S = (factor_base){R, *plan, .inverses = NEW(ulong, (slong)F->small_q)};
    for (ulong c = 1; c < F->small_q; c++)
        F->op.inv(S->inverses + c, &c, F);
    if (!choose_places(S, ctx))
        return false;
    S->starts = NEW(slong, S->places.count + 1);
    for (slong i = 0; i < S->places.count; i++)
        S->starts[i + 1] = S->starts[i] + place_degree(S->places.items[i]);
    return tabulate(S, ctx);
}

void factor_base_clear(factor_base *S)
{
    flint_free((void *)S->places.items);
    flint_free(S->starts);
    flint_free(S->inverses);
    fmatrix_clear(&S->values);
}
