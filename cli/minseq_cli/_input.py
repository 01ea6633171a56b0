"""The options of every command that reads jobs, and the loading that they steer.

A command decorated with `reads_jobs` has a parameter `reading`, which users see as the fields of
`Reading`, one option each.
"""

import inspect
import sys
from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Annotated, Any

import typer

from minseq import InputError, Instance, LateJobError
from minseq_cli._output import say

if TYPE_CHECKING:
    from minseq.io import Table
    from minseq.io.internal import Source

FileArgument = Annotated[
    str,
    typer.Argument(metavar="FILE", help="Jobs in CSV, TSV, text, JSON or xlsx; - for stdin."),
]


def _none_if_empty(values: list[str] | None) -> list[str] | None:
    return values or None


@dataclass(frozen=True, kw_only=True)
class Reading:
    """How to read a file of jobs."""

    due_dates: Annotated[
        bool,
        typer.Option(
            "--due-dates",
            help="Read the deadlines as due dates: shift them by the least maximum lateness.",
        ),
    ] = False
    columns: Annotated[
        str | None,
        typer.Option(metavar="p,d,w", help="What each column holds, for a file with no header."),
    ] = None
    rows: Annotated[
        str | None,
        typer.Option(
            metavar="p,d,w", help="What each row holds, for a file with one row per field."
        ),
    ] = None
    use: Annotated[
        list[str] | None,
        typer.Option(
            metavar="w=HEADING",
            callback=_none_if_empty,
            help="Take a field from the column with this heading or number; w=_ for none.",
        ),
    ] = None
    as_written: Annotated[
        bool,
        typer.Option(
            "--as-written", help="Take nothing for a total, a size line, a date or a unit."
        ),
    ] = False
    orlib: Annotated[
        int | None,
        typer.Option(metavar="K", help="Take the K-th instance, from 1, of an OR-Library file."),
    ] = None
    orlib_jobs: Annotated[
        int | None,
        typer.Option(
            metavar="N", help="Jobs per OR-Library instance, if the file leaves that open."
        ),
    ] = None
    sheet: Annotated[
        str | None, typer.Option(metavar="NAME", help="The sheet of a workbook that has several.")
    ] = None
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="The file's code page, such as cp1250.")
    ] = None
    decimal: Annotated[
        str | None,
        typer.Option(metavar="MARK", help="The decimal mark, . or , for values like 1,250."),
    ] = None

    @cached_property
    def report(self) -> dict[str, object]:
        """What was read, for the key "input" of a command's JSON. Loading the file fills it."""
        return {}


def reads_jobs(command: Callable[..., None]) -> Callable[..., None]:
    """Show typer the fields of `Reading` in place of the command's parameter `reading`."""
    own = dict(inspect.signature(command, eval_str=True).parameters)
    del own["reading"]
    shared = inspect.signature(Reading).parameters

    def gathered(**arguments: Any) -> None:
        reading = Reading(**{name: arguments.pop(name) for name in shared})
        command(reading=reading, **arguments)

    signature = inspect.Signature([*own.values(), *shared.values()])
    vars(gathered)["__signature__"] = signature
    gathered.__annotations__ = {name: p.annotation for name, p in signature.parameters.items()}
    gathered.__doc__ = command.__doc__
    return gathered


class _LateInFile(LateJobError):
    def __str__(self) -> str:
        return f"{super().__str__()}. If these dates may be missed, give --due-dates."


def path_or_stdin(file: str) -> "Source":
    if file != "-":
        return file
    if sys.stdin is None:
        raise InputError("- stands for stdin, which is closed")
    return getattr(sys.stdin, "buffer", sys.stdin)


def read_text(file: str) -> str:
    """The text of a file that holds no jobs, such as an answer, in any encoding; - is stdin."""
    from minseq.io import internal

    return internal.read_text(path_or_stdin(file))[1]


def load_table(file: str, reading: Reading) -> "Table":
    """The jobs as the file lists them. Call `announce` once its columns have proved sound."""
    from minseq.internal.numbers import whole
    from minseq.io import read_table
    from minseq.io.internal import orlib_table

    path = path_or_stdin(file)
    layout = asdict(reading)
    layout["use"] = ",".join(reading.use) if reading.use else None
    del layout["due_dates"], layout["orlib"], layout["orlib_jobs"]
    if reading.orlib is not None:
        if given := [key for key, option in layout.items() if option not in (None, False)]:
            raise InputError(f"--orlib takes no --{given[0].replace('_', '-')}")
        return orlib_table(path, whole(reading.orlib, "orlib", 1), reading.orlib_jobs)
    if reading.orlib_jobs is not None:
        raise InputError("--orlib-jobs needs --orlib")
    return read_table(path, **layout)


def announce(table: "Table", reading: Reading, fields: Iterable[str]) -> None:
    """Say what was read, on stderr and in `reading.report`, for a problem with these fields."""
    report = table.report.only(fields)
    reading.report.update(asdict(report))
    say(str(report))
    if not table.n:
        say(f"{table.source} lists no jobs.")


def to_instance(table: "Table", reading: Reading, objective: str | None = None) -> Instance:
    """The table's instance. Says on stderr what was read, and what was done to its dates.

    If `objective` is weighted-position, a table with no weights is refused.
    """
    if objective == "weighted-position" and "w" not in table:
        table.get("w", strict=True)
        raise InputError(
            f"{table.source} has no weight column, which weighted-position needs: "
            "head one 'w', or choose another --objective"
        )
    fields = "p", "due" if table.has_due_dates else "d", "w"
    try:
        instance = table.instance(reading.due_dates)
    except LateJobError as late:
        announce(table, reading, fields)
        raise _LateInFile(*late.args) from None
    announce(table, reading, fields)
    if reading.due_dates or table.has_due_dates:
        say(
            "Due dates became deadlines by the pre-treatment: "
            "the feasible sequences are those of least maximum lateness."
        )
    if "d" in table and "due" in table:
        say("The file has both deadlines and due dates: the due dates are ignored.")
    if "r" in table:
        say("The release dates are ignored: every job is available at time 0.")
    return instance


def load_instance(file: str, reading: Reading, objective: str | None = None) -> Instance:
    """`load_table`, then `to_instance`."""
    return to_instance(load_table(file, reading), reading, objective)
