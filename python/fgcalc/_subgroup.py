"""Finitely generated subgroups. Each method is the op of its name, in which H is this subgroup."""

from __future__ import annotations

from fractions import Fraction
from importlib import import_module
from typing import TYPE_CHECKING, Any, SupportsIndex

from . import _limits, _native
from ._calls import WRAPPERS, LazyList, call, wrap
from ._monoid import Monoid
from ._values import Immutable, Items, Map, Matrix, Picture, Record
from ._word import Word
from .errors import LimitError

if TYPE_CHECKING:
    from ._group import FreeGroup
    from ._morphism import Morphism

# The most nodes that a notebook draws unasked.
_SMALL = 60


class Subgroup(Immutable):
    """A subgroup, held as its Stallings graph, and made by `FreeGroup.subgroup`.

    >>> H = F.subgroup([a**4 * b**2, "aba"])
    >>> H.rank(), H.index(), a * b * a in H
    (2, None, True)
    >>> H & H == H <= H | F.subgroup([b])
    True
    """

    __slots__ = ("_handle",)
    _handle: _native.Subgroup

    def __init__(self, handle: _native.Subgroup) -> None:
        object.__setattr__(self, "_handle", handle)

    def _call(self, op: str, **fields: Any) -> Any:
        return call(op, self._handle.group(), subgroup=self, **fields)

    def _as_given(self, op: str, **fields: Any) -> Any:
        return call(op, self._handle.group(), subgroup=self.gens(), **fields)

    def _order(self, op: str) -> LazyList[Any]:
        return LazyList(op, self._handle.group(), {"subgroup": self}, lambda: self._small_picture(op))

    def _small_picture(self, show: str) -> str | None:
        try:
            with _limits.limits(time=2):
                return str(self.draw(show=show, max_nodes=_SMALL))
        except LimitError:
            return None

    # The graph

    def ambient(self) -> FreeGroup:
        """The free group."""
        return wrap(self._handle.group())

    def rank(self) -> int:
        """The number of words in a basis."""
        return self._handle.rank()

    def states(self) -> int:
        """The number of states of the Stallings graph."""
        return self._handle.states()

    def edges(self) -> Items[tuple[int, str, int]]:
        """Each edge as its source, generator and target. The base is state 0."""
        names = self.ambient().names()
        return Items((source, names[x], target) for source, x, target in self._handle.edges())

    def basis(self) -> Items[Word]:
        """A free basis, which depends on the subgroup alone.

        >>> F.subgroup("a^6, a^4").basis()
        [a^2]
        """
        return wrap(self._handle.basis(_limits.in_force()))

    def gens(self) -> Items[Word]:
        """The generators as they were given, or else the basis."""
        given = self._handle.generators()
        return self.basis() if given is None else wrap(given)

    def report(self) -> Record:
        """Closures, commensurator, malnormality, free factor and dependence, all at once."""
        return self._call("report")

    def draw(self, format: str = "svg", **options: Any) -> Picture:
        """A picture in svg, dot or tikz. The options are show, tree, variety, classes, title, max_nodes."""
        return Picture(self._call("draw", format=format, **options))

    def to_networkx(self) -> Any:
        """The Stallings graph as a `MultiDiGraph` with base 0, whose edges have a `label`."""
        graph = import_module("networkx").MultiDiGraph(base=0)
        graph.add_nodes_from(range(self.states()))
        graph.add_edges_from((source, target, {"label": name}) for source, name, target in self.edges())
        return graph

    def to_sage(self, group: Any = None) -> Any:
        """The subgroup of a free group of Sage, by default the one with the same names."""
        group = self.ambient().to_sage() if group is None else group
        return group.subgroup([word.to_sage(group) for word in self.basis()])

    # Membership and inclusion

    def contains(self, word: Any) -> bool:
        """Whether the word lies in H, also written `word in H`."""
        return self._handle.contains(self.ambient().word(word)._handle)

    def express(self, word: Any) -> Items[int] | None:
        """The word as signed positions in `gens()`, or None.

        >>> F.subgroup([a * b, b]).express(a)
        [1, -2]
        """
        return self._as_given("express", word=word)

    def express_in_basis(self, word: Any) -> Items[int] | None:
        """The word as signed positions in `basis()`, or None."""
        return self._call("express-in-basis", word=word)

    def nielsen(self) -> Record:
        """The Nielsen reduction of `gens()`, as its `words` and `moves`."""
        return self._as_given("nielsen")

    def rewrite(self, other: Any) -> Subgroup:
        """H in the basis of a subgroup that contains it, whose words are called a, b, c, ..."""
        return self._call("rewrite", other=other)

    def expand(self, coordinates: Any) -> Subgroup:
        """The subgroup that words in the basis of H generate; the inverse of `rewrite`."""
        coordinates = type(self.ambient())(self.rank()).subgroup(coordinates)
        return call("expand", self._handle.group(), other=self, coordinates=coordinates)

    def intersect(self, other: Any, *more: Any) -> Subgroup:
        """The intersection, also written `H & K`."""
        return self._call("intersect", other=other, subgroups=more or None)

    def join(self, other: Any, *more: Any) -> Subgroup:
        """The subgroup that all generate, also written `H | K`."""
        return self._call("join", other=other, subgroups=more or None)

    def inclusion(self, other: Any) -> Record:
        """Whether H lies in the other, with the `morphism` of graphs."""
        return self._call("inclusion", other=other)

    def index(self, other: Any = None) -> int | None:
        """The index in the other, by default in the free group; None if it is infinite."""
        return self._handle.index() if other is None else self._call("index", other=other)

    def transversal(self, other: Any = None) -> Items[Word]:
        """One word from each right coset in the other, by default in the free group."""
        return self._call("transversal", other=other)

    def coset_action(self) -> Items[Map]:
        """The permutation of the cosets by each generator."""
        return self._call("coset-action")

    def hall_completion(self, avoid: Any = None) -> Subgroup:
        """A subgroup of finite index with H as a free factor, and without the words to avoid."""
        return self._call("hall-completion", avoid=avoid)

    def subgroup_of_index(self, index: SupportsIndex) -> Subgroup:
        """A subgroup of this index in H."""
        return self._call("subgroup-of-index", index=index)

    def overgroups(self) -> LazyList[Subgroup]:
        """The quotients of the graph, H first. A notebook draws their Hasse diagram.

        >>> len(F.subgroup([a**6]).overgroups())
        4
        """
        return self._order("overgroups")

    def identify(self, pairs: Any) -> Record:
        """The `subgroup` in which pairs of states are one, and whether H has `finite_index` in it."""
        return self._call("identify", pairs=pairs)

    # Conjugacy and cosets

    def conjugate(self, word: Any) -> Subgroup:
        """The subgroup g⁻¹Hg, also written `H**g`."""
        return self._call("conjugate", word=word)

    def conjugator(self, other: Any) -> Word | None:
        """A word g with g⁻¹Hg = other, or None. The identity is falsy, so compare with None."""
        return self._call("conjugator", other=other)

    def core(self) -> Record:
        """The conjugate `core` whose graph has no tail, and the `tail`."""
        return self._call("core")

    def normalizer(self) -> Subgroup:
        """The normalizer."""
        return self._call("normalizer")

    def centralizer(self) -> Subgroup:
        """The centralizer."""
        return self._call("centralizer")

    def normal(self) -> bool:
        """Whether H is normal."""
        return self._call("normal")

    def normal_core(self) -> Subgroup:
        """The greatest normal subgroup inside H."""
        return self._call("normal-core")

    def conjugate_intersections(self, other: Any) -> LazyList[Record]:
        """Each non-trivial `intersection` H ∩ g⁻¹Kg with its `conjugator`, one for each double coset."""
        return LazyList("conjugate-intersections", self._handle.group(), {"subgroup": self, "other": other})

    def coset_intersection(self, word: Any, other: Any, other_word: Any) -> Word | None:
        """A shortest word in H·word ∩ other·other_word, or None."""
        return self._call("coset-intersection", word=word, other=other, other_word=other_word)

    def double_coset(self, word: Any, other: Any, other_word: Any) -> Record:
        """Whether other_word lies in H·word·other, with its `left` and `right` factors."""
        return self._call("double-coset", word=word, other=other, other_word=other_word)

    # Topologies

    def closure(self, variety: Any, effort: SupportsIndex | None = None) -> Subgroup | Record:
        """The pro-V closure. If that is not finitely generated, a false record that says so.

        >>> F.subgroup([a**12]).closure("p:2").basis()
        [a^4]
        """
        return self._call("closure", variety=variety, effort=effort)

    def closure_bounds(
        self, variety: Any = "sol", effort: SupportsIndex | None = None, witness: bool = False
    ) -> Record:
        """A `lower` and an `upper` bound, whether they are `exact` and, as witness, a `certificate`.

        >>> F.stabilizer([[2, 3, 4, 5, 1], [2, 3, 1, 4, 5]]).closure_bounds().lower.index()
        1
        """
        return self._call("closure-bounds", variety=variety, effort=effort, witness=witness)

    def check_certificate(self, certificate: Any, variety: Any = "sol") -> Record:
        """Whether a certificate is valid, with the bounds that it proves or the `reason` why not."""
        return self._call("check-certificate", certificate=certificate, variety=variety)

    def in_closure(self, word: Any, variety: Any, effort: SupportsIndex | None = None) -> bool:
        """Whether the word lies in the closure."""
        return self._call("in-closure", word=word, variety=variety, effort=effort)

    def separate(self, word: Any, variety: Any) -> Items[Map] | None:
        """An action in the variety in which H fixes point 1 and the word moves it, or None."""
        return self._call("separate", word=word, variety=variety)

    def closed(self, variety: Any) -> bool:
        """Whether H is closed."""
        return self._call("closed", variety=variety)

    def dense(self, variety: Any) -> bool:
        """Whether H is dense."""
        return self._call("dense", variety=variety)

    def open(self, variety: Any) -> bool:
        """Whether H is open."""
        return self._call("open", variety=variety)

    def extendible(self, variety: Any) -> Record:
        """Whether the graph embeds in that of a group in the variety; if not, two `states` and a `word`."""
        return self._call("extendible", variety=variety)

    def extendible_hull(self, variety: Any) -> Subgroup:
        """The least extendible subgroup that contains H."""
        return self._call("extendible-hull", variety=variety)

    def extension(self, variety: Any) -> Items[Map] | None:
        """Permutations in the variety that extend the graph, or None."""
        return self._call("extension", variety=variety)

    def primes(self) -> Record:
        """The p-closure for every prime: the `generic` one, and the `exceptions`."""
        return self._call("primes")

    def closed_primes(self) -> Record:
        """The `primes` for which H is closed or, if they are `cofinite`, the others."""
        return self._call("closed-primes")

    def dense_primes(self, other: Any = None) -> Record:
        """The `primes` for which H is dense in the other or, if they are `cofinite`, the rest."""
        return self._call("dense-primes", other=other)

    def abelianization(self, modulus: SupportsIndex | None = None) -> Matrix:
        """The exponent sums of `gens()`."""
        return self._as_given("abelianization", modulus=modulus)

    def abelian_invariants(self) -> Record:
        """The `torsion` and `free_rank` of F/H[F,F]."""
        return self._call("abelian-invariants")

    # Extensions and free factors

    def commensurator(self) -> Subgroup:
        """The commensurator.

        >>> F.subgroup([(a * b) ** 3]).commensurator().basis()
        [ab]
        """
        return self._call("commensurator")

    def fi_maximal(self) -> bool:
        """Whether H has no proper extension of finite index."""
        return self._call("fi-maximal")

    def commensurable(self, other: Any) -> bool:
        """Whether the intersection has finite index in both."""
        return self._call("commensurable", other=other)

    def finite_index_extensions(self) -> LazyList[Subgroup]:
        """The subgroups K in which H has finite index, which is `H.index(K)`; H first."""
        return self._order("finite-index-extensions")

    def malnormal(self) -> Record:
        """Whether H is malnormal; if not, a `conjugator` g and an `element` h of H with g⁻¹hg in H."""
        return self._call("malnormal")

    def malnormal_closure(self) -> Subgroup:
        """The least malnormal subgroup that contains H."""
        return self._call("malnormal-closure")

    def pure(self) -> Record:
        """Whether H is closed under roots; if not, a `root` and its `exponent`."""
        return self._call("pure")

    def pure_closure(self) -> Subgroup:
        """The least pure subgroup that contains H."""
        return self._call("pure-closure")

    def free_factor(self, other: Any = None, method: str | None = None) -> Record:
        """Whether H is a free factor of the other, by default of the free group, with a `complement`.

        >>> bool(F.subgroup([a * a * b]).free_factor())
        True
        """
        return self._call("free-factor", other=other, method=method)

    def least_free_factor(self, other: Any = None) -> Subgroup:
        """The least free factor of the other, by default of the free group, that contains H."""
        return self._call("least-free-factor", other=other)

    def whitehead(self) -> Record:
        """A `minimal` automorphic image, and the `automorphism` that leads to it."""
        return self.ambient()._with_automorphism(self._call("whitehead"))

    def algebraic_extensions(self) -> LazyList[Subgroup]:
        """The subgroups in no proper free factor of which H lies; H first."""
        return self._order("algebraic-extensions")

    def compressed(self) -> Record:
        """Whether no subgroup above H has a smaller rank; if one has, that `subgroup`."""
        return self._call("compressed")

    def echelon(self) -> bool:
        """Whether H is in echelon form."""
        return self._call("echelon")

    def inert(self) -> Record:
        """Whether rank(H ∩ K) ≤ rank K for every K; if not, such a `subgroup`."""
        return self._call("inert")

    # Automorphisms

    def equivalent(self, other: Any) -> Morphism | None:
        """An automorphism that sends H onto the other, or None."""
        return self.ambient()._automorphism(self._call("equivalent", other=other))

    def canonical(self) -> Record:
        """The `representative` of the orbit under automorphisms, and an `automorphism` that leads to it."""
        return self.ambient()._with_automorphism(self._call("canonical"))

    def automorphism_stabilizer(self) -> Items[Morphism]:
        """Generators of the automorphisms that fix H."""
        return Items(map(self.ambient().morphism, self._call("automorphism-stabilizer")))

    def fixed_points(self, degree: SupportsIndex | None = None) -> int | Fraction | Record:
        """The mean number of fixed points in a random action of this degree, or an `expression` in it.

        >>> F.subgroup("[a,b]^1").fixed_points(4)
        Fraction(4, 3)
        """
        return self._call("fixed-points", degree=degree)

    # Dependence

    def dependent(self, word: Any) -> bool:
        """Whether the word satisfies an equation over H."""
        return self._call("dependent", word=word)

    def dependent_cosets(self) -> Items[Word]:
        """One word from each double coset HgH ≠ H of dependent elements."""
        return self._call("dependent-cosets")

    def dependence_subgroup(self) -> Subgroup:
        """The subgroup that the dependent elements generate."""
        return self._call("dependence-subgroup")

    def dependence_sequence(self) -> Items[Subgroup]:
        """H, Dep H, Dep² H, ... up to the dependence closure."""
        return self._call("dependence-sequence")

    def dependence_length(self) -> int:
        """The number of steps in the dependence sequence."""
        return self._call("dependence-length")

    def dependence_closed(self) -> bool:
        """Whether only its own elements depend on H."""
        return self._call("dependence-closed")

    def dependence_closure(self) -> Subgroup:
        """The least dependence-closed subgroup that contains H."""
        return self._call("dependence-closure")

    def equations(self, word: Any, method: str | None = None, any_generators: bool = False) -> Any:
        """Normal generators of the word's equations over `gens()`, as positions with n + 1 for x."""
        return self._as_given("equations", word=word, method=method, any_generators=any_generators)

    def least_equation(self, word: Any, degree_only: bool = False) -> Items[int] | int | None:
        """An equation of least degree, written as by `equations`, or that degree; None if there is none."""
        return self._as_given("least-equation", word=word, degree_only=degree_only)

    def relations(self) -> Items[Items[int]]:
        """Normal generators of the relations among `gens()`, as signed positions."""
        return self._as_given("relations")

    def degree_bound(self) -> int:
        """A degree within which every dependent element has an equation."""
        return self._call("degree-bound")

    def monoid(self) -> Monoid:
        """The transition monoid of the graph."""
        return Monoid(
            _native.Monoid({"subgroup": self._handle, "ambient": self._handle.group()}, _limits.in_force())
        )

    intersection = intersect
    is_normal = normal
    is_closed = closed
    is_dense = dense
    is_malnormal = malnormal
    is_pure = pure
    is_free_factor = free_factor

    __contains__ = contains
    __pow__ = conjugate

    def __and__(self, other: Subgroup) -> Subgroup:
        return self.intersect(other) if isinstance(other, Subgroup) else NotImplemented

    def __or__(self, other: Subgroup) -> Subgroup:
        return self.join(other) if isinstance(other, Subgroup) else NotImplemented

    def __le__(self, other: Subgroup) -> bool:
        return self._handle.lies_in(other._handle) if isinstance(other, Subgroup) else NotImplemented

    def __lt__(self, other: Subgroup) -> bool:
        return self <= other and self != other if isinstance(other, Subgroup) else NotImplemented

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Subgroup) and self._handle == other._handle

    def __hash__(self) -> int:
        return hash(self._handle)

    def __reduce__(self) -> tuple[Any, ...]:
        given = self._handle.generators()
        return _restore, (self._handle.stored(), None if given is None else [word.tietze() for word in given])

    def __repr__(self) -> str:
        index = "infinite index" if self.index() is None else f"index {self.index()}"
        figures = f"rank {self.rank()}, {index}, {self.states()} state{'s' * (self.states() != 1)}"
        if self.states() + self.rank() > 4 * _SMALL:
            return f"<subgroup of {figures}>"
        return f"<{', '.join(map(repr, self.basis())) or 1}> ({figures})"

    def _latex_(self) -> str:
        return rf"\langle {', '.join(word._latex_() for word in self.basis()) or 1} \rangle"

    def _repr_svg_(self) -> str | None:
        return self._small_picture("graph") if self.states() + self.rank() <= 2 * _SMALL else None


def _restore(stored: str, generators: list[list[int]] | None) -> Subgroup:
    """Pickles name this function, so it keeps its place and its arguments."""
    return Subgroup(_native.Subgroup.restore(stored, generators))


WRAPPERS[_native.Subgroup] = Subgroup
