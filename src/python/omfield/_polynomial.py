"""Polynomials that are results to read or to take to Sage, and have no arithmetic here."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

from . import _stored
from ._latex import Formula, fraction
from ._pickles import Reduced, reduced
from ._sage_ring import sage
from ._terms import Quotient

if TYPE_CHECKING:
    from ._field import Field


class Polynomial(Formula, str):
    """The text of a polynomial in a field's variables, not reduced modulo the equation."""

    _field: Field
    _quotient: Callable[[], Quotient]
    _is_on_model: bool  # in the base variable and the generator, and not in the coordinates

    @classmethod
    def _make(
        cls, field: Field, text: str, quotient: Callable[[], Quotient], *, on_model: bool = False
    ) -> Polynomial:
        polynomial = cls(text)
        polynomial._field, polynomial._quotient, polynomial._is_on_model = field, quotient, on_model
        return polynomial

    @classmethod
    def _restore(cls, field: Field, text: str, on_model: bool = False) -> Polynomial:
        if on_model or not field._definition.coordinates:
            return cls._make(field, text, partial(_stored.polynomial, field, text), on_model=True)
        if text in field.equations:
            return field.equations[field.equations.index(text)]
        return cls._make(field, text, field(text)._quotient)

    def __reduce__(self) -> Reduced:
        apart = self._is_on_model and self._field._definition.coordinates
        return reduced(Polynomial, self._field, str(self), *([True] if apart else []))

    def __repr__(self) -> str:
        return str(self)

    def _latex_(self) -> str:
        return fraction(self)

    def sage(self) -> Any:
        """The polynomial in the user's ring, or else in one with the model's generator."""
        ring = self._field._sage_of_model if self._is_on_model else self._field._sage
        return ring.polynomial(self._quotient())


class LPolynomial(Formula, tuple[int, ...]):
    """The coefficients of the numerator L(T) of a zeta function, the constant term first."""

    __slots__ = ()

    def _latex_(self) -> str:
        powers = ["", " T", *(f" T^{{{k}}}" for k in range(2, len(self)))]
        terms = (
            f"{'-' if c < 0 else '+'} {'' if abs(c) == 1 and power else abs(c)}{power}"
            for c, power in zip(self, powers, strict=False)
            if c
        )
        return " ".join(terms).removeprefix("+ ")

    def sage(self) -> Any:
        """The polynomial in ZZ[T]."""
        return sage().PolynomialRing(sage().ZZ, "T")(list(self))
