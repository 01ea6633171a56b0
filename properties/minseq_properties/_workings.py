"""A counterexample as plain data, and the values that a check computed on it."""

import dataclasses
import inspect
import sys
from collections.abc import Callable, Mapping
from contextlib import suppress
from fractions import Fraction
from reprlib import repr as brief
from types import FrameType
from typing import Any

from minseq import InputError, Instance, completion_times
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
    return _named(next(iter(inspect.signature(check).parameters), "case"), case)


def work_through(check: Callable[[Any], bool], case: object) -> list[str]:
    """Run the check again, and report each of its local variables as it returns.

    A sequence of the case's jobs is followed by its completion times and its late jobs.
    """
    values: dict[str, object] = {}
    code = getattr(check, "__code__", None)

    def record(frame: FrameType, event: str, _: object) -> None:
        if event == "return" and frame.f_code is code:
            own = (*frame.f_code.co_varnames, *frame.f_code.co_cellvars)
            values.update({name: v for name, v in frame.f_locals.items() if name in own})

    previous = sys.getprofile()
    sys.setprofile(record)
    try:
        with suppress(Exception, SystemExit):
            check(case)
    finally:
        sys.setprofile(previous)
    label = next((name for name, v in values.items() if v is case), "case")
    values = {name: v for name, v in values.items() if name != label and _is_data(v)}
    values = {**(_fields(case) or {label: case}), **values}
    instance = next((v for v in values.values() if isinstance(v, Instance)), None)
    lines = []
    for name, value in values.items():
        line = f"{name}: {text(value)}"
        if len(line) > _LONGEST_LINE:
            line = line[:_LONGEST_LINE] + " …"
        elif instance and instance.n and isinstance(value, tuple) and name not in ("p", "d", "w"):
            line += _timetable(instance, value)
        lines.append(line)
    return lines


def source(check: Callable[..., object]) -> str:
    """The code of a check, where Python can find it."""
    try:
        return inspect.getsource(check)
    except (OSError, TypeError):
        return brief(check)


def _timetable(instance: Instance, sequence: tuple[Any, ...]) -> str:
    try:
        ends = completion_times(instance, sequence)
    except InputError:
        return ""
    late = [j for j in sequence if ends[j - 1] > instance.d[j - 1]]
    verdict = f"job {late[0]} is late" if late else "all on time"
    return f", whose jobs end at {text([ends[j - 1] for j in sequence])}: {verdict}"


def _named(name: str, value: object) -> str:
    return text(value) if isinstance(value, Instance) else f"{name} = {text(value)}"


def _fields(value: object) -> dict[str, object] | None:
    if isinstance(value, tuple) and hasattr(value, "_asdict"):
        return dict(value._asdict())
    if dataclasses.is_dataclass(value) and not isinstance(value, Instance | type):
        return {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
    return None


def _is_data(value: object) -> bool:
    kinds = (int, str, Fraction, list, tuple, set, frozenset, dict, range, Instance)
    return value is None or isinstance(value, kinds) or _fields(value) is not None
