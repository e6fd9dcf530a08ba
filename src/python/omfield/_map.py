"""Maps between curves, and groups of automorphisms."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from operator import index
from typing import TYPE_CHECKING, Literal, overload

from . import _native
from ._basis import Basis
from ._classes import DivisorClass
from ._differential import Differential
from ._divisor import Divisor, Summand
from ._element import Element
from ._errors import RefusedError
from ._latex import Formula
from ._native import Handle
from ._pickles import Reduced, reduced
from ._place import Place
from ._sage_field import is_sage_differential, is_sage_divisor, is_sage_place
from ._sage_input import is_sage

if TYPE_CHECKING:
    from ._curve import Curve

ModelKind = Literal["canonical", "hyperelliptic", "weierstrass", "rational"]
MODEL_KINDS = {"canonical": 0, "hyperelliptic": 1, "weierstrass": 2, "rational": 3}


def joint_context(owner: Curve, *others: Curve) -> Handle:
    """For a call on several curves whose results lie on the first. Locks go in one fixed order."""
    cores = sorted({curve._ctx.core for curve in (owner, *others)}, key=id)
    return owner._context(owner._ctx.core, *cores)


class Map(Formula):
    """An immutable map between curves, which is not constant. `f * g` applies g first."""

    def __init__(self, source: Curve, target: Curve, handle: Handle) -> None:
        self._source = source
        self._target = target
        self._handle = handle

    @classmethod
    def _make(cls, source: Curve, target: Curve, images: str | Iterable[object]) -> Map:
        ctx = joint_context(source, target)
        if isinstance(images, str):
            return cls(source, target, _native.map_parse(ctx, target._ctx, images))
        handles = tuple(source(image)._handle for image in images)
        return cls(source, target, _native.map_from_elements(ctx, target._ctx, handles))

    _restore = _make

    def __reduce__(self) -> Reduced:
        return reduced(Map, self._source, self._target, str(self))

    @property
    def _forth(self) -> Handle:
        return joint_context(self._target, self._source)

    @property
    def _back(self) -> Handle:
        return joint_context(self._source, self._target)

    @property
    def source(self) -> Curve:
        """The curve that the map starts from."""
        return self._source

    @property
    def target(self) -> Curve:
        """The curve that it goes to."""
        return self._target

    @cached_property
    def images(self) -> Basis:
        """The pullbacks of the target's `variables`."""
        return Basis._read(self._source, _native.map_images(self._source._ctx, self._handle))

    @property
    def degree(self) -> int:
        """The degree of the extension of function fields."""
        return _native.map_degree(self._source._ctx, self._handle)

    @property
    def is_separable(self) -> bool:
        """Whether that extension is separable."""
        return bool(_native.map_is_separable(self._back, self._handle))

    def ramification(self) -> Divisor:
        """The different of a separable map, on the source."""
        return Divisor(self._source, _native.map_ramification(self._back, self._handle))

    def inverse(self) -> Map:
        """The inverse of a map of degree 1."""
        return Map(self._target, self._source, _native.map_inverse(self._forth, self._handle))

    def permutation(self, degree: int = 1) -> list[int]:
        """For an automorphism: the images of the places of a degree, numbered from 1."""
        return [i + 1 for i in _native.map_permutation(self._back, self._handle, degree)]

    def __call__(self, place: object) -> Place:
        """The image of a place."""
        handle = self._source.place(place)._handle
        return Place(self._target, _native.map_place(self._forth, self._handle, handle))

    def _transfer(self, thing: object, *, pulling: bool) -> Element | Divisor | DivisorClass:
        curve, ctx = (self._source, self._back) if pulling else (self._target, self._forth)
        if is_sage(thing):
            home = self._target if pulling else self._source
            is_divisor = is_sage_place(thing) or is_sage_divisor(thing)
            thing = home.divisor(thing) if is_divisor else home(thing)
        if isinstance(thing, Element):
            move = _native.map_pullback_element if pulling else _native.map_pushforward_element
            return Element(curve, move(ctx, self._handle, thing._handle))
        if isinstance(thing, Summand):
            move = _native.map_pullback_divisor if pulling else _native.map_pushforward_divisor
            return Divisor(curve, move(ctx, self._handle, thing._sum))
        if isinstance(thing, DivisorClass):
            move = _native.map_pullback_class if pulling else _native.map_pushforward_class
            return DivisorClass(curve, move(ctx, self._handle, thing._handle))
        raise TypeError(
            f"expected an Element, Place, Divisor or DivisorClass, not {type(thing).__name__}"
        )

    @overload
    def pullback(self, thing: Element) -> Element: ...
    @overload
    def pullback(self, thing: Summand) -> Divisor: ...
    @overload
    def pullback(self, thing: DivisorClass) -> DivisorClass: ...
    @overload
    def pullback(self, thing: Differential) -> Differential: ...
    def pullback(self, thing: object) -> Element | Divisor | DivisorClass | Differential:
        """Of a function, place, divisor, class or differential on the target."""
        if isinstance(thing, Differential) or is_sage_differential(thing):
            g, v = (
                self._target.differential(thing).coefficient,
                Differential._variable(self._target),
            )
            return self._source.differential(self.pullback(v)) * self.pullback(g)
        return self._transfer(thing, pulling=True)

    @overload
    def pushforward(self, thing: Element) -> Element: ...
    @overload
    def pushforward(self, thing: Summand) -> Divisor: ...
    @overload
    def pushforward(self, thing: DivisorClass) -> DivisorClass: ...
    def pushforward(self, thing: object) -> Element | Divisor | DivisorClass:
        """The norm of a function, place, divisor or class on the source."""
        return self._transfer(thing, pulling=False)

    def __mul__(self, inner: Map) -> Map:
        if not isinstance(inner, Map):
            return NotImplemented
        ctx = joint_context(inner._source, inner._target, self._source, self._target)
        handle = _native.map_compose(ctx, self._handle, inner._handle)
        return Map(inner._source, self._target, handle)

    def __pow__(self, exponent: int) -> Map:
        k = index(exponent)
        if k < 0:
            return self.inverse() ** -k
        if self._source != self._target:
            raise RefusedError("only a map from a curve to itself has powers")
        power = Map._make(self._source, self._source, self._source.variables)
        for bit in f"{k:b}":
            power = power * power * self if bit == "1" else power * power
        return power

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Map):
            return NotImplemented
        same_curves = (self._source, self._target) == (other._source, other._target)
        return same_curves and self.images == other.images

    def __hash__(self) -> int:
        return hash((self._target, *self.images))

    def __repr__(self) -> str:
        return _native.map_text(self._back, self._handle)

    def _latex_(self) -> str:
        return self.images._latex_()


@dataclass(frozen=True)
class AutomorphismGroup:
    """The automorphisms of a curve's function field over F_q."""

    order: int
    generators: tuple[Map, ...]

    def permutations(self, degree: int = 1) -> list[list[int]]:
        """The generators on the places of a degree, for PermutationGroup or GAP's PermList."""
        return [generator.permutation(degree) for generator in self.generators]
