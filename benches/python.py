"""Times the Python package. Each line is a name and its best seconds."""

import timeit
from collections.abc import Callable

import fgcalc as fg


def report(name: str, work: Callable[[], object]) -> None:
    print(name, min(timeit.repeat(work, number=1, repeat=7)))


F = fg.FreeGroup(2)
texts = [[str(word) for word in words] for words in F.random(words=2, length=10, count=100_000)]
report("python-small", lambda: [F.subgroup(words).rank() for words in texts])

# The input of the workload `closure-2`.
G = fg.FreeGroup(3)
H = G.subgroup(G.random(words=2, length=500_000, seed=1)[0])
report("python-large", lambda: H.closure("p:2"))
