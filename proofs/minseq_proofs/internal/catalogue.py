"""Generating the catalogue of shapes, and proving it complete.

Plain enumeration finds the instances, so the data do not depend on the version of Z3. Z3 only
says when to stop.
"""

import json
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import accumulate, count, permutations, product

from minseq import Instance
from minseq_proofs.errors import ProofError
from minseq_proofs.internal.cover import Cover, shape_of
from minseq_proofs.shapes import _FORMAT_VERSION, MAX_SHAPE_JOBS, shapes

_Vector = tuple[int, ...]


def prove_complete(n: int, catalogue: Iterable[Instance]) -> None:
    """Raise unless every instance with n jobs has the shape of one in the catalogue."""
    cover = Cover(n)
    for instance in catalogue:
        cover.add(shape_of(instance))
    if missed := cover.missed():
        raise ProofError(f"the catalogue lacks the shape of {missed}")


@cache
def prove_shipped(n: int) -> int:
    """Prove the shipped catalogue complete for n jobs, and return its size."""
    prove_complete(n, shapes(n))
    return len(shapes(n))


def generate(n: int) -> list[Instance]:
    """The first instance of each shape, by total duration, then p, then d."""
    cover, found = Cover(n), dict[int, Instance]()
    for total in count(n):
        if cover.missed() is None:
            break
        for p in product(range(1, total - n + 2), repeat=n):
            if sum(p) == total:
                for d, feasible in _deadlines(p):
                    if feasible not in found:
                        found[feasible] = Instance(p, d)
                        cover.add(shape_of(found[feasible]))
    return list(found.values())


def as_json(instances: Iterable[Instance]) -> str:
    """The text of shapes.json."""
    rows = ",\n".join(json.dumps({"p": i.p, "d": i.d}) for i in instances)
    return f'{{"format_version": {_FORMAT_VERSION}, "shapes": [\n{rows}\n]}}'


def _deadlines(p: _Vector) -> Iterator[tuple[_Vector, int]]:
    """Every d in lexicographic order, with its feasible set as a mask over the sequences."""
    n, total = len(p), sum(p)
    ending_at = [[0] * (total + 1) for _ in p]
    for bit, sequence in enumerate(permutations(range(n))):
        for j, end in zip(sequence, accumulate(p[j] for j in sequence), strict=True):
            ending_at[j][end] |= 1 << bit
    partial: list[tuple[_Vector, int]] = [((), -1)]
    for j, earliest in enumerate(accumulate(p)):
        on_time = list(accumulate(ending_at[j]))
        partial = [
            ((*d, deadline), feasible & on_time[deadline])
            for d, feasible in partial
            for deadline in range(max((earliest, *d)), total + 1)
        ]
    return iter(partial)


if __name__ == "__main__":
    print(as_json(instance for n in range(MAX_SHAPE_JOBS + 1) for instance in generate(n)))
