"""The bare models and HiGHS's own answers, unconfirmed: what the ledger's claims must test."""

from collections.abc import Iterator

from minseq.exact.milp._formulations import formulate, linear_order, ordering_constraints
from minseq.exact.milp._highs import optimise
from minseq.exact.milp._model import Model, Terms, whole_data
from minseq.instance import Instance
from minseq.sequences import JobSequence

__all__ = [
    "Model",
    "Terms",
    "formulate",
    "linear_order",
    "optimise",
    "ordering_constraints",
    "sequences_by_cuts",
    "whole_data",
]


def sequences_by_cuts(instance: Instance, method: str = "milp-ordering") -> Iterator[JobSequence]:
    """Solve the model, add the cut of section 3.1.1.3 for its answer, and so on until it has none.

    >>> list(sequences_by_cuts(Instance(p=[1, 1, 1], d=[2, 3, 3])))
    [(3, 1, 2), (2, 1, 3)]
    """
    found: list[JobSequence] = []
    while True:
        sequence = optimise(formulate(instance, "level", method, tuple(found))).sequence
        if sequence is None:
            return
        yield sequence
        if sequence in found:  # The cut has failed, and would fail for ever.
            return
        found.append(sequence)
