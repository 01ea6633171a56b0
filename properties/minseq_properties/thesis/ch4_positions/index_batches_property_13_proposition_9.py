"""Sections 4.3.1 and 4.3.2: batches and easy cases for ΣjP_j."""

from minseq import Instance, batches, completion_times, index_position
from minseq.internal.numbers import Number
from minseq.lattice import is_batched
from minseq.sequences import JobSequence
from minseq.special import backward_rule, greedy_two_batches, two_batches
from minseq_properties import Figures, claim, example
from minseq_properties._evidence import assuming, lemma, on_every_path
from minseq_properties.domains import positive_instances
from minseq_properties.judges import feasible_sequences, lattice, optimal_sequences, true_value
from minseq_properties.shapes import all_shapes, shapes
from minseq_properties.thesis._special_cases import (
    EXAMPLE_21,
    batches_are_solved,
    d_fits,
    gr_instances,
    gr_is_best,
    is_lpt_outside_d,
    suits_gr,
    units,
    with_batches,
)

_INDEX = "index-position"


@claim("index-position-optima-are-batched", item="property-13", over=shapes, proof=all_shapes)
def _index_position_optima_are_batched(instance: Instance) -> bool:
    """Every feasible sequence of least ΣjP_j splits into decreasing batches whose heads increase.

    The thesis states this of one optimal sequence, and its proof shows it of all.
    """
    return all(map(is_batched, optimal_sequences(instance, _INDEX)))


@_index_position_optima_are_batched.control
def _index_position_optima_have_fewest_batches(instance: Instance) -> bool:
    """It has as few batches as a feasible sequence can."""
    least = min(len(batches(s)) for s in feasible_sequences(instance))
    return all(len(batches(s)) == least for s in optimal_sequences(instance, _INDEX))


def _gains(instance: Instance) -> list[Number]:
    """How far ΣjP_j falls from each feasible sequence not in batches to its best feasible child."""
    graph, feasible = lattice(instance.n), feasible_sequences(instance)
    value = {s: true_value(instance, s, _INDEX) for s in feasible}
    return [
        max((value[s] - value[child] for child in graph.successors(s) if child in value), default=0)
        for s in feasible
        if not is_batched(s)
    ]


@lemma("batch-exchange", "weight-exchange")
@claim("an-exchange-improves-the-unbatched", item="property-13", over=shapes)
def _an_exchange_improves_the_unbatched(instance: Instance) -> bool:
    """If the heads of a feasible sequence do not increase, then some exchange of neighbours keeps
    it feasible and lowers ΣjP_j.
    """
    return all(gain >= 1 for gain in _gains(instance))


@_an_exchange_improves_the_unbatched.control
def _an_exchange_gains_two(instance: Instance) -> bool:
    """It lowers ΣjP_j by at least 2."""
    return all(gain >= 2 for gain in _gains(instance))


def _minimises_index_completions(instance: Instance) -> bool:
    def cost(sequence: JobSequence) -> Number:
        return sum(j * end for j, end in enumerate(completion_times(instance, sequence), 1))

    return cost(backward_rule(instance, _INDEX)) == min(map(cost, feasible_sequences(instance)))


@claim("unit-index-completions", item="section-4.3.2", over=units)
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
    return decided and (not is_lpt_outside_d(instance) or gr_is_best(instance, _INDEX))


@_index_position_few_batches.control
def _index_position_gr_without_lpt(instance: Instance) -> bool:
    """GR's sequence is the best in any order."""
    return gr_is_best(instance, _INDEX)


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


@on_every_path()
@assuming(suits_gr)
@claim("gr-is-optimal-for-index-position", item="proposition-9", over=gr_instances)
def _gr_for_index_position(instance: Instance) -> bool:
    """Let the jobs due before the total duration fit before d_1, and number the others in LPT
    order. Then GR has the least ΣjP_j of any feasible sequence of at most two batches.
    """
    return gr_is_best(instance, _INDEX)


@_gr_for_index_position.control
def _gr_has_the_least_index_position_of_all(instance: Instance) -> bool:
    """It has the least ΣjP_j of all feasible sequences."""
    return greedy_two_batches(instance) in optimal_sequences(instance, _INDEX)
