/* Lists, and pasted elements and places, through the public functions. */
#include <omfield/omfield.h>

#include "text_check.h"

typedef struct {
    const char *text, *expected;
} text_case;

static const char *const THREE_POINTS[] = {
    "(0,0) + (1,a) + (0,1)",
    "(0,0), (1,a); (0,1),",
    "(0,0) (1,a) (0,1)",
    "(0,0) +\n(1,a)\n+ Place(x,\n y + 1)",
    "（0，0）、（1，a）、（0，1）",
    "(0,0) # first\r(1,a) // second\r\r(0,1)\r",
    "[(0, 0), (1, z2), (0, 1)]",
    "[\"(0,0)\", \"(1,a)\", \"(0,1)\"]",
    "pts := {@ (0 : 0 : 1), (1 : $.1 : 1), (0 : 1 : 1) @};",
    "[\n Place at (0 : 0 : 1),\n Place at (1 : F.1 : 1),\n Place at (0 : 1 : 1)\n]",
    "[ [ 0*Z(2), 0*Z(2) ], [ Z(2)^0, Z(2^2) ], \n  [ 0*Z(2), Z(2)^0 ] ]",
    "[Point (x, y), Point (x + 1, y + z2), Point (x, y + 1)]",
    "[[0, 0], [Mod(1, 2), Mod(a, a^2 + a + 1)], [0, 1]]~",
    "[0, 0; 1, a; 0, 1]",
    "0,0\n(1,a)\n0, 1",
    "0,0,\n,,\n\"1\",\"a\"\n-0,1\n",
    "sep=;\nx;y\n0;0\n1;a\n0;1",
    "0\t0\n1\t(a + 1)^2\n0 -1",
    "0|0\n1|a\n0|1",
    "0:0:1\na:a^2:a\n0:1:1",
    "Y, X\n0, 0\na, 1\n1, 0",
    "x y z\n0 0 1\n1 a 1\n0 a a",
};

static const text_case POINTS[] = {
    {"", ""},
    {"[ ]", ""},
    {"[0, 1]", "(0,1)|"},
    {"(0,0), 0, (1,a)", "refused: line 1, column 9: expected a point"},
    {"(0,0) + 0", "refused: expected a point"},
    {"(0,0),, (0,1)", "refused: column 7"},
    {"(0,0)\n- (0,1)", "refused: multiplicity"},
    {"(0,0).(0,1)", "refused: column 6"},
    {"(0,0))", "refused: never opened"},
    {"0,0\n1", "refused: line 2"},
    {"1,0,0", "refused: this row has 3"},
    {"0,0\n#DIV/0!,1", "refused: spreadsheet"},
    {"#N/A,1", "refused: spreadsheet"},
    {"x,y,note\n0,0,first", "refused: any other column"},
    {"1,2", "refused: number of an element"},
    {"1,0;0,0", "refused: end of the row"},
    {"x,y\n0,0,1", "refused: header"},
    {"(0,0)\n（Z(2^2)，1）", "refused: the point （Z(2^2)，1） is not on the curve"},
    {"(Z(3), 1)", "refused: Z(3) does not lie in F_q for q = 4"},
    {"(Mod(1, 3), 1)", "refused: Mod(1, 3) does not lie"},
};

static const text_case SPACE_POINTS[] = {
    {"z,x,y\n1,0,0", "(0,0,1)|"},
    {"0 0 1\n(0:0:0:1)", "(0,0,1)|(0,0,0)|"},
    {"(0,0)", "refused: with 3 coordinates"},
};

static const text_case ELEMENTS[] = {
    {"y//x", "y/x"},
    {"Z(4)*x + z2", "a*x + a"},
    {"F.1*y", "a*y"},
    {"Mod(y, y^2 + y + x^3)", "y"},
    {"Mod(y, y^2 + x^3)", "refused: does not lie"},
    {"F.1", "refused: a variable or the generator"},
    {"x0", "refused: not 'x0'"},
    {"x[2]", "refused: not 'x_2'"},
    {"y // x", "refused: a division or a comment"},
};

static const text_case LISTS[] = {
    {"", ""},
    {"[1, x, (x + 1)//2]", "1|x|(x + 1)//2|"},
    {"%1 = [2, 3]~", "2|3|"},
    {"(2, 3)", "2|3|"},
    {"(x + 1)", "(x + 1)|"},
    {"(x + 1)/2; x²;", "(x + 1)/2|x²|"},
    {"1\tx\tx^2", "1|x|x^2|"},
    {"# basis\r1 # first\r-x\rx +\r 1\r", "1|-x|x +\n 1|"},
    {"\"2\"，\"3\"", "2|3|"},
    {"x x + 1", "refused: two items or two factors"},
    {"1,,2", "refused: column 3: an item of the list is missing"},
    {"[2, 2; 3, 2]", "refused: a table"},
    {"[1, x^2\n-x]", "refused: start an item or go on"},
};

static void check_places(omf_field *K, const char *text, const char *expected, omf_context *ctx)
{
    omf_place **places;
    int64_t count;
    buffer outcome = {0};
    if (omf_places_parse(&places, &count, K, text, ctx) != OMF_OK)
        print_failure(&outcome, ctx);
    for (int64_t i = 0; i < count; i++) {
        char *name;
        CHECK(omf_place_text(&name, places[i], ctx) == OMF_OK);
        buffer_printf(&outcome, "%s|", name);
        omf_string_free(name);
    }
    check_outcome(&outcome, expected, text);
    omf_places_free(places);
}

static void check_element(omf_field *K, const text_case *given, omf_context *ctx)
{
    omf_element *a;
    char *text = NULL;
    buffer outcome = {0};
    if (omf_element_parse(&a, K, given->text, ctx) == OMF_OK &&
        omf_element_text(&text, a, ctx) == OMF_OK)
        buffer_puts(&outcome, text);
    else
        print_failure(&outcome, ctx);
    check_outcome(&outcome, given->expected, given->text);
    omf_string_free(text);
    omf_element_free(a);
}

static void check_list(const text_case *given, omf_context *ctx)
{
    char **items;
    int64_t count;
    buffer outcome = {0};
    if (omf_list_split(&items, &count, given->text, ctx) != OMF_OK)
        print_failure(&outcome, ctx);
    for (int64_t i = 0; i < count; i++)
        buffer_printf(&outcome, "%s|", items[i]);
    check_outcome(&outcome, given->expected, given->text);
    omf_strings_free(items);
}

static omf_field *field_of(const char *text, omf_context *ctx)
{
    omf_field *K;
    CHECK(omf_field_parse(&K, text, strlen(text), NULL, ctx) == OMF_OK);
    return K;
}

static void test_decoding(omf_context *ctx)
{
    char *text;
    CHECK(omf_text_decode(&text, "\xFF\xFEx\0\xB2\0\r\0", 8, ctx) == OMF_OK);
    CHECK(strcmp(text, "x²\n") == 0);
    omf_string_free(text);
    CHECK(omf_text_decode(&text, "x + 1\0 + 2", 10, ctx) == OMF_REFUSED && text == NULL);
}

int main(void)
{
    omf_context *ctx = omf_context_new();
    omf_field *plane = field_of("q = 4; y^2 + y = x^3", ctx);
    omf_field *space = field_of("q = 4; y^2 + y = x^3, z^2 + z = x*y", ctx);
    for (size_t i = 0; i < COUNT(THREE_POINTS); i++)
        check_places(plane, THREE_POINTS[i], "(0,0)|(1,a)|(0,1)|", ctx);
    for (size_t i = 0; i < COUNT(POINTS); i++)
        check_places(plane, POINTS[i].text, POINTS[i].expected, ctx);
    for (size_t i = 0; i < COUNT(SPACE_POINTS); i++)
        check_places(space, SPACE_POINTS[i].text, SPACE_POINTS[i].expected, ctx);
    for (size_t i = 0; i < COUNT(ELEMENTS); i++)
        check_element(plane, &ELEMENTS[i], ctx);
    check_element(space, &(text_case){"z2", "refused: a power or Sage's generator"}, ctx);
    for (size_t i = 0; i < COUNT(LISTS); i++)
        check_list(&LISTS[i], ctx);
    test_decoding(ctx);
    omf_field_free(plane);
    omf_field_free(space);
    omf_context_free(ctx);
    flint_cleanup_master();
    return 0;
}
