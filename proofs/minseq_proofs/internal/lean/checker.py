"""Running the checker whose soundness Lean has proved."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from math import lcm
from pathlib import Path
from subprocess import PIPE, STDOUT, Popen, TimeoutExpired
from tempfile import TemporaryFile
from time import monotonic
from typing import Literal

from minseq import Instance
from minseq.internal.numbers import Number
from minseq_proofs.errors import ProofError
from minseq_proofs.internal.lean.audit import audit
from minseq_proofs.internal.lean.bridge import request
from minseq_proofs.internal.lean.build import BuildError, Progress

_SOUNDNESS = "Minseq.checker_is_sound"
_ANSWERS = {b'{"value":true}': True, b'{"value":false}': False}


def sound_checker(progress: Progress) -> Path:
    """The compiled program, once Lean has accepted the proof that its checker is sound."""
    checked = audit(progress)
    if objection := checked.objection(_SOUNDNESS):
        raise BuildError(objection)
    return checked.program


def accepts(
    program: Path,
    instance: Instance,
    objective: str,
    sequence: Iterable[int],
    time_limit: float,
    memory_limit: int,
    progress: Progress,
) -> bool | Literal["time", "memory"]:
    """Whether Lean's checker accepts the sequence as optimal, or else the limit that it reached.

    Fractions are scaled to whole numbers. If the program fails, this raises `ProofError`.
    """
    import psutil

    times, n, end = _whole(instance.p + instance.d), instance.n, monotonic() + time_limit
    jobs = {"p": times[:n], "d": times[n:], "w": _whole(instance.w)}
    with TemporaryFile(prefix="minseq-") as question:  # A pipe would block on a long one.
        question.write(request("certify", jobs, objective, list(sequence)).encode())
        question.seek(0)
        process = Popen([program], stdin=question, stdout=PIPE, stderr=STDOUT)
    with process:
        try:
            while (left := end - monotonic()) > 0:
                progress("Lean's checker is running")
                with suppress(TimeoutExpired):
                    printed = process.communicate(timeout=min(left, 0.05))[0]
                    return _answer(printed.strip(), process.returncode)
                with suppress(psutil.NoSuchProcess):  # It has just ended.
                    if psutil.Process(process.pid).memory_info().rss > memory_limit:
                        return "memory"
            return "time"
        finally:
            process.kill()


def _answer(printed: bytes, code: int) -> bool:
    if code or printed not in _ANSWERS:
        words = printed[-300:].decode(errors="replace") or "it printed nothing"
        raise ProofError(f"Lean's checker gave no answer (exit code {code}): {words}")
    return _ANSWERS[printed]


def _whole(numbers: Sequence[Number]) -> list[int]:
    unit = lcm(*(number.denominator for number in numbers))
    return [int(number * unit) for number in numbers]
