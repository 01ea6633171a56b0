"""Stage 1: text to cells. The separator is the one under which the layout makes sense."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from minseq.errors import InputError
from minseq.io._by_field import has_labels, in_blocks
from minseq.io._grid import Grid, Hints, Row
from minseq.io._header import HEAD, find_header
from minseq.io._headings import continues
from minseq.io._numbers import has_number, is_number
from minseq.io._source import MAX_CELLS, MAX_JOBS, check_count

# In order of preference. Two spaces stand for aligned columns, whose cells may hold one space.
_SEPARATORS = ("\t", ";", ",", "|", " ", "  ")
_QUOTED = r'"((?:[^"]|"")*)"(?!\S)'
_TOKENS = {"  ": re.compile(rf"{_QUOTED}|(\S+(?: \S+)*)"), " ": re.compile(rf"{_QUOTED}|(\S+)")}
_LINE_START = re.compile(r"^(?=.*\w)(.{1,10000})", re.MULTILINE)
_FILLED_LINE = re.compile(r"^[^\w\n]*(\w)", re.MULTILINE)


def text_grid(source: str, text: str, hints: Hints) -> Grid:
    # Counting is quick, and splitting is not.
    if text.count("\n") > MAX_JOBS:
        check_count(source, len(_FILLED_LINE.findall(text)) - HEAD)
    if declared := re.match(r'"?sep=([\t;,|])"?$', text, re.MULTILINE):  # Excel's own hint.
        separator, text = declared[1], text[declared.end() :]
    else:
        sample = "\n".join(line[1] for line in islice(_LINE_START.finditer(text), 10 * HEAD))
        separator = max(_SEPARATORS, key=lambda s: _merit(_head(sample, s), hints))
    if " " not in separator:
        check_count(source, text.count(separator), "cells", MAX_CELLS)
    return Grid(source, list(_rows(source, text, separator)), separator)


def _head(text: str, separator: str) -> list[Row]:
    rows: list[Row] = []
    with suppress(InputError):
        rows.extend(islice(_rows("", text, separator), HEAD))
    return rows


def _merit(rows: list[Row], hints: Hints) -> tuple[float, ...]:
    """How well a separator does. A header above numbers is the best sign of all."""
    widths = Counter(len(row.cells) for row in rows)
    numbers = [[is_number(cell) for cell in row.cells[:HEAD] if cell] for row in rows]
    split = [row for row in numbers if len(row) > 1]
    numeric = sum(map(all, split)), sum(map(any, split))
    if hints.columns:
        fitting = (row for row in rows if len(row.cells) == len(hints.columns))
        return sum(any(map(is_number, row.cells)) for row in fitting), *numeric
    header = None if hints.rows else find_header(rows)
    if not hints.rows and in_blocks(rows, header):  # Above a header of one field, below one of two.
        return 3, True, 0.5, *numeric
    if header and header.numbers_follow:
        return 3, *header.merit, widths[len(header.headings)]
    if hints.rows or has_labels(rows):
        return 2, *numeric
    return (1, *header.merit, widths[len(header.headings)]) if header else (0, *numeric)


def _rows(source: str, text: str, separator: str) -> Iterator[Row]:
    rows = (_spaced if " " in separator else _delimited)(source, text, separator)
    return (row for row in rows if any(row.cells) and not _is_rule(row.cells))


def _is_rule(cells: list[str]) -> bool:
    """Whether the row is a line of dashes, as under the header of a printed table."""
    text = "".join(cells)
    return not text.strip("-=:+| ") and ("---" in text or "===" in text)


def _delimited(source: str, text: str, separator: str) -> Iterator[Row]:
    # The line added at the end shows whether a quote was left open.
    lines = io.StringIO(text + "\n\0")
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if cells == ["\0"]:
                return
            if cells and cells[-1].endswith("\0"):
                raise csv.Error("a quote is never closed")
            yield Row(line, [cell.strip() for cell in cells])
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"{source}, line {line}: {error}") from None


def _spaced(source: str, text: str, separator: str) -> Iterator[Row]:
    for line, content in enumerate(io.StringIO(text), 1):
        cells = content.split(maxsplit=MAX_JOBS + 1)
        check_count(source, len(cells) - 1)  # A row may hold a label and a value for each job.
        if separator != " " or '"' in content:
            tokens = _TOKENS[separator].findall(content)
            cells = [bare or quoted.replace('""', '"').strip() for quoted, bare in tokens]
        if separator == " " and len(cells) < HEAD and not has_number(cells):
            cells = _joined(cells)
        yield Row(line, cells)


def _joined(words: list[str]) -> list[str]:
    """A header's words as headings: "processing", "time" and "(h)" are one."""
    headings = words[:1]
    for word in words[1:]:
        if continues(headings[-1], word):
            headings[-1] += " " + word
        else:
            headings.append(word)
    return headings
