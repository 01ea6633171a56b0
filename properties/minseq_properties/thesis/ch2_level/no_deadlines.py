"""Sections 2.3.1 and 4.1.1: no deadlines, release dates and precedences."""

from collections.abc import Iterable, Iterator
from itertools import combinations, pairwise, permutations, product
from typing import NamedTuple

from hypothesis import strategies as st

from minseq import Instance, completion_times, index_position, positions
from minseq.sequences import JobSequence
from minseq.special import (
    backward_with_precedences,
    with_precedences,
    with_release_dates,
    without_deadlines,
)
from minseq_properties.claims import claim
from minseq_properties.domain import Domain
from minseq_properties.domains import sequences, sizes
from minseq_properties.judges import lattice, lattice_level
from minseq_properties.thesis._special_cases import unconstrained

__all__: list[str] = []


class _Released(NamedTuple):
    p: tuple[int, ...]
    r: tuple[int, ...]


class _Precedences(NamedTuple):
    n: int
    pairs: tuple[tuple[int, int], ...]


def _releases(n: int) -> Iterator[_Released]:
    return (
        _Released(p, r) for p in product((1, 2), repeat=n) for r in product((0, 1, 3), repeat=n)
    )


def _forward_pairs(n: int) -> Iterator[_Precedences]:
    pairs = list(combinations(range(1, n + 1), 2))
    for count in range(len(pairs) + 1):
        yield from (_Precedences(n, chosen) for chosen in combinations(pairs, count))


def _renumbered(case: _Precedences, number: Iterable[int]) -> _Precedences:
    new = dict(enumerate(number, 1))
    return _Precedences(case.n, tuple(sorted((new[i], new[j]) for i, j in case.pairs)))


def _acyclic_pairs(n: int) -> Iterable[_Precedences]:
    numberings = list(permutations(range(1, n + 1)))
    return dict.fromkeys(_renumbered(c, s) for c in _forward_pairs(n) for s in numberings)


_RELEASED = Domain("n ≤ {n}, p in 1..2 and r in {0, 1, 3}", _releases, size=3, deep_size=5)
_FORWARD = Domain("precedences from lower to higher jobs, n ≤ {n}", _forward_pairs, deep_size=5)
_ACYCLIC = Domain(
    "precedences without a cycle, n ≤ {n}",
    _acyclic_pairs,
    st.builds(
        _renumbered,
        st.lists(st.sampled_from(list(combinations(range(1, 7), 2))), unique=True).map(
            lambda pairs: _Precedences(6, tuple(pairs))
        ),
        st.permutations(range(1, 7)),
    ),
)


def _loose(n: int) -> Instance:
    """Unit jobs that may all end last."""
    return Instance([1] * n, [n] * n)


def _keeping(case: _Precedences) -> list[JobSequence]:
    """The sequences that keep the precedences, lowest first."""
    kept = [s for s in lattice(case.n) if all(s.index(i) < s.index(j) for i, j in case.pairs)]
    return sorted(kept, key=lattice_level)


def _makespan(case: _Released, sequence: JobSequence) -> int:
    t = 0
    for j in sequence:
        t = max(t, case.r[j - 1]) + case.p[j - 1]
    return t


@claim("no-deadlines-reverse-order", item="section-2.3.1", over=sizes)
def _no_deadlines_reverse_order(n: int) -> bool:
    """Without deadlines, (n, ..., 1) is the only optimum, at level 0."""
    found = without_deadlines(_loose(n))
    return unconstrained(_loose(n)) == {found} and lattice_level(found) == 0


@_no_deadlines_reverse_order.control
def _no_deadlines_edd(n: int) -> bool:
    """(1, ..., n) is optimal."""
    return tuple(range(1, n + 1)) in unconstrained(_loose(n))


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
    sequence, _ = with_release_dates(case.p, case.r)
    return all(_makespan(case, sequence) <= _makespan(case, s) for s in lattice(len(case.p)))


@claim("precedences-subset-dp", item="section-2.3.1", over=_ACYCLIC)
def _precedences_subset_dp(case: _Precedences) -> bool:
    """With precedences, the backward rule gives a feasible sequence, and a DP over subsets gives
    one of least level.
    """
    feasible, found = _keeping(case), with_precedences(*case)
    optimal = found in feasible and lattice_level(found) == lattice_level(feasible[0])
    return optimal and backward_with_precedences(*case) in feasible


@claim(
    "backward-solves-precedences",
    item="section-2.3.1",
    over=_FORWARD,
    severity="error",
    correction=_precedences_subset_dp,
)
def _backward_solves_precedences(case: _Precedences) -> bool:
    """With precedences, placing last the lowest job with no successor left minimises the level.

    Lawler's argument is for a maximum of costs, and does not carry over to a sum. The rule fails
    even when every precedence runs from a lower job to a higher one.
    """
    rule, optimum = backward_with_precedences(*case), _keeping(case)[0]
    rule_level, least_level = lattice_level(rule), lattice_level(optimum)
    return rule_level == least_level


_precedences_subset_dp.control(_backward_solves_precedences.check)


@claim(
    "level-summary-precedences",
    item="section-2.4",
    over=_FORWARD,
    severity="error",
    correction=_precedences_subset_dp,
)
def _level_summary_precedences(case: _Precedences) -> bool:
    """The summary's third row: a backward rule solves 1|prec|ΣN_j.

    This repeats the error of section 2.3.1, and is not a second one.
    """
    rule, optimum = backward_with_precedences(*case), _keeping(case)[0]
    return lattice_level(rule) == lattice_level(optimum)


@claim("plain-positions-are-constant", item="section-4.1.1", over=sequences)
def _plain_positions_are_constant(sequence: JobSequence) -> bool:
    """Every sequence has P_max = n and ΣP_j = n(n + 1)/2."""
    n, position = len(sequence), positions(sequence)
    return max(position, default=0) == n and 2 * sum(position) == n * (n + 1)


@_plain_positions_are_constant.control
def _index_positions_are_constant(sequence: JobSequence) -> bool:
    """ΣjP_j does not depend on the sequence either."""
    return index_position(sequence) == index_position(sorted(sequence))


@claim("no-deadlines-index-position", item="section-4.1.1", over=sizes)
def _no_deadlines_index_position(n: int) -> bool:
    """Without deadlines, (n, ..., 1) minimises ΣjP_j, at n(n + 1)(n + 2)/6."""
    found = without_deadlines(_loose(n), "index-position")
    optimal = found in unconstrained(_loose(n), "index-position")
    return optimal and 6 * index_position(found) == n * (n + 1) * (n + 2)


@_no_deadlines_index_position.control
def _no_deadlines_sum_of_squares(n: int) -> bool:
    """The least value is n(n + 1)(2n + 1)/6."""
    return 6 * min(map(index_position, lattice(n))) == n * (n + 1) * (2 * n + 1)


@claim("positions-are-unit-completions", item="section-4.1.1", over=sequences)
def _positions_are_unit_completions(sequence: JobSequence) -> bool:
    """On one machine that never waits, P_j is the completion time C_j of unit jobs.

    So results on Σw_jC_j with unit jobs carry over to Σw_jP_j, when no constraint involves the
    durations. The text says this of any machine environment, but defines positions for one
    machine only.
    """
    return positions(sequence) == completion_times(_loose(len(sequence)), sequence)


@_positions_are_unit_completions.control
def _positions_despite_release_dates(sequence: JobSequence) -> bool:
    """The last of them is still n if job j is released at j - 1."""
    n = len(sequence)
    return _makespan(_Released((1,) * n, tuple(range(n))), sequence) == n
