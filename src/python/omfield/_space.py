"""Riemann-Roch spaces."""

from __future__ import annotations

from . import _native
from ._basis import Basis
from ._divisor import Divisor
from ._element import Element
from ._errors import RefusedError
from ._latex import Formula
from ._native import Handle
from ._pickles import Reduced, reduced
from ._value import Value


class RiemannRochSpace(Formula):
    """L(D) = {g : div(g) + D >= 0} over F_q. Nothing is computed until it is asked for."""

    __slots__ = ("_basis", "_dimension", "_divisor", "_handle")

    def __init__(self, divisor: Divisor) -> None:
        self._divisor = divisor
        self._dimension: int | None = None
        self._basis: Basis | None = None
        self._handle: Handle | None = None

    @classmethod
    def _restore(cls, divisor: Divisor) -> RiemannRochSpace:
        return cls(divisor)

    def __reduce__(self) -> Reduced:
        return reduced(RiemannRochSpace, self._divisor)

    @property
    def divisor(self) -> Divisor:
        """The divisor D."""
        return self._divisor

    @property
    def dimension(self) -> int:
        """The dimension, found without a basis."""
        if self._dimension is None:
            divisor = self._divisor
            self._dimension = _native.divisor_dimension(divisor._field._ctx, divisor._sum)
        return self._dimension

    def _elements(self) -> Handle:
        if self._handle is None:
            self._handle = _native.riemann_roch(self._divisor._field._ctx, self._divisor._sum)
        return self._handle

    @property
    def basis(self) -> Basis:
        """A basis. For a multiple of a rational place the pole orders are distinct and rising."""
        if self._basis is None:
            curve = self._divisor._field
            self._basis = Basis._read(curve, self._elements())
            self._dimension = len(self._basis)
        return self._basis

    @property
    def speciality(self) -> int:
        """The index of speciality, which is the dimension of L(K - D)."""
        return _native.divisor_speciality(self._divisor._field._ctx, self._divisor._sum)

    def coordinates(self, function: object) -> tuple[Value, ...]:
        """The coefficients in the basis of a function of the space."""
        curve, g = self._divisor._field, self._divisor._field(function)
        inside, rows = _native.basis_coordinates(curve._ctx, self._elements(), g._handle)
        if not inside:
            raise RefusedError("the function lies outside the space")
        return tuple(Value(curve, row, curve._ring.p, None) for row in rows)

    def compact_basis(self) -> list[tuple[Element, int]]:
        """At most n pairs (g, count) such that the x^j * g with j < count are a basis."""
        curve = self._divisor._field
        handle = _native.riemann_roch_compact(curve._ctx, self._divisor._sum)
        elements = Basis._read(curve, handle)
        return [(g, _native.basis_multiples(curve._ctx, handle, i)) for i, g in enumerate(elements)]

    def __contains__(self, function: object) -> bool:
        curve = self._divisor._field
        g = curve(function)
        return (
            not g
            or Divisor(curve, _native.divisor_principal(curve._ctx, g._handle)) >= -self._divisor
        )

    def __repr__(self) -> str:
        return f"L({self._divisor})"
