"""Closures that are not finitely generated."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NoReturn

from . import _limits, _native
from ._foreign import maps
from ._linalg import Lattice
from ._record import Record
from ._values import typeset
from .errors import UnsupportedError

if TYPE_CHECKING:
    from ._group import FreeGroup
    from ._subgroup import Subgroup


class Closure(Record):
    """The closure of a subgroup, where it is not finitely generated. It has no graph and no basis.

    It answers `in`, `==` and `<=`. As the record `finitely_generated=False`, it is false.

    >>> C = F.subgroup([a]).closure("ab")
    >>> b * a * ~b in C, b in C, C == F.subgroup([a**b]).closure("ab")
    (True, False, True)
    """

    __slots__ = ("_subgroup", "_variety")
    _subgroup: Subgroup
    _variety: str
    finitely_generated: bool

    def __init__(self, subgroup: Subgroup, variety: Any) -> None:
        super().__init__({"finitely_generated": False})
        object.__setattr__(self, "_subgroup", subgroup)
        object.__setattr__(self, "_variety", _native.variety_name(maps.variety(variety), _limits.in_force()))

    def ambient(self) -> FreeGroup:
        """The free group.

        >>> F.subgroup("a").closure("ab").ambient()
        F(a, b)
        """
        return self._subgroup.ambient()

    def contains(self, word: Any) -> bool:
        """Whether the word lies in the closure, also written `word in C`.

        >>> F.subgroup("a").closure("ab").contains("baB")
        True
        """
        return self._subgroup.in_closure(word, self._variety)

    def rank(self) -> None:
        """None, since the rank is infinite.

        >>> F.subgroup("a").closure("ab").rank() is None
        True
        """

    def index(self) -> None:
        """None, since the index is infinite.

        >>> F.subgroup("a").closure("ab").index() is None
        True
        """

    def _holds(self, item: Any) -> bool:
        return self.contains(item)

    def _is_abelian(self) -> bool:
        return self._variety.startswith("ab") and " by " not in self._variety

    def _lattice(self) -> Lattice:
        """An abelian closure is the preimage of this lattice."""
        return Lattice(self._subgroup.abelianization()).closure(self._variety)

    def __ge__(self, other: Subgroup | Closure) -> bool:
        if isinstance(other, Closure):
            return other <= self
        below = self._subgroup._operand(other)
        return NotImplemented if below is None else all(word in self for word in below.gens())

    def __le__(self, other: Subgroup | FreeGroup | Closure) -> bool:
        above = other if isinstance(other, Closure) else self._subgroup._operand(other)
        if above is None:
            return NotImplemented
        if not all(word in above for word in self._subgroup.gens()):
            return False

        # A closed set that contains the subgroup contains its closure.
        if not isinstance(above, Closure):
            if above.closed(self._variety):
                return True
            # Whatever contains [F, F] and has finite index is closed for "ab", so only its lattice is left to
            # compare.
            if self._is_abelian():
                return above.closed("ab") and self._lattice() <= Lattice(above.abelianization())
        elif self._variety == above._variety:
            return True
        elif self._is_abelian() and above._is_abelian():
            return self._lattice() <= above._lattice()
        raise UnsupportedError(f"fg cannot compare the closure for {self._variety} with {above!r}")

    def __lt__(self, other: Subgroup | FreeGroup | Closure) -> bool:
        return self <= other and self != other

    def __gt__(self, other: Subgroup | Closure) -> bool:
        return self >= other and self != other

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Closure) or self.ambient() != other.ambient():
            return False
        return self >= other._subgroup and other >= self._subgroup and self <= other and other <= self

    def __hash__(self) -> int:
        return hash(self.ambient())

    def __bool__(self) -> bool:
        return False

    def __iter__(self) -> NoReturn:
        raise TypeError("the closure is infinite; `dict` gives it as a record")

    def __and__(self, other: object) -> NoReturn:
        raise UnsupportedError(
            "the closure is not finitely generated, so it has no graph to intersect or join"
        )

    __rand__ = __or__ = __ror__ = __and__

    def _member(self, name: str) -> Any:
        if name.startswith("_") or name in self._members:
            return super()._member(name)
        raise AttributeError(f"the closure is not finitely generated, so it has no `{name}`")

    def __reduce__(self) -> tuple[Any, ...]:
        return Closure, (self._subgroup, self._variety)

    def __repr__(self) -> str:
        generators = repr(self._subgroup).partition(" (rank")[0]
        return f"<{self._variety}-closure of {generators}, not finitely generated>"

    def _repr_latex_(self) -> str | None:
        formula = self._subgroup._repr_latex_()
        name = self._variety.replace("^", r"\textasciicircum{}")
        return formula and typeset(rf"\operatorname{{cl}}_{{\text{{{name}}}}}{formula.strip('$')}")
