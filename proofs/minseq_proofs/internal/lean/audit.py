"""Which theorems Lean's kernel has accepted, and on what. `Audit.lean` gathers the facts."""

import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from minseq_proofs.internal.lean.build import BuildError, Progress, built, lake, program

STANDARD_AXIOMS = frozenset({"propext", "Classical.choice", "Quot.sound"})


@dataclass(frozen=True)
class Audit:
    """What one build showed. If it failed, `failure` has Lean's words and the rest is empty."""

    failure: str | None = None
    program: Path = field(default_factory=Path)
    theorems: dict[str, dict[str, Any]] = field(default_factory=dict)
    calls: list[str] = field(default_factory=list)
    """The names that the program answers to."""
    not_run: list[str] = field(default_factory=list)
    """The definitions of `Spec/` that no call reaches."""

    def objection(self, name: str) -> str | None:
        """Why the theorem of this full name does not count as proved, or None if it does."""
        if self.failure:
            return self.failure
        facts = self.theorems.get(name)
        if not facts or not facts["is_theorem"]:
            return f"Lean's Theorems/ has no theorem {name}"
        if axioms := sorted(set(facts["axioms"]) - STANDARD_AXIOMS):
            return f"{name} rests on {', '.join(axioms)}, beyond Lean's standard axioms"
        if facts["foreign_words"]:
            return f"{name} is stated with {', '.join(facts['foreign_words'])}, from outside Spec/"
        return None


def audit(progress: Progress = lambda _: None) -> Audit:
    """Build the project and ask Lean about every theorem. The answer is never stored."""
    try:
        with built(progress) as folder:
            progress("Lean: listing each theorem's axioms")
            printed = lake(folder, ["env", "lean", "Audit.lean"], progress)
    except BuildError as error:
        return Audit(str(error))
    return Audit(None, program(folder), **json.loads(printed.splitlines()[-1]))
