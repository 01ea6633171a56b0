"""A minimisation model with whole coefficients, and the size of numbers that a solver may get."""

from array import array
from collections.abc import Callable, Iterable, Sequence
from math import gcd, inf
from typing import NamedTuple

from minseq.errors import LimitError
from minseq.instance import Instance
from minseq.internal.numbers import integers, show
from minseq.objectives import objective_weights
from minseq.sequences import JobSequence

# HiGHS takes a binary within 1e-6 of 0 or 1 as whole. Times a duration, that must stay below 1.
MAX_MILP_DURATION = 100_000
MAX_MILP_VALUE = 100_000_000

Terms = Iterable[tuple[int, int]]
"""A linear expression, as pairs of a coefficient and a variable. No variable comes twice."""


class Data(NamedTuple):
    """An instance in whole numbers, by job. Objective values are `scale` times the true ones."""

    p: dict[int, int]
    d: dict[int, int]
    w: dict[int, int]
    scale: int


def whole_data(instance: Instance, objective: str) -> Data:
    """The same feasible sequences, with time in the largest unit that divides every duration."""
    w, scale = integers(objective_weights(instance, objective))
    p, per_unit = integers(instance.p)
    unit = gcd(*p) or 1
    p = [duration // unit for duration in p]
    total = sum(p)
    d = [min(deadline * per_unit // unit, total) for deadline in instance.d]
    worst = sum(k * weight for k, weight in enumerate(sorted(w), 1))
    for label, size, limit in (
        ("the total duration", total, MAX_MILP_DURATION),
        ("the largest objective value", worst, MAX_MILP_VALUE),
    ):
        if size > limit:
            raise LimitError(
                f"in whole units, {label} is {show(size)}, and a floating-point solver is only "
                f"trusted up to {limit:,}: to solve, use method auto"
            )
    return Data(dict(enumerate(p, 1)), dict(enumerate(d, 1)), dict(enumerate(w, 1)), scale)


class Model:
    """Variables, and constraints stored row by row. `tick` may raise to stop the building."""

    def __init__(self, tick: Callable[[], None] = lambda: None) -> None:
        self.variables: list[str] = []
        self.binary: list[bool] = []
        self.ranges: list[tuple[float, float]] = []
        self.costs: list[int] = []
        self.rows: list[str] = []
        self.least, self.most = array("d"), array("d")
        self.starts, self.columns, self.coefficients = array("i", [0]), array("i"), array("d")
        self.places: dict[int, list[tuple[int, int]]] = {}
        """For each job, an expression that equals its position up to a common constant."""
        self.scale = 1
        self._tick = tick

    def continuous(self, name: str, least: float = 0, most: float = inf) -> int:
        self.variables.append(name)
        self.binary.append(False)
        self.ranges.append((least, most))
        self.costs.append(0)
        return len(self.variables) - 1

    def boolean(self, name: str) -> int:
        variable = self.continuous(name, 0, 1)
        self.binary[variable] = True
        return variable

    def minimise(self, terms: Terms) -> None:
        for coefficient, variable in terms:
            self.costs[variable] = coefficient

    def require(self, name: str, terms: Terms, least: float = -inf, most: float = inf) -> None:
        self._tick()
        for coefficient, variable in terms:
            if coefficient:
                self.columns.append(variable)
                self.coefficients.append(coefficient)
        if len(self.columns) == self.starts[-1] and least <= 0 <= most:
            return  # It says nothing, and an LP file has no way to write it.
        self.starts.append(len(self.columns))
        self.rows.append(name)
        self.least.append(least)
        self.most.append(most)

    def sequence(self, values: Sequence[float]) -> JobSequence:
        """The order of the jobs in a solution, with its binaries rounded."""
        place = {j: sum(c * round(values[v]) for c, v in terms) for j, terms in self.places.items()}
        return tuple(sorted(place, key=place.__getitem__))
