"""Divisor classes and their groups from the command."""

import unittest

from support import ELLIPTIC, CommandTest

GENUS_2 = ("-q", "101", "y^2 = x^5 + 3*x + 1")
TOWER = ("-q", "4", "y^2 + y = x^3, z^2 + z = x*y")
POINTLESS = ("-q", "5", "x^4 + y^4 + 1")


class Classes(CommandTest):
    def reduced(self, curve, divisor, *more):
        return self.json("reduce", *curve, "-D", divisor, *more)["divisor"]

    def test_equivalent_divisors_print_alike(self):
        for curve in (GENUS_2, TOWER, POINTLESS):
            drawn = self.json("reduce", *curve, "--seed", "3")["divisor"]
            self.assertEqual(self.reduced(curve, f"{drawn} + 10^40*div(x + y + 1)"), drawn)
            self.assertEqual(self.reduced(curve, "K - K"), "0")

    def test_base(self):
        self.assertEqual(self.reduced(ELLIPTIC, "3*inf", "--base", "(0,1)"), "3*(0,1)")
        base = self.lines("places", *ELLIPTIC, "--degree", "2")[0]
        self.assert_refused("least degree", "reduce", *ELLIPTIC, "-D", "0", "--base", base)

    def test_coordinates_rebuild_the_class(self):
        for curve in (GENUS_2, TOWER, POINTLESS):
            drawn = self.json("reduce", *curve, "--seed", "1")["divisor"]
            group = self.json("class-group", *curve, "-D", drawn)
            terms = zip(group["coordinates"], group["generators"], strict=True)
            self.assertEqual(self.reduced(curve, " + ".join(f"{k}*({a})" for k, a in terms)), drawn)
            self.assertEqual(group["class_number"], self.json("zeta", *curve)["class_number"])
            self.assertEqual(self.lines("class-group", *curve, "--count"), [group["class_number"]])

    def test_one_key_is_named_coordinates(self):
        self.assertEqual(
            self.text("class-group", *TOWER, "-D", "0", "--json").count('"coordinates"'), 1
        )

    def test_subgroup(self):
        span = ("class-group", *ELLIPTIC, "--span", "(0,1) - inf,\n(3,0) - inf")
        inside = self.json(*span, "-D", "(0,6) - (3,0)")
        self.assertEqual((inside["order"], inside["invariants"]), ("6", ["6"]))
        self.assertTrue(inside["is_member"])
        outside = self.json(*span, "-D", "(5,0) - inf")
        self.assertEqual((outside["is_member"], "coordinates" in outside), (False, False))

    def test_witness_too_large_to_expand(self):
        order = int(self.json("order", *GENUS_2, "-D", "(0,1) - inf")["order"])
        for k, expected in (
            (order * 10**30, True),
            (order * 10**30 + 1, False),
            (order * 10**9, True),
        ):
            answer = self.json("equivalent", *GENUS_2, "-D", f"{k}*(0,1)", "--to", f"{k}*inf")
            self.assertEqual((answer["is_equivalent"], "factors" in answer), (expected, expected))
        small = self.json("equivalent", *ELLIPTIC, "-D", "3*(0,1) - 3*inf")
        self.assertEqual(set(small), {"is_equivalent", "witness"})

    def test_refusals(self):
        self.assert_refused("degree 1", "order", *ELLIPTIC, "-D", "inf")
        self.assert_refused("degree 2", "class-group", *ELLIPTIC, "--span", "2*inf")
        self.assert_refused("needs -D", "reduce", *ELLIPTIC)
        self.assert_refused("leave out -D", "class-group", *ELLIPTIC, "--count", "-D", "0")
        self.assert_refused("needs a curve", "class-group", "x^2 + 1")
        huge = ("class-group", "-q", "2^127-1", "y^2 = x^7 + x + 1")
        self.assert_fails(3, "'cost'", *huge)
        self.assert_refused("degree 1", *huge, "-D", "inf")


if __name__ == "__main__":
    unittest.main()
