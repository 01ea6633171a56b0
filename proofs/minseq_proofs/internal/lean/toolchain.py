"""Finding the version of Lean that the proofs are written for."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from minseq import MissingExtraError
from minseq_proofs.internal.lean.sources import PROJECT

# Where `make proofs` installs Lean: inside the virtual environment.
_BESIDE_PYTHON = Path(sys.prefix, "lean")


def toolchain() -> Path:
    """The folder that holds `lean` and `lake`. Raises MissingExtraError if there is none."""
    wanted = (PROJECT / "lean-toolchain").read_text("utf-8").strip().partition(":v")[2]
    cause = "none is installed"
    for folder in _BESIDE_PYTHON / "bin", *map(Path, os.get_exec_path()):
        if shutil.which("lake", path=folder) and (lean := shutil.which("lean", path=folder)):
            if (found := _version(lean)) == wanted:
                return folder.absolute()
            cause = f"{lean} is version {found}" if found else f"{lean} does not run"
    raise MissingExtraError(
        f"the proofs need Lean {wanted}, and {cause}. Run `micromamba create -p {_BESIDE_PYTHON} "
        f"-c conda-forge lean4={wanted}`, or put elan, Lean's own installer, on PATH"
    )


def _version(lean: str) -> str | None:
    # Only elan's `lean` obeys the project's `lean-toolchain` file.
    try:
        run = subprocess.run([lean, "--version"], cwd=PROJECT, capture_output=True, check=False)
    except OSError:
        return None
    found = re.search(rb"version ([^\s,)]+)", run.stdout)
    return found[1].decode(errors="replace") if found else None
