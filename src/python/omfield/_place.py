"""Places of a curve, and prime ideals of a number field."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal

from . import _native
from ._basis import Basis, choose
from ._divisor import Summand
from ._element import Element
from ._native import Handle
from ._pickles import Reduced, reduced
from ._terms import Constant
from ._value import Root, Series, Value

if TYPE_CHECKING:
    from ._field import Field

_METHODS = {"okutsu": 0, "quotients": 1, "simplified": 2}


class Place(Summand):
    """A place. On a curve it is also a divisor; but two places compare in the order of listing."""

    __slots__ = ("_handle",)

    def __init__(self, field: Field, handle: Handle) -> None:
        self._field = field
        self._handle = handle

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            """Makes the place's divisor on first use; after that it is a plain attribute."""
            if name != "_sum":
                raise AttributeError(f"'Place' object has no attribute {name!r}")
            self._sum = _native.divisor_from_places(self._field._ctx, (self._handle,), (1,))
            return self._sum

    @staticmethod
    def _restore(field: Field, text: str) -> Place:
        return field.place(text)

    def __reduce__(self) -> Reduced:
        return reduced(Place, self._field, str(self))

    @property
    def degree(self) -> int:
        """The degree of the residue field over F_q, or over F_p in a number field."""
        return _native.place_degree(self._field._ctx, self._handle)

    @property
    def ramification_index(self) -> int:
        """The index e over the prime below."""
        return _native.place_ramification_index(self._field._ctx, self._handle)

    @property
    def residue_degree(self) -> int:
        """The degree f over the prime below."""
        return _native.place_residue_degree(self._field._ctx, self._handle)

    @property
    def residue_field(self) -> tuple[str, str] | None:
        """Above degree 1: the name of the root in which values are written, and its polynomial."""
        root = _native.place_residue_field(self._field._ctx, self._handle)
        return None if root[0] is None else root

    @property
    def centre(self) -> tuple[Value, ...]:
        """The homogeneous coordinates of its point. An affine curve's chart is the last one."""
        return self._values(_native.place_centre(self._field._ctx, self._handle))

    @property
    def uniformizer(self) -> Element:
        """An element of valuation 1."""
        return Element(self._field, _native.place_uniformizer(self._field._ctx, self._handle))

    @property
    def generators(self) -> tuple[Element, Element]:
        """Two generators of the ideal: the prime below (1/x at infinity), and an integral one."""
        prime, second = _native.place_generators(self._field._ctx, self._handle)
        return Element(self._field, prime), Element(self._field, second)

    def valuation(self, element: object) -> int:
        """The valuation of a nonzero element."""
        return _native.place_valuation(self._field._ctx, self._handle, self._field(element)._handle)

    def value(self, element: object) -> Value:
        """The residue of an element; a pole is refused."""
        a = self._field(element)._handle
        return self._values(_native.place_evaluate(self._field._ctx, self._handle, a))[0]

    def _values(self, rows: Iterable[tuple[Constant, ...]]) -> tuple[Value, ...]:
        field, root = self._field, None
        p = field._ring.p or sum(self.generators[0]._quotient()[0].values())
        if named := self.residue_field:
            root = Root(named[0], *_native.place_residue_modulus(field._ctx, self._handle))
        return tuple(Value(field, row, p, root) for row in rows)

    def expand(self, function: object, terms: int = 10) -> Series:
        """The first terms of the Laurent series of a nonzero function on a curve."""
        g = self._field(function)._handle
        coefficients, valuation = _native.place_series(self._field._ctx, self._handle, g, terms)
        return Series(self.uniformizer, valuation, self._values(coefficients))

    def gaps(self) -> list[int]:
        """The k > 0 with L(kP) = L((k - 1)P)."""
        return _native.place_gaps(self._field._ctx, self._handle)

    def geometric_gaps(self) -> list[int]:
        """The gaps at a point above the place, as Sage's `gaps()`. At degree 1 they are `gaps`."""
        return _native.place_geometric_gaps(self._field._ctx, self._handle)

    def semigroup_generators(self) -> list[int]:
        """The minimal generators of the Weierstrass semigroup."""
        return _native.place_semigroup(self._field._ctx, self._handle)

    def completion_basis(
        self, method: Literal["quotients", "okutsu", "simplified"] = "quotients"
    ) -> Basis:
        """A basis in standard form of the integers of the completion."""
        number = choose("method", method, _METHODS)
        handle = _native.completion_basis(self._field._ctx, self._handle, number)
        return Basis._read(self._field, handle)

    def sage(self) -> Any:
        """The place of the user's function field."""
        return self._field._sage_field.write_place(self)

    def __repr__(self) -> str:
        return _native.place_text(self._field._ctx, self._handle)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Place):
            return self._handle.address == other._handle.address
        return NotImplemented

    def __hash__(self) -> int:
        return hash(self._handle.address)

    def _dominates(self, sign: int, other: object, *, strictly: bool) -> bool:
        if not isinstance(other, Place):
            return super()._dominates(sign, other, strictly=strictly)
        return (
            sign * _native.place_compare(self._field._ctx, self._handle, other._handle) >= strictly
        )
