"""Curves with several equations."""

import itertools
import json
import unittest

from support import CommandTest, run

GK = ("-q", "64", "y^3 = x^2 + x, z^3 = y^4 + y")
CUBIC = "x*z - y^2, y*w - z^2, x*w - y*z"


def tower(q, height):
    steps = (f"x{i + 1}^{q} + x{i + 1} = x{i}^{q}/(x{i}^{q - 1} + 1)" for i in range(1, height))
    return ("-q", str(q * q), ", ".join(steps))


class Coordinates(CommandTest):
    def test_a_high_degree_maps_only_what_is_asked(self):
        curve = ("-q", "7", "y^17 = x, z^17 = y + 1", "--limit", "size=10^6")
        for i, k in ((1, 0), (0, 1), (3, 16)):
            answer = self.json("value", *curve, "--at", "(4,2,5)", "--element", f"y^{i}*z^{k}")
            self.assertEqual(answer["value"], str(2**i * 5**k % 7))

    def test_functions_are_monomials(self):
        # The pole orders of x, y, z are 9, 6, 8; y^3 and z^3 are not reduced.
        monomials = {
            9 * i + 6 * j + 8 * k: (("x", i), ("y", j), ("z", k))
            for i, j, k in itertools.product(range(4), range(3), range(3))
        }
        expected = [
            "*".join(name + f"^{k}" * (k > 1) for name, k in powers if k) or "1"
            for order, powers in sorted(monomials.items())
            if order <= 27
        ]
        answer = self.json("rr", *GK, "-D", "27*inf")
        self.assertEqual(answer["basis"], expected)
        self.assertEqual(answer["coordinates"], ["x", "y", "z"])
        self.assertIn("# coordinates: x, y, z\n", self.text("rr", *GK, "-D", "inf"))

    def test_canonical_model_has_linear_numerators(self):
        curve = "x*y + y*z + 2*z^2 + y*t + t^2 + x^2, y^3 + x^3 + 3*x*z*t + z*t^2 + 5*t^3 + y*x^2"
        basis = self.json("differentials", "-q", "101", curve)["basis"]
        numerators, denominators = zip(*(g.split("/") for g in basis), strict=True)
        self.assertEqual(sorted(numerators), ["1", "x", "y", "z"])
        self.assertEqual(len(set(denominators)), 1)

    def test_points_are_listed_in_order(self):
        points = [
            f"({x},{y},{z})"
            for x, y, z in itertools.product(range(7), repeat=3)
            if (y * y - x**3 - 2) % 7 == 0 and (z * z - x - 2) % 7 == 0
        ]
        places = self.json("places", "-q", "7", "y^2 = x^3 + 2, z^2 = x + 2")["places"]
        self.assertEqual(places[: len(points)], points)

    def test_projective_points(self):
        places = self.json("places", "-q", "2", CUBIC)["places"]
        self.assertEqual(places, ["(0:0:0:1)", "(1:1:1:1)", "inf"])
        divisor = self.json("divisor", "-q", "2", CUBIC, "-D", "(1:0:0:0) - (1,1,1) + div(z/w)")
        self.assertEqual(divisor["divisor"], "(0:0:0:1) - (1:1:1:1)")

    def test_chart_and_base(self):
        conic = ("-q", "5", "x^2 + y^2 = z^2, w")
        self.assertEqual(self.json("places", *conic)["places"][0], "(0:1:1:0)")
        constant = self.json("differentials", "-q", "7", "x = 3, z^2 = y^3 + 2")
        self.assertEqual((constant["dimension"], constant["differential"]), (1, "dy"))
        genus = self.json("genus", "-q", "7", "x^2 + 1, z^2 = y^3 + x")
        self.assertEqual((genus["genus"], genus["constant_field_degree"]), (1, 2))

    def test_branches_are_told_apart(self):
        node = ("-q", "7", "y^2 = x^3 + x^2, z = x*y")
        self.assert_refused("several branches", "divisor", *node, "-D", "(0,0,0)")
        support = self.json("divisor", *node, "-D", "zeros(x)")["support"]
        values = [
            self.json("value", *node, "--at", P["place"], "--element", "y/x")["value"]
            for P in support
        ]
        self.assertEqual(sorted(values), ["1", "6"])
        self.assert_refused("not on the curve", "divisor", *node, "-D", "(3,1,4)")

    def test_branches_have_short_names_that_paste_back(self):
        kummer = ", ".join(f"x{i + 1}^2 = (x{i}^2 + 1)/(2*x{i})" for i in range(1, 6))
        tacnode = "x2^2 = x1^6*(x1 + 1), x3^3 = x1^3*(x2 + 1)"
        for curve in (tower(3, 4), ("-q", "7", kummer), ("-q", "7", tacnode)):
            support = self.json("divisor", *curve, "-D", "K + 999*zeros(x1)")["support"]
            places = [P["place"] for P in support]
            self.assertLess(max(map(len, places)), 400)
            again = self.json("divisor", *curve, "-D", " + ".join(places))["support"]
            self.assertEqual([P["place"] for P in again], places)

    def test_series(self):
        series = self.json("expand", *GK, "--at", "(0,0,0)", "--element", "x/y^3", "--terms", "12")
        self.assertEqual((series["valuation"], series["coefficients"][:9]), (0, ["1"] + ["0"] * 8))

    def test_inseparable(self):
        curve = ("-q", "2", "y^2 = x, z^2 + z = y^3")
        self.assertEqual(self.json("zeta", *curve)["l_polynomial"], ["1", "0", "2"])
        answer = self.json("differentials", *curve)
        self.assertEqual((answer["basis"], answer["differential"]), (["1/x"], "dz"))

    def test_inverted_generator(self):
        curve = tower(2, 5)
        self.assertIn("/", self.json("model", *curve)["to_model"][1])
        places = self.json("places", *curve)["places"]
        support = self.json("divisor", *curve, "-D", " + ".join(places))["support"]
        self.assertEqual([P["place"] for P in support], places)
        code = self.json("code", *curve, "-G", "30*inf", "--dual")
        self.assertEqual(code["points"] + ["inf"], places)
        self.assertEqual(len(code["generator_matrix"]), 39 - 10)

    def test_repeated_equation_is_the_plane_curve(self):
        plane = "x*y^3 + x^2*y + 1"
        for args in (("places", "--degree", "2"), ("rr", "-D", "2*K"), ("basis",)):
            twice = self.json(*args, "-q", "4", f"{plane}, x*({plane})")
            del twice["coordinates"]
            self.assertEqual(twice, self.json(*args, "-q", "4", plane))

    def test_batch_and_file(self):
        path = self.directory() / "curve.txt"
        path.write_text("q = 64\ny^3 = x^2 + x\nz^3 = y^4 + y\n")
        self.assertEqual(self.lines("genus", "-f", path), ["10"])
        line = json.dumps({"id": 1, "args": ["genus", *GK]})
        self.assertEqual(json.loads(self.text("batch", stdin=line))["genus"], 10)


class Components(CommandTest):
    def test_refusals(self):
        for pattern, equations in (
            ("reducible.*step 2", "y^2 = x^3 + 2, z^2 = 4*(x^3 + 2)"),
            ("reducible.*step 2", "y^7 = x, z^7 = x"),
            ("reducible.*step 1", "y^2 = x^2, z^2 = y + 1"),
            ("reducible.*degrees 1 and 3", "x*z - y^2, y*w - z^2"),
            ("reducible.*degrees 2 and 1", "x*y, x*z, y*(z - 1) + x*y*z + y"),
            ("reducible.*degrees 2 and 2", "x^2 + y^2 + z^2 = 1, (z + y)*(z + x + 3*y + 1)"),
            ("reducible.*multiple", "(y + z - x^2)^2, z + x*y + y*z"),
            ("surface of dimension 2", "z = x*y + 1, w = x + y^2"),
            ("dimension 4", "x*y + z*w + t + 1, x^2*y + x*z*w + x*t + x"),
            ("finite set, of dimension 0", "x^2 + y^2 = 1, y = x^2, z = x"),
            ("dimension 0", "x*y - z^2, x*z - y^2"),
            ("empty", "y = x, y = x + 1, z = x"),
            ("empty", "x^2, y^2, z^2"),
            ("empty", "y^2 = x, z = 1/(y^2 - x)"),
        ):
            with self.subTest(equations):
                self.assert_refused(pattern, "genus", "-q", "7", equations)

    def test_isolated_points_are_dropped_with_a_note(self):
        def with_point(curve, point):
            return ", ".join(f"({f})*({g})" for f in curve for g in point)

        affine = with_point(["y^2 - x^3 - 2", "z - x*y"], ["x - 1", "y - 1", "z"])
        at_infinity = with_point(CUBIC.split(", "), ["x - y", "z", "w"])
        for equations, count in ((affine, "9\n"), (at_infinity, "8\n")):
            done = run("places", "--count", "-q", "7", equations)
            self.assertEqual(done.stdout, count)
            self.assertIn("isolated", done.stderr)
        self.assertEqual(run("genus", "-q", "7", CUBIC).stderr, "")

    def test_factor_of_a_step_is_dropped_with_a_note(self):
        done = run("genus", "-q", "7", "y^2 = x^3 + 2, y*z = x*y, 2*y*z = 2*x*y")
        self.assertEqual(done.stdout, "1\n")
        self.assertIn("dropped a factor of equation 2", done.stderr)

    def test_denominators_outside_a_tower(self):
        self.assertEqual(self.lines("genus", "-q", "7", "y + z = x^2/(y - z), y*z = 1"), ["1"])

    def test_no_linear_projection_is_birational(self):
        # y, z and y + z each generate a quadratic subfield.
        curve = ("-q", "2", "y^2 + y = x^3, z^2 + z = x^5")
        self.assertEqual(self.json("model", *curve)["to_model"], ["x", "x*z + y"])
        self.assertEqual(self.lines("genus", *curve), [str(1 + 2 + 2)])

    def test_singular_points_above_primes_of_high_degree(self):
        # Each step has a node at the origin, which lies above primes of degree up to 81.
        steps = (f"x{i + 1}^2 = x{i}^3 + x{i}^2 + 3*x{i}*x{i + 1}" for i in range(5))
        curve = ("-q", "101", ", ".join(steps))
        plane = ("-q", "101", self.json("model", *curve)["equation"])
        self.assertEqual(self.lines("genus", *curve), self.lines("genus", *plane))
        for question in (("places", "--count"), ("rr", "--dimension", "-D", "9*poles(X)")):
            on_tower = self.lines(*(word.replace("X", "x0") for word in question), *curve)
            on_plane = self.lines(*(word.replace("X", "x") for word in question), *plane)
            self.assertEqual(on_tower, on_plane)

    def test_limits(self):
        self.assert_fails(3, "'size'", "genus", *tower(2, 9), "--limit", "size=5000")
        self.assert_fails(3, "'degree'", "genus", *tower(2, 9), "--limit", "degree=50")
        cubics = ", ".join(f"(x + {i}*y + {i * i}*z + {i**3}*w + 1)^3 + x^{i}" for i in range(1, 4))
        self.assert_fails(3, "Groebner.*'size'", "genus", "-q", "7", cubics, "--limit", "size=2000")


if __name__ == "__main__":
    unittest.main()
