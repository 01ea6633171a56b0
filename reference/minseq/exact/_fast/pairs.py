"""Pair multipliers: charging the time table for what eligible jobs lose to each other.

A few times are *marks*. If job j ends after a mark and job i does not, then i runs before j. So j
may be charged μ[k, i, j] for ending after mark k, provided that i gets as much back for ending
after it. The multipliers of a pair add up to at most its loss. Job j pays the rest only if it ends
after i's latest start.
"""

import numpy as np
from numpy.typing import NDArray

from minseq.exact._fast.bitsets import Indices, Numbers


def tolls(loss: Numbers, pairs: Numbers, order: Indices, marks: Indices) -> Numbers:
    """Entry (r, j): what job j pays for ending after r + 1 latest starts.

    `order` lists the jobs by latest start, and mark k is that of job order[marks[k]].
    """
    steps = (loss - pairs.sum(axis=0))[order]
    steps[marks] += pairs.sum(axis=1) - pairs.sum(axis=2)
    return np.asarray(np.cumsum(steps, axis=0, out=steps))


def total_gains(
    left: NDArray[np.uint8],
    rows: Indices,
    stretch: Indices,
    so_far: Numbers,
    whole: Numbers,
    shifts: Numbers,
) -> Numbers:
    """For each state, a row of `left` with 8 jobs to a byte, the sum of the positive gains.

    A job takes its best gain in any stretch between marks: a row of `so_far` in the state's own,
    and `whole[k]` in an earlier one. Each placed job i adds shifts[i, k] to those of stretch k.
    Neighbouring states differ in few jobs, so that sum is carried from one to the next.
    """
    (states, size), (n, _, columns) = left.shape, shifts.shape
    totals, before = np.zeros(states, np.int64), np.full(size, 255, np.uint8)
    shifted, best = whole.copy(), whole[0].copy()
    flat, flat_shifts = shifted.reshape(whole.size), shifts.reshape(n, whole.size)
    cells = (stretch.max() + 1) * columns if states else 0
    for state in range(states):
        for byte in range(size):
            old, new = np.int64(before[byte]), np.int64(left[state, byte])
            if old != new:
                before[byte] = new
                for bit in range(min(8, n - 8 * byte)):
                    i, change = 8 * byte + bit, (old >> bit & 1) - (new >> bit & 1)
                    if change > 0:
                        for j in range(cells):
                            flat[j] += flat_shifts[i, j]
                    elif change < 0:
                        for j in range(cells):
                            flat[j] -= flat_shifts[i, j]
        r, own, total = rows[state], stretch[state], np.int64(0)
        for j in range(columns):
            best[j] = shifted[own, j] - whole[own, j] + so_far[r, j]
        for k in range(own):
            for j in range(columns):
                best[j] = max(best[j], shifted[k, j])
        for j in range(columns):
            total += max(best[j], 0)
        totals[state] = total
    return totals
