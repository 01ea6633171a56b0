"""Stage 2: the columns of a file with a row for each job."""

import re
from collections.abc import Sequence

from minseq.errors import InputError
from minseq.io._grid import Column, Grid, Row
from minseq.io._header import HEAD, Header, numeric
from minseq.io._numbers import has_number, is_number, starts_as_number
from minseq.io._report import SIZE_OR_JOB, TITLE_OR_HEADER
from minseq.io._source import MAX_CELLS, check_count
from minseq.io._totals import is_total
from minseq.io._units import is_unit


def below_header(grid: Grid, header: Header) -> list[Column]:
    headings, places, body = header.headings, header.places, grid.rows[header.position + 1 :]
    if header.position and not body:
        raise grid.error(grid.rows[-1], "this could be a header, but no jobs follow it")
    if body and _holds_units(body[0], places):
        grid.skip(body[:1], "units")
        headings = _with_units(headings, body.pop(0), places)
    jobs = _without_comments(grid, body, len(headings), places)
    for row in grid.rows[: header.position]:
        size = _is_size(row, len(jobs), len(headings), places)
        if len(places) > 1 and _is_job(row, places) and not (size or row.is_comment):
            raise grid.error(row, "this looks like a job, but comes before the header")
        grid.skip([row], "a size line" if size else "a title")
    if grid.unit == "row":  # In a workbook no cell slips, and a remark may have no heading.
        widest = max((len(row.cells) for row in jobs), default=0)
        headings = headings + [""] * (widest - len(headings))
    return _columns(grid, headings, places, jobs)


def named(grid: Grid, names: Sequence[str], as_written: bool) -> list[Column]:
    """The user has named the columns, so the jobs start where the numbers do."""
    places, width = numeric(names), len(names)
    above, body = _split_at_values(grid.rows, places)
    if not body:
        raise InputError(f"{grid.source} has no numbers in the columns {','.join(names)}")
    first, (between, rest) = body[0], _split_at_values(body[1:], places)
    n = len(_without_comments(grid, rest, width, places))
    if len(first.cells) != width or not _is_job(first, places):
        grid.check_count(first, n)
        size = "a size line" if _is_size(first, n, width, places) else None
    elif as_written or any(len(r.filled) == width and not has_number(r.cells) for r in above):
        size = None  # What follows a header is a job.
    elif first.sizes == [n] and width == 1:
        raise grid.error(first, "this could be a job or the number of jobs: add a header")
    else:
        size = SIZE_OR_JOB if n > 1 and first.sizes == [n, width] else None
    if size:
        grid.skip([first], size)
        above, body = above + between, rest
    grid.skip(above, TITLE_OR_HEADER)
    jobs = _without_comments(grid, body, width, places)
    return _columns(grid, _own_headings(above, width, places), places, jobs)


def _own_headings(above: list[Row], width: int, places: list[int]) -> list[str]:
    """A header that the user's names overrule still gives the units, and labels for the report."""
    rows = [row for row in above if len(row.cells) == width and not row.is_comment]
    if len(rows) > 1 and _holds_units(rows[-1], places):
        return _with_units(rows[-2].cells, rows[-1], places)
    return rows[-1].cells if rows and all(map(rows[-1].cell, places)) else [""] * width


def _split_at_values(rows: list[Row], places: list[int]) -> tuple[list[Row], list[Row]]:
    for i, row in enumerate(rows[:HEAD]):
        if not row.is_comment and (row.sizes or any(starts_as_number(row.cell(k)) for k in places)):
            return rows[:i], rows[i:]
    return rows[:HEAD], rows[HEAD:]


def _is_job(row: Row, places: list[int]) -> bool:
    return all(is_number(row.cell(k)) for k in places)


def _is_size(row: Row, n: int, width: int, places: list[int]) -> bool:
    """Whether the row gives n, alone or with a count of the columns or the machines."""
    counts = width, width - 1, len(places), 1
    return row.sizes == [n] or (n > 1 and any(row.sizes in ([n, m], [m, n]) for m in counts))


def _holds_units(row: Row, places: list[int]) -> bool:
    """Whether it has dashes, known units, or words that brackets or the lack of a name set off."""
    cells = [row.cell(k) for k in places if row.cell(k).strip("-()[]")]
    if not cells:
        return not "".join(row.cells).strip("-()[]")
    if any(re.search(r"[\d=#]", cell) for cell in cells):
        return False
    nameless = not row.cells[0] and 0 not in places
    return nameless or all(is_unit(cell) or cell[0] in "([" for cell in cells)


def _with_units(headings: list[str], row: Row, places: list[int]) -> list[str]:
    units = {k: row.cell(k).strip("-()[]") for k in places}
    return [f"{h} (in {units[k]})" if units.get(k) else h for k, h in enumerate(headings)]


def _without_comments(grid: Grid, body: list[Row], width: int, places: list[int]) -> list[Row]:
    """The jobs. They may have names that start with #, but only if all do."""

    def may_be_job(row: Row) -> bool:
        if 0 in places or (" " in (grid.separator or "") and row.cells[0] == "#"):
            return False
        numbers = [is_number(row.cell(k)) for k in places]
        return all(numbers) or (any(numbers) and len(row.cells) == width)

    marked = [row for row in body if row.is_comment] if grid.separator else []
    jobs = list(filter(may_be_job, marked))
    if jobs and len(marked) < len(body):
        advice = "delete it, or put an apostrophe before #"
        raise grid.error(jobs[0], f"this could be a job or a comment: {advice}")
    grid.skip((row for row in marked if not may_be_job(row)), "a comment")
    return [row for row in body if row.line not in grid.skipped]


def _columns(grid: Grid, headings: list[str], places: list[int], body: list[Row]) -> list[Column]:
    _check_widths(grid, len(headings), places, body)
    check_count(grid.source, len(headings) * len(body), "cells", MAX_CELLS)
    lines = [row.line for row in body]
    return [
        Column(h, [row.cell(k) for row in body], f"column {grid.column_name(k)}", grid.unit, lines)
        for k, h in enumerate(headings)
    ]


def _check_widths(grid: Grid, width: int, places: list[int], body: list[Row]) -> None:
    """Refuse a row whose cells may have slipped into the wrong columns."""
    commas, spaces = grid.separator == ",", " " in (grid.separator or "")
    # With "1,250" unquoted, a number can spill into a last column that is mostly empty.
    open_ended = commas and width - 1 not in places
    shortest = min((len(row.cells) for row in body), default=0)
    for row in body:
        found, advice = len(row.cells), ""
        if found < width and spaces and not is_total(row.cells[0]):
            raise grid.error(row, f"expected {width} values, found {found}")
        if found > width and (any(row.cells[width:]) or (open_ended and found > shortest)):
            if commas or (spaces and not all(map(str.isdecimal, row.cells))):
                advice = f"; put quotes round a value that holds a {'comma' if commas else 'space'}"
            raise grid.error(row, f"expected {width} values, found {found}{advice}")
