"""Families of inputs that grow to ten times the usual size, with answers known in closed form."""

import math
import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from .runner import Runner
from .workloads import Workload

P = 7


@dataclass(frozen=True)
class Point:
    size: int
    workload: Workload
    bound: float | None = None  # n^2 delta + n delta^2, where the paper's bound applies


@dataclass(frozen=True)
class Series:
    name: str
    title: str
    variable: str
    points: Callable[[], Iterator[Point]]


@dataclass(frozen=True)
class Base:
    """Z at the prime P, or F_P[t] at the prime t."""

    name: str
    title: str
    prime: str
    options: tuple[str, ...] = ()

    def unit(self, digits: int, rng: random.Random) -> str:
        """1 modulo the prime, with this many further random digits."""
        if not self.options:
            return str(1 + P * rng.randrange(P**digits))
        return "(1" + "".join(f" + {rng.randrange(1, P)}*t^{i + 1}" for i in range(digits)) + ")"

    def point(self, size: int, equation: str, n: int, delta: int, e: int) -> Point:
        """A local basis, where the places above the prime are tame and all have this e."""
        index = (delta - n // e * (e - 1)) // 2
        args = ["basis", *self.options, "--at", self.prime]
        workload = Workload(self.name, args, equation, {"index_valuation": index})
        return Point(size, workload, n * n * delta + n * delta * delta)


BASES = [Base("z", "Z", str(P)), Base("fpt", f"F_{P}[t]", "t", ("-q", str(P)))]


def by_degree(base: Base) -> Iterator[Point]:
    """phi^m + p^k with phi quadratic and irreducible modulo p, so that delta grows as n does."""
    k = 11
    phi = f"(x^2 + {base.unit(1, random.Random(1))})"
    for m in (25, 50, 100, 200, 500):
        equation = f"{phi}^{m} + {base.prime}^{k}"
        yield base.point(2 * m, equation, 2 * m, 2 * k * (m - 1), m // math.gcd(m, k))


def by_valuation(base: Base) -> Iterator[Point]:
    """(phi^2 + p u)^4 + p^k phi, of depth 2, where random digits force many refinements."""
    rng, m = random.Random(1), 4
    for k in (800, 1600, 3200, 6400, 16000):
        phi = f"(x^2 + {base.unit(k // m, rng)})"
        inner = f"({phi}^2 + {base.prime}*{base.unit(k // m, rng)})"
        delta = 2 * (m - 1) * (2 * k + 1) + 2 * m
        yield base.point(delta, f"{inner}^{m} + {base.prime}^{k}*{phi}", 4 * m, delta, 2 * m)


def dense_curve(degree: int, q: int) -> tuple[str, int]:
    """A random plane curve and its genus if it is smooth, as those used here are."""
    rng = random.Random(degree)
    terms = [
        f"{rng.randrange(1, q)}*x^{i}*y^{j}" for j in range(degree) for i in range(degree - j + 1)
    ]
    return " + ".join([f"y^{degree}", *terms]), (degree - 1) * (degree - 2) // 2


def by_curve_degree() -> Iterator[Point]:
    q = 65521
    for degree in (10, 20, 40, 80, 200):
        equation, genus = dense_curve(degree, q)
        yield Point(degree, Workload("genus", ["genus", "-q", str(q)], equation, {"genus": genus}))


def by_divisor_degree(runner: Runner) -> Iterator[Point]:
    q = 10007
    equation, genus = dense_curve(20, q)
    places = runner.answer(Workload("places", ["places", "-q", str(q)], equation))["places"]
    for degree in (2 * genus * times for times in (1, 2, 4, 7, 10)):
        divisor = " + ".join(random.Random(degree).sample(places, degree))
        args = ["rr", "-q", str(q), "--compact", "-D", divisor]
        yield Point(degree, Workload("rr", args, equation, {"dimension": degree + 1 - genus}))


def by_tower_height(r: int, heights: range) -> Iterator[Point]:
    """Garcia and Stichtenoth's tower over F_(r^2): L(D) for deg D = 2g - 1, of dimension g."""
    for height in heights:
        steps = [f"x{i + 1}^{r} + x{i + 1} = x{i}^{r}/(x{i}^{r - 1} + 1)" for i in range(1, height)]
        genus = (r ** (height // 2) - 1) * (r ** ((height + 1) // 2) - 1)
        args = ["rr", "-q", str(r * r), "--compact", "-D", f"{2 * genus - 1}*inf"]
        yield Point(genus, Workload("tower", args, ", ".join(steps), {"dimension": genus}))


def all_series(runner: Runner) -> list[Series]:
    local = [
        Series(f"{kind}-{b.name}", f"Local basis over {b.title}, {fixed}", x, partial(points, b))
        for kind, fixed, x, points in (
            ("degree", "δ ≈ 11n", "n", by_degree),
            ("valuation", "n = 16", "δ", by_valuation),
        )
        for b in BASES
    ]
    towers = [
        Series(
            f"tower-{r}",
            f"L(D) on the tower over F_{r * r}, heights {heights[0]} to {heights[-1]}",
            "g",
            partial(by_tower_height, r, heights),
        )
        for r, heights in ((2, range(4, 9)), (4, range(2, 6)))
    ]
    divisors = partial(by_divisor_degree, runner)
    return [
        *local,
        Series("degree-genus", "Genus of a dense plane curve", "n", by_curve_degree),
        Series("divisor-rr", "Compact basis of L(D), genus 171", "deg D", divisors),
        *towers,
    ]
