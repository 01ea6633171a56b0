"""What was read from a file, and what was left out."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from minseq.io._headings import MEANINGS

TOTAL = "a total"
TITLE_OR_HEADER = "a title or a header"
SIZE_OR_JOB = "a size line; if it is a job, give --as-written"

_MOST_LISTED = 6
# A row that is left out for one of these reasons could have been meant as a job.
_WARNINGS = {
    TOTAL: "a total, not a job",
    TITLE_OR_HEADER: f"taken for {TITLE_OR_HEADER}",
    SIZE_OR_JOB: f"taken for {SIZE_OR_JOB}",
}


@dataclass
class ReadReport:
    """How a file was understood. `str` puts it in words.

    `columns` gives the heading that each field came from, or its place if it has no heading.
    `skipped_rows` gives the reason for each row that is neither blank, the header nor a job.

    >>> print(ReadReport("a.csv", 2, {"p": "Time"}, ["note"], {"line 4": "a total"}))
    a.csv: read 2 jobs, with duration from 'Time'.
    Left out: column 'note'; line 4 (a total).
    """

    source: str
    jobs: int = 0
    columns: dict[str, str] = field(default_factory=dict)
    unused_columns: list[str] = field(default_factory=list)
    skipped_rows: dict[str, str] = field(default_factory=dict)
    unused_sheets: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def only(self, fields: Iterable[str]) -> "ReadReport":
        """The report for a problem that uses these fields, and leaves out the other numbers."""
        idle = MEANINGS.keys() - set(fields)
        used = {key: label for key, label in self.columns.items() if key not in idle}
        unused = [label for key, label in self.columns.items() if key in idle]
        return replace(self, columns=used, unused_columns=unused + self.unused_columns)

    def __str__(self) -> str:
        roles = (f"{MEANINGS.get(k, k)} from {quoted(label)}" for k, label in self.columns.items())
        jobs = f"{self.jobs:,} job" + "s" * (self.jobs != 1)
        lines = [f"{self.source}: read {jobs}, with {', '.join(roles)}."]
        left_out = [
            listing([quoted(label, "column ") for label in self.unused_columns]),
            listing([f"{place} ({reason})" for place, reason in self.skipped_rows.items()]),
            listing([f"sheet {name!r}" for name in self.unused_sheets]),
        ]
        if any(left_out):
            lines.append(f"Left out: {'; '.join(filter(None, left_out))}.")
        return "\n".join(lines + [f"{self.source}: {note}." for note in self.notes])


def warnings_of(report: ReadReport) -> list[str]:
    skipped = report.skipped_rows.items()
    return report.notes + [f"{at} is {_WARNINGS[why]}" for at, why in skipped if why in _WARNINGS]


def quoted(label: str, kind: str = "") -> str:
    """A heading in quotes, or a place such as line 3 without."""
    if re.fullmatch(r"(column|line|row|list) (\d+|[A-Z]+)", label):
        return label
    return kind + repr(label[:60] + "..." * (len(label) > 60))


def listing(items: Sequence[str]) -> str:
    more = len(items) - _MOST_LISTED
    return ", ".join(items[:_MOST_LISTED]) + f" and {more:,} more" * (more > 0)
