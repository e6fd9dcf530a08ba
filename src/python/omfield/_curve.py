"""Curves over finite fields."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from operator import index

from . import _native
from ._basis import Basis, choose
from ._classes import ClassGroup, DivisorClass, read_class, read_witness
from ._code import Code
from ._differential import CartierOperator, Differential, WeierstrassPoints
from ._divisor import Divisor, Summand, is_zero
from ._element import Element
from ._errors import RefusedError
from ._field import Field, equation_bytes
from ._map import MODEL_KINDS, AutomorphismGroup, Map, ModelKind, joint_context
from ._native import Core, Handle
from ._place import Place
from ._polynomial import LPolynomial
from ._sage_field import is_sage_differential, is_sage_divisor, is_sage_place
from ._sage_input import is_projective, is_sage, read_curve
from ._space import RiemannRochSpace
from ._terms import digits
from ._value import Value
from ._zeta import ZetaMethod, method_number


@dataclass(frozen=True)
class Model:
    """A plane curve that is birational to a curve.

    `to_model` has its variables as functions on that curve, and `from_model` has that curve's
    variables as functions on it.
    """

    curve: Curve
    to_model: Basis
    from_model: Basis


class Curve(Field):
    """The function field of a curve over F_q, given by one equation or several.

    They are text, a list of texts or the path of a curve file; or Sage's function field, curve,
    ideal or polynomials, which bring their own field. `modulus` and `gen` define and name the
    generator of F_q; `vars` orders the coordinates, and so chooses the base variable.
    """

    def __init__(
        self,
        equation: object,
        q: int | str | None = None,
        *,
        modulus: str | None = None,
        gen: str | None = None,
        vars: str | Sequence[str] = (),
        limits: Mapping[str, int] | None = None,
        threads: int = 1,
    ) -> None:
        super().__init__(limits, threads)
        roles = vars.replace(",", " ").split() if isinstance(vars, str) else list(map(str, vars))
        order = q if q is None or isinstance(q, str) else digits(index(q))
        given = {"q": order, "modulus": modulus, "gen": gen, "vars": ",".join(roles) or None}
        options = {name: str(value) for name, value in given.items() if value is not None}
        items = equation if isinstance(equation, list | tuple) else [equation]
        if all(isinstance(item, str) for item in items):
            self._parse("\n, ".join(map(str, items)).encode(), options)
        elif not all(map(is_sage, items)):
            if items is equation:
                raise TypeError("a list of equations is all text, or all Sage's polynomials")
            self._parse(equation_bytes(equation), options)
        elif options.keys() - {"vars"}:
            raise RefusedError("a Sage equation brings its own field; leave out q, modulus and gen")
        else:
            self._import(read_curve(equation, roles))
            if self._definition.coordinates and is_projective(equation) is (self._chart < 0):
                raise RefusedError("the scheme is no curve: its dimension is not 1")
        if not self._definition.q:
            raise RefusedError("a curve needs q, the order of its field of constants")

    @property
    def q(self) -> int:
        """The order of the field of constants."""
        return int(self._ring.p ** max(len(self._ring.modulus) - 1, 1))

    @property
    def characteristic(self) -> int:
        """The prime p that divides q."""
        return self._ring.p

    @property
    def modulus(self) -> str | None:
        """The minimal polynomial of the generator of F_q; None if q is prime."""
        return self._definition.modulus or None

    @property
    def genus(self) -> int:
        """The genus over the exact constant field."""
        return _native.curve_genus(self._ctx)[0]

    @property
    def constant_field_degree(self) -> int:
        """The degree of the exact constant field over F_q."""
        return _native.curve_genus(self._ctx)[1]

    def _derived(self, core: Core) -> Curve:
        """The curve that the library has just made from this one."""
        curve = Curve.__new__(Curve)
        Field.__init__(curve, self._limits, self._threads)
        curve._adopt(self._context(core))
        return curve

    def model(self) -> Model:
        """The plane curve that the work is done on, and the maps both ways."""
        to_model, from_model = _native.curve_model(self._ctx)
        plane, ctx = self._derived(from_model.core), self._context(from_model.core)
        # An equal curve may have been there first, and then has another core.
        indices = range(_native.basis_length(ctx, from_model))
        handles = (_native.basis_element(ctx, from_model, i) for i in indices)
        images = (plane._element(_native.element_get_fmpz_mpoly(ctx, a)) for a in handles)
        return Model(plane, Basis._read(self, to_model), Basis(images))

    def places(self, degree: int = 1) -> list[Place]:
        """The places of this degree, in a stable order."""
        return [Place(self, handle) for handle in _native.curve_places(self._ctx, degree)]

    def count_places(self, degree: int = 1) -> int:
        """The number of places of this degree, without listing them."""
        return _native.curve_count_places(self._ctx, degree)

    def divisor(self, divisor: object) -> Divisor:
        """From text, 0, a place or {place: multiplicity}; or that of a function or differential."""
        if isinstance(divisor, Differential) or is_sage_differential(divisor):
            return self.differential(divisor).divisor()
        if is_sage_place(divisor):
            divisor = self.place(divisor)
        elif is_sage_divisor(divisor):
            divisor = {place: int(m) for place, m in divisor.dict().items()}  # type: ignore[attr-defined]
        if isinstance(divisor, Summand):
            self._require_own(divisor)
            return Divisor(self, divisor._sum)
        if isinstance(divisor, Mapping):
            places = tuple(self.place(place)._handle for place in divisor)
            handle = _native.divisor_from_places(self._ctx, places, tuple(divisor.values()))
        elif isinstance(divisor, str) or is_zero(divisor):
            handle = _native.divisor_parse(self._ctx, str(divisor))
        elif isinstance(divisor, Element) or (
            is_sage(divisor) and not hasattr(divisor, "__index__")
        ):
            handle = _native.divisor_principal(self._ctx, self(divisor)._handle)
        else:
            raise TypeError(f"cannot make a divisor from {type(divisor).__name__}")
        return Divisor(self, handle)

    def canonical_divisor(self) -> Divisor:
        """div(dx), or div(dy) where the equation is inseparable in y."""
        return Divisor(self, _native.divisor_canonical(self._ctx))

    def different(self) -> Divisor:
        """The different over F_q(x)."""
        return Divisor(self, _native.divisor_different(self._ctx))

    def random_place(self, degree: int, seed: int) -> Place:
        """A place of this degree that depends on the seed alone."""
        return Place(self, _native.curve_random_place(self._ctx, index(degree), index(seed)))

    def function_with_valuations(self, valuations: Mapping[object, int]) -> Element:
        """A function with exactly the valuation that {place: valuation} gives at each place."""
        places = tuple(self.place(place)._handle for place in valuations)
        numbers = tuple(valuations.values())
        return Element(self, _native.element_with_valuations(self._ctx, places, numbers))

    def riemann_roch(self, divisor: object) -> RiemannRochSpace:
        """The space L(D), for anything that `divisor` takes."""
        if type(divisor) is not Divisor or divisor._field is not self:
            divisor = self.divisor(divisor)
        return RiemannRochSpace(divisor)

    def differential(self, function: object) -> Differential:
        """The differential dg of a function g. A differential, ours or Sage's, stays what it is."""
        if isinstance(function, Differential):
            return Differential._times_dv(self(function.coefficient))
        if is_sage_differential(function):
            return Differential._from_sage(self, function)
        return Differential(self, _native.differential_of(self._ctx, self(function)._handle))

    def differential_space(self, divisor: object = 0) -> list[Differential]:
        """A basis over F_q of the differentials whose divisor is at least this one."""
        handle = _native.differential_space(self._ctx, self.divisor(divisor)._sum)
        return list(map(Differential._times_dv, Basis._read(self, handle)))

    def cartier_operator(self) -> CartierOperator:
        """Its matrix on the regular differentials, the p-rank and the a-number."""
        rows, p_rank, a_number = _native.curve_cartier(self._ctx)
        matrix = tuple(tuple(Value(self, (c,), self._ring.p, None) for c in row) for row in rows)
        return CartierOperator(matrix, p_rank, a_number)

    def weierstrass_points(self) -> WeierstrassPoints:
        """The orders of the canonical system, and the divisor of the places that have others."""
        orders, handle = _native.curve_weierstrass(self._ctx)
        return WeierstrassPoints(tuple(orders), Divisor(self, handle))

    def gonality(self) -> tuple[int, Element]:
        """The least degree over F_q of a function that is not constant, and such a function."""
        gonality, handle = _native.curve_gonality(self._ctx)
        return gonality, Element(self, handle)

    def function_of_degree_at_most(
        self, degree: int, *, part: tuple[int, int] = (1, 1)
    ) -> Element | None:
        """Such a function that is not constant, or None, which is proved.

        `part=(i, n)` runs part i of n, from 1; there is none if every part gives None.
        """
        number, parts = part
        handle = _native.curve_function_of_degree_at_most(self._ctx, degree, number, parts)
        return None if handle is None else Element(self, handle)

    def linear_systems(
        self, degree: int, rank: int = 1, *, part: tuple[int, int] = (1, 1)
    ) -> list[Divisor]:
        """An effective D from each class of this degree with dim L(D) > rank over the constants."""
        number, parts = part
        handles = _native.curve_linear_systems(self._ctx, degree, rank, number, parts)
        return [Divisor(self, handle) for handle in handles]

    def differentials(self) -> tuple[Basis, Element]:
        """Functions g and a variable v such that the g dv are a basis of the regular ones."""
        handle, variable = _native.curve_differentials(self._ctx)
        return Basis._read(self, handle), self(variable)

    def l_polynomial(self, method: ZetaMethod = "auto") -> LPolynomial:
        """The numerator of the zeta function over the exact constant field.

        The method is chosen by its estimated cost, unless one is named.
        """
        return LPolynomial(_native.curve_l_polynomial(self._ctx, method_number(method))[0][0])

    def count_points(self, degree: int = 1) -> int:
        """The number of points of the smooth projective curve over the field of order q^degree."""
        return _native.curve_count_points(self._ctx, degree)

    def newton_slopes(self) -> tuple[Fraction, ...]:
        """The 2g slopes of the Newton polygon of L(T), rising, between 0 and 1."""
        terms = _native.curve_newton_slopes(self._ctx)
        return tuple(map(Fraction, terms[::2], terms[1::2]))

    def class_number(self) -> int:
        """The number of divisor classes of degree 0, which is L(1)."""
        return _native.curve_class_number(self._ctx)

    def divisor_class(self, divisor: object) -> DivisorClass:
        """The class of anything that `divisor` takes, here with multiplicities of any size."""
        return read_class(self, divisor)

    def random_class(self, seed: int) -> DivisorClass:
        """A class of degree 0 that depends on the seed alone."""
        return DivisorClass(self, _native.class_random(self._ctx, index(seed)))

    def class_group(self, span: Iterable[object] | None = None) -> ClassGroup:
        """The group of classes of degree 0, or the subgroup that these classes or divisors span."""
        if isinstance(span, str | Mapping):
            raise TypeError("a subgroup is spanned by a list of classes or divisors")
        return ClassGroup(self, None if span is None else tuple(map(self.divisor_class, span)))

    def witness(self, divisor: object) -> list[tuple[Element, int]] | None:
        """Pairs (g, k) such that the product of the g^k has this divisor; None if there are none.

        The multiplicities may have any size. `Divisor.equivalence` gives one function instead.
        """
        return read_witness(self, divisor)

    def map(self, images: str | Iterable[object], target: Curve | None = None) -> Map:
        """The map with these images of the coordinates of the target, by default this curve."""
        return Map._make(self, self if target is None else _as_curve(target), images)

    def automorphisms(self) -> AutomorphismGroup:
        """The order and generators of the group of the function field over F_q."""
        order, handles = _native.curve_automorphisms(self._ctx)
        return AutomorphismGroup(order, tuple(Map(self, self, handle) for handle in handles))

    def isomorphism(self, target: Curve) -> Map | None:
        """A birational map over F_q to the other curve, or None if there is none."""
        handle = _native.curve_isomorphism(joint_context(self, _as_curve(target)), target._ctx)
        return None if handle is None else Map(self, target, handle)

    @property
    def is_hyperelliptic(self) -> bool:
        """Whether the genus is at least 2 and a function over the constant field has degree 2."""
        return bool(_native.curve_is_hyperelliptic(self._ctx))

    def _image(self, ctx: Handle, images: Handle) -> tuple[Curve, Map]:
        image = self._derived(ctx.core)
        return image, self.map(Basis._read(self, images), image)

    def quotient(self, *generators: Map | str | Iterable[object]) -> tuple[Curve, Map]:
        """The quotient by the group that these automorphisms generate, and the map to it."""
        maps = [g if isinstance(g, Map) else self.map(g) for g in generators]
        return self._image(*_native.curve_quotient(self._ctx, tuple(g._handle for g in maps)))

    def image(self, divisor: object) -> tuple[Curve, Map]:
        """The image of (g_1 : ... : g_r : g_0) for the basis g_i of L(D), and that map."""
        return self._image(*_native.divisor_map(self._ctx, self.divisor(divisor)._sum))

    def special_model(self, kind: ModelKind) -> tuple[Curve, Map]:
        """The canonical, hyperelliptic, weierstrass or rational model, and the map to it."""
        choice = choose("kind", kind, MODEL_KINDS)
        return self._image(*_native.curve_special_model(self._ctx, choice))

    def extend(self, degree: int) -> tuple[Curve, Map]:
        """The curve over F_(q^degree), and its map to this one, whose pullback is the conorm."""
        extended = self._derived(_native.curve_extend(self._ctx, degree).core)
        return extended, extended.map(extended.variables, self)

    def code(
        self,
        divisor: object,
        points: str | Iterable[object] | None = None,
        *,
        dual: bool = False,
        systematic: bool = False,
    ) -> Code:
        """C_L(D, G) for the divisor G, on these points or else all rational places outside G."""
        if isinstance(points, str):
            points = map(self._place, _native.places_parse(self._ctx, points))
        columns = None if points is None else tuple(map(self.place, points))
        return Code(self, self.divisor(divisor), columns, bool(dual), bool(systematic))

    def __repr__(self) -> str:
        d = self._definition
        options = f", modulus={d.modulus!r}" if d.gen else ""
        options += f", gen={d.gen!r}" if d.gen not in ("", "a") else ""
        usual = self.coordinates == tuple("xyzw"[: len(self.coordinates)])
        options += "" if usual else f", vars={d.options['vars']!r}"
        equations = list(map(str, self.equations)) if d.coordinates else d.equation
        return f"Curve({equations!r}, q={d.q}{options})"

    def _latex_(self) -> str:
        equations = r",\; ".join(f"{f._latex_()} = 0" for f in self.equations)
        return rf"{equations} \text{{ over }} \mathbb{{F}}_{{{self._definition.q}}}"


def _as_curve(thing: object) -> Curve:
    if not isinstance(thing, Curve):
        raise TypeError(f"expected a Curve, not {type(thing).__name__}")
    return thing
