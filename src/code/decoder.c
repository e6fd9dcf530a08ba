#include "code/decoder.h"

#include "code/local.h"
#include "gf/representation.h"

void codeword_list_clear(codeword_list *list)
{
    FOR_EACH (codeword, c, list->items, list->count)
        codeword_clear(c);
    flint_free(list->items);
    *list = (codeword_list){0};
}

/* Series are cheapest where x is a uniformizer, the model is smooth, and x needs no shift. */
static slong series_cost(const omf_place *P)
{
    const fibre *X = place_fibre(P);
    bool shifted = X->infinite || !ff_is_zero(X->root, X->model->F);
    return 8 * P->e + (fibre_is_affine(X) ? 0 : 4) + (P->point->multiplicity > 1 ? 2 : 0) + shifted;
}

static slong choose_point(const place_list *points)
{
    slong best = 0;
    for (slong j = 1; j < points->count; j++)
        best = series_cost(points->items[j]) < series_cost(points->items[best]) ? j : best;
    return best;
}

static void free_multiple(sections *S, const decoder *d)
{
    if (S == &d->X->basis)
        return;
    sections_clear(S, d->code.curve->model->A);
    flint_free(S);
}

static bool add_multiple(decoder *d, omf_context *ctx)
{
    slong i = d->multiple_count;
    bool shared = i == 1 && d->X->basis.count == d->code.curve->model->n;
    sections *S = shared ? &d->X->basis : NEW(sections, 1);
    if (shared || sections_init(S, d->X->E, i, true, &d->code.points, ctx))
        *APPEND(sections *, d->multiples, d->multiple_count) = S;
    else
        free_multiple(S, d);
    return ctx_ok(ctx);
}

/* It then serves all strategies with no more agreements, and no greater parameters. */
static bool prepare(decoder *d, const strategy *S, omf_context *ctx)
{
    omf_place *P = d->code.points.items[d->chosen];
    slong precision = S->multiplicity * (S->length - S->radius) +
                      2 * (d->code.curve->genus + d->code.curve->model->n);
    for (slong i = 0; i <= S->list && ctx_ok(ctx); i++)
        if ((i < d->multiple_count || add_multiple(d, ctx)) &&
            sections_find_jets(d->multiples[i], &d->code.points, S->multiplicity, ctx))
            sections_find_series(d->multiples[i], P, precision, ctx);
    fpoly unit = {0};
    if (ctx_ok(ctx) && sections_find_series(&d->X->basis, P, d->X->E->degree + 1, ctx) &&
        prime_unit(&unit, P, d->multiples[0]->precision, tower_of(d->X->E, ctx), ctx))
        fpoly_swap(&d->unit, &unit);
    fpoly_clear(&unit);
    return ctx_ok(ctx);
}

slong decoder_radius(const decoder *d, slong erasures)
{
    slong room = FLINT_MAX(d->code.designed_distance, 1) - 1 - erasures;
    return room < 0 ? -1 : room / 2;
}

static strategy unique_strategy(const decoder *d, slong erasures)
{
    return (strategy){1, 1, d->code.points.count - erasures, decoder_radius(d, erasures)};
}

bool decoder_init(decoder *d, const ag_code *C, omf_context *ctx)
{
    *d = (decoder){0};
    if (!code_init_cheapest(&d->code, C, ctx))
        return false;
    d->X = code_encoder(&d->code, ctx);
    d->chosen = choose_point(&d->code.points);
    strategy S = unique_strategy(d, 0);
    return d->X != NULL && (d->X->trivial || S.radius == 0 || prepare(d, &S, ctx));
}

void decoder_clear(decoder *d)
{
    for (slong i = 0; i < d->multiple_count; i++)
        free_multiple(d->multiples[i], d);
    flint_free((void *)d->multiples);
    locator_free(d->shortcut);
    fpoly_clear(&d->unit);
    code_clear(&d->code);
}

/* The one codeword, if any, within a radius that is at most the unique one; in the zero code,
 * within any radius. */
static bool find_nearest(codeword_list *found, const decoder *d, word w, slong radius,
                         omf_context *ctx)
{
    slong length = d->code.points.count;
    strategy S = unique_strategy(d, word_erasures(w, length));
    if (radius > 0 && !d->X->trivial) {
        find_codewords(found, d, &S, w, ctx);
    } else if (radius >= 0) {
        codeword *c = APPEND(codeword, found->items, found->count);
        codeword_init(c, d->X);
        if (!complete_word(c, d->X, w, ctx) && !d->X->trivial)
            codeword_list_clear(found);
    }
    if (found->count > 0 && word_distance(w, found->items->entries, length, d->X->F) > radius)
        codeword_list_clear(found);
    return ctx_ok(ctx);
}

typedef struct {
    word_list *codewords, *messages;
    const decoder *d;
    const word_list *words;
} batch;

static bool batch_init(const batch *b, slong count, omf_context *ctx)
{
    *b->messages = (word_list){0};
    return word_list_init(b->codewords, count, b->d->code.points.count, b->d->X->F, ctx) &&
           word_list_init(b->messages, count, b->d->code.dimension, b->d->X->F, ctx);
}

static void store(const batch *b, slong i, const codeword *c)
{
    const ffield *F = b->d->X->F;
    ff_vec_copy(fmatrix_at(&b->codewords->matrix, i, 0, F), c->entries, b->d->code.points.count, F);
    ff_vec_copy(fmatrix_at(&b->messages->matrix, i, 0, F), c->message, b->d->code.dimension, F);
}

static void decode_word(void *data, slong i, omf_context *worker)
{
    const batch *b = data;
    const ffield *F = b->d->X->F;
    word w = word_at(b->words, i, F);
    slong erasures = word_erasures(w, b->d->code.points.count);
    codeword c = {fmatrix_at(&b->codewords->matrix, i, 0, F),
                  fmatrix_at(&b->messages->matrix, i, 0, F)};
    if (b->d->shortcut != NULL && erasures == 0 && locate_errors(&c, b->d->shortcut, w.entries))
        return;
    codeword_list found = {0};
    find_nearest(&found, b->d, w, decoder_radius(b->d, erasures), worker);
    if (found.count > 0) {
        store(b, i, found.items);
    } else {
        word_list_erase(b->codewords, i, F);
        word_list_erase(b->messages, i, F);
    }
    codeword_list_clear(&found);
}

bool decode_words(word_list *codewords, word_list *messages, decoder *d, const word_list *words,
                  omf_context *ctx)
{
    batch b = {codewords, messages, d, words};
    double length = (double)d->code.points.count;
    double work = (double)words->matrix.rows * length * length * (double)d->code.curve->model->n;
    slong radius = decoder_radius(d, 0);
    d->words += words->matrix.rows;
    if (d->shortcut == NULL && d->words >= d->code.points.count && locator_suits(d->X, radius))
        d->shortcut = locator_new(&d->code, d->code.points.items[d->chosen], radius, ctx);
    return batch_init(&b, words->matrix.rows, ctx) && ctx_ok(ctx) &&
           parallel_for_work(ctx, "words", words->matrix.rows, work, decode_word, &b);
}

static bool precedes(const codeword *a, const codeword *b, word w, slong length, const ffield *F)
{
    slong order = word_distance(w, a->entries, length, F) - word_distance(w, b->entries, length, F);
    for (slong j = 0; j < length && order == 0; j++)
        order = ff_compare(FF_AT(a->entries, j, F), FF_AT(b->entries, j, F), F);
    return order < 0;
}

static bool find_all(codeword_list *found, decoder *d, word w, slong radius, omf_context *ctx)
{
    slong erasures = word_erasures(w, d->code.points.count);
    if (radius <= decoder_radius(d, erasures) || d->code.dimension == 0)
        return find_nearest(found, d, w, radius, ctx);
    strategy S;
    /* A codeword so near that the designed distance leaves room for no other. */
    slong alone = d->code.designed_distance - erasures - 1 - radius;
    return choose_strategy(&S, d, erasures, radius, ctx) && find_nearest(found, d, w, alone, ctx) &&
           (found->count > 0 || (prepare(d, &S, ctx) && find_codewords(found, d, &S, w, ctx)));
}

bool decode_list(word_list *codewords, word_list *messages, decoder *d, word w, slong radius,
                 omf_context *ctx)
{
    batch b = {codewords, messages, d, NULL};
    codeword_list found = {0};
    *codewords = *messages = (word_list){0};
    if (find_all(&found, d, w, radius, ctx) && batch_init(&b, found.count, ctx)) {
        FOR_EACH (const codeword, c, found.items, found.count) {
            slong place = 0;
            FOR_EACH (const codeword, other, found.items, found.count)
                place += precedes(other, c, w, d->code.points.count, d->X->F);
            store(&b, place, c);
        }
    }
    codeword_list_clear(&found);
    return ctx_ok(ctx);
}
