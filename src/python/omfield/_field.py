"""What curves and number fields have in common."""

from __future__ import annotations

import os
import pickle
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property, partial
from itertools import chain, count, takewhile
from operator import index
from pathlib import Path
from types import MappingProxyType
from typing import SupportsIndex, TypeVar

from . import _cores, _native
from ._basis import FORMS, Basis, Form, Order, choose
from ._cores import Definition
from ._decomposition import Decomposition
from ._divisor import Divisor, Summand
from ._element import Element
from ._errors import RefusedError
from ._latex import Formula
from ._native import Core, Handle
from ._pickles import Reduced, reduced
from ._place import Place
from ._polynomial import Polynomial
from ._sage_field import SageField, is_sage_place
from ._sage_input import Origin, Source, is_function_field, is_sage
from ._sage_ring import SageRing, default_origin, sage
from ._terms import Constant, Quotient, Ring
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
        self._readers: dict[Ring, Handle] = {}  # see _stored

    def _context(self, core: Core, *locked: Core) -> Handle:
        ctx = core.new_context(*locked)
        _native.context_set_threads(ctx, self._threads)
        for name, value in self._limits.items():
            _native.context_set_limit(ctx, name, value)
        return ctx

    def _adopt(self, ctx: Handle) -> None:
        """Becomes the field that has just been made in this context."""
        self._definition = Definition.of(ctx)
        self._ctx = self._context(_cores.share(self._definition, ctx.core))

    def _parse(self, text: bytes, options: Mapping[str, str]) -> None:
        ctx = self._context(Core())
        _native.field_parse(ctx, text, tuple(chain.from_iterable(options.items())))
        self._adopt(ctx)

    def _import(self, source: Source) -> None:
        ctx = self._context(Core())
        source.ring.make_field(ctx, source.equations)
        self._adopt(ctx)
        self._origin = pickle.dumps(tuple(source.origin))
        self._sage = SageRing(self._ring, self._chart, source.origin)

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
        printed = self._definition.stored
        return reduced(type(self), printed, dict(self._limits), self._threads, self._origin)

    @cached_property
    def _ring(self) -> Ring:
        return Ring.of(self._ctx)

    @property
    def _ring_of_model(self) -> Ring:
        d = self._definition
        return self._ring._replace(names=tuple(filter(None, (d.base, d.generator, d.gen))))

    @property
    def _chart(self) -> int:
        return _native.field_chart_variable(self._ctx)

    @cached_property
    def _sage(self) -> SageRing:
        sage()
        if self._origin is not None:
            return SageRing(self._ring, self._chart, Origin(*pickle.loads(self._origin)))
        equation, _ = _native.field_equation(self._ctx, 0)
        return SageRing(self._ring, self._chart, default_origin(self._ring, equation))

    @cached_property
    def _sage_field(self) -> SageField:
        sage()
        if not self._ring.p:
            raise RefusedError("only the places of a curve convert to Sage")
        origin = None if self._origin is None else Origin(*pickle.loads(self._origin))
        return SageField(self, origin)

    @cached_property
    def _sage_of_model(self) -> SageRing:
        if not self._definition.coordinates:
            return self._sage
        ring = self._ring_of_model
        parent = sage().PolynomialRing(self._sage.constants, ring.coordinates)
        return SageRing(ring, -1, Origin(parent, ring.coordinates))

    @property
    def equations(self) -> tuple[Polynomial, ...]:
        """What vanishes, expanded. One of several equations may have a denominator."""
        ctx = self._ctx
        return tuple(
            Polynomial._make(
                self, _native.field_equation_text(ctx, i), partial(_native.field_equation, ctx, i)
            )
            for i in range(_native.field_equation_count(ctx))
        )

    @property
    def equation(self) -> Polynomial:
        """The one defining polynomial, expanded and without denominators."""
        if self._definition.coordinates:
            raise RefusedError("the curve has several equations; see equations, or model()")
        return self.equations[0]

    @property
    def degree(self) -> int:
        """The degree over Q or F_q(x)."""
        return _native.field_degree(self._ctx)

    @property
    def coordinates(self) -> tuple[str, ...]:
        """The names of the `variables`."""
        return self._ring.coordinates

    @property
    def variables(self) -> tuple[Element, ...]:
        """A curve's coordinates, where a projective chart is 1; a number field's generator."""
        ring = self._ring
        indices = range(len(ring.coordinates))
        return tuple(self._element((ring.monomial(i), ring.constant((1,)))) for i in indices)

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

    def _element(self, quotient: Quotient) -> Element:
        parts = len(self._ring.names), *quotient
        return Element(self, _native.element_from_fmpz_mpoly(self._ctx, parts))

    def _evident_constant(self, thing: object) -> Constant | None:
        """An integer, a Value or an element of the user's F_q."""
        if isinstance(thing, int):
            return (int(thing),)
        if isinstance(thing, Value):
            self._require_own(thing)
            if thing._involves_root() or not self._ring.p:
                raise RefusedError(f"the residue {thing} is not a constant of the field")
            return thing._constants[0]
        parent = thing.parent() if is_sage(thing) and hasattr(thing, "parent") else None
        if parent is not None and parent is not sage().ZZ:
            return self._sage.own_constant(thing)
        return (index(thing),) if isinstance(thing, SupportsIndex) else None

    def _constant(self, thing: object) -> Constant:
        """Any element that is a constant."""
        if (c := self._evident_constant(thing)) is not None:
            return c
        numerator, denominator = map(self._ring.gather, self(thing).normal_form()._quotient())
        if any(map(any, [*numerator, *denominator])):
            raise RefusedError(f"a coordinate must be a constant, not {thing}")
        return next(iter(numerator.values()), ())

    def __call__(self, element: object) -> Element:
        """An element from text, an integer, a Fraction, a Value or an element of the Sage ring."""
        if isinstance(element, Element):
            self._require_own(element)
            return element if element._field is self else Element(self, element._handle)
        if isinstance(element, str):
            return Element(self, _native.element_parse(self._ctx, element))
        constant = self._ring.constant
        if (c := self._evident_constant(element)) is not None:
            return self._element((constant(c), constant((1,))))
        if isinstance(element, Fraction):
            above, below = (constant((index(n),)) for n in element.as_integer_ratio())
            return self._element((above, below))
        if not (is_sage(element) and hasattr(element, "parent")):
            raise TypeError(f"cannot make an element from {type(element).__name__}")
        if is_function_field(element.parent()) and not self._sage.takes(element):
            return self._sage_field.read_function(self, element)
        a, *divisors = map(self._element, self._sage.quotients(element))
        for b in divisors:
            a = Element(self, _native.element_div(self._ctx, a._handle, b._handle))
        return a

    def _place(self, handle: Handle) -> Place:
        return Place(self, handle)

    def _divisor(self, handle: Handle) -> Divisor:
        return Divisor(self, handle)

    def _basis(self, handle: Handle) -> Basis:
        return Basis._read(self, handle)

    def place(self, place: object) -> Place:
        """A place from text such as "inf", affine or homogeneous coordinates, or Sage's own."""
        if isinstance(place, Place):
            self._require_own(place)
            return place if place._field is self else Place(self, place._handle)
        if isinstance(place, str):
            return Place(self, _native.place_parse(self._ctx, place))
        if is_sage_place(place):
            return self._sage_field.read_place(self, place)
        if is_sage(place) and hasattr(place, "codomain"):
            place = self._sage.coordinates(place)
        if not isinstance(place, Sequence):
            raise TypeError(f"cannot make a place from {type(place).__name__}")
        if not self._ring.p:
            raise RefusedError('a number field has only places such as "Place(2, x + 1)"')
        return Place(self, _native.place_from_point(self._ctx, tuple(map(self._constant, place))))

    def _prime(self, prime: object) -> str | Element:
        return prime if isinstance(prime, str) else self(prime)

    def decompose(self, prime: object) -> Decomposition:
        """The places above a prime number, an irreducible polynomial in x, or "inf"."""
        return Decomposition(self, self._prime(prime))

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
        texts = tuple(str(self._prime(factor)) for factor in factors)
        return Order._read(self, _native.maximal_order_with_factors(self._ctx, texts), None)

    def order_maximal_at(self, primes: Iterable[object]) -> Order:
        """The order that is maximal at these primes, found without factoring the discriminant."""
        if isinstance(primes, str):
            raise TypeError("expected a list of primes, not one str")
        texts = tuple(str(self._prime(prime)) for prime in primes)
        return Order._read(self, _native.order_maximal_at(self._ctx, texts), texts)

    def __eq__(self, other: object) -> bool:
        return self._definition == other._definition if isinstance(other, Field) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._definition)
