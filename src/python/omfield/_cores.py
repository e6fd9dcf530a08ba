"""Equal fields share one field of the library, so that their objects mix, also after pickling."""

import os
import threading
from collections import deque
from typing import NamedTuple
from weakref import WeakValueDictionary

from . import _native


class Definition(NamedTuple):
    """A field as the library prints it. What it does not have is empty."""

    equation: str
    base: str
    generator: str
    q: str
    gen: str
    modulus: str
    coordinates: str = ""  # of several equations

    @classmethod
    def of(cls, ctx: _native.Handle) -> "Definition":
        return cls(*(_native.field_property(ctx, name) or "" for name in cls._fields))

    @property
    def stored(self) -> tuple[str, ...]:
        """One equation is stored as release 1.0 stored it."""
        return tuple(self if self.coordinates else self[:-1])

    @property
    def options(self) -> dict[str, str]:
        """The options with which the equation gives this field again."""
        options = {"q": self.q, "gen": self.gen, "modulus": self.modulus}
        options["vars"] = self.coordinates or ",".join(filter(None, (self.base, self.generator)))
        return {name: value for name, value in options.items() if value}


_living: WeakValueDictionary[Definition, _native.Core] = WeakValueDictionary()
_kept: deque[_native.Core] = deque(maxlen=4)
_lock = threading.RLock()


def find(definition: Definition) -> _native.Core | None:
    core = _living.get(definition)
    return None if core is None or core.is_torn() else core


def share(definition: Definition, core: _native.Core) -> _native.Core:
    """The core that serves this definition: the given one, unless there is one already."""
    with _lock:
        _living[definition] = shared = find(definition) or core
        return shared


def keep(core: _native.Core) -> None:
    """Keeps the last few unpickled fields, so that a worker does not start afresh on each task."""
    with _lock:
        if core not in _kept:
            _kept.append(core)


def _renew_lock() -> None:
    global _lock  # noqa: PLW0603 - the inherited lock may be held for ever
    _lock = threading.RLock()


os.register_at_fork(after_in_child=_renew_lock)
