#include "zeta/plan.h"

#include "curve/cartier.h"
#include "curve/census.h"
#include "zeta/classes.h"
#include "zeta/harvey.h"

double census_cost(const model *K, slong degree)
{
    double order = q_to_the(K, degree), n = (double)K->n;
    double product = degree * K->F->degree == 1 ? 1.5 : order < 1e5 ? 4 : order < 2e7 ? 12 : 40;
    double terms = (double)greatest_length(&K->f) * n + n * n * (1.5 * log2(order) + 6);
    return 1e5 + order * (100 + (terms * product + 400) / (double)degree);
}

slong digits_of_sum(digit_source source, slong digits, slong r, const ffield *F)
{
    return source == DIGITS_HARVEY ? FLINT_MIN(digits, r * F->degree) : digits;
}

/* Sizes are logarithms to the base 2. Gives the last r for which a_r has several values. */
static slong measure_doubt(doubt *open, const zeta_plan *P, const power_sums *S, const ffield *F)
{
    double p = fmpz_dlog(F->p) / log(2);
    slong last = 0;
    for (slong r = S->exact + 1; r <= S->genus; r++) {
        double digits = fmax((double)digits_of_sum(P->source, P->digits, r, F),
                             round(fmpz_dlog(S->moduli + r) / log(2) / p));
        for (slong rest = r; F->mod.n != 0 && rest % (slong)F->mod.n == 0 && F->mod.n <= (ulong)r;
             rest /= (slong)F->mod.n)
            digits--;
        open[r].step = fmax(digits, 0) * p;
        open[r].width = fmpz_dlog(S->bounds + r) / log(2) + 1 - log2((double)r) + 1e-9;
        last = open[r].width >= open[r].step ? r : last;
    }
    return last;
}

typedef struct {
    const atlas *A;
    const power_sums *S;
    omf_zeta_method method;
    classes_use classes;
    const omf_context *ctx;
    doubt *open;
    zeta_plan best, too_large;
} planner;

static void offer(planner *X, zeta_plan P)
{
    zeta_plan *slot = P.size <= (double)X->ctx->limits[LIMIT_SIZE] ? &X->best : &X->too_large;
    if (P.cost < slot->cost)
        *slot = P;
}

static bool may_use_classes(const planner *X, const zeta_plan *P)
{
    const power_sums *S = X->S;
    double known = fmpz_dlog(S->moduli + S->genus) / fmpz_dlog(X->A->F->p);
    bool learns = P->counted > S->exact ||
                  (double)digits_of_sum(P->source, P->digits, S->genus, X->A->F) > known + 0.5;
    return X->classes == CLASSES_ALLOWED || (X->classes == CLASSES_AFTER_MORE && learns);
}

/* Tries each number of counts with these digits. False if more digits cannot help. A method that is
 * forced does all that it can, and leaves only the rest to counting. */
static bool complete(planner *X, zeta_plan P)
{
    const model *K = X->A->lowest->model;
    slong last = measure_doubt(X->open, &P, X->S, X->A->F);
    bool more = last > 0 && (P.source != DIGITS_HARVEY || P.digits < last * X->A->F->degree);
    bool may_count = X->method == OMF_ZETA_AUTO || !more ||
                     (P.source <= DIGITS_CARTIER && X->classes != CLASSES_ALLOWED);
    for (P.counted = X->S->exact; P.counted < last; P.cost += census_cost(K, ++P.counted)) {
        if (may_use_classes(X, &P)) {
            zeta_plan with = P;
            with.classes = true;
            with.cost += classes_cost(X->A->lowest, X->open, P.counted + 1);
            offer(X, with);
        }
        if (q_to_the(K, P.counted + 1) > (double)X->ctx->limits[LIMIT_POINTS])
            return more;
    }
    if (may_count)
        offer(X, P);
    return more;
}

static void try_digits(planner *X, digit_source source)
{
    const atlas *A = X->A;
    for (zeta_plan P = {.source = source, .digits = 1};; P.digits++) {
        P.cost = source == DIGITS_KEDLAYA ? kedlaya_cost(&A->cover, P.digits, A->F)
                                          : harvey_cost(&A->toric, A->genus, P.digits);
        if (P.cost > fmin(X->best.cost, (double)X->ctx->limits[LIMIT_COST]))
            return;
        P.size = source == DIGITS_KEDLAYA ? kedlaya_size(&A->cover, P.digits, A->F)
                                          : harvey_size(&A->toric, P.digits);
        if (!complete(X, P))
            return;
    }
}

zeta_plan cheapest_plan(const atlas *A, const power_sums *S, omf_zeta_method method,
                        classes_use classes, const omf_context *ctx)
{
    bool any = method == OMF_ZETA_AUTO;
    if (method == OMF_ZETA_KEDLAYA || method == OMF_ZETA_HARVEY)
        classes = CLASSES_BARRED;
    planner X = {A, S, method, classes, ctx, .open = NEW(doubt, S->genus + 1)};
    X.best.cost = X.too_large.cost = INFINITY;
    if (any || method == OMF_ZETA_CLASSES || classes == CLASSES_AFTER_MORE)
        complete(&X, (zeta_plan){.source = DIGITS_NONE});
    if (any || method == OMF_ZETA_CARTIER)
        complete(&X, (zeta_plan){.source = DIGITS_CARTIER,
                                 .digits = 1,
                                 .cost = cartier_cost(A->lowest),
                                 .size = cartier_size(A->lowest)});
    if (any || method == OMF_ZETA_KEDLAYA)
        try_digits(&X, DIGITS_KEDLAYA);
    if (any || method == OMF_ZETA_HARVEY)
        try_digits(&X, DIGITS_HARVEY);
    flint_free(X.open);
    bool affordable = X.best.cost <= (double)ctx->limits[LIMIT_COST];
    return affordable || X.best.cost <= X.too_large.cost ? X.best : X.too_large;
}
