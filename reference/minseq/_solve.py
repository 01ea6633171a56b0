"""One entry point for every method. A method's module loads only when it is used."""

from collections.abc import Callable
from importlib import import_module
from typing import Any
from warnings import warn

from minseq.errors import InputError
from minseq.instance import Instance
from minseq.internal.budget import DEFAULT_MEMORY, Budget, heartbeat, seconds
from minseq.internal.numbers import Number, show, whole
from minseq.internal.progress import notebook_progress
from minseq.objectives import objective_weights
from minseq.result import Result

# Each method's function, and the options that it takes after the instance and the objective. It
# returns a Result or, if it takes `tick`, a sequence and a bound: it then has no best so far.
_METHODS = {
    "auto": ("exact.auto:auto", "time_limit memory_limit progress"),
    "brute-force": ("exact.brute_force:brute_force", "tick"),
    "lattice": ("exact.lattice_search:lattice_search", "tick"),
    "dp": ("exact.subset_dp:subset_dp", "tick"),
    "branch-and-bound": ("exact.branch_and_bound:branch_and_bound", "time_limit"),
    "milp-positional": ("exact.milp:milp_positional", "time_limit"),
    "milp-disjunctive": ("exact.milp:milp_disjunctive", "time_limit"),
    "milp-ordering": ("exact.milp:milp_ordering", "time_limit"),
    "backward": ("heuristics:backward", ""),
    "forward1": ("heuristics._forward:run_forward1", "tick"),
    "forward2": ("heuristics._forward:run_forward2", "tick"),
    "tabu": ("heuristics:tabu", "time_limit iterations seed"),
    "annealing": ("heuristics:annealing", "time_limit iterations seed"),
    "chaining": ("approximation:chaining", "time_limit memory_limit"),
    "halves": ("approximation:halves", ""),
}
METHODS = tuple(_METHODS)


def solve(
    instance: Instance,
    objective: str = "level",
    method: str = "auto",
    time_limit: float | None = None,
    *,
    seed: int = 0,
    iterations: int | None = None,
    memory_limit: int = DEFAULT_MEMORY,
    progress: Callable[[Number, Number], None] | None = None,
) -> Result:
    """Minimise an objective over the feasible sequences.

    After `time_limit` seconds, or on Ctrl-C, the result holds the best sequence so far and a
    valid bound. `seed` and `iterations` steer tabu search and annealing; any other method warns
    that it ignores `iterations`. `auto` keeps within `memory_limit` bytes, and calls
    `progress(value, lower_bound)` as it works.

    >>> result = solve(Instance(p=[2, 2, 3, 6, 8], d=[8, 9, 16, 18, 21]))
    >>> result.sequence, result.value, result.status
    ((3, 2, 1, 4, 5), 7, 'optimal')
    """
    if not isinstance(instance, Instance):
        raise InputError(f"instance is a {type(instance).__name__}, not a minseq.Instance")
    if method not in METHODS:
        raise InputError(f"method={method!r} is not one of {', '.join(METHODS)}")
    objective_weights(instance, objective)
    place, taken = _METHODS[method]
    label = f"{method}: solving {instance.n:,} jobs"

    def relabel(value: Number, bound: Number) -> None:
        nonlocal label
        label = f"best {show(value)}, lower bound {show(bound)}"

    options = {
        "time_limit": None if time_limit is None else seconds(time_limit, "time_limit"),
        "seed": whole(seed, "seed"),
        "iterations": None if iterations is None else whole(iterations, "iterations"),
        "memory_limit": whole(memory_limit, "memory_limit", 1),
        "progress": progress or relabel,
    }
    if iterations is not None and "iterations" not in taken:
        warn(f"method {method} ignores iterations: only tabu and annealing take it", stacklevel=2)
    with notebook_progress() as step, heartbeat(lambda: step(label)):
        if taken == "tick":
            sequence, bound = tuple(instance.jobs), None
            with Budget(time_limit) as budget:
                sequence, bound = _load(place)(instance, objective, budget.tick)
            return Result.of(instance, objective, method, sequence, bound, budget.stopped)
        result: Result = _load(place)(instance, objective, **{k: options[k] for k in taken.split()})
        return result


def _load(place: str) -> Callable[..., Any]:
    module, name = place.split(":")
    function: Callable[..., Any] = getattr(import_module(f"minseq.{module}"), name)
    return function
