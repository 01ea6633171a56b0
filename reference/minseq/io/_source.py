"""Stage 1: from a path or a stream to text, and the limits on what is read."""

import codecs
import os
import re
from typing import IO

from minseq.errors import InputError, LimitError

MAX_BYTES = 64 * 10**6
MAX_JOBS = 10**6
MAX_DIGITS = 1000
MAX_LINES = 3 * 10**6
MAX_CELLS = 10**7

Source = str | os.PathLike[str] | IO[bytes] | IO[str]

# UTF-32 comes first: its little-endian mark starts with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_OTHER_FILES = {
    b"\xd0\xcf\x11\xe0": "an old or encrypted Office file: save it as xlsx or CSV",
    b"\x1f\x8b": "compressed with gzip: unpack it",
    b"%PDF-": "a PDF: save the table as CSV",
}


def read_bytes(source: Source) -> tuple[str, bytes]:
    """What to call the source in messages, and its content."""
    if isinstance(source, str | os.PathLike):
        name = os.fspath(source)
        try:
            with open(name, "rb") as file:
                data: bytes | str = file.read(MAX_BYTES + 1)
        except (OSError, ValueError) as error:
            raise InputError(f"{name}: {getattr(error, 'strerror', error)}") from None
    elif hasattr(source, "read"):
        name, data = str(getattr(source, "name", "<stream>")), source.read(MAX_BYTES + 1)
    else:
        raise InputError(f"path is a {type(source).__name__}, not a path or an open file")
    check_size(name, len(data))
    return name, data.encode(errors="replace") if isinstance(data, str) else data


def read_text(source: Source) -> tuple[str, str]:
    """What to call the source in messages, and its text."""
    name, data = read_bytes(source)
    return name, decode(name, data, None, [])


def check_size(name: str, size: int) -> None:
    if size > MAX_BYTES:
        raise LimitError(f"{name} is larger than the limit of {MAX_BYTES // 10**6} MB")


def check_count(name: str, count: int, things: str = "jobs", limit: int = MAX_JOBS) -> None:
    if count > limit:
        raise LimitError(f"{name} has more {things} than the limit of {limit:,}")


def decode(name: str, data: bytes, encoding: str | None, notes: list[str]) -> str:
    """The text, with every line ending as "\\n". A byte-order mark outranks `encoding`."""
    for start, kind in _OTHER_FILES.items():
        if data.startswith(start):
            raise InputError(f"{name} is {kind}")
    marked = next((codec for mark, codec in _MARKS.items() if data.startswith(mark)), None)
    encoding = marked or encoding or _unmarked_utf16(data)
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(f"encoding={encoding!r} is not a known text encoding") from None
    except ValueError as error:
        if encoding:
            raise InputError(f"{name} is not {encoding} text: {error}") from None
        text = _best_effort(data, notes)
    if "\0" in text:
        raise InputError(f"{name} is neither text nor an xlsx workbook: it holds NUL bytes")
    # Ctrl-Z ends some DOS files.
    text = text.lstrip("\ufeff").removesuffix("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    check_count(name, text.count("\n"), "lines", MAX_LINES)
    if fence := re.match(r"\s*```\w*", text):  # A table pasted from a Markdown page.
        text = "\n" * fence[0].count("\n") + text[fence.end() :].rstrip().removesuffix("```")
    if not text.strip():
        raise InputError(f"{name} is empty")
    return text


def _best_effort(data: bytes, notes: list[str]) -> str:
    """Code pages agree on digits and separators, so only names can come out wrong."""
    text = data.decode(errors="replace")
    invalid = text.count("\ufffd")
    if len(text) - len(text.encode("ascii", errors="ignore")) > 2 * invalid:
        notes.append("some bytes are not UTF-8; if names look wrong, give --encoding")
        return text
    notes.append("not UTF-8, so read as Windows-1252; if names look wrong, give --encoding")
    return data.decode("cp1252", errors="replace")


def _unmarked_utf16(data: bytes) -> str | None:
    """In UTF-16, every other byte of digits and separators is zero."""
    even, odd = data[:4096:2].count(0), data[1:4096:2].count(0)
    if 8 * max(even, odd) <= len(data[:4096]):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"
