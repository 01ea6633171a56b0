"""The two kinds of solver under test: a Python function, and a program."""

import shlex
import signal
import threading
import traceback
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from itertools import islice
from math import inf
from reprlib import repr as brief
from time import monotonic
from types import FrameType

from minseq import Instance, Result
from minseq_properties.tester._process import run
from minseq_properties.tester._trials import Answer, Trouble, parse_answer

Answers = Generator[Answer, None, None]
SolverFunction = Callable[[Instance], Iterable[int] | Result]


@dataclass(frozen=True)
class Function:
    """Takes an instance, and returns a sequence or a `Result`."""

    function: SolverFunction
    timeout: float

    def answer(self, instance: Instance) -> Answer:
        late, start = (
            Trouble("timeout", f"it did not finish within {self.timeout:g} s"),
            monotonic(),
        )
        try:
            with _alarm(self.timeout):
                answer = _as_answer(self.function(instance), instance.n)
        except _Alarm as alarm:
            if alarm.__cause__:
                raise alarm.__cause__ from None
            return late
        except (Exception, SystemExit) as error:
            place = traceback.extract_tb(error.__traceback__)[-1]
            where = f"{place.name} ({place.filename}, line {place.lineno})"
            return Trouble("crashed", f"{where} raised {type(error).__name__}: {error}")
        return late if monotonic() - start > self.timeout else answer

    def answers(self, instances: Sequence[Instance]) -> Answers:
        yield from map(self.answer, instances)

    def repeat(self, instance: Instance) -> str:
        name = getattr(self.function, "__name__", "")
        return f"{name if name.isidentifier() else 'solver'}(minseq.{instance})"


@dataclass(frozen=True)
class Program:
    """Reads n and then n lines `p d w`, and prints a sequence.

    In a batch, the input starts with the number of cases, and each answer is one line.
    """

    command: Sequence[str]
    timeout: float
    batch: bool

    def answer(self, instance: Instance) -> Answer:
        lines = []
        with closing(run(self.command, self._input([instance]), self.timeout)) as output:
            for line in output:
                if isinstance(line, Trouble):
                    return line
                lines.append(line)
        if self.batch and len(lines) > 1:
            return Trouble("malformed", f"it printed {len(lines)} lines for 1 case: {brief(lines)}")
        return parse_answer(" ".join(lines))

    def answers(self, instances: Sequence[Instance]) -> Answers:
        """One answer per instance, up to the first trouble."""
        if not self.batch:
            yield from map(self.answer, instances)
            return
        done = 0
        with closing(self._together(instances, self.timeout)) as batch:
            for answer in batch:
                if isinstance(answer, Trouble):
                    trouble = answer
                    break
                yield answer
                done += 1
            else:
                return
        # Answers may have been lost in the program's buffer, so look for the culprit case by case.
        start, alone = monotonic(), []
        for instance in instances[done:]:
            alone.append(self.answer(instance))
            if isinstance(alone[-1], Trouble):
                yield from alone
                return
        if trouble.verdict != "timeout":
            yield trouble
            return
        # No case is slow, but several may have been silent together. Now we know how long for.
        with closing(self._together(instances, self.timeout + 2 * (monotonic() - start))) as batch:
            for k, answer in enumerate(batch):
                if k >= done or isinstance(answer, Trouble):
                    yield answer

    def repeat(self, instance: Instance) -> str:
        text = self._input([instance]).replace("\n", r"\n")
        return f"printf '{text}' | {shlex.join(self.command)}"

    def _together(self, instances: Sequence[Instance], timeout: float) -> Answers:
        """One run for all. The last answer is held back until the program has ended well."""
        count, lines = len(instances), []
        with closing(run(self.command, self._input(instances), timeout, count)) as output:
            for line in islice(output, count + 1):
                if isinstance(line, Trouble):
                    yield line
                    return
                lines.append(line)
                if len(lines) < count:
                    yield parse_answer(line)
        if len(lines) == count:
            yield parse_answer(lines[-1])
        else:
            printed = len(lines) if len(lines) < count else f"more than {count}"
            yield Trouble("malformed", f"it printed {printed} lines for {count} cases")

    def _input(self, instances: Sequence[Instance]) -> str:
        lines: list[object] = [len(instances)] if self.batch else []
        for i in instances:
            lines += [i.n, *(f"{p} {d} {w}" for p, d, w in zip(i.p, i.d, i.w, strict=True))]
        return "".join(f"{line}\n" for line in lines)


def _as_answer(returned: object, n: int) -> Answer:
    if isinstance(returned, Result):
        if returned.stopped == "interrupt":
            raise KeyboardInterrupt
        return list(returned.sequence)
    if isinstance(returned, str | bytes | set | dict) or not isinstance(returned, Iterable):
        return Trouble("malformed", f"it returned {brief(returned)}, not a sequence of job numbers")
    return list(islice(returned, n + 1000))  # A generator may never end.


class _Alarm(BaseException):
    """Not an Exception, so that a solver's own handlers let it through.

    Its cause, if any, is what the handler of the caller's own alarm raised.
    """


@contextmanager
def _alarm(seconds: float) -> Iterator[None]:
    """Interrupt the block after so long, where Python can: on the main thread of a Unix.

    There is one timer. If the caller had set it, as pytest-timeout does, it rings for both.
    """
    if not hasattr(signal, "setitimer") or threading.current_thread() != threading.main_thread():
        yield
        return
    pending, interval = signal.setitimer(signal.ITIMER_REAL, 0)
    ours, theirs = monotonic() + seconds, monotonic() + (pending or inf)

    def set_timer(time: float, interval: float = 0) -> None:
        signal.setitimer(signal.ITIMER_REAL, max(time - monotonic(), 1e-6), interval)

    def ring(number: int, frame: FrameType | None) -> None:
        nonlocal theirs
        if ours < theirs:
            set_timer(monotonic() + 1)  # Rings again if Python drops this one, in a finalizer.
            raise _Alarm
        theirs += interval or inf
        if handler == signal.SIG_DFL:
            signal.signal(number, handler)
            signal.raise_signal(number)
        elif callable(handler):
            try:
                handler(number, frame)
            except BaseException as error:
                raise _Alarm from error
        set_timer(min(ours, theirs))

    handler = signal.signal(signal.SIGALRM, ring)
    try:
        set_timer(min(ours, theirs))
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, handler)
        if theirs < inf:
            set_timer(theirs, interval)
