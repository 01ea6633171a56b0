"""Checking HiGHS's word by exact methods. Where it is wrong, their answer replaces it."""

from fractions import Fraction
from math import inf
from warnings import warn

from minseq.characterization import characterize
from minseq.exact.auto import auto
from minseq.exact.milp._highs import Outcome
from minseq.heuristics import best_greedy
from minseq.instance import Instance
from minseq.internal.budget import Budget
from minseq.internal.numbers import Number
from minseq.lattice import is_predecessor
from minseq.objectives import evaluate
from minseq.result import Result
from minseq.sequences import JobSequence, is_feasible, level


class _Confirmed(Exception):
    """Ends the exact search as soon as its bound reaches HiGHS's."""


def confirmed_result(
    instance: Instance,
    objective: str,
    method: str,
    outcome: Outcome,
    scale: int,
    finished: bool,
    budget: Budget,
) -> Result:
    """The better of HiGHS's sequence and the best greedy one, with as much of HiGHS's bound as
    `auto` proves in the time left. Unless HiGHS is wrong, `auto` improves neither.
    """

    def value(sequence: JobSequence | None) -> Number | float:
        if sequence is None or not is_feasible(instance, sequence):
            return inf
        return evaluate(instance, sequence, objective)

    def watch(_: Number, proved: Number) -> None:
        if sound and proved >= bound:
            raise _Confirmed

    bound, greedy = Fraction(outcome.bound, scale), best_greedy(instance, objective).sequence
    best = min(outcome.sequence or greedy, greedy, key=value)
    sound = not outcome.infeasible and not (finished and value(outcome.sequence) != bound)
    time_left = 0 if budget.stopped == "interrupt" else budget.remaining()
    try:
        exact = auto(instance, objective, time_left, progress=watch)
    except _Confirmed:
        return Result.of(instance, objective, method, best, bound, budget.stopped)
    if not sound or bound > min(exact.value, value(best)):
        _report_fault(method)
        best, bound = min(best, exact.sequence, key=value), Fraction(exact.lower_bound)
    elif exact.lower_bound >= bound:
        return Result.of(instance, objective, method, best, bound, budget.stopped)
    stopped = budget.stopped or exact.stopped
    return Result.of(instance, objective, method, best, exact.lower_bound, stopped)


def confirmed_next(
    instance: Instance, excluded: tuple[JobSequence, ...], method: str, proposed: JobSequence | None
) -> JobSequence | None:
    """`proposed`, if it is a lowest feasible sequence that precedes none of `excluded`.

    The children of such a sequence precede none either, so they are late, and it is minimal.
    """

    def is_new(sequence: JobSequence) -> bool:
        return not any(is_predecessor(sequence, other) for other in excluded)

    lowest = next(filter(is_new, (m.sequence for m in characterize(instance).minimal())), None)
    if proposed is None or lowest is None:
        right = proposed == lowest
    else:
        right = is_feasible(instance, proposed) and is_new(proposed)
        right = right and level(proposed) == level(lowest)
    if not right:
        _report_fault(method)
    return proposed if right else lowest


def _report_fault(method: str) -> None:
    warn(
        f"the floating-point answer of HiGHS for {method} failed the exact check, "
        "so this answer comes from an exact method",
        RuntimeWarning,
        stacklevel=3,
    )
