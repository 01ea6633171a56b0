"""Stopping a search at a time limit or on Ctrl-C, without losing what it has found."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from math import inf
from numbers import Real
from time import monotonic
from types import TracebackType
from typing import Literal, Self

from minseq.errors import InputError

DEFAULT_MEMORY = 4 * 10**9

StopReason = Literal["time", "memory", "interrupt"]

_INTERRUPTS_PROPAGATE = ContextVar("interrupts_propagate", default=False)
_HEARTBEAT: ContextVar[Callable[[], None] | None] = ContextVar("heartbeat", default=None)


class Stop(Exception):
    """Ends the enclosing `with Budget(...)` block."""

    def __init__(self, reason: StopReason) -> None:
        self.reason = reason


class Budget:
    """A `with` block that ends early at the time limit or on Ctrl-C. `stopped` then says why."""

    def __init__(self, time_limit: float | None = None) -> None:
        self._end = inf if time_limit is None else monotonic() + seconds(time_limit, "time_limit")
        self.stopped: StopReason | None = None
        self.beat = _HEARTBEAT.get() or (lambda: None)

    def remaining(self) -> float:
        return max(self._end - monotonic(), 0.0)

    def tick(self) -> None:
        """Call this often: it leaves the block when the time is up."""
        self.beat()
        if monotonic() >= self._end:
            raise Stop("time")

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        traceback: TracebackType | None,
    ) -> bool:
        if isinstance(error, Stop):
            self.stopped = error.reason
        elif isinstance(error, KeyboardInterrupt) and not _INTERRUPTS_PROPAGATE.get():
            self.stopped = "interrupt"
        else:
            return False
        return True


@contextmanager
def propagate_interrupts() -> Iterator[None]:
    """In this block, Ctrl-C raises KeyboardInterrupt through every `Budget`.

    Whatever judges a result needs this, or it takes a best sequence so far for an answer.
    """
    token = _INTERRUPTS_PROPAGATE.set(True)
    try:
        yield
    finally:
        _INTERRUPTS_PROPAGATE.reset(token)


@contextmanager
def heartbeat(beat: Callable[[], None]) -> Iterator[None]:
    """Each `Budget` made in this block calls `beat` as it ticks, to show that work goes on."""
    token = _HEARTBEAT.set(beat)
    try:
        yield
    finally:
        _HEARTBEAT.reset(token)


def seconds(value: object, label: str) -> float:
    """A time as Python's own float: clocks and HiGHS mistake or refuse NumPy's."""
    if not isinstance(value, Real) or value < 0 or value != value:
        raise InputError(f"{label}={value!r} is not a number of seconds, 0 or more")
    try:
        return float(value)
    except OverflowError:
        return inf
