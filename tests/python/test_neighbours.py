"""The module beside packages that bring their own FLINT and GMP, each order in its own process."""

import importlib.util
import subprocess
import sys
from itertools import permutations
from textwrap import dedent

import pytest

# Each loads a package and defines work for it that needs long integers and FLINT's finite fields.
LOAD = {
    "omfield": """
        import omfield
        def use_omfield(k):
            C = omfield.Curve(f"y^4 + y = x^5 + {k % 2}", q=16)
            assert (C.genus, C.riemann_roch("11*inf").dimension) == (6, 6)
            assert omfield.Curve(f"y^2 = x^5 + {k + 1}", q=(2**89 - 1) ** 2).genus == 2
            K = omfield.NumberField(f"x^2 - 5*7^{200 + 2 * k}")
            assert K.maximal_order().index == 2 * 7 ** (100 + k)
            return K("x") ** 9
    """,
    "sage": """
        try:
            import sage.all as sage
        except ImportError:
            import sage.all__sagemath_schemes as sage
        x, y = sage.GF(4)["x, y"].gens()  # this makes Singular and its libraries global
        t = sage.ZZ["t"].gen()
        def use_sage(k):
            assert len(((x + y) * (x * y + 1)).factor()) == 2
            assert (t**2 - 7 ** (200 + k)).discriminant() == 4 * 7 ** (200 + k)
    """,
    "flint": """
        import flint
        def use_flint(k):
            assert len(flint.fmpz_poly([-(7 ** (200 + 2 * k)), 0, 1]).factor()[1]) == 2
            assert flint.fq_default_ctx(2, 4).gen() ** 15 == 1
    """,
    # The system's GMP, which is often ours. Loaded after Sage, it takes Sage's allocator.
    "gmp": """
        import ctypes, ctypes.util
        ctypes.CDLL(ctypes.util.find_library("gmp"), ctypes.RTLD_GLOBAL)
        def use_gmp(k): pass
    """,
    "global": """
        import os, sys
        sys.setdlopenflags(os.RTLD_GLOBAL | os.RTLD_LAZY)
        def use_global(k): assert sys.getdlopenflags() == os.RTLD_GLOBAL | os.RTLD_LAZY
    """,
}

THREADS_AND_FORK = """
    import os
    from concurrent.futures import ThreadPoolExecutor
    with ThreadPoolExecutor(3) as pool:
        powers = pool.map(use_omfield, range(6))
        use_all(1)
    powers = list(powers)  # made in threads that have ended
    if os.fork() == 0:
        use_all(2)
        os._exit(powers[3] != use_omfield(3))
    assert os.wait()[1] == 0
    del powers
    use_all(3)
"""


def run_after(order, script):
    for name in {"sage", "flint"}.intersection(order):
        if importlib.util.find_spec(name) is None:
            pytest.skip(f"{name} is not installed")
    steps = [f"{dedent(LOAD[name])}use_{name}(0)\n" for name in order]
    steps.append("def use_all(k): " + "; ".join(f"use_{name}(k)" for name in order))
    command = [sys.executable, "-c", "".join(steps) + dedent(script)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=300, check=False)
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize(
    "order",
    [
        *permutations(["omfield", "flint"]),
        *permutations(["omfield", "sage"]),
        ("flint", "sage", "omfield"),
        ("gmp", "sage", "omfield"),
        ("sage", "gmp", "omfield"),
        ("global", "flint", "omfield"),
        ("global", "omfield", "flint"),
    ],
    ids="-".join,
)
def test_order_of_import(order):
    run_after(order, THREADS_AND_FORK)


def test_alarm_of_sage_stops_a_call():
    script = """
        from cysignals.alarm import AlarmInterrupt, alarm
        C = omfield.Curve("y^41 + x*y^2 + y = x^43 + 3", 101, limits={"points": 10**12}, threads=2)
        try:
            alarm(0.2)
            C.count_places(4)
        except AlarmInterrupt:
            use_all(1)
            raise SystemExit(C.genus != 840)
        raise SystemExit("not interrupted")
    """
    run_after(("sage", "omfield"), script)


def test_a_linker_that_cannot_keep_them_apart():
    """The module then refuses to load, unless the two FLINTs are alike."""
    script = """
        import os
        vars(os).pop("RTLD_DEEPBIND", None)
        try:
            import omfield
        except ImportError as error:
            assert "was built with FLINT" in str(error)
        else:
            assert omfield.Curve("y^4 + y = x^5", q=16).genus == 6
    """
    run_after(("sage",), script)
