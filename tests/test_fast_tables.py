"""The fast search's tables, forced on at sizes where the plain subset DP can judge every state."""

import random
from functools import cache
from itertools import accumulate, product

import numpy as np
import pytest

from minseq import OBJECTIVES, Instance, Result, solve
from minseq.exact._fast import compiled, time_table
from minseq.exact._fast.fixed_point import SCALE, fixed, round_up
from minseq.exact._fast.position_table import PositionTable, prompt_count
from minseq.exact._fast.position_tuning import PositionTuner
from minseq.exact._fast.rules import Rules
from minseq.exact._fast.search import search
from minseq.exact._fast.tables import choose_table
from minseq.exact._fast.time_table import TimeTable
from minseq.exact._fast.time_tuning import TimeTuner
from minseq.generate import type_one, type_two
from minseq.internal.budget import DEFAULT_MEMORY, Budget
from minseq_proofs.checker import check

each_objective = pytest.mark.parametrize("objective", OBJECTIVES)
each_position_objective = pytest.mark.parametrize("objective", OBJECTIVES[1:])


def nothing(*_):
    pass


@pytest.fixture(autouse=True)
def interpreted(monkeypatch):
    """The loops run as Python here. test_auto.py runs them compiled."""
    monkeypatch.setattr(compiled, "_MOST_STEPS_INTERPRETED", 10**9)


def mixed(seed, n=7):
    """Zeros, ties, and deadlines from tight to absent."""
    rng = random.Random(seed)
    p = [rng.choice([0, 1, 1, 2, 3, 5]) for _ in range(n)]
    d = sorted(rng.randint(end, sum(p) + 1) for end in accumulate(p))
    return Instance(p, d, [rng.choice([0, 0, 1, 2, 5, 9]) for _ in p])


def posts(seed, n=8):
    """Like Type II: short light jobs with spread deadlines, among heavy ones with hardly any."""
    rng = random.Random(seed)
    p = [rng.randint(0, 2) for _ in range(3)] + [rng.randint(1, 5) for _ in range(n - 3)]
    total = sum(p)
    d = [
        max(end, total * k // 4 + rng.randint(-1, 1)) for k, end in enumerate(accumulate(p[:3]), 1)
    ]
    d += [max(total - rng.choice([0, 0, p[-1]]), d[-1])] + [total] * (n - 4)
    w = [rng.randint(0, 1), 1, 2] + [rng.randint(4, 9) for _ in range(n - 3)]
    return Instance(p, sorted(d), w)


def rules_of(instance, objective):
    return Rules(instance, objective, nothing)


def loss(rules, i, j):
    return int(i < j) if rules.by_level else max(int(rules.w[j] - rules.w[i]), 0)


def reachable(rules):
    """Each set that the rules can reach, as ranks, with the least cost of any order of it."""

    @cache
    def least(left):
        t = sum(rules.p[j] for j in left)
        costs = (
            sum(loss(rules, i, j) for i in left) + least(left - {j})
            for j in left
            if rules.d[j] >= t
        )
        return min(costs, default=0)

    found, waiting = {}, [frozenset(range(rules.n))]
    while waiting:
        left = waiting.pop()
        if left not in found:
            found[left] = least(left)
            sets, t = columns(rules, [left])
            if rules.late(t)[0]:
                moves = rules.moves(rules.root()._replace(left=sets, t=t))[1]
                waiting += [left - {int(j)} for j in moves]
    return found


def columns(rules, sets):
    bits = np.array([[sum(1 << j for j in left) for left in sets]], np.uint64)
    return bits, np.array([sum(rules.p[j] for j in left) for left in sets], np.int64)


def assert_bounds_every_state(table, rules, states):
    bounds = table.bound(*columns(rules, states))
    assert bounds.dtype == np.int64
    assert all(bounds <= list(states.values()))


def root_bound(table, rules):
    return table.bound(rules.root().left, rules.root().t)[0]


def arbitrary(rng, shape):
    values = rng.normal(size=shape) * rng.choice([1, 10, 1e30])
    return np.where(rng.random(shape) < 0.05, rng.choice([np.nan, np.inf, -np.inf]), values)


@each_objective
def test_the_time_table_bounds_every_state_whatever_its_multipliers(objective):
    rng = np.random.default_rng(0)
    for seed in range(40):
        rules = rules_of(mixed(seed), objective)
        table, states = TimeTable(rules), reachable(rules)
        for _ in range(3):
            table.fill(arbitrary(rng, rules.n), arbitrary(rng, (len(table.marks), *[rules.n] * 2)))
            assert_bounds_every_state(table, rules, states)


@each_position_objective
def test_the_position_table_bounds_every_state_whatever_its_rewards(objective):
    rng = np.random.default_rng(0)
    for seed in range(40):
        rules = rules_of((mixed, posts)[seed % 2](seed), objective)
        table, states = PositionTable(rules), reachable(rules)
        for _ in range(3):
            table.fill(arbitrary(rng, len(table.p)))
            assert_bounds_every_state(table, rules, states)


@pytest.mark.parametrize(
    ("kind", "objective"),
    [("time", objective) for objective in OBJECTIVES] + [("position", o) for o in OBJECTIVES[1:]],
)
def test_tuned_tables_are_valid_and_nearly_exact(kind, objective):
    bounds, optima = [], []
    for seed in range(12):
        rules = rules_of(mixed(seed) if kind == "time" else posts(seed), objective)
        states = reachable(rules)
        optima.append(states[frozenset(range(rules.n))])
        tuner = (
            TimeTuner(TimeTable(rules))
            if kind == "time"
            else PositionTuner(PositionTable(rules), rules)
        )
        tuner.tune(optima[-1], 0, nothing)
        assert_bounds_every_state(tuner.table, rules, states)
        bounds.append(root_bound(tuner.table, rules))
    assert sum(bounds) >= 0.7 * sum(optima) > 0


@each_objective
@pytest.mark.parametrize("seed", range(15))
def test_the_time_table_equals_its_definition(monkeypatch, objective, seed):
    monkeypatch.setattr(time_table, "_MOST_MARKS", 1 + seed % 4)
    rng, rules = np.random.default_rng(seed), rules_of(mixed(seed, 6), objective)
    jobs, p, d, first = range(6), rules.p, rules.d, rules.d.min()
    table, edd, prices = TimeTable(rules), np.argsort(rules.numbers), rng.integers(0, 12, 6)
    latest = d - p
    marks = [latest[edd[table.order[row]]] for row in table.marks]
    mu = np.zeros((len(marks), 6, 6), int)
    for i, j in product(jobs, jobs):
        mu[:, i, j] = rng.multinomial(loss(rules, i, j), [1 / (len(mu) + 1)] * (len(mu) + 1))[1:]

    def toll(s, j, left):
        pairs = sum(
            m[i, j] - m[j, i] for m, x in zip(mu, marks, strict=True) if x < s for i in left
        )
        return pairs + sum(loss(rules, i, j) - mu[:, i, j].sum() for i in jobs if latest[i] < s)

    @cache
    def height(s):
        ways = [j for j in jobs if d[j] >= s > first and p[j]]
        return min((toll(s, j, jobs) + prices[j] + height(s - p[j]) for j in ways), default=0)

    def gain(j, left):
        t = sum(p[i] for i in left)
        until = min([d[j], rules.total, *(x for x in latest if x >= t)])
        ends = range(first + 1, until + 1)
        return max([0] + [height(s) - height(s - p[j]) - toll(s, j, left) for s in ends])

    table.fill(prices[edd], mu[:, edd][:, :, edd])
    states = [left for left in reachable(rules) if sum(p[j] for j in left) > first]
    expected = [
        max(height(sum(p[j] for j in left)) - sum(gain(j, left) for j in left), 0)
        for left in states
    ]
    assert list(table.bound(*columns(rules, states))) == expected


def test_multipliers_are_cut_to_a_size_whose_sums_fit():
    rules = rules_of(posts(0), "index-position")
    time, position = TimeTable(rules), PositionTable(rules)
    time.fill(np.full(8, np.inf), np.zeros((len(time.marks), 8, 8)))
    assert 0 <= time._heights.min() < time._heights.max() < 2**59
    for sign in 1, -1:
        position.fill(np.full(len(position.p), sign * np.inf))
        assert 2**50 < sign * sum(position._rewards.tolist()) <= 2**58


@pytest.mark.parametrize(("weight", "kind"), [(2**15, np.int32), (2**18, np.int64)])
def test_gains_are_short_integers_only_while_they_fit(weight, kind):
    table = TimeTable(rules_of(Instance([1, 2], [2, 3], [0, weight]), "weighted-position"))
    table.fill(np.zeros(2), np.zeros((len(table.marks), 2, 2)))
    assert {gains.dtype.type for gains in table._gains} == {kind}


def test_a_free_job_ends_within_its_window_and_by_its_deadline():
    # The first job is prompt. It is still to be placed unless it could end after the free jobs.
    rules = rules_of(Instance([1, 2, 3, 4], [2, 8, 10, 10], [0, 5, 6, 7]), "weighted-position")
    table = PositionTable(rules)
    windows = [
        list(map(range, first, stop)) for first, stop in zip(table.first, table.stop, strict=True)
    ]
    assert list(table.ahead) == [0, 0] + [1] * 8
    assert [[list(u) for u in row] for row in windows[1:]] == [
        [[2], [3], [4]],
        [[5, 6], [5, 6, 7], [6, 7]],
        [[], [9], [9]],
    ]


@each_position_objective
def test_the_position_table_is_exact_when_dominance_leaves_one_order(objective):
    instance = Instance([1, 1, 1, 4, 4, 3, 3, 2], [4, 10, 15] + [19] * 5, [0, 1, 2, 5, 6, 7, 8, 9])
    rules = rules_of(instance, objective)
    table, states = PositionTable(rules), reachable(rules)
    table.fill(np.array([3.0, -8, 0, 40, 7])[: len(table.p)])
    assert prompt_count(rules) >= 3
    assert list(table.bound(*columns(rules, states))) == list(states.values())


@each_objective
@pytest.mark.parametrize("seed", range(12))
def test_a_search_with_a_table_agrees_with_the_dp_and_the_checker(objective, seed):
    instance, seen = (mixed, posts)[seed % 2](seed, 10), []
    start = Result.of(instance, objective, "auto", instance.jobs)
    end = search(instance, start, Budget(), DEFAULT_MEMORY, lambda *x: seen.append(x), 1, 0)
    optimum = solve(instance, objective, "dp").value
    assert end.lower_bound == end.value == optimum
    assert all(bound <= optimum <= value for value, bound in seen)
    finding = check(instance.p, instance.d, instance.w, objective, end.sequence)
    assert finding.verdict == "optimal"


@pytest.mark.parametrize(
    ("instance", "objective", "kind"),
    [
        (type_one(20), "index-position", TimeTable),
        (type_two(20), "level", TimeTable),
        (type_two(20), "index-position", PositionTable),
        (type_two(20), "weighted-position", PositionTable),
    ],
)
def test_each_type_gets_its_table_unless_memory_is_short(instance, objective, kind):
    rules = rules_of(instance, objective)
    choice = choose_table(rules, DEFAULT_MEMORY)
    assert type(choice.tuner.table) is kind
    assert choose_table(rules, choice.size) is not None
    assert choose_table(rules, 10_000) is None


@pytest.mark.parametrize("generator", [type_one, type_two])
@pytest.mark.parametrize(("time", "weight"), [(10**7, 1), (2**70, 1), (1, 2**45), (1, 2**70)])
def test_huge_numbers_get_no_table(generator, time, weight):
    small = generator(12)
    p, d = ([x * time for x in column] for column in (small.p, small.d))
    instance = Instance(p, d, [w * weight for w in small.w])
    assert choose_table(rules_of(instance, "weighted-position"), DEFAULT_MEMORY) is None


def test_fixed_point():
    values = np.array([0.5, -3, np.nan, np.inf, -np.inf])
    assert list(fixed(values, -7, 2000)) == [SCALE // 2, -7, 0, 2000, -7]
    assert list(fixed(values[3:], -(2**61), 2**61)) == [2**60, -(2**60)]
    assert list(round_up(np.array([-5000, 0, 1, SCALE, SCALE + 1]))) == [0, 0, 1, 1, 2]
