"""Sections 3.1.3 and 4.2.3.3: the two branch-and-bounds, their bounds and the head test."""

from collections.abc import Callable, Iterator
from itertools import pairwise

from minseq import Instance, batches
from minseq.exact.branch_and_bound import Node, branch, branch_and_bound, check_head, root
from minseq.heuristics import backward
from minseq.sequences import JobSequence
from minseq_properties.as_printed._exact import listing
from minseq_properties.claims import Figures, claim, example
from minseq_properties.domains import (
    Problem,
    instances,
    positive_instances,
    problems,
    sequences,
)
from minseq_properties.judges import (
    feasible_sequences,
    lattice_level,
    lattice_minimum,
    optimal_sequences,
    true_value,
)

__all__: list[str] = []

_positive = positive_instances.including(Instance(p=[1, 1, 1, 1, 2], d=[3, 3, 6, 6, 6]))
_weighted = problems.expand(
    lambda problem: [problem.instance] * (problem.objective == "weighted-position"),
    "instances with n ≤ 3, p in 0..2 and w in 0..1 (0..2 for n ≤ 2), "
    "and with 4 ≤ n ≤ {n}, p in 1..2 and w_j = j mod 3",
)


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


def _tree(instance: Instance, objective: str) -> Iterator[Node]:
    stack = [root(instance, objective)]
    while stack:
        yield (node := stack.pop())
        if node.unscheduled:
            stack += branch(instance, objective, node)


def _signs(instance: Instance, objective: str, node: Node) -> list[int]:
    """For each feasible sequence with the node's tail, the sign of its value less the bound."""
    start = len(node.unscheduled)
    ending = (s for s in feasible_sequences(instance) if s[start:] == node.tail)
    values = (true_value(instance, s, objective) for s in ending)
    return [(value > node.bound) - (value < node.bound) for value in values]


def _bounds_hold(instance: Instance, objective: str) -> bool:
    return all(
        node.bound == true_value(instance, node.unscheduled + node.tail, objective)
        and min(_signs(instance, objective, node)) >= 0
        for node in _tree(instance, objective)
    )


def _bounds_are_reached(instance: Instance, objective: str) -> bool:
    return all(0 in _signs(instance, objective, n) for n in _tree(instance, objective))


@claim("level-bounds-agree", item="section-3.1.3", over=instances.up_to(4))
def _level_bounds_agree(instance: Instance) -> bool:
    """At every node, adding k - 1 for the k-th lowest unscheduled job gives the level of the tail
    behind the unscheduled jobs in decreasing order. No sequence with that tail has a lower level.
    """
    return _bounds_hold(instance, "level")


@_level_bounds_agree.control
def _level_bounds_are_reached(instance: Instance) -> bool:
    """Some feasible sequence with that tail has exactly that level."""
    return _bounds_are_reached(instance, "level")


def _closes(instance: Instance, closable: Callable[[Node], bool]) -> bool:
    nodes = (node for node in _tree(instance, "level") if node.unscheduled and closable(node))
    return all(node.unscheduled + node.tail in feasible_sequences(instance) for node in nodes)


@claim("leaf-once-no-deadline-binds", item="section-3.1.3", over=_positive)
def _leaf_once_no_deadline_binds(instance: Instance) -> bool:
    """Once t ≤ d_1, the unscheduled jobs in decreasing order complete a feasible sequence."""
    return _closes(instance, lambda node: node.t <= instance.d[0])


@claim(
    "leaf-from-the-first-deadline-on",
    item="section-3.1.3",
    over=_positive,
    severity="slip",
    correction=_leaf_once_no_deadline_binds,
)
def _leaf_from_the_first_deadline_on(instance: Instance) -> bool:
    """Once t ≥ d_1, the unscheduled jobs in decreasing order complete a feasible sequence.

    The inequality is the wrong way round. Example 23 closes a node at t = 7, with d_1 = 8.
    """
    return _closes(instance, lambda node: node.t >= instance.d[0])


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


@claim("level-listing-mended", item="algorithm-15", over=_positive)
def _level_listing_mended(instance: Instance) -> bool:
    """With a deadline test, and a_k for k in lines 17 and 18, Algorithm 15 returns a sequence of
    least level.
    """
    return listing(instance, "level", test_deadlines=True) in optimal_sequences(instance)


@claim(
    "level-listing-without-deadlines",
    item="algorithm-15",
    over=_positive,
    severity="slip",
    correction=_level_listing_mended,
)
def _level_listing_without_deadlines(instance: Instance) -> bool:
    """Algorithm 15 returns a feasible sequence, though no line of it tests a deadline.

    The prose before it, and Example 23, branch only on jobs that end on time.
    """
    printed = listing(instance, "level", test_deadlines=False)
    return printed in feasible_sequences(instance)


@claim(
    "level-listing-with-ranks",
    item="algorithm-15",
    over=_positive,
    severity="slip",
    correction=_level_listing_mended,
)
def _level_listing_with_ranks(instance: Instance) -> bool:
    """Given a deadline test, Algorithm 15 is exact with job k placed in lines 17 and 18.

    There k is a rank among the unscheduled jobs. Lines 14 and 15 rightly place job a_k.
    """
    printed, optimum = listing(instance, "level", True, k_for_a_k=True), lattice_minimum(instance)
    return printed in feasible_sequences(instance) and lattice_level(printed) == optimum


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


@claim("weighted-bound-is-valid", item="algorithm-20", over=_weighted)
def _weighted_bound_is_valid(instance: Instance) -> bool:
    """No sequence with a node's tail beats the one that starts with the unscheduled jobs,
    heaviest first.
    """
    return _bounds_hold(instance, "weighted-position")


@_weighted_bound_is_valid.control
def _weighted_bound_is_reached(instance: Instance) -> bool:
    """Some feasible sequence with that tail has exactly that value."""
    return _bounds_are_reached(instance, "weighted-position")


@claim("weighted-listing-mended", item="algorithm-20", over=_weighted)
def _weighted_listing_mended(instance: Instance) -> bool:
    """With a deadline test, Algorithm 20 returns a sequence of least Σw_jP_j.

    Its root has lb = 0, below the bound that the prose defines. That does no harm.
    """
    found = listing(instance, "weighted-position", test_deadlines=True)
    return found in optimal_sequences(instance, "weighted-position")


@claim(
    "weighted-listing-without-deadlines",
    item="algorithm-20",
    over=_weighted,
    premise=lambda instance: all(instance.p),
    severity="slip",
    correction=_weighted_listing_mended,
)
def _weighted_listing_without_deadlines(instance: Instance) -> bool:
    """Algorithm 20 returns a feasible sequence, though no line of it tests a deadline.

    The prose before it branches only on jobs that end on time.
    """
    printed = listing(instance, "weighted-position", test_deadlines=False)
    return printed in feasible_sequences(instance)
