"""`minseq plot`."""

from pathlib import Path
from typing import Annotated

import typer

import minseq
from minseq import InputError, Instance, plot
from minseq.internal.files import write_file
from minseq.sequences import JobSequence
from minseq_cli import _figures, _input
from minseq_cli._files import ForceOption, check_output
from minseq_cli._output import progress_bar, say
from minseq_cli._sequences import ByOption, parse_sequence

_READING = set(vars(_input.Reading()))
_SCHEDULING = {"sequence", "by", "objective", "time_limit"}
_OPTIONS = {
    "lattice": _READING | {"jobs"},
    "gantt": _READING | _SCHEDULING,
    "crossings": _READING | _SCHEDULING,
    "reduction": {"to", "as_printed"},
}


@_input.reads_jobs
def command(
    context: typer.Context,
    figure: Annotated[str, typer.Argument(metavar="FIGURE", help=f"One of {', '.join(_OPTIONS)}.")],
    output: Annotated[
        Path,
        typer.Option(
            "--output", "-o", metavar="FILE", help="An SVG, PNG or PDF; for lattice, also GraphML."
        ),
    ],
    inputs: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[FILE | SIZE...]",
            help="A file of jobs or, for reduction, the sizes of a 3-PARTITION instance.",
            show_default=False,
        ),
    ] = None,
    jobs: Annotated[
        int | None, typer.Option(min=0, metavar="N", help="lattice: the bare lattice of N jobs.")
    ] = None,
    sequence: Annotated[
        str | None,
        typer.Option(metavar="3,1,2", help="gantt, crossings: this sequence, not an optimal one."),
    ] = None,
    by: ByOption = None,
    objective: Annotated[
        str | None, typer.Option(help="gantt, crossings: what to minimise.", show_default="level")
    ] = None,
    time_limit: Annotated[
        float | None,
        typer.Option(min=0, metavar="SECONDS", help="gantt, crossings: the solver's time limit."),
    ] = None,
    to: Annotated[
        str | None,
        typer.Option(help="reduction: weighted-position (the default), index-position or level."),
    ] = None,
    as_printed: Annotated[
        bool, typer.Option("--as-printed", help="reduction: the thesis's own construction.")
    ] = False,
    force: ForceOption = False,
    *,
    reading: _input.Reading,
) -> None:
    """Draw the lattice, a Gantt chart, the crossings of a sequence, or a reduction's schedule."""
    given = {k: v for k, v in context.params.items() if v is not None and v is not False}
    _check_options(figure, set(given), inputs or [])
    graphml = figure == "lattice" and output.suffix.lower() == ".graphml"
    if not graphml:
        _figures.check_figure_path(output)
    file = inputs[0] if inputs and figure != "reduction" else None
    check_output(output, force, source=file)
    if figure == "reduction":
        _plot_reduction(inputs or [], to or "weighted-position", as_printed, output)
        return
    instance = None if file is None else _input.load_instance(file, reading, objective)
    if graphml:
        write_file(output, plot.graphml(instance or jobs or 0))
        return
    if figure == "lattice":
        _figures.save(output, lambda axes: plot.lattice(instance or jobs or 0, axes))
        return
    if instance and sequence is None:
        _figures.check_size(figure, instance.n)
        order = _solve(instance, objective or "level", time_limit)
    else:
        order = parse_sequence(sequence or "", instance, by)
    if instance and figure == "gantt":
        _figures.save_gantt(instance, order, output)
    else:
        _figures.save(output, lambda axes: plot.crossings(order, axes, instance=instance))


def _check_options(figure: str, given: set[str], inputs: list[str]) -> None:
    """Refuse what the figure lacks, and any option that would have no effect."""
    if figure not in _OPTIONS:
        raise InputError(f"figure={figure!r} is not one of {', '.join(_OPTIONS)}")
    instead = {"lattice": "jobs", "crossings": "sequence"}.get(figure)
    if figure != "reduction" and len(inputs) != 1 and (inputs or instead not in given):
        alternative = f", or --{instead}" if instead else ""
        raise InputError(f"{figure} needs one file of jobs{alternative}")
    for idle, reason in (
        (set.union(*_OPTIONS.values()) - _OPTIONS[figure], f"to {figure}"),
        ({"jobs"} if inputs else _READING, "with a file" if inputs else "without a file"),
        ({"objective", "time_limit"} if "sequence" in given else set(), "with --sequence"),
        (set() if "sequence" in given else {"by"}, "without --sequence"),
    ):
        if idle & given:
            raise InputError(f"--{min(idle & given).replace('_', '-')} does not apply {reason}")


def _solve(instance: Instance, objective: str, time_limit: float | None) -> JobSequence:
    with progress_bar(None) as step:
        step(f"solving {instance.n:,} jobs")
        result = minseq.solve(instance, objective, time_limit=time_limit)
    if result.status != "optimal":
        say("The figure shows the best sequence found, which is not proved optimal.")
    return result.sequence


def _plot_reduction(sizes: list[str], to: str, as_printed: bool, output: Path) -> None:
    from minseq_proofs.reductions import reduce

    try:
        numbers = [int(size) for size in sizes]
    except ValueError:
        raise InputError(f"sizes={' '.join(sizes)!r} are not all whole numbers") from None
    reduction = reduce(numbers, to, as_printed)
    _figures.check_size("reduction", reduction.problem.m)
    with progress_bar(None) as step:
        step("solving the reduction")
        best = reduction.best_sequence()
    _figures.save(output, lambda axes: plot.reduction(reduction, best, axes))
