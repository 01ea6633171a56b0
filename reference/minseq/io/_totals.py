"""Stage 4: rows that add up the jobs above them.

The sums decide. A label only says how much a sum proves, since 1, 2, 3 may well be three jobs.
"""

import re
from collections.abc import Callable, Iterable
from itertools import accumulate
from math import isclose
from operator import add, sub

from minseq.errors import InputError
from minseq.instance import Instance
from minseq.io._headings import MEANINGS
from minseq.io._report import TOTAL, ReadReport
from minseq.io._roles import Roles

_WORD = (
    r"(grand|sub|sous|zwischen|gesamt)?[- ]?(tota+l[es]?|sum|summ?[ae]|somm?[ae]|gesamt|insgesamt)"
    r"|итого|всего|[合小总總][计計]|[Σ∑]"
)
_TOTAL = re.compile(rf"({_WORD})( g[eé]n[eé]ral)? ?:?", re.IGNORECASE)
_MENTION = re.compile(rf"(?<!\w)({_WORD})(?!\w)", re.IGNORECASE)
_SERIAL = re.compile(r"[A-Za-z]|.*\d.*", re.DOTALL)
_MOST_GROUPS = 20  # That one total may span, unless it spans them all.
_MOST_NOTES = 10

_Vector = tuple[float, ...]


def is_total(label: str) -> bool:
    return bool(_TOTAL.fullmatch(label))


def _may_be_total(label: str) -> bool:
    """Whether the label mentions a total, or could in some language: "B" and "J7" do not."""
    return not _SERIAL.fullmatch(label) or _mentions(label)


def may_hold_totals(instance: Instance) -> bool:
    """Whether `find_totals` could doubt a job of this instance, once it is written."""
    columns = instance.p, instance.d, instance.w
    sums = zip(*(accumulate(column[:-1]) for column in columns), strict=True)
    jobs = zip(instance.names[1:], sums, *(column[1:] for column in columns), strict=True)
    return any(map(_mentions, instance.names)) or any(
        above == tuple(job) and _may_be_total(name) for name, above, *job in jobs
    )


def find_totals(roles: Roles, rough: Callable[[str], float], report: ReadReport) -> set[int]:
    """The indices of the totals and subtotals. `rough` gives a cell's value, or else 0."""
    lead = roles.durations
    if not lead or not lead.position or "input_row" in roles.claims or roles.hints.as_written:
        return set()
    labels = _labels(roles)
    mentions, durations = sum(map(_mentions, labels)), list(map(rough, lead.cells))
    if not mentions and not any(map(isclose, accumulate(durations), durations[1:])):
        return set()
    others = {f: c.cells for f in MEANINGS if (c := roles.first(f)) and c is not lead}
    ours = [column.heading for column in roles.columns] == ["name", "p", "d", "w"]
    totals: set[int] = set()
    # A vector holds a count of jobs, then sums of the durations and of the other numbers.
    running = top = careless = (0.0,) * (2 + len(others))
    starts: list[_Vector] = []  # The running sums wherever a group of jobs may have begun.
    for i, (label, *cells) in enumerate(zip(labels, lead.cells, *others.values(), strict=True)):
        row = (1.0, *map(rough, cells))
        jobs, sums = _group(row, running, (top, careless, *starts[-_MOST_GROUPS:]))
        # For each other field: whether the row has the sum too, or None if its cell is empty.
        agree = {f: s if c else None for f, c, s in zip(others, cells[1:], sums, strict=False)}
        last = i + 1 == len(labels)
        # Among jobs that minseq wrote, "Subtotal" may be a name. Only exact sums outweigh that.
        doubtful = ours and not last and (False in agree.values() or (jobs < 2 and not totals))
        if jobs and not doubtful and _is_sum(label, agree, last, mentions > 1):
            report.skipped_rows[lead.job(i)] = TOTAL
            totals.add(i)
            starts.append(running)
            careless = tuple(map(sub, careless, row))  # A total may count the subtotals too.
            continue
        running = tuple(map(add, running, row))
        if jobs > 1 and row[1] and agree and all(agree.values()) and _may_be_total(label):
            _doubt(f"{lead.job(i)} is the sum of the jobs above it", jobs, report)
            starts += [row, running]  # A later total may leave this row out.
        elif is_total(label) and len(report.notes) < _MOST_NOTES:
            report.notes.append(f"{lead.job(i)} is called a total, but is read as a job")
    return totals


def _mentions(cell: str) -> bool:
    return not cell.isdecimal() and bool(_MENTION.search(cell))


def _labels(roles: Roles) -> list[str]:
    """Each row's name. In a file with none, or where it is blank, another cell may serve."""
    name = roles.first("name")
    labels = list(name.cells) if name else [c or "0" for c in roles.columns[0].cells]
    for column in roles.columns:
        if column is not name and re.search(r"[^\d.,]", "".join(column.cells)):
            for i, cell in enumerate(column.cells):
                if (not name or not labels[i] or labels[i].isdecimal()) and _mentions(cell):
                    labels[i] = cell
    return labels


def _group(row: _Vector, running: _Vector, starts: Iterable[_Vector]) -> tuple[int, list[bool]]:
    """The size of a group of jobs that lasts as long as the row, and which other sums it has."""
    found = [
        (
            round(running[0] - start[0]),
            [isclose(a - b, x) for a, b, x in zip(running, start, row, strict=True)][2:],
        )
        for start in starts
        if running[0] > start[0] and isclose(running[1] - start[1], row[1])
    ]
    return max(found, key=lambda group: sum(group[1])) if found else (0, [])


def _is_sum(label: str, agree: dict[str, bool | None], last: bool, several: bool) -> bool:
    """Whether a row that holds the sum of the durations is a total."""
    if is_total(label):  # Its date may be the latest, and not the sum.
        return last or agree.get("w") is not False
    # "Total refit" alone is a job. "North total" is one of several, or lacks a date.
    found = set(agree.values())
    return _mentions(label) and False not in found and (None in found or (several and bool(found)))


def _doubt(fact: str, jobs: int, report: ReadReport) -> None:
    """Two jobs may add up to a third in every column by chance. More hardly do."""
    if jobs > 2:
        raise InputError(
            f"{report.source}: {fact} in every column: "
            "delete it if it is a total, or give --as-written if it is a job"
        )
    if len(report.notes) < _MOST_NOTES:
        report.notes.append(f"{fact}, and is read as a job: delete it if it is a total")
