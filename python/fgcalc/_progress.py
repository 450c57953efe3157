"""Showing the progress of calls that last over a second."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from importlib import import_module
from typing import Any, Union

Watcher = Callable[[str, int, int], object]
_setting: ContextVar[Union[bool, Watcher, None]] = ContextVar("fgcalc_progress", default=None)  # noqa: UP007


@contextmanager
def progress(show: bool | Watcher = True) -> Iterator[None]:
    """In a `with` block, show or hide the progress of long calls.

    By default a terminal and a notebook show it.

    It goes to standard error, through tqdm if that is installed. A function is called instead, some 25 times
    a second, with the task, its steps, and the number of objects found. What it raises stops the call.

    >>> with fg.progress(False):
    ...     F.count(index=5)
    461
    """
    token = _setting.set(show)
    try:
        yield
    finally:
        _setting.reset(token)


def _is_interactive() -> bool:
    return "ipykernel" in sys.modules or bool(getattr(sys.stderr, "isatty", bool)())


class Display:
    """The progress of one call. The native module makes it, updates it and closes it."""

    def __init__(self) -> None:
        setting = _setting.get()
        self._show = _is_interactive() if setting is None else setting
        self._bar: Any = None
        self._width = 0
        if self._show and not callable(self._show):
            try:
                self._bar = import_module("tqdm").tqdm(leave=False, bar_format="{desc} [{elapsed}]")
            except ImportError:
                pass

    def update(self, task: str, steps: int, found: int) -> None:
        line = f"{task}: {found:,} found" if found else f"{task}: {steps:,} steps"
        if callable(self._show):
            self._show(task, steps, found)
        elif self._bar is not None:
            self._bar.set_description_str(line, refresh=False)
            self._bar.update()
        elif self._show:
            self._width = max(self._width, len(line))
            print(f"\r{line:{self._width}}", end="", file=sys.stderr, flush=True)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
        elif self._width:
            print(f"\r{'':{self._width}}\r", end="", file=sys.stderr, flush=True)
