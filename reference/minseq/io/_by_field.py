"""Stage 2: the columns of a file with a row for each field."""

from collections.abc import Sequence
from itertools import pairwise

from minseq.errors import InputError
from minseq.io._grid import Column, Grid, Row
from minseq.io._header import HEAD, Header
from minseq.io._headings import MEANINGS, field_of
from minseq.io._numbers import has_number, is_number, starts_as_number

_Block = tuple[str, list[Row]]
"""A field's heading, and the rows that hold its values."""


def has_labels(rows: Sequence[Row]) -> bool:
    """Whether each field is a row that starts with its name."""
    return sum(field_of(r.cells[0]) in MEANINGS and is_number(r.cell(1)) for r in rows[:HEAD]) > 1


def beside_labels(grid: Grid) -> list[Column]:
    rows = [row for row in grid.rows if not row.is_comment] or grid.rows
    width = next((len(row.filled) for row in rows if field_of(row.cells[0]) in MEANINGS), 0)
    fields = [row for row in rows if field_of(row.cells[0]) or len(row.filled) == width]
    return _columns(grid, [(row.cells[0], [row]) for row in fields], start=1)


def in_blocks(rows: Sequence[Row], header: Header | None) -> bool:
    """Whether the file has Taillard's layout or labels above rows, and no header of two fields."""
    fields = {field_of(heading) for heading in (header.headings if header else ())}
    head = [row for row in rows[: 10 * HEAD] if not row.is_comment]
    return len(fields & MEANINGS.keys()) < 2 and bool(_machines(head) or _stacked(head))


def from_blocks(grid: Grid) -> list[Column]:
    return _columns(grid, _blocks(grid))


def named(grid: Grid, names: Sequence[str]) -> list[Column]:
    """The user has named the rows. Only titles and a size line may come before them."""
    k, rows = len(names), [row for row in grid.rows if not row.is_comment]
    if in_blocks(rows, None) and len(blocks := _blocks(grid)) == k:
        return _columns(grid, blocks)
    above, rows = [row for row in rows[:-k] if is_number(row.cells[0])], rows[-k:]
    start = int(not any(starts_as_number(row.cells[0]) for row in rows))
    n = len(rows[0].filled) - start if rows else 0
    if len(above) == 1:
        grid.check_count(above[0], n)
    if len(rows) < k or [row.sizes for row in above] not in ([], [[n]], [[n, k]], [[k, n]]):
        raise InputError(
            f"{grid.source} has {len(above + rows)} rows of values, "
            f"but rows={','.join(names)!r} names {k}"
        )
    return _columns(grid, [(row.cells[0] * start, [row]) for row in rows], start)


def _blocks(grid: Grid) -> list[_Block]:
    rows = [row for row in grid.rows if not row.is_comment]
    blocks = _machines(rows)
    if blocks and (more := [row for row in rows if is_number(row.cells[0])][len(blocks) + 1 :]):
        raise grid.error(more[0], "more follows the last machine: keep one instance")
    return blocks or _stacked(rows)


def _machines(rows: Sequence[Row]) -> list[_Block]:
    """A flow shop in Taillard's layout: n and m, then m rows of n durations. Or else nothing."""
    numbers = [row for row in rows if is_number(row.cells[0])]
    if len(numbers) < 3 or len(size := numbers[0].sizes) < 2:
        return []
    (n, m), (first, *rest) = size[:2], numbers
    fits = 1 < m <= len(rest) and all(len(row.filled) == n for row in rest[:m])
    # Without Taillard's seed and bounds, a square could as well have a row for each job.
    square = len(size) == 2 and n == m
    may_be_values = len(size) == n and rows[rows.index(first) + 1] is rest[0]
    blocks = [(f"M{k}", [row]) for k, row in enumerate(rest[:m], 1)]
    return blocks if fits and not square and not may_be_values else []


def _stacked(rows: Sequence[Row]) -> list[_Block]:
    """Each field as a label with its values below it, on one line or more. Or else nothing."""
    blocks: list[_Block] = []
    for previous, row in pairwise(rows):
        if is_number(row.cells[0]) and not is_number(previous.cells[0]):
            blocks.append((" ".join(previous.filled), [row]))
        elif is_number(row.cells[0]) and blocks:
            blocks[-1][1].append(row)
    known = {field_of(label) for label, _ in blocks} & MEANINGS.keys()
    alike = any(a[0] != b[0] and _length(a) == _length(b) > 1 for a, b in pairwise(blocks))
    # One number under a label that names no field is a remark, such as the number of jobs.
    fields = [block for block in blocks if _length(block) > 1 or field_of(block[0]) in known]
    return fields if len(known) > 1 or alike else []


def _length(block: _Block) -> int:
    return sum(len(row.filled) for row in block[1])


def _columns(grid: Grid, blocks: list[_Block], start: int = 0) -> list[Column]:
    """The first `start` cells of a row are its label."""
    columns: list[Column] = []
    n = _length(blocks[0]) - start if blocks else 0
    marks = [grid.column_name(k) for k in range(start, start + n)]
    for heading, rows in blocks:
        cells = [cell for row in rows for cell in row.filled[start:]]
        if len(cells) != n:
            raise grid.error(rows[0], f"expected {n} values, found {len(cells)}")
        columns.append(Column(heading, cells, grid.place(rows[0]), "column", marks))
    used, labels = {row.line for _, rows in blocks for row in rows}, dict(blocks)
    for row in grid.rows:
        if row.line not in used and " ".join(row.filled) not in labels:
            reason = "no field" if has_number(row.cells) else "a title"
            grid.skip([row], "a size line" if row.sizes[:1] == [n] else reason)
    return columns
