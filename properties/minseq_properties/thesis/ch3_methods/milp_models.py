"""Section 3.1.1: the mixed-integer models, and the cuts for the next sequence.

The checks read HiGHS's own answer, before any greedy sequence or other bound can mend it.
"""

from dataclasses import replace

from minseq import Instance
from minseq.exact.milp import MILP_METHODS
from minseq.exact.milp.internal import Model, optimise, sequences_by_cuts
from minseq_properties import claim, strategies
from minseq_properties.as_printed import _exact as printed_form
from minseq_properties.domains import instances_with
from minseq_properties.judges import lattice_minimum
from minseq_properties.thesis._errata import Judged, as_printed, erratum
from minseq_properties.thesis._methods import lists_minimal, milp_instances, model_is_exact, relaxed

_positive = replace(
    instances_with(range(1, 3), size=3, deep_size=4),
    strategy=strategies.instances(max_jobs=5, min_duration=1),
)


def _has_a_solution(model: Model, instance: Instance) -> Judged:
    solvable = not optimise(model).infeasible
    return solvable, {"the model has a solution": solvable, "feasible order": tuple(instance.jobs)}


@claim("milp1-is-exact", item="section-3.1.1.1", over=milp_instances)
def _milp1_is_exact(instance: Instance) -> bool:
    """MILP1, with the cuts (3.7) and (3.8), gives the least level and a sequence that has it.

    The sentence before the model sums over k for the duration and the deadline at position k.
    The sums run over j, as they do in (3.5).
    """
    return model_is_exact(instance, "level", "milp-positional")


_milp1_is_exact.control(relaxed("level", "milp-positional"))


@claim("milp2-is-exact", item="section-3.1.1.2", over=milp_instances)
def _milp2_is_exact(instance: Instance) -> bool:
    """MILP2 is exact once it keeps to i ≠ j and requires C_j ≥ p_j.

    The model checked also has (3.17). Positive durations imply it, and with zero durations it
    makes the y_ij describe one sequence.
    """
    return model_is_exact(instance, "level", "milp-disjunctive")


_milp2_is_exact.control(relaxed("level", "milp-disjunctive"))


@erratum("slip", "milp2-over-all-indices", _milp2_is_exact, over=_positive)
def _milp2_over_all_indices(instance: Instance) -> Judged:
    """MILP2 has a solution, with (3.9) and (3.10) stated for all i and j.

    Distinct jobs are surely meant, though the count of 2n² big-M constraints includes i = j.
    There (3.9) forces y_jj = 0 and (3.10) forces y_jj = 1.
    """
    return _has_a_solution(printed_form.milp2(instance), instance)


@erratum("slip", "milp2-without-start-times", _milp2_is_exact, over=_positive)
def _milp2_without_start_times(instance: Instance) -> Judged:
    """With distinct indices and C_j ≥ 0, MILP2 gives the least level.

    Nothing makes the first job last its duration: it may end at time 0. The experiments probably
    had C_j ≥ p_j, since Table 3.4 shows MILP2 agreeing with the other methods at n = 10.
    """
    printed = optimise(printed_form.milp2(instance, distinct=True)).bound
    return as_printed("least level", printed, lattice_minimum(instance))


@claim("milp3-is-exact", item="section-3.1.1.2", over=milp_instances)
def _milp3_is_exact(instance: Instance) -> bool:
    """MILP3, in which C_j = p_j + Σ_i p_i y_ij, is exact once (3.17) keeps to i ≠ j."""
    return model_is_exact(instance, "level", "milp-ordering")


_milp3_is_exact.control(relaxed("level", "milp-ordering"))


@erratum("slip", "milp3-over-all-indices", _milp3_is_exact, over=_positive)
def _milp3_over_all_indices(instance: Instance) -> Judged:
    """MILP3 has a solution, with (3.17) stated for all i and j.

    For i = j it reads 2y_jj = 1. The remark that follows the model has the condition i ≠ j.
    """
    return _has_a_solution(printed_form.milp3(instance), instance)


@claim("cuts-list-the-minimal-sequences", item="section-3.1.1.3", over=_positive)
def _cuts_list_the_minimal_sequences(instance: Instance) -> bool:
    """Adding (3.19) and (3.20) to MILP1, or (3.21) to MILP2 or MILP3, for each sequence found
    yields every minimal sequence once, lowest level first, and then nothing.

    The text adds "(3.19)" to MILP2 and MILP3, where the constraint just given is (3.21).
    """
    return all(lists_minimal(instance, [*sequences_by_cuts(instance, m)]) for m in MILP_METHODS)


@_cuts_list_the_minimal_sequences.control
def _one_cut_is_enough(instance: Instance) -> bool:
    """The first cut already leaves nothing."""
    return len(list(sequences_by_cuts(instance))) == 1
