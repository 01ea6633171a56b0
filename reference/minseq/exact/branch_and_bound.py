"""The thesis's branch-and-bound: Algorithms 14 and 15 for the level, Algorithm 20 for Σw_jP_j.

It builds the sequence from the back. A node's bound is the value of running its unscheduled jobs
heaviest first, whatever their deadlines. For ΣjP_j it is Algorithm 15 with the bound of
Algorithm 20, as in section 4.3.3.
"""

from collections.abc import Iterable, Iterator
from itertools import count
from typing import NamedTuple

from minseq.errors import InputError, LimitError
from minseq.heuristics._forward import greedy_sequences
from minseq.instance import Instance
from minseq.internal.budget import Budget
from minseq.internal.numbers import Number, whole
from minseq.objectives import evaluate, objective_weights
from minseq.result import Result
from minseq.sequences import JobSequence, as_sequence, is_feasible

__all__ = ["MAX_BRANCH_AND_BOUND_JOBS", "Node", "branch", "branch_and_bound", "check_head", "root"]

# A path from the root holds n nodes of n jobs each.
MAX_BRANCH_AND_BOUND_JOBS = 5_000


class Node(NamedTuple):
    """(S, σ, lb, t, i): the schedule ends with `tail`, which starts at time `t`.

    `unscheduled` is sorted heaviest first, and `head` ends the first batch of the tail.
    """

    unscheduled: tuple[int, ...]
    tail: tuple[int, ...]
    bound: Number
    t: Number
    head: int


def branch_and_bound(
    instance: Instance,
    objective: str = "level",
    time_limit: float | None = None,
    *,
    node_limit: int | None = None,
    start: Iterable[int] | None = None,
) -> Result:
    """Search the tree depth first, from the feasible sequence `start` or the best greedy one.

    The thesis leaves the order of its list Q open. `node_limit` bounds the nodes visited, and
    unlike `time_limit` it ends every run at the same place.

    >>> branch_and_bound(Instance(p=[2, 2, 3, 6, 8], d=[8, 9, 16, 18, 21])).sequence
    (3, 2, 1, 4, 5)
    """
    budget = Budget(time_limit)
    visits = count() if node_limit is None else range(whole(node_limit, "node_limit"))
    if instance.n > MAX_BRANCH_AND_BOUND_JOBS:
        raise LimitError(
            f"n={instance.n} is past the branch-and-bound's limit of "
            f"{MAX_BRANCH_AND_BOUND_JOBS:,} jobs: use method auto"
        )
    best: JobSequence = tuple(instance.jobs) if start is None else as_sequence(start, instance.n)
    if not is_feasible(instance, best):
        raise InputError(f"start={best} misses a deadline")
    proved = None
    with budget:
        if start is None:
            tried = []
            for _rule, sequence in greedy_sequences(instance, objective, budget.tick):
                tried.append(sequence)
                best = min(tried, key=lambda s: evaluate(instance, s, objective))
        upper = evaluate(instance, best, objective)
        stack = [iter([root(instance, objective)])]
        for _ in visits:
            node = next(stack[-1], None)
            if node is None or node.bound >= upper:
                stack.pop()  # Later siblings have no lower bound.
            elif node.unscheduled:
                stack.append(branch(instance, objective, node))
            else:
                best, upper = node.tail, node.bound
            if not stack:
                proved = upper
                break
            budget.tick()
    return Result.of(instance, objective, "branch-and-bound", best, proved, budget.stopped)


def root(instance: Instance, objective: str = "level") -> Node:
    """No job is placed. Of equally heavy jobs the shorter comes first, then the later deadline.

    >>> root(Instance(p=[2, 2, 3], d=[4, 7, 7]))
    Node(unscheduled=(3, 2, 1), tail=(), bound=0, t=7, head=4)
    """
    p, d, w = instance.p, instance.d, objective_weights(instance, objective)
    jobs = tuple(sorted(instance.jobs, key=lambda j: (-w[j - 1], p[j - 1], -d[j - 1])))
    return Node(jobs, (), evaluate(instance, jobs, objective), instance.total, instance.n + 1)


def branch(instance: Instance, objective: str, node: Node) -> Iterator[Node]:
    """The children of a node that has unscheduled jobs, by non-decreasing bound.

    The listings omit the deadline test that their prose asks for. The prose has t ≥ d_1 for
    t ≤ d_1, and lines 17 and 18 of Algorithm 15 have k for a_k.

    >>> instance = Instance(p=[2, 2, 3], d=[4, 7, 7])
    >>> [(child.tail, child.bound) for child in branch(instance, "level", root(instance))]
    [((2,), 1), ((3,), 2)]
    """
    jobs, tail, bound, t, head = node
    p, d, w = instance.p, instance.d, objective_weights(instance, objective)
    if t <= d[0]:  # No deadline binds any more, so the bound is reached.
        yield Node((), jobs + tail, bound, 0, 1)
        return
    passed_weight: Number = 0
    # Job j moves behind the `passed` lighter jobs.
    for passed, j in enumerate(reversed(jobs)):
        if t <= d[j - 1] and (objective == "weighted-position" or check_head(tail, j, head)):
            cost = passed if objective == "level" else passed * w[j - 1] - passed_weight
            at = len(jobs) - 1 - passed
            rest = jobs[:at] + jobs[at + 1 :]
            yield Node(rest, (j, *tail), bound + cost, t - p[j - 1], min(head, j))
        passed_weight += w[j - 1]


def check_head(tail: tuple[int, ...], k: int, head: int) -> int:
    """Algorithm 14: before `tail`, job k starts a batch (2), joins one (1) or is dominated (0).

    >>> [check_head((4, 2), k, head=2) for k in (1, 3, 5)]
    [2, 0, 1]
    """
    if k < head:
        return 2
    return 1 if k > tail[0] else 0
