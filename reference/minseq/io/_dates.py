"""Stage 4: calendar dates that have the form of numbers: 3/15, 15.03 and 20240315."""

import re
from collections.abc import Callable, Sequence
from fractions import Fraction

from minseq.io._grid import Column
from minseq.io._numbers import Typed

_DAY, _MONTH, _YEAR = r"(0?[1-9]|[12]\d|3[01])", r"(0?[1-9]|1[0-2])", r"(19|20)\d\d"
_SLASHED = f"{_MONTH}/{_DAY}", f"{_DAY}/{_MONTH}", f"{_MONTH}/{_YEAR}", f"{_YEAR}/{_MONTH}"
_DOTTED = rf"{_DAY}\.(?=\d\d){_MONTH}"
_COMPACT = rf"{_YEAR}(?=\d{{4}}$){_MONTH}(?=\d\d$){_DAY}"


def look_like_dates(
    column: Column, durations: Sequence[str], rough: Callable[[str], float] | None
) -> bool:
    """Whether every cell has one form of date, and nothing shows that they are numbers.

    `rough` reads a duration. It is given for deadlines, which make no sense below their job's.
    """
    cells = column.cells
    form = next((x for x in (*_SLASHED, _DOTTED, _COMPACT) if _all(x, cells)), None)
    if not cells or not form:
        return False
    if any(re.search(r"^0|/0", cell) for cell in cells):
        return True
    symbol = len(column.heading) <= 1  # A program wrote the file, or someone who thinks in symbols.
    if form == _COMPACT:
        return not symbol
    if form == _DOTTED:
        hundredths = any(re.search(r"\.\d\d", cell) for cell in durations)
        return not (symbol or hundredths or len(cells) == 1 or isinstance(cells[0], Typed))
    parts = {cell.partition("/")[2] for cell in durations} - {""}
    below = {cell.partition("/")[2] for cell in cells}
    if below <= parts:
        return False
    if any(str(Fraction(cell)) != cell for cell in cells):  # People cancel 3/15 down to 1/5.
        return True
    sensible = not rough or all(rough(d) >= rough(p) for p, d in zip(durations, cells, strict=True))
    small = max(map(int, below)) <= 12
    return not ((parts and (small or sensible)) or (symbol and sensible))


def _all(form: str, cells: Sequence[str]) -> bool:
    return all(map(re.compile(form).fullmatch, cells))
