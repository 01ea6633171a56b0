"""Section 2.3.1: no deadlines, release dates and precedences."""

from itertools import combinations, pairwise, product
from typing import NamedTuple

from minseq.special import (
    backward_with_precedences,
    with_precedences,
    with_release_dates,
    without_deadlines,
)
from minseq_properties import Domain, claim
from minseq_properties._grids import (
    Precedences,
    Vector,
    acyclic,
    ends,
    orders,
    some_precedences,
    subsets,
)
from minseq_properties.domains import sizes
from minseq_properties.judges import lattice_level
from minseq_properties.thesis._errata import Judged, erratum, is_least
from minseq_properties.thesis._special_cases import loose, unconstrained


class _Released(NamedTuple):
    p: Vector
    r: Vector


class _Precedences(NamedTuple):
    n: int
    pairs: Precedences


def _forward_pairs(n: int) -> list[_Precedences]:
    return [_Precedences(n, pairs) for pairs in subsets(list(combinations(range(1, n + 1), 2)))]


def _releases(n: int) -> list[_Released]:
    p, r = product((1, 2), repeat=n), product((0, 1, 3), repeat=n)
    return [_Released(*case) for case in product(p, r)]


_RELEASED = Domain("n ≤ {n}, p in 1..2 and r in {0, 1, 3}", _releases, size=3, deep_size=5)
_FORWARD = Domain("precedences from lower to higher jobs, n ≤ {n}", _forward_pairs, deep_size=5)
_ACYCLIC = Domain(
    "precedences without a cycle, n ≤ {n}",
    lambda n: [_Precedences(n, pairs) for pairs in acyclic(n)],
    some_precedences(6).map(lambda pairs: _Precedences(6, pairs)),
)


@claim("no-deadlines-reverse-order", item="section-2.3.1", over=sizes)
def _no_deadlines_reverse_order(n: int) -> bool:
    """Without deadlines, (n, ..., 1) is the only optimum, at level 0."""
    found = without_deadlines(loose(n))
    return unconstrained(loose(n)) == {found} and lattice_level(found) == 0


@_no_deadlines_reverse_order.control
def _no_deadlines_edd(n: int) -> bool:
    """(1, ..., n) is optimal."""
    return tuple(range(1, n + 1)) in unconstrained(loose(n))


@claim("release-dates-reverse-order", item="section-2.3.1", over=_RELEASED)
def _release_dates_reverse_order(case: _Released) -> bool:
    """With release dates, (n, ..., 1) can still be run, so the least level is still 0.

    As the text says, a common deadline would change this: see the control.
    """
    sequence, start = with_release_dates(case.p, case.r)
    released = all(start[j - 1] >= case.r[j - 1] for j in sequence)
    apart = all(start[i - 1] + case.p[i - 1] <= start[j - 1] for i, j in pairwise(sequence))
    return released and apart and lattice_level(sequence) == 0


@_release_dates_reverse_order.control
def _release_dates_common_deadline(case: _Released) -> bool:
    """It also meets any common deadline that some sequence meets."""
    makespan = {s: max(ends(s, *case).values(), default=0) for s in orders(len(case.p))}
    return makespan[with_release_dates(*case)[0]] == min(makespan.values())


@claim("precedences-subset-dp", item="section-2.3.1", over=_ACYCLIC)
def _precedences_subset_dp(case: _Precedences) -> bool:
    """With precedences, the backward rule gives a feasible sequence, and a DP over subsets gives
    one of least level.

    Lean proves a plain form of the recurrence, and no running time. Tests compare
    `with_precedences` with that form by value.
    """
    exact, _ = is_least(with_precedences(*case), orders(*case), "level", lattice_level)
    return exact and backward_with_precedences(*case) in orders(*case)


@erratum("error", "backward-solves-precedences", _precedences_subset_dp, over=_FORWARD)
def _backward_solves_precedences(case: _Precedences) -> Judged:
    """With precedences, placing last the lowest job with no successor left minimises the level.

    Lawler's argument is for a maximum of costs, and does not carry over to a sum. The rule fails
    even when every precedence runs from a lower job to a higher one.
    """
    return is_least(backward_with_precedences(*case), orders(*case), "level", lattice_level)


_precedences_subset_dp.control(_backward_solves_precedences.check)


@erratum(
    "error", "level-summary-precedences", _precedences_subset_dp, item="section-2.4", over=_FORWARD
)
def _level_summary_precedences(case: _Precedences) -> Judged:
    """The summary's third row: a backward rule solves 1|prec|ΣN_j.

    This repeats the error of section 2.3.1, and is not a second one.
    """
    return is_least(backward_with_precedences(*case), orders(*case), "level", lattice_level)
