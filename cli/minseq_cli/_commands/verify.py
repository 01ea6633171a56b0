"""`minseq verify`."""

from __future__ import annotations

import sys
from contextlib import redirect_stdout
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from minseq_cli._files import ForceOption, check_output
from minseq_cli._output import (
    JsonOption,
    SeedOption,
    print_json,
    print_table,
    visible,
)
from minseq_cli._verification import LeanOption, print_report, run_claims
from minseq_cli._workers import SchedulerOption

if TYPE_CHECKING:
    from minseq_properties import Reports

_NEXT = """
Next
  minseq explain section-2.3.1       a finding, worked through
  minseq verify --all                every claim
  minseq verify --html report.html   all of it as one page"""


def command(
    selection: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[ID | ITEM | FILE.py]...",
            help="Claims by id, thesis items such as property-6, or files of your own claims.",
            show_default=False,
        ),
    ] = None,
    deep: Annotated[
        bool, typer.Option("--deep", help="Go to larger cases; takes minutes.")
    ] = False,
    seed: SeedOption = 0,
    everything: Annotated[bool, typer.Option("--all", help="List every claim.")] = False,
    lean: LeanOption = False,
    workers: Annotated[
        int | None,
        typer.Option(
            min=1,
            max=1024,
            metavar="N",
            help="Share the work among N processes. The whole ledger takes up to 4 by default.",
        ),
    ] = None,
    scheduler: SchedulerOption = None,
    html: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also save the result as one web page.")
    ] = None,
    force: ForceOption = False,
    json: JsonOption = False,
) -> None:
    """Check the thesis, or your own claims.

    Exits with 1 if a claim does not come out as recorded.
    """
    if html:
        for source in selection or [""]:
            check_output(html, force, source)
    with redirect_stdout(sys.stderr):  # A user's file may print.
        reports = run_claims(selection or [], deep, seed, lean, workers, scheduler)
    try:
        if json:
            print_json(reports.as_dict())
        else:
            _print_reports(reports, listed=everything or bool(selection))
    finally:  # A closed pipe must not cost the file.
        if html:
            reports.write_html(html)
    raise typer.Exit(not reports.ok)


def _print_reports(reports: Reports, listed: bool) -> None:
    if listed:
        print_table(
            ["item", "claim", "verdict", "strength", ">enumerated", ">sampled", ">supplied"],
            (
                [r.item, r.id, r.verdict + " (!)" * bool(r.problem), r.strength or ""]
                + [f"{count:,}" for count in (r.enumerated, r.sampled, r.supplied)]
                for r in reports
            ),
        )
        print()
    print_report(reports.summary)
    if not listed:
        print_report(lambda _: _NEXT)
    elif refuted := [r.id for r in reports if r.verdict == "refuted" and not r.problem]:
        print(visible(f"\nTo see one worked through: minseq explain {refuted[0]}"))
