"""Encoding and decoding, with sequences and with arrays."""

import itertools
import pickle
import random
import runpy
from pathlib import Path

import pytest
from omfield import Curve, RefusedError

DOCS = Path(__file__).parents[2] / "docs"
CODES = [
    ("y^4 + y = x^5", 16, "37*inf", {}),
    ("y^3 + y = x^4", 9, "9*inf + 3*(0,0) - zeros(x^2 - a) + K", {"systematic": True}),
    ("y^2 + y = x^3, z^2 + z = y^3", 4, "5*poles(x)", {"dual": True}),
    ("y^2 = (x^2 + 1)/(2*x), z^2 = (y^2 + 1)/(2*y)", 9, "2*poles(x) + zeros(x)", {}),
]


@pytest.fixture
def numpy():
    return pytest.importorskip("numpy")


@pytest.fixture
def small():
    return Curve("y^2 + y = x^3", q=4).code("3*inf")


@pytest.mark.parametrize(("equations", "q", "divisor", "options"), CODES)
def test_arrays_are_corrected_at_the_radius(numpy, equations, q, divisor, options):
    code = Curve(equations, q=q, threads=2).code(divisor, **options)
    decoder, source = code.decoder(), numpy.random.default_rng(1)
    messages = source.integers(q, size=(100, code.dimension))
    sent = code.encode(messages)
    assert (code.message(sent) == messages).all()
    assert not code.syndrome(sent).any()
    rows = numpy.asarray(code.generator_matrix, dtype=int)
    assert (code.encode(numpy.eye(code.dimension, dtype=numpy.uint8)) == rows).all()
    for erasures in 0, 1, code.designed_distance - 1:
        order, radius = source.random(sent.shape).argsort(axis=1), decoder.radius(erasures)
        received = (sent + (order < radius) * source.integers(1, q, size=sent.shape)) % q
        assert (code.is_codeword(received) == (radius == 0)).all()
        masked = numpy.ma.array(received, mask=order >= code.length - erasures)
        for words in masked, numpy.asfortranarray(masked.filled(-1)):
            found = decoder.decode(words)
            assert found.found.all()
            assert (found.codewords == sent).all()
            assert (found.messages == messages).all()
        errors = tuple(numpy.flatnonzero(order[0] < radius))
        assert decoder.decode(masked[0]).error_positions == errors


def test_lists_and_distances_against_all_codewords(small):
    source = random.Random(1)
    every = small.encode(itertools.product(range(4), repeat=3))
    assert small.minimum_distance() == min(sum(map(bool, c)) for c in every[1:]) == 5
    assert small.order_bound == 5
    assert small.decoder().list_radius() == 3
    for _ in range(40):
        word = [source.choice(every)[j] for j in range(8)]
        distances = {c: sum(a != b for a, b in zip(c, word, strict=True)) for c in every}
        found = small.list_decode(word, 3)
        assert {f.codeword for f in found} == {c for c in every if distances[c] <= 3}
        assert all(len(f.error_positions) == distances[f.codeword] for f in found)
        assert (small.decode(word) is None) == (min(distances.values()) > 2)
        assert (word in small) == (tuple(word) in every)
    with pytest.raises(RefusedError, match="can be done is 3"):
        small.list_decode(word, 4)


def test_parity_checks_give_the_syndromes(small):
    columns = list(zip(*small.parity_check_matrix, strict=True))
    assert small.syndrome([[int(i == j) for j in range(8)] for i in range(8)]) == columns


def test_a_large_field():
    p = 2**89 - 1
    code = Curve("y = x^2", q=p).code("2*inf", [(i, i * i) for i in range(9)])
    sent = code.encode([p - 1, 2**80, 7])
    found = code.decode([None, None, 2**88, *sent[3:7], 0, sent[8]])
    assert found == (sent, (p - 1, 2**80, 7), (2, 7))
    assert code.decode([[i**5 for i in range(9)]]) == ([None], [None], [False])


@pytest.mark.parametrize("entry", [4, -2, 2**70, 1.5, "x", "b"])
def test_an_entry_outside_the_field_is_refused(small, entry):
    with pytest.raises(RefusedError, match="position 5 of word 1 is not in F_q"):
        small.decode([[0] * 8, [0, 0, 0, 0, 0, entry, 0, 0]])


def test_faulty_arrays_are_refused(numpy, small):
    with pytest.raises(RefusedError, match="position 7 is missing"):
        small.decode(numpy.zeros((3, 7), int))
    with pytest.raises(RefusedError, match="position 0 of the word is not in F_q"):
        small.decode(numpy.full(8, 2**64 - 1, numpy.uint64))
    with pytest.raises(RefusedError, match="not a codeword"):
        small.message(numpy.arange(8) // 7)
    assert small.decode(numpy.zeros((0, 8), int)).codewords.shape == (0, 8)


def test_vectors_of_sage(sage, small):
    field = small.generator_matrix.sage().base_ring()
    message = sage.vector(field, [1, field.gen(), 0])
    assert small.decode(message * small.generator_matrix.sage()).message == tuple(message)


def test_pickled_decoder(small):
    assert pickle.loads(pickle.dumps(small.decoder())).decode([1] * 7 + [0]).codeword == (1,) * 8


def test_channel_example():
    pytest.importorskip("matplotlib")
    names = runpy.run_path(str(DOCS / "examples" / "channel.py"))
    radius = names["decoder"].radius()
    assert (names["failures"](radius, 0), names["failures"](radius + 1, 0)) == (0, 1)
    assert names["list_failures"](radius + 4) == 0
