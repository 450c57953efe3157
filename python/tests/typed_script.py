"""A user's script, which `mypy --strict` must accept with no `Any` in it."""

from __future__ import annotations

from fractions import Fraction

import fgcalc as fg


def total_rank(subgroups: list[fg.Subgroup]) -> int:
    return sum(subgroup.rank() for subgroup in subgroups)


def size(monoid: fg.Monoid) -> int:
    return monoid.size()


F = fg.FreeGroup("a, b")
a, b = F.gens()
words = [a**12, a * b]
H = F.subgroup(words)

meet: fg.Subgroup = H.closure("p:2") & H
closure = H.closure("ab")
is_inside: bool = a in closure and H <= F and 2 in H.closed_primes()
if isinstance(closure, fg.Subgroup):
    total_rank([closure, meet])

verdict = H.is_pure()
if not verdict:
    power: fg.Word = verdict.root**verdict.exponent
representative: fg.Word = a.canonical().automorphism(a) * b.canonical().representative
lower: fg.Subgroup = H.closure_bounds().lower
exceptions: list[int] = [found.prime for found in H.primes().exceptions]
letters: list[fg.Word] = [letter.inverse() for letter in H.basis()[0][1:]]
mean: Fraction = a.commutator(b).fixed_points()(4) + a.fixed_points(3)
equations: list[int] = [len(equation) for equation in H.equations(a)]

total_rank([K for K in F.enumerate(index=3) if K.is_normal()] + list(H.overgroups()[:3]))
lengths: list[int] = [len(word) for word in F.enumerate(length=2)] + [len(F.random(length=5)[0][0])]

f = F.morphism("a -> ab, b -> a") ** 2
image: fg.Subgroup = f(H) | f(F)

factors: list[int] = [2 * n for n in fg.smith([[4, 0], [0, 6]])]
entry: int = fg.hermite([[4, 2]], transforms=True).transform[0][0]

maps = [[2, 3, 1], [1, 1, 3]]
M = fg.Monoid(maps)
products: list[fg.Map] = [x * y for x in M.gens() for y in M.kernel("ab")]
counted: int = size(M) + M.counts().idempotents + fg.Monoid.family("Brauer", 2).gens()[0][0][0]
is_separable: bool = F.language("(aa)*").separable("a", "p:2")
