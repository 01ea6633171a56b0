"""Test vectors: the tester's cases with their optima, as one JSON object per line."""

import json
from collections.abc import Callable, Iterator
from reprlib import repr as brief
from typing import Any

from minseq import InputError, Instance, MinseqError, Result, evaluate, is_feasible
from minseq.internal.budget import propagate_interrupts
from minseq.internal.progress import notebook_progress
from minseq_properties.tester._cases import DEFAULT_CASES, DEFAULT_MAX_JOBS, draw_cases
from minseq_properties.tester._trials import certified, oracle

_FORMAT_VERSION = 1
_KEYS = ("format_version", "objective", "p", "d", "w", "optimum", "sequence")


def vectors(
    objective: str = "level",
    *,
    min_jobs: int = 1,
    max_jobs: int = DEFAULT_MAX_JOBS,
    cases: int = DEFAULT_CASES,
    seed: int = 0,
    progress: Callable[[str], None] | None = None,
) -> list[dict[str, Any]]:
    """The cases of `check_solver` with their optima, as `minseq vectors` writes them.

    A case with no proved optimum is left out. `certified` is None where the checker reached a
    limit. Raises `OracleError` if it refutes an optimum.

    >>> [(v["optimum"], v["certified"]) for v in vectors(max_jobs=1, cases=2)]
    [(0, True), (0, True)]
    """
    drawn, found = draw_cases(objective, max_jobs, cases, seed, min_jobs), []
    with propagate_interrupts(), notebook_progress(cases) as step:
        for family, instance in drawn:
            (progress or step)(f"{family}, n = {instance.n}")
            if (result := oracle(instance, objective)).status == "optimal":
                data = map(list, (instance.p, instance.d, instance.w))
                values = _FORMAT_VERSION, objective, *data, result.value, list(result.sequence)
                notes = {"family": family, "certified": certified(instance, result)}
                found.append(dict(zip(_KEYS, values, strict=True)) | notes)
    return found


def read_vectors(text: str, source: str) -> Iterator[tuple[Instance, Result]]:
    """Each instance, with the optimal result that the file records for it."""
    for number, line in enumerate(text.split("\n"), 1):
        if line.strip():
            try:
                yield _vector(line)
            except MinseqError as error:
                raise InputError(f"{source}, line {number}: {error}") from None


def _vector(line: str) -> tuple[Instance, Result]:
    try:
        vector = json.loads(line)
    except (ValueError, RecursionError):
        vector = None
    if not isinstance(vector, dict):
        raise InputError(f"{brief(line)} is not a JSON object")
    if (version := vector.get("format_version", _FORMAT_VERSION)) != _FORMAT_VERSION:
        raise InputError(
            f"format_version={brief(version)}, but this minseq reads version {_FORMAT_VERSION}"
        )
    if missing := [key for key in _KEYS if key not in vector]:
        raise InputError(f"the key {missing[0]!r} is missing: `minseq vectors` writes this format")
    instance = Instance(vector["p"], vector["d"], vector["w"])
    objective, sequence = vector["objective"], vector["sequence"]
    value = evaluate(instance, sequence, objective)
    if value != vector["optimum"] or not is_feasible(instance, sequence):
        optimum = brief(vector["optimum"])
        raise InputError(f"sequence={brief(sequence)} is late or does not reach optimum={optimum}")
    return instance, Result(objective, "auto", tuple(sequence), value, value)
