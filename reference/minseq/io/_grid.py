"""What one stage hands to the next: rows of cells, then columns, and the user's options."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from minseq.errors import InputError

# A spreadsheet's #N/A, #DIV/0! or ##### is a bad value, not a comment.
_COMMENT = re.compile(r"#(?!(N/A|[A-Z/0]+[!?]|##+)$)")


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, k: int) -> str:
        return self.cells[k] if k < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        """The cells up to the last that is not empty."""
        return self.cells[: max(k for k, cell in enumerate(self.cells) if cell) + 1]

    @property
    def is_comment(self) -> bool:
        return bool(_COMMENT.match(self.cells[0]))

    @property
    def sizes(self) -> list[int]:
        """The row's numbers, if it holds a few whole numbers and nothing else."""
        text = " ".join(self.cells[:100]) + " "
        return list(map(int, text.split())) if re.fullmatch(r"(\d{1,18} +){1,8}", text) else []


@dataclass
class Grid:
    """The rows of a file that are not blank. `separator` is None in a workbook and in JSON."""

    source: str
    rows: list[Row]
    separator: str | None = None
    unit: str = "line"
    skipped: dict[int, str] = field(default_factory=dict)
    """Why each of these lines was left out."""

    def skip(self, rows: Iterable[Row], reason: str) -> None:
        for row in rows:
            self.skipped.setdefault(row.line, "a comment" if row.is_comment else reason)

    def check_count(self, row: Row, n: int) -> None:
        """Refuse a row that holds one whole number alone, other than the number of jobs."""
        if len(row.sizes) == 1 and row.sizes != [n]:
            raise self.error(row, f"the file announces {row.sizes[0]} jobs, but holds {n}")

    def place(self, row: Row) -> str:
        return f"{self.unit} {row.line}"

    def column_name(self, k: int) -> str:
        return str(k + 1)

    def error(self, row: Row, text: str) -> InputError:
        return InputError(f"{self.source}, {self.place(row)}: {text}")


class Column(NamedTuple):
    """One cell for each job. In a file with a row for each field, it is that row."""

    heading: str
    cells: Sequence[str]
    position: str
    """Such as "column 2". It is empty for a key of JSON."""
    unit: str
    marks: Sequence[int | str]
    """With `unit`, where each job is: "line" and [2, 3, 5]."""
    guarded: bool = False
    """Whether an apostrophe may keep a cell from being a formula, as in a text file."""

    @property
    def label(self) -> str:
        return " ".join(self.heading.split()) or self.position

    def job(self, i: int) -> str:
        return f"{self.unit} {self.marks[i]}"

    def place(self, i: int) -> str:
        parts = [self.job(i), self.position][:: -1 if self.unit == "column" else 1]
        return ", ".join(filter(None, parts))

    def without(self, jobs: set[int]) -> "Column":
        kept = [i for i in range(len(self.cells)) if i not in jobs]
        return self._replace(
            cells=[self.cells[i] for i in kept], marks=[self.marks[i] for i in kept]
        )


@dataclass(frozen=True)
class Hints:
    """The options of `read_table` that say what the file's structure leaves open."""

    columns: Sequence[str] = ()
    rows: Sequence[str] = ()
    use: Mapping[str, str] = field(default_factory=dict)
    as_written: bool = False
