#include "text/settings.h"

static const struct {
    const char *key, *option, *what;
} SETTINGS[SETTING_COUNT] = {
    [SETTING_Q] = {"q", "-q", "the field's order q"},
    [SETTING_MODULUS] = {"modulus", "--modulus", "the modulus"},
    [SETTING_GEN] = {"gen", "--gen", "the generator's name"},
    [SETTING_VARS] = {"vars", "--vars", "the list of variables"},
};

static int setting_named(const char *start, const char *end)
{
    for (int id = 0; id < SETTING_COUNT; id++)
        if (is_word(start, end, SETTINGS[id].key))
            return id;
    return -1;
}

static bool read_option(settings *S, const char *name, const char *value)
{
    int id = setting_named(name, name + strlen(name));
    if (id < 0)
        return ctx_refuse(S->ctx, "the options of a field are q, modulus, gen and vars");
    source *s = &S->options[id];
    source_clear(s);
    if (!source_open_string(s, SETTINGS[id].what, value, S->ctx))
        return false;
    S->given[id][FROM_OPTION] = (setting){s, s->plain.text};
    return true;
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

static bool read_file_settings(settings *S, source *file)
{
    const char *line = skip_blanks(file->plain.text), *value;
    for (int id; (value = setting_value(&id, line)) != NULL;) {
        if (S->given[id][FROM_FILE].at != NULL)
            return source_refuse(file, line, "%s is set twice; keep one line", SETTINGS[id].key);
        S->given[id][FROM_FILE] = (setting){file, value};
        char *end = file->plain.text + (value - file->plain.text) + strcspn(value, ";\n");
        line = skip_blanks(end + (*end != '\0'));
        *end = '\0';
    }
    S->equation = line;
    return true;
}

bool settings_read(settings *S, source *file, const char *const *options)
{
    S->ctx = file->ctx;
    for (; options != NULL && options[0] != NULL; options += 2)
        if (options[1] != NULL && !read_option(S, options[0], options[1]))
            return false;
    return read_file_settings(S, file);
}

void settings_clear(settings *S)
{
    for (int id = 0; id < SETTING_COUNT; id++)
        source_clear(&S->options[id]);
}

bool settings_has(const settings *S, setting_id id)
{
    return S->given[id][FROM_OPTION].at != NULL || S->given[id][FROM_FILE].at != NULL;
}

bool settings_conflict(const settings *S, setting_id id)
{
    char *values[ORIGIN_COUNT];
    for (int origin = 0; origin < ORIGIN_COUNT; origin++) {
        const char *at = S->given[id][origin].at;
        values[origin] = shortened(at, at + strlen(at));
    }
    ctx_refuse(S->ctx, "%s %s contradicts the line '%s = %s' before the equation; drop one of them",
               SETTINGS[id].option, values[FROM_OPTION], SETTINGS[id].key, values[FROM_FILE]);
    for (int origin = 0; origin < ORIGIN_COUNT; origin++)
        flint_free(values[origin]);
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
    bool ok = true;
    for (int origin = 0; ok && origin < ORIGIN_COUNT; origin++) {
        const setting *given = &S->given[id][origin];
        name_list earlier = *names;
        if (given->at == NULL)
            continue;
        *names = (name_list){0};
        ok = read_name_list(names, given->source, given->at) &&
             (id != SETTING_GEN || names->count == 1 ||
              source_refuse(given->source, given->at, "expected at most 1 name")) &&
             (earlier.count == 0 || same_names(names, &earlier) || settings_conflict(S, id));
        name_list_clear(&earlier);
    }
    return ok;
}
