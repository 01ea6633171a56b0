"""The words of a report, for text and HTML alike."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from minseq_proofs.internal.lean import statements

if TYPE_CHECKING:
    from minseq_properties.report._report import Report

THESIS = (
    "T. T. T. Ta, New single machine scheduling problems with deadlines for the characterization "
    "of optimal solutions, PhD thesis, Université de Tours, 2018"
)
CAVEAT = "Statements are in our words. We worked from a scan, so a slip may not be the author's."

VERDICTS = {
    "holds": "no counterexample, at the strength shown",
    "refuted": "a counterexample was found, or a printed figure differs from the computed one",
    "cited": "taken from the literature, and not run",
    "open": "a question, with nothing to run",
    "error": "the check gave no verdict",
}
STRENGTHS = {
    "proved": "shown for every n by Lean, sympy or Z3",
    "lemma": "sympy or Z3 checked the key step for all integers, but not the induction around it",
    "all-data": "true of every instance up to a number of jobs, whatever its numbers",
    "exhaustive": "true of every case in a stated bounded domain",
    "sampled": "true of the cases that Hypothesis drew",
    "recomputed": "given cases or printed figures, computed afresh",
}
SEVERITIES = {
    "error": "a result that is false on any reading",
    "gap": "a false step in the proof of a true result",
    "slip": "a wrong figure, word or line of pseudo-code, where what was meant is plain and right",
}
FINDINGS = {"error": "False results", "gap": "Gaps in proofs", "slip": "Slips"}


def item(report: Report) -> str:
    """As the thesis writes it: Property 7."""
    return "Beyond the thesis" if report.item == "beyond" else report.item.replace("-", " ").title()


def grade(report: Report) -> str | None:
    """A strength describes a claim that holds, and a severity an erratum."""
    return report.strength if report.verdict == "holds" else severity(report)


def severity(report: Report) -> str | None:
    return report.severity if report.verdict in ("refuted", "cited") else None


def verdict(report: Report) -> str:
    words = report.verdict + (f" ({grade(report)})" if grade(report) else "")
    return words + ", not as recorded" * _is_a_surprise(report)


def _is_a_surprise(report: Report) -> bool:
    """A user's conjecture has no record to go against: to say "refuted" is enough."""
    plainly_false = report.verdict == "refuted" and report.expected == "holds"
    return bool(report.problem) and not (plainly_false and report.chapter is None)


def findings(reports: Iterable[Report], of: str) -> list[Report]:
    """The errata of one severity that this run confirmed. Our own false guesses are not errata."""
    return [r for r in reports if severity(r) == of and not r.problem and r.item != "beyond"]


def with_gaps(reports: Iterable[Report]) -> dict[str, Report]:
    """Each item whose proof has a false step, with the first such step."""
    first: dict[str, Report] = {}
    for report in findings(reports, "gap"):
        first.setdefault(item(report), report)
    return first


def by_chapter(reports: Iterable[Report]) -> dict[str, list[Report]]:
    """The numbered chapters, then the appendix, our own results and a user's."""
    chapters: dict[str, list[Report]] = {}
    for report in reports:
        chapters.setdefault(report.chapter or "Your claims", []).append(report)
    return dict(sorted(chapters.items(), key=lambda x: (not x[0].startswith("Chapter"), x[0])))


def totals(reports: Sequence[Report]) -> str:
    counts = Counter(report.verdict for report in reports)
    words = {"holds": "hold", "error": "in error"}
    listed = ", ".join(f"{counts[v]} {words.get(v, v)}" for v in VERDICTS if counts[v])
    if surprises := sum(map(_is_a_surprise, reports)):
        return f"{listed}. {surprises} not as recorded."
    return f"{listed}." + " All as recorded." * (not any(report.problem for report in reports))


def cases(*reports: Report) -> str:
    kinds = "enumerated", "sampled", "supplied"
    counts = {kind: sum(getattr(report, kind) for report in reports) for kind in kinds}
    return ", ".join(f"{count:,} {kind}" for kind, count in counts.items() if count) or "none"


def sections(report: Report, full: bool) -> Iterator[tuple[str, list[str]]]:
    """What follows a claim's statement: headings, each with its lines."""
    if report.problem and _is_a_surprise(report):
        yield "Not as recorded", report.problem.splitlines()
    if report.workings and report.figures:
        yield "Wrong figures", report.workings
    elif report.workings:
        heading = "Smallest counterexample" if report.smallest else "Counterexample"
        yield heading if report.verdict == "refuted" else "The case", report.workings
    if report.correction and not report.figures:
        yield "True instead", [report.correction]
    if report.corrects:
        yield "What holds in place of", [", ".join(report.corrects)]
    if report.scope and (full or report.verdict != "refuted"):
        yield "Cases", [f"{cases(report)}. Domain: {report.scope}."]
    if report.figures and (full or not report.workings):
        yield "Computed", report.figures
    if report.lean and not report.lean_checked:
        yield "Lean", [f"{', '.join(report.lean)} exists. To check it, add --lean."]
    if report.proof and (full or report.lean_checked):
        yield "Proof", [report.proof]
    if report.note and (full or report.severity or not report.scope):
        yield "Note", report.note.split("\n\n")
    if full:
        if meaning := (STRENGTHS | SEVERITIES).get(grade(report) or ""):
            yield str(grade(report)).capitalize(), [f"{meaning}."]
        for control in report.controls:
            outcome = f"Refuted by {control['witness']}" if control["witness"] else "Not refuted."
            yield "Control", [control["statement"] or "", outcome]


def lean_statements(report: Report) -> list[str]:
    return [statements()[name].text for name in report.lean if name in statements()]
