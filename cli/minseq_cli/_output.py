"""Results go to stdout; progress and messages go to stderr. Users' text is never markup."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated

import typer

from minseq import OBJECTIVES, LateJobError
from minseq.internal.json_text import dumps

if TYPE_CHECKING:
    from rich.console import Console, JustifyMethod

JsonOption = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]
ObjectiveOption = Annotated[str, typer.Option(help=f"One of {', '.join(OBJECTIVES)}.")]
SeedOption = Annotated[int, typer.Option(min=0, help="The seed of every random choice.")]

_NARROWEST_FOLD, _LONGEST_ID = 12, 60
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def visible(text: str) -> str:
    """The text with terminal control characters spelled out."""
    return _CONTROL.sub(lambda match: f"\\x{ord(match[0]):02x}", text)


def say(message: str) -> None:
    """A message, on stderr."""
    print(visible(message), file=sys.stderr)


def print_json(value: object) -> None:
    print(dumps(value))


def late_job_json(late: LateJobError) -> dict[str, object]:
    keys = "name", "row", "completion", "deadline", "lateness"
    return {key: getattr(late, key) for key in keys}


def console(stderr: bool = False) -> Console:
    """A console that prints strings as they are. Piped output is COLUMNS wide, or else 120."""
    from rich.console import Console

    stream = sys.stderr if stderr else sys.stdout
    width = None if stream.isatty() or os.environ.get("COLUMNS", "").isdecimal() else 120
    return Console(file=stream, markup=False, emoji=False, highlight=False, width=width)


def print_table(columns: Iterable[str], rows: Iterable[Iterable[str]]) -> None:
    """A table. A column whose heading starts with ">" holds numbers, and is aligned right.

    Only prose is folded: a table whose numbers and ids do not fit runs past the terminal's width.
    """
    from rich import box
    from rich.cells import cell_len
    from rich.table import Table

    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    lines = [list(map(visible, row)) for row in rows]
    needed = 0
    for marked, *cells in zip(columns, *lines, strict=True):
        heading, numbers = marked.lstrip(">"), marked.startswith(">")
        justify: JustifyMethod = "right" if numbers else "left"
        width = max(cell_len(line) for cell in (heading, *cells) for line in cell.split("\n"))
        whole = numbers or (width <= _LONGEST_ID and not any(" " in cell for cell in cells))
        table.add_column(heading, justify=justify, overflow="fold", no_wrap=whole)
        needed += 2 + (width if whole else min(width, _NARROWEST_FOLD))
    for line in lines:
        table.add_row(*line)
    out = console()
    out.width = max(out.width, needed)
    out.print(table)


@contextmanager
def progress_bar(total: int | None) -> Iterator[Callable[..., None]]:
    """A bar on stderr, if that is a terminal. Yields `step(label, advance=1)`."""
    if not sys.stderr.isatty():  # Before Rich 14.3, even a disabled bar prints an empty line.
        yield lambda text, advance=1: None
        return
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

    count = [MofNCompleteColumn()] if total else []
    label = TextColumn("{task.description}", markup=False)
    with Progress(
        BarColumn(),
        *count,
        TimeElapsedColumn(),
        label,
        console=console(stderr=True),
        transient=True,
        redirect_stdout=False,
    ) as bar:
        task = bar.add_task("", total=total)
        yield lambda text, advance=1: bar.update(task, description=visible(text), advance=advance)
