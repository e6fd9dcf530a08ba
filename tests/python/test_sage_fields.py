"""Sage's function fields, with their elements, places and divisors; skipped without Sage."""

import pickle

import pytest
from omfield import Curve, RefusedError, _sage_ring

pytest.importorskip("sage")
sage = _sage_ring.sage()
GF = sage.GF


def extension(base, name, polynomial):
    return base.extension(polynomial(sage.PolynomialRing(base, "T").gen()), name)


def field(q, polynomial, names="xy"):
    K = sage.FunctionField(GF(q, "w"), names[0])
    return extension(K, names[1], lambda Y: polynomial(K.gen(), Y))


FIELDS = [
    field(4, lambda x, Y: Y**2 + Y + x**3),
    field(5, lambda x, Y: Y**3 + Y / x - x**2 / (x + 1), "tu"),
    field(9, lambda x, Y: Y**2 - x**2 * (x**4 + x + 1)),
    sage.FunctionField(GF(4, "w"), "y"),
]


@pytest.mark.parametrize("F", FIELDS, ids=str)
def test_round_trips(F):
    C = Curve(F)
    assert C.genus == F.genus()
    for degree in 1, 2:
        theirs = F.places(degree)[-3:]
        ours = [C.place(P) for P in theirs]
        assert [P.sage() for P in ours] == theirs
        assert {P.degree for P in ours} <= {degree}
    P, Q = F.places()[:2]
    D = sage.ZZ(5) * P - Q
    assert C.divisor(D).sage() == D
    assert C.divisor(P) == C.place(P)
    basis = C.riemann_roch(D).basis.sage()
    assert len(basis) == D.dimension()
    assert all(g.parent() is F and g.divisor() >= -D for g in basis)
    g = basis[-1] / (F.gen() + 1)
    assert C(g).sage() == g
    assert C.divisor(g).sage() == g.divisor()
    assert pickle.loads(pickle.dumps(C.divisor(D))).sage() == D


@pytest.mark.parametrize("F", [*FIELDS, field(2, lambda x, Y: Y**2 + x**3 + x)], ids=str)
def test_differentials(F):
    C, g = Curve(F), F.gen() / (F.base_field().gen() + 1) + F.base_field().gen()
    theirs = F.gen() * g.differential()
    ours = C.differential(theirs)
    assert ours == C(F.gen()) * C.differential(g) != 0
    assert ours.sage() == theirs
    assert C.divisor(theirs) == C.divisor(ours) == ours.divisor()
    assert C.divisor(theirs).degree == 2 * C.genus - 2


def test_maps_take_sage_objects():
    F = FIELDS[0]
    C, x, y = Curve(F), F.base_field().gen(), F.gen()
    flip, P = C.map([x, y + 1]), F.places_finite()[0]
    assert flip.pullback(x / y).sage() == x / (y + 1)
    assert flip.pushforward(P) == flip(P) != C.place(P)
    assert flip.pullback(y.divisor()).sage() == (y + 1).divisor()
    assert flip.pullback(y * x.differential()).sage() == (y + 1) * x.differential()


def test_a_code_brings_its_decoder():
    from sage.coding.decoder import DecodingError

    code = Curve(field(9, lambda x, Y: Y**3 + Y - x**4)).code("12*inf").sage()
    message = sage.vector(code.base_field(), range(10)) * code.base_field().gen()
    sent = code.encode(message)
    received = sent + sage.vector(code.base_field(), [1, 0, 0] * 7 + [0] * 6)
    for each in code, pickle.loads(pickle.dumps(code)):
        assert each.decoder().decoding_radius() == 7
        assert each.decode_to_code(received) == sent
        assert each.decode_to_message(received) == message
    received[-1] += 1
    with pytest.raises(DecodingError):
        code.decode_to_code(received)
    assert "omfield" in Curve(FIELDS[0]).code("4*inf").sage().decoders_available()


def test_functions_agree():
    F = FIELDS[1]
    C, g = Curve(F), F.gen() ** 2 / (F.gen() + F.base_field().gen())
    assert (C(g).norm().sage(), C(g).trace().sage()) == (g.norm(), g.trace())
    assert C(g).minimal_polynomial().sage() == g.minimal_polynomial().list()
    assert C.different().sage() == F.different()
    assert C.equation.sage().parent().variable_names() == ("t", "u")


def test_tower():
    F = FIELDS[0]
    x, y = F.base_field().gen(), F.gen()
    T = extension(F, "z", lambda Z: Z**2 + Z + y**2 / (x + 1))
    C, z = Curve(T), T.gen()
    assert C.coordinates == ("x", "y", "z")
    assert C.genus == Curve("y^2 + y = x^3, z^2 + z = y^2/(x + 1)", 4).genus
    g = (z + x) / (y * z + GF(4, "w").gen())
    assert C(g).sage() == g
    assert (C(x) * C(y) + C(z)).sage() == x * y + z
    with pytest.raises(RefusedError, match="tower"):
        C.places()[0].sage()


def test_function_fields_of_curves():
    plane, space = sage.ProjectiveSpace(GF(7), 2, "x,y,z"), sage.AffineSpace(GF(7), 3, "x,y,z")
    (X, Y, Z), (x, y, z) = plane.gens(), space.gens()
    for scheme in (
        sage.Curve(X**3 + Y**3 + 2 * Z**3 + X * Y * Z),
        sage.Curve([y**2 - x**3 - 1, z**2 - x * y - 2], space),
    ):
        C, F = Curve(scheme), scheme.function_field()
        assert sorted(map(C.place, F.places())) == C.places()
        assert [C.place(P.sage()) for P in C.places()] == C.places()
        assert C.divisor(F.gen()).sage() == F.gen().divisor()


def test_special_curves():
    x = GF(7)["x"].gen()
    for scheme, genus in (
        (sage.EllipticCurve(GF(7), [1, 3]), 1),
        (sage.HyperellipticCurve(x**5 + x + 3, x), 2),
        (sage.CyclicCover(3, x**4 + x + 1), 3),
    ):
        C = Curve(scheme)
        assert C.genus == genus
        assert {C.place(point) for point in scheme.rational_points()} <= set(C.places())
        assert C.place(C.places()[0].sage()) == C.places()[0]


def test_a_curve_from_text():
    C = Curve("y^2 + y + x^3", 4)
    F = C.place("inf").sage().function_field()
    assert F.places_infinite() == [C.place("inf").sage()]
    assert C(F.gen() / F.base_field().gen()) == C("y/x")


def test_refusals():
    C = Curve(FIELDS[0])
    for foreign in FIELDS[2].places()[0], FIELDS[2].gen(), FIELDS[2].gen().divisor():
        with pytest.raises(RefusedError, match="different fields"):
            C.divisor(foreign)
    with pytest.raises(RefusedError, match="finite field"):
        Curve(sage.FunctionField(sage.QQ, "x"))
