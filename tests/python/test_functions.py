"""Norms, parts of divisors, coordinates, prescribed valuations and the arithmetic of values."""

from fractions import Fraction
from itertools import product

import pytest
from omfield import Curve, NumberField, RefusedError

CURVES = [
    ("x^2*y^3 + x*y + a*x^4 + 1", 4),
    ("y^2 = x^5 + 3*x + 1", 2**61 - 1),
    ("x*y^6 + y^3 + x^4 + x^2 + 1", 3),  # inseparable
    ("(y^2 - x^5 - 1)^2 + x^2", 3),  # the constants are F_9
    ("x^4 + y^4 + 1", 5),  # no rational place
    ("y^2 + y = x^3, z^2 + z = x*y", 4),
    ("x*w - y*z, x^3 + y^3 + z^3 + 2*w^3 + x*y*w", 5),
]


@pytest.fixture(params=CURVES, ids=str)
def curve(request):
    return Curve(*request.param)


def some_places(curve):
    places = {curve.random_place(4, seed) for seed in range(3)}
    return sorted(places | set(curve("x").poles().support))


def test_norm_trace_and_minimal_polynomial(curve):
    x, y = curve.variables[:2]
    g, h = (y**2 + x) / (x * y + 1), curve.variables[-1] + y
    assert (g * h).norm() == g.norm() * h.norm()
    assert (x * g + h).trace() == x * g.trace() + h.trace()
    for a in g, h, x / (x + 1), y**3, 0 * x:
        minimal = a.minimal_polynomial()
        d = len(minimal) - 1
        assert sum(c * a**k for k, c in enumerate(minimal)) == 0 == minimal[d] - 1
        assert a.norm() == ((-1) ** d * minimal[0]) ** (curve.degree // d)
        assert a.trace() == -(curve.degree // d) * minimal[d - 1]
    assert len((x / (x + 1)).minimal_polynomial()) == 2


def test_algebraic_numbers():
    K = NumberField("2*x^4 - 3")
    assert K("x^2").minimal_polynomial() == (Fraction(-3, 2), 0, 1)
    assert (K("x").norm(), K("1/(x + 1)").norm()) == (Fraction(-3, 2), -2)
    assert (K("x^4 + x").trace(), K("1/(x + 1)").trace()) == (6, -8)
    with pytest.raises(RefusedError, match="needs a curve"):
        K("x").poles()


def test_parts(curve):
    g, K = curve("(y + 1)/x"), curve.canonical_divisor()
    D = curve.divisor(g)
    assert (D.positive_part(), D.negative_part()) == (g.zeros(), g.poles())
    assert (curve("x").degree(), curve(1).degree()) == (curve.degree, 0)
    assert D.gcd(K) + D.lcm(K) == D + K
    assert D >= D.gcd(K) <= K
    assert not (D - D.gcd(K)).support.keys() & (K - D.gcd(K)).support.keys()
    for E in 0 * D, g.poles(), -g.poles():
        assert curve.riemann_roch(E).speciality == curve.riemann_roch(K - E).dimension


def test_different():
    tame = Curve("y^3 = x^4 + x", 7)
    assert tame.different().support == dict.fromkeys(tame.divisor("div(y)").support, 2)
    assert Curve("y^2 + y = x^3", 2).different() == 4 * Curve("y^2 + y = x^3", 2).place("inf")
    with pytest.raises(RefusedError, match="inseparable"):
        Curve("y^2 = x^3 + x", 2).different()


def test_coordinates(curve):
    L = curve.riemann_roch(2 * some_places(curve)[0] + 3 * curve("x").poles())
    coefficients = [k * k + 1 for k in range(L.dimension)]
    g = sum(c * b for c, b in zip(coefficients, L.basis, strict=True))
    assert list(L.coordinates(g)) == coefficients
    assert curve.riemann_roch("-poles(x)").coordinates(0) == ()
    with pytest.raises(RefusedError, match="outside"):
        L.coordinates("x^9")


def test_prescribed_valuations(curve):
    for places in some_places(curve), [curve.random_place(4, 1)]:
        wanted = {place: (0, -2, 3, 1)[i % 4] for i, place in enumerate(places)}
        g = curve.function_with_valuations(wanted)
        assert {place: place.valuation(g) for place in places} == wanted
    assert curve.function_with_valuations({}) == 1


def test_every_rational_place_at_once():
    curve = Curve("x^3*y + y^3 + x", 2)
    wanted = dict.fromkeys(curve.places(1) + curve.places(2), 1)
    g = curve.function_with_valuations(wanted)
    assert [place.valuation(g) for place in wanted] == [1] * 4
    with pytest.raises(RefusedError, match="twice"):
        curve.function_with_valuations({"(0,0)": 1, (0, 0): 2})


def test_random_places(curve):
    for degree in 4, 30:
        assert curve.random_place(degree, 1) == curve.random_place(degree, 1)
        assert curve.random_place(degree, 2).degree == degree
    assert curve.random_place(30, 1) != curve.random_place(30, 2)


def test_no_such_place():
    for degree in 0, 1:
        with pytest.raises(RefusedError, match="degree"):
            Curve("x^4 + y^4 + 1", 5).random_place(degree, 1)


def test_values_have_the_arithmetic_of_functions(curve):
    P = curve.random_place(6, 1)
    g, h = curve("x + y^2"), curve("x*y + 1")
    for (a, u), (b, v) in product([(g, g(P)), (h, h(P)), (curve(1), 1)], [(h, h(P))]):
        assert [u + v, u - v, u * v, u / v] == [f(P) for f in (a + b, a - b, a * b, a / b)]
    assert g(P) ** -5 == (g**-5)(P)
    assert g(P) ** (curve.q**6 - 1) == 1 == (0 * g(P)) ** 0
    with pytest.raises(ZeroDivisionError):
        1 / (0 * g(P))


def test_values_at_different_places(hermitian):
    P, Q = (hermitian.random_place(3, seed) for seed in (1, 2))
    constant = hermitian("a")((0, 0))
    assert constant * hermitian("x")(P) == hermitian("a*x")(P)
    with pytest.raises(RefusedError, match="different residue fields"):
        hermitian("x")(P) + hermitian("x")(Q)
    (ideal,) = NumberField("x^2 + 1").decompose(3).places
    assert ideal.value("x") ** 2 == -1
