#include "text/settings.h"

#include "text/pasted.h"

static const struct {
    const char *key, *option, *what, *noun;
} SETTINGS[SETTING_COUNT] = {
    [SETTING_Q] = {"q", "-q", "the field's order q", "field"},
    [SETTING_MODULUS] = {"modulus", "--modulus", "the modulus", "modulus"},
    [SETTING_GEN] = {"gen", "--gen", "the generator's name", "generator"},
    [SETTING_VARS] = {"vars", "--vars", "the list of variables", "variables"},
};

int setting_named(const char *start, const char *end)
{
    for (int id = 0; id < SETTING_COUNT; id++)
        if (is_word(start, end, SETTINGS[id].key))
            return id;
    return -1;
}

setting *settings_add(settings *S, setting_id id, setting_origin origin, const source *parent)
{
    setting *item = NEW(setting, 1);
    *item = (setting){.id = id, .origin = origin, .value = source_derived(parent)};
    *(S->last != NULL ? &S->last->next : &S->first) = item;
    return S->last = item;
}

static bool add_value(settings *S, setting_id id, setting_origin origin, const source *s, span text)
{
    if (id == SETTING_Q)
        return read_field_name(S, origin, s, text);
    source *value = &settings_add(S, id, origin, s)->value;
    source_copy(value, text);
    buffer_text(&value->plain);
    return true;
}

static bool read_option(settings *S, const char *name, const char *value)
{
    int id = setting_named(name, name + strlen(name));
    if (id < 0)
        return ctx_refuse(S->ctx, "the options of a field are q, modulus, gen and vars");
    source *s = &S->options[id];
    if (s->what != NULL)
        return ctx_refuse(S->ctx, "the option %s is given twice; keep one", SETTINGS[id].key);
    return source_open_string(s, SETTINGS[id].what, value, S->ctx) &&
           add_value(S, id, FROM_OPTION, s, source_text(s));
}

/* "q = 2*x + 1" is an equation or a named polynomial; "q = 2^4" and "q = GF(16)" are settings. */
static bool is_order(const char *at, const char *end)
{
    if (is_one_of(*at, "FGfg"))
        at = skip_word(at);
    while (at < end && !is_letter(*at))
        at++;
    return at >= end;
}

/* The value of a line "key = value" here, or NULL. */
static const char *setting_value(int *id, const char *line)
{
    const char *key_end = skip_word(line), *sign = key_end + strspn(key_end, " ");
    size_t sign_length = strspn(sign, ":=");
    *id = setting_named(line, key_end);
    if (*id < 0 || sign_length == 0 || sign_length > 2)
        return NULL;
    const char *value = sign + sign_length + strspn(sign + sign_length, " ");
    return *id != SETTING_Q || is_order(value, value + strcspn(value, ";\n")) ? value : NULL;
}

static const char *read_file_settings(settings *S, const source *file)
{
    const char *line = skip_blanks(file->plain.text), *value;
    bool seen[SETTING_COUNT] = {0};
    for (int id; (value = setting_value(&id, line)) != NULL;) {
        span text = {value, value + strcspn(value, ";\n")};
        if (seen[id])
            source_refuse(file, line, "%s is set twice; keep one line", SETTINGS[id].key);
        if (seen[id] || !add_value(S, id, FROM_FILE, file, text))
            return NULL;
        seen[id] = true;
        if (id == SETTING_Q)
            S->order = text;
        line = text.end + strspn(text.end, "; \n");
    }
    return line;
}

const char *settings_read(settings *S, const source *file, const char *const *options)
{
    S->ctx = file->ctx;
    for (; options != NULL && options[0] != NULL; options += 2)
        if (options[1] != NULL && !read_option(S, options[0], options[1]))
            return NULL;
    return read_file_settings(S, file);
}

void settings_clear(settings *S)
{
    for (setting *item = S->first, *next; item != NULL; item = next) {
        next = item->next;
        source_clear(&item->value);
        flint_free(item);
    }
    for (int id = 0; id < SETTING_COUNT; id++)
        source_clear(&S->options[id]);
    name_list_clear(&S->generator);
}

const setting *find_setting(const setting *from, setting_id id)
{
    while (from != NULL && from->id != id)
        from = from->next;
    return from;
}

static void describe(buffer *out, const setting *item)
{
    char *value = source_quote(&item->value, source_text(&item->value));
    if (item->origin == FROM_OPTION)
        buffer_printf(out, "%s %s", SETTINGS[item->id].option, value);
    else if (item->origin == FROM_FILE)
        buffer_printf(out, "the line '%s = %s'", SETTINGS[item->id].key, value);
    else
        buffer_printf(out, "the %s that the text gives by '%s'", SETTINGS[item->id].noun, value);
    flint_free(value);
}

bool settings_conflict(const setting *a, const setting *b)
{
    buffer message = {0};
    describe(&message, a);
    buffer_puts(&message, " contradicts ");
    describe(&message, b);
    ctx_refuse(a->value.ctx, "%s; drop one of them", buffer_text(&message));
    buffer_clear(&message);
    return false;
}

static bool same_names(const name_list *a, const name_list *b)
{
    bool same = a->count == b->count;
    for (slong i = 0; same && i < a->count; i++)
        same = strcmp(a->names[i], b->names[i]) == 0;
    return same;
}

bool settings_names(name_list *names, const settings *S, setting_id id)
{
    const setting *first = find_setting(S->first, id);
    FOR_EACH_SETTING(item, S, id)
    {
        const source *s = &item->value;
        name_list other = {0}, *read = item == first ? names : &other;
        bool ok = read_name_list(read, s, s->plain.text) &&
                  (id != SETTING_GEN || read->count == 1 ||
                   source_refuse(s, s->plain.text, "expected at most 1 name")) &&
                  (same_names(names, read) || settings_conflict(first, item));
        name_list_clear(&other);
        if (!ok)
            return false;
    }
    return true;
}
