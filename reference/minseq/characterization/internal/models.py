"""The one mechanism: a set of sequences as a rule for filling a sequence from the back.

The set must hold every predecessor of its members. A partial sequence can then be completed
if and only if the jobs left fit in increasing order, and they fit in every order if and only
if they fit in decreasing order. Everything else is computed from those two tests.
"""

from abc import ABC, abstractmethod
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import cached_property
from heapq import heappop, heappush
from itertools import combinations
from math import comb
from typing import Any

from minseq.characterization.internal.masks import below, lowest, mask, members
from minseq.sequences import JobSequence

State = tuple[int, Any]
"""The jobs left to place, and what the model must remember of those placed."""

# Past this many jobs, a bound that tabulates every pair costs more than a search may spend.
_MAX_PAIRWISE_JOBS = 300


class Model(ABC):
    """A set of sequences of the jobs 1..n. Jobs of one kind, once placeable, are interchangeable.

    A `mirrored` model stands for the set seen in a mirror: each sequence reversed, and job j
    renamed n + 1 - j. That keeps levels and predecessors, and fills the sequence from the front.
    """

    mirrored = False

    def __init__(self, kinds: Iterable[Hashable], memory: object) -> None:
        alike = defaultdict(list)
        for j, kind in enumerate(kinds, 1):
            alike[kind].append(j)
        self.kinds = list(alike.values())
        self.n = sum(map(len, self.kinds))
        self.start: State = (1 << self.n) - 1, memory
        self.price = 1 + self.n // 8
        """What one `step` costs, for the meter."""
        self._twins = [mask(jobs) for jobs in self.kinds if len(jobs) > 1]
        self._single = self.start[0] - sum(self._twins)

    @abstractmethod
    def step(self, state: State, j: int) -> State | None:
        """Put j after the other jobs left. None if no member of the set ends that way."""

    @abstractmethod
    def is_free(self, state: State) -> bool:
        """Whether the jobs left fit in every order."""

    def bound(self, state: State) -> int:
        """A level that no fitting order of the jobs left goes below."""
        return 0

    def moves(self, state: State) -> Iterator[tuple[int, State]]:
        """Each job that may be placed next, and the state that follows."""
        for j in members(state[0]):
            if after := self.step(state, j):
                yield j, after

    def promising(self, state: State) -> list[int]:
        """In a state that is not free: at least the jobs that a minimal sequence places next."""
        return members(state[0])

    def key(self, state: State) -> Hashable:
        """Equal for states that differ only in which jobs of a kind are placed."""
        left, memory = state
        return left & self._single, memory, *[(left & jobs).bit_count() for jobs in self._twins]

    def accepts(self, sequence: JobSequence) -> bool:
        state: State | None = self.start
        return all(state := state and self.step(state, j) for j in reversed(sequence))


class Loads(Model):
    """The loads of the jobs after j must total at least need_j. A state remembers that total."""

    def __init__(self, load: list[int], need: list[int], kinds: Iterable[Hashable]) -> None:
        super().__init__(kinds, 0)
        self.load, self.need = [0, *load], [0, *need]

    def step(self, state: State, j: int) -> State | None:
        left, total = state
        if total < self.need[j]:
            return None
        total += self.load[j]
        # In increasing order, only the jobs above j gain its load, and only a negative one hurts.
        if self.load[j] < 0 and not self._fit(reversed(members(left >> j << j)), total):
            return None
        return left ^ 1 << j - 1, total

    def is_free(self, state: State) -> bool:
        return self._fit(members(state[0]), state[1])

    def bound(self, state: State) -> int:
        """Each job needs some pairs of Γ to make up what it lacks in decreasing order.

        A pair i < j of Γ gives i the load of j, and relieves j of the load of i. Where that can
        help both, it is charged to i alone.
        """
        if self.n > _MAX_PAIRWISE_JOBS:
            return 0
        left, total = state
        level = relief = 0
        for j in members(left):
            lack = self.need[j] - total - (relief if self.load[j] > 0 else 0)
            for gain, other in self._gains[j]:
                if lack <= 0:
                    break
                if left >> other - 1 & 1:
                    lack, level = lack - gain, level + 1
            total, relief = total + self.load[j], relief + max(-self.load[j], 0)
        return level

    @cached_property
    def _gains(self) -> list[list[tuple[int, int]]]:
        """For each job, what each pair charged to it gains, and the other job; largest first."""
        table = []
        for j, own in enumerate(self.load):
            gains = [(a if i > j else -a, i) for i, a in enumerate(self.load) if i > j or own <= 0]
            table.append(sorted((g for g in gains if g[0] > 0 and g[1] != j), reverse=True))
        return table

    def _fit(self, from_the_back: Iterable[int], total: int) -> bool:
        for j in from_the_back:
            if total < self.need[j]:
                return False
            total += self.load[j]
        return True


class Deadlines(Loads):
    """No load is negative and needs do not increase: the loads are durations, in EDD order.

    A job that may be placed then stays so, and its need no longer tells it from another.
    """

    def __init__(self, load: list[int], need: list[int]) -> None:
        super().__init__(load, need, kinds=load)
        self.price = 1 + self.n // 500

    def is_free(self, state: State) -> bool:
        return state[1] >= self.need[lowest(state[0])] if state[0] else True

    def bound(self, state: State) -> int:
        """As in `minseq.bounds`: let the total grow as fast as it can, and place the lowest job."""
        left, total = state
        waiting = members(left)
        largest: list[int] = []
        ready = level = 0
        while waiting:
            while waiting and self.need[waiting[-1]] <= total:
                j = waiting.pop()
                ready |= 1 << j - 1
                heappush(largest, -self.load[j])
            j = lowest(ready)
            level += below(left, j)
            left, ready, total = left ^ 1 << j - 1, ready ^ 1 << j - 1, total - heappop(largest)
        return level

    def promising(self, state: State) -> list[int]:
        """Seen from the back, a minimal sequence rises until a job newly becomes placeable.

        So j and the jobs above it must be long enough to make that happen.
        """
        left, total = state
        jobs = members(left)
        first = bisect_left(jobs, True, key=lambda j: self.need[j] <= total)
        lack = self.need[jobs[first - 1]] - total
        while lack > 0:
            lack -= self.load[jobs[-1]]
            last = jobs.pop()
        return [*jobs[first:], last]

    def forced_before(self, j: int) -> int:
        """The jobs that precede j in every member. Those alone can precede it, in EDD order."""
        forced, after = 0, sum(self.load[j + 1 :])
        for i in range(j - 1, 0, -1):
            if after < self.need[i]:
                forced |= 1 << i - 1
            else:
                after += self.load[i]
        return forced


def loads_model(load: list[int], need: list[int]) -> Loads:
    """The model of these loads, filled from the end at which jobs are most constrained."""
    total = sum(load)
    if total < 0:
        need = [a + b - total for a, b in zip(need, load, strict=True)]
        model = loads_model([-a for a in reversed(load)], need[::-1])
        model.mirrored = True
        return model
    if min(load, default=0) >= 0 and need == sorted(need, reverse=True):
        return Deadlines(load, need)
    return Loads(load, need, kinds=zip(load, need, strict=True))


class Slack(Model):
    """Σw_jC_j within `slack` of its optimum, for jobs in WSPT order. A state remembers the slack.

    Running j after a higher job h costs w_j·p_h - p_j·w_h, whatever the other jobs do.
    """

    def __init__(self, p: list[int], w: list[int], slack: int) -> None:
        super().__init__(zip(p, w, strict=True), slack)
        self.p, self.w = [0, *p], [0, *w]

    def step(self, state: State, j: int) -> State | None:
        left, slack = state
        p, w = self.p, self.w
        for h in members(left >> j << j):
            slack -= w[j] * p[h] - p[j] * w[h]
            if slack < 0:
                return None
        return left ^ 1 << j - 1, slack

    def is_free(self, state: State) -> bool:
        left, slack = state
        p_below = w_below = 0
        for h in members(left):
            slack -= w_below * self.p[h] - p_below * self.w[h]
            p_below, w_below = p_below + self.p[h], w_below + self.w[h]
        return bool(slack >= 0)

    def bound(self, state: State) -> int:
        """The pairs left, less as many as the slack could turn round, cheapest first."""
        if self.n > _MAX_PAIRWISE_JOBS:
            return 0
        left, slack = state
        level = comb(left.bit_count(), 2)
        for cost, pair in self._costs:
            if left & pair == pair:
                if cost > slack:
                    break
                slack, level = slack - cost, level - 1
        return level

    @cached_property
    def _costs(self) -> list[tuple[int, int]]:
        p, w, jobs = self.p, self.w, range(1, self.n + 1)
        costs = ((w[j] * p[h] - p[j] * w[h], j, h) for j, h in combinations(jobs, 2))
        return sorted((cost, mask((j, h))) for cost, j, h in costs if cost <= self.start[1])


class Predicate(Model):
    """A user's test of whole sequences. A state remembers the jobs placed, so none are merged."""

    def __init__(self, n: int, test: Callable[[JobSequence], object]) -> None:
        super().__init__(range(n), ())
        self.test = test
        self.price = 2 + self.n // 2

    def step(self, state: State, j: int) -> State | None:
        left, tail = state[0] ^ 1 << j - 1, (j, *state[1])
        return (left, tail) if self.test((*members(left), *tail)) else None

    def is_free(self, state: State) -> bool:
        return bool(self.test((*reversed(members(state[0])), *state[1])))
