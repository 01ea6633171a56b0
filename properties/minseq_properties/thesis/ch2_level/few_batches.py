"""Section 2.3.5: sequences of one or two batches, and the knapsack behind them."""

from collections.abc import Callable, Iterator
from itertools import combinations

from minseq import Instance, batches, completion_times, level
from minseq.internal.numbers import Number
from minseq.sequences import JobSequence
from minseq.special import greedy_two_batches, two_batches
from minseq_properties.as_printed._special_cases import gr_as_printed
from minseq_properties.claims import Figures, claim, example
from minseq_properties.domains import instances, positive_instances, two_batch_instances
from minseq_properties.judges import feasible_sequences, optimal_sequences
from minseq_properties.thesis._special_cases import (
    EXAMPLE_21,
    batches_are_solved,
    lowest,
    small_instances,
    with_batches,
)
from minseq_properties.thesis._two_batch_cases import d_fits, size_of_d

__all__: list[str] = []


def _needs_two_batches(instance: Instance) -> bool:
    return size_of_d(instance) > 0 and d_fits(instance)


def _choices(instance: Instance) -> Iterator[tuple[tuple[int, ...], JobSequence]]:
    """Each set S of jobs outside D to put first, and its sequence, feasible or not."""
    d = size_of_d(instance)
    outside = range(instance.n, d, -1)
    for size in range(len(outside) + 1):
        for s in combinations(outside, size):
            yield s, (*s, *range(d, 0, -1), *(j for j in outside if j not in s))


def _spare(instance: Instance, s: tuple[int, ...]) -> Number:
    """d_1 - p(D) - p(S)."""
    return (
        instance.d[0] - sum(instance.p[: size_of_d(instance)]) - sum(instance.p[j - 1] for j in s)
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


@claim(
    "two-batch-constraint",
    item="section-2.3.5.2",
    over=positive_instances,
    premise=_needs_two_batches,
)
def _two_batch_constraint(instance: Instance) -> bool:
    """The feasible two-batch sequences are those that start with a set S of jobs outside D such
    that p(S) ≤ d_1 - p(D).
    """
    fitting = [sequence for s, sequence in _choices(instance) if _spare(instance, s) >= 0]
    return sorted(fitting) == with_batches(instance, 2)


@claim(
    "two-batch-constraint-in-prose",
    item="section-2.3.5.2",
    over=positive_instances,
    premise=_needs_two_batches,
    severity="slip",
    correction=_two_batch_constraint,
)
def _two_batch_constraint_in_prose(instance: Instance) -> bool:
    """The only constraint on the set S that goes first is p(S) ≥ d_1 - p(D).

    The model displayed just below this sentence has the right sign, ≤.
    """
    printed = sorted(sequence for s, sequence in _choices(instance) if _spare(instance, s) <= 0)
    feasible = with_batches(instance, 2)
    return printed == feasible


def _richest(instance: Instance, admitted: Callable[[int], bool]) -> set[JobSequence]:
    """The sequences of the sets S that fit, have an admitted size and maximise Σ j x_j."""
    reward = {
        sequence: sum(s)
        for s, sequence in _choices(instance)
        if _spare(instance, s) >= 0 and admitted(len(s))
    }
    return {sequence for sequence in reward if reward[sequence] == max(reward.values())}


@claim(
    "fixed-size-knapsack",
    item="section-2.3.5.2",
    over=positive_instances,
    premise=_needs_two_batches,
)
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
    """
    return batches_are_solved(instance, 2)


@_two_batch_dp.control
def _two_batch_dp_beats_all(instance: Instance) -> bool:
    """No sequence with more batches is lower."""
    return not with_batches(instance, 2) or two_batches(instance) in optimal_sequences(instance)


@claim(
    "knapsack-size-can-be-dropped",
    item="section-2.3.5.2",
    over=positive_instances,
    premise=_needs_two_batches,
    severity="error",
    correction=_two_batch_dp,
)
def _knapsack_size_can_be_dropped(instance: Instance) -> bool:
    """The size constraint (2.18) can be dropped: some set S that fits and maximises Σ j x_j gives
    a two-batch sequence of least level.

    The problem is polynomial, as claimed. But the terms that were set aside as constant depend
    on the size of S, so sets of different sizes cannot be compared by Σ j x_j. The argument given
    shows that the fixed-size problem solves the free one, and the converse is what is needed.
    """
    knapsack = _richest(instance, lambda _: True)
    optimum = lowest(instance, with_batches(instance, 2))
    return not knapsack.isdisjoint(optimum)


@claim("gr-is-feasible", item="algorithm-13", over=two_batch_instances)
def _gr_is_feasible(instance: Instance) -> bool:
    """With its second batch starting at job k, GR puts D as late in (n, ..., d + 1) as it can go.
    The result is feasible and has at most two batches.
    """
    d, feasible = size_of_d(instance), feasible_sequences(instance)
    outside = tuple(range(instance.n, d, -1))
    inserted = [(*outside[:k], *range(d, 0, -1), *outside[k:]) for k in range(len(outside) + 1)]
    found = greedy_two_batches(instance)
    return found == [s for s in inserted if s in feasible][-1] and len(batches(found)) <= 2


@_gr_is_feasible.control
def _gr_is_optimal_in_any_order(instance: Instance) -> bool:
    """It has the least level among those, whatever the order of the durations."""
    return greedy_two_batches(instance) in lowest(instance, with_batches(instance, 2))


@claim(
    "gr-keeps-every-job",
    item="algorithm-13",
    over=positive_instances,
    premise=_needs_two_batches,
    severity="slip",
    correction=_gr_is_feasible,
)
def _gr_keeps_every_job(instance: Instance) -> bool:
    """Algorithms 13 and 21, as printed, return a sequence of all the jobs.

    The prose and Example 21 are right. In the prose, k is the last job placed before D. In the
    pseudo-code it is the first one not placed, so a tail that starts at k - 1 loses it.
    """
    printed = gr_as_printed(instance)
    return sorted(printed) == list(instance.jobs)


@example("gr-example-level", item="example-21")
def _gr_example_level() -> Figures:
    """GR gives (8, 7, 6, 3, 2, 1, 5, 4), where job 1 ends at 24 and the level is 6."""
    found = greedy_two_batches(EXAMPLE_21)
    return {
        "sequence": ((8, 7, 6, 3, 2, 1, 5, 4), found),
        "second batch": ((5, 4), batches(found)[1]),
        "end of job 1": (24, completion_times(EXAMPLE_21, found)[0]),
        "level": (6, level(found)),
    }
