"""What several of the related problems share."""

from collections.abc import Callable, Iterable
from math import comb

from minseq._vectors import Values, Vector, column
from minseq.errors import InputError, LimitError
from minseq.internal.numbers import Number, whole
from minseq.sequences import JobSequence, level

MAX_SUBSET_ITEMS = 18
MAX_ORDER_JOBS = 2000


def inversions(sequence: JobSequence) -> int:
    """The number of pairs that are out of order."""
    return comb(len(sequence), 2) - level(sequence)


def release_dates(r: Values | None, n: int) -> Vector:
    """One release date per job, 0 by default."""
    return (0,) * n if r is None else column(r, "r", n)


def sum_or_max(objective: str) -> Callable[[Iterable[Number]], Number]:
    """The function of that name."""
    if objective not in ("sum", "max"):
        raise InputError(f"objective={objective!r} is not sum or max")
    return sum if objective == "sum" else max


def order_size(n: int) -> int:
    """`n`, if a partial order may have that many jobs."""
    if whole(n, "n") > MAX_ORDER_JOBS:
        raise LimitError(f"n={n} is past the limit of {MAX_ORDER_JOBS} jobs in a partial order")
    return int(n)


def check_subset_limit(n: int, problem: str, otherwise: str) -> None:
    """Refuse an n that `cheapest_order` cannot finish."""
    if n > MAX_SUBSET_ITEMS:
        raise LimitError(
            f"n={n} is past the limit of {MAX_SUBSET_ITEMS} for {problem}: {otherwise}"
        )


def cheapest_order(n: int, cost: Callable[[int, list[int]], int]) -> JobSequence:
    """The order of 1..n of least total cost, by a dynamic programme over subsets.

    `cost(j, members)` is what j pays when `members` come first and j is the last of them.
    """
    least, last = [0], [0]
    for subset in range(1, 1 << n):
        members = [j for j in range(1, n + 1) if subset >> j - 1 & 1]
        value, j = min((least[subset ^ 1 << j - 1] + cost(j, members), j) for j in members)
        least.append(value)
        last.append(j)
    tail = []
    subset = (1 << n) - 1
    while subset:
        tail.append(last[subset])
        subset ^= 1 << last[subset] - 1
    return tuple(reversed(tail))


def linear_ordering(n: int, penalty: Callable[[int, int], int]) -> JobSequence:
    """The order of 1..n that pays least, when i anywhere before j costs `penalty(i, j)`."""
    items = range(1, n + 1)
    table = {j: {i: 0 if i == j else penalty(i, j) for i in items} for j in items}
    return cheapest_order(n, lambda j, members: sum(map(table[j].__getitem__, members)))
