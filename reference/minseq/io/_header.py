"""Stage 2: finding the header."""

from collections.abc import Sequence
from typing import NamedTuple

from minseq.io._grid import Row
from minseq.io._headings import MEANINGS, field_of
from minseq.io._numbers import Uncomputed, has_number, is_number
from minseq.io._units import is_unit

# The header is looked for in this many rows that are not blank.
HEAD = 100

_MOST_COLUMNS = 2**14  # As in a spreadsheet.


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


def find_header(rows: Sequence[Row]) -> Header | None:
    """The first row that names fields above numbers or, failing that, the likeliest."""
    found = _unknown_header(rows[:HEAD])
    for i, row in enumerate(rows[:HEAD]):
        if len(row.cells) > _MOST_COLUMNS or not numeric(row.cells):
            continue
        later = rows[i + 1 : i + HEAD]
        below = next(filter(_may_hold_values, later), later[0] if later else row)
        # In "# p d w" above three numbers, the # heads no column.
        stray = row.cells[0] == "#" and len(row.cells) > len(below.cells)
        headings = row.cells[1:] if stray else row.cells
        places = numeric(headings)
        follow = any(is_number(c) or isinstance(c, Uncomputed) for c in map(below.cell, places))
        merit = follow, len(places) > 1, -row.line * follow, len(places)
        found.append(Header(i, headings, places, follow, merit))
    return max(found, key=lambda header: header.merit, default=None)


def _may_hold_values(row: Row) -> bool:
    return not row.is_comment and not all(map(is_unit, filter(None, row.cells)))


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
