"""The backward rule, the cases that it solves, and splitting at critical jobs."""

from heapq import heappop, heappush
from itertools import accumulate, pairwise

from minseq._blocks import parts
from minseq.bounds import lower_bound
from minseq.errors import InputError
from minseq.instance import Instance
from minseq.internal.numbers import Number, show
from minseq.objectives import evaluate, objective_weights
from minseq.sequences import JobSequence

__all__ = ["agreeable_weights", "backward_rule", "polynomial_optimum", "split_at_critical_jobs"]


def backward_rule(instance: Instance, objective: str = "level") -> JobSequence:
    """From the back, place the lowest job that may end there (Algorithm 12), in O(n log n).

    With equal durations t = pk, and this is Algorithm 10, or Algorithm 8 if p = 1. For Σw_jP_j
    it places the lightest job (section 4.2.4.1); a tie, which the thesis leaves open, goes to
    the longest and then the lowest. The sequence is always feasible. It is optimal for equal
    durations and, for the level and ΣjP_j, when EDD = LPT.

    >>> backward_rule(Instance(p=[3, 8, 4, 2, 3, 5], d=[15, 16, 22, 25, 25, 25]))
    (6, 1, 2, 3, 5, 4)
    """
    p, d, w = instance.p, instance.d, objective_weights(instance, objective)
    t, waiting = instance.total, instance.n
    eligible: list[tuple[Number, Number, int]] = []
    tail = []
    for _ in instance.jobs:
        while waiting and d[waiting - 1] >= t:
            heappush(eligible, (w[waiting - 1], -p[waiting - 1], waiting))
            waiting -= 1
        *_, r = heappop(eligible)
        tail.append(r)
        t -= p[r - 1]
    return tuple(reversed(tail))


def agreeable_weights(instance: Instance) -> JobSequence:
    """EDD, which minimises Σw_jP_j when the weights never increase (Property 10).

    >>> agreeable_weights(Instance(p=[1, 2], d=[3, 3], w=[5, 4]))
    (1, 2)
    """
    for j, (earlier, later) in enumerate(pairwise(instance.w), 1):
        if earlier < later:
            raise InputError(
                f"w_{j + 1}={show(later)} is above w_{j}={show(earlier)}: "
                "agreeable weights never increase"
            )
    return tuple(instance.jobs)


def polynomial_optimum(instance: Instance, objective: str = "level") -> JobSequence | None:
    """A sequence proved optimal among all feasible ones in O(n log n), or None.

    The proof is that the backward rule meets the bound of `minseq.bounds`. It does so for equal
    durations, one batch, agreeable weights (for Σw_jP_j), EDD = LPT (for the other objectives)
    and any chain of such parts between critical jobs. None says nothing about the optimum.

    >>> polynomial_optimum(Instance(p=[3, 2, 1], d=[4, 6, 6]))
    (3, 1, 2)
    >>> polynomial_optimum(Instance(p=[2, 2, 3, 6, 8], d=[8, 9, 16, 18, 21])) is None
    True
    """
    sequence = backward_rule(instance, objective)
    proved = evaluate(instance, sequence, objective) == lower_bound(instance, objective)
    return sequence if proved else None


def split_at_critical_jobs(instance: Instance) -> tuple[Instance, ...]:
    """The independent parts of an instance (Properties 4 and 5), in O(n).

    The feasible sequences are the parts' feasible sequences one after another, and the same goes
    for the optimal ones. Each part starts at time 0, numbers its jobs from 1, and keeps their
    weights, names and rows. A part ends at each job that EDD completes at its deadline, and so at
    each critical job, unless a later job has no duration: that one could still move ahead of it.

    >>> split_at_critical_jobs(Instance(p=[1, 2, 1, 1], d=[2, 3, 5, 5]))
    (Instance(p=[1, 2], d=[2, 3]), Instance(p=[1, 1], d=[2, 2], rows=[3, 4]))
    """
    p, d, n = instance.p, instance.d, instance.n
    end: list[Number] = [0, *accumulate(p)]
    last_zero = max((j for j in instance.jobs if p[j - 1] == 0), default=0)
    cuts = [j for j in instance.jobs if j == n or (j >= last_zero and end[j] == d[j - 1])]
    return tuple(parts(instance, cuts))
