"""Algebraic-geometry codes and their generator matrices."""

from __future__ import annotations

import importlib
from array import array
from collections.abc import Sequence
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any, overload

from . import _native
from ._decoder import Decoder, Decoding
from ._divisor import Divisor
from ._errors import RefusedError
from ._latex import Formula
from ._native import Handle
from ._pickles import Reduced, reduced
from ._place import Place
from ._sage_ring import sage
from ._value import Value
from ._words import WORD_ORDER, numbered, read_words

if TYPE_CHECKING:
    from ._curve import Curve

_DUAL, _SYSTEMATIC, _PARAMETERS = 1, 2, 4
_MOST_ENTRIES_SHOWN = 2000
_MOST_SYNDROMES = 10**4

Row = tuple[Value, ...]


class Code:
    """C_L(D, G) or its dual. The matrix is computed when it is first asked for.

    A word or message is text, a sequence of entries, or a NumPy array of integers; many of them are
    the rows of a sequence or array. The integer sum c_i p^i stands for sum c_i a^i, and -1, None or
    "?" for an erasure. Results are arrays if the input is one, and otherwise tuples of values.
    """

    def __init__(
        self,
        curve: Curve,
        g: Divisor,
        points: tuple[Place, ...] | None,
        dual: bool,
        systematic: bool,
    ) -> None:
        self._curve = curve
        self._g = g
        self._points = points
        self._dual = dual
        self._systematic = systematic
        self._parameters = self._build(_PARAMETERS)

    def _build(self, flags: int) -> Handle:
        flags |= _DUAL * self._dual | _SYSTEMATIC * self._systematic
        points = None if self._points is None else tuple(place._handle for place in self._points)
        return _native.code_new(self._curve._ctx, self._g._sum, points, flags)

    @classmethod
    def _restore(cls, *state: Any) -> Code:
        return cls(*state)

    def __reduce__(self) -> Reduced:
        return reduced(Code, self._curve, self._g, self._points, self._dual, self._systematic)

    @property
    def length(self) -> int:
        """The number of points."""
        return _native.code_length(self._curve._ctx, self._parameters)

    @property
    def dimension(self) -> int:
        """The dimension over F_q."""
        return _native.code_dimension(self._curve._ctx, self._parameters)

    @property
    def designed_distance(self) -> int:
        """Goppa's bound, which may be negative."""
        return _native.code_designed_distance(self._curve._ctx, self._parameters)

    @cached_property
    def points(self) -> tuple[Place, ...]:
        """The place of each column."""
        ctx, code = self._curve._ctx, self._parameters
        return tuple(
            Place(self._curve, _native.code_point(ctx, code, j)) for j in range(self.length)
        )

    @cached_property
    def _with_matrix(self) -> Handle:
        return self._build(0)

    @property
    def generator_matrix(self) -> Matrix:
        """A matrix whose rows are a basis of the code."""
        return Matrix(self, self._with_matrix)

    @cached_property
    def parity_check_matrix(self) -> Matrix:
        """The generator matrix of the dual code."""
        return Code(self._curve, self._g, self._points, not self._dual, False).generator_matrix

    @cached_property
    def order_bound(self) -> int | None:
        """The bound of Feng and Rao on the distance; None for the zero code."""
        return _native.code_order_bound(self._curve._ctx, self._parameters) or None

    def minimum_distance(self) -> int | None:
        """The exact distance, under the limit "search"; None for the zero code."""
        return _native.code_minimum_distance(self._curve._ctx, self._parameters) or None

    def encode(self, messages: Any) -> Any:
        """A message, or each of many, times the generator matrix."""
        given = read_words(self._curve, messages, self.dimension)
        return given.shaped(_native.code_encode(self._curve._ctx, self._parameters, given.handle))

    def message(self, codewords: Any) -> Any:
        """The way back from `encode`. Any other word is refused."""
        given = read_words(self._curve, codewords, self.length)
        return given.shaped(_native.code_messages(self._curve._ctx, self._parameters, given.handle))

    def syndrome(self, words: Any) -> Any:
        """The products of a word, or of each of many, with the rows of the parity-check matrix."""
        ctx, given = self._curve._ctx, read_words(self._curve, words, self.length)
        return given.shaped(_native.code_syndromes(ctx, self._parameters, given.handle))

    def is_codeword(self, words: Any) -> Any:
        """A bool, or one for each of many words."""
        ctx, given = self._curve._ctx, read_words(self._curve, words, self.length)
        verdicts = bytearray(_native.words_shape(ctx, given.handle)[0])
        _native.code_verdicts(ctx, self._parameters, given.handle, verdicts)
        if not given.many:
            return bool(verdicts[0])
        return given.numpy.array(verdicts, bool) if given.numpy else list(map(bool, verdicts))

    def __contains__(self, word: object) -> bool:
        verdict = self.is_codeword(word)
        if not isinstance(verdict, bool):
            raise RefusedError("`in` takes one word; is_codeword takes many")
        return verdict

    @cached_property
    def _decoder(self) -> Decoder:
        return Decoder(self)

    def decoder(self) -> Decoder:
        """The decoder, which is set up on the first call."""
        return self._decoder

    def decode(self, words: Any) -> Any:
        """Short for `decoder().decode(words)`."""
        return self._decoder.decode(words)

    def list_decode(self, word: Any, radius: int) -> list[Decoding]:
        """Short for `decoder().list_decode(word, radius)`."""
        return self._decoder.list_decode(word, radius)

    def sage(self) -> Any:
        """The LinearCode over the user's finite field, with the further decoder "omfield".

        That is its default, unless Sage's table of syndromes, which decodes every word, is small.
        """
        theirs = sage().LinearCode(self.generator_matrix.sage())
        theirs.add_decoder("omfield", self._sage_decoder)
        if self._curve.q ** (self.length - self.dimension) > _MOST_SYNDROMES:
            theirs._default_decoder_name = "omfield"
        return theirs

    def _sage_decoder(self, theirs: Any) -> Any:
        """Pickles of Sage's code hold the name of this method."""
        return importlib.import_module("omfield._sage_decoder").SageDecoder(theirs, self)

    def __repr__(self) -> str:
        parameters = f"[{self.length}, {self.dimension}, >= {self.designed_distance}]"
        return f"{parameters} code over F_{self._curve._definition.q}"


class Matrix(Formula, Sequence[Row]):
    """A generator matrix as a sequence of rows. It stays packed, and is read a row at a time.

    `numpy.asarray(matrix, dtype=int)` has the number sum c_i p^i for the entry sum c_i a^i.
    """

    def __init__(self, code: Code, handle: Handle) -> None:
        self._code = code
        self._handle = handle
        curve, p = code._curve, code._curve.characteristic
        self._value = cache(lambda number: Value(curve, (numbered(number, p),), p, None))

    @staticmethod
    def _restore(code: Code) -> Matrix:
        return code.generator_matrix

    def __reduce__(self) -> Reduced:
        return reduced(Matrix, self._code)

    def _numbers(self, i: int) -> Sequence[int]:
        curve, length = self._code._curve, self._code.length
        if curve.q < WORD_ORDER:
            row = array("q", bytes(8 * length))
            _native.code_rows(curve._ctx, self._handle, i, row)
            return row
        entries = (_native.code_entry(curve._ctx, self._handle, i, j)[0][0] for j in range(length))
        return [sum(n * curve._ring.p**k for k, n in enumerate(c)) for c in entries]

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        numpy = importlib.import_module("numpy")
        curve, shape = self._code._curve, (len(self), self._code.length)
        if copy is False:
            raise ValueError("the matrix is packed, so an array is always a copy")
        if dtype is None or numpy.dtype(dtype).kind not in "iu":
            return numpy.array(list(self), dtype or object).reshape(shape)
        if curve.q - 1 > numpy.iinfo(dtype).max:
            raise RefusedError(f"the elements of F_q do not all fit in {numpy.dtype(dtype)}")
        if curve.q >= WORD_ORDER:
            return numpy.array(list(map(self._numbers, range(len(self)))), dtype).reshape(shape)
        numbers = numpy.empty(shape, numpy.int64)
        _native.code_rows(curve._ctx, self._handle, 0, numbers)
        return numbers.astype(dtype, copy=False)

    def __len__(self) -> int:
        return self._code.dimension

    @overload
    def __getitem__(self, i: int) -> Row: ...
    @overload
    def __getitem__(self, i: slice) -> list[Row]: ...
    def __getitem__(self, i: int | slice) -> Row | list[Row]:
        if isinstance(i, slice):
            return [self[k] for k in range(len(self))[i]]
        return tuple(map(self._value, self._numbers(range(len(self))[i])))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Matrix):
            return NotImplemented
        shapes = [(len(m), m._code.length) for m in (self, other)]
        return shapes[0] == shapes[1] and all(a == b for a, b in zip(self, other, strict=True))

    def __hash__(self) -> int:
        return hash(tuple(self[:1]))

    def sage(self) -> Any:
        """The matrix over the user's finite field."""
        ring, p = self._code._curve._sage, self._code._curve.characteristic
        entry = cache(lambda number: ring.constant(numbered(number, p)))
        entries = [entry(number) for i in range(len(self)) for number in self._numbers(i)]
        return sage().matrix(ring.constants, len(self), self._code.length, entries)

    def _is_shown(self) -> bool:
        return 0 < len(self) * self._code.length <= _MOST_ENTRIES_SHOWN

    def __repr__(self) -> str:
        if not self._is_shown():
            return (
                f"{len(self)} x {self._code.length} matrix over F_{self._code._curve._definition.q}"
            )
        ctx = self._code._curve._ctx
        rows = (_native.code_format_row(ctx, self._handle, i, ", ") for i in range(len(self)))
        return "\n".join(f"[{row}]" for row in rows)

    def _latex_(self) -> str:
        rows = r" \\ ".join(" & ".join(entry._latex_() for entry in row) for row in self)
        return rf"\left(\begin{{array}}{{{'c' * self._code.length}}} {rows} \end{{array}}\right)"

    def _repr_latex_(self) -> str | None:
        return super()._repr_latex_() if self._is_shown() else None
