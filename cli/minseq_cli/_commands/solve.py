"""`minseq solve`."""

import math
from pathlib import Path
from typing import Annotated

import typer

import minseq
from minseq import METHODS, OBJECTIVES, InputError, Instance, LateJobError, Result
from minseq.internal.budget import DEFAULT_MEMORY
from minseq.internal.numbers import Number, show
from minseq_cli import _input
from minseq_cli._files import ForceOption, check_output
from minseq_cli._interrupt import ctrl_c_raises
from minseq_cli._output import (
    JsonOption,
    ObjectiveOption,
    SeedOption,
    late_job_json,
    print_json,
    print_table,
    progress_bar,
    say,
    visible,
)

_GB = 10**9
_MOST_JOBS_IN_A_TABLE = 1000  # Laying one out takes a millisecond a job.
_STOPS = {
    "time": "at the time limit (--time-limit)",
    "memory": "at the memory limit (--memory-limit)",
    "interrupt": "by Ctrl-C",
}


@_input.reads_jobs
def command(
    file: _input.FileArgument,
    objective: ObjectiveOption = "level",
    method: Annotated[str, typer.Option(help=f"One of {', '.join(METHODS)}.")] = "auto",
    time_limit: Annotated[
        float | None,
        typer.Option(min=0, metavar="SECONDS", help="Stop then, with the best sequence so far."),
    ] = None,
    memory_limit: Annotated[
        float, typer.Option(metavar="GB", help="The memory that the method auto may use.")
    ] = DEFAULT_MEMORY / _GB,
    iterations: Annotated[
        int | None, typer.Option(min=0, help="The budget of tabu search and annealing.")
    ] = None,
    seed: SeedOption = 0,
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Save a Gantt chart as SVG, PNG or PDF.")
    ] = None,
    force: ForceOption = False,
    json: JsonOption = False,
    *,
    reading: _input.Reading,
) -> None:
    """Find the best schedule that meets every deadline.

    Ctrl-C stops the search and prints the best schedule so far. Exits with 1 if no schedule meets
    the deadlines.
    """
    _check_options(objective, method, memory_limit)
    if plot:
        from minseq_cli import _figures

        _figures.check_figure_path(plot)
        check_output(plot, force, source=file)
    try:
        instance = _input.load_instance(file, reading, objective)
    except LateJobError as late:
        if json:
            print_json(_infeasible(objective, method, late))
        raise
    if plot:
        _figures.check_size("gantt", instance.n)
    with progress_bar(None) as step, ctrl_c_raises(KeyboardInterrupt):

        def progress(value: Number, bound: Number) -> None:
            step(f"best {show(value)}, lower bound {show(bound)}; Ctrl-C keeps the best")

        step(f"{method}: solving {instance.n:,} jobs")
        result = minseq.solve(
            instance,
            objective,
            method,
            time_limit,
            seed=seed,
            iterations=iterations,
            memory_limit=math.ceil(memory_limit * _GB),
            progress=progress,
        )
    try:
        if json:
            print_json(_solved(instance, result))
        else:
            _print_schedule(instance, result)
        if result.stopped:
            doubt = ": a better sequence may exist" * (result.status != "optimal")
            say(f"Stopped {_STOPS[result.stopped]}{doubt}.")
    finally:  # A closed pipe must not cost the file.
        if plot:
            _figures.save_gantt(instance, result.sequence, plot)


def _check_options(objective: str, method: str, memory_limit: float) -> None:
    """Refuse a mistyped option before a large file is read."""
    for label, value, known in ("objective", objective, OBJECTIVES), ("method", method, METHODS):
        if value not in known:
            raise InputError(f"{label}={value!r} is not one of {', '.join(known)}")
    if not 0 < memory_limit * _GB < math.inf:
        raise InputError(f"memory-limit={memory_limit} is not a positive number of GB")


def _solved(instance: Instance, result: Result) -> dict[str, object]:
    return {
        "format_version": 1,
        "objective": result.objective,
        "method": result.method,
        "status": result.status,
        "value": result.value,
        "lower_bound": result.lower_bound,
        "sequence": result.sequence,
        "jobs": [instance.names[j - 1] for j in result.sequence],
        "rows": [instance.rows[j - 1] for j in result.sequence],
        "batches": minseq.batches(result.sequence),
        "stopped": result.stopped,
    }


def _infeasible(objective: str, method: str, late: LateJobError) -> dict[str, object]:
    return {
        "format_version": 1,
        "objective": objective,
        "method": method,
        "status": "infeasible",
        **dict.fromkeys(("value", "lower_bound", "sequence", "jobs", "rows", "batches", "stopped")),
        "late_job": late_job_json(late),
    }


def _print_schedule(instance: Instance, result: Result) -> None:
    ends = minseq.completion_times(instance, result.sequence)
    batches = minseq.batches(result.sequence)
    weighted = result.objective == "weighted-position"

    def line(batch: int, j: int) -> list[str]:
        k = j - 1
        name = " ".join(instance.names[k].split())
        numbers = [ends[k] - instance.p[k], ends[k], instance.d[k], *[instance.w[k]] * weighted]
        return [str(batch), name, str(instance.rows[k]), str(j), *map(show, numbers)]

    headings = [">batch", "job", ">row", ">number", ">start", ">end", ">deadline"]
    headings += [">weight"] * weighted
    lines = (line(b, j) for b, batch in enumerate(batches, 1) for j in batch)
    if instance.n <= _MOST_JOBS_IN_A_TABLE:
        print_table(headings, lines)
    else:
        for cells in [heading.lstrip(">") for heading in headings], *lines:
            print(*map(visible, cells), sep="\t")
    print("\nsequence:", " | ".join(" ".join(map(str, batch)) for batch in batches) or "empty")
    print(f"{result.objective}: {show(result.value)}")
    bound = f", lower bound {show(result.lower_bound)}" * (result.status != "optimal")
    print(f"status: {result.status}{bound} (method {result.method})")
