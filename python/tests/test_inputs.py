"""What goes in is read by its type, or noted, or refused."""

import pickle
import warnings

import fgcalc as fg
import libsemigroups_pybind11 as semigroups
import networkx
import numpy
import pandas
import pytest
import sympy
from sympy.combinatorics import Permutation
from sympy.combinatorics.fp_groups import FpGroup
from sympy.combinatorics.free_groups import free_group

F = fg.FreeGroup("a, b")
a, b = F.gens()
A = F.subgroup([a])
S3 = fg.Monoid([[2, 3, 1], [2, 1, 3]])
G, x, y = free_group("x, y")


class LooksLikeAList:
    def __len__(self):
        return 2

    def __iter__(self):
        return iter([2, 1])


def test_free_groups():
    for arguments, names in [
        ((3, "x"), "x0 x1 x2"),
        ((1, "x"), "x"),
        ((3, "uvw"), "u v w"),
        ((2, "s, t"), "s t"),
        ((2, ("s", "t")), "s t"),
        (("s", "t", "u"), "s t u"),
        (("s, t", ("s", "t")), "s t"),
    ]:
        assert fg.FreeGroup(*arguments).names() == names.split()


@pytest.mark.parametrize(
    "work, cause",
    [
        (lambda: fg.FreeGroup(3, "s, t"), "rank is 3"),
        (lambda: fg.FreeGroup(3, names=("s",)), "rank is 3"),
        (lambda: fg.FreeGroup(FpGroup(G, [x**2])), "relations"),
        (lambda: fg.Monoid([semigroups.Bipartition([[1, -2], [2, -1]])]), "Bipartition"),
        (lambda: semigroups.Bipartition([[1, -1], [2, -2], [3, -3]]) in S3, "Bipartition"),
        (lambda: fg.Monoid([LooksLikeAList()]), "LooksLikeAList"),
        (lambda: fg.smith([LooksLikeAList()]), "LooksLikeAList"),
        (lambda: F(LooksLikeAList()), "LooksLikeAList"),
        (lambda: F(Permutation([1, 0])), "Permutation"),
        (lambda: F(fg.Map([2, 1])), "Map"),
        (lambda: F.subgroup(fg.hermite([[1, 2]])), "Matrix"),
        (lambda: F.subgroup(pandas.DataFrame({"a": [1]})), "DataFrame"),
        (lambda: A.intersect(networkx.DiGraph([("a", "b")])), "DiGraph"),
        (lambda: fg.FreeGroup(26).subgroup(A.core()), "Core"),
        (lambda: fg.smith(pandas.DataFrame([[5]])), "DataFrame"),
        (lambda: fg.determinant({(1, 2), (3, 4)}), "set"),
        (lambda: fg.Monoid([{1, 2}]), "set"),
        (lambda: fg.Monoid([[float("nan"), 1]]), "float"),
        (lambda: F.morphism({a, b}), "set"),
        (lambda: F.stabilizer({(2, 1), (1, 2)}), "set"),
        (lambda: F.in_product(b * a, {"a", "b"}), "set"),
        (lambda: F.in_product(b * a, "a,b"), "one subgroup or several"),
        (lambda: A.closure(Permutation([1, 0])), "a variety"),
        (lambda: fg.FreeGroup(3)("a") in A, "differ"),
    ],
)
def test_refusals_name_the_type_or_the_cause(work, cause):
    with pytest.raises(fg.InvalidError, match=cause):
        work()


@pytest.mark.parametrize(
    "work, advice",
    [
        (lambda: fg.Monoid([[1, 2, 0], [1, 0, 2]]), "zero_based=True"),
        (lambda: fg.Monoid("1,2,0"), "zero_based=True"),
        (lambda: fg.extend(numpy.array([[1, 0]]), "ab"), "zero_based=True"),
        (lambda: F.stabilizer([Permutation([1, 0]), Permutation([0, 1])], 1), "zero_based=True"),
        (lambda: fg.Monoid([(1, 2, 3)]), "cycle"),
        (lambda: [1, 2, 0] in S3, "partial map"),
        (lambda: fg.Lattice([]), "no columns"),
        (lambda: F.subgroup("[a, b, a]"), "commutator"),
        (lambda: A.conjugate_intersections("[a, b, a]")[0], "commutator"),
    ],
)
def test_notes_become_refusals_when_reading_is_strict(work, advice):
    with pytest.warns(fg.Note, match=advice) as notes:
        work()
    assert all("--" not in str(note.message) and note.filename == __file__ for note in notes)
    with fg.strict(), pytest.raises(fg.ParseError, match=advice):
        work()


def test_counting_from_zero():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        M = fg.Monoid([[1, 2, 0], [1, 0, 2]], zero_based=True)
        for N in [M, pickle.loads(pickle.dumps(M))]:
            assert N.size() == 6 and [1, 2, 0] in N.kernel("ab") and "1,2,0" in N and N.gens()[0] in N
        assert fg.Monoid([[1, 0]], zero_based=False).size() == 2 == fg.Monoid([fg.Map([1, 0])]).size()
        fixing = [Permutation([0, 2, 1]), Permutation([0, 1, 2])]
        assert [F.stabilizer(fixing, 1, zero_based=flag).index() for flag in (True, False)] == [2, 1]
        assert Permutation([1, 0, 2, 3, 4]) in S3 and S3.gens()[1] == Permutation([1, 0])


def test_a_matrix_without_rows_keeps_its_width():
    none = F.subgroup([]).abelianization()
    for matrix in [
        none,
        pickle.loads(pickle.dumps(none)),
        none.to_numpy(),
        none.to_sympy(),
        fg.hermite([[0, 0]]),
    ]:
        assert fg.Lattice(matrix).index() is None and fg.Lattice(matrix).dimension() == 2
        assert fg.null_space(matrix) == [[1, 0], [0, 1]]
    assert none == [] and none != fg.hermite([[0]]) and fg.hermite([[2]]) == sympy.Matrix([[2]])


def test_presentations():
    expected = fg.Record({"torsion": [6], "free_rank": 0})
    assert (
        fg.abelian_invariants("<a, b | a^2, b^3>")
        == expected
        == fg.abelian_invariants(FpGroup(G, [x**2, y**3]))
    )
    with pytest.raises(fg.ParseError, match="normal closure"):
        F.subgroup("<a, b | a^2, b^3>")


def test_labels_stay_as_they_are_written():
    for label in ["aA", [1, -1]]:
        L = F.language(transitions=[(0, label, 1)], initial={0}, terminal=[1])
        assert L == F.language("aA") == pickle.loads(pickle.dumps(L)) and "aA" in L and F.one() not in L


def test_every_method_that_takes_sol_takes_an_effort():
    kinds = [fg.Subgroup, fg.Monoid, fg.Language, fg.FreeGroup]
    methods = [fg.extend, *(getattr(kind, name) for kind in kinds for name in dir(kind) if name[0] != "_")]
    arguments = {
        method.__name__: method.__code__.co_varnames[: method.__code__.co_argcount] for method in methods
    }
    lacking = [name for name, names in arguments.items() if "variety" in names and "effort" not in names]
    assert lacking == ["commutative_image"]
    with pytest.raises(fg.InvalidError, match="effort"):
        S3.kernel("sol", effort=-1)
