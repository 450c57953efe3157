"""The classes behave as values, and cover the table of ops."""

import doctest
import importlib
import inspect
import multiprocessing
import pickle
import pkgutil
from fractions import Fraction
from pathlib import Path

import fgcalc as fg
import pytest

F = fg.FreeGroup("a, b")
a, b = F.gens()
H = F.subgroup([a**4 * b**2, "aba"])
M = fg.Monoid([[2, 3, 1], [2, 1, 3]])
VALUES = [
    F,
    a * ~b,
    H,
    H.closure("ab:2"),
    F.subgroup([]),
    F.morphism("a -> ab, b -> a"),
    fg.Lattice([[2, 4], [0, 10**30]]),
    fg.Lattice([[0, 0]]),
    M,
    M.kernel("ab"),
    fg.Monoid.from_table([[1, 2], [2, 1]]),
    F.subgroup([a * a]).malnormal(),
    H.overgroups(),
    H.report(),
    fg.hermite([[1, 2], [3, 4]], transforms=True),
]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def test_every_op_has_a_counterpart():
    owners = [fg, fg.FreeGroup, fg.Word, fg.Subgroup, fg.Morphism, fg.Lattice, fg.Monoid, fg.Language]
    names = [op.replace("-", "_") for op in fg.ops()]
    assert len(names) > 80
    assert [name for name in names if not any(callable(getattr(x, name, None)) for x in owners)] == []


def test_every_method_of_a_subgroup_runs():
    arguments = {"word": a * b * a, "other_word": b, "variety": "p:2", "index": 2, "pairs": [[0, 1]]}
    K = F.subgroup("a^2, ab, aB")
    arguments |= {
        "other": F.subgroup([a, b]),
        "coordinates": "ab",
        "certificate": K.closure_bounds(witness=True).certificate,
    }
    for op in fg.ops():
        method = getattr(K, op.replace("-", "_"), None)
        if method is not None:
            code = method.__code__
            needed = code.co_varnames[1 : code.co_argcount - len(method.__defaults__ or ())]
            answer = method(*(arguments[name] for name in needed))
            assert pickle.loads(pickle.dumps(answer)) == answer, op


@pytest.mark.parametrize("name", [module.name for module in pkgutil.walk_packages(fg.__path__, "fgcalc.")])
def test_docstrings(name):
    module = importlib.import_module(name)
    given = {"fg": fg, "F": F, "a": a, "b": b}
    assert doctest.testmod(module, extraglobs=given, optionflags=FLAGS).failed == 0


def test_every_method_has_an_example():
    exported = [getattr(fg, name) for name in fg.__all__ if name != "ops"]
    functions = [value for value in exported if inspect.isfunction(value)]
    for kind in filter(inspect.isclass, exported):
        members = inspect.getmembers(kind, inspect.isfunction)
        functions += [method for name, method in members if name[0] != "_" and "fgcalc" in method.__module__]
    assert len(functions) > 150
    assert [f.__qualname__ for f in functions if ">>>" not in (f.__doc__ or "")] == []
    assert all(f'"{name}' in H.closure.__doc__ for name in ["all", "p:", "nil", "ab", "sol", "gen:"])


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_pages(page):
    text = (Path(__file__).parents[2] / page).read_text().replace("```", "\n")
    test = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    results = doctest.DocTestRunner(optionflags=FLAGS).run(test)
    assert results.attempted > 0 and results.failed == 0


@pytest.mark.parametrize("value", VALUES, ids=lambda value: type(value).__name__)
def test_values_pickle_hash_and_stay_as_they_are(value):
    copy = pickle.loads(pickle.dumps(value))
    assert copy == value and hash(copy) == hash(value)
    assert [other for other in VALUES if other == value] == [value]
    with pytest.raises(AttributeError):
        value._handle = None


def test_stored_pickles_open():
    stored = (Path(__file__).parents[2] / "fixtures/pickle-1/values.pickle").read_bytes()
    assert pickle.loads(stored) == VALUES


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_multiprocessing(method):
    subgroups = [F.subgroup([a**n, b**n]) for n in (30, 200)]
    expected = [K.dependent_cosets() for K in subgroups]
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.map(fg.Subgroup.dependent_cosets, subgroups) == expected


def test_certificates_go_back_in():
    K = F.stabilizer([[2, 3, 4, 5, 1], [2, 3, 1, 4, 5]]) & F.subgroup("a^2, ab, aB")
    bounds = K.closure_bounds(witness=True)
    assert bounds.certificate.lower and bounds.certificate.upper
    assert K.check_certificate(bounds.certificate).upper == bounds.lower == K.closure("sol")
    assert not H.check_certificate(bounds.certificate)


def test_automorphisms():
    f = F.morphism("a -> ab, b -> a")
    assert H.equivalent(f(H))(H) == f(H) and F.subgroup([a]).equivalent([a * a]) is None
    assert f(H).canonical().representative == H.canonical().representative
    assert all(g(a * a) == a * a for g in (a * a).automorphism_stabilizer())
    assert F.tuple_equivalent([a, b], f.images()) == f and f.inner() is None and f.nielsen_word()
    assert [len(word) for word in F.morphism([a, a]).relations()] == [2]
    assert sum(1 for _ in F.enumerate(index=5)) == F.count(index=5) == 461


def test_languages_and_other_monoids():
    L = F.language("(ab)*")
    again = F.language(L.minimal_automaton())
    assert again.monoid() == L.monoid() and pickle.loads(pickle.dumps(again)) == again
    assert again.in_closure(~b * ~a, "all") and again.separable("a", "ab", witness=True)
    assert F.in_product(a * b, [[a], F.subgroup([b])], witness=True).factors == [a, b]
    for N in [fg.Monoid.family("Motzkin", 3), fg.Monoid.from_matrices([[[1, 1], [0, 1]]], modulus=6)]:
        assert pickle.loads(pickle.dumps(N)) == N and "<svg" in N._repr_svg_()
        assert N.pointlike(N.kernel("p:2").elements()[:3], "p:2")


def test_orders():
    K = F.subgroup([a * b * a])
    assert K < H and H > K and H >= H and not H < H and not H <= K
    assert sorted([b * a, ~a, a, F.one()]) == [F.one(), a, ~a, b * a]
    assert fg.Lattice([[4]]) < fg.Lattice([[2]]) == fg.Lattice([[4]]) + fg.Lattice([[6]])
    assert fg.Lattice([[4]]) & fg.Lattice([[6]]) == fg.Lattice([[12]])


def test_membership_in_monoids():
    assert [1, 3, 2] in M and [1, 1, 2] not in M and len(set(M)) == 6
    assert [3, 1, 2] in M.kernel("ab") and [1, 1, 2] not in M.kernel("ab")
    assert 2 in fg.Monoid.from_table([[1, 2], [2, 1]]) and [[1, -1], [2, -2]] in fg.Monoid.family("TL", 2)


def test_verdicts():
    assert H.inclusion(H) and not F.subgroup([a * a]).pure() and F.subgroup([a]).pure()
    assert not F.subgroup([a]).closure("ab") and H.closed_primes()
    assert dict(F.subgroup([a]).malnormal()) == {"malnormal": True}


def test_numbers():
    large = 7**20000
    assert fg.determinant([[large, 1], [0, large]]) == large * large
    assert fg.run({"op": "determinant", "matrix": [[large]], "id": 1}) == large
    assert fg.run('{"op": "solve", "matrix": [[2]], "vector": [1], "rational": true}') == [Fraction(1, 2)]
    assert fg.run({"op": "fold", "subgroup": H, "basis": False}) == {"rank": 2, "states": 7, "index": None}


def test_long_lists_are_lazy():
    endless = F.subgroup("a^40 b^41 a^42 b^43").overgroups()
    assert endless[0].rank() == 1 and len(endless[:3]) == 3 and repr(endless).endswith("...]")


def test_pictures():
    assert H._repr_svg_().count("<rect") >= H.states()
    assert "<svg" in F.subgroup([a**12]).overgroups()._repr_svg_()
    large = F.subgroup([a**5000 * b])
    assert large._repr_svg_() is None and "5001 states" in repr(large)
    assert (a * a * ~b)._repr_latex_() == "$a^{2}b^{-1}$"
