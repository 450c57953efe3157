"""The limits in force."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, NamedTuple, SupportsFloat

from .errors import InvalidError


class Limits(NamedTuple):
    size: float | None = None
    letters: float | None = None
    memory: float | None = None
    time: float | None = None
    strict: bool = False


DEFAULT = Limits()
_in_force = ContextVar("fgcalc_limits", default=DEFAULT)
in_force = _in_force.get


@contextmanager
def _changed(**changes: Any) -> Iterator[None]:
    token = _in_force.set(in_force()._replace(**changes))
    try:
        yield
    finally:
        _in_force.reset(token)


@contextmanager
def limits(
    *,
    size: SupportsFloat | None = None,
    letters: SupportsFloat | None = None,
    memory: SupportsFloat | None = None,
    time: SupportsFloat | None = None,
) -> Iterator[None]:
    """Limit each call in a `with` block: its states or elements, its letters, its bytes and its seconds.

    A loop over a lazy list is one call, and its seconds are those of the search, without the body of the
    loop.

    >>> with fg.limits(size=1000):
    ...     fg.Monoid.family("T", 6).elements()
    Traceback (most recent call last):
    fgcalc.errors.LimitError: ...
    """
    given = {"size": size, "letters": letters, "memory": memory, "time": time}
    changed = {name: float(value) for name, value in given.items() if value is not None}
    for name, value in changed.items():
        if math.isnan(value) or value < 0:
            raise InvalidError(f"{name}: expected a number that is not negative, found {value}")

    with _changed(**changed):
        yield


@contextmanager
def strict(enabled: bool = True) -> Iterator[None]:
    """In a `with` block, refuse any input that would be read with a note.

    >>> with fg.strict():
    ...     fg.Monoid([[1, 2, 0], [1, 0, 2]])
    Traceback (most recent call last):
    fgcalc.errors.ParseError: ...
    """
    with _changed(strict=enabled):
        yield
