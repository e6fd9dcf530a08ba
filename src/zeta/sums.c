/* With L = sum a_i T^i, Newton's identities are i a_i = -(s_i + s_(i-1) a_1 + ... + s_1 a_(i-1)).
 * So the earlier sums give s_i modulo i, and the functional equation gives the a_i beyond the
 * genus. */
#include "zeta/sums.h"

void power_sums_init(power_sums *S, slong genus, const fmpz_t q)
{
    *S = (power_sums){.genus = genus, .sums = _fmpz_vec_init(3 * (genus + 1))};
    S->moduli = S->sums + genus + 1;
    S->bounds = S->moduli + genus + 1;
    fmpz_set(S->q, q);
    for (slong r = 1; r <= genus; r++) {
        fmpz_one(S->moduli + r);
        fmpz_pow_ui(S->bounds + r, q, (ulong)r);
        fmpz_mul_2exp(S->bounds + r, S->bounds + r, 2);
        fmpz_sqrt(S->bounds + r, S->bounds + r);
        fmpz_mul_si(S->bounds + r, S->bounds + r, genus);
    }
}

void power_sums_clear(power_sums *S)
{
    _fmpz_vec_clear(S->sums, 3 * (S->genus + 1));
    fmpz_clear(S->q);
}

/* At Serre's bound the r-th powers of all the roots satisfy z^2 - t z + q^r = 0, with t = s_r/g,
 * and at Weil's they are all t/2. Either gives a recurrence, of which the second can always start.
 */
static void extend_extremal(power_sums *S, slong r)
{
    fmpz_t t, term;
    fmpz_init(t);
    fmpz_init(term);
    fmpz_divexact_si(t, S->sums + r, S->genus);
    fmpz_set_si(S->sums, 2 * S->genus);
    fmpz_pow_ui(term, S->q, (ulong)r);
    bool weil = fmpz_is_square(term);
    if (weil)
        fmpz_divexact_ui(t, t, 2);
    for (slong i = r + 1; (weil || r == 1) && i <= S->genus; S->exact = i++) {
        fmpz_mul(S->sums + i, S->sums + i - r, t);
        if (!weil)
            fmpz_submul(S->sums + i, S->sums + i - 2, S->q);
    }
    fmpz_clear(t);
    fmpz_clear(term);
}

void power_sums_append(power_sums *S, const fmpz_t sum)
{
    slong r = ++S->exact;
    fmpz_set(S->sums + r, sum);
    if (fmpz_cmpabs(sum, S->bounds + r) == 0)
        extend_extremal(S, r);
}

void power_sums_refine(power_sums *S, slong r, const fmpz_t sum, const fmpz_t modulus)
{
    if (r > S->exact && fmpz_cmp(modulus, S->moduli + r) > 0) {
        fmpz_mod(S->sums + r, sum, modulus);
        fmpz_set(S->moduli + r, modulus);
    }
}

/* One choice of all the sums, with its coefficients. */
typedef struct {
    const power_sums *S;
    fmpz *s, *a;
    fmpz *weights; /* L(1) is the sum of the weights[i] a_i for i <= g */
} trial;

/* a_i = -(s_i + rest)/i */
static void newton_rest(fmpz_t rest, const trial *X, slong i)
{
    fmpz_zero(rest);
    for (slong j = 1; j < i; j++)
        fmpz_addmul(rest, X->s + j, X->a + i - j);
}

static void choose_sum(trial *X, slong i, const fmpz_t sum)
{
    fmpz_set(X->s + i, sum);
    newton_rest(X->a + i, X, i);
    fmpz_add(X->a + i, X->a + i, sum);
    fmpz_tdiv_q_si(X->a + i, X->a + i, -i);
}

static void trial_init(trial *X, const power_sums *S)
{
    slong g = S->genus;
    *X = (trial){.S = S, .s = _fmpz_vec_init(3 * (g + 1))};
    X->a = X->s + g + 1;
    X->weights = X->a + g + 1;
    fmpz_one(X->a);
    for (slong i = 1; i <= S->exact; i++)
        choose_sum(X, i, S->sums + i);
    for (slong i = 0; i <= g; i++) {
        fmpz_pow_ui(X->weights + i, S->q, (ulong)(g - i));
        fmpz_add_ui(X->weights + i, X->weights + i, i < g);
    }
}

static void trial_clear(trial *X)
{
    _fmpz_vec_clear(X->s, 3 * (X->S->genus + 1));
}

static void trial_polynomial(fmpz_poly_t L, const trial *X)
{
    slong g = X->S->genus;
    fmpz_t c;
    fmpz_init(c);
    fmpz_poly_zero(L);
    for (slong i = 0; i <= g; i++) {
        fmpz_pow_ui(c, X->S->q, (ulong)(g - i));
        fmpz_mul(c, c, X->a + i);
        fmpz_poly_set_coeff_fmpz(L, 2 * g - i, c);
        fmpz_poly_set_coeff_fmpz(L, i, X->a + i);
    }
    fmpz_clear(c);
}

void power_sums_polynomial(fmpz_poly_t L, const power_sums *S)
{
    if (fmpz_cmpabs(S->sums + 1, S->bounds + 1) == 0) { /* a power, however large the genus */
        fmpz_poly_one(L);
        fmpz_poly_set_coeff_fmpz(L, 2, S->q);
        fmpz_divexact_si(L->coeffs + 1, S->sums + 1, -S->genus);
        fmpz_poly_pow(L, L, (ulong)S->genus);
        return;
    }
    trial X;
    trial_init(&X, S);
    trial_polynomial(L, &X);
    trial_clear(&X);
}

/* The values of s_i up to the bound that suit the earlier sums and the congruence. */
static void possible_sums(progression *P, const trial *X, slong i, const fmpz_t bound)
{
    fmpz_t rest, index;
    fmpz_init(rest);
    fmpz_init_set_si(index, i);
    progression_around(P, rest, bound);
    progression_meet(P, X->S->sums + i, X->S->moduli + i);
    newton_rest(rest, X, i);
    fmpz_neg(rest, rest);
    progression_meet(P, rest, index);
    fmpz_clear(rest);
    fmpz_clear(index);
}

bool power_sums_settle(power_sums *S)
{
    trial X;
    progression P = {0};
    trial_init(&X, S);
    fmpz_one(P.count);
    for (slong i = S->exact + 1; i <= S->genus && fmpz_is_one(P.count); i++) {
        possible_sums(&P, &X, i, S->bounds + i);
        if (fmpz_is_one(P.count)) {
            choose_sum(&X, i, P.first);
            fmpz_set(S->sums + ++S->exact, P.first);
        }
    }
    bool possible = fmpz_sgn(P.count) > 0;
    progression_clear(&P);
    trial_clear(&X);
    return possible;
}

/* Bounds L(1), if s_i is within the spread of the trial's, and the later sums are free; those of
 * the trial are overwritten. Changing the sums by d_j multiplies L by exp(-sum d_j T^j/j), which
 * has a majorant. */
static void enclose_class_number(progression *h, trial *X, slong i, const fmpz_t spread)
{
    slong g = X->S->genus;
    fmpz *d = _fmpz_vec_init(2 * g + 5), *majorant = d + g + 1, *t = majorant + g + 1;
    fmpz *centre = t + 1, *radius = t + 2;
    fmpz_one(majorant);
    fmpz_set(d + i, spread);
    for (slong j = i + 1; j <= g; j++) {
        newton_rest(t, X, j);
        fmpz_set_si(t, -(slong)fmpz_fdiv_ui(t, (ulong)j));
        choose_sum(X, j, t);
        fmpz_sub(d + j, X->S->bounds + j, t);
    }
    for (slong j = i; j <= g; j++) {
        for (slong k = i; k <= j; k++)
            fmpz_addmul(majorant + j, d + k, majorant + j - k);
        fmpz_cdiv_q_si(majorant + j, majorant + j, j);
        for (slong k = i; k <= j; k++) {
            fmpz_mul(t, majorant + k, X->a + j - k);
            fmpz_abs(t, t);
            fmpz_addmul(radius, t, X->weights + j);
        }
    }
    _fmpz_vec_dot(centre, X->a, X->weights, g + 1);
    progression_around(h, centre, radius);
    _fmpz_vec_clear(d, 2 * g + 5);
}

/* Any two choices that obey the congruences have the same L modulo the m_j/gcd(m_j, j). */
static void class_number_congruence(fmpz_t residue, fmpz_t modulus, trial *X)
{
    const power_sums *S = X->S;
    progression P = {0};
    fmpz_t t;
    fmpz_init(t);
    fmpz_zero(modulus);
    for (slong j = S->exact + 1; j <= S->genus && !fmpz_is_one(modulus); j++) {
        fmpz_mul_si(t, S->moduli + j, j);
        possible_sums(&P, X, j, t);
        choose_sum(X, j, P.first);
        fmpz_divexact_si(t, P.step, j);
        fmpz_gcd(modulus, modulus, t);
        if (fmpz_sgn(P.count) <= 0)
            fmpz_one(modulus);
    }
    _fmpz_vec_dot(residue, X->a, X->weights, S->genus + 1);
    progression_clear(&P);
    fmpz_clear(t);
}

/* Chooses the middle member as s_i, and gives its index and the distance to the farthest. */
static void choose_middle(fmpz_t index, fmpz_t spread, trial *X, slong i, const progression *P)
{
    fmpz_fdiv_q_2exp(index, P->count, 1);
    fmpz_mul(spread, index, P->step);
    fmpz_add(X->s + i, P->first, spread);
    choose_sum(X, i, X->s + i);
}

void possible_class_numbers(progression *h, const power_sums *S)
{
    trial X;
    progression P = {0};
    fmpz *t = _fmpz_vec_init(2);
    slong i = S->exact + 1;
    trial_init(&X, S);
    possible_sums(&P, &X, i, S->bounds + i);
    choose_middle(t, t + 1, &X, i, &P);
    enclose_class_number(h, &X, i, t + 1);
    class_number_congruence(t, t + 1, &X);
    progression_meet(h, t, t + 1);
    progression_clear(&P);
    _fmpz_vec_clear(t, 2);
    trial_clear(&X);
}

typedef struct {
    trial X;
    const progression *h;
    candidates *list;
    slong most, nodes;
    omf_context *ctx;
} enumeration;

static bool enumerate_from(enumeration *E, slong i);

/* Halves the values of s_i for as long as they leave room for L(1). They are used up. */
static bool bisect(enumeration *E, slong i, progression *values)
{
    progression h = {0}, lower = {0};
    fmpz_t spread;
    fmpz_init(spread);
    bool going = ctx_poll(E->ctx, "candidates", E->nodes++, 0);
    while (going && fmpz_sgn(values->count) > 0) {
        choose_middle(lower.count, spread, &E->X, i, values);
        enclose_class_number(&h, &E->X, i, spread);
        if (!progression_overlaps(E->h, &h))
            break;
        if (fmpz_is_one(values->count)) {
            going = enumerate_from(E, i + 1);
            break;
        }
        fmpz_swap(lower.first, values->first);
        fmpz_set(lower.step, values->step);
        fmpz_set(values->first, E->X.s + i);
        fmpz_sub(values->count, values->count, lower.count);
        going = bisect(E, i, &lower);
    }
    progression_clear(&h);
    progression_clear(&lower);
    fmpz_clear(spread);
    return going;
}

static bool enumerate_from(enumeration *E, slong i)
{
    enum { NODES_PER_CANDIDATE = 64 };
    if (E->list->count == E->most || E->nodes / NODES_PER_CANDIDATE > E->most)
        return false;
    if (i > E->X.S->genus) {
        trial_polynomial(APPEND(fmpz_poly_struct, E->list->items, E->list->count), &E->X);
        return true;
    }
    progression values = {0};
    possible_sums(&values, &E->X, i, E->X.S->bounds + i);
    bool going = bisect(E, i, &values);
    progression_clear(&values);
    return going;
}

bool list_candidates(candidates *list, const power_sums *S, const progression *h, slong most,
                     omf_context *ctx)
{
    enumeration E = {.h = h, .list = list, .most = most, .ctx = ctx};
    trial_init(&E.X, S);
    bool complete = enumerate_from(&E, S->exact + 1);
    trial_clear(&E.X);
    return complete;
}

void candidates_clear(candidates *list)
{
    FOR_EACH (fmpz_poly_struct, L, list->items, list->count)
        fmpz_poly_clear(L);
    flint_free(list->items);
}
