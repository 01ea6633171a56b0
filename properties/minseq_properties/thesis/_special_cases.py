"""What the claims on special cases and heuristics share: domains, data and plain definitions."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from minseq import InfeasibleError, Instance
from minseq.internal.numbers import Number
from minseq.sequences import JobSequence
from minseq.special import greedy_two_batches, one_batch, two_batches
from minseq_properties import strategies
from minseq_properties._evidence import shape
from minseq_properties._grids import never_increase
from minseq_properties.as_printed._algorithms import alap_steps_as_printed
from minseq_properties.domains import instances_with, two_batch_instances, unit_instances
from minseq_properties.judges import lattice, true_value

EXAMPLE_15 = Instance(p=[1] * 5, d=[3, 3, 4, 4, 5])
EXAMPLE_21 = Instance(p=(7, 5, 3, 9, 5, 4, 3, 2), d=(28, 29, 30, 38, 38, 38, 38, 38))
EXAMPLE_24 = Instance(p=(3, 8, 4, 2, 3, 5), d=(15, 16, 22, 25, 25, 25))
EXAMPLE_25 = Instance(p=(1, 1, 1, 35, 3, 99, 74, 5, 13, 3), d=(78, 156, 234, *[235] * 7))


def _stretched(unit: Instance) -> list[Instance]:
    """Equal durations p, with the deadlines p × d_j + extra."""
    scales: list[tuple[Number, Number]] = [(1, 0), (1, 1), (3, 2), (Fraction(1, 2), 0), (0, 0)]
    return [Instance([p] * unit.n, [p * d + extra for d in unit.d]) for p, extra in scales]


units = unit_instances.up_to(5, 6)
equal_instances = units.expand(
    _stretched, "{}, rescaled to p = 0, 1/2, 1 and 3, with deadlines on and off the multiples of p"
)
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


def runs(sequence: JobSequence) -> int:
    """The number of batches."""
    return len(sequence) - sum(a > b for a, b in pairwise(sequence))


def with_batches(instance: Instance, most: int) -> list[JobSequence]:
    """The feasible sequences of at most this many batches."""
    return sorted(s for s in shape(instance) if runs(s) <= most)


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


def size_of_d(instance: Instance) -> int:
    """D holds the jobs that may not end last (section 2.3.5.2)."""
    total = instance.total
    return sum(deadline < total for deadline in instance.d)


def d_fits(instance: Instance) -> bool:
    """Inequality 2.12."""
    d = size_of_d(instance)
    return d == 0 or sum(instance.p[:d]) <= instance.d[0]


def is_lpt_outside_d(instance: Instance) -> bool:
    return never_increase(instance.p[size_of_d(instance) :])


def after_job_one(sequence: JobSequence) -> JobSequence:
    return sequence[sequence.index(1) + 1 :] if sequence else ()


def loose(n: int, w: Sequence[int] | None = None) -> Instance:
    """Unit jobs that may all end last."""
    return Instance([1] * n, [n] * n, w)


def gr_is_best(instance: Instance, objective: str = "level") -> bool:
    """Whether GR is best among the sequences of at most two batches. True if there is none."""
    best = lowest(instance, with_batches(instance, 2), objective)
    return not best or greedy_two_batches(instance) in best


def suits_gr(instance: Instance) -> bool:
    return d_fits(instance) and is_lpt_outside_d(instance)


def _with_rest_in_lpt_order(instance: Instance) -> Instance:
    d = size_of_d(instance)
    return Instance([*instance.p[:d], *sorted(instance.p[d:], reverse=True)], instance.d)


gr_instances = replace(
    two_batch_instances, strategy=strategies.two_batch_instances().map(_with_rest_in_lpt_order)
)


def changed(instance: Instance, a: int, b: int) -> list[int]:
    """A unit instance's deadlines, once b has that of a (section 2.3.3)."""
    d = capped(instance)
    return [d[a - 1] if j == b else d[j - 1] for j in instance.jobs]


def with_condition(instance: Instance, a: int, b: int) -> JobSequence | None:
    """The backward rule's sequence for those deadlines."""
    return from_the_back(literal_backward(instance.p, changed(instance, a, b)))


def has_least_level(instance: Instance, sequence: JobSequence) -> bool:
    """Whether the sequence is optimal, for a check that may be traced."""
    return sequence in lowest(instance, shape(instance))


def needs_two_batches(instance: Instance) -> bool:
    return size_of_d(instance) > 0 and d_fits(instance)
