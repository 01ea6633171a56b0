"""A bound from a table over positions, for a few light jobs with deadlines among many without.

The *prompt* jobs are the lightest ones, as far as the search places each as soon as it is
eligible. The others are *free*. If the free jobs left take u in all, then u says which prompt jobs
are left, and so what a free job that ends there loses to them.

G(k, u) is the least cost of k free jobs that take u in all, when jobs may be used again and again,
each use earning a reward. Every completion that the search can make is among those, and earns
each of its rewards once. The level is not a sum over positions, so it has no such table.
"""

import numpy as np
from numpy.typing import NDArray

from minseq.exact._fast.bitsets import Numbers, Sets, members
from minseq.exact._fast.compiled import fast
from minseq.exact._fast.fixed_point import SCALE, fixed, largest_term, round_up
from minseq.exact._fast.rules import Rules


def prompt_count(rules: Rules) -> int:
    """How many jobs, from the lightest, are always urgent by the time that they turn eligible."""
    prompt = rules.urgent_from <= np.maximum(rules.d - rules.p.max(initial=1) + 1, 0)
    return int(np.logical_and.accumulate(prompt).sum())


class PositionTable:
    """`p`, `w` and the rewards are those of the free jobs, in rank order.

    `ahead[u]` counts the prompt jobs left, and `ahead_weight[u]` weighs them. Free job j may be
    the k-th, and end when the free jobs have taken u, only if first[k, j] ≤ u < stop[k, j].
    """

    @staticmethod
    def size(rules: Rules) -> int | None:
        """The bytes that the table and its tuning take, or None if there can be no table."""
        n = rules.n
        if rules.by_level or SCALE * n * int(rules.w[-1]) > largest_term(n):
            return None
        return 40 * (n + 2) * (rules.total + n + 1)

    def __init__(self, rules: Rules) -> None:
        prompt = prompt_count(rules)
        self._p, self._w = rules.p, SCALE * rules.w.astype(np.int64)
        self.p, self.w = rules.p[prompt:], rules.w[prompt:].astype(np.int64)
        u, edd = np.arange(self.p.sum() + 1), np.argsort(rules.d[:prompt])
        ends = _sums(rules.p[edd])
        # The longest EDD prefix whose last job would be late if the prefix started at u.
        slack = rules.d[edd] - ends[1:]
        self.ahead = np.searchsorted(np.minimum.accumulate(slack[::-1])[::-1], u)
        self.ahead_weight = _sums(rules.w[edd].astype(np.int64))[self.ahead]
        self.first, stop = _windows(self.p, rules.d[prompt:])
        self.stop = np.minimum(
            stop, np.searchsorted(u + ends[self.ahead], rules.d[prompt:], "right")
        )
        self.steps = int(np.maximum(self.stop - self.first, 0).sum())

    def fill(self, rewards: Numbers) -> None:
        """Build the table. Any rewards give a valid bound."""
        most = largest_term(len(self._p))
        self._rewards = fixed(rewards, -most, most)
        self._least = fast(_fill, self.steps)(
            self._rewards,
            self.p,
            SCALE * self.w,
            self.ahead,
            SCALE * self.ahead_weight,
            self.first,
            self.stop,
        )

    def bound(self, left: Sets, t: Numbers) -> Numbers:
        """A lower bound on the cost of the completions that the search can make of each state."""
        jobs, look_up = members(left, len(self._p)), fast(_look_up, self.steps)
        return round_up(look_up(jobs, self._p, self._w, self._rewards, self._least))


def _sums(values: Numbers) -> Numbers:
    return np.concatenate(([0], np.cumsum(values)))


def _windows(p: Numbers, d: Numbers) -> tuple[Numbers, Numbers]:
    """Job j follows the jobs that it dominates, and none that dominate it.

    Filling the other places ahead of it with the shortest or the longest jobs limits u.
    """
    first, stop = np.zeros((2, len(p) + 1, len(p)), np.int64)
    dominates = np.triu((p[:, None] >= p) & (d[:, None] >= d))
    for j, own in enumerate(dominates):
        others = np.sort(p[~own & ~dominates[:, j]])
        places = own.sum() + np.arange(len(others) + 1)
        first[places, j] = p[own].sum() + _sums(others)
        stop[places, j] = p[own].sum() + _sums(others[::-1]) + 1
    return first, stop


def _fill(
    rewards: Numbers,
    p: Numbers,
    w: Numbers,
    ahead: Numbers,
    ahead_weight: Numbers,
    first: Numbers,
    stop: Numbers,
) -> Numbers:
    """G. A cell that no path reaches stays near 2**61, above every cost."""
    least = np.full((len(p) + 1, len(ahead)), 2**61)
    least[0, 0] = 0
    for k in range(1, len(p) + 1):
        for j in range(len(p)):
            a, b = first[k, j], stop[k, j]
            # Loops over slices are the ones that Numba turns into vector instructions.
            row, before = least[k, a:b], least[k - 1, a - p[j] :]
            count, weight, own, reward = ahead[a:b], ahead_weight[a:b], w[j], rewards[j]
            for u in range(b - a):
                row[u] = min(row[u], before[u] + (k + count[u]) * own - weight[u] - reward)
    return least


def _look_up(
    left: NDArray[np.uint8], p: Numbers, w: Numbers, rewards: Numbers, least: Numbers
) -> Numbers:
    """G and the rewards, less the free jobs' cost when sorted, plus the prompt jobs' losses."""
    prompt, bounds = len(p) - len(rewards), np.empty(len(left), np.int64)
    for state in range(len(left)):
        k = u = total = lighter = lighter_weight = np.int64(0)
        for j in range(len(p) - 1, prompt - 1, -1):
            here = np.int64(left[state, j])
            k, u = k + here, u + here * p[j]
            total += here * (rewards[j - prompt] - k * w[j])
        for j in range(prompt):
            here = np.int64(left[state, j])
            total += here * (lighter * w[j] - lighter_weight)
            lighter, lighter_weight = lighter + here, lighter_weight + here * w[j]
        bounds[state] = total + least[k, u]
    return bounds
