"""The Markdown tables that compare.py prints."""

from collections import defaultdict
from collections.abc import Iterable
from statistics import median
from string import digits
from typing import NamedTuple

from contestants import CONTESTANTS

from minseq import OBJECTIVES

PEERS = [solver for solver in CONTESTANTS if solver not in ("auto", "baseline")]


class Run(NamedTuple):
    """One solver on one instance. `optimum` is None unless it was proved within the limits."""

    group: str
    objective: str
    solver: str
    instance: str
    limit: float
    optimum: int | None
    seconds: float
    peak_bytes: int
    gap: float | None = None
    """The value less the bound, over the value, if the solver gave both."""


def tables(runs: list[Run]) -> str:
    """`auto` on its own, then against the peers, then the verdicts."""
    alone = [_line("Class", *OBJECTIVES), "|---" * 4 + "|"]
    against = [_line("Class", "Objective", *PEERS, "Least ratio"), "|---" * (len(PEERS) + 3) + "|"]
    for group in sorted({run.group for run in runs}, key=_family_and_size):
        rows = {o: [run for run in runs if run[:2] == (group, o)] for o in OBJECTIVES}
        alone.append(_line(group, *(_cell(row, "auto") for row in rows.values())))
        for objective, row in rows.items():
            if any(run.solver in PEERS for run in row):
                ratios = _ratios(row, PEERS)
                least = f"{min(ratios):,.0f}" if ratios else ""
                against.append(_line(group, objective, *(_cell(row, s) for s in PEERS), least))
    missed = sum("auto" not in proofs for proofs in _proofs(runs))
    verdicts = [
        f"Instances that the baseline or a peer proved and auto did not: {missed}.",
        f"Instances on which two solvers proved different optima: {disagreements(runs)}.",
    ]
    for name, peers in ("peer", PEERS), ("plain model", [s for s in PEERS if "expert" not in s]):
        if ratios := _ratios(runs, peers):
            verdicts.append(
                f"Instances on which the fastest {name} needed more than 1 s: {len(ratios)}. There "
                f"auto was at least {min(ratios):,.0f} times faster, {median(ratios):,.0f} at the "
                "median."
            )
    return "\n".join([*alone, "", *against, "", *verdicts, *_against_the_baseline(runs)])


def _family_and_size(group: str) -> tuple[str, int]:
    return group.split(",")[0].rstrip(digits), int("".join(filter(str.isdigit, group)) or 0)


def _against_the_baseline(runs: list[Run]) -> list[str]:
    """The cells whose median rose by more than half, and by more than 20 ms."""
    by_key, slower = {run[:4]: run for run in runs}, []
    cells: defaultdict[tuple[str, str], list[tuple[Run, Run]]] = defaultdict(list)
    for old in runs:
        new = by_key.get((old.group, old.objective, "auto", old.instance))
        if old.solver == "baseline" and new:
            cells[old.group, old.objective].append((old, new))
    for (group, objective), pairs in cells.items():
        before, now = (_median_seconds(side) for side in zip(*pairs, strict=True))
        if now > max(1.5 * before, before + 0.02):
            slower.append(f"- {group}, {objective}: {before:.2g} s, now {now:.2g} s")
    verdict = f"Cells much slower than the baseline at the median: {len(slower)} of {len(cells)}."
    return [verdict, *slower] if cells else []


def disagreements(runs: list[Run]) -> int:
    """On how many instances two solvers proved different optima."""
    return sum(len({run.optimum for run in proofs.values()}) > 1 for proofs in _proofs(runs))


def _proofs(runs: list[Run]) -> list[dict[str, Run]]:
    """For each instance and objective, the runs that proved it, by solver."""
    proofs: defaultdict[tuple[str, ...], dict[str, Run]] = defaultdict(dict)
    for run in runs:
        if run.optimum is not None:
            proofs[run.group, run.objective, run.instance][run.solver] = run
    return list(proofs.values())


def _ratios(runs: list[Run], peers: list[str]) -> list[float]:
    """The fastest peer's time over auto's, wherever that peer needed more than a second."""
    ratios = []
    for proofs in _proofs(runs):
        fastest = min((proofs[s].seconds for s in peers if s in proofs), default=0)
        if fastest > 1 and "auto" in proofs:
            ratios.append(fastest / proofs["auto"].seconds)
    return ratios


def _cell(row: list[Run], solver: str) -> str:
    """Proved of run, the median time, the peak memory, and the largest gap left."""
    runs = [run for run in row if run.solver == solver]
    if not runs:
        return ""
    proved = sum(run.optimum is not None for run in runs)
    middle, gap = _median_seconds(runs), max(run.gap or 0 for run in runs)
    time = f"{float(f'{middle:.2g}'):g} s, " if 2 * proved > len(runs) else ""
    memory = f"{max(run.peak_bytes for run in runs) / 1e6:,.0f} MB"
    return f"{proved}/{len(runs)}, {time}{memory}" + (f", gap {100 * gap:.2g}%" if gap else "")


def _median_seconds(runs: Iterable[Run]) -> float:
    return median(run.limit if run.optimum is None else run.seconds for run in runs)


def _line(*cells: str) -> str:
    return "| " + " | ".join(cells) + " |"
