"""The plain values in answers: lists, maps, matrices and pictures."""

from __future__ import annotations

import base64
import fractions
import html
import operator
import os
from collections.abc import Callable, Iterable
from importlib import import_module
from pathlib import Path
from typing import Any, NoReturn, SupportsIndex, TypeVar, cast

from . import _native
from ._foreign import data, maps, matrices
from ._notes import note
from .errors import InvalidError

T = TypeVar("T")

# A notebook typesets no longer formula.
_LONGEST_FORMULA = 10_000


def typeset(latex: str) -> str | None:
    """A formula as a notebook takes it."""
    return f"${latex}$" if len(latex) <= _LONGEST_FORMULA else None


def with_caption(svg: str, formula: str) -> dict[str, str]:
    """What a notebook shows for a picture with a formula.

    Given only those two, it would show the formula alone.
    """
    source = base64.b64encode(svg.encode()).decode()
    page = f'<img src="data:image/svg+xml;base64,{source}"><div>{html.escape(formula)}</div>'
    return {"image/svg+xml": svg, "text/html": page}


class Immutable:
    """Attributes are set once, through `object.__setattr__`."""

    __slots__ = ()

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"a {type(self).__name__} is immutable")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError(f"a {type(self).__name__} is immutable")


def _as_fraction(value: Any) -> Any:
    if data.is_a(value, "sage.Rational", "sage.Integer"):
        return fractions.Fraction(int(value.numerator()), int(value.denominator()))
    return value


class Fraction(fractions.Fraction):
    """Python's fraction, except that it and what is computed from it compare with the numbers of Sage."""

    __slots__ = ()

    def __eq__(self, other: Any) -> bool:
        return super().__eq__(_as_fraction(other))

    __hash__ = fractions.Fraction.__hash__

    def __reduce__(self) -> tuple[Any, ...]:
        # Pickles name this class, so it keeps its place and its arguments.
        return Fraction, (self.numerator, self.denominator)


def _for_sage(name: str) -> Callable[..., Any]:
    """An operator of Python's fraction, which takes Sage's numbers too and gives our fraction."""

    def operate(self: Fraction, *operands: Any) -> Any:
        value = getattr(fractions.Fraction, name)(self, *map(_as_fraction, operands))
        return Fraction(value) if type(value) is fractions.Fraction else value

    return operate


for _name in "lt le gt ge neg pos abs add radd sub rsub mul rmul truediv rtruediv pow".split():
    setattr(Fraction, f"__{_name}__", _for_sage(f"__{_name}__"))


class Items(tuple[T, ...]):
    """A tuple that prints as a list, and equals the list of its items."""

    __slots__ = ()

    def __eq__(self, other: object) -> bool:
        is_listed = isinstance(other, list) or data.is_a(other, "sage.FreeModuleElement")
        return tuple.__eq__(self, tuple(cast("Iterable[T]", other)) if is_listed else other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __contains__(self, item: object) -> bool:
        # Only a word can equal a text.
        if isinstance(item, str) and self and isinstance(self[0], (int, tuple)):
            raise TypeError(f"this list holds values of type {type(self[0]).__name__}, and reads no text")
        return super().__contains__(item)

    def __hash__(self) -> int:
        return tuple.__hash__(self)

    def __repr__(self) -> str:
        return repr(list(self))

    def _repr_latex_(self) -> str | None:
        if not 0 < len(self) <= 100:
            return None
        formulas: list[Any] = [getattr(item, "_repr_latex_", lambda: None)() for item in self]
        if None in formulas:
            return None
        return typeset(r"\left[" + r",\ ".join(formula.strip("$") for formula in formulas) + r"\right]")


class Coordinates(Items[T]):
    """A vector or a matrix. `+` and `*` are those of a tuple, with a note that they are no arithmetic."""

    __slots__ = ()

    def __add__(self, other: Any) -> Any:
        note("`+` joins these as lists; for their sum, make arrays of them first")
        return super().__add__(other)

    def __mul__(self, other: Any) -> Any:
        note("`*` repeats this as a list; for a multiple, make an array of it first")
        return super().__mul__(other)

    __rmul__ = __mul__


def _array(rows: Iterable[Iterable[object]], width: int) -> str:
    body = r" \\ ".join(" & ".join(map(str, row)) for row in rows)
    return rf"\left(\begin{{array}}{{{'r' * max(width, 1)}}} {body} \end{{array}}\right)"


class Map(Items[int]):
    """A map of the points 1, ..., n, as its images, with 0 for undefined.

    Maps act on the right: `x * y` is x, then y.

    >>> x, y = fg.Monoid([[2, 3, 1], [1, 1, 3]]).gens()
    >>> x * y, x**-1, x(3)
    ([1, 3, 1], [3, 1, 2], 1)
    """

    __slots__ = ()

    def is_permutation(self) -> bool:
        """Whether each point is an image.

        >>> fg.Map([2, 1, 0]).is_permutation()
        False
        """
        return maps.is_permutation(self)

    def _permutation(self) -> list[int]:
        if not self.is_permutation():
            raise InvalidError("the map is not a permutation")
        return list(self)

    def to_sympy(self) -> Any:
        """SymPy's permutation, whose points count from 0.

        >>> fg.Map([2, 3, 1]).to_sympy().array_form
        [1, 2, 0]
        """
        return import_module("sympy.combinatorics").Permutation([y - 1 for y in self._permutation()])

    def to_sage(self) -> Any:
        """The element of Sage's symmetric group.

        >>> fg.Map([2, 3, 1]).to_sage()  # doctest: +SKIP
        (1,2,3)
        """
        group = import_module("sage.groups.perm_gps.permgroup_named").SymmetricGroup(len(self))
        return group(self._permutation())

    def to_libsemigroups(self) -> Any:
        """A `Transf` if the map is total and else a `PPerm`, whose points count from 0.

        >>> fg.Map([2, 2, 1]).to_libsemigroups()
        Transf([1, 1, 0])
        """
        library = import_module("libsemigroups_pybind11")
        if 0 not in self:
            return library.Transf([y - 1 for y in self])
        if len(set(self)) - 1 != len(self) - self.count(0):
            raise InvalidError("libsemigroups has no type for a partial map that is not injective")
        return library.PPerm([y - 1 if y else library.UNDEFINED for y in self])

    def __call__(self, point: SupportsIndex) -> int | None:
        if not 1 <= operator.index(point) <= len(self):
            raise InvalidError(f"{point} is not one of the points 1 to {len(self)}")
        return self[operator.index(point) - 1] or None

    def __mul__(self, other: Map) -> Map:  # type: ignore[override]
        # A tuple would repeat itself.
        if not isinstance(other, Map):
            raise TypeError(
                f"a map is multiplied by a Map, and not by a {type(other).__name__}; a power is x**n"
            )
        return Map(_native.compose(self, other))

    __rmul__ = __mul__  # type: ignore[assignment]

    def __pow__(self, exponent: SupportsIndex) -> Map:
        identity = Map(range(1, len(self) + 1))
        if operator.index(exponent) >= 0:
            return power(self, operator.index(exponent), identity)
        preimages = dict(zip(self._permutation(), identity))
        return power(Map(preimages[point] for point in identity), -operator.index(exponent), identity)

    def __eq__(self, other: object) -> bool:
        if maps.is_map(other) and maps.points_of([other], False).labels is None:
            other = maps.typed_images(other, degree=len(self))
        return super().__eq__(other)

    __hash__ = Items.__hash__

    def _latex_(self) -> str:
        return _array([range(1, len(self) + 1), [y or "-" for y in self]], len(self))

    def _repr_latex_(self) -> str | None:
        return typeset(self._latex_()) if len(self) <= 50 else None


def power(base: Any, exponent: int, identity: Any) -> Any:
    """A power by repeated squaring, for an exponent that is not negative."""
    product = identity
    for digit in f"{exponent:b}":
        product = product * product
        if digit == "1":
            product = product * base
    return product


class Matrix(Coordinates[Items[int]]):
    """An integer matrix, as its rows."""

    __slots__ = ()

    def column_count(self) -> int:
        """The width, which a matrix without rows has too.

        >>> F.subgroup([]).abelianization().column_count()
        2
        """
        return len(self[0]) if self else 0

    def to_sympy(self) -> Any:
        """SymPy's matrix.

        >>> fg.hermite([[2, 4]]).to_sympy()
        Matrix([[2, 4]])
        """
        return import_module("sympy").Matrix(len(self), self.column_count(), self._entries())

    def to_sage(self) -> Any:
        """Sage's matrix over ZZ.

        >>> fg.hermite([[2, 4]]).to_sage()  # doctest: +SKIP
        [2 4]
        """
        integers = import_module("sage.rings.integer_ring").ZZ
        return import_module("sage.matrix.constructor").matrix(
            integers, len(self), self.column_count(), self._entries()
        )

    def to_numpy(self) -> Any:
        """An array of 64-bit integers if the entries fit, and else of Python's.

        >>> fg.hermite([[2, 4]]).to_numpy()
        array([[2, 4]])
        """
        fits = all(-(2**63) <= x < 2**63 for x in self._entries())
        entries = import_module("numpy").array(self._entries(), dtype="int64" if fits else object)
        return entries.reshape(len(self), self.column_count())

    def _entries(self) -> list[int]:
        return [x for row in self for x in row]

    def __eq__(self, other: object) -> bool:
        if matrices.is_matrix(other):
            foreign: Any = other
            other = [
                list(row) for row in (foreign.tolist() if hasattr(foreign, "tolist") else foreign.rows())
            ]
        if isinstance(other, Matrix) and self.column_count() != other.column_count():
            return False
        return super().__eq__(other)

    __hash__ = Items.__hash__

    def _latex_(self) -> str:
        return _array(self, self.column_count())

    def _repr_latex_(self) -> str | None:
        is_small = 0 < len(self) <= 50 and self.column_count() <= 50
        return typeset(self._latex_()) if is_small and all(abs(x) < 10**50 for x in self._entries()) else None


class _MatrixWithoutRows(Matrix):
    """Only its width is left to know. Pickles name this class, so it keeps its place and its argument."""

    _width: int

    def __new__(cls, width: int) -> _MatrixWithoutRows:
        matrix = super().__new__(cls)
        matrix._width = width
        return matrix

    def column_count(self) -> int:
        return self._width

    def __reduce__(self) -> tuple[Any, ...]:
        return _MatrixWithoutRows, (self._width,)


def matrix_of(rows: _native.Rows) -> Matrix:
    return Matrix(map(Coordinates, rows.to_lists())) or _MatrixWithoutRows(rows.column_count())


class Picture(str):
    """The text of a picture. A notebook shows it if it is SVG."""

    __slots__ = ()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the picture to a file. Its name must not end as that of another format would.

        >>> import pathlib, tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     F.subgroup([a * b]).draw().save(pathlib.Path(folder, "graph.svg"))
        """
        formats = {".svg": "svg", ".dot": "dot", ".gv": "dot", ".tex": "tikz", ".tikz": "tikz"}
        own = "svg" if self.startswith("<svg") else "tikz" if "\\begin{tikzpicture}" in self[:200] else "dot"
        ending = Path(path).suffix.lower()
        if ending in (".png", ".pdf", ".jpg", ".jpeg", ".eps"):
            raise InvalidError(f"fg draws in svg, dot and tikz, and writes no {ending} file")
        if formats.get(ending, own) != own:
            raise InvalidError(
                f'the picture is in {own}; for a {ending} file, draw it with format="{formats[ending]}"'
            )
        Path(path).write_text(self, encoding="utf-8")

    def _repr_svg_(self) -> str | None:
        return str(self) if self.startswith("<svg") else None


def __getattr__(name: str) -> Any:
    # Stored pickles look for this class here.
    if name == "Record":
        return import_module("fgcalc._record").Record
    raise AttributeError(name)
