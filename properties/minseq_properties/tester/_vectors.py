"""Test vectors: the tester's cases with their optima, as one JSON object per line."""

import json
from collections.abc import Iterator
from reprlib import repr as brief

from minseq import InputError, Instance, MinseqError, Result, evaluate, is_feasible
from minseq.internal.json_text import dumps
from minseq_properties.tester._cases import Case
from minseq_properties.tester._trials import oracle

_FORMAT_VERSION = 1
_KEYS = ("format_version", "objective", "p", "d", "w", "optimum", "sequence")


def format_vector(case: Case, objective: str) -> str | None:
    """The case's line, or None if its optimum cannot be proved."""
    instance = case.instance
    if (result := oracle(instance, objective)).status != "optimal":
        return None
    values = _FORMAT_VERSION, objective, instance.p, instance.d, instance.w
    vector = dict(zip(_KEYS, (*values, result.value, result.sequence), strict=True))
    return dumps(vector | {"family": case.family})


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
