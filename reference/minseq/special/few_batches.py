"""The best sequence among those of at most one or two batches (sections 2.3.5 and 4.3.2).

D holds the d jobs whose deadline is below the total duration. They all go in the first batch,
which ends with job 1, so a sequence is fixed by the set R of jobs in its second batch. A sequence
with more batches may be better than any of these.
"""

from collections.abc import Iterable
from itertools import accumulate

from minseq.errors import InfeasibleError, InputError, LimitError
from minseq.instance import Instance
from minseq.internal.numbers import integers, show
from minseq.sequences import JobSequence

__all__ = ["MAX_TWO_BATCH_JOBS", "greedy_two_batches", "one_batch", "two_batches"]

MAX_TWO_BATCH_JOBS = 100

# A choice of R so far: its cost, the duration that it still lacks, and its jobs as a bit mask.
_Choice = tuple[int, int, int]


def one_batch(instance: Instance) -> JobSequence:
    """(n, ..., 1), which is feasible exactly when job 1 may end last (section 2.3.5.1).

    >>> one_batch(Instance(p=[1, 2], d=[3, 3]))
    (2, 1)
    """
    if instance.n and instance.d[0] < instance.total:
        raise InfeasibleError(
            f"no feasible sequence has one batch: d_1={show(instance.d[0])} is below the "
            f"total duration {show(instance.total)}"
        )
    return tuple(reversed(instance.jobs))


def greedy_two_batches(instance: Instance) -> JobSequence:
    """GR (Algorithms 13 and 21): the highest jobs go before D while they fit. Takes O(n).

    If the jobs outside D are numbered in LPT order, no sequence of at most two batches has a
    lower level or ΣjP_j. Otherwise the sequence is still feasible. The printed second batch
    starts at job k - 1, and so loses job k.

    >>> greedy_two_batches(Instance([7, 5, 3, 9, 5, 4, 3, 2], [28, 29, 30, 38, 38, 38, 38, 38]))
    (8, 7, 6, 3, 2, 1, 5, 4)
    """
    p, n, d = instance.p, instance.n, _size_of_d(instance)
    t, k = sum(p[:d]), n
    while k >= d + 1 and t + p[k - 1] <= instance.d[0]:
        t, k = t + p[k - 1], k - 1
    return (*range(n, k, -1), *range(d, 0, -1), *range(k, d, -1))


def two_batches(instance: Instance, objective: str = "level") -> JobSequence:
    """A sequence of least level or ΣjP_j among the feasible ones of at most two batches.

    This is the knapsack DP of section 2.3.5.2, with the size of R kept in the state. The thesis
    drops it, but the cost depends on it. For each size and cost, only the longest R matters.
    There are O(n²) levels, so the level takes O(n⁴) steps. ΣjP_j has O(n³) values and needs one
    pass for each final size of R, so it takes O(n⁶) at worst.

    >>> two_batches(Instance(p=[1, 1, 2, 2], d=[2, 6, 6, 6]))
    (1, 4, 3, 2)
    """
    if objective not in ("level", "index-position"):
        raise InputError(f"objective={objective!r} is not level or index-position")
    n, d = instance.n, _size_of_d(instance)
    if d == 0:
        return one_batch(instance)
    if n - d > MAX_TWO_BATCH_JOBS:
        raise LimitError(
            f"{n - d} jobs may end last, past the two-batch DP's limit of {MAX_TWO_BATCH_JOBS}: "
            "greedy_two_batches takes any number, and is exact if they are in LPT order"
        )
    (*p, lacking), _ = integers([*instance.p, instance.total - instance.d[0]])
    sizes = [None] if objective == "level" else range(1, n - d + 1)
    best = None
    for size in sizes:
        best = _cheapest_second_batch(p, d, lacking, size, best)
    assert best is not None  # R may hold every job outside D.
    *_, second = best
    return tuple(sorted(instance.jobs, key=lambda j: (second >> j - 1 & 1, -j)))


def _cheapest_second_batch(
    p: list[int], d: int, lacking: int, size: int | None, best: _Choice | None
) -> _Choice | None:
    """The cheapest R that lasts at least `lacking`, or `best` if none is cheaper.

    Say that k of the jobs 1..j are in R. Without a `size` the cost is the level: if j is in R,
    it follows j - k lower jobs. With one, R has that many jobs, and the cost is ΣjP_j less its
    least value, which is the sum of j' - i over the pairs (i, j') of Γ. It is paid one unit at a
    time: (j - k)(size - k) of those pairs have i ≤ j < j'.
    """
    n = len(p)
    paid = 0 if size is None else size * d * (d + 1) // 2
    fronts: dict[int, list[_Choice]] = {0: [(paid, lacking, 0)]}
    for j in range(d + 1, n + 1):
        longest = [0, *accumulate(sorted(p[j:], reverse=True))]
        previous, fronts = fronts, {}
        for k in sorted({*previous, *(k + 1 for k in previous)}):
            more = n - j if size is None else size - k
            if not 0 <= more <= n - j:
                continue
            stay, join = (0, j - k) if size is None else ((j - k) * more,) * 2
            choices = [(cost + stay, lack, jobs) for cost, lack, jobs in previous.get(k, ())]
            choices += [
                (cost + join, max(lack - p[j - 1], 0), jobs | 1 << j - 1)
                for cost, lack, jobs in previous.get(k - 1, ())
            ]
            if front := _undominated(choices, longest[more], best):
                fronts[k] = front
                if front[-1][1] == 0 and size in (None, k):
                    best = front[-1]
    return best


def _undominated(choices: Iterable[_Choice], reach: int, best: _Choice | None) -> list[_Choice]:
    """The choices cheaper than `best` that lack at most `reach`, and less than any cheaper one."""
    front = []
    for choice in sorted(choices):
        cost, lack, _ = choice
        if best and cost >= best[0]:
            break
        if lack <= reach:
            front.append(choice)
            reach = lack - 1
    return front


def _size_of_d(instance: Instance) -> int:
    """The number of jobs in D, after checking that they fit in one batch (inequality 2.12)."""
    total = instance.total
    d = sum(deadline < total for deadline in instance.d)
    duration = sum(instance.p[:d])
    if d and duration > instance.d[0]:
        raise InfeasibleError(
            f"no feasible sequence has at most two batches: jobs 1..{d} cannot end last and "
            f"take {show(duration)}, which is above d_1={show(instance.d[0])}"
        )
    return d
