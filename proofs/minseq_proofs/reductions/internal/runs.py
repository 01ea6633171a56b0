"""Instances and sequences of millions of jobs, held as a few runs.

A block is the set of jobs with one deadline.
"""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, chain, combinations, groupby

from minseq import InputError, Instance
from minseq.internal.numbers import integers
from minseq.sequences import as_sequence


@dataclass(frozen=True)
class Run:
    """`count` jobs with consecutive numbers, each of duration `p` and deadline `d`."""

    count: int
    p: int
    d: int


@dataclass(frozen=True)
class Stretches:
    """A sequence held as ranges that each count down by 1. Iterating gives the job numbers.

    >>> sequence = Stretches((range(2, 0, -1), range(5, 2, -1)))
    >>> tuple(sequence), sequence.level
    ((2, 1, 5, 4, 3), 6)
    """

    ranges: tuple[range, ...]

    def __post_init__(self) -> None:
        top = 0
        for jobs in sorted(self.ranges, key=lambda jobs: jobs.start):
            if jobs.step != -1 or jobs.stop != top or not jobs:
                raise InputError(f"{jobs} does not count down to job {top + 1}")
            top = jobs.start

    def __iter__(self) -> Iterator[int]:
        return chain.from_iterable(self.ranges)

    @property
    def n(self) -> int:
        """The number of jobs."""
        return max((jobs.start for jobs in self.ranges), default=0)

    @property
    def level(self) -> int:
        """The number of pairs i < j with i first."""
        pairs = combinations(self.ranges, 2)
        return sum((a.start - a.stop) * (b.start - b.stop) for a, b in pairs if a.start < b.start)


def as_stretches(sequence: Iterable[int], n: int) -> Stretches:
    """`sequence`, after checking that it holds each of 1..n once."""
    if isinstance(sequence, Stretches):
        if sequence.n != n:
            raise InputError(f"the sequence has {sequence.n:,} jobs, not {n:,}")
        return sequence
    return joined(range(j, j - 1, -1) for j in as_sequence(sequence, n))


def joined(parts: Iterable[range]) -> Stretches:
    """The parts in order, merged wherever one continues the last."""
    ranges: list[range] = []
    for jobs in filter(None, parts):
        start = ranges.pop().start if ranges and ranges[-1].stop == jobs.start else jobs.start
        ranges.append(range(start, jobs.stop, -1))
    return Stretches(tuple(ranges))


def runs_of(instance: Instance) -> list[Run]:
    """The instance's runs, in a unit of time that makes every number whole."""
    jobs = groupby(zip(instance.p, instance.d, strict=True))
    found = [(sum(1 for _ in same), p, d) for (p, d), same in jobs]
    _, unit = integers(time for _, *times in found for time in times)
    return [Run(count, int(p * unit), int(d * unit)) for count, p, d in found]


def numbers(runs: Iterable[Run]) -> list[range]:
    """The jobs of each run, highest first."""
    tops = [0, *accumulate(run.count for run in runs)]
    return [range(tops[r + 1], tops[r], -1) for r in range(len(tops) - 1)]


def pieces(runs: Sequence[Run], sequence: Stretches) -> Iterator[tuple[int, int, int]]:
    """The sequence cut at the ends of runs: each piece's run, its count of jobs and its end."""
    tops, end = [0, *accumulate(run.count for run in runs)], 0
    for jobs in sequence.ranges:
        top = jobs.start
        while top > jobs.stop:
            r = bisect_left(tops, top) - 1
            taken = top - max(tops[r], jobs.stop)
            top, end = top - taken, end + taken * runs[r].p
            yield r, taken, end


def on_time(runs: Sequence[Run], sequence: Stretches) -> bool:
    """Whether every job ends by its deadline."""
    return all(end <= runs[r].d for r, _, end in pieces(runs, sequence))


def sequence_of(runs: Sequence[Run], early: Iterable[Iterable[int]]) -> Stretches:
    """For each block in turn: one job of each run that `early` lists, then the block's rest."""
    left, parts, lists = numbers(runs), [], iter(early)
    for block in blocks_of(runs):
        for r in next(lists, ()):
            parts.append(left[r][:1])
            left[r] = left[r][1:]
        parts += [left[r] for r in reversed(block)]
    return joined(parts)


def blocks_of(runs: Sequence[Run]) -> list[range]:
    """The runs of each deadline."""
    starts = [r for r in range(len(runs)) if r == 0 or runs[r].d != runs[r - 1].d]
    return [range(a, b) for a, b in zip(starts, [*starts[1:], len(runs)], strict=False)]
