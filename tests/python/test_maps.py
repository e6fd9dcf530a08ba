"""Maps, automorphisms, isomorphisms, quotients and models, against theorems and known groups."""

import contextlib
import doctest
import pickle
import random
import re
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from itertools import product
from pathlib import Path

import pytest
from omfield import Curve, RefusedError

MERSENNE = 2**61 - 1


def substitute(equation, x, y):
    return re.sub(r"[xy]", lambda name: f"({x if name[0] == 'x' else y})", equation)


def disguise(equation, q, rng):
    """The curve after a random birational change of the plane."""
    for _ in range(2):
        c = rng.choice(["0", "1"] if Curve("y", q).modulus is None else ["1", "a"])
        changes = [("y", "x"), (f"x + {c}", "y + x"), ("1/x", f"y + {c}"), ("x", f"y/(x + {c})")]
        equation = substitute(equation, *rng.choice(changes))
    return Curve(equation, q)


def generated_order(maps, identity):
    elements = [identity]
    seen = {identity}
    for element in elements:
        for generator in maps:
            if (new := element * generator) not in seen:
                seen.add(new)
                elements.append(new)
    return len(elements)


def canonical_degree(curve):
    return (2 * curve.genus - 2) * curve.constant_field_degree


def check_transfers(m, scale=1):
    """Riemann-Hurwitz, and pushforward after pullback. scale is the degree of the constants."""
    source, target = m.source, m.target
    g = sum(v**k for k, v in enumerate(target.variables, 1)) + 1
    divisor = target.canonical_divisor() + (target.divisor(g) if g else 0)
    assert m.pullback(divisor).degree * scale == m.degree * divisor.degree
    assert m.pushforward(m.pullback(divisor)) == m.degree * divisor
    assert m.pushforward(m.pullback(g)) == g**m.degree
    if g:
        assert source.divisor(m.pullback(g)) == m.pullback(target.divisor(g))
    if m.is_separable:
        different = m.ramification()
        assert different >= 0
        pulled = m.degree * canonical_degree(target) // scale
        assert canonical_degree(source) == pulled + different.degree


# The equation, q and the order of the group.
GROUPS = [
    ("x*y - 1", 2, 6),
    ("x^2 + y^2 - 1", MERSENNE, MERSENNE**3 - MERSENNE),
    ("x^2 + y^2", 3, 1440),  # the line over F_9
    ("y^2 + y + x^3", 4, 9 * 24),
    ("y^2 - x^3 + x", 9, 16 * 12),
    ("(y + 1 + x^2*y)^2 + (y + x)*x^2*y", 3, 4 * 6),  # y^2 = x^3 - x
    ("y^2 - x^3 - x", MERSENNE, 2 * (MERSENNE + 1)),
    ("y^2 + y + x^5", 16, 160),
    ("y^2 + y + x^5", "2^64", 160),
    ("y^2 - x^5 + x", 25, 240),
    ("y^2 - x^5 - 1", MERSENNE, 10),
    ("y^2 - 2*x^6 - 2*x^4 - 2*x^2 - 2", 3, 48),  # no rational place
    ("x^4 + y^4 + 1", 5, 96),  # likewise
    ("x^4 + y^4 + 1", 3, 24),
    ("x^4 + y^4 + 1", "3^20", 6048),
    ("x^4 + y^4 + 1", MERSENNE, 24),
    ("x^3*y + y^3 + x", 8, 168),
    ("x^3*y + y^3 + x", "2^30", 168),
    ("y^10 + x^2 + x", 16, 160),  # inseparable in y
    ("y^10 + x^4 + x", "2^20", 62400),
    ("y^4 + y + x^5", 16, 62400),
    ("y^8 + y + x^2*(x^8 + x)", 8, 29120),  # Suzuki's
]


@pytest.mark.parametrize(("equation", "q", "order"), GROUPS)
def test_known_groups(equation, q, order):
    curve = Curve(equation, q)
    group = curve.automorphisms()
    assert group.order == order
    for generator in group.generators:
        assert curve.map(str(generator)).degree == 1
    if order <= 240:
        assert generated_order(group.generators, curve.map("x, y")) == order


@pytest.mark.parametrize(("equation", "q", "order"), GROUPS[:-2])
def test_isomorphic_after_a_birational_change(equation, q, order):
    curve, other = Curve(equation, q), disguise(equation, q, random.Random(equation))
    found = other.isomorphism(curve)
    assert other.map(str(found), curve).degree == 1
    assert found * found.inverse() == curve.map("x, y")
    assert other.automorphisms().order == order


def test_mass_formula_in_genus_2():
    """The curves over F_q, each counted with 1/|Aut|, add up to q^3 (Brock and Granville)."""
    classes = []
    for h, bits in product(
        ["1", "x", "x^2", "x^2 + x", "x^2 + x + 1", "x^3 + x + 1"], range(1, 128)
    ):
        f = " + ".join(f"x^{i}" for i in range(7) if bits >> i & 1)
        with contextlib.suppress(RefusedError):
            curve = Curve(f"y^2 + ({h})*y = {f}", 2)
            if curve.genus == 2 and not any(map(curve.isomorphism, classes)):
                classes.append(curve)
    assert sum(Fraction(1, curve.automorphisms().order) for curve in classes) == 8


@pytest.mark.parametrize(
    ("first", "second", "q"),
    [
        ("y^2 = x^3 + x + 3", "3*y^2 = x^3 + x + 3", 7),
        ("y^2 + y = x^3", "y^2 + y = x^3 + a", 4),
        ("y^2 = x^5 + x + 3", "-y^2 = x^5 + x + 3", MERSENNE),
        ("y^2 + x*y = x^5 + 1", "y^2 + x*y = x^5 + x^2 + 1", 2),
        ("x^4 + y^4 + 1", "x^4 + y^4 + 4", 13),
    ],
)
def test_twists_meet_only_over_an_extension(first, second, q):
    a, b = Curve(first, q), Curve(second, q)
    assert a.isomorphism(b) is None
    assert a.extend(2)[0].isomorphism(b.extend(2)[0]) is not None


@pytest.mark.parametrize(
    ("equation", "q"),
    [
        ("y^3 + y = x^4", 9),
        ("y^2 + y = x^3", 4),
        ("x^4 + y^4 + 1", 5),
        ("x^2 + y^2", 3),
        ("y^3 = x^2 + x, z^3 = y^4 + y", 4),
    ],
)
def test_quotients(equation, q):
    curve = Curve(equation, q)
    identity = curve.map(curve.variables)
    for generator in curve.automorphisms().generators:
        quotient, down = curve.quotient(generator)
        assert down.target == quotient
        assert down * generator == down
        assert down.degree == generated_order([generator], identity)
        check_transfers(down)


@pytest.mark.parametrize(
    ("source", "images", "target", "q", "degree", "separable"),
    [
        ("y^2 = x^3 + 1", "x^3, y", "y^2 = x + 1", 7, 3, True),
        ("y^2 + y = x^5", "x^2, y^2", "y^2 + y = x^5", 2, 2, False),
        ("y^4 + y = x^5", "y^2 + y, x", "x^2 + x = y^5", 4, 2, True),
        ("y^3 = x^2 + x, z^3 = y^4 + y", "y, z", "y^3 = x^4 + x", 4, 2, True),
        ("y = 0", "(x^3 : x^2 : x : 1)", "x*z = y^2, x*w = y*z, y*w = z^2", 5, 1, True),
        ("x^6 + y^6 = 1", "x^3, y^2", "x^2 + y^3 = 1", MERSENNE, 6, True),
    ],
)
def test_maps(source, images, target, q, degree, separable):
    m = Curve(source, q).map(images, Curve(target, q))
    assert (m.degree, m.is_separable) == (degree, separable)
    check_transfers(m)
    a = m.target.random_class(1) + m.target.canonical_divisor()
    assert m.pushforward(m.pullback(a)) == degree * a
    x, y = m.source.variables[:2]
    assert m.pushforward(x * (x + y + 1)) == m.pushforward(x) * m.pushforward(x + y + 1)
    assert pickle.loads(pickle.dumps(m)) == m


@pytest.mark.parametrize(
    ("equation", "q", "kind", "form"),
    [
        ("x^2 + y^2 + 1", 3, "rational", r"y"),
        ("x^3 + 2*y^3 + 3", 13, "weierstrass", r"y\^2 .*12\*x\^3.*"),
        ("y^2 - 2*x^6 - 2*x^4 - 2*x^2 - 2", 3, "hyperelliptic", r"y\^2 \+ [^y]*"),
        ("y^2 + x*y + x^7 + 1", 2, "hyperelliptic", r"y\^2 .*y.*"),
        ("y^2 - x^8 - x - 3", 11, "hyperelliptic", r"y\^2 \+ [^y]*"),
        ("y^3 - x^7 - 1", 5, "canonical", r".*x6.*"),
        ("y^3 + x*y + x^4 + 1", 2, "canonical", r"[xy\d^*+ ]*"),
    ],
)
def test_special_models(equation, q, kind, form):
    curve = disguise(substitute(equation, "x + y^2", "y"), q, random.Random(kind))
    model, to_model = curve.special_model(kind)
    assert re.fullmatch(form, ", ".join(map(str, model.equations)))
    assert (to_model.degree, model.genus) == (1, curve.genus)
    assert to_model.inverse() * to_model == curve.map("x, y")
    assert curve.is_hyperelliptic == (kind == "hyperelliptic")


def test_images(hermitian):
    degrees = [hermitian.image(f"{k}*inf")[1].degree for k in (4, 5, 8, 10)]
    assert degrees == [4, 1, 1, 1]
    conic, down = Curve("y^2 = x^7 + 1", 5).image("K")
    assert (conic.genus, down.degree) == (0, 2)


@pytest.mark.parametrize(
    "curve",
    [
        Curve("y^2 + y = x^3 + a", 4),
        Curve("y^2 = x^5 + a", 9, modulus="a^2 + 1"),
        Curve("y^2 = x^3 + 2, z^2 = y + x", 5),
    ],
)
def test_extension_of_constants(curve):
    large, projection = curve.extend(3)
    assert (large.q, large.genus, projection.degree) == (curve.q**3, curve.genus, 3)
    assert large.count_places() == curve.count_places() + 3 * curve.count_places(3)
    for place in curve.places(3)[:2]:
        assert [projection(above) for above in projection.pullback(place).support] == [place] * 3
    check_transfers(projection, 3)


def test_permutations_compose(hermitian):
    group = hermitian.automorphisms()
    (f, g), (first, second) = group.generators[:2], group.permutations()[:2]
    assert (f * g).permutation() == [first[i - 1] for i in second]
    assert f**-2 * f**2 == f**0


def test_refusals(elliptic, hermitian):
    frobenius = elliptic.map("x^7, y^7")
    for cause, attempt in [
        ("constant", lambda: elliptic.map("0, 1")),
        ("misses", lambda: elliptic.map("y, x")),
        ("2 affine coordinates", lambda: elliptic.map("x")),
        ("subfield", lambda: elliptic.map("x, y", hermitian)),
        ("inseparable", frobenius.ramification),
        ("no inverse", frobenius.inverse),
        ("no automorphism", lambda: elliptic.quotient(frobenius)),
        ("different fields", lambda: elliptic.isomorphism(hermitian)),
        ("different fields", lambda: frobenius.pullback(hermitian("x"))),
        ("not hyperelliptic", lambda: hermitian.special_model("hyperelliptic")),
        ("dimension 1", lambda: elliptic.image("inf")),
        ("2 components", lambda: Curve("x^2 + y^2", 3).extend(2)),
    ]:
        with pytest.raises(RefusedError, match=cause):
            attempt()


def test_opposite_calls_do_not_deadlock():
    a, b = Curve("x^3*y + y^3 + x", 29), Curve("y^3*x + x^3 + y", 29)
    with ThreadPoolExecutor(2) as pool:
        assert all(pool.map(Curve.isomorphism, [a, b] * 10, [b, a] * 10))


def test_manual():
    page = Path(__file__).parents[2] / "docs" / "maps.md"
    result = doctest.testfile(str(page), module_relative=False)
    assert result.attempted > 0
    assert result.failed == 0
