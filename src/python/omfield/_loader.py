"""Loads the extension module so that it calls the FLINT and GMP that it was built with.

The dynamic linker looks a symbol up among the process's global libraries before the module's own.
Sage makes Singular global, and with it a FLINT, GMP, MPFR and NTL of other versions. They would
serve our calls, and even the calls inside our FLINT. RTLD_DEEPBIND reverses the order of the
search. It also passes over a preloaded malloc or sanitizer, so it is used only where it is needed.
"""

import ctypes
import importlib
import os
import sys


def _has_rival() -> bool:
    process = ctypes.CDLL(None)
    return any(hasattr(process, symbol) for symbol in ("flint_malloc", "__gmpz_init"))


def _load() -> None:
    """Binds everything now and exports nothing, so that later imports make no difference."""
    flags = os.RTLD_NOW | os.RTLD_LOCAL
    if _has_rival():
        flags |= getattr(os, "RTLD_DEEPBIND", 0)
    usual = sys.getdlopenflags()
    sys.setdlopenflags(flags)
    try:
        importlib.import_module("._native", __package__)
    finally:
        sys.setdlopenflags(usual)


_load()
