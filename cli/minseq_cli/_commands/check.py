"""`minseq check`."""

import shlex
from typing import Annotated

import typer

from minseq_cli._case_options import CASES, MAX_JOBS, CasesOption, MaxJobsOption, MinJobsOption
from minseq_cli._interrupt import signals_unwind
from minseq_cli._output import (
    JsonOption,
    ObjectiveOption,
    SeedOption,
    print_json,
    progress_bar,
    visible,
)


def command(
    solver: Annotated[
        list[str], typer.Argument(metavar="-- COMMAND...", help="Your solver, and its arguments.")
    ],
    objective: ObjectiveOption = "level",
    batch: Annotated[
        bool,
        typer.Option(
            "--batch", help="Run it once: it reads the number of cases, and prints a line for each."
        ),
    ] = False,
    min_jobs: MinJobsOption = 1,
    max_jobs: MaxJobsOption = MAX_JOBS,
    cases: CasesOption = CASES,
    seed: SeedOption = 0,
    ratio: Annotated[
        float | None,
        typer.Option(metavar="R", help="Test a heuristic: allow values up to R × the optimum."),
    ] = None,
    timeout: Annotated[
        float, typer.Option(metavar="SECONDS", help="The time allowed for one case.")
    ] = 10,
    json: JsonOption = False,
) -> None:
    """Test a solver in any language against proved optima.

    It reads n and then n lines "p d w" in EDD order, and prints a sequence of the job numbers
    1..n. Exits with 1, and shows a shrunk counterexample, if an answer is wrong.
    """
    from minseq_properties.tester import check_solver

    with signals_unwind(), progress_bar(cases) as step:
        report = check_solver(
            solver,
            objective,
            min_jobs=min_jobs,
            max_jobs=max_jobs,
            cases=cases,
            seed=seed,
            ratio=ratio,
            timeout=timeout,
            batch=batch,
            progress=lambda text: step(text, advance=not text.startswith("shrinking")),
        )
    options = f"--objective {objective} --max-jobs {max_jobs} --cases {cases} --seed {seed}"
    options += f" --min-jobs {min_jobs}" * (min_jobs != 1)
    options += f" --ratio {ratio}" * (ratio is not None)
    options += f" --timeout {timeout:g}" * (timeout != 10)
    rerun = f"minseq check {options}{' --batch' * batch} -- {shlex.join(solver)}"
    if json:
        print_json(report.as_dict() | {"rerun": rerun})
    else:
        print(visible(str(report) if report else f"{report}\n\nTo repeat the run:\n  {rerun}"))
    raise typer.Exit(not report)
