"""Whether an instance has a sequence within a threshold, and a few sequences that are."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from math import floor
from random import Random

from minseq import Instance, LimitError, evaluate, is_feasible, solve
from minseq.exact.class_dp import class_dp
from minseq.internal.budget import Budget
from minseq.internal.numbers import Number
from minseq.sequences import JobSequence
from minseq_proofs.reductions.internal.runs import runs_of
from minseq_proofs.reductions.internal.search import optimum_on_runs

_MOST_SWAPS = 100
_JOBS_FOR_SWAPS = 20_000  # Each swap looks at every job.


def decide(
    instance: Instance, objective: str, threshold: Number | None, time_limit: float
) -> tuple[bool | None, JobSequence | None]:
    """True and a sequence within the threshold; False if there is none; or None at a limit.

    With no threshold, the sequence is optimal. Two solvers get `time_limit` seconds each: one for
    the many identical jobs that reductions tend to build, and one for any instance.
    """
    runs = runs_of(instance)

    def on_identical_jobs() -> tuple[bool | None, JobSequence | None]:
        with suppress(LimitError), Budget(time_limit) as budget:
            if objective == "weighted-position":
                sequence, value = class_dp(instance, objective, budget.tick)
                return (
                    (True, sequence) if threshold is None or value <= threshold else (False, None)
                )
            ceiling = None if threshold is None else floor(threshold)
            best = optimum_on_runs(runs, objective, ceiling, budget.tick)
            return (False, None) if best is None else (True, tuple(best))
        return None, None

    def on_any_jobs() -> tuple[bool | None, JobSequence | None]:
        result = solve(instance, objective, time_limit=time_limit)
        if result.value <= (result.lower_bound if threshold is None else threshold):
            return True, result.sequence
        return (False if threshold is not None and result.lower_bound > threshold else None), None

    solvers: list[Callable[[], tuple[bool | None, JobSequence | None]]]
    solvers = [on_identical_jobs, on_any_jobs]
    for solver in solvers if len(runs) <= max(16, instance.n // 2) else reversed(solvers):
        within, sequence = solver()
        if within is not None:
            return within, sequence
    return None, None


def others_within(
    instance: Instance, objective: str, threshold: Number, start: JobSequence
) -> Iterator[JobSequence]:
    """A seeded walk from `start` through feasible sequences within the threshold.

    Each step swaps two jobs, neither of which lies between two that are identical to it.
    """
    random, sequence, n = Random(0), list(start), instance.n
    for _ in range(min(_MOST_SWAPS, _JOBS_FOR_SWAPS // n) if n >= 2 else 0):
        kinds = [None, *((instance.p[j - 1], instance.d[j - 1]) for j in sequence), None]
        a, b = random.sample([k for k in range(n) if len(set(kinds[k : k + 3])) > 1], 2)
        swapped = sequence.copy()
        swapped[a], swapped[b] = swapped[b], swapped[a]
        if is_feasible(instance, swapped) and evaluate(instance, swapped, objective) <= threshold:
            yield tuple(sequence := swapped)
