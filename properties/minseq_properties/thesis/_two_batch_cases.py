"""The setting of section 2.3.5.2 and the appendix. D holds the jobs that may not end last."""

from itertools import pairwise

from minseq import Instance, batches
from minseq.sequences import JobSequence
from minseq_properties._evidence import shape


def size_of_d(instance: Instance) -> int:
    total = instance.total
    return sum(deadline < total for deadline in instance.d)


def d_fits(instance: Instance) -> bool:
    """Inequality 2.12."""
    d = size_of_d(instance)
    return d == 0 or sum(instance.p[:d]) <= instance.d[0]


def is_lpt_outside_d(instance: Instance) -> bool:
    return all(a >= b for a, b in pairwise(instance.p[size_of_d(instance) :]))


def two_batch_sequences(instance: Instance) -> list[JobSequence]:
    """The feasible sequences of at most two batches."""
    return sorted(s for s in shape(instance) if len(batches(s)) <= 2)


def after_job_one(sequence: JobSequence) -> JobSequence:
    return sequence[sequence.index(1) + 1 :] if sequence else ()
