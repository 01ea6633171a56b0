"""`minseq explain`."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from contextlib import redirect_stdout
from textwrap import shorten
from typing import TYPE_CHECKING, Annotated

import typer

from minseq_cli._output import SeedOption
from minseq_cli._verification import LeanOption, print_report, run_claims

if TYPE_CHECKING:
    from minseq_properties import Claim

_MOST_LISTED = 12


def command(
    name: Annotated[
        list[str],
        typer.Argument(
            metavar="WORDS...",
            help="An item such as Property 7, a word such as Hardy, an id, or a FILE.py of claims.",
        ),
    ],
    full: Annotated[
        bool, typer.Option("--full", help="Add the notes, controls, Lean statements and code.")
    ] = False,
    deep: Annotated[bool, typer.Option("--deep", help="Go to larger cases.")] = False,
    seed: SeedOption = 0,
    lean: LeanOption = False,
) -> None:
    """Show a claim, its verdict and its smallest counterexample."""
    from minseq_properties import find

    words = " ".join(name)
    found = () if words.endswith(".py") else find(words)
    if len({claim.item for claim in found}) > 1 or len(found) > _MOST_LISTED:
        print_report(lambda width: _listing(words, found, width))
        return
    with redirect_stdout(sys.stderr):  # A user's file may print.
        reports = run_claims([claim.id for claim in found] or [words], deep, seed, lean)
    print_report(lambda width: reports.explain(full, width))
    if not full:
        print("\nFor notes, controls and code, add --full.")
    raise typer.Exit(not reports.ok)


def _listing(words: str, claims: Sequence[Claim], width: int) -> str:
    lines = [f"{len(claims)} claims match {words!r}. Give an id or an item to see it explained."]
    for claim in claims[:_MOST_LISTED]:
        lines.append(f"  {claim.id} ({claim.item}{', refuted' * (claim.expected == 'refuted')})")
        lines.append("    " + shorten(claim.statement, max(width - 4, 10), placeholder=" …"))
    if len(claims) > _MOST_LISTED:
        lines.append(f"  … and {len(claims) - _MOST_LISTED} more: add a word to narrow them down.")
    return "\n".join(lines)
