"""Algorithms 5 to 7, 11, 13 and 16 to 19 and the knapsack recurrence, as printed."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import accumulate, combinations
from math import inf

from minseq import Instance, gamma, is_feasible, level
from minseq.heuristics import neighbour
from minseq.sequences import JobSequence


def smith_as_printed(instance: Instance) -> JobSequence:
    """Line 4 takes the least p/w, where the prose takes the greatest. Weights must be positive."""
    left, t = list(instance.jobs), instance.total
    tail = []
    while left:
        ready = [j for j in left if instance.d[j - 1] >= t]
        j = min(ready, key=lambda j: Fraction(instance.p[j - 1], instance.w[j - 1]))
        tail.append(j)
        left.remove(j)
        t -= instance.p[j - 1]
    return tuple(reversed(tail))


def batch_count_as_printed(instance: Instance) -> int | None:
    """|S|, or None where the printed loop would run for ever.

    A pass of the outer loop that leaves t unchanged changes nothing, so it would repeat.
    """
    completion = list(accumulate(instance.p))
    heads = set()
    t = 1
    while t <= instance.n:
        start, i, searching = t, t + 1, True
        while i <= instance.n and searching:
            if completion[i - 1] > instance.d[t - 1]:
                searching = False
                heads.add(t)
                t = i
            else:
                i += 1
        if t == start:
            return None
    return len(heads)


def alap_steps_as_printed(d: Sequence[int]) -> Iterator[tuple[int, int, list[int]]]:
    """Algorithm 7: each job's rank, its position and the positions left.

    It ends early at a job whose rank names no free position.
    """
    available = list(range(1, len(d) + 1))
    for j, deadline in enumerate(d, 1):
        rank = deadline - (j - 1)
        if not 1 <= rank <= len(available):
            return
        yield rank, available.pop(rank - 1), available.copy()


def second_sequence_as_printed(
    d: Sequence[int], first: JobSequence, test_last_job: bool = False
) -> JobSequence | None:
    """Algorithm 11, or None if it keeps no sequence.

    The printed loop stops before job n, which then takes the position left. `test_last_job`
    lets the loop run on to j = n.
    """
    n, kept = len(d), []
    for a, b in sorted(gamma(first)):
        changed = [d[a - 1] if j == b else d[j - 1] for j in range(1, n + 1)]
        if not test_last_job:
            changed[-1] = n
        position = [position for _, position, _ in alap_steps_as_printed(changed)]
        if len(position) == n:
            kept.append(tuple(position.index(k) + 1 for k in range(1, n + 1)))
    return min(kept, key=level, default=None)


def gr_as_printed(instance: Instance) -> tuple[int, ...]:
    """Algorithm 13. The result may lack a job."""
    p, d = instance.p, sum(deadline < instance.total for deadline in instance.d)
    k, sequence = instance.n, []
    while k >= d + 1 and sum(p[k - 1 :]) + sum(p[:d]) <= instance.d[0]:
        sequence.append(k)
        k -= 1
    return (*sequence, *range(d, 0, -1), *range(k - 1, d, -1))


def knapsack_table_as_printed(a: Sequence[int], p: Sequence[int]) -> list[list[float]]:
    """F_j(k) by the printed recurrence, for rewards `a` and durations `p`."""
    rewards = range(1, sum(a) + 1)
    table = [[0, *(inf for _ in rewards)]]
    for a_j, p_j in zip(a, p, strict=True):
        f = table[-1]
        table.append([0, *(min(f[k], f[k - a_j] + p_j) if k >= a_j else f[k - 1] for k in rewards)])
    return table


def forward_as_printed(instance: Instance, shortest_first: bool) -> JobSequence | None:
    """Algorithm 16, or 17 if `shortest_first`. None where line 10 finds S' empty."""
    sigma, si = list(instance.jobs), 1
    while sigma and sigma.index(si) + 1 < instance.n:
        offered = set(sigma[sigma.index(si) + 1 :])
        while offered:
            k = min(offered, key=lambda j: (instance.p[j - 1] if shortest_first else 0, -j))
            at = sigma.index(si)
            moved = sorted([*sigma[:at], k], reverse=True) + [j for j in sigma[at:] if j != k]
            offered.remove(k)
            if is_feasible(instance, moved):
                sigma = moved
        if not offered:
            return None
        si = min(offered)
    return tuple(sigma)


def tabu_step_as_printed(
    current: JobSequence, allowed: Callable[[JobSequence], bool] = lambda _: True
) -> JobSequence | None:
    """Lines 6-21 of Algorithm 18 with an empty list: the next sequence, if there is one.

    The printed lines take any neighbour. `allowed` can add a test of the deadlines.
    """
    neighbours = (
        neighbour(current, move, k, j)
        for k, j in combinations(range(1, len(current) + 1), 2)
        for move in ("swap", "ebsr", "efsr", "efsr")
    )
    return min(filter(allowed, neighbours), key=level, default=None)


def annealing_step_as_printed(
    current: JobSequence, best: JobSequence, drawn: JobSequence, lucky: bool
) -> tuple[JobSequence, JobSequence]:
    """Lines 6-11 of Algorithm 19: the next current and best sequences.

    `lucky` says whether the random number would let a worse neighbour through.
    """
    if level(drawn) < level(best):
        return current, drawn
    return drawn if lucky or level(drawn) <= level(current) else current, best
