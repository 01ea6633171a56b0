"""Race `auto` against the thesis's branch-and-bound, HiGHS, DIDPPy and CP-SAT.

    python benchmarks/compare.py results.jsonl [--data DIR] [--baseline DIR] [--workers N]

Every run has a process of its own. Runs are appended to the results file, and the same command
resumes. docs/performance.md gives the method. This needs Linux or macOS.
"""

import argparse
import json
import os
import signal
import subprocess
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from importlib.util import find_spec
from itertools import islice, product
from pathlib import Path
from threading import Lock

from contestants import CONTESTANTS
from tables import PEERS, Run, disagreements, tables

import minseq
from minseq import OBJECTIVES, Instance
from minseq.generate import type_one, type_two
from minseq.io import read_orlib_all

Key = tuple[str, str, str, str]

FORMAT_VERSION = 1
MEMORY = 4 * 10**9
TARGET_SECONDS, REPORT_SECONDS, PEER_SECONDS, WHOLE_FILE_SECONDS = 120, 60, 10, 300
LEVEL, INDEX, WEIGHTED = OBJECTIVES


@dataclass(frozen=True)
class Class:
    """Instances of one kind and size."""

    name: str
    instances: dict[str, Instance]


def generated(kind: str, n: int, first_seed: int) -> Class:
    generator, seeds = {"I": type_one, "II": type_two}[kind], range(first_seed, first_seed + 10)
    return Class(f"Type {kind}, n = {n:,}", {f"seed {s}": generator(n, s) for s in seeds})


def ladders(data: Path | None, first_seed: int) -> Iterator[list[Class]]:
    """Each family of smaller classes, from small to large."""
    yield [generated("I", n, first_seed) for n in (20, 50, 100, 200, 300)]
    yield [generated("II", n, first_seed) for n in (20, 30, 40, 50, 60, 100)]
    ladder = []
    for path in sorted(data.rglob("wt*.txt") if data else (), key=lambda x: x.stat().st_size):
        found = read_orlib_all(path)
        # The files are ordered by tightness. This order spreads the first few over them.
        order = sorted(range(len(found)), key=lambda k: (k - 12) * 76 % 125)
        ladder.append(Class(path.stem, {f"instance {k + 1}": found[k] for k in order}))
    yield ladder


def known_optima(data: Path | None) -> Iterator[tuple[Key, Instance, int]]:
    """Each value in the folder's known-optima.jsonl, with the run that should reproduce it."""
    for path in data.rglob("known-optima.jsonl") if data else ():
        for line, record in enumerate(map(json.loads, path.read_text().splitlines()), 1):
            instance = Instance(record["p"], record["d"], record["w"])
            for objective, optimum in record["optimum"].items():
                yield ("known optima", objective, "auto", f"line {line}"), instance, optimum


def tasks(
    race: "Race", solvers: list[str], data: Path | None, first_seed: int
) -> Iterator[Callable[[], object]]:
    """The most important runs come first, so that a race cut short still says something."""
    families = list(ladders(data, first_seed))
    small = [group for ladder in families for group in ladder]
    one, big_one = (generated("I", n, first_seed) for n in (500, 1000))
    two, big_two = (generated("II", n, first_seed) for n in (200, 400))
    targets = [(big_two, LEVEL), *product((two, one), OBJECTIVES[::-1]), (big_one, INDEX)]
    reports = [(big_one, WEIGHTED), (big_two, WEIGHTED), (big_one, LEVEL), (big_two, INDEX)]
    if "auto" in solvers:
        for key, instance, _ in known_optima(data):
            yield partial(race.run, key, instance, TARGET_SECONDS)
        for group, objective in targets:
            yield partial(race.cell, "auto", objective, group, 10, TARGET_SECONDS)
    for group, objective, solver in product(small, OBJECTIVES, ("auto", "baseline")):
        if solver in solvers:
            yield partial(race.cell, solver, objective, group, 5, REPORT_SECONDS)
    for solver, ladder, objective in product(PEERS, families, OBJECTIVES):
        if solver in solvers:
            yield partial(race.climb, solver, objective, ladder)
    if "auto" in solvers:
        for group, objective in reports:
            yield partial(race.cell, "auto", objective, group, 3, REPORT_SECONDS)
        for group in families[-1][-1:]:
            yield partial(race.cell, "auto", LEVEL, group, len(group.instances), WHOLE_FILE_SECONDS)


class Race:
    """The runs so far, kept in step with the results file."""

    def __init__(self, path: Path, baseline: Path | None = None) -> None:
        self._path, self._baseline, self._writing = path, baseline, Lock()
        self.runs: dict[Key, Run] = {}
        for number, line in enumerate(path.read_text().splitlines() if path.exists() else [], 1):
            try:
                record = json.loads(line)
                if record.pop("format_version") != FORMAT_VERSION:
                    raise ValueError
                run = Run(**record)
            except (ValueError, KeyError, TypeError, AttributeError):
                sys.exit(f"{path}, line {number}: not a run of format version {FORMAT_VERSION}")
            self.runs[run[:4]] = run

    def cell(self, solver: str, objective: str, group: Class, count: int, limit: float) -> None:
        """Run one solver on the first instances of a class."""
        for label, instance in islice(group.instances.items(), count):
            self.run((group.name, objective, solver, label), instance, limit)

    def climb(self, solver: str, objective: str, ladder: list[Class]) -> None:
        """Run a peer up a ladder, on three instances of each class, until it first fails."""
        for group in ladder:
            for label, instance in islice(group.instances.items(), 3):
                run = self.run((group.name, objective, solver, label), instance, PEER_SECONDS)
                if run.optimum is None:
                    return

    def run(self, key: Key, instance: Instance, limit: float) -> Run:
        if key not in self.runs:
            source = self._baseline if key[2] == "baseline" else None
            run = self.runs[key] = Run(
                *key, limit, *measure(key[2], instance, key[1], limit, source)
            )
            with self._writing, self._path.open("a") as file:
                print(json.dumps({"format_version": FORMAT_VERSION, **run._asdict()}), file=file)
            print(*run, sep=" | ", file=sys.stderr)
        return self.runs[key]


def measure(
    solver: str, instance: Instance, objective: str, limit: float, checkout: Path | None = None
) -> tuple[int | None, float, int, float | None]:
    """The optimum if it was proved within the limits, the CPU seconds, the peak bytes, the gap."""
    path = {"PYTHONPATH": str(checkout / "reference")} if checkout else {}
    request = {"solver": solver, "objective": objective, "limit": limit}
    with subprocess.Popen(
        [sys.executable, Path(__file__).with_name("contestants.py")],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=os.environ | path | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"},
    ) as process:
        assert process.stdin
        assert process.stdout
        with process.stdin as stdin:
            stdin.write(json.dumps(request | {x: getattr(instance, x) for x in "pdw"}).encode())
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    if process.returncode == -signal.SIGPROF:
        return None, limit, peak, None
    if process.returncode:
        raise RuntimeError(f"{solver} ended with code {process.returncode} on {instance}")
    answer = json.loads(output)
    if answer["sequence"] is None or peak > MEMORY:
        return None, answer["seconds"], peak, None
    if not minseq.is_feasible(instance, answer["sequence"]):
        raise RuntimeError(f"{solver} returned a late sequence on {instance}")
    value = int(minseq.evaluate(instance, answer["sequence"], objective))
    gap = (value - answer["bound"]) / max(value, 1)
    return None if gap or answer["seconds"] > limit else value, answer["seconds"], peak, gap


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("results", type=Path, help="a JSONL file, created or resumed")
    parser.add_argument(
        "--data",
        type=Path,
        metavar="DIR",
        help="a folder with OR-Library files (wt*.txt), or a known-optima.jsonl whose lines hold "
        "p, d, w and an optimum per objective",
    )
    parser.add_argument(
        "--baseline", type=Path, metavar="DIR", help="another checkout, whose auto is run too"
    )
    parser.add_argument(
        "--solvers",
        nargs="*",
        choices=["auto", *PEERS],
        default=["auto", *PEERS],
        help="with none, only print the tables of the runs so far",
    )
    parser.add_argument("--first-seed", type=int, default=0, metavar="N")
    parser.add_argument("--workers", type=int, default=1, help="runs at a time, one core each")
    options = parser.parse_args()
    if options.workers < 1:
        parser.error(f"--workers {options.workers} is below 1")
    if options.data and not options.data.is_dir():
        parser.error(f"--data {options.data} is not a folder")
    if options.baseline and not (options.baseline / "reference" / "minseq").is_dir():
        parser.error(f"--baseline {options.baseline} is not a checkout of minseq")
    if options.first_seed < 0:
        parser.error(f"--first-seed {options.first_seed} is negative")
    for solver in options.solvers:
        if find_spec(CONTESTANTS[solver][1].split(".")[0]) is None:
            parser.error(f'{solver} is not installed: run pip install ".[benchmark]"')

    race = Race(options.results, options.baseline)
    if "auto" in options.solvers:
        # Numba compiles each table's loops once for an installation, and that is not timed.
        for instance in type_one(500), type_two(100):
            measure("auto", instance, INDEX, TARGET_SECONDS)
    solvers = options.solvers + ["baseline"] * bool(options.baseline)
    with ThreadPoolExecutor(options.workers) as pool:
        list(pool.map(lambda task: task(), tasks(race, solvers, options.data, options.first_seed)))
    runs = [run for run in race.runs.values() if run.group != "known optima"]
    print(tables(runs))
    known = [(race.runs.get(key), optimum) for key, _, optimum in known_optima(options.data)]
    reproduced = [run.optimum == optimum for run, optimum in known if run]
    if known:
        print(f"Known optima reproduced: {sum(reproduced)} of {len(known)}.")
    return int(bool(disagreements(runs)) or not all(reproduced))


if __name__ == "__main__":
    sys.exit(main())
