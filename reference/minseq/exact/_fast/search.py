"""Wider and wider sweeps, until one proves the best sequence optimal."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import count

from minseq.exact._fast.rules import Rules, table_bytes
from minseq.exact._fast.sweep import Sweep
from minseq.instance import Instance
from minseq.internal.budget import Budget, Stop
from minseq.internal.numbers import Number, simplest
from minseq.objectives import evaluate
from minseq.result import Result

_HORIZON = 256


def search(
    instance: Instance,
    start: Result,
    budget: Budget,
    memory: int,
    report: Callable[[Number, Number], None],
    first_width: int = 64,
) -> Result:
    """Improve on `start` until it is optimal or the budget ends.

    `report(value, lower_bound)` is called often.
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
        for width, horizon in _passes(instance.n, first_width):
            if least >= sweep.best[0]:
                break
            least = max(least, sweep.run(width, horizon))
    if sweep is None:
        return replace(start, stopped=budget.stopped)
    sequence, tail = start.sequence, sweep.best[1]
    if tail:
        front = sorted(set(range(instance.n)).difference(tail), reverse=True)
        sequence = tuple(rules.numbers[rank] for rank in front + tail)
    return Result.of(instance, objective, start.method, sequence, value(least), budget.stopped)


def _passes(n: int, first_width: int) -> Iterator[tuple[int, int]]:
    """The width of each pass, and how far its bound looks ahead."""
    if n > _HORIZON:
        # Thousands of jobs of a few kinds give thin layers, on which bounds are wasted.
        yield 16 * first_width, 0
    for k in count():
        yield first_width * 4**k, _HORIZON
