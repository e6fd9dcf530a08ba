/* Several equations: their separators, their coordinates and their expansion. */
#include "text_check.h"

static const char *const TOWER_FORMS[] = {
    "y^2 = x^3 + 1, z^2 = y",
    "y^2 = x^3 + 1; z^2 = y;",
    "y^2 = x^3 + 1\r\n\r\nz^2 = y\r\n",
    "y^2 = x^3\n  + 1,\nz^2 = y,\n",
    "y^2 = x^3 +\n 1\n-y = -z^2",
    "y^2 - x^3 - 1\n-y + z^2\n",
    "[y^2 - x^3 - 1, z^2 - y]",
    "<y^2 - x^3 - 1, z^2 - y>",
    "I = ideal(y^2 - x^3 - 1, z^2 - y);",
    "ideal I = y2-x3-1,z2-y;",
    "f1 := y^2 - x^3 - 1;\nf2 := z^2 - y;",
    "f = y^2 - x^3 - 1\ng = z^2 - y",
};

static const equation_case SYSTEMS[] = {
    {"2", "v + u + t, w + z + y + x + b", "x,y,z,w,t,u,v,b | t + u + v | x + y + z + w + b"},
    {"2", "x10 + x2, x03 + x1", "x1,x2,x03,x10 | x2 + x10 | x1 + x03"},
    {"2", "c = x^2, d = c*x", "x,c,d | x^2 + c | x*c + d"},
    {NULL, "q = 2; vars = z, y, x, w; x + y, z", "z,y,x,w | y + x | z"},
    {"4", "y = a^2*x, z = (x + a)^2", "x,y,z | (a + 1)*x + y | x^2 + z + (a + 1)"},
    {"2", "y = 1/x + 1/x^2, z = 1/(y + 1) + 1/(y + 1)^2",
     "x,y,z | (x^2*y + x + 1)/(x^2) | (y^2*z + y + z)/(y^2 + 1)"},
    {"7", "y = 0*x + 7*z, 100000000000000000000*z", "x,y,z | y | 2*z"},
    {"7", "y = 1/(x - x), z", "refused: denominator is zero"},
    {"7", "y = x,, z", "refused: column 7"},
    {"7", "y = x^99999999999, z", "limit: degree"},
    {"7", "x*y-z\nw-x\n-y+z^2", "refused: could start an equation"},
    {"7", "Hermitian\ny^2 = x^3", "refused: a remark or a variable"},
    {"7", "y^2 = x^3, z = y the twist", "refused: a remark or a variable"},
    {"7", "[1, 0, 3, 5]", "refused: coefficients"},
    {"7", "x*y + z*w", "refused: dimension"},
    {"7", "x*y + z", "refused: surface"},
    {NULL, "y^2 = x, z^2 = y", "refused: needs -q"},
    {NULL, "q = 2; vars = x, y; x + y, z", "refused: variable z"},
};

int main(void)
{
    for (size_t i = 0; i < COUNT(TOWER_FORMS); i++)
        check_equation("2", TOWER_FORMS[i], "x,y,z | x^3 + y^2 + 1 | y + z^2");
    check_equations(SYSTEMS, COUNT(SYSTEMS));
    flint_cleanup_master();
    return 0;
}
