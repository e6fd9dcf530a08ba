"""Impossible input ends with exit status 3 and the limit's name, in little memory."""

import json
import resource
import unittest

from support import ELLIPTIC, ENDLESS, HERMITIAN, SANITIZED, CommandTest, run


def cap_memory():
    # The sanitizers reserve terabytes of address space.
    if not SANITIZED:
        resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))


class Limits(CommandTest):
    def check(self, name, *args, stdin=""):
        pattern = rf"(?s)limit '({name})'.*--limit \1=VALUE"
        self.assert_fails(3, pattern, *args, stdin=stdin, preexec_fn=cap_memory)

    def test_degree(self):
        self.check("degree", "genus", "-q", "7", "y - x^99999999999999999999")

    def test_expanded_size(self):
        self.check("degree|size", "genus", "-q", "7", "(x+y+1)^100000000")
        self.check("size", "genus", "-q", "1000003", "(x+y+1)^900000")

    def test_large_integer(self):
        self.check("degree|size", "basis", "x^2 - 9^(9^12)")

    def test_nesting(self):
        self.check("nesting", "genus", "-q", "7", stdin="(" * 1000000)

    def test_field_size(self):
        self.check("field-bits", "genus", "-q", "2^1000000000", "y - x")

    def test_output_size(self):
        self.check("output|degree", "rr", *HERMITIAN, "-D", "10^13*inf")
        dimension = self.json("rr", *HERMITIAN, "-D", "10^13*inf", "--dimension")["dimension"]
        self.assertEqual(dimension, 10**13 - 5)

    def test_multiplicity(self):
        self.check("multiplicity", "rr", *HERMITIAN, "-D", "99999999999999999999*inf")

    def test_places_and_points(self):
        self.check("places", "places", *HERMITIAN, "--degree", "40")
        self.check("points", "places", *HERMITIAN, "--degree", "9" * 18, "--count")
        self.check("points", "zeta", "-q", "256", "y^16 + y = x^17", "--method", "count")

    def test_precision(self):
        huge = "9" * 18
        self.check("precision", "decompose", "x^2 + 1", "--at", "5", "--precision", huge)
        self.check("precision", "expand", *ELLIPTIC, "--at=inf", "--element=x", "--terms", huge)

    def test_factoring(self):
        semiprime = (2**521 - 1) * (2**127 - 1) ** 2
        self.assert_fails(3, "--primes", "basis", f"x^2 - {semiprime}", preexec_fn=cap_memory)

    def test_endless_input(self):
        self.check("size", "genus", "-f", "/dev/zero", "--limit", "size=100000")

    def test_timeout(self):
        self.assert_fails(3, "timeout of 0.2 seconds", *ENDLESS, "--timeout", "0.2")
        directory = self.directory()
        self.assert_fails(3, "--timeout", *ENDLESS, "--timeout=0.2", "-o", directory / "count")
        self.assertEqual(list(directory.iterdir()), [])
        self.assertEqual(self.lines("genus", *HERMITIAN, "--timeout", "100"), ["6"])

    def test_timeout_of_one_line_of_a_batch(self):
        jobs = [[*ENDLESS, "--timeout", "0.2"], ["genus", *HERMITIAN]]
        lines = "".join(json.dumps({"args": args}) + "\n" for args in jobs)
        slow, quick = map(json.loads, run("batch", stdin=lines).stdout.splitlines())
        self.assertEqual((slow["status"], quick["genus"]), (3, 6))

    def test_a_limit_can_be_changed(self):
        self.check("degree", "genus", *HERMITIAN, "--limit", "degree=4")
        self.check("places", "places", *ELLIPTIC, "--limit", "places=6")
        self.assertEqual(self.json("places", *ELLIPTIC, "--limit=places=7")["count"], 12)


if __name__ == "__main__":
    unittest.main()
