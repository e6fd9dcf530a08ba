"""What curves and number fields have in common."""

from __future__ import annotations

import os
import pickle
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import chain, count, takewhile
from operator import index
from pathlib import Path
from types import MappingProxyType
from typing import Any, SupportsIndex, TypeVar

from . import _cores, _native, _printed
from ._basis import FORMS, Form, Order, choose
from ._cores import Definition
from ._decomposition import Decomposition
from ._divisor import Summand
from ._element import Element
from ._errors import RefusedError
from ._latex import Formula
from ._native import Core, Handle
from ._pickles import Reduced, reduced
from ._place import Place
from ._polynomial import Polynomial
from ._sage_input import Origin, is_sage
from ._sage_ring import SageRing, sage
from ._value import Value

_F = TypeVar("_F", bound="Field")


def equation_bytes(equation: object) -> bytes:
    if isinstance(equation, os.PathLike):
        return Path(equation).read_bytes()
    if isinstance(equation, str | bytes):
        return equation.encode() if isinstance(equation, str) else equation
    raise TypeError(f"expected text, a path or a Sage object, not {type(equation).__name__}")


class Field(Formula):
    """The base of Curve and NumberField. Calling a field makes one of its elements."""

    _ctx: Handle
    _definition: Definition

    def __init__(self, limits: Mapping[str, int] | None, threads: int) -> None:
        self._limits = {name: index(value) for name, value in (limits or {}).items()}
        self._threads = index(threads)
        self._origin: bytes | None = None  # pickled, so that only a conversion imports Sage

    def _context(self, core: Core) -> Handle:
        ctx = core.new_context()
        _native.context_set_threads(ctx, self._threads)
        for name, value in self._limits.items():
            _native.context_set_limit(ctx, name, value)
        return ctx

    def _parse(self, text: bytes, options: Mapping[str, str], origin: Origin | None = None) -> None:
        ctx = self._context(Core())
        _native.field_parse(ctx, text, tuple(chain.from_iterable(options.items())))
        self._definition = Definition.of(ctx)
        self._ctx = self._context(_cores.share(self._definition, ctx.core))
        if origin is not None:
            self._origin = pickle.dumps(tuple(origin))
            self._sage = SageRing(self._definition, origin)

    @classmethod
    def _restore(
        cls: type[_F],
        printed: tuple[str, ...],
        limits: dict[str, int],
        threads: int,
        origin: bytes | None,
    ) -> _F:
        field = cls.__new__(cls)
        Field.__init__(field, limits, threads)
        field._definition, field._origin = Definition(*printed), origin
        if core := _cores.find(field._definition):
            field._ctx = field._context(core)
        else:
            field._parse(field._definition.equation.encode(), field._definition.options)
        _cores.keep(field._ctx.core)
        return field

    def __reduce__(self) -> Reduced:
        printed = tuple(self._definition)
        return reduced(type(self), printed, dict(self._limits), self._threads, self._origin)

    @cached_property
    def _sage(self) -> SageRing:
        sage()
        origin = None if self._origin is None else Origin(*pickle.loads(self._origin))
        return SageRing(self._definition, origin)

    @property
    def equation(self) -> Polynomial:
        """The defining polynomial, expanded and without denominators."""
        return Polynomial._restore(self, self._definition.equation)

    @property
    def degree(self) -> int:
        """The degree over Q or F_q(x)."""
        return _native.field_degree(self._ctx)

    @property
    def variables(self) -> tuple[Element, ...]:
        """The base variable and the generator of a curve; the generator of a number field."""
        return tuple(map(self, self._definition.variables))

    @property
    def threads(self) -> int:
        """How many threads one call may use; it can be assigned. Results do not depend on it."""
        return self._threads

    @threads.setter
    def threads(self, threads: int) -> None:
        _native.context_set_threads(self._ctx, threads)
        self._threads = index(threads)

    @property
    def limits(self) -> Mapping[str, int]:
        """The value of every limit, by name."""
        names = takewhile(bool, (_native.limit_name(self._ctx, i) or "" for i in count()))
        return MappingProxyType({name: _native.context_limit(self._ctx, name) for name in names})

    def set_limit(self, name: str, value: int) -> None:
        """Changes a limit for this object and what is made from it."""
        _native.context_set_limit(self._ctx, name, value)
        self._limits[name] = index(value)

    def _require_own(self, thing: Element | Summand | Value) -> None:
        if thing._field is not self and thing._field != self:
            raise RefusedError("the arguments belong to different fields")

    def _text(self, thing: object) -> str:
        """An element, a coordinate or a prime as the library reads it."""
        if isinstance(thing, str):
            return str(thing)
        if isinstance(thing, Element | Value):
            self._require_own(thing)
            if isinstance(thing, Value) and (thing._involves_root() or not self._definition.q):
                raise RefusedError(f"the residue {thing} is not a constant of the field")
            return str(thing)
        if isinstance(thing, Fraction):
            return f"{self._text(thing.numerator)}/{self._text(thing.denominator)}"
        if is_sage(thing) and hasattr(thing, "parent"):
            return str(thing) if thing.parent() is sage().ZZ else self._sage.text(thing)
        if isinstance(thing, SupportsIndex):
            return _printed.digits(index(thing))
        raise TypeError(f"cannot make an element from {type(thing).__name__}")

    def __call__(self, element: object) -> Element:
        """An element from text, an integer, a Fraction, a Value or an element of the Sage ring."""
        if isinstance(element, Element):
            self._require_own(element)
            return element if element._field is self else Element(self, element._handle)
        return Element(self, _native.element_parse(self._ctx, self._text(element)))

    def _place(self, handle: Handle) -> Place:
        return Place(self, handle)

    def place(self, place: object) -> Place:
        """A place from text such as "inf", from two or three coordinates, or from a Sage point."""
        if isinstance(place, Place):
            self._require_own(place)
            return place if place._field is self else Place(self, place._handle)
        text = place if isinstance(place, str) else self._point_text(place)
        return Place(self, _native.place_parse(self._ctx, text))

    def _point_text(self, point: Any) -> str:
        if is_sage(point) and hasattr(point, "codomain"):
            point = self._sage.coordinates(point)
        if not isinstance(point, Sequence):
            raise TypeError(f"cannot make a place from {type(point).__name__}")
        return "(" + ("," if len(point) == 2 else ":").join(map(self._text, point)) + ")"

    def _residue_characteristic(self, place: Place) -> int:
        return _printed.integer(_native.field_property(self._ctx, "p") or str(place.generators[0]))

    def _prime_text(self, prime: object) -> str:
        return str(self(prime)) if is_sage(prime) else self._text(prime)

    def decompose(self, prime: object) -> Decomposition:
        """The places above a prime number, an irreducible polynomial in x, or "inf"."""
        return Decomposition(self, self._prime_text(prime))

    def maximal_order(
        self, *, form: Form = "hermite", factors: Iterable[object] | None = None
    ) -> Order:
        """The maximal order over Z or F_q[x]. A curve also has a basis reduced at infinity.

        Known `factors` of a number field's discriminant, prime or not, only save factoring.
        """
        choice = choose("form", form, FORMS)
        if factors is None:
            return Order._read(self, _native.maximal_order(self._ctx, choice), None)
        if isinstance(factors, str):
            raise TypeError("expected a list of factors, not one str")
        if form != "hermite":
            raise RefusedError("factors= gives the Hermite form only; drop form=")
        texts = tuple(map(self._prime_text, factors))
        return Order._read(self, _native.maximal_order_with_factors(self._ctx, texts), None)

    def order_maximal_at(self, primes: Iterable[object]) -> Order:
        """The order that is maximal at these primes, found without factoring the discriminant."""
        if isinstance(primes, str):
            raise TypeError("expected a list of primes, not one str")
        texts = tuple(map(self._prime_text, primes))
        return Order._read(self, _native.order_maximal_at(self._ctx, texts), texts)

    def __eq__(self, other: object) -> bool:
        return self._definition == other._definition if isinstance(other, Field) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._definition)
