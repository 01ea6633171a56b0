"""Our own results on the easy cases: the second sequence, two batches, and independent parts."""

from itertools import accumulate, product

from minseq import Instance, critical_jobs, gamma
from minseq.sequences import JobSequence
from minseq.special import (
    backward_rule,
    polynomial_optimum,
    second_sequence,
    split_at_critical_jobs,
    two_batches,
)
from minseq_properties import claim
from minseq_properties._grids import never_increase, zeros_last
from minseq_properties.domains import (
    Problem,
    instances,
    problems,
    two_batch_instances,
    unit_instances,
)
from minseq_properties.judges import (
    feasible_sequences,
    lattice_level,
    lattice_minimum,
    minimal_sequences,
    optimal_sequences,
)
from minseq_properties.thesis._special_cases import (
    batches_are_solved,
    equal_instances,
    is_lowest,
    lowest,
    units,
)

_INDEX, _WEIGHTED = "index-position", "weighted-position"


def _uncovered(instance: Instance) -> list[JobSequence]:
    (first,) = optimal_sequences(instance)
    return [s for s in feasible_sequences(instance) if not gamma(s) >= gamma(first)]


@claim("one-pair-finds-the-second-sequence", over=units)
def _one_pair_is_enough(instance: Instance) -> bool:
    """With unit jobs, `second_sequence` finds a lowest feasible sequence that the first does not
    cover, or shows there is none.

    It tries one pair, where Algorithm 11 tries them all.
    """
    return is_lowest(instance, second_sequence(instance), _uncovered(instance))


@_one_pair_is_enough.control
def _the_second_sequence_is_unique(instance: Instance) -> bool:
    """No other such sequence is as low."""
    return lowest(instance, _uncovered(instance)) <= {second_sequence(instance)}


@claim("second-sequence-is-second-minimal", over=unit_instances)
def _second_round(instance: Instance) -> bool:
    """With unit jobs, `second_sequence` is the general method's second round: it gives a minimal
    sequence at the second lowest level, or nothing if the first covers every feasible one.

    That function is our corrected and shortened Algorithm 11. The printed listing does not do this.
    """
    second, others = second_sequence(instance), minimal_sequences(instance)
    others -= optimal_sequences(instance)
    if second is None:
        return not others
    return second in others and lattice_level(second) == min(map(lattice_level, others))


@_second_round.control
def _two_rounds_are_enough(instance: Instance) -> bool:
    """No third round is ever needed."""
    return minimal_sequences(instance) <= {*optimal_sequences(instance), second_sequence(instance)}


@claim("second-sequence-is-one-level-up", over=equal_instances)
def _second_sequence_is_one_level_up(instance: Instance) -> bool:
    """With equal durations, if there is a second minimal sequence then there is one exactly one
    level above the first, and a single run of Algorithm 9 finds it.
    """
    found, minimal = second_sequence(instance), minimal_sequences(instance)
    if found is None:
        return len(minimal) == 1
    return found in minimal and lattice_level(found) == lattice_minimum(instance) + 1


@_second_sequence_is_one_level_up.control
def _all_minimal_are_one_level_up(instance: Instance) -> bool:
    """Every minimal sequence is within one level of the first."""
    return max(map(lattice_level, minimal_sequences(instance))) <= lattice_minimum(instance) + 1


@claim("two-batch-dp-index-position", over=two_batch_instances)
def _two_batch_dp_index_position(instance: Instance) -> bool:
    """Our DP minimises ΣjP_j among the feasible sequences of at most two batches.

    It takes O(n⁶) at worst. Table 4.22 promises such a DP, which the thesis does not give.
    """
    return batches_are_solved(instance, 2, _INDEX)


@_two_batch_dp_index_position.control
def _two_batch_dp_index_position_beats_all(instance: Instance) -> bool:
    """No sequence with more batches is better."""
    return two_batches(instance, _INDEX) in optimal_sequences(instance, _INDEX)


@claim("polynomial-optimum", over=problems)
def _polynomial_optimum(problem: Problem) -> bool:
    """A sequence from `polynomial_optimum` is optimal. There is one whenever each part between
    critical jobs has equal durations, one batch, agreeable weights (for Σw_jP_j) or EDD = LPT
    (for the other objectives).
    """
    instance, objective = problem
    if (found := polynomial_optimum(instance, objective)) is not None:
        return found in optimal_sequences(instance, objective)
    return not all(
        len(set(part.p)) == 1
        or part.d[0] >= part.total
        or never_increase(part.w if objective == _WEIGHTED else part.p)
        for part in split_at_critical_jobs(instance)
    )


@_polynomial_optimum.control
def _polynomial_optimum_needs_no_bound(problem: Problem) -> bool:
    """The backward rule is optimal even where it misses the bound."""
    return backward_rule(*problem) in optimal_sequences(*problem)


def _is_a_product(instance: Instance, parts: tuple[Instance, ...]) -> bool:
    """Whether the feasible sequences are the parts' feasible sequences, one after another."""
    offsets = list(accumulate((part.n for part in parts), initial=0))
    chained = {
        tuple(offset + j for offset, s in zip(offsets, choice, strict=False) for j in s)
        for choice in product(*map(feasible_sequences, parts))
    }
    return chained == feasible_sequences(instance)


@claim("parts-are-independent", over=zeros_last(instances))
def _parts_are_independent(instance: Instance) -> bool:
    """Cut after each job that EDD completes at its deadline, unless a later job has no duration.
    The feasible sequences are then the parts' feasible sequences, one after another. With every
    p > 0, the cuts include the critical jobs.
    """
    parts = split_at_critical_jobs(instance)
    cuts = set(accumulate(part.n for part in parts))
    critical = 0 in instance.p or cuts.issuperset(critical_jobs(instance))
    return critical and _is_a_product(instance, parts)


@_parts_are_independent.control
def _no_job_passes_a_critical_job(instance: Instance) -> bool:
    """A job of no duration cannot pass a cut either."""
    feasible = feasible_sequences(instance)
    return all(max(s[:j]) == j for j in critical_jobs(instance) for s in feasible)
