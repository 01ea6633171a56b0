"""3-PARTITION instances, YES and NO, as a Hypothesis strategy and as a domain."""

from collections.abc import Iterator
from itertools import combinations_with_replacement

from hypothesis import strategies as st

from minseq.internal.numbers import whole
from minseq_proofs.reductions import ThreePartition, allowed_sizes
from minseq_properties.domain import Domain

__all__ = ["partitions", "three_partitions"]

# No three sizes between B/4 and B/2 have one of these sums. Every other B has some.
_NO_TRIPLE = (1, 2, 4, 5, 8)


def three_partitions(
    max_triples: int = 3, max_target: int = 60
) -> st.SearchStrategy[ThreePartition]:
    """Valid instances with m ≤ `max_triples` and B ≤ `max_target`. Ties abound."""
    triples = st.integers(1, whole(max_triples, "max_triples", 1))
    targets = st.integers(3, whole(max_target, "max_target", 3))
    # Each is drawn twice, because NO instances need m ≥ 2 and room between B/4 and B/2.
    return _instances(
        st.tuples(triples, triples).map(max),
        st.tuples(targets, targets).map(max).filter(lambda target: target not in _NO_TRIPLE),
    )


@st.composite
def _instances(
    draw: st.DrawFn, triples: st.SearchStrategy[int], targets: st.SearchStrategy[int]
) -> ThreePartition:
    m, target = draw(triples), draw(targets)
    allowed, left, sizes = allowed_sizes(target), m * target, []
    for others in reversed(range(3 * m)):
        least = max(allowed[0], left - others * allowed[-1])
        sizes.append(draw(st.integers(least, min(allowed[-1], left - others * allowed[0]))))
        left -= sizes[-1]
    return ThreePartition(sizes)


def _with_target(target: int) -> Iterator[ThreePartition]:
    for m in 1, 2:
        for sizes in combinations_with_replacement(allowed_sizes(target), 3 * m):
            if sum(sizes) == m * target:
                yield ThreePartition(sizes)


partitions: Domain[ThreePartition] = Domain(
    "3-PARTITION instances with m ≤ 2 and B ≤ {n}",
    _with_target,
    three_partitions(),
    size=20,
    deep_size=36,
    supplied=(
        ThreePartition([16, 18, 18, 21, 21, 21, 23, 24, 27]),
        ThreePartition([12, 13, 13, 14, 15, 16, 17, 18, 23]),
    ),
)
"""Every instance of one or two triples, by increasing B. Samples also have three.

So do two near misses, whose sizes split into triples of sums B - 1, B and B + 1. Only the first
has a 3-partition too, and the thesis's reduction overlooks it.
"""
