"""`minseq reduce`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer

from minseq import OBJECTIVES
from minseq.internal.numbers import show
from minseq_cli._output import JsonOption, console, print_json, print_table, progress_bar

if TYPE_CHECKING:
    from minseq_proofs.reductions import LevelReduction, Reduction

_DUMMIES = "Dummies want to run late. Group g's deadline leaves room before it for sizes up to gB."
_ROLES = {
    "weighted-position": _DUMMIES,
    "index-position": f"{_DUMMIES}\nFillers are too long to precede a dummy. They make job numbers "
    "encode the sizes.",
    "level": "A block is the jobs of one deadline. Only short jobs can run before an earlier block."
    "\nBlocks 1..m are so large that three more short jobs must run before each: they are a triple."
    "\nShort job (i,g) puts size i in triple g, which runs before block m + 1 - g."
    "\nIt then precedes the fillers numbered above it in its own block: R times its fee.",
}
_SHORTFALL = "A room left short by one unit costs at least M, more than any order can win back."
_FEES = "Any other choice of early jobs costs R more, which no order of the short jobs wins back."


def command(
    sizes: Annotated[
        list[int],
        typer.Argument(metavar="SIZE...", help="3m sizes of total mB, between B/4 and B/2."),
    ],
    to: Annotated[str, typer.Option(metavar="OBJECTIVE", help=f"One of {', '.join(OBJECTIVES)}.")],
    as_printed: Annotated[
        bool, typer.Option("--as-printed", help="Build the thesis's own, unsound construction.")
    ] = False,
    solve: Annotated[
        bool,
        typer.Option("--solve", help="Solve the scheduling instance, and map the answer back."),
    ] = False,
    json: JsonOption = False,
) -> None:
    """Reduce 3-PARTITION to a scheduling problem."""
    from minseq_proofs.reductions import reduce, widest_partition

    reduction = reduce(sizes, to, as_printed)
    best = intended = None
    if solve:
        with progress_bar(None) as step:
            step(f"solving {_count(reduction.n)} jobs")
            best = reduction.best_sequence()
        if as_printed and (partition := widest_partition(reduction.problem)):
            intended = reduction.schedule(partition)
    if json:
        print_json(_as_json(reduction, best, intended))
        return
    _print_construction(reduction)
    if best is not None:
        _print_answer(reduction, best, intended)


def _as_json(
    reduction: Reduction | LevelReduction,
    best: Iterable[int] | None,
    intended: Iterable[int] | None,
) -> dict[str, object]:
    from minseq_proofs.reductions import MAX_REDUCTION_JOBS, LevelReduction, Stretches

    problem, listed = reduction.problem, reduction.n <= MAX_REDUCTION_JOBS
    data: dict[str, object] = {
        "format_version": 1,
        "objective": reduction.objective,
        "sizes": problem.sizes,
        "constants": {"m": problem.m, "B": problem.target} | dict(reduction.constants),
        "threshold": reduction.threshold,
        "n": reduction.n,
    }
    if isinstance(reduction, LevelReduction):
        data |= {"regular": None, "short": reduction.short, "runs": [*map(asdict, reduction.runs)]}
    else:
        data["regular"] = reduction.regular
    data |= {column: getattr(reduction.instance, column) if listed else None for column in "pdw"}
    if best is not None:
        data |= {
            "optimum": reduction.value(best),
            "partition": reduction.partition(best),
            "groups": reduction.groups(best),
            "sequence": tuple(best) if listed else None,
        }
        if isinstance(best, Stretches):
            data["stretches"] = [[jobs[0], jobs[-1]] for jobs in best.ranges]
        if reduction.threshold is None:
            data["intended"] = intended and {
                "value": reduction.value(intended),
                "partition": reduction.partition(intended),
                "sequence": intended,
            }
    return data


def _print_construction(reduction: Reduction | LevelReduction) -> None:
    from minseq_proofs.reductions import LevelReduction

    problem, objective = reduction.problem, reduction.objective
    constants = ", ".join(f"{name} = {show(x)}" for name, x in reduction.constants.items())
    print(f"3-PARTITION with m = {problem.m} and B = {show(problem.target)}")
    print(f"becomes {_count(reduction.n)} jobs for {objective}, with {constants}.\n")
    if isinstance(reduction, LevelReduction):
        print_table(
            [">block", ">d", ">fillers, p = H", "short jobs: p (fillers above)"], _blocks(reduction)
        )
    else:
        print_table(["jobs", "role", ">p", ">d", ">w"], _rows(reduction))
    console().print(f"\n{_ROLES[objective]}")
    if reduction.threshold is None:
        print(
            "There is no threshold: the thesis takes any optimum to be a 3-partition if one exists."
        )
        print("That is false in general. See: minseq explain proposition-8")
    else:
        print(f"Threshold: {show(reduction.threshold)}. Filling each room exactly stays within it.")
        print(_FEES if objective == "level" else _SHORTFALL)
        print(
            "So the sizes have a 3-partition if and only if the optimum is at most the threshold."
        )


def _rows(reduction: Reduction) -> Iterator[list[str]]:
    instance, by_index = reduction.instance, reduction.objective == "index-position"

    def row(jobs: Sequence[int], numbers: str, role: str) -> list[str]:
        k = jobs[0] - 1
        weight = "j" if by_index and len(jobs) > 1 else show(instance.w[k])
        return [numbers, role, show(instance.p[k]), show(instance.d[k]), weight]

    for g, group in enumerate(reduction.dummies, 1):
        numbers = f"{group[0]}..{group[-1]}" if len(group) > 1 else str(group[0])
        yield row(group, numbers, f"dummy of group {g}")
    for job, size in zip(reduction.regular, reduction.problem.sizes, strict=True):
        yield row([job], str(job), f"regular, size {show(size)}")
    if fillers := reduction.fillers:
        yield row(fillers, f"{len(fillers):,} more", "filler")


def _blocks(reduction: LevelReduction) -> Iterator[list[str]]:
    runs, m = reduction.runs, reduction.problem.m
    for t, run in enumerate(runs[:m], 1):
        yield [str(t), show(run.d), _count(run.count), ""]
    for i, (size, own) in enumerate(zip(reduction.problem.sizes, reduction.short, strict=True), 1):
        first, end = own[-1] - 1, own[0] + 2
        fillers = [sum(run.count for run in runs[r:end:2]) for r in range(first, end, 2)]
        jobs = (f"{show(runs[r].p)} ({show(fillers[-g])})" for g, r in enumerate(own, 1))
        short = f"size {show(size)}: {', '.join(jobs)}"
        yield [str(m + i), show(runs[first].d), _count(fillers[0]), short]


def _print_answer(
    reduction: Reduction | LevelReduction, best: Iterable[int], intended: Iterable[int] | None
) -> None:
    threshold, value = reduction.threshold, reduction.value(best)
    side = ""
    if threshold is not None:
        side = f", {'within' if value <= threshold else 'above'} the threshold"
    place = "Before blocks 1..m" if reduction.objective == "level" else "Between the dummies"
    print(f"\nOptimum: {show(value)}{side}. {place}, it runs these sizes:")
    _print_groups(reduction.groups(best))
    if reduction.partition(best):
        print("This is a 3-partition.")
    elif intended is None:
        print("The sizes have no 3-partition.")
    else:
        cost = reduction.value(intended)
        print(
            f"This is not a 3-partition. The best one, which the proof intends, costs {show(cost)}:"
        )
        _print_groups(reduction.groups(intended))
        print(f"  optimal sequence:  {' '.join(map(str, best))}")
        print(f"  intended sequence: {' '.join(map(str, intended))}")
        print("The proof overlooks that a triple saves its range: its largest size less its least.")


def _print_groups(groups: Iterable[Sequence[int]]) -> None:
    for group in groups:
        print(f"  {' + '.join(map(show, group)) or 'none'} = {show(sum(group))}")


def _count(jobs: int) -> str:
    return f"{jobs:,}" if jobs < 10**100 else show(jobs)
