"""`minseq solve`."""

import warnings
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

import minseq
from minseq import METHODS, OBJECTIVES, InputError, Instance, LateJobError, Result
from minseq.internal.budget import Budget
from minseq.internal.numbers import Number, show
from minseq_cli import _input
from minseq_cli._files import ForceOption, check_output
from minseq_cli._interrupt import ctrl_c_raises
from minseq_cli._limits import GIGABYTES, STOPS, MemoryOption, in_bytes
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

_MOST_JOBS_IN_A_TABLE = 1000  # Laying one out takes a millisecond a job.


@_input.reads_jobs
def command(
    file: _input.FileArgument,
    objective: ObjectiveOption = "level",
    method: Annotated[str, typer.Option(help=f"One of {', '.join(METHODS)}.")] = "auto",
    time_limit: Annotated[
        float | None,
        typer.Option(min=0, metavar="SECONDS", help="Stop then, with the best sequence so far."),
    ] = None,
    memory_limit: MemoryOption = GIGABYTES,
    iterations: Annotated[
        int | None, typer.Option(min=0, help="The budget of tabu search and annealing.")
    ] = None,
    seed: SeedOption = 0,
    certify: Annotated[
        bool, typer.Option("--certify", help="Have the independent checker confirm the optimum.")
    ] = False,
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
    _check_options(objective, method)
    memory = in_bytes(memory_limit)
    if plot:
        from minseq_cli import _figures

        _figures.check_figure_path(plot)
        check_output(plot, force, source=file)
    try:
        instance = _input.load_instance(file, reading, objective)
    except LateJobError as late:
        if json:
            more: dict[str, object] = {"certified": None} if certify else {}
            print_json(_infeasible(objective, method, late) | more | {"input": reading.report})
        raise
    if plot:
        _figures.check_size("gantt", instance.n)
    budget = Budget(time_limit)
    with (
        progress_bar(None) as step,
        ctrl_c_raises(KeyboardInterrupt),
        warnings.catch_warnings(record=True) as notes,
    ):
        for category in UserWarning, RuntimeWarning:
            warnings.simplefilter("always", category)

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
            memory_limit=memory,
            progress=progress,
        )
    for note in notes:
        say(f"Note: {note.message}.".replace("ignores iterations", "ignores --iterations"))
    certified, words = _certify(instance, result, budget, memory) if certify else (None, "")
    if certified:
        result = replace(result, lower_bound=result.value)
    try:
        if json:
            more = {"certified": certified} if certify else {}
            print_json(_solved(instance, result) | more | {"input": reading.report})
            if certify and not certified:
                say(f"Certified: {words}.")
        else:
            _print_schedule(instance, result)
            if certify:
                print(f"certified: {words}")
        if result.stopped:
            doubt = ": a better sequence may exist" * (result.status != "optimal")
            say(f"Stopped {STOPS[result.stopped]}{doubt}.")
    finally:  # A closed pipe must not cost the file.
        if plot:
            _figures.save_gantt(instance, result.sequence, plot)


def _check_options(objective: str, method: str) -> None:
    """Refuse a mistyped option before a large file is read."""
    for label, value, known in ("objective", objective, OBJECTIVES), ("method", method, METHODS):
        if value not in known:
            raise InputError(f"{label}={value!r} is not one of {', '.join(known)}")


def _certify(
    instance: Instance, result: Result, budget: Budget, memory: int
) -> tuple[bool | None, str]:
    """Whether the sequence is optimal, as far as the checker can tell, and the same in words."""
    from minseq_proofs import certify

    undecided = "undecided, as the checker stopped "
    if result.stopped == "interrupt":
        return None, undecided + STOPS["interrupt"]
    try:
        with progress_bar(None) as progress, ctrl_c_raises(KeyboardInterrupt):
            found = certify(
                instance, result, None, budget.remaining(), memory_limit=memory, progress=progress
            )
    except KeyboardInterrupt:
        return None, undecided + STOPS["interrupt"]
    if found.stopped:
        return None, undecided + STOPS[found.stopped]
    if found.better is not None:
        better = show(minseq.evaluate(instance, found.better, result.objective))
        return False, f"no, a feasible sequence has the value {better}"
    return True, "optimal, by the independent checker"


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
        "ratio": result.ratio,
    }


def _infeasible(objective: str, method: str, late: LateJobError) -> dict[str, object]:
    return {
        "format_version": 1,
        "objective": objective,
        "method": method,
        "status": "infeasible",
        **dict.fromkeys(("value", "lower_bound", "sequence", "jobs", "rows", "batches", "stopped")),
        "ratio": None,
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
        table = [heading.lstrip(">") for heading in headings], *lines
        print(visible("\n".join(map("\t".join, table))))
    print("\nsequence:", " | ".join(" ".join(map(str, batch)) for batch in batches) or "empty")
    print(f"{result.objective}: {show(result.value)}")
    bound = f", lower bound {show(result.lower_bound)}" * (result.status != "optimal")
    print(f"status: {result.status}{bound} (method {result.method})")
    if result.ratio is not None:
        print(f"proved ratio: at most {show(result.ratio)} times the optimum")
