"""Pair multipliers: charging the time table for what eligible jobs lose to each other.

The *tail* is the jobs that end after the first deadline. If j is in the tail and i is not, then i
runs before j. So for any 0 ≤ μ[i, j] ≤ loss(i, j), job j may be charged μ[i, j] for ending while
i is eligible, provided that i gets as much back for being in the tail.
"""

import numpy as np
from numpy.typing import NDArray

from minseq.exact._fast.bitsets import Indices, Numbers


def tolls(loss: Numbers, pairs: Numbers) -> Numbers:
    """Entry (a, j): what job j pays in the tail while a jobs are late. Jobs are in EDD order."""
    steps = np.empty_like(pairs)
    steps[0] = pairs.sum(axis=0) - pairs.sum(axis=1)
    # When a job turns late, its whole loss takes the place of its multiplier.
    np.subtract(loss[:-1], pairs[:-1], out=steps[1:])
    return np.cumsum(steps, axis=0, out=steps)


def total_gains(left: NDArray[np.uint8], late: Indices, gains: Numbers, shifts: Numbers) -> Numbers:
    """For each state, a row of `left` with 8 jobs to a byte, the sum of the positive gains.

    Each placed job i adds the row shifts[i] to the gains. Neighbouring states differ in few jobs,
    so the sum of those rows is carried from one to the next.
    """
    (states, size), (n, columns) = left.shape, shifts.shape
    totals, shift = np.zeros(states, np.int64), np.zeros(columns, np.int64)
    before = np.full(size, 255, np.uint8)
    for state in range(states):
        for byte in range(size):
            old, new = np.int64(before[byte]), np.int64(left[state, byte])
            if old != new:
                before[byte] = new
                for bit in range(min(8, n - 8 * byte)):
                    i, change = 8 * byte + bit, (old >> bit & 1) - (new >> bit & 1)
                    if change > 0:
                        for j in range(columns):
                            shift[j] += shifts[i, j]
                    elif change < 0:
                        for j in range(columns):
                            shift[j] -= shifts[i, j]
        total, a = 0, late[state]
        for j in range(columns):
            total += max(gains[a, j] + shift[j], 0)
        totals[state] = total
    return totals
