/* What other systems write: statements, descriptions, constants and names. */
#include "text_check.h"

/* Each is y^2 = x^3 + 2 over F_7, and says so itself. */
static const char *const OWN_FIELD[] = {
    "y^2 = x^3 + 2 mod 7",
    "y² ≡ x³ + 2 (mod 7)",
    "$y^2 \\equiv x^3 + 2 \\pmod{7}$",
    "y^2 = x^3 + 2 over \\mathbb{F}_{7}.",
    "E: y^2 = x^3 + 2, over 𝔽₇",
    "y^2 = x^3 + 2 over Z/7Z",
    "%3 = Mod(6, 7)*x^3 + (Mod(1, 7)*y^2 + Mod(5, 7))",
    "-x^3+y^2+Z(7)^5",
    "E = ellinit([0, 2], 7)",
    "EllipticCurve(GF(7), [0, 0, 0, 0, 2])",
    "EllipticCurve([GF(7) | 0, 2])",
    "julia> E = elliptic_curve(GF(7), [0, 2])",
    "Elliptic Curve defined by y^2 = x^3 + 2 over Finite Field of size 7",
    "Elliptic curve\n  over prime field of characteristic 7\nwith equation\n  y^2 = x^3 + 2",
    "Affine Plane Curve over Finite Field of size 7 defined by -x^3 + y^2 - 2",
    "Curve over GF(7) defined by\n6*x^3 + y^2*z +\n    5*z^3",
    "Ideal (-x^3 + y^2 - 2) of Multivariate Polynomial Ring in x, y over Finite Field of size 7",
    ("Closed subscheme of Affine Space of dimension 2 over Ring of integers modulo 7 defined by:\n"
     "  -x^3 + y^2 - 2"),
    ("Algebraic function field defined over Univariate rational function field over GF(7) by\n"
     "y^2 + 6*x^3 + 5"),
    "sage: R.<x,y> = GF(7)[]\nsage: C = Curve(y^2 - x^3 - 2)",
    "p = 7; F = GF(p); R.<x> = F[]\nf = x^3 + 2\nH = HyperellipticCurve(f)",
    "q = 7\nA.<x,y> = AffineSpace(GF(q), 2)\nCurve([y^2 - x^3 - 2], A)",
    "x, y = PolynomialRing(GF(7), 2, 'x,y').gens(); Curve(y^2 - x^3 - 2)",
    "K.<x> = FunctionField(GF(7)); R.<Y> = K[]\nL.<y> = K.extension(Y^2 - x^3 - 2)",
    ("> k := FiniteField(7);\n> P<x,y,z> := ProjectiveSpace(k, 2);\n"
     "> f := y^2*z - x^3\n   - 2*z^3; // homogeneous\n> C := Curve(P, f);"),
    ("K<x> := RationalFunctionField(GF(7)); _<t> := PolynomialRing(K);\n"
     "F<y> := FunctionField(t^2 - x^3 - 2);"),
    "R<x,y> := PolynomialRing(GF(7), 2); I := ideal<R | y^2 - x^3 - 2>; Curve(Spec(R), I);",
    "R, (x, y) = polynomial_ring(GF(7), [:x, :y])\nI = ideal(R, [y^2 - x^3 - 2])",
    "A<x,y> := AffineSpace(GF(7), 2); C := ProjectiveClosure(Curve(A, y^2 - x^3 - 2)); C;",
    "ring r = 7, (x,y), dp;\npoly f = y2-x3-2;",
    "i1 : R = ZZ/7[x,y]\ni2 : I = ideal(y^2-x^3-2)",
    "gap> x := X(GF(7), \"x\");; y := X(GF(7), \"y\");;\ngap> f := y^2-x^3-2;",
    "\\\\ from GP\ny^2 - x^3 - Mod(2, 7) \\\\ genus one",
};

static const equation_case FIELDS[] = {
    {"GF(9, 'w')", "y + w^2", "y + w + 1"},
    {"GF(9, name='w', modulus=x^2 + 1)", "y + w^2", "y + 2"},
    {"Finite Field in w of size 3^2", "y + w^2", "y + w + 1"},
    {"Finite field of degree 2 and characteristic 3", "y + o^2*x", "y + (o + 1)*x"},
    {"GF(3, 2, Variable => w)", "y + w^2", "y + w + 1"},
    {"Zmod(9)", "y", "refused: no field"},
    {NULL, "y = x mod 9", "refused: no field"},
    {"49", "y = x mod 7", "y + 6*x"},
    {"5", "y = x mod 7", "refused: -q 5 contradicts"},
    {"49", "y = x over GF(7)", "refused: -q 49 contradicts the field that the text gives by '7'"},
    {"7", "Elliptic Curve defined by y^2 = x^3 + 2 over Rational Field", "refused: contradicts"},
    {"7", "NumberField(x^2 + 1)", "refused: contradicts"},
    {NULL, "F<w> := ext<GF(3) | t^2 + 1>; y + w^3*x", "y + 2*w*x"},
    {NULL, "R.<t> = GF(3)[]; F.<w> = GF(9, modulus=t^2 + 1); S.<x,y> = F[]; y + w^2", "y + 2"},
    {NULL, "ring r = (3,w),(x,y),dp; minpoly = w2+1; poly f = y+(w3)*x;", "y + 2*w*x"},
    {"3", "ring r = (3,w),(x,y),dp; minpoly = w2+1; poly f = y;", "refused: needs degree 1"},
    {NULL, "F = GF(9); w = F.gen(); y + w^2", "y + w + 1"},
    {NULL, "F, w = finite_field(3, 2, \"w\"); y + w^2", "y + w + 1"},
    {NULL, "Number Field in a with defining polynomial x^2 - 5 with a = 2.2360679?", "a^2 - 5"},
    {NULL, "R.<x> = QQ[]; K.<i> = NumberField(x^2 + 1)", "i^2 + 1"},
    {"7", "Function field in u defined by u^3 + v^2", "u^3 + v^2"},
    {"7", "y^2 = x^3 + 1\nq = 5", "refused: before the equations"},
    {"7", "p = 5, y^2 = x^3 + 1", "refused: before the equations"},
    {"9", "y^2 = x^3 + a\nmodulus = a^2 + 1", "refused: before the equations"},
};

static const equation_case CONSTANTS[] = {
    {"7", "y + Z(7)*x + 0*Z(7)", "y + 3*x"},
    {"2", "y + Z(2)*x", "y + x"},
    {"16", "y + Z(2^2)*x + Z(2,4)^4", "y + (a^2 + a)*x + a + 1"},
    {"9", "y + Z(3)*x + Z(9)", "y + 2*x + a"},
    {NULL, "y + Z(2^2)*x + Z(2^3)^0", "y + (a^3 + a^2 + a)*x + 1"},
    {NULL, "q = 9; modulus = a^2 + 1; y + Z(9)^2 - Z(9) + z2^4*x", "y + 2*x + 1"},
    {"5^8", "Z(5,8)+2*Z(5,8)^3*x+y", "refused: GAP prints such sums without brackets"},
    {"5^8", "Z(5,8)*x+Z(5,8)^2*y+Z(5)^0+Z(5,8)", "a^2*y + a*x + a + 1"},
    {"8", "y + Z(4)*x", "refused: contradicts"},
    {"7", "y + Z(6)*x", "refused: prime power"},
    {"65537", "y + ZmodpZObj( 3, 65537 )*x", "y + 3*x"},
    {NULL, "Mod(Mod(1, 3)*t, Mod(1, 3)*t^2 + Mod(1, 3))^3*x + y", "y + 2*t*x"},
    {NULL, "x^2 + Mod(a, a^2 + 1)", "refused: give -q"},
    {"16", "y + z4^4*x", "y + (z4 + 1)*x"},
    {"16", "y + z2*x", "y + (a^2 + a)*x"},
    {"16", "y + z_{4} x^{2}", "y + z_4*x^2"},
    {"4", "xy+z2", "x*y + 1"},
    {"4", "o^2 + x", "o^2 + x"},
    {"16", "x4+y4+z4", "y^4 + x^4 + 1"},
    {"4", "y^2 + z2, z^2 + x", "x,y,z | y^2 + (z2) | x + z^2"},
    {"4", "z1 + z2^2", "z2^2 + z1"},
    {"8", "y + F.1*x", "y + a*x"},
    {"8", "y + $.1*x", "y + a*x"},
    {"8", "$.2 + F.1*$.1", "x_2 + a*x_1"},
    {"8", "$.2 + $.1^3*$.1", "refused: a variable or the generator"},
    {"8", "y + F.1*x + G.1", "refused: a variable or the generator"},
    {"8", "y^2 + F.1", "refused: a variable or the generator"},
    {"7", "y + (k!3)*x + Integer(2)", "y + 3*x + 2"},
};

static const equation_case NAMES[] = {
    {"7", "y[1]^2 - x[1]^5", "y_1^2 + 6*x_1^5"},
    {"7", "x(2)^2 + x(1)", "x_2^2 + x_1"},
    {"7", "R.2^2 + R.1", "R_2^2 + R_1"},
    {"2", "x[10] + x[2], x[1]", "x_1,x_2,x_10 | x_2 + x_10 | x_1"},
    {NULL, "$.1^2 + 1", "x_1^2 + 1"},
    {"7", "y + x[1][2]", "refused: a product, a name with an index or a call"},
    {"7", "y^2 + E(3)*x", "refused: a product, a name with an index or a call"},
    {"7", "y^2 = f(x)", "refused: a product or a function of x"},
    {"7", "y(x) = x^2 + 1", "refused: a product or a function of x"},
    {NULL, "q = 7; vars = x, y; y2 + x0", "refused: not 'x0'"},
    {NULL, "x^3\xC2\xAD x + 1", "refused: U+00AD"},
    {"7", "      2    3\no3 = y  - x  - 1", "refused: toString"},
};

static const equation_case SLASHES[] = {
    {NULL, "x^3 + 3//2*x + 1", "2*x^3 + 3*x + 2"},
    {"7", "y + (x + 1)//(x^2 + 1)", "x^2*y + y + x + 1"},
    {"7", "y + x // a line", "y + x"},
    {"7", "y + x//the line", "y + x"},
    {"7", "y + // 1\n x; // 2", "y + x"},
    {"7", "y + x // g = 0", "y + x"},
    {NULL, "x + 3 // 2", "refused: a division or a comment"},
    {NULL, "theta + 3 // (theta + 1)", "refused: a division or a comment"},
    {"7", "y = x \\\\ z = y", "refused: end a line or start a comment"},
};

static const equation_case SCRIPTS[] = {
    {"2", "HyperellipticCurve([x^5, x + 1])", "y^2 + x*y + y + x^5"},
    {"2", "EllipticCurve([1, 0, 1, 0, 1])", "y^2 + x*y + y + x^3 + 1"},
    {"2", "X := Curve(P, [y^2 + x, z^2 + y]);", "x,y,z | x + y^2 | y + z^2"},
    {"2", "I[1]=y2+x\nI[2]=z2+y", "x,y,z | x + y^2 | y + z^2"},
    {"2", "Ideal generated by\n  y^2 + x\n  z^2 + y", "x,y,z | x + y^2 | y + z^2"},
    {"2", "f := y^2 + x; g := f*z + y", "refused: surface"},
    {NULL, "A<z,y,x> := AffineSpace(GF(2), 3); Curve(A, [y + x, z])", "z,y,x | y + x | z"},
    {NULL,
     "K.<x> = FunctionField(GF(2)); R.<T> = K[]; L.<y> = K.extension(T^3 + x)\n"
     "S.<T> = L[]; M.<z> = L.extension(T^3 + y)",
     "x,y,z | x + y^3 | y + z^3"},
    {"7", "C := Curve(P2, f);", "refused: not defined"},
    {"7", "HyperellipticCurve(y^5 + 1)", "refused: needs for a coordinate"},
    {"7", "HyperellipticCurve([1, 0, 3])", "refused: no functions"},
    {"7", "g = x + 1; Curve(y^2 - x)", "refused: does not use"},
    {"7", "C = Curve(y^2 - x)\nC.genus()", "refused: line 2, column 1"},
    {"7", "f := y^2 + ?;\nCurve(A, f)", "refused: line 1, column 12"},
    {"7", "Curve(Z(7)*y^2 + Mod(1, 7)*x + * 1)", "refused: column 32"},
};

/* Each definition doubles the text. */
static void test_growing_definitions(void)
{
    buffer text = {0};
    buffer_puts(&text, "q = 7; f0 := x + y;");
    for (int i = 0; i < 60; i++)
        buffer_printf(&text, "f%d := f%d + f%d;", i + 1, i, i);
    omf_context *ctx = omf_context_new();
    omf_context_set_limit(ctx, "size", 10000);
    notation N = {0};
    CHECK(!read_equation(&N, &(rpoly){0}, &(equations){0}, text.text, text.length, NULL, ctx));
    CHECK(ctx->status == OMF_LIMIT);
    notation_clear(&N);
    omf_context_free(ctx);
    buffer_clear(&text);
}

int main(void)
{
    for (size_t i = 0; i < COUNT(OWN_FIELD); i++) {
        check_equation(NULL, OWN_FIELD[i], "y^2 + 6*x^3 + 5");
        check_equation("7", OWN_FIELD[i], "y^2 + 6*x^3 + 5");
        check_equation("5", OWN_FIELD[i], "refused: -q 5 contradicts");
    }
    check_equations(FIELDS, COUNT(FIELDS));
    check_equations(CONSTANTS, COUNT(CONSTANTS));
    check_equations(NAMES, COUNT(NAMES));
    check_equations(SLASHES, COUNT(SLASHES));
    check_equations(SCRIPTS, COUNT(SCRIPTS));
    test_growing_definitions();
    flint_cleanup_master();
    return 0;
}
