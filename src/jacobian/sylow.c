#include "jacobian/sylow.h"

#include "base/ratio.h"

sylow_bases *sylow_bases_new(const affine_ring *R, const fmpz_t bound, double allowance)
{
    sylow_bases *H = NEW(sylow_bases, 1);
    *H = (sylow_bases){R, .allowance = allowance};
    fmpz_one(H->order);
    fmpz_set(H->bound, bound);
    return H;
}

static void forget_table(sylow *S)
{
    baby_table_clear(&S->babies);
    ideal_array_free(S->steps, S->steps != NULL ? S->rank + 1 : 0);
    flint_free(S->counts);
    S->steps = NULL;
    S->counts = NULL;
}

void sylow_bases_free(sylow_bases *H)
{
    if (H == NULL)
        return;
    FOR_EACH (sylow, S, H->parts, H->count) {
        forget_table(S);
        ideal_array_free(S->basis, S->rank);
        ideal_array_free(S->socle, S->rank);
        flint_free(S->exponents);
        fmpz_clear(S->prime);
    }
    flint_free(H->parts);
    fmpz_clear(H->order);
    fmpz_clear(H->bound);
    flint_free(H);
}

slong sylow_bases_width(const sylow_bases *H)
{
    slong width = 0;
    FOR_EACH (const sylow, S, H->parts, H->count)
        width += S->rank;
    return width;
}

/* The first coordinates of the socle, and part of the next, go to the baby steps. The giant steps
 * go backwards along the others, and last along the rest of that one. */
static bool make_table(sylow *S, sylow_bases *H, omf_context *ctx)
{
    double prime = fmpz_get_d(S->prime), size = pow(prime, (double)S->rank);
    double babies = fmin(sqrt(size), (double)baby_room(ctx));
    double cost = (babies + size / babies) * class_addition_cost(H->R);
    if (cost > H->allowance) {
        H->needed = cost;
        return false;
    }
    slong whole = FLINT_MIN((slong)(log(babies) / log(prime) + 1e-9), S->rank - 1), r = S->rank;
    slong part = FLINT_MAX((slong)(babies / pow(prime, (double)whole)), 1);
    fmpz_t k;
    fmpz_init(k);
    S->steps = NEW(ideal, r + 1);
    S->counts = NEW(slong, r + 1);
    for (slong i = 0; i < r; i++) {
        S->counts[i] = i == whole ? part : fmpz_get_si(S->prime);
        fmpz_set_si(k, i <= whole ? 1 : -1);
        class_multiple(S->steps + i, k, S->socle + i, H->R, ctx);
    }
    fmpz_cdiv_q_si(k, S->prime, part);
    S->counts[r] = fmpz_get_si(k);
    fmpz_set_si(k, -part);
    class_multiple(S->steps + r, k, S->socle + whole, H->R, ctx);
    S->giants = (grid){S->steps + whole + 1, S->counts + whole + 1, r - whole};
    if (!baby_table_init(&S->babies, &(grid){S->steps, S->counts, whole + 1}, H->R, ctx))
        forget_table(S);
    fmpz_clear(k);
    return ctx_ok(ctx);
}

/* Whether the socle spans a class of prime order, and if so its coordinates. */
static bool socle_log(fmpz *c, sylow *S, const ideal *a, sylow_bases *H, omf_context *ctx)
{
    meeting m;
    if (S->rank == 0 || (S->steps == NULL && !make_table(S, H, ctx)) ||
        !find_meeting(&m, a, &S->giants, 0, grid_size(&S->giants), &S->babies, H->R, ctx))
        return false;
    slong whole = S->babies.points.axes - 1;
    for (slong i = 0; i < S->rank; i++) {
        slong *number = i <= whole ? &m.baby : &m.giant;
        fmpz_set_si(c + i, *number % S->counts[i]);
        *number /= S->counts[i];
    }
    fmpz_t stride = {0};
    fmpz_set_si(stride, S->counts[whole]);
    fmpz_addmul_ui(c + whole, stride, (ulong)m.giant);
    fmpz_mod(c + whole, c + whole, S->prime);
    fmpz_clear(stride);
    return true;
}

/* For a class whose order is a power of the prime: that exponent, and its last nonzero multiple. */
static slong descend(ideal *last, const ideal *a, const fmpz_t prime, const affine_ring *R,
                     omf_context *ctx)
{
    ideal next = {0};
    slong exponent = 0;
    for (ideal_set(&next, a, R); !class_is_zero(&next) && ctx_ok(ctx); exponent++) {
        ideal_set(last, &next, R);
        class_multiple(&next, prime, last, R, ctx);
    }
    ideal_clear(&next);
    return exponent;
}

/* What is left of a class when the basis can take no more off its order. */
typedef struct {
    ideal socle;
    slong exponent; /* 0 if nothing is left */
    slong blocker;  /* a member of lower order that its socle involves; the rank if that is new */
} remainder_class;

/* Takes members of the basis off the class, and adds their numbers to the logarithm. */
static void strip(remainder_class *left, ideal *a, fmpz *logarithm, sylow *S, sylow_bases *H,
                  omf_context *ctx)
{
    fmpz *c = _fmpz_vec_init(S->rank + 1), *power = c + S->rank;
    ideal part = {0};
    left->blocker = S->rank;
    while ((left->exponent = descend(&left->socle, a, S->prime, H->R, ctx)) > 0 &&
           socle_log(c, S, &left->socle, H, ctx)) {
        for (slong i = 0, least = left->exponent; i < S->rank; i++) {
            if (!fmpz_is_zero(c + i) && S->exponents[i] < least)
                least = S->exponents[left->blocker = i];
            fmpz_pow_ui(power, S->prime, (ulong)FLINT_MAX(S->exponents[i] - left->exponent, 0));
            fmpz_mul(c + i, c + i, power);
        }
        if (left->blocker < S->rank || !class_combination(&part, c, S->basis, S->rank, H->R, ctx))
            break;
        class_sub(a, a, &part, H->R);
        if (logarithm != NULL)
            _fmpz_vec_add(logarithm, logarithm, c, S->rank);
    }
    ideal_clear(&part);
    _fmpz_vec_clear(c, S->rank + 1);
}

/* The order of H divides the class number, which the bound may leave no room to hold more. */
static bool is_full(const sylow *S, const sylow_bases *H)
{
    fmpz_t larger;
    fmpz_init(larger);
    fmpz_mul(larger, H->order, S->prime);
    bool full = fmpz_cmp(larger, H->bound) > 0;
    fmpz_clear(larger);
    return full;
}

static void swap_ideals(ideal *a, ideal *b)
{
    ideal t = *a;
    *a = *b;
    *b = t;
}

/* What is left joins the basis, or takes the place of the blocker, which is then inserted anew. */
static void insert(sylow *S, ideal *a, sylow_bases *H, omf_context *ctx)
{
    remainder_class left = {0};
    while (!class_is_zero(a) && !is_full(S, H)) {
        strip(&left, a, NULL, S, H, ctx);
        if (!ctx_ok(ctx) || H->needed > 0 || left.exponent == 0)
            break;
        forget_table(S);
        if (left.blocker == S->rank) {
            slong bases = S->rank, socles = S->rank;
            ideal_one(APPEND(ideal, S->basis, bases), H->R);
            (void)APPEND(ideal, S->socle, socles);
            (void)APPEND(slong, S->exponents, S->rank);
        }
        for (; S->exponents[left.blocker] < left.exponent; S->exponents[left.blocker]++)
            fmpz_mul(H->order, H->order, S->prime);
        swap_ideals(a, S->basis + left.blocker);
        swap_ideals(&left.socle, S->socle + left.blocker);
    }
    ideal_clear(&left.socle);
}

/* The parts are kept by rising primes. */
static sylow *part_at(sylow_bases *H, const fmpz_t prime)
{
    slong i = 0;
    while (i < H->count && fmpz_cmp(H->parts[i].prime, prime) < 0)
        i++;
    if (i == H->count || !fmpz_equal(H->parts[i].prime, prime)) {
        (void)APPEND(sylow, H->parts, H->count);
        memmove(H->parts + i + 1, H->parts + i, (size_t)(H->count - 1 - i) * sizeof(sylow));
        H->parts[i] = (sylow){0};
        fmpz_set(H->parts[i].prime, prime);
    }
    return H->parts + i;
}

/* The component of a at this prime, which does not depend on the annihilator. */
static bool project(ideal *r, const ideal *a, const fmpz_t prime, const fmpz_t annihilator,
                    const affine_ring *R, omf_context *ctx)
{
    fmpz *k = _fmpz_vec_init(2), *power = k + 1;
    fmpz_pow_ui(power, prime, (ulong)fmpz_remove(k, annihilator, prime));
    fmpz_invmod(power, k, power);
    fmpz_mul(k, k, power);
    class_multiple(r, k, a, R, ctx);
    _fmpz_vec_clear(k, 2);
    return ctx_ok(ctx);
}

bool sylow_bases_add(sylow_bases *H, const ideal *a, const fmpz_t annihilator, omf_context *ctx)
{
    fmpz_factor_t primes;
    ideal part = {0};
    fmpz_factor_init(primes);
    integer_factor(primes, annihilator, &(factor_plan){0}, ctx);
    for (slong i = 0; i < primes->num; i++)
        part_at(H, primes->p + i);
    for (slong i = H->count - 1; i >= 0 && H->needed == 0 && ctx_ok(ctx); i--) {
        sylow *S = H->parts + i;
        if (fmpz_divisible(annihilator, S->prime) && !is_full(S, H) &&
            project(&part, a, S->prime, annihilator, H->R, ctx))
            insert(S, &part, H, ctx);
    }
    ideal_clear(&part);
    fmpz_factor_clear(primes);
    return ctx_ok(ctx);
}

bool sylow_bases_log(fmpz *logarithm, sylow_bases *H, const ideal *a, omf_context *ctx)
{
    ideal part = {0};
    remainder_class left = {0};
    bool inside = class_multiple(&part, H->order, a, H->R, ctx) && class_is_zero(&part);
    H->allowance = (double)ctx->limits[LIMIT_COST];
    for (slong i = 0, first = 0; i < H->count && inside; first += H->parts[i++].rank) {
        sylow *S = H->parts + i;
        if (S->rank > 0 && (logarithm != NULL || !is_full(S, H)) &&
            project(&part, a, S->prime, H->order, H->R, ctx))
            strip(&left, &part, logarithm != NULL ? logarithm + first : NULL, S, H, ctx);
        inside = ctx_within(ctx, LIMIT_COST, H->needed, "the cost of a discrete logarithm") &&
                 left.exponent == 0;
    }
    H->needed = 0;
    ideal_clear(&part);
    ideal_clear(&left.socle);
    return inside && ctx_ok(ctx);
}

bool lower_to_order(fmpz_t annihilator, const ideal *a, const affine_ring *R, omf_context *ctx)
{
    fmpz_factor_t primes;
    ideal part = {0}, last = {0};
    fmpz_factor_init(primes);
    integer_factor(primes, annihilator, &(factor_plan){0}, ctx);
    for (slong i = 0; i < primes->num && ctx_ok(ctx); i++) {
        fmpz_remove(annihilator, annihilator, primes->p + i);
        class_multiple(&part, annihilator, a, R, ctx);
        for (slong e = descend(&last, &part, primes->p + i, R, ctx); e > 0; e--)
            fmpz_mul(annihilator, annihilator, primes->p + i);
    }
    ideal_clear(&part);
    ideal_clear(&last);
    fmpz_factor_clear(primes);
    return ctx_ok(ctx);
}
