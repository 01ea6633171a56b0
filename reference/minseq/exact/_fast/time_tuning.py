"""Choosing the time table's multipliers. Nothing here can make a bound wrong.

The table is smoothed: min(x) becomes -heat·log Σ exp(-x/heat). Its slope in a job's price is then
the job's expected number of uses, less 1, and Adam climbs it. The heat falls as the gap closes.
"""

from collections.abc import Callable
from math import inf

import numpy as np

from minseq.exact._fast.ascent import Adam
from minseq.exact._fast.bitsets import Indices, Numbers
from minseq.exact._fast.compiled import fast
from minseq.exact._fast.pairs import tolls
from minseq.exact._fast.time_table import TimeTable

_ROUNDS_PER_STAGE, _LEAST_ROUNDS = 20, 100
# Each child of a pass earns tuning this many steps before the next, up to doubling its rounds.
_STEPS_PER_CHILD = 75


class TimeTuner:
    """Keeps a time table filled."""

    def __init__(self, table: TimeTable) -> None:
        self.table, self._loss, n = table, table.loss.astype(np.float32), len(table.p)
        self._heat, self._rounds = 0.05 * max(float(self._loss.sum()) / n, 1), 0
        self._prices, self._strides = np.zeros(n, np.float32), np.ones(n)
        self._ascent = Adam(self._prices)
        self._pairs, self._momentum = np.zeros((2, len(table.marks), n, n), np.float32)
        self._square = np.zeros_like(self._loss)

    def tune(self, best: int, children: int, tick: Callable[[], None]) -> None:
        """Raise the bound towards the cost `best` until it stalls, and fill the table.

        The more `children` the last pass had, the longer this goes on.
        """
        earned = _STEPS_PER_CHILD * children // (self.table.steps + self._pairs.size // 4)
        least_rounds, last_gap = max(self._rounds + min(earned, self._rounds), _LEAST_ROUNDS), inf
        while (gap := best - self._smoothed(1e-4 * self._heat)[0]) >= 1:
            if gap > 0.97 * last_gap and self._rounds >= least_rounds:
                break
            last_gap = gap
            for _ in range(_ROUNDS_PER_STAGE):
                tick()
                tail = self._climb()
                self._heat = max(0.9 * self._heat, min(self._heat, 0.2 * gap / max(tail, 1)))
        self.table.fill(self._prices, self._pairs)

    def _smoothed(self, heat: float) -> tuple[float, Numbers]:
        """The root's bound. Entry (r, j) is job j's expected uses in the rows from r on."""
        table = self.table
        cost = tolls(self._loss, self._pairs, table.order, table.marks) + self._prices
        cost[:, table.p == 0] = 1e30
        height, uses = fast(_uses, table.steps)(cost, table.p, table.late, table.rows, heat)
        return height - float(self._prices.sum(dtype=float)), uses

    def _climb(self) -> float:
        """One step up. Returns the expected number of jobs that end after the first deadline."""
        uses = self._smoothed(self._heat)[1]
        slope = uses[0] - 1
        # Prices differ by orders of magnitude, so one that keeps its course lengthens its stride.
        self._strides *= np.where(slope * self._ascent.momentum > 0, 1.2, 0.5)
        self._strides = np.clip(self._strides, 80 / (80 + self._rounds), 100)
        self._prices += self._heat * self._strides * self._ascent.direction(slope)
        np.maximum(self._prices, 0, out=self._prices)
        self._rounds += 1
        stride = np.float32(max(2 / (20 + self._rounds), 0.007))
        table, point = self.table, (self._pairs, self._momentum, self._square)
        fast(_climb_pairs, table.steps)(*point, self._loss, table.order, table.marks, uses, stride)
        return float(uses[0].sum())


def _uses(
    cost: Numbers, p: Numbers, late: Indices, rows: Indices, heat: float
) -> tuple[float, Numbers]:
    """The smoothed H at the end, and each job's expected uses from each row on."""
    n, end = len(p), len(late) - 1
    heights, flow, options = np.zeros(end + 1), np.zeros(end + 1), np.empty(n)
    for s in range(1, end + 1):
        a, least, total = late[s], 1e300, 0.0
        row, lengths = cost[rows[s], a:], p[a:]
        for j in range(n - a):
            options[j] = row[j] + heights[max(s - lengths[j], 0)]
        for j in range(n - a):
            least = min(least, options[j])
        for j in range(n - a):
            if options[j] <= least + 10 * heat:
                total += np.exp((least - options[j]) / heat)
        heights[s] = least - heat * np.log(total)
    uses, flow[end] = np.zeros_like(cost), 1
    for s in range(end, 0, -1):
        if flow[s] > 1e-6:
            r = rows[s]
            for j in range(late[s], n):
                start = max(s - p[j], 0)
                saving = heights[s] - cost[r, j] - heights[start]
                if saving > -12 * heat:
                    share = flow[s] * np.exp(min(saving / heat, 0))
                    uses[r, j] += share
                    flow[start] += share
    for i in range(n - 1, 0, -1):
        for j in range(n):
            uses[i - 1, j] += uses[i, j]
    return heights[end], uses


def _climb_pairs(
    pairs: Numbers,
    momentum: Numbers,
    square: Numbers,
    loss: Numbers,
    order: Indices,
    marks: Indices,
    uses: Numbers,
    stride: np.float32,
) -> None:
    """A step of Adam with one scale for each pair, whose multipliers then sink to fit its loss."""
    n, f = len(loss), np.float32
    for r, i in enumerate(order):
        # A mark at or past job i's latest start is of no use to it.
        count, after, rms = np.searchsorted(marks, r), uses[r], square[i]
        scale, total, above, sunk = np.zeros(n, f), np.zeros(n, f), np.zeros(n, f), np.zeros(n, f)
        for k in range(count):
            row, trend, charged = pairs[k, i], momentum[k, i], uses[marks[k]]
            refunded = charged[i] - f(1e-9)  # Averages that decay to subnormal numbers are slow.
            for j in range(n):
                slope = charged[j] - after[j] - refunded
                trend[j] += f(0.15) * (slope - trend[j])
                scale[j] = max(scale[j], abs(slope) if row[j] > 0 else slope)
        for j in range(n):
            rms[j] += f(0.1) * (scale[j] * scale[j] + f(1e-12) - rms[j])
            scale[j] = stride * loss[i, j] / (np.sqrt(rms[j]) + f(0.03))
        for k in range(count):
            row, trend = pairs[k, i], momentum[k, i]
            for j in range(n):
                row[j] += scale[j] * trend[j]
        for _ in range(3):
            total[:], above[:] = 0, 0
            for k in range(count):
                row = pairs[k, i]
                for j in range(n):
                    row[j] = max(row[j] - sunk[j], f(0))
                    total[j] += row[j]
                    above[j] += f(row[j] > 0)
            for j in range(n):
                sunk[j] = max(total[j] - loss[i, j], f(0)) / max(above[j], f(1))
