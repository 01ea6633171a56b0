"""Section 2.3.2: unit and equal durations."""

from minseq import Instance
from minseq.special import (
    as_late_as_possible,
    backward_rule,
    equal_count,
    equal_level,
)
from minseq_properties.as_printed._special_cases import (
    alap_steps_as_printed,
)
from minseq_properties.claims import Figures, claim, example
from minseq_properties.domains import unit_instances
from minseq_properties.judges import (
    feasible_sequences,
    lattice_level,
    lattice_minimum,
    minimal_sequences,
    optimal_sequences,
)
from minseq_properties.thesis._special_cases import (
    EXAMPLE_15,
    by_rank,
    capped,
    equal_instances,
    from_the_back,
    literal_backward,
)

__all__: list[str] = []

_UNITS = unit_instances.up_to(5, 6)


@example("twelve-unit-sequences", item="example-15")
def _twelve_unit_sequences() -> Figures:
    """Unit jobs with d = (3, 3, 4, 4, 5) have 3 × 2 × 2 × 1 × 1 = 12 feasible sequences, as listed.

    The text calls them optimal. They are optimal for the maximum lateness, not for the level.
    """
    listed = "42135 24135 41235 21435 14235 12435 32145 23145 31245 21345 13245 12345"
    feasible = sorted("".join(map(str, s)) for s in feasible_sequences(EXAMPLE_15))
    return {
        "factors": ([3, 2, 2, 1, 1], [d - j + 1 for j, d in enumerate(EXAMPLE_15.d, 1)]),
        "T": (12, equal_count(EXAMPLE_15)),
        "sequences": (sorted(listed.split()), feasible),
    }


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


@example("alap-trace", item="example-17")
def _alap_trace() -> Figures:
    """Algorithm 7 gives those jobs the positions 3, 2, 4, 1 and 5."""
    printed = [(3, 3, [1, 2, 4, 5]), (2, 2, [1, 4, 5]), (2, 4, [1, 5]), (1, 1, [5]), (1, 5, [])]
    steps = zip(printed, alap_steps_as_printed(capped(EXAMPLE_15)), strict=True)
    return {f"job {j}: rank, position, positions left": pair for j, pair in enumerate(steps, 1)}


@claim("alap-by-rank", item="algorithm-7", over=_UNITS)
def _alap_by_rank(instance: Instance) -> bool:
    """With unit jobs and deadlines capped at n, giving each job j in turn the (d_j - j + 1)-th
    free position minimises the level.

    The stated O(n log n) is attainable, though not with the sorted array that the text
    describes, whose deletions add up to O(n²).
    """
    found = by_rank(capped(instance))
    return found in optimal_sequences(instance) and found == as_late_as_possible(instance)


@_alap_by_rank.control
def _alap_by_first_rank(instance: Instance) -> bool:
    """So does giving each job the first free position."""
    return by_rank(list(instance.jobs)) in optimal_sequences(instance)


@claim(
    "alap-needs-no-cap",
    item="algorithm-7",
    over=_UNITS.map(lambda i: Instance(i.p, [d + 1 for d in i.d]), "{}, with deadlines 1 later"),
    severity="slip",
    correction=_alap_by_rank,
)
def _alap_needs_no_cap(instance: Instance) -> bool:
    """Algorithm 7 as printed places every unit job, whatever the deadlines.

    It is right under the assumption d_j ≤ n, which the remark before it offers but the algorithm
    does not repeat. A larger deadline asks for a free position that does not exist.
    """
    placed = len(list(alap_steps_as_printed([int(d) for d in instance.d])))
    return placed == instance.n


@claim("backward-unit-jobs", item="algorithm-8", over=_UNITS)
def _backward_unit_jobs(instance: Instance) -> bool:
    """With unit jobs, filling positions from the back with the lowest job that is on time there
    minimises the level.
    """
    found = from_the_back(literal_backward(instance.p, instance.d))
    return found in optimal_sequences(instance) and found == backward_rule(instance)


@_backward_unit_jobs.control
def _backward_highest_job(instance: Instance) -> bool:
    """So does choosing the highest such job."""
    reverse = Instance(instance.p, instance.d, instance.jobs[::-1])
    return backward_rule(reverse, "weighted-position") in optimal_sequences(instance)


@claim("alap-equals-backward", item="section-2.3.2.2", over=equal_instances)
def _alap_equals_backward(instance: Instance) -> bool:
    """With equal durations the two rules give the same sequence, the only one at its level."""
    found = as_late_as_possible(instance)
    return found == backward_rule(instance) and optimal_sequences(instance) == {found}


@_alap_equals_backward.control
def _one_minimal_sequence(instance: Instance) -> bool:
    """It is also the only minimal sequence."""
    return minimal_sequences(instance) == {as_late_as_possible(instance)}


@claim("equal-closed-forms", item="section-2.3.2.2", over=equal_instances)
def _equal_closed_forms(instance: Instance) -> bool:
    """With durations p, the unit formulas for the number of feasible sequences and the least
    level hold for the deadlines ⌊d_j / p⌋.
    """
    count, least = len(feasible_sequences(instance)), lattice_minimum(instance)
    return equal_count(instance) == count and equal_level(instance) == least


def _rounded_up(instance: Instance) -> Instance:
    """Unit jobs with the deadlines ⌈d_j / p⌉."""
    d = [-(-d // p) if p else instance.n for p, d in zip(instance.p, instance.d, strict=True)]
    return Instance([1] * instance.n, d)


@_equal_closed_forms.control
def _equal_closed_forms_rounded_up(instance: Instance) -> bool:
    """They hold for ⌈d_j / p⌉."""
    return equal_level(_rounded_up(instance)) == lattice_minimum(instance)


@claim("alap-equal-jobs", item="algorithm-9", over=equal_instances)
def _alap_equal_jobs(instance: Instance) -> bool:
    """With durations p, giving each job in turn the last free position k with pk ≤ d_j
    minimises the level.
    """
    return as_late_as_possible(instance) in optimal_sequences(instance)


@_alap_equal_jobs.control
def _alap_equal_jobs_by_start(instance: Instance) -> bool:
    """So does the last one with p(k - 1) < d_j."""
    return as_late_as_possible(_rounded_up(instance)) in optimal_sequences(instance)


@claim("backward-equal-jobs", item="algorithm-10", over=equal_instances)
def _backward_equal_jobs(instance: Instance) -> bool:
    """With durations p, giving each position k from the back to the lowest job with d_j ≥ pk
    minimises the level.
    """
    return backward_rule(instance) in optimal_sequences(instance)


@_backward_equal_jobs.control
def _backward_equal_jobs_by_start(instance: Instance) -> bool:
    """So does the lowest job with d_j > p(k - 1)."""
    return backward_rule(_rounded_up(instance)) in optimal_sequences(instance)
