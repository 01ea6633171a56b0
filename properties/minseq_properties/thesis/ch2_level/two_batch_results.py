"""Two batches: Propositions 5, 6 and 9, and the algebra of equations 2.13 to 2.15."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from minseq import Instance, batches, level
from minseq.sequences import JobSequence
from minseq.special import greedy_two_batches
from minseq_proofs.internal import identities as algebra
from minseq_properties import strategies
from minseq_properties._evidence import lemma, on_every_path, shape
from minseq_properties.claims import claim
from minseq_properties.domain import Domain
from minseq_properties.domains import instances, two_batch_instances
from minseq_properties.judges import feasible_sequences, lattice_level, true_value
from minseq_properties.thesis._two_batch_cases import (
    after_job_one,
    d_fits,
    is_lpt_outside_d,
    size_of_d,
    two_batch_sequences,
)

__all__: list[str] = []


def _d_leads(instance: Instance, sequences: Iterable[JobSequence]) -> bool:
    d = size_of_d(instance)
    return all(j > d for s in sequences for j in after_job_one(s))


@on_every_path()
@claim("early-jobs-precede-job-one", item="proposition-5", over=two_batch_instances)
def _early_jobs_precede_job_one(instance: Instance) -> bool:
    """In a feasible sequence of at most two batches, no job that is due before the total duration
    comes after job 1.
    """
    return _d_leads(instance, two_batch_sequences(instance))


@_early_jobs_precede_job_one.control
def _so_with_three_batches(instance: Instance) -> bool:
    """The same holds with three batches."""
    return _d_leads(instance, (s for s in shape(instance) if len(batches(s)) <= 3))


@on_every_path()
@claim("two-batches-need-d-to-fit", item="proposition-5", over=instances)
def _two_batches_need_d_to_fit(instance: Instance) -> bool:
    """The jobs due before the total duration are the lowest ones. A feasible sequence of at most
    two batches exists exactly when they take at most d_1 together (inequality 2.12).
    """
    early = [j for j in instance.jobs if instance.d[j - 1] < instance.total]
    lowest = early == list(instance.jobs[: len(early)])
    return lowest and bool(two_batch_sequences(instance)) == d_fits(instance)


@_two_batches_need_d_to_fit.control
def _two_batches_need_slack(instance: Instance) -> bool:
    """They must take less than d_1."""
    d = size_of_d(instance)
    return bool(two_batch_sequences(instance)) == (d == 0 or sum(instance.p[:d]) < instance.d[0])


def _suits_gr(instance: Instance) -> bool:
    return d_fits(instance) and is_lpt_outside_d(instance)


def _with_rest_in_lpt_order(instance: Instance) -> Instance:
    d = size_of_d(instance)
    return Instance([*instance.p[:d], *sorted(instance.p[d:], reverse=True)], instance.d)


def _gr_wins(instance: Instance, objective: str, rivals: Iterable[JobSequence]) -> bool:
    value = {s: true_value(instance, s, objective) for s in rivals}
    return value.get(greedy_two_batches(instance)) == min(value.values())


_for_gr = replace(
    two_batch_instances, strategy=strategies.two_batch_instances().map(_with_rest_in_lpt_order)
)


@on_every_path()
@claim("gr-is-optimal-for-the-level", item="proposition-6", over=_for_gr, premise=_suits_gr)
def _gr_for_the_level(instance: Instance) -> bool:
    """Let the d jobs due before the total duration fit before d_1, and number the others in LPT
    order. Then GR has the least level of any feasible sequence of at most two batches. That level
    is d·r, where r jobs follow job 1.
    """
    greedy, rivals = greedy_two_batches(instance), two_batch_sequences(instance)
    product_rule = size_of_d(instance) * len(after_job_one(greedy))
    least = min(map(lattice_level, rivals))
    return greedy in rivals and lattice_level(greedy) == least == product_rule


@on_every_path()
@claim("gr-is-optimal-for-index-position", item="proposition-9", over=_for_gr, premise=_suits_gr)
def _gr_for_index_position(instance: Instance) -> bool:
    """Let the jobs due before the total duration fit before d_1, and number the others in LPT
    order. Then GR has the least ΣjP_j of any feasible sequence of at most two batches.
    """
    return _gr_wins(instance, "index-position", two_batch_sequences(instance))


@_gr_for_the_level.control
def _gr_has_the_least_level_of_all(instance: Instance) -> bool:
    """It has the least level of all feasible sequences."""
    return _gr_wins(instance, "level", feasible_sequences(instance))


@_gr_for_index_position.control
def _gr_has_the_least_index_position_of_all(instance: Instance) -> bool:
    """It has the least ΣjP_j of all feasible sequences."""
    return _gr_wins(instance, "index-position", feasible_sequences(instance))


class _Split(NamedTuple):
    """D is 1..d. Job j > d goes before D if x_j is 1, and after it otherwise."""

    d: int
    x: tuple[int, ...]

    @property
    def sequence(self) -> JobSequence:
        place = [1] * self.d + [2 - 2 * x for x in self.x]
        return tuple(sorted(range(1, len(place) + 1), key=lambda j: (place[j - 1], -j)))

    @property
    def first(self) -> list[int]:
        return [j for j, x in enumerate(self.x, self.d + 1) if x]


def _all_splits(n: int) -> Iterator[_Split]:
    return (_Split(d, x) for d in range(1, n + 1) for x in product((0, 1), repeat=n - d))


_splits = Domain("every choice of D and x with n ≤ {n}", _all_splits, size=6, deep_size=10)


@claim(
    "two-batch-level-is-a-quadratic",
    item="section-2.3.5.2",
    over=_splits,
    proof=lemma(algebra.two_batch_level),
)
def _two_batch_level(split: _Split) -> bool:
    """With N jobs outside D, and x_j = 1 for those before it, the level of a two-batch sequence is
    N(n - N) - Σ(j - N)x_j - Σ_{i>j} x_j·x_i, by each printed line from equation 2.13.
    """
    x = (0,) * split.d + split.x
    return algebra.two_batch_level.values(len(x), len(split.x), x) == {level(split.sequence)}


@_two_batch_level.control
def _two_batch_level_is_linear(split: _Split) -> bool:
    """The same, without the products x_j·x_i."""
    outside = len(split.x)
    return level(split.sequence) == outside * split.d - sum(j - outside for j in split.first)
