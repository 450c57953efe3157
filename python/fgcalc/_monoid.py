"""Finite monoids and their kernels."""

from __future__ import annotations

import operator
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, Generic, Literal, SupportsIndex, overload

from . import _limits, _native
from ._calls import call, wrap
from ._foreign import data, maps, matrices
from ._notes import note
from ._values import Immutable, Items, Map, Picture
from .errors import InvalidError, LimitError, ParseError

if TYPE_CHECKING:
    from typing_extensions import TypeAlias, TypeVar

    from .results import (
        CommutativeImage,
        ElementStructure,
        Extension,
        KernelBounds,
        KernelChain,
        Membership,
        MonoidCounts,
    )

    # The type of the elements.
    E = TypeVar("E", default=Map)
    # The blocks of a diagram, or the rows of a matrix.
    Rows: TypeAlias = Items[Items[int]]
    MapFamily: TypeAlias = Literal[
        "S", "T", "PT", "I", "O", "POI", "PODI", "POPI", "PORI", "Catalan", "Brandt"
    ]
    RowFamily: TypeAlias = Literal["Partition", "Brauer", "TL", "Motzkin", "Boolean", "Matrices"]
else:
    from typing import TypeVar

    E = TypeVar("E")


class Monoid(Immutable, Generic[E]):
    """The monoid that maps generate. It lists its elements at most once, and only if a question needs them.

    A map is a list of images from 1 with 0 for undefined, text, or one of Sage, SymPy or libsemigroups. With
    `zero_based=True`, lists and texts count from 0 and have None for undefined, here and wherever the monoid
    takes an element. Answers always count from 1. Monoids and kernels are equal if they have the same
    elements.

    >>> M = fg.Monoid([[2, 3, 1], [2, 1, 3]])
    >>> M.size(), M.kernel("ab").size(), M == fg.Monoid([[1, 2, 0], [1, 0, 2]], zero_based=True)
    (6, 3, True)
    """

    __slots__ = ("_handle", "_points", "_counts")
    _handle: _native.Monoid
    _points: maps.Points
    _counts: MonoidCounts[E] | None

    def __init__(self, generators: object, zero_based: bool | None = None) -> None:
        points = maps.Points()
        if not isinstance(generators, _native.Monoid):
            fields, points = maps.read(generators, zero_based, is_ordered=False)
            generators = _native.Monoid(fields, _limits.in_force())
        object.__setattr__(self, "_handle", generators)
        object.__setattr__(self, "_points", points)
        object.__setattr__(self, "_counts", None)

    @overload
    @staticmethod
    def family(name: MapFamily, degree: SupportsIndex) -> Monoid[Map]: ...
    @overload
    @staticmethod
    def family(
        name: RowFamily, degree: SupportsIndex, modulus: SupportsIndex | None = None
    ) -> Monoid[Rows]: ...
    @overload
    @staticmethod
    def family(
        name: str, degree: SupportsIndex | None = None, modulus: SupportsIndex | None = None
    ) -> Monoid[Any]: ...
    @staticmethod
    def family(
        name: str, degree: SupportsIndex | None = None, modulus: SupportsIndex | None = None
    ) -> Monoid[Any]:
        """A named monoid, such as `family("Brauer", 4)`, `family("T:5")` or `family("Matrices", 2, 6)`.

        >>> fg.Monoid.family("Brauer", 4).size()
        105
        """
        name = name if degree is None else f"{name}:{operator.index(degree)}"
        return _restore({"family": name} if modulus is None else {"family": name, "modulus": modulus})

    @staticmethod
    def from_diagrams(diagrams: Any) -> Monoid[Rows]:
        """The monoid that diagrams generate. Each is a list of blocks, with lower points negative.

        >>> fg.Monoid.from_diagrams([[[1, 2], [-1, -2]]]).size()
        2
        """
        return _restore({"diagrams": data.sets_as_lists(diagrams)})

    @staticmethod
    def from_matrices(matrices: Any, modulus: SupportsIndex | None = None) -> Monoid[Rows]:
        """The monoid that square matrices generate: over Z/n if they or `modulus` say so, else boolean.

        >>> fg.Monoid.from_matrices([[[1, 1], [0, 1]]], modulus=6).size()
        6
        """
        return _restore(_matrix_fields(matrices, modulus))

    @staticmethod
    def from_table(rows: Any) -> Monoid[int]:
        """The monoid with this multiplication table, whose elements are the numbers from 1.

        >>> fg.Monoid.from_table([[1, 2], [2, 1]]).elements()
        [1, 2]
        """
        return _restore({"table": matrices.matrix(rows)})

    def _call(self, op: str, **fields: Any) -> Any:
        return call(op, generators=self._handle, zero_based=self._points.zero_based, **fields)

    def _kind(self) -> tuple[Any, ...]:
        """What two monoids must share for their elements to be comparable."""
        if self._handle.degree() > 0:
            return "generators", self._handle.degree()
        fields = self._handle.fields()
        name, listed = next(iter(fields.items()))
        if name == "table":
            return name, wrap(listed)
        size = sum(map(len, listed[0])) if listed else 0
        return name, size, fields.get("modulus")

    def _is_small(self) -> bool:
        """Whether the kind alone shows that the size is quickly found, so that a hash may use it."""
        return 0 < self._handle.degree() <= 7

    def _element(self, element: Any) -> Any:
        degree = self._handle.degree()
        if degree == 0:
            if self._kind()[0] == "matrices":
                return matrices.matrix(element, self._kind()[2])
            return data.sets_as_lists(element)

        images = maps.one_map(element, self._points, degree)
        is_plain = isinstance(images, list) and not maps.is_map(element) and not isinstance(element, Map)
        if is_plain and not self._points.zero_based and 0 in images and degree not in images:
            if all(0 not in generator for generator in self._handle.generators()):
                note(f"{images} is read as a partial map of the points 1 to {degree}, with 0 for undefined")
        return images

    def _elements(self, elements: Any) -> list[Any]:
        return [self._element(element) for element in elements]

    def _is_set(self, part: Any, size: int, other: Any) -> bool:
        """Whether a submonoid of this size is a group of Sage or SymPy, or has just the items of a list."""
        if not _is_collection(other):
            return NotImplemented
        try:
            if maps.is_group(other):
                return size == other.order() and all(
                    x in part for x in maps.generators_of(other, is_ordered=False)
                )
            listed = list(other)
            return len(listed) == size and {self.product(x) for x in listed} == set(part)
        except (InvalidError, ParseError):
            return False

    def counts(self) -> MonoidCounts[E]:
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
        """The number of elements.

        >>> fg.Monoid.family("S", 3).size()
        6
        """
        return self.counts().size

    def gens(self) -> Items[E]:
        """The generators, in the order that words and vectors refer to.

        >>> fg.Monoid.family("S", 3).gens()
        [[2, 3, 1], [2, 1, 3]]
        """
        return wrap(self._handle.generators())

    def structure(self) -> Items[ElementStructure[E]]:
        """Each `element` with its word, its Green's classes and its edges in the Cayley graphs.

        >>> [found.idempotent for found in fg.Monoid.family("T", 2).structure()]
        [True, False, True, True]
        """
        return self._call("monoid", elements=True).elements

    def elements(self) -> Items[E]:
        """All elements, the identity first.

        >>> fg.Monoid.family("T", 2).elements()
        [[1, 2], [2, 1], [2, 2], [1, 1]]
        """
        return wrap(self._handle.elements(_limits.in_force()))

    def idempotents(self) -> Items[E]:
        """The elements x with xx = x, the identity first.

        >>> fg.Monoid.family("T", 2).idempotents()
        [[1, 2], [2, 2], [1, 1]]
        """
        return self._call("idempotents")

    def product(self, *elements: Any) -> E:
        """The product of elements, from left to right. Of maps it is also written `x * y`.

        >>> fg.Monoid.family("S", 3).product([2, 1, 3], [1, 3, 2])
        [3, 1, 2]
        """
        return self._call("product", set=self._elements(elements))

    def kernel(self, variety: Any, effort: SupportsIndex | None = None) -> Kernel[E]:
        """The kernel relative to a variety.

        >>> fg.Monoid.family("S", 3).kernel("ab")
        <ab-kernel of 3 elements>
        """
        size = self._call("kernel", variety=variety, effort=effort).size
        return Kernel(self, maps.variety(variety), size, None if effort is None else operator.index(effort))

    @overload
    def in_kernel(
        self,
        element: object,
        variety: object,
        witness: Literal[False] = False,
        effort: SupportsIndex | None = None,
    ) -> bool: ...
    @overload
    def in_kernel(
        self, element: object, variety: object, witness: Literal[True], effort: SupportsIndex | None = None
    ) -> Membership: ...
    @overload
    def in_kernel(
        self, element: object, variety: object, witness: bool, effort: SupportsIndex | None = None
    ) -> bool | Membership: ...
    def in_kernel(
        self, element: Any, variety: Any, witness: bool = False, effort: SupportsIndex | None = None
    ) -> bool | Membership:
        """Whether an element lies in the kernel; for "ab:k", `witness` gives a `word` in the `generators`.

        >>> fg.Monoid.family("S", 3).in_kernel([2, 3, 1], "ab")
        True
        """
        return self._call(
            "in-kernel", element=self._element(element), variety=variety, witness=witness, effort=effort
        )

    def commutative_image(self, element: Any, variety: str | None = None) -> CommutativeImage[E]:
        """The closure of the letter counts of an element's words, as `cosets` of lattices.

        >>> [4] in fg.Monoid([[2, 3, 1]]).commutative_image([2, 3, 1])
        True
        """
        return self._call("commutative-image", element=self._element(element), variety=variety)

    def kernel_chain(self, variety: Any, effort: SupportsIndex | None = None) -> KernelChain:
        """The `sizes` of the monoid, its kernel, the kernel of that, and so on.

        >>> fg.Monoid.family("S", 4).kernel_chain("ab").sizes
        [24, 12, 4, 1]
        """
        return self._call("kernel-chain", variety=variety, effort=effort)

    @overload
    def malcev(
        self, variety: object, witness: Literal[False] = False, effort: SupportsIndex | None = None
    ) -> bool: ...
    @overload
    def malcev(
        self, variety: object, witness: Literal[True], effort: SupportsIndex | None = None
    ) -> Membership: ...
    @overload
    def malcev(
        self, variety: object, witness: bool, effort: SupportsIndex | None = None
    ) -> bool | Membership: ...
    def malcev(
        self, variety: Any, witness: bool = False, effort: SupportsIndex | None = None
    ) -> bool | Membership:
        """Whether the inverse monoid that the partial injections generate lies in SL ⓜ V.

        A witness is `permutations`, or else a `point` and its `image` under the word at these `positions`.

        >>> fg.Monoid.family("S", 3).malcev("sol")
        True
        """
        return call("malcev", generators=self.gens(), variety=variety, witness=witness, effort=effort)

    def kernel_bounds(self, variety: Any = "sol", effort: SupportsIndex | None = None) -> KernelBounds[E]:
        """A `lower` and an `upper` bound on the kernel, with their `elements`; whether they are `exact`.

        >>> fg.Monoid.family("S", 5).kernel_bounds().upper.size
        60
        """
        bounds = self._call("kernel-bounds", variety=variety, effort=effort, elements=True)
        for bound in (bounds.lower, bounds.upper):
            object.__setattr__(bound, "_monoid", self)
        return bounds

    @overload
    def in_malcev(
        self, left: str, variety: object, witness: Literal[False] = False, effort: SupportsIndex | None = None
    ) -> bool: ...
    @overload
    def in_malcev(
        self, left: str, variety: object, witness: Literal[True], effort: SupportsIndex | None = None
    ) -> Membership: ...
    @overload
    def in_malcev(
        self, left: str, variety: object, witness: bool, effort: SupportsIndex | None = None
    ) -> bool | Membership: ...
    def in_malcev(
        self, left: str, variety: Any, witness: bool = False, effort: SupportsIndex | None = None
    ) -> bool | Membership:
        """Whether the monoid lies in W ⓜ V, for W one of "sl", "j", "r", "l" and "a".

        If it does not, `witness` gives the `elements` of the kernel that offend.

        >>> fg.Monoid.family("Brauer", 3).in_malcev("a", "all")
        True
        """
        return self._call("in-malcev", left=left, variety=variety, witness=witness, effort=effort)

    def pointlike(self, elements: Any, variety: Any, effort: SupportsIndex | None = None) -> bool:
        """Whether a set of elements is V-pointlike.

        >>> fg.Monoid.family("S", 3).pointlike([[2, 1, 3], [1, 3, 2]], "ab")
        True
        """
        listed = self._elements(maps.elements_of(elements))
        return self._call("pointlike", set=listed, variety=variety, effort=effort)

    def egg_box(
        self,
        variety: Any = None,
        format: str = "svg",
        max_nodes: SupportsIndex | None = None,
        effort: SupportsIndex | None = None,
    ) -> Picture:
        """A picture of the J-classes in svg, dot or tikz, with idempotents starred and the kernel shaded.

        >>> fg.Monoid.family("T", 2).egg_box("ab")[:4]
        '<svg'
        """
        return Picture(
            self._call("egg-box", variety=variety, format=format, max_nodes=max_nodes, effort=effort)
        )

    def _repr_svg_(self) -> str | None:
        try:
            with _limits.limits(size=20_000, time=2):
                return str(self.egg_box(max_nodes=600))
        except LimitError:
            return None

    def extend(self, variety: Any, effort: SupportsIndex | None = None) -> Extension:
        """The `permutations` in the variety that extend the generators, or two `inseparable` points.

        >>> fg.Monoid([[2, 0]]).extend("p:2")
        Record(permutations=[[2, 1]])
        """
        return call("extend", generators=self.gens(), variety=variety, effort=effort)

    def __iter__(self) -> Iterator[E]:
        return iter(self.elements())

    def __contains__(self, element: Any) -> bool:
        try:
            self.product(element)
        except InvalidError as error:
            if "does not lie in the monoid" in str(error):
                return False
            raise
        return True

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Monoid):
            return NotImplemented if isinstance(other, Kernel) else self._is_set(self, self.size(), other)
        if self._handle == other._handle:
            return True
        return (
            self._kind() == other._kind()
            and self.size() == other.size()
            and all(x in other for x in self.gens())
        )

    def __hash__(self) -> int:
        return hash((self._kind(), self._is_small() and self.size()))

    def __reduce__(self) -> tuple[Any, ...]:
        points = () if self._points == maps.Points() else (tuple(self._points),)
        return _restore, (self._handle.fields(), *points)

    def __repr__(self) -> str:
        return f"<monoid on {len(self.gens())} generators>"


def _is_collection(value: object) -> bool:
    return isinstance(value, (list, tuple)) or data.is_finite_set(value) or maps.is_group(value)


def _matrix_fields(values: Any, modulus: Any) -> dict[str, Any]:
    if isinstance(values, str):
        listed: Any = values
    else:
        given = data.unordered(values, "a list of matrices")
        modulus = matrices.common_modulus(modulus, *given)
        if modulus is None and any(map(matrices.is_matrix, given)):
            note(
                "matrices over Z are read as boolean ones, in which 1 + 1 = 1; `modulus` reads them over Z/n"
            )
        listed = [matrices.matrix(value, modulus) for value in given]
    return {"matrices": listed} if modulus is None else {"matrices": listed, "modulus": modulus}


def _restore(fields: dict[str, Any], points: tuple[Any, ...] = ()) -> Monoid[Any]:
    """Pickles name this function, so it keeps its place and its arguments."""
    monoid: Monoid[Any] = Monoid(_native.Monoid(fields, _limits.in_force()))
    object.__setattr__(monoid, "_points", maps.Points(*points))
    return monoid


class Kernel(Immutable, Generic[E]):
    """The kernel of a monoid relative to a variety, as a set of elements."""

    __slots__ = ("_monoid", "_variety", "_size", "_effort")
    _monoid: Monoid[E]
    _variety: str
    _size: int
    _effort: int | None

    def __init__(self, monoid: Monoid[E], variety: str, size: int, effort: int | None = None) -> None:
        object.__setattr__(self, "_monoid", monoid)
        object.__setattr__(self, "_variety", variety)
        object.__setattr__(self, "_size", size)
        object.__setattr__(self, "_effort", effort)

    def size(self) -> int:
        """The number of elements.

        >>> fg.Monoid.family("S", 3).kernel("ab").size()
        3
        """
        return self._size

    def elements(self) -> Items[E]:
        """All elements.

        >>> fg.Monoid.family("S", 3).kernel("ab").elements()
        [[1, 2, 3], [2, 3, 1], [3, 1, 2]]
        """
        return self._monoid._call(
            "kernel", variety=self._variety, effort=self._effort, elements=True
        ).elements

    __len__ = size

    def __iter__(self) -> Iterator[E]:
        return iter(self.elements())

    def __contains__(self, element: Any) -> bool:
        return element in self._monoid and self._monoid.in_kernel(element, self._variety, effort=self._effort)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, (Kernel, Monoid)):
            return self._monoid._is_set(self, self._size, other)
        kind = other._kind() if isinstance(other, Monoid) else other._monoid._kind()
        return self._monoid._kind() == kind and self._size == other.size() and set(self) == set(other)

    def __hash__(self) -> int:
        return hash((self._monoid._kind(), self._monoid._is_small() and self._size))

    def __reduce__(self) -> tuple[Any, ...]:
        return Kernel, (self._monoid, self._variety, self._size, self._effort)

    def __repr__(self) -> str:
        return f"<{self._variety}-kernel of {self._size} elements>"


def extend(
    generators: Any, variety: Any, effort: SupportsIndex | None = None, zero_based: bool | None = None
) -> Extension:
    """The `permutations` in the variety that extend partial injections, or two `inseparable` points.

    >>> bool(fg.extend([[2, 3, 1]], "p:2"))
    False
    """
    fields, _ = maps.read(generators, zero_based, is_ordered=True)
    return call("extend", variety=variety, effort=effort, **fields)
