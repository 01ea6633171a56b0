"""A run: cases from small to large until one fails, which is then shrunk."""

import os
from collections.abc import Callable, Sequence
from contextlib import closing
from math import inf
from numbers import Real
from typing import Any

from minseq import InputError, Instance, LimitError
from minseq.internal.numbers import Number, exact, show
from minseq_properties.tester._cases import DEFAULT_CASES, DEFAULT_MAX_JOBS, draw_cases
from minseq_properties.tester._report import CheckReport
from minseq_properties.tester._shrink import shrink
from minseq_properties.tester._solvers import Function, Program, SolverFunction
from minseq_properties.tester._trials import Answer, Trial, judge, oracle

_LONGEST_TIMEOUT = 10**6

_Solver = SolverFunction | Sequence[str | os.PathLike[str]]


def check_solver(
    solver: _Solver,
    objective: str = "level",
    *,
    max_jobs: int = DEFAULT_MAX_JOBS,
    cases: int = DEFAULT_CASES,
    seed: int = 0,
    ratio: float | Number | None = None,
    timeout: float = 10,
    batch: bool = False,
    progress: Callable[[str], None] = lambda _: None,
) -> CheckReport:
    """Test a solver, and report the first failure, shrunk. The report is true if it passed.

    `solver` is a function from an instance to a sequence or a `Result`; or a command, as a list
    of words, that speaks the protocol of `minseq check`. Any optimal sequence passes. With a
    `ratio`, so does a value of at most that many times the optimum, and the run goes on past a
    larger value, to find the worst. `timeout` is in seconds per case. `progress` is told of each
    case, and of each step of shrinking.

    Raises `OracleError` if the solver beats an optimum of ours.

    >>> report = check_solver(lambda instance: instance.jobs, max_jobs=4, cases=50)
    >>> report.verdict, report.counterexample.instance
    ('suboptimal', Instance(p=[1, 1], d=[2, 2]))
    """
    subject = _subject(solver, timeout, batch)
    allowed = 1 if ratio is None else exact(ratio, "ratio")
    if allowed < 1:
        raise InputError(f"ratio={show(allowed)} is below 1, which no solver can meet")
    drawn = draw_cases(objective, max_jobs, cases, seed)

    def judged(instance: Instance, answer: Answer) -> Trial:
        return judge(instance, oracle(instance, objective), answer, allowed)

    def attempt(instance: Instance) -> Trial:
        progress(f"shrinking, n = {instance.n}")
        return judged(instance, subject.answer(instance))

    tried: list[Trial] = []
    failure, origin, repeat = None, None, None
    with closing(subject.answers([case.instance for case in drawn])) as answers:
        for (family, instance), answer in zip(drawn, answers, strict=True):
            progress(label := f"{family}, n = {instance.n}")
            tried.append(trial := judged(instance, answer))
            goes_on = ratio is not None and trial.verdict == "suboptimal"
            if trial.verdict != "passed" and not (goes_on and failure):
                failure, origin = trial, f"case {len(tried):,} ({label})"
                if not goes_on:
                    break
    trials = [trial for trial in tried if trial.proved or trial.verdict != "passed"]
    if not trials:
        raise LimitError(f"no optimum could be proved with max_jobs={max_jobs} and cases={cases}")
    if failure and (again := attempt(failure.instance)).verdict != "passed":
        failure = shrink(again, attempt)
        repeat = subject.repeat(failure.instance)
    return CheckReport(
        objective=objective,
        ratio=None if ratio is None else allowed,
        cases=len(trials),
        skipped=len(tried) - len(trials),
        passed_jobs=_passed_jobs(trials),
        counterexample=failure,
        origin=origin,
        repeat=repeat,
        worst=None if ratio is None else _worst([*trials, failure] if failure else trials),
    )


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
    if callable(solver):
        if batch:
            raise InputError("batch=True is for a command, but solver is a function")
        return Function(solver, timeout)
    words = solver if isinstance(solver, list | tuple) else []
    if not words or not all(isinstance(word, str | os.PathLike) for word in words):
        raise InputError(f"solver={solver!r} is not a function, nor a command as a list of words")
    return Program([os.fspath(word) for word in words], timeout, batch)


def _passed_jobs(trials: list[Trial]) -> int:
    first_failed = min((t.instance.n for t in trials if t.verdict != "passed"), default=inf)
    return max((t.instance.n for t in trials if t.instance.n < first_failed), default=0)


def _worst(trials: list[Trial]) -> Trial | None:
    """The trial of greatest ratio and, among those, of fewest jobs."""
    rated = [trial for trial in trials if trial.proved and trial.ratio is not None]
    return max(rated, key=lambda trial: (trial.ratio, -trial.instance.n), default=None)
