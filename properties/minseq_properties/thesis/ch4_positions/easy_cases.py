"""The summaries of easy cases (section 2.4, Table 4.22), sections 4.1.2 and 4.3.2, and our own."""

from itertools import accumulate, pairwise, product

from minseq import Instance, completion_times, critical_jobs, index_position, positions
from minseq.heuristics import forward1, forward2
from minseq.internal.numbers import Number
from minseq.sequences import JobSequence
from minseq.special import (
    agreeable_weights,
    as_late_as_possible,
    backward_rule,
    greedy_two_batches,
    polynomial_optimum,
    second_sequence,
    split_at_critical_jobs,
    two_batches,
    with_release_dates,
    without_deadlines,
)
from minseq_properties.claims import Figures, claim, example, remark
from minseq_properties.domains import (
    Problem,
    instances,
    instances_with,
    positive_instances,
    problems,
    two_batch_instances,
    unit_instances,
)
from minseq_properties.judges import (
    feasible_sequences,
    lattice,
    minimal_sequences,
    optimal_sequences,
)
from minseq_properties.thesis._special_cases import (
    EXAMPLE_21,
    batches_are_solved,
    is_lowest,
    lowest,
    small_instances,
    unconstrained,
    weighted_unit_instances,
    with_batches,
)
from minseq_properties.thesis._two_batch_cases import d_fits, is_lpt_outside_d

__all__: list[str] = []

_INDEX, _WEIGHTED = "index-position", "weighted-position"
_SMALL_WEIGHTED = instances_with(range(1, 3), range(3), size=3)


def _never_increase(values: tuple[Number, ...]) -> bool:
    return all(a >= b for a, b in pairwise(values))


def _gr_is_optimal(instance: Instance, objective: str) -> bool:
    """Whether GR is best among two-batch sequences. True if there is none."""
    best = lowest(instance, with_batches(instance, 2), objective)
    return not best or greedy_two_batches(instance) in best


@claim("level-summary", item="section-2.4", over=positive_instances)
def _level_summary(instance: Instance) -> bool:
    """Each method in the summary minimises the level in its case: no deadlines, release dates,
    unit jobs and their second sequence, EDD = LPT, one batch, two batches, and two batches in LPT.

    The methods are the mended ones. The row on precedences is a claim of its own. The O(n³) for
    two batches belongs to the DP without the size constraint, which is not exact. The exact one
    takes O(n⁴), and whether O(n³) can be reached is not settled here.
    """
    optimal, free = optimal_sequences(instance), unconstrained(instance)
    rows = {
        "no deadlines": without_deadlines(instance) in free,
        "release dates": with_release_dates(instance.p, instance.d)[0] in free,
        "one batch": batches_are_solved(instance, 1),
        "two batches": batches_are_solved(instance, 2),
    }
    if set(instance.p) == {1}:
        others = minimal_sequences(instance) - optimal
        rows["unit jobs"] = {backward_rule(instance), as_late_as_possible(instance)} <= optimal
        rows["second sequence"] = is_lowest(instance, second_sequence(instance), others)
    if _never_increase(instance.p):
        found = {backward_rule(instance), forward1(instance).sequence, forward2(instance).sequence}
        rows["EDD = LPT"] = found <= optimal
    if is_lpt_outside_d(instance):
        rows["two batches in LPT"] = _gr_is_optimal(instance, "level")
    return all(rows.values())


@_level_summary.control
def _level_summary_without_lpt(instance: Instance) -> bool:
    """GR's row holds without LPT."""
    return _gr_is_optimal(instance, "level")


remark(
    "level-complexity-is-open",
    "open",
    "The complexity of minimising the level under general deadlines is open.",
    item="section-2.4",
)


@claim("edd-minimises-plain-positions", item="section-4.1.2", over=small_instances)
def _edd_minimises_plain_positions(instance: Instance) -> bool:
    """With deadlines, EDD is feasible and minimises P_max and ΣP_j, at n and n(n + 1)/2."""
    n, feasible = instance.n, feasible_sequences(instance)
    values = {(max(positions(s), default=0), 2 * sum(positions(s))) for s in feasible}
    return tuple(instance.jobs) in feasible and values == {(n, n * (n + 1))}


@_edd_minimises_plain_positions.control
def _edd_minimises_index_positions(instance: Instance) -> bool:
    """It minimises ΣjP_j too."""
    return tuple(instance.jobs) in optimal_sequences(instance, _INDEX)


@claim("backward-unit-positions", item="section-4.1.2", over=weighted_unit_instances)
def _backward_unit_positions(instance: Instance) -> bool:
    """With unit jobs, the backward rule by number minimises ΣjP_j, and the one by weight
    minimises Σw_jP_j.
    """
    return all(
        backward_rule(instance, objective) in optimal_sequences(instance, objective)
        for objective in (_INDEX, _WEIGHTED)
    )


@_backward_unit_positions.control
def _backward_by_number_for_weights(instance: Instance) -> bool:
    """The one by number minimises Σw_jP_j too."""
    return backward_rule(instance) in optimal_sequences(instance, _WEIGHTED)


remark(
    "index-position-left-open",
    "open",
    "The thesis leaves open the complexity of minimising ΣjP_j under general deadlines.",
    item="section-4.1.2",
    note="Table 4.22 repeats this. docs/reductions.md gives a reduction from 3-PARTITION.",
)


def _minimises_index_completions(instance: Instance) -> bool:
    def cost(sequence: JobSequence) -> Number:
        return sum(j * end for j, end in enumerate(completion_times(instance, sequence), 1))

    return cost(backward_rule(instance, _INDEX)) == min(map(cost, feasible_sequences(instance)))


@claim("unit-index-completions", item="section-4.3.2", over=unit_instances.up_to(5, 6))
def _unit_index_completions(instance: Instance) -> bool:
    """With unit jobs, the backward rule minimises both ΣjP_j and ΣjC_j."""
    optimal = backward_rule(instance, _INDEX) in optimal_sequences(instance, _INDEX)
    return optimal and _minimises_index_completions(instance)


@_unit_index_completions.control
def _index_completions_of_growing_jobs(instance: Instance) -> bool:
    """It still minimises ΣjC_j if job j lasts j² and every job may end last."""
    p = [j * j for j in instance.jobs]
    return _minimises_index_completions(Instance(p, [sum(p)] * instance.n))


@claim("index-position-few-batches", item="section-4.3.2", over=positive_instances)
def _index_position_few_batches(instance: Instance) -> bool:
    """For ΣjP_j, one batch and the existence of two batches are decided as for the level. If the
    jobs outside D are in LPT order, GR's sequence is the best of at most two batches.
    """
    exists = bool(with_batches(instance, 2))
    decided = batches_are_solved(instance, 1, _INDEX) and d_fits(instance) == exists
    return decided and (not is_lpt_outside_d(instance) or _gr_is_optimal(instance, _INDEX))


@_index_position_few_batches.control
def _index_position_gr_without_lpt(instance: Instance) -> bool:
    """GR's sequence is the best in any order."""
    return _gr_is_optimal(instance, _INDEX)


@example("gr-example-index-position", item="example-30")
def _gr_example_index_position() -> Figures:
    """On the jobs of Example 21, the best two-batch sequence for ΣjP_j is GR's again, at 135."""
    printed, found = (8, 7, 6, 3, 2, 1, 5, 4), greedy_two_batches(EXAMPLE_21)
    return {
        "GR": (printed, found),
        "best for the level": (printed, two_batches(EXAMPLE_21)),
        "best for ΣjP_j": (printed, two_batches(EXAMPLE_21, _INDEX)),
        "ΣjP_j": (135, index_position(found)),
    }


@claim("position-summary", item="table-4.22", over=_SMALL_WEIGHTED)
def _position_summary(instance: Instance) -> bool:
    """The rows on P_max and ΣP_j hold. So do those on ΣjP_j (no deadlines, unit jobs, one batch,
    two batches in LPT) and on Σw_jP_j (no deadlines, unit jobs, agreeable weights).

    The last row, on strong NP-hardness, repeats Proposition 8 and is judged there.
    """
    n, free = instance.n, without_deadlines(instance, _INDEX)
    rows = {
        "P_max": all(max(positions(s), default=0) == n for s in lattice(n)),
        "ΣP_j": all(2 * sum(positions(s)) == n * (n + 1) for s in lattice(n)),
        "EDD is feasible": tuple(instance.jobs) in feasible_sequences(instance),
        "least ΣjP_j": 6 * index_position(free) == n * (n + 1) * (n + 2),
        "one batch": batches_are_solved(instance, 1, _INDEX),
    }
    for goal in _INDEX, _WEIGHTED:
        rows[goal] = without_deadlines(instance, goal) in unconstrained(instance, goal)
        if set(instance.p) == {1}:
            rows[f"unit {goal}"] = backward_rule(instance, goal) in optimal_sequences(
                instance, goal
            )
    if is_lpt_outside_d(instance):
        rows["two batches in LPT"] = _gr_is_optimal(instance, _INDEX)
    if _never_increase(instance.w):
        rows["agreeable"] = agreeable_weights(instance) in optimal_sequences(instance, _WEIGHTED)
    return all(rows.values())


@_position_summary.control
def _position_summary_any_weights(instance: Instance) -> bool:
    """EDD minimises Σw_jP_j for any weights."""
    return tuple(instance.jobs) in optimal_sequences(instance, _WEIGHTED)


@claim("two-batch-dp-index-position", item="table-4.22", over=two_batch_instances)
def _two_batch_dp_index_position(instance: Instance) -> bool:
    """A polynomial DP minimises ΣjP_j among the feasible sequences of at most two batches.

    The table promises O(n³), but the text gives no DP for this objective. Ours takes O(n⁶) at
    worst, and whether O(n³) can be reached is not settled here.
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
        or _never_increase(part.w if objective == _WEIGHTED else part.p)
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


@claim("parts-are-independent", over=instances)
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
