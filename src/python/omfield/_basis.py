"""Bases, and the orders that they span."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal

from . import _native
from ._element import Element
from ._errors import RefusedError
from ._latex import Formula
from ._native import Handle
from ._pickles import Reduced, reduced
from ._polynomial import Polynomial

if TYPE_CHECKING:
    from ._field import Field

Form = Literal["hermite", "reduced"]
FORMS = {"hermite": 0, "reduced": 1}


def choose(what: str, name: str, choices: Mapping[str, int]) -> int:
    """The library's number for a named choice."""
    if name not in choices:
        raise RefusedError(f"the {what} must be one of {', '.join(choices)}, not {name!r}")
    return choices[name]


class Basis(Formula, tuple[Element, ...]):
    """A tuple of elements. If it is reduced, `values` has the value w of each."""

    values: tuple[Fraction, ...] | None = None

    @classmethod
    def _read(cls, field: Field, handle: Handle) -> Basis:
        ctx = field._ctx
        indices = range(_native.basis_length(ctx, handle))
        basis = cls(Element(field, _native.basis_element(ctx, handle, i)) for i in indices)
        if _native.basis_value(ctx, handle, 0)[0]:
            basis.values = tuple(
                Fraction(*_native.basis_value(ctx, handle, i)[1:]) for i in indices
            )
        return basis

    @classmethod
    def _restore(cls, elements: tuple[Element, ...], values: tuple[Fraction, ...] | None) -> Basis:
        basis = cls(elements)
        basis.values = values
        return basis

    def __reduce__(self) -> Reduced:
        return reduced(Basis, tuple(self), self.values)

    def _latex_(self) -> str:
        return r"\left(" + r",\; ".join(element._latex_() for element in self) + r"\right)"

    def sage(self) -> list[Any]:
        """The elements in the user's ring, or in its field of fractions."""
        return [element.sage() for element in self]


@dataclass(frozen=True)
class Order:
    """An order over Z or F_q[x]. `index` is None if the equation is not monic.

    `only_known_maximal_at` is None for the maximal order, and else lists the primes asked for.
    """

    basis: Basis
    discriminant: int | Polynomial | None
    index: int | Polynomial | None
    only_known_maximal_at: tuple[str, ...] | None

    @classmethod
    def _read(cls, field: Field, handle: Handle, primes: tuple[str, ...] | None) -> Order:
        def invariant(found: Handle | None) -> int | Polynomial | None:
            if found is None:
                return None
            a = Element(field, found)
            if field._ring.p:
                return Polynomial._make(field, str(a), a._quotient)
            return sum(a._quotient()[0].values())

        discriminant = invariant(_native.basis_discriminant(field._ctx, handle))
        index = invariant(_native.basis_index(field._ctx, handle))
        return cls(Basis._read(field, handle), discriminant, index, primes)

    def _repr_latex_(self) -> str | None:
        return self.basis._repr_latex_() if self.only_known_maximal_at is None else None
