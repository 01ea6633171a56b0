"""`minseq vectors`."""

from pathlib import Path
from typing import Annotated

import typer

from minseq.internal.files import write_file
from minseq.internal.json_text import dumps
from minseq_cli._case_options import CASES, MAX_JOBS, CasesOption, MaxJobsOption, MinJobsOption
from minseq_cli._files import ForceOption, check_output
from minseq_cli._output import ObjectiveOption, SeedOption, progress_bar, say


def command(
    objective: ObjectiveOption = "level",
    min_jobs: MinJobsOption = 1,
    max_jobs: MaxJobsOption = MAX_JOBS,
    cases: CasesOption = CASES,
    seed: SeedOption = 0,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write here, not stdout.")
    ] = None,
    force: ForceOption = False,
) -> None:
    """Write the cases of `minseq check`, with their certified optima, as JSON Lines."""
    from minseq_properties.tester import vectors

    if output:
        check_output(output, force)
    with progress_bar(cases) as step:
        found = vectors(
            objective, min_jobs=min_jobs, max_jobs=max_jobs, cases=cases, seed=seed, progress=step
        )
    text = "".join(dumps(vector) + "\n" for vector in found)
    if output:
        write_file(output, text)
    else:
        print(text, end="")
    if len(found) < cases:
        say(f"Left out, for want of a proved optimum: {cases - len(found):,} cases.")
    if undecided := sum(not vector["certified"] for vector in found):
        say(f'The checker is undecided on {undecided:,} cases, which have "certified": null.')
