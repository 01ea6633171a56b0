"""How far from optimal the thesis's greedy rules can be. docs/approximation.md has the families."""

from collections.abc import Iterable
from fractions import Fraction
from math import comb
from typing import NamedTuple

from minseq import Instance, evaluate, is_feasible, solve
from minseq.special import backward_rule
from minseq_properties.claims import claim
from minseq_properties.domain import Domain
from minseq_properties.domains import instances_with
from minseq_properties.judges import lattice_minimum, true_value

__all__: list[str] = []

_WEIGHTED, _INDEX = "weighted-position", "index-position"
_FORWARD = "forward1", "forward2"
_K = 10**6
"""A weight so great that a cost divided by it is the sum of the heavy jobs' positions."""


class _Shape(NamedTuple):
    n: int
    h: int
    """The number of heavy jobs."""


_shapes = Domain(
    "1 ≤ h ≤ n ≤ {n}", lambda n: [_Shape(n, h) for h in range(1, n + 1)], size=10, deep_size=40
)
_sizes = Domain("2 ≤ n ≤ {n}", lambda n: [n] if n >= 2 else [], size=16, deep_size=100)


def _instance(*groups: tuple[int, int, int, int | None]) -> Instance:
    """Each group is (count, p, w, d). A deadline of None is the total duration."""
    total = sum(count * p for count, p, _, _ in groups)
    jobs = [(p, total if d is None else d, w) for count, p, w, d in groups for _ in range(count)]
    return Instance(*zip(*jobs, strict=True))


def _gap(
    instance: Instance, methods: Iterable[str], theirs: int, better: Iterable[int], ours: int
) -> bool:
    """Whether each method, and the feasible sequence `better`, put the heavy jobs as stated."""
    better = tuple(better)
    return (
        is_feasible(instance, better)
        and evaluate(instance, better, _WEIGHTED) // _K == ours
        and all(solve(instance, _WEIGHTED, method).value // _K == theirs for method in methods)
    )


def _family_a(shape: _Shape) -> Instance:
    n, h = shape
    return _instance((n - h, 1, 0, n - 1), (h - 1, 1, _K, None), (1, h, _K + 1, None))


def _backward_is_within(instance: Instance, slack: int) -> bool:
    n = instance.n
    ratios = (Fraction(h * n - comb(h, 2), n + comb(h, 2) + slack) for h in instance.jobs)
    value = true_value(instance, backward_rule(instance, _WEIGHTED), _WEIGHTED)
    return value <= max([Fraction(1), *ratios]) * lattice_minimum(instance, _WEIGHTED)


@claim(
    "backward-is-within-its-ratio",
    over=instances_with(range(3), range(2), size=3).including(
        *(_family_a(_Shape(n, h)) for n in (4, 5) for h in (2, 3))
    ),
)
def _backward_ratio(instance: Instance) -> bool:
    """For Σw_jP_j, BW is within the greatest of (hn - c)/(n + c) over h = 1..n, where
    c = h(h - 1)/2. That is about √(n/2).
    """
    return _backward_is_within(instance, 0)


@_backward_ratio.control
def _a_smaller_ratio(instance: Instance) -> bool:
    """It is within the greatest of 1 and (hn - c)/(n + c + 1)."""
    return _backward_is_within(instance, 1)


def _misled_on_a(shape: _Shape, methods: Iterable[str]) -> bool:
    (n, h), c = shape, comb(shape.h, 2)
    better = *range(n - h + 1, n), *range(1, n - h + 1), n
    return _gap(_family_a(shape), methods, h * n - c, better, n + c)


@claim("backward-ratio-is-tight", over=_shapes)
def _tight(shape: _Shape) -> bool:
    """On family A with h heavy jobs, BW's Σw_jP_j over that of another feasible sequence tends to
    (hn - c)/(n + c) as their weight grows, where c = h(h - 1)/2.
    """
    return _misled_on_a(shape, ["backward"])


@_tight.control
def _forward_rules_are_misled_too(shape: _Shape) -> bool:
    """So does that of FW1 and FW2."""
    return _misled_on_a(shape, _FORWARD)


def _misled_on_b(n: int, methods: Iterable[str]) -> bool:
    instance = _instance((1, 1, 0, n - 1), (n - 2, 1, 1, None), (1, n, _K, None))
    return _gap(instance, methods, n, (1, n, *range(2, n)), 2)


@claim("forward-ratio-grows-as-n", over=_sizes)
def _forward_ratio(n: int) -> bool:
    """On family B, FW1 and FW2 put the one heavy job last, though it could be second. So their
    ratio for Σw_jP_j is at least n/2.
    """
    return _misled_on_b(n, _FORWARD)


@_forward_ratio.control
def _backward_is_misled_too(n: int) -> bool:
    """So does BW."""
    return _misled_on_b(n, ["backward"])


def _misled_on_c(shape: _Shape, methods: Iterable[str]) -> bool:
    (n, h), c = shape, comb(shape.h, 2)
    instance = _instance(
        (1, 1, 0, n - h),
        (n - h - 1, 1, 1, n - h + (h - 1) * n),
        (h - 1, n, _K, None),
        (1, h * n, _K + 1, None),
    )
    better = 1, *range(n - h + 1, n), *range(2, n - h + 1), n
    return _gap(instance, methods, h * n - c, better, n + c + h - 1)


@claim("best-greedy-ratio-is-unbounded", over=_shapes, premise=lambda shape: shape.h < shape.n)
def _all_are_misled(shape: _Shape) -> bool:
    """On family C with h < n heavy jobs, the ratio of each of BW, FW1 and FW2 for Σw_jP_j tends to
    at least (hn - c)/(n + c + h - 1). So the best of the three can be about √(n/2) from optimal.
    """
    return _misled_on_c(shape, ["backward", *_FORWARD])


@_all_are_misled.control
def _chaining_is_misled_too(shape: _Shape) -> bool:
    """So does that of chaining."""
    return _misled_on_c(shape, ["chaining"])


def _one_long_job(n: int) -> Instance:
    return Instance([1] * (n - 1) + [n], [*range(n + 1, 2 * n), 2 * n - 1])


@claim("backward-ratio-tends-to-two", over=_sizes)
def _index_ratio(n: int) -> bool:
    """Take n - 1 unit jobs with d_j = n + j, and one of duration n due at the end. BW's ΣjP_j is
    n + (n³ - n)/3, and (n - 1, ..., 1, n) is feasible at n² + (n³ - n)/6. The ratio tends to 2.
    """
    instance, better = _one_long_job(n), (*range(n - 1, 0, -1), n)
    return (
        solve(instance, _INDEX, "backward").value == n + (n**3 - n) // 3
        and is_feasible(instance, better)
        and evaluate(instance, better, _INDEX) == n**2 + (n**3 - n) // 6
    )


@_index_ratio.control
def _halves_is_misled_too(n: int) -> bool:
    """The halves rule pays as much as BW."""
    return solve(_one_long_job(n), _INDEX, "halves").value == n + (n**3 - n) // 3
