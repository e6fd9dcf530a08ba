#include "inputs.h"

#include "advice.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <string.h>
#include <unistd.h>

static bool is_standard_input(const char *path)
{
    return path == NULL || strcmp(path, "-") == 0;
}

static bool refuse_unreadable(const char *path, outcome *o)
{
    return refuse(o, "cannot read %s: %s", is_standard_input(path) ? "standard input" : path,
                  strerror(errno));
}

int open_input(const char *path, outcome *o)
{
    int fd = is_standard_input(path) ? STDIN_FILENO : open(path, O_RDONLY);
    if (fd < 0)
        refuse_unreadable(path, o);
    return fd;
}

void close_input(int fd)
{
    if (fd > STDIN_FILENO)
        close(fd);
}

static bool read_file(job *j, bytes *content, const char *path)
{
    if (is_standard_input(path) && j->standard_input != NULL) {
        bytes_add(content, j->standard_input->data, j->standard_input->length);
        return true;
    }
    int fd = open_input(path, j->outcome);
    int64_t words = omf_context_limit(j->ctx, "size");
    ssize_t count = 0;
    if (fd >= 0 && isatty(fd))
        tell_user("", "reading from the terminal; end with Ctrl-D");
    while (fd >= 0 && is_sound(j) && (count = bytes_read(content, fd)) > 0)
        if (content->length / sizeof words > (uint64_t)words)
            fail(j->outcome, OMF_LIMIT, "the input is past the limit 'size' = %" PRId64, words);
    if (count < 0)
        refuse_unreadable(path, j->outcome);
    close_input(fd);
    return is_sound(j);
}

static bool read_option_text(const char **result, bytes *content, job *j, option_id option,
                             const char *value)
{
    *result = value;
    if (value == NULL || OPTIONS[option].kind != VALUE_LONG_TEXT || value[0] != '@')
        return true;
    char *text = NULL;
    if (!read_file(j, content, value + 1))
        return false;
    omf_status status = omf_text_decode(&text, content->data, content->length, j->ctx);
    if (status != OMF_OK)
        return fail(j->outcome, status, "%s: %s", value + 1, omf_context_message(j->ctx));
    bytes_truncate(content, 0);
    bytes_add_text(content, text);
    *result = content->data;
    omf_string_free(text);
    return true;
}

/* The cache's key is the equation followed by all else that decides how it is read. */
static bool parse_field(job *j, bytes *key)
{
    static const option_id PASSED[] = {OPT_Q, OPT_MODULUS, OPT_GEN, OPT_VARS};
    const char *options[2 * COUNT_OF(PASSED) + 1] = {NULL}, **next = options;
    size_t length = key->length;
    for (size_t i = 0; i < COUNT_OF(PASSED); i++) {
        const char *name = OPTIONS[PASSED[i]].name, *value = j->text[PASSED[i]];
        if (value != NULL) {
            *next++ = name + strspn(name, "-");
            *next++ = value;
            bytes_printf(key, "%c%s=%s", '\0', name, value);
        }
    }
    bytes_add(key, (const char *)j->request->limits, sizeof j->request->limits);
    bytes_add(key, (const char *)&length, sizeof length);
    omf_field **slot = field_cache_slot(j->fields, key);
    if (*slot == NULL)
        succeeds(j, omf_field_parse(slot, key->data, length, options, j->ctx));
    j->field = *slot;
    return is_sound(j);
}

static bool read_equation(job *j, bytes *equation)
{
    const request *r = j->request;
    if (r->equation != NULL && !is_standard_input(r->equation))
        bytes_add_text(equation, r->equation);
    else if (read_file(j, equation, r->text[OPT_FILE]) && equation->length == 0)
        refuse(j->outcome, "the input is empty; give an equation, as in\n  %s",
               COMMANDS[r->command].example);
    return is_sound(j);
}

bool read_inputs(job *j)
{
    for (option_id i = 0; i < OPTION_COUNT; i++)
        if (!read_option_text(j->text + i, j->files + i, j, i, j->request->text[i]))
            return false;
    for (int i = 0; i < j->request->generator_count; i++)
        if (!read_option_text(j->generators + i, j->generator_files + i, j, OPT_BY,
                              j->request->generators[i]))
            return false;
    bytes equation = {0};
    if (read_equation(j, &equation)) {
        if (j->standard_input == NULL)
            progress_start(&j->progress, j->ctx);
        if (j->request->command == CMD_ZETA && has(j->request, OPT_PRIMES))
            bytes_add(&j->files[OPT_FILE], equation.data,
                      equation.length); /* read for each prime */
        else if (!parse_field(j, &equation))
            advise_on_equation(j->outcome, j->request);
    }
    bytes_clear(&equation);
    return is_sound(j);
}
