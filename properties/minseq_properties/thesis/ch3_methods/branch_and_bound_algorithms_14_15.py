"""Section 3.1.3: the branch-and-bound, its bounds and the head test."""

from itertools import pairwise

from minseq import Instance, batches
from minseq.exact.branch_and_bound import branch, branch_and_bound, check_head, root
from minseq.heuristics import backward
from minseq.sequences import JobSequence
from minseq_properties import Figures, claim, example
from minseq_properties._evidence import on_every_path, shape
from minseq_properties.as_printed._exact import listing
from minseq_properties.domains import Problem, instances, positive_instances, problems, sequences
from minseq_properties.judges import (
    feasible_sequences,
    lattice_level,
    lattice_minimum,
    optimal_sequences,
    true_value,
)
from minseq_properties.shapes import shapes
from minseq_properties.thesis._errata import Judged, erratum, is_least, meets_deadlines
from minseq_properties.thesis._methods import bounds_are_reached, bounds_hold, search_tree
from minseq_properties.thesis._special_cases import has_least_level

_positive = positive_instances.including(Instance(p=[1, 1, 1, 1, 2], d=[3, 3, 6, 6, 6]))


def _rejected(sequence: JobSequence) -> list[int]:
    """The places at which the head test rejects a job, when the sequence is built from the back."""
    return [
        at
        for at, k in enumerate(sequence)
        if not check_head(sequence[at + 1 :], k, min(sequence[at + 1 :], default=len(sequence) + 1))
    ]


@claim("head-test-accepts-the-batched", item="algorithm-14", over=sequences)
def _head_test_accepts_the_batched(sequence: JobSequence) -> bool:
    """The head test accepts every job of a sequence exactly when the heads of its batches
    increase, and then it answers 2 on the heads alone.
    """
    heads = [batch[-1] for batch in batches(sequence)]
    if _rejected(sequence):
        return any(a > b for a, b in pairwise(heads))
    tails = (sequence[at:] for at in range(len(sequence)))
    opening = [k for k, *tail in tails if check_head((*tail,), k, min(tail, default=k + 1)) == 2]
    return opening == heads == sorted(heads)


@_head_test_accepts_the_batched.control
def _head_test_accepts_all(sequence: JobSequence) -> bool:
    """It accepts every sequence that does not end with job 1."""
    return sequence[-1:] == (1,) or not _rejected(sequence)


@claim("head-test-rejects-the-dominated", item="algorithm-14", over=_positive)
def _head_test_rejects_the_dominated(instance: Instance) -> bool:
    """Where the head test rejects a job of a feasible sequence, swapping it with the next job
    keeps the sequence feasible, and lowers both the level and ΣjP_j.
    """
    feasible = feasible_sequences(instance)
    return all(
        (swapped := (*s[:at], s[at + 1], s[at], *s[at + 2 :])) in feasible
        and all(
            true_value(instance, swapped, objective) < true_value(instance, s, objective)
            for objective in ("level", "index-position")
        )
        for s in feasible
        for at in _rejected(s)
    )


@_head_test_rejects_the_dominated.control
def _head_test_rejects_all_but_the_best(instance: Instance) -> bool:
    """It rejects a job of every feasible sequence that is not optimal."""
    return all(map(_rejected, feasible_sequences(instance) - optimal_sequences(instance)))


@claim("level-bounds-agree", item="section-3.1.3", over=instances.up_to(4))
def _level_bounds_agree(instance: Instance) -> bool:
    """At every node, adding k - 1 for the k-th lowest unscheduled job gives the level of the tail
    behind the unscheduled jobs in decreasing order. No sequence with that tail has a lower level.
    """
    return bounds_hold(instance, "level")


@_level_bounds_agree.control
def _level_bounds_are_reached(instance: Instance) -> bool:
    """Some feasible sequence with that tail has exactly that level."""
    return bounds_are_reached(instance, "level")


@claim("leaf-once-no-deadline-binds", item="section-3.1.3", over=_positive)
def _leaf_once_no_deadline_binds(instance: Instance) -> bool:
    """Once t ≤ d_1, the unscheduled jobs in decreasing order complete a feasible sequence."""
    nodes = (n for n in search_tree(instance, "level") if n.unscheduled and n.t <= instance.d[0])
    return all(node.unscheduled + node.tail in feasible_sequences(instance) for node in nodes)


@erratum("slip", "leaf-from-the-first-deadline-on", _leaf_once_no_deadline_binds)
def _leaf_from_the_first_deadline_on(instance: Instance) -> Judged:
    """Once t ≥ d_1, the unscheduled jobs in decreasing order complete a feasible sequence.

    The inequality is the wrong way round. Example 23 closes a node at t = 7, with d_1 = 8.
    """
    for node in search_tree(instance, "level"):
        if node.unscheduled and node.t >= instance.d[0]:
            feasible, values = meets_deadlines(instance, node.unscheduled + node.tail)
            if not feasible:
                return False, {"the node's tail": list(node.tail), "t": node.t, **values}
    return True, {}


@claim("branch-and-bound-for-each-objective", item="algorithm-15", over=problems)
def _branch_and_bound_for_each_objective(problem: Problem) -> bool:
    """Branching only on jobs that end on time, the branch-and-bound proves a sequence optimal:
    with the head test for the level and ΣjP_j, and without it for Σw_jP_j.
    """
    # Starting from EDD, not from a greedy sequence, leaves the search all the work.
    result = branch_and_bound(*problem, start=problem.instance.jobs)
    return result.sequence in optimal_sequences(*problem) and result.status == "optimal"


@_branch_and_bound_for_each_objective.control
def _first_dive_is_enough(problem: Problem) -> bool:
    """Its first leaf is already optimal."""
    instance, objective = problem
    node = root(instance, objective)
    while node.unscheduled:
        node = next(branch(instance, objective, node))
    return node.tail in optimal_sequences(instance, objective)


@on_every_path()
@claim("branch-and-bound-level-for-all-data", item="algorithm-15", over=shapes)
def _branch_and_bound_is_exact(instance: Instance) -> bool:
    """Whichever feasible sequence gives the first upper bound, the branch-and-bound ends with a
    feasible sequence of least level, and with a lower bound equal to that level.
    """
    results = {branch_and_bound(instance, start=start) for start in shape(instance)}
    return all(has_least_level(instance, r.sequence) and r.status == "optimal" for r in results)


@_branch_and_bound_is_exact.control
def _first_dive_is_exact(instance: Instance) -> bool:
    """It does so from EDD within n + 2 nodes, which is enough to reach its first leaf."""
    dive = branch_and_bound(instance, start=instance.jobs, node_limit=instance.n + 2)
    return has_least_level(instance, dive.sequence)


@claim("level-listing-mended", item="algorithm-15", over=_positive)
def _level_listing_mended(instance: Instance) -> bool:
    """With a deadline test, and a_k for k in lines 17 and 18, Algorithm 15 returns a sequence of
    least level.
    """
    return listing(instance, "level", test_deadlines=True) in optimal_sequences(instance)


@erratum("slip", "level-listing-without-deadlines", _level_listing_mended)
def _level_listing_without_deadlines(instance: Instance) -> Judged:
    """Algorithm 15 returns a feasible sequence, though no line of it tests a deadline.

    The prose before it, and Example 23, branch only on jobs that end on time.
    """
    return meets_deadlines(instance, listing(instance, "level", test_deadlines=False))


@erratum("slip", "level-listing-with-ranks", _level_listing_mended)
def _level_listing_with_ranks(instance: Instance) -> Judged:
    """Given a deadline test, Algorithm 15 is exact with job k placed in lines 17 and 18.

    There k is a rank among the unscheduled jobs. Lines 14 and 15 rightly place job a_k.
    """
    printed = listing(instance, "level", test_deadlines=True, k_for_a_k=True)
    if sorted(printed) != list(instance.jobs):
        return False, {"jobs returned": list(printed)}
    return is_least(printed, feasible_sequences(instance), "level", lattice_level)


@example("branch-and-bound-worked", item="example-23")
def _branch_and_bound_worked() -> Figures:
    """The branch-and-bound on p = (2, 2, 3, 6, 8) and d = (8, 9, 16, 18, 21), node by node.

    The heuristic of the example is the backward rule.
    """
    instance = Instance(p=[2, 2, 3, 6, 8], d=[8, 9, 16, 18, 21])
    heuristic, n1 = backward(instance), root(instance)
    (n2,) = branch(instance, "level", n1)
    n3, n4 = branch(instance, "level", n2)
    (n5,), (n6,) = branch(instance, "level", n3), branch(instance, "level", n4)
    return {
        "π": ((2, 1, 4, 3, 5), heuristic.sequence),
        "UB": (8, heuristic.value),
        "N1": (((5, 4, 3, 2, 1), (), 0, 21, 6), n1),
        "N2": (((4, 3, 2, 1), (5,), 4, 13, 5), n2),
        "N3": (((4, 2, 1), (3, 5), 6, 10, 3), n3),
        "N4": (((3, 2, 1), (4, 5), 7, 7, 4), n4),
        "N5": (((2, 1), (4, 3, 5), 8, 4, 3), n5),
        "N6": (((), (3, 2, 1, 4, 5), 7, 0, 1), n6),
        "least level": (7, lattice_minimum(instance)),
    }
