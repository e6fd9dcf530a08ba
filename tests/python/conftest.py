"""The fields that several files use. Sage, if there is one, starts before omfield is imported."""

import contextlib
import importlib

import pytest

for name in "sage.all", "sage.all__sagemath_schemes":
    with contextlib.suppress(ImportError):
        importlib.import_module(name)

from omfield import Curve, NumberField, _sage_ring  # noqa: E402


@pytest.fixture
def sage():
    pytest.importorskip("sage")
    return _sage_ring.sage()


@pytest.fixture
def hermitian():
    return Curve("y^4 + y = x^5", q=16)


@pytest.fixture
def elliptic():
    return Curve("y^2 = x^3 + x + 1", q=7)


@pytest.fixture
def paper():
    return NumberField(
        "x^12 + 14*x^10 + 60*x^8 + 32*x^7 + 80*x^6 + 128*x^5 - 80*x^4 + 256*x^3 - 288*x^2"
        " - 256*x + 832"
    )
