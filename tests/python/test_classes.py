"""Divisor classes and class groups."""

import pickle
from collections import Counter
from math import prod

import pytest
from omfield import Curve, DivisorClass, LimitError, RefusedError


@pytest.fixture
def klein():
    return Curve("x^3*y + y^3 + x", q=13)


def test_arithmetic(klein):
    a, b = klein.random_class(1), klein.random_class(2)
    P, Q = klein.places()[:2]
    assert a + b - a == b != a
    assert -a + a == 0 == klein.class_number() * a
    assert (10**400 * klein.class_number() + 1) * a == +a == sum([a])
    assert P - a - Q == -(a + (Q - P))
    assert klein.divisor_class({P: 10**30, Q: -1}).degree == 10**30 - 1
    assert klein.divisor_class(klein("x/y + 1")) == 0
    assert len({a, b, a + b - b, 0 * a, 0}) == 3
    with pytest.raises(TypeError):
        a + "inf"
    with pytest.raises(AttributeError):
        a.degree = 1


def test_reduced_divisor(klein):
    P, Q = klein.places()[:2]
    D = 40 * P - 7 * Q
    reduced = klein.divisor_class(D).reduce(Q)
    assert reduced.equivalence(D) is not None
    assert reduced - reduced.multiplicity(Q) * Q >= 0
    assert reduced.multiplicity(Q) >= D.degree - klein.genus
    with pytest.raises(LimitError, match="multiplicity"):
        (10**30 * klein.divisor_class(P)).reduce()


def test_random_classes_are_spread_evenly():
    for curve in Curve("x^3*y + y^3 + x", q=2), Curve("y^2 = x^3 - x", q=7):
        h = curve.class_number()
        counts = Counter(map(curve.random_class, range(40 * h)))
        assert len(counts) == h
        assert all(15 < count < 70 for count in counts.values())


def test_group(klein):
    G, a = klein.class_group(), klein.random_class(5)
    assert G.order == sum(klein.l_polynomial()) == prod(g.order() for g in G.generators)
    assert G(G.coordinates(a)) == a
    H = klein.class_group([7 * g for g in G.generators])
    assert (7 * a in H, G.generators[-1] in H) == (True, False)
    with pytest.raises(RefusedError, match="outside"):
        H.coordinates(G.generators[-1])
    assert klein.class_group([]).invariants == ()


def test_witness(elliptic):
    P, infinity = elliptic.places()[0], elliptic.place("inf")
    k = 3 * elliptic.class_number()
    factors = elliptic.witness({P: k, infinity: -k})
    assert elliptic.divisor(prod(g**e for g, e in factors)) == k * (P - infinity)
    assert elliptic.witness(k * (P - infinity)) == factors
    assert elliptic.witness(f"({k}*10^50 + 1)*({P} - inf)") is None
    assert elliptic.witness(0) == []


def test_pickles(klein):
    a = klein.random_class(1) + 10**40 * klein.divisor_class(klein.places()[0])
    copy = pickle.loads(pickle.dumps(a))
    assert (type(copy), copy, hash(copy)) == (DivisorClass, a, hash(a))
    for G in klein.class_group(), klein.class_group([klein.random_class(2)]):
        assert pickle.loads(pickle.dumps(G)).generators == G.generators


def test_refusals(klein, elliptic):
    a, other = klein.divisor_class(klein.places()[0]), elliptic.random_class(1)
    assert a != other
    for call in (lambda: a + other, lambda: klein.class_group([other])):
        with pytest.raises(RefusedError, match="different fields"):
            call()
    for call in (a.order, lambda: klein.class_group().coordinates(a)):
        with pytest.raises(RefusedError, match="degree 1"):
            call()
