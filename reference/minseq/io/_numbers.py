"""Stage 4: a number as people and spreadsheets write it, or a name that must stay text."""

import re
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from math import lcm

from minseq.errors import InputError, LimitError, MinseqError
from minseq.internal.numbers import Number, simplest
from minseq.io._source import MAX_DIGITS


class Typed(str):
    """A cell that JSON or a workbook stores as a number, so that its decimal mark is a point."""

    __slots__ = ()


class Uncomputed(str):
    """A workbook's formula, in the place of a result that was never computed."""

    __slots__ = ()


def _pattern(mark: str, group: str) -> re.Pattern[str]:
    thousands = rf"[1-9]\d{{0,2}}(?P<group>[{group} '’])\d{{3}}(?:(?P=group)\d{{3}})*"
    return re.compile(rf"[+-]?(?=[{mark}]?\d)(?:{thousands}|\d*)(?:[{mark}]\d*)?(?:[eE][+-]?\d+)?")


_DECIMALS = {".": _pattern(".", ","), ",": _pattern(",", ".")}
_LARGEST_DENOMINATOR = 10**MAX_DIGITS
_PLAIN = re.compile(r"\d{1,20}([.,](\d{1,2}|\d{4,20}))?")  # No thousands separator fits.
_FRACTION = re.compile(r"([+-]?\d+)/(\d+)")
_TYPOGRAPHY = str.maketrans("\u2212\xa0\u202f\u2009．，－", "-   .,-")
_DATE = re.compile(r"\d+([-/.])\w+\1\d+|\d+:\d\d")
# Starts a formula in a spreadsheet or a comment in a text file, after any guards.
_ACTIVE = re.compile(r"'*[=+\-@#＝＋－＠]")


class NumberReader:
    """Reads the cells of one file, whose `columns` of numbers share a decimal mark."""

    def __init__(self, columns: list[Sequence[str]], decimal: str | None, semicolons: bool) -> None:
        self._columns, self._decimal, self._usual = columns, decimal, "," if semicolons else "."

    def exact(self, cell: str) -> Number:
        """The cell's value. An error's text follows the cell's."""
        if not cell:
            raise InputError("is empty")
        if isinstance(cell, Uncomputed):
            raise InputError(
                "is a formula that was never computed: recalculate and save in a spreadsheet"
            )
        found = readings(cell)
        if self._decimal:
            if self._decimal not in found:
                raise InputError(f"is not a number with decimal={self._decimal!r}")
            return found[self._decimal]
        if len(found) == 1 or found["."] == found[","]:
            return found.popitem()[1]
        # 1.250 or 1,250. Other cells may show the mark; failing that, the separator implies one.
        marks = self._marks or {self._usual} & set(cell)
        if len(marks) != 1:
            raise InputError(
                "could have a decimal mark or a thousands separator: "
                "give the decimal mark with --decimal . or --decimal ,"
            )
        return found[min(marks)]

    def rough(self, cell: str) -> float:
        """The value as a float, quickly, or 0 if there is none."""
        if _PLAIN.fullmatch(cell):
            return float(cell.replace(",", "."))
        with suppress(MinseqError, OverflowError):
            return float(self.exact(cell))
        return 0.0

    @cached_property
    def _marks(self) -> set[str]:
        """The decimal marks of the cells that can be read in one way only."""
        marks: set[str] = set()
        for cell in (cell for cells in self._columns for cell in set(cells)):
            with suppress(MinseqError):
                if len(found := readings(cell)) == 1:
                    marks.update(found)
        return marks


def is_number(cell: str) -> bool:
    """Whether the cell has the form of a number, with either decimal mark."""
    cell = cell[: MAX_DIGITS + 1].translate(_TYPOGRAPHY)
    return any(pattern.fullmatch(cell) for pattern in (*_DECIMALS.values(), _FRACTION))


def has_number(cells: Sequence[str]) -> bool:
    return any(cell.isdecimal() or is_number(cell) for cell in reversed(cells))


def starts_as_number(cell: str) -> bool:
    return bool(re.match(r"[-+.,]?\d", cell))


def readings(cell: str) -> dict[str, Number]:
    """The cell's value under each decimal mark that fits it.

    >>> readings("1,250"), readings("0,5")
    ({'.': 1250, ',': Fraction(5, 4)}, {',': Fraction(1, 2)})
    """
    if len(cell) > MAX_DIGITS:
        raise LimitError(f"is longer than the limit of {MAX_DIGITS} digits")
    if cell.isdecimal():
        return dict.fromkeys(".,", int(cell))
    text = cell.translate(_TYPOGRAPHY)
    if (match := _FRACTION.fullmatch(text)) and int(match[2]):
        return dict.fromkeys(".,", simplest(Fraction(int(match[1]), int(match[2]))))
    found = {
        mark: _decimal(text.replace(match["group"] or " ", "").replace(mark, "."))
        for mark, pattern in _DECIMALS.items()
        if (match := pattern.fullmatch(text))
    }
    if not found:
        advice = ": give dates and times as numbers, such as hours from the start"
        raise InputError("is not a number" + advice * bool(_DATE.match(text)))
    return dict.fromkeys(".,", found["."]) if isinstance(cell, Typed) else found


def _decimal(text: str) -> Number:
    exponent = text.lower().partition("e")[2]
    if abs(int(exponent or 0)) > MAX_DIGITS:
        raise LimitError(f"has an exponent past the limit of {MAX_DIGITS}")
    return simplest(Fraction(_without_noise(Decimal(text))))


def _without_noise(value: Decimal) -> Decimal:
    """Undo binary floating point, in a number that is digit for digit how a double prints.

    >>> for text in "2.2000000000000002", "0.7999999999999999", "1.0000000000000001":
    ...     print(_without_noise(Decimal(text)))
    2.2
    0.8
    1.0000000000000001
    """
    if len(value.as_tuple().digits) < 16 or value.adjusted() >= 12:
        return value
    double = float(value)
    if value not in (Decimal(f"{double:.16g}"), Decimal(f"{double:.17g}"), Decimal(repr(double))):
        return value
    shown = Decimal(f"{double:.15g}")  # What a spreadsheet displays.
    return shown if len(shown.as_tuple().digits) <= 12 else Decimal(repr(double))


def common_denominator(so_far: int, value: Number) -> int:
    """Sums of many unlike fractions grow without bound, although each is short."""
    denominator = lcm(so_far, value.denominator)
    if denominator > _LARGEST_DENOMINATOR:
        raise LimitError(f"needs a common denominator past the limit of {MAX_DIGITS} digits")
    return denominator


def guard(name: str) -> str:
    """The name behind an apostrophe, if it would otherwise be a formula or a comment."""
    return "'" + name if _ACTIVE.match(name) else name


def unguard(cell: str) -> str:
    """The inverse of `guard`."""
    return cell.removeprefix("'") if _ACTIVE.match(cell) else cell
