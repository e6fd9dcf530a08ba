"""Takes Sage's objects apart for the library. Nothing here needs to import Sage."""

import re
from collections.abc import Iterable, Sequence
from functools import cache, reduce
from itertools import chain
from operator import add
from typing import Any, NamedTuple

from ._errors import RefusedError
from ._terms import Constant, Exponents, Quotient, Ring, Terms

_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]{0,39}")

Coefficients = dict[Exponents, Any]  # a polynomial, with Sage's constants


class Origin(NamedTuple):
    """The user's own ring, number field or function field, and its names for the coordinates."""

    parent: Any
    variables: tuple[str, ...]
    scheme: Any = None  # the user's curve, if it has a function field


class Source(NamedTuple):
    """What a field is made from."""

    ring: Ring
    equations: list[Terms]
    origin: Origin


def is_sage(thing: object) -> bool:
    return any(cls.__module__.startswith("sage.") for cls in type(thing).__mro__)


def is_number_field(parent: Any) -> bool:
    return hasattr(parent, "absolute_polynomial")


def is_polynomial_ring(parent: Any) -> bool:
    return hasattr(parent, "monomial") and hasattr(parent, "variable_names")


def is_function_field(parent: Any) -> bool:
    return hasattr(parent, "constant_base_field") and hasattr(parent, "rational_function_field")


def is_extension(parent: Any) -> bool:
    """Whether it is a function field, and not a rational one."""
    return is_function_field(parent) and parent.base_field() is not parent


def is_constant_ring(ring: Any) -> bool:
    return bool(_below(ring) is ring or ring.is_finite())


def _below(ring: Any) -> Any:
    if is_extension(ring):
        return ring.base_field()
    return ring.constant_base_field() if hasattr(ring, "constant_base_field") else ring.base_ring()


def constants_of(ring: Any) -> Any:
    while not is_constant_ring(ring):
        ring = _below(ring)
    return ring


def variables_of(ring: Any) -> tuple[str, ...]:
    """The names in a ring such as F[x, y], F[x][y] or F(x)[y], from the inside out."""
    if is_constant_ring(ring):
        return ()
    inner = _below(ring)
    if not is_polynomial_ring(ring) and is_polynomial_ring(inner):
        return variables_of(inner)
    return variables_of(inner) + tuple(ring.variable_names())


def read_number_field(source: Any) -> Source:
    """From a number field, or a polynomial over Z or Q."""
    given_field = is_number_field(source)
    f = source.defining_polynomial() if given_field else _common([source])[0]
    if f.parent().ngens() != 1 or str(f.base_ring()) not in ("Integer Ring", "Rational Field"):
        raise RefusedError("a number field needs a polynomial in one variable over ZZ or QQ")
    f = f.univariate_polynomial() if hasattr(f, "univariate_polynomial") else f
    f = f.change_ring(f.base_ring().fraction_field())
    parent = source if given_field else f.parent()
    ring = Ring(0, (), _usable(parent.variable_names()))
    equation, _ = quotient_of(f, ring, f.parent().variable_names())
    return Source(ring, [equation], Origin(parent, parent.variable_names()))


def read_curve(source: Any, roles: Sequence[str]) -> Source:
    """From a function field, a curve, an ideal or polynomials. `roles` may reorder the variables."""
    if is_function_field(source):
        return _read_function_field(source, roles)
    equations = _common(_equations(source))
    parent = equations[0].parent()
    constants, own = constants_of(parent), variables_of(parent)
    count = len(own) if len(equations) > 1 else 2
    if len(own) != count and not (
        parent.ngens() == len(own) == 3
        and equations[0].is_homogeneous()
        and is_projective(source) is not False
    ):
        raise RefusedError("a plane curve has two variables, or three and a homogeneous equation")
    if roles and (len(set(roles) & set(own)) != len(roles) or len(roles) < count):
        raise RefusedError(f"vars must name {count} of {own}, with the base variable first")
    variables = tuple(roles or own)[:count]
    ring = _ring(constants, _usable(variables))
    terms = [quotient_of(f, ring, variables)[0] for f in equations]
    scheme = source if hasattr(source, "pull_from_function_field") else None
    return Source(ring, terms, Origin(parent, variables, scheme))


def _read_function_field(field: Any, roles: Sequence[str]) -> Source:
    """Each step of a tower is an equation. A rational field is the line y = 0."""
    own = variables_of(field)
    if len(set(own)) < len(own):
        raise RefusedError(f"the steps of the tower need different names, not {own}")
    if roles and sorted(roles) != sorted(own):
        raise RefusedError(f"vars must name all of {own}, with the base variable first")
    variables = tuple(roles or own) + ("y" if own != ("y",) else "z",) * (len(own) == 1)
    ring = _ring(constants_of(field), _usable(variables))
    equations, step = [] if is_extension(field) else [ring.monomial(1)], field
    while is_extension(step):
        f = step.polynomial().change_variable_name(step.variable_name())
        equations.insert(0, quotient_of(f, ring, variables)[0])
        step = step.base_field()
    return Source(ring, equations, Origin(field, variables))


def is_projective(source: Any) -> bool | None:
    """None unless it is a scheme or a function field, which knows."""
    if is_function_field(source):
        return False
    return source.ambient_space().is_projective() if hasattr(source, "ambient_space") else None


def _equations(source: Any) -> Iterable[Any]:
    if hasattr(source, "defining_polynomials"):
        return tuple(source.defining_polynomials())
    if hasattr(source, "groebner_basis") and hasattr(source, "gens"):
        return tuple(source.gens())
    return source if isinstance(source, list | tuple) else [source]


def _common(equations: Iterable[Any]) -> list[Any]:
    """The polynomials in one ring. A quotient stands for its numerator."""
    polynomials = []
    for given in equations:
        is_quotient = hasattr(given, "parent") and hasattr(given.parent(), "ring")
        f = given.numerator() if is_quotient and hasattr(given, "numerator") else given
        if not hasattr(f, "parent") or not is_polynomial_ring(f.parent()):
            raise TypeError(f"expected polynomials, an ideal or a curve, not {type(f).__name__}")
        polynomials.append(f)
    if not polynomials:
        raise RefusedError("there is no equation")
    parent = reduce(add, (f.parent().zero() for f in polynomials)).parent()
    return [parent.coerce(f) for f in polynomials]


def _usable(names: Sequence[str]) -> tuple[str, ...]:
    if all(map(_NAME.fullmatch, names)) and len(set(names)) == len(names):
        return tuple(names)
    count = len(names)
    return tuple("xyzw"[:count] if count <= 4 else (f"x{i}" for i in range(count)))


def _ring(constants: Any, coordinates: tuple[str, ...]) -> Ring:
    if not (constants.is_finite() and constants.is_field()):
        raise RefusedError(f"a curve needs a finite field of constants, not {constants}")
    p = int(constants.characteristic())
    if constants.order() == p:
        return Ring(p, (), coordinates)
    if constants.base_ring().order() != p:
        raise RefusedError("the constants must be a GF(q), not a relative extension")
    spare = (f"a{i}" for i in range(len(coordinates)))
    candidates = chain([constants.variable_name()], "awz", spare)
    gen = next(name for name in candidates if _NAME.fullmatch(name) and name not in coordinates)
    return Ring(p, tuple(map(int, constants.modulus().list())), (*coordinates, gen))


def constant_of(c: Any, ring: Ring) -> Constant:
    """An element of F_q, or an integer in a number field."""
    return tuple(map(int, c.polynomial().list() if ring.modulus else [c]))


def _flattened(polynomials: Coefficients, parent: Any) -> tuple[Coefficients, Any]:
    """Opens nested polynomials down to the first ring that is not one of them, which it gives."""
    while is_polynomial_ring(parent) or is_extension(parent):
        if is_extension(parent):
            polynomials = {outer: f.element() for outer, f in polynomials.items()}
        polynomials = {
            (*(k if hasattr(k, "__len__") else [k]), *outer): c
            for outer, f in polynomials.items()
            for k, c in f.dict().items()
        }
        parent = _below(parent)
    return polynomials, parent


def _cleared(f: Any) -> tuple[Coefficients, Coefficients]:
    """A polynomial over F_q, Q or F_q(x) as a quotient of two over F_q or Z."""
    leaves, parent = _flattened({(): f}, f.parent())
    outer = (0,) * (len(variables_of(f.parent())) - len(variables_of(parent)))
    if parent.is_finite():
        return leaves, {outer: parent.one()}
    common = parent.one().denominator()
    for c in leaves.values():
        common = common.lcm(c.denominator())
    leaves = {k: c.numerator() * (common // c.denominator()) for k, c in leaves.items()}
    return _flattened(leaves, common.parent())[0], _flattened({outer: common}, common.parent())[0]


def quotient_of(f: Any, ring: Ring, variables: Sequence[str]) -> Quotient:
    """A polynomial, where `variables` are the coordinates. Any other variable is set to 1."""
    own, parts = variables_of(f.parent()), _cleared(f)
    # A Laurent polynomial's negative powers go to the denominator.
    roles = [own.index(name) if name in own else None for name in variables]
    least = {i: min(k[i] for part in parts for k in part) for i in roles if i is not None}
    constant = cache(lambda c: constant_of(c, ring))

    def terms(part: Coefficients) -> Terms:
        sums: Coefficients = {}
        for k, c in part.items():
            monomial = tuple([0 if i is None else int(k[i] - least[i]) for i in roles])
            sums[monomial] = sums[monomial] + c if monomial in sums else c
        return ring.spread({monomial: constant(c) for monomial, c in sums.items()})

    return terms(parts[0]), terms(parts[1])
