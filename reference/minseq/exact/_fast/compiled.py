"""Inner loops, written once in plain Python, and compiled by Numba where that is worth the wait."""

from collections.abc import Callable
from functools import cache, partial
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
    compile_with = partial(njit, loop, fastmath=True, error_model="numpy")
    try:
        machine_code = compile_with(cache=True)
    except RuntimeError:  # Neither the package's folder nor the user's cache can be written.
        machine_code = compile_with()

    def run(*arguments: Any) -> Any:
        try:
            return machine_code(*arguments)
        except SystemError as error:
            # Ctrl-C during a loop is raised as Numba hands back the arrays, and it wraps that.
            cause: BaseException = error
            while isinstance(cause, SystemError) and cause.__cause__:
                cause = cause.__cause__
            raise cause from None

    return run
