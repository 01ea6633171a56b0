"""The three constructions. docs/reductions.md has the proofs, in the same notation."""

from bisect import bisect_left
from collections.abc import Iterable
from fractions import Fraction

from minseq import InputError, Instance, LimitError
from minseq.internal.numbers import show
from minseq_proofs.reductions._reduction import Reduction
from minseq_proofs.reductions._three_partition import ThreePartition, as_problem

MAX_REDUCTION_JOBS = 1_000_000


def reduce(sizes: ThreePartition | Iterable[int], to: str, as_printed: bool = False) -> Reduction:
    """Reduce 3-PARTITION to the objective `weighted-position` or `index-position`.

    `as_printed` gives the construction in the proof of Proposition 8, which is not sound.

    >>> reduction = reduce([4, 4, 4, 4, 5, 5], "weighted-position")
    >>> reduction.instance.n, reduction.threshold
    (24, 212)
    """
    if to not in ("weighted-position", "index-position"):
        known = ": no reduction to the level is known" if to == "level" else ""
        raise InputError(f"to={to!r} is not weighted-position or index-position{known}")
    if as_printed and to != "weighted-position":
        raise InputError(f"to={to!r}: the thesis prints a reduction to weighted-position only")
    problem = as_problem(sizes)
    if as_printed:
        return printed(problem)
    return repaired(problem) if to == "weighted-position" else padded(problem)


def printed(problem: ThreePartition) -> Reduction:
    """The construction of Proposition 8: one dummy after each triple."""
    a, m, B = problem.sizes, problem.m, problem.target
    _check_size(4 * m)
    p_bar = len(a) * max(a)
    regular = [size + p_bar for size in a]
    return _weighted(problem, regular, 1, B + 3 * p_bar + 1, None, {"p_bar": p_bar})


def repaired(problem: ThreePartition, M: int | None = None) -> Reduction:
    """M dummies after each triple, so that one missing unit outweighs any order of the sizes.

    Another M than the default serves the ledger's controls.
    """
    a, m, B = problem.sizes, problem.m, problem.target
    hi, lo = (sum(k * size for k, size in enumerate(order, 1)) for order in (a, a[::-1]))
    M = M or hi - lo + 1
    _check_size(m * M + 3 * m)
    threshold = M * B * m * (m - 1) // 2 + hi
    return _weighted(problem, list(a), M, B + M, threshold, {"lo": lo, "hi": hi, "M": M})


def padded(problem: ThreePartition, M: int | None = None) -> Reduction:
    """The reduction to ΣjP_j: fillers space the regular jobs so that numbers encode sizes.

    Another M than the default serves the ledger's controls.
    """
    a, m, B = problem.sizes, problem.m, problem.target
    e = [j - bisect_left(a, size) for j, size in enumerate(a)]
    E = sum(e)
    c = m * E + 1
    offsets = [c * (size - a[0]) + ties + 1 for size, ties in zip(a, e, strict=True)]
    F = offsets[-1]
    R = sum(_triangle(o - 1) + _triangle(F - o) for o in offsets)
    M = M or max(R + 1, 2 * (sum(offsets) + c) + 1)
    n = m * M + F
    _check_size(n)

    p_bar = m * B
    q = p_bar + B
    T = M * q + 3 * p_bar + B
    regular = tuple(m * M + o for o in offsets)
    p = [q] * (m * M) + [m * T + 1] * F
    for job, size in zip(regular, a, strict=True):
        p[job - 1] = p_bar + size
    d = _dummy_deadlines(m, M, T) + [sum(p)] * F

    threshold = Fraction(n * (n + 1) * (n + 2), 6) + R
    for g in range(1, m + 1):
        u = g * M - Fraction(M - 1, 2)
        A = _triangle(n) - _triangle(g * M) - (n - g * M) * u
        G = 3 * g * (m * M - u) + c * g * (B - 3 * a[0]) + 3 * g
        threshold += M * (A - G)
    return Reduction(
        problem,
        "index-position",
        int(threshold),
        Instance(p, d, w=range(1, n + 1)),
        _dummies(m, M),
        regular,
        {"E": E, "c": c, "F": F, "R": R, "M": M, "p_bar": p_bar, "q": q, "T": T},
    )


def _weighted(
    problem: ThreePartition,
    regular: list[int],
    M: int,
    period: int,
    threshold: int | None,
    constants: dict[str, int],
) -> Reduction:
    """Weightless unit dummies, M of them due each period, and regular jobs with p = w."""
    m = problem.m
    instance = Instance(
        p=[1] * (m * M) + regular,
        d=_dummy_deadlines(m, M, period) + [m * period] * len(regular),
        w=[0] * (m * M) + regular,
    )
    jobs = tuple(instance.jobs[m * M :])
    return Reduction(
        problem, "weighted-position", threshold, instance, _dummies(m, M), jobs, constants
    )


def _dummies(m: int, M: int) -> tuple[range, ...]:
    return tuple(range(g * M + 1, (g + 1) * M + 1) for g in range(m))


def _dummy_deadlines(m: int, M: int, period: int) -> list[int]:
    return [g * period for g in range(1, m + 1) for _ in range(M)]


def _triangle(k: int) -> int:
    return k * (k + 1) // 2


def _check_size(n: int) -> None:
    if n > MAX_REDUCTION_JOBS:
        count = f"{n:,}" if n < 10**100 else show(n)
        raise LimitError(
            f"the reduction would have {count} jobs, past the limit of {MAX_REDUCTION_JOBS:,}"
        )
