"""Conversions from and to Sage; skipped where it cannot be imported."""

import pickle

import pytest
from omfield import Curve, NumberField, RefusedError, _sage_ring

pytest.importorskip("sage")
sage = _sage_ring.sage()
GF, PolynomialRing = sage.GF, sage.PolynomialRing


@pytest.mark.parametrize(
    ("constants", "names"),
    [
        (GF(7), "y, x"),
        (GF(2**127 - 1), "x0, x1"),
        (GF(16), "X, x"),
        (GF(9, "x", modulus=[1, 0, 1]), "x, y"),
        (GF(25, "w", repr="log"), "K, inf"),
        (GF(2**20, "alpha"), "\N{GREEK SMALL LETTER ALPHA}, b"),
        (GF((2**61 - 1) ** 2, "i", modulus=[1, 0, 1]), "a, t"),
    ],
    ids=str,
)
def test_any_field_and_names(constants, names):
    R = PolynomialRing(constants, names)
    (u, v), c = R.gens(), constants.gen() + 2
    f = v**2 + v + c * u**3 + u
    C = Curve(f)
    assert C.equation.sage() == f
    basis = C.riemann_roch(3 * C.place((0, 0))).basis
    assert [C(g) for g in basis.sage()] == list(basis)
    assert basis.sage()[0].parent() is R
    assert basis.sage()[2].parent() is R.fraction_field()
    value = (c * C(u) / v)((0, 0)).sage()
    assert (value, value.parent()) == (-c, constants)
    assert C(c)((0, 0)) == c != C.divisor(0)
    assert pickle.loads(pickle.dumps(C(c * u))).sage() == c * u


def test_plane_curves():
    R = PolynomialRing(GF(8, "w"), "X, Y, Z")
    X, Y, Z = R.gens()
    klein = sage.Curve(X**3 * Y + Y**3 * Z + Z**3 * X)
    for roles in (), (Z, X):
        C = Curve(klein, vars=roles)
        assert sorted(map(C.place, klein.rational_points())) == C.places()
        assert C(X / Y + 1).sage() == X / Y + 1
    affine = klein.affine_patch(2)
    C = Curve(affine)
    assert (C.genus, C.equation.sage()) == (3, affine.defining_polynomial())
    x = affine.ambient_space().gen(0)
    assert all(C(x)(point).sage() == point[0] for point in affine.rational_points())


@pytest.mark.parametrize("inner", [PolynomialRing, sage.FunctionField, "fractions"])
@pytest.mark.parametrize("q", [5, 9])
def test_nested_rings(inner, q):
    F = GF(q)
    A = PolynomialRing(F, "t").fraction_field() if inner == "fractions" else inner(F, "t")
    t, s = A.gen(), PolynomialRing(A, "s").gen()
    C = Curve(s**2 - t**2 * (t**3 + F.gen() * t))
    assert C.genus == 1
    assert C.maximal_order().basis.sage() == [1, s / t]
    assert C(s / t) == C("s/t")


def test_results_of_a_text_curve():
    C = Curve("y^3 + y = x^4", 9)
    code = C.code("7*inf")
    G, H = code.generator_matrix.sage(), C.code("7*inf", dual=True).generator_matrix.sage()
    assert (G.base_ring(), G.rank(), G * H.transpose()) == (GF(9, "a"), 5, 0)
    assert code.sage().generator_matrix().row_space() == G.row_space()
    T = PolynomialRing(sage.ZZ, "T").gen()
    assert C.l_polynomial().sage() == (1 + 3 * T) ** 6
    for P in C.place("inf"), C.places(3)[0]:
        x, y = (P.expand(g, 12).sage() for g in C.variables)
        assert y**3 + y - x**4 == 0
        assert y.precision_relative() == 12
    (factor,) = C.decompose("inf").factors(8)
    x, y = C.equation.sage().parent().gens()
    assert factor.sage() == y**3 + y / x**4 - 1 / x**2


def test_sage_integers():
    C, three = Curve("y^2 = x^3 + x + 1", sage.ZZ(7)), sage.ZZ(3)
    P, x = C.places(sage.ZZ(1))[0], C("x")
    assert three * P == P * three > sage.ZZ(0)
    assert three * x**three / sage.QQ("3/2") == 2 * x**3
    assert str(sage.latex(1 / x)) == r"\frac{1}{x}"


def test_number_fields():
    t = PolynomialRing(sage.ZZ, "t").gen()
    f = t**3 - t**2 - 2 * t - 8
    assert NumberField(f).maximal_order().basis.sage() == [1, t, (t**2 + t) / 2]
    own = sage.NumberField(f / 3, "theta")
    K = NumberField(own)
    assert own.order(K.maximal_order().basis.sage()).discriminant() == -503
    assert (1 / K(own.gen())).sage() == 1 / own.gen()
    product = sage.prod(g.sage() for g in K.decompose(sage.ZZ(2)).factors(9))
    assert all(c % 512 == 0 for c in (product - f).list())
    i = NumberField("x^2 + 1")("x")
    assert i.sage() ** 2 == -1 == i(i.field.decompose(7).places[0]).sage() ** 2


def test_refusals():
    x, y, z = PolynomialRing(GF(5), "x, y, z").gens()
    rational = PolynomialRing(sage.QQ, "x, y").gen()
    for source in x + y * z, rational, [x - y, x - y + 1], x.parent().ideal(0):
        with pytest.raises(RefusedError):
            Curve(source)
    with pytest.raises(RefusedError, match="own field"):
        Curve(x + y + z, q=25)
    with pytest.raises(TypeError):
        Curve(x + y + z)(GF(7)(3))
    with pytest.raises(TypeError):
        Curve(x + y + z)(GF(49).gen())
