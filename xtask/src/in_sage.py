"""The package in real Sage, behind its preparser."""

import importlib

SESSION = """
import fgcalc as fg
F.<a,b> = fg.FreeGroup()
H = F.subgroup([a^4 * b^2, a * b * a])
assert H.rank() == 2 and a^b == ~b * a * b and H.subgroup_of_index(3).rank() == 4
assert latex(a^-2) == "a^{-2}"

G.<x,y> = FreeGroup()
K = fg.FreeGroup(G).subgroup([x^12, x * y])
assert x^24 in K and x^4 not in K and K.closure("p:2").basis()[1].to_sage() == x^4
assert fg.FreeGroup(G).subgroup(K.to_sage()) == K

S = SymmetricGroup(3)
assert fg.Monoid(S).size() == 6 and S((1, 2, 3)) in fg.Monoid(S).kernel("ab")
assert fg.Monoid([Permutation([2, 1]), S((1, 2, 3))]).gens()[1].to_sage() == S((1, 2, 3))
assert F.stabilizer(S.gens()).index() == 3 and fg.FreeGroup(1).subgroup("a^12").closure(S).index() == 6

A = matrix(ZZ, [[2, 0], [0, 10^30]])
assert fg.smith(A) == [2, 10^30] and fg.hermite(A).to_sage() == A
assert fg.solve(A, vector([2, 0])) == [1, 0] and vector([4, 0]) in fg.Lattice(A)
assert fg.run({"op": "determinant", "matrix": [[10^30]]}) == 10^30
assert loads(dumps(H)) == H
with fg.limits(time=1.5, size=10^6):
    assert len(F.subgroup([a^6]).overgroups()) == 4
"""

names: dict[str, object] = {}
for module in [
    "sage.all",
    "sage.all__sagemath_modules",
    "sage.all__sagemath_combinat",
    "sage.all__sagemath_groups",
]:
    try:
        names.update(vars(importlib.import_module(module)))
    except ImportError:
        continue
exec(importlib.import_module("sage.repl.preparse").preparse_file(SESSION), names)
print("the package works in Sage")
