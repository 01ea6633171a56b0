"""The models, the recurrence and the two listings of sections 3.1 and 4.2.3, as printed."""

from collections import Counter, deque
from collections.abc import Iterator
from functools import cache
from itertools import combinations, permutations, product

from minseq import Instance, evaluate
from minseq.exact.branch_and_bound import Node, check_head, root
from minseq.exact.milp.internal import Model, Terms, linear_order, ordering_constraints, whole_data
from minseq.heuristics import backward
from minseq.internal.numbers import Number


def milp2(instance: Instance, distinct: bool = False) -> Model:
    """(3.11) to (3.14). Indices range over all jobs, or over `distinct` ones."""
    p, d, _, _ = whole_data(instance, "level")
    model, big = Model(), 2 * sum(p.values()) + 1
    pairs = permutations(p, 2) if distinct else product(p, p)
    y = {(i, j): model.boolean(f"y_{i}_{j}") for i, j in pairs}
    c = {j: model.continuous(f"C_{j}", most=d[j]) for j in p}
    model.minimise((1, y[pair]) for pair in combinations(p, 2))
    for i, j in y:
        first = _collect([(1, c[j]), (-1, c[i]), (-big, y[i, j])])
        second = _collect([(1, c[i]), (-1, c[j]), (big, y[i, j])])
        model.require(f"c3_9_{i}_{j}", first, least=p[j] - big)
        model.require(f"c3_10_{i}_{j}", second, least=p[i])
    for i, j, k in permutations(p, 3) if distinct else product(p, p, p):
        triangle = _collect([(1, y[i, j]), (1, y[j, k]), (-1, y[i, k])])
        model.require(f"c3_12_{i}_{j}_{k}", triangle, most=1)
    return model


def milp3(instance: Instance) -> Model:
    """(3.15) to (3.18), with (3.17) for i = j too."""
    model = Model()
    y = linear_order(model, instance.n)
    ordering_constraints(model, whole_data(instance, "level"), y)
    model.minimise((1, y[pair]) for pair in combinations(instance.jobs, 2))
    for j in instance.jobs:
        model.require(f"c3_17_{j}_{j}", [(2, model.boolean(f"y_{j}_{j}"))], 1, 1)
    return model


def weighted_milp2(instance: Instance) -> Model:
    """(4.19) and (4.20) for i ≠ j, with P_j = Σ_i y_ji as displayed above them."""
    model, data = Model(), whole_data(instance, "weighted-position")
    y = linear_order(model, instance.n)
    ordering_constraints(model, data, y)
    model.minimise((data.w[j], y[j, i]) for j, i in y)
    return model


def weighted_recurrence(instance: Instance) -> Number:
    """F_n of section 4.2.3.2, where ending a set with a late job costs 0."""

    @cache
    def least(jobs: frozenset[int]) -> Number:
        end = sum(instance.p[j - 1] for j in jobs)
        costs = (
            least(jobs - {j}) + len(jobs) * instance.w[j - 1] if end <= instance.d[j - 1] else 0
            for j in jobs
        )
        return min(costs, default=0)

    return least(frozenset(instance.jobs))


def listing(
    instance: Instance, objective: str, test_deadlines: bool, k_for_a_k: bool = False
) -> tuple[int, ...]:
    """σ* of Algorithm 15 for the level, or of Algorithm 20, from the backward rule's sequence.

    Neither listing tests a deadline. Lines 17 and 18 of Algorithm 15 have `k_for_a_k`.
    """

    def children(node: Node, k: int, a_k: int) -> Iterator[Node]:
        jobs, tail, bound, t, head = node

        def place(j: int, head: int) -> Node:
            rest = tuple(i for i in jobs if i != j)
            return Node(rest, (j, *tail), bound + k - 1, t - instance.p[j - 1], head)

        if a_k == 1:
            yield Node((), jobs + tail, bound, 0, 1)
        elif objective != "level":
            new = place(a_k, head)
            yield new._replace(bound=evaluate(instance, new.unscheduled + new.tail, objective))
        else:
            if check_head(tail, a_k, head) == 2:
                yield place(a_k, a_k)
            j = k if k_for_a_k else a_k
            if check_head(tail, j, head) == 1:
                yield place(j, head)

    heuristic = backward(instance, objective)
    best, upper = heuristic.sequence, heuristic.value
    queue = deque([root(instance, objective)._replace(bound=0)])
    while queue:
        node = queue.popleft()
        if len(node.tail) == instance.n:
            if node.bound < upper:
                best, upper = node.tail, node.bound
            continue
        for k, a_k in enumerate(reversed(node.unscheduled), 1):
            if not test_deadlines or node.t <= instance.d[a_k - 1]:
                queue += (new for new in children(node, k, a_k) if new.bound < upper)
    return best


def _collect(terms: Terms) -> Terms:
    sums: Counter[int] = Counter()
    for coefficient, variable in terms:
        sums[variable] += coefficient
    return [(coefficient, variable) for variable, coefficient in sums.items()]
