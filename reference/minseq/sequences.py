"""What a sequence of the jobs 1..n determines: positions, Γ, the level and completion times.

A value per job comes as a tuple in job order: entry j - 1 belongs to job j.
"""

from collections.abc import Iterable
from itertools import accumulate, combinations
from operator import index
from reprlib import repr as brief

from minseq.errors import InputError
from minseq.instance import Instance
from minseq.internal.numbers import Number, listed, simplest

__all__ = [
    "JobSequence",
    "as_sequence",
    "completion_times",
    "gamma",
    "higher_after",
    "is_feasible",
    "level",
    "positions",
]

JobSequence = tuple[int, ...]


def as_sequence(jobs: Iterable[int], n: int | None = None) -> JobSequence:
    """`jobs` as a tuple, after checking that it holds each of 1..n once."""
    try:
        sequence = tuple(map(index, listed(jobs, "sequence", "job numbers")))
    except TypeError:
        raise InputError(f"sequence={brief(jobs)} is not a list of job numbers") from None
    n = len(sequence) if n is None else n
    missing = set(range(1, n + 1)).difference(sequence)
    if missing or len(sequence) != n:
        cause = f"job {min(missing)} is missing" if missing else f"it has {len(sequence)} entries"
        raise InputError(f"sequence={brief(sequence)} must hold each of 1..{n} once: {cause}")
    return sequence


def positions(sequence: Iterable[int]) -> tuple[int, ...]:
    """P_j: the position of each job, counted from 1.

    >>> positions((4, 1, 3, 2))
    (2, 4, 3, 1)
    """
    sequence = as_sequence(sequence)
    position = [0] * len(sequence)
    for k, j in enumerate(sequence, 1):
        position[j - 1] = k
    return tuple(position)


def gamma(sequence: Iterable[int]) -> frozenset[tuple[int, int]]:
    """Γ: the pairs i < j with i before j (section 1.2.2.1).

    >>> sorted(gamma((4, 1, 3, 2)))
    [(1, 2), (1, 3)]
    """
    return frozenset((i, j) for i, j in combinations(as_sequence(sequence), 2) if i < j)


def higher_after(sequence: Iterable[int]) -> tuple[int, ...]:
    """N_j: for each job, how many higher jobs follow it (section 1.3.1), in O(n log n).

    >>> higher_after((4, 1, 3, 2))
    (2, 0, 0, 0)
    """
    sequence = as_sequence(sequence)
    n = len(sequence)
    counts = [0] * n
    # A Fenwick tree: seen[k] counts the jobs met so far among k..k + lowest_bit(k) - 1.
    seen = [0] * (n + 1)
    for j in reversed(sequence):
        k = j + 1
        while k <= n:
            counts[j - 1] += seen[k]
            k += k & -k
        k = j
        while k:
            seen[k] += 1
            k -= k & -k
    return tuple(counts)


def level(sequence: Iterable[int]) -> int:
    """ΣN_j, the size of Γ: 0 for (n, ..., 1) and n(n-1)/2 for (1, ..., n). Takes O(n log n).

    >>> level((3, 2, 1, 4, 5))
    7
    """
    return sum(higher_after(sequence))


def completion_times(instance: Instance, sequence: Iterable[int]) -> tuple[Number, ...]:
    """C_j: when each job ends, if the sequence starts at 0 and never waits.

    >>> completion_times(Instance(p=[2, 3], d=[5, 5]), (2, 1))
    (5, 3)
    """
    sequence = as_sequence(sequence, instance.n)
    end = dict(zip(sequence, accumulate(instance.p[j - 1] for j in sequence), strict=True))
    return tuple(simplest(end[j]) for j in instance.jobs)


def is_feasible(instance: Instance, sequence: Iterable[int]) -> bool:
    """Whether every job ends by its deadline.

    >>> is_feasible(Instance(p=[2, 3], d=[4, 5]), (2, 1))
    False
    """
    ends = completion_times(instance, sequence)
    return all(end <= deadline for end, deadline in zip(ends, instance.d, strict=True))
