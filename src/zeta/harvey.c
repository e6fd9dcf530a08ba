/* The traces of psi, by first returns.
 *
 * Division by f writes any h/f^k with h inside k N as a sum of h_l/f^(l + 1), where h_l lies inside
 * (l + 1) N and not inside l N. Call l the level. With m = ceil((l + 1)/p) and expansion_weights,
 *
 *     psi(h_l/f^(l + 1)) = sum_k w_k psi(h_l f^(p (m + k) - l - 1))/f^(m + k),
 *
 * and the part of this at level m - 1 + r is divisible by p^r. So psi keeps the module V, the sum
 * of the p^l (level l), and takes its part above level 0 into p V. Therefore the terms of the trace
 * of psi^n that never visit level 0 are divisible by p^n, and we drop them. The others are made of
 * excursions from level 0, and each step of an excursion after the first gains a digit. So psi is
 * applied to the few vectors of level 0, a few times, and the large matrix is never formed. */
#include "zeta/harvey.h"

#include "zeta/powers.h"

enum {
    MOST_VECTORS = 32, /* that make their excursions together */
    VECTOR_LANES = 4,
    SOURCES = 128 /* monomials that stay in the cache while all targets pass */
};

typedef struct {
    const toric_equation *T;
    galois_ring W;
    slong digits, steps;
    ulong *negated;      /* the coefficients of -f */
    power_table *powers; /* by pole order, from 1 */
    exponent *points;    /* inside digits N, by level and then by rows */
    slong *starts;       /* of the levels among them */
    slong width;         /* vectors in a task */
    fmatrix *returns;    /* by steps - 1: psi^steps, from level 0 to its first return there */
} harvey;

/* Vectors are side by side, so a monomial has a row of width coefficients. */
typedef struct {
    const harvey *S;
    ulong *state;     /* by point */
    ulong *numerator; /* a rectangle of monomials, with margins */
    slong columns;
    ulong *weights; /* by level, and then k */
    ulong *scaled, *gathered;
} excursion;

static slong first_order(slong level, ulong p)
{
    return level / (slong)p + 1;
}

/* The number of levels that contribute to the pole order s. */
static slong levels_reaching(slong s, slong digits, ulong p)
{
    slong l = 0;
    while (l < digits && first_order(l, p) <= s && s < first_order(l, p) + digits - l)
        l++;
    return l;
}

static double step_products(const toric_equation *T, slong budget, bool first, ulong p)
{
    double products = 0;
    for (slong s = 1; s <= budget; s++) {
        slong levels = first ? 1 : levels_reaching(s, budget, p);
        double sources = toric_interior(T, levels) - (first ? 0 : toric_interior(T, 1));
        products += toric_interior(T, s) * (fmax(sources, 0) + 2 * (double)T->count);
    }
    return products;
}

double harvey_cost(const toric_equation *T, slong last, slong digits)
{
    const ffield *F = T->F;
    ulong p = F->mod.n;
    if (p == 0 || p >> 24 != 0 || digits > 4 * FLINT_BITS ||
        !galois_ring_exists(F, power_table_digits(T, digits, digits, p)))
        return INFINITY;
    double term = galois_term_cost(F, digits), terms = (double)T->count + 8, cost = 3e5;
    double base = toric_interior(T, 1), products = step_products(T, digits, true, p);
    for (slong s = 1; s <= digits; s++) {
        power_table P;
        double e = (double)p * (double)s, lifted = (double)T->twice_area / 2 * e * e;
        slong levels = levels_reaching(s, digits, p);
        cost += lifted * terms * (galois_term_cost(F, power_table_digits(T, s, digits, p)) + 0.5);
        cost += power_table_plan(&P, T, s, levels, p) * (terms * (term + 0.5) / 5 + 10);
        products += s > 1 && digits - s + 2 <= last * F->degree ? step_products(T, s, false, p) : 0;
    }
    return cost + products * (base * term + 2 * ceil(base / MOST_VECTORS)) +
           (double)(last * F->degree * digits) * base * base * base * term;
}

double harvey_size(const toric_equation *T, slong digits)
{
    const ffield *F = T->F;
    double base = toric_interior(T, 1), lambda = (double)digits;
    double entries = 6 * toric_interior(T, digits) * fmin(base, MOST_VECTORS);
    for (slong s = 1; s <= digits; s++) {
        power_table P;
        entries += power_table_plan(&P, T, s, levels_reaching(s, digits, F->mod.n), F->mod.n);
    }
    entries += 2 * lambda * base * base;
    return entries * (double)F->degree * ceil(lambda * log2((double)F->mod.n) / FLINT_BITS);
}

static ulong *numerator_at(const excursion *X, exponent v)
{
    const toric_equation *T = X->S->T;
    slong column = v.x - X->S->digits * T->columns.low + T->columns.high;
    return FF_AT(X->numerator, ((v.y + T->height) * X->columns + column) * X->S->width, X->S->W.R);
}

/* Adds the part of psi's image with the pole order s that comes from some points of one level. */
static void add_images(excursion *X, slong s, slong level, slong first, slong count)
{
    const harvey *S = X->S;
    const ffield *R = S->W.R;
    const power_table *P = S->powers + s;
    slong offsets[SOURCES], k = s - first_order(level, S->W.p);
    for (slong i = 0; i < count; i++)
        offsets[i] = power_table_offset(P, S->points[first + i]);
    R->op.vec_scale(X->scaled, FF_AT(X->state, first * S->width, R), count * S->width,
                    FF_AT(X->weights, level * S->digits + k, R), R);
    FOR_EACH (exponent, v, S->points, S->starts[s]) {
        const ulong *base = FF_AT(P->tables[level], power_table_base(P, *v), R);
        if (R->words == 1)
            for (slong i = 0; i < count; i++)
                X->gathered[i] = base[-offsets[i]];
        else
            for (slong i = 0; i < count; i++)
                ff_set(FF_AT(X->gathered, i, R), FF_AT(base, -offsets[i], R), R);
        slong low = 0, high = count;
        while (low < high && ff_is_zero(FF_AT(X->gathered, low, R), R))
            low++;
        while (low < high && ff_is_zero(FF_AT(X->gathered, high - 1, R), R))
            high--;
        if (low < high)
            R->op.vec_addmul_rows(numerator_at(X, *v), FF_AT(X->scaled, low * S->width, R),
                                  S->width, high - low, S->width, FF_AT(X->gathered, low, R), R);
    }
}

/* Divides the numerator of pole order s by f, from the origin up. The remainder leaves for
 * its level of the next state, and the quotient stays. */
static void divide_numerator(ulong *next, excursion *X, slong s)
{
    const harvey *S = X->S;
    const toric_equation *T = S->T;
    const ffield *R = S->W.R;
    size_t bytes = (size_t)(S->width * R->words) * sizeof(ulong);
    slong *offsets = NEW(slong, T->count), point = S->starts[s - 1];
    for (slong t = 0; t < T->count; t++)
        offsets[t] = -(T->exponents[t].y * X->columns + T->exponents[t].x) * S->width;
    for (slong y = 1; y < s * T->height; y++) {
        span row = toric_row(T, s, y, true);
        if (s > 1 && span_length(row) > 0) {
            ulong *start = numerator_at(X, (exponent){row.low, y});
            add_shifted(start, span_length(row) * S->width, start, offsets, S->negated, T->count,
                        R);
        }
        for (; point < S->starts[s] && S->points[point].y == y; point++) {
            memcpy(FF_AT(next, point * S->width, R), numerator_at(X, S->points[point]), bytes);
            memset(numerator_at(X, S->points[point]), 0, bytes);
        }
    }
    flint_free(offsets);
}

/* Applies psi to the levels from low to below high, where level l counts modulo p^(budget - l). */
static void apply_psi(excursion *X, slong low, slong high, slong budget, omf_context *ctx)
{
    const harvey *S = X->S;
    const ffield *R = S->W.R;
    ulong p = S->W.p;
    slong top = low == 0 ? budget : budget - 1;
    ulong *next = ff_vec_new(S->starts[top] * S->width, R);
    galois_untwist(X->state, S->starts[high] * S->width, &S->W);
    for (slong l = low; l < high; l++)
        expansion_weights(FF_AT(X->weights, l * S->digits, R), (ratio){first_order(l, p), 1},
                          budget - l, R);
    for (slong s = top; s >= 1 && ctx_ok(ctx); s--) {
        for (slong l = low; l < FLINT_MIN(high, levels_reaching(s, budget, p)); l++)
            for (slong i = S->starts[l];
                 i < S->starts[l + 1] && ctx_poll(ctx, "Frobenius", S->digits - top, S->digits);
                 i += SOURCES)
                add_images(X, s, l, i, FLINT_MIN(SOURCES, S->starts[l + 1] - i));
        divide_numerator(next, X, s);
    }
    flint_free(X->state);
    X->state = next;
}

static void make_excursions(void *data, slong task, omf_context *worker)
{
    const harvey *S = data;
    const toric_equation *T = S->T;
    const ffield *R = S->W.R;
    slong base = S->starts[1], first = task * S->width, count = FLINT_MIN(S->width, base - first);
    excursion X = {.S = S, .columns = (S->digits + 1) * span_length(T->columns)};
    X.state = ff_vec_new(base * S->width, R);
    X.numerator = ff_vec_new((S->digits + 1) * T->height * X.columns * S->width, R);
    X.weights = ff_vec_new(S->digits * S->digits, R);
    X.scaled = ff_vec_new(SOURCES * S->width, R);
    X.gathered = ff_vec_new(SOURCES, R);
    for (slong i = 0; i < count; i++)
        ff_one(FF_AT(X.state, (first + i) * S->width + i, R), R);
    for (slong step = 0; step < S->steps && ctx_ok(worker); step++) {
        slong budget = step == 0 ? S->digits : S->digits - step + 1;
        apply_psi(&X, step > 0, step == 0 ? 1 : budget, budget, worker);
        for (slong i = 0; i < base; i++)
            memcpy(fmatrix_at(S->returns + step, i, first, R), FF_AT(X.state, i * S->width, R),
                   (size_t)(count * R->words) * sizeof(ulong));
    }
    flint_free(X.state);
    flint_free(X.numerator);
    flint_free(X.weights);
    flint_free(X.scaled);
    flint_free(X.gathered);
}

/* A closed walk is cut where the excursion that holds its first place begins. If that has j steps,
 * there are j such places, whose terms are conjugate. recent[j - 1] is the walks that follow it. */
static void closed_walks(fmpz_t trace, const fmatrix *recent, const harvey *S)
{
    const ffield *R = S->W.R;
    ulong *tails = ff_vec_new(S->steps + 2, R), *sum = FF_AT(tails, S->steps + 1, R);
    for (slong j = S->steps - 1; j >= 0; j--) {
        square_trace_of_product(FF_AT(tails, j, R), S->returns + j, recent + j, R);
        R->op.add(FF_AT(tails, j, R), FF_AT(tails, j, R), FF_AT(tails, j + 1, R), R);
    }
    for (slong i = 0; i < S->steps; i++) {
        galois_untwist(sum, 1, &S->W);
        R->op.add(sum, sum, FF_AT(tails, i, R), R);
    }
    constant_coordinate(trace, sum, R);
    flint_free(tails);
}

/* The walks of n steps from level 0 to level 0 are P_n = sum_j returns_j sigma^(-j)(P_(n - j)). */
static void sum_walks(fmpz *traces, slong last, const harvey *S, omf_context *ctx)
{
    const ffield *R = S->W.R;
    slong size = S->starts[1], length = last * R->degree;
    fmatrix *recent = squares_new(S->steps, size, false, R);
    for (slong i = 0; i < size; i++)
        ff_one(fmatrix_at(recent, i, i, R), R);
    for (slong n = 1; n <= length && ctx_poll(ctx, "traces", n, length); n++) {
        FOR_EACH (fmatrix, A, recent, S->steps)
            galois_untwist(A->entries, size * size, &S->W);
        if (n % R->degree == 0)
            closed_walks(traces + n / R->degree, recent, S);
        fmatrix walks;
        fmatrix_init(&walks, size, size, R);
        for (slong j = 0; n < length && j < FLINT_MIN(n, S->steps); j++)
            square_addmul(&walks, S->returns + j, recent + j, R);
        fmatrix_clear(recent + S->steps - 1);
        memmove(recent + 1, recent, (size_t)(S->steps - 1) * sizeof *recent);
        recent[0] = walks;
    }
    squares_free(recent, S->steps);
}

static void list_points(harvey *S)
{
    const toric_equation *T = S->T;
    slong count = 0;
    S->starts = NEW(slong, S->digits + 1);
    for (slong l = 0; l < S->digits; S->starts[++l] = count)
        for (slong y = 1; y < (l + 1) * T->height; y++) {
            span row = toric_row(T, l + 1, y, true), inner = toric_row(T, l, y, true);
            for (slong x = row.low; x <= row.high; x++)
                if (x < inner.low || x > inner.high)
                    *APPEND(exponent, S->points, count) = (exponent){x, y};
        }
}

static void fill_table(void *data, slong task, omf_context *worker)
{
    harvey *S = data;
    slong s = S->digits - task;
    power_table_plan(S->powers + s, S->T, s, levels_reaching(s, S->digits, S->W.p), S->W.p);
    power_table_fill(S->powers + s, S->T, &S->W, worker);
}

static void harvey_init(harvey *S, const toric_equation *T, slong last, slong digits)
{
    *S = (harvey){.T = T, .digits = digits, .steps = FLINT_MIN(digits, last * T->F->degree)};
    galois_ring_init(&S->W, T->F, digits);
    const ffield *R = S->W.R;
    S->negated = ff_vec_new(T->count, R);
    galois_convert(S->negated, R, T->c, T->F, T->count);
    for (slong t = 0; t < T->count; t++)
        R->op.neg(FF_AT(S->negated, t, R), FF_AT(S->negated, t, R), R);
    S->powers = NEW(power_table, digits + 1);
    list_points(S);
    slong base = S->starts[1];
    S->width = base <= MOST_VECTORS ? base : MOST_VECTORS / 2;
    if (R->representation == FF_SMALL_PRIME)
        S->width = VECTOR_LANES * ceil_div(S->width, VECTOR_LANES);
    S->returns = squares_new(S->steps, base, false, R);
}

static void harvey_clear(harvey *S)
{
    FOR_EACH (power_table, P, S->powers, S->digits + 1)
        power_table_clear(P);
    flint_free(S->powers);
    flint_free(S->negated);
    flint_free(S->points);
    flint_free(S->starts);
    squares_free(S->returns, S->steps);
    galois_ring_clear(&S->W);
}

bool harvey_traces(fmpz *traces, slong last, const toric_equation *T, slong digits,
                   omf_context *ctx)
{
    harvey S;
    double work = harvey_cost(T, last, digits);
    harvey_init(&S, T, last, digits);
    if (parallel_for_work(ctx, "powers", digits, work, fill_table, &S) &&
        parallel_for_work(ctx, "Frobenius", ceil_div(S.starts[1], S.width), work, make_excursions,
                          &S))
        sum_walks(traces, last, &S, ctx);
    harvey_clear(&S);
    return ctx_ok(ctx);
}
