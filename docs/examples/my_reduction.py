"""A reduction from 3-PARTITION to Σw_jP_j that is too simple: one dummy closes each triple."""

from minseq import Instance


def build(sizes, copies=1):
    m = len(sizes) // 3
    B = sum(sizes) // m
    period = B + copies
    instance = Instance(
        p=[1] * (m * copies) + list(sizes),
        d=[g * period for g in range(1, m + 1) for _ in range(copies)] + [m * period] * (3 * m),
        w=[0] * (m * copies) + list(sizes),
    )
    worst_order = sum(k * size for k, size in enumerate(sizes, 1))
    return instance, copies * B * m * (m - 1) // 2 + worst_order


def mended(sizes):
    """Enough dummies that one unit of unused room costs more than any order saves."""
    saving = sum(k * (size - sizes[-k]) for k, size in enumerate(sizes, 1))
    return build(sizes, copies=saving + 1)
