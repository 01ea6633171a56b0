"""Sections 3.3 and 3.4.1: neighbourhoods, tabu search, annealing and the random instances."""

from fractions import Fraction
from itertools import accumulate, combinations, product
from typing import NamedTuple

from hypothesis import strategies as st

from minseq import OBJECTIVES, Instance, Result
from minseq.generate import type_one, type_two
from minseq.heuristics import MOVES, annealing, backward, forward1, forward2, neighbour, tabu
from minseq.heuristics.internal.walk import Walk
from minseq.sequences import JobSequence
from minseq_properties import Domain, Figures, claim, example
from minseq_properties._evidence import assuming
from minseq_properties.as_printed._algorithms import annealing_step_as_printed, tabu_step_as_printed
from minseq_properties.domains import Problem, positive_instances, sequences, unit_instances
from minseq_properties.judges import feasible_sequences, lattice_level, true_value
from minseq_properties.thesis._errata import Judged, as_printed, erratum, is_least, meets_deadlines


class _Draw(NamedTuple):
    n: int
    seed: int


class _Visit(NamedTuple):
    instance: Instance
    current: JobSequence


def _visits(instance: Instance) -> list[_Visit]:
    return [_Visit(instance, current) for current in sorted(feasible_sequences(instance))]


def _problems(draw: _Draw) -> list[Problem]:
    return [Problem(make(*draw), goal) for make in (type_one, type_two) for goal in OBJECTIVES]


def _draws(seeds: int, size: int, largest: int) -> Domain[_Draw]:
    """Seeded random instances are samples, however many are tried, so none is enumerated."""
    return Domain(
        f"{seeds} seeds for each n ≤ {size}, and other seeds for n ≤ {largest}",
        strategy=st.builds(_Draw, st.integers(1, largest), st.integers(0, 10**6)),
    ).including(*(_Draw(n, seed) for n in range(size + 1) for seed in range(seeds)))


_VISITS = unit_instances.up_to(4, 5).expand(_visits, "each feasible sequence of {}")
_GENERATED = _draws(3, 6, 6).expand(_problems, "each objective on types I and II, with {}")
_DRAWS = _draws(2, 20, 100)


def _neighbours(s: JobSequence) -> dict[tuple[str, int, int], JobSequence]:
    pairs = combinations(range(1, len(s) + 1), 2)
    return {(move, i, j): neighbour(s, move, i, j) for (i, j), move in product(pairs, MOVES)}


def _feasible_neighbours(visit: _Visit) -> list[JobSequence]:
    feasible = feasible_sequences(visit.instance)
    return [s for s in _neighbours(visit.current).values() if s in feasible]


@example("neighbourhood-figure", item="section-3.3.1")
def _neighbourhood_figure() -> Figures:
    """Figure 3.2 shows the four moves on positions 3 and 7 of (1, ..., 12).

    The formula for SWAP has S_[i] twice in our copy, where the prose and the figure exchange it
    with S_[j]. That copy often confuses i and j, so this is not counted as a slip.
    """
    printed = {
        "swap": (1, 2, 7, 4, 5, 6, 3, 8, 9, 10, 11, 12),
        "ebsr": (1, 2, 7, 3, 4, 5, 6, 8, 9, 10, 11, 12),
        "efsr": (1, 2, 4, 5, 6, 7, 3, 8, 9, 10, 11, 12),
        "inversion": (1, 2, 7, 6, 5, 4, 3, 8, 9, 10, 11, 12),
    }
    return {move: (printed[move], neighbour(range(1, 13), move, 3, 7)) for move in MOVES}


@claim("moves-can-be-undone", item="section-3.3.1", over=sequences.up_to(4, 6))
def _moves_can_be_undone(sequence: JobSequence) -> bool:
    """Each move gives another sequence. On the same two positions, a swap or an inversion undoes
    itself, and EBSR and EFSR undo each other.
    """
    undo = {"swap": "swap", "ebsr": "efsr", "efsr": "ebsr", "inversion": "inversion"}
    return all(
        moved != sequence == neighbour(moved, undo[move], i, j)
        for (move, i, j), moved in _neighbours(sequence).items()
    )


@_moves_can_be_undone.control
def _moves_undo_themselves(sequence: JobSequence) -> bool:
    """Every move undoes itself."""
    return all(neighbour(moved, *move) == sequence for move, moved in _neighbours(sequence).items())


@claim("searches-start-from-best-greedy", item="section-3.3.1", over=_GENERATED)
def _searches_start_from_best_greedy(problem: Problem) -> bool:
    """Both searches start from the best of the three greedy sequences."""
    starts = {search(*problem, iterations=0).value for search in (tabu, annealing)}
    return starts == {_greedy_value(problem)}


@_searches_start_from_best_greedy.control
def _searches_start_from_backward(problem: Problem) -> bool:
    """They start from the backward rule's value."""
    return tabu(*problem, iterations=0).value == backward(*problem).value


def _greedy_value(problem: Problem) -> int | Fraction:
    return min(rule(*problem).value for rule in (backward, forward1, forward2))


def _is_sound(problem: Problem, result: Result) -> bool:
    """Whether the result is feasible, and no worse than the greedy start."""
    instance, objective = problem
    feasible = result.sequence in feasible_sequences(instance)
    return feasible and true_value(instance, result.sequence, objective) <= _greedy_value(problem)


@claim("tabu-weighs-every-neighbour", item="algorithm-18", over=_VISITS)
def _tabu_weighs_every_neighbour(visit: _Visit) -> bool:
    """With an inversion in its fourth branch and late neighbours rejected, an iteration weighs
    exactly the feasible neighbours under the four moves, each at its true level.
    """
    walk = Walk(visit.instance, "level")
    walk.go_to(visit.current)
    weighed = {
        neighbour(visit.current, move, i + 1, j + 1): walk.value + change
        for change, (move, i, j) in walk.moves(lambda: None)
    }
    return weighed == {s: lattice_level(s) for s in _feasible_neighbours(visit)}


@erratum("slip", "tabu-printed-inversion", _tabu_weighs_every_neighbour)
def _tabu_printed_inversion(visit: _Visit) -> Judged:
    """With an empty list and late neighbours rejected, an iteration as printed reaches a lowest
    feasible neighbour under the four moves.

    The inversion branch calls EFSR again, so no inversion is tried. The list has a slip too: it
    is searched for (kind, k, j) but filled with (k, j), so as printed no move is ever tabu.
    """
    printed = tabu_step_as_printed(visit.current, feasible_sequences(visit.instance).__contains__)
    if printed is None:
        return as_printed("feasible neighbours", [], _feasible_neighbours(visit))
    return is_least(printed, _feasible_neighbours(visit), "level", lattice_level)


@claim("tabu-is-feasible", item="algorithm-18", over=_GENERATED)
def _tabu_is_feasible(problem: Problem) -> bool:
    """When it rejects late neighbours, tabu search returns a feasible sequence that is no worse
    than its greedy start.
    """
    return _is_sound(problem, tabu(*problem, iterations=20, loop=5))


@_tabu_is_feasible.control
def _tabu_never_improves(problem: Problem) -> bool:
    """It is no better either."""
    return tabu(*problem, iterations=20).value == _greedy_value(problem)


@erratum("slip", "tabu-printed-deadlines", _tabu_is_feasible, over=positive_instances)
def _tabu_printed_deadlines(instance: Instance) -> Judged:
    """From a greedy sequence, an iteration as printed leads to a feasible one.

    The text says that some elements are left out of the pseudo-code, and f may be meant to be
    infinite on a late sequence. No line tests a deadline, here or in Algorithm 19.
    """
    start = backward(instance).sequence
    feasible, values = meets_deadlines(instance, tabu_step_as_printed(start) or start)
    return feasible, {"start": start, **values}


@claim("annealing-is-feasible", item="algorithm-19", over=_GENERATED)
def _annealing_is_feasible(problem: Problem) -> bool:
    """When a new best sequence also becomes the current one and late neighbours are rejected,
    annealing returns a feasible sequence that is no worse than its greedy start.
    """
    return _is_sound(problem, annealing(*problem, iterations=200, cooling=0.5, loop=10))


@_annealing_is_feasible.control
def _annealing_never_improves(problem: Problem) -> bool:
    """It is no better either."""
    return annealing(*problem, iterations=200, cooling=0.5, loop=10).value == _greedy_value(problem)


@erratum("slip", "annealing-printed-acceptance", _annealing_is_feasible, over=sequences)
def _annealing_printed_acceptance(current: JobSequence) -> Judged:
    """In Algorithms 2 and 19 as printed, a neighbour that is better than the current sequence
    becomes the current one.

    The acceptance rule gives such a neighbour probability 1. But that rule sits in the else
    branch, so a new best sequence is recorded and the search stays where it was.
    """
    for i, j in combinations(range(1, len(current) + 1), 2):
        drawn = neighbour(current, "swap", i, j)
        following, _ = annealing_step_as_printed(current, current, drawn, lucky=True)
        if lattice_level(drawn) < lattice_level(current) and following != drawn:
            return False, {"a better neighbour": drawn, "the next current sequence": following}
    return True, {}


def _slacks(instance: Instance) -> list[int | Fraction]:
    return [d - end for d, end in zip(instance.d, accumulate(instance.p), strict=True)]


@assuming(lambda draw: draw.n > 0)
@claim("type-one-instances", item="section-3.4.1", over=_DRAWS)
def _type_one_instances(draw: _Draw) -> bool:
    """A type I instance has durations and weights in 1..100. After the pre-treatment it is
    feasible in EDD order, and its deadlines lie in the last quarter of the total duration P.

    Due dates in [(α - β/2)P, (α + β/2)P], with α = 0.75 and β = 0.25, span P/4. Rounding them
    down can add less than 1 to that.
    """
    instance = type_one(*draw)
    in_range = all(1 <= value <= 100 for value in instance.p + instance.w)
    late_enough = all(0 <= instance.total - d < Fraction(instance.total, 4) + 1 for d in instance.d)
    return in_range and late_enough and min(_slacks(instance)) == 0


@_type_one_instances.control
def _type_one_deadlines_are_closer(draw: _Draw) -> bool:
    """Its deadlines lie in the last eighth."""
    instance = type_one(*draw)
    return 8 * instance.d[0] >= 7 * instance.total


@assuming(lambda draw: draw.n > 0)
@claim("type-two-instances", item="section-3.4.1", over=_DRAWS)
def _type_two_instances(draw: _Draw) -> bool:
    """A type II instance has ⌊n/4⌋ weightless unit jobs due at 4jP/n, and other jobs of total
    duration P and weights in P + 1..P + 100, due at P + ⌊n/4⌋. It needs no pre-treatment.

    The text also defines P as the duration of all the jobs. The common deadline P + ⌊n/4⌋ shows
    that the first definition is meant. Durations are whole, so rounding 4jP/n down changes no
    sequence's feasibility.
    """
    instance, units = type_two(*draw), draw.n // 4
    jobs, total = list(zip(instance.p, instance.d, instance.w, strict=True)), instance.total - units
    short = jobs[:units] == [(1, 4 * j * total // draw.n, 0) for j in range(1, units + 1)]
    long = all(
        1 <= p <= 100 and 1 <= w - total <= 100 and d == total + units for p, d, w in jobs[units:]
    )
    return (
        short and long and Instance.from_due_dates(instance.p, instance.d, instance.w) == instance
    )


@_type_two_instances.control
def _type_two_is_one_batch(draw: _Draw) -> bool:
    """Any of its jobs may end last."""
    instance = type_two(*draw)
    return instance.d[0] >= instance.total
