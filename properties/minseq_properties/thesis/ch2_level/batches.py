"""Section 2.2.3.2: the batches of a minimal sequence, and how few of them there can be."""

from collections.abc import Iterable
from math import inf
from operator import ge

import networkx as nx

from minseq import Instance, batches, fewest_batches, heads
from minseq.internal.numbers import Number
from minseq.lattice import is_batched
from minseq.sequences import JobSequence
from minseq_properties._evidence import lemma, on_every_path, shape
from minseq_properties.claims import claim
from minseq_properties.domains import instances
from minseq_properties.judges import (
    feasible_sequences,
    lattice,
    lattice_level,
    minimal_sequences,
    optimal_sequences,
    true_value,
)
from minseq_properties.shapes import all_shapes, shapes

__all__: list[str] = []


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


@claim(
    "sorting-into-batches-descends", item="property-6", over=shapes, proof=lemma("batch-exchange")
)
def _sorting_into_batches_descends(instance: Instance) -> bool:
    """In a feasible sequence, put the jobs up to job 1 in decreasing order, then those up to the
    lowest job left, and so on. The result is feasible, and is the sequence or lies below it.
    """
    graph, feasible = lattice(instance.n), feasible_sequences(instance)
    batched = {s: _sorted_into_batches(s) for s in feasible}
    return all(t in feasible and nx.has_path(graph, s, t) for s, t in batched.items())


@_sorting_into_batches_descends.control
def _sorting_into_batches_is_minimal(instance: Instance) -> bool:
    """The result is a minimal sequence."""
    batched = set(map(_sorted_into_batches, feasible_sequences(instance)))
    return batched <= minimal_sequences(instance)


def _with_batches(instance: Instance, count: int) -> list[JobSequence]:
    return [s for s in feasible_sequences(instance) if len(batches(s)) == count]


@claim("one-batch-is-the-bottom", item="corollary-1", over=shapes, proof=all_shapes)
def _one_batch_is_the_bottom(instance: Instance) -> bool:
    """A feasible sequence of one batch is (n, ..., 1), at level 0."""
    bottom = tuple(reversed(instance.jobs))
    return all(s == bottom and lattice_level(s) == 0 for s in _with_batches(instance, 1))


@_one_batch_is_the_bottom.control
def _two_batches_are_at_level_one(instance: Instance) -> bool:
    """A feasible sequence of two batches is at level 1."""
    return all(lattice_level(s) == 1 for s in _with_batches(instance, 2))


@claim("n-batches-is-the-top", item="corollary-1", over=shapes, proof=all_shapes)
def _n_batches_is_the_top(instance: Instance) -> bool:
    """Exactly one feasible sequence has n batches: (1, ..., n), at level n(n - 1)/2."""
    n, top = instance.n, tuple(instance.jobs)
    return _with_batches(instance, n) == [top] and lattice_level(top) == n * (n - 1) // 2


@_n_batches_is_the_top.control
def _one_fewer_is_unique(instance: Instance) -> bool:
    """At most one feasible sequence has n - 1 batches."""
    return len(_with_batches(instance, instance.n - 1)) <= 1


@on_every_path()
@claim("fewest-batches", item="property-7", over=instances)
def _fewest_batches(instance: Instance) -> bool:
    """Algorithm 6 finds a feasible sequence with the least number of batches."""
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


@claim("fewest-batches-stays-ahead", item="property-7", over=shapes, proof=lemma("batch-progress"))
def _fewest_batches_stays_ahead(instance: Instance) -> bool:
    """After any number of batches, the lowest job that a feasible sequence has yet to place is
    at most the next head of Algorithm 6. So no feasible sequence has fewer batches.
    """
    return _stays_ahead(fewest_batches(instance), feasible_sequences(instance))


@_fewest_batches_stays_ahead.control
def _minimal_sequences_stay_ahead(instance: Instance) -> bool:
    """Every minimal sequence stays ahead in the same way."""
    return all(_stays_ahead(s, feasible_sequences(instance)) for s in minimal_sequences(instance))


@claim(
    "heads-stay-apart",
    item="property-7",
    over=shapes,
    severity="gap",
    correction=_fewest_batches,
)
def _heads_stay_apart(instance: Instance) -> bool:
    """No feasible sequence has two of the heads found by Algorithm 6 in one batch.

    A head can join an earlier batch if another job leaves it. The conclusion drawn from
    this sentence is true all the same: no sequence gets further in k batches than Algorithm 6.
    """
    found = set(heads(fewest_batches(instance)))
    for sequence in sorted(filter(is_batched, feasible_sequences(instance))):
        if any(len(found.intersection(batch)) > 1 for batch in batches(sequence)):
            return False
    return True


@claim("index-position-optima-are-batched", item="property-13", over=shapes, proof=all_shapes)
def _index_position_optima_are_batched(instance: Instance) -> bool:
    """Every feasible sequence of least ΣjP_j splits into decreasing batches whose heads increase.

    The thesis states this of one optimal sequence, and its proof shows it of all.
    """
    return all(map(is_batched, optimal_sequences(instance, "index-position")))


@_index_position_optima_are_batched.control
def _index_position_optima_have_fewest_batches(instance: Instance) -> bool:
    """It has as few batches as a feasible sequence can."""
    least = min(len(batches(s)) for s in feasible_sequences(instance))
    return all(len(batches(s)) == least for s in optimal_sequences(instance, "index-position"))


def _gains(instance: Instance) -> list[Number]:
    """How far ΣjP_j falls from each feasible sequence not in batches to its best feasible child."""
    graph, feasible = lattice(instance.n), feasible_sequences(instance)
    value = {s: true_value(instance, s, "index-position") for s in feasible}
    return [
        max((value[s] - value[child] for child in graph.successors(s) if child in value), default=0)
        for s in feasible
        if not is_batched(s)
    ]


@claim(
    "an-exchange-improves-the-unbatched",
    item="property-13",
    over=shapes,
    proof=lemma("batch-exchange", "weight-exchange"),
)
def _an_exchange_improves_the_unbatched(instance: Instance) -> bool:
    """If the heads of a feasible sequence do not increase, then some exchange of neighbours keeps
    it feasible and lowers ΣjP_j.
    """
    return all(gain >= 1 for gain in _gains(instance))


@_an_exchange_improves_the_unbatched.control
def _an_exchange_gains_two(instance: Instance) -> bool:
    """It lowers ΣjP_j by at least 2."""
    return all(gain >= 2 for gain in _gains(instance))
