"""Finite monoids and their kernels."""

from __future__ import annotations

import operator
from collections.abc import Iterator
from typing import Any, SupportsIndex

from . import _foreign, _limits, _native
from ._calls import call, wrap
from ._values import Immutable, Items, Map, Picture, Record
from .errors import InvalidError, LimitError


class Monoid(Immutable):
    """The monoid that maps generate. It lists its elements at most once, and only if a question needs them.

    A map is a list of images from 1 with 0 for undefined, text, or one of Sage, SymPy or libsemigroups.
    Two monoids are equal if they have the same generators in the same order.

    >>> M = fg.Monoid([[2, 3, 1], [2, 1, 3]])
    >>> M.size(), M.kernel("ab").size()
    (6, 3)
    """

    __slots__ = ("_handle", "_counts")
    _handle: _native.Monoid
    _counts: Record | None

    def __init__(self, generators: Any) -> None:
        if not isinstance(generators, _native.Monoid):
            generators = _native.Monoid({"generators": _foreign.maps(generators)}, _limits.in_force())
        object.__setattr__(self, "_handle", generators)
        object.__setattr__(self, "_counts", None)

    @staticmethod
    def family(
        name: str, degree: SupportsIndex | None = None, modulus: SupportsIndex | None = None
    ) -> Monoid:
        """A named monoid, such as `family("Brauer", 4)`, `family("T:5")` or `family("Matrices", 2, 6)`."""
        name = name if degree is None else f"{name}:{operator.index(degree)}"
        return _restore({"family": name} if modulus is None else {"family": name, "modulus": modulus})

    @staticmethod
    def from_diagrams(diagrams: Any) -> Monoid:
        """The monoid that diagrams generate. Each is a list of blocks, with lower points negative."""
        return _restore({"diagrams": diagrams})

    @staticmethod
    def from_matrices(matrices: Any, modulus: SupportsIndex | None = None) -> Monoid:
        """The monoid that square matrices generate: boolean ones, or with a modulus over Z/n."""
        fields = {"matrices": [_foreign.matrix(matrix) for matrix in matrices]}
        return _restore(fields if modulus is None else {**fields, "modulus": modulus})

    @staticmethod
    def from_table(rows: Any) -> Monoid:
        """The monoid with this multiplication table, whose elements are the numbers from 1."""
        return _restore({"table": _foreign.matrix(rows)})

    def _call(self, op: str, **fields: Any) -> Any:
        return call(op, generators=self._handle, **fields)

    def _element(self, element: Any) -> Any:
        return _foreign.one_map(element, self._handle.degree())

    def counts(self) -> Record:
        """The size, and the numbers of idempotents and of Green's classes, without listing elements.

        >>> fg.Monoid.family("T", 8).counts().idempotents
        41393
        """
        counts = self._counts
        if counts is None:
            counts = self._call("monoid")
            object.__setattr__(self, "_counts", counts)
        return counts

    def size(self) -> int:
        """The number of elements."""
        return self.counts().size

    def gens(self) -> Items[Any]:
        """The generators, in the order that words and vectors refer to."""
        return wrap(self._handle.generators())

    def structure(self) -> Items[Record]:
        """Each `element` with its word, its Green's classes and its edges in the Cayley graphs."""
        return self._call("monoid", elements=True).elements

    def elements(self) -> Items[Any]:
        """All elements, the identity first."""
        return wrap(self._handle.elements(_limits.in_force()))

    def kernel(self, variety: Any) -> Kernel:
        """The kernel relative to a variety."""
        return Kernel(self, _foreign.variety(variety), self._call("kernel", variety=variety).size)

    def in_kernel(self, element: Any, variety: Any, witness: bool = False) -> bool | Record:
        """Whether an element lies in the kernel; for "ab:k", `witness` gives a word for it."""
        return self._call("in-kernel", element=self._element(element), variety=variety, witness=witness)

    def commutative_image(self, element: Any, variety: str | None = None) -> Record:
        """The closure of the letter counts of an element's words, as `cosets` of lattices."""
        return self._call("commutative-image", element=self._element(element), variety=variety)

    def kernel_chain(self, variety: Any) -> Record:
        """The `sizes` of the monoid, its kernel, the kernel of that, and so on."""
        return self._call("kernel-chain", variety=variety)

    def malcev(self, variety: Any, witness: bool = False) -> bool | Record:
        """Whether the inverse monoid that the partial injections generate lies in SL ⓜ V."""
        return call("malcev", generators=self.gens(), variety=variety, witness=witness)

    def kernel_bounds(self, variety: Any = "sol", effort: SupportsIndex | None = None) -> Record:
        """A `lower` and an `upper` bound on the kernel, with their `elements`; whether they are `exact`."""
        return self._call("kernel-bounds", variety=variety, effort=effort, elements=True)

    def in_malcev(self, left: str, variety: Any, witness: bool = False) -> bool | Record:
        """Whether the monoid lies in W ⓜ V, for W one of "sl", "j", "r", "l" and "a".

        >>> fg.Monoid.family("Brauer", 3).in_malcev("a", "all")
        True
        """
        return self._call("in-malcev", left=left, variety=variety, witness=witness)

    def pointlike(self, elements: Any, variety: Any) -> bool:
        """Whether a set of elements is V-pointlike."""
        return self._call("pointlike", set=[self._element(x) for x in elements], variety=variety)

    def egg_box(
        self, variety: Any = None, format: str = "svg", max_nodes: SupportsIndex | None = None
    ) -> Picture:
        """A picture of the J-classes in svg, dot or tikz, with idempotents starred and the kernel shaded."""
        return Picture(self._call("egg-box", variety=variety, format=format, max_nodes=max_nodes))

    def _repr_svg_(self) -> str | None:
        try:
            with _limits.limits(size=20_000, time=2):
                return str(self.egg_box(max_nodes=600))
        except LimitError:
            return None

    def extend(self, variety: Any) -> Record:
        """The `permutations` in the variety that extend the generators, or two `inseparable` points."""
        return extend(self.gens(), variety)

    def __iter__(self) -> Iterator[Any]:
        return iter(self.elements())

    def __contains__(self, element: Any) -> bool:
        # One element is pointlike for any variety, once it has been found.
        try:
            return self.pointlike([element], "all")
        except InvalidError as error:
            if "does not lie in the monoid" in str(error):
                return False
            raise

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Monoid) and self._handle == other._handle

    def __hash__(self) -> int:
        return hash(self._handle)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (self._handle.fields(),)

    def __repr__(self) -> str:
        return f"<monoid on {len(self.gens())} generators>"


def _restore(fields: dict[str, Any]) -> Monoid:
    """Pickles name this function, so it keeps its place and its arguments."""
    return Monoid(_native.Monoid(fields, _limits.in_force()))


class Kernel(Immutable):
    """The kernel of a monoid relative to a variety, as a set of elements."""

    __slots__ = ("_monoid", "_variety", "_size")
    _monoid: Monoid
    _variety: str
    _size: int

    def __init__(self, monoid: Monoid, variety: str, size: int) -> None:
        object.__setattr__(self, "_monoid", monoid)
        object.__setattr__(self, "_variety", variety)
        object.__setattr__(self, "_size", size)

    def size(self) -> int:
        """The number of elements."""
        return self._size

    def elements(self) -> Items[Map]:
        """All elements."""
        return self._monoid._call("kernel", variety=self._variety, elements=True).elements

    __len__ = size

    def __iter__(self) -> Iterator[Map]:
        return iter(self.elements())

    def __contains__(self, element: Any) -> bool:
        return element in self._monoid and bool(self._monoid.in_kernel(element, self._variety))

    def __eq__(self, other: object) -> bool:
        is_alike = isinstance(other, Kernel) and (self._monoid, self._size) == (other._monoid, other._size)
        return is_alike and isinstance(other, Kernel) and self.elements() == other.elements()

    def __hash__(self) -> int:
        return hash((self._monoid, self._size))

    def __reduce__(self) -> tuple[Any, ...]:
        return Kernel, (self._monoid, self._variety, self._size)

    def __repr__(self) -> str:
        return f"<{self._variety}-kernel of {self._size} elements>"


def extend(generators: Any, variety: Any) -> Record:
    """The `permutations` in the variety that extend partial injections, or two `inseparable` points.

    >>> bool(fg.extend([[2, 3, 1]], "p:2"))
    False
    """
    return call("extend", generators=generators, variety=variety)
