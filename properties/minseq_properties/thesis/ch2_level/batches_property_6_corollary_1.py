"""Section 2.2.3.2: the batches of a minimal sequence, and what their number says."""

from itertools import accumulate

from minseq import Instance, batches, heads
from minseq.lattice import is_batched
from minseq.sequences import JobSequence
from minseq_properties import Figures, claim, example
from minseq_properties._evidence import assuming, lemma
from minseq_properties._grids import above, orders
from minseq_properties.domains import sizes
from minseq_properties.judges import feasible_sequences, lattice_level, minimal_sequences
from minseq_properties.shapes import all_shapes, shapes


@claim("minimal-sequences-are-batched", item="property-6", over=shapes, proof=all_shapes)
def _minimal_sequences_are_batched(instance: Instance) -> bool:
    """A minimal sequence splits into decreasing batches whose heads increase, from job 1."""
    return all(is_batched(s) and heads(s)[:1] in [(), (1,)] for s in minimal_sequences(instance))


@_minimal_sequences_are_batched.control
def _feasible_sequences_are_batched(instance: Instance) -> bool:
    """So does every feasible sequence."""
    return all(map(is_batched, feasible_sequences(instance)))


def _sorted_into_batches(sequence: JobSequence) -> JobSequence:
    """Cut after the lowest job left, again and again, and put each piece in decreasing order."""
    done: list[int] = []
    while rest := sequence[len(done) :]:
        done += sorted(rest[: rest.index(min(rest)) + 1], reverse=True)
    return tuple(done)


@lemma("batch-exchange")
@claim("sorting-into-batches-descends", item="property-6", over=shapes)
def _sorting_into_batches_descends(instance: Instance) -> bool:
    """In a feasible sequence, put the jobs up to job 1 in decreasing order, then those up to the
    lowest job left, and so on. The result is feasible, and is the sequence or lies below it.
    """
    feasible = feasible_sequences(instance)
    batched = {s: _sorted_into_batches(s) for s in feasible}
    return all(t in feasible and s in above(t) for s, t in batched.items())


@_sorting_into_batches_descends.control
def _sorting_into_batches_is_minimal(instance: Instance) -> bool:
    """The result is a minimal sequence."""
    batched = set(map(_sorted_into_batches, feasible_sequences(instance)))
    return batched <= minimal_sequences(instance)


def _with_exactly(instance: Instance, count: int) -> list[JobSequence]:
    return [s for s in feasible_sequences(instance) if len(batches(s)) == count]


@claim("one-batch-is-the-bottom", item="corollary-1", over=shapes, proof=all_shapes)
def _one_batch_is_the_bottom(instance: Instance) -> bool:
    """A feasible sequence of one batch is (n, ..., 1), at level 0."""
    bottom = tuple(reversed(instance.jobs))
    return all(s == bottom and lattice_level(s) == 0 for s in _with_exactly(instance, 1))


@_one_batch_is_the_bottom.control
def _two_batches_are_at_level_one(instance: Instance) -> bool:
    """A feasible sequence of two batches is at level 1."""
    return all(lattice_level(s) == 1 for s in _with_exactly(instance, 2))


@claim("n-batches-is-the-top", item="corollary-1", over=shapes, proof=all_shapes)
def _n_batches_is_the_top(instance: Instance) -> bool:
    """Exactly one feasible sequence has n batches: (1, ..., n), at level n(n - 1)/2."""
    n, top = instance.n, tuple(instance.jobs)
    return _with_exactly(instance, n) == [top] and lattice_level(top) == n * (n - 1) // 2


@_n_batches_is_the_top.control
def _one_fewer_is_unique(instance: Instance) -> bool:
    """At most one feasible sequence has n - 1 batches."""
    return len(_with_exactly(instance, instance.n - 1)) <= 1


@example("five-batches", item="example-13")
def _five_batches() -> Figures:
    """The sequence (8, 7, 3, 1, 2, 4, 6, 5, 10, 9) has five batches."""
    found = batches((8, 7, 3, 1, 2, 4, 6, 5, 10, 9))
    return {
        "number": (5, len(found)),
        "batches": (((8, 7, 3, 1), (2,), (4,), (6, 5), (10, 9)), found),
    }


@example("more-batches-at-a-lower-level", item="section-2.2.3.2")
def _more_batches_at_a_lower_level() -> Figures:
    """More batches need not mean a higher level: 13254 has 3 at level 8, and 15234 has 4 at
    level 7.
    """
    first, second = (1, 3, 2, 5, 4), (1, 5, 2, 3, 4)
    return {
        "level of 13254": (8, lattice_level(first)),
        "batches of 13254": (3, len(batches(first))),
        "level of 15234": (7, lattice_level(second)),
        "batches of 15234": (4, len(batches(second))),
    }


def _batched(n: int) -> int:
    return sum(map(is_batched, orders(n)))


@assuming(lambda n: n > 2)
@claim("batched-sequences-are-many", item="section-2.2.3.2", over=sizes)
def _batched_sequences_are_many(n: int) -> bool:
    """From n = 3, batches reduce the search space but leave it exponential: the sequences with
    increasing heads are counted by the Bell numbers, which lie between 2^(n-1) and n!.
    """
    row = [1]
    for _ in range(n):
        row = list(accumulate(row, initial=row[-1]))
    return _batched(n) == row[0] and 1 << n - 1 < row[0] < len(orders(n))


@_batched_sequences_are_many.control
def _batches_are_intervals(n: int) -> bool:
    """They number 2^(n-1), one for each way to cut (1, ..., n) into pieces."""
    return _batched(n) == 1 << n - 1
