"""Section 2.3.5.2: the greedy rule GR for two batches. The appendix has its proof."""

from minseq import Instance, batches, completion_times, level
from minseq.special import greedy_two_batches
from minseq_properties import Figures, claim, example
from minseq_properties._evidence import assuming, on_every_path
from minseq_properties.as_printed._algorithms import gr_as_printed
from minseq_properties.domains import positive_instances, two_batch_instances
from minseq_properties.judges import feasible_sequences, lattice_level, optimal_sequences
from minseq_properties.thesis._errata import Judged, erratum
from minseq_properties.thesis._special_cases import (
    EXAMPLE_21,
    after_job_one,
    d_fits,
    gr_instances,
    gr_is_best,
    needs_two_batches,
    size_of_d,
    suits_gr,
    with_batches,
)


@assuming(d_fits)
@claim("gr-is-feasible", item="algorithm-13", over=two_batch_instances)
def _gr_is_feasible(instance: Instance) -> bool:
    """Let the d jobs of D fit before d_1 (inequality 2.12). With its second batch starting at job
    k, GR puts D as late in (n, ..., d + 1) as it can go. The result is feasible and has at most two
    batches.
    """
    d, feasible = size_of_d(instance), feasible_sequences(instance)
    outside = tuple(range(instance.n, d, -1))
    inserted = [(*outside[:k], *range(d, 0, -1), *outside[k:]) for k in range(len(outside) + 1)]
    found = greedy_two_batches(instance)
    return found == [s for s in inserted if s in feasible][-1] and len(batches(found)) <= 2


@_gr_is_feasible.control
def _gr_is_optimal_in_any_order(instance: Instance) -> bool:
    """It has the least level among those, whatever the order of the durations."""
    return gr_is_best(instance)


@assuming(needs_two_batches)
@erratum("slip", "gr-keeps-every-job", _gr_is_feasible, over=positive_instances)
def _gr_keeps_every_job(instance: Instance) -> Judged:
    """Algorithms 13 and 21, as printed, return a sequence of all the jobs.

    The prose and Example 21 are right. In the prose, k is the last job placed before D. In the
    pseudo-code it is the first one not placed, so a tail that starts at k - 1 loses it.
    """
    printed = gr_as_printed(instance)
    lost = [j for j in instance.jobs if j not in printed]
    return not lost, {"sequence, as printed": printed, "jobs lost": lost}


@example("gr-example-level", item="example-21")
def _gr_example_level() -> Figures:
    """GR gives (8, 7, 6, 3, 2, 1, 5, 4), where job 1 ends at 24 and the level is 6."""
    found = greedy_two_batches(EXAMPLE_21)
    return {
        "sequence": ((8, 7, 6, 3, 2, 1, 5, 4), found),
        "second batch": ((5, 4), batches(found)[1]),
        "end of job 1": (24, completion_times(EXAMPLE_21, found)[0]),
        "level": (6, level(found)),
    }


@on_every_path()
@assuming(suits_gr)
@claim("gr-is-optimal-for-the-level", item="proposition-6", over=gr_instances)
def _gr_for_the_level(instance: Instance) -> bool:
    """Let the d jobs due before the total duration fit before d_1, and number the others in LPT
    order. Then GR has the least level of any feasible sequence of at most two batches. That level
    is d·r, where r jobs follow job 1.
    """
    greedy, rivals = greedy_two_batches(instance), with_batches(instance, 2)
    product_rule = size_of_d(instance) * len(after_job_one(greedy))
    least = min(map(lattice_level, rivals))
    return greedy in rivals and lattice_level(greedy) == least == product_rule


@_gr_for_the_level.control
def _gr_has_the_least_level_of_all(instance: Instance) -> bool:
    """It has the least level of all feasible sequences."""
    return greedy_two_batches(instance) in optimal_sequences(instance)
