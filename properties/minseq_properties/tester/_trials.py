"""Judging one answer to one instance."""

import re
from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from math import inf
from numbers import Integral
from reprlib import repr as brief
from typing import Literal, NamedTuple

from minseq import Instance, MinseqError, Result, completion_times, evaluate, solve
from minseq.internal.numbers import Number, show
from minseq.sequences import JobSequence
from minseq_proofs import certify
from minseq_proofs.errors import ProofError

Verdict = Literal["passed", "suboptimal", "infeasible", "malformed", "crashed", "timeout"]

# A limit on memory, unlike one on time, cuts off the same instances on every machine.
_ORACLE_MEMORY = 500 * 10**6
_CHECKER_SECONDS = 60


class Trouble(NamedTuple):
    """Why there is no sequence to judge."""

    verdict: Verdict
    message: str


Answer = Trouble | list[object]


class OracleError(MinseqError):
    """A feasible sequence beat a bound that minseq had called proved. The fault is minseq's."""


@dataclass(frozen=True)
class Trial:
    """A solver's answer to one instance, judged. `reference` is minseq's own result.

    `sequence` and `value` are None unless the answer held each job once.
    """

    instance: Instance
    reference: Result
    verdict: Verdict
    message: str
    sequence: JobSequence | None = None
    value: Number | None = None

    @property
    def proved(self) -> bool:
        """Whether the reference is known to be optimal. A failure is certain either way."""
        return self.reference.status == "optimal"

    @property
    def ratio(self) -> Fraction | float | None:
        """A feasible answer's value over the reference's: infinite if only the latter is 0."""
        if self.value is None or self.verdict == "infeasible":
            return None
        if self.reference.value == 0:
            return inf if self.value else Fraction(1)
        return Fraction(self.value, self.reference.value)

    def as_dict(self) -> dict[str, object]:
        """The trial as it appears in JSON. The optimum is None unless it is proved."""
        return {
            "p": list(self.instance.p),
            "d": list(self.instance.d),
            "w": list(self.instance.w),
            "message": self.message,
            "sequence": None if self.sequence is None else list(self.sequence),
            "value": self.value,
            "optimal_sequence": list(self.reference.sequence) if self.proved else None,
            "optimum": self.reference.value if self.proved else None,
        }


@lru_cache(maxsize=20_000)
def oracle(instance: Instance, objective: str) -> Result:
    """Our own result. Its value is the optimum only if its status says so."""
    result = solve(instance, objective, memory_limit=_ORACLE_MEMORY)
    if result.stopped == "interrupt":
        raise KeyboardInterrupt
    return result


def certified(instance: Instance, reference: Result) -> bool | None:
    """True if the checker confirms that our result is optimal, and None if it cannot."""
    if reference.status != "optimal":
        return None
    try:
        found = certify(instance, reference, None, _CHECKER_SECONDS, memory_limit=_ORACLE_MEMORY)
    except ProofError as error:
        raise OracleError(str(error)) from None
    return True if found else None


def parse_answer(text: str) -> list[object]:
    """The words of a printed answer, as integers where they are."""
    return [int(word) if re.fullmatch(r"-?[0-9]{1,30}", word) else word for word in text.split()]


def judge(instance: Instance, reference: Result, answer: Answer, ratio: Number = 1) -> Trial:
    """Pass an answer that is feasible, with a value of at most `ratio` times the reference's."""
    if isinstance(answer, Trouble):
        return Trial(instance, reference, *answer)
    if flaw := _malformation(answer, instance.n):
        return Trial(instance, reference, "malformed", flaw)
    sequence = tuple(int(j) for j in answer if isinstance(j, Integral))
    value = evaluate(instance, sequence, reference.objective)
    ends = completion_times(instance, sequence)
    best = "optimum" if reference.status == "optimal" else "best value found"
    verdict: Verdict = "passed"
    message = f"the value is {show(value)}, and the {best} is {show(reference.value)}"
    if late := next((j for j in sequence if ends[j - 1] > instance.d[j - 1]), None):
        end, deadline = show(ends[late - 1]), show(instance.d[late - 1])
        job = f"job {late}" + f" ({instance.names[late - 1]})" * (
            instance.names[late - 1] != str(late)
        )
        verdict, message = "infeasible", f"{job} ends at {end}, after its deadline {deadline}"
    elif value < reference.lower_bound:
        raise OracleError(
            f"THIS IS A BUG IN MINSEQ, NOT IN YOUR SOLVER. On {instance} with "
            f"objective={reference.objective!r}, your sequence {sequence} is feasible and has "
            f"value {show(value)}, yet method {reference.method} claimed that no value is below "
            f"{show(reference.lower_bound)}. Please report this message."
        )
    elif value > ratio * reference.value:
        verdict = "suboptimal"
        message += "" if ratio == 1 else f": the ratio is above {show(ratio)}"
    return Trial(instance, reference, verdict, message, sequence, value)


def _malformation(answer: list[object], n: int) -> str | None:
    """Why the answer is not a sequence of the jobs 1..n, if it is not."""
    wanted = f"a sequence of the jobs 1..{n}"
    numbers = [int(j) for j in answer if isinstance(j, Integral) and not isinstance(j, bool)]
    if len(numbers) < len(answer):
        odd = next(j for j in answer if not isinstance(j, Integral) or isinstance(j, bool))
        return f"the answer holds {brief(odd)}, but must be {wanted} and nothing else"
    if sorted(numbers) == list(range(1, n + 1)):
        return None
    if not numbers:
        return f"the answer is empty, but must be {wanted}"
    if sorted(numbers) == list(range(n)):
        return f"the answer {brief(numbers)} is numbered from 0: number the jobs from 1"
    if len(numbers) != n:
        return f"the answer {brief(numbers)} has length {len(numbers)}, but must be just {wanted}"
    job, times = Counter(numbers).most_common(1)[0]
    cause = f"repeats {job}" if times > 1 else f"lacks {min(set(range(1, n + 1)) - set(numbers))}"
    return f"the answer {brief(numbers)} {cause}, but must be {wanted}"
