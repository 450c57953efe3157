"""The objects of other libraries go in and come back."""

import fgcalc as fg
import libsemigroups_pybind11 as semigroups
import networkx
import numpy
import pytest
import sympy
from sympy.combinatorics import Permutation, SymmetricGroup
from sympy.combinatorics.free_groups import free_group


def test_sympy_words():
    G, x, y = free_group("x, y")
    F = fg.FreeGroup(G)
    assert F(x**3 * y**-1) == F("x^3 Y") and F("x^3 Y").to_sympy() == x**3 * y**-1
    assert x**2 in F.subgroup([x**4, x**6]) and G.identity in F.subgroup(y)
    with pytest.raises(fg.InvalidError, match="no generator `x`"):
        fg.FreeGroup("a, b")(x)


def test_sympy_permutations():
    M = fg.Monoid([Permutation(0, 1), Permutation(0, 1, 2)])
    assert M.gens() == [[2, 1, 3], [2, 3, 1]] and M.gens()[1].to_sympy() == Permutation(0, 1, 2)
    assert Permutation(0, 1) not in M.kernel("ab") and Permutation(0, 1, 2) in M.kernel("ab")
    assert fg.Monoid(SymmetricGroup(4)).size() == 24
    assert fg.FreeGroup(1).subgroup("a^12").closure(SymmetricGroup(3)).index() == 6


def test_matrices():
    rows = [[4, 0], [0, 6]]
    assert fg.smith(sympy.Matrix(rows)) == fg.smith(numpy.array(rows)) == [2, 12]
    assert fg.hermite(rows).to_sympy() == sympy.Matrix(rows)
    assert fg.hermite(rows).to_numpy().tolist() == rows
    assert fg.hermite([[2**70]]).to_numpy()[0, 0] == 2**70
    assert fg.solve(rows, numpy.array([4, 6]), modulus=numpy.int8(7)) == [1, 1]
    with pytest.raises(ValueError):
        fg.smith(sympy.Matrix([[sympy.Rational(1, 2)]]))


def test_numpy_words_and_maps():
    F = fg.FreeGroup(numpy.int64(2))
    assert F.subgroup(numpy.array([[1, 1, 1], [1, 1, -2]])) == F.subgroup("aaa, aaB")
    assert fg.Monoid(numpy.array([[2, 3, 1], [1, 1, 3]])).size() == 24


def test_libsemigroups():
    total, partial = semigroups.Transf([1, 1, 0]), semigroups.PPerm([1, semigroups.UNDEFINED, 0])
    maps = fg.Monoid([total, partial]).gens()
    assert maps == [[2, 2, 1], [2, 0, 1]]
    assert [image.to_libsemigroups() for image in maps] == [total, partial]


def test_networkx():
    F = fg.FreeGroup("a, b")
    H = F.subgroup("a^4 b^2, aba")
    assert F.subgroup(H.to_networkx()) == H and H.to_networkx().number_of_edges() == 8
    graph = networkx.MultiDiGraph([("p", "q", {"label": "ab"}), ("q", "p", {"label": "a"})])
    assert F.from_networkx(graph, base="p") == F.subgroup("aba")
