"""No deadlines: no constraint at all, release dates or precedences (sections 2.3.1 and 4.1.1).

A precedence (i, j) says that job i comes before job j.
"""

from graphlib import CycleError, TopologicalSorter
from heapq import heappop, heappush
from reprlib import repr as brief

from minseq._vectors import Pairs, Values
from minseq.errors import InfeasibleError, InputError, LimitError
from minseq.instance import Instance
from minseq.internal.numbers import Number, check_labels, exact_vector, simplest, whole
from minseq.objectives import objective_weights
from minseq.sequences import JobSequence

__all__ = [
    "MAX_PRECEDENCE_JOBS",
    "backward_with_precedences",
    "with_precedences",
    "with_release_dates",
    "without_deadlines",
]

MAX_PRECEDENCE_JOBS = 20


def without_deadlines(instance: Instance, objective: str = "level") -> JobSequence:
    """The optimum if the deadlines are ignored: (n, ..., 1), or heaviest first (Proposition 7).

    >>> without_deadlines(Instance(p=[1, 1, 1], d=[1, 2, 3], w=[5, 7, 6]), "weighted-position")
    (2, 3, 1)
    """
    w = objective_weights(instance, objective)
    return tuple(sorted(instance.jobs, key=lambda j: -w[j - 1]))


def with_release_dates(p: Values, r: Values) -> tuple[JobSequence, tuple[Number, ...]]:
    """The optimum (n, ..., 1) of 1|r_j|ΣN_j, and each job's earliest start in it, in job order.

    Release dates delay jobs, but forbid no order.

    >>> with_release_dates(p=[2, 3], r=[0, 4])
    ((2, 1), (7, 4))
    """
    check_labels(p=p, r=r)
    durations, releases = exact_vector(p, "p"), exact_vector(r, "r")
    if len(releases) != len(durations):
        raise InputError(f"len(r)={len(releases)} differs from len(p)={len(durations)}")
    sequence = tuple(range(len(durations), 0, -1))
    starts = []
    t: Number = 0
    for j in sequence:
        starts.append(simplest(max(t, releases[j - 1])))
        t = starts[-1] + durations[j - 1]
    return sequence, tuple(reversed(starts))


def backward_with_precedences(n: int, precedences: Pairs) -> JobSequence:
    """From the back, place the lowest job with no successor left (section 2.3.1).

    It takes O(n log n + m) for m precedences. The thesis calls it optimal for the level, but it
    is a heuristic: this sequence has level 5, and `with_precedences` finds level 4.

    >>> backward_with_precedences(4, [(1, 2), (2, 4)])
    (1, 2, 4, 3)
    """
    sorter = TopologicalSorter(_successors(n, precedences))
    sorter.prepare()
    eligible: list[int] = []
    tail = []
    while sorter.is_active():
        for j in sorter.get_ready():
            heappush(eligible, j)
        tail.append(heappop(eligible))
        sorter.done(tail[-1])
    return tuple(reversed(tail))


def with_precedences(n: int, precedences: Pairs) -> JobSequence:
    """A sequence of least level that keeps the precedences, by a DP over subsets in O(n 2^n).

    >>> with_precedences(4, [(1, 2), (2, 4)])
    (3, 1, 2, 4)
    """
    if whole(n, "n") > MAX_PRECEDENCE_JOBS:
        raise LimitError(
            f"n={n} is past the limit of {MAX_PRECEDENCE_JOBS} jobs with precedences: "
            "backward_with_precedences is a heuristic for any size"
        )
    # A set of jobs is a bit mask, in which bit j - 1 stands for job j.
    after = {i: sum(1 << j - 1 for j in later) for i, later in _successors(n, precedences).items()}
    # For each set of jobs not yet placed: the least cost of the others, and their order.
    tails: dict[int, tuple[int, JobSequence]] = {(1 << n) - 1: (0, ())}
    for _ in range(n):
        longer: dict[int, tuple[int, JobSequence]] = {}
        for left, (cost, tail) in tails.items():
            for lower, j in enumerate(j for j in after if left >> j - 1 & 1):
                rest = left ^ 1 << j - 1
                if not left & after[j] and (rest not in longer or cost + lower < longer[rest][0]):
                    longer[rest] = cost + lower, (j, *tail)
        tails = longer
    return tails[0][1]


def _successors(n: int, precedences: Pairs) -> dict[int, set[int]]:
    """The jobs that must follow each of 1..n, after checking that some sequence allows it."""
    successors: dict[int, set[int]] = {j: set() for j in range(1, whole(n, "n") + 1)}
    try:
        pairs = [(i, j) for i, j in precedences]
    except (TypeError, ValueError):
        raise InputError(f"precedences={brief(precedences)} is not a list of pairs") from None
    for pair in pairs:
        i, j = (whole(job, "job", 1) for job in pair)
        if max(i, j) > n:
            raise InputError(f"precedence={pair} names a job past n={n}")
        successors[i].add(j)
    try:
        TopologicalSorter(successors).prepare()
    except CycleError as error:
        cycle = brief(error.args[1][::-1])
        raise InfeasibleError(f"no sequence keeps the precedences: cycle={cycle}") from None
    return successors
