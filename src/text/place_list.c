/* Lists of places: terms between commas, semicolons, plus signs or lines, and rows of coordinates
 * as spreadsheets save them. */
#include "text/divisor_reader.h"
#include "text/layout.h"

typedef struct {
    divisor_reader *reader;
    bool wrapped;   /* in brackets, where a semicolon ends a row of GP's matrix */
    slong *columns; /* the coordinate in each, if there is a header */
    slong column_count;
} list_reader;

static bool holds_no_place(const divisor_reader *R, span line)
{
    term_kind kind;
    slong depth = 0;
    for (const char *at = line.start; at < line.end; at++) {
        if ((depth > 0 && is_one_of(*at, ",:")) || (is_letter(*at) && find_keyword(&kind, at, R)))
            return false;
        depth += is_opening(*at) - is_one_of(*at, ")]}");
        at = is_letter(*at) ? skip_word(at) - 1 : at;
    }
    return depth == 0;
}

/* Writes commas between the cells unless there are commas or colons, and gives the separator; 0 if
 * the row has one cell. */
static char separate_cells(source *s, span row)
{
    for (const char *sign = ",:;| "; *sign != '\0'; sign++) {
        const char stops[] = {*sign, '\n', '\0'};
        bool found = false;
        for (const char *at = row.start; (at = find_outside_brackets(at, stops)) < row.end; at++) {
            if (*at != *sign || (*sign == ' ' && !parts_operands(at)))
                continue;
            found = true;
            if (*sign != ':')
                source_overwrite(s, at, ',');
        }
        if (found)
            return *sign == ':' ? ':' : ',';
    }
    return 0;
}

/* The position in a point of the coordinate that a header names, or -1. A plane curve's points may
 * have a z. */
static slong header_position(const divisor_reader *R, span name, slong count)
{
    const vocabulary *V = &R->functions;
    slong role = -1;
    if (vocabulary_match(&role, V, name.start) != span_length(name) || role == ROLE_GEN)
        return role < 0 && V->coordinates == NULL && count == 3 &&
                       is_word(name.start, name.end, "z")
                   ? 2
                   : -1;
    if (role < ROLE_COUNT)
        return role;
    slong index = role - ROLE_COUNT, chart = R->parser.embedding->chart;
    return count == R->width || index < chart ? index : index > chart ? index - 1 : -1;
}

/* Whether the row is names of coordinates, each once. */
static bool read_header(list_reader *L, span row, char separator)
{
    const divisor_reader *R = L->reader;
    slong count = 1;
    for (const char *at = row.start; at < row.end; at++)
        count += *at == separator;
    if (count != R->width && count != R->width - 1)
        return false;
    slong *columns = NEW(slong, count);
    const char *at = row.start;
    bool ok = true;
    for (slong i = 0; ok && i < count; i++) {
        span name = {skip_blanks(at), skip_word(skip_blanks(at))};
        at = name.end + strspn(name.end, " ") + 1;
        ok = is_letter(*name.start) && (i + 1 < count ? at[-1] == separator : at > row.end);
        columns[i] = ok ? header_position(R, name, count) : -1;
        ok = columns[i] >= 0 && columns[i] < count;
        for (slong j = 0; ok && j < i; j++)
            ok = columns[j] != columns[i];
    }
    if (ok)
        *L = (list_reader){L->reader, L->wrapped, columns, count};
    else
        flint_free(columns);
    return ok;
}

static void order_by_header(divisor_term *term, const list_reader *L)
{
    fraction *ordered = NEW(fraction, L->column_count);
    for (slong i = 0; i < L->column_count; i++)
        ordered[L->columns[i]] = term->arguments[i];
    flint_free(term->arguments);
    term->arguments = ordered;
}

/* Tables often number the elements of F_q from 0 to q - 1. */
static bool check_cell(const parser *P)
{
    const ffield *F = P->ring->constants;
    slong value;
    const char *end = skip_blanks(scan_number(&value, P->at));
    if (F->degree == 1 || !is_digit(*P->at) || (*end != '\0' && !is_one_of(*end, ",:;")) ||
        (value >= 0 && fmpz_cmp_si(F->p, value) > 0))
        return true;
    return source_refuse(P->source, P->at,
                         "this could be an integer modulo p or the number of an element of F_q; "
                         "write the element in %s",
                         P->vocabulary->names[ROLE_GEN]);
}

static bool parse_row(list_reader *L, span row, char separator)
{
    divisor_reader *R = L->reader;
    parser *P = &R->parser;
    divisor_term *term = open_term(R, TERM_POINT);
    P->vocabulary = &R->constants;
    do {
        if (!check_cell(P) || !parse_argument(R, term))
            return false;
    } while (P->at < row.end && parser_accept(P, separator));
    if (P->at < row.end)
        return parser_unexpected(P, "the next coordinate or the end of the row");
    if (L->columns != NULL && term->argument_count != L->column_count)
        return source_refuse(P->source, row.start,
                             "this row does not have the columns of the header");
    if (L->columns != NULL)
        order_by_header(term, L);
    else if (separator == ',' && term->argument_count != R->width - 1)
        return source_refuse(P->source, row.start,
                             "a point has %lld coordinates, but this row has %lld; write "
                             "homogeneous ones with colons, or name the columns in a first row",
                             (long long)R->width - 1, (long long)term->argument_count);
    return check_point(R, term, L->columns ? L->column_count == R->width : separator == ':',
                       row.start) &&
           close_term_at(R, term, row);
}

static bool parse_row_or_header(list_reader *L, span row, char separator)
{
    const divisor_reader *R = L->reader;
    slong role;
    if (R->terms->count == 0 && L->columns == NULL) {
        if (read_header(L, row, separator))
            return true;
        if (vocabulary_match(&role, &R->functions, row.start) > 0 && role != ROLE_GEN)
            return source_refuse(R->text, row.start,
                                 "a header names each coordinate once; leave out any other column");
    }
    return parse_row(L, row, separator);
}

/* Takes the row that starts here, if it is one. Empty cells at its end are no columns. */
static bool take_row(list_reader *L)
{
    divisor_reader *R = L->reader;
    parser *P = &R->parser;
    const char *end = P->at + strcspn(P->at, L->wrapped ? ";\n" : "\n");
    span row = {P->at, end};
    while (row.end > row.start && is_one_of(row.end[-1], " ,;|"))
        row.end--;
    if (row.end > row.start) {
        if (P->ring->constants == NULL || !holds_no_place(R, row))
            return false;
        char separator = separate_cells(R->text, row);
        if (separator == 0)
            return false;
        if (*row.end != '\0')
            source_overwrite(R->text, row.end, ';');
        parse_row_or_header(L, row, separator);
    }
    P->at = skip_blanks(end + (*end != '\0'));
    return true;
}

static bool starts_line(const parser *P)
{
    const char *at = P->at;
    while (at > P->source->plain.text && at[-1] == ' ')
        at--;
    return at[-(at > P->source->plain.text)] == '\n';
}

/* Places up to the end of a line that does not end in a plus sign. */
static bool parse_places(divisor_reader *R)
{
    parser *P = &R->parser;
    do {
        if (!parse_item(R))
            return false;
        if (!parser_accept(P, ',') && !parser_accept(P, ';') && is_one_of(*P->at, ")]}."))
            return parser_finish(P) && parser_accept(P, '.');
    } while (*P->at != '\0' && !starts_line(P));
    return true;
}

/* The brackets of a lone point stay. */
static bool unwrap_places(divisor_reader *R)
{
    parser *P = &R->parser;
    const char *closing = list_bracket(P->at);
    if (closing == NULL || (at_point(R) && *find_outside_brackets(P->at + 1, ";") != ';'))
        return false;
    source_blank(R->text, closing, source_text(R->text).end);
    parser_advance(P, 1);
    return true;
}

bool parse_place_list(divisor_reader *R)
{
    parser *P = &R->parser;
    if (!undress_list(R->text))
        return false;
    P->at = skip_blanks(P->at);
    if (*P->at == '0' && *skip_blanks(P->at + 1) == '\0')
        return true; /* the empty sum */
    list_reader L = {.reader = R, .wrapped = unwrap_places(R)};
    while (*P->at != '\0' && ctx_ok(P->ctx))
        if (!take_row(&L))
            parse_places(R);
    flint_free(L.columns);
    return ctx_ok(P->ctx);
}
