"""The state of a local search, with moves priced from what they change.

This is tuned code. The tests compare it with `neighbour`, `is_feasible` and `evaluate`.
Numbers are scaled to integers, and positions count from 0.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate

from minseq.bounds import lower_bound
from minseq.heuristics._forward import greedy_sequences
from minseq.heuristics.neighbourhoods import neighbour
from minseq.instance import Instance
from minseq.internal.budget import Budget
from minseq.internal.numbers import Number, integers
from minseq.objectives import evaluate, objective_weights
from minseq.result import Result
from minseq.sequences import JobSequence

Move = tuple[str, int, int]


class Walk:
    """A current feasible sequence and the best one so far. It starts at EDD."""

    def __init__(self, instance: Instance, objective: str) -> None:
        self._instance, self._objective = instance, objective
        times, _ = integers([*instance.p, *instance.d])
        w, self.scale = integers(objective_weights(instance, objective))
        # These lists are indexed by job number. The level has no weights.
        self._p, self._d = [0, *times[: instance.n]], [0, *times[instance.n :]]
        self._w = None if objective == "level" else [0, *w]
        self._bound = lower_bound(instance, objective)
        self.sequence = list(instance.jobs)
        self.value = self._value(self.sequence)
        self._best = self.value, tuple(self.sequence)  # One attribute: Ctrl-C cannot split it.
        self._end, self._slack = [0] * instance.n, [0] * instance.n
        self._retime(0, instance.n)

    @property
    def best_value(self) -> int:
        return self._best[0]

    @property
    def is_optimal(self) -> bool:
        """Whether the best sequence meets the lower bound."""
        return self._best[0] == self._bound * self.scale

    def start_from_greedy(self, tick: Callable[[], None]) -> None:
        """Go to the best of the three greedy sequences (section 3.3.1)."""
        for _, sequence in greedy_sequences(self._instance, self._objective, tick):
            self.go_to(sequence)
            if self.is_optimal:
                return
        self.go_to(self._best[1])

    def go_to(self, sequence: JobSequence) -> None:
        self.sequence = list(sequence)
        self._retime(0, len(sequence))
        self._arrive(self._value(sequence))

    def make(self, move: Move) -> None:
        kind, i, j = move
        self.go_to(neighbour(self.sequence, kind, i + 1, j + 1))

    def swap(self, i: int, j: int, change: int) -> None:
        """Make a swap that `swap_change` has priced, in O(j - i)."""
        s = self.sequence
        s[i], s[j] = s[j], s[i]
        self._retime(i, j + 1)
        self._arrive(self.value + change)

    def swap_change(self, i: int, j: int) -> int | None:
        """What swapping positions i < j adds to the value, or None if a job would be late."""
        a, b = self.sequence[i], self.sequence[j]
        delay = self._p[b] - self._p[a]
        if self._end[j] > self._d[a] or delay > min(self._slack[i + 1 : j], default=delay):
            return None
        if self._w:
            return (self._w[a] - self._w[b]) * (j - i)
        low, high = min(a, b), max(a, b)
        pairs = 1 + 2 * sum(low < k < high for k in self.sequence[i + 1 : j])
        return -pairs if a < b else pairs

    def moves(
        self, tick: Callable[[], None], weights: Sequence[int] | None = None
    ) -> Iterator[tuple[int, Move]]:
        """Every feasible move and what it adds to the value, in O(1) each.

        With `weights`, indexed by job number, moves are priced by that Σw_jP_j instead. Moves
        that equal the swap on the same positions are left out.
        """
        s, end, slack, w = self.sequence, self._end, self._slack, weights or self._w
        p, d = [self._p[job] for job in s], [self._d[job] for job in s]
        n = len(s)
        ebsr = [0] * n  # ebsr[j]: the price of moving s[j] ahead of s[i..j-1].
        for i in reversed(range(n - 1)):
            tick()
            a, start = s[i], end[i] - p[i]
            efsr = inversion = 0
            between = end[-1]  # The least slack of s[i+1..j-1].
            mirror = d[i] + start  # Reversed, s[k] ends at start + end[j] - (its present start).
            for j in range(i + 1, n):
                b = s[j]
                passing = w[a] - w[b] if w else -1 if a < b else 1  # The price of b passing a.
                efsr += passing
                ebsr[j] += passing
                inversion += ebsr[j]
                if d[j] + end[j - 1] < mirror:
                    mirror = d[j] + end[j - 1]
                if end[j] <= d[i]:
                    if p[j] - p[i] <= between:
                        yield efsr + ebsr[j] - passing, ("swap", i, j)
                    if j > i + 1:
                        yield efsr, ("efsr", i, j)
                    if j > i + 2 and start + end[j] <= mirror:
                        yield inversion, ("inversion", i, j)
                if p[j] <= between and p[j] <= slack[i] and j > i + 1:
                    yield ebsr[j], ("ebsr", i, j)
                if slack[j] < between:
                    between = slack[j]

    def result(self, method: str, budget: Budget) -> Result:
        best = self._best[1]
        return Result.of(self._instance, self._objective, method, best, stopped=budget.stopped)

    def _value(self, sequence: Sequence[int]) -> int:
        value: Number = evaluate(self._instance, sequence, self._objective)
        return int(value * self.scale)

    def _retime(self, first: int, stop: int) -> None:
        jobs = self.sequence[first:stop]
        start = self._end[first - 1] if first else 0
        _, *ends = accumulate([self._p[job] for job in jobs], initial=start)
        self._end[first:stop] = ends
        self._slack[first:stop] = [self._d[job] - end for job, end in zip(jobs, ends, strict=True)]

    def _arrive(self, value: int) -> None:
        self.value = value
        if value < self._best[0]:
            self._best = value, tuple(self.sequence)
