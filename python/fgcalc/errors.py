"""What fg raises and warns."""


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
