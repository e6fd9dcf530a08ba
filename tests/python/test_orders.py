"""Decompositions and bases, mostly on the example of the paper."""

from fractions import Fraction

import pytest
from omfield import NumberField, RefusedError


def test_decomposition(paper):
    d = paper.decompose(2)
    shapes = [(P.ramification_index, P.residue_degree) for P in d.places]
    assert (sorted(shapes), d.index_valuation) == ([(2, 1), (2, 2), (6, 1)], 39)
    i, j = shapes.index((6, 1)), shapes.index((2, 1))
    om = d.representations[i]
    assert (om.depth, om.frame, om.levels[2].e) == (2, ("x", "x^2 + 2"), 3)
    assert [level.slope for level in om.levels[:3]] == [None, Fraction(-1, 2), Fraction(-5, 3)]
    assert om.approximation.startswith("x^6")
    assert d.coincidence(i, j) == 2
    assert "slope -5/3" in d.tree()
    with pytest.raises(RefusedError):
        d.coincidence(0, 0)


def test_factors_multiply_to_the_equation(paper):
    d = paper.decompose(2)
    a, b, c = map(paper, d.factors(20))
    assert all(P.valuation(a * b * c) >= 20 * P.ramification_index for P in d.places)


@pytest.mark.parametrize("method", ["quotients", "multipliers", "maxmin"])
def test_local_bases(paper, method):
    d = paper.decompose(2)
    basis, hermite = d.basis(method), d.basis(method, form="hermite")
    assert d.verify(basis).is_reduced
    assert sum(w % 1 for w in basis.values) == 4
    assert hermite == paper.maximal_order().basis
    with pytest.raises(TypeError):
        d.verify("1x")
    verdict = d.verify(hermite)
    assert (bool(verdict), verdict.is_reduced, len(verdict.reasons)) == (True, False, 1)


def test_ideals_and_completions(paper):
    d = paper.decompose(2)
    exponents = [3, -1, 2]
    basis = d.ideal_basis(exponents)
    assert [min(map(P.valuation, basis)) for P in d.places] == exponents
    for P in d.places:
        assert (P.valuation(P.uniformizer), P.generators[0], P.value(3)) == (1, 2, 1)
        for method in "okutsu", "quotients", "simplified":
            assert len(P.completion_basis(method)) == P.ramification_index * P.residue_degree


def test_orders():
    K = NumberField("x^2 - 45")
    order, partial = K.maximal_order(), K.order_maximal_at([3])
    assert (order.discriminant, order.index, order.only_known_maximal_at) == (5, 6, None)
    assert (partial.discriminant, partial.only_known_maximal_at) == (20, ("3",))
    assert NumberField("2*x^2 - 1").maximal_order().index is None


def test_known_factors():
    p, q = 2**521 - 1, 2**127 - 1
    order = NumberField(f"x^2 - {p * p * q}").maximal_order(factors=[15, "2^127 - 1", 6 * q])
    assert (order.discriminant, order.index, order.only_known_maximal_at) == (4 * q, p, None)
    with pytest.raises(TypeError):
        NumberField("x^2 - 45").maximal_order(factors="45")


def test_orders_of_a_curve(hermitian):
    assert hermitian.maximal_order(form="reduced").basis.values[1] == Fraction(-5, 4)
    assert hermitian.decompose("inf").local_generator == hermitian("y/x^2")
    assert len(hermitian.decompose(hermitian("x")).places) == 4
