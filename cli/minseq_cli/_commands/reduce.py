"""`minseq reduce`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Annotated

import typer

from minseq.internal.numbers import show
from minseq_cli._output import JsonOption, console, print_json, print_table, progress_bar

if TYPE_CHECKING:
    from minseq import Result
    from minseq_proofs.reductions import Reduction


def command(
    sizes: Annotated[
        list[int],
        typer.Argument(metavar="SIZE...", help="3m sizes of total mB, between B/4 and B/2."),
    ],
    to: Annotated[
        str, typer.Option(metavar="OBJECTIVE", help="weighted-position or index-position.")
    ],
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
    from minseq_proofs.reductions import reduce

    reduction = reduce(sizes, to, as_printed)
    result = None
    if solve:
        with progress_bar(reduction.instance.n) as step:
            result = reduction.solve(lambda: step("positions filled"))
    if json:
        print_json(_as_json(reduction, result))
        return
    _print_construction(reduction)
    if result:
        _print_answer(reduction, result)


def _as_json(reduction: Reduction, result: Result | None) -> dict[str, object]:
    instance = reduction.instance
    data: dict[str, object] = {
        "format_version": 1,
        "objective": reduction.objective,
        "sizes": reduction.problem.sizes,
        "regular": reduction.regular,
        "constants": {"m": reduction.problem.m, "B": reduction.problem.target}
        | dict(reduction.constants),
        "threshold": reduction.threshold,
        "p": instance.p,
        "d": instance.d,
        "w": instance.w,
    }
    if result:
        data |= {
            "optimum": result.value,
            "partition": reduction.partition(result.sequence),
            "groups": reduction.groups(result.sequence),
            "sequence": result.sequence,
        }
    return data


def _print_construction(reduction: Reduction) -> None:
    problem, by_index = reduction.problem, reduction.objective == "index-position"
    constants = ", ".join(f"{name} = {show(x)}" for name, x in reduction.constants.items())
    print(f"3-PARTITION with m = {problem.m} and B = {show(problem.target)}")
    print(f"becomes {reduction.instance.n:,} jobs for {reduction.objective}, with {constants}.\n")
    print_table(["jobs", "role", ">p", ">d", ">w"], _rows(reduction, by_index))
    roles = "Dummies want to run late. Group g's deadline leaves room before it for sizes up to gB."
    if by_index:
        roles += (
            "\nFillers are too long to precede a dummy. They make job numbers encode the sizes."
        )
    console().print(f"\n{roles}")
    if reduction.threshold is None:
        print(
            "There is no threshold: the thesis takes any optimum to be a 3-partition if one exists."
        )
        print("That is false in general. See: minseq explain proposition-8")
    else:
        print(f"Threshold: {show(reduction.threshold)}. Filling each room exactly stays within it.")
        print("A room left short by one unit costs at least M, more than any order can win back.")
        print(
            "So the sizes have a 3-partition if and only if the optimum is at most the threshold."
        )


def _rows(reduction: Reduction, by_index: bool) -> Iterator[list[str]]:
    instance = reduction.instance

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


def _print_answer(reduction: Reduction, result: Result) -> None:
    threshold, found = reduction.threshold, reduction.partition(result.sequence) is not None
    side = ""
    if threshold is not None:
        side = f", {'within' if result.value <= threshold else 'above'} the threshold"
    print(f"\nOptimum: {show(result.value)}{side}. Between the dummies, it runs these sizes:")
    for group in reduction.groups(result.sequence):
        print(f"  {' + '.join(map(show, group)) or 'none'} = {show(sum(group))}")
    if found:
        print("This is a 3-partition.")
    elif threshold is None:
        print("This is not a 3-partition, but one may exist: leave out --as-printed to decide.")
    else:
        print("The sizes have no 3-partition.")
