"""Choosing the position table's rewards. Nothing here can make a bound wrong.

The table is smoothed as in `time_tuning`, and L-BFGS climbs it. The heat is halved from stage to
stage, until it is small beside the gap.
"""

from collections.abc import Callable

import numpy as np

from minseq.exact._fast.ascent import Lbfgs
from minseq.exact._fast.bitsets import Numbers
from minseq.exact._fast.compiled import fast
from minseq.exact._fast.position_table import PositionTable
from minseq.exact._fast.rules import Rules


class PositionTuner:
    """Keeps a position table filled."""

    def __init__(self, table: PositionTable, rules: Rules) -> None:
        self.table, self._root, self._ascent = table, rules.root(), Lbfgs()
        # Without deadlines, these rewards make each job choose its place in the sorted order.
        places = np.arange(len(table.w), 0, -1) + 0.5
        self._rewards = np.cumsum(places * np.diff(table.w, prepend=table.w[:1]))
        self._heat = np.inf

    def tune(self, best: int, children: int, tick: Callable[[], None]) -> None:
        """Raise the bound towards the cost `best`, and fill the table."""
        table = self.table

        def smoothed(rewards: Numbers) -> tuple[float, Numbers]:
            tick()
            w, ahead, weight = (x.astype(float) for x in (table.w, table.ahead, table.ahead_weight))
            value, uses = fast(_smoothed, table.steps)(
                rewards, table.p, w, ahead, weight, table.first, table.stop, self._heat
            )
            return value + rewards.sum(), 1 - uses

        table.fill(self._rewards)
        while (gap := best - int(table.bound(self._root.left, self._root.t)[0])) > 0:
            gap_per_job = gap / max(len(table.p), 1)
            if self._heat < 0.2 * gap_per_job:
                break
            self._heat = gap_per_job if self._heat == np.inf else self._heat / 2
            self._ascent.sharpen(2)
            self._rewards = self._ascent.climb(smoothed, self._rewards, self._heat, 10)[0]
            table.fill(self._rewards)


def _smoothed(
    rewards: Numbers,
    p: Numbers,
    w: Numbers,
    ahead: Numbers,
    ahead_weight: Numbers,
    first: Numbers,
    stop: Numbers,
    heat: float,
) -> tuple[float, Numbers]:
    """The smoothed G at the end, and each job's expected number of uses."""
    n, size = len(p), len(ahead)
    soft, least, totals = (
        np.full((n + 1, size), 1e30),
        np.full((n + 1, size), 1e30),
        np.zeros((n + 1, size)),
    )
    soft[0, 0], rate = 0, 1 / (128 * heat)

    def odds(saving: float) -> float:  # Nearly exp(saving / heat), but in vector instructions.
        x = min(max(saving * rate, -1.0), 0.0)
        return (1 + x * (1 + x / 2)) ** 128

    for k in range(1, n + 1):
        for j in range(n):
            a, b, own, base = first[k, j], stop[k, j], w[j], k * w[j] - rewards[j]
            low, before, count = least[k, a:b], soft[k - 1, a - p[j] :], ahead[a:b]
            for u in range(b - a):
                low[u] = min(low[u], before[u] + count[u] * own + base)
        for j in range(n):
            a, b, own, base = first[k, j], stop[k, j], w[j], k * w[j] - rewards[j]
            low, before, count = least[k, a:b], soft[k - 1, a - p[j] :], ahead[a:b]
            total = totals[k, a:b]
            for u in range(b - a):
                total[u] += odds(low[u] - (before[u] + count[u] * own + base))
        for u in range(size):
            if least[k, u] < 1e29:
                soft[k, u] = least[k, u] - ahead_weight[u] - heat * np.log(totals[k, u])
    uses, flow = np.zeros(n), np.zeros(size)
    flow[-1] = 1
    for k in range(n, 0, -1):
        shares, flow, start, end = flow, np.zeros(size), size, 0
        for u in range(size):
            if shares[u] > 1e-9:
                shares[u] /= totals[k, u]
                start, end = min(start, u), u + 1
            else:
                shares[u] = 0
        for j in range(n):
            a, b = max(first[k, j], start), min(stop[k, j], end)
            own, base, used = w[j], k * w[j] - rewards[j], 0.0
            low, before, count = least[k, a:b], soft[k - 1, a - p[j] :], ahead[a:b]
            share, onward = shares[a:b], flow[a - p[j] :]
            for u in range(b - a):
                part = share[u] * odds(low[u] - (before[u] + count[u] * own + base))
                onward[u] += part
                used += part
            uses[j] += used
    return soft[n, -1], uses
