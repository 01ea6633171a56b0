"""Jobs as a file lists them, before they are sorted or checked for feasibility."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from reprlib import repr as brief

from minseq.errors import InputError, MinseqError
from minseq.instance import Instance, LateJobError
from minseq.internal.notebook import html_table
from minseq.internal.numbers import Number
from minseq.io._dates import look_like_dates
from minseq.io._grid import Column, Hints
from minseq.io._headings import MEANINGS
from minseq.io._numbers import NumberReader, common_denominator, unguard
from minseq.io._report import ReadReport, warnings_of
from minseq.io._roles import Roles
from minseq.io._source import MAX_DIGITS, check_count
from minseq.io._totals import find_totals


class Table:
    """The jobs of a file, in the file's order. `read_table` makes one.

    Its fields are `p`, `d` (deadline), `due` (due date), `w`, `r` (release date), `p1` and `p2`.
    `"w" in table` says whether the file has one, and `table["w"]` gives its exact numbers. A
    column is checked only when it is asked for. `report` says what was read and what was left
    out, `notes` holds the part of it that deserves a warning, and `source` is the file's name.
    """

    def __init__(
        self,
        source: str,
        columns: Sequence[Column],
        notes: Iterable[str] = (),
        decimal: str | None = None,
        semicolons: bool = False,
        *,
        hints: Hints | None = None,
        report: ReadReport | None = None,
    ) -> None:
        self.source, self.report = source, report or ReadReport(source)
        self.report.notes += notes
        self._roles = roles = Roles(source, columns, hints or Hints())
        if self.n and "w" in self and not any(any(columns[k].cells) for k in roles.claims["w"]):
            del roles.claims["w"]
            self.report.notes.append("the weight column is empty, and is ignored")
        numbers = [columns[roles.claims[field][0]].cells for field in self.fields]
        self._reader = NumberReader(numbers, decimal, semicolons)
        if totals := find_totals(roles, self._reader.rough, self.report):
            roles.columns = [column.without(totals) for column in columns]
        check_count(source, self.n)
        self.report.source, self.report.jobs = source, self.n
        self.report.columns = {f: columns[ks[0]].label for f, ks in roles.claims.items()}
        self.report.unused_columns = [column.label for column in roles.unused]
        self.notes = tuple(warnings_of(self.report))

    @property
    def n(self) -> int:
        """The number of jobs."""
        return len(self._roles.columns[0].cells)

    @property
    def fields(self) -> tuple[str, ...]:
        """The fields that the file has."""
        return tuple(field for field in MEANINGS if field in self._roles.claims)

    @property
    def spare(self) -> tuple[str, ...]:
        """The headings of the columns of numbers that were taken for no field."""
        return tuple(column.label for column in self._roles.spare)

    @cached_property
    def rows(self) -> tuple[int, ...]:
        """Each job's place among the jobs, from 1, or the `input_row` that minseq wrote for it."""
        if "input_row" not in self._roles.claims:
            return tuple(range(1, self.n + 1))
        for k, row in enumerate(rows := self._numbers("input_row")):
            if row < 1 or row.denominator != 1:
                raise InputError(
                    f"{self._quote('input_row', k)} is not a whole number of at least 1"
                )
        return tuple(map(int, rows))

    @cached_property
    def names(self) -> tuple[str, ...]:
        """Each job's name. A job with none is named after its row."""
        column = self._roles.first("name")
        cells = column.cells if column else [""] * self.n
        cells = list(map(unguard, cells)) if column and column.guarded else cells
        return tuple(str(cell or row) for cell, row in zip(cells, self.rows, strict=True))

    def __contains__(self, field: object) -> bool:
        return field in self.fields

    def __iter__(self) -> Iterator[str]:
        return iter(self.fields)

    def __getitem__(self, field: str) -> tuple[Number, ...]:
        if field not in MEANINGS:
            raise InputError(f"field={field!r} is not one of {', '.join(MEANINGS)}")
        column, durations = self._roles.column(field), self._roles.durations
        if field in ("d", "due", "r") and not self._roles.hints.as_written:
            cells = durations.cells if durations else [""] * self.n
            if look_like_dates(column, cells, self._reader.rough if field != "r" else None):
                raise InputError(
                    f"{self._quote(field, 0)} and the rest of its column look like dates: write "
                    "them as days from the start, or give --as-written if they are numbers"
                )
        return self._numbers(field)

    def get(self, field: str, *, strict: bool = False) -> tuple[Number, ...] | None:
        """The field's numbers, or None if the file has no such column.

        With `strict`, a `spare` column, which could be that field, is an error.
        """
        if field in MEANINGS and field not in self:
            doubt = strict and field not in self._roles.hints.use and self.spare
            return self[field] if doubt else None
        return self[field]

    def __repr__(self) -> str:
        return f"<Table {self.source!r}: {self.n} jobs with {', '.join(self.fields)}>"

    def _repr_html_(self) -> str:
        found = {field: self._roles.first(field) for field in self._roles.claims}
        return html_table(str(self.report), {f: c.cells for f, c in found.items() if c})

    @property
    def has_due_dates(self) -> bool:
        """Whether the file has due dates and no deadlines, so that `instance` pre-treats them."""
        return "due" in self and "d" not in self

    def instance(self, due_dates: bool = False) -> Instance:
        """The jobs in EDD order. With `due_dates`, deadlines too are read as due dates."""
        dates = "due" if self.has_due_dates else "d"
        build = Instance.from_due_dates if due_dates or self.has_due_dates else Instance.from_jobs
        try:
            jobs = build(self["p"], self[dates], self.get("w"), self.names)
        except LateJobError as late:
            row = self.rows[late.row - 1]
            raise LateJobError(late.name, row, late.completion, late.deadline) from None
        if "input_row" in self._roles.claims:
            rows = [self.rows[k - 1] for k in jobs.rows]
            jobs = Instance(jobs.p, jobs.d, jobs.w, jobs.names, rows=rows)
        vars(jobs)["report"] = self.report.only(("p", dates, "w"))
        return jobs

    def _numbers(self, field: str) -> tuple[Number, ...]:
        cells, values, denominator = self._roles.column(field).cells, [], 1
        if all(map(str.isdecimal, cells)) and max(map(len, cells), default=0) <= MAX_DIGITS:
            return tuple(map(int, cells))
        for k, cell in enumerate(cells):
            try:
                value = self._reader.exact(cell)
                if value < 0 and field not in ("d", "due"):
                    raise InputError("is negative")
                denominator = common_denominator(denominator, value)
            except MinseqError as error:
                raise type(error)(f"{self._quote(field, k)} {error}") from None
            values.append(value)
        return tuple(values)

    def _quote(self, field: str, k: int) -> str:
        column = self._roles.column(field)
        value = f"={brief(str(column.cells[k]))}" if column.cells[k] else ""
        return (
            f"{self.source}, {column.place(k)}: {column.label if column.heading else field}{value}"
        )
