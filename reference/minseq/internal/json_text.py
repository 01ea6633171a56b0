"""JSON that keeps numbers exact."""

import json
from collections.abc import Mapping
from fractions import Fraction

from minseq.internal.numbers import show


def dumps(value: object) -> str:
    """One line of JSON. A number with no exact decimal form becomes the string "a/b"."""
    if isinstance(value, int | Fraction) and not isinstance(value, bool):
        text = show(value)
        return f'"{text}"' if "/" in text else text
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{json.dumps(str(k))}: {dumps(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(dumps, value)) + "]"
    return json.dumps(value, allow_nan=False)
