"""Time the checker: python benchmarks/certify.py [OPTIMA.jsonl] [--jobs 200] [--seeds 5]

Each line of the file has `name`, `p`, `d`, `w`, and an `optimum` for each objective. The checker
must certify a sequence of that value, and refute its best worse neighbour. Type I instances
follow. Times are CPU seconds. Exits with 1 if a verdict is wrong or a limit is reached.
"""

import argparse
import json
import resource
import sys
from collections.abc import Iterator
from itertools import permutations
from pathlib import Path
from time import process_time

from minseq import OBJECTIVES, Instance, evaluate, is_feasible, solve
from minseq.generate import type_one
from minseq.internal.budget import DEFAULT_MEMORY
from minseq.sequences import JobSequence
from minseq_proofs.checker import check


def neighbours(sequence: JobSequence) -> Iterator[JobSequence]:
    """Each move of one job, and each swap of two."""
    for a, b in permutations(range(len(sequence)), 2):
        moved, swapped = list(sequence), list(sequence)
        moved.insert(b, moved.pop(a))
        yield tuple(moved)
        if a < b:
            swapped[a], swapped[b] = swapped[b], swapped[a]
            yield tuple(swapped)


def best_worse_neighbour(instance: Instance, objective: str, best: JobSequence) -> JobSequence:
    optimum = evaluate(instance, best, objective)
    feasible = (s for s in neighbours(best) if is_feasible(instance, s))
    values = ((evaluate(instance, s, objective), s) for s in feasible)
    return min(pair for pair in values if pair[0] > optimum)[1]


def timed(instance: Instance, objective: str, sequence: JobSequence) -> tuple[str, float]:
    """The verdict, and the time taken. A refutation counts only if its sequence is better."""
    start = process_time()
    found = check(instance.p, instance.d, instance.w, objective, sequence, 600, DEFAULT_MEMORY)
    seconds = process_time() - start
    if found.better is not None and not (
        is_feasible(instance, found.better)
        and evaluate(instance, found.better, objective) < evaluate(instance, sequence, objective)
    ):
        return "false refutation", seconds
    return found.verdict, seconds


def trials(
    optima: Path | None, jobs: int, seeds: int
) -> Iterator[tuple[str, Instance, str, JobSequence, str]]:
    """A name, a problem, a sequence, and the verdict that it deserves."""
    for line in optima.read_text("utf-8").splitlines() if optima else []:
        known = json.loads(line)
        instance = Instance(known["p"], known["d"], known["w"])
        for objective, optimum in known["optimum"].items():
            best = solve(instance, objective)
            if best.value != optimum:
                sys.exit(f"{known['name']}, {objective}: auto finds {best.value}, not {optimum}")
            worse = best_worse_neighbour(instance, objective, best.sequence)
            yield known["name"], instance, objective, best.sequence, "optimal"
            yield known["name"], instance, objective, worse, "suboptimal"
    for seed in range(seeds):
        instance, name = type_one(jobs, seed), f"type_one({jobs}, {seed})"
        for objective in OBJECTIVES:
            yield name, instance, objective, solve(instance, objective).sequence, "optimal"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("optima", nargs="?", type=Path, help="a file of known optima")
    parser.add_argument("--jobs", type=int, default=200, help="the size of the Type I instances")
    parser.add_argument("--seeds", type=int, default=5, help="how many of them")
    options, wrong = parser.parse_args(), 0
    for name, instance, objective, sequence, deserved in trials(**vars(options)):
        verdict, seconds = timed(instance, objective, sequence)
        wrong += verdict != deserved
        flag = f"  should be {deserved}" * (verdict != deserved)
        print(f"{name:20}{objective:20}{verdict:12}{seconds:8.2f} s{flag}", flush=True)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak / (10**6 if sys.platform == "darwin" else 10**3)
    print(f"{wrong} wrong or undecided. Peak memory, auto's included: {megabytes:,.0f} MB.")
    return int(wrong > 0)


if __name__ == "__main__":
    sys.exit(main())
