"""Notes on how an input was read."""

from __future__ import annotations

import sys
import warnings

from . import _limits
from .errors import Note, ParseError


def note(text: str) -> None:
    """Warn at the line that called into the package or, if reading is strict, refuse."""
    if _limits.in_force().strict:
        raise ParseError(f"strict reading refuses what has two readings: {text}")

    frame = sys._getframe()
    level = 1
    while frame.f_back is not None and frame.f_globals.get("__name__", "").partition(".")[0] == "fgcalc":
        frame = frame.f_back
        level += 1
    warnings.warn(text, Note, stacklevel=level)
