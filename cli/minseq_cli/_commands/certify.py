"""`minseq certify`."""

from contextlib import suppress
from json import loads
from typing import TYPE_CHECKING, Annotated

import typer

from minseq import OBJECTIVES, InputError, Instance, LateJobError, completion_times, evaluate
from minseq.internal.numbers import show
from minseq.sequences import JobSequence
from minseq_cli import _input
from minseq_cli._limits import GIGABYTES, STOPS, MemoryOption, in_bytes
from minseq_cli._output import JsonOption, late_job_json, print_json, progress_bar, visible
from minseq_cli._sequences import ByOption, parse_sequence

if TYPE_CHECKING:
    from minseq_proofs import Certificate

_EXIT_CODES = {"optimal": 0, "suboptimal": 1, "infeasible": 1, "undecided": 3}


@_input.reads_jobs
def command(
    file: _input.FileArgument,
    answer: Annotated[
        str,
        typer.Argument(
            metavar="ANSWER",
            help="A file of EDD job numbers, or what solve --json printed; - for stdin.",
        ),
    ],
    objective: Annotated[
        str | None,
        typer.Option(
            help=f"One of {', '.join(OBJECTIVES)}.", show_default="the answer's own, or level"
        ),
    ] = None,
    by: ByOption = None,
    time_limit: Annotated[
        float | None, typer.Option(min=0, metavar="SECONDS", help="Stop then, undecided.")
    ] = None,
    memory_limit: MemoryOption = GIGABYTES,
    lean: Annotated[
        bool, typer.Option("--lean", help="Use the checker that is proved sound in Lean.")
    ] = False,
    json: JsonOption = False,
    *,
    reading: _input.Reading,
) -> None:
    """Decide whether a sequence is optimal, by a short checker that trusts no solver.

    Exits with 0 if it is, 1 if a job is late or a cheaper sequence exists, and 3 at a limit.
    """
    from minseq_proofs import certify

    if file == answer == "-":
        raise InputError("FILE and ANSWER cannot both be stdin")
    memory, text = in_bytes(memory_limit), _input.read_text(answer)
    objective = _objective_of(text) if objective is None else objective
    if objective not in OBJECTIVES:
        raise InputError(f"objective={objective!r} is not one of {', '.join(OBJECTIVES)}")
    heading = {"format_version": 1, "objective": objective}
    try:
        instance = _input.load_instance(file, reading, objective)
    except LateJobError as late:
        if json:
            nothing = dict.fromkeys(("value", "better", "checker", "stopped"))
            cause = {"late_job": late_job_json(late), "input": reading.report}
            print_json(heading | {"verdict": "infeasible"} | nothing | cause)
        raise
    sequence = parse_sequence(text, instance, "numbers" if by is None else by)
    with progress_bar(None) as progress:
        found = certify(
            instance,
            sequence,
            objective,
            time_limit,
            memory_limit=memory,
            lean=lean,
            progress=progress,
        )
    if json:
        print_json(heading | vars(found) | {"input": reading.report})
    else:
        print(visible(f"{found.verdict}: {_explain(instance, sequence, found)}"))
    raise typer.Exit(_EXIT_CODES[found.verdict])


def _objective_of(answer: str) -> str:
    with suppress(ValueError, KeyError, TypeError, RecursionError):
        return str(loads(answer)["objective"])
    return "level"


def _explain(instance: Instance, sequence: JobSequence, found: "Certificate") -> str:
    value = f"{found.objective} {show(found.value)}"
    if found.verdict == "infeasible":
        ends = completion_times(instance, sequence)
        k = next(j - 1 for j in sequence if ends[j - 1] > instance.d[j - 1])
        job = f"job {k + 1}" + f" ({instance.names[k]})" * (instance.names[k] != str(k + 1))
        return f"{job} ends at {show(ends[k])}, after its deadline {show(instance.d[k])}"
    if found.better is not None:
        return (
            f"it has {value}, and this feasible sequence has "
            f"{show(evaluate(instance, found.better, found.objective))}:\n"
            + " ".join(map(str, found.better))
        )
    if found.stopped:
        return f"it is feasible, with {value}, but the checker stopped {STOPS[found.stopped]}"
    return f"no feasible sequence beats its {value} (checked in {found.checker.title()})"
