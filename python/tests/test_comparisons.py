"""`in`, `==`, `bool` and `hash` across the kinds of answers."""

import pickle
from types import MappingProxyType

import fgcalc as fg
import numpy as np
import pandas as pd
import pytest
from libsemigroups_pybind11 import FroidurePin, Transf
from sympy.combinatorics import AlternatingGroup, Permutation, SymmetricGroup

F = fg.FreeGroup(2)
a, b = F.gens()
S3 = fg.Monoid.family("S", 3)


def test_a_text_before_in_is_an_element_of_an_answer_that_is_a_set():
    assert "a" in F.subgroup("a^5b, a").nielsen() and "moves" in F.subgroup("a").nielsen()
    assert "(1,2,3)" in S3.kernel_bounds("ab") and "(1,2)" not in S3.kernel_bounds("ab").lower
    with pytest.raises(TypeError):
        assert "(1,2,3)" in S3.elements()
    with pytest.raises(fg.InvalidError):
        assert "2" in F.subgroup("a^4").closed_primes()


def test_bounds_that_meet_are_the_kernel():
    bounds, kernel = S3.kernel_bounds("ab"), S3.kernel("ab")
    assert bounds == kernel == bounds.lower == kernel.elements() and bounds != S3
    assert set(bounds.lower) == set(kernel) and [2, 3, 1] in bounds and [2, 1, 3] not in bounds
    assert S3 == SymmetricGroup(3) and kernel == AlternatingGroup(3) and S3 != AlternatingGroup(3)
    assert bounds == AlternatingGroup(3) and bounds == [[3, 1, 2], [2, 3, 1], [1, 2, 3]]
    assert bounds == pickle.loads(pickle.dumps(bounds))
    assert [1, 2, 0] in fg.Monoid([[1, 2, 0], [1, 0, 2]], zero_based=True).kernel_bounds("ab")
    assert hash(kernel) == hash(fg.Monoid([[2, 3, 1]]))


def test_bounds_that_do_not_meet_decide_no_equality():
    H = F.subgroup("ab, a^5, a^2ba^2")
    with pytest.raises(fg.UnsupportedError):
        assert H.closure_bounds(effort=0) == H.closure_bounds()


def test_a_closure_is_compared_only_within_its_free_group():
    for H in [F.subgroup("a"), F.subgroup("a").closure("ab")]:
        assert H <= F
        with pytest.raises(fg.InvalidError):
            assert H <= fg.FreeGroup(3)


def test_an_answer_with_a_witness_is_the_answer_among_other_kinds():
    H = F.subgroup("a^2, b")
    assert H.core() == H.identify([]) == H.closure_bounds("p:2") == H.core()
    assert H.core() != F.subgroup("a").identify([])
    assert not F.subgroup("a^2").equations(b, any_generators=True) and not fg.smith([[0]], True)


def test_sets_of_primes_are_ordered_by_inclusion():
    two, every = F.subgroup("a^4").closed_primes(), F.subgroup("a").closed_primes()
    assert two < {2, 3} and two < every and {2, 3} <= every and not every <= two and not two <= {3}
    assert "cofinite" in repr(pd.DataFrame({"primes": [every]}))


def test_languages():
    assert F.language("a") and F.language("1") and not F.language("a∅")
    assert not F.language(transitions=[], initial=[0], terminal=[])
    with fg.limits(size=10_000):
        assert len({F.language("(a|b)*a" + "(a|b)" * 24), F.language("a"), F.language("a|a")}) == 2
    with pytest.raises(fg.InvalidError):
        F.language("a*", initial=[0])


def test_a_closure_that_was_stored_without_its_subgroup_answers_nothing_in_silence():
    lost = pickle.loads(pickle.dumps(fg.Record({"finitely_generated": False})))
    with pytest.raises(TypeError):
        assert "a" in lost
    with pytest.warns(fg.Note):
        assert lost == fg.Record({"finitely_generated": False})


@pytest.mark.parametrize(
    "work",
    [
        lambda: a.exponent_sums() + b.exponent_sums(),
        lambda: a.describe().abelianization * 2,
        lambda: fg.Monoid(FroidurePin([Transf([0, 0, 1])])),
        lambda: 2 * fg.hermite([[1]]),
        lambda: fg.solve([[1]], [1]) * 2,
        lambda: fg.run({"op": "monoid", "generators": [[1, 2, 0], [1, 0, 2]]}),
        lambda: fg.run({"op": "stabilizer", "generators": np.array([[1, 2, 0], [1, 0, 2]])}),
        lambda: fg.Monoid([Permutation([1, 2, 0]), [1, 0, 2]]),
        lambda: fg.FreeGroup(3).subgroup([[2, 3, 1], [2, 1, 3]]),
        lambda: F.morphism(np.array([[2, 1], [1, 1]])),
    ],
)
def test_second_readings_are_noted(work):
    with pytest.warns(fg.Note):
        work()
    with fg.strict(), pytest.raises(fg.ParseError):
        work()


def test_labels_and_order_are_kept():
    assert F.morphism(pd.Series({"b": a, "a": b})) == F.morphism([b, a])
    assert F.morphism(MappingProxyType({a: a * b})) == F.morphism([a * b, b])
    assert F.subgroup(pd.Series(["ab", "bb"]).unique()) == F.subgroup("ab, bb")
    assert fg.FreeGroup(set("zyxw")).names() == list("wxyz")
    assert F <= F and not F < F
