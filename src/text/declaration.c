/* The fields and rings that a pasted text declares. */
#include "text/layout.h"
#include "text/pasted.h"
#include "text/script.h"

enum { DEEPEST_FORM = 4 };

static bool is_name(span text)
{
    return is_letter(*text.start) && skip_word(text.start) == text.end;
}

static bool is_value(const statement *definition)
{
    return definition != NULL &&
           (definition->kind == STATEMENT_VALUE || definition->kind == STATEMENT_DOUBTFUL);
}

static bool is_integer(const script *C, span text)
{
    for (const char *at = text.start; at < text.end; at++) {
        if (is_letter(*at)) {
            span name = {at, skip_word(at)};
            if (!is_value(find_definition(C, name, C->count)))
                return false;
            at = name.end - 1;
        } else if (!is_digit(*at) && !is_one_of(*at, " \n+-*/^(){}")) {
            return false;
        }
    }
    return true;
}

/* A name that the text does not define may be that of a ring, if it looks like one. */
static bool is_structure(script *C, span text, form_kind last)
{
    match inner;
    const statement *definition = is_name(text) ? find_definition(C, text, C->count) : NULL;
    if (definition != NULL)
        return last == FORM_FIELD ? definition->kind == STATEMENT_FIELD : !is_value(definition);
    if (match_statement(&inner, C, text, FORM_FIELD, last))
        return true;
    return last != FORM_FIELD && is_name(text) &&
           ((*text.start >= 'A' && *text.start <= 'S') || *text.start == 'k');
}

static bool has_letter(span text)
{
    while (text.start < text.end && !is_letter(*text.start))
        text.start++;
    return text.start < text.end;
}

static bool accepts(void *data, char letter, span text)
{
    script *C = data;
    if (is_one_of(letter, "qpk"))
        return is_integer(C, text);
    if (is_one_of(letter, "FR"))
        return is_structure(C, text, letter == 'F' ? FORM_FIELD : FORM_RING);
    if (letter == 'v')
        return is_letter(text.start[strspn(text.start, "([ \n'\":")]);
    if (letter == 'a')
        return !is_one_of(*text.start, "['\"");
    return !is_one_of(letter, "fm") || has_letter(text);
}

bool match_statement(match *m, script *C, span text, form_kind first, form_kind last)
{
    bool found = ++C->depth <= DEEPEST_FORM &&
                 match_form(m, text, &(form_query){first, last, true, accepts, C});
    C->depth--;
    return found;
}

bool read_declared_names(name_list *list, const source *s, span text)
{
    for (const char *at = text.start; at < text.end; at++) {
        if (is_letter(*at) && !is_one_of(*skip_word(at), "([")) {
            if (!name_list_add(list, s, at, skip_word(at)))
                return false;
            at = skip_word(at) - 1;
        } else if (!is_one_of(*at, "()[], \n'\":")) {
            name_list_clear(list);
            break;
        }
    }
    return true;
}

static bool add_setting(script *C, setting_id id, span text)
{
    source *value = &settings_add(C->settings, id, C->origin, C->source)->value;
    bool ok = write_expanded(value, C, text, id == SETTING_GEN ? 0 : C->count);
    buffer_text(&value->plain);
    return ok;
}

static bool declare_order(script *C, const match *m, span whole)
{
    span base = captured(m, has_capture(m, 'p') ? 'p' : 'q'), degree = captured(m, 'k');
    if (base.start == NULL && m->form->claim != CLAIM_RATIONALS)
        return true;
    setting *order = settings_add(C->settings, SETTING_Q, C->origin, C->source);
    source *value = &order->value;
    order->claim = m->form->claim;
    order->is_prime = has_capture(m, 'p') && degree.start == NULL;
    if (base.start == NULL) {
        source_put(value, whole, "0");
    } else if (degree.start == NULL) {
        write_expanded(value, C, base, C->count);
    } else {
        source_put(value, whole, "(");
        write_expanded(value, C, base, C->count);
        source_put(value, whole, ")^(");
        write_expanded(value, C, degree, C->count);
        source_put(value, whole, ")");
    }
    buffer_text(&value->plain);
    return ctx_ok(value->ctx);
}

/* Sage's own z4 is a root of Conway's polynomial whatever the modulus, so it is no declaration. */
static bool declare_gen(script *C, span name)
{
    return name.start == NULL ||
           (*name.start == 'z' && span_length(name) > 1 &&
            skip_digits(name.start + 1) == name.end) ||
           add_setting(C, SETTING_GEN, name);
}

/* A ring over a ring adds its variables, and one over a field starts afresh. */
static bool declare_variables(script *C, const match *m, span names)
{
    span base = captured(m, 'R');
    const statement *below = base.start != NULL ? find_definition(C, base, C->count) : NULL;
    match inner;
    bool adds = below != NULL
                    ? below->kind != STATEMENT_FIELD
                    : base.start != NULL && match_statement(&inner, C, base, FORM_RING, FORM_RING);
    if (!adds && m->form->kind != FORM_VARIABLE)
        name_list_clear(&C->variables);
    return names.start == NULL || read_declared_names(&C->variables, C->source, names);
}

static bool declare_inner(script *C, span text)
{
    match inner;
    return text.start == NULL || find_definition(C, text, C->count) != NULL ||
           !match_statement(&inner, C, text, FORM_FIELD, FORM_RING) ||
           declare(C, &inner, (span){0});
}

bool declare(script *C, const match *m, span names)
{
    form_kind kind = m->form->kind;
    bool names_gen = kind == FORM_FIELD && names.start != NULL;
    if (!declare_inner(C, captured(m, 'F')) || !declare_inner(C, captured(m, 'R')) ||
        !declare_order(C, m, m->text) || !declare_gen(C, names_gen ? names : captured(m, 'g')) ||
        (has_capture(m, 'm') && !add_setting(C, SETTING_MODULUS, captured(m, 'm'))))
        return false;
    return (kind != FORM_RING && kind != FORM_VARIABLE) ||
           declare_variables(C, m, names.start != NULL ? names : captured(m, 'v'));
}

bool read_field_name(settings *S, setting_origin origin, const source *s, span text)
{
    script C = {.source = s, .settings = S, .origin = origin};
    match m;
    text = without_ending(text);
    if (is_letter(*text.start) && match_statement(&m, &C, text, FORM_FIELD, FORM_FIELD))
        return declare(&C, &m, (span){0});
    return add_setting(&C, SETTING_Q, text);
}
