"""A bound from a table over time, for instances in which many jobs can be late.

A job that ends at s pays at least its *toll*: its losses to the jobs that must start before s.
Take any H that is 0 up to the first deadline, and let a job's *gain* be the most by which H can
rise during it, less its toll. The rises add up to H(t), and each job ends once. So completing a
state costs at least H(t), less the positive gains of its jobs.

A good H is the cheapest way to fill the time when a job may be used many times, at a price.
"""

import numpy as np

from minseq.exact._fast.bitsets import Indices, Numbers, Sets, as_bytes
from minseq.exact._fast.compiled import fast
from minseq.exact._fast.fixed_point import SCALE, fixed, largest_term, round_up
from minseq.exact._fast.pairs import tolls, total_gains
from minseq.exact._fast.rules import Rules

_NEVER = -(2**61)
# More marks give a higher bound, but a state's bound takes a step for each mark and job.
_MARKS_TIMES_JOBS, _MOST_MARKS = 4000, 32


class TimeTable:
    """Multipliers are indexed by EDD order, and times are counted from the first deadline.

    At time s, `late[s]` jobs are late, and the tolls are those of row `rows[s]`.
    """

    @staticmethod
    def size(rules: Rules) -> int | None:
        """The bytes that the table and its tuning take, or None if its sums could overflow."""
        n, span = rules.n, rules.total - int(rules.d.min())
        if rules.total >= 2**62 or SCALE * n * int(rules.w[-1]) > largest_term(span + n):
            return None
        return (80 + 48 * _most_marks(n)) * n * n + 64 * span

    def __init__(self, rules: Rules) -> None:
        self._edd_place, self.start = np.array(rules.numbers) - 1, int(rules.d.min())
        ranks = np.argsort(self._edd_place)
        self.p, w = rules.p[ranks], rules.w[ranks].astype(np.int64)
        self.loss = np.clip(w - w[:, None], 0, 1 if rules.by_level else None)
        times, latest = np.arange(self.start, rules.total + 1), rules.d[ranks] - self.p
        self.late, self.order = rules.late(times), np.argsort(latest, kind="stable")
        self.rows = np.maximum(np.searchsorted(latest[self.order], times) - 1, 0)
        self.steps = int((rules.n - self.late[1:]).sum())
        most = _most_marks(rules.n)
        self.marks = np.unique(np.arange(most) * self.rows[-1] // most)
        self._stretch = np.searchsorted(self.marks, self.rows, "right") - 1

    def fill(self, prices: Numbers, pairs: Numbers) -> None:
        """Build the table. Any multipliers give a valid bound."""
        loss, n = SCALE * self.loss, len(self.p)
        prices = fixed(prices, 0, largest_term(len(self.late) - 1 + n))
        whole_pairs, unspent = np.empty(pairs.shape, np.int64), loss.copy()
        for k, wanted in enumerate(pairs):
            whole_pairs[k] = fixed(wanted, 0, unspent)
            unspent -= whole_pairs[k]
        toll = tolls(loss, whole_pairs, self.order, self.marks)
        self._heights, so_far, whole = fast(_fill, self.steps)(
            toll, prices, self.p, self.late, self.rows, self._stretch
        )
        # Placing job i voids its pairs.
        shifts = whole_pairs - whole_pairs.transpose(0, 2, 1)
        for k in range(1, len(shifts)):
            shifts[k] += shifts[k - 1]
        shifts = shifts[: len(whole)]
        # Most jobs gain nothing in any state, and need no column.
        most = np.maximum(whole + np.maximum(shifts, 0).sum(axis=1), 0).max(axis=0)
        gaining = np.flatnonzero(most)
        # It also voids its own gain.
        shifts[:, gaining, gaining] = -most[gaining]
        # No sum of other jobs' shifts lifts a gain this low above 0. Short integers are faster.
        reach = n * int(loss.max())
        kind = np.int32 if 4 * (reach + int(most.max())) < 2**31 else np.int64
        self._gains = [
            np.ascontiguousarray(gains[..., gaining], kind)
            for gains in (
                np.maximum(so_far, -reach),
                np.maximum(whole, -reach),
                shifts.transpose(1, 0, 2)[self._edd_place],
            )
        ]

    def bound(self, left: Sets, t: Numbers) -> Numbers:
        """A lower bound on the cost still to come in each state."""
        s, gained = np.maximum(t - self.start, 0), fast(total_gains, self.steps)
        gains = gained(as_bytes(left), self.rows[s], self._stretch[s], *self._gains)
        return round_up(self._heights[s] - gains)


def _most_marks(n: int) -> int:
    return min(max(_MARKS_TIMES_JOBS // n, 1), _MOST_MARKS, n)


def _fill(
    toll: Numbers, prices: Numbers, p: Numbers, late: Indices, rows: Indices, stretch: Indices
) -> tuple[Numbers, Numbers, Numbers]:
    """H, and the gains in each stretch between marks: to the end of each row, and in all."""
    n = len(p)
    heights = np.zeros(len(late), np.int64)
    so_far, whole = np.full((n, n), _NEVER), np.full((stretch[-1] + 1, n), _NEVER)
    for s in range(1, len(late)):
        a, r, least, gain = late[s], rows[s], 2**62, whole[stretch[s]]
        for j in range(a, n):
            if p[j]:
                least = min(least, toll[r, j] + prices[j] + heights[max(s - p[j], 0)])
        heights[s] = least
        for j in range(a, n):
            gain[j] = max(gain[j], least - heights[max(s - p[j], 0)] - toll[r, j])
        for j in range(n):
            so_far[r, j] = gain[j]
    return heights, so_far, whole
