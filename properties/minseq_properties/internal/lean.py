"""Which claims have a Lean theorem, and raising them to `proved` once Lean has checked it."""

from dataclasses import replace
from functools import cache
from pathlib import Path

from minseq.internal.progress import notebook_progress
from minseq_proofs.internal.lean import Audit, audit
from minseq_properties.claims import Claim
from minseq_properties.report import Report


@cache
def recorded() -> frozenset[str]:
    """The ids in proved.txt. The record is kept apart so that a lost theorem is noticed."""
    lines = Path(__file__).with_name("proved.txt").read_text("utf-8").splitlines()
    return frozenset(line for line in lines if not line.startswith("#"))


def theorem_name(claim: Claim) -> str:
    return f"Minseq.{claim.id.replace('-', '_')}" + "_is_false" * (claim.expected == "refuted")


def theorems(claim: Claim) -> list[str]:
    """The full names of a claim's theorems. A user's claim has none, whatever its id."""
    return [theorem_name(claim)] if claim._in_ledger and claim.id in recorded() else []


def lean_audit() -> Audit:
    with notebook_progress() as step:
        return audit(step)


def confirm(report: Report, checked: Audit) -> Report:
    """The report, given what Lean said. A theorem never overrides a failure in Python."""
    if checked.failure and not report.problem:
        return replace(report, problem=checked.failure)
    if report.problem or not report.lean:
        return report
    if objections := list(filter(None, map(checked.objection, report.lean))):
        return replace(report, problem="; ".join(objections))
    shown = (
        f"Lean's kernel checked {', '.join(report.lean)}, on its standard axioms alone. "
        "Lean's jobs have whole-number data; fractions scale to those."
    )
    return replace(report, strength="proved", proof=shown, lean_checked=True)
