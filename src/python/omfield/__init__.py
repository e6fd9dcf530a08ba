"""Number fields and curves over finite fields, through the OM (Montes) algorithm.

>>> C = Curve("y^4 + y = x^5", q=16)
>>> C.riemann_roch("11*inf").basis
(1, x, y, x^2, x*y, y^2)

Start from Curve or NumberField. The other classes are what their methods return or raise.
"""

from . import _loader, _native  # noqa: F401 - the loader must come first
from ._basis import Basis, Order
from ._classes import ClassGroup, DivisorClass
from ._code import Code, Matrix
from ._curve import Curve, Model
from ._decoder import Decoder, Decoding, Decodings
from ._decomposition import Decomposition, Level, OMRepresentation, Verdict
from ._differential import CartierOperator, Differential, WeierstrassPoints
from ._divisor import Divisor
from ._element import Element
from ._errors import Error, LimitError, RefusedError
from ._field import Field
from ._map import AutomorphismGroup, Map
from ._number_field import NumberField
from ._place import Place
from ._polynomial import LPolynomial, Polynomial
from ._space import RiemannRochSpace
from ._value import Series, Value
from ._zeta import EulerFactor, euler_factors

__version__ = _native.version
__all__ = [
    "AutomorphismGroup",
    "Basis",
    "CartierOperator",
    "ClassGroup",
    "Code",
    "Curve",
    "Decoder",
    "Decoding",
    "Decodings",
    "Decomposition",
    "Differential",
    "Divisor",
    "DivisorClass",
    "Element",
    "Error",
    "EulerFactor",
    "Field",
    "LPolynomial",
    "Level",
    "LimitError",
    "Map",
    "Matrix",
    "Model",
    "NumberField",
    "OMRepresentation",
    "Order",
    "Place",
    "Polynomial",
    "RefusedError",
    "RiemannRochSpace",
    "Series",
    "Value",
    "Verdict",
    "WeierstrassPoints",
    "euler_factors",
]

# Pickles and tracebacks give the public name, so the private modules are free to change.
for _name in __all__:
    globals()[_name].__module__ = __name__
