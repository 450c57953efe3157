"""Closures of a subgroup in the pro-V topologies."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal, SupportsIndex, cast, overload

from .. import results
from .._closure import Closure
from .._record import Record
from .._values import Items, Map, Matrix
from .base import Base

if TYPE_CHECKING:
    from . import Subgroup


class Closures(Base):
    __slots__ = ()

    def _closure_call(self, op: str, variety: Any, **fields: Any) -> Any:
        found = self._call(op, variety=variety, **fields)
        is_finitely_generated = not isinstance(found, Record) or "finitely_generated" not in found.keys()
        return found if is_finitely_generated else Closure(cast("Subgroup", self), variety)

    @overload
    def closure(  # type: ignore[overload-overlap]
        self, variety: Literal["ab", "abelian"], effort: SupportsIndex | None = None
    ) -> Subgroup | Closure: ...
    @overload
    def closure(self, variety: object, effort: SupportsIndex | None = None) -> Subgroup: ...
    def closure(self, variety: Any, effort: SupportsIndex | None = None) -> Subgroup | Closure:
        """The closure in the pro-V topology, for one of these pseudovarieties V of finite groups.

            "all"                  all finite groups
            "p:2"                  p-groups
            "nil"                  nilpotent groups
            "ab"                   abelian groups
            "ab:6", "ab:2^inf*3"   abelian groups whose exponent divides a natural or supernatural number
            "sol", "sol:2,3"       solvable groups, perhaps with only these primes; see `closure_bounds`
            "gen:(1,2,3);(1,2)"    what one permutation group generates; also a group of Sage or SymPy
            "p:3 by ab:2"          extensions of a group in the first by one in the second

        With abelian groups of unbounded exponent, the closure need not be finitely generated. It then comes
        as a `Closure`, which is false, and answers `in`, `==` and `<=`. A type checker is told so for "ab"
        alone.

        >>> F.subgroup([a**12]).closure("p:2").basis()
        [a^4]
        >>> a**b in F.subgroup([a]).closure("ab")
        True
        """
        return self._closure_call("closure", variety, effort=effort)

    @overload
    def closure_bounds(  # type: ignore[overload-overlap]
        self, variety: Literal["ab", "abelian"], effort: SupportsIndex | None = None, witness: bool = False
    ) -> results.ClosureBounds | Closure: ...
    @overload
    def closure_bounds(
        self, variety: object = "sol", effort: SupportsIndex | None = None, witness: bool = False
    ) -> results.ClosureBounds: ...
    def closure_bounds(
        self, variety: Any = "sol", effort: SupportsIndex | None = None, witness: bool = False
    ) -> results.ClosureBounds | Closure:
        """A `lower` and an `upper` bound, whether they are `exact` and, as witness, a `certificate`.

        A closure that is not finitely generated has no such bounds, and comes as a `Closure`.

        >>> F.stabilizer([[2, 3, 4, 5, 1], [2, 3, 1, 4, 5]]).closure_bounds().lower.index()
        1
        """
        return self._closure_call("closure-bounds", variety, effort=effort, witness=witness)

    def check_certificate(
        self, certificate: Any, variety: Any = "sol", effort: SupportsIndex | None = None
    ) -> results.CertificateCheck:
        """Whether a certificate is valid, with the bounds that it proves or the `reason` why not.

        >>> H = F.subgroup("a^2")
        >>> H.check_certificate(H.closure_bounds(witness=True).certificate).exact
        True
        """
        return self._call("check-certificate", certificate=certificate, variety=variety, effort=effort)

    def in_closure(self, word: Any, variety: Any, effort: SupportsIndex | None = None) -> bool:
        """Whether the word lies in the closure.

        >>> F.subgroup("a^6").in_closure(a**2, "p:2")
        True
        """
        return self._call("in-closure", word=word, variety=variety, effort=effort)

    def separate(self, word: Any, variety: Any, effort: SupportsIndex | None = None) -> Items[Map] | None:
        """An action in the variety in which H fixes point 1 and the word moves it, or None.

        >>> F.subgroup("a^2").separate(a, "p:2")
        [[2, 1], [1, 2]]
        """
        return self._call("separate", word=word, variety=variety, effort=effort)

    def closed(self, variety: Any, effort: SupportsIndex | None = None) -> bool:
        """Whether H is closed.

        >>> F.subgroup("a^4").closed("p:2")
        True
        """
        return self._call("closed", variety=variety, effort=effort)

    def dense(self, variety: Any, effort: SupportsIndex | None = None) -> bool:
        """Whether H is dense.

        >>> F.subgroup("a^3, b").dense("p:2")
        True
        """
        return self._call("dense", variety=variety, effort=effort)

    def open(self, variety: Any, effort: SupportsIndex | None = None) -> bool:
        """Whether H is open.

        >>> F.subgroup("a^2, b, abA").open("p:2")
        True
        """
        return self._call("open", variety=variety, effort=effort)

    def extendible(self, variety: Any, effort: SupportsIndex | None = None) -> results.Extendibility:
        """Whether the graph embeds in that of a group in the variety; if not, two `states` and a `word`.

        >>> F.subgroup("a^6").extendible("p:2")
        Record(extendible=False, states=[1, 2], word=a^2)
        """
        return self._call("extendible", variety=variety, effort=effort)

    def extendible_hull(self, variety: Any, effort: SupportsIndex | None = None) -> Subgroup:
        """The least extendible subgroup that contains H.

        >>> F.subgroup("a^6").extendible_hull("p:2").basis()
        [a^2]
        """
        return self._call("extendible-hull", variety=variety, effort=effort)

    def extension(self, variety: Any, effort: SupportsIndex | None = None) -> Items[Map] | None:
        """Permutations in the variety that extend the graph, or None.

        >>> F.subgroup("a^2").extension("p:2")
        [[2, 1], [1, 2]]
        """
        return self._call("extension", variety=variety, effort=effort)

    def primes(self) -> results.PrimeClosures:
        """The p-closure for every prime: the `generic` one, and the `exceptions`.

        >>> [found.prime for found in F.subgroup("a^12, b").primes().exceptions]
        [2, 3]
        """
        return self._call("primes")

    def closed_primes(self) -> results.PrimeSet:
        """The `primes` for which H is closed or, if they are `cofinite`, the others.

        >>> 3 in F.subgroup("a^9, b").closed_primes()
        True
        """
        return self._call("closed-primes")

    def dense_primes(self, other: Any = None) -> results.PrimeSet:
        """The `primes` for which H is dense in the other or, if they are `cofinite`, the rest.

        >>> F.subgroup("a^6, b").dense_primes()
        Record(cofinite=True, primes=[2, 3])
        """
        return self._call("dense-primes", other=other)

    def abelianization(self, modulus: SupportsIndex | None = None) -> Matrix:
        """The exponent sums of `gens()`.

        >>> F.subgroup("a^4 b^2, aBa").abelianization()
        [[4, 2], [2, -1]]
        """
        return self._as_given("abelianization", modulus=modulus)

    def abelian_invariants(self) -> results.AbelianInvariants:
        """The `torsion` and `free_rank` of F/H[F,F].

        >>> F.subgroup("a^2, b^3").abelian_invariants()
        Record(torsion=[6], free_rank=0)
        """
        return self._call("abelian-invariants")

    is_closed = closed
    is_dense = dense
