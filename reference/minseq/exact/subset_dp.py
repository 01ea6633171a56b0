"""The dynamic programme over subsets of sections 3.1.2 and 4.2.3.2.

A set of jobs is a bit mask, in which bit j - 1 stands for job j.
"""

from collections.abc import Callable, Iterator

from minseq.errors import LimitError
from minseq.instance import Instance
from minseq.internal.numbers import Number
from minseq.objectives import objective_weights

__all__ = ["MAX_DP_JOBS", "subset_dp", "subset_table"]

MAX_DP_JOBS = 22


def subset_table(
    instance: Instance, objective: str = "level", tick: Callable[[], None] = lambda: None
) -> list[Number]:
    """F: for each set, the least cost of running it first (recurrences 3.22 and 4.22).

    A late job costs infinity, not 0 as printed above 4.22. Each set has a feasible order,
    EDD, so every entry is finite. `tick` is called at every step, and may raise to stop.

    >>> subset_table(Instance(p=[1, 2, 5, 4], d=[8, 9, 12, 12]))[0b1011]
    2
    """
    w = objective_weights(instance, objective)
    if instance.n > MAX_DP_JOBS:
        raise LimitError(
            f"n={instance.n} is past the subset DP's limit of {MAX_DP_JOBS} jobs: use method auto"
        )
    table: list[Number] = [0]
    for jobs in range(1, 1 << instance.n):
        tick()
        table.append(min(_endings(instance, objective, w, table, jobs))[0])
    return table


def subset_dp(
    instance: Instance, objective: str = "level", tick: Callable[[], None] = lambda: None
) -> tuple[tuple[int, ...], Number]:
    """An optimal sequence and its value, read back from `subset_table`, in O(n 2^n).

    >>> subset_dp(Instance(p=[1, 2, 5, 4], d=[8, 9, 12, 12]))
    ((4, 2, 1, 3), 2)
    """
    w = objective_weights(instance, objective)
    table = subset_table(instance, objective, tick)
    tail = []
    jobs = len(table) - 1
    while jobs:
        _, j = min(_endings(instance, objective, w, table, jobs))
        tail.append(j)
        jobs ^= 1 << j - 1
    return tuple(reversed(tail)), table[-1]


def _endings(
    instance: Instance, objective: str, w: tuple[Number, ...], table: list[Number], jobs: int
) -> Iterator[tuple[Number, int]]:
    """F(jobs - j) + K_j(jobs), and j, for each job j that may end the set on time."""
    members = [j for j in instance.jobs if jobs >> j - 1 & 1]
    end = sum(instance.p[j - 1] for j in members)
    for j in members:
        if end <= instance.d[j - 1]:
            if objective == "level":
                cost: Number = instance.n - j - (jobs >> j).bit_count()
            else:
                cost = len(members) * w[j - 1]
            yield table[jobs ^ 1 << j - 1] + cost, j
