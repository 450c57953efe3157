"""Integer matrices and lattices. A matrix is a list of rows, text, or one of Sage, SymPy, numpy or SciPy."""

from __future__ import annotations

import operator
from fractions import Fraction
from typing import Any, SupportsIndex

from . import _foreign, _limits, _native
from ._calls import call, wrap
from ._values import Immutable, Items, Matrix, Record


def hermite(matrix: Any, transforms: bool = False) -> Matrix | Record:
    """The non-zero rows of the row Hermite form; with `transforms`, its `form` and `transform`."""
    return call("hermite", matrix=matrix, transforms=transforms)


def smith(matrix: Any, transforms: bool = False) -> Items[int] | Record:
    """The non-zero invariant factors; with `transforms`, the `factors`, `left` and `right`.

    >>> fg.smith([[4, 0], [0, 6]])
    [2, 12]
    """
    return call("smith", matrix=matrix, transforms=transforms)


def determinant(matrix: Any) -> int:
    """The determinant."""
    return call("determinant", matrix=matrix)


def matrix_rank(matrix: Any, modulus: SupportsIndex | None = None) -> int:
    """The rank over Q, or modulo a prime."""
    return call("matrix-rank", matrix=matrix, modulus=modulus)


def null_space(matrix: Any, modulus: SupportsIndex | None = None) -> Matrix:
    """A basis of the x with Ax = 0, over Z or modulo a prime."""
    return call("null-space", matrix=matrix, modulus=modulus)


def solve(
    matrix: Any, vector: Any, modulus: SupportsIndex | None = None, rational: bool = False
) -> Items[int] | Items[Fraction] | None:
    """A solution of Ax = b over Z, Z/modulus or Q, or None.

    >>> fg.solve([[2]], [1], rational=True)
    [Fraction(1, 2)]
    """
    return call("solve", matrix=matrix, vector=vector, modulus=modulus, rational=rational or None)


def _integers(vector: Any) -> list[int]:
    return [operator.index(x) for x in vector]


class Lattice(Immutable):
    """The subgroup of Zⁿ that the rows of a matrix generate. `+` is the sum, and `&` the intersection.

    >>> L = fg.Lattice([[2, 0], [0, 6]])
    >>> L.index(), [4, 6] in L, L.closure("ab:3^inf").basis()
    (12, True, [[1, 0], [0, 3]])
    """

    __slots__ = ("_handle",)
    _handle: _native.Lattice

    def __init__(self, matrix: Any) -> None:
        if not isinstance(matrix, _native.Lattice):
            rows = _native.call("hermite", {"matrix": _foreign.matrix(matrix)}, _limits.in_force(), False)
            matrix = _native.Lattice(rows, _limits.in_force())
        object.__setattr__(self, "_handle", matrix)

    def dimension(self) -> int:
        """The length of a vector."""
        return self._handle.dimension()

    def basis(self) -> Matrix:
        """The basis in Hermite form."""
        return wrap(self._handle.basis())

    def rank(self) -> int:
        """The number of vectors in a basis."""
        return len(self.basis())

    def index(self) -> int | None:
        """The index in Zⁿ, or None if it is infinite."""
        return self._handle.index()

    def reduce(self, vector: Any) -> Items[int]:
        """The canonical member of the vector's coset."""
        return Items(self._handle.reduce(_integers(vector)))

    def saturation(self) -> Lattice:
        """The vectors that have a multiple in the lattice."""
        return self.closure(None)

    def closure(self, variety: str | None) -> Lattice:
        """The closure for an abelian variety, such as "ab:6"."""
        return Lattice(self._handle.closure(variety, _limits.in_force()))

    def __contains__(self, vector: Any) -> bool:
        return not any(self.reduce(vector))

    def __add__(self, other: Lattice) -> Lattice:
        if not isinstance(other, Lattice):
            return NotImplemented
        return Lattice(self._handle.sum(other._handle, _limits.in_force()))

    def __and__(self, other: Lattice) -> Lattice:
        if not isinstance(other, Lattice):
            return NotImplemented
        return Lattice(self._handle.intersection(other._handle, _limits.in_force()))

    def __le__(self, other: Lattice) -> bool:
        return self + other == other if isinstance(other, Lattice) else NotImplemented

    def __lt__(self, other: Lattice) -> bool:
        return self <= other and self != other if isinstance(other, Lattice) else NotImplemented

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Lattice) and self._handle == other._handle

    def __hash__(self) -> int:
        return hash(self._handle)

    def __reduce__(self) -> tuple[Any, ...]:
        return Lattice, ([list(row) for row in self.basis()] or [[0] * self.dimension()],)

    def __repr__(self) -> str:
        return f"Lattice({self.__reduce__()[1][0]})"


def lattice(matrix: Any) -> Lattice:
    """The lattice of the rows."""
    return Lattice(matrix)
