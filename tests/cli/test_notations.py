"""Random curves and points, printed by other systems and read back.

GP, GAP, Singular and Macaulay2 print them where they are installed, and Sage where SAGE names it.
The forms of Magma and Oscar are written here, after their manuals.
"""

import json
import os
import random
import re
import shutil
import subprocess
import unittest
from typing import NamedTuple

from support import HERMITIAN, PATIENCE, CommandTest

FIELDS = [(2, 1), (7, 1), (101, 1), (2, 2), (2, 4), (3, 2), (5, 3)]
MARK = "@@@"


class Curve(NamedTuple):
    """Each equation is a list of terms (k, i, j, l) for g^k x^i y^j z^l, with Conway's root g."""

    p: int
    n: int
    equations: list

    @property
    def q(self):
        return self.p**self.n

    @property
    def names(self):
        return "xyz"[: len(self.equations) + 1]

    def written(self, g, names="xyz"):
        def term(k, *powers):
            return "*".join([f"{g}^{k}", *(f"{v}^{e}" for v, e in zip(names, powers) if e)])

        return ", ".join(" + ".join(term(*t) for t in terms) for terms in self.equations)

    @property
    def root(self):
        """Conway's root, as omfield writes it."""
        units = range(1, self.p)
        roots = (g for g in units if len({pow(g, k, self.p) for k in units}) == self.p - 1)
        return "a" if self.n > 1 else str(next(roots))


def random_curves():
    """Each step is Eisenstein at the origin, so that the tower is a field."""
    rng = random.Random(1)
    for (p, n), height in ((field, height) for field in FIELDS for height in (1, 1, 2)):
        equations = []
        for step in range(height):
            degree = rng.choice([d for d in (2, 3, 5) if d % p])
            powers = {(0, degree), (1, 0)}
            powers |= {(rng.randint(2, 4), rng.randrange(degree)) for _ in range(8 // height)}
            rows = [(0, i, j) if step else (i, j, 0) for i, j in sorted(powers)]
            equations.append([(rng.randrange(p**n - 1), *row) for row in rows])
        yield Curve(p, n, equations)


CURVES = list(random_curves())


class Notations(CommandTest):
    def models(self, lines):
        text = "".join(json.dumps({"args": ["model", *args]}) + "\n" for args in lines)
        return [json.loads(line) for line in self.text("batch", stdin=text).splitlines()]

    def check(self, texts, names_its_field=False, renamed=()):
        """Each text gives the model of its curve, whatever F_q's generator is called."""
        self.assertEqual(len(texts), len(CURVES))
        clean = self.models(["-q", str(c.q), c.written(c.root)] for c in CURVES)
        pasted = self.models(
            [text] if names_its_field else ["-q", str(c.q), text] for c, text in zip(CURVES, texts)
        )
        for text, expected, found in zip(texts, clean, pasted):
            self.assertIn("equation", found, text)
            equation = re.sub(r"\b(z\d|[ot])\b", "a", found["equation"])
            for old, new in zip(renamed, "xyz"):
                equation = equation.replace(old, new)
            self.assertEqual(equation, expected["equation"], text)

    def printed(self, command, statements, before="", after=""):
        """What the system prints between marks, for each curve."""
        if not shutil.which(command[0]):
            self.skipTest(f"{command[0]} is not installed")
        script = "\n".join([before, *map(statements, CURVES), after, ""])
        done = subprocess.run(
            command, input=script, capture_output=True, text=True, timeout=PATIENCE, check=True
        )
        return done.stdout.split(MARK)[1::2]

    def test_gp(self):
        def statements(c):
            root = f"Mod({c.root}, {c.p})"
            if c.n > 1:
                modulus = self.json("model", "-q", str(c.q), "y")["modulus"].replace("a", "t")
                root = f"Mod(Mod(1, {c.p})*t, Mod(1, {c.p})*({modulus}))"
            return f'g = {root}; print("{MARK}", [{c.written("g")}], "{MARK}");'

        self.check(self.printed(["gp", "-q", "-f"], statements, "x; y; z; t;"), True)

    def test_gap(self):
        def statements(c):
            ring = f"v := IndeterminatesOfPolynomialRing(PolynomialRing(GF({c.q}), 3));;"
            equations = c.written(f"Z({c.q})", ["v[1]", "v[2]", "v[3]"])
            return f'{ring} Print("\\n{MARK}", [{equations}], "\\n{MARK}");'

        self.check(self.printed(["gap", "-q", "-A"], statements), renamed=["x_1", "x_2", "x_3"])

    def test_singular(self):
        for names in (["x", "y", "z"], ["x(1)", "x(2)", "x(3)"]):

            def statements(c, names=names):
                field = f"({c.q}, a)" if c.n > 1 else c.p
                ring = f"ring r = {field}, ({','.join(names)}), dp; number g = {c.root};"
                ideal = f"ideal I = {c.written('g', names)};"
                return f'{ring} {ideal} "{MARK}"; I; "{MARK}"; kill r;'

            texts = self.printed(["Singular", "-q"], statements, after="quit;")
            self.check(texts, renamed=["x_1", "x_2", "x_3"])

    def test_macaulay2(self):
        def statements(c):
            field = f"GF({c.p}, {c.n}, Variable => symbol a)" if c.n > 1 else f"ZZ/{c.p}"
            ideal = f"ideal({c.written(c.root)})"
            return f'K = {field}; R = K[x,y,z]; print("{MARK}" | toString {ideal} | "{MARK}");'

        self.check(self.printed(["M2", "--script", "/dev/stdin"], statements))

    def test_sage(self):
        def statements(c):
            space = f"A = AffineSpace(GF({c.q}), {len(c.names)}, {list(c.names)})"
            root = "A.base_ring().gen()" if c.n > 1 else f"GF({c.p})({c.root})"
            # Curve would test the ideal of a tower for primality, which is slow.
            make = "Curve" if len(c.equations) == 1 else "A.subscheme"
            curve = f"{make}([{c.written('g')}])".replace("^", "**")
            names = f"{', '.join(c.names)} = A.gens(); g = {root}"
            return f"{space}; {names}; print('{MARK}', {curve}, '{MARK}')"

        command = [os.environ.get("SAGE", "SAGE"), "--python"]
        self.check(self.printed(command, statements, "from sage.all import *"), True)

    def test_magma(self):
        def printed(c):
            field = f"GF({c.p}^{c.n})" if c.n > 1 else f"GF({c.p})"
            equations = c.written("F.1" if c.n > 1 else c.root, ["$.1", "$.2", "$.3"])
            return f"Curve over {field} defined by\n" + equations.replace(", ", ",\n")

        def script(c):
            space = f"A<{','.join(c.names)}> := AffineSpace(F, {len(c.names)});"
            return f"F<a> := GF({c.p}, {c.n});\n{space}\nC := Curve(A, [{c.written(c.root)}]);"

        self.check([printed(c) for c in CURVES], True, ["x_1", "x_2", "x_3"])
        self.check([script(c) for c in CURVES], True)

    def test_oscar(self):
        def printed(c):
            root = c.root.replace("a", "o")
            equations = c.written(f"{root}//({root})*{root}")
            return "Ideal generated by\n  " + equations.replace(", ", "\n  ")

        self.check([printed(c) for c in CURVES])


class SavedFiles(CommandTest):
    def variants(self, text):
        path = self.directory() / "saved"
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"):
            for ending in ("\n", "\r\n", "\r"):
                path.write_bytes(text.replace("\n", ending).encode(encoding))
                yield path

    def test_curve_file(self):
        for path in self.variants("# Guàrdia\nq = 64\ny³ = x² + x\nz³ = y^4 + y\n"):
            self.assertEqual(self.json("genus", "-f", path)["genus"], 10)

    def test_points(self):
        code = ("code", *HERMITIAN, "-G", "2*inf")
        points = self.json(*code)["points"][::-1]
        for separator in (",", ";", "\t"):
            rows = [point[1:-1].replace(",", separator) for point in ("(x,y)", *points)]
            for path in self.variants("# à la main\n" + "\n".join(rows)):
                self.assertEqual(self.json(*code, "--points", f"@{path}")["points"], points)


if __name__ == "__main__":
    unittest.main()
