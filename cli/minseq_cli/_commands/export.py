"""`minseq export`."""

from pathlib import Path
from typing import Annotated

import typer

from minseq import InputError
from minseq.internal.files import write_file
from minseq_cli import _input
from minseq_cli._files import ForceOption, check_output
from minseq_cli._output import ObjectiveOption


@_input.reads_jobs
def command(
    file: _input.FileArgument,
    objective: ObjectiveOption = "level",
    method: Annotated[
        str, typer.Option(help="One of milp-positional, milp-disjunctive, milp-ordering.")
    ] = "milp-positional",
    format: Annotated[
        str | None,
        typer.Option(metavar="lp|mps", help="By default the suffix of --output, or else lp."),
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write here, not stdout.")
    ] = None,
    force: ForceOption = False,
    *,
    reading: _input.Reading,
) -> None:
    """Write one of the thesis's MILP models as an LP or MPS file.

    The variables number the jobs 1..n by earliest deadline, as `minseq solve` does.
    """
    from minseq.exact.milp import export_model

    if output:
        check_output(output, force, source=file)
        format = _format_of(output, format)
    instance = _input.load_instance(file, reading, objective)
    text = export_model(instance, objective, method, "lp" if format is None else format)
    if output:
        write_file(output, text)
    else:
        print(text, end="")


def _format_of(output: Path, asked: str | None) -> str:
    suffix = output.suffix[1:].lower()
    if suffix not in ("lp", "mps"):
        if asked is None:
            raise InputError(f"output={str(output)!r} must end in .lp or .mps, or give --format")
        return asked
    if asked not in (None, suffix):
        raise InputError(f"format={asked!r} contradicts output={str(output)!r}")
    return suffix
