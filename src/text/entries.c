#include "text/entries.h"

#include "embedding/function.h"
#include "text/list.h"

enum { MEMO_SLOTS = 1 << 12, MEMO_PROBES = 4 };

/* Words repeat their entries, so the value of each spelling is kept in a hash table. */
typedef struct {
    char **spellings;
    ulong *values;
    const notation *N;
} reader;

word_name name_word(slong i, slong count)
{
    word_name name = {"the word"};
    if (count > 1)
        (void)snprintf(name.text, sizeof name.text, "word %lld", (long long)i);
    return name;
}

/* The slot of the text, or else a free one; -1 if there is none nearby. */
static slong find_slot(const reader *r, const char *text, size_t length)
{
    ulong hash = 0;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (unsigned char)text[i]) * UWORD(0x9e3779b97f4a7c15);
    for (ulong probe = 0; probe < MEMO_PROBES; probe++) {
        slong slot = (slong)(((hash >> 40) + probe) % MEMO_SLOTS);
        const char *known = r->spellings[slot];
        if (known == NULL || (strncmp(known, text, length) == 0 && known[length] == '\0'))
            return slot;
    }
    return -1;
}

/* Such an entry is more likely the number of an element, or a slip, than meant modulo p. */
static bool is_integer_past_p(const char *text, const ffield *F)
{
    const char *digits = text + (*text == '-' || *text == '+');
    fmpz_t n = {0};
    bool past = *digits != '\0' && digits[strspn(digits, "0123456789")] == '\0' &&
                fmpz_set_str(n, digits, 10) == 0 && fmpz_cmp(n, F->p) >= 0;
    fmpz_clear(n);
    return past;
}

static bool is_constant(const rpoly *g)
{
    return g->length == 0 || (g->length == 1 && g->c->poly.length == 1);
}

static bool read_constant(ulong *c, const char *text, const notation *N, omf_context *ctx)
{
    const ffield *F = N->constants;
    fraction a = {0};
    if (is_integer_past_p(text, F))
        return ctx_refuse(ctx, "an integer must be below the characteristic");
    if (read_fraction(&a, text, N, ctx) && function_reduce(&a, N->embedding, ctx)) {
        if (!is_constant(&a.num) || !is_constant(&a.den))
            ctx_refuse(ctx, "it is not a constant");
        else if (a.num.length > 0)
            ff_div(c, a.num.c->poly.c, a.den.c->poly.c, F);
    }
    fraction_clear(&a, &N->ring);
    return ctx_ok(ctx);
}

static bool read_entry(ulong *c, bool *erased, const char *text, reader *r, omf_context *ctx)
{
    const ffield *F = r->N->constants;
    *erased = strcmp(text, "?") == 0;
    slong slot = find_slot(r, text, strlen(text));
    ff_zero(c, F);
    if (slot >= 0 && r->spellings[slot] != NULL) {
        ff_set(c, FF_AT(r->values, slot, F), F);
    } else if (!*erased && read_constant(c, text, r->N, ctx) && slot >= 0) {
        r->spellings[slot] = string_copy(text);
        ff_set(FF_AT(r->values, slot, F), c, F);
    }
    return ctx_ok(ctx);
}

/* Puts a place before the message of a failure. */
static void locate_failure(const char *place, omf_context *ctx)
{
    omf_status status = ctx->status;
    char *cause = string_copy(ctx->message);
    ctx_begin(ctx);
    ctx_fail(ctx, status, "%s: %s", place, cause);
    flint_free(cause);
}

/* Most lists are spellings that have been read before, between commas. False for any other. */
static bool recall_word(word_list *words, slong i, const char *text, const reader *r)
{
    const ffield *F = r->N->constants;
    slong length = words->matrix.columns;
    for (slong j = 0; j < length; j++) {
        size_t size = 0;
        while (*text == ' ')
            text++;
        while (text[size] != ',' && text[size] != '\0')
            size++;
        bool erased = size == 1 && *text == '?';
        slong slot = find_slot(r, text, size);
        if ((text[size] == '\0') != (j == length - 1) ||
            (!erased && (slot < 0 || r->spellings[slot] == NULL)))
            return false;
        words->erased[i * length + j] = erased;
        if (!erased)
            ff_set(fmatrix_at(&words->matrix, i, j, F), FF_AT(r->values, slot, F), F);
        text += size + 1;
    }
    return length > 0;
}

static bool read_word(word_list *words, slong i, const char *text, reader *r, omf_context *ctx)
{
    slong length = words->matrix.columns, count = 0;
    word_name name = name_word(i, words->matrix.rows);
    buffer items = {0}, place = {0};
    if (text[strspn(text, " \t\n[]()")] != '\0' && !split_list(&items, &count, text, ctx))
        locate_failure(name.text, ctx);
    else if (count != length)
        ctx_refuse(ctx, "%s has the length %lld, and not %lld: position %lld %s", name.text,
                   (long long)count, (long long)length, (long long)FLINT_MIN(count, length),
                   count < length ? "is missing" : "is one too many");
    const char *item = buffer_text(&items);
    for (slong j = 0; j < length && ctx_ok(ctx); j++, item += strlen(item) + 1) {
        if (read_entry(fmatrix_at(&words->matrix, i, j, r->N->constants),
                       words->erased + i * length + j, item, r, ctx))
            continue;
        buffer_printf(&place, "the entry '%.60s' at position %lld of %s is not in F_q", item,
                      (long long)j, name.text);
        locate_failure(buffer_text(&place), ctx);
    }
    buffer_clear(&items);
    buffer_clear(&place);
    return ctx_ok(ctx);
}

bool read_words(word_list *words, const char *const *lists, slong count, slong length,
                const notation *N, omf_context *ctx)
{
    reader r = {NEW(char *, MEMO_SLOTS), ff_vec_new(MEMO_SLOTS, N->constants), N};
    word_list_init(words, count, length, N->constants, ctx);
    for (slong i = 0; i < count && ctx_poll(ctx, "reading words", i, count); i++)
        if (!recall_word(words, i, lists[i], &r))
            read_word(words, i, lists[i], &r, ctx);
    for (slong slot = 0; slot < MEMO_SLOTS; slot++)
        flint_free(r.spellings[slot]);
    flint_free((void *)r.spellings);
    flint_free(r.values);
    return ctx_ok(ctx);
}

void print_word(buffer *out, word w, slong length, const char *separator, const notation *N)
{
    for (slong j = 0; j < length; j++) {
        buffer_puts(out, j > 0 ? separator : "");
        if (word_is_erased(w, j))
            buffer_puts(out, "?");
        else
            print_constant(out, FF_AT(w.entries, j, N->constants), N->constants, N->gen);
    }
}
