"""What the claims on special cases and heuristics share: domains, data and plain definitions."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import pairwise

from minseq import InfeasibleError, Instance
from minseq.internal.numbers import Number
from minseq.sequences import JobSequence
from minseq.special import one_batch, two_batches
from minseq_properties.as_printed._special_cases import alap_steps_as_printed
from minseq_properties.domains import instances_with, unit_instances
from minseq_properties.judges import feasible_sequences, lattice, true_value

EXAMPLE_15 = Instance(p=[1] * 5, d=[3, 3, 4, 4, 5])
EXAMPLE_21 = Instance(p=(7, 5, 3, 9, 5, 4, 3, 2), d=(28, 29, 30, 38, 38, 38, 38, 38))


def _stretched(unit: Instance) -> list[Instance]:
    """Equal durations p, with the deadlines p × d_j + extra."""
    scales: list[tuple[Number, Number]] = [(1, 0), (1, 1), (3, 2), (Fraction(1, 2), 0), (0, 0)]
    return [Instance([p] * unit.n, [p * d + extra for d in unit.d]) for p, extra in scales]


def _weighted(unit: Instance) -> list[Instance]:
    ranks = [[j % 3 for j in unit.jobs], [(2 * j) % 5 for j in unit.jobs], unit.jobs[::-1]]
    return [Instance(unit.p, unit.d, w) for w in ranks]


equal_instances = unit_instances.up_to(5, 6).expand(
    _stretched, "{}, rescaled to p = 0, 1/2, 1 and 3, with deadlines on and off the multiples of p"
)
weighted_unit_instances = unit_instances.up_to(5, 6).expand(_weighted, "{}, with three weightings")
small_instances = instances_with(range(3), size=3, deep_size=4)


def literal_backward(p: Sequence[Number], d: Sequence[Number]) -> list[tuple[Number, int]] | None:
    """Algorithm 12, word for word: the time t and the job of each step. None if it gets stuck."""
    jobs, t, steps = set(range(1, len(p) + 1)), sum(p), []
    while jobs:
        r = min((j for j in jobs if d[j - 1] >= t), default=None)
        if r is None:
            return None
        steps.append((t, r))
        t, jobs = t - p[r - 1], jobs - {r}
    return steps


def from_the_back(steps: list[tuple[Number, int]] | None) -> JobSequence | None:
    """The sequence that those steps build."""
    return None if steps is None else tuple(j for _, j in reversed(steps))


def capped(instance: Instance) -> list[int]:
    """A unit instance's deadlines, capped at n."""
    return [min(int(d), instance.n) for d in instance.d]


def by_rank(d: list[int]) -> JobSequence:
    """The sequence that Algorithm 7 builds."""
    job_at = {position: j for j, (_, position, _) in enumerate(alap_steps_as_printed(d), 1)}
    return tuple(job_at[position] for position in sorted(job_at))


def with_batches(instance: Instance, most: int) -> list[JobSequence]:
    """The feasible sequences of at most this many decreasing runs."""
    feasible = sorted(feasible_sequences(instance))
    return [s for s in feasible if sum(a < b for a, b in pairwise(s)) < most]


def lowest(
    instance: Instance, sequences: Iterable[JobSequence], objective: str = "level"
) -> set[JobSequence]:
    """Those of the sequences that have the least value."""
    value = {s: true_value(instance, s, objective) for s in sequences}
    least = min(value.values(), default=0)
    return {s for s in value if value[s] == least}


def is_lowest(instance: Instance, found: JobSequence | None, among: Iterable[JobSequence]) -> bool:
    """Whether `found` has the least level among the sequences, or is None and there are none."""
    best = lowest(instance, among)
    return not best if found is None else found in best


def unconstrained(instance: Instance, objective: str = "level") -> set[JobSequence]:
    """The optimal sequences when deadlines are ignored."""
    return lowest(instance, lattice(instance.n), objective)


def batches_are_solved(instance: Instance, most: int, objective: str = "level") -> bool:
    """Whether the method for one or two batches finds the optimum, or rightly finds none."""
    best = lowest(instance, with_batches(instance, most), objective)
    try:
        return (one_batch(instance) if most == 1 else two_batches(instance, objective)) in best
    except InfeasibleError:
        return not best
