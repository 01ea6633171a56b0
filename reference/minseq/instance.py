"""Jobs with durations, deadlines and weights, numbered 1..n by earliest deadline (EDD)."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import accumulate
from typing import TYPE_CHECKING, cast

from minseq._vectors import job_names
from minseq.errors import InfeasibleError, InputError
from minseq.internal.notebook import html_table
from minseq.internal.numbers import Number, check_labels, exact_vector, show, simplest, whole

if TYPE_CHECKING:
    from minseq.io import ReadReport

__all__ = ["Instance", "LateJobError"]

_Values = Iterable[float | Fraction | Decimal]
_MOST_JOBS_IN_A_REPR = 30


class LateJobError(InfeasibleError):
    """EDD, and so every sequence, misses a deadline. The fields describe EDD's first late job."""

    def __init__(self, name: str, row: int, completion: Number, deadline: Number) -> None:
        super().__init__(name, row, completion, deadline)
        self.name, self.row, self.completion, self.deadline = name, row, completion, deadline
        self.lateness = simplest(completion - deadline)

    def __str__(self) -> str:
        return (
            f"no sequence meets every deadline: in EDD order, job {self.name!r} (row {self.row}) "
            f"ends at {show(self.completion)}, which is {show(self.lateness)} after its "
            f"deadline {show(self.deadline)}"
        )


@dataclass(frozen=True, init=False, repr=False)
class Instance:
    """A feasible instance. Job j has duration `p[j-1]`, deadline `d[j-1]` and weight `w[j-1]`.

    The deadlines must not decrease; `from_jobs` takes any order. Weights default to 1. `rows`
    holds each job's place in the input, counted from 1, and `names` defaults to it.

    >>> Instance(p=[0.1, 0.2], d=[0.3, 0.3]).total
    Fraction(3, 10)
    """

    p: tuple[Number, ...]
    d: tuple[Number, ...]
    w: tuple[Number, ...]
    names: tuple[str, ...]
    rows: tuple[int, ...]

    def __init__(
        self,
        p: _Values,
        d: _Values,
        w: _Values | None = None,
        names: Iterable[object] | None = None,
        *,
        rows: Iterable[int] | None = None,
    ) -> None:
        columns = _columns(p, d, w, names, rows)
        for field, column in zip(("p", "d", "w", "names", "rows"), columns, strict=True):
            object.__setattr__(self, field, column)
        for j in range(1, self.n):
            if self.d[j] < self.d[j - 1]:
                raise InputError(
                    f"d_{j + 1}={show(self.d[j])} is below d_{j}={show(self.d[j - 1])}: "
                    "list the jobs in EDD order, or use Instance.from_jobs"
                )
        for j, completion in enumerate(accumulate(self.p)):
            if completion > self.d[j]:
                raise LateJobError(self.names[j], self.rows[j], completion, self.d[j])

    @classmethod
    def from_jobs(
        cls, p: _Values, d: _Values, w: _Values | None = None, names: Iterable[object] | None = None
    ) -> "Instance":
        """Number jobs given in any order. Jobs with equal deadlines keep their order.

        >>> Instance.from_jobs([3, 1], [9, 2], names=["weld", "cut"]).names
        ('cut', 'weld')
        """
        p, d, w, names, rows = _in_edd_order(_columns(p, d, w, names, None))
        return cls(p, d, w, names, rows=rows)

    @classmethod
    def from_due_dates(
        cls, p: _Values, d: _Values, w: _Values | None = None, names: Iterable[object] | None = None
    ) -> "Instance":
        """Turn due dates into deadlines met by exactly the sequences of least maximum lateness.

        This is the pre-treatment of section 1.1.5.2: add the least maximum lateness, which may
        be negative, and cap at the total duration. Jobs are numbered before the cap.

        >>> Instance.from_due_dates([6, 7, 2, 1, 10], [16, 31, 9, 12, 13]).d
        (12, 15, 16, 19, 26)
        """
        p, due, w, names, rows = _in_edd_order(_columns(p, d, w, names, None))
        lateness = max((c - date for c, date in zip(accumulate(p), due, strict=True)), default=0)
        total = sum(p)
        return cls(p, [min(date + lateness, total) for date in due], w, names, rows=rows)

    @property
    def n(self) -> int:
        """The number of jobs."""
        return len(self.p)

    @property
    def jobs(self) -> range:
        """The job numbers 1..n."""
        return range(1, self.n + 1)

    @property
    def total(self) -> Number:
        """The total duration, at which every sequence ends."""
        return simplest(sum(self.p))

    @property
    def report(self) -> "ReadReport | None":
        """What was read, if the instance comes from a file. It takes no part in comparisons."""
        return vars(self).get("report")

    def _repr_html_(self) -> str:
        caption = f"Instance: n = {self.n:,}, total duration {show(self.total)}"
        return html_table(
            caption,
            {
                "job": self.jobs,
                "name": self.names,
                "row": self.rows,
                "p": self.p,
                "d": self.d,
                "w": self.w,
            },
        )

    def __repr__(self) -> str:
        """The call that builds the instance or, past 30 jobs, a summary."""
        if self.n > _MOST_JOBS_IN_A_REPR:
            p, d = (", ".join(map(show, values[:3])) for values in (self.p, self.d))
            return f"<Instance of {self.n:,} jobs: p=[{p}, ...], d=[{d}, ...]>"
        return str(self)

    def __str__(self) -> str:
        """The call that builds the instance, however long."""
        text = f"p={list(self.p)}, d={list(self.d)}"
        if any(weight != 1 for weight in self.w):
            text += f", w={list(self.w)}"
        if self.names != tuple(map(str, self.rows)):
            text += f", names={list(self.names)}"
        if self.rows != tuple(self.jobs):
            text += f", rows={list(self.rows)}"
        return f"Instance({text})"


_Vector = tuple[Number, ...]
_Columns = tuple[_Vector, _Vector, _Vector, tuple[str, ...], tuple[int, ...]]


def _columns(
    p: _Values,
    d: _Values,
    w: _Values | None,
    names: Iterable[object] | None,
    rows: Iterable[int] | None,
) -> _Columns:
    """The columns as exact tuples of one length, with their defaults."""
    check_labels(p=p, d=d, w=w, names=names, rows=rows)
    p, d = exact_vector(p, "p"), exact_vector(d, "d", signed=True)
    n = len(p)
    w = (1,) * n if w is None else exact_vector(w, "w")
    rows = tuple(range(1, n + 1) if rows is None else (whole(row, "row", 1) for row in rows))
    names = job_names(rows if names is None else names)
    for label, column in (("d", d), ("w", w), ("rows", rows), ("names", names)):
        if len(column) != n:
            raise InputError(f"len({label})={len(column)} differs from len(p)={n}")
    return p, d, w, names, rows


def _in_edd_order(columns: _Columns) -> _Columns:
    order = sorted(range(len(columns[1])), key=columns[1].__getitem__)
    return cast(_Columns, tuple(tuple(column[k] for k in order) for column in columns))
