"""Words on their way to and from the library: one or many, as arrays or as values."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Iterable, Sequence
from functools import cache
from operator import index
from typing import TYPE_CHECKING, Any, NamedTuple, SupportsIndex

from . import _native
from ._errors import RefusedError
from ._native import Handle
from ._sage_input import is_sage
from ._sage_ring import sage
from ._terms import Constant
from ._value import Value

if TYPE_CHECKING:
    from ._curve import Curve

ERASED = -1
WORD_ORDER = 2**62  # below it, the library gives entries as numbers


def numbered(number: int, p: int) -> Constant:
    """The constant whose coordinates are the digits in base p."""
    coordinates = []
    while number:
        number, digit = divmod(number, p)
        coordinates.append(digit)
    return tuple(coordinates)


class Words(NamedTuple):
    """The library's words, and the form in which their results are to be given."""

    curve: Curve
    handle: Handle
    many: bool
    numpy: Any  # the module, for results as arrays; else None

    def rows(self, words: Handle) -> Any:
        """All of some words: an array, or a list of tuples in which a missing word is None."""
        ctx, p = self.curve._ctx, self.curve.characteristic
        count, length = _native.words_shape(ctx, words)
        if self.numpy:
            numbers = self.numpy.empty((count, length), self.numpy.int64)
            _native.words_numbers(ctx, words, numbers)
            return numbers
        whole = [_native.words_erasures(ctx, words, i) == 0 for i in range(count)]
        value = cache(lambda n: Value(self.curve, (numbered(n, p),), p, None))
        if self.curve.q >= WORD_ORDER:
            return [self._long_row(words, i, length) if whole[i] else None for i in range(count)]
        flat = array("q", bytes(8 * count * length))
        _native.words_numbers(ctx, words, flat)
        return [
            tuple(map(value, flat[i * length : (i + 1) * length])) if whole[i] else None
            for i in range(count)
        ]

    def _long_row(self, words: Handle, i: int, length: int) -> tuple[Value, ...]:
        ctx, p = self.curve._ctx, self.curve.characteristic
        entries = (_native.words_entry(ctx, words, i, j)[0][0] for j in range(length))
        return tuple(Value(self.curve, (c,), p, None) for c in entries)

    def shaped(self, words: Handle) -> Any:
        """One result for each word that was given."""
        rows = self.rows(words)
        return rows if self.many else rows[0]


def _name(i: int, count: int) -> str:
    return f"word {i}" if count > 1 else "the word"


def _require_length(given: int, length: int, name: str) -> None:
    if given != length:
        fault = "is missing" if given < length else "is one too many"
        raise RefusedError(
            f"{name} has the length {given}, and not {length}: "
            f"position {min(given, length)} {fault}"
        )


def _entry_text(curve: Curve, entry: object) -> str:
    p = curve.characteristic
    if entry is None or isinstance(entry, str):
        return "?" if entry is None else entry
    is_element = is_sage(entry) and getattr(entry, "parent", lambda: None)() is not sage().ZZ
    if is_element or not isinstance(entry, SupportsIndex):
        return str(Value(curve, (curve._constant(entry),), p, None))
    if not ERASED <= index(entry) < curve.q:
        raise RefusedError("the elements have the numbers from 0 to q - 1")
    return "?" if entry == ERASED else str(Value(curve, (numbered(index(entry), p),), p, None))


def _word_text(curve: Curve, word: Sequence[object], name: str) -> str:
    texts = []
    for j, entry in enumerate(word):
        try:
            texts.append(_entry_text(curve, entry))
        except (RefusedError, TypeError) as error:
            message = f"the entry {entry!r} at position {j} of {name} is not in F_q: {error}"
            raise RefusedError(message) from None
    return ", ".join(texts)


def _from_rows(curve: Curve, rows: list[list[Any]], length: int) -> Handle:
    for i, row in enumerate(rows):
        _require_length(len(row), length, _name(i, len(rows)))
    if all(type(n) is int and abs(n) < WORD_ORDER for row in rows for n in row):
        numbers = array("q", (n for row in rows for n in row))
        return _native.words_new(curve._ctx, numbers, len(rows), length)
    texts = tuple(_word_text(curve, row, _name(i, len(rows))) for i, row in enumerate(rows))
    return _native.words_parse(curve._ctx, texts, length)


def _from_array(curve: Curve, given: Any, length: int, numpy: Any) -> Words:
    if given.ndim not in (1, 2):
        raise RefusedError(f"an array of words has one or two dimensions, not {given.ndim}")
    rows = numpy.atleast_2d(numpy.asarray(given))
    _require_length(rows.shape[1], length, "the word" if given.ndim == 1 else "each word")
    if rows.dtype == numpy.uint64 and rows.size and int(rows.max()) >= WORD_ORDER:
        handle = _from_rows(curve, rows.tolist(), length)
    else:
        numbers = rows.astype(numpy.int64, order="C")
        if hasattr(given, "mask"):
            numbers[numpy.broadcast_to(given.mask, numbers.shape)] = ERASED
        handle = _native.words_new(curve._ctx, numbers, len(rows), length)
    return Words(curve, handle, given.ndim == 2, numpy if curve.q < WORD_ORDER else None)


def _is_word(thing: object) -> bool:
    if is_sage(thing):
        return hasattr(thing, "hamming_weight") and hasattr(thing, "dot_product")
    return isinstance(thing, Iterable) and not isinstance(thing, str)


def read_words(curve: Curve, given: Any, length: int) -> Words:
    """One word, or a sequence of them."""
    numpy = sys.modules.get("numpy")
    if numpy and isinstance(given, numpy.ndarray) and given.dtype.kind in "iub":
        return _from_array(curve, given, length, numpy)
    if isinstance(given, str):
        return Words(curve, _native.words_parse(curve._ctx, (given,), length), False, None)
    items = list(given)
    many = all(map(_is_word, items)) and (bool(items) or length > 0)
    rows = [list(row) for row in items] if many else [items]
    return Words(curve, _from_rows(curve, rows, length), many, None)
