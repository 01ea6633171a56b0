"""The five problems: each numbers its jobs by a classical rule, and becomes a model."""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from itertools import accumulate, permutations
from math import floor
from reprlib import repr as brief
from typing import Any, NamedTuple

from minseq import classical
from minseq._vectors import column, job_names
from minseq.characterization.internal.characterization import Characterization
from minseq.characterization.internal.models import Model, Predicate, Slack, loads_model
from minseq.errors import InfeasibleError, InputError, LimitError
from minseq.instance import Instance
from minseq.internal.numbers import (
    Number,
    check_labels,
    exact,
    exact_vector,
    integers,
    show,
    simplest,
    whole,
)
from minseq.lattice import parents
from minseq.sequences import JobSequence

DEFAULT_EFFORT = 4_000_000
MAX_JOBS = 2_000
_MAX_CHECKED_JOBS = 7

_Vector = list[Number]
_Test = Callable[[JobSequence], object]


def _least_lateness(p: _Vector, d: _Vector) -> Number:
    return max((end - date for end, date in zip(accumulate(p), d, strict=True)), default=0)


def _lateness_within(p: _Vector, d: _Vector, bound: Number) -> Model:
    # Job j ends at P - p(after j).
    total = sum(p)
    return _loads(p, [total - date - bound for date in d])


def _least_weighted_completion(p: _Vector, w: _Vector) -> Number:
    return sum(weight * end for weight, end in zip(w, accumulate(p), strict=True))


def _weighted_completion_within(p: _Vector, w: _Vector, bound: Number) -> Model:
    (whole_p, p_scale), (whole_w, w_scale) = integers(p), integers(w)
    slack = floor((bound - _least_weighted_completion(p, w)) * p_scale * w_scale)
    if slack:
        return Slack(whole_p, whole_w, slack)
    # Only jobs of equal ratio may mix. That is a deadline for unit jobs at the end of each tie,
    # with jobs of p = w = 0, which go anywhere, taking no time.
    ratios = [Fraction(a, a + b) if a + b else 1 for a, b in zip(p, w, strict=True)]
    load = [int(a + b > 0) for a, b in zip(p, w, strict=True)]
    deadline = dict(zip(ratios, accumulate(load), strict=True))
    total = sum(load)
    return loads_model(load, [total - deadline[ratio] for ratio in ratios])


def _least_release_makespan(p: _Vector, r: _Vector) -> Number:
    end: Number = 0
    for duration, release in zip(p, r, strict=True):
        end = max(end, release) + duration
    return end


def _release_makespan_within(p: _Vector, r: _Vector, bound: Number) -> Model:
    # The makespan is the greatest r_j + p_j + p(after j).
    return _loads([-a for a in p], [a + b - bound for a, b in zip(p, r, strict=True)])


def _least_flowshop_makespan(p1: _Vector, p2: _Vector) -> Number:
    return _least_release_makespan(p2, list(accumulate(p1)))


def _flowshop_makespan_within(p1: _Vector, p2: _Vector, bound: Number) -> Model:
    # The makespan is the greatest P1 - p1(after j) + p2_j + p2(after j).
    total = sum(p1)
    return _loads([a - b for a, b in zip(p1, p2, strict=True)], [total + b - bound for b in p2])


def _loads(load: _Vector, need: _Vector) -> Model:
    scaled, _ = integers(load + need)
    return loads_model(scaled[: len(load)], scaled[len(load) :])


class _Problem(NamedTuple):
    """The last two take the columns in the order that `rule` gives the jobs."""

    columns: tuple[str, str]
    rule: Callable[[_Vector, _Vector], JobSequence]
    optimum: Callable[[_Vector, _Vector], Number]
    within: Callable[[_Vector, _Vector, Number], Model]


_LMAX = _Problem(("p", "d"), lambda _, d: classical.edd(d), _least_lateness, _lateness_within)
_PROBLEMS = {
    "deadlines": _LMAX,
    "lmax": _LMAX,
    "weighted-completion": _Problem(
        ("p", "w"), classical.wspt, _least_weighted_completion, _weighted_completion_within
    ),
    "release": _Problem(
        ("p", "r"),
        lambda _, r: classical.earliest_release(r),
        _least_release_makespan,
        _release_makespan_within,
    ),
    "flowshop": _Problem(
        ("p1", "p2"), classical.johnson, _least_flowshop_makespan, _flowshop_makespan_within
    ),
}
PROBLEMS = tuple(_PROBLEMS)
_KEYS = ("p", "d", "w", "r", "p1", "p2", "names")


def characterize(
    jobs: Instance | Mapping[str, Iterable[Any]] | int,
    problem: str | _Test = "deadlines",
    *,
    rho: float | Fraction | None = None,
    effort: int = DEFAULT_EFFORT,
) -> Characterization:
    """Describe every feasible or optimal sequence at once (section 1.2.2.2).

    `jobs` is an instance, or columns in any job order: p and d for `deadlines` and `lmax`; p and
    optionally w for `weighted-completion`; p and r for `release`; p1 and p2 for `flowshop`; and
    optionally names. `rho` widens the set to every value up to opt + (rho - 1)·|opt|.

    `problem` may be a predicate on sequences, with `jobs` an instance or a number of jobs. It
    must accept each predecessor of a sequence that it accepts. That is checked up to 7 jobs.

    >>> feasible = characterize(Instance(p=[1, 1, 1, 1], d=[2, 4, 4, 4]))
    >>> feasible.count, [minimal.sequence for minimal in feasible.minimal()]
    (12, [(4, 1, 3, 2), (3, 1, 4, 2), (2, 1, 4, 3)])
    >>> characterize({"p1": [5, 1, 9], "p2": [2, 6, 7]}, "flowshop").formula()
    '(1≺2 ∧ 2≺3)'
    """
    effort = whole(effort, "effort", 1)
    ratio = check_options(problem, rho)
    if callable(problem):
        return _by_predicate(jobs, problem, effort)
    _, rule, least, within = _PROBLEMS[problem]
    first, second, names, rows = _columns(jobs, problem)
    if problem == "deadlines":
        Instance.from_jobs(first, second, names=names)  # Names the late job, if there is one.
    order = [j - 1 for j in rule(first, second)]
    first, second = [first[j] for j in order], [second[j] for j in order]
    names, rows = tuple(names[j] for j in order), tuple(rows[j] for j in order)
    if problem == "deadlines":
        return Characterization(problem, names, rows, None, None, effort, within(first, second, 0))
    optimum = simplest(least(first, second))
    bound = simplest(optimum + (ratio - 1) * max(optimum, -optimum))
    model = within(first, second, bound)
    return Characterization(problem, names, rows, optimum, bound, effort, model)


def check_options(problem: str | _Test, rho: object) -> Number:
    """rho as an exact number, if it suits the problem."""
    if not callable(problem) and problem not in PROBLEMS:
        raise InputError(f"problem={brief(problem)} is not one of {', '.join(PROBLEMS)}")
    ratio = 1 if rho is None else exact(rho, "rho")
    if rho is not None and (callable(problem) or problem == "deadlines"):
        raise InputError(
            f"rho={show(ratio)} widens an optimum, and plain deadlines or a predicate have none: "
            "for due dates, use problem lmax"
        )
    if ratio < 1:
        raise InputError(f"rho={show(ratio)} is below 1")
    return ratio


def columns_of(problem: str) -> tuple[str, str]:
    return _PROBLEMS[problem].columns


def _columns(
    jobs: object, problem: str
) -> tuple[_Vector, _Vector, tuple[str, ...], tuple[int, ...]]:
    """The problem's two columns, the names and the input rows."""
    if isinstance(jobs, Instance):
        given: Mapping[str, Any] = {"p": jobs.p, "d": jobs.d, "w": jobs.w, "names": jobs.names}
    elif isinstance(jobs, Mapping):
        given = {key: values for key, values in jobs.items() if values is not None}
    else:
        raise InputError(f"jobs={brief(jobs)} is neither a minseq.Instance nor a dict of columns")
    for key in given:
        if key not in _KEYS:
            raise InputError(f"column={brief(key)} is not one of {', '.join(_KEYS)}")
    a, b = columns_of(problem)
    for key in a, b:
        if key not in given and key != "w":
            raise InputError(f"problem={problem!r} needs the column {key}")
    check_labels(**given)
    first = exact_vector(given[a], a)
    n = _check_size(len(first))
    second = column(given.get(b, [1] * n), b, n, signed=b == "d")
    rows = jobs.rows if isinstance(jobs, Instance) else tuple(range(1, n + 1))
    names = job_names(given.get("names", rows))
    if len(names) != n:
        raise InputError(f"len(names)={len(names)} differs from the number of jobs, {n}")
    return list(first), list(second), names, rows


def _by_predicate(jobs: object, test: _Test, effort: int) -> Characterization:
    n = _check_size(jobs.n if isinstance(jobs, Instance) else whole(jobs, "jobs"))
    top = tuple(range(1, n + 1))
    if n <= _MAX_CHECKED_JOBS:
        accepted = dict.fromkeys(filter(test, permutations(top)))
        for sequence in accepted:
            for parent in parents(sequence):
                if parent not in accepted:
                    raise InputError(
                        f"the predicate accepts {sequence} but not its predecessor {parent}, "
                        "so no minimal sequences describe its set"
                    )
    if not test(top):
        raise InfeasibleError("the predicate rejects (1, ..., n), which precedes every sequence")
    names, rows = (jobs.names, jobs.rows) if isinstance(jobs, Instance) else (map(str, top), top)
    return Characterization("predicate", tuple(names), rows, None, None, effort, Predicate(n, test))


def _check_size(n: int) -> int:
    if n > MAX_JOBS:
        raise LimitError(f"n={n} is past the characterization's limit of {MAX_JOBS:,} jobs")
    return n
