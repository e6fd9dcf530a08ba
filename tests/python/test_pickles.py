"""Pickles, within a process and between processes."""

import multiprocessing
import operator
import pickle
from pathlib import Path

import pytest
from omfield import Curve, RefusedError


def copied(thing):
    return pickle.loads(pickle.dumps(thing))


def test_round_trips(hermitian, elliptic, paper):
    P, d = elliptic.places(2)[0], paper.decompose(2)
    code = hermitian.code("6*inf", hermitian.places()[:9], dual=True)
    for thing in (
        *(hermitian, hermitian("a*x/y"), hermitian.equation, hermitian.canonical_divisor()),
        *(P, 3 * P, P.value("y"), P.expand("y"), elliptic.l_polynomial(), code.generator_matrix),
        *(paper, d.places, d.representations, d.verify([1]), paper.maximal_order()),
    ):
        assert copied(thing) == thing
        assert type(copied(thing)) is type(thing)
    assert copied(d.basis()).values == copied(d).basis().values == d.basis().values
    assert copied(elliptic.riemann_roch(P)).dimension == 2
    assert copied(Curve("y - x", 5, limits={"places": 3})).limits["places"] == 3


def test_stored_pickle(hermitian):
    """The file was written in format 1, which every later release must read."""
    stored = pickle.loads(Path(__file__).with_name("format-1.pickle").read_bytes())
    P = hermitian.place((0, 1))
    assert stored[:4] == [hermitian, P, hermitian("a*y/x"), 3 * P - hermitian.place("inf")]
    assert stored[4].basis == hermitian.riemann_roch("5*inf").basis
    assert (stored[5].dimension, stored[6].discriminant) == (15, 5)


def records_of_release(name):
    """Each object with the text, the formula and the image in Sage that release 1.0 gave it."""
    return pickle.loads((Path(__file__).parents[1] / "release-1.0" / name).read_bytes())


def test_objects_of_release_1_0():
    for thing, text, formula, _ in records_of_release("objects.pickle"):
        assert repr(thing) == repr(copied(thing)) == text
        assert formula is None or thing._latex_() == formula


@pytest.mark.parametrize("name", ["objects.pickle", "sage.pickle"])
def test_objects_of_release_1_0_in_sage(sage, name):
    for thing, text, _, image in records_of_release(name):
        assert repr(thing) == text
        assert image is None or str(thing.sage()) == image


def test_later_format_is_refused(hermitian):
    restore, (_, *state) = hermitian.__reduce__()
    with pytest.raises(RefusedError, match="format 2"):
        restore(2, *state)


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_pool(method):
    C = Curve("v^2 = w*u^2*(u^3 + u + w)", 9, modulus="w^2 + 1", gen="w", vars="u,v")
    places = C.places(1) + C.places(2)[:3]
    with multiprocessing.get_context(method).Pool(2) as pool:
        sums = pool.starmap(operator.add, [(P, places[0]) for P in places], chunksize=1)
        spaces = [C.riemann_roch(D) for D in sums]
        bases = pool.map(operator.attrgetter("basis"), spaces)
        with pytest.raises(RefusedError, match="zero"):
            pool.apply(C.divisor, [C(0)])
    assert sums == [P + places[0] for P in places]
    assert bases == [space.basis for space in spaces]


def test_dask(hermitian):
    dask = pytest.importorskip("dask")
    tasks = [dask.delayed(hermitian.riemann_roch)(5 * P).basis for P in hermitian.places()[:3]]
    bases = dask.compute(*tasks, scheduler="processes", num_workers=2)
    assert [len(basis) for basis in bases] == [3, 3, 3]
    assert bases[0][-1] * hermitian("y") == 1
