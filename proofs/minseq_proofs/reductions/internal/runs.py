"""Instances and sequences of millions of jobs, held as a few runs, and their least level.

A block is the set of jobs with one deadline. Some optimal sequence runs, for each block in turn,
a few jobs of later blocks (the early ones) and then what is left of the block, highest first.
Identical jobs go highest first too. So a search need only choose how many jobs of each run are
early, and when. docs/reductions.md has the argument.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import accumulate, chain, combinations, count

from minseq import InputError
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
    for block in _blocks(runs):
        for r in next(lists, ()):
            parts.append(left[r][:1])
            left[r] = left[r][1:]
        parts += [left[r] for r in reversed(block)]
    return joined(parts)


def least_level(
    runs: Sequence[Run], ceiling: int, tick: Callable[[], None] = lambda: None
) -> Stretches | None:
    """A feasible sequence of least level, as a shortest path; or None if that is above `ceiling`.

    A state is the block t being filled, and the runs of the early jobs whose own block is not
    done. A move takes one more early job, or finishes the block. It pays for the pairs i < j with
    i first that it settles. `tick` is called at each state, and may raise to stop.

    >>> tuple(least_level([Run(2, 2, 7), Run(3, 3, 13)], ceiling=10))
    (5, 2, 1, 4, 3)
    """
    blocks, p = _blocks(runs), [run.p for run in runs]
    own = [block for block in blocks for _ in block]
    in_block = [sum(run.count for run in runs[r + 1 : own[r].stop]) for r in range(len(runs))]
    ends = list(accumulate(run.count * run.p for run in runs))
    slack = [runs[block[-1]].d - ends[block[-1]] for block in blocks]
    fitting = [
        sorted((r for r in range(block.stop, len(runs)) if p[r] <= room), key=p.__getitem__)
        for block, room in zip(blocks, slack, strict=True)
    ]
    most = [
        _most_in(room, (runs[r] for r in fit)) for room, fit in zip(slack, fitting, strict=True)
    ]
    size = [sum(runs[r].count for r in block) for block in blocks]
    # Every sequence pays for a block's pairs with all but `most` later jobs. Moves pay the rest.
    ceiling -= sum(size[t] * (sum(size[t + 1 :]) - most[t]) for t in range(len(blocks)))

    def moves(
        t: int, early: tuple[int, ...], spare: int
    ) -> Iterator[tuple[int | None, int, _State]]:
        ahead = early[bisect_left(early, blocks[t].stop) :]
        room = slack[t] - sum(p[r] for r in ahead)
        if room < 0:
            return
        yield None, size[t] * (most[t] - len(ahead)), (t + 1, ahead)
        for r in fitting[t]:
            if p[r] > room:
                break
            if in_block[r] - len(early) > spare:
                continue
            low, high = bisect_left(early, r), bisect_right(early, r)
            if high - low < runs[r].count:
                above = in_block[r] - (bisect_left(early, own[r].stop) - high)
                below = bisect_left(early, own[r].start)
                yield r, above + below, (t, (*early[:low], r, *early[low:]))

    order = count(1)
    queue: list[tuple[int, int, _State, _Path]] = [(0, 0, (0, ()), None)]
    best: dict[_State, int] = {(0, ()): 0}
    while queue and ceiling >= 0:
        cost, _, state, path = heappop(queue)
        if state[0] == len(blocks):
            return sequence_of(runs, _early_jobs(path))
        if cost == best[state]:
            tick()
            for move, price, after in moves(*state, ceiling - cost):
                if cost + price < best.get(after, ceiling + 1):
                    best[after] = cost + price
                    heappush(queue, (cost + price, next(order), after, (move, path)))
    return None


def _most_in(room: int, shortest_first: Iterable[Run]) -> int:
    """How many jobs fit in this time."""
    jobs = 0
    for run in shortest_first:
        taken = min(run.count, room // run.p) if run.p else run.count
        room, jobs = room - taken * run.p, jobs + taken
    return jobs


_State = tuple[int, tuple[int, ...]]
_Path = tuple[int | None, "_Path"] | None


def _early_jobs(path: _Path) -> list[list[int]]:
    """The runs taken at each block, from the moves. None stands for finishing a block."""
    early: list[list[int]] = []
    while path:
        move, path = path
        if move is None:
            early.insert(0, [])
        else:
            early[0].insert(0, move)
    return early


def _blocks(runs: Sequence[Run]) -> list[range]:
    """The runs of each deadline."""
    starts = [r for r in range(len(runs)) if r == 0 or runs[r].d != runs[r - 1].d]
    return [range(a, b) for a, b in zip(starts, [*starts[1:], len(runs)], strict=False)]
