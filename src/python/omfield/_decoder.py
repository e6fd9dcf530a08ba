"""Decoders, and what they find."""

from __future__ import annotations

from operator import index
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _native
from ._errors import RefusedError
from ._native import Handle
from ._pickles import Reduced, reduced
from ._words import Words, read_words

if TYPE_CHECKING:
    from ._code import Code


class Decoding(NamedTuple):
    """A codeword near a word. The positions count from 0, and leave out the erasures."""

    codeword: Any
    message: Any
    error_positions: tuple[int, ...]


class Decodings(NamedTuple):
    """One row for each of many words. Where `found` is false, it is all -1 in an array, or None."""

    codewords: Any
    messages: Any
    found: Any


class Decoder:
    """What is worked out once for all the words of a code. `Code` describes the forms of words."""

    def __init__(self, code: Code) -> None:
        self._code = code
        self._curve = code._curve
        self._handle = _native.decoder_new(self._curve._ctx, code._parameters)

    @staticmethod
    def _restore(code: Code) -> Decoder:
        return code.decoder()

    def __reduce__(self) -> Reduced:
        return reduced(Decoder, self._code)

    def radius(self, erasures: int = 0) -> int:
        """The errors that are corrected beside so many erasures; -1 if those are too many."""
        return _native.decoder_radius(self._curve._ctx, self._handle, index(erasures))

    def list_radius(self, erasures: int = 0) -> int:
        """The greatest radius of `list_decode` within the curve's limits."""
        return _native.decoder_list_radius(self._curve._ctx, self._handle, index(erasures))

    def _decodings(self, word: Words, codewords: Handle, messages: Handle) -> list[Decoding]:
        ctx = self._curve._ctx
        return [
            Decoding(*pair, tuple(_native.words_differences(ctx, word.handle, 0, codewords, i)))
            for i, pair in enumerate(zip(word.rows(codewords), word.rows(messages), strict=True))
        ]

    def decode(self, words: Any) -> Any:
        """For one word, the `Decoding` within the radius or None; for many, their `Decodings`."""
        ctx, given = self._curve._ctx, read_words(self._curve, words, self._code.length)
        codewords, messages = _native.decode(ctx, self._handle, given.handle)
        if not given.many:
            missing = _native.words_erasures(ctx, codewords, 0) > 0
            return None if missing else self._decodings(given, codewords, messages)[0]
        rows = given.rows(codewords)
        found = rows[:, 0] >= 0 if given.numpy else [row is not None for row in rows]
        sent = given.rows(messages)
        if not given.numpy:
            sent = [row if ok else None for row, ok in zip(sent, found, strict=True)]
        return Decodings(rows, sent, found)

    def list_decode(self, word: Any, radius: int) -> list[Decoding]:
        """All the codewords within the radius of one word, the nearest first."""
        given = read_words(self._curve, word, self._code.length)
        if given.many:
            raise RefusedError("list decoding takes one word at a time")
        found = _native.decode_list(self._curve._ctx, self._handle, given.handle, index(radius))
        return self._decodings(given, *found)

    def __repr__(self) -> str:
        return f"decoder of radius {self.radius()} for the {self._code!r}"
