"""A run: case after case until one fails, which is then shrunk."""

import os
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass
from math import inf
from numbers import Real
from typing import Any

from minseq import InputError, Instance, LimitError
from minseq.internal.budget import propagate_interrupts
from minseq.internal.numbers import Number, exact, show
from minseq.internal.progress import notebook_progress
from minseq_properties.tester._cases import DEFAULT_CASES, DEFAULT_MAX_JOBS, Case, draw_cases
from minseq_properties.tester._report import CheckReport
from minseq_properties.tester._shrink import shrink
from minseq_properties.tester._solvers import Function, Program, SolverFunction
from minseq_properties.tester._trials import Answer, Trial, certified, judge, oracle

_LONGEST_TIMEOUT = 10**6
_SMALLER_CASES = 500

_Solver = SolverFunction | Sequence[str | os.PathLike[str]]


def check_solver(
    solver: _Solver,
    objective: str = "level",
    *,
    min_jobs: int = 1,
    max_jobs: int = DEFAULT_MAX_JOBS,
    cases: int = DEFAULT_CASES,
    seed: int = 0,
    ratio: float | Number | None = None,
    timeout: float = 10,
    batch: bool = False,
    progress: Callable[[str], None] | None = None,
) -> CheckReport:
    """Test a solver, and report the first failure, shrunk. The report is true if it passed.

    `solver` is a function from an instance to a sequence or a `Result`; or a command, as a list
    of words, that speaks the protocol of `minseq check`. Any optimal sequence passes. With a
    `ratio`, so does a value of at most that many times the optimum, and the run goes on past a
    larger value, to find the worst. `timeout` is in seconds per case. `progress` is told of each
    case, and of each step of shrinking, which may go below `min_jobs`.

    Raises `OracleError` if the solver or the checker beats an optimum of ours. Ctrl-C raises
    KeyboardInterrupt, unless a failure is being shrunk.

    >>> report = check_solver(lambda instance: instance.jobs, max_jobs=4, cases=50)
    >>> report.verdict, report.counterexample.instance
    ('suboptimal', Instance(p=[1, 1], d=[2, 2]))
    """
    subject = _subject(solver, timeout, batch)
    allowed = 1 if ratio is None else exact(ratio, "ratio")
    if allowed < 1:
        raise InputError(f"ratio={show(allowed)} is below 1, which no solver can meet")
    drawn = draw_cases(objective, max_jobs, cases, seed, min_jobs)
    with propagate_interrupts(), notebook_progress(cases) as step:
        tell = progress or (lambda text: step(text, advance=not text.startswith("shrinking")))
        return _Run(subject, objective, None if ratio is None else allowed, tell).report(drawn)


def assert_solver(solver: _Solver, objective: str = "level", **options: Any) -> None:
    """Raise AssertionError, with the whole report, unless `check_solver` passes the solver.

    >>> import minseq
    >>> assert_solver(lambda instance: minseq.solve(instance, method="dp"), max_jobs=4, cases=50)
    """
    __tracebackhide__ = True  # pytest then shows the caller's line.
    report = check_solver(solver, objective, **options)
    if not report:
        raise AssertionError(str(report))


def _subject(solver: _Solver, timeout: float, batch: bool) -> Function | Program:
    if not (isinstance(timeout, Real) and 0 < timeout <= _LONGEST_TIMEOUT):
        raise InputError(
            f"timeout={timeout!r} is not a number of seconds above 0 and up to {_LONGEST_TIMEOUT:,}"
        )
    timeout = float(timeout)  # Timers refuse NumPy's numbers.
    if callable(solver):
        if batch:
            raise InputError("batch=True is for a command, but solver is a function")
        return Function(solver, timeout)
    words = solver if isinstance(solver, list | tuple) else []
    if not words or not all(isinstance(word, str | os.PathLike) for word in words):
        raise InputError(f"solver={solver!r} is not a function, nor a command as a list of words")
    return Program([os.fspath(word) for word in words], timeout, batch)


@dataclass(frozen=True)
class _Run:
    subject: Function | Program
    objective: str
    ratio: Number | None
    progress: Callable[[str], None]

    def report(self, drawn: Sequence[Case]) -> CheckReport:
        tried = self._until_failure(drawn, "", goes_on=self.ratio is not None)
        trials = _counted(tried)
        if not trials:
            raise LimitError(f"no optimum could be proved for any of the {len(drawn):,} cases")
        known, failure, origin, repeat = dict(enumerate(tried)), None, None, None
        if failed := [k for k, trial in known.items() if trial.verdict != "passed"]:
            k = min(failed, key=lambda k: (tried[k].verdict == "suboptimal", tried[k].instance.n))
            failure, alone = tried[k], True
            with suppress(KeyboardInterrupt):  # Ctrl-C settles for the failure at hand.
                known |= (smaller := dict(self._smaller(drawn, len(tried), failure.instance.n)))
                for place in *(j for j in smaller if smaller[j].verdict != "passed"), k:
                    if (again := self._attempt(known[place].instance)).verdict != "passed":
                        k, failure = place, shrink(again, self._attempt)
                        break
                else:
                    alone = False
            repeat = self.subject.repeat(failure.instance) if alone else None
            origin = f"case {k + 1:,} ({_label(drawn[k])})"
        worst = None if self.ratio is None else _worst([*trials, failure] if failure else trials)
        shown = [certified(trial.instance, trial.reference) for trial in (failure, worst) if trial]
        return CheckReport(
            objective=self.objective,
            ratio=self.ratio,
            cases=len(trials),
            skipped=len(tried) - len(trials),
            passed_jobs=_passed_jobs(_counted(known.values())),
            counterexample=failure,
            origin=origin,
            repeat=repeat,
            worst=worst,
            certified=True if shown and all(shown) else None,
        )

    def _until_failure(self, cases: Sequence[Case], stage: str, goes_on: bool) -> list[Trial]:
        tried = []
        with closing(self.subject.answers([case.instance for case in cases])) as answers:
            for case, answer in zip(cases, answers, strict=True):
                self.progress(stage + _label(case))
                tried.append(trial := self._judged(case.instance, answer))
                if trial.verdict != "passed" and not (goes_on and trial.verdict == "suboptimal"):
                    break
        return tried

    def _smaller(self, drawn: Sequence[Case], start: int, n: int) -> Iterable[tuple[int, Trial]]:
        """Trials of some later cases with under n jobs, by their place, up to the first failure.

        A large case may fail first, and shrinks less well than a small one.
        """
        places = [k for k in range(start, len(drawn)) if drawn[k].instance.n < n]
        places.sort(key=lambda k: drawn[k].instance.n)
        places = places[:: 1 + len(places) // _SMALLER_CASES]
        cases = [drawn[k] for k in places]
        trials = self._until_failure(cases, "shrinking: ", goes_on=False) if cases else []
        return zip(places, trials, strict=False)

    def _judged(self, instance: Instance, answer: Answer) -> Trial:
        return judge(instance, oracle(instance, self.objective), answer, self.ratio or 1)

    def _attempt(self, instance: Instance) -> Trial:
        self.progress(f"shrinking, n = {instance.n}")
        return self._judged(instance, self.subject.answer(instance))


def _counted(trials: Iterable[Trial]) -> list[Trial]:
    """Without a proved optimum, an answer can fail but cannot pass."""
    return [trial for trial in trials if trial.proved or trial.verdict != "passed"]


def _label(case: Case) -> str:
    return f"{case.family}, n = {case.instance.n}"


def _passed_jobs(trials: list[Trial]) -> int:
    first_failed = min((t.instance.n for t in trials if t.verdict != "passed"), default=inf)
    return max((t.instance.n for t in trials if t.instance.n < first_failed), default=0)


def _worst(trials: list[Trial]) -> Trial | None:
    """The trial of greatest ratio and, among those, of fewest jobs."""
    rated = [trial for trial in trials if trial.proved and trial.ratio is not None]
    return max(rated, key=lambda trial: (trial.ratio, -trial.instance.n), default=None)
