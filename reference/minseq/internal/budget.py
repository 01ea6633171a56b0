"""Stopping a search at a time limit or on Ctrl-C, without losing what it has found."""

from math import inf
from numbers import Real
from time import monotonic
from types import TracebackType
from typing import Literal, Self

from minseq.errors import InputError

DEFAULT_MEMORY = 4 * 10**9

StopReason = Literal["time", "memory", "interrupt"]


class Stop(Exception):
    """Ends the enclosing `with Budget(...)` block."""

    def __init__(self, reason: StopReason) -> None:
        self.reason = reason


class Budget:
    """A `with` block that ends early at the time limit or on Ctrl-C. `stopped` then says why."""

    def __init__(self, time_limit: float | None = None) -> None:
        if time_limit is not None and not (isinstance(time_limit, Real) and time_limit >= 0):
            raise InputError(f"time_limit={time_limit!r} is not a number of seconds, 0 or more")
        self._end = inf if time_limit is None else monotonic() + time_limit
        self.stopped: StopReason | None = None

    def remaining(self) -> float:
        return max(self._end - monotonic(), 0.0)

    def tick(self) -> None:
        """Call this often: it leaves the block when the time is up."""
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
        elif isinstance(error, KeyboardInterrupt):
            self.stopped = "interrupt"
        else:
            return False
        return True
