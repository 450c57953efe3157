"""The elements that depend on a subgroup, and their equations."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal, overload

from .. import results
from .._values import Items
from .._word import Word
from .base import Base

if TYPE_CHECKING:
    from . import Subgroup


class Dependence(Base):
    __slots__ = ()

    def dependent(self, word: Any) -> bool:
        """Whether the word satisfies an equation over H.

        >>> F.subgroup("a^2, b^2").dependent(a)
        True
        """
        return self._call("dependent", word=word)

    def dependent_cosets(self) -> Items[Word]:
        """One word from each double coset HgH ≠ H of dependent elements.

        >>> F.subgroup("a^2").dependent_cosets()
        [A]
        """
        return self._call("dependent-cosets")

    def dependence_subgroup(self) -> Subgroup:
        """The subgroup that the dependent elements generate.

        >>> F.subgroup("(ab)^3").dependence_subgroup().basis()
        [ab]
        """
        return self._call("dependence-subgroup")

    def dependence_sequence(self) -> Items[Subgroup]:
        """H, Dep H, Dep² H, ... up to the dependence closure.

        >>> [K.basis() for K in F.subgroup("a^2, b^2").dependence_sequence()]
        [[a^2, b^2], [a, b]]
        """
        return self._call("dependence-sequence")

    def dependence_length(self) -> int:
        """The number of steps in the dependence sequence.

        >>> F.subgroup("a^2, b^2").dependence_length()
        1
        """
        return self._call("dependence-length")

    def dependence_closed(self) -> bool:
        """Whether only its own elements depend on H.

        >>> F.subgroup("a^2 b^2").dependence_closed()
        True
        """
        return self._call("dependence-closed")

    def dependence_closure(self) -> Subgroup:
        """The least dependence-closed subgroup that contains H.

        >>> F.subgroup("a, baB").dependence_closure().basis()
        [a, b]
        """
        return self._call("dependence-closure")

    @overload
    def equations(
        self, word: object, method: str | None = None, any_generators: Literal[False] = False
    ) -> Items[Items[int]]: ...
    @overload
    def equations(
        self, word: object, method: str | None = None, *, any_generators: Literal[True]
    ) -> results.Equations: ...
    @overload
    def equations(
        self, word: object, method: str | None = None, any_generators: bool = False
    ) -> Items[Items[int]] | results.Equations: ...
    def equations(self, word: Any, method: str | None = None, any_generators: bool = False) -> Any:
        """Normal generators of the word's equations over `gens()`, as positions with n + 1 for x.

        >>> F.subgroup("a^2").equations(a)
        [[2, 2, -1]]
        """
        return self._as_given("equations", word=word, method=method, any_generators=any_generators)

    @overload
    def least_equation(self, word: object, degree_only: Literal[False] = False) -> Items[int] | None: ...
    @overload
    def least_equation(self, word: object, degree_only: Literal[True]) -> int | None: ...
    @overload
    def least_equation(self, word: object, degree_only: bool) -> Items[int] | int | None: ...
    def least_equation(self, word: Any, degree_only: bool = False) -> Items[int] | int | None:
        """An equation of least degree, written as by `equations`, or that degree; None if there is none.

        >>> F.subgroup("a^3").least_equation(a, degree_only=True)
        2
        """
        return self._as_given("least-equation", word=word, degree_only=degree_only)

    def relations(self) -> Items[Items[int]]:
        """Normal generators of the relations among `gens()`, as signed positions.

        >>> F.subgroup("a^2, a").relations()
        [[-2, -2, 1]]
        """
        return self._as_given("relations")

    def degree_bound(self) -> int:
        """A degree within which every dependent element has an equation.

        >>> F.subgroup("a^5, b^2").degree_bound()
        5
        """
        return self._call("degree-bound")
