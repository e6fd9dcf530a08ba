"""Places, divisors and differentials of a function field in Sage, and the way to ours and back.

A place is recognised by valuations alone, so the two sides need not share a base variable.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ._errors import RefusedError
from ._sage_input import Origin, is_extension, is_function_field, is_sage
from ._sage_ring import SageRing, sage

if TYPE_CHECKING:
    from ._element import Element
    from ._field import Field
    from ._place import Place


def is_sage_place(thing: object) -> bool:
    return is_sage(thing) and hasattr(thing, "prime_ideal")


def is_sage_divisor(thing: object) -> bool:
    return is_sage(thing) and hasattr(thing, "basis_function_space")


def is_sage_differential(thing: object) -> bool:
    return is_sage(thing) and type(thing).__module__.endswith("function_field.differential")


def _field_of_equation(curve: Field) -> Any:
    if curve._definition.coordinates:
        raise RefusedError(
            "Sage has no places on a field with several equations; start from a Sage curve, "
            "or use model().curve"
        )
    x, y = curve.coordinates
    constants = curve._sage.constants
    ring = sage().PolynomialRing(sage().FunctionField(constants, x), y)
    equation = SageRing(curve._ring, -1, Origin(ring, (x, y))).polynomial(
        curve.equation._quotient()
    )
    return ring.base_ring().extension(equation, y)


class SageField:
    """The user's function field, that of the user's curve, or else that of our one equation."""

    def __init__(self, curve: Field, origin: Origin | None) -> None:
        self._scheme = origin.scheme if origin else None
        self._zeros: dict[Any, list[Place]] = {}
        if self._scheme is not None:
            self.field = self._scheme.function_field()
        elif origin and is_function_field(origin.parent):
            self.field, self._ring = origin.parent, curve._sage
        else:
            self.field = _field_of_equation(curve)
            self._ring = SageRing(curve._ring, -1, Origin(self.field, curve.coordinates))

    def _require_own(self, field: Any) -> None:
        if not self.field.has_coerce_map_from(field):
            raise RefusedError("the arguments belong to different fields")

    def read_function(self, curve: Field, g: Any) -> Element:
        self._require_own(g.parent())
        if self._scheme is not None:
            return curve(self._scheme.pull_from_function_field(self.field(g)))
        (quotient,) = self._ring.quotients(g)
        return curve._element(quotient)

    def write_function(self, g: Element) -> Any:
        if self._scheme is not None:
            return self._scheme.function(g.sage())
        return self._ring.element(g.normal_form()._quotient())

    def read_coefficient(self, differential: Any, v: Element) -> Element:
        """The g of a differential g dv."""
        self._require_own(differential.parent().function_field())
        own = self.field.space_of_differentials()(differential)
        return self.read_function(v.field, own / self.write_function(v).differential())

    def write_differential(self, g: Element, v: Element) -> Any:
        return self.write_function(g) * self.write_function(v).differential()

    def _is_place(self, place: Place, theirs: Any) -> bool:
        ideal = theirs.prime_ideal()
        generators = ideal.gens_over_base() if is_extension(self.field) else ideal.gens()
        return all(place.valuation(self.read_function(place.field, g)) > 0 for g in generators)

    def read_place(self, curve: Field, theirs: Any) -> Place:
        if theirs.function_field() != self.field:
            raise RefusedError("the arguments belong to different fields")
        below = theirs.place_below() if is_extension(self.field) else theirs
        if below not in self._zeros:
            prime = self.read_function(curve, below.prime_ideal().gen())
            self._zeros[below] = list(prime.zeros().support)
        return next(place for place in self._zeros[below] if self._is_place(place, theirs))

    def write_place(self, place: Place) -> Any:
        base = self.field.base_field()
        if is_extension(base):
            raise RefusedError("Sage has no places on a tower of function fields")
        x = self.read_function(place.field, base.gen())
        if place.valuation(x) < 0:
            below = base.place_infinite()
        else:
            value, ring = place.value(x).sage(), base.gen().numerator().parent()
            minimal = ring([-value, 1] if place.degree == 1 else value.matrix().minpoly().list())
            below = base.maximal_order().ideal(base(minimal)).place()
        above = self.field.places_above(below) if is_extension(self.field) else [below]
        return next(theirs for theirs in above if self._is_place(place, theirs))

    def write_divisor(self, support: dict[Place, int]) -> Any:
        group = self.field.divisor_group()
        terms = {self.write_place(place): sage().ZZ(m) for place, m in support.items()}
        return group.element_class(group, terms)
