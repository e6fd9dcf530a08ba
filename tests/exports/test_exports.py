#!/usr/bin/env python3
"""Loads the output of --format in Sage, GAP with GUAVA, and GP, and checks facts about it there.

usage: [OMFIELD=binary] [SAGE=sage] [GAP=gap] [GP=gp] tests/exports/test_exports.py [Sage|Gap|Gp]

A system that is not found is skipped. `tests/python/run --sage` runs this with its Sage.
"""

import os
import shutil
import subprocess
import sys
import unittest
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))
from support import DEDEKIND, ELLIPTIC, HERMITIAN, PAPER, CommandTest

HUGE = str(2**127 - 1)
SMALL_CODE = ("-q", "4", "y^2 + y = x^3", "-G", "4*inf")
NOT_CONWAY = ("-q", "9", "--modulus", "a^2 + 1", "y^3 + y = x^4")


def long_element(degree):
    return ("rr", "-q", "65521", "y = x", "-D", f"{degree}*inf - {degree}*(-1,-1)")


def reserved(gen, base, generator):
    equation = f"{generator}^2 + {generator} = {base}^3 + {gen}"
    return ("rr", "-q", "4", "--gen", gen, "--vars", f"{base},{generator}", equation, "-D", "3*inf")


# The arguments of each export, and a fact that must hold after it in Sage, GAP and GP.
CASES = {
    "rr": (
        ("rr", *HERMITIAN, "-D", "11*inf"),
        "basis == [1, x, y, x^2, x*y, y^2] and y^4 + y == x^5 and a^4 == a + 1",
        "basis = [x^0, x, y, x^2, x*y, y^2] and a = Z(16) and equation = y^4 + y + x^5",
        "basis == [1, x, y, x^2, x*y, y^2] && y^4 + y == x^5 && a^4 == a + 1",
    ),
    "prime field": (
        ("rr", *ELLIPTIC, "-D", "2*(0,1)"),
        (
            "len(basis) == 2 and all(b.parent() is field and b.divisor_of_poles().degree() <= 2"
            " for b in basis)"
        ),
        "Length(basis) = 2 and ForAll(basis, b -> IsRationalFunction(b) and IsZero(7*b))",
        "#basis == 2 && 7*basis == 0 && y^2 == x^3 + 1",
    ),
    "empty basis": (("rr", *ELLIPTIC, "-D", "-inf"), "basis == []", "basis = []", "#basis == 0"),
    "modulus that is not Conway's": (
        ("rr", *NOT_CONWAY, "-D", "4*inf - (0,a)"),
        "a^2 == -1 and len(basis) == 2 and basis[1].norm().numerator()(0) == 0",
        "a^2 = -One(Fq) and ForAll(basis, b -> IsZero(Value(b, [x, y], [0*a, a])))",
        "a^2 == -1 && substvec(lift(basis), [variable(y.mod), 'x], [a, 0]) == 0",
    ),
    "huge prime": (
        ("rr", "-q", HUGE, "y^2 = x^3 - 1", "-D", "3*inf"),
        f"Fq.order() == {HUGE} and basis[2]^2 == basis[1]^3 - 1",
        f"Size(Fq) = {HUGE} and IsZero((basis[3]^2 - basis[2]^3 + 1)^2 - equation^2)",
        f"Fq.mod == {HUGE} && basis[3]^2 == basis[2]^3 - 1",
    ),
    "extension of a huge prime": (
        ("rr", "-q", f"{HUGE}^2", "--modulus", "a^2 + 1", "y^2 = x^3 + a", "-D", "3*inf"),
        "(basis[2]^2 - basis[1]^3)^2 == -1",
        "a^2 = -One(Fq) and IsZero((basis[3]^2 - basis[2]^3 - a)^2 - equation^2)",
        "(basis[3]^2 - basis[2]^3)^2 == -1",
    ),
    "reserved words": (
        reserved("theta", "lambda", "end"),
        "basis[2]^2 + end_ == lambda_^3 + theta_",
        "basis[3]^2 + end_ + lambda_^3 + theta_ = equation",
        "basis[3]^2 + end_ == lambda_^3 + theta_",
    ),
    "reserved letters": (
        reserved("I", "X", "O"),
        "basis[2]^2 + O == X^3 + I",
        "basis[3]^2 + O + X_^3 + I = equation",
        "basis[3]^2 + O_ == X^3 + I_",
    ),
    "the script's own names": (
        reserved("Fq", "basis", "field"),
        "basis[2]^2 + field_ == basis_^3 + Fq_",
        "basis[3]^2 + field_ + basis_^3 + Fq_ = equation",
        "basis[3]^2 + field_ == basis_^3 + Fq_",
    ),
    "exchanged variables": (
        ("basis", "-q", "7", "--vars", "y,x", "x^2 = y^3"),
        "basis[1]^2 == y",
        "basis[2] = x/y",
        "basis[2]^2 == y",
    ),
    "inseparable and not monic": (
        ("basis", "-q", "3", "x*y^3 - x^2 - 1"),
        "len(basis) == 3 and all((b^3).list()[0].denominator() == 1 for b in basis)",
        "Length(basis) = 3 and IsOne(basis[1])",
        "#basis == 3 && x*y^3 == x^2 + 1",
    ),
    "sum too long for Python's compiler": (
        long_element(4000),
        "basis[0].list()[0].numerator().monic() == (x + 1).numerator()^4000",
        "DegreeOfLaurentPolynomial(basis[1]) = 4000",
        "lift(basis[1]) == (x + 1)^4000",
    ),
    "sum too long for GP's parser": (
        long_element(20000),
        "basis[0].list()[0].numerator().monic() == (x + 1).numerator()^20000",
        "DegreeOfLaurentPolynomial(basis[1]) = 20000 and IsZero(Value(basis[1], -One(Fq)))",
        "lift(basis[1]) == (x + 1)^20000",
    ),
    "differentials": (
        ("differentials", "-q", "7", "y^2 = x^5 + x + 3"),
        (
            "len(basis) == 2 and all((b * field(x).differential()).divisor().is_effective()"
            " for b in basis)"
        ),
        "Length(basis) = 2 and basis[1] <> basis[2]",
        "vecsort([poldegree(polcoef(lift(b * y), 0), 'x) | b <- basis]) == [0, 1]",
    ),
    "tower": (
        ("rr", "-q", "64", "y^3 = x^2 + x, z^3 = y^4 + y", "-D", "12*inf"),
        "basis == [1, y, z, x, y^2] and equations[1] == z^3 + y^4 + y",
        "basis = [x^0, y, z, x, y^2] and equations[2] = z^3 + y^4 + y",
        "basis == [1, y, z, x, y^2] && equations[2] == z^3 + y^4 + y",
    ),
    "tower with denominators over a huge prime": (
        ("rr", "-q", HUGE, "y^2 = x + 1/x, end^2 = y + 1", "-D", "zeros(x - 2) + zeros(y)"),
        "len(equations) == 2 and equations[0].denominator() == x and end_ in ring and basis",
        "equations[1] = y^2 - x - 1/x and equations[2] = end_^2 - y - 1",
        "equations == [y^2 - x - 1/x, end_^2 - y - 1]",
    ),
    "projective curve": (
        ("rr", "-q", "2", "x*z - y^2, y*w - z^2, x*w - y*z", "-D", "3*(1:0:0:0)"),
        "basis == [1, z, y, x] and ring.ideal(equations).dimension() == 1",
        "basis = [x^0, z, y, x] and equations[4] = w - 1",
        "basis == [1, z, y, x] && equations[4] == w - 1",
    ),
    "number field": (
        ("basis", PAPER),
        "field.discriminant(basis) == field.discriminant() and all(b.is_integral() for b in basis)",
        (
            "ForAll(basis, b -> ForAll(CoefficientsOfUnivariatePolynomial("
            "MinimalPolynomial(Rationals, b)), IsInt)) and Length(basis) = 12"
        ),
        "matdet(matrix(12, 12, i, j, trace(basis[i] * basis[j]))) == nfdisc(equation)",
    ),
    "local basis": (
        ("basis", DEDEKIND, "--at", "2", "--form", "hermite"),
        "field.discriminant(basis) == -503",
        "2 * basis[3] = x^2 + x and x^3 = x^2 + 2*x + 8",
        "matdet(matrix(3, 3, i, j, trace(basis[i] * basis[j]))) == -503",
    ),
    "rational field": (
        ("basis", "2*x - 3"),
        "basis == [1] and 2*x == 3",
        "basis = [1] and 2*x = 3",
        "basis == [1] && 2*x == 3",
    ),
    "Hermitian code": (
        ("code", "-q", "4", "y^2 + y = x^3", "-G", "4*inf"),
        "LinearCode(generator_matrix).weight_distribution() == [1, 0, 0, 0, 18, 96, 24, 96, 21]",
        (
            "WeightDistribution(GeneratorMatCode(generator_matrix, Fq))"
            " = [1, 0, 0, 0, 18, 96, 24, 96, 21]"
        ),
        "matrank(generator_matrix) == 4 && generator_matrix * generator_matrix~ == 0",
    ),
    "code over a modulus that is not Conway's": (
        ("code", *NOT_CONWAY, "-G", "4*inf"),
        "generator_matrix.rank() == 3 and generator_matrix * generator_matrix.T == 0",
        "MinimumDistance(GeneratorMatCode(generator_matrix, Fq)) = 23",
        "matrank(generator_matrix) == 3 && generator_matrix * generator_matrix~ == 0",
    ),
    "code of one row over a prime field": (
        ("code", *ELLIPTIC, "-G", "inf"),
        "generator_matrix.base_ring() is GF(7) and generator_matrix.dimensions() == (1, 11)",
        "MinimumDistance(GeneratorMatCode(generator_matrix, Fq)) = 11",
        "matsize(generator_matrix) == [1, 11] && 7 * generator_matrix == 0",
    ),
    "empty code": (
        ("code", *ELLIPTIC, "-G", "-inf"),
        "generator_matrix.dimensions() == (0, 11)",
        "generator_matrix = []",
        "matsize(generator_matrix) == [0, 11]",
    ),
    "parity checks": (
        ("code", *SMALL_CODE, "--parity-check"),
        "LinearCode(parity_check_matrix).weight_distribution()[4] == 18",
        "MinimumDistance(CheckMatCode(parity_check_matrix, Fq)) = 4",
        "matrank(parity_check_matrix) == 4 && parity_check_matrix * parity_check_matrix~ == 0",
    ),
    "decoded word": (
        ("decode", *SMALL_CODE, "--word", "a,a,a,1,a,a,a,a"),
        "result['codeword'] == vector([a] * 8) and result['error_positions'] == [3]",
        "result.codeword = ListWithIdenticalEntries(8, a) and result.error_positions = [3]",
        'mapget(result, "codeword") == vector(8, i, a) && mapget(result, "radius") == 1',
    ),
    "word that is too far": (
        ("decode", *SMALL_CODE, "--word", "a,a,0,1,a,a,a,a"),
        "result['codeword'] is None",
        "result.codeword = fail",
        '#mapget(result, "codeword") == 0',
    ),
    "class group": (
        ("class-group", *ELLIPTIC),
        "result['invariants'] == [2, 6] and len(result['generators']) == 2",
        "result.invariants = [2, 6] and result.class_number = 12",
        'mapget(result, "invariants") == [2, 6]',
    ),
    "witness in factors": (
        ("equivalent", *ELLIPTIC, "-D", "3*(0,1)", "--to", "3*inf", "--factored"),
        "prod(f['function']^f['exponent'] for f in result['factors']).divisor_of_poles().degree()==3",
        'result.is_equivalent and IsRationalFunction(result.factors[1].("function"))',
        'type(mapget(mapget(result, "factors")[1], "function")) == "t_POLMOD"',
    ),
    "zeta function": (
        ("zeta", *HERMITIAN, "--slopes"),
        "ZZ['T'](result['l_polynomial']) == ZZ['T']([1, 4])^12 and result['slopes'][0] == 1/2",
        "Sum(result.l_polynomial) = 5^12 and result.slopes[1] = 1/2",
        "Polrev(mapget(result, \"l_polynomial\"), 'T) == (1 + 4*'T)^12",
    ),
    "zeta functions at many primes": (
        ("zeta", "y^2 = x^3 + 1", "--primes", "5..7"),
        "[r['l_polynomial'] for r in result['primes']] == [[1, 0, 5], [1, 4, 7]]",
        "List(result.primes, r -> r.l_polynomial) = [[1, 0, 5], [1, 4, 7]]",
        '[mapget(r, "class_number") | r <- mapget(result, "primes")] == [6, 12]',
    ),
    "automorphisms": (
        ("automorphisms", "-q", "4", "y^2 + y = x^3 + a", "--degree", "3"),
        (
            "all(v^2 + v == u^3 + a for u, v in result['generators'])"
            " and PermutationGroup(result['permutations']).order() == result['order']"
        ),
        "Size(Group(result.permutations)) = result.order",
        '[m[2]^2 + m[2] + m[1]^3 + a | m <- mapget(result, "generators")] == 0',
    ),
    "function on the target of a map": (
        ("pushforward", *ELLIPTIC, "--to", "v = u", "--map", "x, x", "--element", "y"),
        "result['element'] == -u^3 - 1",
        "result.element = -u^3 - 1",
        'mapget(result, "element") == -u^3 - 1',
    ),
    "function on a tower": (
        ("gonality", "-q", "4", "y^2 + y = x^3, z^3 = y + a"),
        "result['function'] in field and result['gonality'] == 3",
        'IsRationalFunction(result.("function")) and result.gonality = 3',
        'mapget(result, "gonality") == 3',
    ),
    "Cartier matrix": (
        ("cartier", "-q", "7", "y^2 = x^5 + x + 3"),
        "matrix(result['matrix']).rank() == 2 - result['a_number']",
        "RankMat(result.matrix) = 2 - result.a_number",
        'matrank(Mat(mapget(result, "matrix")~)) == 2 - mapget(result, "a_number")',
    ),
    "algebraic number": (
        ("function", DEDEKIND, "--element", "x + 1"),
        "result['norm'] == (x + 1).norm()",
        "IsZero(ValuePol(result.minimal_polynomial, x + 1))",
        'mapget(result, "norm") == norm(x + 1)',
    ),
}


class Exports:
    """Loads every export into one session, where each must replace the one before."""

    def test_exports(self):
        program = shutil.which(os.environ.get(self.NAME.upper(), self.NAME))
        if program is None:
            self.skipTest(f"no {self.NAME} on PATH or in ${self.NAME.upper()}")
        directory, session = self.directory(), [self.START]
        cases = {name: case for name, case in CASES.items() if case[1 + self.COLUMN]}
        for i, (args, *facts) in enumerate(cases.values()):
            path = directory / f"{i}.{self.NAME}"
            self.text(*args, "--format", self.NAME, "-o", path)
            session.append(self.STEP.format(path=path, i=i, fact=facts[self.COLUMN]))
        main = directory / f"main.{self.NAME}"
        main.write_text("\n".join(session) + "\n")
        with main.open() as script:
            done = subprocess.run(
                self.command(program, main),
                stdin=script,
                capture_output=True,
                check=False,
                text=True,
            )
        said = (done.stdout + done.stderr)[-3000:]
        failed = [name for i, name in enumerate(cases) if f"case {i} holds" not in done.stdout]
        self.assertEqual(failed, [], said)
        self.assertNotRegex(said, r"Error|error|\*\*\*")


class Sage(Exports, CommandTest):
    NAME, COLUMN, START = "sage", 0, ""
    STEP = "load('{path}')\nprint('case {i}', 'holds' if {fact} else 'fails')"

    def command(self, program, main):
        return [program, main]


class Gap(Exports, CommandTest):
    NAME, COLUMN, START = "gap", 1, 'LoadPackage("guava");;'
    STEP = 'Read("{path}");\nif {fact} then Print("case {i} ", "holds\\n"); fi;'

    def command(self, program, main):
        return [program, "-q", "-b", "-T"]


class Gp(Exports, CommandTest):
    NAME, COLUMN, START = "gp", 2, ""
    STEP = 'read("{path}");\nif({fact}, print("case {i} ", "holds"));'

    def command(self, program, main):
        return [program, "-q", "-f", "-s", "500M"]


if __name__ == "__main__":
    unittest.main()
