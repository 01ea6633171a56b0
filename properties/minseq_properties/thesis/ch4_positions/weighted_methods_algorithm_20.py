"""Sections 4.2.3 and 4.2.4: the models, the recurrence, the search and the rules for Σw_jP_j."""

from dataclasses import replace
from functools import partial
from itertools import accumulate

from minseq import Instance, weighted_position
from minseq.exact.milp import MILP_METHODS
from minseq.exact.milp.internal import formulate, optimise
from minseq.exact.subset_dp import subset_dp, subset_table
from minseq.heuristics import backward, forward1, forward2
from minseq_properties import Figures, claim, example
from minseq_properties._evidence import assuming
from minseq_properties._grids import zeros_last
from minseq_properties.as_printed import _exact as printed_form
from minseq_properties.as_printed._exact import listing, weighted_recurrence
from minseq_properties.domains import Problem, instances_with, problems, sizes, weighted_instances
from minseq_properties.judges import feasible_sequences, lattice_minimum, optimal_sequences
from minseq_properties.thesis._errata import Judged, as_printed, erratum, is_least, meets_deadlines
from minseq_properties.thesis._methods import (
    bounds_are_reached,
    bounds_hold,
    compare_tables,
    dense,
    is_solved,
    literal_forward,
    milp_instances,
    model_is_exact,
    relaxed,
)

_for_models = replace(
    milp_instances.map(
        lambda i: Instance(i.p, i.d, [j % 3 for j in i.jobs]), "{}, with w_j = j mod 3"
    ),
    strategy=weighted_instances.strategy,
).including(Instance(p=[0, 0, 1, 1], d=[0, 0, 2, 2], w=[0, 0, 0, 1]))

_weighted = problems.expand(
    lambda problem: [problem.instance] * (problem.objective == "weighted-position"),
    problems.description.removeprefix("each objective, on "),
)

_for_rules = instances_with(range(1, 3), range(3), size=3).including(
    Instance(p=(1, 1, 1, 2, 1), d=(2, 3, 5, 5, 6), w=(0, 0, 1, 2, 0))
)


@claim("weighted-milp1-is-exact", item="section-4.2.3.1", over=_for_models)
def _weighted_milp1_is_exact(instance: Instance) -> bool:
    """The positional model (4.15) to (4.18) minimises Σw_jP_j."""
    return model_is_exact(instance, "weighted-position", "milp-positional")


_weighted_milp1_is_exact.control(relaxed("weighted-position", "milp-positional"))


def _variables(n: int) -> tuple[int, int]:
    model = formulate(dense(n), "weighted-position", "milp-positional")
    return sum(model.binary), model.binary.count(False)


@claim("weighted-milp1-size", item="section-4.2.3.1", over=sizes.up_to(8, 14))
def _weighted_milp1_size(n: int) -> bool:
    """The positional model for Σw_jP_j has n² binary and n continuous variables."""
    return _variables(n) == (n * n, n)


@_weighted_milp1_size.control
def _weighted_milp1_is_triangular(n: int) -> bool:
    """It has n(n + 1)/2 binary ones."""
    return _variables(n) == (n * (n + 1) // 2, n)


@claim(
    "models-for-index-positions",
    item="section-4.2.3.1",
    over=zeros_last(milp_instances.up_to(2, 3)),
)
def _models_for_index_positions(instance: Instance) -> bool:
    """With w_j = j, each of the three models minimises ΣjP_j, as section 4.3.3 says of two."""
    return all(model_is_exact(instance, "index-position", method) for method in MILP_METHODS)


@_models_for_index_positions.control
def _model_with_turned_weights(instance: Instance) -> bool:
    """So does the ordering model with w_j = n - j."""
    turned = Instance(instance.p, instance.d, [instance.n - j for j in instance.jobs])
    sequence = optimise(formulate(turned, "weighted-position", "milp-ordering")).sequence
    return sequence in optimal_sequences(instance, "index-position")


@claim("weighted-milp2-is-exact", item="section-4.2.3.1", over=_for_models)
def _weighted_milp2_is_exact(instance: Instance) -> bool:
    """The ordering model (4.19) to (4.21) minimises Σw_jP_j, with P_j = 1 + Σ_{i≠j} y_ij.

    This is (4.21) as printed, if its z is that of section 2.2.2: z_ji = y_ij, and z_jj = 1.
    """
    return model_is_exact(instance, "weighted-position", "milp-ordering")


@assuming(lambda instance: all(instance.p))
@erratum("slip", "weighted-milp2-counts-followers", _weighted_milp2_is_exact)
def _weighted_milp2_counts_followers(instance: Instance) -> Judged:
    """The ordering model minimises Σw_jP_j with P_j = Σ_i y_ji, where y_ji says that j precedes i.

    That sum is n - P_j, so the model maximises. It restates (2.6) with y for z, which has the
    opposite meaning. Equation (4.21) keeps the z, and is right.
    """
    found = optimise(printed_form.weighted_milp2(instance)).sequence
    assert found is not None
    cost = partial(weighted_position, instance)
    return is_least(found, feasible_sequences(instance), "Σw_jP_j", cost)


@claim("subset-dp-for-each-objective", item="section-4.2.3.2", over=problems)
def _subset_dp_for_each_objective(problem: Problem) -> bool:
    """When a late job costs infinity, the recurrence over subsets gives an optimal sequence and its
    value, for each objective.

    Lean proves a plain form of the recurrence, and no running time. Tests compare `subset_dp` with
    that form by value.
    """
    return is_solved(problem, subset_dp(*problem))


@assuming(lambda problem: problem.objective == "weighted-position" and all(problem.instance.p))
@erratum("slip", "late-jobs-cost-nothing", _subset_dp_for_each_objective)
def _late_jobs_cost_nothing(problem: Problem) -> Judged:
    """The recurrence gives the least Σw_jP_j when G_j is 0 for a late job.

    Example 29 has infinity there, as does section 3.1.2. The definition of G_j also trades j for
    k in places, and (4.22) calls its last term K_j: the cost meant is k·w_j.
    """
    return as_printed("optimum", weighted_recurrence(problem.instance), lattice_minimum(*problem))


@example(
    "weighted-recurrence-worked",
    item="example-29",
    corrected={"C of {2,3,4}": 14, "F_2({1,2}) read back": 8},
)
def _weighted_recurrence_worked() -> Figures:
    """The tables of the recurrence for Σw_jP_j, on p = (4, 6, 3, 5), w = (2, 4, 1, 3) and
    d = (10, 15, 18, 18).

    Neither slip reaches the result. Cells that our copy, which is OCR text, does not show clearly
    are left out.
    """
    instance = Instance(p=[4, 6, 3, 5], d=[10, 15, 18, 18], w=[2, 4, 1, 3])
    printed = {
        "C": ["4 6 3 5", "10 ? ? ? 11 8", "13 15 12 10", "18"],
        "rest": ["0 0 0 0", "4 2 1 ? 3 ? 1 4 3 4 3 1", "6 4 8 10 ? 8 5 ? 4 5 10 6", "13 10 17 11"],
        "cost": ["2 4 1 3", "4 8 4 ? 4 6 8 2 8 6 ? 6", "∞ 12 3 ∞ 12 ? ∞ 3 ? 12 ? ?", "∞ ∞ 4 12"],
        "sum": [
            "2 4 1 3",
            "8 10 5 4 ? 8 ? 6 11 10 5 ?",
            "∞ 16 11 ∞ 19 17 ∞ 10 13 17 13 15",
            "∞ ∞ 21 23",
        ],
        "F": ["2 4 1 3", "8 4 ? 6 10 5", "11 17 10 13", "21"],
    }
    table = subset_table(instance, "weighted-position")
    return {
        **compare_tables(instance, "weighted-position", printed),
        "F_4 and F_3 read back": ((21, 17), (table[0b1111], table[0b1011])),
        "F_2({1,2}) read back": (1, table[0b0011]),
        "sequence": ((2, 1, 4, 3), subset_dp(instance, "weighted-position")[0]),
    }


@claim("weighted-bound-is-valid", item="algorithm-20", over=_weighted)
def _weighted_bound_is_valid(instance: Instance) -> bool:
    """No sequence with a node's tail beats the one that starts with the unscheduled jobs,
    heaviest first.
    """
    return bounds_hold(instance, "weighted-position")


@_weighted_bound_is_valid.control
def _weighted_bound_is_reached(instance: Instance) -> bool:
    """Some feasible sequence with that tail has exactly that value."""
    return bounds_are_reached(instance, "weighted-position")


@claim("weighted-listing-mended", item="algorithm-20", over=_weighted)
def _weighted_listing_mended(instance: Instance) -> bool:
    """With a deadline test, Algorithm 20 returns a sequence of least Σw_jP_j.

    Its root has lb = 0, below the bound that the prose defines. That does no harm.
    """
    found = listing(instance, "weighted-position", test_deadlines=True)
    return found in optimal_sequences(instance, "weighted-position")


@assuming(lambda instance: all(instance.p))
@erratum("slip", "weighted-listing-without-deadlines", _weighted_listing_mended)
def _weighted_listing_without_deadlines(instance: Instance) -> Judged:
    """Algorithm 20 returns a feasible sequence, though no line of it tests a deadline.

    The prose before it branches only on jobs that end on time.
    """
    return meets_deadlines(instance, listing(instance, "weighted-position", test_deadlines=False))


@claim("weighted-greedy-rules", item="section-4.2.4.1", over=_for_rules)
def _weighted_greedy_rules(instance: Instance) -> bool:
    """The three rules by weight give feasible sequences. The backward one always places a lightest
    job that may end there. The forward ones try the heaviest, or the shortest, jobs first.

    The text does not say which jobs may join a batch, or in what order it runs. Here the jobs
    that are heavier than its head may join, and it runs heaviest first.
    """
    w, rules = instance.w, (backward, forward1, forward2)
    found = [rule(instance, "weighted-position").sequence for rule in rules]
    ends = accumulate(instance.p[j - 1] for j in found[0])
    lightest = all(
        w[found[0][k] - 1] == min(w[j - 1] for j in found[0][: k + 1] if instance.d[j - 1] >= end)
        for k, end in enumerate(ends)
    )
    literal = [
        tuple(j for batch in joined for j in sorted(batch, key=lambda j: (-w[j - 1], -j)))
        for joined in (literal_forward(instance, shortest, True) for shortest in (False, True))
    ]
    return lightest and found[1:] == literal and set(found) <= feasible_sequences(instance)


@_weighted_greedy_rules.control
def _weighted_backward_is_optimal(instance: Instance) -> bool:
    """The backward rule by weight minimises Σw_jP_j."""
    objective = "weighted-position"
    return backward(instance, objective).sequence in optimal_sequences(instance, objective)
