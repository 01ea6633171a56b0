"""Everything that talks to HiGHS."""

from __future__ import annotations

import os
from concurrent.futures import ThreadPoolExecutor, wait
from functools import cache
from math import ceil, isfinite
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Event
from typing import TYPE_CHECKING, NamedTuple

from minseq.errors import LimitError
from minseq.exact.milp._model import Model
from minseq.internal.budget import Budget
from minseq.sequences import JobSequence

if TYPE_CHECKING:
    from highspy import Highs

# Every objective value is whole, so a bound is rounded up, after this allowance for float error.
_MARGIN = 0.25
_TINY = 80
_MOST_NODES = 2**31 - 1
_MOST_RUNS_AT_ONCE = 1024


class Outcome(NamedTuple):
    """What HiGHS believes. Nobody has checked any of it yet."""

    sequence: JobSequence | None
    bound: int
    infeasible: bool


def optimise(model: Model, budget: Budget | None = None, node_limit: int | None = None) -> Outcome:
    """Solve to a gap of zero, on one thread. Without a budget, Ctrl-C is passed on."""
    from highspy import HighsModelStatus as Status

    if not model.variables:
        if model.rows:  # A row without variables is kept only if it cannot be met.
            return Outcome(None, 0, infeasible=True)
        return Outcome(model.sequence([]), 0, infeasible=False)
    highs, clock = _load(model), budget or Budget()
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.setOptionValue("mip_abs_gap", 0.0)
    highs.setOptionValue("time_limit", clock.remaining())
    if len(model.variables) < _TINY:  # There this heuristic takes longer than the whole search.
        highs.setOptionValue("mip_heuristic_run_feasibility_jump", False)
    if node_limit is not None:
        highs.setOptionValue("mip_max_nodes", min(node_limit, _MOST_NODES))
    _run(highs, clock)
    if clock.stopped and not budget:
        raise KeyboardInterrupt
    status, info, solution = highs.getModelStatus(), highs.getInfo(), highs.getSolution()
    if status == Status.kInfeasible:
        return Outcome(None, 0, infeasible=True)
    if status == Status.kTimeLimit:
        clock.stopped = clock.stopped or "time"
    elif status not in (Status.kOptimal, Status.kInterrupt, Status.kSolutionLimit):
        raise LimitError(f"HiGHS gave up ({highs.modelStatusToString(status)}): use method auto")
    bound = info.mip_dual_bound if any(model.binary) else info.objective_function_value
    sequence = model.sequence(solution.col_value) if solution.value_valid else None
    rounded = ceil(bound - _MARGIN) if isfinite(bound) else 0
    return Outcome(sequence, rounded, infeasible=False)


def model_text(model: Model, suffix: str) -> str:
    """The model as HiGHS writes it to a file with this suffix, mended for stricter readers."""
    if not (any(model.costs) and model.rows):  # GLPK refuses an LP file that lacks either.
        zero = model.continuous("zero")
        model.minimise([(1, zero)])
        model.require("is_zero", [(1, zero)], 0, 0)
    highs = _load(model)
    with TemporaryDirectory(prefix="minseq-") as folder:
        path = Path(folder, f"model.{suffix}")
        highs.writeModel(str(path))
        # GLPK takes the heading of this empty section for a variable.
        return path.read_text(encoding="ascii").replace("\nsemi\nend", "\nend")


def _load(model: Model) -> Highs:
    import highspy
    import numpy as np

    kinds = highspy.HighsVarType
    lp = highspy.HighsLp()
    lp.model_name_ = "minseq"
    lp.num_col_, lp.num_row_ = len(model.variables), len(model.rows)
    lp.col_names_, lp.row_names_ = model.variables, model.rows
    lp.col_cost_ = np.asarray(model.costs, dtype=float)
    lp.col_lower_ = [least for least, _ in model.ranges]
    lp.col_upper_ = [most for _, most in model.ranges]
    lp.integrality_ = [kinds.kInteger if binary else kinds.kContinuous for binary in model.binary]
    lp.row_lower_, lp.row_upper_ = np.asarray(model.least), np.asarray(model.most)
    matrix = lp.a_matrix_
    matrix.format_ = highspy.MatrixFormat.kRowwise
    matrix.start_, matrix.index_ = np.asarray(model.starts), np.asarray(model.columns)
    matrix.value_ = np.asarray(model.coefficients)
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.silent()
    if highs.passModel(lp) == highspy.HighsStatus.kError:
        raise AssertionError("HiGHS refused the model")
    return highs


def _run(highs: Highs, budget: Budget) -> None:
    """Python handles signals only in the main thread, so HiGHS gets another while this waits."""
    cancelled = Event()
    highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(cancelled.is_set()))
    runs = []
    try:
        with budget:
            runs.append(_threads(os.getpid()).submit(highs.run))
            while wait(runs, timeout=0.1).not_done:
                budget.beat()
            runs[0].result()
    finally:
        cancelled.set()
        highs.setOptionValue("time_limit", 0.0)  # Presolve never calls back, but reads this.
        wait(runs)


@cache
def _threads(process: int) -> ThreadPoolExecutor:
    """HiGHS takes longer to settle in a thread than to solve a tiny model. A fork needs its own."""
    return ThreadPoolExecutor(_MOST_RUNS_AT_ONCE)
