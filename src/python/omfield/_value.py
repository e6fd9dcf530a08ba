"""Values of elements at places, and Laurent series with such coefficients."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from operator import index
from typing import TYPE_CHECKING, Any, NamedTuple, SupportsIndex

from . import _latex, _native, _stored
from ._errors import RefusedError
from ._pickles import Reduced, reduced
from ._sage_input import is_sage
from ._sage_ring import sage
from ._terms import Constant, digits

if TYPE_CHECKING:
    from ._element import Element
    from ._field import Field


class Root(NamedTuple):
    """The generator of a residue field over F_q or F_p, with its minimal polynomial."""

    name: str
    minimal: tuple[Constant, ...]

    def texts(self, gen: str) -> tuple[str, str]:
        return self.name, _residue_text(self.minimal, self.name, gen)


def _term_text(coefficient: str, variable: str, exponent: int) -> str:
    if exponent == 0:
        return coefficient
    power = variable + ("" if exponent == 1 else f"^{exponent}")
    if coefficient == "1":
        return power
    return f"({coefficient})*{power}" if " " in coefficient else f"{coefficient}*{power}"


def _sum_text(coefficients: Iterable[str], variable: str) -> str:
    terms = [_term_text(c, variable, k) for k, c in enumerate(coefficients) if c != "0"]
    return " + ".join(reversed(terms)) or "0"


def _residue_text(constants: Sequence[Constant], root: str, gen: str) -> str:
    return _sum_text((_sum_text(map(digits, c), gen) for c in constants), root)


def _constant_sum(a: Constant, sign: int, b: Constant, p: int) -> Constant:
    total = [(u + sign * v) % p for u, v in zip_longest(a, b, fillvalue=0)]
    while total and not total[-1]:
        total.pop()
    return tuple(total)


class Value(_latex.Formula):
    """An element of a residue field. Integers and constants mix with the values at any place."""

    __slots__ = ("_constants", "_field", "_p", "_root")

    def __init__(
        self, field: Field, constants: tuple[Constant, ...], p: int, root: Root | None
    ) -> None:
        while len(constants) > 1 and not constants[-1]:
            constants = constants[:-1]
        self._field = field
        self._constants = constants  # at the powers of the root; there is at least one
        self._p = p
        self._root = root

    @classmethod
    def _restore(cls, field: Field, text: str, p: int, root: tuple[str, str] | None) -> Value:
        if root is None:
            return cls(field, (field._constant(text),), p, None)
        constants, minimal = (_stored.residue(field, t, p, root[0]) for t in (text, root[1]))
        return cls(field, constants, p, Root(root[0], minimal))

    def __reduce__(self) -> Reduced:
        root = self._root and self._root.texts(self._field._ring.gen)
        return reduced(Value, self._field, str(self), self._p, root)

    def __repr__(self) -> str:
        name = self._root.name if self._root else ""
        return _residue_text(self._constants, name, self._field._ring.gen)

    def __bool__(self) -> bool:
        return any(self._constants)

    def _involves_root(self) -> bool:
        return len(self._constants) > 1

    def _integer(self) -> int | None:
        c = self._constants[0]
        return None if self._involves_root() or len(c) > 1 else sum(c)

    def __int__(self) -> int:
        if (n := self._integer()) is None:
            raise ValueError(f"{self} is not in the prime field")
        return n

    def _key(self) -> tuple[object, ...]:
        if self._integer() is not None:
            return self._constants, self._p
        root = self._root if self._involves_root() else None
        return self._constants, self._p, self._field._definition.modulus, root

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Value):
            return self._key() == other._key()
        if is_sage(other):
            return bool(self.sage() == other)
        if isinstance(other, SupportsIndex):
            return self._integer() == index(other) % self._p
        return NotImplemented

    def __hash__(self) -> int:
        n = self._integer()
        return hash(self._constants if n is None else n)

    def _like(self, constants: tuple[Constant, ...]) -> Value:
        return Value(self._field, constants, self._p, self._root)

    def _operands(self, other: object) -> tuple[Value, Value] | None:
        """Both in one residue field."""
        if isinstance(other, SupportsIndex):
            return self, self._like(((n,) if (n := index(other) % self._p) else (),))
        if not isinstance(other, Value):
            return None
        self._field._require_own(other)
        if self._p == other._p and (other._root is None or other._root == self._root):
            return self, self._like(other._constants)
        if self._p == other._p and self._root is None:
            return other._like(self._constants), other
        raise RefusedError("the values lie in different residue fields")

    def _sum(self, sign: int, other: object) -> Value:
        if (pair := self._operands(other)) is None:
            return NotImplemented  # type: ignore[no-any-return]
        a, b = pair
        columns = zip_longest(a._constants, b._constants, fillvalue=())
        return a._like(tuple(_constant_sum(u, sign, v, a._p) for u, v in columns))

    def _product(self, exponent: int, other: object) -> Value:
        if (pair := self._operands(other)) is None:
            return NotImplemented  # type: ignore[no-any-return]
        a, b = pair
        if exponent < 0 and not b:
            raise ZeroDivisionError("division by a value that is zero")
        numbers = (a._p,), a._field._ring.modulus or (0, 1), (exponent,)
        minimal = a._root.minimal if a._root else ((), (1,))
        ctx = a._field._ctx
        return a._like(*_native.residue_product(ctx, numbers, minimal, a._constants, b._constants))

    def __add__(self, other: Value | int) -> Value:
        return self._sum(1, other)

    def __sub__(self, other: Value | int) -> Value:
        return self._sum(-1, other)

    def __rsub__(self, other: int) -> Value:
        return (-self)._sum(1, other)

    def __mul__(self, other: Value | int) -> Value:
        return self._product(1, other)

    def __truediv__(self, other: Value | int) -> Value:
        return self._product(-1, other)

    def __rtruediv__(self, other: int) -> Value:
        return (self**-1)._product(1, other)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Value:
        return self * -1

    def __pow__(self, exponent: int) -> Value:
        return self._like(((1,),))._product(int(index(exponent)), self)

    def sage(self) -> Any:
        """The value in the user's finite field, or in an extension of it at a larger place."""
        return self._field._sage.value(self._constants, self._p, self._root)


@dataclass(frozen=True, repr=False)
class Series(_latex.Formula):
    """The start of a Laurent series in the uniformizer, from its power `valuation` on."""

    uniformizer: Element
    valuation: int
    coefficients: tuple[Value, ...]

    def _variable(self) -> str:
        taken = self.uniformizer.field._ring.names
        names = (*"tsuv", *(f"t{i}" for i in range(len(taken))))
        return next(name for name in names if name not in taken)

    def __repr__(self) -> str:
        t, numbered = self._variable(), enumerate(self.coefficients, self.valuation)
        terms = [_term_text(str(c), t, k) for k, c in numbered if c]
        rest = _term_text("1", t, self.valuation + len(self.coefficients))
        return " + ".join([*terms, f"O({rest})"])

    def sage(self) -> Any:
        """The Laurent series with its precision."""
        values = [c.sage() for c in self.coefficients]
        ring = sage().LaurentSeriesRing(values[0].parent(), self._variable())
        return ring(ring.power_series_ring()(values, len(values))).shift(self.valuation)
