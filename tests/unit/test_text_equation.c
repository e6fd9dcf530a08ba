/* The forms of an equation, and the refusals. */
#include "text_check.h"

static const char *const KLEIN_FORMS[] = {
    "x^3*y + y^3 = -x",
    "x**3*y + y**3 + x",
    "x3y+y3+x",
    "x3y + y^3 + x",
    "x3y+y3+x+0x2y2",
    "poly f = x3y+y3z+z3x;",
    "x^3y + y^3 + x == 0",
    "yx^3 + y y^2 + x.",
    "f := x^3*y + y^3 + x;",
    "f = x^3*y + y^3 + x",
    "klein = x^3*y + y^3 + x",
    "F(x, y) = x^3*y + y^3 + x = 0",
    "C: x^3*y + y^3 + x = 0",
    "x³y + y³ − (−x)",
    "x³·y + y⁴ × y⁻¹ + x",
    "$x^{3} \\cdot y + \\left(y\\right)^{3} + \\frac{2x}{2}$",
    "y + y^3/x^3 + 1/x^2",
    "y + x^-3*y^3 + x^(-2)",
    "x*(x^2*y + 1) + y*y*y",
    "x[x^2y + 1] - -y^(1 + 4/2)",
    "x^3*y + y^3*z + z^3*x = 0",
    "1*x^3*y^1 + 8*x^0*y^3 + x*-6 + 0*x^-9",
    "x^3*y + # first\n y^3 // second\n + /* third */ x",
    "x^3*y + y^3 + 1\\\n5*x",
};

static const equation_case NAMES[] = {
    {"7", "X^3*Y + Y^3*Z + Z^3*X", "Y^3 + X^3*Y + X"},
    {"7", "t^3*x + x^3 + t", "x^3 + t^3*x + t"},
    {"7", "v^2 = u^3 + uv", "v^2 + 6*u*v + 6*u^3"},
    {"7", "u3v + u + 1", "u^3*v + u + 1"},
    {"7", "x0^3*x1 + x1^3*x2 + x2^3*x0", "x1^3 + x0^3*x1 + x0"},
    {"7", "x_{1}^2 + x₂^3", "x_2^3 + x_1^2"},
    {"7", "eta = xi^2", "6*xi^2 + eta"},
    {"7", "yy^2 + xx", "yy^2 + xx"},
    {"7", "b^2 + a", "b^2 + a"},
    {"7", "y = x^2", "y + 6*x^2"},
    {"7", "y2 = x3 + 1", "y^2 + 6*x^3 + 6"},
    {"7", "(x2+y2)^2 + x", "y^4 + 2*x^2*y^2 + x^4 + x"},
    {"2", "y^3 + y + 1", "y^3 + y + 1"},
    {"4", "y^2 + ax^3 + a^2x + a^-1", "y^2 + a*x^3 + (a + 1)*x + a + 1"},
    {"4", "Y^2 + A*X", "Y^2 + A*X"},
    {NULL, "theta^3 - 2", "theta^3 - 2"},
    {NULL, "p = 2t^2 - 1", "2*t^2 - 1"},
    {NULL, "q = 2*x^2 - 1", "2*x^2 - 1"},
    {NULL, "x2+x+1", "x^2 + x + 1"},
    {"7", "y^2 = x3 + 1", "refused: write x^3"},
    {"16", "y^2 + z3*x^3", "refused: --gen"},
    {"16", "y^2 + x^3 + a4*x + a6", "refused: a power or a name"},
    {"7", "uv + u^3 + 1", "refused: write u*v"},
    {"7", "y^2 = a*x", "refused: q is not prime"},
    {"7", "y^2 = x^3 + X", "refused: both x and X"},
    {"7", "y^2 - x^3 - z", "refused: homogeneous"},
    {"7", "y^2 - x^3 - b - c", "refused: variables b, c, x, y"},
    {"7", "y^2 = sqrt(x)", "refused: no functions"},
    {"7", "y^2 = x + α", "refused: U+03B1"},
    {NULL, "y^2 - x^3", "refused: needs -q"},
};

static const equation_case VALUES[] = {
    {NULL, "x^2^3 - 2^3^2", "x^8 - 512"},
    {NULL, "-x^2 - -2^2 + (-2)^3", "-x^2 - 4"},
    {NULL, "x^2/6 + x/4 - 1", "2*x^2 + 3*x - 12"},
    {NULL, "x^2/2 + x^2/2 + 1", "x^2 + 1"},
    {NULL, "4*x^2 + 6", "4*x^2 + 6"},
    {NULL, "(x^2 - 1)/(2 - 2x)", "-x - 1"},
    {NULL, "x + 1/x", "x^2 + 1"},
    {NULL, "x - 123456789012345678901234567890", "x - 123456789012345678901234567890"},
    {NULL, "x + 0^0 + (x - x)^0 + (-1)^1000000000000001", "x + 1"},
    {"7", "y^2 = x^3/2 - 1/3", "y^2 + 3*x^3 + 5"},
    {"7", "x*y^2 - x^4 - x", "x*y^2 + 6*x^4 + 6*x"},
    {"7", "y/(x + 1) + 1/(x + 1)^2", "x*y + y + 1"},
    {"7", "y*(x + 1)/(x + 1) + x", "y + x"},
    {"7", "(y^2 - x^2)/(y - x)", "y + x"},
    {"7", "(x*y + 1)^2*(y^2 + x)/((x*y + 1)^3*y)", "y^2 + x"},
    {"7", "1/(y^2 - 1) + x/(y + 1)", "x*y + 6*x + 1"},
    {"7", "(y^3 + x*y)/y", "y^2 + x"},
    {"7", "7*y^2 - 14*x", "refused: zero"},
    {"7", "7*y^2 - 1", "refused: constant"},
    {"7", "x^2 + 1", "refused: base variable x alone"},
    {"7", "y^2 - x^3/7", "refused: denominator is zero"},
    {NULL, "x + 1/(x - x)", "refused: denominator is zero"},
    {NULL, "5", "refused: constant"},
    {NULL, " # nothing\n", "refused: no equation"},
};

static const equation_case SYNTAX[] = {
    {"7", "y^2 - (x^3 + 1",
     "refused: line 1, column 7: this bracket is not closed; add ')'\n  y^2 - (x^3 + 1\n        ^"},
    {"7", "# é\r\ny² − x³ + * 1", "refused: line 2, column 11"},
    {"7", "y^2 +\n\n", "refused: line 1, column 6"},
    {"7", "y^2 + \x1b[31m", "refused: y^2 + ?[31m"},
    {"7", "y^2 + x)", "refused: never opened"},
    {"7", "y^2 + (x]", "refused: expected ')'"},
    {"7", "y^2 = 1/2x", "refused: ambiguous"},
    {"7", "y^2 = 1/xy", "refused: ambiguous"},
    {"7", "y^2 = 1.5*x", "refused: fraction"},
    {"7", "y^2 = x + 1 000", "refused: before a number"},
    {"7", "y^2 = (x\ny)", "refused: between this line and the last"},
    {"7", "y^2 = x = 1", "refused: column 9"},
    {"7", "y^2 = x^(1/2)", "refused: must be an integer"},
    {"7", "y^2 = x^y", "refused: expected an integer"},
    {NULL, "x^2 = 2; x", "refused: a number field has one"},
    {"7", "y^2 = x /* open", "refused: not closed"},
    {NULL, "x2 + 0x23", "refused: decimal digits"},
};

static void check_note(const char *text, const char *expected)
{
    omf_context *ctx = omf_context_new();
    notation N = {0};
    rpoly f = {0};
    CHECK(read_equation(&N, &f, &(equations){0}, text, strlen(text), NULL, ctx));
    CHECK(strcmp(omf_context_note(ctx), expected) == 0);
    rpoly_clear(&f, &N.ring);
    notation_clear(&N);
    omf_context_free(ctx);
}

static void test_excerpt_of_long_line(void)
{
    char *text = repeated("", "x²+", 100000, "?+x+x+x+x+x+x+x+x+x+x+x+x+x+x+x+x+x+x+x+x");
    check_equation(NULL, text, "refused: column 300001");
    check_equation(NULL, text,
                   "refused: \n  ...²+x²+x²+x²+x²+x²+x²+x²+x²+x²+x²+x²+x²+x²+x²+?"
                   "+x+x+x+x+x+x+x+x+x+x+x+x...\n"
                   "                                                 ^");
    flint_free(text);
}

int main(void)
{
    for (size_t i = 0; i < COUNT(KLEIN_FORMS); i++)
        check_equation("7", KLEIN_FORMS[i], "y^3 + x^3*y + x");
    check_equations(NAMES, COUNT(NAMES));
    check_equations(VALUES, COUNT(VALUES));
    check_equations(SYNTAX, COUNT(SYNTAX));
    check_note("q = 7; x^2 + y*z", "");
    check_note("q = 7; u^2 + v*w", "the equation is homogeneous, and w is set to 1");
    check_note("q = 7; x^2*z + y*z^2", "z is set to 1, which drops the factor z of the equation");
    test_excerpt_of_long_line();
    flint_cleanup_master();
    return 0;
}
