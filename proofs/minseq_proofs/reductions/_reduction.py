"""A reduction: an instance, a threshold and a map in each direction."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from itertools import groupby
from reprlib import repr as brief
from typing import NamedTuple

from minseq import InputError, Instance, LimitError, Result, completion_times, evaluate, positions
from minseq.exact.class_dp import class_dp
from minseq.internal.numbers import show
from minseq.sequences import JobSequence, as_sequence
from minseq_proofs.reductions._three_partition import Partition, ThreePartition
from minseq_proofs.reductions.internal.runs import runs_of
from minseq_proofs.reductions.internal.search import optimum_on_runs

MAX_REDUCTION_JOBS = 1_000_000


class Period(NamedTuple):
    """What a sequence runs up to one of the m deadlines that measure the triples."""

    parts: tuple[tuple[str, int], ...]
    """In order: ("regular job" or "short job", its size), or (another kind, how many jobs)."""
    slack: int | None
    """By how much that deadline is met. None for what follows the last of them."""

    @property
    def sizes(self) -> tuple[int, ...]:
        """The sizes that its jobs stand for."""
        return tuple(size for kind, size in self.parts if kind in ("regular job", "short job"))


@dataclass(frozen=True)
class Reduction:
    """A scheduling instance built from a 3-PARTITION `problem`.

    The problem has a 3-partition exactly when some feasible sequence has an `objective` value
    of at most `threshold`. The printed construction has no threshold and no such guarantee.

    >>> from minseq_proofs.reductions import reduce
    >>> reduction = reduce([4, 4, 4, 4, 5, 5], "weighted-position")
    >>> result = reduction.solve()
    >>> result.value <= reduction.threshold, reduction.partition(result.sequence)
    (True, ((5, 4, 4), (5, 4, 4)))
    """

    problem: ThreePartition
    objective: str
    threshold: int | None
    instance: Instance = field(repr=False)
    dummies: tuple[range, ...]
    """The job numbers of each group of dummies. Group g closes triple g."""
    regular: tuple[int, ...]
    """The job that stands for each of `problem.sizes`."""
    constants: Mapping[str, int] = field(compare=False)
    """The numbers of the construction, under the names that docs/reductions.md gives them."""

    @property
    def n(self) -> int:
        """The number of jobs."""
        return self.instance.n

    @property
    def fillers(self) -> tuple[int, ...]:
        """The jobs that only take up job numbers."""
        regular = set(self.regular)
        return tuple(j for j in self.instance.jobs[self.dummies[-1][-1] :] if j not in regular)

    def schedule(self, partition: Iterable[Iterable[int]]) -> JobSequence:
        """The map forward: triple 1, group 1, triple 2, group 2, ..., then the fillers.

        Each of these parts runs by decreasing job number.
        """
        sequence: list[int] = []
        for triple, group in zip(places_of(self.problem, partition), self.dummies, strict=True):
            sequence += (*(self.regular[i] for i in triple), *reversed(group))
        return (*sequence, *reversed(self.fillers))

    def periods(self, sequence: Iterable[int]) -> tuple[Period, ...]:
        """The sequence, cut wherever the dummies of groups 1..g are all done."""
        sequence = as_sequence(sequence, self.n)
        position, ends = positions(sequence), completion_times(self.instance, sequence)
        periods, start = [], 0
        for group in self.dummies:
            last = max(group, key=lambda j: position[j - 1]) - 1
            end, slack = max(start, position[last]), int(self.instance.d[last] - ends[last])
            periods.append(self._period(sequence[start:end], slack))
            start = end
        rest = sequence[start:]
        return (*periods, self._period(rest, None)) if rest else tuple(periods)

    def _period(self, jobs: JobSequence, slack: int | None) -> Period:
        size, last = dict(zip(self.regular, self.problem.sizes, strict=True)), self.dummies[-1][-1]
        parts: list[tuple[str, int]] = []
        for kind, run in groupby(
            jobs, lambda j: "regular job" if j in size else "dummies" if j <= last else "fillers"
        ):
            sizes = [size.get(j, 0) for j in run]
            parts += [(kind, a) for a in sizes] if kind == "regular job" else [(kind, len(sizes))]
        return Period(tuple(parts), slack)

    def groups(self, sequence: Iterable[int]) -> Partition:
        """The sizes in each of the `periods`. Those after every dummy form one more group."""
        periods = self.periods(sequence)
        return tuple(period.sizes for period in periods if period.sizes or period.slack is not None)

    def partition(self, sequence: Iterable[int]) -> Partition | None:
        """The map back: the sequence's `groups` if they are a 3-partition, and otherwise None."""
        groups = self.groups(sequence)
        return groups if self.problem.is_solved_by(groups) else None

    def value(self, sequence: Iterable[int]) -> int:
        """The objective value of a sequence, feasible or not."""
        return int(evaluate(self.instance, sequence, self.objective))

    def solve(self, tick: Callable[[], None] = lambda: None) -> Result:
        """An optimal sequence, from the scheduling instance alone. `tick` may raise to stop."""
        if self.objective == "index-position":
            best = tuple(optimum_on_runs(runs_of(self.instance), self.objective, None, tick) or ())
            return Result.of(self.instance, self.objective, "runs", best, self.value(best))
        sequence, value = class_dp(self.instance, self.objective, tick)
        return Result.of(self.instance, self.objective, "class-dp", sequence, value)

    def best_sequence(self, tick: Callable[[], None] = lambda: None) -> JobSequence:
        """The sequence of `solve`."""
        return self.solve(tick).sequence


def places_of(problem: ThreePartition, partition: Iterable[Iterable[int]]) -> list[list[int]]:
    """Each triple of a 3-partition as indices into `problem.sizes`, highest first."""
    try:
        triples = [tuple(triple) for triple in partition]
        solved = problem.is_solved_by(triples)
    except TypeError:
        solved = False
    if not solved:
        raise InputError(
            f"partition={brief(partition)} does not split the sizes into triples of sum "
            f"B={problem.target}"
        )
    unused = defaultdict(list)
    for i, size in enumerate(problem.sizes):
        unused[size].append(i)
    return [sorted((unused[size].pop() for size in triple), reverse=True) for triple in triples]


def check_jobs(n: int) -> None:
    """Refuse to list more than `MAX_REDUCTION_JOBS` jobs."""
    if n > MAX_REDUCTION_JOBS:
        count = f"{n:,}" if n < 10**100 else show(n)
        raise LimitError(
            f"the reduction would have {count} jobs, past the limit of {MAX_REDUCTION_JOBS:,}"
        )
