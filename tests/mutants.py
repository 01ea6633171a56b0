"""Plant faults with mutmut, and list those that the tests miss: `make mutants`.

mutmut wants one source root, so each target is copied to mutants/TARGET with the tests that guard
it. The diffs of the mutants that no test failed on go to survivors.txt there. Each needs a new
test, unless it changes nothing but speed. A timeout is listed too, and never counted as a kill.
"""

import argparse
import json
import os
import re
import resource
import shutil
import signal
import subprocess
import sys
from collections import Counter
from math import inf
from pathlib import Path
from time import process_time

ROOT = Path(__file__).resolve().parents[1]
# Each target's modules, and the tests that guard it.
TARGETS = {
    "checker": (["minseq_proofs/checker.py"], ["test_checker.py"]),
    "judges": (
        [
            "minseq/exact/brute_force.py",
            "minseq/exact/lattice_search.py",
            "minseq/lattice/graph.py",
            "minseq_properties/judges.py",
        ],
        ["test_judges.py"],
    ),
    "search": (
        ["minseq/exact/_fast/*.py"],
        ["test_large_instances.py", "test_fast_*.py", "test_auto.py"],
    ),
}
# One test reads the source, which mutmut rewrites. The others are too slow without Numba.
LEFT_OUT = "not (it_imports or compiled_tables or bytes_set_aside)"
OPPOSITES = {"all": "any", "min": "max", "minimum": "maximum", "argmin": "argmax"}
TIMED_OUT = 36  # The exit code that mutmut takes for a timeout.


def copy_sources(folder, patterns):
    shutil.rmtree(folder, ignore_errors=True)
    for root in "reference", "proofs", "properties", "cli":
        skipped = shutil.ignore_patterns("__pycache__", ".lake")
        shutil.copytree(ROOT / root, folder / "src", ignore=skipped, dirs_exist_ok=True)
    for path in (path for pattern in patterns for path in folder.glob(f"src/{pattern}")):
        # mutmut skips a decorated function, and a cache would hide a mutant from later tests.
        text = re.sub(r"^@(lru_)?cache\b.*\n", "", path.read_text("utf-8"), flags=re.M)
        path.write_text(text, "utf-8")


def configure(folder, patterns, tests):
    (folder / "tests").mkdir(exist_ok=True)
    for name in "conftest.py", *tests:
        for path in ROOT.glob(f"tests/{name}"):
            shutil.copy(path, folder / "tests")
    plugins = "-p", "no:cacheprovider", "-p", "__main__"
    settings = {
        "source_paths": ["src"],
        "only_mutate": [f"src/{pattern}" for pattern in patterns],
        "disable_mutation_types": ["string"],
        "pytest_add_cli_args": [*plugins, "--tb=no", "-k", LEFT_OUT],
        "pytest_add_cli_args_test_selection": ["tests"],
        "use_git_change_detection": False,
    }
    lines = (f"{key} = {json.dumps(value)}\n" for key, value in settings.items())
    (folder / "pyproject.toml").write_text("[tool.mutmut]\n" + "".join(lines))


def adapt_mutmut():
    """Add the swaps of `OPPOSITES`, and stop the wall clock, which a busy machine runs down."""
    import libcst
    from mutmut.mutation.mutators import mutation_operators
    from mutmut.workers import isolation

    opposite = OPPOSITES | {b: a for a, b in OPPOSITES.items()}

    def swap(node):
        return [node.with_changes(value=opposite[node.value])] if node.value in opposite else []

    mutation_operators.append((libcst.Name, "name", swap))
    isolation.register_timeout = lambda pid, timeout_s: None


def pytest_runtest_setup(item):
    """Under a mutant, a test gets ten times its usual time and 3 s, in CPU time, and 4 GB."""
    from mutmut.state import state

    if "__mutmut_" in os.environ["MUTANT_UNDER_TEST"]:
        if process_time() > options.seconds:
            os._exit(0)
        resource.setrlimit(resource.RLIMIT_AS, (4 * 10**9, resource.RLIM_INFINITY))
        signal.signal(signal.SIGPROF, lambda *_: os._exit(TIMED_OUT))
        signal.setitimer(signal.ITIMER_PROF, 10 * state().duration_by_test[item.nodeid] + 3)


def statuses():
    command = [sys.executable, "-m", "mutmut", "results", "--all", "true"]
    listing = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    return dict(line.strip().split(": ") for line in listing.splitlines())


def survivors():
    return {name: s for name, s in statuses().items() if s not in ("killed", "not checked")}


def parse_options():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("target", choices=TARGETS)
    parser.add_argument("names", nargs="*", help="only these mutants; '*7' is a tenth of them")
    parser.add_argument("--resume", action="store_true", help="keep the last run's sources")
    parser.add_argument(
        "--seconds", type=float, default=inf, help="let a mutant survive after its quickest tests"
    )
    return parser.parse_intermixed_args()


def main():
    folder, (patterns, tests) = ROOT / "mutants" / options.target, TARGETS[options.target]
    if not options.resume:
        copy_sources(folder, patterns)
    configure(folder, patterns, tests)
    os.chdir(folder)
    os.environ["NUMBA_DISABLE_JIT"] = "1"  # Numba cannot compile mutmut's wrappers.
    from mutmut.__main__ import cli, get_diff_for_mutant

    adapt_mutmut()
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count()
    cli(["run", "--max-children", str(cores), *options.names], standalone_mode=False)
    diffs = [f"# {name}: {s}\n{get_diff_for_mutant(name)}\n" for name, s in survivors().items()]
    Path("survivors.txt").write_text("".join(diffs), "utf-8")
    print(f"{options.target}: {dict(Counter(statuses().values()))}; see {folder}/survivors.txt")


if __name__ == "__main__":
    options = parse_options()
    main()
