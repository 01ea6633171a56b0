"""Sections 1.1.5.1 to 1.2: SPT, WSPT and EDD, and due dates as deadlines."""

from collections.abc import Callable
from math import factorial
from typing import NamedTuple

from minseq import Instance
from minseq.classical import edd, spt, wspt
from minseq.internal.numbers import Number
from minseq.sequences import JobSequence
from minseq_properties import Figures, claim, example
from minseq_properties._evidence import assuming, lemma
from minseq_properties._grids import Vector, ends, grid, lmax, orders, zeros_last
from minseq_properties.judges import feasible_sequences


class _Weighted(NamedTuple):
    p: Vector
    w: Vector

    def cost(self, sequence: JobSequence) -> Number:
        return sum(self.w[j - 1] * end for j, end in ends(sequence, self.p).items())


def _is_best(sequence: JobSequence, cost: Callable[[JobSequence], Number]) -> bool:
    return cost(sequence) == min(map(cost, orders(len(sequence))))


@lemma("wspt-exchange")
@claim(
    "spt-minimises-total-completion", item="proposition-1", over=grid(lambda p: p, 4, 5, p=range(3))
)
def _spt_is_optimal(p: Vector) -> bool:
    """Shortest job first minimises ΣC_j."""
    return spt(p) in orders(len(p)) and _is_best(spt(p), _Weighted(p, (1,) * len(p)).cost)


@_spt_is_optimal.control
def _shortest_of_all_first(p: Vector) -> bool:
    """So does a shortest job followed by the others, longest first."""
    return _is_best(spt(p)[:1] + spt(p)[:0:-1], _Weighted(p, (1,) * len(p)).cost)


@lemma("wspt-exchange")
@claim(
    "wspt-minimises-weighted-completion",
    item="proposition-1",
    over=grid(_Weighted, 3, 4, p=range(3), w=range(3)),
)
def _wspt_is_optimal(jobs: _Weighted) -> bool:
    """Least p/w first, with weightless jobs last, minimises Σw_jC_j."""
    return wspt(*jobs) in orders(len(jobs.p)) and _is_best(wspt(*jobs), jobs.cost)


@_wspt_is_optimal.control
def _spt_is_optimal_with_weights(jobs: _Weighted) -> bool:
    """So does shortest job first."""
    return _is_best(spt(jobs.p), jobs.cost)


class _DueDates(NamedTuple):
    p: Vector
    d: Vector


_due_dates = grid(_DueDates, 3, 4, p=range(3), d=range(3))


def _least_lateness(case: _DueDates) -> set[JobSequence]:
    value = {s: lmax(ends(s, case.p), case.d) for s in orders(len(case.p))}
    least = min(value.values())
    return {s for s in value if value[s] == least}


@lemma("edd-exchange")
@claim("edd-minimises-maximum-lateness", item="proposition-2", over=_due_dates)
def _edd_is_optimal(case: _DueDates) -> bool:
    """Earliest due date first minimises the maximum lateness."""
    return edd(case.d) in _least_lateness(case)


@_edd_is_optimal.control
def _least_slack_is_optimal(case: _DueDates) -> bool:
    """So does least slack d - p first."""
    return edd([d - p for p, d in zip(*case, strict=True)]) in _least_lateness(case)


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
    return _is_best(sequence, lambda s: max(lmax(ends(s, case.p), case.d), 0))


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


@assuming(lambda p: len(p) > 0 and all(p), needed=True)
@claim("one-urgent-job", item="example-2", over=zeros_last(grid(lambda p: p, 4, 6, p=range(3))))
def _one_urgent_job(p: Vector) -> bool:
    """With p > 0, d_1 = p_1 and every other deadline Σp, the feasible sequences are the
    (n - 1)! that start with job 1.
    """
    instance = Instance(p, [*p[:1], *[sum(p)] * (len(p) - 1)])
    feasible = feasible_sequences(instance)
    return all(s[0] == 1 for s in feasible if s) and len(feasible) == factorial(len(p[1:]))
