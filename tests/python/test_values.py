"""Values cross between Python and the library as numbers, and agree with its text."""

import pickle
import random

import pytest
from omfield import Curve, NumberField, RefusedError

FIELDS = [
    {"q": 7},
    {"q": 16},
    {"q": 27, "gen": "b"},
    {"q": 2**64 - 59},
    {"q": 2**70},
    {"q": (2**89 - 1) ** 2, "modulus": "a^2 + 1"},
]


@pytest.fixture(params=FIELDS, ids=lambda options: str(options["q"]))
def curve(request):
    return Curve("y^3 + y = x^4 + x", **request.param)


def random_constant(curve, rng):
    gen = curve(curve.modulus[0]) if curve.modulus else 1
    return sum(rng.randrange(curve.characteristic) * gen**k for k in range(3))


def test_values_print_as_the_library_does(curve):
    rng, (x, y) = random.Random(1), curve.variables
    for _ in range(8):
        c = curve(random_constant(curve, rng))
        assert str(c((0, 0))) == str(c)
        assert curve(c((0, 0))) == c
        for P in curve.decompose(x - c).places:
            value = (c * y + 1)(P)
            copy = pickle.loads(pickle.dumps(value))
            assert (copy, hash(copy), str(copy)) == (value, hash(value), str(value))
            assert P.centre == (x(P), y(P), 1)
            if P.degree > 1:
                name, minimal = P.residue_field
                assert (
                    P.valuation(str(value).replace(name, "y") + f" - ({c})*y - 1 + x - ({c})") > 0
                )
                assert P.valuation(minimal.replace(name, "y")) > 0


def test_points_of_mixed_coordinates(elliptic):
    P = elliptic.place("(2,5)")
    for point in (2, -2), ("1/4", elliptic("5*x/x")), (4, 3, 2 + 7**40), P.centre:
        assert elliptic.place(point) == P
    assert elliptic.place("inf").centre == (0, 1, 0)
    for point, words in [((2, "x"), "constant"), ((1, 1), r"\(1,1\) is not on"), ((), "has 2")]:
        with pytest.raises(RefusedError, match=words):
            elliptic.place(point)


@pytest.mark.parametrize(
    "n", [0, 2**62, 2**63, -(2**63) - 1, 2**64, -(3**20000)], ids=int.bit_length
)
def test_integers_of_any_size(n):
    K = NumberField("x^2 + 1")
    assert hash(K(n)) == hash(n)
    assert K(n) + K("-3^20000") == n - 3**20000


def test_matrices_as_arrays(curve):
    numpy = pytest.importorskip("numpy")
    rng, x = random.Random(2), curve("x")
    fibres = (curve.decompose(x - random_constant(curve, rng)) for _ in range(12))
    points = sorted({P for d in fibres for P in d.places if P.degree == 1})
    G = curve.code("4*inf", points).generator_matrix
    assert numpy.asarray(G).tolist() == [list(row) for row in G]
    assert repr(G) == "\n".join(f"[{', '.join(map(str, row))}]" for row in G)
    if curve.q > 2**63:
        with pytest.raises(RefusedError, match="fit"):
            numpy.asarray(G, dtype=int)
    if curve.q < 2**64:
        names = {curve.modulus[0]: curve.characteristic} if curve.modulus else {}
        numbers = [[eval(str(c).replace("^", "**"), names) for c in row] for row in G]
        assert numpy.asarray(G, dtype=int if curve.q < 2**63 else numpy.uint64).tolist() == numbers


def test_empty_matrix_keeps_its_shape(elliptic):
    numpy = pytest.importorskip("numpy")
    G = elliptic.code("-inf").generator_matrix
    assert numpy.asarray(G, dtype=int).shape == numpy.asarray(G).shape == (0, 4)
