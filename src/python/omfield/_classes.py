"""Divisor classes, and finite groups of them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cached_property
from math import prod
from operator import index
from typing import TYPE_CHECKING, SupportsIndex

from . import _native
from ._divisor import Divisor, Summand, is_zero
from ._element import Element
from ._errors import RefusedError
from ._latex import Formula
from ._native import Handle
from ._pickles import Reduced, reduced

if TYPE_CHECKING:
    from ._curve import Curve


class DivisorClass(Formula):
    """An immutable class of divisors, of any degree. It prints as its reduced divisor."""

    __slots__ = ("_curve", "_handle")

    def __init__(self, curve: Curve, handle: Handle) -> None:
        self._curve = curve
        self._handle = handle

    @staticmethod
    def _restore(curve: Curve, text: str) -> DivisorClass:
        return curve.divisor_class(text)

    def __reduce__(self) -> Reduced:
        return reduced(DivisorClass, self._curve, str(self))

    @property
    def field(self) -> Curve:
        """The curve."""
        return self._curve

    @property
    def degree(self) -> int:
        """The degree over F_q."""
        return _native.class_degree(self._curve._ctx, self._handle)

    def reduce(self, base: object = None) -> Divisor:
        """The divisor E + m*base of the class, with E effective and m as great as can be."""
        places = () if base is None else (self._curve.place(base)._handle,)
        return Divisor(self._curve, _native.class_reduce(self._curve._ctx, self._handle, places))

    def order(self) -> int:
        """The order of a class of degree 0."""
        return _native.class_order(self._curve._ctx, self._handle)

    def _operand(self, other: object) -> Handle | None:
        """A divisor, a place and 0 stand for their classes."""
        if isinstance(other, DivisorClass):
            return other._handle
        if isinstance(other, Summand) or is_zero(other):
            return read_class(self._curve, other)._handle
        return None

    def __add__(self, other: DivisorClass | Summand | int) -> DivisorClass:
        if (b := self._operand(other)) is None:
            return NotImplemented
        return DivisorClass(self._curve, _native.class_add(self._curve._ctx, self._handle, b))

    def __sub__(self, other: DivisorClass | Summand | int) -> DivisorClass:
        if (b := self._operand(other)) is None:
            return NotImplemented
        return DivisorClass(self._curve, _native.class_sub(self._curve._ctx, self._handle, b))

    def __rsub__(self, other: Summand | int) -> DivisorClass:
        return (-self).__add__(other)

    def __mul__(self, factor: SupportsIndex) -> DivisorClass:
        if not hasattr(factor, "__index__"):
            return NotImplemented
        handle = _native.class_multiple(self._curve._ctx, int(index(factor)), self._handle)
        return DivisorClass(self._curve, handle)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> DivisorClass:
        return -1 * self

    def __pos__(self) -> DivisorClass:
        return self

    def __bool__(self) -> bool:
        return not _native.class_is_zero(self._curve._ctx, self._handle)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, DivisorClass):
            return not self if is_zero(other) else NotImplemented
        return self._curve == other._curve and bool(
            _native.class_equal(self._curve._ctx, self._handle, other._handle)
        )

    def __hash__(self) -> int:
        return _native.class_hash(self._curve._ctx, self._handle) if self else 0

    def __repr__(self) -> str:
        return _native.class_text(self._curve._ctx, self._handle)


class ClassGroup:
    """A group of classes of degree 0, as the product of the cyclic groups of its generators."""

    def __init__(self, curve: Curve, span: tuple[DivisorClass, ...] | None) -> None:
        self._curve = curve
        self._span = span
        if span is None:
            self._handle = _native.curve_class_group(curve._ctx)
        else:
            self._handle = _native.curve_class_subgroup(curve._ctx, tuple(a._handle for a in span))

    @classmethod
    def _restore(
        cls,
        curve: Curve,
        span: tuple[DivisorClass, ...] | None,
        generators: tuple[DivisorClass, ...],
    ) -> ClassGroup:
        """The group is found again. Coordinates keep their meaning, or there is no group."""
        group = cls(curve, span)
        if group.generators != generators:
            raise RefusedError("the stored group has other generators under the present limits")
        return group

    def __reduce__(self) -> Reduced:
        return reduced(ClassGroup, self._curve, self._span, self.generators)

    @cached_property
    def invariants(self) -> tuple[int, ...]:
        """The orders of the generators: each divides the next, and none is 1."""
        return _native.class_group_invariants(self._curve._ctx, self._handle)

    @cached_property
    def generators(self) -> tuple[DivisorClass, ...]:
        """One class for each invariant."""
        ctx, indices = self._curve._ctx, range(len(self.invariants))
        handles = (_native.class_group_generator(ctx, self._handle, i) for i in indices)
        return tuple(DivisorClass(self._curve, handle) for handle in handles)

    @property
    def order(self) -> int:
        """The number of classes in the group."""
        return prod(self.invariants)

    def _locate(self, a: object, *, with_coordinates: bool) -> tuple[int, tuple[int, ...]]:
        handle = read_class(self._curve, a)._handle
        return _native.class_group_contains(
            self._curve._ctx, self._handle, handle, with_coordinates
        )

    def __contains__(self, a: object) -> bool:
        return bool(self._locate(a, with_coordinates=False)[0])

    def coordinates(self, a: object) -> tuple[int, ...]:
        """The least multiples of the generators that sum to a class or divisor of the group."""
        inside, coordinates = self._locate(a, with_coordinates=True)
        if not inside:
            raise RefusedError("the class lies outside the subgroup")
        return coordinates

    def __call__(self, coordinates: Iterable[SupportsIndex]) -> DivisorClass:
        """The class that has these coordinates."""
        multiples = tuple(coordinates)
        if len(multiples) != len(self.invariants):
            raise RefusedError(f"expected {len(self.invariants)} coordinates, not {len(multiples)}")
        terms = (a * k for a, k in zip(self.generators, multiples, strict=True))
        return sum(terms, read_class(self._curve, 0))

    def __repr__(self) -> str:
        return " x ".join(f"Z/{n}" for n in self.invariants) or "0"


def read_class(curve: Curve, divisor: object) -> DivisorClass:
    if isinstance(divisor, DivisorClass):
        if divisor._curve != curve:
            raise RefusedError("the arguments belong to different fields")
        return divisor
    if isinstance(divisor, str):
        return DivisorClass(curve, _native.class_parse(curve._ctx, divisor))
    if isinstance(divisor, Mapping):
        terms = (read_class(curve, curve.place(place)) * m for place, m in divisor.items())
        return sum(terms, read_class(curve, 0))
    return DivisorClass(curve, _native.class_from_divisor(curve._ctx, curve.divisor(divisor)._sum))


def read_witness(curve: Curve, divisor: object) -> list[tuple[Element, int]] | None:
    ctx = curve._ctx
    if isinstance(divisor, str):
        witness = _native.witness_parse(ctx, divisor, "0")
    else:
        terms = divisor if isinstance(divisor, Mapping) else curve.divisor(divisor).support
        places = tuple(curve.place(place)._handle for place in terms)
        multiplicities = tuple(int(index(m)) for m in terms.values())
        witness = _native.witness_from_places(ctx, places, multiplicities)
    if witness is None:
        return None
    indices = range(_native.witness_length(ctx, witness))
    factors = (_native.witness_factor(ctx, witness, i) for i in indices)
    return [(Element(curve, handle), exponent) for handle, exponent in factors]
