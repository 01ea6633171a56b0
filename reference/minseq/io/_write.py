"""Writing an instance so that it reads back the same."""

import os
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from reprlib import repr as brief

from minseq.errors import InputError, LimitError
from minseq.instance import Instance
from minseq.internal.files import write_file
from minseq.internal.json_text import dumps
from minseq.internal.numbers import Number, show
from minseq.io._json_jobs import FORMAT_VERSION
from minseq.io._numbers import Typed, common_denominator, guard, readings
from minseq.io._source import check_count, check_size
from minseq.io._totals import may_hold_totals
from minseq.io._xlsx import xlsx_bytes

FORMATS = ("csv", "tsv", "txt", "json", "xlsx")

_SEPARATORS = {"csv": ",", "tsv": "\t", "txt": " "}
# Control characters, lone surrogates and the non-characters that XML forbids; blank ends.
_UNFIT = r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|\A\s|\s\Z"
_UNFIT_IN = {"txt": r"|\n", "xlsx": r"|_x[0-9A-Fa-f]{4}_"}
_LONGEST_NAME = 32_767  # What a spreadsheet's cell holds.


def format_instance(instance: Instance, format: str = "csv") -> str:
    """The text of a csv, tsv, txt or json file, with the jobs in EDD order.

    >>> print(format_instance(Instance([1, 0.5], [2, 3], names=["cut", "=A1"])), end="")
    name,p,d,w
    cut,1,2,1
    '=A1,0.5,3,1
    """
    if format not in (*_SEPARATORS, "json"):
        raise InputError(f"format={format!r} is not one of {', '.join(_SEPARATORS)}, json")
    columns = _columns(instance, format)
    if format == "json":
        lines = [f'  "format_version": {FORMAT_VERSION}']
        for key, cells in columns.items():
            values = (cell if isinstance(cell, Typed) else dumps(cell) for cell in cells)
            lines.append(f'  "{"names" if key == "name" else key}": [{", ".join(values)}]')
        text = "{\n" + ",\n".join(lines) + "\n}\n"
    else:
        columns["name"] = [_quoted(guard(name)) for name in columns["name"]]
        text = "".join(_SEPARATORS[format].join(row) + "\n" for row in _rows(columns))
    check_size("the file", len(text.encode()))
    return text


def write_instance(
    instance: Instance, path: str | os.PathLike[str], overwrite: bool = False
) -> None:
    """Save an instance in the format that the suffix names, one of `FORMATS`."""
    path = Path(path)
    format = path.suffix.lower().removeprefix(".")
    if format not in FORMATS:
        raise InputError(f"path={str(path)!r} does not end in one of .{', .'.join(FORMATS)}")
    if format == "xlsx":
        data = xlsx_bytes(_rows(_columns(instance, format)))
    else:
        text = format_instance(instance, format)
        # Without a byte-order mark, Excel reads UTF-8 as a code page.
        data = text.encode("utf-8" if text.isascii() else "utf-8-sig")
    write_file(path, data, overwrite=overwrite)


def _columns(instance: Instance, format: str) -> dict[str, list[str]]:
    if not isinstance(instance, Instance):
        raise InputError(f"instance is a {type(instance).__name__}, not a minseq.Instance")
    check_count("the instance", instance.n)
    unfit = re.compile(_UNFIT + _UNFIT_IN.get(format, ""))
    for name in instance.names:
        if not name:
            raise InputError("name='' would read back as the job's row: give the job a name")
        if format != "json" and (unfit.search(name) or len(name) > _LONGEST_NAME):
            raise InputError(f"name={brief(name)} would not read back from {format}: use json")
    numbers = {"p": instance.p, "d": instance.d, "w": instance.w}
    # Rows also tell the reader that a job which looks like a total is a job.
    if instance.rows != tuple(instance.jobs) or may_hold_totals(instance):
        numbers["input_row"] = instance.rows
    cells = {key: list(_spelled(key, values)) for key, values in numbers.items()}
    return {"name": list(instance.names), **cells}


def _spelled(label: str, values: Iterable[Number]) -> Iterator[str]:
    """Decimals, but a/b where there is none or it would be taken for floating-point noise."""
    denominator = 1
    for value in values:
        text = show(value)
        try:
            denominator = common_denominator(denominator, value)
            if readings(text)["."] != value:
                text = f"{value.numerator}/{value.denominator}"
        except LimitError as error:
            raise LimitError(f"{label}={brief(text)} {error}") from None
        yield text if "/" in text else Typed(text)


def _rows(columns: dict[str, list[str]]) -> list[tuple[str, ...]]:
    return [tuple(columns), *zip(*columns.values(), strict=True)]


def _quoted(name: str) -> str:
    """Quotes keep a name in one cell, whichever separator a spreadsheet expects."""
    return '"' + name.replace('"', '""') + '"' if re.search(r'[\s,;|"]', name) else name
