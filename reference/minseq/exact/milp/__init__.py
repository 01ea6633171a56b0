"""The thesis's mixed-integer models (sections 3.1.1 and 4.2.3.1), solved by HiGHS on one thread.

HiGHS works in floating point. It gets whole numbers of a bounded size, and each sequence that it
returns is checked and evaluated exactly. `node_limit` bounds its search tree, and unlike
`time_limit` it ends every run at the same place.
"""

from collections.abc import Iterable
from fractions import Fraction

from minseq.errors import InputError, LimitError
from minseq.exact.milp._formulations import MILP_METHODS, formulate
from minseq.exact.milp._highs import Outcome, model_text, optimise
from minseq.exact.milp._model import MAX_MILP_DURATION, MAX_MILP_VALUE
from minseq.heuristics import best_greedy
from minseq.instance import Instance
from minseq.internal.budget import Budget
from minseq.internal.numbers import whole
from minseq.lattice import is_predecessor
from minseq.objectives import evaluate
from minseq.result import Result
from minseq.sequences import JobSequence, as_sequence, is_feasible, level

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
_FAILED_CHECK = "the floating-point answer of {} failed the exact check: use method auto"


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

    >>> instance = Instance(p=[1, 1, 1, 1], d=[2, 4, 4, 4])
    >>> next_sequence(instance, []), next_sequence(instance, [(4, 1, 3, 2)])
    ((4, 1, 3, 2), (3, 1, 4, 2))
    """
    excluded = tuple(as_sequence(sequence, instance.n) for sequence in found)
    model = formulate(instance, "level", method, excluded)
    if any(level(sequence) == 0 for sequence in excluded):
        return None
    sequence, bound, infeasible = optimise(model)
    if infeasible and excluded:
        return None
    if (
        sequence is None
        or not is_feasible(instance, sequence)
        or level(sequence) != bound
        or any(is_predecessor(sequence, other) for other in excluded)
    ):
        raise LimitError(_FAILED_CHECK.format(method))
    return sequence


def export_model(
    instance: Instance,
    objective: str = "level",
    method: str = "milp-positional",
    format: str = "lp",
) -> str:
    r"""The text of an LP or MPS file that holds the model exactly as HiGHS gets it.

    Fractional weights are scaled to whole ones. The comment on the first line gives the factor.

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
    """The better of HiGHS's sequence and the best greedy one. HiGHS is not told the latter."""
    budget = Budget(time_limit)
    node_limit = None if node_limit is None else whole(node_limit, "node_limit")
    outcome, scale = Outcome(None, 0, infeasible=False), 1
    with budget:
        model = formulate(instance, objective, method, tick=budget.tick)
        outcome, scale = optimise(model, budget, node_limit), model.scale
    candidates = [best_greedy(instance, objective).sequence]
    if outcome.sequence is not None and is_feasible(instance, outcome.sequence):
        candidates.insert(0, outcome.sequence)
    best = min(candidates, key=lambda sequence: evaluate(instance, sequence, objective))
    bound = Fraction(outcome.bound, scale)
    if outcome.infeasible or bound > evaluate(instance, best, objective):
        raise LimitError(_FAILED_CHECK.format(method))
    return Result.of(instance, objective, method, best, bound, budget.stopped)
