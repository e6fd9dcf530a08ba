"""Curves given by several equations."""

import pickle

import pytest
from omfield import Curve, RefusedError

TOWER = ["y^3 = x^2 + x", "z^3 = y^4 + y"]
CURVES = {
    "tower": (TOWER, {"q": 4}),
    "denominators": (["x1^2 + x1 = x0^2/(x0 + 1)", "x2^2 + x2 = x1^2/(x1 + 1)"], {"q": 4}),
    "projective": (["x^2 + y^2 + z^2 - w^2", "x*y + 2*z^2 - x*w + w^2"], {"q": 5}),
    "reordered": (["s^2 = u^3 + w", "t^2 = s + u"], {"q": 9, "gen": "w", "vars": "t,u,s"}),
}


@pytest.fixture(params=CURVES)
def curve(request):
    equations, options = CURVES[request.param]
    return Curve(equations, **options)


def copied(thing):
    return pickle.loads(pickle.dumps(thing))


def evaluated(text, curve, images):
    """The text with these functions in place of the curve's coordinates."""
    names = dict(zip(curve.coordinates, images, strict=True))
    if curve.modulus:
        gen = curve.modulus.partition("^")[0]
        names[gen] = images[0].field(gen)
    return eval(str(text).replace("^", "**"), names)


def test_giulietti_korchmaros():
    C = Curve(TOWER, q=64)
    assert (C.genus, C.count_places(), C.coordinates) == (10, 225, ("x", "y", "z"))
    assert C.place("inf").semigroup_generators() == [6, 8, 9]
    assert C.riemann_roch("27*inf").dimension == 18
    assert C.equations == ("x^2 + x + y^3", "y^4 + y + z^3")
    assert C._latex_().startswith(r"x^{2} + x + y^{3} = 0,\; y^{4} + y + z^{3} = 0 \text")
    with pytest.raises(RefusedError, match="several equations"):
        _ = C.equation


def test_forms_of_the_list():
    C = Curve(TOWER, q=4)
    for same in (
        ", ".join(TOWER),
        "\n".join(TOWER),
        tuple(TOWER),
        [TOWER[0] + " # a step", TOWER[1]],
    ):
        assert Curve(same, q=4) == C
    redundant = Curve([*TOWER, "0", TOWER[0]], q=4)
    assert (eval(repr(redundant)), redundant.genus) == (redundant, C.genus)
    assert Curve(TOWER[:1], q=4) == Curve(TOWER[0], q=4) != C


@pytest.mark.parametrize(
    ("equations", "words"),
    [
        ([], "no equation"),
        (["y^2 = x", "z^2 = x"], "reducible"),
        (["x - y", "z - w - 1"], "dimension"),
        (["x*y - z", "x*y - z - 1"], "empty"),
    ],
)
def test_refusals(equations, words):
    with pytest.raises(RefusedError, match=words):
        Curve(equations, q=5)


def test_variables_satisfy_the_equations(curve):
    assert eval(repr(curve)) == curve
    assert curve.variables == tuple(map(curve, curve.coordinates))
    assert all(evaluated(f, curve, curve.variables) == 0 for f in curve.equations)


def test_points(curve):
    places = curve.places()
    named = [P for P in places if str(P).startswith("(")]
    assert named
    assert [curve.place(P.centre) for P in named] == named
    for P in (P for P in named if P.centre[-1]):
        assert curve.place(P.centre[:-1]) == P
        assert P.centre[: len(curve.variables)] == tuple(g(P) for g in curve.variables)
    with pytest.raises(RefusedError, match="coordinates"):
        curve.place((0, 0))


def test_the_maps_of_the_model_are_inverse(curve):
    model = curve.model()
    plane = model.curve
    assert (len(plane.equations), plane.genus) == (1, curve.genus)
    assert evaluated(plane.equation, plane, model.to_model) == 0
    assert [evaluated(g, plane, model.to_model) for g in model.from_model] == list(curve.variables)
    assert [evaluated(g, curve, model.from_model) for g in model.to_model] == list(plane.variables)
    assert curve.model() == copied(model) == model


def test_a_plane_curve_is_its_own_model(hermitian):
    model = hermitian.model()
    assert (model.curve, model.to_model) == (hermitian, hermitian.variables)
    assert model.from_model == hermitian.variables


def test_pickles(curve):
    P, g = curve.places(3)[0], curve.variables[1] / (curve.variables[2] + 1)
    d = curve.decompose("inf")
    things = curve, curve.equations, P, g, curve.divisor(g), P.expand(g), d.representations
    for thing in *things, curve.maximal_order(), curve.riemann_roch(3 * P).basis:
        assert copied(thing) == thing
        assert hash(copied(thing)) == hash(thing)


def test_text_curves_in_sage(sage, curve):
    numerators = [f.sage().numerator() for f in curve.equations]
    assert numerators[0].parent().variable_names() == curve.coordinates
    basis = curve.riemann_roch(2 * curve.canonical_divisor() + 3 * curve.places()[0]).basis
    assert list(map(curve, basis.sage())) == list(basis)
    assert Curve(numerators).genus == curve.genus
    factor = curve.decompose("inf").factors(2)[0]
    for f in *curve.equations, factor, curve.maximal_order().discriminant:
        assert copied(f).sage() == f.sage()
        assert copied(f).sage().parent() is f.sage().parent()


def test_ideals_and_affine_curves_of_sage(sage):
    R = sage.PolynomialRing(sage.GF(4, "w"), "u, v, s")
    u, v, s = R.gens()
    equations = [v**2 + v - u**3, s**2 + s - R.base_ring().gen() * u * v]
    scheme = sage.Curve(equations)
    C = Curve(equations)
    assert Curve(R.ideal(equations)) == Curve(scheme) == C
    assert [f.sage() for f in C.equations] == equations
    assert C((u + s) / v).sage().parent() is R.fraction_field()
    for roles in (), (s, u, v):
        C = Curve(scheme, vars=roles)
        affine = [P for P in C.places() if P.centre[-1]]
        assert sorted(map(C.place, scheme.rational_points())) == affine
        assert all(C(s)(point).sage() == point[2] for point in scheme.rational_points())
    with pytest.raises(RefusedError, match="vars"):
        Curve(equations, vars=(u, v))


def test_projective_curves_of_sage(sage):
    space = sage.ProjectiveSpace(sage.GF(7), 3, "X, Y, Z, W")
    X, Y, Z, W = space.gens()
    scheme = sage.Curve([X**2 + Y**2 + Z**2 + W**2, X**2 + 2 * Y**2 + 3 * Z**2 + 4 * W**2])
    ideal = scheme.defining_ideal()
    for roles in (), (W, Z, X, Y):
        C = Curve(scheme, vars=roles)
        assert sorted(map(C.place, scheme.rational_points())) == C.places()
        g = C(X * Y / (Z**2 + W * X)).sage()
        assert g.numerator() * (Z**2 + W * X) - g.denominator() * X * Y in ideal
    cone = sage.AffineSpace(X.parent()).subscheme(ideal.gens())
    for other in cone, space.subscheme([X, Y, Z]):
        with pytest.raises(RefusedError, match="dimension"):
            Curve(other)


def test_towers_in_nested_rings_of_sage(sage):
    x = sage.FunctionField(sage.GF(5), "x").gen()
    y = sage.polygen(x.parent(), "y")
    z = sage.polygen(y.parent(), "z")
    C = Curve([y**2 - x - 1 / x, z**2 - y - x])
    assert C.genus == Curve("y^2 = x + 1/x, z^2 = y + x", 5).genus
    assert C(z * y / x).sage() == z * y / x
