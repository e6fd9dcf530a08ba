#include "help.h"

#include <ctype.h>
#include <inttypes.h>
#include <omfield/context.h>
#include <string.h>

enum { PAGE_WIDTH = 80, TERM_WIDTH = 26 };

/* The manual is walked once, and a typesetter gives it its look. */
typedef struct {
    void (*heading)(bytes *out, const char *title);
    void (*paragraph)(bytes *out, const char *text);
    void (*definition)(bytes *out, const char *term, const char *text);
    void (*verbatim)(bytes *out, const char *text);
} typesetter;

/* Continues a line that is filled up to the margin. */
static void wrap(bytes *out, const char *text, size_t margin)
{
    for (size_t column = margin; *text != '\0'; text += strspn(text, " ")) {
        size_t word = strcspn(text, " ");
        if (column > margin && column + 1 + word > PAGE_WIDTH) {
            bytes_printf(out, "\n%*s", (int)margin, "");
            column = margin;
        } else if (column > margin) {
            bytes_add_text(out, " ");
            column++;
        }
        bytes_add(out, text, word);
        column += word;
        text += word;
    }
    bytes_add_text(out, "\n");
}

static void plain_heading(bytes *out, const char *title)
{
    bytes_printf(out, "%s%s:\n", out->length > 0 ? "\n" : "", title);
}

static void plain_paragraph(bytes *out, const char *text)
{
    bytes_add_text(out, "  ");
    wrap(out, text, 2);
}

static void plain_definition(bytes *out, const char *term, const char *text)
{
    if (strlen(term) + 4 > TERM_WIDTH)
        bytes_printf(out, "  %s\n%*s", term, TERM_WIDTH, "");
    else
        bytes_printf(out, "  %-*s", TERM_WIDTH - 2, term);
    wrap(out, text, TERM_WIDTH);
}

static void plain_verbatim(bytes *out, const char *text)
{
    bytes_printf(out, "  %s\n", text);
}

/* Troff would print these characters as typography that a shell does not accept. */
static void roff_line(bytes *out, const char *before, const char *text, const char *after)
{
    static const char SPECIAL[] = "-\\'\"^";
    static const char *const ESCAPES[] = {"\\-", "\\e", "\\(aq", "\\(dq", "\\(ha"};
    bytes_add_text(out, before);
    for (; *text != '\0'; text++) {
        const char *special = strchr(SPECIAL, *text);
        if (special != NULL)
            bytes_add_text(out, ESCAPES[special - SPECIAL]);
        else
            bytes_add(out, text, 1);
    }
    bytes_printf(out, "%s\n", after);
}

static void roff_heading(bytes *out, const char *title)
{
    size_t start = out->length;
    roff_line(out, ".SH ", title, "");
    for (size_t i = start; i < out->length; i++)
        out->data[i] = (char)toupper((unsigned char)out->data[i]);
}

static void roff_paragraph(bytes *out, const char *text)
{
    roff_line(out, ".PP\n", text, "");
}

static void roff_definition(bytes *out, const char *term, const char *text)
{
    roff_line(out, ".TP\n\\fB", term, "\\fR");
    roff_line(out, "", text, "");
}

static void roff_verbatim(bytes *out, const char *text)
{
    roff_line(out, ".PP\n.EX\n", text, "\n.EE");
}

static const typesetter PLAIN = {plain_heading, plain_paragraph, plain_definition, plain_verbatim};
static const typesetter ROFF = {roff_heading, roff_paragraph, roff_definition, roff_verbatim};

static void add_option(bytes *out, const char *spelling, const option_entry *option)
{
    bytes_add_text(out, spelling);
    if (option->value_name != NULL)
        bytes_printf(out, " %s", option->value_name);
}

static void set_options(bytes *out, const typesetter *t, option_set options)
{
    for (option_id i = 0; i < OPTION_COUNT; i++)
        if (in_set(options, i)) {
            bytes term = {0};
            if (OPTIONS[i].alias != NULL)
                bytes_printf(&term, "%s, ", OPTIONS[i].alias);
            add_option(&term, OPTIONS[i].name, &OPTIONS[i]);
            t->definition(out, term.data, OPTIONS[i].description);
            bytes_clear(&term);
        }
}

static void set_usage(bytes *out, const typesetter *t, command_id command)
{
    bytes usage = {0};
    bytes_printf(&usage, "omfield %s %s", COMMANDS[command].name,
                 command == CMD_BATCH ? "[-f FILE]" : "[-q Q] [EQUATION | -f FILE]");
    for (option_id i = 0; i < OPTION_COUNT; i++)
        if (in_set(COMMANDS[command].required, i)) {
            bytes_add_text(&usage, " ");
            add_option(&usage, OPTIONS[i].alias ? OPTIONS[i].alias : OPTIONS[i].name, &OPTIONS[i]);
        }
    bytes_add_text(&usage, " [OPTIONS]");
    t->verbatim(out, usage.data);
    bytes_clear(&usage);
}

static void set_limits(bytes *out, const typesetter *t)
{
    omf_context *ctx = omf_context_new();
    t->heading(out, "Limits");
    t->paragraph(out, LIMITS_INTRODUCTION);
    for (int64_t i = 0; omf_limit_name(i) != NULL; i++) {
        bytes text = {0};
        bytes_printf(&text, "%s (%" PRId64 ")", omf_limit_description(i),
                     omf_context_limit(ctx, omf_limit_name(i)));
        t->definition(out, omf_limit_name(i), text.data);
        bytes_clear(&text);
    }
    omf_context_free(ctx);
}

static void set_general_part(bytes *out, const typesetter *t)
{
    t->heading(out, "Options");
    set_options(out, t, FIELD_OPTIONS | OPTION(FORMAT) | GENERAL_OPTIONS);
    for (const topic_entry *topic = TOPICS; topic->title != NULL; topic++) {
        t->heading(out, topic->title);
        t->paragraph(out, topic->text);
    }
    set_limits(out, t);
}

void write_general_help(bytes *out)
{
    bytes_printf(out, "omfield: %s\n", SUMMARY);
    plain_heading(out, "Usage");
    plain_verbatim(out, SYNOPSIS);
    plain_verbatim(out, "omfield COMMAND --help");
    plain_heading(out, "Example");
    plain_verbatim(out, COMMANDS[CMD_RR].example);
    plain_heading(out, "Commands");
    for (command_id i = 0; i < COMMAND_COUNT; i++)
        plain_definition(out, COMMANDS[i].name, COMMANDS[i].summary);
    set_general_part(out, &PLAIN);
}

void write_command_help(bytes *out, command_id command)
{
    plain_heading(out, "Usage");
    set_usage(out, &PLAIN, command);
    bytes_add_text(out, "\n");
    wrap(out, COMMANDS[command].description, 0);
    plain_heading(out, "Example");
    plain_verbatim(out, COMMANDS[command].example);
    plain_heading(out, "Options");
    set_options(out, &PLAIN, options_of(command));
    bytes_add_text(out, "\nSee omfield --help for places, divisors and limits.\n");
}

void write_man_page(bytes *out)
{
    bytes_printf(out, ".TH OMFIELD 1 \"\" \"omfield %s\"\n.nh\n.ad l\n", omf_version());
    roff_line(out, ".SH NAME\nomfield \\- ", SUMMARY, "");
    roff_heading(out, "Synopsis");
    roff_verbatim(out, SYNOPSIS);
    roff_heading(out, "Commands");
    for (command_id i = 0; i < COMMAND_COUNT; i++) {
        bytes_printf(out, ".SS %s\n", COMMANDS[i].name);
        set_usage(out, &ROFF, i);
        roff_paragraph(out, COMMANDS[i].description);
        set_options(out, &ROFF, COMMANDS[i].required | COMMANDS[i].optional);
        roff_paragraph(out, "Example:");
        roff_verbatim(out, COMMANDS[i].example);
    }
    set_general_part(out, &ROFF);
}
