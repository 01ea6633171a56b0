"""Our own results: each pruning rule of the fast search behind `auto`, and then the whole.

The jobs not yet placed form an instance of their own, so a rule about the last job of an
instance is a rule about every state. A job's *weight* is w_j for Σw_jP_j, and j otherwise.
"""

from collections.abc import Iterator
from itertools import accumulate, pairwise, permutations
from typing import NamedTuple

import numpy as np
from hypothesis import strategies as st

from minseq import OBJECTIVES, Instance, Result, solve
from minseq.bounds import lower_bound, position_limits
from minseq.exact.auto import independent_blocks
from minseq.exact.internal import Rules, States, Urgency, search
from minseq.exact.subset_dp import subset_dp
from minseq.generate import type_one, type_two
from minseq.internal.budget import DEFAULT_MEMORY, Budget
from minseq.internal.numbers import Number
from minseq.objectives import objective_weights
from minseq.sequences import JobSequence
from minseq_properties import strategies
from minseq_properties._evidence import dominance_lemma
from minseq_properties._grids import zeros_last
from minseq_properties.claims import claim
from minseq_properties.domain import Domain
from minseq_properties.domains import Problem, instances, problems
from minseq_properties.judges import (
    feasible_sequences,
    lattice_minimum,
    optimal_sequences,
    true_value,
)

__all__: list[str] = []

_problems = zeros_last(problems)


def _eligible(instance: Instance) -> list[int]:
    return [j for j in instance.jobs if instance.d[j - 1] >= instance.total]


def _best_ending_with(problem: Problem, job: int) -> Number:
    instance, objective = problem
    return min(
        true_value(instance, s, objective) for s in feasible_sequences(instance) if s[-1] == job
    )


def _may_go_last(problem: Problem, job: int) -> bool:
    return any(s[-1] == job for s in optimal_sequences(*problem))


@claim("dominance-rule", over=problems, proof=dominance_lemma)
def _dominance(problem: Problem) -> bool:
    """If jobs i and j may both go last, and i is no heavier and no shorter, then the best
    sequence that ends with i is no worse than the best that ends with j.
    """
    p, w = problem.instance.p, objective_weights(*problem)
    return all(
        _best_ending_with(problem, i) <= _best_ending_with(problem, j)
        for i, j in permutations(_eligible(problem.instance), 2)
        if w[i - 1] <= w[j - 1] and p[i - 1] >= p[j - 1]
    )


@_dominance.control
def _dominance_by_weight_alone(problem: Problem) -> bool:
    """The same when i is shorter."""
    w = objective_weights(*problem)
    return all(
        _best_ending_with(problem, i) <= _best_ending_with(problem, j)
        for i, j in permutations(_eligible(problem.instance), 2)
        if w[i - 1] <= w[j - 1]
    )


@claim("lightest-goes-last", over=problems)
def _lightest_goes_last(problem: Problem) -> bool:
    """If a lightest job of all may go last, some optimal sequence ends with it.

    Once every job may go last, this sorts the rest, heaviest first.
    """
    w = objective_weights(*problem)
    return all(_may_go_last(problem, j) for j in _eligible(problem.instance) if w[j - 1] == min(w))


@_lightest_goes_last.control
def _lightest_eligible_goes_last(problem: Problem) -> bool:
    """Some optimal sequence ends with one of the lightest among the jobs that may go last."""
    w, eligible = objective_weights(*problem), _eligible(problem.instance)
    least = min((w[j - 1] for j in eligible), default=0)
    return not eligible or any(_may_go_last(problem, j) for j in eligible if w[j - 1] == least)


def _ranked(problem: Problem) -> tuple[list[int], Urgency]:
    instance, w = problem.instance, objective_weights(*problem)
    ranked = sorted(instance.jobs, key=lambda j: w[j - 1])
    p, d, weights = ([int(x[j - 1]) for j in ranked] for x in (instance.p, instance.d, w))
    return ranked, Urgency(p, d, weights, problem.objective == "level")


def _urgent_jobs_go_last(problem: Problem, early_by: int) -> bool:
    ranked, urgency = _ranked(problem)
    return all(
        _may_go_last(problem, job)
        for job, time in zip(ranked, urgency.times(lambda: None), strict=True)
        if job in _eligible(problem.instance) and time - early_by <= problem.instance.total
    )


@claim("urgent-job-goes-last", over=_problems, premise=lambda problem: problem.instance.n > 0)
def _urgency(problem: Problem) -> bool:
    """A job that may go last does so in some optimal sequence, if the jobs that fill the time
    back to each lighter job's deadline must outweigh the lighter jobs passed.

    This form gives each job one time, from which it is urgent in every state.
    """
    return _urgent_jobs_go_last(problem, early_by=0)


@_urgency.control
def _urgency_too_early(problem: Problem) -> bool:
    """The same, one unit of time before every lighter job is late."""
    return _urgent_jobs_go_last(problem, early_by=1)


def _urgent_here_goes_last(problem: Problem, early_by: int) -> bool:
    (ranked, urgency), t = _ranked(problem), int(problem.instance.total) + early_by
    return all(
        _may_go_last(problem, job)
        for k, job in enumerate(ranked)
        if job in _eligible(problem.instance) and urgency.holds(range(len(ranked)), k, t)
    )


@claim("urgent-in-its-state", over=_problems)
def _urgency_in_a_state(problem: Problem) -> bool:
    """A job that may go last does so in some optimal sequence, if it passes the test of urgency
    with the jobs left and the time at which they end.
    """
    return _urgent_here_goes_last(problem, early_by=0)


@_urgency_in_a_state.control
def _urgency_in_a_state_too_early(problem: Problem) -> bool:
    """The same when the test takes them to end one unit later."""
    return _urgent_here_goes_last(problem, early_by=1)


def _exchangeable(problem: Problem) -> Iterator[tuple[Number, Number]]:
    """The weights of adjacent jobs, in an optimal sequence, that could be exchanged on time."""
    instance, w = problem.instance, objective_weights(*problem)
    for s in optimal_sequences(*problem):
        ends = list(accumulate(instance.p[j - 1] for j in s))
        for k, (i, j) in enumerate(pairwise(s)):
            if instance.d[i - 1] >= ends[k + 1]:
                yield w[i - 1], w[j - 1]


@claim("lighter-job-is-barred", over=_problems)
def _barred(problem: Problem) -> bool:
    """In no optimal sequence does a job come just before a strictly heavier one whose end it
    could have waited for.
    """
    return all(first >= second for first, second in _exchangeable(problem))


@_barred.control
def _barred_on_ties(problem: Problem) -> bool:
    """Nor just before one of equal weight."""
    return all(first > second for first, second in _exchangeable(problem))


def _latest_positions(instance: Instance) -> tuple[int, ...]:
    feasible = feasible_sequences(instance)
    return tuple(max(s.index(j) + 1 for s in feasible) for j in instance.jobs)


@claim("position-limits", over=instances)
def _position_limits(instance: Instance) -> bool:
    """No job passes, in any feasible sequence, the position at which it becomes eligible when
    the schedule is filled from the back with the longest eligible job.
    """
    limits, latest = position_limits(instance), _latest_positions(instance)
    return all(position <= limit for position, limit in zip(latest, limits, strict=True))


@_position_limits.control
def _limits_of_edd(instance: Instance) -> bool:
    """No job passes the last position that ends by its deadline in EDD order."""
    ends = list(accumulate(instance.p))
    limits = [sum(end <= deadline for end in ends) for deadline in instance.d]
    return all(k <= limit for k, limit in zip(_latest_positions(instance), limits, strict=True))


@claim("greedy-bound", over=problems)
def _greedy_bound(problem: Problem) -> bool:
    """The best sequence within those position limits, deadlines aside, bounds the optimum."""
    return lower_bound(*problem) <= lattice_minimum(*problem)


@_greedy_bound.control
def _greedy_bound_is_exact(problem: Problem) -> bool:
    """It equals the optimum."""
    return lower_bound(*problem) == lattice_minimum(*problem)


def _keep_their_order(instance: Instance, cuts: list[int]) -> bool:
    return all(max(s[:u]) == u for s in feasible_sequences(instance) for u in cuts)


@claim("independent-blocks", over=instances)
def _blocks(instance: Instance) -> bool:
    """If no later job fits between job u's end in EDD order and its deadline, then jobs 1..u
    come first in every feasible sequence.
    """
    return _keep_their_order(instance, [block[-1] for block in independent_blocks(instance)])


@_blocks.control
def _blocks_by_the_next_job(instance: Instance) -> bool:
    """It is enough that job u + 1 does not fit."""
    ends = list(accumulate(instance.p))
    return _keep_their_order(
        instance, [u for u in instance.jobs[:-1] if ends[u] > instance.d[u - 1]]
    )


class _Placed(NamedTuple):
    """A problem, and the last jobs of one of its optimal sequences."""

    instance: Instance
    objective: str
    tail: JobSequence


def _tails(problem: Problem) -> list[_Placed]:
    optimal = sorted(optimal_sequences(*problem))
    tails = dict.fromkeys(s[k:] for k in range(len(optimal[0]), 0, -1) for s in optimal)
    return [_Placed(*problem, tail) for tail in tails]


def _state(case: _Placed) -> tuple[Rules, States, Number]:
    """The tuned rules, their state once the tail is placed, and the optimal cost."""
    rules = Rules(case.instance, case.objective, lambda: None)
    state = rules.root()
    for j in reversed(case.tail):
        job = np.array([rules.numbers.index(j)])
        state = rules.after(state, job, state.cost + rules.price(state.left, job))
    free = true_value(case.instance, tuple(reversed(rules.numbers)), case.objective)
    return rules, state, (lattice_minimum(case.instance, case.objective) - free) * rules.unit


def _continuations(case: _Placed) -> set[int]:
    k = case.instance.n - len(case.tail)
    return {
        s[k - 1] for s in optimal_sequences(case.instance, case.objective) if s[k:] == case.tail
    }


_placed = _problems.up_to(2, 4).expand(_tails, "tails of optimal sequences: {}")


@claim("rules-keep-an-optimum", over=_placed)
def _rules_keep_an_optimum(case: _Placed) -> bool:
    """After the tail of any optimal sequence, the NumPy rules together still allow an optimal
    next job, and their bound does not exceed the optimum.

    This is what lets the search merge equal sets and keep either tail.
    """
    rules, state, optimum = _state(case)
    allowed = {rules.numbers[job] for job in rules.moves(state)[1]}
    return bool(allowed & _continuations(case) and rules.bound(state, rules.n)[0] <= optimum)


@_rules_keep_an_optimum.control
def _rules_keep_every_optimum(case: _Placed) -> bool:
    """They allow every optimal next job."""
    rules, state, _ = _state(case)
    return _continuations(case) <= {rules.numbers[job] for job in rules.moves(state)[1]}


def _solves(problem: Problem, method: str) -> bool:
    result = solve(*problem, method)
    return result.status == "optimal" and result.sequence in optimal_sequences(*problem)


@claim("auto-is-exact", over=problems)
def _auto_is_exact(problem: Problem) -> bool:
    """`auto` returns an optimal sequence, and proves it."""
    return _solves(problem, "auto")


@_auto_is_exact.control
def _backward_is_enough(problem: Problem) -> bool:
    """Its starting point, the backward rule, already does."""
    return _solves(problem, "backward")


_seeds = st.integers(0, 10**6)
_larger = Domain(
    "each objective, on random instances with n ≤ 11",
    strategy=st.builds(
        Problem,
        strategies.weighted_instances(max_jobs=11, max_weight=6)
        | st.builds(type_one, st.integers(7, 11), _seeds)
        | st.builds(type_two, st.integers(7, 11), _seeds),
        st.sampled_from(OBJECTIVES),
    ),
).including(Problem(type_two(8, 2), "index-position"))


def _bounds_from_a_narrow_beam(problem: Problem) -> list[tuple[Number, Number]]:
    """Each value and bound that the search reports, when it starts from EDD with one state."""
    instance, objective = problem
    seen: list[tuple[Number, Number]] = []
    start = Result.of(instance, objective, "auto", instance.jobs)
    end = search(instance, start, Budget(), DEFAULT_MEMORY, lambda *pair: seen.append(pair), 1)
    return [*seen, (end.value, end.lower_bound)]


@claim("search-equals-the-dp", over=_larger, premise=lambda problem: problem.instance.n > 0)
def _search_equals_the_dp(problem: Problem) -> bool:
    """The fast search ends on the plain DP's optimum, and never reports a bound above it."""
    optimum, reports = subset_dp(*problem)[1], _bounds_from_a_narrow_beam(problem)
    return reports[-1] == (optimum, optimum) and all(b <= optimum <= v for v, b in reports)


@_search_equals_the_dp.control
def _first_improvement_is_optimal(problem: Problem) -> bool:
    """The first sequence that it finds is already optimal."""
    return len({value for value, _ in _bounds_from_a_narrow_beam(problem)}) <= 2
