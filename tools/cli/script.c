#include "script.h"

#include <omfield/values.h>

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* GP's parser recurses on the terms of a sum and gives up after some thousands. */
enum { LONG_EXPRESSION = 10000, TERMS_IN_GROUP = 1000 };

static bool in_name(char c)
{
    return isalnum((unsigned char)c) || c == '_';
}

/* The systems reserve thousands of words, so only a letter followed by digits counts as free. The
 * scripts' own variables are words, and so clash with neither these nor the marked names. */
static bool is_free(const script *s, const char *name, size_t length)
{
    if (length == 1 && strchr(s->syntax->taken_names, *name) != NULL)
        return false;
    return strspn(name + 1, "0123456789") >= length - 1;
}

static void write_name(const script *s, sink *out, const char *name, size_t length)
{
    sink_write(out, name, length);
    if (!is_free(s, name, length))
        sink_text(out, "_");
}

void script_set_field(script *s, omf_field *field)
{
    static const char *const PROPERTIES[NAME_COUNT] = {"gen", "base", "generator"};
    *s = (script){.syntax = s->syntax, .field = field};
    for (name_role i = 0; i < NAME_COUNT; i++) {
        const char *name = s->names[i] = omf_field_property(field, PROPERTIES[i]);
        s->renames |= name != NULL && !is_free(s, name, strlen(name));
    }
    for (int64_t i = 0; i < omf_field_variable_count(field); i++) {
        const char *name = omf_field_variable_name(field, i);
        s->renames |= !is_free(s, name, strlen(name));
    }
}

void script_text(const script *s, sink *out, const char *text, size_t length)
{
    size_t written = 0;
    for (size_t i = 0; s->renames && i < length; i++)
        if (isalpha((unsigned char)text[i])) {
            sink_write(out, text + written, i - written);
            for (written = i; written < length && in_name(text[written]);)
                written++;
            write_name(s, out, text + i, written - i);
            i = written;
        }
    sink_write(out, text + written, length - written);
}

/* "(t + u + v - w)" becomes "((t + u) + (+ v - w))", with longer groups. Returns the end of the
 * sum. */
static const char *write_grouped_sum(const script *s, sink *out, const char *text)
{
    sink_text(out, "((");
    for (size_t terms = 0; *text != '\0' && *text != ')'; text += *text != '\0') {
        if (*text == '(')
            text = write_grouped_sum(s, out, text + 1);
        else if (*text == ' ' && (text[1] == '+' || text[1] == '-'))
            sink_text(out, ++terms % TERMS_IN_GROUP == 0 ? ") + (" : " ");
        else {
            size_t plain = 1 + strcspn(text + 1, "() ");
            script_text(s, out, text, plain);
            text += plain - 1;
        }
    }
    sink_text(out, "))");
    return text;
}

void script_expression(const script *s, sink *out, const char *text)
{
    size_t length = strlen(text);
    if (s->syntax->groups_sums && length > LONG_EXPRESSION)
        write_grouped_sum(s, out, text);
    else
        script_text(s, out, text, length);
}

static const char *placeholder_text(const script *s, char letter)
{
    switch (letter) {
    case 'a':
        return s->names[NAME_GEN];
    case 'x':
        return s->names[NAME_BASE];
    case 'y': /* the generator of a model has no place in a script */
        return s->names[omf_field_property(s->field, "coordinates") != NULL ? NAME_BASE
                                                                            : NAME_GENERATOR];
    case 'c':
        return omf_field_variable_name(s->field, s->coordinate);
    case 'v':
        return omf_field_property(s->field, "coordinates");
    case 'p':
        return omf_field_property(s->field, "p");
    default:
        return omf_field_property(s->field, "modulus");
    }
}

/* One at a time, for the sake of long sums. A projective curve's functions are those of its chart.
 */
static void write_equations(const script *s, sink *out)
{
    bytes equation = {0};
    int64_t chart = omf_field_chart_variable(s->field);
    for (const char *at = omf_field_property(s->field, "equation"); *at != '\0';) {
        bytes_truncate(&equation, 0);
        bytes_add(&equation, at, strcspn(at, ","));
        script_expression(s, out, equation.data);
        at += equation.length;
        sink_text(out, *at != '\0' ? ", " : "");
        at += strspn(at, ", ");
    }
    if (chart >= 0) {
        sink_text(out, ", ");
        script_expression(s, out, omf_field_variable_name(s->field, chart));
        sink_text(out, " - 1");
    }
    bytes_clear(&equation);
}

static int64_t coordinate_count(const script *s)
{
    return omf_field_variable_count(s->field) - (s->names[NAME_GEN] != NULL);
}

static int64_t placeholder_number(const script *s, char letter)
{
    if (letter == 'k' || letter == 'n')
        return letter == 'k' ? s->rows : s->columns;
    return letter == 'd' ? coordinate_count(s) : s->coordinate + 1;
}

void script_template(const script *s, sink *out, const char *template)
{
    for (const char *mark; (mark = strchr(template, '$')) != NULL; template = mark + 2) {
        char number[24];
        sink_write(out, template, (size_t)(mark - template));
        if (strchr("kndi", mark[1]) != NULL) {
            (void)sprintf(number, "%" PRId64, placeholder_number(s, mark[1]));
            sink_text(out, number);
        } else if (mark[1] == 'l') {
            sink_text(out, s->matrix_name);
        } else if (mark[1] == 'f') {
            write_equations(s, out);
        } else {
            script_expression(s, out, placeholder_text(s, mark[1]));
        }
    }
    sink_text(out, template);
}

static void write_coordinates(const script *s, sink *out)
{
    script each = *s;
    script_template(s, out, s->syntax->ring);
    for (; each.coordinate < coordinate_count(s); each.coordinate++)
        script_template(&each, out, s->syntax->coordinate);
    script_template(s, out, s->syntax->equations);
}

void script_field(const script *s, sink *out, bool constants_only)
{
    const dialect *syntax = s->syntax;
    if (s->names[NAME_BASE] == NULL) {
        script_template(s, out, syntax->number_field);
        return;
    }
    script_template(s, out, s->names[NAME_GEN] ? syntax->extension_field : syntax->prime_field);
    if (!constants_only && omf_field_property(s->field, "coordinates") != NULL)
        write_coordinates(s, out);
    else if (!constants_only)
        script_template(s, out, syntax->function_field);
}
