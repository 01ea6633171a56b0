"""The four constructions. docs/reductions.md has the proofs, in the same notation."""

from bisect import bisect_left
from fractions import Fraction
from itertools import accumulate

from minseq import Instance, LimitError
from minseq_proofs.reductions._level import LevelReduction
from minseq_proofs.reductions._reduction import Reduction, check_jobs
from minseq_proofs.reductions._three_partition import ThreePartition
from minseq_proofs.reductions.internal.runs import Run

_MAX_LEVEL_TRIPLES = 30


def printed(problem: ThreePartition) -> Reduction:
    """The construction of Proposition 8: one dummy after each triple."""
    a, m, B = problem.sizes, problem.m, problem.target
    check_jobs(4 * m)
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
    check_jobs(m * M + 3 * m)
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
    check_jobs(n)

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


def with_fees(
    problem: ThreePartition, R: int | None = None, Q: int | None = None
) -> LevelReduction:
    """The reduction to the level: a short job that runs early pays for the fillers above it.

    Another R or Q than the default serves the ledger's controls.
    """
    a, m, B = problem.sizes, problem.m, problem.target
    if m > _MAX_LEVEL_TRIPLES:
        raise LimitError(
            f"m={m} is past the level reduction's limit of {_MAX_LEVEL_TRIPLES} triples"
        )
    F = B * m * m * (m + 1)
    R = R or 6 * m * (m - 1) + 1
    Q = Q or 2 * B * m * (3 * m + 1)
    k = [3 * t if t <= m else 4 * m - t for t in range(1, 4 * m + 1)]
    c = list(accumulate(3 * Q - 6 * B * h + B for h in range(m, 0, -1)))
    c += [k_t * Q for k_t in k[m:]]
    H = 1 + max(c)

    # A block is a list of (count, duration), by increasing job number.
    blocks = [[(R * (F + 1), H)] for _ in range(m)]
    for size in a:
        block, above = [], B * m * m
        for g in range(m, 0, -1):
            fee = g * (B * g - size)
            block += [(R * (above - fee), H), (1, Q - 2 * B * g + size)]
            above = fee
        blocks.append([*block, (R * above, H)])
    short = tuple(
        tuple(m + i * (2 * m + 1) + 2 * (m - g) + 1 for g in range(1, m + 1)) for i in range(3 * m)
    )

    E = accumulate(sum(count * p for count, p in block) for block in blocks)
    runs = tuple(
        Run(count, p, E_t + c_t)
        for block, E_t, c_t in zip(blocks, E, c, strict=True)
        for count, p in block
    )
    n = [sum(count for count, _ in block) for block in blocks]
    C = sum(n[t] * (sum(n[t + 1 :]) - k[t]) for t in range(4 * m))
    constants = {"F": F, "R": R, "Q": Q, "H": H, "C": C}
    return LevelReduction(problem, C + R * F + R - 1, runs, short, constants)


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
