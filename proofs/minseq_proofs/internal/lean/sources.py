"""The Lean project's files, and the statements in them as a reader sees them. Needs no Lean."""

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

PROJECT = Path(__file__).parents[2] / "lean"


class Statement(NamedTuple):
    file: str
    text: str
    """From the word `theorem` up to the proof."""
    has_example: bool


def files() -> dict[str, bytes]:
    """All that a build reads, by path within the project."""
    patterns = "*.lean", "Minseq/**/*.lean", "Bridge/**/*.lean", "lakefile.toml", "lean-toolchain"
    paths = sorted(path for pattern in patterns for path in PROJECT.glob(pattern))
    return {path.relative_to(PROJECT).as_posix(): path.read_bytes() for path in paths}


@cache
def statements() -> dict[str, Statement]:
    """Each theorem of `Theorems/`, by its full name."""
    found = {}
    for path in sorted(PROJECT.glob("Minseq/Theorems/*.lean")):
        code = re.sub(r"/-.*?-/", "", path.read_text("utf-8"), flags=re.DOTALL)
        for block in re.split(r"^(?=theorem )", code, flags=re.MULTILINE)[1:]:
            statement = Statement(path.name, _before_the_proof(block), "\nexample" in block)
            found[f"Minseq.{block.split()[1]}"] = statement
    return found


def _before_the_proof(theorem: str) -> str:
    """The proof starts at the first `:=` that is in no bracket and belongs to no `let`."""
    depth = lets = 0
    for token in re.finditer(r"[(\[{⟨)\]}⟩]|\blet\b|:=", theorem):
        depth += (token[0] in "([{⟨") - (token[0] in ")]}⟩")
        if depth == 0:
            lets += (token[0] == "let") - (token[0] == ":=")
        if lets < 0:
            return theorem[: token.start()].rstrip()
    return theorem.rstrip()
