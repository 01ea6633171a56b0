"""Section 2.2.3.2: what the number of batches says about the level, and Algorithm 6."""

from itertools import accumulate, pairwise

from minseq import Instance, batches, fewest_batches, heads, level
from minseq.lattice import is_batched
from minseq.sequences import JobSequence
from minseq_properties._grids import orders
from minseq_properties.as_printed._batch_count import batch_count_as_printed
from minseq_properties.claims import Figures, claim, example
from minseq_properties.domains import positive_instances, sizes, unit_instances
from minseq_properties.judges import feasible_sequences, lattice_level, optimal_sequences

__all__: list[str] = []


def _runs(sequence: JobSequence) -> int:
    return len(sequence) - sum(a > b for a, b in pairwise(sequence))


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


@claim("batched-sequences-are-many", item="section-2.2.3.2", over=sizes, premise=lambda n: n > 2)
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


@claim("closed-loop-counts-batches", item="algorithm-6", over=positive_instances)
def _closed_loop_counts_batches(instance: Instance) -> bool:
    """Once it closes the last batch when i passes n, Algorithm 6 ends, and its heads number the
    least batches that a feasible sequence can have.
    """
    return len(heads(fewest_batches(instance))) == min(map(_runs, feasible_sequences(instance)))


@_closed_loop_counts_batches.control
def _fewest_batches_give_the_least_level(instance: Instance) -> bool:
    """Its sequence also has the least level."""
    return fewest_batches(instance) in optimal_sequences(instance)


@claim(
    "printed-loop-counts-batches",
    item="algorithm-6",
    over=unit_instances,
    severity="slip",
    correction=_closed_loop_counts_batches,
)
def _printed_loop_counts_batches(instance: Instance) -> bool:
    """As printed, Algorithm 6 ends, and returns the least number of batches.

    The index t moves only when a later job does not fit in the batch. No job follows the last
    batch, so the loop never ends on any instance that has a job. Example 14 does close that batch.
    """
    printed, least = batch_count_as_printed(instance), min(map(_runs, feasible_sequences(instance)))
    return printed == least


def _on_time(instance: Instance) -> list[JobSequence]:
    """Every feasible sequence, grown from its end: ten jobs are too many for the lattice."""
    tails: list[JobSequence] = [()]
    for _ in instance.jobs:
        tails = [
            (j, *tail)
            for tail in tails
            for j in set(instance.jobs).difference(tail)
            if instance.total - sum(instance.p[i - 1] for i in tail) <= instance.d[j - 1]
        ]
    return tails


@example(
    "fewest-batches-of-ten-jobs", item="example-14", corrected={"level with fewest batches": 37}
)
def _fewest_batches_of_ten_jobs() -> Figures:
    """On the ten jobs, the minimum sequence has level 36 and 6 batches, and Algorithm 6 finds
    5 batches at level 39.

    That sequence puts 8 of the 45 pairs out of order, so its level is 37. The example's point
    stands: the fewest batches do not give the least level.
    """
    instance = Instance(
        p=[2, 5, 6, 4, 9, 7, 3, 10, 4, 3], d=[21, 22, 23, 24, 30, 35, 46, 49, 53, 53]
    )
    feasible, found = _on_time(instance), fewest_batches(instance)
    least = min(map(level, feasible))
    minimum = [s for s in feasible if level(s) == least]
    return {
        "minimum sequences": ([(4, 3, 2, 1, 5, 6, 10, 7, 8, 9)], minimum),
        "least level": (36, least),
        "batches at that level": (6, _runs(minimum[0])),
        "C": ((2, 7, 13, 17, 26, 33, 36, 46, 50, 53), tuple(accumulate(instance.p))),
        "sequence of Algorithm 6": ((4, 3, 2, 1, 5, 6, 8, 7, 10, 9), found),
        "fewest batches": (5, min(map(_runs, feasible))),
        "level with fewest batches": (39, level(found)),
    }
