"""Carries elements between a field and its ring in Sage, which is imported on first use."""

import importlib
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from typing import Any

from . import _printed
from ._cores import Definition
from ._sage_input import (
    Origin,
    constants_of,
    is_number_field,
    is_polynomial_ring,
    variables_of,
    write,
)


@cache
def sage() -> Any:
    """All of Sage, or the part of a modular passagemath that has curves."""
    for name in "sage.all", "sage.all__sagemath_schemes":
        with suppress(ModuleNotFoundError):
            return importlib.import_module(name)
    raise ImportError("this conversion needs Sage, which this Python cannot import")


def _univariate(text: str, name: str, constants: Any) -> Any:
    coefficients = {powers.get(name, 0): c for c, powers in _printed.terms(text)}
    return sage().PolynomialRing(constants, name)(coefficients)


def _default_origin(d: Definition) -> Origin:
    """The number field, or the polynomial ring with the field's own names and modulus."""
    if not d.q:
        f = _univariate(d.equation, d.generator, sage().QQ)
        return Origin(sage().NumberField(f, d.generator), d.variables)
    q = sage().ZZ(d.q)
    constants = sage().GF(q.perfect_power()[0])
    if d.gen:
        constants = sage().GF(q, d.gen, modulus=_univariate(d.modulus, d.gen, constants))
    return Origin(sage().PolynomialRing(constants, d.variables), d.variables)


class SageRing:
    """The user's ring. With three variables, functions are quotients of forms of equal degree."""

    def __init__(self, definition: Definition, origin: Origin | None) -> None:
        self._definition = definition
        self._parent, self._variables = origin or _default_origin(definition)
        self._is_number_field = is_number_field(self._parent)
        self._ring = self._parent.polynomial_ring() if self._is_number_field else self._parent
        self._all_variables = variables_of(self._ring)
        if self._is_number_field:
            self._variables = self._all_variables
        self.constants = constants_of(self._ring)

    def text(self, a: Any) -> str:
        """The text of anything that Sage coerces into the ring, or of a quotient of such."""
        if self._parent.has_coerce_map_from(a.parent()) or not hasattr(a, "denominator"):
            return self._member_text(a)
        numerator = a.numerator()
        if hasattr(numerator.base_ring(), "ring"):  # over F(x), with the denominators cleared
            numerator = numerator.change_ring(numerator.base_ring().ring())
        return f"({self._member_text(numerator)})/({self._member_text(a.denominator())})"

    def _member_text(self, a: Any) -> str:
        a = self._parent.coerce(a)
        names = dict(zip(self._variables, self._definition.variables, strict=True))
        return write(
            self._ring(a.list()) if self._is_number_field else a, names, self._definition.gen
        )

    def coordinates(self, point: Any) -> list[Any]:
        """Those of a point of a Sage curve, with the base variable and the generator first."""
        named = dict(zip(self._all_variables, point, strict=True))
        return [named.pop(name) for name in self._variables] + list(named.values())

    def polynomial(self, text: str) -> Any:
        """Neither reduced nor homogenised. At infinity its coefficients have a denominator."""
        return self._quotient(*map(self._expanded, _printed.quotient(text)))

    def element(self, text: str) -> Any:
        parts = list(map(self._expanded, _printed.quotient(text)))
        a = self._quotient(*(self._homogeneous(*parts) if len(self._all_variables) == 3 else parts))
        return self._parent(a) if self._is_number_field else a

    def _expanded(self, text: str) -> Any:
        terms = self._terms(text, self._definition.variables)
        if len(self._variables) == 1:
            return self._ring({k: c for (k,), c in terms.items()})
        if self._ring.ngens() == 1:
            return self._nested(terms)
        return self._ring({self._positioned(exponents): c for exponents, c in terms.items()})

    def _quotient(self, numerator: Any, denominator: Any) -> Any:
        if denominator.is_constant() and denominator.constant_coefficient().is_unit():
            return numerator * self._ring.base_ring()(~denominator.constant_coefficient())
        # Sage cannot cancel over every finite field.
        fractions = self._ring.fraction_field()
        return fractions._element_class(fractions, numerator, denominator, reduce=False)

    def value_ring(self, characteristic: int | None, residue_field: tuple[str, str] | None) -> Any:
        """The constants, or F_p in a number field; extended by a root of (name, polynomial)."""
        constants = self.constants if characteristic is None else sage().GF(characteristic)
        if residue_field is None:
            return constants
        name, minimal = residue_field
        ring = sage().PolynomialRing(constants, name)
        return ring.quotient(self._in_one_variable(minimal, ring), name)

    def value(self, text: str, ring: Any, name: str | None) -> Any:
        """An element of a `value_ring`, whose root has this name."""
        if name is None:
            return ring(self._terms(text, ())[()])
        return ring(self._in_one_variable(text, ring.polynomial_ring()))

    def _in_one_variable(self, text: str, ring: Any) -> Any:
        return ring({k: c for (k,), c in self._terms(text, ring.variable_names()).items()})

    def _terms(self, text: str, names: Sequence[str]) -> dict[tuple[int, ...], Any]:
        terms: dict[tuple[int, ...], Any] = {}
        gen, zero = self.constants.gen(), self.constants.zero()
        for coefficient, powers in _printed.terms(text):
            exponents = tuple(powers.get(name, 0) for name in names)
            term = self.constants(coefficient) * gen ** powers.get(self._definition.gen, 0)
            terms[exponents] = terms.get(exponents, zero) + term
        return terms

    def _positioned(self, exponents: tuple[int, ...]) -> tuple[int, ...]:
        named = dict(zip(self._variables, exponents, strict=True))
        return tuple(named.get(name, 0) for name in self._all_variables)

    def _nested(self, terms: dict[tuple[int, ...], Any]) -> Any:
        """An element of F[x][y] or F(x)[y]."""
        rows: dict[int, dict[int, Any]] = {}
        for exponents, c in terms.items():
            i, j = self._positioned(exponents)
            rows.setdefault(j, {})[i] = c
        inner = self._ring.base_ring()
        if not is_polynomial_ring(inner):
            inner = inner.one().numerator().parent()
        return self._ring({j: self._ring.base_ring()(inner(row)) for j, row in rows.items()})

    def _homogeneous(self, *polynomials: Any) -> list[Any]:
        (name,) = set(self._all_variables) - set(self._variables)
        z = self._ring.gen(self._all_variables.index(name))
        degree = max(f.degree() for f in polynomials)
        return [f and f.homogenize(z) * z ** (degree - f.degree()) for f in polynomials]
