/* The forms that may stand anywhere in an expression. */
#include "text/translator.h"

#include "text/expression.h"
#include "text/layout.h"

enum { WORDS_PER_POLL = 1 << 8 };

static bool is_integer(span text)
{
    return strspn(text.start, "0123456789 \n+-*^()") >= span_length(text);
}

static bool accepts(void *data, char letter, span text)
{
    (void)data;
    return !is_one_of(letter, "qk") || is_integer(text);
}

/* Outside divisors, every form starts with a name and a bracket or a mark. */
static bool find_form(match *m, span word, const char *end, bool is_divisor)
{
    char next = *skip_blanks(word.end);
    return ((next == '(') | (next == '[') | (next == '.') | (next == '!') ||
            (is_divisor && is_letter(word.start[1]))) &&
           match_form(m, (span){word.start, end},
                      &(form_query){FORM_SYNONYM, FORM_NUMBERED, false, accepts, NULL});
}

static bool write_meaning(source *out, translator *T, const match *m)
{
    bool ok = true;
    for (const char *c = m->form->meaning; ok && *c != '\0'; c++) {
        if (*c == '%')
            ok = translate(out, T, captured(m, *++c));
        else
            source_put(out, m->text, (char[]){*c, '\0'});
    }
    return ok;
}

/* The F of F!3 is a field, and words such as "Place at" go before something. */
static bool is_synonym(const translator *T, const match *m, span word)
{
    if (is_known_name(T, word))
        return false;
    if (has_capture(m, 'i'))
        return *word.start <= 'Z' || *word.start == 'k';
    return T->is_divisor && (*m->form->meaning != '\0' || *skip_blanks(m->text.end) != '\0');
}

/* False without a failure if the text is to stay as it is. */
static bool translate_form(source *out, translator *T, const match *m, span word)
{
    switch (m->form->kind) {
    case FORM_SYNONYM:
        return is_synonym(T, m, word) && write_meaning(out, T, m);
    case FORM_CONWAY_ROOT:
        return translate_conway_root(out, T, m);
    case FORM_RESIDUE:
        return check_residue(T, m) && write_meaning(out, T, m);
    default:
        return translate_indexed(out, T, m);
    }
}

static span next_word(const char *at, const char *end)
{
    while (at < end && !is_letter(*at) && *at != '$')
        at++;
    return (span){at, at < end ? skip_word(at + 1) : end};
}

bool translate(source *out, translator *T, span text)
{
    omf_context *ctx = out->ctx;
    const char *copied = text.start;
    for (span word = next_word(text.start, text.end); word.start < text.end && ctx_ok(ctx);
         word = next_word(FLINT_MAX(word.end, copied), text.end)) {
        match m;
        bool is_sage = spans_equal(word, T->sage_name);
        if (!is_sage && !find_form(&m, word, text.end, T->is_divisor))
            continue;
        source_copy(out, (span){copied, word.start});
        copied = word.start;
        if (is_sage ? translate_sage_generator(out, T, word) : translate_form(out, T, &m, word))
            copied = is_sage ? word.end : m.text.end;
        if (++T->steps % WORDS_PER_POLL == 0 && source_within(out))
            ctx_poll(ctx, "reading", copied - T->source->plain.text,
                     (slong)T->source->plain.length);
    }
    source_copy(out, (span){copied, text.end});
    return ctx_ok(ctx);
}

static bool translate_all(source *result, translator *T)
{
    const source *s = T->source;
    T->sage_degree =
        find_sage_generator(&T->sage_name, s->plain.text, T->declared != NULL, T->N->constants);
    if (T->sage_degree == 0 || is_known_name(T, T->sage_name))
        T->sage_name = (span){0};
    *result = source_derived(s);
    bool ok = check_nesting(s, s->plain.text);
    if (T->is_divisor || T->sage_name.start != NULL || strpbrk(s->plain.text, "([.!") != NULL)
        ok = ok && translate(result, T, source_text(s));
    else
        source_copy(result, source_text(s));
    buffer_text(&result->plain);
    name_list_clear(&T->constant_prefixes);
    name_list_clear(&T->variable_prefixes);
    flint_free(T->conway_root);
    buffer_clear(&T->last_root);
    return ok;
}

bool translate_equations(source *result, const source *s, const notation *N,
                         const name_list *declared)
{
    return translate_all(result, &(translator){.source = s, .N = N, .declared = declared});
}

bool phrase_open(phrase *p, const char *what, const char *text, bool is_divisor, const notation *N,
                 omf_context *ctx)
{
    vocabulary V = notation_vocabulary(N);
    *p = (phrase){.text = &p->typed};
    if (!source_open_among(&p->typed, what, text, strlen(text), &V, ctx))
        return false;
    if (!may_be_pasted(p->typed.plain.text))
        return true;
    blank_prompts(&p->typed, p->typed.plain.text);
    p->text = &p->translated;
    return translate_all(p->text,
                         &(translator){.source = &p->typed, .N = N, .is_divisor = is_divisor});
}

void phrase_clear(phrase *p)
{
    source_clear(&p->translated);
    source_clear(&p->typed);
}

static bool is_repeated(const settings *S, setting_id id, const char *text)
{
    FOR_EACH_SETTING(item, S, id)
    if (strcmp(item->value.plain.text, text) == 0)
        return true;
    return false;
}

static void imply(settings *S, setting_id id, const source *s, const match *m, const char *text)
{
    if (is_repeated(S, id, text))
        return;
    setting *item = settings_add(S, id, FROM_TEXT, s);
    item->claim = m->form->claim;
    item->is_prime = m->form->kind == FORM_RESIDUE;
    source_put(&item->value, m->text, text);
    buffer_text(&item->value.plain);
}

/* GP's Mod(t, t^2 + 1) tells the modulus, and its variable is the generator. */
static void imply_by_form(settings *S, const source *s, const match *m)
{
    span value = captured(m, m->form->kind == FORM_RESIDUE ? 'm' : 'q'), k = captured(m, 'k');
    buffer text = {0};
    buffer_puts(&text, k.start != NULL ? "(" : "");
    buffer_append(&text, value.start, span_length(value));
    if (k.start != NULL)
        buffer_printf(&text, ")^(%.*s)", (int)span_length(k), k.start);
    imply(S, is_integer(value) ? SETTING_Q : SETTING_MODULUS, s, m, buffer_text(&text));
    span name = next_word(value.start, value.end);
    while (name.start < value.end && *name.end == '(')
        name = next_word(name.end, value.end);
    text.length = 0;
    buffer_append(&text, name.start, span_length(name));
    if (text.length > 0)
        imply(S, SETTING_GEN, s, m, buffer_text(&text));
    buffer_clear(&text);
}

bool read_implied_field(settings *S, const source *s)
{
    span text = source_text(s);
    if (strchr(text.start, '(') == NULL)
        return true;
    slong count = 0;
    for (span word = next_word(text.start, text.end); word.start < text.end && ctx_ok(s->ctx);
         word = next_word(word.end, text.end)) {
        match m;
        if (!find_form(&m, word, text.end, false))
            continue;
        if (m.form->claim == CLAIM_SUBFIELD)
            imply_by_form(S, s, &m);
        if (++count % WORDS_PER_POLL == 0)
            ctx_poll(s->ctx, "reading", 0, 0);
    }
    return ctx_ok(s->ctx);
}
