"""The commands on curves, and the curve files in data/curves."""

import itertools
import re
import unittest

from support import ELLIPTIC, HERMITIAN, PAPER, ROOT, CommandTest

MODULUS = "a^4 + a + 1"


class Invariants(CommandTest):
    def test_genus(self):
        self.assertEqual(self.text("genus", *HERMITIAN), "6\n")
        self.assertEqual(
            self.json("genus", *HERMITIAN),
            {"modulus": MODULUS, "genus": 6, "constant_field_degree": 1},
        )
        self.assertEqual(
            self.text("genus", "-q", "7", "x^2 + y^2"), "0\n# constant field degree: 2\n"
        )

    def test_places(self):
        self.assertEqual(self.json("places", *ELLIPTIC, "--count"), {"count": 12})
        self.assertEqual(self.text("places", *HERMITIAN, "--count"), "65\n")
        listed = self.json("places", *ELLIPTIC, "--degree", "2")
        self.assertEqual((listed["count"], len({*listed["places"]})), (18, 18))
        self.assertEqual(self.lines("places", *ELLIPTIC, "--degree", "2"), listed["places"])
        total = self.json("divisor", *ELLIPTIC, "-D", " + ".join(listed["places"]))
        self.assertEqual([term["place"] for term in total["support"]], listed["places"])

    def test_gaps(self):
        self.assertEqual(
            self.text("gaps", *HERMITIAN, "--at", "(0,0)"),
            "gaps: 1, 2, 3, 6, 7, 11\nsemigroup generators: 4, 5\n",
        )

    def test_gaps_at_a_place_of_higher_degree(self):
        answer = self.json("gaps", "-q", "2", "y^2 + y = x^5 + x^3 + 1", "--at", "Place(x)")
        self.assertEqual((answer["gaps"], answer["geometric_gaps"]), ([], [1, 2]))
        # Over F_4 the Hermitian curve's points of degree 2 become Weierstrass points.
        hermitian = ("-q", "4", "y^4 + y = x^5")
        for degree, gaps in (("2", [1, 2, 3, 6, 7, 11]), ("3", [1, 2, 3, 5, 6, 9])):
            place = self.json("places", *hermitian, "--degree", degree)["places"][-1]
            self.assertEqual(self.json("gaps", *hermitian, "--at", place)["geometric_gaps"], gaps)

    def test_large_reducible_equations(self):
        first = "(y^60 + x^59 + x*y + 1)"
        for q, other in itertools.product("27", ("(y^60 + x^57 + x^2*y + 3)", "(x*y^7 + x + 1)")):
            self.assert_refused("reducible", "genus", "-q", q, f"{first}*{other}")

    def test_zeta(self):
        self.assertEqual(
            self.json("zeta", *ELLIPTIC), {"l_polynomial": ["1", "4", "7"], "class_number": "12"}
        )

    def test_differentials(self):
        result = self.json("differentials", *HERMITIAN)
        self.assertEqual((result["dimension"], result["differential"]), (6, "dx"))
        for g in result["basis"]:
            support = self.json("divisor", *HERMITIAN, "-D", f"K + div({g})")["support"]
            self.assertTrue(all(term["multiplicity"] > 0 for term in support))

    def test_curve_files_are_what_they_say(self):
        paths = sorted((ROOT / "data/curves").iterdir())
        self.assertGreaterEqual(len(paths), 10)
        for path in paths:
            with self.subTest(path.name):
                genus, count = re.search(r"genus (\d+)(?:, (\d+))?", path.read_text()).groups()
                self.assertEqual(self.lines("genus", "-f", path), [genus])
                if count:
                    self.assertEqual(self.lines("places", "-f", path, "--count"), [count])


class Divisors(CommandTest):
    def test_divisor(self):
        result = self.json("divisor", *ELLIPTIC, "-D", "div(y - 1)")
        terms = {(t["degree"], t["multiplicity"], t["place"] == "inf") for t in result["support"]}
        self.assertEqual((result["degree"], terms), (0, {(1, 3, False), (1, -3, True)}))
        self.assertEqual(self.json("divisor", *ELLIPTIC, "-D", result["divisor"]), result)

    def test_riemann_roch(self):
        args = ("rr", *HERMITIAN, "-D", "11*inf")
        self.assertEqual(self.text(*args), f"# modulus: {MODULUS}\n1\nx\ny\nx^2\nx*y\ny^2\n")
        self.assertEqual(self.text(*args, "--dimension"), "6\n")
        size = {"modulus": MODULUS, "degree": 11, "dimension": 6}
        self.assertEqual(self.json(*args, "--dimension"), size)
        compact = self.json(*args, "--compact")
        pairs = {g["element"]: g["count"] for g in compact.pop("generators")}
        self.assertEqual((compact, pairs), (size, {"1": 3, "y": 2, "y^2": 1}))

    def test_empty_space(self):
        self.assertEqual(self.text("rr", *ELLIPTIC, "-D", "-inf"), "# dimension: 0\n")
        self.assertEqual(self.json("rr", *ELLIPTIC, "-D", "-inf")["basis"], [])

    def test_equivalent(self):
        self.assertEqual(
            self.json("equivalent", *ELLIPTIC, "-D", "(0,1) - inf"), {"is_equivalent": False}
        )
        witness = self.json("equivalent", *ELLIPTIC, "-D", "3*(0,1)", "--to", "3*inf")["witness"]
        rest = self.json("divisor", *ELLIPTIC, "-D", f"div({witness}) - 3*(0,1) + 3*inf")
        self.assertEqual(rest["support"], [])


class Functions(CommandTest):
    def test_value(self):
        args = ("value", *ELLIPTIC, "--at", "(0,1)", "--element")
        self.assertEqual(self.text(*args, "(y - 1)/x^3"), "4\n")
        self.assertEqual(self.json(*args, "0"), {"value": "0"})
        self.assertEqual(self.json(*args, "1/x^2"), {"valuation": -2, "value": None})
        self.assertEqual(self.text(*args, "1/x^2"), "# valuation: -2\npole\n")

    def test_long_series_begin_like_short_ones(self):
        # Short ones are found without Newton's method on the curve. The places are ramified: tamely,
        # wildly, at a singular point, and inseparably.
        for q, equation, place in (
            ("1009", "y^2 = x^3 + x + 1", "inf"),
            ("4", "y^4 + y = x^5 + a*x^3", "inf"),
            ("3", "(y^2 + x^3)^2 + x^5*y + x^7", "(0,0)"),
            ("2", "y^2 + x + x^3*y^4", "(0,0)"),
        ):
            args = (
                "expand",
                "-q",
                q,
                equation,
                "--at",
                place,
                "--element",
                "(x + y)/(x^2 + y + 1)",
            )
            short, long = (self.json(*args, "--terms", n)["coefficients"] for n in ("450", "2000"))
            self.assertEqual(long[:450], short)
            self.assertNotEqual(set(long[1900:]), {"0"})

    def test_series_at_a_deep_cusp(self):
        # z = (y - 1 - x - 2x^3)/x^20 has z^5 = x^3 + ... Few terms are found in z, and many in y.
        for q in ("7", "5"):
            curve = ("-q", q, "(y - 1 - x - 2*x^3)^5 = x^103*(1 + x) + x^100*(y - 1)^6")
            args = ("expand", *curve, "--at", "(0,1)", "--element", "(y - 1 - x - 2*x^3)/(x + 2)")
            few, many = (self.json(*args, "--terms", n) for n in ("30", "2000"))
            self.assertEqual((few["valuation"], many["valuation"]), (103, 103))
            self.assertEqual(many["coefficients"][:30], few["coefficients"])

    def test_expand(self):
        result = self.json("expand", *ELLIPTIC, "--at", "(0,1)", "--element", "y/x", "--terms", "7")
        series = ["1", "0", "0", "4", "0", "0", "6"]
        self.assertEqual(result, {"uniformizer": "x", "valuation": -1, "coefficients": series})


class Codes(CommandTest):
    CODE = ("code", *ELLIPTIC, "-G", "4*inf")

    def matrix(self, *options):
        return [[*map(int, row)] for row in self.json(*self.CODE, *options)["generator_matrix"]]

    def test_parameters(self):
        self.assertEqual(
            self.json(*self.CODE, "--parameters"),
            {"length": 11, "dimension": 4, "designed_distance": 7},
        )

    def test_dual_is_orthogonal(self):
        rows, checks = self.matrix(), self.matrix("--dual")
        self.assertEqual((len(rows), len(checks)), (4, 7))
        products = {sum(a * b for a, b in zip(r, c)) % 7 for r in rows for c in checks}
        self.assertEqual(products, {0})

    def test_systematic(self):
        columns = [*zip(*self.matrix("--systematic"))]
        for i in range(4):
            self.assertIn(tuple(int(i == j) for j in range(4)), columns)

    def test_columns_in_the_order_given(self):
        points = self.json(*self.CODE)["points"][::-1]
        self.assertEqual(self.json(*self.CODE, "--points", " + ".join(points))["points"], points)
        self.assert_refused("no place", *self.CODE, "--points", "0")

    def test_text_has_the_same_matrix(self):
        args = ("code", *HERMITIAN, "-G", "20*inf")
        rows = [line.split(", ") for line in self.lines(*args)]
        self.assertEqual(rows, self.json(*args)["generator_matrix"])


class Threads(CommandTest):
    def test_output_is_identical(self):
        modular = ("-f", ROOT / "data/curves/x0-11.txt")
        for args in (
            ("basis", PAPER),
            ("basis", *modular),
            ("places", *modular),
            ("rr", *modular, "-D", "K + poles(x)"),
            ("zeta", "-q", "4", "y^2 + y = x^9"),
            ("code", *HERMITIAN, "-G", "30*inf - (0,0)", "--dual"),
        ):
            with self.subTest(args):
                self.assertEqual(self.text(*args, "--threads", "2"), self.text(*args))


if __name__ == "__main__":
    unittest.main()
