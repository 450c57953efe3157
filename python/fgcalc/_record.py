"""Answers with named members. `fgcalc.results` has one class for each kind."""

from __future__ import annotations

from collections.abc import ItemsView, Iterator, KeysView, Mapping, ValuesView
from functools import lru_cache
from typing import TYPE_CHECKING, Any, ClassVar

from ._callers import calling_package
from ._notes import note
from ._values import Immutable

# The declared members of each class of `fgcalc.results`.
_KINDS: dict[type[Record], tuple[str, ...]] = {}


@lru_cache(maxsize=256)
def _kind(names: tuple[str, ...]) -> type[Record]:
    """The smallest class that declares these members, and if possible starts as they do.

    The members alone decide, so that a stored record opens as the class that it would have today.
    """
    fitting = [kind for kind, declared in _KINDS.items() if names and set(names) <= set(declared)]
    return min(fitting, key=lambda kind: (_KINDS[kind][0] != names[0], len(_KINDS[kind])), default=Record)


class Record(Immutable):
    """An answer with named members. On it `in`, `==` and `bool` mean the mathematics, and `len` raises.

    An answer that comes with a witness equals the answer alone.

    >>> verdict = F.subgroup([a**2]).malnormal()
    >>> verdict == False, len(verdict.element), "element" in verdict
    (True, 2, True)
    """

    __slots__ = ("_members",)
    _members: dict[str, Any]
    # The member that is the answer, if the others only witness it.
    _answer: ClassVar[str | None] = None

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        declared = tuple(name for name in vars(cls).get("__annotations__", ()) if not name.startswith("_"))
        if declared and cls.__module__ == "fgcalc.results":
            _KINDS[cls] = declared

    def __new__(cls, members: Any = (), *_: Any) -> Any:
        return object.__new__(_kind(tuple(dict(members))) if cls is Record else cls)

    def __init__(self, members: Mapping[str, Any]) -> None:
        object.__setattr__(self, "_members", dict(members))

    def _member(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._members:
            raise AttributeError(f"the answer has no `{name}`; its members are {', '.join(self._members)}")
        return self._members[name]

    # A type checker goes by the annotations, and so finds a name that is misspelt.
    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            return self._member(name)

    def __getitem__(self, name: str) -> Any:
        return self._members[name]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._members)

    def keys(self) -> KeysView[str]:
        """The names of the members, so that `dict(record)` and `pandas.DataFrame(records)` work.

        >>> list(F.subgroup("a^2").pure().keys())
        ['pure', 'root', 'exponent']
        """
        return self._members.keys()

    def values(self) -> ValuesView[Any]:
        """The members.

        >>> list(F.subgroup("a^2").pure().values())
        [False, a, 2]
        """
        return self._members.values()

    def items(self) -> ItemsView[str, Any]:
        """Each name with its member.

        >>> list(F.subgroup("a").pure().items())
        [('pure', True)]
        """
        return self._members.items()

    def get(self, name: str, default: Any = None) -> Any:
        """A member that may be missing.

        >>> F.subgroup("a").pure().get("root", "none")
        'none'
        """
        return self._members.get(name, default)

    def __dir__(self) -> list[str]:
        return [*self._members, *(name for name in dir(type(self)) if not name.startswith("_"))]

    def _holds(self, item: Any) -> bool:
        """The mathematical meaning of `in`."""
        if self._answer is None or isinstance(self[self._answer], bool):
            raise TypeError(
                f"this answer holds no {type(item).__name__}; its members are {', '.join(self._members)}"
            )
        return item in self[self._answer]

    def __contains__(self, item: Any) -> bool:
        if isinstance(item, str) and (item in self._members or self._takes_as_name(item)):
            return item in self._members
        return self._holds(item)

    def _takes_as_name(self, text: str) -> bool:
        """Whether a text before `in` asks for a member. Where the answer is a set, it could be an element."""
        is_set = self._answer is not None or type(self)._holds is not Record._holds or self._is_lost_closure()
        is_name = text == "finitely_generated" or any(text in declared for declared in _KINDS.values())
        return is_name or not is_set

    def _is_lost_closure(self) -> bool:
        """Whether this is a closure that was stored without its subgroup."""
        return type(self) is Record and self._members == {"finitely_generated": False}

    def __len__(self) -> int:
        # pandas prints a mapping by its length.
        if calling_package() == "pandas":
            return len(self._members)
        raise TypeError(f"this answer has no length; its members are {', '.join(self._members)}")

    def __bool__(self) -> bool:
        if self._answer is not None:
            return bool(self[self._answer])
        # Only a record that was made by hand, or a lost closure, can be false here.
        return type(self) is not Record or next(iter(self._members.values()), True) is not False

    def _key(self) -> Any:
        """What `==` compares."""
        return self._members if self._answer is None else self[self._answer]

    def __eq__(self, other: object) -> bool:
        if self._answer is not None:
            return self._key() == other
        if not isinstance(other, Record) or other._answer is not None:
            return NotImplemented
        if self._is_lost_closure() and other._is_lost_closure():
            note("these closures were stored without their subgroups, so only their records are compared")
        return self._key() == other._key()

    def __hash__(self) -> int:
        return hash(frozenset(self._members.items()) if self._answer is None else self._key())

    def __reduce__(self) -> tuple[Any, ...]:
        return Record, (self._members,)

    def __repr__(self) -> str:
        return f"Record({', '.join(f'{name}={value!r}' for name, value in self._members.items())})"


Mapping.register(Record)


class Verdict(Record):
    """Yes or no, with a witness. It is true or false, equals that `bool`, and counts as 1 or 0.

    >>> verdicts = [F.subgroup([a**n]).is_pure() for n in (1, 2, 3)]
    >>> verdicts == [True, False, False], sum(verdicts), verdicts[2].exponent
    (True, 1, 3)
    """

    __slots__ = ()

    def __bool__(self) -> bool:
        return bool(next(iter(self._members.values())))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Record):
            return isinstance(other, Verdict) and bool(self) == bool(other)
        return bool(self) == other

    def __hash__(self) -> int:
        return hash(bool(self))

    def __int__(self) -> int:
        return int(bool(self))

    def __add__(self, other: int | Verdict) -> int:
        return int(self) + int(other) if isinstance(other, (int, Verdict)) else NotImplemented

    __radd__ = __add__
