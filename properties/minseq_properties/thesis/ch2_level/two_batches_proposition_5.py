"""Section 2.3.5: sequences of one or two batches, and the knapsack behind them."""

from collections.abc import Callable, Iterable, Iterator
from itertools import product
from typing import NamedTuple

from minseq import Instance, level
from minseq.internal.numbers import Number
from minseq.sequences import JobSequence
from minseq.special import two_batches
from minseq_proofs.internal import identities as algebra
from minseq_properties import Domain, claim
from minseq_properties._evidence import assuming, lemma, on_every_path
from minseq_properties._grids import subsets
from minseq_properties.domains import instances, positive_instances, two_batch_instances
from minseq_properties.judges import lattice_level, optimal_sequences
from minseq_properties.thesis._errata import Judged, as_printed, erratum, is_least
from minseq_properties.thesis._special_cases import (
    after_job_one,
    batches_are_solved,
    d_fits,
    lowest,
    needs_two_batches,
    size_of_d,
    small_instances,
    with_batches,
)


@claim("one-batch-test", item="section-2.3.5.1", over=small_instances)
def _one_batch_test(instance: Instance) -> bool:
    """A feasible sequence of one batch exists exactly when d_1 is at least the total duration.
    It is then (n, ..., 1).
    """
    fits = all(d >= instance.total for d in instance.d[:1])
    bottom = [tuple(reversed(instance.jobs))]
    return with_batches(instance, 1) == (bottom if fits else []) and batches_are_solved(instance, 1)


@_one_batch_test.control
def _one_batch_test_on_last_job(instance: Instance) -> bool:
    """It exists as soon as d_n is at least the total duration."""
    return bool(with_batches(instance, 1)) == all(d >= instance.total for d in instance.d[-1:])


def _d_leads(instance: Instance, sequences: Iterable[JobSequence]) -> bool:
    d = size_of_d(instance)
    return all(j > d for s in sequences for j in after_job_one(s))


@on_every_path()
@claim("early-jobs-precede-job-one", item="proposition-5", over=two_batch_instances)
def _early_jobs_precede_job_one(instance: Instance) -> bool:
    """In a feasible sequence of at most two batches, no job that is due before the total duration
    comes after job 1.
    """
    return _d_leads(instance, with_batches(instance, 2))


@_early_jobs_precede_job_one.control
def _so_with_three_batches(instance: Instance) -> bool:
    """The same holds with three batches."""
    return _d_leads(instance, with_batches(instance, 3))


@on_every_path()
@claim("two-batches-need-d-to-fit", item="proposition-5", over=instances)
def _two_batches_need_d_to_fit(instance: Instance) -> bool:
    """The jobs due before the total duration are the lowest ones. A feasible sequence of at most
    two batches exists exactly when they take at most d_1 together (inequality 2.12).
    """
    early = [j for j in instance.jobs if instance.d[j - 1] < instance.total]
    lowest = early == list(instance.jobs[: len(early)])
    return lowest and bool(with_batches(instance, 2)) == d_fits(instance)


@_two_batches_need_d_to_fit.control
def _two_batches_need_slack(instance: Instance) -> bool:
    """They must take less than d_1."""
    d = size_of_d(instance)
    return bool(with_batches(instance, 2)) == (d == 0 or sum(instance.p[:d]) < instance.d[0])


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


@lemma(algebra.two_batch_level)
@claim("two-batch-level-is-a-quadratic", item="section-2.3.5.2", over=_splits)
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


def _choices(instance: Instance) -> Iterator[tuple[tuple[int, ...], JobSequence]]:
    """Each set S of jobs outside D to put first, and its sequence, feasible or not."""
    d = size_of_d(instance)
    outside = range(instance.n, d, -1)
    for s in subsets(outside):
        yield s, (*s, *range(d, 0, -1), *(j for j in outside if j not in s))


def _spare(instance: Instance, s: tuple[int, ...]) -> Number:
    """d_1 - p(D) - p(S)."""
    p = instance.p
    return instance.d[0] - sum(p[: size_of_d(instance)]) - sum(p[j - 1] for j in s)


@assuming(needs_two_batches)
@claim("two-batch-constraint", item="section-2.3.5.2", over=positive_instances)
def _two_batch_constraint(instance: Instance) -> bool:
    """The feasible two-batch sequences are those that start with a set S of jobs outside D such
    that p(S) ≤ d_1 - p(D).
    """
    fitting = [sequence for s, sequence in _choices(instance) if _spare(instance, s) >= 0]
    return sorted(fitting) == with_batches(instance, 2)


@assuming(needs_two_batches)
@erratum("slip", "two-batch-constraint-in-prose", _two_batch_constraint)
def _two_batch_constraint_in_prose(instance: Instance) -> Judged:
    """The only constraint on the set S that goes first is p(S) ≥ d_1 - p(D).

    The model displayed just below this sentence has the right sign, ≤.
    """
    printed = sorted(sequence for s, sequence in _choices(instance) if _spare(instance, s) <= 0)
    return as_printed("feasible sequences", printed, with_batches(instance, 2))


def _richest(
    instance: Instance, admitted: Callable[[int], bool], shift: int = 0
) -> set[JobSequence]:
    """The sequences of the sets S that fit, have an admitted size and maximise Σ(j - shift)x_j."""
    reward = {
        sequence: sum(j - shift for j in s)
        for s, sequence in _choices(instance)
        if _spare(instance, s) >= 0 and admitted(len(s))
    }
    return {sequence for sequence in reward if reward[sequence] == max(reward.values())}


@assuming(needs_two_batches)
@claim("fixed-size-knapsack", item="section-2.3.5.2", over=positive_instances)
def _fixed_size_knapsack(instance: Instance) -> bool:
    """Among the sets S of one size, maximising Σ j x_j (2.16-2.19) minimises the level."""
    d, feasible = size_of_d(instance), with_batches(instance, 2)
    return all(
        _richest(instance, size.__eq__)
        == lowest(instance, [s for s in feasible if s.index(1) == size + d - 1])
        for size in range(instance.n - d + 1)
    )


@_fixed_size_knapsack.control
def _largest_size_knapsack(instance: Instance) -> bool:
    """The largest size that fits gives the least level."""
    feasible = with_batches(instance, 2)
    size = max(s.index(1) for s in feasible) + 1 - size_of_d(instance)
    return _richest(instance, size.__eq__) <= lowest(instance, feasible)


@claim("two-batch-dp", item="section-2.3.5.2", over=instances)
def _two_batch_dp(instance: Instance) -> bool:
    """A DP that keeps the size of the second batch in its state finds the least level among the
    feasible sequences of at most two batches.

    It has O(n²) pairs of a job and a size, each with O(n²) levels, so it takes O(n⁴).

    Lean proves a plain form of the recurrence, and no running time. Tests compare `two_batches`
    with that form by value.
    """
    return batches_are_solved(instance, 2)


@_two_batch_dp.control
def _two_batch_dp_beats_all(instance: Instance) -> bool:
    """No sequence with more batches is lower."""
    return not with_batches(instance, 2) or two_batches(instance) in optimal_sequences(instance)


def _without_the_size(instance: Instance) -> Judged:
    """Section 2.3.5.2 numbers the jobs outside D from 1, and Example 20 keeps their numbers."""
    readings = (_richest(instance, lambda _: True, shift) for shift in (0, size_of_d(instance)))
    found = min(sorted(set().union(*readings)), key=lattice_level)
    return is_least(found, with_batches(instance, 2), "level", lattice_level)


@assuming(needs_two_batches)
@erratum("error", "knapsack-size-can-be-dropped", _two_batch_dp, over=positive_instances)
def _knapsack_size_can_be_dropped(instance: Instance) -> Judged:
    """The size constraint (2.18) can be dropped: some set S that fits and maximises Σ j x_j gives a
    two-batch sequence of least level, if the jobs outside D keep their numbers or else if they are
    numbered from 1.

    The problem is polynomial, as claimed. But the terms that were set aside as constant depend on
    the size of S, so sets of different sizes cannot be compared by Σ j x_j. The argument given
    shows that the fixed-size problem solves the free one, and the converse is what is needed.
    """
    return _without_the_size(instance)


@assuming(needs_two_batches)
@erratum(
    "error", "level-summary-two-batches", _two_batch_dp, item="section-2.4", over=positive_instances
)
def _level_summary_two_batches(instance: Instance) -> Judged:
    """The summary's row on two batches: the O(n³) DP of section 2.3.5.2 minimises the level.

    This repeats the error of that section, and is not a second one. It fails whether the jobs
    outside D keep their numbers or are numbered from 1. The exact DP takes O(n⁴), and whether O(n³)
    can be reached is not settled here.
    """
    return _without_the_size(instance)
