"""The tail bound, chaining and the halves rule. docs/approximation.md has the arguments."""

from collections.abc import Iterable
from fractions import Fraction
from itertools import accumulate, combinations
from typing import NamedTuple

from minseq import Instance
from minseq.approximation import chain_tails, chaining, halves_rule, light_first, lightest_tails
from minseq.internal.numbers import Number
from minseq.special import backward_rule
from minseq_properties import strategies
from minseq_properties.claims import claim
from minseq_properties.domain import Domain
from minseq_properties.domains import instances, instances_with
from minseq_properties.judges import feasible_sequences, lattice_minimum, true_value

__all__: list[str] = []

_WEIGHTED, _INDEX = "weighted-position", "index-position"
_BELOW_E = Fraction("2.718281828")

# The lightest single job is in no lightest pair, so no sequence meets the tail bound.
_NOT_NESTED = Instance(p=[1, 1, 1, 3], d=[3, 3, 6, 6], w=[0, 0, 2, 3])
_weighted = instances_with(range(3), range(2), size=3).including(_NOT_NESTED)


def _weight(instance: Instance, jobs: Iterable[int]) -> Number:
    return sum(instance.w[j - 1] for j in jobs)


def _tails(instance: Instance) -> list[list[frozenset[int]]]:
    """For k = 1..n, every set of the last k jobs of a feasible sequence, lightest first."""
    sizes = ({frozenset(s[-k:]) for s in feasible_sequences(instance)} for k in instance.jobs)
    return [sorted(own, key=lambda tail: (_weight(instance, tail), sorted(tail))) for own in sizes]


def _scan_is_within(instance: Instance, epsilon: Number, factor: Number) -> bool:
    found, tails = lightest_tails(instance, _WEIGHTED, epsilon), _tails(instance)
    least = [_weight(instance, own[0]) for own in tails]
    return found.bound <= sum(least) <= factor * found.bound and all(
        tail in own and _weight(instance, tail) <= factor * weight
        for tail, own, weight in zip(found.sets, tails, least, strict=True)
    )


@claim("tail-bound-is-a-bound", over=_weighted)
def _tail_bound(instance: Instance) -> bool:
    """For each k, the scan with ε = 0 finds the least weight of the last k jobs of a feasible
    sequence. The sum of these weights is at most Σw_jP_j in every feasible sequence.
    """
    bound = lightest_tails(instance, _WEIGHTED, 0).bound
    return _scan_is_within(instance, 0, 1) and bound <= lattice_minimum(instance, _WEIGHTED)


@_tail_bound.control
def _the_bound_is_met(instance: Instance) -> bool:
    """Some feasible sequence meets that bound."""
    return sum(_weight(instance, own[0]) for own in _tails(instance)) == lattice_minimum(
        instance, _WEIGHTED
    )


def _heavier(instance: Instance) -> Instance:
    """Weights that are close enough to be rounded together."""
    return Instance(instance.p, instance.d, [1024 + w for w in instance.w])


_rounded = instances_with(range(1, 3), range(2), size=3).map(_heavier, "{} plus 1024")


@claim("rounded-tails-are-within-epsilon", over=_rounded)
def _rounded_tails(instance: Instance) -> bool:
    """With 0 < ε ≤ 1, the scan finds a tail of each size within 1 + ε of the lightest, and its
    bound is at most the tail bound.

    It is tried with ε = 1/2.
    """
    return _scan_is_within(instance, Fraction(1, 2), Fraction(3, 2))


@_rounded_tails.control
def _rounding_loses_nothing(instance: Instance) -> bool:
    """The tails that it finds are the lightest."""
    found = lightest_tails(instance, _WEIGHTED, Fraction(1, 2)).sets
    pairs = zip(found, _tails(instance), strict=True)
    return all(_weight(instance, tail) == _weight(instance, own[0]) for tail, own in pairs)


def _chains_within(instance: Instance, factor: Number) -> bool:
    tails = _tails(instance)
    for choice in {tuple(own[pick] for own in tails) for pick in (0, -1)}:
        s = chain_tails(instance, choice)
        total = sum(_weight(instance, tail) for tail in choice)
        if (
            s not in feasible_sequences(instance)
            or true_value(instance, s, _WEIGHTED) > factor * total
        ):
            return False
    return True


@claim("chained-tails-are-within-e", over=_weighted)
def _chained_tails(instance: Instance) -> bool:
    """Chaining any tails of sizes 1..n gives a feasible sequence whose Σw_jP_j is at most e times
    their total weight.

    With the lightest tails, that total is the tail bound. The lightest and the heaviest are tried.
    """
    return _chains_within(instance, _BELOW_E)


@_chained_tails.control
def _chaining_costs_nothing(instance: Instance) -> bool:
    """It is at most their total weight."""
    return _chains_within(instance, 1)


def _exact_chaining_is_within(instance: Instance, factor: Number) -> bool:
    s = chain_tails(instance, lightest_tails(instance, _WEIGHTED, 0).sets)
    value, best = true_value(instance, s, _WEIGHTED), lattice_minimum(instance, _WEIGHTED)
    return s in feasible_sequences(instance) and value <= factor * best


# No enumerated case is large enough to refute the control.
_MISLEADS_CHAINING = Instance(p=[2, 1, 3, 2, 5, 1], d=[5, 6, 11, 14, 14, 14], w=[2, 1, 4, 4, 7, 2])


@claim("exact-chaining-is-within-e", over=_weighted.including(_MISLEADS_CHAINING))
def _exact_chaining(instance: Instance) -> bool:
    """Chaining a lightest tail of each size, such as the scan finds with ε = 0, gives a feasible
    sequence whose Σw_jP_j is at most e times the optimum.

    ΣjP_j is the case w_j = j.
    """
    return _exact_chaining_is_within(instance, _BELOW_E)


@_exact_chaining.control
def _exact_chaining_is_optimal(instance: Instance) -> bool:
    """That sequence is optimal."""
    return _exact_chaining_is_within(instance, 1)


# BW puts both heavy jobs last, though one of them could be first.
_MISLEADS_BW = Instance(p=[1, 1, 1, 2], d=[3, 3, 5, 5], w=[0, 0, 4, 5])


@claim(
    "chaining-is-within-its-ratio",
    over=Domain(
        _rounded.description, _rounded.cases, strategies.weighted_instances(), size=2, deep_size=3
    ).including(_NOT_NESTED, _MISLEADS_BW),
)
def _chaining(instance: Instance) -> bool:
    """For Σw_jP_j, and so for ΣjP_j, chaining is within e(1 + ε) of the optimum, and never worse
    than BW.

    The thesis leaves approximation as future work. The argument has not been peer reviewed.
    """
    result, best = chaining(instance), lattice_minimum(instance, _WEIGHTED)
    backward = true_value(instance, backward_rule(instance, _WEIGHTED), _WEIGHTED)
    return result.lower_bound <= best <= result.value <= min(_BELOW_E * best, backward)


@_chaining.control
def _chaining_is_backward(instance: Instance) -> bool:
    """It is never better than BW either."""
    backward = true_value(instance, backward_rule(instance, _WEIGHTED), _WEIGHTED)
    return chaining(instance).value == backward


class _Split(NamedTuple):
    instance: Instance
    light: tuple[int, ...]


def _splits(instance: Instance) -> list[_Split]:
    sets = (light for k in range(instance.n + 1) for light in combinations(instance.jobs, k))
    return [_Split(instance, light) for light in sets]


def _fewest_heavy_jobs(split: _Split, sequence: tuple[int, ...]) -> bool:
    def heavy(s: tuple[int, ...]) -> Iterable[int]:
        return accumulate(int(j not in split.light) for j in reversed(s))

    feasible = feasible_sequences(split.instance)
    return sequence in feasible and all(
        ours <= other
        for s in feasible
        for ours, other in zip(heavy(sequence), heavy(s), strict=True)
    )


@claim(
    "light-first-is-optimal",
    over=instances.up_to(3, 4)
    .including(_MISLEADS_BW)
    .expand(_splits, "each set of light jobs, on {}"),
)
def _light_first(split: _Split) -> bool:
    """Call any jobs light and the others heavy. From the back, place a light job when one may end
    there, and otherwise the longest. The sequence is feasible and, for every k, no feasible
    sequence has fewer heavy jobs among its last k.
    """
    return _fewest_heavy_jobs(split, light_first(*split))


@_light_first.control
def _any_heavy_job_will_do(split: _Split) -> bool:
    """The same holds with the lowest heavy job in place of the longest."""
    instance, n = split.instance, split.instance.n
    w = [j + n * (j not in split.light) for j in instance.jobs]
    return _fewest_heavy_jobs(split, backward_rule(Instance(instance.p, instance.d, w), _WEIGHTED))


@claim("halves-is-within-its-ratio", over=instances)
def _halves(instance: Instance) -> bool:
    """For ΣjP_j, the halves rule gives a feasible sequence within (17 + √33)/16 < 1.4216 of the
    optimum.

    The argument has not been peer reviewed.
    """
    s, best = halves_rule(instance), lattice_minimum(instance, _INDEX)
    excess = max(16 * true_value(instance, s, _INDEX) - 17 * best, 0)
    return s in feasible_sequences(instance) and excess**2 <= 33 * best**2


@_halves.control
def _halves_is_nearly_exact(instance: Instance) -> bool:
    """It is within 17/16."""
    value = true_value(instance, halves_rule(instance), _INDEX)
    return 16 * value <= 17 * lattice_minimum(instance, _INDEX)
