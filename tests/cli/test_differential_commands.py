"""The commands derivative, residue, cartier and weierstrass."""

import unittest

from support import DEDEKIND, ELLIPTIC, CommandTest


class Differentials(CommandTest):
    def test_a_residue_at_a_place_of_degree_two(self):
        """That of dx/(x^2 + 1) at the root b is 1/(2b), and that of x times it is 1/2."""
        at = ("residue", "-q", "7", "y = x", "--at", "Place(x^2 + 1)", "--element")
        answers = [self.json(*at, g) for g in ("1/(x^2 + 1)", "x/(x^2 + 1)", "0")]
        pairs = [(answer["residue"], answer["trace"]) for answer in answers]
        self.assertEqual(pairs, [("3*b", "0"), ("4", "1"), ("0", "0")])

    def test_an_inseparable_equation_has_dy(self):
        curve = ("-q", "2", "y^2 = x^5 + x^3 + x")
        for function, derivative in (("x", "0"), ("y", "1")):
            answer = self.json("derivative", *curve, "--element", function)
            self.assertEqual(answer, {"differential": "dy", "derivative": derivative})

    def test_the_hasse_invariant_for_a_large_prime(self):
        curve = ("-q", "10007", "y^2 = x^3 + x + 3")
        trace = -int(self.json("zeta", *curve)["l_polynomial"][1])
        self.assertEqual(self.json("cartier", *curve)["matrix"], [[str(trace % 10007)]])

    def test_low_genus(self):
        conic = ("-q", "3", "x^2 + y^2 + 1")
        self.assertEqual(self.json("cartier", *conic), {"p_rank": 0, "a_number": 0, "matrix": []})
        for curve, orders in ((conic, []), (ELLIPTIC, [0])):
            answer = self.json("weierstrass", *curve)
            self.assertEqual(answer, {"orders": orders, "degree": 0, "divisor": "0"})

    def test_the_flexes_of_a_quartic_over_a_large_field(self):
        curve = ("-q", str(2**127 - 1), "x^3*y + y^3 + x")
        flexes = self.json("weierstrass", *curve, "--threads", "2")["divisor"]
        hessian = "x*y^5 + x^5 + y - 5*x^2*y^2"
        zeros = self.json("divisor", *curve, "-D", f"{flexes} - zeros({hessian})")
        self.assertEqual({term["place"] for term in zeros["support"]}, {"(1:0:0)", "(0:1:0)"})

    def test_refusals_and_limits(self):
        for command in (("cartier",), ("weierstrass",), ("derivative", "--element", "x")):
            self.assert_refused("needs a curve", *command, DEDEKIND)
        large = ("-q", str(2**61 - 1), "y^2 = x^5 + x + 3")
        self.assert_fails(3, "limit 'size'", "cartier", *large)
        self.assert_fails(3, "limit 'size'", "cartier", *large, "--element", "1/x")
        self.assert_fails(3, "limit 'degree'", "weierstrass", "-q", "7", "x^20 + y^20 + 1")


if __name__ == "__main__":
    unittest.main()
