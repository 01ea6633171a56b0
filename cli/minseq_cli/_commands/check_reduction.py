"""`minseq check-reduction`."""

import sys
from contextlib import redirect_stdout
from pathlib import Path
from runpy import run_path
from typing import Annotated, Any

import typer

from minseq import InputError
from minseq_cli._output import JsonOption, ObjectiveOption, print_json, progress_bar, visible


def command(
    file: Annotated[Path, typer.Argument(metavar="FILE.py", help="The file that defines build.")],
    objective: ObjectiveOption = "level",
    function: Annotated[str, typer.Option(metavar="NAME", help="The function to test.")] = "build",
    time_limit: Annotated[
        float, typer.Option(min=0, metavar="SECONDS", help="For each solver on each instance.")
    ] = 30,
    json: JsonOption = False,
) -> None:
    """Test your own reduction from 3-PARTITION.

    build(sizes) returns (instance, threshold), and may add a map from a sequence back to triples.
    Exits with 1 if it is wrong on an instance, and with 3 if some could not be solved.
    """
    from minseq_properties.tester import check_reduction

    with redirect_stdout(sys.stderr), progress_bar(None) as step:
        build = _load(file, function)
        report = check_reduction(build, objective, time_limit=time_limit, progress=step)
    if json:
        print_json(report.as_dict())
    else:
        print(visible(str(report)))
    raise typer.Exit({"passed": 0, "undecided": 3}.get(report.verdict, 1))


def _load(file: Path, function: str) -> Any:
    if not file.is_file():
        raise InputError(f"{file} is not a file")
    sys.path.append(str(file.resolve().parent))  # It may import its neighbours, as a script can.
    try:
        names = run_path(str(file))
    except (Exception, SystemExit) as error:
        raise InputError(f"{file} could not be run: {type(error).__name__}: {error}") from None
    if not callable(names.get(function)):
        raise InputError(f"{file} defines no function {function!r}: name yours with --function")
    return names[function]
