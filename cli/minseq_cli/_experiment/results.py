"""The results file: JSON Lines, with the settings first and then a line for each trial."""

import errno
import json
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib.metadata import version
from pathlib import Path
from typing import IO

from minseq import InputError, LimitError, evaluate, is_feasible
from minseq_cli._experiment.trials import GENERATORS, WORK, Outcome, Settings, Trial

_FORMAT_VERSION = 1
_LONGEST_LINE = 100_000
_BAD_LINE = "{}, line {}: {}. Delete the line to run it again"

Results = dict[Trial, Outcome]


@contextmanager
def recording(
    path: Path | None, settings: Settings
) -> Iterator[tuple[Results, Callable[[Trial, Outcome], None]]]:
    """The results that the file already holds, and a function that adds one to both.

    Only a last line that was cut short is ever removed from the file.
    """
    results: Results = {}
    if path is None:
        yield results, results.__setitem__
        return
    header = _line(
        {
            "format_version": _FORMAT_VERSION,
            "experiment": {
                **settings._asdict(),
                "work": WORK if settings.time_limit is None else None,
                "minseq": version("minseq"),
            },
        }
    )
    if path.exists() and not path.is_file():
        raise InputError(f"{path} is not a regular file")
    with path.open("ab", buffering=0) as file:
        _lock(file, path)
        whole_lines = _read(path, header, results)

        def record(trial: Trial, outcome: Outcome) -> None:
            file.write(_line(trial._asdict() | outcome._asdict()))
            results[trial] = outcome

        file.truncate(whole_lines)
        if not whole_lines:
            file.write(header)
        yield results, record


def _lock(file: IO[bytes], path: Path) -> None:
    """Keep other runs out until the file is closed, where the file system has locks."""
    try:
        if sys.platform == "win32":
            import msvcrt

            file.seek(2**31 - 2)  # A lock bars readers too, so it lies far past the results.
            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        if error.errno in (errno.EAGAIN, errno.EACCES):
            raise InputError(
                f"{path} is in use by another run: wait for it to end, or choose another file"
            ) from None


def _line(fields: dict[str, object]) -> bytes:
    return json.dumps(fields).encode() + b"\n"


def _read(path: Path, header: bytes, results: Results) -> int:
    """Fill `results`, and return how many bytes the whole lines take."""
    with path.open("rb") as file:
        first = file.readline(_LONGEST_LINE)
        if first != header and header.startswith(first):
            return 0
        _check_header(path, first, header)
        length, lines = len(first), {}
        for number, line in enumerate(iter(lambda: file.readline(_LONGEST_LINE), b""), 2):
            if len(line) == _LONGEST_LINE:
                raise LimitError(f"{path}, line {number}: too long to be a result")
            if line.endswith(b"\n"):
                try:
                    trial, outcome = _parse(line)
                    flaw = _contradiction(trial, outcome)
                    results[trial], lines[trial] = outcome, number
                except (ValueError, KeyError, TypeError, RecursionError):
                    flaw = "not a result"
                if flaw:
                    raise InputError(_BAD_LINE.format(path, number, flaw))
                length += len(line)
    least: dict[tuple[object, ...], int] = {}
    for trial, outcome in results.items():
        least[trial[:-1]] = min(outcome.value, least.get(trial[:-1], outcome.value))
    for trial, outcome in results.items():
        if outcome.lower_bound > (value := least[trial[:-1]]):
            flaw = f"lower_bound={outcome.lower_bound}, but another method reached {value}"
            raise InputError(_BAD_LINE.format(path, lines[trial], flaw))
    return length


def _check_header(path: Path, first: bytes, header: bytes) -> None:
    try:
        found = json.loads(first)
        newer, settings = (
            found["format_version"] > _FORMAT_VERSION,
            dict(found.get("experiment", {})),
        )
    except (ValueError, KeyError, TypeError, RecursionError):
        newer, settings = False, {}
    if newer:
        raise InputError(
            f"{path} has format_version={found['format_version']}, and this minseq reads up to "
            f"{_FORMAT_VERSION}: upgrade it"
        )
    if not settings or not first.endswith(b"\n"):
        raise InputError(f"{path} exists, and is not the results of an experiment: choose another")
    for name, asked in json.loads(header)["experiment"].items():
        if settings.get(name) != asked:
            raise InputError(
                f"{path} comes from a run with {name}={json.dumps(settings.get(name))}, not "
                f"{json.dumps(asked)}: repeat its settings to resume it, or choose another file"
            )


def _parse(line: bytes) -> tuple[Trial, Outcome]:
    fields = json.loads(line)
    trial = Trial(*(fields[name] for name in Trial._fields))
    outcome = Outcome(*(fields[name] for name in Outcome._fields))
    if len(outcome.sequence) != trial.n or not (
        0 <= outcome.lower_bound <= outcome.value and outcome.seconds >= 0
    ):
        raise ValueError
    return trial, outcome


def _contradiction(trial: Trial, outcome: Outcome) -> str | None:
    instance = GENERATORS[trial.type](trial.n, trial.seed)
    if not is_feasible(instance, outcome.sequence):
        return "its sequence misses a deadline"
    value = evaluate(instance, outcome.sequence, trial.objective)
    return (
        None if value == outcome.value else f"value={outcome.value}, but its sequence has {value}"
    )
