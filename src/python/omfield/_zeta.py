"""The zeta functions of one curve over Q at many primes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from operator import index
from typing import Literal, get_args

from . import _native
from ._basis import choose
from ._field import Field, equation_bytes
from ._native import Core
from ._polynomial import LPolynomial
from ._sage_input import is_sage

ZetaMethod = Literal["auto", "count", "harvey", "kedlaya", "cartier", "classes"]
Reduction = Literal["good", "genus drops", "reducible", "degenerate"]


def method_number(method: str) -> int:
    return choose("method", method, {name: i for i, name in enumerate(get_args(ZetaMethod))})


@dataclass(frozen=True)
class EulerFactor:
    """A curve modulo p. `l_polynomial` is None if it is reducible or degenerate there."""

    p: int
    reduction: Reduction
    l_polynomial: LPolynomial | None


def euler_factors(
    equation: object,
    first: int,
    last: int,
    *,
    method: ZetaMethod = "auto",
    vars: str | Sequence[str] = (),
    limits: Mapping[str, int] | None = None,
    threads: int = 1,
) -> list[EulerFactor]:
    """The L-polynomials of a curve over Q at the primes from first to last, both included.

    The equations are text, Sage's polynomials over ZZ or QQ, a list of these, or a path.
    """
    items = equation if isinstance(equation, list | tuple) else [equation]
    text = b"\n, ".join(equation_bytes(str(f) if is_sage(f) else f) for f in items)
    roles = vars if isinstance(vars, str) else ",".join(map(str, vars))
    flat, _ = _native.zeta_at_primes(
        Field(limits, threads)._context(Core()),
        text,
        ("vars", roles) if roles else (),
        (index(first), index(last), method_number(method)),
    )
    numbers = iter(flat)
    factors = []
    for p in numbers:
        reduction = get_args(Reduction)[next(numbers)]
        coefficients = LPolynomial(islice(numbers, next(numbers)))
        factors.append(EulerFactor(p, reduction, coefficients or None))
    return factors
