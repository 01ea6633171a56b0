"""The thesis's mixed-integer models (sections 3.1.1 and 4.2.3.1), solved by HiGHS on one thread.

HiGHS works in floating point, and is sometimes wrong, so nothing that it says counts until an exact
method confirms it. `node_limit` bounds its search tree, and unlike `time_limit` it ends every run
at the same place.
"""

from collections.abc import Iterable

from minseq.errors import InputError
from minseq.exact.milp._confirm import confirmed_next, confirmed_result
from minseq.exact.milp._formulations import MILP_METHODS, formulate
from minseq.exact.milp._highs import Outcome, model_text, optimise
from minseq.exact.milp._model import MAX_MILP_DURATION, MAX_MILP_VALUE
from minseq.instance import Instance
from minseq.internal.budget import Budget
from minseq.internal.numbers import whole
from minseq.result import Result
from minseq.sequences import JobSequence, as_sequence

__all__ = [
    "MAX_MILP_DURATION",
    "MAX_MILP_VALUE",
    "MILP_METHODS",
    "export_model",
    "milp_disjunctive",
    "milp_ordering",
    "milp_positional",
    "next_sequence",
]

_COMMENT = {"lp": "\\", "mps": "*"}
_HIGHS_SHARE = 0.9  # Of a time limit. The rest is for confirming its answer.


def milp_positional(
    instance: Instance,
    objective: str = "level",
    time_limit: float | None = None,
    *,
    node_limit: int | None = None,
) -> Result:
    """MILP1 of sections 3.1.1.1 and 4.2.3.1: a binary for each job and position.

    >>> milp_positional(Instance(p=[1, 2, 5, 4], d=[8, 9, 12, 12])).value
    2
    """
    return _solve(instance, objective, "milp-positional", time_limit, node_limit)


def milp_disjunctive(
    instance: Instance,
    objective: str = "level",
    time_limit: float | None = None,
    *,
    node_limit: int | None = None,
) -> Result:
    """MILP2 of section 3.1.1.2: a binary for each pair of jobs, and big-M completion times.

    It departs from print by keeping to i ≠ j and by requiring C_j ≥ p_j and (3.17).

    >>> milp_disjunctive(Instance(p=[1, 1], d=[1, 2])).value
    1
    """
    return _solve(instance, objective, "milp-disjunctive", time_limit, node_limit)


def milp_ordering(
    instance: Instance,
    objective: str = "level",
    time_limit: float | None = None,
    *,
    node_limit: int | None = None,
) -> Result:
    """MILP3 of section 3.1.1.2, called MILP2 in chapter 4: a binary for each pair, and no big M.

    It departs from print by keeping (3.17) to i ≠ j. Positions are P_j = 1 + Σ_i y_ij.

    >>> milp_ordering(Instance(p=[1, 2, 5, 4], d=[8, 9, 12, 12]), "index-position").value
    23
    """
    return _solve(instance, objective, "milp-ordering", time_limit, node_limit)


def next_sequence(
    instance: Instance, found: Iterable[Iterable[int]], method: str = "milp-ordering"
) -> JobSequence | None:
    """A feasible sequence of least level that is a predecessor of none in `found`, if any is left.

    These are the cuts of section 3.1.1.3. Starting from no sequence and adding each answer to
    `found` lists the minimal sequences, lowest level first. Ctrl-C raises KeyboardInterrupt.
    `minseq.characterize` confirms the answer, or raises LimitError if that is out of its reach.

    >>> instance = Instance(p=[1, 1, 1, 1], d=[2, 4, 4, 4])
    >>> next_sequence(instance, []), next_sequence(instance, [(4, 1, 3, 2)])
    ((4, 1, 3, 2), (3, 1, 4, 2))
    """
    excluded = tuple(as_sequence(sequence, instance.n) for sequence in found)
    outcome = optimise(formulate(instance, "level", method, excluded))
    return confirmed_next(instance, excluded, method, outcome.sequence)


def export_model(
    instance: Instance,
    objective: str = "level",
    method: str = "milp-positional",
    format: str = "lp",
) -> str:
    r"""The text of an LP or MPS file that holds the model as HiGHS gets it.

    Fractional weights are scaled to whole ones. The comment on the first line gives the factor.
    A model with no objective or no constraint gains both, on a variable `zero`.

    >>> print(export_model(Instance(p=[1, 1], d=[1, 2]), method="milp-ordering").splitlines()[0])
    \ minseq: milp-ordering, n = 2, objective = 1 * level
    """
    if format not in _COMMENT:
        raise InputError(f"format={format!r} is not one of {', '.join(_COMMENT)}")
    model = formulate(instance, objective, method)
    title = f"minseq: {method}, n = {instance.n}, objective = {model.scale} * {objective}"
    return f"{_COMMENT[format]} {title}\n{model_text(model, format)}"


def _solve(
    instance: Instance,
    objective: str,
    method: str,
    time_limit: float | None,
    node_limit: int | None,
) -> Result:
    budget = Budget(time_limit)
    share = Budget(_HIGHS_SHARE * budget.remaining())
    node_limit = None if node_limit is None else whole(node_limit, "node_limit")
    outcome, scale = Outcome(None, 0, infeasible=False), 1
    with share:
        model = formulate(instance, objective, method, tick=share.tick)
        outcome, scale = optimise(model, share, node_limit), model.scale
    budget.stopped = share.stopped
    finished = node_limit is None and not share.stopped
    return confirmed_result(instance, objective, method, outcome, scale, finished, budget)
