"""One pass through the layers of the subset DP, from the back."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from minseq.exact._fast.bitsets import Indices, Numbers, Sets, cheapest_of_each
from minseq.exact._fast.rules import Rules, States
from minseq.exact._fast.tables import Tuner
from minseq.internal.budget import Stop

# States are handled in chunks of this many words, which keeps the work in the processor's cache.
_CHUNK_WORDS = 16_384


class _Children(NamedTuple):
    left: Sets
    cost: Numbers
    bound: Numbers
    parent: NDArray[np.int32]
    job: NDArray[np.int32]

    def take(self, columns: Indices) -> "_Children":
        taken: list[NDArray[Any]] = [field.take(columns, axis=-1) for field in self]
        return _Children(*taken)


class Sweep:
    """Passes over one instance. `best` holds the least cost so far, with its last jobs' ranks.

    `tick` is called often, and may raise. When the bytes `used` pass `memory`, a pass raises
    `Stop`. The counts are those of the last pass: its children, and how often the greedy bound beat
    the table's.
    """

    def __init__(self, rules: Rules, cost: int, memory: int, tick: Callable[[], None]) -> None:
        self.best: tuple[int, list[int] | None] = cost, None
        self.tuner: Tuner | None = None
        self.used = 0
        self.children = self.greedy_tries = self.greedy_wins = 0
        self.rules, self.memory, self.tick = rules, memory, tick
        words = len(rules.only)
        self._chunk = max(_CHUNK_WORDS // words, 1)
        # Upper estimates, temporary copies included, for a state and for a child before merging.
        big = 3 * sum(
            40 + int(x.max()).bit_length() // 7 for x in (rules.p, rules.w) if x.dtype == object
        )
        self._state_bytes, self._child_bytes = 24 * words + 40 + big, 32 * words + 96 + big
        self._pricing_bytes = (64 if rules.by_level else 160) * words
        self._trail: list[tuple[NDArray[np.int32], NDArray[np.int32]]] = []

    def run(self, width: int, horizon: int) -> int:
        """Keep the `width` states of least bound in each layer, and return a lower bound.

        The bound is the least among the states dropped, or the best cost if that is lower.
        """
        rules, dropped = self.rules, self.best[0]
        states, self._trail = rules.root(), []
        self.children = self.greedy_tries = self.greedy_wins = 0
        for jobs_left in range(rules.n, 0, -1):
            children = self._expand(states)
            if not len(children.cost):
                break
            # In their parents' order neighbours are alike, which speeds the time table's bound.
            children = children.take(np.sort(cheapest_of_each(children.left, children.cost)))
            # A bound takes a step per job left, which a thin layer does not repay.
            if len(children.cost) > min(width, jobs_left):
                bounds = self._bounds(states, children, horizon)
                kept = np.flatnonzero(bounds < self.best[0])
                if len(kept) > width:
                    kept = kept[np.argsort(bounds[kept], kind="stable")]
                    dropped, kept = min(dropped, int(bounds[kept[width]])), np.sort(kept[:width])
                if not len(kept):
                    break
                children = children.take(kept)
            self._check_room(len(children.cost) * self._state_bytes)
            self._trail.append((children.parent, children.job))
            parts = zip(*self._states(states, children), strict=True)
            states = States(*(np.concatenate(fields, axis=-1) for fields in parts))
        return min(dropped, self.best[0])

    def _check_room(self, size: int) -> None:
        if self.used + size > self.memory:
            raise Stop("memory")

    def _expand(self, states: States) -> _Children:
        """The unfinished children that cost less than the best sequence. Finished ones join it."""
        rules, parts = self.rules, []
        trail_bytes = sum(8 * len(jobs) for _, jobs in self._trail)
        self.used = trail_bytes + len(states.t) * self._state_bytes
        for start in range(0, len(states.t), self._chunk):
            self.tick()
            chunk = states.part(start, start + self._chunk)
            parent, job = rules.moves(chunk)
            self._check_room(len(job) * (self._child_bytes + self._pricing_bytes))
            left = chunk.left.take(parent, axis=1)
            self.children += len(job)
            cost = chunk.cost[parent] + rules.price(left, job)
            left ^= rules.only.take(job, axis=1)
            t = chunk.t[parent] - rules.p[job]
            children = _Children(
                left,
                cost,
                cost + self.tuner.table.bound(left, t) if self.tuner else cost,
                (parent + start).astype(np.int32),
                job.astype(np.int32),
            )
            unfinished = rules.late(t) > 0
            if not unfinished.all():
                self._finish(children.take(np.flatnonzero(~unfinished)))
            parts.append(
                children.take(np.flatnonzero(unfinished & (children.bound < self.best[0])))
            )
            self.used += len(parts[-1].cost) * self._child_bytes
        return _Children(*(np.concatenate(f, axis=-1) for f in zip(*parts, strict=True)))

    def _bounds(self, parents: States, children: _Children, horizon: int) -> Numbers:
        if not horizon:
            return children.bound
        parts = self._states(parents, children)
        greedy = np.concatenate([self.rules.bound(part, horizon) for part in parts])
        self.greedy_tries += len(greedy)
        self.greedy_wins += int(np.count_nonzero(greedy > children.bound))
        return np.asarray(np.maximum(greedy, children.bound))

    def _states(self, parents: States, children: _Children) -> Iterator[States]:
        for start in range(0, len(children.cost), self._chunk):
            self.tick()
            parent, job, cost = (
                field[start : start + self._chunk]
                for field in (children.parent, children.job, children.cost)
            )
            yield self.rules.after(parents.take(parent.astype(np.intp)), job.astype(np.intp), cost)

    def _finish(self, finished: _Children) -> None:
        k = int(np.argmin(finished.cost))
        if finished.cost[k] < self.best[0]:
            tail, state = [int(finished.job[k])], finished.parent[k]
            for parents, jobs in reversed(self._trail):
                tail.append(int(jobs[state]))
                state = parents[state]
            self.best = int(finished.cost[k]), tail
