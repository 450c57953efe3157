"""What users reach for."""

import fgcalc as fg
import numpy
import pytest
from IPython.core.formatters import DisplayFormatter

F = fg.FreeGroup("a, b")
a, b = F.gens()
H = F.subgroup([a**2, b])


def test_words_are_sequences():
    w = F("a^2 B a")
    assert list(w) == [a, a, ~b, a] == [w[i] for i in range(-4, 0)] == list(reversed(w))[::-1]
    assert (w[1:3], w[3:1], w[::-1], w[::2]) == (a / b, F.one(), F("aBaa"), a / b)
    assert a / b in w and b not in w and F.one() in w
    assert F.one().syllables() == [] and w.exponent_sum("b") == -1
    assert numpy.array([w, w]).shape == (2,) and numpy.random.choice([w, w]) == w
    with pytest.raises(IndexError):
        w[4]


def test_long_words_go_to_sympy():
    w = F.random(length=100_000, seed=1)[0][0]
    assert F(w.to_sympy()) == w and F.one().to_sympy().is_identity


def test_powers_of_morphisms():
    f = F.morphism([a * b, a])
    assert f**5 == f * f * f * f * f and f**-3 * f**3 == f**0 == F.morphism([a, b])
    assert F.morphism([b, a]) ** (10**30 + 1) == F.morphism([b, a])
    assert not F.morphism([a * a, b]).is_automorphism()
    assert not F.morphism("x, y", codomain=fg.FreeGroup("x, y")).is_automorphism()
    with pytest.raises(fg.LimitError), fg.limits(letters=1000):
        f**100


def test_products_in_monoids():
    for M in [
        fg.Monoid.family("PT", 2),
        fg.Monoid.family("Brauer", 3),
        fg.Monoid.from_table([[1, 2], [2, 2]]),
    ]:
        assert M.idempotents() == [x for x in M if M.product(x, x) == x] and M.product() == M.elements()[0]
    M = fg.Monoid.family("PT", 2)
    assert all(x * y == M.product(x, y) for x in M for y in M)
    with pytest.raises(TypeError):
        M.gens()[0] * 2


def test_the_free_group_stands_for_a_subgroup():
    assert H & F == F & H == H and H | F == F and H <= F and H < F and F >= H and not H >= F
    assert H.index(F) is None and not H.free_factor(F) and F.in_product(a, [H, F]) and F.in_product(a, F)
    assert F.morphism([a * a, b])(F) == H and fg.run({"op": "index", "subgroup": F}) == 1


def test_moving_to_a_larger_group():
    G = fg.FreeGroup("t, a, b")
    assert G(a * b) == G("ab") and G.subgroup(H) == G.subgroup("a^2, b") == G.subgroup(H.gens())
    assert F.morphism(F.gens(), codomain=G)(H) == G.subgroup(H) and F(G("ab")) == a * b
    with pytest.raises(fg.InvalidError, match="no generator `t`"):
        F(G("t"))


def test_saving_pictures(tmp_path):
    for format, name in [("svg", "H.svg"), ("dot", "H.gv"), ("tikz", "H.tex")]:
        H.draw(format, title="é").save(tmp_path / name)
        assert (tmp_path / name).read_text(encoding="utf-8") == H.draw(format, title="é")
    for name in ["H.png", "H.dot"]:
        with pytest.raises(fg.InvalidError):
            H.draw().save(tmp_path / name)


def test_notebooks_typeset():
    shown = lambda value: DisplayFormatter().format(value)[0]  # noqa: E731
    values = [F, H, H.basis(), H.abelianization(), H.closed_primes(), fg.Lattice([[2]]), fg.Map([2, 0])]
    assert all("text/latex" in shown(value) for value in [*values, F.subgroup([a]).closure("ab")])
    assert shown(H)["text/latex"] == r"$\langle b, a^{2} \rangle$" and "<img" in shown(H)["text/html"]
    assert list(shown(fg.Items([1]))) == ["text/plain"]
