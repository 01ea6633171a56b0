import os
from collections import Counter
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from minseq import MissingExtraError
from minseq_cli import main
from minseq_proofs.internal.lean import audit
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
def lean_audit():
    """The Lean project, built and audited. Skips where there is no Lean, except in CI."""
    try:
        checked = audit()
    except MissingExtraError as error:
        if os.environ.get("MINSEQ_REQUIRE_LEAN"):
            raise
        pytest.skip(f"the Lean tests were skipped: {error}")
    assert checked.failure is None, checked.failure
    return checked


@pytest.fixture(scope="session")
def lean(lean_audit):
    """Call a definition of Spec/ by its name in Bridge/: lean("gamma", (1, 3, 2))."""
    with Bridge(lean_audit.program) as call:
        yield call


def pytest_terminal_summary(terminalreporter):
    skipped = Counter(report.longrepr[2] for report in terminalreporter.stats.get("skipped", []))
    for reason, count in skipped.items():
        terminalreporter.write_line(f"{count} {reason}", yellow=True)
