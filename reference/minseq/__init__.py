"""Single-machine scheduling with deadlines, in the lattice of permutations.

Jobs are numbered 1..n in EDD order, a sequence is a tuple of job numbers, and arithmetic is
exact. Numbered items refer to T. T. T. Ta, *New single machine scheduling problems with deadlines
for the characterization of optimal solutions*, PhD thesis, Université de Tours, 2018.
"""

from importlib import import_module as _import_module
from importlib.util import find_spec as _find_spec
from types import ModuleType as _ModuleType

from minseq._solve import METHODS, solve
from minseq.characterization import characterize
from minseq.errors import InfeasibleError, InputError, LimitError, MinseqError, MissingExtraError
from minseq.instance import Instance, LateJobError
from minseq.lattice import batches, critical_jobs, fewest_batches, heads
from minseq.objectives import OBJECTIVES, evaluate, index_position, weighted_position
from minseq.result import Result
from minseq.sequences import completion_times, gamma, higher_after, is_feasible, level, positions

__version__ = "0.2.0"

__all__ = [
    "METHODS",
    "OBJECTIVES",
    "InfeasibleError",
    "InputError",
    "Instance",
    "LateJobError",
    "LimitError",
    "MinseqError",
    "MissingExtraError",
    "Result",
    "batches",
    "characterize",
    "completion_times",
    "critical_jobs",
    "evaluate",
    "fewest_batches",
    "gamma",
    "heads",
    "higher_after",
    "index_position",
    "is_feasible",
    "level",
    "positions",
    "solve",
    "weighted_position",
]


def __getattr__(name: str) -> _ModuleType:
    """A submodule, such as `minseq.generate`, loads when it is first named."""
    if name.isidentifier() and not name.startswith("_") and _find_spec(f"{__name__}.{name}"):
        return _import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
