"""Differentials as values."""

import doctest
import pickle
from pathlib import Path

import pytest
from omfield import Curve, RefusedError

CURVES = [
    ("y^3 + x^3*y + x", 8),
    ("x*y^3 + x^4 + x^2 + 2", 3),
    ("y^2 = x^3 + 2, z^2 = y + x", 5),
]


@pytest.mark.parametrize(("equation", "q"), CURVES)
def test_arithmetic_and_pickles(equation, q):
    C = Curve(equation, q)
    x, y = C.variables[:2]
    d = C.differential
    w = d(x * y) / (x**2 + x + 1)
    assert d(x * y) == x * d(y) + d(x) * y == sum([x * d(y), y * d(x)])
    assert w - w == 0 == d(1) == d(x**C.characteristic)
    assert (x * w) / w == x
    assert 0 - w == -w == w * -1
    assert len({w, +w, (w * y) / y, pickle.loads(pickle.dumps(w)), x * w}) == 2
    with pytest.raises(AttributeError):
        w.coefficient = x


@pytest.mark.parametrize(("equation", "q"), CURVES)
def test_residues_and_spaces(equation, q):
    C = Curve(equation, q)
    x, y = C.variables[:2]
    w = C.differential(y) * x / (x**3 + y + 1) ** 2
    D = w.divisor()
    assert D.degree == 2 * C.genus - 2
    assert all(w.valuation(P) == m for P, m in D.support.items())
    assert sum(C(w.residue_trace(P)) for P in D.support) == 0
    (only,) = C.differential_space(D)
    assert only.divisor() == D
    P = C.places(2)[0]
    assert len(C.differential_space(-2 * P)) == C.genus + 3


@pytest.mark.parametrize(("equation", "q"), CURVES)
def test_the_matrix_is_that_of_the_operator(equation, q):
    C = Curve(equation, q)
    operator, basis = C.cartier_operator(), C.differential_space()
    for w, row in zip(basis, operator.matrix, strict=True):
        assert w.cartier() == sum(C(c) * v for c, v in zip(row, basis, strict=True))
    units = [i for i, c in enumerate(C.l_polynomial()) if c % C.characteristic]
    assert operator.p_rank == max(units)
    assert pickle.loads(pickle.dumps(operator)) == operator


def test_the_weierstrass_points_of_a_hermitian_curve_are_its_rational_points():
    C = Curve("y^4 + y = x^5", 16)
    points = C.weierstrass_points()
    assert points.orders == (0, 1, 2, 4, 5, 8)
    assert points.divisor == 4 * sum(C.places())


def test_refusals():
    C, other = Curve("y^2 = x^3 + 1", 7), Curve("y^2 = x^3 + 2", 7)
    dx = C.differential("x")
    for refused in (
        C.differential(1).divisor,
        lambda: (0 * dx).valuation("inf"),
        lambda: dx + other.differential("x"),
        lambda: dx.residue(other.place("inf")),
    ):
        with pytest.raises(RefusedError):
            refused()
    for meaningless in (lambda: dx * dx, lambda: dx + 1, lambda: 1 / dx, lambda: dx + C("x")):
        with pytest.raises(TypeError):
            meaningless()
    with pytest.raises(ZeroDivisionError):
        dx / (0 * dx)
    assert dx != other.differential("x")


def test_manual():
    page = Path(__file__).parents[2] / "docs" / "differentials.md"
    result = doctest.testfile(str(page), module_relative=False)
    assert result.attempted > 0
    assert result.failed == 0
