"""The outcome of a run, as data and as text."""

from dataclasses import dataclass
from itertools import accumulate
from math import inf

from minseq import Instance
from minseq.internal.notebook import html_text
from minseq.internal.numbers import Number, show
from minseq.sequences import JobSequence
from minseq_properties.tester._trials import Trial, Verdict

_WIDTH = 100


@dataclass(frozen=True, kw_only=True)
class CheckReport:
    """What `check_solver` found. `str(report)` says it in words."""

    objective: str
    ratio: Number | None
    cases: int
    """How many cases were judged, leaving out those tried while shrinking."""
    skipped: int
    """How many answers showed no fault, but count for nothing as minseq proved no optimum."""
    passed_jobs: int
    """The largest size up to which every case tried passed."""
    counterexample: Trial | None = None
    """The first failure, shrunk."""
    origin: str | None = None
    """The case in which that failure was met."""
    repeat: str | None = None
    """A shell command or Python call that repeats it; None if it passed when tried again."""
    worst: Trial | None = None
    """With a ratio, the feasible answer that was furthest from its optimum."""
    certified: bool | None = None
    """True if the checker confirmed the optima of `counterexample` and `worst`, else None."""

    @property
    def verdict(self) -> Verdict:
        """passed, suboptimal, infeasible, malformed, crashed or timeout."""
        return self.counterexample.verdict if self.counterexample else "passed"

    def __bool__(self) -> bool:
        return self.counterexample is None

    def __repr__(self) -> str:
        size = f"n = {self.counterexample.instance.n}" if self.counterexample else None
        return f"<CheckReport: {self.verdict}, {size or f'{self.cases:,} cases'}, {self.objective}>"

    def _repr_html_(self) -> str:
        return html_text(str(self))

    def as_dict(self) -> dict[str, object]:
        """The report as it appears in `minseq check --json`."""
        return {
            "format_version": 1,
            **vars(self),
            "verdict": self.verdict,
            "counterexample": self.counterexample and self.counterexample.as_dict(),
            "worst": self.worst and self.worst.as_dict(),
        }

    def __str__(self) -> str:
        parts = self._failure(self.counterexample) if self.counterexample else [self._success()]
        if self.worst and (ratio := self.worst.ratio) is not None:
            figure = "infinite" if ratio == inf else f"{float(ratio):.4g}"
            parts.append(f"The worst ratio is {figure}: {self.worst.message}.")
            if ratio > 1:
                parts.append(_describe(self.worst))
        if not self.certified and any(t and t.proved for t in (self.counterexample, self.worst)):
            parts.append("The checker is undecided, so our optimum rests on the method auto alone.")
        if self.skipped:
            parts.append(f"Not judged, for want of a proved optimum: {self.skipped:,} more cases.")
        return "\n\n".join(parts)

    def _success(self) -> str:
        standard = "optimal" if self.ratio is None else f"within {show(self.ratio)} × the optimum"
        return (
            f"passed: {self.cases:,} cases with up to {self.passed_jobs} jobs; "
            f"every answer is feasible and {standard} for {self.objective}."
        )

    def _failure(self, trial: Trial) -> list[str]:
        parts = [f"{trial.verdict}: {trial.message}", _describe(trial), f"Found in {self.origin}."]
        if self.certified:
            parts[-1] += " The checker certified our optimum."
        if trial.verdict in ("crashed", "timeout", "malformed") and self.passed_jobs >= 8:
            parts[-1] += (
                f" Every case tried with up to {self.passed_jobs} jobs passed: if the solver is "
                "meant for no more, lower the maximum number of jobs."
            )
        if self.repeat:
            return [*parts, f"To repeat it:\n  {self.repeat}"]
        return [
            *parts,
            "This case passed when it was tried again alone. The solver may carry state from one "
            "case to the next, stop before the last case of a batch, or depend on chance or time.",
        ]


def _describe(trial: Trial) -> str:
    """The instance and both schedules."""
    instance, reference = trial.instance, trial.reference
    columns = {"job": instance.jobs, "p": instance.p, "d": instance.d, "w": instance.w}
    if reference.objective != "weighted-position":
        del columns["w"]
    rows = {label: list(map(show, column)) for label, column in columns.items()}
    parts = ["The instance:", _table(rows)]
    if trial.sequence is not None and trial.value is not None:
        parts += [f"Your schedule, of value {show(trial.value)}:"]
        parts += [_schedule(instance, trial.sequence)]
    ours = "An optimal" if trial.proved else "Our best"
    parts += [f"{ours} schedule, of value {show(reference.value)}:"]
    return "\n".join([*parts, _schedule(instance, reference.sequence)])


def _schedule(instance: Instance, sequence: JobSequence) -> str:
    ends = list(accumulate(instance.p[j - 1] for j in sequence))
    deadlines = [instance.d[j - 1] for j in sequence]
    columns = {"job": sequence, "ends at": ends, "deadline": deadlines}
    rows = {label: list(map(show, column)) for label, column in columns.items()}
    late = ["LATE" * (end > deadline) for end, deadline in zip(ends, deadlines, strict=True)]
    return _table(rows | {"": late} if any(late) else rows)


def _table(rows: dict[str, list[str]]) -> str:
    """Labelled rows with one column per job, folded to the page."""
    width = 2 + max(len(cell) for cells in rows.values() for cell in cells)
    n, across = len(rows["job"]), max((_WIDTH - 10) // width, 1)
    return "\n\n".join(
        "\n".join(
            f"  {label:8}{''.join(cell.rjust(width) for cell in cells[k : k + across])}".rstrip()
            for label, cells in rows.items()
        )
        for k in range(0, n, across)
    )
