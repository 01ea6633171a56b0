"""Instance files: CSV, TSV, whitespace-separated text, JSON, xlsx and the OR-Library's layout.

A file is recognised by its content, not by its name. Where it could be read in two ways, the
reader stops and names the option that settles it. docs/files.md describes the formats.

Reading has four stages, which `read_table` calls in turn:

1. Bytes to cells: `_source`, then `_text`, `_xlsx`, `_json_jobs` or `_orlib`.
2. Cells to columns: `_header`, then `_by_job` or `_by_field`, as a row holds a job or a field.
3. Columns to roles: `_roles`, by `_headings` and `_units`.
4. Values to exact numbers: `_numbers`, with `_totals` and `_dates` for what only looks like data.

Each stage enters what it leaves out in a `ReadReport`.
"""

from minseq.io._orlib import read_orlib, read_orlib_all
from minseq.io._read import read_instance, read_table
from minseq.io._report import ReadReport
from minseq.io._table import Table
from minseq.io._write import FORMATS, format_instance, write_instance

__all__ = [
    "FORMATS",
    "ReadReport",
    "Table",
    "format_instance",
    "read_instance",
    "read_orlib",
    "read_orlib_all",
    "read_table",
    "write_instance",
]
