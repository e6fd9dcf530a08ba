#include "writer.h"

#include "json.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { INDENT = 2 };

static group *innermost(writer *w)
{
    return &w->groups[w->depth];
}

static bool is_hidden(const writer *w)
{
    return w->format != AS_JSON && w->visibility == SHOW_NEVER;
}

static void emit(writer *w, const char *text)
{
    if (!is_hidden(w))
        sink_text(w->out, text);
}

/* People read a key with spaces for its underscores. */
static void emit_label(writer *w, const char *key, const char *after)
{
    for (; *key != '\0'; key++)
        emit(w, (char[]){*key == '_' ? ' ' : *key, '\0'});
    emit(w, after);
}

static bool is_labelled(const writer *w, const char *key)
{
    return key != NULL && (w->depth > 0 || w->visibility != SHOW_BARE);
}

/* A dash marks where a record of several lines begins. */
static void begin_line(writer *w)
{
    const group *g = innermost(w);
    bool dash = w->depth > 0 && !g->is_list && g->count == 0;
    if (w->visibility == SHOW_COMMENT)
        emit(w, w->format == AS_SCRIPT ? w->script.syntax->comment : "# ");
    for (int i = INDENT; i <= g->indent; i += INDENT)
        emit(w, dash && i == g->indent ? "- " : "  ");
}

static void begin_item(writer *w, const char *key)
{
    group *g = innermost(w);
    if (w->format == AS_JSON) {
        emit(w, g->count > 0 ? ", " : "");
        if (key != NULL) {
            json_string(w->out, key);
            emit(w, ": ");
        }
    } else if (g->syntax != NULL) {
        emit(w, g->count > 0 ? ",\n  " : "\n  ");
        emit(w, g->syntax->before_item);
    } else {
        if (g->layout == LINE_EACH)
            begin_line(w);
        else
            emit(w, g->count > 0 ? ", " : "");
        if (is_labelled(w, key))
            emit_label(w, key, g->layout == LINE_EACH ? ": " : " = ");
    }
    g->count++;
}

static void end_item(writer *w)
{
    const group *g = innermost(w);
    if (g->syntax != NULL)
        emit(w, g->syntax->after_item);
    else if (w->format != AS_JSON && g->layout == LINE_EACH)
        emit(w, "\n");
}

void begin_result(writer *w, sink *out, output_format format)
{
    *w = (writer){.out = out, .format = format, .groups[0].layout = LINE_EACH};
    emit(w, format == AS_JSON ? "{" : "");
}

void end_result(writer *w)
{
    emit(w, w->format == AS_JSON ? "}\n" : "");
}

void show(writer *w, visibility v)
{
    w->visibility = v;
}

void put_literal(writer *w, const char *key, const char *json)
{
    begin_item(w, key);
    emit(w, json);
    end_item(w);
}

void put_string(writer *w, const char *key, const char *text)
{
    begin_item(w, key);
    if (w->format == AS_JSON)
        json_string(w->out, text);
    else if (innermost(w)->syntax != NULL)
        script_expression(&w->script, w->out, text);
    else
        emit(w, text);
    end_item(w);
}

void put_integer(writer *w, const char *key, int64_t value)
{
    char digits[24];
    (void)sprintf(digits, "%" PRId64, value);
    put_literal(w, key, digits);
}

void put_boolean(writer *w, const char *key, bool value)
{
    if (w->format == AS_JSON)
        put_literal(w, key, value ? "true" : "false");
    else
        put_literal(w, key, value ? "yes" : "no");
}

void put_null(writer *w, const char *key)
{
    put_literal(w, key, w->format == AS_JSON ? "null" : "-");
}

void put_lines(writer *w, const char *key, const char *lines)
{
    bytes line = {0};
    open_list(w, key, LINE_EACH);
    while (*lines != '\0') {
        bytes_truncate(&line, 0);
        bytes_add(&line, lines, strcspn(lines, "\n"));
        put_string(w, NULL, line.data);
        lines += line.length + (lines[line.length] == '\n');
    }
    close_group(w);
    bytes_clear(&line);
}

static void open_group(writer *w, const char *key, bool is_list, layout l)
{
    group inner = {.is_list = is_list, .layout = l, .indent = innermost(w)->indent};
    if (w->format == AS_JSON || l == ONE_LINE) {
        begin_item(w, key);
        emit(w, w->format != AS_JSON ? "" : is_list ? "[" : "{");
    } else if (is_labelled(w, key)) {
        begin_line(w);
        emit_label(w, key, ":\n");
        innermost(w)->count++;
        inner.indent += INDENT;
    } else if (!is_list)
        inner.indent += INDENT;
    w->groups[++w->depth] = inner;
}

void open_list(writer *w, const char *key, layout l)
{
    open_group(w, key, true, l);
}

void open_record(writer *w, const char *key, layout l)
{
    open_group(w, key, false, l);
}

static void open_definition(writer *w, const char *key, bool is_matrix)
{
    show(w, SHOW_BARE);
    open_list(w, key, LINE_EACH);
    if (w->format == AS_SCRIPT) {
        const dialect *syntax = w->script.syntax;
        innermost(w)->syntax = is_matrix ? &syntax->matrix : &syntax->basis;
        script_field(&w->script, w->out, is_matrix);
        script_template(&w->script, w->out, innermost(w)->syntax->open);
    }
}

void open_basis(writer *w)
{
    open_definition(w, "basis", false);
}

void open_matrix(writer *w, int64_t rows, int64_t columns)
{
    w->script.rows = rows;
    w->script.columns = columns;
    open_definition(w, "generator_matrix", true);
}

void close_group(writer *w)
{
    const group *g = &w->groups[w->depth--];
    if (w->format == AS_JSON)
        emit(w, g->is_list ? "]" : "}");
    else if (g->syntax != NULL) {
        emit(w, "\n");
        script_template(&w->script, w->out, g->syntax->close);
    } else if (g->layout == ONE_LINE) {
        emit(w, g->count == 0 ? "none" : "");
        end_item(w);
    }
}

const char *entry_separator(const writer *w)
{
    return w->format == AS_JSON ? "\", \"" : ", ";
}

void put_row(writer *w, const char *entries, size_t length)
{
    begin_item(w, NULL);
    emit(w, w->format == AS_JSON ? "[\"" : "");
    if (w->format == AS_SCRIPT)
        script_text(&w->script, w->out, entries, length);
    else
        sink_write(w->out, entries, length);
    emit(w, w->format == AS_JSON ? "\"]" : "");
    end_item(w);
}

void put_entries(writer *w, const char *key, const char *entries)
{
    const char *quote = w->format == AS_JSON ? "\"" : "";
    open_list(w, key, ONE_LINE);
    if (*entries != '\0') {
        begin_item(w, NULL);
        emit(w, quote);
        emit(w, entries);
        emit(w, quote);
    }
    close_group(w);
}
