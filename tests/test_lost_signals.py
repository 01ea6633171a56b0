"""Python drops an exception raised in a finalizer or a callback of the garbage collector.

A signal can arrive there, and must still stop the run.
"""

import signal
import sys
from time import monotonic, sleep

import pytest

from minseq_cli._interrupt import Interrupted, ctrl_c_raises
from minseq_properties.tester._solvers import _Alarm, _alarm

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="sends signals")


def finalize(action):
    type("Garbage", (), {"__del__": lambda _: action()})()


def wait():
    end = monotonic() + 20
    while monotonic() < end:
        sleep(0.01)


def record_dropped(monkeypatch):
    """Not a fixture: pytest 8.0 replaces the hook between a test's setup and its call."""
    kinds = []
    monkeypatch.setattr(sys, "unraisablehook", lambda lost: kinds.append(lost.exc_type))
    return kinds


@pytest.mark.parametrize("kind", [Interrupted, KeyboardInterrupt])
def test_ctrl_c_in_a_finalizer_still_stops_the_command(kind, monkeypatch):
    dropped = record_dropped(monkeypatch)

    def command():
        finalize(lambda: signal.raise_signal(signal.SIGINT))
        wait()

    with pytest.raises(kind), ctrl_c_raises(kind):
        command()
    assert dropped == []


def test_other_errors_in_a_finalizer_are_still_reported(monkeypatch):
    dropped = record_dropped(monkeypatch)
    hook = sys.unraisablehook
    with ctrl_c_raises(Interrupted):
        finalize(lambda: 1 / 0)
    assert (dropped, sys.unraisablehook) == ([ZeroDivisionError], hook)


def test_a_time_limit_that_falls_in_a_finalizer_still_stops_the_solver(monkeypatch):
    dropped = record_dropped(monkeypatch)

    def solver():
        finalize(wait)
        wait()

    with pytest.raises(_Alarm), _alarm(0.2):
        solver()
    assert dropped == [_Alarm]
