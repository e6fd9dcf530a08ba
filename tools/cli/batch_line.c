#include "batch_line.h"

#include "json.h"

#include <stdlib.h>
#include <string.h>

#define FORBIDDEN_OPTIONS \
    (OPTION(OUTPUT) | OPTION(SVG) | OPTION(FORMAT) | OPTION(HELP) | OPTION(VERSION))

static void read_id(batch_line *line, json_reader *r)
{
    json_peek(r);
    const char *start = r->at;
    if (!json_skip_value(r))
        return;
    bytes_truncate(&line->id, 0);
    bytes_add(&line->id, start, (size_t)(r->at - start));
    /* White space inside a list must not break the answer's line. */
    for (char *c = line->id.data; (c = strpbrk(c, "\r\n")) != NULL;)
        *c = ' ';
}

static void read_arguments(batch_line *line, json_reader *r)
{
    bytes *all = &line->arguments;
    bytes_truncate(all, 0);
    for (line->argument_count = 0; json_next_item(r, "[]", line->argument_count);
         line->argument_count++) {
        size_t start = all->length;
        if (json_read_string(r, all) && strlen(all->data + start) != all->length - start)
            json_fault(r, "an argument holds a zero byte");
        bytes_add(all, "", 1);
    }
}

static bool is_key(const bytes *key, const char *name)
{
    return key->length == strlen(name) && strcmp(key->data, name) == 0;
}

static void read_member(batch_line *line, json_reader *r, const bytes *key)
{
    if ((is_key(key, "args") && line->argument_count > 0) ||
        (is_key(key, "stdin") && line->standard_input.data != NULL))
        json_fault(r, "this key is given twice");
    if (is_key(key, "id"))
        read_id(line, r);
    else if (is_key(key, "args"))
        read_arguments(line, r);
    else if (is_key(key, "stdin")) {
        bytes_truncate(&line->standard_input, 0);
        json_read_string(r, &line->standard_input);
    } else
        json_skip_value(r);
}

static bool read_object(batch_line *line, json_reader *r, outcome *o)
{
    bytes key = {0};
    for (size_t i = 0; json_next_item(r, "{}", i); i++) {
        bytes_truncate(&key, 0);
        if (json_read_key(r, &key))
            read_member(line, r, &key);
    }
    bytes_clear(&key);
    json_peek(r);
    if (r->at != r->end)
        json_fault(r, "text after the object");
    return r->fault == NULL ||
           refuse(o, "bad JSON line at byte %td: %s", r->at - r->start + 1, r->fault);
}

static bool read_command(batch_line *line, outcome *o)
{
    if (line->argument_count == 0)
        return refuse(o, "the line needs \"args\", such as [\"genus\", \"-q\", \"7\", \"y - x\"]");
    const char **arguments = (const char **)allocate(line->argument_count, sizeof *arguments);
    const char *next = line->arguments.data;
    for (size_t i = 0; i < line->argument_count; i++, next += strlen(next) + 1)
        arguments[i] = next;
    bool valid = read_request(&line->request, arguments, line->argument_count, o);
    free((void *)arguments);
    return valid;
}

bool read_batch_line(batch_line *line, const char *text, size_t length, outcome *o)
{
    json_reader reader = {.start = text, .at = text, .end = text + length};
    reader.at += byte_order_mark_length(text, length);
    *line = (batch_line){0};
    bytes_add_text(&line->id, "null");
    if (!read_object(line, &reader, o) || !read_command(line, o))
        return false;
    for (option_id i = 0; i < OPTION_COUNT; i++)
        if (in_set(line->request.given & FORBIDDEN_OPTIONS, i))
            return refuse(o, "%s cannot be used in a line of a batch", OPTIONS[i].name);
    return line->request.command != CMD_BATCH || refuse(o, "a line cannot start another batch");
}

void batch_line_clear(batch_line *line)
{
    bytes_clear(&line->id);
    bytes_clear(&line->standard_input);
    bytes_clear(&line->arguments);
}

void begin_answer(writer *w, sink *out, const batch_line *line)
{
    begin_result(w, out, AS_JSON);
    put_literal(w, "id", line->id.data);
}

void write_failure(sink *out, const batch_line *line, const outcome *o)
{
    writer w;
    begin_answer(&w, out, line);
    put_string(&w, "error", o->message.data);
    put_integer(&w, "status", o->status);
    end_result(&w);
}
