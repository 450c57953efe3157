"""Lists whose items are found as they are asked for."""

from __future__ import annotations

import operator
import os
import sys
import threading
import weakref
from collections import deque
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, Generic, NamedTuple, SupportsIndex, TypeVar, overload

from . import _limits, _native
from ._callers import calling_instruction, calling_package
from ._calls import native_fields, wrap
from ._values import Immutable, Items
from .errors import LimitError

T = TypeVar("T")

# A loop asks for one item, then for twice as many each time, up to this many.
_MOST_AT_ONCE = 256
# These ask for a length only to show it, and do without if there is none.
_ONLOOKERS = {
    "tqdm",
    "IPython",
    "ipykernel",
    "debugpy",
    "_pydevd_bundle",
    "spyder_kernels",
    "rich",
    "reprlib",
}
_SECONDS_FOR_ONLOOKERS = 0.1
# A paused search has a thread, so only the lists that were last indexed keep theirs.
_MOST_PAUSED = 16
_last_indexed: deque[weakref.ref[_Reader]] = deque()


class _Paused(NamedTuple):
    search: _native.Search
    position: int
    limits: _limits.Limits


class _Reader:
    """Reads the items of one op. Their order is fixed, so a search that is lost can be made again."""

    def __init__(self, op: str, fields: dict[str, Any], is_kept: bool) -> None:
        self._op = op
        self._fields = fields
        self._is_kept = is_kept
        self._paused: list[_Paused] = []

    def _resume(self, position: int, limits: _limits.Limits) -> _native.Search:
        # Popping is atomic, so two threads never share a search, and an interrupt leaves none half read.
        try:
            paused = self._paused.pop()
        except IndexError:
            paused = None
        if (
            paused
            and (paused.position, paused.limits) == (position, limits)
            and not paused.search.is_inherited()
        ):
            return paused.search
        return _native.Search(self._op, self._fields, limits, position, self._is_kept)

    def read(self, position: int, count: int, limits: _limits.Limits) -> list[Any]:
        """About this many items from a position on; none only at the end."""
        search = self._resume(position, limits)
        found = [wrap(item) for item in search.more(count)]
        self._paused[:] = [_Paused(search, position + len(found), limits)]
        return found

    def close(self) -> None:
        self._paused.clear()

    def close_older(self) -> None:
        """Take a place among the readers that were last used, and close the one that loses its own."""
        if weakref.ref(self) not in _last_indexed.copy():
            _last_indexed.append(weakref.ref(self))
        oldest = _last_indexed.popleft()() if len(_last_indexed) > _MOST_PAUSED else None
        if oldest is not None:
            oldest.close()


class _Loop(Iterator[T]):
    """A loop over a lazy list. Unlike a generator, it goes on from where it was after an exception.

    Threads may share it, and each item then goes to one of them.
    """

    def __init__(self, items: LazyList[T]) -> None:
        self._items = items
        self._reader = _Reader(items._op, items._fields, is_kept=False)
        self._limits: _limits.Limits | None = None
        # The items at hand, and the position after them; None once the loop has ended.
        self._window: tuple[Iterator[T], int] | None = (iter(()), 0)
        # One for each process, since a fork may inherit a lock that is taken.
        self._locks: dict[int, threading.RLock] = {}

    def __next__(self) -> T:
        while (window := self._window) is not None:
            for item in window[0]:
                return item
            with self._locks.setdefault(os.getpid(), threading.RLock()):
                if self._window is window:
                    self._move_window(window[1])
        raise StopIteration

    def _move_window(self, position: int) -> None:
        whole = self._items._known.whole
        if whole is None:
            self._limits = self._limits or self._items._current_limits()
            found: Sequence[T] = self._reader.read(position, min(position + 1, _MOST_AT_ONCE), self._limits)
        else:
            found = whole[position:]

        if found:
            self._window = (iter(found), position + len(found))
        else:
            self.close()

    def close(self) -> None:
        self._window = None
        self._reader.close()


class _Known(Generic[T]):
    """What has been found out about a lazy list."""

    def __init__(self, reader: _Reader) -> None:
        self.reader = reader
        self.first: list[T] = []
        self.whole: Items[T] | None = None
        self.length: int | None = None
        # Where the last loop was opened.
        self.opened_at: tuple[int, int] | None = None


class LazyList(Immutable, Sequence[T], Generic[T]):
    """A list whose items are found as they are asked for. Nothing is computed in between.

    A loop takes flat memory. An index finds the items up to it, and keeps them. `list` and a negative index
    find all items, and so does `len` unless they can be counted.

    >>> subgroups = F.enumerate(index=11)
    >>> len(subgroups), subgroups[1000].index()
    (392743957, 11)
    """

    __slots__ = ("_op", "_fields", "_made_under", "_known", "_picture")
    _op: str
    _fields: dict[str, Any]
    _made_under: _limits.Limits
    _known: _Known[T]
    _picture: Callable[[], str | None] | None

    def __init__(
        self,
        op: str,
        group: _native.Group | None,
        fields: Mapping[str, Any],
        picture: Callable[[], str | None] | None = None,
    ) -> None:
        object.__setattr__(self, "_op", op)
        object.__setattr__(self, "_fields", native_fields(op, group, fields))
        object.__setattr__(self, "_made_under", _limits.in_force())
        object.__setattr__(self, "_known", _Known(_Reader(op, self._fields, is_kept=True)))
        object.__setattr__(self, "_picture", picture)

    def _current_limits(self) -> _limits.Limits:
        """Those in force now, or else those under which the list was made."""
        return self._made_under if _limits.in_force() is _limits.DEFAULT else _limits.in_force()

    def _all(self, limits: _limits.Limits | None = None) -> Items[T]:
        if self._known.whole is None:
            self._known.whole = wrap(
                _native.call(self._op, self._fields, limits or self._current_limits(), False)
            )
        return self._known.whole

    def _at_least(self, count: int) -> Sequence[T]:
        """The first items: this many or more, or all."""
        known = self._known
        while known.whole is None and len(known.first) < count:
            start = len(known.first)
            found = known.reader.read(start, min(count - start, sys.maxsize), self._current_limits())
            known.reader.close_older()
            known.first[start : start + len(found)] = found
            if not found:
                known.whole = Items(known.first)
        return known.first if known.whole is None else known.whole

    def _length(self, limits: _limits.Limits) -> int:
        known = self._known
        if known.whole is not None:
            return len(known.whole)
        if known.length is None and self._op == "enumerate":
            known.length = _native.call("count", self._fields, limits, False)
        if known.length is None and self._op == "random" and self:
            known.length = int(self._fields.get("count", 1))
        return len(self._all(limits)) if known.length is None else known.length

    def __iter__(self) -> Iterator[T]:
        self._known.opened_at = calling_instruction()
        return _Loop(self)

    def __len__(self) -> int:
        limits = self._current_limits()
        # `list`, `tuple` and `sorted` open a loop and then ask for its length, in one instruction. They will
        # hold all items, so those are found at once, within the limits on size and memory.
        if self._known.opened_at == calling_instruction():
            self._known.opened_at = None
            return len(self._all())
        if calling_package() not in _ONLOOKERS:
            return self._length(limits)

        try:
            length = self._length(limits._replace(time=_SECONDS_FOR_ONLOOKERS))
        except LimitError:
            length = None
        if length is None or length > sys.maxsize:
            raise TypeError("the length of this lazy list is not known yet")
        return length

    def __bool__(self) -> bool:
        return bool(self._at_least(1))

    @overload
    def __getitem__(self, index: SupportsIndex) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> Items[T]: ...
    def __getitem__(self, index: SupportsIndex | slice) -> T | Items[T]:
        if not isinstance(index, slice):
            position = operator.index(index)
            return (self._all() if position < 0 else self._at_least(position + 1))[position]
        is_from_front = index.stop is not None and min(index.start or 0, index.stop, index.step or 0) >= 0
        return Items((self._at_least(index.stop) if is_from_front else self._all())[index])

    def __eq__(self, other: object) -> bool:
        if isinstance(other, (list, tuple)):
            return Items(self._at_least(len(other) + 1)) == other
        return isinstance(other, LazyList) and self._all() == other._all()

    def __hash__(self) -> int:
        return hash(self._all())

    def __reduce__(self) -> tuple[Any, ...]:
        return Items, (tuple(self._all()),)

    def __repr__(self) -> str:
        shown = list(self._at_least(11)[:11])
        return repr(shown) if len(shown) <= 10 else repr(shown[:10])[:-1] + ", ...]"

    def _repr_svg_(self) -> str | None:
        return self._picture() if self._picture else None
