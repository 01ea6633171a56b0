"""One entry point for every reduction."""

from collections.abc import Iterable
from typing import Literal, overload

from minseq import OBJECTIVES, InputError
from minseq_proofs.reductions._level import LevelReduction
from minseq_proofs.reductions._reduction import Reduction
from minseq_proofs.reductions._three_partition import ThreePartition, as_problem
from minseq_proofs.reductions.internal.constructions import padded, printed, repaired, with_fees

_Sizes = ThreePartition | Iterable[int]


@overload
def reduce(sizes: _Sizes, to: Literal["level"], as_printed: bool = False) -> LevelReduction: ...
@overload
def reduce(
    sizes: _Sizes, to: Literal["weighted-position", "index-position"], as_printed: bool = False
) -> Reduction: ...
@overload
def reduce(sizes: _Sizes, to: str, as_printed: bool = False) -> Reduction | LevelReduction: ...
def reduce(sizes: _Sizes, to: str, as_printed: bool = False) -> Reduction | LevelReduction:
    """Reduce 3-PARTITION to the objective `to`.

    `as_printed` gives the construction in the proof of Proposition 8, which is not sound.

    >>> reduction = reduce([4, 4, 4, 4, 5, 5], "weighted-position")
    >>> reduction.instance.n, reduction.threshold
    (24, 212)
    """
    if to not in OBJECTIVES:
        raise InputError(f"to={to!r} is not one of {', '.join(OBJECTIVES)}")
    if as_printed and to != "weighted-position":
        raise InputError(f"to={to!r}: the thesis prints a reduction to weighted-position only")
    problem = as_problem(sizes)
    if to == "level":
        return with_fees(problem)
    if to == "index-position":
        return padded(problem)
    return printed(problem) if as_printed else repaired(problem)
