"""An exact dynamic programme for many jobs of few kinds, such as the reductions build.

Jobs with equal duration and deadline form a class. The schedule is filled from the back, and
one exchange keeps the states few. Let i and j both be able to end now, with i no shorter and no
heavier than j. If j is last, swapping the two delays no job but i, and raises no objective.
So each class gives up its lightest job first, and a state only counts the jobs placed from
each class. For the same reason, a class is passed over when a longer one offers as light a job.
"""

from bisect import bisect
from collections import defaultdict
from collections.abc import Callable
from itertools import accumulate
from typing import NamedTuple

from minseq.errors import LimitError
from minseq.instance import Instance
from minseq.internal.numbers import Number, simplest
from minseq.objectives import objective_weights

__all__ = ["MAX_CLASS_DP_STEPS", "class_dp"]

MAX_CLASS_DP_STEPS = 100_000_000
"""A step is one class looked at in one state."""

# No single position may take more steps than this, so a hopeless instance is refused early.
_MAX_STEPS_PER_POSITION = 1_000_000

_Tail = tuple[int, "_Tail"] | None


class _Class(NamedTuple):
    p: Number
    d: Number
    jobs: list[int]
    """Lightest first."""


def class_dp(
    instance: Instance, objective: str = "level", tick: Callable[[], None] = lambda: None
) -> tuple[tuple[int, ...], Number]:
    """An optimal sequence and its value. `tick` is called at each position, and may raise.

    >>> class_dp(Instance(p=[1] * 500 + [7], d=[503] * 4 + [507] * 497), "level")[1]
    16
    """
    w = objective_weights(instance, objective)
    classes = _classes(instance, w)
    lightest_from = [*accumulate((w[c.jobs[0] - 1] for c in reversed(classes)), min)][::-1]
    # For each state: its least cost, when its first job starts, and its jobs as a linked list.
    layer: dict[tuple[int, ...], tuple[Number, Number, _Tail]]
    layer = {(0,) * len(classes): (0, instance.total, None)}
    steps = 0
    for position in range(instance.n, 0, -1):
        tick()
        steps += len(layer) * len(classes)
        if steps > MAX_CLASS_DP_STEPS or len(layer) * len(classes) > _MAX_STEPS_PER_POSITION:
            raise LimitError(
                f"n={instance.n} jobs in {len(classes)} classes are past the class DP's limit of "
                f"{MAX_CLASS_DP_STEPS:,} steps, or {_MAX_STEPS_PER_POSITION:,} for one position"
            )
        previous, layer = layer, {}
        for placed, (cost, t, tail) in previous.items():
            lightest = None
            for k, (p, d, jobs) in enumerate(classes):
                if lightest is not None and lightest <= lightest_from[k]:
                    break
                if d < t or placed[k] == len(jobs):
                    continue
                j = jobs[placed[k]]
                if lightest is not None and w[j - 1] >= lightest:
                    continue
                lightest = w[j - 1]
                added = _higher(classes, placed, j) if objective == "level" else position * lightest
                state = (*placed[:k], placed[k] + 1, *placed[k + 1 :])
                if state not in layer or cost + added < layer[state][0]:
                    layer[state] = cost + added, t - p, (j, tail)
    ((value, _, tail),) = layer.values()
    sequence = []
    while tail:
        j, tail = tail
        sequence.append(j)
    return tuple(sequence), simplest(value)


def _classes(instance: Instance, w: tuple[Number, ...]) -> list[_Class]:
    """The classes, longest first. The order among equally long ones only saves states."""
    members = defaultdict(list)
    for j in sorted(instance.jobs, key=lambda j: w[j - 1]):
        members[instance.p[j - 1], instance.d[j - 1]].append(j)
    classes = [_Class(p, d, jobs) for (p, d), jobs in members.items()]
    return sorted(classes, key=lambda c: (-c.p, w[c.jobs[0] - 1], -c.d))


def _higher(classes: list[_Class], placed: tuple[int, ...], j: int) -> int:
    """N_j: how many of the placed jobs are higher than j."""
    return sum(k - bisect(c.jobs, j, hi=k) for c, k in zip(classes, placed, strict=True))
