"""Inner loops, written once in plain Python, and compiled by Numba where that is worth the wait."""

from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar, cast

_Loop = TypeVar("_Loop", bound=Callable[..., Any])

_MOST_STEPS_INTERPRETED = 5000


def fast(loop: _Loop, steps: int) -> _Loop:
    """`loop` itself for a table of few steps, and its compiled form otherwise."""
    return loop if steps <= _MOST_STEPS_INTERPRETED else cast(_Loop, _compiled(loop))


@cache
def _compiled(loop: Callable[..., Any]) -> Any:
    from numba import njit

    # Floating point only chooses multipliers, so it may be reordered.
    try:
        return njit(loop, fastmath=True, error_model="numpy", cache=True)
    except RuntimeError:  # Neither the package's folder nor the user's cache can be written.
        return njit(loop, fastmath=True, error_model="numpy")
