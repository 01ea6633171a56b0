"""The tail bound, for a search that is about to stop short of a proof."""

from collections.abc import Callable

from minseq.approximation import tail_bound
from minseq.instance import Instance
from minseq.internal.budget import Budget, Stop
from minseq.internal.numbers import Number

# Its time grows as n³ or n⁴, and it has no answer until it ends.
_MOST_JOBS = 500


def tail_bound_within(
    instance: Instance, objective: str, seconds: float, memory: int, tick: Callable[[], None]
) -> Number:
    """The tail bound, or 0 if there is none within these limits."""
    if objective == "level" or instance.n > _MOST_JOBS or memory <= 0:
        return 0
    share = Budget(seconds)

    def both() -> None:
        tick()
        share.tick()

    try:
        return tail_bound(instance, objective, both, memory)
    except Stop:
        return 0
