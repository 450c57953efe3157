"""Free groups, which make words, subgroups and morphisms."""

from __future__ import annotations

import operator
from collections.abc import Mapping
from importlib import import_module
from typing import Any, SupportsIndex

from . import _foreign, _limits, _native
from ._calls import WRAPPERS, LazyList, call, word_item, word_items, wrap
from ._language import Language
from ._morphism import Morphism
from ._subgroup import Subgroup
from ._values import Immutable, Items, Record
from ._word import Word
from .errors import InvalidError


def _group(generators: Any) -> _native.Group:
    handle = getattr(generators, "_handle", generators)
    if isinstance(handle, _native.Group):
        return handle
    if isinstance(generators, str):
        return _native.Group(generators.replace(",", " ").split())
    if hasattr(generators, "__index__") and not hasattr(generators, "__len__"):
        return _native.Group.standard(operator.index(generators))
    names = _foreign.names(generators)
    return _native.Group([str(name) for name in generators] if names is None else names)


class FreeGroup(Immutable):
    """The free group on some names, of some rank, or on the names of a free group of Sage or SymPy.

    >>> G = fg.FreeGroup("x, y")
    >>> x, y = G.gens()
    >>> G("[x, y]") == ~x * ~y * x * y
    True
    """

    __slots__ = ("_handle",)
    _handle: _native.Group

    def __init__(self, generators: Any = None, names: Any = None) -> None:
        # Sage's preparser passes `names` for `F.<a,b> = FreeGroup()`.
        object.__setattr__(self, "_handle", _group(generators if names is None else names))

    def rank(self) -> int:
        """The number of generators."""
        return self._handle.rank()

    def names(self) -> Items[str]:
        """The generators' names."""
        return Items(self._handle.names())

    def gens(self) -> tuple[Word, ...]:
        """The generators."""
        return tuple(self.word([i + 1]) for i in range(self.rank()))

    def _first_ngens(self, count: int) -> tuple[Word, ...]:
        return self.gens()[:count]

    def one(self) -> Word:
        """The identity."""
        return self.word([])

    def word(self, value: Any) -> Word:
        """A word from text, from signed positions, or from Sage or SymPy; also written `F(value)`."""
        return Word(
            _native.parse_words(self._handle, [word_item(self._handle, value)], _limits.in_force())[0]
        )

    def words(self, values: Any) -> Items[Word]:
        """A list of words, which may be one text."""
        return wrap(_native.parse_words(self._handle, word_items(self._handle, values), _limits.in_force()))

    def subgroup(self, generators: Any = ()) -> Subgroup:
        """The subgroup that words generate, or that a networkx graph reads at its base.

        >>> F.subgroup("a^2, ab, aB").index()
        2
        """
        if type(generators) is not list:
            if isinstance(generators, Subgroup) and generators.ambient() == self:
                return generators
            if hasattr(generators, "is_multigraph"):
                return self.from_networkx(generators)
        return Subgroup(
            _native.Subgroup(self._handle, word_items(self._handle, generators), _limits.in_force())
        )

    def from_networkx(self, graph: Any, base: Any = None, label: str = "label") -> Subgroup:
        """The subgroup read along the loops at the base of a directed graph whose edges carry words."""
        base = graph.graph.get("base", 0) if base is None else base
        if not graph.is_directed() or base not in graph:
            raise InvalidError(f"expected a directed graph with the node {base!r} as its base")

        states = {node: i for i, node in enumerate(graph)}
        edges = []
        for source, target, word in graph.edges(data=label):
            if word is None:
                raise InvalidError(f"the edge from {source!r} to {target!r} has no `{label}`")
            edges.append((states[source], self.word(word)._handle, states[target]))
        return Subgroup(_native.Subgroup.from_graph(self._handle, len(states), states[base], edges))

    def stabilizer(self, generators: Any, point: SupportsIndex | None = None) -> Subgroup:
        """The subgroup that fixes a point, by default 1, given a partial injection for each generator.

        >>> F.stabilizer([[2, 3, 1], [2, 1, 3]]).index()
        3
        """
        return call("stabilizer", self._handle, generators=generators, point=point)

    def morphism(self, images: Any, codomain: FreeGroup | None = None) -> Morphism:
        """The morphism with these images: a list, or a dictionary in which other generators stay fixed."""
        target = self if codomain is None else codomain
        if isinstance(images, Mapping):
            moved = {self.word(x): image for x, image in images.items()}
            if not set(moved) <= set(self.gens()):
                raise InvalidError("only generators can be given an image")
            images = [moved.get(x, x) for x in self.gens()]
        elif isinstance(images, str) and any(arrow in images for arrow in ("->", "↦", "→")):
            images = _native.parse_morphism(self._handle, target._handle, images, _limits.in_force())
        return Morphism(self, target, images)

    def random(self, **options: SupportsIndex) -> LazyList[Items[Word]]:
        """Generators of random subgroups, by `length` and `words`, `index` or `states`; `count`, `seed`.

        >>> [F.subgroup(words).index() for words in F.random(index=5, count=2)]
        [5, 5]
        """
        return LazyList("random", self._handle, options)

    def _automorphism(self, images: Any) -> Morphism | None:
        return None if images is None else self.morphism(images)

    def _with_automorphism(self, record: Record) -> Record:
        return Record({**dict(record), "automorphism": self.morphism(record.automorphism)})

    def tuple_equivalent(self, words: Any, others: Any, classwise: bool = False) -> Morphism | None:
        """An automorphism that sends each word to the other, or with `classwise` to a conjugate; or None."""
        fields = {"subgroup": self.words(words), "other": self.words(others), "classwise": classwise}
        return self._automorphism(call("tuple-equivalent", self._handle, **fields))

    def automorphism_group(self) -> Record:
        """Nielsen's `automorphisms` P, Q, S and U, and defining `relators` in them."""
        found = call("automorphism-group", self._handle)
        return Record({**dict(found), "automorphisms": Items(map(self.morphism, found.automorphisms))})

    def enumerate(self, **options: Any) -> LazyList[Any]:
        """Every subgroup of an `index` or with some `states`, or every word of a `length`.

        Other options: `up_to` ("conjugacy" or "automorphism"), `rank`, `normal`, `filling` and `shard`.

        >>> F.enumerate(length=4, up_to="automorphism")
        [a^4, a^2b^2, abAB]
        """
        return LazyList("enumerate", self._handle, options)

    def count(self, **options: Any) -> int:
        """The length of what `enumerate` lists, by a formula or on all cores."""
        return call("count", self._handle, **options)

    def language(self, expression: Any = None, **automaton: Any) -> Language:
        """The language of a rational expression, or of `transitions`, `initial` and `terminal` states."""
        return Language(self, automaton if expression is None else expression)

    def in_product(
        self, word: Any, factors: Any, variety: Any = "all", witness: bool = False
    ) -> bool | Record:
        """Whether a word lies in the closure of a product of subgroups; `witness` gives its `factors`."""
        return call("in-product", self._handle, word=word, factors=factors, variety=variety, witness=witness)

    def to_sympy(self) -> Any:
        """SymPy's free group on the same names."""
        return import_module("sympy.combinatorics.free_groups").free_group(", ".join(self.names()))[0]

    def to_sage(self) -> Any:
        """Sage's free group on the same names."""
        return import_module("sage.groups.free_group").FreeGroup(list(self.names()))

    fold = subgroup
    hom = morphism
    __call__ = word

    def __contains__(self, word: object) -> bool:
        return isinstance(word, Word) and word.parent() == self

    def __eq__(self, other: object) -> bool:
        return isinstance(other, FreeGroup) and self._handle == other._handle

    def __hash__(self) -> int:
        return hash(self._handle)

    def __reduce__(self) -> tuple[Any, ...]:
        return FreeGroup, (self._handle.names(),)

    def __repr__(self) -> str:
        return self._handle.text()


WRAPPERS[_native.Group] = FreeGroup
