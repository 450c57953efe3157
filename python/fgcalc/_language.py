"""Rational languages."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from . import _limits, _native
from ._calls import call, plain
from ._monoid import Monoid
from ._subgroup import Subgroup
from ._values import Immutable, Items, Record
from .errors import InvalidError

if TYPE_CHECKING:
    from ._group import FreeGroup


class Language(Immutable):
    """A rational language, made by `FreeGroup.language`. Two are equal if they are written alike.

    >>> even, odd = F.language("(aa)*"), F.language("a(aa)*")
    >>> even.separable(odd, "p:2"), even.separable(odd, "p:3"), even.monoid().size()
    (True, False, 3)
    """

    __slots__ = ("_group", "_description")
    _group: FreeGroup
    _description: str | Record

    def __init__(self, group: FreeGroup, description: Any) -> None:
        if not isinstance(description, str):
            members = {name: Items(value) for name, value in dict(description).items() if name != "states"}
            edges = members.get("transitions", Items())
            members["transitions"] = Items((start, group.word(word), end) for start, word, end in edges)
            description = Record(members)
        object.__setattr__(self, "_group", group)
        object.__setattr__(self, "_description", description)

    def _call(self, op: str, **fields: Any) -> Any:
        return call(op, self._group._handle, language=self._description, **fields)

    def minimal_automaton(self) -> Record:
        """The `states`, `transitions`, `initial` and `terminal` states of the minimal complete automaton."""
        return self._call("minimal-automaton")

    def monoid(self) -> Monoid:
        """The syntactic monoid."""
        fields = {"language": plain(self._description), "ambient": self._group._handle}
        return Monoid(_native.Monoid(fields, _limits.in_force()))

    def in_language_closure(self, word: Any, variety: Any) -> bool:
        """Whether a word lies in the closure."""
        return self._call("in-language-closure", word=word, variety=variety)

    def separable(self, other: Language | str, variety: Any, witness: bool = False) -> bool | Record:
        """Whether a group in the variety separates the two; `witness` gives its `permutations`."""
        other = other if isinstance(other, Language) else Language(self._group, other)
        if other._group != self._group:
            raise InvalidError(f"the languages lie in {self._group} and in {other._group}")
        return self._call("separable", other_language=other._description, variety=variety, witness=witness)

    def core_subgroup(self, tail: Any = None) -> Subgroup | None:
        """The greatest subgroup with this tail whose core reads exactly the language, or None."""
        return self._call("core-subgroup", word=tail)

    in_closure = in_language_closure

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Language) and self.__reduce__() == other.__reduce__()

    def __hash__(self) -> int:
        return hash(self.__reduce__())

    def __reduce__(self) -> tuple[Any, ...]:
        return Language, (self._group, self._description)

    def __repr__(self) -> str:
        return (
            f"<language {self._description}>"
            if isinstance(self._description, str)
            else "<language of an automaton>"
        )
