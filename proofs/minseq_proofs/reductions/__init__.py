"""Reductions from 3-PARTITION to each objective, and a solver for 3-PARTITION itself."""

from minseq_proofs.reductions._level import LevelReduction
from minseq_proofs.reductions._reduce import reduce
from minseq_proofs.reductions._reduction import MAX_REDUCTION_JOBS, Period, Reduction
from minseq_proofs.reductions._three_partition import (
    Partition,
    ThreePartition,
    allowed_sizes,
    find_partition,
    no_instance,
    widest_partition,
    yes_instance,
)
from minseq_proofs.reductions.internal.runs import Run, Stretches

__all__ = [
    "MAX_REDUCTION_JOBS",
    "LevelReduction",
    "Partition",
    "Period",
    "Reduction",
    "Run",
    "Stretches",
    "ThreePartition",
    "allowed_sizes",
    "find_partition",
    "no_instance",
    "reduce",
    "widest_partition",
    "yes_instance",
]
