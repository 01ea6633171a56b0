"""Wider and wider sweeps, until one proves the best sequence optimal."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import count
from math import inf

from minseq.exact._fast.fallback import tail_bound_within
from minseq.exact._fast.rules import Rules, table_bytes
from minseq.exact._fast.sweep import Sweep
from minseq.exact._fast.tables import choose_table
from minseq.instance import Instance
from minseq.internal.budget import Budget, Stop
from minseq.internal.numbers import Number, simplest
from minseq.objectives import evaluate
from minseq.result import Result

_HORIZON = 256
# Up to a width of this over n, a pass spends most of its time in calling NumPy at all.
_WIDTH_TIMES_JOBS, _LEAST_WIDTH, _BYTES_PER_WIDTH = 100_000, 64, 100_000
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
    first_width: int | None = None,
    patience: int = _PATIENCE,
) -> Result:
    """Improve on `start` until it is optimal or the budget ends.

    `report(value, lower_bound)` is called often. With a `patience` of 0, every pass has a table.
    A search turns to the tail bound if it runs out of memory, or if a quarter of its time goes by
    before it has a tuned table.
    """
    objective, sweep, bound = start.objective, None, start.lower_bound
    tail_bound_due = 0.75 * budget.remaining()

    def value(cost: int) -> Number:
        return simplest(free + Fraction(cost, rules.unit))

    def tick() -> None:
        budget.tick()
        report(value(sweep.best[0]) if sweep else start.value, bound)

    def try_tail_bound(seconds: float, room: int) -> None:
        nonlocal bound, tail_bound_due
        tail_bound_due = 0
        bound = max(bound, tail_bound_within(instance, objective, seconds, room, tick))

    def tick_in_sweep() -> None:
        tick()
        if sweep and not sweep.tuner and budget.remaining() < tail_bound_due:
            try_tail_bound(2 / 3 * budget.remaining(), sweep.memory - sweep.used)

    with budget:
        budget.tick()
        if memory <= table_bytes(instance.n):
            raise Stop("memory")
        rules = Rules(instance, objective, budget.tick)
        free = evaluate(instance, rules.numbers[::-1], objective)
        cost = int((start.value - free) * rules.unit)
        sweep = Sweep(rules, cost, memory - table_bytes(instance.n), tick_in_sweep)
        cheap_width = min(_WIDTH_TIMES_JOBS // instance.n, memory // _BYTES_PER_WIDTH)
        bounds = _bounds(sweep, budget, first_width or max(cheap_width, _LEAST_WIDTH), patience)
        while bound < value(sweep.best[0]):
            least = value(next(bounds))
            bound = max(bound, least)
    sequence = start.sequence
    if sweep and (tail := sweep.best[1]):
        front = sorted(set(range(instance.n)).difference(tail), reverse=True)
        sequence = tuple(rules.numbers[rank] for rank in front + tail)
    if budget.stopped == "memory" and bound < (value(sweep.best[0]) if sweep else start.value):
        with budget:
            try_tail_bound(budget.remaining(), sweep.memory // 2 if sweep else memory)
    if (sequence, bound) == (start.sequence, start.lower_bound):
        return replace(start, stopped=budget.stopped)
    return Result.of(instance, objective, start.method, sequence, bound, budget.stopped)


def _bounds(sweep: Sweep, budget: Budget, first_width: int, patience: int) -> Iterator[int]:
    """Lower bounds without end: from plain passes and then, once it would pay, with a table."""
    rules, horizon, narrow = sweep.rules, _HORIZON, min(first_width, _LEAST_WIDTH)
    if rules.n > _HORIZON:
        # Thousands of jobs of a few kinds give thin layers, on which bounds are wasted.
        yield sweep.run(16 * narrow, 0)
    passes = 0
    while True:
        due = not patience or (passes and sweep.children * rules.n >= patience)
        if due and budget.remaining() >= _LEAST_SECONDS_FOR_A_TABLE:
            steps = _STEPS_PER_CHILD * sweep.children if patience else inf
            if choice := choose_table(rules, sweep.memory // 2, steps):
                break
        yield sweep.run(first_width * 4**passes, horizon)
        passes += 1
    tuner, root = choice.tuner, rules.root()
    sweep.memory -= choice.size
    for passes in count():
        tuner.tune(sweep.best[0], sweep.children * bool(passes), sweep.tick)
        sweep.tuner = tuner
        yield int(tuner.table.bound(root.left, root.t)[0])
        yield sweep.run(first_width * 4**passes if passes else narrow, horizon)
        # The greedy bound takes far longer than a table's, so it stays only if it is often higher.
        if 4 * sweep.greedy_wins < sweep.greedy_tries:
            horizon = 0
