"""Section 2.3.2.2: the two rules for unit and equal durations."""

from minseq import Instance
from minseq.special import as_late_as_possible, backward_rule, equal_count, equal_level
from minseq_properties import Figures, claim, example
from minseq_properties._evidence import assuming
from minseq_properties.as_printed._algorithms import alap_steps_as_printed
from minseq_properties.judges import (
    feasible_sequences,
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
    units,
)


@example("alap-trace", item="example-17")
def _alap_trace() -> Figures:
    """Algorithm 7 gives those jobs the positions 3, 2, 4, 1 and 5."""
    printed = [(3, 3, [1, 2, 4, 5]), (2, 2, [1, 4, 5]), (2, 4, [1, 5]), (1, 1, [5]), (1, 5, [])]
    steps = zip(printed, alap_steps_as_printed(capped(EXAMPLE_15)), strict=True)
    return {f"job {j}: rank, position, positions left": pair for j, pair in enumerate(steps, 1)}


@claim("alap-by-rank", item="algorithm-7", over=units)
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


@assuming(lambda instance: all(d <= instance.n for d in instance.d))
@claim("alap-needs-no-cap", item="algorithm-7", over=units)
def _alap_needs_no_cap(instance: Instance) -> bool:
    """With unit jobs and whole deadlines of at most n, Algorithm 7 as printed places every job.

    The remark just before the algorithm offers the assumption d_j ≤ n. Without it, a deadline
    past n asks for a free position that does not exist.
    """
    return len(list(alap_steps_as_printed([int(d) for d in instance.d]))) == instance.n


@_alap_needs_no_cap.control
def _alap_needs_no_sorting(instance: Instance) -> bool:
    """It also does if the jobs come latest deadline first."""
    return len(list(alap_steps_as_printed([int(d) for d in instance.d[::-1]]))) == instance.n


@claim("backward-unit-jobs", item="algorithm-8", over=units)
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
    """With equal durations the two rules give the same sequence, the only feasible one at its
    level.
    """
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
