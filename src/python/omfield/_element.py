"""Functions on a curve, and algebraic numbers."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from . import _latex, _native
from ._errors import RefusedError
from ._native import Handle
from ._pickles import Reduced, reduced
from ._terms import Quotient

if TYPE_CHECKING:
    from ._basis import Basis
    from ._divisor import Divisor
    from ._field import Field
    from ._place import Place
    from ._value import Value

_Operation = Callable[[Handle, Handle, Handle], Handle]


def _divide(ctx: Handle, a: Handle, b: Handle) -> Handle:
    if _native.element_is_zero(ctx, b):
        raise ZeroDivisionError("division by an element that is zero in the field")
    return _native.element_div(ctx, a, b)


class Element(_latex.Formula):
    """An immutable element of a field, made by calling the field: `C("y/x")`."""

    __slots__ = ("_field", "_handle", "_hash")

    def __init__(self, field: Field, handle: Handle) -> None:
        self._field = field
        self._handle = handle
        self._hash: int | None = None

    @staticmethod
    def _restore(field: Field, text: str) -> Element:
        return field(text)

    def __reduce__(self) -> Reduced:
        return reduced(Element, self._field, str(self))

    @property
    def field(self) -> Field:
        """The curve or number field."""
        return self._field

    def normal_form(self) -> Element:
        """The same element in lowest terms over Z or F_q[x]. Equal elements then print alike."""
        return Element(self._field, _native.element_normal_form(self._field._ctx, self._handle))

    def norm(self) -> Element:
        """The norm to F_q(x), or to Q."""
        return Element(self._field, _native.element_norm(self._field._ctx, self._handle))

    def trace(self) -> Element:
        """The trace to F_q(x), or to Q."""
        return Element(self._field, _native.element_trace(self._field._ctx, self._handle))

    def minimal_polynomial(self) -> Basis:
        """The coefficients of the monic polynomial over F_q(x) or Q, the constant term first."""
        return self._field._basis(
            _native.element_minimal_polynomial(self._field._ctx, self._handle)
        )

    def zeros(self) -> Divisor:
        """The positive part of the divisor of a nonzero function."""
        return self._field._divisor(_native.divisor_zeros(self._field._ctx, self._handle))

    def poles(self) -> Divisor:
        """Its negative part, as an effective divisor."""
        return self._field._divisor(_native.divisor_poles(self._field._ctx, self._handle))

    def degree(self) -> int:
        """The degree of its poles, which is 0 for a constant."""
        return self.poles().degree if self else 0

    def _quotient(self) -> Quotient:
        return _native.element_get_fmpz_mpoly(self._field._ctx, self._handle)

    def sage(self) -> Any:
        """The element in the user's function field or ring, or in its field of fractions."""
        ring = self._field._sage
        return ring.element((self.normal_form() if ring.is_function_field else self)._quotient())

    def __call__(self, place: Place | object) -> Value:
        """The value at a place; a pole is refused."""
        return self._field.place(place).value(self)

    def __repr__(self) -> str:
        return _native.element_text(self._field._ctx, self._handle)

    def _latex_(self) -> str:
        return _latex.fraction(str(self))

    def __bool__(self) -> bool:
        return not _native.element_is_zero(self._field._ctx, self._handle)

    def __eq__(self, other: object) -> bool:
        try:
            operand = self._operand(other)
        except RefusedError:
            return False
        return NotImplemented if operand is None else not self - operand

    def __hash__(self) -> int:
        if self._hash is None:
            normal = self.normal_form()
            text = str(normal)
            if any(name in text for name in self._field._ring.names):
                self._hash = hash(text)
            else:  # equal to a number
                self._hash = hash(Fraction(*(sum(part.values()) for part in normal._quotient())))
        return self._hash

    def _operand(self, other: object) -> Element | None:
        try:
            return None if isinstance(other, str) else self._field(other)
        except TypeError:
            return None

    def _apply(self, operation: _Operation, other: object, *, reflected: bool = False) -> Element:
        operand = self._operand(other)
        if operand is None:
            return NotImplemented  # type: ignore[no-any-return]
        a, b = (operand, self) if reflected else (self, operand)
        return Element(self._field, operation(self._field._ctx, a._handle, b._handle))

    def __add__(self, other: object) -> Element:
        return self._apply(_native.element_add, other)

    def __sub__(self, other: object) -> Element:
        return self._apply(_native.element_sub, other)

    def __rsub__(self, other: object) -> Element:
        return self._apply(_native.element_sub, other, reflected=True)

    def __mul__(self, other: object) -> Element:
        return self._apply(_native.element_mul, other)

    def __truediv__(self, other: object) -> Element:
        return self._apply(_divide, other)

    def __rtruediv__(self, other: object) -> Element:
        return self._apply(_divide, other, reflected=True)

    __radd__ = __add__
    __rmul__ = __mul__

    def __pow__(self, exponent: int) -> Element:
        if exponent < 0 and not self:
            raise ZeroDivisionError("a negative power of an element that is zero in the field")
        return Element(self._field, _native.element_pow(self._field._ctx, self._handle, exponent))

    def __neg__(self) -> Element:
        return 0 - self

    def __pos__(self) -> Element:
        return self
