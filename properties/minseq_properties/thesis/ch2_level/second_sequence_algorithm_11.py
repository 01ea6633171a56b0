"""Section 2.3.3: the second minimal sequence of unit jobs."""

from collections.abc import Iterator

from minseq import Instance, gamma, level
from minseq.sequences import JobSequence
from minseq.special import second_sequence
from minseq_properties import Figures, claim, example
from minseq_properties.as_printed._algorithms import second_sequence_as_printed
from minseq_properties.judges import feasible_sequences, lattice_level, optimal_sequences
from minseq_properties.thesis._errata import Judged, as_printed, erratum, is_least
from minseq_properties.thesis._special_cases import (
    EXAMPLE_15,
    by_rank,
    capped,
    changed,
    is_lowest,
    lowest,
    units,
    with_condition,
)


def _first(instance: Instance) -> JobSequence:
    return min(optimal_sequences(instance))


def _uncovered(instance: Instance) -> list[JobSequence]:
    """The feasible sequences that break a precedence of the first one."""
    pairs = gamma(_first(instance))
    return [s for s in feasible_sequences(instance) if any(_before(s, b, a) for a, b in pairs)]


def _before(sequence: JobSequence, b: int, a: int) -> bool:
    return sequence.index(b) < sequence.index(a)


def _is_second(instance: Instance, found: JobSequence | None) -> bool:
    return is_lowest(instance, found, _uncovered(instance))


@example("six-unit-precedences", item="example-18")
def _six_unit_precedences() -> Figures:
    """42135 has six precedences, and a feasible sequence that it does not cover reverses one."""
    pairs = [(1, 3), (1, 5), (2, 3), (2, 5), (3, 5), (4, 5)]
    reversed_pairs = [(3, 1), (5, 1), (3, 2), (5, 2), (5, 3), (5, 4)]
    first, feasible = _first(EXAMPLE_15), feasible_sequences(EXAMPLE_15)
    return {
        "first sequence": ((4, 2, 1, 3, 5), first),
        "precedences": (pairs, sorted(gamma(first))),
        "sequences not covered": (
            sorted(s for s in feasible if any(_before(s, *pair) for pair in reversed_pairs)),
            sorted(s for s in feasible if not gamma(s) >= gamma(first)),
        ),
    }


@example("second-unit-sequence", item="example-19")
def _second_unit_sequence() -> Figures:
    """Two of the six conditions give 32145, at level 7, and the four on job 5 are infeasible."""
    second = (3, 2, 1, 4, 5)
    figures: dict[str, tuple[object, object]] = {
        "conditions": (6, len(gamma(_first(EXAMPLE_15)))),
        "second sequence": (second, second_sequence(EXAMPLE_15)),
        "lowest sequences not covered": ({second}, lowest(EXAMPLE_15, _uncovered(EXAMPLE_15))),
        "its level": (7, level(second)),
    }
    for a in 1, 2:
        figures[f"3 before {a}: deadlines"] = [3, 3, 3, 4, 5], changed(EXAMPLE_15, a, 3)
        figures[f"3 before {a}: sequence"] = second, by_rank(changed(EXAMPLE_15, a, 3))
    for a in 1, 2, 3, 4:
        figures[f"5 before {a}: last deadline"] = 4, max(changed(EXAMPLE_15, a, 5))
        figures[f"5 before {a}: sequence"] = None, with_condition(EXAMPLE_15, a, 5)
    return figures


def _conditions(instance: Instance) -> Iterator[tuple[JobSequence | None, list[JobSequence]]]:
    """For each precedence of the first sequence: the rule's answer, and all that reverse it."""
    for a, b in gamma(_first(instance)):
        reversing = [s for s in feasible_sequences(instance) if _before(s, b, a)]
        yield with_condition(instance, a, b), reversing


@claim("one-deadline-reverses-a-pair", item="algorithm-11", over=units)
def _one_deadline_reverses_a_pair(instance: Instance) -> bool:
    """With unit jobs, let a < b and a precede b in the first sequence. If b gets the deadline of
    a, the backward rule finds a lowest feasible sequence with b before a, or shows there is none.
    """
    return all(is_lowest(instance, *condition) for condition in _conditions(instance))


@_one_deadline_reverses_a_pair.control
def _every_reversal_is_second(instance: Instance) -> bool:
    """Any sequence found in this way is a second sequence."""
    return all(_is_second(instance, found) for found, _ in _conditions(instance) if found)


@claim("second-sequence-exact", item="algorithm-11", over=units)
def _second_sequence_exact(instance: Instance) -> bool:
    """If each job takes the last free position by its changed deadline, Algorithm 11 finds a
    lowest feasible sequence that the first does not cover, or shows there is none.
    """
    kept = [found for found, _ in _conditions(instance) if found]
    return _is_second(instance, min(kept, key=level, default=None))


@erratum("slip", "second-sequence-printed-loop", _second_sequence_exact)
def _second_sequence_printed_loop(instance: Instance) -> Judged:
    """Algorithm 11 as printed, which loops while j < n, never returns the first sequence again.

    This may be a fault of our scanned copy and not of the thesis, since a scan easily reads ≤ as <.
    Example 19 does test job n, so j ≤ n is meant. With j < n, a changed deadline of job n is never
    read.
    """
    first = _first(instance)
    printed = second_sequence_as_printed(capped(instance), first)
    return printed != first, {"first sequence": first, "second sequence, as printed": printed}


@erratum("slip", "second-sequence-printed-rank", _second_sequence_exact)
def _second_sequence_printed_rank(instance: Instance) -> Judged:
    """Algorithm 11, with its loop run to j = n, finds a lowest feasible sequence that the first
    does not cover.

    The prose and its result are right. Lines 9 and 10 take the rank d'_j - j + 1 from
    Algorithm 7, where it relies on sorted deadlines. The changed deadline breaks that order.
    """
    printed = second_sequence_as_printed(capped(instance), _first(instance), True)
    if printed is None or not _uncovered(instance):
        return as_printed("second sequence", printed, second_sequence(instance))
    return is_least(printed, _uncovered(instance), "level", lattice_level)
