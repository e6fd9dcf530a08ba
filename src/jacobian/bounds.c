#include "jacobian/bounds.h"

#include "curve/census.h"

/* Far more than the rounding errors of the few operations on doubles below. */
static const double ROUNDING = 1e-10;

void bounds_clear(class_bounds *B)
{
    flint_free(B->places);
    fmpz_clear(B->low);
    fmpz_clear(B->centre);
    fmpz_clear(B->high);
}

void bounds_init_copy(class_bounds *B, const class_bounds *source)
{
    *B = (class_bounds){.curve = source->curve};
    while (B->terms < source->terms) {
        slong count = source->places[B->terms];
        *APPEND(slong, B->places, B->terms) = count;
    }
    fmpz_set(B->low, source->low);
    fmpz_set(B->centre, source->centre);
    fmpz_set(B->high, source->high);
}

/* Kept within the range of doubles. A power that is cut off from below only widens the bounds. */
double constants_to_the(const class_bounds *B, double r)
{
    double logarithm = (double)B->curve->constant_degree * fmpz_dlog(B->curve->model->F->q);
    return exp(fmin(fmax(r * logarithm, -600), 600));
}

double places_of_degree(const class_bounds *B, slong r)
{
    return r <= B->terms ? (double)B->places[r - 1] : constants_to_the(B, (double)r) / (double)r;
}

/* A bound on the sum of the terms that are left out. */
static double tail(const class_bounds *B, slong terms)
{
    double first = (double)(terms + 1);
    return 2 * (double)B->curve->genus * constants_to_the(B, -first / 2) /
           (first * (1 - constants_to_the(B, -0.5)));
}

slong decisive_terms(const class_bounds *B)
{
    slong terms = 0;
    while (tail(B, terms) > 0.3)
        terms++;
    return terms;
}

/* The trace of Frobenius' r-th power, over Q^(r/2), has a variance of about min(r, 2g). */
double expected_error(const class_bounds *B, slong terms)
{
    double g = (double)B->curve->genus, first = (double)(FLINT_MAX(terms, B->terms) + 1);
    return bounds_are_exact(B)
               ? 0
               : constants_to_the(B, g - first / 2) * sqrt(fmin(first, 2 * g)) / first;
}

double counting_cost(const class_bounds *B, slong terms)
{
    double n = (double)curve_cheapest(B->curve)->model->n, cost = 0;
    for (slong r = B->terms + 1; r <= terms; r++)
        cost += 2e5 + places_of_degree(B, r) * (500 + 60 * n * n);
    return cost;
}

static double known_terms(const class_bounds *B)
{
    double sum = 0, Q = B->terms > 0 ? pow(fmpz_get_d(B->curve->model->F->q),
                                           (double)B->curve->constant_degree)
                                     : 0;
    double power = 1; /* exact, as it is below the greatest limit on points */
    for (slong r = 1; r <= B->terms; r++) {
        slong points = 0;
        for (slong d = 1; d <= r; d++)
            points += r % d == 0 ? d * B->places[d - 1] : 0;
        power *= round(Q);
        sum += ((double)points - power - 1) / ((double)r * power);
    }
    return sum;
}

/* power exp(logarithm), rounded outwards in this direction. Only the difference from the power
 * passes through a double. */
static void scale(fmpz_t r, const fmpz_t power, double logarithm, int direction)
{
    enum { MANTISSA = 53 };
    int exponent;
    if (logarithm > 600) {
        fmpz_mul_2exp(r, power, (ulong)(1.5 * logarithm));
        return;
    }
    double excess = expm1(logarithm);
    double mantissa = frexp(excess + direction * ROUNDING * fabs(excess), &exponent);
    fmpz_set_d(r, ldexp(mantissa, MANTISSA));
    fmpz_mul(r, r, power);
    fmpz_mul_2exp(r, r, (ulong)FLINT_MAX(exponent - MANTISSA, 0));
    (direction < 0 ? fmpz_cdiv_q_2exp : fmpz_fdiv_q_2exp)(r, r,
                                                          (ulong)FLINT_MAX(MANTISSA - exponent, 0));
    fmpz_add(r, r, power);
    if (fmpz_sgn(r) <= 0)
        fmpz_one(r);
}

static void set_interval(class_bounds *B)
{
    const curve *C = B->curve;
    double sum = known_terms(B), radius = tail(B, B->terms);
    radius += ROUNDING * (radius + (B->terms > 0 ? tail(B, 0) : 0));
    fmpz_t power;
    fmpz_init(power);
    fmpz_pow_ui(power, C->model->F->q, (ulong)(C->genus * C->constant_degree));
    scale(B->low, power, sum - radius, -1);
    scale(B->centre, power, sum, 0);
    scale(B->high, power, sum + radius, 1);
    if (fmpz_cmp(B->centre, B->low) < 0)
        fmpz_set(B->centre, B->low);
    fmpz_clear(power);
}

bool bounds_refine(class_bounds *B, slong terms, omf_context *ctx)
{
    slong count = 0;
    while (B->terms < terms &&
           count_places(&count, B->curve, (B->terms + 1) * B->curve->constant_degree, ctx))
        *APPEND(slong, B->places, B->terms) = count;
    if (!bounds_are_exact(B))
        set_interval(B);
    return ctx_ok(ctx);
}

void bounds_set_exact(class_bounds *B, const fmpz_t class_number)
{
    fmpz_set(B->low, class_number);
    fmpz_set(B->centre, class_number);
    fmpz_set(B->high, class_number);
}
