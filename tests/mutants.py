"""Plant faults with mutmut, and list those that the tests miss: `make mutants`.

mutmut wants one source root, so each target is copied to mutants/TARGET with the tests that guard
it. The survivors' diffs go to survivors.txt there. A survivor needs a new test, unless it changes
no behaviour.
"""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path
from random import Random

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
        ["test_large_instances.py", "test_fast_parts.py", "test_fast_tables.py", "test_auto.py"],
    ),
}
# One test reads the source, which mutmut rewrites. The other is too slow without Numba.
LEFT_OUT = "it_imports", "compiled_tables"
OPPOSITES = [("all", "any"), ("min", "max"), ("minimum", "maximum"), ("argmin", "argmax")]


def copy_sources(folder, patterns):
    shutil.rmtree(folder, ignore_errors=True)
    for root in "reference", "proofs", "properties", "cli":
        skipped = shutil.ignore_patterns("__pycache__", ".lake")
        shutil.copytree(ROOT / root, folder / "src", ignore=skipped, dirs_exist_ok=True)
    for path in (path for pattern in patterns for path in folder.glob(f"src/{pattern}")):
        # mutmut skips a decorated function, and a cache would hide a mutant from later tests.
        text = re.sub(r"^@(lru_)?cache\b.*\n", "", path.read_text("utf-8"), flags=re.M)
        path.write_text(text, "utf-8")


def configure(folder, patterns, tests, left_out):
    (folder / "tests").mkdir(exist_ok=True)
    for name in "conftest.py", *tests:
        shutil.copy(ROOT / "tests" / name, folder / "tests")
    settings = {
        "source_paths": ["src"],
        "only_mutate": [f"src/{pattern}" for pattern in patterns],
        "disable_mutation_types": ["string"],
        "pytest_add_cli_args": [
            "-p",
            "no:cacheprovider",
            "--tb=no",
            "-k",
            f"not ({' or '.join(left_out)})",
        ],
        "pytest_add_cli_args_test_selection": ["tests"],
        "timeout_multiplier": 3,
        "timeout_constant": 2,
        "use_git_change_detection": False,
    }
    lines = (f"{key} = {json.dumps(value)}\n" for key, value in settings.items())
    (folder / "pyproject.toml").write_text("[tool.mutmut]\n" + "".join(lines))


def choose_mutations(share, seed):
    """Keep a seeded share of mutmut's own mutations, and add every swap of `OPPOSITES`."""
    import libcst
    from mutmut.mutation.mutators import mutation_operators

    random, opposite = Random(seed), dict(OPPOSITES) | {b: a for a, b in OPPOSITES}

    def sampled(mutate):
        return lambda node: [mutant for mutant in mutate(node) if random.random() < share]

    def swap(node):
        return [node.with_changes(value=opposite[node.value])] if node.value in opposite else []

    mutation_operators[:] = [(kind, name, sampled(f)) for kind, name, f in mutation_operators]
    mutation_operators.append((libcst.Name, "name", swap))


def statuses():
    command = [sys.executable, "-m", "mutmut", "results", "--all", "true"]
    listing = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    return dict(line.strip().split(": ") for line in listing.splitlines())


def survivors():
    missed = "survived", "no tests", "suspicious"
    return [name for name, status in statuses().items() if status in missed]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("target", choices=TARGETS)
    parser.add_argument("--share", type=float, default=1, help="try this share of the mutants")
    parser.add_argument("--seed", type=int, default=0, help="the seed that picks that share")
    parser.add_argument(
        "--skip", nargs="+", default=[], help="skip tests with these in their names"
    )
    parser.add_argument("--again", nargs="*", help="retry these mutants, or the last survivors")
    options = parser.parse_args()
    folder, (patterns, tests) = ROOT / "mutants" / options.target, TARGETS[options.target]
    if options.again is None:
        copy_sources(folder, patterns)
    configure(folder, patterns, tests, [*LEFT_OUT, *options.skip])
    os.chdir(folder)
    os.environ["NUMBA_DISABLE_JIT"] = "1"  # Numba cannot compile mutmut's wrappers.
    from mutmut.__main__ import cli, get_diff_for_mutant

    choose_mutations(options.share, options.seed)
    # One worker, so that the seed alone fixes the share.
    names = [] if options.again is None else options.again or survivors()
    cli(["run", "--max-children", "1", *names], standalone_mode=False)
    diffs = [f"# {name}\n{get_diff_for_mutant(name)}\n" for name in survivors()]
    Path("survivors.txt").write_text("".join(diffs), "utf-8")
    print(f"{options.target}: {dict(Counter(statuses().values()))}; see {folder}/survivors.txt")


if __name__ == "__main__":
    main()
