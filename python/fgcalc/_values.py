"""The plain values in answers: lists, maps, matrices and records."""

from __future__ import annotations

from collections.abc import Iterator, KeysView, Mapping
from importlib import import_module
from typing import Any, NoReturn, TypeVar

from .errors import InvalidError

T = TypeVar("T")


class Immutable:
    """Attributes are set once, through `object.__setattr__`."""

    __slots__ = ()

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"a {type(self).__name__} is immutable")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError(f"a {type(self).__name__} is immutable")


class Items(tuple[T, ...]):
    """A tuple that prints as a list, and equals the list of its items."""

    __slots__ = ()

    def __eq__(self, other: object) -> bool:
        return tuple.__eq__(self, tuple(other) if isinstance(other, list) else other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return tuple.__hash__(self)

    def __repr__(self) -> str:
        return repr(list(self))


class Map(Items[int]):
    """A map of the points 1, ..., n, as its images, with 0 for undefined."""

    __slots__ = ()

    def is_permutation(self) -> bool:
        """Whether each point is an image."""
        return sorted(self) == list(range(1, len(self) + 1))

    def _permutation(self) -> list[int]:
        if not self.is_permutation():
            raise InvalidError("the map is not a permutation")
        return list(self)

    def to_sympy(self) -> Any:
        """SymPy's permutation, whose points count from 0."""
        return import_module("sympy.combinatorics").Permutation([y - 1 for y in self._permutation()])

    def to_sage(self) -> Any:
        """The element of Sage's symmetric group."""
        group = import_module("sage.groups.perm_gps.permgroup_named").SymmetricGroup(len(self))
        return group(self._permutation())

    def to_libsemigroups(self) -> Any:
        """A `Transf` if the map is total and else a `PPerm`, whose points count from 0."""
        library = import_module("libsemigroups_pybind11")
        if 0 not in self:
            return library.Transf([y - 1 for y in self])
        if len(set(self)) - 1 != len(self) - self.count(0):
            raise InvalidError("libsemigroups has no type for a partial map that is not injective")
        return library.PPerm([y - 1 if y else library.UNDEFINED for y in self])


class Matrix(Items[Items[int]]):
    """An integer matrix, as its rows."""

    __slots__ = ()

    def to_sympy(self) -> Any:
        """SymPy's matrix."""
        return import_module("sympy").Matrix([list(row) for row in self])

    def to_sage(self) -> Any:
        """Sage's matrix over ZZ."""
        integers = import_module("sage.rings.integer_ring").ZZ
        return import_module("sage.matrix.constructor").matrix(integers, [list(row) for row in self])

    def to_numpy(self) -> Any:
        """An array of 64-bit integers if the entries fit, and else of Python's."""
        fits = all(-(2**63) <= x < 2**63 for row in self for x in row)
        return import_module("numpy").array([list(row) for row in self], dtype="int64" if fits else object)


class Picture(str):
    """The text of a picture. A notebook shows it if it is SVG."""

    __slots__ = ()

    def _repr_svg_(self) -> str | None:
        return str(self) if self.startswith("<svg") else None


# Booleans that lead a record, but are not its verdict.
_PROPERTIES = {"cofinite", "injective"}


class Record(Immutable):
    """An answer with named members. One that stands for a verdict has its truth value.

    >>> witness = F.subgroup([a**2]).malnormal()
    >>> bool(witness), len(witness.element)
    (False, 2)
    """

    __slots__ = ("_members",)
    _members: dict[str, Any]

    def __init__(self, members: Mapping[str, Any]) -> None:
        object.__setattr__(self, "_members", dict(members))

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._members:
            raise AttributeError(f"the answer has no `{name}`; its members are {', '.join(self._members)}")
        return self._members[name]

    def __getitem__(self, name: str) -> Any:
        return self._members[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._members)

    def keys(self) -> KeysView[str]:
        """The names of the members, so that `dict(record)` works."""
        return self._members.keys()

    def __dir__(self) -> list[str]:
        return list(self._members)

    def __bool__(self) -> bool:
        name, value = next(iter(self._members.items()), ("", True))
        if isinstance(value, bool) and name not in _PROPERTIES:
            return value
        return name != "inseparable"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Record) and self._members == other._members

    def __hash__(self) -> int:
        return hash(frozenset(self._members.items()))

    def __reduce__(self) -> tuple[Any, ...]:
        return Record, (self._members,)

    def __repr__(self) -> str:
        return f"Record({', '.join(f'{name}={value!r}' for name, value in self._members.items())})"
