from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from minseq_cli import main
from minseq_proofs.internal.lean.bridge import Bridge

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


class Run(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture
def minseq_cli(capsys):
    """Run the command in this process: minseq_cli("solve", path) gives (code, out, err)."""

    def run(*arguments):
        code = main([str(argument) for argument in arguments])
        return Run(code, *capsys.readouterr())

    return run


@pytest.fixture(scope="session")
def lean():
    """Call a definition of Spec/ by its name in Bridge/: lean("gamma", (1, 3, 2))."""
    with Bridge(
        Path(__file__).parents[1] / "proofs/minseq_proofs/lean/.lake/build/bin/bridge"
    ) as b:
        yield b
