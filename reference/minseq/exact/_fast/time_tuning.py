"""Choosing the time table's multipliers. Nothing here can make a bound wrong.

The table is smoothed: min(x) becomes -heat·log Σ exp(-x/heat). Its slope in a job's price is then
the job's expected number of uses, less 1, and Adam climbs it. The heat falls as the gap closes.

Multipliers that suit the root suit later states less and less. So in a wide pass they are tuned
again every few layers, for a sample of the states at hand.
"""

from collections.abc import Callable
from copy import deepcopy
from math import inf

import numpy as np

from minseq.exact._fast.ascent import Adam
from minseq.exact._fast.bitsets import Indices, Numbers, members
from minseq.exact._fast.compiled import fast
from minseq.exact._fast.pairs import tolls
from minseq.exact._fast.rules import Rules, States
from minseq.exact._fast.time_table import TimeTable

_ROUNDS_PER_STAGE, _LEAST_ROUNDS, _SAMPLE = 20, 100, 64
# A state takes a pass about as long as this many steps take tuning, which so gets half the time.
_STEPS_PER_STATE = 800


class _Multipliers:
    """Prices and pair multipliers, with what their ascent remembers."""

    def __init__(self, n: int) -> None:
        self.prices, self.pairs = np.zeros(n, np.float32), np.zeros((n, n), np.float32)
        self.price_ascent, self.pair_ascent = Adam(self.prices), Adam(self.pairs)
        self.strides, self.rounds = np.ones(n), 0


class TimeTuner:
    """Keeps a time table filled."""

    def __init__(self, table: TimeTable, rules: Rules) -> None:
        self.table, self._root, self._loss = table, rules.root(), table.loss.astype(np.float32)
        self._heat = 0.05 * max(float(self._loss.sum()) / rules.n, 1)
        self._at_root, self._states_seen = _Multipliers(rules.n), 0
        self._ahead: _Multipliers | None = None

    def tune(self, best: int, tick: Callable[[], None]) -> None:
        """Before a pass: raise the root's bound towards the cost `best`, until it stalls."""
        table, root, point = self.table, self._root, self._at_root
        # The root gets a quarter as many more rounds as the last pass's later states had.
        followed = self._ahead.rounds - point.rounds if self._ahead else 0
        least_rounds = max(point.rounds + followed // 4, _LEAST_ROUNDS)
        self._ahead, self._states_seen, last_gap = None, 0, inf
        table.fill(point.prices, point.pairs)
        while (gap := best - int(table.bound(root.left, root.t)[0])) > 0:
            if gap > 0.97 * last_gap and point.rounds >= least_rounds:
                break
            last_gap = gap
            for _ in range(_ROUNDS_PER_STAGE):
                tick()
                tail = self._climb(point, root, self._heat, longest_stride=100)
                self._heat = max(0.9 * self._heat, min(self._heat, 0.2 * gap / max(tail, 1)))
            table.fill(point.prices, point.pairs)

    def follow(self, states: States, tick: Callable[[], None]) -> None:
        """Before a layer: tune for its states, if enough have gone by to pay for that."""
        self._states_seen += len(states.t)
        steps = _ROUNDS_PER_STAGE * (self.table.steps + self._loss.size)
        if self._states_seen * _STEPS_PER_STATE < steps:
            return
        point = self._ahead = self._ahead or deepcopy(self._at_root)
        sample = states.take(np.linspace(0, len(states.t) - 1, _SAMPLE).astype(np.intp))
        for _ in range(_ROUNDS_PER_STAGE):
            tick()
            self._climb(point, sample, self._heat / 2, longest_stride=1)
        self._states_seen = 0
        self.table.fill(point.prices, point.pairs)

    def _climb(
        self, point: _Multipliers, states: States, heat: float, longest_stride: int
    ) -> float:
        """One step up the states' mean bound. Returns the expected number of jobs in the tail."""
        table, count, prices, pairs = self.table, len(states.t), point.prices, point.pairs
        cost = tolls(self._loss, pairs) + prices
        cost[:, table.p == 0] = 1e30
        flow = np.bincount(states.t - table.start) / count
        uses = fast(_uses, table.steps)(cost, table.p, table.late, flow, heat)
        # Entry (i, j) becomes the uses of j while i is eligible.
        in_tail = np.cumsum(uses, axis=0, out=uses)[-1].copy()
        placed = 1 - members(states.left, len(prices))[:, table.ranks].astype(np.float32)
        gaining = (1 - placed) * (prices + placed @ pairs >= placed @ pairs.T) / count
        slope = in_tail - gaining.sum(axis=0)
        # Prices differ by orders of magnitude, so one that keeps its course lengthens its stride.
        point.strides *= np.where(slope * point.price_ascent.momentum > 0, 1.2, 0.5)
        point.strides = np.clip(point.strides, 1, longest_stride)
        prices += heat * point.strides * point.price_ascent.direction(slope)
        np.maximum(prices, 0, out=prices)
        uses -= in_tail[:, None]
        if placed.any():
            uses += np.vstack((gaining, placed)).T @ np.vstack((placed, -gaining))
        point.rounds += 1
        pairs += (
            max(2 / (20 + point.rounds), 0.007) * self._loss * point.pair_ascent.direction(uses)
        )
        np.minimum(np.maximum(pairs, 0, out=pairs), self._loss, out=pairs)
        return float(in_tail.sum())


def _uses(cost: Numbers, p: Numbers, late: Indices, flow: Numbers, heat: float) -> Numbers:
    """Each job's expected uses, by the number of late jobs, when flow[s] paths start at time s."""
    n, end = len(p), len(flow) - 1
    heights, options = np.zeros(end + 1), np.empty(n)
    for s in range(1, end + 1):
        a, least, total = late[s], 1e300, 0.0
        row, lengths = cost[a, a:], p[a:]
        for j in range(n - a):
            options[j] = row[j] + heights[max(s - lengths[j], 0)]
        for j in range(n - a):
            least = min(least, options[j])
        for j in range(n - a):
            if options[j] <= least + 10 * heat:
                total += np.exp((least - options[j]) / heat)
        heights[s] = least - heat * np.log(total)
    uses = np.zeros_like(cost)
    for s in range(end, 0, -1):
        if flow[s] > 1e-6:
            a = late[s]
            for j in range(a, n):
                start = max(s - p[j], 0)
                saving = heights[s] - cost[a, j] - heights[start]
                if saving > -12 * heat:
                    share = flow[s] * np.exp(min(saving / heat, 0))
                    uses[a, j] += share
                    flow[start] += share
    return uses
