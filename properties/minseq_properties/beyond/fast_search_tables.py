"""Our own results: the tables that bound the fast search, whatever their multipliers.

When i runs before a heavier j, the pair *loses* 1 under the level, and the difference in weight
otherwise. A sequence's *cost* is the sum of these losses: its value, less a constant.
"""

from collections.abc import Iterator
from itertools import accumulate, combinations, permutations, product

import numpy as np
from hypothesis import strategies as st

from minseq import OBJECTIVES, Instance
from minseq.exact.internal import PositionTable, Rules, States, TimeTable, prompt_count
from minseq.internal.numbers import Number
from minseq.objectives import objective_weights
from minseq.sequences import JobSequence
from minseq_properties import strategies
from minseq_properties.claims import claim
from minseq_properties.domain import Domain
from minseq_properties.domains import Problem, positive_instances
from minseq_properties.judges import feasible_sequences, optimal_sequences

__all__: list[str] = []


def _small(n: int) -> Iterator[Problem]:
    for plain in positive_instances.up_to(n).enumerate():
        if plain.n == n > 0:
            instance = Instance(plain.p, plain.d, [j % 3 for j in plain.jobs])
            yield from (Problem(instance, objective) for objective in OBJECTIVES)


_problems = Domain(
    "each objective, on instances with n ≤ {n}, p in 1..2 and w_j = j mod 3",
    _small,
    st.builds(
        Problem,
        strategies.weighted_instances(max_duration=6).filter(lambda instance: instance.n > 0),
        st.sampled_from(OBJECTIVES),
    ),
    size=3,
    deep_size=5,
)


def _loss(problem: Problem, i: int, j: int) -> Number:
    w = objective_weights(*problem)
    return int(i < j) if problem.objective == "level" else max(w[j - 1] - w[i - 1], 0)


def _cost(problem: Problem, sequence: JobSequence) -> Number:
    return sum(_loss(problem, i, j) for i, j in combinations(sequence, 2))


def _ends(instance: Instance, sequence: JobSequence) -> dict[int, Number]:
    return dict(zip(sequence, accumulate(instance.p[j - 1] for j in sequence), strict=True))


def _arbitrary(problem: Problem, *shape: int) -> "np.typing.NDArray[np.float64]":
    """Multipliers with no sense in them, but the same on every run."""
    p, d = problem.instance.p, problem.instance.d
    return np.random.default_rng([int(x) for x in (*p, *d)]).normal(1, 3, shape)


def _states(problem: Problem, rules: Rules, any_move: bool) -> Iterator[tuple[States, Number]]:
    """The states that the search's moves, or any, can reach. Each comes with its least cost."""
    least: dict[frozenset[int], Number] = {}
    for sequence in feasible_sequences(problem.instance):
        for k in range(len(sequence) + 1):
            left, cost = frozenset(sequence[:k]), _cost(problem, sequence[:k])
            least[left] = min(cost, least.get(left, cost))
    waiting = [(rules.root(), frozenset(rules.numbers))]
    while waiting:
        state, left = waiting.pop()
        if left in least:
            yield state, least.pop(left) * rules.unit
            if rules.late(state.t)[0]:
                for job in np.arange(rules.n) if any_move else rules.moves(state)[1]:
                    child = rules.after(state, np.array([job]), state.cost)
                    waiting.append((child, left - {rules.numbers[job]}))


@claim("time-table-bound", over=_problems)
def _time_table(problem: Problem) -> bool:
    """With any prices and pair multipliers, H(t) less the positive gains of the jobs left is at
    most their least cost.

    A job that ends at s pays at least its losses to the jobs that must start before s. Its
    gain is the most by which H can rise while it runs, less that toll.
    """
    rules, n = Rules(*problem, lambda: None), problem.instance.n
    table = TimeTable(rules)
    table.fill(_arbitrary(problem, n), _arbitrary(problem, len(table.marks), n, n))
    return all(table.bound(s.left, s.t)[0] <= cost for s, cost in _states(problem, rules, True))


@_time_table.control
def _time_table_without_gains(problem: Problem) -> bool:
    """So is H(t) alone."""
    rules, n = Rules(*problem, lambda: None), problem.instance.n
    table, root = TimeTable(rules), rules.root()
    table.fill(_arbitrary(problem, n), np.zeros((len(table.marks), n, n)))
    optimum = min(_cost(problem, s) for s in optimal_sequences(*problem))
    return bool(table.bound(0 * root.left, root.t)[0] <= optimum * rules.unit)


def _pairs_pay_no_more_than_they_lose(problem: Problem, refund: bool) -> bool:
    instance = problem.instance
    latest = [d - p for p, d in zip(instance.p, instance.d, strict=True)]
    for sequence in feasible_sequences(instance):
        end = _ends(instance, sequence)
        for (i, j), mark in product(permutations(sequence, 2), latest):
            paid = (end[j] > mark) - (refund and end[i] > mark)
            if paid > (sequence.index(i) < sequence.index(j)):
                return False
    return True


@claim("pair-multipliers", over=_problems)
def _pair_multipliers(problem: Problem) -> bool:
    """Take some job's latest start as a mark. Charge a pair's loss if its heavier job ends after
    the mark, and refund it if its lighter job does. Then a pair is out of pocket only if its
    lighter job comes first.
    """
    return _pairs_pay_no_more_than_they_lose(problem, refund=True)


@_pair_multipliers.control
def _pair_multipliers_without_refund(problem: Problem) -> bool:
    """The same without the refund."""
    return _pairs_pay_no_more_than_they_lose(problem, refund=False)


def _wait_for_no_heavier_job(problem: Problem, more: int) -> bool:
    instance, rules = problem.instance, Rules(*problem, lambda: None)
    prompt = rules.numbers[: prompt_count(rules) + more]
    return any(
        all(
            end > instance.d[j - 1] or rules.numbers.index(y) <= rules.numbers.index(j)
            for j in prompt
            for y, end in list(_ends(instance, sequence).items())[sequence.index(j) :]
        )
        for sequence in optimal_sequences(*problem)
    )


@claim("prompt-jobs", over=_problems.up_to(4, 5))
def _prompt_jobs(problem: Problem) -> bool:
    """In some optimal sequence, a heavier job follows a prompt job only past the latter's
    deadline.

    Jobs are prompt, from the lightest up, while each has the least weight or is urgent at the
    earliest time at which it can turn eligible.
    """
    return _wait_for_no_heavier_job(problem, more=0)


@_prompt_jobs.control
def _one_more_prompt_job(problem: Problem) -> bool:
    """The same with one more job taken as prompt."""
    return _wait_for_no_heavier_job(problem, more=1)


def _position_table_bounds(problem: Problem, any_move: bool) -> bool:
    rules = Rules(*problem, lambda: None)
    table = PositionTable(rules)
    table.fill(_arbitrary(problem, len(table.p)))
    return all(table.bound(s.left, s.t)[0] <= cost for s, cost in _states(problem, rules, any_move))


@claim("position-table-bound", over=_problems, premise=lambda problem: problem.objective != "level")
def _position_table(problem: Problem) -> bool:
    """With any rewards, the position table's bound is at most the least cost of the jobs left, in
    each state that the search can reach.
    """
    return _position_table_bounds(problem, any_move=False)


@_position_table.control
def _position_table_everywhere(problem: Problem) -> bool:
    """The same in every state."""
    return _position_table_bounds(problem, any_move=True)
