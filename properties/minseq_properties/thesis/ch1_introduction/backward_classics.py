"""Sections 1.1.5.2 to 1.2: due dates as deadlines, and the rules of Lawler and Smith."""

from fractions import Fraction
from itertools import permutations
from math import factorial
from typing import NamedTuple

from minseq import Instance
from minseq.classical import edd, lawler, smith
from minseq.internal.numbers import Number
from minseq.sequences import JobSequence
from minseq_properties._grids import Precedences, Vector, ends, grid, lmax, orders
from minseq_properties.as_printed._smith import smith_as_printed
from minseq_properties.claims import Figures, claim, example, remark
from minseq_properties.domains import instances_with, weighted_instances
from minseq_properties.judges import feasible_sequences

__all__: list[str] = []


class _DueDates(NamedTuple):
    p: Vector
    d: Vector


_due_dates = grid(_DueDates, 3, 4, p=range(3), d=range(3))


def _least_lateness(case: _DueDates) -> set[JobSequence]:
    value = {s: lmax(ends(s, case.p), case.d) for s in orders(len(case.p))}
    least = min(value.values())
    return {s for s in value if value[s] == least}


@claim("due-dates-become-deadlines", item="section-1.1.5.2", over=_due_dates)
def _due_dates_become_deadlines(case: _DueDates) -> bool:
    """The sequences of least Lmax are exactly those that meet the deadlines min(d_j + Lmax*, Σp).

    The text justifies the cap by a right-shifted schedule. It is the left-shifted one that ends
    at Σp, and that is the one used here.
    """
    instance = Instance.from_due_dates(case.p, case.d)
    on_time = {tuple(instance.rows[j - 1] for j in s) for s in feasible_sequences(instance)}
    return on_time == _least_lateness(case)


@_due_dates_become_deadlines.control
def _tardiness_would_do(case: _DueDates) -> bool:
    """The same, with Tmax* in the place of Lmax*."""
    shift = max(lmax(ends(edd(case.d), case.p), case.d), 0)
    on_time = {s for s in orders(len(case.p)) if lmax(ends(s, case.p), case.d) <= shift}
    return on_time == _least_lateness(case)


def _minimises_tardiness(case: _DueDates, sequence: JobSequence) -> bool:
    tardiness = {s: max(lmax(ends(s, case.p), case.d), 0) for s in orders(len(case.p))}
    return tardiness[sequence] == min(tardiness.values())


@claim("edd-minimises-maximum-tardiness", item="section-1.1.5.2", over=_due_dates)
def _edd_minimises_tardiness(case: _DueDates) -> bool:
    """EDD minimises the maximum tardiness."""
    return _minimises_tardiness(case, edd(case.d))


@_edd_minimises_tardiness.control
def _least_slack_minimises_tardiness(case: _DueDates) -> bool:
    """So does least slack d_j - p_j first."""
    return _minimises_tardiness(case, edd([d - p for p, d in zip(*case, strict=True)]))


@example("five-due-dates", item="example-1")
def _five_due_dates() -> Figures:
    """EDD on p = (6, 7, 2, 1, 10) and d = (16, 31, 9, 12, 13) has maximum lateness 3.

    The table of deadlines that ends the example is missing from the scanned text.
    """
    p, d = (6, 7, 2, 1, 10), (16, 31, 9, 12, 13)
    end = ends(edd(d), p)
    return {
        "EDD": ((3, 4, 5, 1, 2), edd(d)),
        "C": ((19, 26, 2, 3, 13), tuple(end[j] for j in sorted(end))),
        "lateness": ((3, -5, -7, -9, 0), tuple(end[j] - d[j - 1] for j in sorted(end))),
        "Lmax*": (3, min(lmax(ends(s, p), d) for s in orders(5))),
    }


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


def _weighted_completion(instance: Instance, sequence: JobSequence) -> Number:
    return sum(instance.w[j - 1] * t for j, t in ends(sequence, instance.p).items())


def _optimum(instance: Instance) -> Number:
    return min(_weighted_completion(instance, s) for s in feasible_sequences(instance))


def _smith_is_optimal(instance: Instance) -> bool:
    found = smith(instance.p, instance.d, instance.w)
    feasible = found in feasible_sequences(instance)
    return feasible and _weighted_completion(instance, found) == _optimum(instance)


def _longer_is_no_heavier(instance: Instance) -> bool:
    jobs = zip(instance.p, instance.w, strict=True)
    return all(w >= v for (p, w), (q, v) in permutations(jobs, 2) if p < q)


def _longer_is_no_lighter_and_no_tie(instance: Instance) -> bool:
    jobs = list(zip(instance.p, instance.w, strict=True))
    agreeable = all(w <= v for (p, w), (q, v) in permutations(jobs, 2) if p <= q)
    return agreeable and all(instance.w) and len({Fraction(p, w) for p, w in jobs}) == instance.n


@claim(
    "smith-is-exact-for-equal-durations",
    item="section-1.1.5.4",
    over=_positive,
    premise=lambda instance: len(set(instance.p)) <= 1,
    needs_premise=True,
)
def _equal_durations(instance: Instance) -> bool:
    """With equal durations, Smith's backward rule minimises Σw_jC_j under deadlines."""
    return _smith_is_optimal(instance)


@claim(
    "smith-is-exact-for-equal-weights",
    item="section-1.1.5.4",
    over=_positive,
    premise=lambda instance: len(set(instance.w)) <= 1,
    needs_premise=True,
)
def _equal_weights(instance: Instance) -> bool:
    """With equal weights, putting the greatest p/w last minimises Σw_jC_j under deadlines."""
    return _smith_is_optimal(instance)


@claim(
    "smith-is-exact-when-longer-is-lighter",
    item="section-1.1.5.4",
    over=weighted_instances,
    premise=_longer_is_no_heavier,
    needs_premise=True,
)
def _smith_when_longer_is_lighter(instance: Instance) -> bool:
    """If p_i < p_j implies w_i ≥ w_j, Smith's backward rule minimises Σw_jC_j under deadlines."""
    return _smith_is_optimal(instance)


@claim(
    "smith-is-exact-when-longer-is-heavier",
    item="section-1.1.5.4",
    over=_positive.including(Instance(p=[3, 1, 4], d=[7, 8, 8], w=[1, 1, 3])),
    premise=_longer_is_no_lighter_and_no_tie,
    severity="slip",
    correction=_smith_when_longer_is_lighter,
)
def _smith_when_longer_is_heavier(instance: Instance) -> bool:
    """If p_i ≤ p_j implies w_i ≤ w_j, Smith's backward rule minimises Σw_jC_j under deadlines.

    Case (iii) holds with its second inequality turned round, which is the usual meaning of
    agreeable weights. The witness has no tied ratios, so no way of breaking ties saves the rule.
    """
    found = smith(instance.p, instance.d, instance.w)
    value, optimum = _weighted_completion(instance, found), _optimum(instance)
    return value == optimum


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


@claim(
    "smith-takes-the-least-ratio",
    item="algorithm-5",
    over=_positive,
    premise=lambda instance: set(instance.w) <= {1},
    severity="slip",
    correction=_equal_weights,
)
def _smith_takes_the_least_ratio(instance: Instance) -> bool:
    """With unit weights, putting the least p/w last, as line 4 does, minimises ΣC_j.

    The prose above the algorithm rightly takes the greatest ratio.
    """
    printed = smith_as_printed(instance)
    value, optimum = _weighted_completion(instance, printed), _optimum(instance)
    return value == optimum


remark(
    "weighted-completion-with-deadlines-is-hard",
    "cited",
    "Minimising Σw_jC_j under deadlines is NP-hard.",
    item="section-1.1.5.4",
    note="The thesis cites Lenstra et al. (1977).",
)


@claim(
    "one-urgent-job",
    item="example-2",
    over=grid(lambda p: p, 4, 6, p=range(3)),
    premise=lambda p: len(p) > 0 and all(p),
    needs_premise=True,
)
def _one_urgent_job(p: Vector) -> bool:
    """With p > 0, d_1 = p_1 and every other deadline Σp, the feasible sequences are the
    (n - 1)! that start with job 1.
    """
    instance = Instance(p, [*p[:1], *[sum(p)] * (len(p) - 1)])
    feasible = feasible_sequences(instance)
    return all(s[0] == 1 for s in feasible if s) and len(feasible) == factorial(len(p[1:]))
