"""Calling an op: Python's values in, and Python's values out."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, Generic, TypeVar, overload

from . import _foreign, _limits, _native
from ._values import Immutable, Items, Map, Matrix, Record
from .errors import InvalidError, ParseError

T = TypeVar("T")

# The Python value for each native type. The modules of the classes add their own.
WRAPPERS: dict[type, Callable[[Any], Any]] = {
    list: lambda items: Items(map(wrap, items)),
    dict: lambda members: Record({name: wrap(value) for name, value in members.items()}),
    tuple: Map,
    _native.Rows: lambda rows: Matrix(map(Items, rows.to_lists())),
}

_SHAPES = _native.shapes()


def plain(value: Any) -> Any:
    """Records as dictionaries, and words as signed positions."""
    if isinstance(value, (Record, dict)):
        return {name: plain(value[name]) for name in value}
    if isinstance(value, (list, tuple)):
        return [plain(item) for item in value]
    return value.tietze() if hasattr(value, "tietze") else value


_READERS: dict[str, Callable[[Any], Any]] = {
    "matrix": _foreign.matrix,
    "other_matrix": _foreign.matrix,
    "table": _foreign.matrix,
    "generators": _foreign.maps,
    "element": _foreign.one_map,
    "variety": _foreign.variety,
    "certificate": plain,
    "language": plain,
    "other_language": plain,
    "transitions": plain,
}


def wrap(value: Any) -> Any:
    wrapper = WRAPPERS.get(type(value))
    return value if wrapper is None else wrapper(value)


def word_item(group: _native.Group, value: Any) -> str | _native.Word:
    """A word as its text, or as its native value."""
    if isinstance(value, (str, _native.Word)):
        return value
    handle = getattr(value, "_handle", None)
    if isinstance(handle, _native.Word):
        return handle

    syllables = _foreign.syllables(value)
    if syllables is not None:
        return _native.Word.from_syllables(group, syllables, _limits.in_force())
    if hasattr(value, "__iter__") and not isinstance(value, (bytes, Mapping, set)):
        return _native.Word.from_tietze(group, list(value))
    if hasattr(value, "__index__") and value == 1:
        return "1"
    raise InvalidError(f"expected a word, found a {type(value).__name__}")


def word_items(group: _native.Group, values: Any) -> str | list[str | _native.Word]:
    """A list of words, or one text for all."""
    if isinstance(values, str):
        return values
    is_one_word = isinstance(getattr(values, "_handle", None), _native.Word)
    if is_one_word or not isinstance(values, list) and _foreign.syllables(values) is not None:
        values = [values]
    elif hasattr(values, "gens"):
        values = values.gens()
    elif not hasattr(values, "__iter__"):
        raise InvalidError(f"expected a list of words, found a {type(values).__name__}")
    return [value if type(value) is str else word_item(group, value) for value in values]


def _subgroup(group: _native.Group, value: Any) -> Any:
    handle = getattr(value, "_handle", None)
    if isinstance(handle, _native.Subgroup):
        return handle
    return _native.Subgroup(group, word_items(group, value), _limits.in_force())


def _field(name: str, value: Any, group: _native.Group | None) -> Any:
    handle = getattr(value, "_handle", value)
    shape = _SHAPES.get(name)
    if isinstance(handle, (_native.Subgroup, _native.Group, _native.Monoid)):
        return [handle] if shape == "Subgroups" else handle
    if group is None or isinstance(value, (str, Mapping)):
        return _READERS[name](value) if name in _READERS and not isinstance(value, Mapping) else value

    if shape == "Word":
        return word_item(group, value)
    if shape == "Words":
        return _native.parse_words(group, word_items(group, value), _limits.in_force())
    if shape == "Subgroups":
        return [_subgroup(group, item) for item in value]
    return _READERS[name](value) if name in _READERS else value


def _fields(group: _native.Group | None, given: Mapping[str, Any]) -> dict[str, Any]:
    fields = {name: _field(name, value, group) for name, value in given.items() if value is not None}
    return fields if group is None else {**fields, "ambient": group}


def call(op: str, group: _native.Group | None = None, /, **fields: Any) -> Any:
    """The answer of an op, whose words lie in `group`."""
    return wrap(_native.call(op, _fields(group, fields), _limits.in_force(), False))


class LazyList(Immutable, Sequence[T], Generic[T]):
    """A list whose items are found as they are asked for.

    Iterating takes flat memory. `len`, a negative index and `list` find all items, and keep them.
    """

    __slots__ = ("_op", "_fields", "_made_under", "_items", "_picture")
    _op: str
    _fields: dict[str, Any]
    _made_under: _limits.Limits
    _items: Items[T] | None
    _picture: Callable[[], str | None] | None

    def __init__(
        self,
        op: str,
        group: _native.Group | None,
        fields: Mapping[str, Any],
        picture: Callable[[], str | None] | None = None,
    ) -> None:
        object.__setattr__(self, "_op", op)
        object.__setattr__(self, "_fields", _fields(group, fields))
        object.__setattr__(self, "_made_under", _limits.in_force())
        object.__setattr__(self, "_items", None)
        object.__setattr__(self, "_picture", picture)

    def _current_limits(self) -> _limits.Limits:
        """Those in force now, or else those under which the list was made."""
        return self._made_under if _limits.in_force() is _limits.DEFAULT else _limits.in_force()

    def _all(self) -> Items[T]:
        items = self._items
        if items is None:
            items = wrap(_native.call(self._op, self._fields, self._current_limits(), False))
            object.__setattr__(self, "_items", items)
        return items

    def __iter__(self) -> Iterator[T]:
        if self._items is not None:
            yield from self._items
            return
        search = _native.Search(self._op, self._fields, self._current_limits())
        while found := search.more():
            yield from map(wrap, found)

    def _first(self, count: int) -> list[T]:
        return [item for _, item in zip(range(count), self)]

    def __len__(self) -> int:
        return len(self._all())

    def __bool__(self) -> bool:
        return bool(self._first(1))

    @overload
    def __getitem__(self, index: int) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[T]: ...
    def __getitem__(self, index: int | slice) -> T | Sequence[T]:
        if not isinstance(index, slice):
            return self._all()[index] if index < 0 or self._items else self._first(index + 1)[index]
        is_from_front = index.stop is not None and min(index.start or 0, index.stop, index.step or 0) >= 0
        return Items((self._first(index.stop) if is_from_front else self._all())[index])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, (LazyList, list, tuple)) and self._all() == tuple(other)

    def __hash__(self) -> int:
        return hash(self._all())

    def __reduce__(self) -> tuple[Any, ...]:
        return Items, (tuple(self._all()),)

    def __repr__(self) -> str:
        shown = self._first(11)
        return repr(shown) if len(shown) <= 10 else repr(shown[:10])[:-1] + ", ...]"

    def _repr_svg_(self) -> str | None:
        return self._picture() if self._picture else None


def _group_among(values: Any) -> _native.Group | None:
    for value in values:
        for item in value[:1] if isinstance(value, (list, tuple)) else [value]:
            handle = getattr(item, "_handle", None)
            if isinstance(handle, (_native.Word, _native.Subgroup)):
                return handle.group()
    return None


def run(request: Mapping[str, Any] | str) -> Any:
    """The result of a batch request, as plain data. Integers of any size are `int`, and fractions `Fraction`.

    >>> fg.run({"op": "smith", "matrix": [[2, 0], [0, 10**30]]})
    [2, 1000000000000000000000000000000]
    """
    if isinstance(request, str):
        try:
            # Python will not convert very long integers, which the ops read from text just as well.
            request = json.loads(request, parse_int=lambda text: int(text) if len(text) < 99 else text)
        except (ValueError, RecursionError) as error:
            raise ParseError(f"the request is not JSON: {error}") from None
    if not isinstance(request, Mapping) or not isinstance(request.get("op"), str):
        raise InvalidError("the request has no `op`")

    given = {name: value for name, value in request.items() if name not in ("op", "id")}
    group = _group_among(given.values())
    fields = _fields(group, given)
    if given.get("ambient") is not None:
        fields["ambient"] = _field("ambient", given["ambient"], None)
    return _native.call(request["op"], fields, _limits.in_force(), True)
