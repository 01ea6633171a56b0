"""Evidence for all numbers, for claims that depend on the feasible set alone.

Write `@claim(..., over=shapes, proof=all_shapes)` only if the premise, the check and the code
that they run give the same verdict on any two instances with the same feasible sequences. A
claim that reads weights, compares durations or asks for tight deadlines does not qualify.
"""

from minseq import Instance
from minseq_proofs import shapes as _catalogue
from minseq_properties.claims import Proof
from minseq_properties.domain import Domain
from minseq_properties.domains import instances

__all__ = ["all_shapes", "shapes"]

shapes: Domain[Instance] = Domain(
    "one instance of each shape with n ≤ {n}",
    _catalogue.shapes,
    instances.strategy,
    size=4,
    deep_size=_catalogue.MAX_SHAPE_JOBS,
)
"""One instance for each set that can be the feasible set of n jobs."""


def _prove_complete(deep: bool) -> str:
    from minseq_proofs.internal.catalogue import prove_shipped

    largest = _catalogue.MAX_SHAPE_JOBS if deep else shapes.size
    total = sum(prove_shipped(n) for n in range(largest + 1))
    return (
        f"The claim depends on the feasible set alone. Z3 proved that every instance with "
        f"n ≤ {largest}, whatever its numbers, has the feasible set of one of {total:,} instances "
        "in the catalogue, and each of those was tried."
    )


all_shapes = Proof("all-data", _prove_complete)
"""The proof that `shapes`, at its own sizes, misses no feasible set."""
