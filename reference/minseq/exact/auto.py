"""The default method: a polynomial special case where one applies, else the fast search."""

from collections.abc import Callable
from dataclasses import replace
from itertools import accumulate, pairwise

from minseq import _blocks
from minseq.heuristics import backward, best_greedy
from minseq.instance import Instance
from minseq.internal.budget import DEFAULT_MEMORY, Budget
from minseq.internal.numbers import Number
from minseq.result import Result

__all__ = ["auto", "independent_blocks"]

# The forward rules take O(n²), and cannot be interrupted.
_MOST_JOBS_FOR_FORWARD_RULES = 1000


def auto(
    instance: Instance,
    objective: str = "level",
    time_limit: float | None = None,
    memory_limit: int = DEFAULT_MEMORY,
    progress: Callable[[Number, Number], None] | None = None,
) -> Result:
    """Solve exactly. At a limit or on Ctrl-C, return the best sequence so far and a valid bound.

    `memory_limit` is in bytes. `progress(value, lower_bound)` is called often.

    >>> auto(Instance(p=[2, 2, 3, 6, 8], d=[8, 9, 16, 18, 21])).value
    7
    """
    budget = Budget(time_limit)
    start = replace(backward(instance, objective), method="auto")
    if start.status == "optimal":  # As in each polynomial special case.
        return start
    sequence, value, bound = list(start.sequence), start.value, start.lower_bound

    # The blocks' values add up to the whole, give or take a constant; so do their greedy bounds.
    def report(block_value: Number, block_bound: Number) -> None:
        if progress:
            progress(value - before.value + block_value, bound - before.lower_bound + block_bound)

    with budget:
        budget.tick()
        from minseq.exact._fast.search import search

        blocks, ends = independent_blocks(instance), [0, *accumulate(instance.p)]
        # Small blocks go first, so that a hard one does not take all the time.
        for block in sorted((block for block in blocks if len(block) > 1), key=len):
            budget.tick()
            first, places = block[0] - 1, slice(block[0] - 1, block[-1])
            part, before = instance, start
            if len(blocks) > 1:
                part = _blocks.part(instance, places, ends[first])
                before = Result.of(part, objective, "auto", (j - first for j in sequence[places]))
            if before.status == "optimal":
                continue
            after = before
            if part.n <= _MOST_JOBS_FOR_FORWARD_RULES:
                after = min(before, best_greedy(part, objective), key=lambda result: result.value)
            after = search(part, after, budget, memory_limit, report)
            sequence[places] = (first + j for j in after.sequence)
            value += after.value - before.value
            bound += after.lower_bound - before.lower_bound
            if budget.stopped in ("time", "interrupt"):
                break
    if (tuple(sequence), bound) == (start.sequence, start.lower_bound):
        return replace(start, stopped=budget.stopped)
    result = Result.of(instance, objective, "auto", sequence, bound)
    return result if result.status == "optimal" else replace(result, stopped=budget.stopped)


def independent_blocks(instance: Instance) -> list[range]:
    """Runs of jobs that come in this order in every feasible sequence, so can be solved apart.

    A block ends at job u if even the shortest later job does not fit before its deadline. With
    positive durations, that includes every critical job.

    >>> independent_blocks(Instance(p=[2, 2, 3, 6, 8], d=[8, 9, 16, 18, 21]))
    [range(1, 5), range(5, 6)]
    """
    ends = list(accumulate(instance.p))
    shortest_from = list(accumulate(reversed(instance.p), min))[::-1]
    cuts = [u for u in range(1, instance.n) if ends[u - 1] + shortest_from[u] > instance.d[u - 1]]
    return [range(a + 1, b + 1) for a, b in pairwise([0, *cuts, instance.n]) if a < b]
