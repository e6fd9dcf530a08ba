"""Has the library read the text in a pickle that is no element of its field.

It reads it in another field, whose equation is of so high a degree that it reduces nothing.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from . import _native
from ._terms import Constant, Quotient, Ring

if TYPE_CHECKING:
    from ._field import Field


def _read(field: Field, text: str, ring: Ring, degree: int) -> Quotient:
    """The equation is Eisenstein's: y^degree - x, or x^degree - 2."""
    ctx = field._readers.get(ring)
    if ctx is None or ctx.core.is_torn():
        ctx = field._context(_native.Core())
        prime = ring.monomial(0) if ring.p else ring.constant((2,))
        power = ring.monomial(len(ring.coordinates) - 1, degree)
        ring.make_field(ctx, [power | {monomial: -c for monomial, c in prime.items()}])
        field._readers[ring] = ctx
    return _native.element_get_fmpz_mpoly(ctx, _native.element_parse(ctx, text))


def polynomial(field: Field, text: str) -> Quotient:
    """A polynomial of at most the degree of the model's equation, and in its variables."""
    return _read(field, text, field._ring_of_model, field.degree + 1)


def residue(field: Field, text: str, p: int, root: str) -> tuple[Constant, ...]:
    """The constants of a polynomial in the generator of a residue field."""
    own = field._ring
    spare = "Y1" if own.gen == "Y0" else "Y0"
    ring = Ring(p, own.modulus, (root, spare, *own.gen.split()))
    constants = ring.gather(_read(field, text, ring, 1)[0])
    degree = max(constants, default=(0, 0))[0]
    return tuple(constants.get((k, 0), ()) for k in range(degree + 1))
