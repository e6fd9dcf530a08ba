"""The places above a prime, their OM representations, and local bases."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, partial
from typing import TYPE_CHECKING, Literal

from . import _native
from ._basis import FORMS, Basis, Form, choose
from ._element import Element
from ._errors import RefusedError
from ._pickles import Reduced, reduced
from ._place import Place
from ._polynomial import Polynomial
from ._terms import Quotient

if TYPE_CHECKING:
    from ._field import Field

_METHODS = {"quotients": 1, "multipliers": 2, "maxmin": 3}
_IS_INTEGRAL, _IS_BASIS, _IS_REDUCED = 1, 2, 4


@dataclass(frozen=True)
class Level:
    """A level of a type, with None for what it lacks. `psi` is in Y over z0, z1, ..."""

    phi: Polynomial | None
    slope: Fraction | None
    psi: str | None
    e: int | None
    f: int | None
    h: int | None
    m: int | None
    V: int | None


@dataclass(frozen=True)
class OMRepresentation:
    """The Okutsu invariants of a place, and its levels from 0 to depth + 1."""

    place: Place
    depth: int
    exponent: int
    index: int
    is_isolated: bool
    levels: tuple[Level, ...]

    @property
    def frame(self) -> tuple[Polynomial, ...]:
        """The Okutsu frame phi_1, ..., phi_r."""
        return tuple(level.phi for level in self.levels[:-1] if level.phi is not None)

    @property
    def approximation(self) -> Polynomial | None:
        """The Okutsu approximation phi_(r+1)."""
        return self.levels[-1].phi


@dataclass(frozen=True)
class Verdict:
    """What holds for a family at a prime, with a reason for each failure. True for a basis."""

    is_integral: bool
    is_basis: bool
    is_reduced: bool
    reasons: tuple[str, ...]

    def __bool__(self) -> bool:
        return self.is_basis


class Decomposition:
    """The decomposition of a prime. A notebook shows its Newton polygons and tree of types."""

    def __init__(self, field: Field, prime: str | Element) -> None:
        self._field = field
        self._ctx = field._ctx
        self._prime = str(prime)
        if isinstance(prime, str):
            self._handle = _native.decompose(self._ctx, prime)
        else:
            self._handle = _native.decompose_at(self._ctx, prime._handle)

    @classmethod
    def _restore(cls, field: Field, prime: str) -> Decomposition:
        return cls(field, prime)

    def __reduce__(self) -> Reduced:
        return reduced(Decomposition, self._field, self._prime)

    @cached_property
    def places(self) -> tuple[Place, ...]:
        """The places above the prime; everything else here is in their order."""
        indices = range(_native.decomposition_length(self._ctx, self._handle))
        handles = (_native.decomposition_place(self._ctx, self._handle, i) for i in indices)
        return tuple(Place(self._field, handle) for handle in handles)

    @property
    def index_valuation(self) -> int:
        """The valuation of the index at the prime."""
        return _native.decomposition_index_valuation(self._ctx, self._handle)

    @property
    def local_generator(self) -> Element:
        """What the variable of levels and factors stands for: the generator, made integral."""
        return Element(self._field, _native.decomposition_local_generator(self._ctx, self._handle))

    @cached_property
    def representations(self) -> tuple[OMRepresentation, ...]:
        """The OM representation of each place."""
        return tuple(map(self._representation, range(len(self.places))))

    def _representation(self, i: int) -> OMRepresentation:
        depth, exponent, index, isolated = (
            _native.decomposition_okutsu(self._ctx, self._handle, i, k) for k in range(4)
        )
        levels = tuple(self._level(i, level) for level in range(depth + 2))
        return OMRepresentation(self.places[i], depth, exponent, index, bool(isolated), levels)

    def _polynomial(self, text: str, terms: Callable[..., Quotient], *which: int) -> Polynomial:
        quotient = partial(terms, self._ctx, self._handle, *which)
        return Polynomial._make(self._field, text, quotient, on_model=True)

    def _level(self, i: int, level: int) -> Level:
        where = self._ctx, self._handle, i, level
        e, f, h, m, v = (_native.decomposition_level_number(*where, k) for k in range(5))
        phi, psi = (_native.decomposition_level(*where, name) for name in ("phi", "psi"))
        return Level(
            None if phi is None else self._polynomial(phi, _native.decomposition_phi, i, level),
            None if level == 0 or h < 0 else Fraction(-h, e),
            *(psi, e, f, None if h < 0 else h, m, v),
        )

    def coincidence(self, i: int, j: int) -> int:
        """The index of coincidence of places i and j."""
        index = _native.decomposition_coincidence(self._ctx, self._handle, i, j)
        if index < 0:
            raise RefusedError(f"i and j must differ, and be from 0 to {len(self.places) - 1}")
        return index

    def factors(self, precision: int) -> list[Polynomial]:
        """The monic factors over the completion, right modulo prime^precision."""
        return [self._factor(i, precision) for i in range(len(self.places))]

    def _factor(self, i: int, precision: int) -> Polynomial:
        text = _native.decomposition_factor(self._ctx, self._handle, i, precision)
        return self._polynomial(text, _native.decomposition_local_factor, i, precision)

    def basis(
        self,
        method: Literal["quotients", "multipliers", "maxmin"] = "quotients",
        *,
        form: Form = "reduced",
    ) -> Basis:
        """A basis of the maximal order over the localisation at the prime."""
        choices = choose("method", method, _METHODS), choose("form", form, FORMS)
        return Basis._read(self._field, _native.local_order(self._ctx, self._handle, *choices))

    def ideal_basis(self, exponents: Iterable[int], *, form: Form = "reduced") -> Basis:
        """The same for the fractional ideal with one exponent for each place."""
        number = choose("form", form, FORMS)
        handle = _native.local_ideal(self._ctx, self._handle, tuple(exponents), number)
        return Basis._read(self._field, handle)

    def verify(self, family: Iterable[object]) -> Verdict:
        """Whether the elements are integral, a basis, and reduced at the prime."""
        if isinstance(family, str):
            raise TypeError("expected a list of elements, not one str")
        handles = tuple(self._field(element)._handle for element in family)
        flags, reasons = _native.verify(self._ctx, self._handle, handles)
        integral, basis, is_reduced = (
            bool(flags & f) for f in (_IS_INTEGRAL, _IS_BASIS, _IS_REDUCED)
        )
        return Verdict(integral, basis, is_reduced, tuple((reasons or "").splitlines()))

    def tree(self) -> str:
        """The tree of types as lines of text."""
        return _native.decomposition_tree(self._ctx, self._handle)

    def svg(self) -> str:
        """The Newton polygons and the tree of types as an SVG document."""
        return _native.decomposition_svg(self._ctx, self._handle)

    def _repr_svg_(self) -> str:
        return self.svg()

    def __repr__(self) -> str:
        shape = [(place.ramification_index, place.residue_degree) for place in self.places]
        return f"Decomposition of {self._prime} with (e, f) = {str(shape)[1:-1]}"
