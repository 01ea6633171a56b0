"""Two rules that fill a sequence from the back.

A job is eligible when it meets its deadline just in front of the jobs placed so far.
"""

from collections.abc import Callable, Iterable
from heapq import heappop, heappush
from reprlib import repr as brief

from minseq.errors import InputError
from minseq.instance import Instance
from minseq.internal.numbers import Number
from minseq.objectives import objective_weights
from minseq.sequences import JobSequence, as_sequence

_Preference = Callable[[int], tuple[Number, ...]]


def light_first(instance: Instance, light: Iterable[int]) -> JobSequence:
    """From the back: the lowest eligible job of `light`, or else the longest eligible job.

    For every k at once, no feasible sequence has fewer other jobs among its last k.

    >>> light_first(Instance(p=[1, 1, 1, 4], d=[5, 6, 7, 7]), light=[1, 2])
    (3, 2, 1, 4)
    """
    p, chosen = instance.p, _jobs(instance, light, "light")
    return _extend(instance, (), instance.jobs, lambda j: (0,) if j in chosen else (1, -p[j - 1]))


def halves_rule(instance: Instance, objective: str = "index-position") -> JobSequence:
    """`light_first`, with the jobs j ≤ n/2 as the light ones, or for Σw_jP_j the lighter half.

    >>> halves_rule(Instance(p=[1, 1, 1, 4], d=[5, 6, 7, 7]))
    (3, 2, 1, 4)
    """
    w = objective_weights(instance, objective)
    return light_first(instance, sorted(instance.jobs, key=lambda j: w[j - 1])[: instance.n // 2])


def chain_tails(
    instance: Instance,
    tails: Iterable[Iterable[int]],
    objective: str = "weighted-position",
    tick: Callable[[], None] = lambda: None,
) -> JobSequence:
    """Extend every earlier ending by each tail in turn, and keep the cheapest result.

    An ending gains a tail's missing jobs as BW would place them. The last tail holds every job.
    If the k-th has k jobs, the cost is at most e times the total weight of the tails.

    >>> chain_tails(Instance(p=[1, 1, 3], d=[3, 4, 5], w=[0, 1, 2]), [{3}, {2, 3}, {1, 2, 3}])
    (2, 1, 3)
    """
    p, w = instance.p, objective_weights(instance, objective)

    def cost(ending: JobSequence) -> Number:
        return sum(k * w[j - 1] for k, j in enumerate(ending, instance.n - len(ending) + 1))

    endings: list[JobSequence] = [()]
    for jobs in tails:
        tail, extended = _jobs(instance, jobs, "tail"), []
        for ending in endings:
            tick()
            extended.append(_extend(instance, ending, tail, lambda j: (w[j - 1], -p[j - 1])))
        endings.append(min(extended, key=cost))
    return as_sequence(endings[-1], instance.n)


def _extend(
    instance: Instance, ending: JobSequence, jobs: Iterable[int], preference: _Preference
) -> JobSequence:
    """Put the missing `jobs` in front of `ending`: always the least eligible one by `preference`.

    A tie goes to the lowest job.
    """
    p, d = instance.p, instance.d
    t = sum(p) - sum(p[j - 1] for j in ending)
    waiting, placed = sorted(set(jobs).difference(ending)), []
    eligible: list[tuple[tuple[Number, ...], int]] = []
    while waiting or eligible:
        while waiting and d[waiting[-1] - 1] >= t:
            heappush(eligible, (preference(waiting[-1]), waiting.pop()))
        if not eligible:
            raise InputError(f"tail={brief(jobs)} ends no feasible sequence")
        _, j = heappop(eligible)
        placed.append(j)
        t -= p[j - 1]
    return (*reversed(placed), *ending)


def _jobs(instance: Instance, jobs: Iterable[int], label: str) -> set[int]:
    if isinstance(jobs, Iterable):
        jobs = list(jobs)
        if all(j in instance.jobs for j in jobs):
            return set(map(int, jobs))
    raise InputError(f"{label}={brief(jobs)} is not a set of job numbers in 1..{instance.n}")
