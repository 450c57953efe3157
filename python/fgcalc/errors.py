"""What fg raises and warns."""

import sys
import warnings


class Error(Exception):
    """A refusal. Its message names the cause."""


class ParseError(Error, ValueError):
    """Text that cannot be read."""


class InvalidError(Error, ValueError):
    """Input that can be read, but does not suit the question."""


class LimitError(Error):
    """Work that would pass a limit; see `fgcalc.limits`."""


class UnsupportedError(Error):
    """A question that fg cannot decide."""


class Note(UserWarning):
    """How an ambiguous input was read."""


def _warn(note: str) -> None:
    """Warn at the line that called into the package."""
    frame = sys._getframe()
    level = 1
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(note, Note, stacklevel=level)
