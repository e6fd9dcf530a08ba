"""How the command line is read, and what is refused."""

import unittest

from support import DEDEKIND, ELLIPTIC, HERMITIAN, CommandTest, run


class Accepted(CommandTest):
    def test_options_go_anywhere(self):
        for args in (
            ("-q", "16", "genus", "y^4 + y = x^5"),
            ("genus", "y^4 + y = x^5", "-q", "16"),
            ("genus", "-q16", "y^4 + y = x^5"),
            ("genus", "-q", "16", "--", "y^4 + y = x^5"),
            ("genus", "-y^4 - y + x^5", "-q", "2^4"),
            ("genus", "-f^4 - f + e^5", "-q", "16"),
        ):
            with self.subTest(args):
                self.assertEqual(self.text(*args), "6\n")

    def test_an_equation_that_looks_like_an_option(self):
        self.assertEqual(self.lines("basis", "-x"), ["1"])
        self.assertEqual(self.lines("basis", "--", "-f"), ["1"])

    def test_values_may_begin_with_a_minus(self):
        for divisor in (("-D", "-K"), ("--divisor=-K",), ("--divisor", "-K")):
            self.assertEqual(self.json("divisor", *HERMITIAN, *divisor)["degree"], -10)

    def test_equation_from_standard_input_or_a_file(self):
        path = self.directory() / "curve"
        path.write_bytes("q = 16\r\ny^4 + y = x^5\r\n".encode("utf-16"))
        self.assertEqual(self.text("genus", "-f", path), "6\n")
        self.assertEqual(self.text("genus", "-q", "16", stdin="y^4 + y = x^5"), "6\n")
        self.assertEqual(self.text("genus", "-f", "-", stdin="q = 16\ny^4 + y = x^5"), "6\n")

    def test_divisor_from_a_file(self):
        path = self.directory() / "divisor"
        path.write_text("\ufeff" + " +\r\n".join(["(0,1)"] * 30000) + "\n", encoding="utf-8")
        self.assertEqual(
            self.text("rr", *ELLIPTIC, "--dimension", "-D", f"@{path}")[-6:], "30000\n"
        )

    def test_field_options(self):
        curve = (
            "-q",
            "9",
            "--gen",
            "w",
            "--modulus",
            "w^2 + 1",
            "--vars",
            "v,u",
            "u^2 = v^3 + w*v",
        )
        result = self.json("rr", *curve, "-D", "3*inf")
        self.assertEqual((result["modulus"], result["basis"]), ("w^2 + 1", ["1", "v", "u"]))

    def test_notes_go_to_standard_error(self):
        done = run("genus", "-q", "5", "x*y^2 - x^4 - x")
        self.assertEqual((done.returncode, done.stdout), (0, "1\n"))
        self.assertEqual(done.stderr.count("omfield: note:"), 1)


class Refused(CommandTest):
    def check(self, *table):
        for pattern, *args in table:
            with self.subTest(args):
                self.assert_refused(pattern, *args)

    def test_unknown_words_get_a_suggestion(self):
        self.check(
            ("a command is needed",),
            ("did you mean 'genus'", "gneus", *ELLIPTIC),
            ("did you mean '--json'", "genus", *ELLIPTIC, "--jsno"),
            ("did you mean '--json'", "genus", "-json", *ELLIPTIC),
            ("did you mean '--dimension'", "rr", *ELLIPTIC, "-D", "K", "--dim"),
            ("did you mean '-D'", "rr", *ELLIPTIC, "-d", "K"),
            ("did you mean 'degree'", "genus", *ELLIPTIC, "--limit", "degre=5"),
            ("unknown option '--frobnicate'; see", "genus", *ELLIPTIC, "--frobnicate=1"),
            (r"hermite\|reduced", "basis", DEDEKIND, "--form", "hnf"),
        )

    def test_options_out_of_place(self):
        self.check(
            ("does not apply to genus; it belongs to code", "genus", *ELLIPTIC, "--dual"),
            ("batch, which writes JSON", "batch", "--format", "gp"),
            ("args of each line", "batch", "-q", "7"),
            ("rr needs --divisor", "rr", *ELLIPTIC),
            ("needs a value", "rr", *ELLIPTIC, "-D"),
            ("needs a value", "rr", *ELLIPTIC, "-D", "--json"),
            ("takes no value", "genus", *ELLIPTIC, "--json=1"),
            ("given twice", "genus", *ELLIPTIC, "-q", "5"),
            ("does not go with --json", "basis", DEDEKIND, "--format", "gp", "--json"),
            ("does not go with --at", "basis", DEDEKIND, "--primes", "2", "--at", "2"),
            ("Hermite form only", "basis", DEDEKIND, "--primes", "2", "--form", "reduced"),
            ("needs --at or --completion", "basis", DEDEKIND, "--method", "maxmin"),
            ("needs --completion", "basis", DEDEKIND, "--at", "2", "--method", "okutsu"),
            ("needs --output", "batch", "--resume"),
        )

    def test_bad_numbers(self):
        for number in ("", "0", "-1", "1.5", "2x", " 2", "99999999999999999999"):
            self.check(
                ("whole number", "places", *ELLIPTIC, "--degree", number),
                ("whole number", "genus", *ELLIPTIC, "--limit", f"degree={number}"),
            )
        self.check(
            ("threads", "genus", *ELLIPTIC, "--threads", "100000"),
            ("must be from", "batch", "--limit", "nesting=100000000"),
            ("from 1 to 512", "batch", "--jobs", "513"),
            ("seconds", "batch", "--timeout", "nan"),
            ("seconds", "batch", "--timeout", "0"),
            ("whole numbers", "basis", DEDEKIND, "--at", "2", "--exponents", "1,x,0"),
        )

    def test_missing_or_doubled_input(self):
        missing = self.directory() / "missing"
        self.check(
            ("in quotes", "genus", "-q", "7", "y^2", "=", "x^3"),
            ("not both", "genus", *ELLIPTIC, "-f", missing),
            ("cannot read .*missing", "genus", "-f", missing),
            ("cannot read", "genus", "-f", missing.parent),
            ("cannot read .*missing", "rr", *ELLIPTIC, "-D", f"@{missing}"),
            ("empty", "genus", "-q", "7"),
        )

    def test_refusals_of_the_library(self):
        self.check(
            ("reducible", "genus", "-q", "7", "y^2 - x^2", "--json"),
            ("curve", "genus", DEDEKIND),
            ("curve", "rr", *ELLIPTIC, "-D", "(1,1)", "--format", "sage"),
            ("prime", "basis", DEDEKIND, "--primes", "2,6"),
        )

    def test_messages_hold_no_control_characters(self):
        self.assert_refused(r"unknown command '\?\[2J\?'", b"\x1b[2J\xff")


if __name__ == "__main__":
    unittest.main()
