"""Section 1.2.1.2: partial orders, and their measures of quality and flexibility."""

from fractions import Fraction
from itertools import combinations, permutations, product
from typing import NamedTuple

from minseq.internal.numbers import Number
from minseq.related import PartialOrder, disruptibility, fluidity, performance
from minseq_properties import Domain, claim, remark
from minseq_properties._evidence import assuming
from minseq_properties._grids import Precedences, Vector, acyclic, ends, grid, lmax, orders


class _Order(NamedTuple):
    p: Vector
    r: Vector
    d: Vector
    precedences: Precedences


_orders = grid(_Order, 3, 4, with_precedences=True, p=(2, 1, 3, 1), r=range(2), d=(3, 1, 6, 5))


def _timetables(case: _Order, precedences: Precedences) -> list[dict[int, Number]]:
    return [ends(s, case.p, case.r) for s in orders(len(case.p), precedences)]


@claim("partial-order-measures-are-exact", item="section-1.2.1.2", over=_orders)
def _measures_are_exact(case: _Order) -> bool:
    """The measures of a partial order agree with the list of its sequences: their number, their
    best and worst ΣC_j and Lmax, the pairs that come in both orders, and the mean worst slack.
    """
    n = len(case.p)
    order, listed = PartialOrder(n, case.precedences), orders(n, case.precedences)
    timetables = _timetables(case, case.precedences)
    totals = [sum(end.values()) for end in timetables]
    lateness = [lmax(end, case.d) for end in timetables]
    seen = {pair for s in listed for pair in combinations(s, 2)}
    latest = tuple(max(end[j] for end in timetables) for j in range(1, n + 1))
    return (
        sorted(order.sequences()) == listed
        and order.count() == len(listed)
        and order.extremes(case.p, lambda j, t: t, "sum", case.r) == (min(totals), max(totals))
        and order.extremes(case.p, lambda j, t: t - case.d[j - 1], "max", case.r)
        == (min(lateness), max(lateness))
        and order.sequential_flexibility() == sum(i < j and (j, i) in seen for i, j in seen)
        and order.worst_completions(case.p, case.r) == latest
        and order.temporal_flexibility(case.p, case.d, case.r) * n == sum(case.d) - sum(latest)
    )


@_measures_are_exact.control
def _free_pairs_are_independent(case: _Order) -> bool:
    """Each pair whose order is not fixed doubles the number of sequences."""
    order = PartialOrder(len(case.p), case.precedences)
    return bool(len(orders(order.n, case.precedences)) == 2 ** order.sequential_flexibility())


def _performance(case: _Order) -> tuple[Number, list[bool]]:
    """D(S) for Cmax and ΣC_j, and whether each sequence of S is optimal for both."""

    def points(precedences: Precedences) -> list[tuple[Number, Number]]:
        return [(max(end.values()), sum(end.values())) for end in _timetables(case, precedences)]

    own, half = points(case.precedences), Fraction(1, 2)
    utopia = tuple(map(min, zip(*points(()), strict=True)))
    best, worst = (map(extreme, zip(*own, strict=True)) for extreme in (min, max))
    return performance(best, worst, utopia, half, [half, half]), [z == utopia for z in own]


@assuming(lambda case: len(case.p) > 0)
@claim("performance-is-least-at-the-utopian-point", item="section-1.2.1.2", over=_orders)
def _performance_is_least(case: _Order) -> bool:
    """For Cmax and ΣC_j with α = β = 1/2, D(S) is at least 1, and is 1 exactly when every
    sequence of S is optimal for both.
    """
    value, optimal = _performance(case)
    return value >= 1 and (value == 1) == all(optimal)


@_performance_is_least.control
def _one_optimal_sequence_is_enough(case: _Order) -> bool:
    """It is 1 as soon as one sequence of S is optimal for both."""
    value, optimal = _performance(case)
    return (value == 1) == any(optimal)


remark(
    "counting-linear-extensions-is-hard",
    "cited",
    "Counting the sequences of a partial order is #P-complete.",
    item="section-1.2.1.2",
    note="The thesis cites Brightwell and Winkler (1991).",
)


class _Project(NamedTuple):
    p: Vector
    precedences: Precedences
    horizon: int


def _starts(project: _Project) -> list[Vector]:
    """Every choice of whole starting times that fits. The least in each place comes first."""
    p = project.p
    return [
        t
        for t in product(*(range(project.horizon - duration + 1) for duration in p))
        if all(t[i - 1] + p[i - 1] <= t[j - 1] for i, j in project.precedences)
    ]


def _small_projects(n: int) -> list[_Project]:
    p = (1, 2, 1, 1)[:n]
    return [_Project(p, arcs, sum(p) + spare) for spare in (0, 1) for arcs in acyclic(n)]


_projects = Domain(
    "n ≤ {n}, p from the start of (1, 2, 1, 1), any acyclic precedences, and H = Σp or Σp + 1",
    _small_projects,
    size=3,
    deep_size=4,
)


def _several(project: _Project) -> bool:
    return len(project.p) > 1


def _mean_range(project: _Project) -> Fraction:
    """The mean range of t_j - C_i over all the schedules, in % of the horizon."""
    starts, pairs = _starts(project), list(permutations(range(len(project.p)), 2))
    gaps = [[t[j] - t[i] - project.p[i] for t in starts] for i, j in pairs]
    return Fraction(100 * sum(max(g) - min(g) for g in gaps), project.horizon * len(pairs))


@assuming(_several)
@claim("fluidity-is-the-mean-range-of-gaps", item="section-1.2.1.2", over=_projects)
def _fluidity_is_the_mean_range(project: _Project) -> bool:
    """`fluidity` finds the mean range of the gaps t_j - C_i, in % of the horizon."""
    return fluidity(*project) == _mean_range(project)


@_fluidity_is_the_mean_range.control
def _precedences_do_not_count(project: _Project) -> bool:
    """It may ignore the precedences."""
    return fluidity(project.p, (), project.horizon) == _mean_range(project)


@assuming(_several)
@claim("printed-fluidity-measures-slack", item="section-1.2.1.2", over=_projects)
def _printed_fluidity_measures_slack(project: _Project) -> bool:
    """Z_slackflex measures slack: with each term read as the range of the gap between two
    activities over all the schedules, it is 0 exactly when no activity can move.

    The thesis quotes this formula from Policella et al. without defining its distance d, and its
    first form allows this reading. The second form suggests the dates of one schedule. Read so, as
    in the control, two activities that do not overlap always give p_i + p_j, whatever the slack.
    """
    return (_mean_range(project) == 0) == (len(_starts(project)) == 1)


@_printed_fluidity_measures_slack.control
def _one_schedule_measures_slack(project: _Project) -> bool:
    """Σ||C_j - t_i| - |C_i - t_j|| on the earliest schedule is 0 when no activity can move."""
    p, (t, *others) = project.p, _starts(project)
    pairs = permutations(range(len(p)), 2)
    return bool(others) or all(abs(t[j] + p[j] - t[i]) == abs(t[i] + p[i] - t[j]) for i, j in pairs)


def _slacks_and_shifts(project: _Project) -> list[tuple[int, int]]:
    """For each activity, its slack, and how many must move when it uses all of it."""
    starts, found = _starts(project), []
    for i in range(len(project.p)):
        latest = max(t[i] for t in starts)
        pushed = min(t for t in starts if t[i] == latest)
        moved = sum(a != b for a, b in zip(pushed, starts[0], strict=True))
        found.append((latest - starts[0][i], moved))
    return found


@claim("disruptibility-is-exact", item="section-1.2.1.2", over=_projects)
def _disruptibility_is_exact(project: _Project) -> bool:
    """Z_disrup, computed from longest paths, is the mean of each activity's slack over the
    number of activities that move when it uses that slack.
    """
    shares = [Fraction(slack, moved) for slack, moved in _slacks_and_shifts(project) if slack]
    return disruptibility(*project) * len(project.p) == sum(shares)


@_disruptibility_is_exact.control
def _disruptibility_is_the_mean_slack(project: _Project) -> bool:
    """It is simply the mean slack."""
    slacks = [slack for slack, _ in _slacks_and_shifts(project)]
    return disruptibility(*project) * len(project.p) == sum(slacks)
