"""Jobs as a file lists them, before they are sorted or checked for feasibility."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from reprlib import repr as brief
from typing import NamedTuple

from minseq.errors import InputError, MinseqError
from minseq.instance import Instance, LateJobError
from minseq.internal.numbers import Number
from minseq.io._cells import common_denominator, readings
from minseq.io._headings import MEANINGS, field_of, recognise, time_unit
from minseq.io._source import check_count


class Column(NamedTuple):
    heading: str
    cells: Sequence[str]
    place: Callable[[int], str]
    """Where the file holds the cell with this index, in words."""


def _is(column: Column, field: str) -> bool:
    return field_of(column.heading) == field


class Table:
    """The jobs of a file, in the file's order. `read_table` makes one.

    Its fields are `p`, `d` (deadline), `due` (due date), `w`, `r` (release date), `p1` and `p2`.
    `"w" in table` says whether the file has one, and `table["w"]` gives its exact numbers. A
    column is checked only when it is asked for. `notes` holds what the user should be told about
    how the file was read, and `source` is the file's name.
    """

    def __init__(
        self,
        source: str,
        columns: Sequence[Column],
        notes: Iterable[str] = (),
        decimal: str | None = None,
        semicolons: bool = False,
    ) -> None:
        self.source, self.notes = source, tuple(notes)
        self._columns, self._decimal, self._semicolons = columns, decimal, semicolons
        check_count(source, self.n)
        if (
            self.n
            and "w" in self
            and not any(any(column.cells) for column in self._candidates("w"))
        ):
            self._columns = [c._replace(heading="") if _is(c, "w") else c for c in columns]
            self.notes += ("the weight column is empty, and is ignored",)

    @property
    def n(self) -> int:
        """The number of jobs."""
        return len(self._columns[0].cells)

    @property
    def fields(self) -> tuple[str, ...]:
        """The fields that the file has."""
        return tuple(field for field in MEANINGS if self._candidates(field))

    @cached_property
    def rows(self) -> tuple[int, ...]:
        """Each job's place among the jobs, from 1, or the `input_row` that minseq wrote for it."""
        if not self._candidates("input_row"):
            return tuple(range(1, self.n + 1))
        column = self._column("input_row")
        for k, row in enumerate(rows := self._numbers(column)):
            if row < 1 or row.denominator != 1:
                raise InputError(f"{self._quote(column, k)} is not a whole number of at least 1")
        return tuple(map(int, rows))

    @cached_property
    def names(self) -> tuple[str, ...]:
        """Each job's name. A job with none is named after its row."""
        columns = self._candidates("name")
        cells = columns[0].cells if columns else [""] * self.n
        return tuple(str(cell or row) for cell, row in zip(cells, self.rows, strict=True))

    def __contains__(self, field: object) -> bool:
        return field in self.fields

    def __iter__(self) -> Iterator[str]:
        return iter(self.fields)

    def __getitem__(self, field: str) -> tuple[Number, ...]:
        if field not in MEANINGS:
            raise InputError(f"field={field!r} is not one of {', '.join(MEANINGS)}")
        column = self._column(field)
        if field != "w":
            self._check_unit(column)
        return self._numbers(column, signed=field in ("d", "due"))

    def get(self, field: str) -> tuple[Number, ...] | None:
        """The field's numbers, or None if the file has no such column."""
        return None if field in MEANINGS and field not in self else self[field]

    def __repr__(self) -> str:
        return f"<Table {self.source!r}: {self.n} jobs with {', '.join(self.fields)}>"

    @property
    def has_due_dates(self) -> bool:
        """Whether the file has due dates and no deadlines, so that `instance` pre-treats them."""
        return "due" in self and "d" not in self

    def instance(self, due_dates: bool = False) -> Instance:
        """The jobs in EDD order. With `due_dates`, deadlines too are read as due dates."""
        p, d = self["p"], self["due" if self.has_due_dates else "d"]
        build = Instance.from_due_dates if due_dates or self.has_due_dates else Instance.from_jobs
        try:
            jobs = build(p, d, self.get("w"), self.names)
        except LateJobError as late:
            row = self.rows[late.row - 1]
            raise LateJobError(late.name, row, late.completion, late.deadline) from None
        if not self._candidates("input_row"):
            return jobs
        rows = [self.rows[k - 1] for k in jobs.rows]
        return Instance(jobs.p, jobs.d, jobs.w, jobs.names, rows=rows)

    def _candidates(self, field: str) -> list[Column]:
        """The columns with the best claim to be this field."""
        found = [column for column in self._columns if _is(column, field)]
        best = min((recognise(c.heading) or () for c in found), default=None)
        return [c for c in found if recognise(c.heading) == best]

    def _column(self, field: str) -> Column:
        found, meaning = self._candidates(field), MEANINGS.get(field, field)
        if len(found) == 1:
            return found[0]
        if found:
            raise InputError(
                f"{self.source}: both {found[0].heading!r} and {found[1].heading!r} could be the "
                f"{meaning}: rename one, or name the columns in order with --columns"
            )
        headings = ", ".join(brief(c.heading) for c in self._columns[:20] if c.heading)
        raise InputError(
            f"{self.source} has no {meaning} column among {headings}: "
            f"head one {field!r}, or name the columns in order with --columns"
        )

    def _check_unit(self, column: Column) -> None:
        unit = time_unit(column.heading)
        for other in self._candidates("p") or self._candidates("p1"):
            if unit and time_unit(other.heading) not in (None, unit):
                raise InputError(
                    f"{self.source}: {other.heading!r} and {column.heading!r} are in different "
                    "units: convert one of them"
                )

    def _numbers(self, column: Column, signed: bool = False) -> tuple[Number, ...]:
        values, denominator = [], 1
        for k, cell in enumerate(column.cells):
            try:
                value = self._number(cell)
                if value < 0 and not signed:
                    raise InputError("is negative")
                denominator = common_denominator(denominator, value)
            except MinseqError as error:
                raise type(error)(f"{self._quote(column, k)} {error}") from None
            values.append(value)
        return tuple(values)

    def _number(self, cell: str) -> Number:
        if not cell:
            raise InputError("is empty")
        found = readings(cell)
        if self._decimal:
            if self._decimal not in found:
                raise InputError(f"is not a number with decimal={self._decimal!r}")
            return found[self._decimal]
        if len(found) == 1 or found["."] == found[","]:
            return found.popitem()[1]
        # 1.250 or 1,250. Other cells may show the mark; failing that, the separator implies one.
        usual = "," if self._semicolons else "."
        marks = self._marks or {usual} & set(cell)
        if len(marks) != 1:
            raise InputError(
                "could have a decimal mark or a thousands separator: "
                "give the decimal mark with --decimal . or --decimal ,"
            )
        return found[min(marks)]

    @cached_property
    def _marks(self) -> set[str]:
        """The decimal marks of the cells that can be read in one way only."""
        marks: set[str] = set()
        for field in self.fields:
            for cell in set(self._candidates(field)[0].cells):
                with suppress(MinseqError):
                    if len(found := readings(cell)) == 1:
                        marks.update(found)
        return marks

    def _quote(self, column: Column, k: int) -> str:
        value = f"={brief(str(column.cells[k]))}" if column.cells[k] else ""
        return f"{self.source}, {column.place(k)}: {' '.join(column.heading.split())}{value}"
