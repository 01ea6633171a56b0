"""Try every sequence. This is a judge: it spells out the definitions and imports no solver."""

from collections.abc import Callable
from itertools import combinations, permutations

from minseq.errors import InputError, LimitError
from minseq.instance import Instance
from minseq.internal.numbers import Number

__all__ = ["MAX_BRUTE_FORCE_JOBS", "brute_force"]

MAX_BRUTE_FORCE_JOBS = 10


def brute_force(
    instance: Instance, objective: str = "level", tick: Callable[[], None] = lambda: None
) -> tuple[tuple[int, ...], Number]:
    """The first optimal sequence in lexicographic order, and its value.

    `tick` is called at every step, and may raise to stop the search.

    >>> brute_force(Instance(p=[1, 2, 5, 4], d=[8, 9, 12, 12]))
    ((4, 2, 1, 3), 2)
    """
    p, d, w = instance.p, instance.d, instance.w
    values: dict[str, Callable[[tuple[int, ...]], Number]] = {
        "level": lambda s: sum(i < j for i, j in combinations(s, 2)),
        "index-position": lambda s: sum(j * k for k, j in enumerate(s, 1)),
        "weighted-position": lambda s: sum(w[j - 1] * k for k, j in enumerate(s, 1)),
    }
    if objective not in values:
        raise InputError(f"objective={objective!r} is not one of {', '.join(values)}")
    if instance.n > MAX_BRUTE_FORCE_JOBS:
        raise LimitError(
            f"n={instance.n} is past brute force's limit of {MAX_BRUTE_FORCE_JOBS} jobs: "
            "use method auto"
        )

    def on_time(sequence: tuple[int, ...]) -> bool:
        tick()
        t: Number = 0
        for j in sequence:
            t += p[j - 1]
            if t > d[j - 1]:
                return False
        return True

    best = min(filter(on_time, permutations(instance.jobs)), key=values[objective])
    return best, values[objective](best)
