"""Zeta functions from the command: methods, counts, slopes and ranges of primes."""

import unittest

from support import ELLIPTIC, HERMITIAN, CommandTest

KLEIN = "x^3*y + y^3 + x"
LEVEL_11 = "y^2 + y = x^3 - x^2 - 10*x - 20"
HOPELESS = "y^9 + x*y + x^10 + 1"


class Methods(CommandTest):
    def test_each_method(self):
        curve = ("zeta", "-q", "29", KLEIN)
        for method in ("auto", "harvey", "cartier", "classes"):
            with self.subTest(method):
                self.assertEqual(
                    self.text(*curve, "--method", method), self.text(*curve, "--method", "count")
                )

    def test_methods_of_other_commands(self):
        self.assert_refused("belongs to basis", "zeta", *ELLIPTIC, "--method", "maxmin")
        self.assert_refused("belongs to zeta", "basis", *ELLIPTIC, "--at=x", "--method=harvey")
        self.assert_refused("Kedlaya", "zeta", "-q", "2", "y^2 + x*y = x^3 + 1", "--method=kedlaya")

    def test_cyclic_covers_without_a_rational_branch_point(self):
        # A quadratic transformation of the plane, and then a linear one.
        x, y, z = "(x + 2*y + 3*x*y)", "(5*x + y + 7*x*y)", "(x + 11*y + x*y)"
        for q, m, d in (("53", 3, 6), ("61", 4, 4), ("47", 5, 5), ("31^2", 3, 6)):
            plain = f"y^{m} = x^{d} + x + 9"
            other = f"{y}^{m}*{z}^{d - m} = {x}^{d} + {x}*{z}^{d - 1} + 9*{z}^{d}"
            canonical = self.json("model", "-q", q, plain, "--kind", "canonical")["equation"]
            expected = self.json("zeta", "-q", q, plain)["l_polynomial"]
            for curve in (other, canonical):
                found = self.json("zeta", "-q", q, curve, "--method", "kedlaya")
                self.assertEqual(found["l_polynomial"], expected)
        quartic = "y^4 + x*y^2 + 3*x^3*y + x^4 + x + y"
        self.assert_refused("none was found", "zeta", "-q", "61", quartic, "--method", "kedlaya")

    def test_limits(self):
        self.assert_fails(3, "limit 'cost'", "zeta", "-q", "1000003", HOPELESS)
        self.assert_fails(3, "limit 'cost'", "zeta", "-q", "3", "y^2 = x^3001 + x + 1")
        self.assert_fails(3, "limit 'cost'", "zeta", "-q", "101", KLEIN, "--limit", "cost=1000")
        count = ("zeta", "-q", "101", KLEIN, "--limit", "points=100")
        self.assert_fails(3, "limit 'points'", *count, "--method", "count")
        self.assertEqual(self.text(*count), self.text("zeta", "-q", "101", KLEIN))

    def test_points_and_slopes(self):
        answer = self.json("zeta", "-q", "2", KLEIN, "--degree", "4", "--slopes")
        self.assertEqual(answer["points"], ["3", "5", "24", "17"])
        self.assertEqual(answer["slopes"], ["0"] * 3 + ["1"] * 3)
        self.assertEqual(self.json("zeta", *HERMITIAN, "--slopes")["slopes"], ["1/2"] * 12)

    def test_places_past_counting(self):
        count = self.json("places", *HERMITIAN, "--degree", "23", "--count")["count"]
        self.assertEqual(23 * count, 16**23 + 1 + 12 * 4**23 - 65)

    def test_class_number_past_steps(self):
        curve = ("-q", "3^21", "y^2 = x^5 + a*x + 1")
        self.assertEqual(
            self.json("class-group", *curve)["class_number"],
            self.json("zeta", *curve)["class_number"],
        )


class Primes(CommandTest):
    def test_modular_form(self):
        lines = self.lines("zeta", LEVEL_11, "--primes", "2..13")
        self.assertEqual(lines[0], "p = 2, l polynomial = 1, 2, 2")
        self.assertEqual(lines[4], "p = 11, reduction = genus drops, genus = 0, l polynomial = 1")
        self.assertEqual(lines[5], "p = 13, l polynomial = 1, -4, 13")

    def test_bad_primes_are_marked(self):
        answer = self.json("zeta", "y^2 = 15*x^3 + 15*x/7 + 4", "--primes", "3..7")
        kinds = [line["reduction"] for line in answer["primes"]]
        self.assertEqual((answer["genus"], kinds), (1, ["reducible", "reducible", "degenerate"]))
        conjugate = self.json("zeta", "y^2 = 5*x^3 + 2*x^2 + 5", "--primes", "5")["primes"]
        self.assertEqual(conjugate, [{"p": 5, "reduction": "reducible"}])

    def test_threads_and_single_primes(self):
        equations = "y^2 = x^3 + 2, z^2 = x + 3"
        lines = self.json("zeta", equations, "--primes", "0..80", "--threads", "2")["primes"]
        self.assertEqual(lines, self.json("zeta", equations, "--primes", "2..79")["primes"])
        alone = self.json("zeta", "-q", "79", equations)
        self.assertEqual((len(lines), lines[-1]["l_polynomial"]), (22, alone["l_polynomial"]))

    def test_refusals(self):
        for pattern, *args in [
            ("needs a range", LEVEL_11, "--primes", "2,3"),
            ("runs upwards", LEVEL_11, "--primes", "9..2"),
            ("leave out -q", *ELLIPTIC, "--primes", "2..9"),
            ("reducible", "y^2 = 2*x^2", "--primes", "2..9"),
            ("column|expected|ends", "y^2 = x^3 +", "--primes", "2..9"),
        ]:
            with self.subTest(args):
                self.assert_refused(pattern, "zeta", *args)
        self.assert_fails(3, "999983.*limit 'cost'", "zeta", HOPELESS, "--primes", "2..1000000")


if __name__ == "__main__":
    unittest.main()
