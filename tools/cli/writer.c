#include "writer.h"

#include "json.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { INDENT = 2 };

static const notation JSON = {.result = {"{", "}\n"},
                              .list = {"[", "]"},
                              .record = {"{", "}"},
                              .after_pair = "",
                              .yes = "true",
                              .no = "false",
                              .none = "null",
                              .word = {"[", "]"}};

bool is_data(const writer *w)
{
    return w->notation != NULL;
}

static group *innermost(writer *w)
{
    return &w->groups[w->depth];
}

static bool is_hidden(const writer *w)
{
    return !is_data(w) && w->visibility == SHOW_NEVER;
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
        emit(w, w->format == AS_LIST_SCRIPT ? w->script.syntax->comment : "# ");
    for (int i = INDENT; i <= g->indent; i += INDENT)
        emit(w, dash && i == g->indent ? "- " : "  ");
}

static void open_result(writer *w)
{
    if (!w->is_open && w->format == AS_RESULT_SCRIPT)
        emit(w, w->script.syntax->helpers);
    if (!w->is_open)
        emit(w, w->notation->result.open);
    w->is_open = true;
}

static void begin_datum(writer *w, const char *key)
{
    open_result(w);
    if (innermost(w)->count > 0)
        emit(w,
             w->format == AS_RESULT_SCRIPT && innermost(w)->layout == LINE_EACH ? ",\n  " : ", ");
    if (key != NULL && w->format == AS_JSON) {
        json_string(w->out, key);
        emit(w, ": ");
    } else if (key != NULL) {
        emit(w, w->notation->key.open);
        emit(w, key);
        emit(w, w->notation->key.close);
    }
}

static void begin_item(writer *w, const char *key)
{
    group *g = innermost(w);
    if (is_data(w)) {
        begin_datum(w, key);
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
    if (is_data(w))
        emit(w, g->is_list ? "" : w->notation->after_pair);
    else if (g->syntax != NULL)
        emit(w, g->syntax->after_item);
    else if (g->layout == LINE_EACH)
        emit(w, "\n");
}

void begin_result(writer *w, sink *out, output_format format)
{
    *w = (writer){.out = out, .format = format, .groups[0].layout = LINE_EACH};
    if (format == AS_JSON) {
        w->notation = &JSON;
        open_result(w);
    }
}

void begin_script(writer *w, sink *out, output_format format, language target)
{
    begin_result(w, out, format);
    w->script.syntax = &DIALECTS[target];
    if (format == AS_RESULT_SCRIPT)
        w->notation = &DIALECTS[target].notation;
}

void define_field(writer *w, omf_field *field, bool constants_only)
{
    if (w->script.syntax != NULL)
        script_set_field(&w->script, field);
    if (w->format == AS_RESULT_SCRIPT)
        script_field(&w->script, w->out, constants_only);
}

void end_result(writer *w)
{
    if (is_data(w)) {
        open_result(w);
        emit(w, w->notation->result.close);
    }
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

void put_value(writer *w, const char *key, meaning m, const char *text)
{
    begin_item(w, key);
    if (w->format == AS_RESULT_SCRIPT && m != MEANS_TEXT) {
        script_template(&w->script, w->out, w->notation->values[m].open);
        script_expression(&w->script, w->out, text);
        emit(w, w->notation->values[m].close);
    } else if (is_data(w))
        json_string(w->out, text);
    else if (innermost(w)->syntax != NULL)
        script_expression(&w->script, w->out, text);
    else
        emit(w, text);
    end_item(w);
}

void put_string(writer *w, const char *key, const char *text)
{
    put_value(w, key, MEANS_TEXT, text);
}

void put_integer(writer *w, const char *key, int64_t value)
{
    char digits[24];
    (void)sprintf(digits, "%" PRId64, value);
    put_literal(w, key, digits);
}

void put_boolean(writer *w, const char *key, bool value)
{
    if (is_data(w))
        put_literal(w, key, value ? w->notation->yes : w->notation->no);
    else
        put_literal(w, key, value ? "yes" : "no");
}

void put_null(writer *w, const char *key, const char *word)
{
    put_literal(w, key, is_data(w) ? w->notation->none : word);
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
    if (is_data(w) || l == ONE_LINE) {
        begin_item(w, key);
        emit(w, !is_data(w) ? "" : is_list ? w->notation->list.open : w->notation->record.open);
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
    if (w->format == AS_LIST_SCRIPT) {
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

void open_matrix(writer *w, const char *key, int64_t rows, int64_t columns)
{
    w->script.rows = rows;
    w->script.columns = columns;
    w->script.matrix_name = key;
    open_definition(w, key, true);
}

void close_group(writer *w)
{
    const group *g = &w->groups[w->depth--];
    if (is_data(w)) {
        emit(w, g->is_list ? w->notation->list.close : w->notation->record.close);
        end_item(w);
    } else if (g->syntax != NULL) {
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

static void write_entries(writer *w, const char *entries, size_t length)
{
    const char *quote = w->format == AS_JSON && length > 0 ? "\"" : "";
    emit(w, is_data(w) ? w->notation->word.open : "");
    emit(w, quote);
    if (w->script.syntax != NULL)
        script_text(&w->script, w->out, entries, length);
    else
        sink_write(w->out, entries, length);
    emit(w, quote);
    emit(w, is_data(w) ? w->notation->word.close : "");
}

void put_row(writer *w, const char *entries, size_t length)
{
    begin_item(w, NULL);
    write_entries(w, entries, length);
    end_item(w);
}

void put_entries(writer *w, const char *key, const char *entries)
{
    begin_item(w, key);
    if (*entries == '\0' && !is_data(w))
        emit(w, "none");
    write_entries(w, entries, strlen(entries));
    end_item(w);
}

/* Cycles on 1, 2, ..., as GAP and Sage read them. */
static void add_cycles(bytes *out, int64_t *images, int64_t count)
{
    for (int64_t first = 0; first < count; first++) {
        for (int64_t i = first, next; (next = images[i]) != i; i = next) {
            bytes_printf(out, "%c%" PRId64 "%s", i == first ? '(' : ',', i + 1,
                         next == first ? ")" : "");
            images[i] = i;
        }
    }
    if (out->length == 0)
        bytes_add_text(out, "()");
}

void put_permutation(writer *w, int64_t *images, int64_t count)
{
    bytes text = {0};
    if (w->format == AS_RESULT_SCRIPT) {
        bytes_add_text(&text, w->notation->permutation.open);
        for (int64_t i = 0; i < count; i++)
            bytes_printf(&text, "%s%" PRId64, i > 0 ? ", " : "", images[i] + 1);
        bytes_add_text(&text, w->notation->permutation.close);
        put_literal(w, NULL, text.data);
    } else {
        add_cycles(&text, images, count);
        put_string(w, NULL, text.data);
    }
    bytes_clear(&text);
}
