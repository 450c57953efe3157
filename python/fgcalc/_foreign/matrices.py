"""Matrices and vectors, with their rings and their widths."""

from __future__ import annotations

import sys
from typing import Any

from .._notes import note
from ..errors import InvalidError
from .data import is_a, ordered

_OF_SAGE = ("sage.Matrix", "sage.FreeModuleElement")
_SPARSE = ("scipy.spmatrix", "scipy.sparray")


def is_matrix(value: object) -> bool:
    """Whether this is a matrix of Sage or SymPy."""
    return is_a(value, "sage.Matrix", "sympy.MatrixBase")


def _ring(value: Any) -> Any:
    """The ring of a matrix or a vector of Sage, or None. In a list of vectors, Z gives way to any other."""
    if isinstance(value, (list, tuple)) and "sage" in sys.modules:
        rings = [row.base_ring() for row in value if is_a(row, "sage.FreeModuleElement")]
        return next((ring for ring in rings if not is_a(ring, "sage.IntegerRing_class")), None)
    return value.base_ring() if is_a(value, *_OF_SAGE) else None


def is_rational(value: Any) -> bool:
    """Whether a matrix or a vector says that it lies over Q."""
    return is_a(_ring(value), "sage.RationalField")


def note_if_rational(value: Any) -> None:
    if is_rational(value):
        note("the matrix lies over Q, and is read over Z")


def modulus_of(value: Any) -> int | None:
    """The n of a matrix or a vector over Z/n. Any ring but Z, Q and those is refused."""
    ring = _ring(value)
    if is_a(ring, "sage.IntegerModRing_generic"):
        return int(ring.order())
    if ring is not None and not is_a(ring, "sage.IntegerRing_class", "sage.RationalField"):
        raise InvalidError(f"expected entries in Z, Q or Z/n, found entries in {ring}")
    return None


def common_modulus(given: Any, *values: Any) -> Any:
    """The modulus that is given, or else the first that one of the values carries."""
    return next((modulus for modulus in (given, *map(modulus_of, values)) if modulus is not None), None)


def _entries(vector: Any, modulus: Any) -> list[Any]:
    """The entries of a vector of Sage, which is to be read modulo this number or, for None, over Z."""
    own = modulus_of(vector)
    if own is None:
        return list(vector)
    if own != modulus:
        wanted = "over the integers; lift it first" if modulus is None else f"modulo {modulus}"
        raise InvalidError(f"the entries lie in {vector.base_ring()}, but this question is {wanted}")
    return [int(x) for x in vector]


def _lifted(row: Any, modulus: Any) -> Any:
    """A row in which Sage's residues for this modulus are integers. Any others stay, to be refused."""
    if is_a(row, "sage.FreeModuleElement"):
        return _entries(row, modulus)
    if modulus is None or "sage" not in sys.modules or not isinstance(row, (list, tuple)):
        return row
    return [int(x) if is_a(x, "sage.IntegerMod_abstract") and x.modulus() == modulus else x for x in row]


def _sparse(rows: int, columns: int, entries: list[list[Any]]) -> dict[str, Any]:
    return {"rows": rows, "columns": columns, "entries": entries}


def matrix(value: Any, modulus: Any = None) -> Any:
    """A matrix as text, as rows or as triples. It is to be read modulo this number or, for None, over Z."""
    if isinstance(value, (str, dict)):
        return value
    if is_a(value, *_SPARSE):
        sparse = value.tocoo()
        triples = zip(sparse.row.tolist(), sparse.col.tolist(), sparse.data.tolist())
        return _sparse(sparse.shape[0], sparse.shape[1], [[i + 1, j + 1, x] for i, j, x in triples])

    if is_a(value, "sage.Matrix"):
        rows, width = [_entries(row, modulus) for row in value.rows()], value.ncols()
    elif is_a(value, "flint.fmpz_mat"):
        rows, width = value.tolist(), value.ncols()
    elif is_a(value, "sympy.MatrixBase"):
        rows, width = value.tolist(), value.shape[1]
    elif is_a(value, "fgcalc.Matrix"):
        rows, width = value, value.column_count()
    else:
        rows = ordered(value, "a matrix")
        rows = [_lifted(row, modulus) for row in rows]
        width = value.shape[-1] if is_a(value, "numpy.ndarray") else 0
    return rows if rows else _sparse(0, width, [])


def vector(value: Any, modulus: Any = None) -> Any:
    """A vector as text or as a list. A matrix of one row or one column is a vector too."""
    if isinstance(value, str):
        return value
    if is_a(value, "sage.FreeModuleElement"):
        return _entries(value, modulus)
    if is_matrix(value):
        rows = matrix(value, modulus)
        if isinstance(rows, list) and min(len(rows), len(rows[0])) == 1:
            return [x for row in rows for x in row]
    return _lifted(ordered(value, "a vector"), modulus)
