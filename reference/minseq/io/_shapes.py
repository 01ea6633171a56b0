"""Stage 2: recognising a header, a size line, and the layouts that have a row for each field."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from minseq.io._grid import Row
from minseq.io._headings import MEANINGS, field_of
from minseq.io._numbers import Uncomputed, is_number
from minseq.io._units import is_unit

# The header is looked for in this many rows that are not blank.
HEAD = 100

_MOST_COLUMNS = 2**14  # As in a spreadsheet.

Block = tuple[str, list[Row]]
"""A field's heading, and the rows that hold its values."""


class Header(NamedTuple):
    position: int
    headings: list[str]
    places: list[int]
    """The columns that hold numbers."""
    numbers_follow: bool
    merit: tuple[float, ...]
    """Of two rows that could be the header, the one with the greater merit is."""


def numeric(headings: Sequence[str]) -> list[int]:
    return [k for k, heading in enumerate(headings) if field_of(heading) in MEANINGS]


def has_number(cells: Sequence[str]) -> bool:
    return any(cell.isdecimal() or is_number(cell) for cell in reversed(cells))


def find_header(rows: Sequence[Row]) -> Header | None:
    """The first row that names fields above numbers or, failing that, the likeliest."""
    found = _unknown_header(rows[:HEAD])
    for i, row in enumerate(rows[:HEAD]):
        if len(row.cells) > _MOST_COLUMNS or not numeric(row.cells):
            continue
        later = rows[i + 1 : i + HEAD]
        values = (
            r for r in later if not r.is_comment and not all(map(is_unit, filter(None, r.cells)))
        )
        below = next(values, later[0] if later else row)
        # In "# p d w" above three numbers, the # heads no column.
        stray = row.cells[0] == "#" and len(row.cells) > len(below.cells)
        headings = row.cells[1:] if stray else row.cells
        places = numeric(headings)
        follow = any(is_number(c) or isinstance(c, Uncomputed) for c in map(below.cell, places))
        merit = follow, len(places) > 1, -row.line * follow, len(places)
        found.append(Header(i, headings, places, follow, merit))
    return max(found, key=lambda header: header.merit, default=None)


def _unknown_header(rows: Sequence[Row]) -> list[Header]:
    """A row of words that is as wide as the numbers below. It outranks a title with one word."""
    for end, first in enumerate(rows):
        if len(first.filled) > 1 and has_number(first.cells) and not first.is_comment:
            places = [k for k, cell in enumerate(first.cells[:_MOST_COLUMNS]) if is_number(cell)]
            for i, row in enumerate(rows[:end]):
                if len(row.cells) == len(first.cells) and sum(map(bool, row.cells)) > 1:
                    return [Header(i, row.cells, places, False, (False, False, 0, 1.5))]
            break
    return []


def sizes(row: Row) -> list[int]:
    """The row's numbers, if it holds a few whole numbers and nothing else."""
    text = " ".join(row.cells[:HEAD])
    return list(map(int, text.split())) if re.fullmatch(r"(\d{1,18} +){1,8}", text + " ") else []


def has_labels(rows: Sequence[Row]) -> bool:
    """Whether each field is a row that starts with its name."""
    return sum(field_of(r.cells[0]) in MEANINGS and is_number(r.cell(1)) for r in rows[:HEAD]) > 1


def stacked(rows: Sequence[Row]) -> list[Block]:
    """Each field as a label with its values below it, on one line or more. Or else nothing."""
    blocks: list[Block] = []
    label: str | None = None
    for row in rows:
        if not is_number(row.cells[0]):
            label = " ".join(row.filled)
        elif label is not None:
            blocks.append((label, [row]))
            label = None
        elif blocks:
            blocks[-1][1].append(row)
    known = {field_of(label) for label, _ in blocks} & MEANINGS.keys()
    alike = any(a[0] != b[0] and length(a) == length(b) > 1 for a, b in pairwise(blocks))
    return blocks if len(known) > 1 or alike else []


def length(block: Block) -> int:
    return sum(len(row.filled) for row in block[1])


def machines(rows: Sequence[Row]) -> list[Block]:
    """A flow shop in Taillard's layout: n and m, then m rows of n durations. Or else nothing."""
    numbers = [row for row in rows if is_number(row.cells[0])]
    if len(numbers) < 3 or len(size := sizes(numbers[0])) < 2:
        return []
    (n, m), (first, *rest) = size[:2], numbers
    # Without Taillard's seed and bounds, a square could as well have a row for each job.
    square = len(size) == 2 and n == m
    may_be_values = len(size) == n and rows[rows.index(first) + 1] is rest[0]
    if (
        square
        or may_be_values
        or not 1 < m <= len(rest)
        or any(len(r.filled) != n for r in rest[:m])
    ):
        return []
    return [(f"M{k}", [row]) for k, row in enumerate(rest[:m], 1)]


def in_blocks(rows: Sequence[Row], header: Header | None) -> bool:
    """Whether the file is `stacked` or has `machines`, and no header that names two fields."""
    fields = {field_of(heading) for heading in (header.headings if header else ())}
    head = rows[: 10 * HEAD]
    return len(fields & MEANINGS.keys()) < 2 and bool(machines(head) or stacked(head))
