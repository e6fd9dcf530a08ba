"""Constants and polynomials as they cross to the library: everything is written over Z."""

from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from . import _native

Constant = tuple[int, ...]  # in the powers of F_q's generator, with no zeros at the end
Exponents = tuple[int, ...]
Terms = dict[Exponents, int]  # in the coordinates, and then in that generator if there is one
Quotient = tuple[Terms, Terms]


class Ring(NamedTuple):
    """The variables of a field's polynomials. p is 0 over Q; the modulus is empty over F_p too."""

    p: int
    modulus: Constant
    names: tuple[str, ...]

    @classmethod
    def of(cls, ctx: _native.Handle) -> "Ring":
        ((p, modulus),) = _native.field_constants(ctx)
        indices = range(_native.field_variable_count(ctx))
        return cls(sum(p), modulus, tuple(_native.field_variable_name(ctx, i) for i in indices))

    @property
    def coordinates(self) -> tuple[str, ...]:
        return self.names[:-1] if self.modulus else self.names

    @property
    def gen(self) -> str:
        return self.names[-1] if self.modulus else ""

    def make_field(self, ctx: _native.Handle, equations: Iterable[Terms]) -> None:
        """Gives a new core the field of these equations."""
        constants = tuple(filter(None, [(self.p,) * bool(self.p), self.modulus]))
        _native.field_from_fmpz_mpoly(ctx, (len(self.names), *equations), constants, self.names)

    def spread(self, constants: dict[Exponents, Constant]) -> Terms:
        """A polynomial from the constant at each monomial in the coordinates."""
        if not self.modulus:
            return {monomial: c[0] for monomial, c in constants.items() if c}
        return {(*m, k): n for m, c in constants.items() for k, n in enumerate(c) if n}

    def gather(self, terms: Terms) -> dict[Exponents, Constant]:
        """The way back, for terms in the library's order: each constant's highest comes first."""
        if not self.modulus:
            return {monomial: (n,) for monomial, n in terms.items()}
        lists: dict[Exponents, list[int]] = {}
        for exponents, n in terms.items():
            monomial, k = exponents[:-1], exponents[-1]
            if monomial not in lists:
                lists[monomial] = [0] * (k + 1)
            lists[monomial][k] = n
        return {monomial: tuple(c) for monomial, c in lists.items()}

    def constant(self, c: Constant) -> Terms:
        return self.spread({(0,) * len(self.coordinates): c})

    def monomial(self, variable: int, power: int = 1) -> Terms:
        return {tuple(power * (i == variable) for i in range(len(self.names))): 1}


def digits(n: int) -> str:
    """Goes through Decimal, which has no limit on the number of digits."""
    return str(Decimal(n))
