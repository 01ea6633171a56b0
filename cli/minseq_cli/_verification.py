"""Checking claims on workers. A claim does not pickle, so each worker loads them for itself."""

from __future__ import annotations

import os
import sys
from collections import defaultdict
from collections.abc import Callable
from functools import lru_cache, partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Annotated, NamedTuple
from uuid import uuid4

import typer

from minseq import InputError
from minseq_cli._output import console, progress_bar, visible
from minseq_cli._workers import completed, executor

if TYPE_CHECKING:
    from minseq_properties import Claim, Report, Reports

LeanOption = Annotated[
    bool, typer.Option("--lean", help="Also have Lean check the proofs. The first build is slow.")
]

_MOST_DEFAULT_WORKERS = 4
_WIDEST = 80


class _File(NamedTuple):
    """A file of claims travels with its text, since a worker may be on another machine."""

    path: str
    absolute: str
    text: bytes


class _Selection(NamedTuple):
    selectors: tuple[str | _File, ...]
    run: str
    """A cluster's workers outlive a run, and must load the next one's files afresh."""


def run_claims(
    selectors: list[str],
    deep: bool,
    seed: int,
    lean: bool,
    workers: int | None = None,
    scheduler: str | None = None,
) -> Reports:
    """A report on each selected claim, in the order selected, wherever it was checked."""
    from minseq_proofs.internal.lean import audit
    from minseq_properties import Reports
    from minseq_properties.internal.lean import confirm

    packed = {os.path.abspath(name): _pack(name) for name in selectors}
    selection = _Selection(tuple(packed.values()), uuid4().hex)
    claims = _load(selection)[0]
    if lean:
        with progress_bar(None) as step:
            checked = audit(step)
    workers = workers or (1 if selectors or scheduler else min(_cores(), _MOST_DEFAULT_WORKERS))
    # The claims of one module share caches, so they go to one worker. A user's go one by one.
    batches = defaultdict(list)
    for place, claim in enumerate(claims):
        batches[place if selectors else claim._origin].append((place, claim.id))
    reports = {}
    with executor(workers, scheduler) as pool, progress_bar(len(claims)) as step:
        for _, found in completed(pool, partial(_check, selection, deep, seed), batches.values()):
            for place, report in found.items():
                reports[place] = confirm(report, checked) if lean else report
                step(report.id)
    return Reports(reports[place] for place in sorted(reports))


def print_report(text: Callable[[int], str]) -> None:
    """Print `text(width)`, with the lines that start in the first column in bold."""
    out = console()
    for line in visible(text(min(out.width, _WIDEST))).split("\n"):
        out.print(line, style=None if line.startswith(" ") else "bold", soft_wrap=True)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def _check(
    selection: _Selection, deep: bool, seed: int, batch: list[tuple[int, str]]
) -> dict[int, Report]:
    from minseq_properties import verify

    claims = _load(selection)[0]
    for place, id in batch:
        if place >= len(claims) or claims[place].id != id:
            raise InputError(f"a worker loaded other claims, and does not find {id!r} among them")
    return {place: verify(claims[place], deep, seed) for place, _ in batch}


def _pack(selector: str) -> str | _File:
    if selector.endswith(".py") and os.path.isfile(selector):
        return _File(selector, os.path.abspath(selector), Path(selector).read_bytes())
    return selector


@lru_cache(maxsize=1)
def _load(selection: _Selection) -> tuple[tuple[Claim, ...], list[TemporaryDirectory[str]]]:
    """The claims, and the folders of any copied files, which must last as long as they do."""
    from minseq_properties import select

    copies: list[TemporaryDirectory[str]] = []
    names = [s if isinstance(s, str) else _unpack(s, copies) for s in selection.selectors]
    return select(names), copies


def _unpack(file: _File, copies: list[TemporaryDirectory[str]]) -> str:
    """The file itself where this machine has it, so that it can import its neighbours."""
    for path in file.absolute, file.path:
        if os.path.isfile(path) and Path(path).read_bytes() == file.text:
            return file.path if os.path.abspath(file.path) == path else path
    copies.append(TemporaryDirectory(prefix="minseq-"))
    copy = Path(copies[-1].name, Path(file.path).name)
    copy.write_bytes(file.text)
    return str(copy)
