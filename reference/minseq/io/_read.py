"""Reading a file of any format: the stages, in order."""

import warnings
from collections.abc import Iterable, Mapping

from minseq.errors import InputError
from minseq.instance import Instance
from minseq.io import _by_field, _by_job
from minseq.io._grid import Column, Grid, Hints
from minseq.io._header import find_header
from minseq.io._headings import given_headings, given_uses
from minseq.io._json_jobs import is_json, json_jobs
from minseq.io._orlib import may_be_orlib
from minseq.io._report import ReadReport, listing, quoted
from minseq.io._source import Source, decode, read_bytes
from minseq.io._table import Table
from minseq.io._text import text_grid
from minseq.io._xlsx import ZIP_MARK, xlsx_grid


def read_table(
    path: Source,
    *,
    columns: str | Iterable[str] | None = None,
    rows: str | Iterable[str] | None = None,
    use: str | Mapping[str, str] | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    as_written: bool = False,
) -> Table:
    """The jobs in a file or an open stream, in their order there.

    A file with no header needs `columns` or `rows`, such as "p,d,w". `use` gives a field its
    heading, as in {"w": "penalty"}. `sheet` picks a sheet of a workbook, `encoding` names a code
    page, and `decimal` is the decimal mark, "." or ",". With `as_written`, no row of numbers is
    taken for a total or a size line, no number for a date, and no bracket for a unit.

    >>> from io import StringIO
    >>> table = read_table(StringIO("Job;Duration;Release date\\ncut;0,5;3"))
    >>> table.names, table.fields, table["p"]
    (('cut',), ('p', 'r'), (Fraction(1, 2),))
    """
    if sum(option is not None for option in (columns, rows, use)) > 1:
        raise InputError("give --use, or else --columns or --rows, not both")
    if decimal not in (None, ".", ","):
        raise InputError(f"decimal={decimal!r} is neither '.' nor ','")
    hints = Hints(
        given_headings(columns, "columns"),
        given_headings(rows, "rows"),
        given_uses(use),
        as_written,
    )
    source, data = read_bytes(path)
    report = ReadReport(source)
    if data.startswith(ZIP_MARK):
        return _table(xlsx_grid(source, data, sheet, hints, report), hints, decimal, report)
    if sheet is not None:
        raise InputError(f"{source} is not an xlsx workbook, so it has no sheet={sheet!r}")
    text = decode(source, data, encoding, report.notes)
    found = json_jobs(source, text, hints) if is_json(text) else text_grid(source, text, hints)
    if isinstance(found, Grid):
        return _table(found, hints, decimal, report)
    if hints.columns or hints.rows:
        raise InputError(f"{source} names its fields by keys: leave out --columns and --rows")
    return Table(source, found, decimal=decimal, hints=hints, report=report)


def _columns(grid: Grid, hints: Hints) -> list[Column]:
    """The columns, or none if neither the file nor the user says how it is laid out."""
    if hints.columns:
        return _by_job.named(grid, hints.columns, hints.as_written)
    if hints.rows:
        return _by_field.named(grid, hints.rows)
    header = find_header(grid.rows)
    if not (header and header.numbers_follow) and _by_field.has_labels(grid.rows):
        return _by_field.beside_labels(grid)
    if _by_field.in_blocks(grid.rows, header):
        return _by_field.from_blocks(grid)
    return _by_job.below_header(grid, header) if header else []


def _table(grid: Grid, hints: Hints, decimal: str | None, report: ReadReport) -> Table:
    try:
        if columns := [c._replace(guarded=bool(grid.separator)) for c in _columns(grid, hints)]:
            report.skipped_rows = {f"{grid.unit} {k}": x for k, x in sorted(grid.skipped.items())}
            semicolons = grid.separator == ";"
            table = Table(grid.source, columns, (), decimal, semicolons, hints=hints, report=report)
            if table.fields:
                return table
        labels = listing([quoted(column.label) for column in columns])
        raise InputError(
            f"{grid.source} has no header that names its columns (such as p, d, w or duration, "
            "deadline, weight): give their order with --columns p,d,w if each job is a row, "
            "or with --rows p,d,w if each field is a row"
            + f"; or choose among {labels} with --use p=HEADING,d=HEADING"
            * bool(columns)
        )
    except InputError as error:
        if not may_be_orlib(grid):
            raise
        raise InputError(f"{error}. For a file from the OR-Library, give --orlib 1 alone") from None


def read_instance(
    path: Source,
    *,
    due_dates: bool = False,
    columns: str | Iterable[str] | None = None,
    rows: str | Iterable[str] | None = None,
    use: str | Mapping[str, str] | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    as_written: bool = False,
) -> Instance:
    """The instance in a file or an open stream. The options are those of `read_table`.

    A due-date column gets the pre-treatment of `Instance.from_due_dates`, unless the file has
    deadlines too. With `due_dates`, the deadlines get it. The instance's `report` says what was
    read. The table's notes become warnings, and so do unused numbers in a file with no weights.

    >>> from io import StringIO
    >>> read_instance(StringIO("name,p,d\\nweld,3,9\\ncut,1,2"))
    Instance(p=[1, 3], d=[2, 9], names=['cut', 'weld'], rows=[2, 1])
    """
    table = read_table(
        path,
        columns=columns,
        rows=rows,
        use=use,
        sheet=sheet,
        encoding=encoding,
        decimal=decimal,
        as_written=as_written,
    )
    for note in table.notes:
        warnings.warn(f"{table.source}: {note}", stacklevel=2)
    instance = table.instance(due_dates)
    if "w" not in table and "w" not in given_uses(use) and table.spare:
        warnings.warn(
            f"{table.source}: every weight is 1, and {listing(list(map(quoted, table.spare)))} "
            "went unused: give use={'w': HEADING}, or use={'w': '_'} if there are no weights",
            stacklevel=2,
        )
    return instance
