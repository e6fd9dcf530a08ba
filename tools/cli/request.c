#include "request.h"

#include "option_value.h"
#include "suggest.h"

#include <ctype.h>
#include <string.h>

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

/* The arguments that are no options: the command, the equation, and the first one too many. */
typedef struct {
    const char *items[3];
    size_t count;
} operands;

static bool spells(const char *spelling, const char *argument, size_t length)
{
    return spelling != NULL && strlen(spelling) == length && !strncmp(spelling, argument, length);
}

/* The option that an argument names, or OPTION_COUNT. A short option stands alone, since "-f^2" is
 * an equation; "-q16" and "-q=16" are the exceptions. */
static option_id find_option(const char *argument, const char **attached)
{
    bool is_long = strncmp(argument, "--", 2) == 0;
    size_t length = is_long ? strcspn(argument, "=") : strlen(argument);
    *attached = argument[length] == '=' ? argument + length + 1 : NULL;
    for (option_id i = 0; i < OPTION_COUNT; i++)
        if (spells(OPTIONS[i].name, argument, length) || spells(OPTIONS[i].alias, argument, length))
            return i;
    if (strncmp(argument, "-q", 2) != 0)
        return OPTION_COUNT;
    const char *order = argument + 2 + (argument[2] == '=');
    if (!isdigit((unsigned char)*order) || order[strspn(order, "0123456789^")] != '\0')
        return OPTION_COUNT;
    *attached = order;
    return OPT_Q;
}

static bool refuse_unknown_option(const char *argument, outcome *o)
{
    suggestion s = {.typed = argument, .length = strcspn(argument, "=")};
    for (option_id i = 0; i < OPTION_COUNT; i++) {
        consider(&s, OPTIONS[i].name);
        consider(&s, OPTIONS[i].alias);
    }
    return refuse_unknown(o, "option", &s);
}

static bool take_option(request *r, option_id option, const char *value, outcome *o)
{
    const option_entry *entry = &OPTIONS[option];
    r->given |= (option_set)1 << option;
    if (entry->kind == VALUE_NONE)
        return value == NULL || refuse(o, "%s takes no value", entry->name);
    if (value == NULL)
        return refuse(o, "%s needs a value: %s %s", entry->name, entry->name, entry->value_name);
    return set_option_value(r, option, value, o);
}

static bool is_long_option(const char *argument)
{
    const char *attached;
    return strncmp(argument, "--", 2) == 0 && find_option(argument, &attached) != OPTION_COUNT;
}

static bool scan(request *r, operands *rest, const char *const *arguments, size_t count, outcome *o)
{
    bool options_ended = false;
    for (size_t i = 0; i < count && o->status == OMF_OK; i++) {
        const char *argument = arguments[i], *value = NULL;
        option_id option = options_ended ? OPTION_COUNT : find_option(argument, &value);
        if (option != OPTION_COUNT) {
            if (value == NULL && OPTIONS[option].kind != VALUE_NONE && i + 1 < count &&
                !is_long_option(arguments[i + 1]))
                value = arguments[++i];
            take_option(r, option, value, o);
        } else if (!options_ended && strncmp(argument, "--", 2) == 0)
            options_ended = argument[2] == '\0' || refuse_unknown_option(argument, o);
        else if (rest->count < COUNT_OF(rest->items))
            rest->items[rest->count++] = argument;
    }
    return o->status == OMF_OK;
}

/* "-x" is an equation where there is room for one, and otherwise a mistyped option. */
static bool looks_like_option(const char *argument)
{
    return argument[0] == '-' && argument[1] != '\0' &&
           argument[1 + strspn(argument + 1, LETTERS)] == '\0';
}

static bool find_command(request *r, const char *name, outcome *o)
{
    suggestion s = {.typed = name, .length = strlen(name)};
    for (r->command = 0; r->command < COMMAND_COUNT; r->command++) {
        if (strcmp(name, COMMANDS[r->command].name) == 0)
            return true;
        consider(&s, COMMANDS[r->command].name);
    }
    return looks_like_option(name) ? refuse_unknown_option(name, o)
                                   : refuse_unknown(o, "command", &s);
}

static bool refuse_missing_option(const request *r, outcome *o)
{
    const command_entry *command = &COMMANDS[r->command];
    option_id i = 0;
    while (!in_set(command->required & ~r->given, i))
        i++;
    return refuse(o, "%s needs %s %s, as in\n  %s", command->name, OPTIONS[i].name,
                  OPTIONS[i].value_name, command->example);
}

static bool take_equation(request *r, const operands *rest, outcome *o)
{
    size_t room = r->command == CMD_BATCH || has(r, OPT_FILE) ? 1 : 2;
    r->equation = rest->items[1];
    if (rest->count <= room)
        return true;
    for (size_t i = 1; i < rest->count; i++)
        if (looks_like_option(rest->items[i]))
            return refuse_unknown_option(rest->items[i], o);
    if (r->command == CMD_BATCH)
        return refuse(o, "batch takes no equation; it reads lines from standard input or -f FILE");
    if (COMMANDS[r->command].required & ~r->given)
        return refuse_missing_option(r, o);
    if (has(r, OPT_FILE))
        return refuse(o, "give an equation or -f FILE, not both");
    return refuse(o, "'%.40s' follows the equation '%.40s'; put the whole equation in quotes",
                  rest->items[2], rest->items[1]);
}

static void add_option_names(bytes *out, option_set options)
{
    const char *separator = "";
    for (option_id i = 0; i < OPTION_COUNT; i++)
        if (in_set(options, i)) {
            bytes_printf(out, "%s%s", separator, OPTIONS[i].name);
            separator = " or ";
        }
}

static bool refuse_inapplicable(const request *r, option_id option, outcome *o)
{
    const char *separator = "; it belongs to ";
    refuse(o, "%s does not apply to %s", OPTIONS[option].name, COMMANDS[r->command].name);
    if (in_set(FIELD_OPTIONS, option))
        bytes_add_text(&o->message, "; put it in the args of each line");
    else if (option == OPT_FORMAT)
        bytes_add_text(&o->message, ", which writes JSON");
    else if (r->command == CMD_CODE && option == OPT_DIVISOR)
        bytes_add_text(&o->message, "; in C_L(D, G), -G gives G and --points gives D");
    else
        for (command_id i = 0; i < COMMAND_COUNT; i++)
            if (in_set(options_of(i), option)) {
                bytes_printf(&o->message, "%s%s", separator, COMMANDS[i].name);
                separator = ", ";
            }
    return false;
}

static bool check_option(const request *r, option_id option, outcome *o)
{
    const option_entry *entry = &OPTIONS[option];
    if (!in_set(options_of(r->command), option))
        return refuse_inapplicable(r, option, o);
    if (entry->excludes & r->given) {
        refuse(o, "%s does not go with ", entry->name);
        add_option_names(&o->message, entry->excludes & r->given);
    } else if ((entry->needs_one_of & options_of(r->command)) != 0 &&
               !(entry->needs_one_of & r->given)) {
        refuse(o, "%s needs ", entry->name);
        add_option_names(&o->message, entry->needs_one_of);
    }
    return o->status == OMF_OK;
}

static bool check_options(const request *r, outcome *o)
{
    const command_entry *command = &COMMANDS[r->command];
    for (option_id i = 0; i < OPTION_COUNT; i++)
        if (has(r, i) && !check_option(r, i, o))
            return false;
    return !(command->required & ~r->given) || refuse_missing_option(r, o);
}

bool read_request(request *r, const char *const *arguments, size_t count, outcome *o)
{
    operands rest = {0};
    *r = (request){.command = COMMAND_COUNT};
    if (!scan(r, &rest, arguments, count, o))
        return false;
    if (rest.count > 0 && strcmp(rest.items[0], "help") == 0) {
        r->given |= OPTION(HELP);
        rest.items[0] = rest.items[1];
    }
    if (rest.items[0] != NULL && !find_command(r, rest.items[0], o))
        return false;
    if (has(r, OPT_HELP) || has(r, OPT_VERSION))
        return true;
    if (r->command == COMMAND_COUNT)
        return refuse(o, "a command is needed, as in\n  %s\nSee omfield --help.",
                      COMMANDS[CMD_GENUS].example);
    return take_equation(r, &rest, o) && check_options(r, o);
}
