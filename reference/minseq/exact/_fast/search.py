"""Wider and wider sweeps, until one proves the best sequence optimal."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import count
from math import inf

from minseq.exact._fast.rules import Rules, table_bytes
from minseq.exact._fast.sweep import Sweep
from minseq.exact._fast.tables import choose_table
from minseq.instance import Instance
from minseq.internal.budget import Budget, Stop
from minseq.internal.numbers import Number, simplest
from minseq.objectives import evaluate
from minseq.result import Result

_HORIZON = 256
# A plain pass whose children, times n, reach this takes about as long as loading Numba.
_PATIENCE = 15_000_000
# A table with this many steps per child of the last pass is tuned in the time of the next two.
_STEPS_PER_CHILD = 500
_LEAST_SECONDS_FOR_A_TABLE = 3


def search(
    instance: Instance,
    start: Result,
    budget: Budget,
    memory: int,
    report: Callable[[Number, Number], None],
    first_width: int = 64,
    patience: int = _PATIENCE,
) -> Result:
    """Improve on `start` until it is optimal or the budget ends.

    `report(value, lower_bound)` is called often. With a `patience` of 0, every pass has a table.
    """
    objective, sweep, least = start.objective, None, 0

    def value(cost: int) -> Number:
        return simplest(free + Fraction(cost, rules.unit))

    def tick() -> None:
        budget.tick()
        if sweep:
            report(value(sweep.best[0]), value(least))

    with budget:
        budget.tick()
        memory -= table_bytes(instance.n)
        if memory <= 0:
            raise Stop("memory")
        rules = Rules(instance, objective, budget.tick)
        free = evaluate(instance, rules.numbers[::-1], objective)
        least = int((start.lower_bound - free) * rules.unit)
        sweep = Sweep(rules, int((start.value - free) * rules.unit), memory, tick)
        bounds = _bounds(sweep, budget, first_width, patience)
        while least < sweep.best[0]:
            least = max(least, next(bounds))
    if sweep is None:
        return replace(start, stopped=budget.stopped)
    sequence, tail = start.sequence, sweep.best[1]
    if tail:
        front = sorted(set(range(instance.n)).difference(tail), reverse=True)
        sequence = tuple(rules.numbers[rank] for rank in front + tail)
    return Result.of(instance, objective, start.method, sequence, value(least), budget.stopped)


def _bounds(sweep: Sweep, budget: Budget, first_width: int, patience: int) -> Iterator[int]:
    """Lower bounds without end: from plain passes and then, once it would pay, with a table."""
    rules, horizon = sweep.rules, _HORIZON
    if rules.n > _HORIZON:
        # Thousands of jobs of a few kinds give thin layers, on which bounds are wasted.
        yield sweep.run(16 * first_width, 0)
    for passes in count():
        due = not patience or (passes >= 2 and sweep.children * rules.n >= patience)
        if due and budget.remaining() >= _LEAST_SECONDS_FOR_A_TABLE:
            steps = _STEPS_PER_CHILD * sweep.children if patience else inf
            if choice := choose_table(rules, sweep.memory // 2, steps):
                break
        yield sweep.run(first_width * 4**passes, horizon)
    tuner, root = choice.tuner, rules.root()
    sweep.memory, sweep.tuner = sweep.memory - choice.size, tuner
    for passes in count():
        tuner.tune(sweep.best[0], sweep.tick)
        yield int(tuner.table.bound(root.left, root.t)[0])
        yield sweep.run(first_width * 4**passes, horizon)
        # The greedy bound takes far longer than a table's, so it stays only if it is often higher.
        if 4 * sweep.greedy_wins < sweep.greedy_tries:
            horizon = 0
