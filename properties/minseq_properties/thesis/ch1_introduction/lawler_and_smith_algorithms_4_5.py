"""Sections 1.1.5.3 and 1.1.5.4: the backward rules of Lawler and Smith."""

from fractions import Fraction
from itertools import permutations
from typing import NamedTuple

from minseq import Instance
from minseq.classical import lawler, smith
from minseq.internal.numbers import Number
from minseq.sequences import JobSequence
from minseq_properties import claim, remark
from minseq_properties._evidence import assuming
from minseq_properties._grids import Precedences, Vector, ends, grid, orders
from minseq_properties.as_printed._algorithms import smith_as_printed
from minseq_properties.domains import instances_with, weighted_instances
from minseq_properties.judges import feasible_sequences
from minseq_properties.thesis._errata import Judged, erratum, is_least


class _Costs(NamedTuple):
    p: Vector
    d: Vector
    w: Vector
    precedences: Precedences


def _lawler_is_optimal(case: _Costs, sign: int) -> bool:
    def cost(j: int, t: Number) -> Number:
        return sign * case.w[j - 1] * (t - case.d[j - 1])

    value = {
        s: max((cost(j, t) for j, t in ends(s, case.p).items()), default=0)
        for s in orders(len(case.p), case.precedences)
    }
    return value.get(lawler(case.p, cost, case.precedences)) == min(value.values())


@claim(
    "lawler-is-exact",
    item="algorithm-4",
    over=grid(_Costs, 3, 4, with_precedences=True, p=(2, 0, 1, 3), d=range(3), w=(1, 2, 3, 0)),
)
def _lawler_is_exact(case: _Costs) -> bool:
    """Lawler's rule respects the precedences and minimises max w_j(C_j - d_j).

    The costs are only called monotone here, but section 1.1.4.5 has them non-decreasing.
    """
    return _lawler_is_optimal(case, 1)


@_lawler_is_exact.control
def _lawler_takes_falling_costs(case: _Costs) -> bool:
    """It also minimises max w_j(d_j - C_j), whose costs fall with time."""
    return _lawler_is_optimal(case, -1)


_positive = instances_with(range(1, 3), range(1, 3), size=3, deep_size=4)


def _judged(instance: Instance, found: JobSequence) -> Judged:
    def cost(sequence: JobSequence) -> Number:
        return sum(instance.w[j - 1] * t for j, t in ends(sequence, instance.p).items())

    return is_least(found, feasible_sequences(instance), "Σw_jC_j", cost)


def _smith_is_optimal(instance: Instance) -> bool:
    return _judged(instance, smith(instance.p, instance.d, instance.w))[0]


def _longer_is_no_heavier(instance: Instance) -> bool:
    jobs = zip(instance.p, instance.w, strict=True)
    return all(w >= v for (p, w), (q, v) in permutations(jobs, 2) if p < q)


def _longer_is_no_lighter_and_no_tie(instance: Instance) -> bool:
    jobs = list(zip(instance.p, instance.w, strict=True))
    agreeable = all(w <= v for (p, w), (q, v) in permutations(jobs, 2) if p <= q)
    return agreeable and all(instance.w) and len({Fraction(p, w) for p, w in jobs}) == instance.n


@assuming(lambda instance: len(set(instance.p)) <= 1, needed=True)
@claim("smith-is-exact-for-equal-durations", item="section-1.1.5.4", over=_positive)
def _equal_durations(instance: Instance) -> bool:
    """With equal durations, Smith's backward rule minimises Σw_jC_j under deadlines."""
    return _smith_is_optimal(instance)


@assuming(lambda instance: len(set(instance.w)) <= 1, needed=True)
@claim("smith-is-exact-for-equal-weights", item="section-1.1.5.4", over=_positive)
def _equal_weights(instance: Instance) -> bool:
    """With equal weights, putting the greatest p/w last minimises Σw_jC_j under deadlines."""
    return _smith_is_optimal(instance)


@assuming(_longer_is_no_heavier, needed=True)
@claim("smith-is-exact-when-longer-is-lighter", item="section-1.1.5.4", over=weighted_instances)
def _smith_when_longer_is_lighter(instance: Instance) -> bool:
    """If p_i < p_j implies w_i ≥ w_j, Smith's backward rule minimises Σw_jC_j under deadlines."""
    return _smith_is_optimal(instance)


@assuming(_longer_is_no_lighter_and_no_tie)
@erratum(
    "slip",
    "smith-is-exact-when-longer-is-heavier",
    _smith_when_longer_is_lighter,
    over=_positive.including(Instance(p=[3, 1, 4], d=[7, 8, 8], w=[1, 1, 3])),
)
def _smith_when_longer_is_heavier(instance: Instance) -> Judged:
    """If p_i ≤ p_j implies w_i ≤ w_j, Smith's backward rule minimises Σw_jC_j under deadlines.

    Case (iii) holds with its second inequality turned round, which is the usual meaning of
    agreeable weights. The witness has no tied ratios, so no way of breaking ties saves the rule.
    """
    return _judged(instance, smith(instance.p, instance.d, instance.w))


@claim("smith-meets-the-deadlines", item="algorithm-5", over=_positive)
def _smith_meets_the_deadlines(instance: Instance) -> bool:
    """Smith's backward rule meets every deadline, whenever some sequence does.

    The prose asks for deadlines of at least P, which is not defined. Line 3 rightly has t.
    """
    return smith(instance.p, instance.d, instance.w) in feasible_sequences(instance)


@_smith_meets_the_deadlines.control
def _smith_is_always_optimal(instance: Instance) -> bool:
    """It is always optimal too."""
    return _smith_is_optimal(instance)


@assuming(lambda instance: set(instance.w) <= {1})
@erratum("slip", "smith-takes-the-least-ratio", _equal_weights, item="algorithm-5")
def _smith_takes_the_least_ratio(instance: Instance) -> Judged:
    """With unit weights, putting the least p/w last, as line 4 does, minimises ΣC_j.

    The prose above the algorithm rightly takes the greatest ratio.
    """
    return _judged(instance, smith_as_printed(instance))


remark(
    "weighted-completion-with-deadlines-is-hard",
    "cited",
    "Minimising Σw_jC_j under deadlines is NP-hard.",
    item="section-1.1.5.4",
    note="The thesis cites Lenstra et al. (1977).",
)
