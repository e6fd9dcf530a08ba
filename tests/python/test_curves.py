"""Curves: their input, invariants, spaces, series and codes."""

import random
from pathlib import Path

import pytest
from omfield import Curve, LimitError, NumberField, RefusedError

SUZUKI = Path(__file__).parents[2] / "data" / "curves" / "suzuki-8.txt"


def test_curve_file():
    C = Curve(SUZUKI, threads=2)
    assert (C.q, C.characteristic, C.genus, C.count_places()) == (8, 2, 14, 65)
    assert C.place("inf").semigroup_generators() == [8, 10, 12, 13]
    with pytest.raises(RefusedError, match="Curve"):
        NumberField(SUZUKI)


def test_options():
    C = Curve("s^2 = u^5 + w", 9, modulus="w^2 + 1", gen="w", vars=("s", "u"))
    assert (C.degree, C.genus, C.modulus) == (5, 2, "w^2 + 1")
    assert eval(repr(C)) == C
    assert Curve("y^2 = 3*x^2", 7).constant_field_degree == 2


@pytest.mark.parametrize(
    ("equation", "q", "error", "message"),
    [
        ("y^2 - x^2", 7, RefusedError, "reducible"),
        ("y - x", 6, RefusedError, "not a prime power"),
        ("x^2 + 1", None, RefusedError, "needs q"),
        ("(x + y)^99999999999", 7, LimitError, "'degree'"),
        ([1, 2], 7, TypeError, "list"),
    ],
)
def test_refusals(equation, q, error, message):
    with pytest.raises(error, match=message):
        Curve(equation, q)


def test_bad_arguments(elliptic):
    for call in (
        lambda: elliptic("x\0+ 1"),
        lambda: elliptic.place((1, 1)),
        lambda: elliptic.set_limit("none", 1),
        lambda: elliptic.maximal_order(form="smith"),
        lambda: elliptic.place("inf").expand("x", -1),
        lambda: elliptic("x")("inf"),
        lambda: setattr(elliptic, "threads", 0),
    ):
        with pytest.raises(RefusedError):
            call()
    assert (elliptic.genus, elliptic.threads, elliptic.limits["nesting"]) == (1, 1, 500)


def test_note_is_a_warning():
    with pytest.warns(UserWarning, match="dropped the factor x"):
        Curve("x*(y^2 - x^3 - 1)", 7)


def test_riemann_roch_theorem():
    C = Curve("y^3 = x^2*(x^3 + x + 1)", 5)
    K, places, rng = C.canonical_divisor(), C.places(1) + C.places(2), random.Random(1)
    for _ in range(10):
        D = sum(rng.randint(-1, 3) * P for P in rng.sample(places, 3))
        L = C.riemann_roch(D)
        assert L.dimension - C.riemann_roch(K - D).dimension == D.degree + 1 - C.genus
        assert len(L.basis) == sum(count for _, count in L.compact_basis())
        assert all(g in L for g in L.basis)
    assert "x" not in C.riemann_roch(0)


def test_equivalence_and_differentials(hermitian):
    P, infinity = hermitian.place((0, 0)), hermitian.place((0, 1, 0))
    assert hermitian.divisor((5 * P).equivalence(5 * infinity)) == 5 * P - 5 * infinity
    assert (P - infinity).equivalence() is None
    basis, variable = hermitian.differentials()
    assert (basis, str(variable)) == (hermitian.riemann_roch("10*inf").basis, "x")
    assert P.gaps() == [1, 2, 3, 6, 7, 11]


def test_gaps_at_a_place_of_degree_2():
    P = Curve("y^2 + y = x^5 + x^3 + 1", 2).place("Place(x)")
    assert (P.degree, P.gaps(), P.geometric_gaps()) == (2, [], [1, 2])


def test_values_and_series(elliptic):
    x, y = elliptic.variables
    assert y((0, 6)) == 6 == int(y((0, -1)))
    assert elliptic.place((x((2, 5)), y((2, 5)))) == elliptic.place("(2,5)")
    P = elliptic.place("Place(x - 1)")
    assert (P.degree, P.residue_field) == (2, ("b", "b^2 + 4"))
    assert (y * y)(P) == 3
    with pytest.raises(RefusedError, match="not a constant"):
        elliptic(y(P))
    Q = elliptic.place("inf")
    series = Q.expand(y, 8)
    head = sum(elliptic(c) * series.uniformizer**k for k, c in enumerate(series.coefficients, -3))
    assert series.valuation == -3
    assert Q.valuation(y - head) >= 5


def test_zeta(elliptic):
    assert elliptic.l_polynomial() == (1, -3, 7)
    assert elliptic.class_number() == len(elliptic.places()) == 5


def test_code_and_dual():
    C = Curve("y^2 = x^3 + x + 3", 17)
    code, dual = C.code("5*inf"), C.code("5*inf", dual=True)
    assert (code.length, code.dimension, code.designed_distance, dual.dimension) == (16, 5, 11, 11)
    G = code.generator_matrix
    assert set(G) == {tuple(map(g, code.points)) for g in C.riemann_roch("5*inf").basis}
    for g in G:
        for h in dual.generator_matrix:
            assert sum(int(a) * int(b) for a, b in zip(g, h, strict=True)) % 17 == 0
    assert G[-2:] == [G[3], G[4]]


def test_code_on_given_points(elliptic):
    code = elliptic.code("2*inf", "(2,5) + (0,1) + (2,2)", systematic=True)
    assert list(code.generator_matrix) == [(1, 0, 1), (0, 1, 0)]
    assert elliptic.code("2*inf", [(2, 5), "(0,1)", (2, 2)]).points == code.points
