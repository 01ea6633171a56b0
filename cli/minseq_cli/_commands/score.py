"""`minseq score`."""

from collections import Counter
from typing import Annotated

import typer

import minseq
from minseq import InputError, Instance
from minseq.internal.numbers import show
from minseq.sequences import JobSequence
from minseq_cli import _input
from minseq_cli._output import JsonOption, print_json, progress_bar, visible
from minseq_cli._sequences import ByOption, parse_sequence

_MOST_FAILURES_SHOWN = 10


@_input.reads_jobs
def command(
    file: Annotated[
        str, typer.Argument(metavar="FILE", help="Jobs, or test vectors in a .jsonl file.")
    ],
    answer: Annotated[
        str,
        typer.Argument(
            metavar="ANSWER", help="A file with the sequence, or a line per vector; - for stdin."
        ),
    ],
    objective: Annotated[
        str | None,
        typer.Option(help=f"One of {', '.join(minseq.OBJECTIVES)}.", show_default="level"),
    ] = None,
    by: ByOption = None,
    time_limit: Annotated[
        float, typer.Option(min=0, metavar="SECONDS", help="How long to seek the optimum.")
    ] = 60,
    json: JsonOption = False,
    *,
    reading: _input.Reading,
) -> None:
    """Score a saved sequence against its instance, or saved answers against test vectors.

    Exits with 1 if a sequence is late, or a better one exists.
    """
    if file == answer == "-":
        raise InputError("FILE and ANSWER cannot both be stdin")
    if file.lower().endswith(".jsonl") and not _lists_jobs(text := _input.read_text(file)):
        if (objective, by, reading) != (None, None, _input.Reading()):
            raise InputError(f"{file} holds test vectors, which take no option but --json")
        raise typer.Exit(not _score_vectors(file, text, answer, json))
    instance = _input.load_instance(file, reading, objective)
    sequence = parse_sequence(_input.read_text(answer), instance, by)
    raise typer.Exit(
        not _score(instance, sequence, objective or "level", time_limit, json, reading)
    )


def _lists_jobs(text: str) -> bool:
    """Jobs too may come as one object per line, but without the keys of a test vector."""
    return "{" in text and not any(f'"{key}"' in text for key in ("format_version", "optimum"))


def _score(
    instance: Instance,
    sequence: JobSequence,
    objective: str,
    time_limit: float,
    json: bool,
    reading: _input.Reading,
) -> bool:
    from minseq_properties.tester.internal import judge

    with progress_bar(None) as step:
        step(f"solving {instance.n:,} jobs")
        best = minseq.solve(instance, objective, time_limit=time_limit)
    trial = judge(instance, best, list(sequence))
    verdict: str = trial.verdict
    if trial.verdict == "passed":
        verdict = "optimal" if trial.value == best.lower_bound else "feasible"
    if json:
        print_json(
            {
                "format_version": 1,
                "objective": objective,
                "verdict": verdict,
                "message": trial.message,
                "sequence": sequence,
                "value": trial.value,
                "lower_bound": best.lower_bound,
                "best_value": best.value,
                "best_sequence": best.sequence,
                "input": reading.report,
            }
        )
    else:
        print(visible(f"{verdict}: {trial.message}"))
        if best.status != "optimal":
            print(f"lower bound: {show(best.lower_bound)}")
        if trial.verdict != "passed":
            print("a better sequence, by job number:", *best.sequence)
    return trial.verdict == "passed"


def _score_vectors(file: str, text: str, answer: str, json: bool) -> bool:
    from minseq_properties.tester.internal import judge, parse_answer, read_vectors

    vectors = list(read_vectors(text, file))
    lines = list(filter(str.strip, _input.read_text(answer).splitlines()))
    if not vectors:
        raise InputError(f"{file} holds no test vector")
    if len(lines) != len(vectors):
        raise InputError(f"{answer} has {len(lines)} lines, but {file} has {len(vectors)} vectors")
    trials = [judge(*v, parse_answer(line)) for v, line in zip(vectors, lines, strict=True)]
    failures = {k: trial for k, trial in enumerate(trials, 1) if trial.verdict != "passed"}
    if json:
        print_json(
            {
                "format_version": 1,
                "verdict": next((trial.verdict for trial in failures.values()), "passed"),
                "cases": len(trials),
                "failures": [
                    {"vector": k, "verdict": trial.verdict, **trial.as_dict()}
                    for k, trial in failures.items()
                ],
            }
        )
    else:
        for k, trial in list(failures.items())[:_MOST_FAILURES_SHOWN]:
            print(visible(f"vector {k}: {trial.verdict}: {trial.message}"))
        counts = Counter(trial.verdict for trial in trials)
        print(", ".join(f"{count:,} {verdict}" for verdict, count in counts.items()))
    return not failures
