/* What the scripts say in each language. They define Fq and equation or equations where they need
 * them, and then basis, a matrix or result. */
#include "script.h"

/* Elements reach Sage as strings, because Python's compiler fails on long sums. Sage's own test of
 * irreducibility is bypassed: it is slow, and fails over large or non-Conway fields. */
#define SAGE_READER                         \
    "from sage.misc.parser import Parser\n" \
    "def read_in(ring, text):\n"            \
    "    return ring(Parser(make_int=ZZ, make_var=variables).parse(text))\n"

const dialect DIALECTS[] = {
    [LANGUAGE_SAGE] =
        {
            .comment = "# ",
            .taken_names = "",
            .prime_field = SAGE_READER "variables = {}\n"
                                       "Fq = GF($p)\n",
            .extension_field =
                SAGE_READER "variables = {'$a': GF($p)['$a'].gen()}\n"
                            "modulus = read_in(variables['$a'].parent(), '$m')\n"
                            "Fq = GF(($p, modulus.degree()), '$a', modulus=modulus)\n"
                            "$a = variables['$a'] = Fq.gen()\n",
            .function_field =
                "variables['$x'] = Fq['$x'].gen()\n"
                "$x = FunctionField(Fq, '$x').gen()\n"
                "$y = variables['$y'] = $x.parent()['$y'].gen()\n"
                "equation = read_in($y.parent(), '$f')\n"
                "equation.is_irreducible.set_cache(True)  # proved by omfield\n"
                "from sage.rings.function_field.constructor import FunctionFieldExtension\n"
                "field = FunctionFieldExtension(equation, '$y')\n"
                "$y = variables['$y'] = field.gen()\n",
            .number_field = SAGE_READER "variables = {'$y': QQ['$y'].gen()}\n"
                                        "equation = read_in(QQ['$y'], '$f')\n"
                                        "field = NumberField(equation, '$y', check=False)\n"
                                        "$y = variables['$y'] = field.gen()\n",
            /* Sage cannot cancel fractions over every finite field. */
            .ring = "ring = PolynomialRing(Fq, $d, '$v')\n"
                    "field = ring.fraction_field()\n",
            .coordinate = "$c = variables['$c'] = ring.gen($i - 1)\n",
            .equations =
                "def read_in(field, text, read_part=read_in):\n"
                "    parts = [read_part(ring, part) for part in text.split('/')] + [ring.one()]\n"
                "    return field._element_class(field, *parts[:2], reduce=False)\n"
                "equations = [read_in(field, text) for text in '$f'.split(', ')]\n"
                "equations = [f.numerator() if f.denominator() == 1 else f for f in equations]\n",
            .basis = {"basis = [read_in(field, text) for text in [", "'", "'", "]]\n"},
            .matrix = {"read_entry = cached_function(lambda text: read_in(Fq, text))\n"
                       "$l = matrix(Fq, $k, $n, [read_entry(text) for row in [",
                       "'", "'", "] for text in row.split(', ')])\n"},
            .helpers = "@cached_function\n"
                       "def as_constant(text):\n"
                       "    return Fq(Parser(make_int=ZZ, make_var=variables).parse(text))\n"
                       "def as_word(text):\n"
                       "    return vector(Fq, [as_constant(c) for c in text.split(', ') if c])\n",
            .notation = {.result = {"result = {\n  ", "}\n"},
                         .list = {"[", "]"},
                         .record = {"{", "}"},
                         .key = {"'", "': "},
                         .after_pair = "",
                         .yes = "True",
                         .no = "False",
                         .none = "None",
                         .values = {[MEANS_NUMBER] = {"", ""},
                                    [MEANS_CONSTANT] = {"as_constant('", "')"},
                                    [MEANS_ELEMENT] = {"read_in(field, '", "')"}},
                         .word = {"as_word('", "')"},
                         .permutation = {"Permutation([", "])"}},
        },
    [LANGUAGE_MAGMA] =
        {
            .comment = "// ",
            .taken_names = "",
            .prime_field = "Fq := GF($p);\n",
            .extension_field = "polynomials<$a> := PolynomialRing(GF($p));\n"
                               "Fq<$a> := ext<GF($p) | $m>;\n",
            .function_field = "polynomials<$x, $y> := PolynomialRing(Fq, 2);\n"
                              "equation := $f;\n"
                              "field<$x, $y> := FunctionField(equation);\n",
            .number_field = "polynomials<$y> := PolynomialRing(Rationals());\n"
                            "equation := $f;\n"
                            "field<$y> := NumberField(equation : DoLinearExtension := true);\n",
            .ring = "field := FunctionField(Fq, $d);\n",
            .coordinate = "$c := field.$i;\n",
            .equations = "equations := [field | $f];\n",
            .basis = {"basis := [field |", "", "", "];\n"},
            .matrix = {"$l := Matrix(Fq, $k, $n, [Fq |", "", "", "]);\n"},
            .helpers = "as_record := function(pairs)\n"
                       "  values := AssociativeArray();\n"
                       "  for pair in pairs do values[pair[1]] := pair[2]; end for;\n"
                       "  return values;\n"
                       "end function;\n",
            .notation = {.result = {"result := as_record([*\n  ", "*]);\n"},
                         .list = {"[* ", " *]"},
                         .record = {"as_record([* ", " *])"},
                         .key = {"<\"", "\", "},
                         .after_pair = ">",
                         .yes = "true",
                         .no = "false",
                         .none = "false",
                         .values = {[MEANS_NUMBER] = {"", ""},
                                    [MEANS_CONSTANT] = {"Fq!(", ")"},
                                    [MEANS_ELEMENT] = {"field!(", ")"}},
                         .word = {"[Fq | ", "]"},
                         .permutation = {"[", "]"}},
        },
    /* GUAVA needs GAP's own fields, which rest on Conway polynomials. GAP has no function fields,
     * so functions are rational functions, to be read modulo the equation. */
    [LANGUAGE_GAP] =
        {
            .comment = "# ",
            .taken_names = "EXZ",
            .groups_sums = true,
            .prime_field = "Fq := GF($p);;\n",
            .extension_field =
                "$a := Indeterminate(GF($p), 1);;\n"
                "modulus := $m;;\n"
                "if IsCheapConwayPolynomial($p, Degree(modulus)) then\n"
                "  Fq := GF($p, Degree(modulus));;\n"
                "  $a := Z($p, Degree(modulus));;\n"
                "  if not IsZero(Value(modulus, $a)) then $a := RootsOfUPol(Fq, modulus)[1];; fi;\n"
                "else\n"
                "  Fq := AlgebraicExtension(GF($p), modulus, \"$a\");;\n"
                "  $a := RootOfDefiningPolynomial(Fq);;\n"
                "fi;\n",
            .function_field = "$x := Indeterminate(Fq, \"$x\" : old);;\n"
                              "$y := Indeterminate(Fq, \"$y\" : old);;\n"
                              "equation := $f;;\n",
            .number_field = "$y := Indeterminate(Rationals, \"$y\" : old);;\n"
                            "equation := $f;;\n"
                            "if Degree(equation) > 1 then\n"
                            "  field := AlgebraicExtensionNC(Rationals,"
                            " equation / LeadingCoefficient(equation), \"$y\");;\n"
                            "  $y := RootOfDefiningPolynomial(field);;\n"
                            "else\n"
                            "  field := Rationals;;\n"
                            "  $y := RootsOfUPol(equation)[1];;\n"
                            "fi;\n",
            .ring = "",
            .coordinate = "$c := Indeterminate(Fq, \"$c\" : old);;\n",
            .equations = "equations := [$f];;\n",
            .basis = {"basis := List([", "", "", "], element -> element * One($y));;\n"},
            .matrix = {"$l := List([", "[", "]",
                       "], row -> List(row, entry -> entry * One(Fq)));;\n"},
            .helpers = "",
            .notation = {.result = {"result := rec(\n  ", ");;\n"},
                         .list = {"[", "]"},
                         .record = {"rec(", ")"},
                         .key = {"(\"", "\") := "},
                         .after_pair = "",
                         .yes = "true",
                         .no = "false",
                         .none = "fail",
                         .values = {[MEANS_NUMBER] = {"", ""},
                                    [MEANS_CONSTANT] = {"One(Fq) * (", ")"},
                                    [MEANS_ELEMENT] = {"One($y) * (", ")"}},
                         .word = {"List([", "], entry -> entry * One(Fq))"},
                         .permutation = {"PermList([", "])"}},
        },
    /* GP has no field objects: Fq is the field's 1, and elements are classes modulo equation. */
    [LANGUAGE_GP] =
        {
            .comment = "\\\\ ",
            .taken_names = "IO",
            .groups_sums = true,
            .prime_field = "Fq = Mod(1, $p);\n",
            .extension_field = "$a = '$a;\n"
                               "$a = ffgen(Mod(1, $p) * ($m), '$a);\n"
                               "Fq = $a^0;\n",
            .function_field = "$x = Fq * '$x;\n"
                              "$y = Fq * varhigher(\"$y\", '$x);\n"
                              "equation = Fq * ($f);\n"
                              "$y = Mod($y, equation);\n"
                              "one = Mod(Fq, equation);\n",
            .number_field = "$y = '$y;\n"
                            "equation = $f;\n"
                            "$y = Mod($y, equation);\n"
                            "one = Mod(1, equation);\n",
            .ring = "one = Fq;\n",
            .coordinate = "$c = Fq * '$c;\n",
            .equations = "equations = Fq * [$f];\n",
            .basis = {"{basis = one * [", "", "", "];}\n"},
            .matrix = {"{$l = [", "[", "]",
                       "];}\n"
                       "$l = matrix($k, $n, row, column,"
                       " Fq * $l[row][column]);\n"},
            .helpers = "as_record(pairs) = my(values = Map());"
                       " for(i = 1, #pairs, mapput(~values, pairs[i][1], pairs[i][2])); values;\n",
            .notation = {.result = {"{result = as_record([\n  ", "]);}\n"},
                         .list = {"[", "]"},
                         .record = {"as_record([", "])"},
                         .key = {"[\"", "\", "},
                         .after_pair = "]",
                         .yes = "1",
                         .no = "0",
                         .none = "[]",
                         .values = {[MEANS_NUMBER] = {"", ""},
                                    [MEANS_CONSTANT] = {"Fq * (", ")"},
                                    [MEANS_ELEMENT] = {"one * (", ")"}},
                         .word = {"Fq * [", "]"},
                         .permutation = {"Vecsmall([", "])"}},
        },
};
