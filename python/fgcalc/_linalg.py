"""Integer matrices and lattices. A matrix is a list of rows, text, or one of Sage, SymPy, numpy or SciPy.

A matrix of Sage over Z/n is taken modulo n where a question has a modulus, and is refused where it has none.
"""

from __future__ import annotations

from collections.abc import Set
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, SupportsIndex, overload

from . import _limits, _native
from ._calls import call, wrap
from ._foreign import data, matrices, words
from ._notes import note
from ._values import Coordinates, Immutable, Items, Matrix, typeset

if TYPE_CHECKING:
    from .results import AbelianInvariants, HermiteDecomposition, SmithDecomposition


def _over_integers(matrix: Any) -> Any:
    """A matrix for a question whose answer over Q would be another."""
    matrices.note_if_rational(matrix)
    return matrices.matrix(matrix)


@overload
def hermite(matrix: object, transforms: Literal[False] = False) -> Matrix: ...
@overload
def hermite(matrix: object, transforms: Literal[True]) -> HermiteDecomposition: ...
@overload
def hermite(matrix: object, transforms: bool) -> Matrix | HermiteDecomposition: ...
def hermite(matrix: Any, transforms: bool = False) -> Matrix | HermiteDecomposition:
    """The non-zero rows of the row Hermite form; with `transforms`, its `form` and `transform`.

    >>> fg.hermite([[1, -1], [6, 0]])
    [[1, 5], [0, 6]]
    """
    return call("hermite", matrix=_over_integers(matrix), transforms=transforms)


@overload
def smith(matrix: object, transforms: Literal[False] = False) -> Items[int]: ...
@overload
def smith(matrix: object, transforms: Literal[True]) -> SmithDecomposition: ...
@overload
def smith(matrix: object, transforms: bool) -> Items[int] | SmithDecomposition: ...
def smith(matrix: Any, transforms: bool = False) -> Items[int] | SmithDecomposition:
    """The non-zero invariant factors; with `transforms`, the `factors`, `left` and `right`.

    >>> fg.smith([[4, 0], [0, 6]])
    [2, 12]
    """
    return call("smith", matrix=_over_integers(matrix), transforms=transforms)


def determinant(matrix: Any) -> int:
    """The determinant; over Z/n, its least residue.

    >>> fg.determinant([[0, 2], [3, 1]])
    -6
    """
    modulus = matrices.modulus_of(matrix)
    found: int = call("determinant", matrix=matrices.matrix(matrix, modulus))
    return found if modulus is None else found % modulus


def matrix_rank(matrix: Any, modulus: SupportsIndex | None = None) -> int:
    """The rank over Q, or modulo a prime.

    >>> fg.matrix_rank([[1, -1], [6, 0]], modulus=3)
    1
    """
    return call("matrix-rank", matrix=matrix, modulus=matrices.common_modulus(modulus, matrix))


def null_space(matrix: Any, modulus: SupportsIndex | None = None) -> Matrix:
    """A basis of the x with Ax = 0, over Z or modulo a prime.

    >>> fg.null_space([[4, 2]])
    [[1, -2]]
    """
    return call("null-space", matrix=matrix, modulus=matrices.common_modulus(modulus, matrix))


@overload
def solve(
    matrix: object,
    vector: object,
    modulus: SupportsIndex | None = None,
    rational: Literal[False] | None = None,
) -> Items[int] | None: ...
@overload
def solve(matrix: object, vector: object, *, rational: Literal[True]) -> Items[Fraction] | None: ...
@overload
def solve(
    matrix: object, vector: object, modulus: SupportsIndex | None = None, rational: bool | None = None
) -> Items[int] | Items[Fraction] | None: ...
def solve(
    matrix: Any, vector: Any, modulus: SupportsIndex | None = None, rational: bool | None = None
) -> Items[int] | Items[Fraction] | None:
    """A solution of Ax = b over Z, Z/modulus or Q, or None. By default the ring is that of A and b.

    >>> fg.solve([[2]], [1], rational=True)
    [Fraction(1, 2)]
    """
    modulus = matrices.common_modulus(modulus, matrix, vector)
    if rational is None and modulus is None:
        rational = matrices.is_rational(matrix) or matrices.is_rational(vector)
    found = call("solve", matrix=matrix, vector=vector, modulus=modulus, rational=rational or None)
    return None if found is None else Coordinates(found)


def abelian_invariants(presentation: Any) -> AbelianInvariants:
    """The invariants of the abelianization of a presented group: text, or one of Sage or SymPy.

    >>> fg.abelian_invariants("<a, b | a^2 = b^3>")
    Record(torsion=[], free_rank=1)
    """
    if isinstance(presentation, str):
        return call("abelian-invariants", subgroup=presentation)
    parts = words.presentation(presentation)
    if parts is None:
        raise data.refusal("a presentation", presentation)
    names, relators = parts
    return call("abelian-invariants", _native.Group(names), subgroup=relators)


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
            given = _over_integers(list(matrix) if isinstance(matrix, Set) else matrix)
            rows = _native.call("hermite", {"matrix": given}, _limits.in_force(), False)
            if rows.column_count() == 0 and given != [[]]:
                note("a matrix without rows is read as having no columns; a row of zeros gives it a width")
            matrix = _native.Lattice(rows, _limits.in_force())
        object.__setattr__(self, "_handle", matrix)

    def dimension(self) -> int:
        """The length of a vector.

        >>> fg.Lattice([[2, 4], [0, 6]]).dimension()
        2
        """
        return self._handle.dimension()

    def basis(self) -> Matrix:
        """The basis in Hermite form.

        >>> fg.Lattice([[2, 4], [0, 6]]).basis()
        [[2, 4], [0, 6]]
        """
        return wrap(self._handle.basis())

    def rank(self) -> int:
        """The number of vectors in a basis.

        >>> fg.Lattice([[2, 4], [0, 6]]).rank()
        2
        """
        return len(self.basis())

    def index(self) -> int | None:
        """The index in Zⁿ, or None if it is infinite.

        >>> fg.Lattice([[2, 4], [0, 6]]).index()
        12
        """
        return self._handle.index()

    def reduce(self, vector: Any) -> Items[int]:
        """The canonical member of the vector's coset.

        >>> fg.Lattice([[2, 4], [0, 6]]).reduce([3, 11])
        [1, 1]
        """
        return Coordinates(self._handle.reduce([data.integer(x) for x in matrices.vector(vector)]))

    def saturation(self) -> Lattice:
        """The vectors that have a multiple in the lattice.

        >>> fg.Lattice([[2, 4], [0, 6]]).saturation().basis()
        [[1, 0], [0, 1]]
        """
        return self.closure(None)

    def closure(self, variety: str | None) -> Lattice:
        """The closure for an abelian variety, such as "ab:6".

        >>> fg.Lattice([[2, 4], [0, 6]]).closure("ab:2").basis()
        [[2, 0], [0, 2]]
        """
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

    def _repr_latex_(self) -> str | None:
        rows = self.basis()._repr_latex_()
        return rows and typeset(rf"\operatorname{{rowspan}}_{{\mathbb{{Z}}}}{rows.strip('$')}")


def lattice(matrix: Any) -> Lattice:
    """The lattice of the rows.

    >>> fg.lattice([[4], [6]])
    Lattice([[2]])
    """
    return Lattice(matrix)
