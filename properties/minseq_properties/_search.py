"""The search for a counterexample: enumerate, try the supplied cases, then sample."""

import warnings
from collections.abc import Awaitable, Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cache, lru_cache
from tempfile import TemporaryDirectory
from typing import Any, Literal
from unittest.mock import patch

import hypothesis
from hypothesis import HealthCheck, Phase, Verbosity, configuration
from hypothesis import strategies as st
from hypothesis.errors import Unsatisfiable, UnsatisfiedAssumption
from hypothesis.internal.conjecture import providers

from minseq_properties.claims import Theorem

Stage = Literal["enumerated", "supplied", "sampled"]


@dataclass
class Finding:
    """How many cases met the premise, and the one that failed or raised, if any did."""

    enumerated: int = 0
    supplied: int = 0
    sampled: int = 0
    failed_at: Stage | None = None
    case: Any = None
    error: BaseException | None = None

    @property
    def cases(self) -> int:
        return self.enumerated + self.supplied + self.sampled


class NoVerdict(Exception):
    """A check returned something other than a truth value."""


class _Failed(Exception):
    pass


def search(theorem: Theorem[Any], deep: bool, seed: int) -> Finding:
    finding = Finding()

    def attempt(case: Any, stage: Stage) -> None:
        try:
            if theorem.premise and not _is_met(theorem.premise(case)):
                return
            passed, error = _as_bool(theorem.check(case)), None
        except UnsatisfiedAssumption:
            return
        except (Exception, SystemExit) as raised:
            passed, error = False, raised
        if not finding.failed_at:
            setattr(finding, stage, getattr(finding, stage) + 1)
        if not passed:
            finding.failed_at, finding.case, finding.error = stage, case, error
            raise _Failed

    def sample(strategy: st.SearchStrategy[Any], n: int) -> None:
        # Drawing costs more than checking, so the ledger's true claims share their samples.
        if theorem._in_ledger and not theorem.severity:
            with suppress(_Failed):
                for case in _drawn(strategy, n, seed):
                    attempt(case, "sampled")
                return
        _draw(strategy, n, seed, lambda case: attempt(case, "sampled"))

    domain = theorem.domain
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", message=".*outside a property-based test")
            for case in domain.enumerate(deep):
                attempt(case, "enumerated")
            for case in domain.supplied:
                attempt(case, "supplied")
            if domain.strategy is not None:
                sample(domain.strategy, _samples(theorem, deep))
    except _Failed:
        pass
    return finding


def _draw(strategy: st.SearchStrategy[Any], n: int, seed: int, use: Callable[[Any], None]) -> None:
    """Pass samples to `use`. If it raises, Hypothesis shrinks the case and passes that last."""

    @hypothesis.seed(seed)
    @_settings(n)
    @hypothesis.given(strategy)
    def test(case: Any) -> None:
        use(case)

    with _isolated(), suppress(Unsatisfiable):
        test()


@lru_cache(maxsize=256)
def _drawn(strategy: st.SearchStrategy[Any], n: int, seed: int) -> list[Any]:
    cases: list[Any] = []
    _draw(strategy, n, seed, cases.append)
    return cases


def _samples(theorem: Theorem[Any], deep: bool) -> int:
    if theorem.severity:  # The search is expected to stop at a witness.
        return 2000
    if theorem._in_ledger:  # Hundreds of claims share a few seconds.
        return 400 if deep else 25
    return 5000 if deep else 500


def _settings(samples: int) -> hypothesis.settings:
    """Settings that depend on no profile, database or clock."""
    return hypothesis.settings(
        max_examples=samples,
        backend="hypothesis",
        database=None,
        deadline=None,
        derandomize=False,
        phases=[Phase.generate, Phase.shrink],
        print_blob=False,
        report_multiple_bugs=False,
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
    )


@contextmanager
def _isolated() -> Iterator[None]:
    """Keep Hypothesis's caches out of the working directory, and its samples repeatable.

    It also draws numbers that it finds in the source of imported modules, so that a claim's
    samples would depend on what its process ran before. No setting turns that off.
    """
    nothing = getattr(providers, "Constants", None)
    home = vars(configuration).get("__hypothesis_home_directory")
    configuration.set_hypothesis_home_dir(_scratch().name)
    try:
        with patch.multiple(
            providers, create=True, CONSTANTS_CACHE={}, _get_local_constants=nothing
        ):
            yield
    finally:
        configuration.set_hypothesis_home_dir(home)


@cache
def _scratch() -> TemporaryDirectory[str]:
    return TemporaryDirectory(prefix="minseq-")


def _is_met(outcome: object) -> bool:
    # These are true whatever they would yield, and usually mean a forgotten all() or call.
    if isinstance(outcome, Iterator | Awaitable) or callable(outcome):
        raise NoVerdict(f"a premise must return True or False, not {outcome!r}")
    return bool(outcome)


def _as_bool(outcome: object) -> bool:
    # A forgotten `return` gives None, and a number or a generator would pass for a truth value.
    if type(outcome).__name__ == "bool":  # NumPy's has this name too.
        return bool(outcome)
    raise NoVerdict(f"a claim must return True or False, not {outcome!r}")
