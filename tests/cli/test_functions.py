"""Functions, parts of divisors and random places from the command."""

import unittest

from support import DEDEKIND, ELLIPTIC, HERMITIAN, CommandTest

TOWER = ("-q", "4", "y^2 + y = x^3, z^2 + z = x*y")


class Functions(CommandTest):
    def test_invariants(self):
        found = self.json("function", *ELLIPTIC, "--element", "y + x")
        self.assertEqual((found["norm"], found["trace"]), ("6*x^3 + x^2 + 6", "2*x"))
        self.assertEqual(found["minimal_polynomial"], [found["norm"], "5*x", "1"])
        self.assertEqual((found["degree"], found["poles"]), (3, "3*inf"))
        number = self.json("function", DEDEKIND, "--element", "(x^2 + x)/2")
        self.assertEqual(number["minimal_polynomial"], ["-8", "-10", "-3", "1"])
        self.assertEqual(self.json("function", *TOWER, "--element", "0")["norm"], "0")

    def test_prescribed_valuations(self):
        places, wanted = self.lines("places", *TOWER)[-3:], [2, 0, -1]
        arguments = "--points", ", ".join(places), "--valuations", "2, 0, -1"
        (g,) = self.lines("function", *TOWER, *arguments)
        found = [self.json("value", *TOWER, "--at", P, "--element", g)["valuation"] for P in places]
        self.assertEqual(found, wanted)
        self.assert_refused("3 places", "function", *TOWER, *arguments[:3], "1")
        self.assert_refused("either", "function", *TOWER, *arguments[:2])

    def test_gcd_and_lcm(self):
        divisor = "divisor", *ELLIPTIC, "-D", "2*(0,1) - inf"
        self.assertEqual(self.json(*divisor, "--lcm", "0")["divisor"], "2*(0,1)")
        self.assertEqual(self.json(*divisor, "--gcd", "(0,1) + (0,6)")["divisor"], "(0,1) - inf")

    def test_coefficients(self):
        space = "rr", *HERMITIAN, "-D", "9*inf", "--element"
        self.assertEqual(self.json(*space, "a*x*y + 1")["coefficients"], ["1", "0", "0", "0", "a"])
        self.assertFalse(self.json(*space, "y^2")["is_member"])

    def test_random_place(self):
        (place,) = self.lines("places", *TOWER, "--degree", "20", "--seed", "1")
        self.assertEqual(self.json("divisor", *TOWER, "-D", place)["degree"], 20)
        self.assert_refused("no place of degree 2", "places", *HERMITIAN, "--degree=2", "--seed=1")


if __name__ == "__main__":
    unittest.main()
