"""Who is calling.

Some libraries try `len` or `iter` on whatever they are given, only to learn how to show it. Python has no
other way to tell them from a user who wants the answer.
"""

from __future__ import annotations

import sys


def calling_package() -> str:
    """The package whose code has called the function that calls this."""
    caller = sys._getframe(1).f_back
    return "" if caller is None else str(caller.f_globals.get("__name__", "")).partition(".")[0]


def calling_instruction() -> tuple[int, int]:
    """The frame and the instruction that have called the function that calls this."""
    caller = sys._getframe(1).f_back
    return (0, 0) if caller is None else (id(caller), caller.f_lasti)
