"""The checker, on minseq's own types."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from math import inf
from typing import Literal

from minseq import InputError, Instance, Result, evaluate, is_feasible, solve
from minseq.internal.budget import DEFAULT_MEMORY, Budget, propagate_interrupts
from minseq.internal.numbers import Number, show, whole
from minseq.internal.progress import notebook_progress
from minseq.sequences import JobSequence, as_sequence
from minseq_proofs.checker import Finding, check
from minseq_proofs.errors import ProofError
from minseq_proofs.internal.lean.checker import accepts, sound_checker

_FIRST_TRY_SECONDS = 1
_RIVAL_SECONDS = 5


@dataclass(frozen=True, kw_only=True)
class Certificate:
    """What the checker found. It is true only if the verdict is "optimal"."""

    objective: str
    verdict: Literal["optimal", "suboptimal", "infeasible", "undecided"]
    value: Number
    better: JobSequence | None
    """A cheaper feasible sequence, if the verdict is "suboptimal"."""
    checker: Literal["python", "lean"]
    stopped: Literal["time", "memory"] | None
    """The limit that was reached, if the verdict is "undecided"."""

    def __bool__(self) -> bool:
        return self.verdict == "optimal"


def certify(
    instance: Instance,
    sequence: Iterable[int] | Result,
    objective: str | None = None,
    time_limit: float | None = None,
    *,
    memory_limit: int = DEFAULT_MEMORY,
    lean: bool = False,
    progress: Callable[[str], None] | None = None,
) -> Certificate:
    """Decide by `minseq_proofs.checker` whether a sequence is optimal, within seconds and bytes.

    The objective is the level by default, or a `Result`'s own. If the checker beats a `Result`'s
    lower bound, that is a bug in minseq, and raises `ProofError`. With `lean`, the checker
    that Lean has proved sound is the one to say "optimal", and the time limit starts once it is
    built. `progress` is told what is going on. Ctrl-C raises KeyboardInterrupt.

    >>> instance = Instance(p=[1, 2, 5, 4], d=[8, 9, 12, 12])
    >>> certify(instance, solve(instance)).verdict
    'optimal'
    >>> certify(instance, (3, 2, 1, 4), "level").better
    (4, 2, 1, 3)
    """
    if not isinstance(instance, Instance):
        raise InputError(f"instance is a {type(instance).__name__}, not a minseq.Instance")
    result = sequence if isinstance(sequence, Result) else None
    if objective is None:
        objective = result.objective if result else "level"
    jobs = as_sequence(sequence.sequence if isinstance(sequence, Result) else sequence, instance.n)
    value, seconds = evaluate(instance, jobs, objective), Budget(time_limit).remaining()
    memory_limit = whole(memory_limit, "memory_limit", 1)
    with propagate_interrupts(), notebook_progress() as step:
        found = _decide(instance, objective, jobs, seconds, memory_limit, lean, progress or step)
    if result and result.objective == objective and found.better:
        least = evaluate(instance, found.better, objective)
        if least < result.lower_bound:
            raise ProofError(
                f"THIS IS A BUG IN MINSEQ. On {instance} with objective={objective!r}, method "
                f"{result.method} claimed that no value is below {show(result.lower_bound)}, yet "
                f"{found.better} is feasible and has value {show(least)}. Please report this."
            )
    return Certificate(
        objective=objective,
        verdict=found.verdict,
        value=value,
        better=found.better,
        checker="lean" if lean else "python",
        stopped=found.stopped,
    )


def _decide(
    instance: Instance,
    objective: str,
    sequence: JobSequence,
    time_limit: float,
    memory: int,
    lean: bool,
    progress: Callable[[str], None],
) -> Finding:
    """The checker prunes little against a poor sequence. So if it is slow, our solver may offer a
    cheaper one, which the definitions confirm. Only the checker ever says "optimal".
    """

    def report(placed: int) -> None:
        progress(f"certifying: {placed:,} of {instance.n:,} jobs placed")

    def attempt(seconds: float) -> Finding:
        share = Budget(min(seconds, budget.remaining()))
        if program and is_feasible(instance, sequence):
            reply = accepts(program, *problem, share.remaining(), memory, progress)
            if reply is not False:
                return Finding("optimal") if reply is True else Finding("undecided", stopped=reply)
        p, d, w = instance.p, instance.d, instance.w
        found = check(p, d, w, objective, sequence, share.remaining(), memory, report)
        if program and found.verdict == "optimal":
            raise ProofError(
                f"THIS IS A BUG IN MINSEQ. On {instance} with objective={objective!r}, the checker "
                f"in Python accepts {sequence} and the one in Lean does not. Please report this."
            )
        return found

    problem, program = (instance, objective, sequence), sound_checker(progress) if lean else None
    budget = Budget(time_limit)
    found = attempt(_FIRST_TRY_SECONDS)
    if found.verdict != "undecided" or not budget.remaining():
        return found
    seconds = min(_RIVAL_SECONDS, budget.remaining() / 4)
    rival = solve(instance, objective, time_limit=seconds, memory_limit=memory)
    if rival.value < evaluate(instance, sequence, objective):
        return Finding("suboptimal", rival.sequence)
    return attempt(inf) if found.stopped == "time" else found
