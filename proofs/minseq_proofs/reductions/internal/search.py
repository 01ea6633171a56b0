"""The least level or ΣjP_j of an instance that has few runs, however many jobs.

Each objective is a constant plus a loss for every pair i < j with i first: 1, or j - i. So some
optimal sequence runs, for each block in turn, a few jobs of later blocks (the early ones) and then
what is left of the block, highest first. Identical jobs go highest first too. It remains to choose
how many jobs of each run are early, and when. docs/reductions.md has the argument.
"""

from bisect import bisect
from collections.abc import Callable, Iterable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import accumulate

from minseq import LimitError
from minseq_proofs.reductions.internal.runs import Run, Stretches, blocks_of, numbers, sequence_of

_MAX_STATES = 2_000_000

_Jobs = tuple[int, int]
"""A set of jobs, as their count and the sum of their numbers."""
_State = tuple[int, tuple[int, ...]]
"""The block being filled, and the early jobs whose own block is not finished, ascending."""
_Move = int | None
"""The run that gives one more early job, or None to finish the block."""
_Path = tuple[_Move, "_Path"] | None

_LOSSES: dict[str, Callable[[_Jobs, _Jobs], int]] = {
    "level": lambda low, high: low[0] * high[0],
    "index-position": lambda low, high: low[0] * high[1] - high[0] * low[1],
}


def optimum_on_runs(
    runs: Sequence[Run],
    objective: str,
    ceiling: int | None = None,
    tick: Callable[[], None] = lambda: None,
) -> Stretches | None:
    """An optimal sequence, by Dijkstra's algorithm; or None if its value is above `ceiling`.

    The runs are feasible in EDD order. `tick` is called at each state, and may raise to stop.

    >>> tuple(optimum_on_runs([Run(2, 2, 7), Run(3, 3, 13)], "level"))
    (5, 2, 1, 4, 3)
    """
    graph = _Graph(runs, objective)
    limit = (graph.n**3 if ceiling is None else ceiling) - graph.constant
    queue: list[tuple[int, _State, _Path]] = [(0, (0, ()), None)] if limit >= 0 else []
    best: dict[_State, int] = {(0, ()): 0}
    while queue:
        cost, state, path = heappop(queue)
        if state[0] == len(graph.blocks):
            return sequence_of(runs, _early_runs(path))
        if cost > best[state]:
            continue
        tick()
        for move, price, after in graph.moves(*state, limit - cost):
            if cost + price < best.get(after, limit + 1):
                best[after] = cost + price
                heappush(queue, (cost + price, after, (move, path)))
        if len(best) > _MAX_STATES:
            raise LimitError(f"the search on {len(runs)} runs passed {_MAX_STATES:,} states")
    return None


class _Graph:
    """Each move pays for the pairs that it settles, less a `constant` that every path pays."""

    def __init__(self, runs: Sequence[Run], objective: str) -> None:
        self.loss, self.blocks, self.jobs = _LOSSES[objective], blocks_of(runs), numbers(runs)
        self.n = n = sum(run.count for run in runs)
        self.p = [run.p for run in runs]
        self.tops = [jobs.start for jobs in self.jobs]
        ends = list(accumulate(run.count * run.p for run in runs))
        self.slack = [runs[block[-1]].d - ends[block[-1]] for block in self.blocks]
        # Block t is the jobs above spans[t][0], up to spans[t][1].
        self.spans = [(self.jobs[block[0]].stop, self.tops[block[-1]]) for block in self.blocks]
        self.own = [
            span for block, span in zip(self.blocks, self.spans, strict=True) for _ in block
        ]
        self.fitting, self.greatest_gain, most = [], [], 0
        self.constant = n * (n + 1) * (n + 2) // 6 if objective == "index-position" else 0
        for block, span, slack in zip(self.blocks, self.spans, self.slack, strict=True):
            later = (r for r in range(block.stop, len(runs)) if runs[r].p <= slack)
            self.fitting.append(sorted(later, key=self.p.__getitem__))
            k = _most_in(slack, (runs[r] for r in self.fitting[-1]))
            self.greatest_gain.append(self.loss(_between(*span), _between(n - k, n)))
            self.constant += self.loss(_between(*span), _between(span[1], n - k))
            most = max(most, k)
        self.least_price = [
            self.loss((1, j), _between(j, max(j, top - most)))
            for j, (_, top) in zip(self.tops, self.own, strict=True)
        ]

    def moves(
        self, t: int, early: tuple[int, ...], spare: int
    ) -> Iterator[tuple[_Move, int, _State]]:
        """The moves from a state, with their prices. Those dearer than `spare` may be left out."""
        ahead = early[bisect(early, self.spans[t][1]) :]
        room = self.slack[t] - sum(self.p[bisect(self.tops, j - 1)] for j in ahead)
        if room < 0:
            return
        gain = self.loss(_between(*self.spans[t]), (len(ahead), sum(ahead)))
        yield None, self.greatest_gain[t] - gain, (t + 1, ahead)
        for r in self.fitting[t]:
            if self.p[r] > room:
                break
            if self.least_price[r] > spare:
                continue
            jobs, (bottom, top) = self.jobs[r], self.own[r]
            k = bisect(early, jobs.stop)
            j = jobs.start - (bisect(early, jobs.start) - k)
            if j > jobs.stop:
                # It precedes the rest of its block, and follows the early jobs of lower blocks.
                lower, gone = early[: bisect(early, bottom)], early[k : bisect(early, top)]
                count, total = _between(j, top)
                price = self.loss((1, j), (count - len(gone), total - sum(gone)))
                price += self.loss((len(lower), sum(lower)), (1, j))
                yield r, price, (t, (*early[:k], j, *early[k:]))


def _between(bottom: int, top: int) -> _Jobs:
    """The jobs above `bottom`, up to `top`."""
    return top - bottom, (top - bottom) * (top + bottom + 1) // 2


def _most_in(room: int, shortest_first: Iterable[Run]) -> int:
    """How many jobs fit in this time."""
    jobs = 0
    for run in shortest_first:
        taken = min(run.count, room // run.p) if run.p else run.count
        room, jobs = room - taken * run.p, jobs + taken
    return jobs


def _early_runs(path: _Path) -> list[list[int]]:
    """For each block, the runs that gave its early jobs."""
    early: list[list[int]] = []
    while path:
        move, path = path
        if move is None:
            early.insert(0, [])
        else:
            early[0].insert(0, move)
    return early
