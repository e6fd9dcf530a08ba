"""Differentials, the Cartier operator and Weierstrass points."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, overload

from . import _latex, _native
from ._divisor import Divisor, is_zero
from ._element import Element
from ._native import Handle
from ._pickles import Reduced, reduced
from ._value import Value

if TYPE_CHECKING:
    from ._field import Field
    from ._place import Place


class Differential(_latex.Formula):
    """An immutable differential g dv, where v is the variable that `Curve.differentials` names."""

    __slots__ = ("_field", "_handle")

    def __init__(self, field: Field, handle: Handle) -> None:
        self._field = field
        self._handle = handle

    @staticmethod
    def _times_dv(g: Element) -> Differential:
        field = g._field
        return Differential(field, _native.differential_from_coefficient(field._ctx, g._handle))

    @staticmethod
    def _variable(field: Field) -> Element:
        return field(str(Differential._times_dv(field(1))).removeprefix("d"))

    @staticmethod
    def _from_sage(field: Field, theirs: object) -> Differential:
        v = Differential._variable(field)
        return Differential._times_dv(field._sage_field.read_coefficient(theirs, v))

    @staticmethod
    def _restore(field: Field, coefficient: str) -> Differential:
        return Differential._times_dv(field(coefficient))

    def __reduce__(self) -> Reduced:
        return reduced(Differential, self._field, str(self.coefficient))

    @property
    def field(self) -> Field:
        """The curve."""
        return self._field

    @property
    def coefficient(self) -> Element:
        """The function g."""
        field = self._field
        return Element(field, _native.differential_coefficient(field._ctx, self._handle))

    def divisor(self) -> Divisor:
        """The divisor of a nonzero differential."""
        return Divisor(self._field, _native.differential_divisor(self._field._ctx, self._handle))

    def valuation(self, place: Place | object) -> int:
        """The valuation of a nonzero differential."""
        at = self._field.place(place)
        return _native.differential_valuation(self._field._ctx, self._handle, at._handle)

    def _residue(self, place: Place | object) -> tuple[Value, ...]:
        at = self._field.place(place)
        return at._values(_native.differential_residue(self._field._ctx, self._handle, at._handle))

    def residue(self, place: Place | object) -> Value:
        """The residue, in the residue field of the place."""
        return self._residue(place)[0]

    def residue_trace(self, place: Place | object) -> Value:
        """The trace of the residue to F_q. These sum to 0 over all places."""
        trace = self._residue(place)[1]
        return Value(self._field, trace._constants, trace._p, None)

    def cartier(self) -> Differential:
        """The image under the Cartier operator."""
        field = self._field
        return Differential(field, _native.differential_cartier(field._ctx, self._handle))

    def sage(self) -> Any:
        """The differential of the user's function field."""
        v = self._variable(self._field)
        return self._field._sage_field.write_differential(self.coefficient, v)

    def __repr__(self) -> str:
        return _native.differential_text(self._field._ctx, self._handle)

    def _latex_(self) -> str:
        variable = self._variable(self._field)._latex_()
        return rf"\left({self.coefficient._latex_()}\right) d{variable}"

    def __bool__(self) -> bool:
        return bool(self.coefficient)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Differential):
            return self._field == other._field and self.coefficient == other.coefficient
        return not self if is_zero(other) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.coefficient)

    def __add__(self, other: Differential | int) -> Differential:
        if isinstance(other, Differential):
            return self._times_dv(self.coefficient + other.coefficient)
        return self if is_zero(other) else NotImplemented

    __radd__ = __add__

    def __sub__(self, other: Differential | int) -> Differential:
        if isinstance(other, Differential):
            return self._times_dv(self.coefficient - other.coefficient)
        return self if is_zero(other) else NotImplemented

    def __rsub__(self, other: int) -> Differential:
        return -self if is_zero(other) else NotImplemented

    def __neg__(self) -> Differential:
        return self._times_dv(-self.coefficient)

    def __pos__(self) -> Differential:
        return self

    def __mul__(self, function: object) -> Differential:
        product = self.coefficient.__mul__(function)
        return NotImplemented if product is NotImplemented else self._times_dv(product)

    __rmul__ = __mul__

    @overload
    def __truediv__(self, other: Differential) -> Element: ...  # type: ignore[overload-overlap]
    @overload
    def __truediv__(self, other: object) -> Differential: ...
    def __truediv__(self, other: object) -> Element | Differential:
        if isinstance(other, Differential):
            return self.coefficient / other.coefficient
        quotient = self.coefficient.__truediv__(other)
        return NotImplemented if quotient is NotImplemented else self._times_dv(quotient)


@dataclass(frozen=True)
class CartierOperator:
    """Row i of the matrix is the image of differential i of `differential_space()`, in that basis.

    The operator takes p-th roots of constants, so over F_q its square is not the matrix's.
    """

    matrix: tuple[tuple[Value, ...], ...]
    p_rank: int
    a_number: int


@dataclass(frozen=True)
class WeierstrassPoints:
    """The orders of the canonical system, and its ramification divisor."""

    orders: tuple[int, ...]
    divisor: Divisor
