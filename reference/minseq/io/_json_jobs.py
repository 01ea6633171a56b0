"""Stage 1: JSON, with one list per field, or one object or list per job."""

import json
import re
from reprlib import repr as brief

from minseq.errors import InputError
from minseq.io._grid import Column, Grid, Hints, Row
from minseq.io._headings import MEANINGS, field_of
from minseq.io._numbers import Typed
from minseq.io._source import MAX_CELLS, check_count

FORMAT_VERSION = 1

_CONTAINERS = ("jobs", "tasks", "instance", "data")
# Blanks and comment lines may come before a value. A title such as "[Week 12]" starts none.
_GAP = re.compile(r"(?:\s+|(?:#|//).*)*+")
_START = re.compile(_GAP.pattern + r'(\{|\[\s*([\[\]{"]|\Z|[-\d.]+\s*,))')


def is_json(text: str) -> bool:
    return bool(_START.match(text))


def json_jobs(source: str, text: str, hints: Hints) -> list[Column] | Grid:
    """The columns, or a grid if the jobs are bare lists."""
    check_count(source, text.count(","), "values", MAX_CELLS)
    data = _parse(source, text)
    while isinstance(data, dict):
        _check_version(source, data)
        fields = (key for key in data if field_of(key) in MEANINGS or key in hints.use.values())
        if first := next((key for key in fields if isinstance(data[key], list)), None):
            return _vectors(source, data, first)
        data = _inside(source, data)
    if isinstance(data, list):
        check_count(source, len(data))
        if all(isinstance(job, dict) for job in data):
            return _objects(source, data)
        if all(isinstance(job, list) for job in data):
            rows = [Row(k, list(map(_cell, job))) for k, job in enumerate(data, 1)]
            return Grid(source, [row for row in rows if any(row.cells)], unit="list")
    raise _no_jobs(source)


def _parse(source: str, text: str) -> object:
    """The value, with its numbers left as text. Several values, as in JSON Lines, make a list."""

    def distinct(pairs: list[tuple[str, object]]) -> dict[str, object]:
        seen: dict[str, object] = {}
        for key, value in pairs:
            if key in seen:
                raise InputError(f"{source}: an object has the key {brief(key)} twice")
            seen[key] = value
        return seen

    decoder = json.JSONDecoder(
        object_pairs_hook=distinct, parse_int=str, parse_float=Typed, parse_constant=str
    )
    values, end = [], 0
    try:
        while (gap := _GAP.match(text, end)) and gap.end() < len(text):
            value, end = decoder.raw_decode(text, gap.end())
            values.append(value)
            check_count(source, len(values))
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"{source}, {place}: not valid JSON: {error.msg}") from None
    except RecursionError:
        raise InputError(f"{source}: the JSON is nested too deeply") from None
    return values[0] if len(values) == 1 else values


def _check_version(source: str, data: dict[str, object]) -> None:
    version = _cell(data.get("format_version", str(FORMAT_VERSION)))
    if not re.fullmatch(rf"{FORMAT_VERSION}(\.0+)?", version):
        newer = ": a newer file needs a newer minseq" * bool(re.match(r"[2-9]|1[.\d]", version))
        raise InputError(
            f"{source} has format_version={version[:30]}, but this version of minseq reads "
            f"only {FORMAT_VERSION}{newer}"
        )


def _inside(source: str, data: dict[str, object]) -> object:
    """The part of an object that holds the jobs."""
    parts = {key: value for key, value in data.items() if isinstance(value, list | dict)}
    if _is_job(data) and not parts:
        return [data]  # JSON Lines with one job.
    objects = {key: value for key, value in parts.items() if isinstance(value, dict)}
    if objects and len(objects) == len(data) and all(map(_is_job, objects.values())):
        return [{"name": key, **job} for key, job in objects.items()]
    named = [value for key, value in parts.items() if key.casefold() in _CONTAINERS]
    found = named or list(parts.values())
    if len(found) != 1:
        raise _no_jobs(source)
    return found[0]


def _is_job(data: dict[str, object]) -> bool:
    return any(field_of(key) in MEANINGS and isinstance(data[key], str) for key in data)


def _no_jobs(source: str) -> InputError:
    return InputError(
        f'{source} does not hold one instance as {{"p": [...], "d": [...]}} '
        'or as {"jobs": [{"p": ..., "d": ...}, ...]}'
    )


def _vectors(source: str, data: dict[str, object], first: str) -> list[Column]:
    """The lists that are as long as the one under the key `first`."""
    lists = {key: value for key, value in data.items() if isinstance(value, list)}
    n = len(lists[first])
    check_count(source, n)
    for key, value in data.items():
        if key in lists and field_of(key) and len(lists[key]) != n:
            raise InputError(f"{source}: {key!r} has {len(lists[key])} values, {first!r} has {n}")
        if key not in lists and field_of(key) in MEANINGS and value is not None:
            raise InputError(f"{source}: {key}={brief(value)} is not a list with one value per job")
    return [_column(key, values) for key, values in lists.items() if len(values) == n]


def _objects(source: str, jobs: list[dict[str, object]]) -> list[Column]:
    keys = list(dict.fromkeys(key for job in jobs for key in job)) if jobs else ["p", "d"]
    if not keys or any(field_of(k) and isinstance(jobs[0].get(k), list) for k in keys if jobs):
        raise _no_jobs(source)
    check_count(source, len(keys) * len(jobs), "values", MAX_CELLS)
    return [_column(key, [job.get(key) for job in jobs]) for key in keys]


def _column(key: str, values: list[object]) -> Column:
    return Column(key, list(map(_cell, values)), "", "job", range(1, len(values) + 1))


def _cell(value: object) -> str:
    if isinstance(value, str):
        return value
    return "" if value is None else json.dumps(value) if isinstance(value, bool) else brief(value)
