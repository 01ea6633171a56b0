"""Partial orders between the jobs of one machine (section 1.2.1.2)."""

from collections.abc import Callable, Collection, Iterator
from fractions import Fraction
from functools import reduce
from math import comb
from operator import add
from typing import TypeVar

from minseq._vectors import Pairs, Values, Vector, column, jobs_before
from minseq.errors import InputError, LimitError
from minseq.internal.numbers import Number, check_labels, exact, exact_vector, show, simplest
from minseq.related._common import order_size, release_dates, sum_or_max
from minseq.sequences import JobSequence

__all__ = ["PartialOrder", "performance"]

_MAX_STEPS = 600_000
_Value = TypeVar("_Value")


class PartialOrder:
    """The sequences of 1..n in which i comes before j, for each precedence (i, j).

    Jobs start as early as they can, from release dates `r`. n is limited to 2,000. `count` and
    `extremes` are exponential: they refuse past 600,000 steps, which is enough for 16 free jobs.

    >>> order = PartialOrder(4, [(1, 2), (1, 4), (3, 4)])
    >>> order.count(), order.sequential_flexibility()
    (5, 3)
    """

    def __init__(self, n: int, precedences: Pairs = ()) -> None:
        import networkx as nx

        self.n = order_size(n)
        before = jobs_before(precedences, self.n)
        self._graph: nx.DiGraph[int] = nx.DiGraph()
        self._graph.add_nodes_from(range(1, self.n + 1))
        self._graph.add_edges_from((i, j) for j in before for i in before[j])
        # A set of jobs is a bit mask, in which bit j - 1 stands for job j.
        self._ancestors = dict.fromkeys(before, 0)
        for j in before:
            for i in before[j]:
                self._ancestors[j] |= self._ancestors[i] | 1 << i - 1

    def sequences(self) -> Iterator[JobSequence]:
        """Each sequence described: the linear extensions."""
        import networkx as nx

        return map(tuple, nx.all_topological_sorts(self._graph))

    def count(self) -> int:
        """The number of sequences. Unrelated parts are counted apart, then interleaved."""
        import networkx as nx

        zeros = (0,) * self.n
        total, placed = 1, 0
        for part in nx.weakly_connected_components(self._graph):
            placed += len(part)
            ways = self._sweep(part, zeros, zeros, 1, lambda ways, j, t: ways, add)
            total *= ways * comb(placed, len(part))
        return total

    def sequential_flexibility(self) -> int:
        """Z_seqflex: the number of pairs of jobs whose order is not fixed."""
        return comb(self.n, 2) - sum(jobs.bit_count() for jobs in self._ancestors.values())

    def worst_completions(self, p: Values, r: Values | None = None) -> tuple[Number, ...]:
        """For each job, its latest completion over all the sequences, in O(n²).

        The machine last waits for some job k. At worst, every job then runs from k up to j,
        except those that must precede k or follow j.
        """
        check_labels(p=p, r=r)
        p, r = column(p, "p", self.n), release_dates(r, self.n)
        jobs, above = range(1, self.n + 1), self._ancestors
        head = {k: r[k - 1] - sum(p[i - 1] for i in jobs if above[k] >> i - 1 & 1) for k in jobs}
        ends = []
        for j in jobs:
            earlier = [k for k in jobs if k != j and not above[k] >> j - 1 & 1]
            work = sum(p[k - 1] for k in earlier)
            ends.append(simplest(max([r[j - 1], *(head[k] + work for k in earlier)]) + p[j - 1]))
        return tuple(ends)

    def temporal_flexibility(self, p: Values, d: Values, r: Values | None = None) -> Number:
        """Z_tempflex: the mean slack, taken here as due date minus worst completion."""
        check_labels(p=p, d=d, r=r)
        slack = sum(column(d, "d", self.n, signed=True)) - sum(self.worst_completions(p, r))
        return simplest(Fraction(slack, self.n or 1))

    def extremes(
        self,
        p: Values,
        cost: Callable[[int, Number], Number | float],
        objective: str = "sum",
        r: Values | None = None,
    ) -> tuple[Number, Number]:
        """Z_min and Z_max: the best and the worst "sum" or "max" of `cost(j, C_j)`.

        >>> PartialOrder(3, [(3, 1)]).extremes([1, 2, 3], lambda j, t: t)
        (13, 14)
        """
        check_labels(p=p, r=r)
        p, r, combine = column(p, "p", self.n), release_dates(r, self.n), sum_or_max(objective)
        if not callable(cost):
            raise InputError(f"cost={cost!r} is not a function of a job and a time")

        def extend(values: Vector, j: int, t: Number) -> Vector:
            own = exact(cost(j, t), "cost")
            return tuple(combine((value, own)) for value in values) or (own, own)

        def merge(a: Vector, b: Vector) -> Vector:
            return min(a[0], b[0]), max(a[1], b[1])

        empty: Vector = ()
        best, worst = self._sweep(self._graph, p, r, empty, extend, merge) or (0, 0)
        return simplest(best), simplest(worst)

    def _sweep(
        self,
        jobs: Collection[int],
        p: Vector,
        r: Vector,
        start: _Value,
        extend: Callable[[_Value, int, Number], _Value],
        merge: Callable[[_Value, _Value], _Value],
    ) -> _Value:
        """Grow every sequence a job at a time, merging prefixes with the same jobs and end."""
        above = self._ancestors
        ready = {0: [j for j in jobs if not above[j]]}
        layer: dict[tuple[int, Number], _Value] = {(0, 0): start}
        steps = len(ready[0])
        for _ in jobs:
            shorter, was_ready, layer, ready = layer, ready, {}, {}
            for (done, t), value in shorter.items():
                for j in was_ready[done]:
                    grown, end = done | 1 << j - 1, simplest(max(t, r[j - 1]) + p[j - 1])
                    if grown not in ready:
                        freed = [k for k in self._graph[j] if not above[k] & ~grown]
                        ready[grown] = [k for k in was_ready[done] if k != j] + freed
                    longer = extend(value, j, end)
                    if (grown, end) in layer:
                        longer = merge(layer[grown, end], longer)
                    elif (steps := steps + len(ready[grown])) > _MAX_STEPS:
                        raise LimitError(
                            f"this order of n={self.n} jobs needs more than the limit of "
                            f"{_MAX_STEPS} steps: add precedences"
                        )
                    layer[grown, end] = longer
        return reduce(merge, layer.values())


def performance(
    best: Values, worst: Values, utopia: Values, alpha: float | Fraction, beta: Values
) -> Number:
    """D(S), from Z_min, Z_max, the optimum Z* and β, each given for two criteria.

    It is 1 when every sequence is optimal for both, and greater values are worse.

    >>> performance(best=[10, 4], worst=[20, 4], utopia=[10, 4], alpha=0.5, beta=[0.5, 0.5])
    Fraction(5, 4)
    """
    given = {"best": best, "worst": worst, "utopia": utopia, "beta": beta}
    check_labels(**given)
    pairs = {label: exact_vector(values, label) for label, values in given.items()}
    for label, pair in pairs.items():
        if len(pair) != 2:
            raise InputError(f"len({label})={len(pair)} differs from the number of criteria, 2")
    share = exact(alpha, "alpha")
    for label, value in zip(("alpha", "beta_1", "beta_2"), (share, *pairs["beta"]), strict=True):
        if not 0 <= value <= 1:
            raise InputError(f"{label}={show(value)} is not between 0 and 1")
    if 0 in pairs["utopia"]:
        raise InputError(f"utopia_{pairs['utopia'].index(0) + 1}=0 leaves D(S) undefined")
    first, second = (
        Fraction(b * low + (1 - b) * high, optimum)
        for low, high, optimum, b in zip(*pairs.values(), strict=True)
    )
    return simplest(share * first + (1 - share) * second)
