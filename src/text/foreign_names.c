/* Names with an index: x[1], Singular's x(1), and Magma's R.1 and $.1. They all become x_1. */
#include "text/expression.h"
#include "text/translator.h"

typedef struct {
    char text[2 * MAX_NAME_LENGTH + 2];
} short_text;

static short_text joined(span stem, const char *separator, span index)
{
    short_text name;
    (void)snprintf(name.text, sizeof name.text, "%.*s%s%.*s",
                   (int)FLINT_MIN(span_length(stem), MAX_NAME_LENGTH), stem.start, separator,
                   (int)FLINT_MIN(span_length(index), MAX_NAME_LENGTH), index.start);
    return name;
}

static bool is_variable(const translator *T, span word)
{
    vocabulary V = notation_vocabulary(T->N);
    bool found = false;
    if (T->declared != NULL) {
        V.coordinates = T->declared->names;
        V.coordinate_count = T->declared->count;
    }
    for (int role = 0; role < ROLE_GEN; role++)
        found |= V.names[role] != NULL && spans_equal(word, span_of(V.names[role]));
    for (slong i = 0; i < V.coordinate_count; i++)
        found |= spans_equal(word, span_of(V.coordinates[i]));
    return found;
}

bool is_known_name(const translator *T, span word)
{
    return is_variable(T, word) || (T->N->gen != NULL && spans_equal(word, span_of(T->N->gen)));
}

bool mentions_variable(const translator *T)
{
    for (const char *at = T->source->plain.text; *at != '\0'; at++) {
        if (!is_letter(*at))
            continue;
        if (is_variable(T, (span){at, skip_word(at)}))
            return true;
        at = skip_word(at) - 1;
    }
    return false;
}

/* x1 if the field has that name, else x_1. */
static short_text indexed_name(const translator *T, span stem, span index)
{
    short_text bare = joined(stem, "", index);
    return is_variable(T, span_of(bare.text)) ? bare : joined(stem, "_", index);
}

/* Steps over a name with any index. */
static const char *skip_name(const char *at)
{
    at = skip_word(at + 1);
    return is_one_of(*at, ".[(") && is_digit(at[1]) ? skip_digits(at + 1) : at;
}

typedef struct {
    bool has_second;       /* the prefix has an index other than 1 */
    bool has_two_others;   /* there are two names besides */
    bool has_other_prefix; /* some other prefix has a dot */
    bool repeats;          /* a product has its first generator twice */
} prefix_survey;

static prefix_survey survey_prefix(const translator *T, span prefix)
{
    prefix_survey found = {0};
    span other = {0};
    bool in_term = false;
    for (const char *at = T->source->plain.text; *at != '\0'; at++) {
        in_term &= !is_one_of(*at, "+-=,;\n");
        if (!is_letter(*at) && *at != '$')
            continue;
        span stem = {at, skip_word(at + 1)}, name = {at, skip_name(at)};
        bool is_dotted = *stem.end == '.' && name.end > stem.end;
        if (is_dotted && spans_equal(stem, prefix)) {
            bool is_first = stem.end[1] == '1' && name.end == stem.end + 2;
            found.has_second |= !is_first;
            found.repeats |= is_first && in_term;
            in_term |= is_first;
        } else if (T->N->gen == NULL || !spans_equal(name, span_of(T->N->gen))) {
            found.has_other_prefix |= is_dotted;
            found.has_two_others |= other.start != NULL && !spans_equal(name, other);
            other = name;
        }
        at = name.end - 1;
    }
    return found;
}

/* Magma writes R.1 for the first generator of anything: a ring, or the field of constants. */
static bool judge_prefix(bool *is_constant, const translator *T, const match *m, span prefix,
                         bool is_named)
{
    *is_constant = false;
    if (T->N->gen == NULL)
        return true;
    prefix_survey found = survey_prefix(T, prefix);
    bool is_anonymous = *prefix.start == '$' && !found.has_other_prefix;
    if (found.has_second && is_anonymous && !found.repeats && T->declared != NULL)
        ctx_note(T->source->ctx, "$.1 is read as a variable throughout, never as F_q's generator");
    if (found.has_second || (is_named && !T->is_divisor)) {
        if (!is_anonymous || !found.repeats)
            return true;
    } else if (T->constant_prefixes.count == 0 &&
               (T->declared != NULL ? found.has_two_others
                                    : T->is_divisor || mentions_variable(T))) {
        return *is_constant = true;
    }
    return source_refuse(T->source, m->text.start,
                         "this could be a variable or the generator of F_q; write a name such as x "
                         "for the one, and %s for the other",
                         T->N->gen);
}

static bool is_constant_prefix(translator *T, const match *m, span prefix, bool is_named)
{
    short_text name = joined(prefix, "", span_of(""));
    bool is_constant = name_list_find(&T->constant_prefixes, name.text) >= 0;
    if (!is_constant && name_list_find(&T->variable_prefixes, name.text) < 0 &&
        judge_prefix(&is_constant, T, m, prefix, is_named))
        name_list_add(is_constant ? &T->constant_prefixes : &T->variable_prefixes, T->source,
                      prefix.start, prefix.end);
    return is_constant;
}

bool translate_indexed(source *out, translator *T, const match *m)
{
    span prefix = {m->text.start, skip_word(m->text.start + 1)}, index = captured(m, 'i');
    bool is_letter_name = span_length(prefix) == 1 && *prefix.start != '$';
    bool is_usual = is_letter_name && lower_case(*prefix.start) >= 's';
    form_kind kind = m->form->kind;
    short_text name = indexed_name(T, *prefix.start == '$' ? span_of("x") : prefix, index);
    bool is_named = is_variable(T, span_of(name.text));
    if (kind == FORM_CALLED ? !is_letter_name && !is_named
                            : kind == FORM_NUMBERED && is_usual && *prefix.start >= 'a')
        return false;
    if ((kind == FORM_CALLED && !is_usual && !is_named) ||
        (*m->text.end == '[' && is_digit(m->text.end[1])))
        return source_refuse(T->source, m->text.start,
                             "this could be a product, a name with an index or a call; write "
                             "%s, %s or the value",
                             joined(prefix, "*", index).text, name.text);
    bool is_constant = kind == FORM_NUMBERED && is_constant_prefix(T, m, prefix, is_named);
    source_put(out, m->text, is_constant ? T->N->gen : name.text);
    source_put(out, m->text, continues_word(*m->text.end) ? " " : "");
    return ctx_ok(out->ctx);
}
