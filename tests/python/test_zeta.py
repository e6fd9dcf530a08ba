import pickle
from fractions import Fraction

import pytest
from omfield import Curve, EulerFactor, LimitError, RefusedError, euler_factors


@pytest.mark.parametrize("method", ["auto", "harvey", "kedlaya", "cartier", "classes"])
def test_methods_agree_with_counting(method):
    equation = "y^3 = x^4 + 2*x + 5"
    assert Curve(equation, 31).l_polynomial(method) == Curve(equation, 31).l_polynomial("count")


def test_refusals():
    with pytest.raises(RefusedError, match="must be one of"):
        Curve("y^2 = x^3 + 1", 7).l_polynomial("schoof")
    with pytest.raises(RefusedError, match="Kedlaya"):
        Curve("y^2 + x*y = x^3 + 1", 2).l_polynomial("kedlaya")
    with pytest.raises(LimitError, match="'cost'"):
        Curve("y^9 + x*y + x^10 + 1", 1000003).l_polynomial()


def test_counts_of_any_size():
    hermitian = Curve("y^5 + y = x^6", 25)
    assert hermitian.count_points() == 126
    assert hermitian.count_points(41) == 25**41 + 1 + 20 * 5**41
    assert 41 * hermitian.count_places(41) == hermitian.count_points(41) - 126


def test_newton_slopes():
    assert (
        Curve("y^2 + y = x^7", 2).newton_slopes() == (Fraction(1, 3),) * 3 + (Fraction(2, 3),) * 3
    )
    assert Curve("y = x^2", 2).newton_slopes() == ()


def test_euler_factors():
    factors = euler_factors("y^2 + y = x^3 - x^2 - 10*x - 20", 2, 13, threads=2)
    assert [f.p for f in factors] == [2, 3, 5, 7, 11, 13]
    assert [f.l_polynomial[1] for f in factors if f.reduction == "good"] == [2, 1, -1, 2, -4]
    assert factors[4] == EulerFactor(11, "genus drops", (1,))
    assert pickle.loads(pickle.dumps(factors)) == factors
    assert euler_factors(["y^2 = 5*x^3 + 5*x + 1"], 5, 5) == [EulerFactor(5, "reducible", None)]
    assert euler_factors("y^2 = x^3 + 1", 24, 28) == []
