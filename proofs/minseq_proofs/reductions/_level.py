"""The reduction to the level, whose instances are held as runs of identical jobs."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from minseq import Instance, LimitError, Result, level
from minseq.sequences import JobSequence, as_sequence
from minseq_proofs.reductions._reduction import Period, check_jobs, places_of
from minseq_proofs.reductions._three_partition import Partition, ThreePartition
from minseq_proofs.reductions.internal import runs as on_runs
from minseq_proofs.reductions.internal.runs import Run, Stretches
from minseq_proofs.reductions.internal.search import optimum_on_runs

_MAX_SOLVED_TRIPLES = 3


@dataclass(frozen=True)
class LevelReduction:
    """As `Reduction`, for the level. The instance is held as `runs` of identical jobs.

    `instance`, `schedule` and `solve` list every job, so they refuse more than
    `MAX_REDUCTION_JOBS`. `schedule_runs` and `best_sequence` do not, and whatever takes a sequence
    takes their answers too.

    >>> from minseq_proofs.reductions import reduce
    >>> reduction = reduce([9000, 10000, 11000, 12000, 13000, 15000], "level")
    >>> best = reduction.best_sequence()
    >>> reduction.n, best.level - reduction.threshold, sorted(reduction.partition(best))
    (21840038, -5, [(13000, 12000, 10000), (15000, 11000, 9000)])
    """

    problem: ThreePartition
    threshold: int
    runs: tuple[Run, ...] = field(repr=False)
    """The jobs in EDD order. Run t - 1 is block t, for t = 1..m."""
    short: tuple[tuple[int, ...], ...] = field(repr=False)
    """`short[i - 1][g - 1]` is the index in `runs` of short job (i, g)."""
    constants: Mapping[str, int] = field(compare=False)
    """The numbers of the construction, under the names that docs/reductions.md gives them."""
    objective: str = field(default="level", init=False)

    @property
    def n(self) -> int:
        """The number of jobs."""
        return sum(run.count for run in self.runs)

    @cached_property
    def instance(self) -> Instance:
        """The instance, job by job."""
        check_jobs(self.n)
        jobs = [run for run in self.runs for _ in range(run.count)]
        return Instance([job.p for job in jobs], [job.d for job in jobs])

    def schedule(self, partition: Iterable[Iterable[int]]) -> JobSequence:
        """The map forward: triple t runs before block t, as the short jobs with g = m + 1 - t.

        No other job is early, and each part runs by decreasing job number.
        """
        check_jobs(self.n)
        return tuple(self.schedule_runs(partition))

    def schedule_runs(self, partition: Iterable[Iterable[int]]) -> Stretches:
        """The map forward, at any size."""
        triples = enumerate(places_of(self.problem, partition), 1)
        return on_runs.sequence_of(
            self.runs, ([self.short[i][-t] for i in own] for t, own in triples)
        )

    def periods(self, sequence: Iterable[int]) -> tuple[Period, ...]:
        """The sequence, cut wherever blocks 1..t are all done, for t = 1..m; then the rest."""
        m, sizes = self.problem.m, self.problem.sizes
        size = {r: a for a, own in zip(sizes, self.short, strict=True) for r in own}
        pieces = list(on_runs.pieces(self.runs, on_runs.as_stretches(sequence, self.n)))
        last = {r: k for k, (r, _, _) in enumerate(pieces, 1)}
        periods, start = [], 0
        for t in range(m):
            end = max(start, last[t])
            parts = (
                ("short job", size[r]) if r in size else ("fillers", jobs)
                for r, jobs, _ in pieces[start:end]
            )
            periods.append(Period(tuple(parts), self.runs[t].d - pieces[last[t] - 1][2]))
            start = end
        rest = sum(jobs for _, jobs, _ in pieces[start:])
        return (*periods, Period((("other jobs", rest),), None)) if rest else tuple(periods)

    def groups(self, sequence: Iterable[int]) -> Partition:
        """The sizes of the short jobs in each of the first m `periods`."""
        return tuple(period.sizes for period in self.periods(sequence)[: self.problem.m])

    def partition(self, sequence: Iterable[int]) -> Partition | None:
        """The map back: the sequence's `groups` if they are a 3-partition, and otherwise None."""
        groups = self.groups(sequence)
        return groups if self.problem.is_solved_by(groups) else None

    def value(self, sequence: Iterable[int]) -> int:
        """The level of a sequence, feasible or not."""
        if isinstance(sequence, Stretches):
            return on_runs.as_stretches(sequence, self.n).level
        return level(as_sequence(sequence, self.n))

    def is_feasible(self, sequence: Iterable[int]) -> bool:
        """Whether every job ends by its deadline."""
        return on_runs.on_time(self.runs, on_runs.as_stretches(sequence, self.n))

    def solve(self, tick: Callable[[], None] = lambda: None) -> Result:
        """An optimal sequence, from the scheduling instance alone. `tick` may raise to stop."""
        check_jobs(self.n)
        best = self.best_sequence(tick)
        return Result("level", "runs", tuple(best), best.level, best.level)

    def best_sequence(self, tick: Callable[[], None] = lambda: None) -> Stretches:
        """An optimal sequence, however many jobs there are. The work is exponential in m."""
        if self.problem.m > _MAX_SOLVED_TRIPLES:
            raise LimitError(
                f"m={self.problem.m} is past the limit of {_MAX_SOLVED_TRIPLES} triples for "
                "solving the reduction to the level"
            )
        # A low ceiling saves most of the work, and the optimum is seldom far above the threshold.
        margin = self.constants["R"] * self.problem.target
        while (best := optimum_on_runs(self.runs, "level", self.threshold + margin, tick)) is None:
            margin *= 4
        if not self.is_feasible(best):
            raise AssertionError(f"the search on runs returned the late sequence {best}")
        return best
