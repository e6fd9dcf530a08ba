#include "advice.h"

#include <omfield/context.h>

#include <string.h>
#include <unistd.h>

/* Cheaper questions, each offered unless the request has one of the options in `unless`. */
static const struct {
    const char *limit;
    command_id command;
    option_set unless;
    const char *text;
} DETOURS[] = {
    {"factor-digits", CMD_BASIS, OPTION(AT) | OPTION(PRIMES),
     "--primes LIST and --at P do not factor the discriminant."},
    {"output", CMD_RR, OPTION(COMPACT) | OPTION(DIMENSION),
     "--compact and --dimension do not write the basis out."},
    {"output", CMD_CODE, OPTION(PARAMETERS), "--parameters leaves the matrix out."},
    {"search", CMD_CODE, OPTION(BOUND), "--bound gives a lower bound without a search."},
    {"places", CMD_PLACES, OPTION(COUNT), "--count makes no list, and has a limit of its own."},
    {"places", CMD_CODE, OPTION(POINTS), "With --points the rational places are not listed."},
    {"places", CMD_ENCODE, OPTION(POINTS), "With --points the rational places are not listed."},
    {"places", CMD_SYNDROME, OPTION(POINTS), "With --points the rational places are not listed."},
    {"places", CMD_DECODE, OPTION(POINTS), "With --points the rational places are not listed."},
};

/* The limit that the library's message names first, in quotes; NULL if there is none. */
static const char *limit_named_in(const char *message)
{
    for (const char *at = strchr(message, '\''); at != NULL; at = strchr(at + 1, '\''))
        for (int i = 0; omf_limit_name(i) != NULL; i++) {
            const char *name = omf_limit_name(i);
            if (strncmp(at + 1, name, strlen(name)) == 0 && at[1 + strlen(name)] == '\'')
                return name;
        }
    return NULL;
}

static const char *price_of_raising(const char *limit)
{
    if (strcmp(limit, "factor-digits") == 0)
        return "helps only just past the limit: each digit makes factoring slower";
    if (strcmp(limit, "points") == 0 || strcmp(limit, "places") == 0)
        return "raises the limit; the time grows in proportion to that power of q";
    return "raises the limit, if the input is meant to be this large";
}

void advise_on_limit(outcome *o, const request *r)
{
    const char *limit = limit_named_in(o->message.data);
    if (limit == NULL)
        return;
    for (size_t i = 0; i < COUNT_OF(DETOURS); i++)
        if (strcmp(limit, DETOURS[i].limit) == 0 && r->command == DETOURS[i].command &&
            !(r->given & DETOURS[i].unless))
            bytes_printf(&o->message, "\n%s", DETOURS[i].text);
    bytes_printf(&o->message, "\n--limit %s=VALUE %s.", limit, price_of_raising(limit));
}

void advise_on_equation(outcome *o, const request *r)
{
    if (o->status != OMF_REFUSED || r->equation == NULL)
        return;
    const char *path = r->equation + (r->equation[0] == '@');
    if (access(path, F_OK) == 0)
        bytes_printf(&o->message, "\nTo read the file of this name, write -f %s", path);
}
