/* From a word to the codewords near it. The divisor A of decoder.h is l E, plus a level times the
 * poles of x, less a small order at the chosen point. */
#include "code/decoder.h"
#include "code/interpolation.h"
#include "code/local.h"
#include "code/voting.h"

typedef struct {
    const decoder *d;
    const strategy *S;
    word received;
    interpolation I;
    reduced_module M;
    const omf_place *P; /* the chosen point */
    codeword_list *found;
    const ffield *F;
    omf_context *ctx;
} search;

static slong rank_of(const search *s)
{
    return s->M.rows.width;
}

/* The degree of A without its order at the chosen point. */
static slong degree_at(const search *s, slong level)
{
    return s->S->list * s->d->X->E->degree + level * place_model(s->P)->n;
}

/* The degree of A - s Agreements, in whose space each Q(f) lies. */
static slong excess_at(const search *s, slong level)
{
    return degree_at(s, level) - s->I.order - s->S->multiplicity * (s->S->length - s->S->radius);
}

/* The entries of a row as polynomials in the prime of the chosen point. */
static void localise_row(fpoly *entries, const search *s, slong i)
{
    const fibre *X = place_fibre(s->P);
    for (slong j = 0; j < rank_of(s); j++) {
        fpoly *entry = entries + j;
        prow_get_entry(entry, s->M.rows.rows + i, j, rank_of(s), s->F);
        if (entry->length > 0 && X->infinite)
            fpoly_reverse(entry, entry, s->M.column_counts[j] - s->M.counts[i] + 1, s->F);
        else if (entry->length > 0)
            fpoly_translate(entry, entry, X->root, entry->length, s->F);
    }
}

/* The series of the coefficients of the polynomial in Z with these entries. */
static void expand_row(fpoly *coefficients, const fpoly *entries, slong terms, const search *s)
{
    slong n = place_model(s->P)->n;
    fpoly *series = NEW(fpoly, n);
    for (slong j = 0; j <= s->S->list; j++) {
        for (slong i = 0; i < n; i++) {
            fpoly_set(series + i, entries + j * n + i, s->F);
            substitute_prime(series + i, terms, &s->d->unit, s->P->e, s->F);
        }
        fpoly_dot(coefficients + j, series, 1, s->I.coefficients[j]->series, 1, n, terms, s->F);
    }
    fpoly_array_free(series, n);
}

static void keep_if_near(const search *s, const prow *f)
{
    slong length = s->d->code.points.count;
    codeword c;
    codeword_init(&c, s->d->X);
    encode_function(&c, s->d->X, f);
    bool kept = word_distance(s->received, c.entries, length, s->F) <= s->S->radius;
    FOR_EACH (const codeword, other, s->found->items, s->found->count)
        kept = kept && word_distance((word){other->entries, NULL}, c.entries, length, s->F) > 0;
    if (kept)
        *APPEND(codeword, s->found->items, s->found->count) = c;
    else
        codeword_clear(&c);
}

/* More terms than deg E determine a function of L(E). */
static void try_series(const search *s, const fpoly *root, slong terms)
{
    ulong *digits = ff_vec_new(terms, s->F);
    reduced_module M;
    prow f = {0};
    series_digits(digits, root, terms, &s->d->unit, s->P->e, s->F);
    if (interpolate_series(&M, &s->d->X->basis, s->P, digits, terms, s->I.packing, s->ctx) &&
        solved_function(&f, &M, s->F))
        keep_if_near(s, &f);
    reduced_module_clear(&M);
    fpoly_clear(&f.terms);
    flint_free(digits);
}

static void try_roots(const search *s, const fpoly *entries, slong level)
{
    slong precision = degree_at(s, level) + 1, terms = s->d->X->E->degree + 1;
    fpoly *coefficients = NEW(fpoly, s->S->list + 1);
    series_list roots = {0};
    expand_row(coefficients, entries, precision, s);
    series_roots(&roots, coefficients, s->S->list, precision, terms, s->F, s->ctx);
    for (slong i = 0; i < roots.count && ctx_ok(s->ctx); i++)
        try_series(s, roots.items + i, terms);
    fpoly_array_free(roots.items, roots.count);
    fpoly_array_free(coefficients, s->S->list + 1);
}

static void try_winners(const search *s, const pmatrix *winners, const fpoly *entries, slong level)
{
    slong rank = rank_of(s);
    fpoly *factors = NEW(fpoly, rank), *sum = NEW(fpoly, rank);
    for (slong k = 0; k < winners->count && ctx_ok(s->ctx); k++) {
        for (slong i = 0; i < rank; i++)
            prow_get_entry(factors + i, winners->rows + k, i, rank, s->F);
        for (slong j = 0; j < rank; j++)
            fpoly_dot(sum + j, factors, 1, entries + j, rank, rank, WORD_MAX, s->F);
        try_roots(s, sum, level);
    }
    fpoly_array_free(factors, rank);
    fpoly_array_free(sum, rank);
}

/* At the first level where the space of the Q(f) is not special. A Q(f) is zero if its order
 * exceeds the degree of that space by more than the multiplicity, which it has if f agrees at the
 * point. */
static void take_votes(const search *s)
{
    slong genus = s->d->code.curve->genus, rank = rank_of(s), powers = s->S->list + 1;
    slong level = ceil_div(2 * genus - 1 - excess_at(s, 0), place_model(s->P)->n);
    slong terms = excess_at(s, level) + s->S->multiplicity + 1, *counts = NEW(slong, rank);
    fpoly *entries = NEW(fpoly, rank * rank), *coefficients = NEW(fpoly, rank * powers);
    for (slong i = 0; i < rank && ctx_poll(s->ctx, "voting", i, rank); i++) {
        counts[i] = s->M.counts[i] + level;
        if (counts[i] <= 0)
            continue;
        localise_row(entries + i * rank, s, i);
        expand_row(coefficients + i * powers, entries + i * rank, s->I.order + terms, s);
        for (slong j = i * powers; j < (i + 1) * powers; j++)
            fpoly_shift(coefficients + j, coefficients + j, -s->I.order, s->F);
    }
    electorate V = {coefficients,
                    counts,
                    rank,
                    s->S->list,
                    terms,
                    .unit = &s->d->unit,
                    .bound = excess_at(s, level) + 1 - genus,
                    .e = s->P->e,
                    .F = s->F};
    pmatrix winners = {0};
    if (ctx_ok(s->ctx) && vote(&winners, &V, s->ctx))
        try_winners(s, &winners, entries, level);
    pmatrix_clear(&winners);
    fpoly_array_free(entries, rank * rank);
    fpoly_array_free(coefficients, rank * powers);
    flint_free(counts);
}

/* Whether the shortest row settles the matter: because every codeword sought is a root of it, or
 * because one is, and there can be no other. */
static bool try_shortest_row(const search *s)
{
    slong best = 0;
    for (slong i = 1; i < rank_of(s); i++)
        best = s->M.counts[i] > s->M.counts[best] ? i : best;
    slong level = 1 - s->M.counts[best];
    bool certain = excess_at(s, level) < 0;
    if (certain || s->S->list == 1) {
        fpoly *entries = NEW(fpoly, rank_of(s));
        localise_row(entries, s, best);
        try_roots(s, entries, level);
        fpoly_array_free(entries, rank_of(s));
    }
    return certain || s->found->count > 0;
}

bool find_codewords(codeword_list *found, const decoder *d, const strategy *S, word w,
                    omf_context *ctx)
{
    const sections **coefficients = NEW(const sections *, S->list + 1);
    ulong *values = word_values(w, d->X);
    search s = {d, S, w, .P = d->code.points.items[d->chosen], .found = found, .F = d->X->F};
    s.ctx = ctx;
    s.I = (interpolation){coefficients,    S->list,   S->multiplicity,
                          &d->code.points, d->chosen, .packing = d->X->packing};
    for (slong j = 0; j <= S->list; j++)
        coefficients[j] = d->multiples[S->list - j];
    /* With a level at which A - E has the degree radius + g, an error locator just exists there,
     * and the shortest row is one except for about one word in q. */
    slong locator = S->radius + d->code.curve->genus, n = d->code.curve->model->n;
    if (S->list == 1)
        s.I.order = ceil_div(locator, n) * n - locator;
    if (interpolate_word(&s.M, &s.I, (word){values, w.erased}, ctx) && !try_shortest_row(&s) &&
        ctx_ok(ctx))
        take_votes(&s);
    reduced_module_clear(&s.M);
    flint_free(values);
    flint_free((void *)coefficients);
    return ctx_ok(ctx);
}
