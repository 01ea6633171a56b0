"""The catalogue of shapes: every set that can be the feasible set of a few jobs.

A statement that depends on the feasible set alone is settled for all durations and deadlines by
one instance of each shape. `python -m minseq_proofs.internal.catalogue` prints the data file.
"""

import json
from functools import cache
from importlib.resources import files

from minseq import InputError, Instance, LimitError
from minseq.internal.numbers import whole

__all__ = ["MAX_SHAPE_JOBS", "shapes"]

MAX_SHAPE_JOBS = 5

_FORMAT_VERSION = 1


def shapes(n: int) -> tuple[Instance, ...]:
    """One instance of each shape of n jobs: the least by total, then p, then d, with whole p ≥ 1.

    >>> shapes(2)
    (Instance(p=[1, 1], d=[1, 2]), Instance(p=[1, 1], d=[2, 2]))
    >>> [len(shapes(n)) for n in range(6)]
    [1, 1, 2, 7, 51, 1119]
    """
    if whole(n, "n") > MAX_SHAPE_JOBS:
        raise LimitError(f"n={n} is past the catalogue's limit of {MAX_SHAPE_JOBS} jobs")
    return _shipped(n)


@cache
def _shipped(n: int) -> tuple[Instance, ...]:
    return _read((files(__package__) / "shapes.json").read_text(encoding="utf-8"), n)


def _read(text: str, n: int) -> tuple[Instance, ...]:
    data = json.loads(text)
    if data["format_version"] != _FORMAT_VERSION:
        raise InputError(
            f"shapes.json has format_version={data['format_version']!r}, "
            f"and this minseq reads version {_FORMAT_VERSION}"
        )
    return tuple(Instance(row["p"], row["d"]) for row in data["shapes"] if len(row["p"]) == n)
