#include "option_value.h"

#include "suggest.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

bool read_integer(int64_t *value, const char *text)
{
    char *end;
    errno = 0;
    *value = strtoll(text, &end, 10);
    return end != text && *end == '\0' && errno == 0 && !isspace((unsigned char)*text);
}

static bool read_positive(int64_t *value, const char *text, const char *what, int64_t greatest,
                          outcome *o)
{
    if (read_integer(value, text) && *value > 0 && (greatest == 0 || *value <= greatest))
        return true;
    if (greatest == 0)
        return refuse(o, "%s needs a positive whole number below 2^63, not '%.40s'", what, text);
    return refuse(o, "%s needs a whole number from 1 to %" PRId64 ", not '%.40s'", what, greatest,
                  text);
}

static bool read_microseconds(int64_t *value, const char *text, const option_entry *option,
                              outcome *o)
{
    char *end;
    double seconds = strtod(text, &end);
    if (*end != '\0' || !(seconds >= 0.001 && seconds <= (double)option->greatest))
        return refuse(o, "%s needs a number of seconds from 0.001 to %" PRId64 ", not '%.40s'",
                      option->name, option->greatest, text);
    *value = (int64_t)(seconds * 1e6);
    return true;
}

static bool read_choice(int64_t *index, const char *text, const option_entry *option, outcome *o)
{
    const char *word = option->value_name;
    for (*index = 0; *word != '\0'; ++*index) {
        size_t length = strcspn(word, "|");
        if (strlen(text) == length && strncmp(word, text, length) == 0)
            return true;
        word += length + (word[length] == '|');
    }
    return refuse(o, "%s needs one of %s, not '%.40s'", option->name, option->value_name, text);
}

/* Reads 10^k or 1ek, as large limits are written. */
static bool read_power_of_ten(int64_t *value, const char *text)
{
    size_t prefix = strncmp(text, "10^", 3) == 0 ? 3 : strncmp(text, "1e", 2) == 0 ? 2 : 0;
    int64_t exponent;
    if (prefix == 0 || !read_integer(&exponent, text + prefix) || exponent < 0 || exponent > 18)
        return false;
    for (*value = 1; exponent > 0; exponent--)
        *value *= 10;
    return true;
}

static bool read_limit(request *r, const char *text, outcome *o)
{
    suggestion name = {.typed = text, .length = strcspn(text, "=")};
    if (text[name.length] != '=')
        return refuse(o, "--limit needs NAME=VALUE, not '%.40s'; see omfield --help", text);
    const char *value = text + name.length + 1;
    for (int i = 0; i < MAX_LIMITS && omf_limit_name(i) != NULL; i++) {
        const char *known = omf_limit_name(i);
        if (strlen(known) == name.length && strncmp(known, text, name.length) == 0)
            return read_power_of_ten(&r->limits[i], value) ||
                   read_positive(&r->limits[i], value, "--limit", 0, o);
        consider(&name, known);
    }
    return refuse_unknown(o, "limit", &name);
}

bool set_option_value(request *r, option_id option, const char *value, outcome *o)
{
    const option_entry *entry = &OPTIONS[option];
    if (option == OPT_LIMIT)
        return read_limit(r, value, o);
    if (option == OPT_BY && r->generator_count == MAX_GENERATORS)
        return refuse(o, "--by is given more than %d times", MAX_GENERATORS);
    if (option == OPT_BY) {
        r->generators[r->generator_count++] = value;
        return true;
    }
    if (r->text[option] != NULL)
        return refuse(o, "%s is given twice; keep one", entry->name);
    r->text[option] = value;
    switch (entry->kind) {
    case VALUE_CHOICE:
        return read_choice(&r->number[option], value, entry, o);
    case VALUE_POSITIVE:
        return read_positive(&r->number[option], value, entry->name, entry->greatest, o);
    case VALUE_SECONDS:
        return read_microseconds(&r->number[option], value, entry, o);
    default:
        return true;
    }
}
