"""Running the checker whose soundness Lean has proved."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from math import inf, lcm
from subprocess import PIPE, Popen, TimeoutExpired
from time import monotonic

from minseq import Instance
from minseq.internal.budget import DEFAULT_MEMORY
from minseq.internal.numbers import Number
from minseq_proofs.internal.lean.audit import audit
from minseq_proofs.internal.lean.bridge import reply, request
from minseq_proofs.internal.lean.build import BuildError, Progress

_SOUNDNESS = "Minseq.checker_is_sound"


def certify(
    instance: Instance,
    objective: str,
    sequence: Iterable[int],
    time_limit: float | None = None,
    memory_limit: int = DEFAULT_MEMORY,
    progress: Progress = lambda _: None,
) -> bool | None:
    """Whether Lean's checker accepts the sequence as optimal, or None if it reached a limit.

    The time limit starts once the project is built. Fractions are scaled to whole numbers.
    """
    import psutil

    checked = audit(progress)
    if objection := checked.objection(_SOUNDNESS):
        raise BuildError(objection)
    times, n = _whole(instance.p + instance.d), instance.n
    jobs = {"p": times[:n], "d": times[n:], "w": _whole(instance.w)}
    question: str | None = request("certify", jobs, objective, list(sequence))
    end = inf if time_limit is None else monotonic() + float(time_limit)
    with Popen([checked.program], stdin=PIPE, stdout=PIPE, encoding="utf-8") as process:
        try:
            watched = psutil.Process(process.pid)
            while monotonic() < end and watched.memory_info().rss <= memory_limit:
                progress("Lean's checker is running")
                with suppress(TimeoutExpired):
                    answer, _ = process.communicate(question, timeout=0.05)
                    return None if process.returncode else reply(answer) is True
                question = None
            return None
        finally:
            process.kill()


def _whole(numbers: Sequence[Number]) -> list[int]:
    unit = lcm(*(number.denominator for number in numbers))
    return [int(number * unit) for number in numbers]
