"""Reading the objects of Sage, SymPy, numpy, SciPy and libsemigroups, none of which is imported."""

from __future__ import annotations

import operator
from collections.abc import Iterable
from typing import Any

from .errors import InvalidError


def library(value: object) -> str:
    """The package that defines a value's type."""
    return type(value).__module__.lstrip("_").partition(".")[0]


def names(group: Any) -> list[str] | None:
    """The generators' names, if this is a free group of Sage or SymPy."""
    if hasattr(group, "relations") or getattr(group, "relators", None):
        raise InvalidError("the group has relations, and fg computes in free groups")
    if library(group) == "sympy" and hasattr(group, "symbols"):
        return [str(symbol) for symbol in group.symbols]
    if library(group) == "sage" and hasattr(group, "variable_names"):
        return list(group.variable_names()) if group.ngens() else []
    return None


def syllables(word: Any) -> list[tuple[str, int]] | None:
    """Each power of a generator, if this is a free group element of Sage or SymPy."""
    if library(word) == "sympy" and hasattr(word, "letter_form"):
        return [(str(symbol), int(exponent)) for symbol, exponent in word.array_form]
    if type(word).__name__ == "ElementLibGAP":
        # An element of a subgroup does not know its letters.
        word = word.parent().ambient()(word.gap())
    if hasattr(word, "Tietze"):
        generators = names(word.parent()) or []
        return [(generators[abs(x) - 1], 1 if x > 0 else -1) for x in word.Tietze()]
    return None


def _permutation(value: Any) -> list[int] | None:
    if library(value) == "sympy" and hasattr(value, "cyclic_form"):
        return [y + 1 for y in value.array_form]
    if library(value) == "sage" and hasattr(value, "cycle_tuples"):
        if not hasattr(value, "domain"):
            return [operator.index(y) for y in value]
        # A permutation group may act on any set, whose points are then counted in its order.
        points = list(value.parent().domain())
        position = {point: i for i, point in enumerate(points, 1)}
        return [position[value(point)] for point in points]
    return None


def one_map(value: Any, degree: int = 0) -> Any:
    """A map as images from 1. A permutation is extended to the degree by fixed points."""
    images = _permutation(value)
    if images is not None:
        return images + list(range(len(images) + 1, degree + 1))
    if library(value) == "libsemigroups_pybind11":
        points = range(value.degree())
        return [value[x] + 1 if isinstance(value[x], int) and value[x] in points else 0 for x in points]
    return value


def maps(values: Any) -> Any:
    """A list of maps, or the generators of a permutation group."""
    if isinstance(values, str) or not isinstance(values, Iterable) and not hasattr(values, "generators"):
        return values
    if library(values) == "sage" and hasattr(values, "gens"):
        values = values.gens()
    elif hasattr(values, "generators"):
        values = values.generators() if callable(values.generators) else values.generators

    values = list(values)
    plain = [one_map(value) for value in values]
    degree = max(
        (len(images) for images in plain if hasattr(images, "__len__") and not isinstance(images, str)),
        default=0,
    )
    return [one_map(value, degree) for value in values]


def matrix(value: Any) -> Any:
    """A matrix as rows, or a sparse one as triples."""
    if hasattr(value, "tocoo"):
        sparse = value.tocoo()
        triples = zip(sparse.row.tolist(), sparse.col.tolist(), sparse.data.tolist())
        entries = [[i + 1, j + 1, x] for i, j, x in triples]
        return {"rows": sparse.shape[0], "columns": sparse.shape[1], "entries": entries}
    if library(value) == "sage" and hasattr(value, "rows"):
        return [list(row) for row in value.rows()]
    return value.tolist() if hasattr(value, "tolist") else value


def variety(value: Any) -> Any:
    """A variety's name. A permutation group stands for the variety that it generates."""
    if library(value) in ("sage", "sympy"):
        return "gen:" + ";".join(str(images) for images in maps(value))
    return value
