"""The default method: a polynomial special case where one applies, else the fast search."""

from collections.abc import Callable
from itertools import accumulate, pairwise

from minseq import _blocks
from minseq.heuristics import backward, best_greedy
from minseq.instance import Instance
from minseq.internal.budget import DEFAULT_MEMORY, Budget
from minseq.internal.numbers import Number
from minseq.objectives import evaluate
from minseq.result import Result
from minseq.special import polynomial_optimum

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
    if (known := polynomial_optimum(instance, objective)) is not None:
        return Result.of(instance, objective, "auto", known, evaluate(instance, known, objective))
    blocks = independent_blocks(instance)
    parts = list(_blocks.parts(instance, (block[-1] for block in blocks)))
    results = [backward(part, objective) for part in parts]

    def joined() -> Result:
        pairs = zip(blocks, results, strict=True)
        sequence = [block[j - 1] for block, result in pairs for j in result.sequence]
        # The blocks' values add up to the whole, give or take a constant; so do their gaps.
        gap = sum(result.value - result.lower_bound for result in results)
        bound = evaluate(instance, sequence, objective) - gap
        stopped = budget.stopped if gap else None
        return Result.of(instance, objective, "auto", sequence, bound, stopped)

    def report(block_value: Number, block_bound: Number) -> None:
        if progress:
            progress(value + block_value, bound + block_bound)

    with budget:
        budget.tick()
        from minseq.exact._fast.search import search

        first = joined()
        value, bound = first.value, first.lower_bound
        unsolved = [k for k, result in enumerate(results) if result.status != "optimal"]
        # Small blocks go first, so that a hard one does not take all the time.
        for k in sorted(unsolved, key=lambda k: parts[k].n):
            budget.tick()
            # While a block is searched, `value` and `bound` leave it out.
            value, bound = value - results[k].value, bound - results[k].lower_bound
            if parts[k].n <= _MOST_JOBS_FOR_FORWARD_RULES:
                results[k] = best_greedy(parts[k], objective)
            results[k] = search(parts[k], results[k], budget, memory_limit, report)
            value, bound = value + results[k].value, bound + results[k].lower_bound
            if budget.stopped in ("time", "interrupt"):
                break
    return joined()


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
