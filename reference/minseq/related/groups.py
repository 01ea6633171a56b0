"""Groups of permutable operations (section 1.2.1.1)."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import chain, pairwise, permutations
from math import factorial, prod
from reprlib import repr as brief

from minseq._vectors import Pairs, Values, Vector, column, jobs_before, number_lists
from minseq.errors import InfeasibleError, InputError, LimitError
from minseq.internal.numbers import Number, check_labels, simplest
from minseq.related._common import release_dates
from minseq.sequences import JobSequence, as_sequence

__all__ = ["GroupSequence"]

_MAX_STEPS = 2_000_000


class GroupSequence:
    """For each machine, a list of groups. The operations of a group may run in any order.

    The operations are numbered 1..n, and a precedence (i, j) makes j wait for i. Every choice
    of orders must be feasible. Operations start as early as they can, from release dates `r`.

    >>> shop = GroupSequence([[[1, 3]], [[2], [4]]], precedences=[(1, 2), (3, 4)])
    >>> shop.count(), shop.best_case([1, 1, 1, 1]), shop.worst_case([1, 1, 1, 1])
    (2, 3, 4)
    """

    def __init__(
        self, machines: Iterable[Iterable[Iterable[int]]], precedences: Pairs = ()
    ) -> None:
        if not isinstance(machines, Iterable):
            raise InputError(f"machines={brief(machines)} is not a list of lists of groups")
        self.machines = tuple(number_lists(groups, "groups") for groups in machines)
        groups = [group for machine in self.machines for group in machine]
        if not all(groups):
            raise InputError(f"machines={brief(self.machines)} holds an empty group")
        self.n = len(as_sequence(tuple(chain(*groups))))
        self._before = jobs_before(precedences, self.n)
        self._previous = {b[0]: a for machine in self.machines for a, b in pairwise(machine)}
        self._groups = self._in_feasible_order(groups)

    def count(self) -> int:
        """Seq: the number of schedules described."""
        return prod(factorial(len(group)) for group in self._groups)

    def flexibility(self) -> Number:
        """φ = (n - Gps) / (n - m) on the m machines in use, or 0 if n = m.

        It runs from 0, with one operation a group, to 1, with one group a machine.
        """
        spare = self.n - sum(map(bool, self.machines))
        return simplest(Fraction(self.n - len(self._groups), spare)) if spare else 0

    def sequences(self) -> Iterator[tuple[JobSequence, ...]]:
        """Each schedule described, as one sequence per machine."""
        for orders in _orders(self._groups):
            chosen = dict(zip(self._groups, orders, strict=True))
            yield tuple(tuple(j for g in machine for j in chosen[g]) for machine in self.machines)

    def worst_completions(self, p: Values, r: Values | None = None) -> tuple[Number, ...]:
        """For each operation, its latest completion over all the schedules, in linear time.

        A longest path crosses each group once: through one operation, or through all of them.
        """
        check_labels(p=p, r=r)
        p, r = column(p, "p", self.n), release_dates(r, self.n)
        end: dict[int, Number] = {}
        for group in self._groups:
            free = max((end[i] for i in self._previous.get(group[0], ())), default=0)
            ready = {j: self._ready(j, free, r, end) for j in group}
            latest = sorted(group, key=ready.__getitem__)[-2:]
            total = sum(p[j - 1] for j in group)
            for j in group:
                end[j] = max([ready[j] + p[j - 1], *(ready[i] + total for i in latest if i != j)])
        return tuple(simplest(end[j]) for j in range(1, self.n + 1))

    def worst_case(self, p: Values, r: Values | None = None, d: Values | None = None) -> Number:
        """The greatest Lmax of a schedule described; without due dates, the greatest makespan."""
        check_labels(p=p, r=r, d=d)
        ends = self.worst_completions(p, r)
        return _lateness(dict(enumerate(ends, 1)), self._due_dates(d))

    def best_case(self, p: Values, r: Values | None = None, d: Values | None = None) -> Number:
        """The least such value. This is NP-hard, and n times `count()` is limited to 2,000,000."""
        check_labels(p=p, r=r, d=d)
        p, r, d = column(p, "p", self.n), release_dates(r, self.n), self._due_dates(d)
        if self.n * self.count() > _MAX_STEPS:
            raise LimitError(
                f"n={self.n} operations times the number of schedules is past the limit of "
                f"{_MAX_STEPS} for the best case: split a group"
            )
        return min(_lateness(self._run(orders, p, r), d) for orders in _orders(self._groups))

    def _run(self, orders: list[JobSequence], p: Vector, r: Vector) -> dict[int, Number]:
        end: dict[int, Number] = {}
        for group, order in zip(self._groups, orders, strict=True):
            t = max((end[i] for i in self._previous.get(group[0], ())), default=0)
            for j in order:
                t = end[j] = self._ready(j, t, r, end) + p[j - 1]
        return end

    def _ready(self, j: int, free: Number, r: Vector, end: dict[int, Number]) -> Number:
        return max(free, r[j - 1], *(end[i] for i in self._before[j]))

    def _due_dates(self, d: Values | None) -> Vector:
        return (0,) * self.n if d is None else column(d, "d", self.n, signed=True)

    def _in_feasible_order(self, groups: list[JobSequence]) -> list[JobSequence]:
        """Every choice of orders is feasible exactly when no group waits for itself."""
        number = {j: k for k, group in enumerate(groups, 1) for j in group}
        arcs = [(number[i], number[j]) for j, before in self._before.items() for i in before]
        arcs += [(number[group[0]], number[j]) for j, group in self._previous.items()]
        try:
            return [groups[k - 1] for k in jobs_before(arcs, len(groups))]
        except InfeasibleError as error:
            raise InfeasibleError(
                f"machines={brief(self.machines)} allows an order that breaks the precedences: "
                "a group waits for itself"
            ) from error


def _lateness(end: dict[int, Number], d: Vector) -> Number:
    return simplest(max((t - d[j - 1] for j, t in end.items()), default=0))


def _orders(groups: list[JobSequence]) -> Iterator[list[JobSequence]]:
    """Each choice of one order per group. Unlike `product`, it stores no list of permutations."""
    wheels = [permutations(group) for group in groups]
    orders = [next(wheel) for wheel in wheels]
    while True:
        yield list(orders)
        for k, group in enumerate(groups):
            if order := next(wheels[k], None):
                orders[k] = order
                break
            wheels[k] = permutations(group)
            orders[k] = next(wheels[k])
        else:
            return
