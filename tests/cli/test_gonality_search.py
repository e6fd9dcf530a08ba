"""The commands gonality and linear-systems."""

import json
import os
import re
import subprocess
import unittest
from pathlib import Path

from support import DEDEKIND, HERMITIAN, OMFIELD, PATIENCE, ROOT, CommandTest

# Of genus 9 and gonality 4, with two pencils of that degree.
BIDEGREE = ("-q", "7", "x^4*y^4 + x^4 + 3*y^4 + x*y^3 + x^2*y + x + 2")
# Of genus 6. Its pencils of degree 4 do not show in this model.
HIDDEN = ("-q", "11", "(y + x^2)^5 + (x + (y + x^2)^2)^5 + 1")


def modular_curve(level):
    lines = map(json.loads, (ROOT / "data/gonality.jsonl").read_text().splitlines())
    return next(line["stdin"] for line in lines if line["id"] == f"gonality-x0-{level}")


class Gonality(CommandTest):
    def degree(self, curve, function):
        return self.json("divisor", *curve, "-D", f"poles({function})")["degree"]

    def test_a_function_in_the_coordinates_of_a_canonical_model(self):
        curve = ("-q", "5", modular_curve(76))
        answer = self.json("gonality", *curve)
        self.assertEqual((answer["gonality"], self.degree(curve, answer["function"])), (6, 6))
        self.assertFalse(self.json("gonality", *curve, "--at-most", "5")["exists"])

    def test_at_most(self):
        self.assertEqual(self.json("gonality", *HIDDEN, "--at-most", "3"), {"exists": False})
        for bound in (4, 5, 7, 10**18):
            answer = self.json("gonality", *HIDDEN, "--at-most", str(bound))
            self.assertIn(self.degree(HIDDEN, answer["function"]), range(4, bound + 1))

    def test_threads_change_nothing(self):
        for command in (("gonality", *HIDDEN), ("linear-systems", *BIDEGREE, "--degree", "6")):
            self.assertEqual(self.text(*command), self.text(*command, "--threads", "3"))

    def test_the_parts_make_up_the_list(self):
        command = ("linear-systems", *BIDEGREE, "--degree", "6")
        parts = [self.json(*command, "--part", f"{i}/5")["divisors"] for i in range(1, 6)]
        self.assertGreater(sum(map(bool, parts)), 1)
        self.assertCountEqual([D for part in parts for D in part], self.lines(*command))

    def test_the_systems_of_a_plane_quintic(self):
        """They are H - P, H - P + Q and H, for the 65 points."""
        for degree, rank, count in ((3, 1, 0), (4, 1, 65), (5, 2, 1), (1, 0, 65), (4, 3, 0)):
            options = ("--degree", str(degree), "--rank", str(rank), "--count")
            self.assertEqual(self.json("linear-systems", *HERMITIAN, *options)["count"], count)

    def test_refusals(self):
        self.assert_refused("needs a curve", "gonality", DEDEKIND)
        self.assert_refused("--part needs --at-most", "gonality", *HIDDEN, "--part", "1/2")
        for part in ("0/2", "3/2", "1/0", "1", "/2", "1/2/3", "1/10000000"):
            self.assert_refused("part", "gonality", *HIDDEN, "--at-most", "4", "--part", part)
        for rank in ("-1", "one"):
            self.assert_refused("rank", "linear-systems", *HIDDEN, "--degree", "4", "--rank", rank)

    def test_the_limit_gives_the_bounds(self):
        pattern = r"at least \d and at most \d+, but .* limit 'search'"
        options = ("-q", "5", "--limit", "search=20000")
        self.assert_fails(3, pattern, "gonality", *options, modular_curve(76))

    def test_the_recipe_for_parts(self):
        manual = (ROOT / "docs/batch.md").read_text()
        recipe = re.search(r"## A gonality search.*?```sh\n(.*?)```", manual, re.DOTALL)[1]
        directory = self.directory()
        (directory / "curve.txt").write_text(modular_curve(76))
        environment = {**os.environ, "PATH": f"{Path(OMFIELD).parent}:{os.environ['PATH']}"}
        for _ in ("first run", "resumed run"):
            done = subprocess.run(
                ["sh", "-ec", recipe],
                cwd=directory,
                env=environment,
                capture_output=True,
                check=True,
                timeout=PATIENCE,
            )
            self.assertEqual(done.stdout.split(), [b"64"])
            os.truncate(directory / "answers.jsonl", 1000)


if __name__ == "__main__":
    unittest.main()
