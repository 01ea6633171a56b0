"""Stage 2: from rows of cells to columns, without titles, comments and size lines."""

import re
from collections.abc import Sequence

from minseq.errors import InputError
from minseq.io._grid import Column, Grid, Hints, Row
from minseq.io._headings import MEANINGS, field_of
from minseq.io._numbers import is_number
from minseq.io._report import SIZE_OR_JOB, TITLE_OR_HEADER, ReadReport
from minseq.io._shapes import (
    HEAD,
    Block,
    Header,
    find_header,
    has_labels,
    has_number,
    in_blocks,
    length,
    machines,
    numeric,
    sizes,
    stacked,
)
from minseq.io._source import MAX_CELLS, check_count
from minseq.io._totals import is_total
from minseq.io._units import is_unit

_STARTS_NUMBER = re.compile(r"[-+.,]?\d")


def to_columns(grid: Grid, hints: Hints, report: ReadReport) -> list[Column]:
    """The columns, or none if neither the file nor the user says how it is laid out."""
    layout = _Layout(grid, hints)
    columns = layout.columns()
    report.skipped_rows = {f"{grid.unit} {k}": why for k, why in sorted(layout.skipped.items())}
    return [column._replace(guarded=bool(grid.separator)) for column in columns]


class _Layout:
    def __init__(self, grid: Grid, hints: Hints) -> None:
        self.grid, self.hints = grid, hints
        self.skipped: dict[int, str] = {}
        self.spaces = " " in (grid.separator or "")

    def columns(self) -> list[Column]:
        rows = self.grid.rows
        if self.hints.columns:
            return self._named_columns(self.hints.columns)
        if self.hints.rows:
            return self._named_rows(self.hints.rows)
        header = find_header(rows)
        if not (header and header.numbers_follow) and has_labels(rows):
            n = next(len(row.filled) for row in rows if field_of(row.cells[0]) in MEANINGS)
            fields = [row for row in rows if field_of(row.cells[0]) or len(row.filled) == n]
            return self._across([(r.cells[0], [r]) for r in fields if not r.is_comment], start=1)
        if in_blocks(rows, header):
            return self._across(self._blocks())
        return self._below(header) if header else []

    def _skip(self, rows: Sequence[Row], reason: str) -> None:
        for row in rows:
            self.skipped.setdefault(row.line, "a comment" if row.is_comment else reason)

    # A row for each job.

    def _below(self, header: Header) -> list[Column]:
        grid, headings, places = self.grid, header.headings, header.places
        body = grid.rows[header.position + 1 :]
        if header.position and not body:
            raise grid.error(grid.rows[-1], "this could be a header, but no jobs follow it")
        headings, body = self._with_units(headings, places, body)
        jobs = self._without_comments(body, len(headings), places)
        for row in grid.rows[: header.position]:
            if _is_size(row, len(jobs), len(headings), places):
                self._skip([row], "a size line")
            elif len(places) > 1 and _is_job(row, places) and not row.is_comment:
                raise grid.error(row, "this looks like a job, but comes before the header")
            self._skip([row], "a title")
        if grid.unit == "row":  # In a workbook no cell slips, and a remark may have no heading.
            widest = max((len(row.cells) for row in jobs), default=0)
            headings = headings + [""] * (widest - len(headings))
        return self._down(headings, headings, jobs)

    def _with_units(
        self, headings: list[str], places: list[int], body: list[Row]
    ) -> tuple[list[str], list[Row]]:
        """Move a row of units, below the header, into the headings."""
        if not body or not _holds_units(body[0], places):
            return headings, body
        self._skip(body[:1], "units")
        units = {k: body[0].cell(k).strip("-()[]") for k in places}
        return [
            f"{h} (in {units[k]})" if units.get(k) else h for k, h in enumerate(headings)
        ], body[1:]

    def _named_columns(self, names: Sequence[str]) -> list[Column]:
        grid, places, width = self.grid, numeric(names), len(names)
        above, body = _split_at_numbers(grid.rows, places)
        if not body:
            raise InputError(f"{grid.source} has no numbers in the columns {','.join(names)}")
        between, rest = _split_at_numbers(body[1:], places)
        headed = any(len(row.filled) == width and not has_number(row.cells) for row in above)
        n = len(self._without_comments(rest, width, places))
        if reason := self._size_line(body[0], n, names, headed):
            self._skip(body[:1], reason)
            above, body = above + between, rest
        self._skip(above, TITLE_OR_HEADER)
        jobs = self._without_comments(body, width, places)
        # The file's own headings still serve to name the columns, and to give their units.
        heads = [row for row in above if len(row.cells) == width and not row.is_comment][-2:]
        if len(heads) == 2 and _holds_units(heads[1], places):
            return self._down(self._with_units(heads[0].cells, places, heads[1:])[0], names, jobs)
        headed = bool(heads) and all(map(heads[-1].cell, places))
        return self._down(heads[-1].cells if headed else [""] * width, names, jobs)

    def _size_line(self, row: Row, n: int, names: Sequence[str], headed: bool) -> str | None:
        """Why the first row of numbers, which n jobs follow, is no job."""
        places, width = numeric(names), len(names)
        if len(row.cells) == width and _is_job(row, places):
            if headed or self.hints.as_written:
                return None
            if sizes(row) == [n] and width == 1:
                raise self.grid.error(
                    row, "this could be a job or the number of jobs: add a header"
                )
            fits = n > 1 and sizes(row) == [n, width]
            return SIZE_OR_JOB if fits else None
        if len(sizes(row)) == 1:
            self._check_count(row, n)
        return "a size line" if _is_size(row, n, width, places) else None

    def _check_count(self, row: Row, n: int) -> None:
        if sizes(row) != [n]:
            raise self.grid.error(row, f"the file announces {row.cells[0]} jobs, but holds {n}")

    def _without_comments(self, body: list[Row], width: int, places: list[int]) -> list[Row]:
        """The jobs. They may have names that start with #, but only if all do."""

        def may_be_job(row: Row) -> bool:
            if 0 in places or (self.spaces and row.cells[0] == "#"):
                return False
            numbers = [is_number(row.cell(k)) for k in places]
            return all(numbers) or (any(numbers) and len(row.cells) == width)

        marked = [row for row in body if row.is_comment] if self.grid.separator else []
        jobs = list(filter(may_be_job, marked))
        if jobs and len(marked) < len(body):
            raise self.grid.error(
                jobs[0],
                "this could be a job or a comment: delete it, or put an apostrophe before #",
            )
        comments = {row.line for row in marked} - {row.line for row in jobs}
        self._skip([row for row in marked if row.line in comments], "a comment")
        return [row for row in body if row.line not in comments] if comments else body

    def _down(self, headings: list[str], names: Sequence[str], body: list[Row]) -> list[Column]:
        grid, lines = self.grid, [row.line for row in body]
        self._check_widths(names, body)
        check_count(grid.source, len(headings) * len(body), "cells", MAX_CELLS)
        return [
            Column(
                h, [row.cell(k) for row in body], f"column {grid.column_name(k)}", grid.unit, lines
            )
            for k, h in enumerate(headings)
        ]

    def _check_widths(self, names: Sequence[str], body: list[Row]) -> None:
        """Refuse a row whose cells may have slipped into the wrong columns."""
        width, commas = len(names), self.grid.separator == ","
        # With "1,250" unquoted, a number can spill into a last column that is mostly empty.
        open_ended = commas and field_of(names[-1]) not in MEANINGS
        shortest = min((len(row.cells) for row in body), default=0)
        for row in body:
            found, advice = len(row.cells), ""
            if found < width and self.spaces and not is_total(row.cells[0]):
                raise self.grid.error(row, f"expected {width} values, found {found}")
            if found > width and (any(row.cells[width:]) or (open_ended and found > shortest)):
                if commas or (self.spaces and not all(map(str.isdecimal, row.cells))):
                    advice = f"; put quotes round a value with a {'comma' if commas else 'space'}"
                raise self.grid.error(row, f"expected {width} values, found {found}{advice}")

    # A row for each field.

    def _blocks(self) -> list[Block]:
        rows = [row for row in self.grid.rows if not row.is_comment]
        if blocks := machines(rows):
            last = blocks[-1][1][0].line
            if more := [row for row in rows if row.line > last and is_number(row.cells[0])]:
                raise self.grid.error(more[0], "more follows the last machine: keep one instance")
            return blocks
        blocks = stacked(rows)
        n = max(map(length, blocks), default=0)
        return [b for b in blocks if length(b) > 1 or n == 1 or field_of(b[0]) in MEANINGS]

    def _named_rows(self, names: Sequence[str]) -> list[Column]:
        grid, rows = self.grid, [row for row in self.grid.rows if not row.is_comment]
        if in_blocks(rows, None) and len(blocks := self._blocks()) == len(names):
            return self._across(blocks)
        k = len(names)
        above, rows = [row for row in rows[:-k] if is_number(row.cells[0])], rows[-k:]
        start = int(not any(_STARTS_NUMBER.match(row.cells[0]) for row in rows))
        n = len(rows[0].filled) - start if rows else 0
        if len(above) == 1 and len(sizes(above[0])) == 1:
            self._check_count(above[0], n)
        if len(rows) < k or list(map(sizes, above)) not in ([], [[n]], [[n, k]], [[k, n]]):
            raise InputError(
                f"{grid.source} has {len(above + rows)} rows of values, "
                f"but rows={','.join(names)!r} names {k}"
            )
        return self._across([(row.cells[0] * start, [row]) for row in rows], start)

    def _across(self, blocks: list[Block], start: int = 0) -> list[Column]:
        """Blocks as columns. The first `start` cells of a row are its label."""
        grid, columns = self.grid, list[Column]()
        for heading, rows in blocks:
            cells = [cell for row in rows for cell in row.filled[start:]]
            n = len(columns[0].cells if columns else cells)
            if len(cells) != n:
                raise grid.error(rows[0], f"expected {n} values, found {len(cells)}")
            marks = [grid.column_name(k) for k in range(start, start + n)]
            columns.append(Column(heading, cells, grid.place(rows[0]), "column", marks))
        used, labels = {row.line for _, rows in blocks for row in rows}, dict(blocks)
        for row in grid.rows:
            if row.line not in used and " ".join(row.filled) not in labels:
                reason = "no field" if has_number(row.cells) else "a title"
                self._skip([row], "a size line" if sizes(row)[:1] == [n] else reason)
        return columns


def _is_job(row: Row, places: list[int]) -> bool:
    return all(is_number(row.cell(k)) for k in places)


def _is_size(row: Row, n: int, width: int, places: list[int]) -> bool:
    """Whether the row gives n, alone or with a count of the columns or the machines."""
    size, counts = sizes(row), (width, width - 1, len(places), 1)
    return size == [n] or (n > 1 and any(size in ([n, m], [m, n]) for m in counts))


def _split_at_numbers(rows: list[Row], places: list[int]) -> tuple[list[Row], list[Row]]:
    """The titles and headers, and the rows from the first that holds values."""
    for i, row in enumerate(rows[:HEAD]):
        if not row.is_comment and (
            sizes(row) or any(_STARTS_NUMBER.match(row.cell(k)) for k in places)
        ):
            return rows[:i], rows[i:]
    return rows[:HEAD], rows[HEAD:]


def _holds_units(row: Row, places: list[int]) -> bool:
    """Whether it has dashes, known units, or words that brackets or the lack of a name set off."""
    cells = [row.cell(k) for k in places if row.cell(k).strip("-()[]")]
    if not cells:
        return not "".join(row.cells).strip("-()[]")
    if any(re.search(r"[\d=#]", cell) for cell in cells):
        return False
    nameless = not row.cells[0] and 0 not in places
    return nameless or all(is_unit(cell) or cell[0] in "([" for cell in cells)
