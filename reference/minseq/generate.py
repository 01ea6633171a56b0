"""The thesis's instances: the two random types of section 3.4.1, and a worst-case family."""

from random import Random

from minseq.errors import LimitError
from minseq.instance import Instance
from minseq.internal.numbers import whole

__all__ = ["MAX_GENERATED_JOBS", "type_one", "type_two", "worst_case"]

MAX_GENERATED_JOBS = 1_000_000


def type_one(n: int, seed: int = 0) -> Instance:
    """Durations and weights in 1..100, and pre-treated due dates in [5P/8, 7P/8].

    Due dates are whole, with both ends of their range rounded down.

    >>> type_one(3, seed=1)
    Instance(p=[73, 98, 18], d=[186, 188, 189], w=[33, 16, 9])
    """
    random = _random(n, seed)
    p, w = _percentages(random, n), _percentages(random, n)
    total = sum(p)
    due = [random.randint(5 * total // 8, 7 * total // 8) for _ in p]
    drawn = Instance.from_due_dates(p, due, w)
    return Instance(drawn.p, drawn.d, drawn.w)


def type_two(n: int, seed: int = 0) -> Instance:
    """A quarter of weightless unit jobs with evenly spread deadlines; the rest long and heavy.

    The thesis defines P twice and leaves deadlines fractional. Here P is the total duration of
    the long jobs, and deadlines are rounded down.

    >>> type_two(4, seed=1)
    Instance(p=[1, 18, 73, 98], d=[189, 190, 190, 190], w=[0, 198, 222, 205])
    """
    random = _random(n, seed)
    units = n // 4
    p, w = _percentages(random, n - units), _percentages(random, n - units)
    total = sum(p)
    return Instance(
        p=[1] * units + p,
        d=[4 * j * total // n for j in range(1, units + 1)] + [total + units] * len(p),
        w=[0] * units + [total + weight for weight in w],
    )


def worst_case(m: int) -> Instance:
    """The m + 2 jobs of section 3.2.1, on which the backward rule's ratio grows linearly.

    >>> worst_case(2)
    Instance(p=[2, 2, 4, 2], d=[6, 8, 9, 10])
    """
    _check_size(whole(m, "m", 1) + 2)
    return Instance(
        p=[2] * m + [2 * m, 2],
        d=[2 * m + 2 * j for j in range(1, m + 1)] + [4 * m + 1, 4 * m + 2],
    )


def _random(n: int, seed: int) -> Random:
    _check_size(whole(n, "n"))
    return Random(whole(seed, "seed"))


def _percentages(random: Random, n: int) -> list[int]:
    return [random.randint(1, 100) for _ in range(n)]


def _check_size(n: int) -> None:
    if n > MAX_GENERATED_JOBS:
        raise LimitError(f"n={n} is past the generators' limit of {MAX_GENERATED_JOBS:,} jobs")
