"""What the claims on the methods of chapters 3 and 4 share."""

from collections.abc import Callable, Iterator
from itertools import accumulate, combinations
from math import inf

from minseq import Instance
from minseq.exact.branch_and_bound import Node, branch, root
from minseq.exact.milp.internal import formulate, optimise
from minseq.exact.subset_dp import subset_table
from minseq.internal.numbers import Number
from minseq.sequences import JobSequence
from minseq_properties.domains import Problem, instances_with
from minseq_properties.judges import (
    feasible_sequences,
    lattice_level,
    lattice_minimum,
    minimal_sequences,
    optimal_sequences,
    true_value,
)

milp_instances = instances_with(range(3), size=3, deep_size=4)


def model_is_exact(instance: Instance, objective: str, method: str) -> bool:
    sequence, bound, _ = optimise(formulate(instance, objective, method))
    optimal = optimal_sequences(instance, objective)
    return sequence in optimal and bound == lattice_minimum(instance, objective)


def relaxed(objective: str, method: str) -> Callable[[Instance], bool]:
    """A control for the claim that a model is exact."""

    def is_exact(instance: Instance) -> bool:
        """Its linear relaxation, rounded, gives the least value."""
        model = formulate(instance, objective, method)
        model.binary = [False] * len(model.binary)
        return optimise(model).bound == lattice_minimum(instance, objective)

    return is_exact


def dense(n: int) -> Instance:
    """An instance on which no coefficient of a model happens to vanish."""
    return Instance(range(2, n + 2), [n * (n + 3)] * n) if n > 1 else Instance([1] * n, [2] * n)


def is_solved(problem: Problem, answer: tuple[JobSequence, Number]) -> bool:
    sequence, value = answer
    return sequence in optimal_sequences(*problem) and value == lattice_minimum(*problem)


def compare_tables(
    instance: Instance, objective: str, printed: dict[str, list[str]]
) -> dict[str, tuple[object, object]]:
    """Each row holds a string per k, with its cells in the thesis's order. A ? is not compared."""
    table = subset_table(instance, objective)
    figures: dict[str, tuple[object, object]] = {}

    def least(jobs: set[int]) -> Number:
        return table[sum(1 << j - 1 for j in jobs)]

    for k in instance.jobs:
        rows: dict[str, dict[str, Number | float]] = {row: {} for row in printed}
        for members in combinations(instance.jobs, k):
            name, jobs = "{" + ",".join(map(str, members)) + "}", set(members)
            end = sum(instance.p[j - 1] for j in jobs)
            rows["F"][f"F_{k}({name})"] = least(jobs)
            rows.get("C", {})[f"C of {name}"] = end
            for j in members:
                higher = sum(i > j for i in set(instance.jobs) - jobs)
                cost = higher if objective == "level" else k * instance.w[j - 1]
                term, rest = cost if end <= instance.d[j - 1] else inf, least(jobs - {j})
                rows["cost"][f"cost of job {j} last in {name}"] = term
                rows["rest"][f"F of {name} without job {j}"] = rest
                rows["sum"][f"total with job {j} last in {name}"] = rest + term
        for row, cells in rows.items():
            for (label, computed), cell in zip(
                cells.items(), printed[row][k - 1].split(), strict=True
            ):
                if cell != "?":
                    figures[label] = (inf if cell == "∞" else int(cell), computed)
    return figures


def search_tree(instance: Instance, objective: str) -> Iterator[Node]:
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


def bounds_hold(instance: Instance, objective: str) -> bool:
    return all(
        node.bound == true_value(instance, node.unscheduled + node.tail, objective)
        and min(_signs(instance, objective, node)) >= 0
        for node in search_tree(instance, objective)
    )


def bounds_are_reached(instance: Instance, objective: str) -> bool:
    return all(0 in _signs(instance, objective, n) for n in search_tree(instance, objective))


def literal_forward(
    instance: Instance, shortest_first: bool, by_weight: bool = False
) -> list[list[int]]:
    """Algorithms 16 and 17, mended, with a full test of each σ'.

    For each batch: its head, then the jobs in the order in which they join it.
    """
    w = instance.w if by_weight else instance.jobs
    done: list[int] = []
    left, joined = list(instance.jobs), []
    while left:
        batch = [left.pop(0)]
        offers = [j for j in left if w[j - 1] > w[batch[0] - 1]]
        for k in sorted(offers, key=lambda j: (shortest_first * instance.p[j - 1], -w[j - 1], -j)):
            rest = [j for j in left if j != k]
            moved = [*done, k, *reversed(batch), *rest]
            ends = accumulate(instance.p[j - 1] for j in moved)
            if all(end <= instance.d[j - 1] for j, end in zip(moved, ends, strict=True)):
                batch.append(k)
                left = rest
        done += batch
        joined.append(batch)
    return joined


def lists_minimal(instance: Instance, found: list[JobSequence]) -> bool:
    minimal = minimal_sequences(instance)
    levels = list(map(lattice_level, found))
    return set(found) == minimal and levels == sorted(map(lattice_level, minimal))
