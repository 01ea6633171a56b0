"""Section 2.3.2.1: the number of sequences of unit jobs, and their least level."""

from math import prod

from minseq import Instance, higher_after
from minseq.internal.numbers import Number
from minseq.special import as_late_as_possible, equal_count, equal_level
from minseq_proofs.internal import identities as algebra
from minseq_properties import Figures, claim, example
from minseq_properties._evidence import assuming, lemma
from minseq_properties._grids import listed
from minseq_properties.domains import unit_instances
from minseq_properties.judges import (
    feasible_sequences,
    lattice_level,
    lattice_minimum,
    optimal_sequences,
)
from minseq_properties.thesis._errata import Judged, as_printed, erratum
from minseq_properties.thesis._special_cases import EXAMPLE_15

# Enumerated deadlines stop at n. Samples go past it, and so does this case.
_unit = unit_instances.including(Instance([1, 1, 1], [2, 4, 9]))


def _product(instance: Instance) -> Number:
    return prod(min(d, instance.n) - j + 1 for j, d in enumerate(instance.d, 1))


@lemma("unit-positions-nest")
@claim("unit-feasible-count", item="property-8", over=_unit)
def _unit_feasible_count(instance: Instance) -> bool:
    """With unit jobs and whole deadlines, Π(min(d_j, n) - j + 1) sequences are feasible."""
    return len(feasible_sequences(instance)) == _product(instance) == equal_count(instance)


@_unit_feasible_count.control
def _unit_count_needs_no_cap(instance: Instance) -> bool:
    """Π(d_j - j + 1) sequences are feasible, even where a deadline exceeds n."""
    formula = prod(d - j + 1 for j, d in enumerate(instance.d, 1))
    return len(feasible_sequences(instance)) == formula


@erratum("slip", "unit-optimal-count", _unit_feasible_count)
def _unit_optimal_count(instance: Instance) -> Judged:
    """With unit jobs and whole deadlines, Π(min(d_j, n) - j + 1) sequences are optimal for ΣN_j.

    The feasible sequences are meant. The proof and Example 15 count those, Definition 6 calls them
    optimal, and the end of section 2.3.2.2 says "feasible". But the property names ΣN_j, for which
    only one sequence is optimal.
    """
    return as_printed("optimal sequences", _product(instance), len(optimal_sequences(instance)))


@example("twelve-unit-sequences", item="example-15")
def _twelve_unit_sequences() -> Figures:
    """Unit jobs with d = (3, 3, 4, 4, 5) have 3 × 2 × 2 × 1 × 1 = 12 feasible sequences, as listed.

    The text calls them optimal, as Property 8 does: see `unit-optimal-count`.
    """
    printed = "42135 24135 41235 21435 14235 12435 32145 23145 31245 21345 13245 12345"
    return {
        "factors": ([3, 2, 2, 1, 1], [d - j + 1 for j, d in enumerate(EXAMPLE_15.d, 1)]),
        "T": (12, equal_count(EXAMPLE_15)),
        "sequences": (listed(printed), feasible_sequences(EXAMPLE_15)),
    }


def _forced(instance: Instance) -> tuple[Number, ...]:
    return tuple(max(instance.n - d, 0) for d in instance.d)


@lemma("unit-tail-is-higher")
@claim("unit-minimum-level", item="property-9", over=_unit)
def _unit_minimum_level(instance: Instance) -> bool:
    """With unit jobs and whole deadlines, the least feasible level is Σmax(n - d_j, 0)."""
    return lattice_minimum(instance) == sum(_forced(instance)) == equal_level(instance)


@_unit_minimum_level.control
def _unit_level_needs_no_cap(instance: Instance) -> bool:
    """It is Σ(n - d_j), even where a deadline exceeds n."""
    return lattice_minimum(instance) == sum(instance.n - d for d in instance.d)


@lemma("unit-tail-is-higher")
@claim("unit-jobs-precede-enough", item="property-9", over=_unit)
def _unit_jobs_precede_enough(instance: Instance) -> bool:
    """With unit jobs and whole deadlines, job j precedes at least n - d_j higher jobs in every
    feasible sequence, and one sequence meets all those bounds at once.

    The printed proof gives the bounds. That they are met together follows from Algorithm 7.
    """
    feasible, latest = feasible_sequences(instance), as_late_as_possible(instance)
    least = tuple(map(min, zip(*map(higher_after, feasible), strict=True)))
    return least == _forced(instance) == higher_after(latest) and latest in feasible


@_unit_jobs_precede_enough.control
def _unit_jobs_precede_exactly(instance: Instance) -> bool:
    """It precedes exactly max(n - d_j, 0) of them in every feasible sequence."""
    return all(higher_after(s) == _forced(instance) for s in feasible_sequences(instance))


@lemma("unit-tail-is-higher", algebra.unit_level)
@assuming(lambda instance: all(d <= instance.n for d in instance.d), needed=True)
@claim("unit-level-is-square-less-deadlines", item="property-9", over=_unit)
def _unit_level_is_square_less_deadlines(instance: Instance) -> bool:
    """With unit jobs and whole deadlines of at most n, the least feasible level is n² - Σd_j."""
    return algebra.unit_level.values(instance.n, instance.d) == {lattice_minimum(instance)}


@example("unit-example-least-level", item="example-16")
def _unit_example_least_level() -> Figures:
    """On those jobs EDD has level 10, and the least level is 2 + 2 + 1 + 1 + 0 = 6, at 42135."""
    return {
        "level of EDD": (10, lattice_level((1, 2, 3, 4, 5))),
        "optimal sequences": ({(4, 2, 1, 3, 5)}, set(optimal_sequences(EXAMPLE_15))),
        "least level": (6, lattice_minimum(EXAMPLE_15)),
        "terms": ([2, 2, 1, 1, 0], [max(5 - d, 0) for d in EXAMPLE_15.d]),
        "Z": (6, equal_level(EXAMPLE_15)),
    }
