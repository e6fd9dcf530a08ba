/* Encoding, decoding and distances, against the generator matrix and a search of all codewords. */
#include "api/words.h"
#include "curve/census.h"
#include "curves.h"
#include "gf/representation.h"

enum {
    TINY = 3000, /* the codewords of a code that is searched */
    SHORT = 130, /* the length of one that may get enough words for the short cut */
    LIST_COST = 30000000
};

typedef struct {
    omf_code *code, *with_matrix;
    omf_decoder *decoder;
    omf_words *all; /* the codewords, if they are few */
    slong n, k;
    const ffield *F;
    omf_context *ctx;
} trial;

static flint_rand_t state;
static slong longest_list;

static omf_words *zero_words(const trial *t, slong count, slong length)
{
    word_list list;
    omf_words *words = NULL;
    word_list_init(&list, count, length, t->F, t->ctx);
    CHECK(deliver_words(&words, t->code->field, &list, t->ctx) == OMF_OK);
    return words;
}

static ulong *entry(const omf_words *words, slong i, slong j)
{
    return fmatrix_at(&words->value.matrix, i, j, words->field->names.constants);
}

static slong distance(const omf_words *a, slong i, const omf_words *b, slong k)
{
    const ffield *F = a->field->names.constants;
    return word_distance(word_at(&a->value, i, F), entry(b, k, 0), omf_words_length(a), F);
}

static void are_equal(const omf_words *a, const omf_words *b)
{
    CHECK(omf_words_count(a) == omf_words_count(b) && omf_words_length(a) == omf_words_length(b));
    for (slong i = 0; i < omf_words_count(a); i++)
        CHECK(omf_words_erasures(a, i) == 0 && distance(a, i, b, i) == 0);
}

static omf_words *encoded(omf_code *code, const omf_words *messages, omf_context *ctx)
{
    omf_words *codewords;
    OK(omf_code_encode(&codewords, code, messages, ctx));
    return codewords;
}

static omf_words *random_messages(const trial *t, slong count)
{
    omf_words *messages = zero_words(t, count, t->k);
    for (slong j = 0; j < count * t->k; j++)
        ff_random(entry(messages, 0, j), state, t->F);
    return messages;
}

static void encoding_is_the_matrix(const trial *t, omf_context *ctx)
{
    omf_words *message = random_messages(t, 1), *back, *syndrome;
    omf_words *word = encoded(t->code, message, ctx);
    omf_words *product = encoded(t->with_matrix, message, ctx);
    are_equal(word, product);
    OK(omf_code_messages(&back, NULL, t->code, word, ctx));
    are_equal(back, message);
    for (int changes = 0; changes < 2; changes++) {
        bool is_codeword;
        omf_words_free(back);
        OK(omf_code_messages(&back, &is_codeword, t->code, word, ctx));
        OK(omf_code_syndromes(&syndrome, t->code, word, ctx));
        CHECK(omf_words_length(syndrome) == t->n - t->k && (is_codeword || changes > 0));
        CHECK(is_codeword == ff_vec_is_zero(entry(syndrome, 0, 0), t->n - t->k, t->F));
        ff_random(entry(word, 0, (slong)n_randint(state, (ulong)t->n)), state, t->F);
        omf_words_free(syndrome);
    }
    omf_words_free(message);
    omf_words_free(back);
    omf_words_free(word);
    omf_words_free(product);
}

/* At random, or in a run, which fills whole fibres and so makes special divisors. */
static void damage(omf_words *words, slong i, slong errors, slong erasures, const trial *t)
{
    slong *order = NEW(slong, t->n), start = (slong)n_randint(state, (ulong)t->n);
    bool scattered = n_randint(state, 3) > 0;
    FF_TEMP(c, t->F);
    for (slong j = 0; j < t->n; j++)
        order[j] = (start + j) % t->n;
    for (slong j = 0; j < FLINT_MIN(errors + erasures, t->n); j++) {
        slong pick = scattered ? j + (slong)n_randint(state, (ulong)(t->n - j)) : j;
        slong position = order[pick];
        order[pick] = order[j];
        do
            ff_random(c, state, t->F);
        while (ff_is_zero(c, t->F));
        t->F->op.add(entry(words, i, position), entry(words, i, position), c, t->F);
        words->value.erased[i * t->n + position] = j >= errors;
        if (j >= errors)
            ff_zero(entry(words, i, position), t->F);
    }
    flint_free(order);
}

static slong random_erasures(const trial *t)
{
    slong designed = FLINT_MIN(omf_code_designed_distance(t->code), t->n);
    return designed > 0 && n_randint(state, 3) == 0 ? (slong)n_randint(state, (ulong)designed) : 0;
}

static void corrects_up_to_the_radius(const trial *t, slong count, omf_context *ctx)
{
    omf_words *messages = random_messages(t, count), *found, *read;
    omf_words *sent = encoded(t->with_matrix, messages, ctx);
    omf_words *received = encoded(t->with_matrix, messages, ctx);
    slong designed = FLINT_MAX(omf_code_designed_distance(t->code), 1);
    for (slong i = 0; i < count; i++) {
        slong erasures = random_erasures(t), radius = (designed - 1 - erasures) / 2;
        CHECK(omf_decoder_radius(t->decoder, erasures) == radius);
        damage(received, i, i % 4 > 0 ? radius : (slong)n_randint(state, (ulong)radius + 1),
               erasures, t);
    }
    OK(omf_decode(&found, &read, t->decoder, received, ctx));
    are_equal(found, sent);
    are_equal(read, messages);
    omf_words_free(messages);
    omf_words_free(sent);
    omf_words_free(received);
    omf_words_free(found);
    omf_words_free(read);
}

static omf_words *all_codewords(const trial *t)
{
    ulong q = t->F->small_q;
    if (q == 0 || pow((double)q, (double)t->k) > TINY)
        return NULL;
    omf_words *messages = zero_words(t, (slong)n_pow(q, (ulong)t->k), t->k);
    for (slong i = 0; i < omf_words_count(messages); i++)
        for (ulong rest = (ulong)i, j = 0; rest > 0; rest /= q, j++)
            ff_set_number(entry(messages, i, (slong)j), rest % q, t->F);
    omf_words *all = encoded(t->with_matrix, messages, t->ctx);
    omf_words_free(messages);
    return all;
}

static void distances_are_right(const trial *t, omf_context *ctx)
{
    int64_t bound, exact, least = 0;
    for (slong i = 1; i < omf_words_count(t->all); i++)
        least = i == 1 ? distance(t->all, 0, t->all, i)
                       : FLINT_MIN(least, distance(t->all, 0, t->all, i));
    OK(omf_code_order_bound(&bound, t->code, ctx));
    OK(omf_code_minimum_distance(&exact, t->code, ctx));
    CHECK(exact == least && bound <= least);
    CHECK(t->k == 0 || bound >= FLINT_MAX(omf_code_designed_distance(t->code), 1));
}

/* Pieces of a few codewords, so that lists are long. */
static omf_words *patchwork(const trial *t)
{
    omf_words *w = zero_words(t, 1, t->n);
    slong pieces = 1 + (slong)n_randint(state, 4);
    for (slong piece = 0; piece < pieces; piece++) {
        slong i = (slong)n_randint(state, (ulong)omf_words_count(t->all));
        for (slong j = piece; j < t->n; j += pieces)
            ff_set(entry(w, 0, j), entry(t->all, i, j), t->F);
    }
    damage(w, 0, pieces == 1 ? (slong)n_randint(state, (ulong)t->n) : 0, random_erasures(t), t);
    return w;
}

static void list_is_complete(const trial *t, const omf_words *w, slong radius, omf_context *ctx)
{
    omf_words *list, *messages;
    slong near = 0;
    for (slong i = 0; i < omf_words_count(t->all); i++)
        near += distance(w, 0, t->all, i) <= radius;
    OK(omf_decode_list(&list, &messages, t->decoder, w, 0, radius, ctx));
    omf_words *again = encoded(t->with_matrix, messages, ctx);
    are_equal(list, again);
    CHECK(omf_words_count(list) == near);
    for (slong i = 0; i < near; i++) {
        CHECK(distance(w, 0, list, i) <= (i + 1 < near ? distance(w, 0, list, i + 1) : radius));
        for (slong k = 0; k < i; k++)
            CHECK(distance(list, i, list, k) > 0);
    }
    longest_list = FLINT_MAX(longest_list, near);
    omf_words_free(list);
    omf_words_free(messages);
    omf_words_free(again);
}

static void lists_are_complete(const trial *t, slong count, omf_context *ctx)
{
    for (slong i = 0; i < count; i++) {
        omf_words *w = patchwork(t);
        slong erasures = omf_words_erasures(w, 0);
        slong greatest = omf_decoder_list_radius(t->decoder, erasures, ctx);
        slong unique = FLINT_MIN(omf_decoder_radius(t->decoder, erasures), greatest);
        CHECK(unique >= 0);
        list_is_complete(t, w, unique, ctx);
        list_is_complete(t, w, greatest - (i % 2) * (greatest - unique) / 2, ctx);
        omf_words_free(w);
    }
}

static void code_is_decoded(omf_divisor *G, const place_list *points, unsigned flags, slong words,
                            omf_context *ctx)
{
    trial t = {.F = G->field->names.constants, .ctx = ctx};
    OK(omf_code_new(&t.code, G, points->items, points->count, flags | OMF_CODE_PARAMETERS, ctx));
    OK(omf_code_new(&t.with_matrix, G, points->items, points->count, flags, ctx));
    OK(omf_decoder_new(&t.decoder, t.code, ctx));
    t.n = omf_code_length(t.code);
    t.k = omf_code_dimension(t.code);
    t.all = all_codewords(&t);
    encoding_is_the_matrix(&t, ctx);
    if (t.all != NULL) {
        distances_are_right(&t, ctx);
        lists_are_complete(&t, 4, ctx);
    }
    corrects_up_to_the_radius(&t, words, ctx);
    if (t.n <= SHORT && n_randint(state, 3) == 0)
        corrects_up_to_the_radius(&t, t.n, ctx);
    omf_words_free(t.all);
    omf_decoder_free(t.decoder);
    omf_code_free(t.code);
    omf_code_free(t.with_matrix);
}

static void shuffle(place_list *points)
{
    for (slong j = 1; j < points->count; j++) {
        slong k = (slong)n_randint(state, (ulong)j + 1);
        omf_place *P = points->items[j];
        points->items[j] = points->items[k];
        points->items[k] = P;
    }
}

/* Of about this degree, on the places that are taken from the end of the points. */
static omf_divisor *random_divisor(omf_field *K, place_list *points, slong degree,
                                   const place_list *quadratic, omf_context *ctx)
{
    divisor_sum sum = {0};
    curve *C = embedding_of(K)->curve;
    slong rational = (slong)n_randint(state, (ulong)FLINT_MIN(4, points->count));
    omf_place *last = NULL;
    if (n_randint(state, 4) == 0)
        sum_add_canonical(&sum, (slong)n_randint(state, 4) - 1, ctx);
    if (quadratic->count > 0 && (rational == 0 || n_randint(state, 2) == 0)) {
        last = quadratic->items[n_randint(state, (ulong)quadratic->count)];
        sum_add_place(&sum, 1, (slong)n_randint(state, 5) - 2, last, ctx);
    }
    for (slong i = 0; i < rational; i++) {
        last = points->items[--points->count];
        sum_add_place(&sum, 1, (slong)n_randint(state, 9) - 4, last, ctx);
    }
    divisor *start = divisor_new(C, &sum, ctx);
    sum_add_divisor(&sum, 1, start, ctx);
    if (last != NULL)
        sum_add_place(&sum, 1, (degree - start->degree) / place_degree(last), last, ctx);
    omf_divisor *G;
    OK(deliver_divisor(&G, K, divisor_new(C, &sum, ctx), ctx));
    divisor_free(start);
    return G;
}

/* Any G and any points; half the codes have a small dimension. */
static void random_code_is_decoded(omf_field *K, const place_list *quadratic, omf_context *ctx)
{
    place_list points = {0};
    unsigned flags = (unsigned)n_randint(state, 3);
    slong genus = genus_of(&(int64_t){0}, K, ctx), kept = 0;
    CHECK(list_places(&points, embedding_of(K)->curve, 1, ctx));
    shuffle(&points);
    if (n_randint(state, 2) == 0)
        points.count -= (slong)n_randint(state, (ulong)points.count / 2 + 1);
    slong degree = (slong)n_randint(state, (ulong)(genus + 4 + n_randint(state, 2) * points.count));
    degree = flags == OMF_CODE_DUAL ? points.count + 2 * genus - 4 - degree : degree - 1;
    omf_divisor *G = random_divisor(K, &points, degree, quadratic, ctx);
    for (slong j = 0; j < points.count; j++)
        if (divisor_multiplicity(divisor_expanded(G->sum, ctx), points.items[j]) == 0)
            points.items[kept++] = points.items[j];
    points.count = kept;
    if (kept > 0)
        code_is_decoded(G, &points, flags, 12, ctx);
    omf_divisor_free(G);
    flint_free((void *)points.items);
}

static void random_codes_are_decoded(omf_field *K, slong count, omf_context *ctx)
{
    place_list quadratic = {0};
    CHECK(list_places(&quadratic, embedding_of(K)->curve, 2, ctx));
    for (slong i = 0; i < count; i++)
        random_code_is_decoded(K, &quadratic, ctx);
    flint_free((void *)quadratic.items);
}

static omf_field *field_of(const char *q, const char *equations, omf_context *ctx)
{
    omf_field *K;
    OK(omf_field_parse(&K, equations, strlen(equations), (const char *[]){"q", q, NULL}, ctx));
    return K;
}

static void on_named_curves(slong count, omf_context *ctx)
{
    static const char *const CURVES[][2] = {
        {"11", "y = x^2"},
        {"13", "y^2 = x^3 + x + 3"},
        {"4", "y^2 + y = x^3"},
        {"9", "y^3 + y = x^4"},
        {"9", "y^4 = x^3 + x"},
        {"8", "x^3*y + y^3 + x"},
        {"7", "y^2 = x^7 - x"},         /* all points are ramified */
        {"8", "y^4 + x*y^2 = x^3 + 1"}, /* inseparable */
        {"5", "x*y^3 + y*(x^2 - 1)^2 + x^4 - x^3"},
        {"4", "y^2 + y = x^3, z^2 + z = y^3"},
        {"4", "y^2 + y = x^2/(x + 1), z^2 + z = y^2/(y + 1)"},
        {"9", "y^2 = (x^2 + 1)/(2*x), z^2 = (y^2 + 1)/(2*y)"},
        {"9", "y^2 = (x^2 + 1)/(2*x), z^2 = (y^2 + 1)/(2*y), w^2 = (z^2 + 1)/(2*z), t^2 = (w^2 + "
              "1)/(2*w)"},
        {"4", "y^2 + y = x^2/(x + 1), z^2 + z = y^2/(y + 1), w^2 + w = z^2/(z + 1), t^2 + t = "
              "w^2/(w + 1)"},
    };
    for (size_t i = 0; i < sizeof CURVES / sizeof *CURVES; i++) {
        omf_field *K = field_of(CURVES[i][0], CURVES[i][1], ctx);
        random_codes_are_decoded(K, count, ctx);
        omf_field_free(K);
    }
}

static void on_random_curves(slong count, omf_context *ctx)
{
    static const char *const ORDERS[] = {"4", "8", "9", "2", "3", "5", "7", "11"};
    buffer text = {0};
    while (count > 0) {
        ulong order = n_randint(state, 8);
        int64_t points = 0;
        random_equation(&text, order < 3, state);
        omf_field *K = try_curve(ORDERS[order], "x,y", buffer_text(&text), ctx);
        if (K != NULL)
            OK(omf_curve_count_places(&points, K, 1, ctx));
        if (points > 1 && genus_of(&(int64_t){0}, K, ctx) <= points) {
            random_codes_are_decoded(K, 2, ctx);
            count--;
        }
        omf_field_free(K);
    }
    buffer_clear(&text);
}

/* With all the points, in their order. */
static void on_longer_codes(omf_context *ctx)
{
    static const char *const CODES[][3] = {
        {"16", "y^4 + y = x^5", "37*inf"},
        {"16", "y^4 + y = x^5", "9*inf"},
        {"25", "y^5 + y = x^6", "40*inf + 17*(0,0) - 2*(0,a^3)"},
        {"16", "y^4 + y = x^4/(x^3 + 1), z^4 + z = y^4/(y^3 + 1)", "6*poles(x)"},
    };
    for (size_t i = 0; i < sizeof CODES / sizeof *CODES; i++) {
        omf_field *K = field_of(CODES[i][0], CODES[i][1], ctx);
        omf_divisor *G = divisor_of(K, CODES[i][2], ctx);
        for (unsigned flags = 0; flags <= OMF_CODE_DUAL; flags++)
            code_is_decoded(G, &(place_list){0}, flags, 60, ctx);
        omf_divisor_free(G);
        omf_field_free(K);
    }
}

/* For each way of storing elements. The points are those above x = 0, 1, ... */
static void over_a_larger_field(const char *q, const char *equation, omf_context *ctx)
{
    omf_field *K = curve_of(q, equation, ctx);
    omf_divisor *G = divisor_of(K, "7*inf", ctx);
    place_list points = {0};
    FF_TEMP(root, K->names.constants);
    for (ulong number = 0; points.count < 16; number++) {
        ff_set_number(root, number, K->names.constants);
        CHECK(fibre_places(&points, model_fibre_at(model_of(K), root), ctx));
        points.count -= place_degree(points.items[points.count - 1]) > 1;
    }
    for (unsigned flags = 0; flags <= OMF_CODE_DUAL; flags++)
        code_is_decoded(G, &points, flags, 20, ctx);
    flint_free((void *)points.items);
    omf_divisor_free(G);
    omf_field_free(K);
}

/* An argument multiplies the random work. */
int main(int argc, char **argv)
{
    slong scale = argc > 1 ? strtol(argv[1], NULL, 10) : 1;
    omf_context *ctx = omf_context_new();
    flint_rand_init(state);
    OK(omf_context_set_limit(ctx, "cost", LIST_COST));
    on_named_curves(12 * scale, ctx);
    on_random_curves(100 * scale, ctx);
    on_longer_codes(ctx);
    static const char *const ORDERS[] = {"2^127 - 1", "2^70", "2^61 - 1", "1009", "181", "3^20",
                                         "2^8",       "2^11", "3^3",      "5^4",  "3^6"};
    for (size_t i = 0; i < sizeof ORDERS / sizeof *ORDERS; i++)
        over_a_larger_field(ORDERS[i], "y^2 + y = x^5 + x^2", ctx);
    CHECK(longest_list >= 4);
    flint_rand_clear(state);
    omf_context_free(ctx);
    flint_cleanup();
    return 0;
}
