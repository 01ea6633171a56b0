"""Testing a reduction from 3-PARTITION, on small instances whose answers are known."""

from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass, replace
from itertools import chain, combinations_with_replacement, groupby
from reprlib import repr as brief
from traceback import extract_tb
from typing import Any, Literal

from minseq import OBJECTIVES, InfeasibleError, InputError, Instance, LimitError, evaluate
from minseq.internal.budget import propagate_interrupts, seconds
from minseq.internal.notebook import html_text
from minseq.internal.numbers import Number, exact, show
from minseq.sequences import JobSequence
from minseq_proofs.reductions import ThreePartition, allowed_sizes, find_partition
from minseq_properties.tester._thresholds import decide, others_within

_Sizes = tuple[int, ...]
_Build = Callable[[_Sizes], tuple[Any, ...]]

# Every instance is tried up to these B, for each m.
_ENUMERATED = {2: 17, 3: 10}
# Each of these splits into triples that miss B by at most 1, or has several 3-partitions.
_NEAR_MISSES = (
    (7, 8, 9, 9, 10, 11),
    (9, 9, 10, 13, 14, 15),
    (9, 10, 11, 12, 13, 15),
    (11, 12, 13, 14, 15, 21),
    (4, 4, 4, 4, 4, 4, 4, 5, 6),
    (7, 8, 8, 9, 9, 9, 10, 10, 11),
    (11, 12, 13, 13, 14, 15, 16, 17, 18),
    (12, 13, 13, 14, 15, 16, 17, 18, 23),
    (15, 16, 17, 18, 19, 20, 21, 22, 29),
    (16, 18, 18, 21, 21, 21, 23, 24, 27),
    (17, 18, 19, 20, 21, 25, 26, 27, 28),
    (19, 22, 23, 24, 25, 26, 27, 28, 31),
)
_MOST_PARTS_SHOWN = 60


@dataclass(frozen=True)
class ReductionReport:
    """The outcome of `check_reduction`. It is true only if every instance was decided rightly.

    A failure has its `sizes` and a `reason`, and where they exist the `threshold`, and a
    `sequence` with its `value`.
    """

    verdict: Literal["passed", "undecided", "false-yes", "false-no", "bad-map", "error"]
    yes: int = 0
    """How many yes-instances passed."""
    no: int = 0
    """How many no-instances passed."""
    mapped: int = 0
    """How many sequences were mapped back to a 3-partition."""
    undecided: tuple[_Sizes, ...] = ()
    sizes: _Sizes | None = None
    reason: str | None = None
    threshold: Number | None = None
    sequence: JobSequence | None = None
    value: Number | None = None

    def __bool__(self) -> bool:
        return self.verdict == "passed"

    def __repr__(self) -> str:
        return f"<ReductionReport: {self.verdict}>"

    def _repr_html_(self) -> str:
        return html_text(str(self))

    def __str__(self) -> str:
        counts = f"{self.yes} yes-instances and {self.no} no-instances"
        lines = [f"{self.verdict}: {self.reason}" if self.reason else f"{self.verdict}"]
        if self.sizes:
            lines.append(f"  sizes      {_words(self.sizes)}")
        if self.threshold is not None:
            lines.append(f"  threshold  {show(self.threshold)}")
        if self.sequence is not None and self.value is not None:
            lines += [f"  value      {show(self.value)}", f"  sequence   {_short(self.sequence)}"]
        lines.append(f"Right on {counts}{' before that' if self.sizes else ''}.")
        if self.mapped:
            lines.append(f"{self.mapped:,} sequences within the threshold mapped to 3-partitions.")
        if self.undecided:
            lines.append("A limit on time or size was reached, so these are undecided:")
            lines += (f"  {_words(sizes)}" for sizes in self.undecided)
        return "\n".join(lines)

    def as_dict(self) -> dict[str, object]:
        """The fields, as `minseq check-reduction --json` prints them."""
        return asdict(self)


def check_reduction(
    build: _Build,
    objective: str = "level",
    *,
    instances: Iterable[ThreePartition | Iterable[int]] | None = None,
    time_limit: float = 30,
    progress: Callable[[str], None] = lambda _: None,
) -> ReductionReport:
    """Test a reduction from 3-PARTITION, smallest instance first, up to the first failure.

    `build(sizes)` takes the sizes ascending, and returns `(instance, threshold)`. A third item, if
    there is one, is the map back: a function from a sequence to triples of sizes. `instances`
    replaces ours, which have two or three triples. `time_limit` is in seconds, for each solver on
    each instance. That `build` is polynomial cannot be tested.

    >>> report = check_reduction(lambda sizes: (Instance([1], [1]), 0), "level")
    >>> report.verdict, report.sizes
    ('false-yes', (4, 4, 4, 4, 4, 6))
    """
    if not callable(build):
        raise InputError(f"build={brief(build)} is not a function of the sizes")
    if objective not in OBJECTIVES:
        raise InputError(f"objective={objective!r} is not one of {', '.join(OBJECTIVES)}")
    time_limit, total = seconds(time_limit, "time_limit"), ReductionReport("passed")
    for problem in _problems(instances):
        progress(_words(problem.sizes))
        with propagate_interrupts():
            one = _try(build, objective, problem, time_limit)
        counts = {key: getattr(total, key) + getattr(one, key) for key in _COUNTS}
        total = replace(one, **counts)
        if one.reason:
            return replace(total, sizes=problem.sizes)
    return replace(total, verdict="undecided" if total.undecided else "passed")


_COUNTS = "yes", "no", "mapped", "undecided"


def assert_reduction(build: _Build, objective: str = "level", **options: Any) -> None:
    """Raise AssertionError, with the whole report, unless `check_reduction` passes `build`."""
    __tracebackhide__ = True  # pytest then shows the caller's line.
    report = check_reduction(build, objective, **options)
    if not report:
        raise AssertionError(str(report))


def _problems(given: Iterable[ThreePartition | Iterable[int]] | None) -> list[ThreePartition]:
    if given is None:
        small = (
            sizes
            for m, largest in _ENUMERATED.items()
            for target in range(largest + 1)
            for sizes in combinations_with_replacement(allowed_sizes(target), 3 * m)
            if sum(sizes) == m * target
        )
        given = chain(small, _NEAR_MISSES)
    if not isinstance(given, Iterable):
        raise InputError(f"instances={brief(given)} is not a list of 3-PARTITION instances")
    problems = {x if isinstance(x, ThreePartition) else ThreePartition(x) for x in given}
    if not problems:
        raise InputError("instances is empty, so nothing would be tested")
    return sorted(problems, key=lambda problem: (problem.m, problem.target, problem.sizes))


def _try(build: _Build, objective: str, problem: ThreePartition, limit: float) -> ReductionReport:
    """The report on one instance."""
    partition = find_partition(problem)
    passed = ReductionReport("passed", yes=int(bool(partition)), no=int(not partition))
    undecided = ReductionReport("undecided", undecided=(problem.sizes,))
    split = " | ".join(map(_words, partition or ()))
    try:
        instance, threshold, back = _unpacked(build(problem.sizes))
    except LimitError:
        return undecided
    except InfeasibleError as error:
        reason = f"the sizes have the 3-partition {split}, but {error}"
        return ReductionReport("false-no", reason=reason) if partition else passed
    except (Exception, SystemExit) as error:
        return ReductionReport("error", reason=f"build failed with {_described(error)}")

    def failure(verdict: Any, reason: str, sequence: JobSequence | None) -> ReductionReport:
        value = None if sequence is None else evaluate(instance, sequence, objective)
        return ReductionReport(
            verdict, reason=reason, threshold=threshold, sequence=sequence, value=value
        )

    within, sequence = decide(instance, objective, threshold, limit)
    if within is None:
        return undecided
    if sequence is None:
        if not partition:
            return passed
        reason = f"the sizes have the 3-partition {split}, but the optimum is above the threshold"
        return failure("false-no", reason, decide(instance, objective, None, limit)[1])
    if not partition:
        reason = "the sizes have no 3-partition, but a feasible sequence is within the threshold"
        return failure("false-yes", reason, sequence)
    if back is None:
        return passed
    sequences = dict.fromkeys([sequence, *others_within(instance, objective, threshold, sequence)])
    for sequence in sequences:
        if fault := _fault(back, problem, sequence):
            return failure("bad-map", f"a sequence within the threshold {fault}", sequence)
    return replace(passed, mapped=len(sequences))


def _unpacked(built: object) -> tuple[Instance, Number, Callable[[JobSequence], Any] | None]:
    match built:
        case (Instance() as instance, threshold):
            return instance, exact(threshold, "threshold"), None
        case (Instance() as instance, threshold, back) if back is None or callable(back):
            return instance, exact(threshold, "threshold"), back
    raise InputError(f"{brief(built)} is not (instance, threshold) or (instance, threshold, map)")


def _fault(
    back: Callable[[JobSequence], Any], problem: ThreePartition, sequence: JobSequence
) -> str | None:
    try:
        answer = back(sequence)
    except (Exception, SystemExit) as error:
        return f"makes the map back fail with {_described(error)}"
    try:
        answer = [tuple(triple) for triple in answer]
        solved = problem.is_solved_by(answer)
    except TypeError:
        solved = False
    return None if solved else f"maps to {brief(answer)}, which is not a 3-partition of the sizes"


def _described(error: BaseException) -> str:
    """The error, and the line of the user's function at which it arose."""
    frames = [frame for frame in extract_tb(error.__traceback__) if frame.filename != __file__]
    place = f" ({frames[0].filename}, line {frames[0].lineno})" if frames else ""
    return f"{type(error).__name__}: {error}{place}"


def _words(numbers: Iterable[int]) -> str:
    return " ".join(map(show, numbers))


def _short(sequence: JobSequence) -> str:
    """The job numbers, with 4..9 or 9..4 for more than three that count up or down."""
    parts: list[str] = []
    start = 0
    while start < len(sequence) and len(parts) < _MOST_PARTS_SHOWN:
        steps = (sequence[k + 1] - sequence[k] for k in range(start, len(sequence) - 1))
        step, same = next(groupby(steps), (0, ()))
        length = 1 + sum(1 for _ in same) if abs(step) == 1 else 1
        end = start + (length if length > 3 else 1)
        parts.append(
            f"{sequence[start]}..{sequence[end - 1]}" if length > 3 else f"{sequence[start]}"
        )
        start = end
    rest = len(sequence) - start
    return " ".join(parts) + (f" and {rest:,} more jobs" if rest else "")
