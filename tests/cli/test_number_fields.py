"""Maximal orders whose discriminants have square factors too large to be factored."""

import json
import shutil
import subprocess
import unittest

from support import ELLIPTIC, PATIENCE, CommandTest

# An element of a small field, by its coordinates in an integral basis. Modulo powers of the hidden
# primes it lies in Q, in a subfield, or in one and then the other. PARI's own order of the small
# field, written in the powers of that element, is the right answer.
FIELDS = r"""
small = [x^2 + 5, x^3 - x^2 - 2*x - 8, x^4 - 10*x^2 + 1, x^4 - 2, x^5 - x - 1, x^6 + 108, \
         polcyclo(7), x^6 + 3*x^3 + 9*x + 3, polcyclo(16), x^8 - 12, polcyclo(13)];
any(K, size) = K.zk * vectorv(#K.zk, i, random(2 * size + 1) - size);
in_subfield(K, size) = my(S = nfsubfields(K.pol), s = S[1 + random(#S)]); \
    lift(subst(Pol(vector(poldegree(s[1]), i, random(size))), x, Mod(s[2], K.pol)));
hidden(bits) = my(p = nextprime(2^bits + random(2^bits))); addprimes(p); p;
layered(K, bits) = my(t = any(K, 3), primes = vector(1 + random(3), i, hidden(bits))); \
    for (i = 1, 1 + random(3), \
        t = if (random(2), random(9), in_subfield(K, 3)) \
            + t * prod(j = 1, #primes, primes[j]^random(3))); t;
by_remainders(K, bits) = my(t = 0, m = 1); \
    for (i = 1, 2 + random(2), my(p = hidden(bits), q = p^(1 + random(3))); \
        my(r = if (random(2), random(q), in_subfield(K, q) + p * in_subfield(K, q))); \
        t += m * lift(Mod(1, q) / m) * (r - t); m *= q); \
    K.zk * (nfalgtobasis(K, t) % m) + m * any(K, 2);
element(K, kind, bits) = Mod(if (kind == 0, any(K, 2^bits), \
    kind == 1, random(2) * random(2^bits) + hidden(bits) * hidden(bits)^(1 + random(2)) * any(K, 3), \
    kind == 2, layered(K, bits), kind == 3, by_remainders(K, bits), \
    kind == 4, any(K, 3) * hidden(bits) / (hidden(bits) * hidden(bits)^2), \
    layered(K, bits) / (Mod(1, K.pol) * (any(K, 2^bits) + x^#K.zk / 2))), K.pol);
draw(fields, kind, bits) = my(K = nfinit(small[1 + random(fields)]), t, f); \
    until (issquarefree(f), t = element(K, kind, bits); f = charpoly(t)); [K, t, f / content(f)];
factorable(kind) = my(f, bits = 70); \
    until (vecmax(factor(poldisc(f), 1000)[, 1]) < 10^36, f = draw(4, kind, bits = max(bits - 1, 8))[3]); f;
"""
KINDS = 6


def gp(script):
    command = ["gp", "-q", "-f", "-s", "200M"]
    done = subprocess.run(
        command, input=FIELDS + script, capture_output=True, text=True, timeout=PATIENCE, check=True
    )
    if done.stderr:
        raise AssertionError(done.stderr)
    return [json.loads(line) for line in done.stdout.splitlines()]


@unittest.skipUnless(shutil.which("gp"), "needs PARI/GP")
class HiddenPrimes(CommandTest):
    def basis(self, equation, *args):
        return self.json("basis", equation, *args)

    def test_against_the_order_of_the_small_field(self):
        draws = [f"setrand({i + 1}); [K, t, f] = draw(#small, {i % KINDS}, 70);" for i in range(72)]
        equations = gp("".join(f"{draw} print([Str(f)])\n" for draw in draws))
        checks = []
        for draw, (equation,) in zip(draws, equations):
            result = self.basis(equation, "--limit", "factor-digits=20")
            checks.append(
                f"{draw} B = [{', '.join(result['basis'])}];"
                "M = matconcat([nfalgtobasis(K, subst(b, x, t)) | b <- B]);"
                f"print([denominator(M), abs(matdet(M)), {result['discriminant']} / K.disc,"
                f" {result.get('index', 'sqrtint(poldisc(f) / K.disc)')}^2 * K.disc / poldisc(f)])\n"
            )
        self.assertEqual(gp("".join(checks)), [[1, 1, 1, 1]] * len(draws))

    def test_same_as_with_full_factoring(self):
        script = "".join(
            f"setrand({i + 1}); f = factorable({i % KINDS});"
            "print([Str(f), apply(p -> Str(p), factor(abs(poldisc(f)))[, 1]~)])\n"
            for i in range(60)
        )
        for equation, primes in gp(script):
            expected = self.basis(equation, "--primes", ",".join(primes))
            del expected["only_known_maximal_at"]
            self.assertEqual(self.basis(equation), expected, equation)

    def test_large_degrees(self):
        """Many local factors at every prime, and a discriminant near Mahler's bound."""
        script = (
            "f = [polcyclo(105), polcyclo(168), subst(polcyclo(165), x, 2 * x), x^61 - 3];"
            "for (i = 1, #f, print([Str(f[i]), Str(nfdisc(f[i]))]))\n"
        )
        fields = gp(script)
        for equation, discriminant in fields:
            self.assertEqual(self.basis(equation)["discriminant"], discriminant)
            for other in ("3*x^2 - 5", fields[0][0]):
                self.assert_refused("reducible", "basis", f"({equation})*({other})")

    def test_reducible_where_the_best_prime_divides_the_constant_term(self):
        for c in range(2, 40):
            self.assert_refused("reducible", "basis", f"(x^47 + x + {c})*(x^9 - x^2 + 2*x + 1)")


class Factors(CommandTest):
    P, Q = 2**127 - 1, 2**107 - 1
    HARD = ("basis", f"x^2 - {P * P * Q}", "--limit", "factor-digits=20")

    def test_the_sieve_ends_and_leaves_no_file(self):
        n, directory = 322580645161290322580645161290322654733, self.directory()
        self.assertEqual(self.json("basis", f"x^2 - {n}", cwd=directory)["discriminant"], str(n))
        self.assertEqual([*directory.iterdir()], [])

    def test_a_ramified_part_is_never_taken_for_squarefree(self):
        self.assert_fails(3, "--factors", *self.HARD)
        self.assert_fails(3, "factor-digits", *self.HARD, "--factors", f"{self.P**2 * self.Q}, 35")

    def test_hints_need_be_neither_prime_nor_right(self):
        expected = {
            "discriminant": str(4 * self.Q),
            "index": str(self.P),
            "basis": ["1", f"x/{self.P}"],
        }
        for hints in ("2^127 - 1", f"[0, 1, 91, {-4 * self.Q}]", f"{self.P * self.Q}"):
            self.assertEqual(self.json(*self.HARD, "--factors", hints), expected)

    def test_refusals(self):
        for hint in ("x", "1/2"):
            self.assert_refused("integer", *self.HARD, "--factors", hint)
        self.assert_refused("number fields", "basis", *ELLIPTIC, "--factors", "2")
        self.assert_refused("--primes", *self.HARD, "--factors", "2", "--primes", "2")


if __name__ == "__main__":
    unittest.main()
