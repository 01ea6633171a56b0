"""Table 4.22: the summary of easy cases."""

from minseq import Instance, index_position, positions
from minseq.special import agreeable_weights, backward_rule, without_deadlines
from minseq_properties import claim, remark
from minseq_properties._grids import never_increase
from minseq_properties.domains import instances_with
from minseq_properties.judges import feasible_sequences, lattice, optimal_sequences
from minseq_properties.thesis._special_cases import (
    batches_are_solved,
    gr_is_best,
    is_lpt_outside_d,
    unconstrained,
)

_INDEX, _WEIGHTED = "index-position", "weighted-position"
_SMALL_WEIGHTED = instances_with(range(1, 3), range(3), size=3)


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
        best = optimal_sequences(instance, goal)
        rows[f"unit {goal}"] = set(instance.p) != {1} or backward_rule(instance, goal) in best
    if is_lpt_outside_d(instance):
        rows["two batches in LPT"] = gr_is_best(instance, _INDEX)
    if never_increase(instance.w):
        rows["agreeable"] = agreeable_weights(instance) in optimal_sequences(instance, _WEIGHTED)
    return all(rows.values())


@_position_summary.control
def _position_summary_any_weights(instance: Instance) -> bool:
    """EDD minimises Σw_jP_j for any weights."""
    return tuple(instance.jobs) in optimal_sequences(instance, _WEIGHTED)


remark(
    "two-batch-index-position-in-cubic-time",
    "open",
    "A DP minimises ΣjP_j among the sequences of at most two batches in O(n³).",
    item="table-4.22",
    note="The table lists this row, but the text gives no DP for this objective. Ours takes O(n⁶): "
    "see `two-batch-dp-index-position`. Whether O(n³) can be reached is not settled here.",
)
