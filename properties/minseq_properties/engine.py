"""Running a claim. The verdict is computed on every run, never looked up."""

import re
import sys
import traceback
import warnings
from os import PathLike
from threading import RLock
from typing import Any

from minseq import InputError
from minseq.internal.budget import propagate_interrupts
from minseq.internal.progress import notebook_progress
from minseq_properties._ledger import chapter, corrected_by, ledger, select
from minseq_properties._search import Finding, NoVerdict, search
from minseq_properties.claims import Claim, Example, Proof, Theorem
from minseq_properties.internal.lean import confirm, lean_audit, theorems
from minseq_properties.report import Report, Reports
from minseq_properties.report._cases import caption, plain, text, work_through

__all__ = ["Report", "verify", "verify_all"]

# Z3, Hypothesis's settings and the warning filters belong to the process, not to a thread.
_ONE_AT_A_TIME = RLock()


def verify(claim: Claim | str, deep: bool = False, seed: int = 0, *, lean: bool = False) -> Report:
    """Check a claim, or the ledger's claim of this id, with its controls and its proof.

    A deep run goes to larger cases. With `lean`, Lean checks the claim's theorem if it has one.
    A correction is a claim of its own, and is not run here.

    >>> verify("heads-stay-apart")
    <Report heads-stay-apart: refuted (gap)>
    """
    claim = ledger()[claim] if isinstance(claim, str) else claim
    if not isinstance(claim, Claim):
        raise InputError(f"claim is a {type(claim).__name__}, not a claim or its id")
    audit = lean_audit() if lean else None
    with _ONE_AT_A_TIME, propagate_interrupts():
        report = _judge(claim, deep, seed)
    return confirm(report, audit) if audit else report


def verify_all(
    *selection: Claim | str | PathLike[str], deep: bool = False, seed: int = 0, lean: bool = False
) -> Reports:
    """Check these claims, ids, thesis items or `.py` files, or else the whole ledger.

    >>> verify_all("Property 7").ok
    True
    """
    claims, audit, reports = select(selection), lean_audit() if lean else None, []
    with notebook_progress(len(claims)) as step:
        for claim in claims:
            reports.append(verify(claim, deep, seed))
            step(claim.id)
    return Reports(confirm(report, audit) if audit else report for report in reports)


def _judge(claim: Claim, deep: bool, seed: int) -> Report:
    report = Report(
        id=claim.id,
        item=claim.item,
        statement=claim.statement,
        verdict=claim.expected,
        expected=claim.expected,
        severity=claim.severity,
        note=claim.note,
        chapter=chapter(claim),
        code=claim.source(),
        corrects=corrected_by(claim),
        lean=theorems(claim),
    )
    try:
        _insist_on_asserts(claim)
        if isinstance(claim, Theorem):
            _judge_theorem(claim, report, deep, seed)
        elif isinstance(claim, Example):
            _judge_example(claim, report)
    except (Exception, SystemExit) as error:
        report.verdict, report.strength, report.problem = "error", None, _describe(error)
    if report.verdict != report.expected and not report.problem:
        report.problem = f"expected {report.expected}, but the verdict is {report.verdict}"
    return report


def _judge_theorem(theorem: Theorem[Any], report: Report, deep: bool, seed: int) -> None:
    finding = search(theorem, deep, seed)
    report.cases, report.scope = finding.cases, theorem.domain.describe(deep)
    report.enumerated, report.sampled = finding.enumerated, finding.sampled
    report.supplied = finding.supplied
    if finding.failed_at:
        case = finding.case
        report.witness, report.witness_text = plain(case), caption(theorem.check, case)
        values = theorem._workings(case) if theorem._workings and not finding.error else {}
        report.workings, report.pictures = work_through(theorem.check, case, values)
    if problem := _obstacle(finding):
        report.verdict, report.problem = "error", problem
    elif finding.failed_at:
        strengths = {"enumerated": "exhaustive", "supplied": "recomputed", "sampled": "sampled"}
        report.verdict, report.strength = "refuted", strengths[finding.failed_at]
        report.smallest = finding.failed_at == "enumerated"
        if theorem.correction:
            report.correction = theorem.correction.statement
            report.correction_id = theorem.correction.id
    else:
        report.verdict = "holds"
        report.strength = (
            "exhaustive" if finding.enumerated else "sampled" if finding.sampled else "recomputed"
        )
        if theorem.proof:
            report.proof, report.strength = _run_proof(theorem.proof, deep), theorem.proof.strength
        for control in theorem.controls:
            _judge_control(control, report, deep, seed)


def _run_proof(proof: Proof, deep: bool) -> str:
    if proof.strength not in ("proved", "lemma", "all-data"):
        raise NoVerdict(f"a proof's strength is proved, lemma or all-data, not {proof.strength!r}")
    shown = proof.run(deep)
    if not (isinstance(shown, str) and shown.strip()):
        raise NoVerdict(f"a proof must say in a sentence what it showed, not return {shown!r}")
    return shown


def _insist_on_asserts(claim: Claim) -> None:
    if sys.flags.optimize and not claim._in_ledger:
        if re.search(r"^\s*assert\b", claim.source(), re.MULTILINE):
            raise NoVerdict("python -O removes this claim's assert statements: run it without -O")
        warnings.warn("under python -O, no assert in a claim's code is checked", stacklevel=4)


def _judge_control(control: Theorem[Any], report: Report, deep: bool, seed: int) -> None:
    finding = search(control, deep, seed)
    problem = _obstacle(finding) or (None if finding.failed_at else "it was not refuted")
    witness = None if problem else caption(control.check, finding.case)
    report.controls.append({"statement": control.statement, "witness": witness})
    if problem:
        report.problem = f"the control “{control.statement}” failed: {problem}"


def _obstacle(finding: Finding) -> str | None:
    """Why a search gives no verdict, if it gives none."""
    if finding.error:
        return f"on {text(finding.case)}, {_describe(finding.error)}"
    return None if finding.cases else "no case meets the premise"


def _judge_example(example: Example, report: Report) -> None:
    figures = example.figures()
    if not figures:
        report.verdict, report.problem = "error", "the example compares no figure"
        return
    wrong = {label: pair for label, pair in figures.items() if pair[0] != pair[1]}
    report.verdict, report.strength = "refuted" if wrong else "holds", "recomputed"
    report.cases = report.supplied = len(figures)
    report.scope = "every printed figure"
    report.figures = [f"{label}: {text(computed)}" for label, (_, computed) in figures.items()]
    if wrong:
        report.witness = plain({k: {"printed": a, "computed": b} for k, (a, b) in wrong.items()})
        report.workings = [
            f"{label}: printed {text(printed)}, computed {text(computed)}"
            for label, (printed, computed) in wrong.items()
        ]
        report.witness_text = "; ".join(report.workings)
    if {label: computed for label, (_, computed) in wrong.items()} != dict(example.corrected):
        report.problem = "the figures that differ from print are not the ones on record"
    elif wrong:
        report.correction = "; ".join(f"{k}: {text(v)}" for k, v in example.corrected.items())


def _describe(error: BaseException) -> str:
    if isinstance(error, NoVerdict):
        return str(error)
    place = traceback.extract_tb(error.__traceback__)[-1]
    detail = str(error) or place.line
    return f"{place.name} (line {place.lineno}) raised {type(error).__name__}: {detail}"
