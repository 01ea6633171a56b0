"""The limits that `solve` and `certify` share."""

from math import ceil, inf
from typing import Annotated

import typer

from minseq import InputError
from minseq.internal.budget import DEFAULT_MEMORY

_GB = 10**9
GIGABYTES = DEFAULT_MEMORY / _GB
STOPS = {
    "time": "at the time limit (--time-limit)",
    "memory": "at the memory limit (--memory-limit)",
    "interrupt": "by Ctrl-C",
}

MemoryOption = Annotated[
    float, typer.Option(metavar="GB", help="The memory that auto, chaining or the checker may use.")
]


def in_bytes(memory_limit: float) -> int:
    if not 0 < memory_limit * _GB < inf:
        raise InputError(f"memory-limit={memory_limit} is not a positive number of GB")
    return ceil(memory_limit * _GB)
