"""Sections 3.1.1 and 4.2.3.1: the mixed-integer models, and the cuts for the next sequence.

The checks read HiGHS's own answer, before any greedy sequence or other bound can mend it.
"""

from minseq import Instance
from minseq.exact.milp import MILP_METHODS, next_sequence
from minseq.exact.milp._formulations import formulate
from minseq.exact.milp._highs import optimise
from minseq.sequences import JobSequence
from minseq_properties import strategies
from minseq_properties.as_printed import _exact as printed_form
from minseq_properties.claims import claim
from minseq_properties.domain import Domain
from minseq_properties.domains import instances_with
from minseq_properties.judges import (
    lattice_level,
    lattice_minimum,
    minimal_sequences,
    optimal_sequences,
)

__all__: list[str] = []

_instances = instances_with(range(3), size=3, deep_size=4)
_positive = Domain(
    "instances with n ≤ {n} and p in 1..2",
    instances_with(range(1, 3)).cases,
    strategies.instances(max_jobs=5, min_duration=1),
    size=3,
    deep_size=4,
)
_weighted = Domain(
    _instances.description + ", with w_j = j mod 3",
    _instances.map(lambda i: Instance(i.p, i.d, [j % 3 for j in i.jobs])).cases,
    strategies.weighted_instances(),
    size=3,
    deep_size=4,
    supplied=(Instance(p=[0, 0, 1, 1], d=[0, 0, 2, 2], w=[0, 0, 0, 1]),),
)


def _is_exact(instance: Instance, objective: str, method: str) -> bool:
    sequence, bound, _ = optimise(formulate(instance, objective, method))
    optimal = optimal_sequences(instance, objective)
    return sequence in optimal and bound == lattice_minimum(instance, objective)


def _relaxation_is_exact(instance: Instance, objective: str, method: str) -> bool:
    model = formulate(instance, objective, method)
    model.binary = [False] * len(model.binary)
    return optimise(model).bound == lattice_minimum(instance, objective)


# Section 3.1.1.1


@claim("milp1-is-exact", item="section-3.1.1.1", over=_instances)
def _milp1_is_exact(instance: Instance) -> bool:
    """MILP1, with the cuts (3.7) and (3.8), gives the least level and a sequence that has it.

    The sentence before the model sums over k for the duration and the deadline at position k.
    The sums run over j, as they do in (3.5).
    """
    return _is_exact(instance, "level", "milp-positional")


@_milp1_is_exact.control
def _milp1_relaxed(instance: Instance) -> bool:
    """Its linear relaxation, rounded, gives the least level."""
    return _relaxation_is_exact(instance, "level", "milp-positional")


# Section 3.1.1.2


@claim("milp2-is-exact", item="section-3.1.1.2", over=_instances)
def _milp2_is_exact(instance: Instance) -> bool:
    """MILP2 is exact once it keeps to i ≠ j and requires C_j ≥ p_j.

    The model checked also has (3.17). Positive durations imply it, and with zero durations it
    makes the y_ij describe one sequence.
    """
    return _is_exact(instance, "level", "milp-disjunctive")


@_milp2_is_exact.control
def _milp2_relaxed(instance: Instance) -> bool:
    """Its linear relaxation, rounded, gives the least level."""
    return _relaxation_is_exact(instance, "level", "milp-disjunctive")


@claim(
    "milp2-over-all-indices",
    item="section-3.1.1.2",
    over=_positive,
    severity="slip",
    correction=_milp2_is_exact,
)
def _milp2_over_all_indices(instance: Instance) -> bool:
    """MILP2 has a solution, with (3.9) and (3.10) stated for all i and j.

    Distinct jobs are surely meant, though the count of 2n² big-M constraints includes i = j.
    There (3.9) forces y_jj = 0 and (3.10) forces y_jj = 1.
    """
    infeasible = optimise(printed_form.milp2(instance)).infeasible
    return not infeasible


@claim(
    "milp2-without-start-times",
    item="section-3.1.1.2",
    over=_positive,
    severity="slip",
    correction=_milp2_is_exact,
)
def _milp2_without_start_times(instance: Instance) -> bool:
    """With distinct indices and C_j ≥ 0, MILP2 gives the least level.

    Nothing makes the first job last its duration: it may end at time 0. The experiments probably
    had C_j ≥ p_j, since Table 3.4 shows MILP2 agreeing with the other methods at n = 10.
    """
    printed = optimise(printed_form.milp2(instance, distinct=True)).bound
    optimum = lattice_minimum(instance)
    return printed == optimum


@claim("milp3-is-exact", item="section-3.1.1.2", over=_instances)
def _milp3_is_exact(instance: Instance) -> bool:
    """MILP3, in which C_j = p_j + Σ_i p_i y_ij, is exact once (3.17) keeps to i ≠ j."""
    return _is_exact(instance, "level", "milp-ordering")


@_milp3_is_exact.control
def _milp3_relaxed(instance: Instance) -> bool:
    """Its linear relaxation, rounded, gives the least level."""
    return _relaxation_is_exact(instance, "level", "milp-ordering")


@claim(
    "milp3-over-all-indices",
    item="section-3.1.1.2",
    over=_positive,
    severity="slip",
    correction=_milp3_is_exact,
)
def _milp3_over_all_indices(instance: Instance) -> bool:
    """MILP3 has a solution, with (3.17) stated for all i and j.

    For i = j it reads 2y_jj = 1. The remark that follows the model has the condition i ≠ j.
    """
    infeasible = optimise(printed_form.milp3(instance)).infeasible
    return not infeasible


# Section 3.1.1.3


def _lists_minimal_sequences(instance: Instance, method: str) -> bool:
    minimal = minimal_sequences(instance)
    found: list[JobSequence] = []
    while (sequence := next_sequence(instance, found, method)) is not None:
        found.append(sequence)
    return set(found) == minimal and list(map(lattice_level, found)) == sorted(
        map(lattice_level, minimal)
    )


@claim("cuts-list-the-minimal-sequences", item="section-3.1.1.3", over=_positive)
def _cuts_list_the_minimal_sequences(instance: Instance) -> bool:
    """Adding (3.19) and (3.20) to MILP1, or (3.21) to MILP2 or MILP3, for each sequence found
    yields every minimal sequence once, lowest level first, and then nothing.

    The text adds "(3.19)" to MILP2 and MILP3, where the constraint just given is (3.21).
    """
    return all(_lists_minimal_sequences(instance, method) for method in MILP_METHODS)


@_cuts_list_the_minimal_sequences.control
def _one_cut_is_enough(instance: Instance) -> bool:
    """The first cut already leaves nothing."""
    return next_sequence(instance, [min(optimal_sequences(instance))]) is None


# Section 4.2.3.1


@claim("weighted-milp1-is-exact", item="section-4.2.3.1", over=_weighted)
def _weighted_milp1_is_exact(instance: Instance) -> bool:
    """The positional model (4.15) to (4.18) minimises Σw_jP_j."""
    return _is_exact(instance, "weighted-position", "milp-positional")


@_weighted_milp1_is_exact.control
def _weighted_milp1_relaxed(instance: Instance) -> bool:
    """Its linear relaxation, rounded, gives the least value."""
    return _relaxation_is_exact(instance, "weighted-position", "milp-positional")


@claim("models-for-index-positions", item="section-4.2.3.1", over=_instances.up_to(2, 3))
def _models_for_index_positions(instance: Instance) -> bool:
    """With w_j = j, each of the three models minimises ΣjP_j, as section 4.3.3 says of two."""
    return all(_is_exact(instance, "index-position", method) for method in MILP_METHODS)


@_models_for_index_positions.control
def _model_with_turned_weights(instance: Instance) -> bool:
    """So does the ordering model with w_j = n - j."""
    turned = Instance(instance.p, instance.d, [instance.n - j for j in instance.jobs])
    sequence = optimise(formulate(turned, "weighted-position", "milp-ordering")).sequence
    return sequence in optimal_sequences(instance, "index-position")


@claim("weighted-milp2-is-exact", item="section-4.2.3.1", over=_weighted)
def _weighted_milp2_is_exact(instance: Instance) -> bool:
    """The ordering model (4.19) to (4.21) minimises Σw_jP_j, with P_j = 1 + Σ_{i≠j} y_ij.

    This is (4.21) as printed, if its z is that of section 2.2.2: z_ji = y_ij, and z_jj = 1.
    """
    return _is_exact(instance, "weighted-position", "milp-ordering")


@claim(
    "weighted-milp2-counts-followers",
    item="section-4.2.3.1",
    over=_weighted,
    premise=lambda instance: all(instance.p),
    severity="slip",
    correction=_weighted_milp2_is_exact,
)
def _weighted_milp2_counts_followers(instance: Instance) -> bool:
    """The ordering model minimises Σw_jP_j with P_j = Σ_i y_ji, where y_ji says that j precedes i.

    That sum is n - P_j, so the model maximises. It restates (2.6) with y for z, which has the
    opposite meaning. Equation (4.21) keeps the z, and is right.
    """
    printed = optimise(printed_form.weighted_milp2(instance)).sequence
    optimal = optimal_sequences(instance, "weighted-position")
    return printed in optimal
