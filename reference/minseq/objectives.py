"""The three objectives: the level ΣN_j, index positions ΣjP_j and weighted positions Σw_jP_j."""

from collections.abc import Iterable

from minseq.errors import InputError
from minseq.instance import Instance
from minseq.internal.numbers import Number, simplest
from minseq.sequences import as_sequence, level

__all__ = ["OBJECTIVES", "evaluate", "index_position", "objective_weights", "weighted_position"]

OBJECTIVES = ("level", "index-position", "weighted-position")


def index_position(sequence: Iterable[int]) -> int:
    """ΣjP_j (section 4.3).

    >>> index_position((3, 1, 2))
    11
    """
    return sum(j * k for k, j in enumerate(as_sequence(sequence), 1))


def weighted_position(instance: Instance, sequence: Iterable[int]) -> Number:
    """Σw_jP_j (section 4.2).

    >>> weighted_position(Instance(p=[1, 1], d=[2, 2], w=[5, 7]), (2, 1))
    17
    """
    sequence = as_sequence(sequence, instance.n)
    return simplest(sum(instance.w[j - 1] * k for k, j in enumerate(sequence, 1)))


def evaluate(instance: Instance, sequence: Iterable[int], objective: str = "level") -> Number:
    """The value of a sequence, feasible or not.

    >>> evaluate(Instance(p=[1, 1], d=[2, 2]), (2, 1), "index-position")
    4
    """
    _check(objective)
    if objective == "weighted-position":
        return weighted_position(instance, sequence)
    sequence = as_sequence(sequence, instance.n)
    return level(sequence) if objective == "level" else index_position(sequence)


def objective_weights(instance: Instance, objective: str) -> tuple[Number, ...]:
    """How much each job gains by coming early: w_j for Σw_jP_j, and j for the other two.

    Without deadlines, heaviest first is optimal for each objective.

    >>> objective_weights(Instance(p=[1, 1], d=[2, 2], w=[5, 7]), "level")
    (1, 2)
    """
    _check(objective)
    return instance.w if objective == "weighted-position" else tuple(instance.jobs)


def _check(objective: str) -> None:
    if objective not in OBJECTIVES:
        raise InputError(f"objective={objective!r} is not one of {', '.join(OBJECTIVES)}")
