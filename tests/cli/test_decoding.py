"""encode, syndrome, decode, and the distances of code."""

import itertools
import random
import unittest

from support import HERMITIAN, CommandTest

SMALL = ("-q", "4", "y^2 + y = x^3", "-G", "3*inf")
CODES = [
    (*HERMITIAN, "-G", "37*inf"),
    (*HERMITIAN, "-G", "30*inf - 2*(0,0) + K", "--dual"),
    ("-q", "7", "y^2 = x^5 + x + 3", "-G", "zeros(x^2 + 1)", "--systematic"),
    ("-q", "4", "y^2 + y = x^3, z^2 + z = y^3", "-G", "2*poles(x)"),
    ("-q", "9", "y^2 = (x^2 + 1)/(2*x), z^2 = (y^2 + 1)/(2*y)", "-G", "2*poles(x) + zeros(x)"),
]
PRIME = ("-q", "5", "y^2 = x^3 + x + 1", "-G", "3*inf")


def lines(words):
    return "".join(", ".join(map(str, word)) + "\n" for word in words)


class Decoding(CommandTest):
    def test_errors_and_erasures_at_the_radius_are_corrected(self):
        source = random.Random(1)
        for options in CODES:
            code = self.json("code", *options)
            entries = sorted({entry for row in code["generator_matrix"] for entry in row})
            messages = [source.choices(entries, k=code["dimension"]) for _ in range(20)]
            sent = self.json("encode", *options, "--messages", lines(messages))["codewords"]
            received, expected = [], []
            for codeword, message in zip(sent, messages, strict=True):
                erasures = source.choice([0, source.randrange(code["designed_distance"])])
                radius = (code["designed_distance"] - 1 - erasures) // 2
                hit, word = source.sample(range(code["length"]), radius + erasures), codeword[:]
                for j in hit:
                    others = [entry for entry in entries if entry != word[j]]
                    word[j] = source.choice(others) if j in hit[:radius] else "?"
                received.append(word)
                found = {"codeword": codeword, "message": message, "radius": radius}
                expected.append({**found, "error_positions": sorted(hit[:radius])})
            for threads in "1", "3":
                arguments = "decode", *options, "--words", "@-", "--threads", threads
                self.assertEqual(self.json(*arguments, stdin=lines(received))["results"], expected)

    def test_unit_messages_give_the_rows_and_back(self):
        for options in CODES:
            rows = self.json("code", *options)["generator_matrix"]
            units = [[str(int(i == j)) for j in range(len(rows))] for i in range(len(rows))]
            self.assertEqual(
                self.json("encode", *options, "--messages", lines(units))["codewords"], rows
            )
            results = self.json("syndrome", *options, "--words", lines(rows))["results"]
            self.assertEqual([result["message"] for result in results], units)

    def test_syndromes_lists_and_distance_against_all_codewords(self):
        source = random.Random(2)
        messages = lines(itertools.product(range(5), repeat=3))
        every = self.json("encode", *PRIME, "--messages", messages)["codewords"]
        code = self.json("code", *PRIME, "--parity-check", "--bound", "--distance")
        least = min(len(word) - word.count("0") for word in every[1:])
        self.assertEqual(code["minimum_distance"], least)
        self.assertLessEqual(code["order_bound"], least)
        words = [source.choices("01234", k=code["length"]) for _ in range(40)]
        lists = self.json("decode", *PRIME, "--words", lines(words), "--list", "--radius", "3")
        syndromes = self.json("syndrome", *PRIME, "--words", lines(words))
        for word, found, test in zip(words, lists["results"], syndromes["results"], strict=True):
            near = [c for c in every if sum(map(str.__ne__, c, word)) <= 3]
            self.assertCountEqual(found["codewords"], near)
            products = (zip(row, word, strict=True) for row in code["parity_check_matrix"])
            sums = [str(sum(int(a) * int(b) for a, b in pairs) % 5) for pairs in products]
            self.assertEqual((test["syndrome"], test["is_codeword"]), (sums, word in every))

    def test_no_codeword_is_an_answer(self):
        for word, radius in ("0, ?, 0, a, 0, ?, a, a", 1), ("?, ?, ?, ?, ?, 1, 1, 1", -1):
            found = self.json("decode", *SMALL, "--word", word)
            keys = "radius", "codeword", "message", "error_positions"
            self.assertEqual([found[key] for key in keys], [radius, None, None, None])

    def test_zero_code(self):
        zero = "-q", "4", "y^2 + y = x^3", "-G", "-inf"
        self.assertEqual(self.json("encode", *zero, "--message", "[]")["codeword"], ["0"] * 8)
        self.assertEqual(self.json("decode", *zero, "--word", "1,0,0,0,0,0,0,a")["message"], [])
        self.assertIsNone(self.json("code", *zero, "--bound")["order_bound"])

    def test_faulty_words_are_refused_with_the_position(self):
        for word, pattern in (
            ("1, 1", "length 2, and not 8: position 2 is missing"),
            ("1, " * 8 + "1", "position 8 is one too many"),
            ("1, 1, 1, x, 1, 1, 1, 1", "'x' at position 3 of the word is not in F_q"),
            ("1, 1, 1, 1, b, 1, 1, 1", "'b' at position 4"),
            ("1, 1, 1, 1, 1, 3, 1, 1", "'3' at position 5"),
            ("1, 1, 1, 1, 1, 1, 1/0, 1", "position 6"),
        ):
            self.assert_refused(pattern, "decode", *SMALL, "--word", word)
        self.assert_refused("word 1 has", "decode", *SMALL, "--words", "1,1,1,1,1,1,1,1\n1,1")
        self.assert_refused("position 1 of the word", "encode", *SMALL, "--message", "1, ?, 1")
        self.assert_refused("needs --word LIST", "decode", *SMALL)

    def test_a_radius_out_of_reach_gives_the_largest(self):
        listing = "decode", *CODES[0], "--word", ", ".join("0" * 64), "--list", "--radius"
        self.assert_refused("largest radius that can be done is 15$", *listing, "16")
        self.assert_fails(3, "can be done is 13; .*'cost'", *listing, "15", "--limit", "cost=1")
        self.assert_refused("from 0 on", *listing, "-1")
        self.assertEqual(self.json(*listing, "0")["codewords"], [["0"] * 64])

    def test_the_search_for_the_distance_has_a_limit(self):
        arguments = "code", "-q", "13", "y^2 = x^9 + x + 3", "-G", "11*inf", "--distance"
        self.assert_fails(3, r"is from \d+ to \d+; .*'search'", *arguments, "--limit", "search=1")


if __name__ == "__main__":
    unittest.main()
