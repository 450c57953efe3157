"""Subgroups of free groups and finite monoids: exact answers, with witnesses.

The examples in this package take these names as given:

>>> import fgcalc as fg
>>> F = fg.FreeGroup("a, b")
>>> a, b = F.gens()
"""

from ._calls import LazyList, run
from ._group import FreeGroup
from ._language import Language
from ._limits import limits
from ._linalg import Lattice, determinant, hermite, lattice, matrix_rank, null_space, smith, solve
from ._monoid import Kernel, Monoid, extend
from ._morphism import Morphism
from ._native import __version__, ops
from ._subgroup import Subgroup
from ._values import Items, Map, Matrix, Picture, Record
from ._word import Word
from .errors import Error, InvalidError, LimitError, Note, ParseError, UnsupportedError

__all__ = [
    "Error",
    "FreeGroup",
    "InvalidError",
    "Items",
    "Kernel",
    "Language",
    "Lattice",
    "LazyList",
    "LimitError",
    "Map",
    "Matrix",
    "Monoid",
    "Morphism",
    "Note",
    "ParseError",
    "Picture",
    "Record",
    "Subgroup",
    "UnsupportedError",
    "Word",
    "__version__",
    "determinant",
    "extend",
    "hermite",
    "lattice",
    "limits",
    "matrix_rank",
    "null_space",
    "ops",
    "run",
    "smith",
    "solve",
]
