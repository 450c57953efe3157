"""The free groups of Sage and SymPy, their elements and their subgroups."""

from __future__ import annotations

from typing import Any

from ..errors import InvalidError
from .data import is_a

_PRESENTED = ("sage.FinitelyPresentedGroup", "sympy.FpGroup")
_HAS_RELATIONS = "the group has relations, and fg computes in free groups"


def names(group: Any) -> list[str] | None:
    """The generators' names, if this is a free group."""
    if is_a(group, *_PRESENTED):
        raise InvalidError(_HAS_RELATIONS)
    if is_a(group, "sympy.FreeGroup"):
        return [str(symbol) for symbol in group.symbols]
    if is_a(group, "sage.FreeGroup_class"):
        return list(group.variable_names()) if group.ngens() else []
    return None


def _is_sage_subgroup(group: Any) -> bool:
    return is_a(group, "sage.ParentLibGAP") and is_a(group.ambient(), "sage.FreeGroup_class")


def syllables(word: Any) -> list[tuple[str, int]] | None:
    """Each power of a generator, if this is an element of a free group."""
    if is_a(word, "sympy.FreeGroupElement"):
        return [(str(symbol), int(exponent)) for symbol, exponent in word.array_form]
    if is_a(word, "sage.FinitelyPresentedGroupElement"):
        raise InvalidError(_HAS_RELATIONS)
    if not is_a(word, "sage.ElementLibGAP") or not _is_sage_subgroup(word.parent()):
        return None

    # An element of a subgroup does not know its letters.
    group = word.parent().ambient()
    letters = names(group) or []
    return [(letters[abs(x) - 1], 1 if x > 0 else -1) for x in group(word.gap()).Tietze()]


def generators(group: Any) -> list[Any] | None:
    """The generators, if this is a free group or a subgroup of one."""
    if is_a(group, *_PRESENTED):
        raise InvalidError(_HAS_RELATIONS)
    if is_a(group, "sympy.FreeGroup"):
        return list(group.generators)
    return list(group.gens()) if _is_sage_subgroup(group) else None


def presentation(group: Any) -> tuple[list[str], list[Any]] | None:
    """The generators' names and the relators, if this is a finitely presented group."""
    if is_a(group, "sage.FinitelyPresentedGroup"):
        return names(group.free_group()) or [], list(group.relations())
    if is_a(group, "sympy.FpGroup"):
        return names(group.free_group) or [], list(group.relators)
    return None
