"""Carries values between a field and its ring in Sage, which is imported on first use."""

from __future__ import annotations

import importlib
from collections.abc import Sequence
from contextlib import suppress
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any

from ._sage_input import (
    Coefficients,
    Origin,
    constant_of,
    constants_of,
    is_constant_ring,
    is_extension,
    is_function_field,
    is_number_field,
    is_polynomial_ring,
    quotient_of,
    variables_of,
)
from ._terms import Constant, Quotient, Ring, Terms

if TYPE_CHECKING:
    from ._value import Root

_CONSTANTS_KEPT = 1 << 16


@cache
def sage() -> Any:
    """All of Sage, or the part of a modular passagemath that has curves."""
    for name in "sage.all", "sage.all__sagemath_schemes":
        with suppress(ModuleNotFoundError):
            return importlib.import_module(name)
    raise ImportError("this conversion needs Sage, which this Python cannot import")


def default_origin(ring: Ring, equation: Terms) -> Origin:
    """The number field, or the polynomial ring with the field's own names and modulus."""
    if not ring.p:
        f = sage().PolynomialRing(sage().QQ, ring.names)({k: c for (k,), c in equation.items()})
        return Origin(sage().NumberField(f, ring.names[0]), ring.names)
    constants = sage().GF(ring.p)
    if ring.modulus:
        modulus = sage().PolynomialRing(constants, ring.gen)(list(ring.modulus))
        constants = sage().GF(ring.p ** modulus.degree(), ring.gen, modulus=modulus)
    return Origin(sage().PolynomialRing(constants, ring.coordinates), ring.coordinates)


def _assembled(parent: Any, terms: Coefficients) -> Any:
    """A polynomial of F[x, y], F[x][y], F(x)[y] or their like."""
    if is_extension(parent):
        return parent(_assembled(parent.polynomial_ring(), terms))
    if not is_polynomial_ring(parent):
        return parent(_assembled(parent.one().numerator().parent(), terms))
    n, base = parent.ngens(), parent.base_ring()
    if not is_constant_ring(base):
        groups: dict[tuple[int, ...], Coefficients] = {}
        for exponents, c in terms.items():
            groups.setdefault(exponents[-n:], {})[exponents[:-n]] = c
        terms = {outer: _assembled(base, group) for outer, group in groups.items()}
    return parent(terms if n > 1 else {k: c for (k,), c in terms.items()})


class SageRing:
    """The user's ring. On a projective curve, functions are quotients of forms of equal degree."""

    def __init__(self, ring: Ring, chart: int, origin: Origin) -> None:
        self._own = ring
        self._parent, self._variables, _ = origin
        self.is_function_field = is_function_field(self._parent)
        self._is_number_field = is_number_field(self._parent)
        self._ring = self._parent.polynomial_ring() if self._is_number_field else self._parent
        self._all_variables = names = variables_of(self._ring)
        if self._is_number_field:
            self._variables = names
        # The coordinate of each of the ring's variables; a plane curve has none for its chart.
        order = [*self._variables, *(name for name in names if name not in self._variables)]
        self._roles = [order.index(name) for name in names]
        chart = len(self._variables) if len(order) > len(self._variables) else chart
        self._chart = self._roles.index(chart) if chart >= 0 else None
        self.constants = constants = constants_of(self._ring)
        self.constant = lru_cache(_CONSTANTS_KEPT)(
            lambda c: constants(constants.polynomial_ring()(list(c)) if len(c) > 1 else sum(c))
        )
        self._residue_fields: dict[tuple[int, Root], Any] = {}

    def takes(self, a: Any) -> bool:
        return bool(self._parent.has_coerce_map_from(a.parent()))

    def quotients(self, a: Any) -> list[Quotient]:
        """Anything that Sage coerces into the ring; or a numerator and a denominator of such."""
        if self.takes(a) or not hasattr(a, "denominator"):
            return [self._member(a)]
        numerator = a.numerator()
        if hasattr(numerator.base_ring(), "ring"):  # over F(x), with the denominators cleared
            numerator = numerator.change_ring(numerator.base_ring().ring())
        return [self._member(numerator), self._member(a.denominator())]

    def _member(self, a: Any) -> Quotient:
        a = self._parent.coerce(a)
        f = self._ring(a.list()) if self._is_number_field else a
        return quotient_of(f, self._own, self._variables)

    def own_constant(self, c: Any) -> Constant | None:
        """None unless it is an element of the user's F_q."""
        return constant_of(c, self._own) if self._own.p and c.parent() is self.constants else None

    def coordinates(self, point: Any) -> list[Any]:
        """Those of a point of a Sage curve, in the field's order."""
        named = dict(zip(self._all_variables, point, strict=True))
        return [named.pop(name) for name in self._variables] + list(named.values())

    def polynomial(self, quotient: Quotient) -> Any:
        """Neither reduced nor homogenised. At infinity its coefficients have a denominator."""
        if self.is_function_field:
            ring = sage().PolynomialRing(self.constants, self._variables)
            return SageRing(self._own, -1, Origin(ring, self._variables)).polynomial(quotient)
        return self._quotient(*map(self._coefficients, quotient))

    def element(self, quotient: Quotient) -> Any:
        parts = list(map(self._coefficients, quotient))
        if (i := self._chart) is not None:
            degree = max(sum(k) for part in parts for k in part)
            parts = [
                {(*k[:i], k[i] + degree - sum(k), *k[i + 1 :]): c for k, c in part.items()}
                for part in parts
            ]
        a = self._quotient(*parts)
        return self._parent(a) if self._is_number_field else a

    def _coefficients(self, terms: Terms) -> Coefficients:
        constants, roles = self._own.gather(terms), self._roles
        if roles != list(range(len(self._variables))):
            constants = {tuple([(*k, 0)[i] for i in roles]): c for k, c in constants.items()}
        return {k: self.constant(c) for k, c in constants.items()}

    def _quotient(self, *parts: Coefficients) -> Any:
        numerator, denominator = (_assembled(self._ring, part) for part in parts)
        if self.is_function_field:
            return numerator if denominator.is_one() else numerator / denominator
        if denominator.is_constant() and denominator.constant_coefficient().is_unit():
            return numerator * self._ring.base_ring()(~denominator.constant_coefficient())
        # Sage cannot cancel over every finite field.
        fractions = self._ring.fraction_field()
        return fractions._element_class(fractions, numerator, denominator, reduce=False)

    def value(self, constants: Sequence[Constant], p: int, root: Root | None) -> Any:
        """An element of F_q, or of F_p in a number field, or of its extension by a root."""
        base = self.constants if self._own.p else sage().GF(p)
        if root is None:
            return base(self.constant(constants[0]))
        if (p, root) not in self._residue_fields:
            ring = sage().PolynomialRing(base, root.name)
            minimal = ring(list(map(self.constant, root.minimal)))
            self._residue_fields[p, root] = ring.quotient(minimal, root.name)
        field = self._residue_fields[p, root]
        return field(field.polynomial_ring()(list(map(self.constant, constants))))
