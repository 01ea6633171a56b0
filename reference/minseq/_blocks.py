"""Cutting an instance into parts that follow one another."""

from collections.abc import Iterable, Iterator

from minseq.instance import Instance
from minseq.internal.numbers import Number


def part(instance: Instance, jobs: slice, start: Number) -> Instance:
    """These jobs alone, with the time `start` moved to 0. They keep their names and rows."""
    d = [deadline - start for deadline in instance.d[jobs]]
    return Instance(
        instance.p[jobs], d, instance.w[jobs], instance.names[jobs], rows=instance.rows[jobs]
    )


def parts(instance: Instance, ends: Iterable[int]) -> Iterator[Instance]:
    """The part that ends at each of these jobs."""
    first = 0
    start: Number = 0
    for end in ends:
        yield (piece := part(instance, slice(first, end), start))
        first, start = end, start + piece.total
