"""Stage 1: Excel workbooks, through openpyxl."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Sequence
from typing import IO, Any
from xml.etree.ElementTree import iterparse

from minseq.errors import InputError, MinseqError
from minseq.io._by_field import has_labels
from minseq.io._grid import Grid, Hints, Row
from minseq.io._header import find_header
from minseq.io._numbers import Typed, Uncomputed
from minseq.io._report import ReadReport, listing
from minseq.io._source import MAX_CELLS, MAX_LINES, check_count, check_size

ZIP_MARK = b"PK\x03\x04"

# A program that writes formulas but cannot compute them stores 0 or nothing, and sets this.
_TO_BE_COMPUTED = re.compile(rb"""fullCalcOnLoad=["'](1|true)""")
_FORMULA_OR_HIDDEN = re.compile(rb"[<:]f[ >/]|hidden=.[1t]")


class _Sheet(Grid):
    visible: bool
    notes: list[str]

    def column_name(self, k: int) -> str:
        from openpyxl.utils import get_column_letter

        return get_column_letter(k + 1) if k < 2**14 else str(k + 1)


def xlsx_grid(
    source: str, data: bytes, sheet: str | None, hints: Hints, report: ReadReport
) -> Grid:
    """The sheet of that name, or else the only visible one with jobs."""
    try:
        with warnings.catch_warnings(action="ignore"):  # About styles and extensions.
            titles, sheets = _sheets(source, data, sheet)
    except MinseqError:
        raise
    except Exception as error:  # A damaged workbook can fail anywhere in openpyxl.
        raise InputError(f"{source} is not a readable xlsx workbook: {error}") from None
    if not sheets:
        raise InputError(f"{source} is empty" + f" on sheet={sheet!r}" * (sheet is not None))
    visible = [name for name in sheets if sheets[name].visible or name == sheet]
    with_jobs = [name for name in sheets if _has_jobs(sheets[name].rows)]
    found = [name for name in visible if name in with_jobs]
    if not found and (hints.columns or hints.rows or hints.use or not with_jobs):
        found = visible
    if len(found) != 1:
        names = [repr(x) + " (hidden)" * (x not in visible) for x in found or sheets]
        raise InputError(f"{source} has the sheets {listing(names)}: choose one with --sheet")
    report.unused_sheets = [x for x in (sheets if sheet is None else titles) if x != found[0]]
    report.notes += sheets[found[0]].notes
    return sheets[found[0]]


def _unpacked(source: str, data: bytes) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(io.BytesIO(data))
    check_size(f"{source}, unpacked,", sum(part.file_size for part in archive.infolist()))
    return archive


def _has_jobs(rows: list[Row]) -> bool:
    header = find_header(rows)
    return bool(header and (header.numbers_follow or len(rows) == 1)) or has_labels(rows)


def _sheets(source: str, data: bytes, wanted: str | None) -> tuple[list[str], dict[str, _Sheet]]:
    """Every title, and the wanted sheets that are not empty."""
    from openpyxl import load_workbook

    archive = _unpacked(source, data)
    book: Any = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    titles = [sheet.title for sheet in book.worksheets]
    if wanted is not None and wanted not in titles:
        raise InputError(f"{source} has no sheet={wanted!r}, only {titles}")
    parts = (name for name in archive.namelist() if name.endswith("workbook.xml"))
    stale = any(_TO_BE_COMPUTED.search(archive.read(name)) for name in parts)
    grids, cells = {}, 0
    for sheet in (sheet for sheet in book.worksheets if wanted in (None, sheet.title)):
        sheet.reset_dimensions()  # Some programs record them wrongly.
        xml = archive.read(sheet._worksheet_path)
        hidden, formulas = (
            _scan(io.BytesIO(xml), stale) if _FORMULA_OR_HIDDEN.search(xml) else ((), {})
        )
        grid = _Sheet(f"{source}, sheet {sheet.title!r}", [], unit="row")
        for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
            cells += len(values)
            check_count(source, line, "rows", MAX_LINES)
            check_count(source, cells, "cells", MAX_CELLS)
            row = [formulas.get((line, k)) or _cell(value) for k, value in enumerate(values, 1)]
            if any(row):
                grid.rows.append(Row(line, row))
        grid.visible, grid.notes = sheet.sheet_state == "visible", []
        if formulas:
            grid.notes.append("some formulas have no stored result: save from a spreadsheet")
        if unseen := [grid.place(row) for row in grid.rows if row.line in hidden]:
            grid.notes.append(f"hidden rows are read like the others: {listing(unseen)}")
        grids[sheet.title] = grid
    return titles, {title: grid for title, grid in grids.items() if grid.rows}


def _scan(xml: IO[bytes], stale: bool) -> tuple[set[int], dict[tuple[int, int], Uncomputed]]:
    """What openpyxl's quick mode omits: the hidden rows, and the formulas with no true result."""
    from openpyxl.utils import coordinate_to_tuple

    hidden, formulas, line = set(), {}, 0
    for row in (element for _, element in iterparse(xml) if element.tag.endswith("}row")):
        line, k = int(row.get("r", line + 1)), 0
        if row.get("hidden") in ("1", "true"):
            hidden.add(line)
        for cell in row:
            k = coordinate_to_tuple(cell.attrib["r"])[1] if "r" in cell.attrib else k + 1
            formula, result = cell.findtext("{*}f"), cell.findtext("{*}v")
            absent = not result and cell.get("t") not in ("str", "inlineStr")
            if formula is not None and (absent or (stale and result in ("", "0"))):
                formulas[line, k] = Uncomputed("=" + formula)
        row.clear()
    return hidden, formulas


def _cell(value: object) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Typed(value)
    return "" if value is None else str(value).strip()


def xlsx_bytes(rows: Iterable[Sequence[str]]) -> bytes:
    """A workbook in which `Typed` cells are numbers, and all others text, never formulas."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    book = Workbook(write_only=True)
    sheet = book.create_sheet("jobs")

    def stored(text: str) -> object:
        # A spreadsheet keeps 15 digits of a number.
        if isinstance(text, Typed) and len(text) <= 15:
            return int(text) if text.isdecimal() else float(text)
        cell = WriteOnlyCell(sheet, str(text))
        cell.data_type, cell.number_format = "s", "@"
        return cell

    for row in rows:
        sheet.append(list(map(stored, row)))
    book.save(buffer := io.BytesIO())
    _unpacked("the workbook", buffer.getvalue()).close()
    return buffer.getvalue()
