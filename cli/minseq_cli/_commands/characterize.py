"""`minseq characterize`."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from typing import TYPE_CHECKING, Annotated, NamedTuple

import typer

from minseq import InputError, LateJobError, LimitError
from minseq.characterization import PROBLEMS, Characterization, MinimalSequence, characterize
from minseq.characterization.internal.characterization import conjunction, disjuncts
from minseq.characterization.internal.problems import DEFAULT_EFFORT, check_options, columns_of
from minseq.internal.numbers import exact, show
from minseq_cli import _input
from minseq_cli._output import (
    JsonOption,
    SeedOption,
    late_job_json,
    print_json,
    print_table,
    progress_bar,
    say,
    visible,
)
from minseq_cli._sequences import job_labels, parse_names

if TYPE_CHECKING:
    from minseq.io import Table

_VALUES = {"lmax": "Lmax", "weighted-completion": "ΣwC", "release": "Cmax", "flowshop": "Cmax"}


class _Listing(NamedTuple):
    minimal: list[MinimalSequence]
    truncated: bool
    gave_up: bool
    minimal_total: int | None
    sequences: int | None
    covered: int | None


@_input.reads_jobs
def command(
    file: _input.FileArgument,
    problem: Annotated[str, typer.Option(help=f"One of {', '.join(PROBLEMS)}.")] = "deadlines",
    limit: Annotated[
        int, typer.Option(min=0, metavar="K", help="List at most K minimal sequences.")
    ] = 10,
    rho: Annotated[
        str | None,
        typer.Option(metavar="RATIO", help="Take every value up to opt + (RATIO - 1)·|opt|."),
    ] = None,
    contains: Annotated[
        str | None,
        typer.Option(metavar="A,B,C", help="Say whether this order of job names is in the set."),
    ] = None,
    sample: Annotated[
        int, typer.Option(min=0, max=100_000, metavar="K", help="Draw K sequences uniformly.")
    ] = 0,
    seed: SeedOption = 0,
    effort: Annotated[
        int, typer.Option(min=1, metavar="STEPS", help="Give up on an answer after this many.")
    ] = DEFAULT_EFFORT,
    json: JsonOption = False,
    *,
    reading: _input.Reading,
) -> None:
    """Describe every feasible or optimal sequence.

    Exits with 1 if no sequence meets the deadlines, or if the set lacks the one given with
    --contains.
    """
    ratio = _ratio(rho)
    check_options(problem, ratio)
    if reading.due_dates and problem not in ("deadlines", "lmax"):
        raise InputError(f"--due-dates does not apply to problem={problem!r}, which reads none")
    table = _input.load_table(file, reading)
    try:
        found = _characterize(table, problem, reading, ratio, effort)
    except LateJobError as late:
        if json:
            status = {"status": "infeasible", "late_job": late_job_json(late)}
            print_json({"format_version": 1, "problem": problem, "input": reading.report} | status)
        raise
    labels = job_labels(found.names, found.rows)
    member = None if contains is None else parse_names(contains, labels) in found
    samples = found.sample(sample, seed) if sample else []
    listing = _list(found, limit)
    if json:
        asked = {"contains": member, "samples": samples, "input": reading.report}
        print_json(_as_json(found, listing) | asked)
    else:
        _print_set(found, listing, lambda j: labels[j - 1])
        if samples:
            print(f"\nDrawn uniformly, with seed {seed}:")
        for sequence in samples:
            print(visible("  " + ", ".join(labels[j - 1] for j in sequence)))
        if contains is not None:
            print(visible(f"\n{contains} is {'in' if member else 'not in'} the set."))
    if listing.gave_up:
        say(f"The search for the next minimal sequence gave up after --effort {effort} steps.")
    raise typer.Exit(member is False)


def _ratio(rho: str | None) -> Fraction | None:
    try:
        return None if rho is None else Fraction(exact(Decimal(rho), "rho"))
    except InvalidOperation:
        raise InputError(f"rho={rho!r} is not a number such as 1.1") from None


def _check_columns(table: Table, problem: str) -> None:
    """Refuse a file that is meant for another problem, and name that one."""
    fields = {"d" if field == "due" else field for field in table}
    missing = [field for field in columns_of(problem) if field not in fields and field != "w"]
    if missing and (others := [x for x in PROBLEMS if fields.issuperset(columns_of(x))]):
        spare = ", ".join(map(repr, table.spare[:6]))
        raise InputError(
            f"{table.source} has no column {missing[0]!r}, which problem={problem!r} needs: "
            f"its columns suit --problem {' or '.join(others)}"
            + f"; or choose from the unused {spare} with --use {missing[0]}=HEADING"
            * bool(spare)
        )


def _characterize(
    table: Table, problem: str, reading: _input.Reading, rho: Fraction | None, effort: int
) -> Characterization:
    _check_columns(table, problem)
    if problem == "deadlines":
        return characterize(_input.to_instance(table, reading), effort=effort)
    first, second = columns_of(problem)
    field = "due" if second == "d" and "due" in table else second
    jobs = {first: table[first], "names": table.names}
    if (values := table.get("w", strict=True) if field == "w" else table[field]) is not None:
        jobs[second] = values
    _input.announce(table, reading, (first, field))
    found = characterize(jobs, problem, rho=rho, effort=effort)
    return replace(found, rows=tuple(table.rows[k - 1] for k in found.rows))


def _list(found: Characterization, limit: int) -> _Listing:
    minimal: list[MinimalSequence] = []
    gave_up = False
    with progress_bar(None) as step:
        step("counting")
        sequences, total = found.count, found.minimal_count
        try:
            # Without the total, one more sequence tells whether the list is cut.
            for entry in found.minimal(limit + 1 if total is None else min(limit, total)):
                minimal.append(entry)
                step(f"minimal sequence {len(minimal):,} covers {_count(entry.covers)}")
        except LimitError:
            gave_up = True
        if total is None and not gave_up and len(minimal) <= limit:
            total = len(minimal)
        minimal = minimal[:limit]
        truncated = total != len(minimal)
        covered = found.covered(len(minimal)) if truncated or sequences is None else sequences
    gave_up &= len(minimal) < limit
    return _Listing(
        minimal, truncated, gave_up, total, sequences if truncated else covered, covered
    )


def _as_json(found: Characterization, listing: _Listing) -> dict[str, object]:
    return {
        "format_version": 1,
        "problem": found.problem,
        "status": "feasible",
        "optimum": found.optimum,
        "bound": found.bound,
        "jobs": found.names,
        "rows": found.rows,
        "sequences": listing.sequences,
        "minimal_total": listing.minimal_total,
        "truncated": listing.truncated,
        "covered": listing.covered,
        "minimal": [
            {
                "sequence": minimal.sequence,
                "jobs": [found.names[j - 1] for j in minimal.sequence],
                "level": minimal.level,
                "precedences": minimal.precedences,
                "covers": minimal.covers,
            }
            for minimal in listing.minimal
        ],
        "precedences": found.precedences,
        "positions": found.positions,
    }


def _print_set(found: Characterization, listing: _Listing, label: Callable[[int], str]) -> None:
    def names(sequence: Iterable[int]) -> str:
        return ", ".join(map(label, sequence))

    if found.optimum is None or found.bound is None:
        kind = "Feasible sequences"
    else:
        value = _VALUES[found.problem]
        kind = f"Sequences with {value} ≤ {show(found.bound)} (optimum {show(found.optimum)})"
    print(f"{kind}: {_count(listing.sequences)}")
    print(f"Minimal sequences: {_count(listing.minimal_total)}")
    if listing.truncated:
        share = ""
        if listing.covered is not None and listing.sequences:
            share = f", or {listing.covered / listing.sequences:.1%} of the set"
        print(
            f"The list is cut after {len(listing.minimal):,}. "
            f"Sequences that those cover: {_count(listing.covered)}{share}"
        )
    if listing.minimal:
        print()
        print_table(
            [">level", ">covers", "minimal sequence"],
            ([str(m.level), _count(m.covers), names(m.sequence)] for m in listing.minimal),
        )
        print("\nA sequence is in the set if" + " and only if" * (not listing.truncated))
        print(visible("    " + "\n  ∨ ".join(disjuncts(listing.minimal, listing.truncated, label))))
    if found.precedences is None or found.positions is None:
        print("\nPrecedences that always hold, and each job's positions: unknown")
    else:
        always = conjunction(found.precedences, label) or "none"
        print(visible(f"\nPrecedences that always hold: {always}\n"))
        print_table(
            ["job", ">earliest", ">latest"],
            ([label(j), str(a), str(b)] for j, (a, b) in enumerate(found.positions, 1)),
        )
    if None in (listing.sequences, listing.minimal_total, listing.covered, found.positions):
        say(f"What is unknown would take more than --effort {found.effort} steps.")


def _count(count: int | None) -> str:
    """Exact up to 15 digits. The JSON output is always exact."""
    if count is None:
        return "unknown"
    return f"{count:,}" if count < 10**15 else f"about {Decimal(count):.3e}"
