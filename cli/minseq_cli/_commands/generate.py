"""`minseq generate`."""

from pathlib import Path
from typing import Annotated

import typer

from minseq import InputError, Instance
from minseq.generate import type_one, type_two, worst_case
from minseq.internal.numbers import whole
from minseq_cli._files import ForceOption, check_output
from minseq_cli._output import SeedOption

_FAMILIES = ("I", "II", "worst-case")


def command(
    family: Annotated[
        str,
        typer.Argument(
            metavar="FAMILY",
            help="I (random), II (random and difficult) or worst-case (for the backward rule).",
        ),
    ],
    jobs: Annotated[int, typer.Argument(metavar="JOBS", help="The number of jobs.")],
    seed: SeedOption = 0,
    format: Annotated[
        str | None,
        typer.Option(metavar="csv|tsv|txt|json", help="The format on stdout; csv by default."),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            help="Write here, not stdout, in the format of the suffix, which may also be .xlsx.",
        ),
    ] = None,
    force: ForceOption = False,
) -> None:
    """Write an instance from one of the thesis's families.

    The same family, number of jobs and seed give the same instance.
    """
    from minseq.io import format_instance, write_instance

    if output is None:
        text = format_instance(_instance(family, jobs, seed), "csv" if format is None else format)
        print(text, end="")
        return
    check_output(output, force)
    if format not in (None, output.suffix[1:].lower()):
        raise InputError(f"format={format!r} is not the suffix of output={str(output)!r}")
    write_instance(_instance(family, jobs, seed), output, overwrite=force)


def _instance(family: str, jobs: int, seed: int) -> Instance:
    match family.lower():
        case "i" | "1":
            return type_one(whole(jobs, "jobs"), seed)
        case "ii" | "2":
            return type_two(whole(jobs, "jobs"), seed)
        case "worst-case":
            return worst_case(whole(jobs, "jobs", 3) - 2)
    raise InputError(f"family={family!r} is not one of {', '.join(_FAMILIES)}")
