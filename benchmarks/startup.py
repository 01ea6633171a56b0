"""Time the start-up and the ledger by the wall clock: python benchmarks/startup.py"""

import subprocess
import sys
from statistics import median
from time import perf_counter

# Each label, with its arguments to Python and the number of runs.
COMMANDS = {
    "import minseq": (["-c", "import minseq"], 21),
    "minseq --help": (["-m", "minseq_cli", "--help"], 21),
    "minseq verify": (["-m", "minseq_cli", "verify"], 3),
}


def seconds(arguments: list[str]) -> float:
    start = perf_counter()
    subprocess.run([sys.executable, *arguments], check=True, capture_output=True)
    return perf_counter() - start


if __name__ == "__main__":
    for label, (arguments, runs) in COMMANDS.items():
        times = [seconds(arguments) for _ in range(runs)]
        print(f"{label}: {median(times):.2f} s, the median of {runs} runs", flush=True)
