"""Is this sequence optimal? A checker to be read: the standard library, and exact integers.

Each objective is a constant plus a loss for each pair of jobs in which the lighter comes first:
1 for the level, and otherwise the difference in weight. Job j weighs w_j for Σw_jP_j, else j.

The checker looks for a feasible sequence that loses less than the given one, building it from the
back. The jobs `left` fill the time up to t, their total duration, and one is *eligible* to go last
if its deadline is at least t. What they lose among themselves does not depend on the order of the
jobs behind them, so only the cheapest tail is kept for each `left`. Three rules, `undominated`,
`urgent` and `bound`, drop more tails, but never all the cheapest. If none survives, the sequence
is optimal.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import accumulate
from math import inf, lcm
from sys import getsizeof
from time import monotonic
from typing import Literal, NamedTuple

__all__ = ["Finding", "Search", "check"]

_Numbers = Sequence[int | Fraction]
_Jobs = tuple[int, ...]


class Finding(NamedTuple):
    """`better` is feasible and cheaper, if "suboptimal". `stopped` is the limit, if "undecided"."""

    verdict: Literal["optimal", "suboptimal", "infeasible", "undecided"]
    better: _Jobs | None = None
    stopped: Literal["time", "memory"] | None = None


def check(
    p: _Numbers,
    d: _Numbers,
    w: _Numbers,
    objective: str,
    sequence: Sequence[int],
    time_limit: float = inf,
    memory_limit: float = inf,
    progress: Callable[[int], object] = lambda placed: None,
) -> Finding:
    """Judge a sequence of the jobs 1..n, within limits in seconds and bytes.

    >>> check([1, 2, 5, 4], [8, 9, 12, 12], [1, 1, 1, 1], "level", (3, 2, 1, 4))
    Finding(verdict='suboptimal', better=(4, 2, 1, 3), stopped=None)
    """
    search = Search(p, d, w, objective, time_limit)
    if sorted(sequence) != sorted(search.jobs):
        raise ValueError(f"the sequence does not hold each of the jobs 1..{len(p)} once")
    ends = accumulate(search.p[j] for j in sequence)
    if any(end > search.d[j] for j, end in zip(sequence, ends, strict=True)):
        return Finding("infeasible")
    try:
        target = sum(search.loss(sequence[:k], j) for k, j in enumerate(sequence))
        better = search.cheaper_than(target, memory_limit, progress)
    except TimeoutError:
        return Finding("undecided", stopped="time")
    except MemoryError:
        return Finding("undecided", stopped="memory")
    return Finding("optimal") if better is None else Finding("suboptimal", better)


class Search:
    """An instance in whole numbers. `jobs`, and each `left`, run from lightest to heaviest."""

    def __init__(
        self, p: _Numbers, d: _Numbers, w: _Numbers, objective: str, time_limit: float = inf
    ) -> None:
        if objective not in ("level", "index-position", "weighted-position"):
            raise ValueError(f"{objective!r} is not an objective")
        if not len(p) == len(d) == len(w) or any(duration < 0 for duration in p):
            raise ValueError("each job needs a duration of 0 or more, a deadline and a weight")
        w = w if objective == "weighted-position" else range(1, len(p) + 1)
        unit = lcm(*(x.denominator for x in (*p, *d, *w)))
        self.p, self.d, self.w = ({j: int(x * unit) for j, x in enumerate(v, 1)} for v in (p, d, w))
        self.jobs = tuple(sorted(self.p, key=lambda j: (self.w[j], -self.p[j])))
        self._by_level, self._end = objective == "level", monotonic() + time_limit
        edd, self._deadlines = sorted(self.d, key=self.d.__getitem__), sorted(self.d.values())

        def eligible(late: int) -> tuple[list[int], list[int]]:
            jobs = edd[late:]
            return sorted(jobs, key=lambda j: -self.p[j]), sorted(jobs, key=self.w.__getitem__)

        self._eligible = lru_cache(2**20 // (1 + len(p)))(eligible)
        self._loss_to_late = lru_cache(2**16)(lambda late, j: self.loss(edd[:late], j))

    def loss(self, before: Sequence[int], j: int) -> int:
        """What job j loses by coming after these jobs."""
        self._tick()
        w, weight = self.w, self.w[j]
        gaps = [weight - w[i] for i in before if w[i] < weight]
        return len(gaps) if self._by_level else sum(gaps)

    def cheaper_than(
        self, target: int, memory_limit: float, progress: Callable[[int], object]
    ) -> _Jobs | None:
        """The feasible sequence that loses least, if it loses less than `target`."""
        state_bytes = 8 * len(self.jobs) + 300 + getsizeof(target)
        layer: dict[_Jobs, tuple[int, _Jobs]] = {self.jobs: (0, ())}
        for placed in range(len(self.jobs)):
            progress(placed)
            states, layer = layer, {}
            for left, (paid, tail) in states.items():
                self._tick()
                t = sum(map(self.p.__getitem__, left))
                if paid + self.bound(left, t) >= target:
                    continue
                moves = list(self.undominated(left, t))
                for k in moves[:1] if self.urgent(left, t, moves[0]) else moves:
                    rest, cost = left[:k] + left[k + 1 :], paid + self.loss(left[:k], left[k])
                    if cost < (layer[rest][0] if rest in layer else target):
                        layer[rest] = cost, (left[k], *tail)
                    if (len(states) + len(layer)) * state_bytes > memory_limit:
                        raise MemoryError
        return next((tail for paid, tail in layer.values() if paid < target), None)

    def undominated(self, left: _Jobs, t: int) -> Iterator[int]:
        """The places in `left` of the eligible jobs that are longer than all the eligible before.

        One of them is last in some cheapest order. For let y be last, and x be eligible, no heavier
        and no shorter. Swap them: no job but x ends later, and the order loses no more.
        """
        longest = -1
        for k, j in enumerate(left):
            if self.d[j] >= t and self.p[j] > longest:
                longest = self.p[j]
                yield k

    def urgent(self, left: _Jobs, t: int, k: int) -> bool:
        """Whether j = left[k], the first eligible job, is sure to be last in some cheapest order.

        In any feasible order, move j to the end. The others only get earlier. The move gains on
        each heavier job that j passes, and loses on each lighter one. If x is the lightest passed,
        it loses at most `lost`. But x ends by d_x, and lighter jobs fill at most `filled` of the
        time from then to t. So j also passes at least `needed` heavier jobs, and gains on those.
        """
        j, heavier = left[k], left[k + 1 :]
        longest = max([1, *(self.p[y] for y in heavier)])
        lost = filled = 0
        for x in reversed(left[:k]):
            lost += self.loss([x], j)
            needed = max(0, -((self.d[x] + filled - t) // longest))
            if lost > sum(self.loss([j], y) for y in heavier[:needed]):
                return False
            filled += self.p[x]
        return True

    def bound(self, left: _Jobs, t: int) -> int:
        """No feasible order of `left` loses less than this.

        Always placing the longest eligible job makes each position end as early as it can. So a
        job that is late for a position even then never takes it. With only those limits on
        positions, always placing the lightest job allowed is best, and it loses only to late ones.
        These are the `late` jobs of earliest deadline, as none with a deadline before t is placed.
        """
        untimed, unpriced, total = set(left), set(left), 0
        while late := bisect_left(self._deadlines, t):
            by_length, by_weight = self._eligible(late)
            longest = next(filter(untimed.__contains__, by_length))
            lightest = next(filter(unpriced.__contains__, by_weight))
            untimed.remove(longest)
            unpriced.remove(lightest)
            t, total = t - self.p[longest], total + self._loss_to_late(late, lightest)
        return total

    def _tick(self) -> None:
        if monotonic() >= self._end:
            raise TimeoutError
