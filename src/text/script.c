/* A pasted text as a row of statements. The equations are the curves and the plain statements that
 * no later statement uses. */
#include "text/script.h"

#include "text/layout.h"
#include "text/pasted.h"

enum { WORDS_PER_POLL = 1 << 10 };

typedef struct {
    source *out;
    script *script;
    const statement *extension; /* whose variable is being renamed */
    slong depth, words;
} expander;

static bool expand_statement(expander *E, statement *item);

/* One more than the index of the last statement with a name before the given one. */
static slong last_named(const script *C, slong before)
{
    if (before == 0)
        return 0;
    const statement *last = &C->statements[before - 1];
    return last->name.start != NULL ? before : last->named_before;
}

statement *find_definition(const script *C, span name, slong before)
{
    if (C->statements == NULL)
        return NULL;
    for (slong i = last_named(C, before); i > 0; i = C->statements[i - 1].named_before)
        if (spans_equal(C->statements[i - 1].name, name))
            return &C->statements[i - 1];
    return NULL;
}

static bool expand_definition(expander *E, span word, statement *definition)
{
    definition->used = true;
    source_put(E->out, word, "(");
    bool ok =
        ctx_within(E->out->ctx, LIMIT_NESTING, (double)++E->depth, "the depth of definitions") &&
        source_within(E->out) && expand_statement(E, definition);
    source_put(E->out, word, ")");
    E->depth--;
    return ok;
}

/* A doubtful definition counts only within a pasted form. */
static bool expand_text(expander *E, span text, slong before, bool in_form)
{
    const char *copied = text.start;
    bool has_names = E->extension != NULL || last_named(E->script, before) > 0;
    for (const char *at = text.start; has_names && at < text.end; at++) {
        if (!is_letter(*at))
            continue;
        span word = {at, skip_word(at)};
        at = word.end - 1;
        if (++E->words % WORDS_PER_POLL == 0 && !ctx_poll(E->out->ctx, "reading", 0, 0))
            return false;
        statement *definition = find_definition(E->script, word, before);
        bool is_defined =
            definition != NULL &&
            (definition->kind == STATEMENT_VALUE || definition->kind == STATEMENT_CURVE ||
             (definition->kind == STATEMENT_DOUBTFUL && in_form));
        if (!is_defined && (E->extension == NULL || !spans_equal(word, E->extension->variable)))
            continue;
        source_copy(E->out, (span){copied, word.start});
        copied = word.end;
        if (!is_defined)
            source_copy(E->out, E->extension->renamed);
        else if (!expand_definition(E, word, definition))
            return false;
    }
    source_copy(E->out, (span){copied, text.end});
    return true;
}

bool write_expanded(source *out, script *C, span text, slong before)
{
    return expand_text(&(expander){.out = out, .script = C}, text, before, true);
}

/* Curve(f) without an f would be the line f = 0. */
static bool check_defined(const script *C, span text, slong before)
{
    if (!is_letter(*text.start) || lower_case(*text.start) >= 's' ||
        skip_word(text.start) != text.end || find_definition(C, text, before) != NULL)
        return true;
    return source_refuse(C->source, text.start,
                         "this name is not defined; paste its definition too");
}

static bool expand_capture(expander *E, const statement *item, char letter)
{
    span text = captured(item->curve, letter);
    slong index = item - E->script->statements;
    size_t offset = E->out->plain.length;
    if ((is_one_of(letter, "ef") && !check_defined(E->script, text, index)) ||
        !expand_text(E, text, index, item->curve->form->kind != FORM_QUALIFIED))
        return false;
    const char *written = buffer_text(&E->out->plain) + offset;
    bool is_coefficient = strchr(item->curve->form->meaning, 'x') != NULL;
    if (item->curve->form->kind == FORM_MODEL &&
        (mentions(written, "y") || (is_coefficient && mentions(written, "x"))))
        return source_refuse(E->script->source, text.start,
                             "this uses a name that the curve needs for a coordinate; write the "
                             "equation instead");
    return true;
}

static bool expand_statement(expander *E, statement *item)
{
    if (item->kind != STATEMENT_CURVE)
        return expand_text(E, item->value, item - E->script->statements, E->depth > 0);
    const statement *outer = E->extension;
    bool ok = true;
    E->extension = item->variable.start != NULL ? item : outer;
    for (const char *c = item->curve->form->meaning; ok && *c != '\0'; c++) {
        if (*c == '%')
            ok = expand_capture(E, item, *++c);
        else
            source_put(E->out, item->value, (char[]){*c, '\0'});
    }
    E->extension = outer;
    return ok;
}

/* In L.<y> = K.extension(Y^2 - x), the last variable Y of the ring becomes y. */
static bool name_generator(script *C, statement *item, span names)
{
    name_list *variables = &C->variables, *generator = &C->settings->generator;
    name_list_clear(generator);
    if (names.start == NULL || !read_declared_names(generator, C->source, names))
        return ctx_ok(C->source->ctx);
    if (generator->count > 1) {
        for (slong i = 0; i < generator->count; i++)
            if (variables->count > 0 && name_list_find(variables, generator->names[i]) != i)
                return source_refuse(C->source, names.start,
                                     "these names differ from the ring's; use the same ones");
        name_list_clear(generator);
    } else if (generator->count == 1 && variables->count > 1 &&
               name_list_find(variables, generator->names[0]) < 0) {
        char **last = &variables->names[variables->count - 1];
        item->variable.start = first_mention(C->source->plain.text, *last);
        item->variable.end = skip_word(item->variable.start);
        item->renamed.start = first_mention(names.start, generator->names[0]);
        item->renamed.end = skip_word(item->renamed.start);
        flint_free(*last);
        *last = string_copy(generator->names[0]);
    }
    return true;
}

static bool take_form(script *C, statement *item, const match *m, span names)
{
    form_kind kind = m->form->kind;
    item->kind = kind == FORM_FIELD   ? STATEMENT_FIELD
                 : kind >= FORM_CURVE ? STATEMENT_CURVE
                                      : STATEMENT_RING;
    if (!declare(C, m, kind == FORM_VARIABLE ? item->name : names))
        return false;
    if (kind == FORM_MODEL)
        name_list_clear(&C->variables);
    if (item->kind != STATEMENT_CURVE)
        return true;
    item->curve = NEW(match, 1);
    *item->curve = *m;
    return name_generator(C, item, names.start != NULL ? names : captured(m, 'y'));
}

static bool has_sides(span text)
{
    return memchr(text.start, '=', span_length(text)) != NULL;
}

/* As a statement, F2 or Z/2 is an expression and no field. */
static bool is_form(match *m, script *C, span text, form_kind first, form_kind last)
{
    return match_statement(m, C, text, first, last) &&
           (m->form->kind != FORM_FIELD || has_capture(m, 'F') || is_letter(text.start[1]));
}

static bool classify(script *C, statement *item, form_kind first, form_kind last)
{
    match head, m;
    if (is_form(&m, C, item->text, first, last))
        return take_form(C, item, &m, (span){0});
    if (!match_statement(&head, C, item->text, FORM_ASSIGNMENT, FORM_DEFINITION))
        return true;
    span name = captured(&head, 'n'), value = captured(&head, 'e'), names = captured(&head, 'v');
    bool has_form = is_form(&m, C, value, first, FLINT_MIN(last, FORM_MODEL));
    if (!has_form && (names.start != NULL || has_sides(value)))
        return true;
    *item = (statement){.kind = head.form->kind == FORM_DEFINITION ? STATEMENT_VALUE
                                                                   : STATEMENT_DOUBTFUL,
                        .text = item->text,
                        .name = name,
                        .value = value};
    return !has_form || take_form(C, item, &m, names);
}

static bool add_statement(script *C, span text, form_kind first, form_kind last)
{
    statement item = {.text = text, .value = text};
    const statement *shown = find_definition(C, text, C->count);
    if (shown != NULL && shown->kind >= STATEMENT_FIELD)
        return true; /* the C of "C := Curve(...); C;" only prints it */
    bool ok = classify(C, &item, first, last);
    item.named_before = last_named(C, C->count);
    *APPEND(statement, C->statements, C->count) = item;
    return ok && ctx_poll(C->source->ctx, "reading", 0, 0);
}

/* A semicolon ends it, and so does a line break between two things that are whole. */
static const char *statement_end(const char *start)
{
    for (const char *at = start;; at = skip_blanks(at + 1)) {
        at = find_outside_brackets(at, ";\n");
        if (*at == ';' || *at == '\0')
            return at;
        span before = trimmed((span){start, at});
        if (*at == '\n' && continues_word(*skip_blanks(at)) &&
            (ends_operand(before.end[-1]) || before.end[-1] == '>'))
            return at;
    }
}

/* A printed description may run over several lines, and is then the only statement. */
static bool read_statements(script *C, const char *at)
{
    span all = without_ending((span){at, at + strlen(at)});
    match m;
    if (statement_end(all.start) < all.end && match_statement(&m, C, all, FORM_CURVE, FORM_CURVE))
        return add_statement(C, all, FORM_CURVE, FORM_CURVE);
    for (at = all.start; at < all.end; at += strspn(at, " \n;")) {
        const char *end = statement_end(at);
        if (!add_statement(C, trimmed((span){at, FLINT_MIN(end, all.end)}), FORM_FIELD,
                           FORM_QUALIFIED))
            return false;
        at = end;
    }
    return true;
}

static bool is_equation(const statement *item)
{
    return !item->used && item->kind != STATEMENT_FIELD && item->kind != STATEMENT_RING;
}

static bool is_constructed(const statement *item)
{
    return item->kind == STATEMENT_CURVE && item->curve->form->kind != FORM_QUALIFIED;
}

/* Statements that followed each other as lines stay lines, for the sake of those that start with a
 * sign. */
static bool write_equations(source *body, script *C, slong first)
{
    expander E = {.out = body, .script = C};
    source_clear(body);
    for (statement *item = C->statements + first; item < C->statements + C->count; item++) {
        if (!is_equation(item))
            continue;
        if (item->kind == STATEMENT_DOUBTFUL)
            source_copy(body, (span){item->text.start, item->value.start});
        if (!expand_statement(&E, item))
            return false;
        const char *end = item->text.end;
        source_put(body, (span){end, end}, *skip_blanks(end) == ';' ? ";" : "\n");
    }
    buffer_text(&body->plain);
    return true;
}

static bool check_all_used(const script *C, slong first)
{
    bool has_curve = false;
    FOR_EACH (statement, item, C->statements, C->count)
        has_curve |= is_constructed(item);
    for (slong i = first; has_curve && i < C->count; i++)
        if (is_equation(&C->statements[i]) && !is_constructed(&C->statements[i]))
            return source_refuse(C->source, C->statements[i].text.start,
                                 "the curve does not use this statement; leave it out");
    return true;
}

/* A single name belongs to the ring of a modulus or a number field. */
static void declare_ring_variables(const script *C)
{
    if (C->variables.count < 2 || settings_has(C->settings, SETTING_VARS))
        return;
    source *value = &settings_add(C->settings, SETTING_VARS, FROM_TEXT, C->source)->value;
    for (slong i = 0; i < C->variables.count; i++) {
        source_put(value, C->statements->text, C->variables.names[i]);
        source_put(value, C->statements->text, " ");
    }
    buffer_text(&value->plain);
}

/* The first writing only finds out which statements are used. */
static bool translate_script(source *body, script *C, const char *at)
{
    static const char ORDER[] = "q";
    if (C->settings->order.start != NULL)
        *APPEND(statement, C->statements, C->count) = (statement){.kind = STATEMENT_DOUBTFUL,
                                                                  .text = C->settings->order,
                                                                  .name = {ORDER, ORDER + 1},
                                                                  .value = C->settings->order};
    slong first = C->count;
    if (!read_statements(C, at) || C->count == first || !write_equations(body, C, first) ||
        !write_equations(body, C, first) || !check_all_used(C, first))
        return ctx_ok(body->ctx);
    declare_ring_variables(C);
    return true;
}

bool read_script(source *body, settings *S, source *file, const char *at)
{
    script C = {.source = file, .settings = S, .origin = FROM_TEXT};
    blank_prompts(file, at);
    bool ok = check_nesting(file, at) && translate_script(body, &C, at);
    buffer_text(&body->plain);
    FOR_EACH (statement, item, C.statements, C.count)
        flint_free(item->curve);
    flint_free(C.statements);
    name_list_clear(&C.variables);
    return ok;
}
