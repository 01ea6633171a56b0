"""A bound from a table over time, for instances in which many jobs can be late.

A job that ends at s pays at least its *toll*: its losses to the jobs that are late at s. Take any
H that is 0 up to the first deadline, and let a job's *gain* be the most by which H can rise during
it, less its toll. The rises add up to H(t), and each job ends once. So completing a state costs at
least H(t), less the positive gains of its jobs.

A good H is the cheapest way to fill the time when a job may be used many times, at a price.
"""

import numpy as np

from minseq.exact._fast.bitsets import Indices, Numbers, Sets, as_bytes
from minseq.exact._fast.compiled import fast
from minseq.exact._fast.fixed_point import SCALE, fixed, largest_term, round_up
from minseq.exact._fast.pairs import tolls, total_gains
from minseq.exact._fast.rules import Rules

_NEVER = -(2**61)


class TimeTable:
    """Multipliers are indexed by EDD order, and times are counted from the first deadline."""

    @staticmethod
    def size(rules: Rules) -> int | None:
        """The bytes that the table and its tuning take, or None if its sums could overflow."""
        n, span = rules.n, rules.total - int(rules.d.min())
        if rules.total >= 2**62 or SCALE * n * int(rules.w[-1]) > largest_term(span + n):
            return None
        return 160 * n * n + 64 * span

    def __init__(self, rules: Rules) -> None:
        self._edd_place, self.start = np.array(rules.numbers) - 1, int(rules.d.min())
        self.ranks = ranks = np.argsort(self._edd_place)
        self.p, w = rules.p[ranks], rules.w[ranks].astype(np.int64)
        self.loss = np.clip(w - w[:, None], 0, 1 if rules.by_level else None)
        self.late = rules.late(np.arange(self.start, rules.total + 1))
        self.steps = int((rules.n - self.late[1:]).sum())

    def fill(self, prices: Numbers, pairs: Numbers) -> None:
        """Build the table. Any multipliers give a valid bound."""
        loss = SCALE * self.loss
        prices = fixed(prices, 0, largest_term(len(self.late) - 1 + len(self.p)))
        pairs = fixed(pairs, 0, loss)
        self._heights, gains = fast(_fill, self.steps)(
            tolls(loss, pairs), prices, self.p, self.late
        )
        # Placing job i voids its pairs, and its own gain.
        shifts = pairs - pairs.T
        np.fill_diagonal(shifts, _NEVER)
        # Most jobs gain nothing in any state, and need no column.
        gaining = np.flatnonzero(gains.max(axis=0) + np.maximum(shifts, 0).sum(axis=0) > 0)
        self._gains = gains.take(gaining, axis=1)
        self._shifts = shifts.take(gaining, axis=1).take(self._edd_place, axis=0)

    def bound(self, left: Sets, t: Numbers) -> Numbers:
        """A lower bound on the cost still to come in each state."""
        s, jobs = np.maximum(t - self.start, 0), as_bytes(left)
        gained = fast(total_gains, self.steps)(jobs, self.late[s], self._gains, self._shifts)
        return round_up(self._heights[s] - gained)


def _fill(toll: Numbers, prices: Numbers, p: Numbers, late: Indices) -> tuple[Numbers, Numbers]:
    """H, and for each number of late jobs a row of gains, which holds until the next deadline."""
    n = len(p)
    heights, gain = np.zeros(len(late), np.int64), np.full(n, _NEVER)
    gains = np.full((n, n), _NEVER)
    for s in range(1, len(late)):
        a, least = late[s], 2**62
        for j in range(a, n):
            if p[j]:
                least = min(least, toll[a, j] + prices[j] + heights[max(s - p[j], 0)])
        heights[s] = least
        for j in range(a, n):
            gain[j] = max(gain[j], least - heights[max(s - p[j], 0)] - toll[a, j])
        for j in range(n):
            gains[a, j] = gain[j]
    return heights, gains
