"""Errors, notes, limits and interrupts."""

import os
import signal
import subprocess
import sys
import threading
from pathlib import Path

import fgcalc as fg
import pytest

F = fg.FreeGroup("a, b")
a, b = F.gens()
x = fg.FreeGroup("x").gens()[0]
LOOP = []
LOOP.append(LOOP)


@pytest.mark.parametrize(
    "error, work",
    [
        (fg.ParseError, lambda: F("a^")),
        (fg.ParseError, lambda: F("\ud800")),
        (fg.ParseError, lambda: fg.run("{")),
        (fg.InvalidError, lambda: a * x),
        (fg.InvalidError, lambda: F.subgroup([x])),
        (fg.InvalidError, lambda: F.subgroup([a]) & x.parent().subgroup([x])),
        (fg.InvalidError, lambda: F([3])),
        (fg.InvalidError, lambda: F([10**30])),
        (fg.InvalidError, lambda: F(2.5)),
        (fg.InvalidError, lambda: fg.FreeGroup(-1)),
        (fg.InvalidError, lambda: fg.smith(LOOP)),
        (fg.InvalidError, lambda: fg.smith([[object()]])),
        (ValueError, lambda: fg.smith([[0.5]])),
        (fg.InvalidError, lambda: fg.run({"op": "fold", "subgruop": "a"})),
        (fg.InvalidError, lambda: F.morphism([a, a]).inverse()),
        (fg.InvalidError, lambda: fg.Monoid.from_table([[1, 1], [1, 1]])),
        (fg.LimitError, lambda: a ** (10**30)),
        (fg.LimitError, lambda: F.subgroup("a^999999999999")),
        (TypeError, lambda: a ^ 2),
    ],
)
def test_errors(error, work):
    with pytest.raises(error):
        work()


def test_limits_nest_and_end():
    H = F.subgroup("a^9 b^9")
    with fg.limits(size=5), fg.limits(time=60), pytest.raises(fg.LimitError, match=r"limits\(size="):
        len(H.overgroups())
    with fg.limits(time=0.05), pytest.raises(fg.LimitError, match="time"):
        len(F.subgroup("a^40 b^41 a^42 b^43").algebraic_extensions())
    assert len(H.algebraic_extensions()) == 5


def test_notes_are_warnings_at_the_callers_line():
    with pytest.warns(fg.Note) as notes:
        fg.run({"op": "fold", "subgroup": ["[a*b, a]"]})
    assert [note.filename for note in notes] == [__file__]


@pytest.mark.parametrize("consume", [len, lambda items: items[0]])
def test_ctrl_c(consume):
    """The timer's thread can run only if the call has released the GIL."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    endless = F.subgroup("a^40 b^41 a^42 b^43").algebraic_extensions()
    threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        consume(endless)
    signal.signal(signal.SIGINT, before)
    assert F.subgroup([a]).rank() == 1


def test_the_command_is_installed():
    command = Path(sys.executable).with_name("fgcalc")
    request = '{"op": "index", "subgroup": "a^6"}\n'
    done = subprocess.run([command, "batch"], input=request, capture_output=True, text=True, check=True)
    assert done.stdout == '{"result":6}\n'
    assert subprocess.run([command, "fold", "a^"], capture_output=True).returncode == 2
