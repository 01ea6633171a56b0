"""A lower bound for all three objectives, in O(n log n).

Deadlines on time imply deadlines on positions. Keeping only those leaves an instance with unit
jobs, which the backward rule solves exactly.
"""

from collections.abc import Sequence
from heapq import heappop, heappush

from minseq.instance import Instance
from minseq.internal.numbers import Number
from minseq.objectives import evaluate, objective_weights

__all__ = ["lower_bound", "position_limits"]


def position_limits(instance: Instance) -> tuple[int, ...]:
    """For each job, a position that it passes in no feasible sequence.

    Filling the schedule from the back with the longest job that may end there makes every
    position end as early as it can. A job cannot take a position that ends too late even then.

    >>> position_limits(Instance(p=[2, 2, 3, 6, 8], d=[8, 9, 16, 18, 21]))
    (3, 3, 4, 4, 5)
    """
    limits = [0] * instance.n
    t, waiting = instance.total, instance.n
    longest: list[Number] = []
    for position in range(instance.n, 0, -1):
        while waiting and instance.d[waiting - 1] >= t:
            waiting -= 1
            limits[waiting] = position
            heappush(longest, -instance.p[waiting])
        t += heappop(longest)
    return tuple(limits)


def lower_bound(instance: Instance, objective: str = "level") -> Number:
    """A value that no feasible sequence beats.

    >>> lower_bound(Instance(p=[2, 2, 3, 6, 8], d=[8, 9, 16, 18, 21]))
    6
    """
    relaxed = _lightest_last(position_limits(instance), objective_weights(instance, objective))
    return evaluate(instance, relaxed, objective)


def _lightest_last(limits: Sequence[int], weights: Sequence[Number]) -> list[int]:
    tail, waiting = [], len(limits)
    lightest: list[tuple[Number, int]] = []
    for position in range(len(limits), 0, -1):
        while waiting and limits[waiting - 1] >= position:
            heappush(lightest, (weights[waiting - 1], waiting))
            waiting -= 1
        tail.append(heappop(lightest)[1])
    return tail[::-1]
