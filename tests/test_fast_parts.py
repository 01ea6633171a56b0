"""The fast search's parts against the checker's. A weakened rule shows in no answer, only here."""

import tracemalloc
from collections import Counter
from random import Random

import numpy as np
import pytest

from minseq import OBJECTIVES, Instance, evaluate, solve
from minseq.exact._fast import compiled
from minseq.exact._fast.bitsets import members
from minseq.exact._fast.fixed_point import SCALE, largest_term
from minseq.exact._fast.pairs import total_gains
from minseq.exact._fast.position_table import PositionTable
from minseq.exact._fast.position_tuning import PositionTuner, _smoothed
from minseq.exact._fast.rules import Rules, States, table_bytes
from minseq.exact._fast.sweep import Sweep
from minseq.exact._fast.time_table import TimeTable
from minseq.exact._fast.time_tuning import TimeTuner
from minseq.generate import type_one, type_two
from minseq.internal.budget import DEFAULT_MEMORY, Stop
from minseq_proofs.checker import Search

each_objective = pytest.mark.parametrize("objective", OBJECTIVES)


def nothing():
    pass


@pytest.fixture(autouse=True)
def interpreted(monkeypatch):
    monkeypatch.setattr(compiled, "_MOST_STEPS_INTERPRETED", 10**9)


def coarse(instance, unit):
    """Shorter durations, so that the tables are small."""
    p = [-(-x // unit) for x in instance.p]
    d = [max(x * sum(p) // instance.total, sum(p[: k + 1])) for k, x in enumerate(instance.d)]
    return Instance(p, d, instance.w)


def long_first():
    """The 64 longest jobs are late for long, so the longest eligible one lies in a second word."""
    p = [50] * 64 + Random(0).choices(range(1, 30), k=16)
    d = [3200 + k for k in range(64)] + [
        max(sum(p[: k + 1]), sum(p) - 12 * (79 - k)) for k in range(64, 80)
    ]
    return Instance(p, sorted(d), Random(1).choices(range(50), k=80))


def walks(rules, count):
    """The states on some random ways down from the root, and the state before each."""
    random, steps = Random(0), []
    for _ in range(count):
        state = rules.root()
        while rules.late(state.t)[0]:
            job = np.array([random.choice(rules.moves(state._replace(barred=0 * state.left))[1])])
            after = rules.after(state, job, state.cost + rules.price(state.left, job))
            steps.append((state, int(job[0]), state := after))
    return steps


def ranks(sets, rules):
    return np.flatnonzero(members(sets, rules.n)).tolist()


def least_cost(instance, objective, rules):
    free = evaluate(instance, rules.numbers[::-1], objective)
    return solve(instance, objective).value - free


@each_objective
@pytest.mark.parametrize("instance", [type_one(70, 1), type_two(70, 1), long_first()], ids=range(3))
@pytest.mark.parametrize("most_jobs", [0, 80], ids=["priced", "looked up"])
def test_the_rules_on_sets_of_two_words(monkeypatch, most_jobs, instance, objective):
    monkeypatch.setattr("minseq.exact._fast.rules._MOST_JOBS_FOR_TOLL_TABLE", most_jobs)
    rules = Rules(instance, objective, nothing)
    checker, steps = Search(instance.p, instance.d, instance.w, objective), walks(rules, 2)
    expected = []
    for before, job, state in steps:
        left = tuple(rules.numbers[rank] for rank in ranks(state.left, rules))
        expected.append(state.cost[0] + checker.bound(left, state.t[0]))
        barred = (rules.d >= before.t[0]) & (rules.w < rules.w[job])
        assert ranks(state.barred, rules) == np.flatnonzero(barred).tolist()
    fields = zip(*(state for *_, state in steps), strict=True)
    assert list(rules.bound(States(*(np.concatenate(f, -1) for f in fields)), 999)) == expected


def test_barring_a_job_removes_its_move_alone_in_either_word():
    rules = Rules(long_first(), "weighted-position", nothing)
    tried = set()
    for state, *_ in walks(rules, 3):
        moves = set(rules.moves(state._replace(barred=0 * state.left))[1])
        for job in moves:
            assert set(rules.moves(state._replace(barred=rules.only[:, [job]]))[1]) == moves - {job}
            assert rules.price(state.left, np.array([job])).dtype == np.int64
        tried |= moves
    assert min(tried) < 64 < max(tried)


def test_the_bound_takes_each_light_job_once_in_the_second_word_too():
    instance = Instance([1] * 70, [64] * 64 + [70] * 6)
    rules = Rules(instance, "index-position", nothing)
    assert rules.bound(rules.root(), 999)[0] == sum(j - i for i in range(64) for j in range(64, 70))


def small_jobs(seed):
    """An instance with zeros and ties, whose light jobs tend to have the early deadlines."""
    random = Random(seed)
    p = random.choices([0, 1, 1, 2, 3, 4], k=7)
    d = sorted(random.randint(sum(p[: k + 1]), sum(p)) for k in range(7))
    return Instance(p, d, [random.randint(0, 1 + 2 * k) for k in range(7)])


@each_objective
def test_a_job_is_urgent_just_when_the_checker_says_so(objective):
    answers = Counter()
    for instance in map(small_jobs, range(150)):
        rules = Rules(instance, objective, nothing)
        checker = Search(instance.p, instance.d, instance.w, objective)
        for state, *_ in walks(rules, 2):
            left, t = ranks(state.left, rules), int(state.t[0])
            k = next(k for k, rank in enumerate(left) if rules.d[rank] >= t)
            urgent = checker.urgent(tuple(rules.numbers[rank] for rank in left), t, k)
            assert rules._urgency.holds(left, left[k], t) == urgent
            assert rules._urgent(state, np.array([left[k]]))[0] >= urgent
            answers[urgent] += k > 0
    assert min(answers[True], answers[False]) >= 20


@each_objective
def test_a_job_is_urgent_whatever_is_left_only_once_the_lighter_ones_are_late(objective):
    for instance in map(small_jobs, range(300)):
        rules = Rules(instance, objective, nothing)
        checker = Search(instance.p, instance.d, instance.w, objective)
        for j, time in enumerate(rules.urgent_from):
            t = max([-1, *rules.d[:j], rules.d[j] - rules.p.max()]) + 1
            if rules.w[j] == rules.w[0]:
                assert time == 0
            elif t <= rules.d[j] and checker.urgent(tuple(rules.numbers), t, j):
                assert time == t
                many = rules.root().take(np.zeros(9, int))._replace(t=np.arange(t - 1, t + 8))
                assert list(rules._urgent(many, np.full(9, j))) == [False] + [True] * 8
            else:
                assert time > rules.d.max()


@pytest.mark.parametrize(
    ("instance", "objective", "children"),
    [
        (type_one(60, 1), "level", 220),
        (type_one(60, 1), "index-position", 478),
        (type_two(30, 0), "index-position", 1515),
        (type_two(30, 0), "weighted-position", 774),
    ],
    ids=range(4),
)
def test_a_proof_takes_no_more_states_than_it_should(instance, objective, children):
    rules = Rules(instance, objective, nothing)
    least = least_cost(instance, objective, rules)
    sweep = Sweep(rules, least, DEFAULT_MEMORY, nothing)
    assert sweep.run(10**6, 999) == least
    assert sweep.children <= children


@pytest.mark.parametrize(
    ("objective", "factor", "chunk"),
    [("level", 1, 64), *(("weighted-position", factor, 16_384) for factor in (1, 2**3000))],
    ids=range(3),
)
def test_the_memory_counted_covers_the_memory_used(monkeypatch, objective, factor, chunk):
    monkeypatch.setattr("minseq.exact._fast.sweep._CHUNK_WORDS", chunk)
    small, limit = type_one(130, 1), 10**6
    instance = Instance(small.p, small.d, [1, *(w * factor for w in small.w[1:])])
    tracemalloc.start()
    try:
        rules = Rules(instance, objective, nothing)
        tables = tracemalloc.get_traced_memory()[0]
        tracemalloc.reset_peak()
        with pytest.raises(Stop):
            Sweep(rules, 10**9 * factor, limit, nothing).run(10**6, 0)
        peak = tracemalloc.get_traced_memory()[1] - tables
    finally:
        tracemalloc.stop()
    assert limit / 10 < peak <= limit
    assert factor > 1 or tables <= table_bytes(130) < 20 * tables


@pytest.mark.parametrize("bits", [50, 54, 57, 60])
def test_costs_do_not_overflow(bits):
    small = type_one(30, 1)
    instance = Instance(small.p, small.d, [w * 2**bits // 100 for w in small.w])
    rules = Rules(instance, "weighted-position", nothing)
    checker = Search(instance.p, instance.d, instance.w, "weighted-position")
    assert rules.bound(rules.root(), 999)[0] == checker.bound(checker.jobs, instance.total)
    assert rules.w.dtype == object or 30 * 30 * max(instance.w) < 2**62


@pytest.mark.parametrize("table", [TimeTable, PositionTable])
def test_a_table_is_refused_before_its_sums_can_overflow(table):
    assert 8 * 1000 * largest_term(1000) <= 2**61
    small = type_one(20)
    terms = small.n + (small.total - small.d[0] if table is TimeTable else 0)
    for extra, fits in (0, True), (1, False):
        heaviest = largest_term(terms) // (SCALE * small.n) + extra
        instance = Instance(small.p, small.d, [heaviest, *small.w[1:]])
        assert bool(table.size(Rules(instance, "weighted-position", nothing))) == fits


def test_no_time_table_holds_a_time_near_the_largest_integer():
    for total, fits in (2**62 - 1, True), (2**62, False):
        instance = Instance([total - 1, 1], [total - 1, total])
        assert bool(TimeTable.size(Rules(instance, "level", nothing))) == fits


def test_a_pass_prunes_by_its_table_and_counts_each_child_once(monkeypatch):
    instance = coarse(type_two(14, 0), 15)
    rules = Rules(instance, "index-position", nothing)
    least, children = least_cost(instance, "index-position", rules), []
    tuner = PositionTuner(PositionTable(rules), rules)
    tuner.table.fill(tuner._rewards)
    for chunk, used in (2, None), (999, None), (999, tuner):
        monkeypatch.setattr("minseq.exact._fast.sweep._CHUNK_WORDS", chunk)
        sweep = Sweep(rules, least + 1, DEFAULT_MEMORY, nothing)
        sweep.tuner = used
        assert sweep.run(10**6, 0) == least
        children.append(sweep.children)
    assert children[0] == children[1] > children[2]


def test_a_pass_counts_how_often_the_greedy_bound_is_the_higher():
    sweep = Sweep(Rules(type_two(30, 0), "index-position", nothing), 10**6, DEFAULT_MEMORY, nothing)
    sweep.run(2, 999)
    assert sweep.children >= sweep.greedy_tries >= sweep.greedy_wins > sweep.greedy_tries / 2 > 9
    sweep.run(2, 0)
    assert sweep.greedy_tries == sweep.greedy_wins == 0


def test_gains_are_carried_from_state_to_state_over_several_bytes():
    random = np.random.default_rng(0)
    left, rows, stretch = random.random((30, 21)) < 0.6, *random.integers(0, [[21], [3]], (2, 30))
    so_far, whole, shifts = (random.integers(-9, 9, x) for x in [(21, 5), (3, 5), (21, 3, 5)])
    expected = []
    for jobs, row, own in zip(left, rows, stretch, strict=True):
        gains = np.vstack([whole[:own], so_far[row]]) + shifts[~jobs].sum(axis=0)[: own + 1]
        expected.append(gains.max(axis=0, initial=0).sum())
    packed = np.packbits(left, axis=1, bitorder="little")
    assert list(total_gains(packed, rows, stretch, so_far, whole, shifts)) == expected


def test_the_smoothed_position_table_has_the_exact_ones_limit_and_its_own_slope():
    rules = Rules(coarse(type_two(10, 1), 20), "index-position", nothing)
    table = PositionTable(rules)
    rewards = np.random.default_rng(0).integers(0, 60, len(table.p)).astype(float)
    data = [table.p, *(x.astype(float) for x in (table.w, table.ahead, table.ahead_weight))]

    def smoothed(rewards, heat):
        return _smoothed(rewards, *data, table.first, table.stop, heat)

    table.fill(rewards)
    assert smoothed(rewards, 1e-5)[0] == pytest.approx(table._least[-1, -1] / SCALE, abs=0.01)
    value, uses = smoothed(rewards, 10)
    slopes = [(value - smoothed(rewards + 1e-4 * e, 10)[0]) / 1e-4 for e in np.eye(len(rewards))]
    assert list(uses) == pytest.approx(slopes, abs=0.01)
    assert table.steps == sum(map(len, map(range, table.first.flat, table.stop.flat)))


@pytest.mark.parametrize(
    ("instance", "objective", "table", "share"),
    [
        (coarse(type_one(30, 3), 15), "level", TimeTable, 0.97),
        (coarse(type_two(12, 1), 15), "weighted-position", TimeTable, 0.87),
        (coarse(type_two(14, 0), 15), "index-position", PositionTable, 0.97),
        (coarse(type_two(14, 2), 15), "weighted-position", PositionTable, 0.97),
    ],
    ids=range(4),
)
def test_tuning_all_but_closes_the_gap(instance, objective, table, share):
    rules = Rules(instance, objective, nothing)
    least, root = least_cost(instance, objective, rules), rules.root()
    tuned = TimeTuner(table(rules)) if table is TimeTable else PositionTuner(table(rules), rules)
    tuned.tune(least, 0, nothing)
    assert share * least <= tuned.table.bound(root.left, root.t)[0] <= least
