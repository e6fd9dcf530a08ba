"""Divisors, and the arithmetic that places share with them."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from . import _native
from ._element import Element
from ._latex import Formula
from ._native import Handle
from ._pickles import Reduced, reduced

if TYPE_CHECKING:
    from ._curve import Curve
    from ._field import Field
    from ._place import Place


def is_zero(thing: object) -> bool:
    """Whether this is the integer 0, which stands for the zero divisor."""
    return hasattr(thing, "__index__") and bool(thing == 0)


class Summand(Formula):
    """A divisor, or a place in the role of one."""

    __slots__ = ("_field", "_sum")
    _field: Field
    _sum: Handle  # the library's divisor

    @property
    def field(self) -> Field:
        """The curve or number field."""
        return self._field

    def _combine(self, s: int, t: int, other: object) -> Divisor:
        """s * self + t * other."""
        if not isinstance(other, Summand):
            if not is_zero(other):
                return NotImplemented  # type: ignore[no-any-return]
            t, other = 0, self
        field = self._field
        return Divisor(field, _native.divisor_combine(field._ctx, s, self._sum, t, other._sum))

    def __add__(self, other: Summand | int) -> Divisor:
        return self._combine(1, 1, other)

    def __sub__(self, other: Summand | int) -> Divisor:
        return self._combine(1, -1, other)

    def __rsub__(self, other: int) -> Divisor:
        return self._combine(-1, 1, other)

    def __mul__(self, factor: int) -> Divisor:
        return self._combine(factor, 0, self) if hasattr(factor, "__index__") else NotImplemented

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Divisor:
        return self._combine(-1, 0, self)

    def __pos__(self) -> Divisor:
        return self._combine(1, 0, self)

    def _dominates(self, sign: int, other: object, *, strictly: bool) -> bool:
        """Whether sign * (self - other) is effective."""
        difference = self._combine(sign, -sign, other)
        if difference is NotImplemented:
            return NotImplemented  # type: ignore[no-any-return]
        return difference.degree >= strictly and all(m > 0 for m in difference._support()[1])

    def __ge__(self, other: Summand | int) -> bool:
        return self._dominates(1, other, strictly=False)

    def __gt__(self, other: Summand | int) -> bool:
        return self._dominates(1, other, strictly=True)

    def __le__(self, other: Summand | int) -> bool:
        return self._dominates(-1, other, strictly=False)

    def __lt__(self, other: Summand | int) -> bool:
        return self._dominates(-1, other, strictly=True)


class Divisor(Summand):
    """An immutable divisor on a curve. Comparisons are place by place: `D >= 0` is effectivity."""

    __slots__ = ()

    def __init__(self, field: Field, handle: Handle) -> None:
        self._field = field
        self._sum = handle

    @staticmethod
    def _restore(curve: Curve, text: str) -> Divisor:
        return curve.divisor(text)

    def __reduce__(self) -> Reduced:
        return reduced(Divisor, self._field, str(self))

    @property
    def degree(self) -> int:
        """The degree over F_q."""
        return _native.divisor_degree(self._field._ctx, self._sum)

    def _support(self) -> tuple[list[Handle], list[int]]:
        return _native.divisor_support(self._field._ctx, self._sum)

    @property
    def support(self) -> dict[Place, int]:
        """The places in order, with their nonzero multiplicities."""
        return {self._field._place(place): m for place, m in zip(*self._support(), strict=True)}

    def multiplicity(self, place: Place | object) -> int:
        """The coefficient of a place."""
        return self.support.get(self._field.place(place), 0)

    def gcd(self, other: Summand | int) -> Divisor:
        """The lesser multiplicity at each place."""
        other = 0 * self + other
        return Divisor(self._field, _native.divisor_gcd(self._field._ctx, self._sum, other._sum))

    def lcm(self, other: Summand | int) -> Divisor:
        """The greater multiplicity at each place."""
        other = 0 * self + other
        return Divisor(self._field, _native.divisor_lcm(self._field._ctx, self._sum, other._sum))

    def positive_part(self) -> Divisor:
        """The places of positive multiplicity."""
        return self.lcm(0)

    def negative_part(self) -> Divisor:
        """The effective divisor that is taken from the positive part."""
        return -self.gcd(0)

    def equivalence(self, other: Summand | int = 0) -> Element | None:
        """A function whose divisor is `self - other`, or None if there is none."""
        ctx, difference = self._field._ctx, self - other
        witness = _native.divisor_equivalence(ctx, difference._sum, (0 * self)._sum)
        return None if witness is None else Element(self._field, witness)

    def sage(self) -> Any:
        """The divisor of the user's function field."""
        return self._field._sage_field.write_divisor(self.support)

    def __repr__(self) -> str:
        return _native.divisor_text(self._field._ctx, self._sum)

    def __bool__(self) -> bool:
        return self.degree != 0 or bool(self._support()[0])

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Summand):
            return self._field == other._field and not self - other
        return not self if is_zero(other) else NotImplemented

    def __hash__(self) -> int:
        """Agrees with the hashes of 0 and of a place, to which a divisor can be equal."""
        places, multiplicities = self._support()
        if multiplicities in ([], [1]):
            return hash(places[0].address) if places else 0
        return hash((*(place.address for place in places), *multiplicities))
