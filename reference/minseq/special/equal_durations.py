"""Unit and equal durations (sections 2.3.2 and 2.3.3), where a deadline is a last position.

The backward Algorithms 8 and 10 are `minseq.special.backward_rule`.
"""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from math import prod

from minseq.errors import InputError
from minseq.instance import Instance
from minseq.internal.numbers import show
from minseq.sequences import JobSequence

__all__ = ["as_late_as_possible", "equal_count", "equal_level", "second_sequence"]


def as_late_as_possible(instance: Instance) -> JobSequence:
    """The one sequence of least level for equal durations (Algorithms 7 and 9), in O(n log n).

    Each job in turn takes the last free position that meets its deadline. Algorithm 7 finds it
    as the (d_j - j + 1)-th free position, for deadlines of at most n.

    >>> as_late_as_possible(Instance(p=[1] * 5, d=[3, 3, 4, 4, 5]))
    (4, 2, 1, 3, 5)
    """
    return _place(_last_positions(instance))


def equal_count(instance: Instance) -> int:
    """The number of feasible sequences for equal durations (Property 8).

    >>> equal_count(Instance(p=[1] * 5, d=[3, 3, 4, 4, 5]))
    12
    """
    factors = [last - j + 1 for j, last in enumerate(_last_positions(instance), 1)]
    while len(factors) > 1:  # A running product of large integers takes quadratic time.
        factors = [prod(factors[k : k + 2]) for k in range(0, len(factors), 2)]
    return prod(factors)


def equal_level(instance: Instance) -> int:
    """The least level for equal durations (Property 9), in O(n).

    >>> equal_level(Instance(p=[1] * 5, d=[3, 3, 4, 4, 5]))
    6
    """
    return sum(instance.n - last for last in _last_positions(instance))


def second_sequence(instance: Instance) -> JobSequence | None:
    """A lowest feasible sequence that is no predecessor of the first (Algorithm 11), or None.

    For equal durations. To put b before a, where a < b and a precedes b in the first sequence,
    give b the deadline of a and place the jobs again. The printed rank d'_j - j + 1 assumes
    sorted deadlines, so each job takes the last free position instead.

    The thesis tries every such pair, in O(n³ log n). One is enough, which takes O(n log n):
    neighbours a < b with a higher job somewhere before them. Swapping b with the nearest such
    job is feasible and costs one level, and nothing costs less, as the first sequence is the
    only one at its level. Without such neighbours every batch ends at a tight deadline, and the
    first sequence covers all feasible ones.

    >>> second_sequence(Instance(p=[1] * 5, d=[3, 3, 4, 4, 5]))
    (3, 2, 1, 4, 5)
    >>> second_sequence(Instance(p=[1] * 3, d=[1, 3, 3])) is None
    True
    """
    last = _last_positions(instance)
    first = _place(last)
    for (a, b), highest in zip(pairwise(first), accumulate(first, max), strict=False):
        if a < b < highest:
            last[b - 1] = last[a - 1]
            return _place(last)
    return None


def _last_positions(instance: Instance) -> list[int]:
    """⌊d_j / p⌋, capped at n."""
    p, n = instance.p, instance.n
    for j in instance.jobs:
        if p[j - 1] != p[0]:
            raise InputError(
                f"p_{j}={show(p[j - 1])} differs from p_1={show(p[0])}: "
                "this case needs equal durations"
            )
    return [min(d // p[0], n) if p[0] else n for d in instance.d]


def _place(last: Sequence[int]) -> JobSequence:
    """Put each job j in turn in the last free position up to `last[j - 1]`, which must exist."""
    sequence = [0] * len(last)
    # Following `free` from a position leads to the last free one at or before it.
    free = list(range(len(last) + 1))
    for j, position in enumerate(last, 1):
        while free[position] != position:
            free[position] = free[free[position]]
            position = free[position]
        sequence[position - 1] = j
        free[position] = position - 1
    return tuple(sequence)
