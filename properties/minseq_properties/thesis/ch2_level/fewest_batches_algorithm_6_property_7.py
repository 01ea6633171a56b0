"""Section 2.2.3.2: the least number of batches."""

from collections.abc import Iterable
from itertools import accumulate
from math import inf
from operator import ge

from minseq import Instance, batches, fewest_batches, heads, level
from minseq.lattice import is_batched
from minseq.sequences import JobSequence
from minseq_properties import Figures, claim, example
from minseq_properties._evidence import lemma, on_every_path, shape
from minseq_properties.as_printed._algorithms import batch_count_as_printed
from minseq_properties.domains import instances, positive_instances, unit_instances
from minseq_properties.judges import feasible_sequences, minimal_sequences, optimal_sequences
from minseq_properties.shapes import shapes
from minseq_properties.thesis._errata import Judged, as_printed, erratum
from minseq_properties.thesis._special_cases import runs


@claim("closed-loop-counts-batches", item="algorithm-6", over=positive_instances)
def _closed_loop_counts_batches(instance: Instance) -> bool:
    """Once it closes the last batch when i passes n, Algorithm 6 ends, and its heads number the
    least batches that a feasible sequence can have.
    """
    return len(heads(fewest_batches(instance))) == min(map(runs, feasible_sequences(instance)))


@_closed_loop_counts_batches.control
def _fewest_batches_give_the_least_level(instance: Instance) -> bool:
    """Its sequence also has the least level."""
    return fewest_batches(instance) in optimal_sequences(instance)


@erratum("slip", "printed-loop-counts-batches", _closed_loop_counts_batches, over=unit_instances)
def _printed_loop_counts_batches(instance: Instance) -> Judged:
    """As printed, Algorithm 6 ends, and returns the least number of batches.

    The index t moves only when a later job does not fit in the batch. No job follows the last
    batch, so the loop never ends on any instance that has a job. Example 14 does close that batch.
    """
    printed = batch_count_as_printed(instance)
    least = min(map(runs, feasible_sequences(instance)))
    return as_printed("batches", "the loop never ends" if printed is None else printed, least)


@on_every_path()
@claim("fewest-batches", item="property-7", over=instances)
def _fewest_batches(instance: Instance) -> bool:
    """Algorithm 6, closing its last batch as Example 14 does, finds a feasible sequence with the
    least number of batches.
    """
    feasible, found = shape(instance), fewest_batches(instance)
    return found in feasible and len(batches(found)) == min(len(batches(s)) for s in feasible)


@_fewest_batches.control
def _minimal_sequences_have_fewest_batches(instance: Instance) -> bool:
    """Every minimal sequence has that number of batches."""
    least = len(batches(fewest_batches(instance)))
    return all(len(batches(s)) == least for s in minimal_sequences(instance))


def _lowest_left(sequence: JobSequence) -> list[int]:
    """The lowest job not yet placed, at the start of each batch."""
    return [min(sequence[sequence.index(batch[0]) :]) for batch in batches(sequence)]


def _stays_ahead(leader: JobSequence, others: Iterable[JobSequence]) -> bool:
    lead, finished = _lowest_left(leader), [inf] * len(leader)
    return all(all(map(ge, lead, _lowest_left(s) + finished)) for s in others)


@lemma("batch-progress")
@claim("fewest-batches-stays-ahead", item="property-7", over=shapes)
def _fewest_batches_stays_ahead(instance: Instance) -> bool:
    """After any number of batches, the lowest job that a feasible sequence has yet to place is
    at most the next head of Algorithm 6. So no feasible sequence has fewer batches.
    """
    return _stays_ahead(fewest_batches(instance), feasible_sequences(instance))


@_fewest_batches_stays_ahead.control
def _minimal_sequences_stay_ahead(instance: Instance) -> bool:
    """Every minimal sequence stays ahead in the same way."""
    return all(_stays_ahead(s, feasible_sequences(instance)) for s in minimal_sequences(instance))


@erratum("gap", "heads-stay-apart", _fewest_batches, over=shapes)
def _heads_stay_apart(instance: Instance) -> Judged:
    """No feasible sequence has two of the heads found by Algorithm 6 in one batch.

    A head can join an earlier batch if another job leaves it. The conclusion drawn from
    this sentence is true all the same: no sequence gets further in k batches than Algorithm 6.
    """
    found = heads(fewest_batches(instance))
    for sequence in sorted(filter(is_batched, feasible_sequences(instance))):
        for batch in batches(sequence):
            if len({*found} & {*batch}) > 1:
                return False, {"heads": [*found], "feasible": sequence, "its batch": [*batch]}
    return True, {}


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
        "batches at that level": (6, runs(minimum[0])),
        "C": ((2, 7, 13, 17, 26, 33, 36, 46, 50, 53), tuple(accumulate(instance.p))),
        "sequence of Algorithm 6": ((4, 3, 2, 1, 5, 6, 8, 7, 10, 9), found),
        "fewest batches": (5, min(map(runs, feasible))),
        "level with fewest batches": (39, level(found)),
    }
