"""Reports as plain text. A line that starts in the first column is a heading."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from textwrap import fill, indent, shorten
from typing import TYPE_CHECKING

from minseq_properties.report import _vocabulary as words

if TYPE_CHECKING:
    from minseq_properties.report._report import Report

_MOST_EXPLAINED = 3


def explanation(report: Report, full: bool, width: int, brief: bool = False) -> str:
    lines = [_heading(report, width), _wrap(report.statement, width, hang=0)]
    for heading, body in words.sections(report, full):
        if brief and not report.problem and heading in ("Note", "Lean", "Proof", "True instead"):
            continue
        if len(body) == 1:
            lines.append(_wrap(f"{heading}: {body[0]}", width))
        else:
            lines += [f"  {heading}:", *(_wrap(line, width, 4) for line in body)]
    if full:
        lines += [f"  In Lean:\n{indent(text, '    ')}" for text in words.lean_statements(report)]
        lines += [f"  The check:\n{indent(report.code, '    ')}"] * bool(report.code)
    return "\n".join(lines)


def explanations(reports: Sequence[Report], full: bool, width: int) -> str:
    if full or len(reports) <= _MOST_EXPLAINED:
        return "\n\n".join(explanation(report, full, width) for report in reports)
    return "\n\n".join(
        explanation(report, False, width, brief=True)
        if report.problem or report.verdict == "refuted"
        else f"{_heading(report, width)}\n{_wrap(report.statement, width, hang=0)}"
        for report in reports
    )


def summary(reports: Sequence[Report], width: int) -> str:
    return "\n\n".join(_summary(reports, width))


def _summary(reports: Sequence[Report], width: int) -> Iterator[str]:
    if len(chapters := words.by_chapter(reports)) > 1:
        verdicts = [v for v in words.VERDICTS if any(r.verdict == v for r in reports)]
        room = max(width - 8 * len(verdicts), 20)
        rows = [" " * room + "".join(f"{verdict:>8}" for verdict in verdicts)]
        for title, members in chapters.items():
            counts = Counter(report.verdict for report in members)
            name = shorten(title, room - 2, placeholder=" …")
            rows.append(f"  {name:{room - 2}}" + "".join(f"{counts[v]:8}" for v in verdicts))
        yield "\n".join(rows)
    if false := words.findings(reports, "error"):
        told = (_wrap(f"{words.item(r)}: “{r.statement}”", width) for r in false)
        yield "\n".join(["False results", *told])
    if gaps := words.with_gaps(reports):
        yield "True results whose proof has a false step\n" + _wrap(", ".join(gaps), width, hang=0)
    unexpected: dict[str, list[Report]] = {}
    for report in reports:
        if report.problem:  # A failure of Lean's build is told once.
            key = report.problem if "\n" in report.problem else report.id
            unexpected.setdefault(key, []).append(report)
    for first, *others in unexpected.values():
        yield str(first.problem) if others else explanation(first, False, width)
    yield "\n".join([words.totals(reports), *(_wrap(line, width) for line in _evidence(reports))])


def _evidence(reports: Sequence[Report]) -> Iterator[str]:
    strengths = Counter(report.strength for report in reports if report.verdict == "holds")
    if listed := [f"{strengths[s]} {s}" for s in words.STRENGTHS if strengths[s]]:
        yield f"Of those that hold: {', '.join(listed)}."
    counts = {title: len(words.findings(reports, s)) for s, title in words.FINDINGS.items()}
    if listed := [f"{title.lower()} {count}" for title, count in counts.items() if count]:
        yield f"Errata: {', '.join(listed)}."
    yield f"Cases: {words.cases(*reports)}."
    if checked := sum(report.lean_checked for report in reports):
        yield f"Lean's kernel checked the verdict of {checked}."
    elif (waiting := sum(bool(report.lean) for report in reports)) and not any(
        report.problem for report in reports
    ):
        yield f"A Lean proof exists for {waiting}, and was skipped. To check them, add --lean."


def _heading(report: Report, width: int) -> str:
    heading = f"{report.id}: {words.verdict(report)}"
    return fill(f"{words.item(report)}, {heading}", width, break_on_hyphens=False)


def _wrap(text: str, width: int, margin: int = 2, hang: int = 2) -> str:
    first, rest = " " * margin, " " * (margin + hang)
    return fill(text, width, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False)
