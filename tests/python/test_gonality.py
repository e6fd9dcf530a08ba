"""The gonality and linear systems."""

import doctest
from pathlib import Path

import pytest
from omfield import Curve, LimitError, RefusedError


def degree(function):
    return sum(P.degree * m for P, m in function.field.divisor(function).support.items() if m > 0)


def test_a_function_attains_the_gonality():
    C = Curve("(y + x^2)^5 + (x + (y + x^2)^2)^5 + 1", 11)
    gonality, function = C.gonality()
    assert gonality == degree(function) == degree(C.function_of_degree_at_most(4)) == 4
    assert C.function_of_degree_at_most(3) is C.function_of_degree_at_most(0) is None
    assert any(C.function_of_degree_at_most(4, part=(i, 4)) for i in range(1, 5))


def test_the_classes_of_a_large_degree_are_all_there_once():
    C = Curve("x^3*y + y^3 + x", 2)
    classes = [C.divisor_class(D) for D in C.linear_systems(9)]
    assert len(set(classes)) == len(classes) == C.class_number()
    (canonical,) = C.linear_systems(4, rank=2)
    assert canonical >= 0
    assert canonical.equivalence(C.canonical_divisor()) is not None


def test_refusals():
    C = Curve("x^5 + y^5 + 1", 11, limits={"search": 1000})
    with pytest.raises(LimitError, match="search"):
        C.linear_systems(5)
    with pytest.raises(RefusedError, match="no part 0"):
        C.linear_systems(3, part=(0, 2))
    with pytest.raises(RefusedError, match="negative"):
        C.function_of_degree_at_most(-1)


def test_manual():
    page = Path(__file__).parents[2] / "docs" / "gonality.md"
    result = doctest.testfile(str(page), module_relative=False)
    assert result.attempted > 0
    assert result.failed == 0
