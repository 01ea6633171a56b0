"""Section 4.1: the objectives on positions, without deadlines and with them."""

from collections.abc import Iterator
from itertools import pairwise

from minseq import Instance, completion_times, index_position, positions, weighted_position
from minseq.classical import wspt
from minseq.internal.numbers import Number
from minseq.sequences import JobSequence
from minseq.special import backward_rule, without_deadlines
from minseq_properties import claim, remark
from minseq_properties._evidence import lemma
from minseq_properties._grids import ends, grid, zeros_last
from minseq_properties.domains import sequences, sizes
from minseq_properties.judges import feasible_sequences, lattice, optimal_sequences
from minseq_properties.thesis._special_cases import loose, small_instances, unconstrained, units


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
    found = without_deadlines(loose(n), "index-position")
    optimal = found in unconstrained(loose(n), "index-position")
    return optimal and 6 * index_position(found) == n * (n + 1) * (n + 2)


@_no_deadlines_index_position.control
def _no_deadlines_sum_of_squares(n: int) -> bool:
    """The least value is n(n + 1)(2n + 1)/6."""
    return 6 * min(map(index_position, lattice(n))) == n * (n + 1) * (2 * n + 1)


_weights = grid(lambda w: loose(len(w), w), 4, 5, w=range(3))


@lemma("weight-exchange")
@claim("heaviest-first-is-optimal", item="proposition-7", over=_weights)
def _heaviest_first_is_optimal(free: Instance) -> bool:
    """Without deadlines, heaviest first minimises Σw_jP_j. It is WSPT for unit jobs."""
    found = tuple(sorted(free.jobs, key=lambda j: -free.w[j - 1]))
    return found in optimal_sequences(free, "weighted-position") and found == wspt(free.p, free.w)


@_heaviest_first_is_optimal.control
def _highest_first_is_optimal(free: Instance) -> bool:
    """So does (n, ..., 1)."""
    return tuple(free.jobs[::-1]) in optimal_sequences(free, "weighted-position")


def _swaps(free: Instance) -> Iterator[tuple[bool, Number]]:
    """For neighbours i then j of (1, ..., n): whether w_j ≤ w_i, and what a swap of them adds."""
    top = tuple(free.jobs)
    for i, j in pairwise(top):
        swapped = weighted_position(free, (*top[: i - 1], j, i, *top[j:]))
        yield free.w[j - 1] <= free.w[i - 1], swapped - weighted_position(free, top)


@lemma("weight-exchange")
@claim("heavier-neighbour-first", item="proposition-7", over=_weights)
def _heavier_neighbour_first(free: Instance) -> bool:
    """Neighbours i then j cost no more in Σw_jP_j than j then i exactly when w_j ≤ w_i."""
    return all((added >= 0) == heavier for heavier, added in _swaps(free))


@_heavier_neighbour_first.control
def _heavier_neighbour_gains(free: Instance) -> bool:
    """They cost strictly less when w_j ≤ w_i."""
    return all(added > 0 for heavier, added in _swaps(free) if heavier)


@claim("positions-are-unit-completions", item="section-4.1.1", over=sequences)
def _positions_are_unit_completions(sequence: JobSequence) -> bool:
    """On one machine that never waits, P_j is the completion time C_j of unit jobs.

    So results on Σw_jC_j with unit jobs carry over to Σw_jP_j, when no constraint involves the
    durations. The text says this of any machine environment, but defines positions for one
    machine only.
    """
    return positions(sequence) == completion_times(loose(len(sequence)), sequence)


@_positions_are_unit_completions.control
def _positions_despite_release_dates(sequence: JobSequence) -> bool:
    """The last of them is still n if job j is released at j - 1."""
    n = len(sequence)
    return max(ends(sequence, [1] * n, range(n)).values(), default=0) == n


@claim("edd-minimises-plain-positions", item="section-4.1.2", over=zeros_last(small_instances))
def _edd_minimises_plain_positions(instance: Instance) -> bool:
    """With deadlines, EDD is feasible and minimises P_max and ΣP_j, at n and n(n + 1)/2."""
    n, feasible = instance.n, feasible_sequences(instance)
    values = {(max(positions(s), default=0), 2 * sum(positions(s))) for s in feasible}
    return tuple(instance.jobs) in feasible and values == {(n, n * (n + 1))}


@_edd_minimises_plain_positions.control
def _edd_minimises_index_positions(instance: Instance) -> bool:
    """It minimises ΣjP_j too."""
    return tuple(instance.jobs) in optimal_sequences(instance, "index-position")


def _three_weightings(unit: Instance) -> list[Instance]:
    ranks = [[j % 3 for j in unit.jobs], [(2 * j) % 5 for j in unit.jobs], unit.jobs[::-1]]
    return [Instance(unit.p, unit.d, w) for w in ranks]


@claim(
    "backward-unit-positions",
    item="section-4.1.2",
    over=units.expand(_three_weightings, "{}, with three weightings"),
)
def _backward_unit_positions(instance: Instance) -> bool:
    """With unit jobs, the backward rule by number minimises ΣjP_j, and the one by weight
    minimises Σw_jP_j.
    """
    return all(
        backward_rule(instance, objective) in optimal_sequences(instance, objective)
        for objective in ("index-position", "weighted-position")
    )


@_backward_unit_positions.control
def _backward_by_number_for_weights(instance: Instance) -> bool:
    """The one by number minimises Σw_jP_j too."""
    return backward_rule(instance) in optimal_sequences(instance, "weighted-position")


remark(
    "index-position-left-open",
    "open",
    "The thesis leaves open the complexity of minimising ΣjP_j under general deadlines.",
    item="section-4.1.2",
    note="Table 4.22 repeats this. It is strongly NP-hard: see `index-position-is-hard`, a result "
    "of this project.",
)
