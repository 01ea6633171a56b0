"""Cutting an instance into parts that follow one another."""

from collections.abc import Iterable, Iterator

from minseq.instance import Instance
from minseq.internal.numbers import Number


def parts(instance: Instance, ends: Iterable[int]) -> Iterator[Instance]:
    """The part that ends at each of these jobs. It starts at time 0, and keeps names and rows."""
    first = 0
    start: Number = 0
    for end in ends:
        jobs = slice(first, end)
        d = [deadline - start for deadline in instance.d[jobs]]
        part = Instance(
            instance.p[jobs], d, instance.w[jobs], instance.names[jobs], rows=instance.rows[jobs]
        )
        yield part
        first, start = end, start + part.total
