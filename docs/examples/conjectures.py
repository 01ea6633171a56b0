"""Two conjectures, one of them false: see docs/check-a-conjecture.md."""

import minseq
from minseq_properties import claim, domains, judges


@claim("fewest-batches-is-optimal", over=domains.positive_instances)
def fewest_batches_is_optimal(instance):
    """Algorithm 6, which minimises the number of batches, also minimises the level."""
    return minseq.level(minseq.fewest_batches(instance)) == judges.lattice_minimum(instance)


@fewest_batches_is_optimal.workings
def _(instance):
    sequence = minseq.fewest_batches(instance)
    optimum = judges.lattice_minimum(instance)
    return {"Algorithm 6": sequence, "its level": minseq.level(sequence), "optimum": optimum}


@claim(
    "tight-jobs-stay-in-order",
    over=domains.positive_instances,
    premise=lambda instance: minseq.completion_times(instance, instance.jobs) == instance.d,
    needs_premise=True,
)
def tight_jobs_stay_in_order(instance):
    """If every job ends at its deadline in EDD order, no other sequence is feasible."""
    return judges.feasible_sequences(instance) == {tuple(instance.jobs)}
