"""A counterexample as plain data, and in words."""

import dataclasses
import inspect
from collections.abc import Callable, Mapping
from fractions import Fraction
from textwrap import shorten
from typing import Any, TypeGuard

from minseq import Instance, completion_times
from minseq.internal.numbers import show

_LONGEST_LINE = 400


def plain(value: object) -> object:
    """A case as dicts, lists, strings and exact numbers."""
    if value is None or isinstance(value, int | str | Fraction):
        return value
    if isinstance(value, Instance):
        return {"p": list(value.p), "d": list(value.d), "w": list(value.w)}
    if (fields := _fields(value)) is not None:
        return plain(fields)
    if isinstance(value, Mapping):
        return {text(key): plain(entry) for key, entry in value.items()}
    if isinstance(value, set | frozenset):
        return [plain(entry) for entry in sorted(value, key=text)]
    if isinstance(value, list | tuple | range):
        return [plain(entry) for entry in value]
    return repr(value)


def text(value: object) -> str:
    """A case on one line."""
    if isinstance(value, int | Fraction) and not isinstance(value, bool):
        return show(value)
    if isinstance(value, Instance):
        weights = f", w = {text(value.w)}" if any(w != 1 for w in value.w) else ""
        return f"p = {text(value.p)}, d = {text(value.d)}{weights}"
    if (fields := _fields(value)) is not None:
        return "; ".join(_named(name, entry) for name, entry in fields.items())
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{text(k)}: {text(v)}" for k, v in value.items()) + "}"
    if isinstance(value, set | frozenset):
        return "{" + ", ".join(sorted(map(text, value))) + "}"
    if isinstance(value, list | tuple | range):
        return "(" + ", ".join(map(text, value)) + ")"
    return str(value)


def caption(check: Callable[[Any], bool], case: object) -> str:
    """A case on one line. A bare number or tuple gets the name that the check gives it."""
    if _fields(case) is not None:
        return text(case)
    return _named(_parameter(check), case)


def work_through(
    check: Callable[[Any], bool], case: object, values: Mapping[str, object]
) -> tuple[list[str], list[dict[str, Any]]]:
    """A line for each part of the case and each labelled value, and what can be drawn of them."""
    parts = _fields(case) or {_parameter(check): case}
    shown = {**parts, **values}
    instance = next((v for v in shown.values() if isinstance(v, Instance)), None)
    lines, pictures = [], []
    for label, value in shown.items():
        line = shorten(f"{label}: {text(value)}", _LONGEST_LINE, placeholder=" …")
        if (label in values or "sequence" in label) and _is_sequence(value, instance):
            line += _timetable(instance, value) if instance else ""
            pictures.append({"label": label, "instance": plain(instance), "sequence": list(value)})
        lines.append(line)
    if instance and not pictures:
        pictures.append({"label": "the instance", "instance": plain(instance), "sequence": None})
    return lines, pictures


def _is_sequence(value: object, instance: Instance | None) -> TypeGuard[tuple[int, ...]]:
    if not (isinstance(value, tuple) and value and all(type(j) is int for j in value)):
        return False
    return sorted(value) == list(range(1, (instance.n if instance else len(value)) + 1))


def _timetable(instance: Instance, sequence: tuple[int, ...]) -> str:
    ends = completion_times(instance, sequence)
    late = [j for j in sequence if ends[j - 1] > instance.d[j - 1]]
    return f", in which job {late[0]} is late" if late else ", all on time"


def _parameter(check: Callable[[Any], bool]) -> str:
    return next(iter(inspect.signature(check).parameters), "case")


def _named(name: str, value: object) -> str:
    return text(value) if isinstance(value, Instance) else f"{name} = {text(value)}"


def _fields(value: object) -> dict[str, object] | None:
    if isinstance(value, tuple) and hasattr(value, "_asdict"):
        return dict(value._asdict())
    if dataclasses.is_dataclass(value) and not isinstance(value, Instance | type):
        return {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
    return None
