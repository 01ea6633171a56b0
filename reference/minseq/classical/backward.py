"""Two rules that fill the sequence from its end: Lawler's and Smith's."""

from collections import Counter
from collections.abc import Callable
from heapq import heappop, heappush

from minseq._vectors import Pairs, Values, column, jobs_before
from minseq.classical.rules import edd, wspt
from minseq.errors import InputError
from minseq.instance import Instance
from minseq.internal.numbers import Number, check_labels, exact_vector, simplest
from minseq.sequences import JobSequence, positions

__all__ = ["lawler", "smith"]


def lawler(
    p: Values, cost: Callable[[int, Number], Number | float], precedences: Pairs = ()
) -> JobSequence:
    """Lawler's rule for 1|prec|fmax (Algorithm 4), with O(n²) calls of `cost`.

    `cost(j, t)` is f_j(t), and must not decrease as t grows. A precedence (i, j) puts i before
    j. Of tied jobs, the highest goes last.

    >>> d = [9, 2, 4]
    >>> lawler([2, 2, 2], lambda j, t: t - d[j - 1], precedences=[(1, 3)])
    (2, 1, 3)
    """
    p = exact_vector(p, "p")
    if not callable(cost):
        raise InputError(f"cost={cost!r} is not a function of a job and a time")
    before = jobs_before(precedences, len(p))
    successors = Counter(i for jobs in before.values() for i in jobs)
    ready = {j for j in before if not successors[j]}
    t = sum(p)
    tail = []
    while ready:
        j = min(ready, key=lambda i: (cost(i, simplest(t)), -i))
        ready.remove(j)
        tail.append(j)
        t -= p[j - 1]
        successors.subtract(before[j])
        ready.update(i for i in before[j] if not successors[i])
    return tuple(reversed(tail))


def smith(p: Values, d: Values, w: Values | None = None) -> JobSequence:
    """Smith's backward rule for Σw_jC_j under deadlines (Algorithm 5), in O(n log n).

    Of the jobs that may end at t, it takes the one with the greatest p/w, as the prose says;
    line 4 prints the least. Of tied jobs, the highest goes last. It is a heuristic, but exact
    for equal durations, for equal weights, and whenever p_i < p_j implies w_i ≥ w_j.

    >>> smith([3, 1, 2], [4, 6, 6])
    (2, 1, 3)
    """
    check_labels(p=p, d=d, w=w)
    p = exact_vector(p, "p")
    d = column(d, "d", len(p), signed=True)
    by_ratio = wspt(p, [1] * len(p) if w is None else w)
    rank = positions(by_ratio)
    t = Instance.from_jobs(p, d).total  # This also refuses deadlines that cannot be met.
    waiting = list(edd(d))
    ready: list[int] = []
    tail = []
    for _ in p:
        while waiting and d[waiting[-1] - 1] >= t:
            heappush(ready, -rank[waiting.pop() - 1])
        j = by_ratio[-heappop(ready) - 1]
        tail.append(j)
        t -= p[j - 1]
    return tuple(reversed(tail))
