"""The generated pages of the manual, written from a run of the ledger by `make docs`."""

import re
import sys
from collections.abc import Sequence
from pathlib import Path

from minseq.internal.files import write_file
from minseq_properties.report import Report
from minseq_properties.report import _vocabulary as words

_GENERATED = "<!-- Generated from the ledger by `make docs`. Edit the claims, not this page. -->"


def pages(reports: Sequence[Report]) -> dict[str, str]:
    parts = {"errata.md": _errata, "claims.md": _claims, "lean.md": _lean}
    return {name: f"{_GENERATED}\n{write(reports)}" for name, write in parts.items()}


def _errata(reports: Sequence[Report]) -> str:
    page = (
        f"# Errata\n\nWhat `minseq verify` finds wrong in {words.THESIS}.\n{words.CAVEAT}\n"
        "`minseq explain ID` works through any of them.\n"
    )
    for severity, title in words.FINDINGS.items():
        found = words.findings(reports, severity)
        page += f"\n## {title} ({len(found)})\n\nEach is {words.SEVERITIES[severity]}.\n"
        page += "".join(map(_erratum, found))
    return page


def _erratum(report: Report) -> str:
    facts = {
        "Refuted" if report.verdict == "refuted" else "Cited": report.statement,
        "Smallest witness" if report.smallest else "Witness": report.witness_text,
        "True instead": report.correction,
    }
    lines = [
        f"### {words.item(report)}: `{report.id}`",
        "\n".join(f"- **{name}:** {_escape(fact)}" for name, fact in facts.items() if fact),
        _escape(report.note),
    ]
    return "\n" + "\n\n".join(filter(None, lines)) + "\n"


def _claims(reports: Sequence[Report]) -> str:
    page = (
        f"# Claims\n\n{len(reports)} claims: {words.totals(reports)} Strengths are those of a run "
        "without Lean. A claim marked Lean is `proved`\nunder `--lean`: see [its theorem](lean.md)."
        "\n\n| Strength | Meaning |\n|---|---|\n"
    )
    page += "".join(_row(f"`{name}`", meaning) for name, meaning in words.STRENGTHS.items())
    for title, members in words.by_chapter(reports).items():
        page += f"\n## {_escape(title)}\n\n| Item | Claim | Statement | Verdict | Domain |\n"
        page += "|---|---|---|---|---|\n" + "".join(map(_claim, members))
    return page


def _claim(report: Report) -> str:
    corrects = "".join(f" In place of `{id}`." for id in report.corrects)
    verdict = words.verdict(report) + ", Lean" * bool(report.lean)
    # How many samples meet a premise depends on the version of Hypothesis.
    tried = [f"{report.enumerated:,} enumerated"] * bool(report.enumerated)
    tried += [f"{report.supplied:,} supplied"] * bool(report.supplied)
    tried += ["samples"] * bool(report.sampled)
    domain = report.scope and f"{_escape(report.scope)}: {', '.join(tried)}"
    return _row(
        report.item, f"`{report.id}`", _escape(report.statement) + corrects, verdict, domain
    )


def _lean(reports: Sequence[Report]) -> str:
    proved = [report for report in reports if report.lean]
    page = (
        f"# Claims and their Lean statements\n\nLean checks the verdict of {len(proved)} claims. "
        "[Proofs](proofs.md) says what to trust.\nThe [claims with no theorem](#not-yet-proved) "
        "come last.\n"
    )
    for title, members in words.by_chapter(proved).items():
        page += f"\n## {_escape(title)}\n\n| Claim | In Lean |\n|---|---|\n"
        for r in members:
            claim = f"{words.item(r)}, `{r.id}`{', refuted' * (r.verdict == 'refuted')}"
            lean = " ".join(" ".join(words.lean_statements(r)).split()).replace("|", "\\|")
            page += _row(f"{claim}. {_escape(r.statement)}", f"`{lean}`")
    page += "\n## Not yet proved\n\nThese hold at the [strength](claims.md) shown. "
    page += "Worked examples are left out.\n\n| Strength | Claims |\n|---|---|\n"
    for strength in list(words.STRENGTHS)[1:]:
        left = [r for r in reports if words.grade(r) == strength and not (r.lean or r.figures)]
        page += _row(strength, ", ".join(f"`{r.id}`" for r in left)) * bool(left)
    return page


def _row(*cells: str) -> str:
    return f"| {' | '.join(cells)} |\n"


def _escape(text: str) -> str:
    return re.sub(r"[|*\\]|<(?=\S)|(?<!\w)_|_(?!\w)", r"\\\g<0>", text)


if __name__ == "__main__":
    from minseq_properties import verify_all

    run = verify_all()
    if not run.ok:
        sys.exit(f"{run.summary()}\nNothing was written.")
    for name, content in pages(run).items():
        write_file(Path(sys.argv[1], name), content)
