"""Many sets of jobs at once: one set per column, 64 jobs to a row."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Sets = NDArray[np.uint64]
Indices = NDArray[np.intp]
# int64 where that cannot overflow, and Python's own integers elsewhere.
Numbers = NDArray[Any]


def singletons(n: int) -> Sets:
    """{0}, {1}, ..., {n - 1}."""
    members = np.arange(n)
    sets = np.zeros(((n + 63) // 64, n), np.uint64)
    sets[members // 64, members] = np.uint64(1) << (members % 64).astype(np.uint64)
    return sets


def unions(sets: Sets) -> Sets:
    """Column k is the union of the first k sets, for k from 0."""
    result = np.zeros((len(sets), sets.shape[1] + 1), np.uint64)
    np.bitwise_or.accumulate(sets, axis=1, out=result[:, 1:])
    return result


def sizes(sets: Sets) -> NDArray[np.int64]:
    """How many members each set has."""
    counts: NDArray[np.int64] = np.bitwise_count(sets).sum(axis=0, dtype=np.int64)
    return counts


def as_bytes(sets: Sets) -> NDArray[np.uint8]:
    """A row for each set, with 8 jobs to a byte."""
    return np.ascontiguousarray(sets.T, "<u8").view(np.uint8)


def members(sets: Sets, n: int) -> NDArray[np.uint8]:
    """A row for each set, with a 1 for each of the first n jobs that it holds."""
    return np.unpackbits(as_bytes(sets), axis=1, count=n, bitorder="little")


def lowest(sets: Sets) -> Indices:
    """The least member of each set. No set may be empty."""
    place = np.bitwise_count(~sets & (sets - np.uint64(1)))  # Trailing zeros; 64 for none.
    if len(sets) == 1:
        return np.asarray(place[0], np.intp)
    # Bit 6 marks an empty word: shifted up, it puts that word behind all the others.
    wide = place.astype(np.int32)
    wide += (wide & 64) << 20
    wide += np.arange(0, 64 * len(sets), 64, dtype=np.int32)[:, None]
    return np.asarray(wide.min(axis=0), np.intp)


def cheapest_of_each(sets: Sets, costs: Numbers) -> Indices:
    """The column of least cost among each group of equal sets, the leftmost on a tie."""
    order = np.argsort(_hashes(sets))
    # Sets are compared in full, so a clash of hashes can only leave a duplicate unmerged.
    first = np.zeros(len(order), bool)
    first[0] = True
    for words in sets:
        ordered = words[order]
        first[1:] |= ordered[1:] != ordered[:-1]
    starts = np.flatnonzero(first)
    costs = costs[order]
    least = np.repeat(np.minimum.reduceat(costs, starts), np.diff(starts, append=len(order)))
    order[costs != least] = len(order)
    return np.minimum.reduceat(order, starts)


def _hashes(sets: Sets) -> Sets:
    if len(sets) == 1:
        return np.asarray(sets[0])
    odd = np.arange(1, 2 * len(sets), 2, dtype=np.uint64) * np.uint64(0x9E3779B97F4A7C15)
    mixed = (sets ^ (sets >> np.uint64(31))) * odd[:, None]
    mixed ^= mixed >> np.uint64(29)
    return np.asarray(mixed.sum(axis=0, dtype=np.uint64))


class Totals:
    """Sums a value over the members of each set, by one table look-up for every 8 jobs."""

    def __init__(self, values: Numbers) -> None:
        padded = np.zeros(-(-len(values) // 64) * 64, values.dtype)
        padded[: len(values)] = values
        bits = np.unpackbits(np.arange(256, dtype=np.uint8)[None], axis=0, bitorder="little")
        self._table = (padded.reshape(-1, 8) @ bits.astype(values.dtype)).ravel()
        self._offsets = 256 * np.arange(len(padded) // 8).reshape(-1, 1, 8)

    def __call__(self, sets: Sets) -> Numbers:
        octets = np.ascontiguousarray(sets, "<u8").view(np.uint8).reshape(*sets.shape, 8)
        return np.asarray(self._table[octets + self._offsets].sum(axis=0).sum(axis=1))
