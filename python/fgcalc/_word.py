"""Elements of a free group."""

from __future__ import annotations

import operator
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NoReturn, SupportsIndex

from . import _limits, _native
from ._calls import WRAPPERS, call, wrap
from ._values import Immutable, Items, Record

if TYPE_CHECKING:
    from ._group import FreeGroup
    from ._morphism import Morphism
    from ._subgroup import Subgroup


class Word(Immutable):
    """A reduced word, made by a `FreeGroup`. Words are ordered by length, then letter by letter.

    >>> a * b * ~b, (a * b) ** -2, a**b
    (a, BABA, Bab)
    """

    __slots__ = ("_handle",)
    _handle: _native.Word

    def __init__(self, handle: _native.Word) -> None:
        object.__setattr__(self, "_handle", handle)

    def _call(self, op: str, **fields: Any) -> Any:
        return call(op, self._handle.group(), word=self, **fields)

    def parent(self) -> FreeGroup:
        """The free group."""
        group: FreeGroup = wrap(self._handle.group())
        return group

    def tietze(self) -> Items[int]:
        """The letters, as positions from 1 with a sign.

        >>> (a * ~b).tietze()
        [1, -2]
        """
        return Items(self._handle.tietze())

    def inverse(self) -> Word:
        """The inverse, also written `~w`."""
        return Word(self._handle.inverse())

    def conjugate(self, g: Any) -> Word:
        """The word g⁻¹wg, also written `w**g`."""
        g = self.parent().word(g)
        return ~g * self * g

    def commutator(self, other: Any) -> Word:
        """The word u⁻¹v⁻¹uv."""
        return ~self * self.conjugate(other)

    def describe(self) -> Record:
        """The length, cyclic core, conjugator, root, exponent and abelianization.

        >>> F("b (ab)^3 B").describe().exponent
        3
        """
        return self._call("word")

    def word_conjugator(self, other: Any) -> Word | None:
        """A word c with c⁻¹wc = other, or None."""
        return self._call("word-conjugator", other_word=other)

    def primitive(self) -> bool:
        """Whether the word belongs to a basis.

        >>> (a * a * b).primitive()
        True
        """
        return self._call("primitive")

    def primitivity_rank(self) -> int | None:
        """The least rank of a subgroup in which the word is not primitive; None for a primitive word.

        >>> a.commutator(b).primitivity_rank()
        2
        """
        return self._call("primitivity-rank")

    def critical_subgroups(self) -> Items[Subgroup]:
        """The subgroups that attain the primitivity rank."""
        return self._call("critical-subgroups")

    def word_equivalent(self, other: Any) -> Morphism | None:
        """An automorphism that sends the word to the other, or None.

        >>> F("a^2 b^2").word_equivalent("abaB")(F("a^2 b^2"))
        abaB
        """
        return self.parent()._automorphism(self._call("word-equivalent", other_word=other))

    def canonical(self) -> Record:
        """The `representative` of the orbit under automorphisms, and an `automorphism` that leads to it."""
        return self.parent()._with_automorphism(self._call("canonical"))

    def automorphism_stabilizer(self) -> Items[Morphism]:
        """Generators of the automorphisms that fix the word."""
        return Items(map(self.parent().morphism, self._call("automorphism-stabilizer")))

    def fixed_points(self, degree: SupportsIndex | None = None) -> int | Fraction | Record:
        """The mean number of fixed points in a random action of this degree, or an `expression` in it."""
        return self.parent().subgroup([self]).fixed_points(degree)

    is_primitive = primitive
    equivalent = word_equivalent

    def to_sympy(self, group: Any = None) -> Any:
        """The element of a free group of SymPy, by default one with the same names."""
        group = self.parent().to_sympy() if group is None else group
        generators = dict(zip(map(str, group.symbols), group.generators))
        names = self.parent().names()
        product = group.identity
        for x in self.tietze():
            product *= generators[names[abs(x) - 1]] ** (1 if x > 0 else -1)
        return product

    def to_sage(self, group: Any = None) -> Any:
        """The element of a free group of Sage, by default the one with the same names."""
        group = self.parent().to_sage() if group is None else group
        positions = {name: i for i, name in enumerate(group.variable_names(), 1)}
        names = self.parent().names()
        return group([positions[names[abs(x) - 1]] * (1 if x > 0 else -1) for x in self.tietze()])

    def __mul__(self, other: Word) -> Word:
        if not isinstance(other, Word):
            return NotImplemented
        return Word(self._handle.times(other._handle, _limits.in_force()))

    def __truediv__(self, other: Word) -> Word:
        return self * ~other if isinstance(other, Word) else NotImplemented

    def __pow__(self, exponent: SupportsIndex | Word) -> Word:
        if isinstance(exponent, Word):
            return self.conjugate(exponent)
        return Word(self._handle.power(operator.index(exponent), _limits.in_force()))

    def __xor__(self, other: object) -> NoReturn:
        raise TypeError("write ** for a power: Python would read a*b^2 as (a*b)^2")

    __invert__ = inverse

    def __len__(self) -> int:
        return self._handle.length()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Word) and self._handle == other._handle

    def __lt__(self, other: Word) -> bool:
        return self._handle.precedes(other._handle) if isinstance(other, Word) else NotImplemented

    def __le__(self, other: Word) -> bool:
        return not other < self if isinstance(other, Word) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._handle)

    def __reduce__(self) -> tuple[Any, ...]:
        return self.parent(), (self._handle.tietze(),)

    def __repr__(self) -> str:
        return self._handle.text(False)

    def _latex_(self) -> str:
        return self._handle.text(True)

    def _repr_latex_(self) -> str | None:
        return f"${self._latex_()}$" if len(self) <= 2000 else None


WRAPPERS[_native.Word] = Word
