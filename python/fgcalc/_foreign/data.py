"""Types by name, and the integers and lists of other libraries."""

from __future__ import annotations

import operator
from collections.abc import Iterator, Sequence, Set, ValuesView
from functools import lru_cache
from typing import Any

from ..errors import InvalidError

# These libraries also give `__index__` to residues, or to other things that are no integers.
_WITH_RESIDUES = ("sage", "sympy", "flint", "galois")
_INTEGERS = ("sage.Integer", "sage.GapElement_Integer", "sympy.Integer", "flint.fmpz")
_ARRAYS = ("numpy.ndarray", "pandas.Series", "pandas.Index", "pandas.ExtensionArray")
# The words of SymPy are tuples, and its cycles are dictionaries.
_NO_LISTS = ("sympy.FreeGroupElement", "builtins.str", "builtins.bytes", "builtins.bytearray")
_LISTS = ("sage.GapElement_List", "sympy.Tuple", "array.array", "builtins.dict_keys")
_SETS = (
    "sage.Set_generic",
    "sage.FiniteEnumeratedSet",
    "sage.Permutations",
    "sage.ConjugacyClass",
    "sage.AbstractFamily",
    "sage.AbstractSetPartition",
    "fgcalc.Monoid",
    "fgcalc.Kernel",
)


def _library(kind: type) -> str:
    return kind.__module__.lstrip("_").partition(".")[0]


@lru_cache(maxsize=256)
def _ancestors(kind: type) -> frozenset[str]:
    return frozenset(f"{_library(ancestor)}.{ancestor.__name__}" for ancestor in kind.__mro__)


def is_a(value: object, *names: str) -> bool:
    """Whether the value is an instance of one of these classes, each named as "library.Class"."""
    kind: type = type(value)
    return not _ancestors(kind).isdisjoint(names)


def refusal(expected: str, value: object) -> InvalidError:
    library = _library(type(value))
    # Sage makes a class for each category, and names it after the real one.
    name = type(value).__name__.partition("_with_category")[0]
    origin = "" if library in ("builtins", "fgcalc", "main__") else f" of {library}"
    return InvalidError(f"expected {expected}, found a {name}{origin}")


def is_integer(value: Any) -> bool:
    if is_a(value, "sage.Rational"):
        return bool(value.is_integer())
    if _library(type(value)) in _WITH_RESIDUES:
        return is_a(value, *_INTEGERS)
    return hasattr(value, "__index__") and not is_a(value, *_ARRAYS)


def integer(value: Any) -> int:
    if not is_integer(value):
        raise refusal("an integer", value)
    return operator.index(value)


def has_keys(value: Any) -> bool:
    """Whether a family of Sage or a series of pandas has other keys than the positions, from 0 or from 1."""
    if not is_a(value, "pandas.Series") and not (is_a(value, "sage.AbstractFamily") and value.is_finite()):
        return False
    keys = list(value.keys())
    if not all(map(is_integer, keys)):
        return True
    # The rows of a table keep their numbers when others are dropped.
    return not is_a(value, "pandas.Series") and keys not in (
        list(range(len(keys))),
        list(range(1, len(keys) + 1)),
    )


def as_list(value: Any) -> list[Any] | None:
    """The items, if the value is nothing but an ordered list of them."""
    if is_a(value, *_NO_LISTS):
        return None
    if is_a(value, *_ARRAYS):
        # An array of the package galois is a numpy array over a finite field.
        return value.tolist() if value.ndim > 0 and _library(type(value)) != "galois" else None
    if is_a(value, "sage.FreeModuleElement"):
        return list(value) if value.base_ring().characteristic() == 0 else None
    if isinstance(value, (list, tuple)) or is_a(value, *_LISTS):
        return list(value)
    if is_a(value, "sympy.NDimArray"):
        return value.tolist() if value.shape else None
    if is_a(value, "sage.AbstractFamily"):
        return list(value) if value.is_finite() and not has_keys(value) else None
    # A permutation of a list is that list in another order.
    if is_a(value, "sage.ClonableArray") and is_a(value.parent(), "sage.Permutations"):
        return list(value)

    # Many things in Sage pass for sequences or iterators, and are more than their items: its permutations
    # too.
    is_plain = isinstance(value, (Sequence, Iterator, ValuesView)) and not is_a(value, "sage.SageObject")
    return list(value) if is_plain else None


def ordered(value: Any, expected: str) -> list[Any]:
    """The items of a list whose order matters."""
    items = as_list(value)
    if items is None:
        raise refusal(expected, value)
    return items


def is_finite_set(value: Any) -> bool:
    if is_a(value, *_SETS):
        return not hasattr(value, "is_finite") or bool(value.is_finite())
    return isinstance(value, Set)


def unordered(value: Any, expected: str) -> list[Any]:
    """The items of a list or a set."""
    return list(value) if is_finite_set(value) else ordered(value, expected)


def sets_as_lists(value: Any, depth: int = 3) -> Any:
    """For values whose order matters at no depth, such as the blocks of diagrams."""
    if depth > 0 and (isinstance(value, (list, tuple)) or is_finite_set(value)):
        return [sets_as_lists(item, depth - 1) for item in value]
    return value


def plain(value: Any) -> Any:
    """An integer or a list. The native module asks for this wherever it meets a type that JSON lacks."""
    if is_a(value, "numpy.bool", "numpy.bool_"):
        return bool(value)
    if is_integer(value):
        return operator.index(value)
    return ordered(value, "an integer, a text or a list")
