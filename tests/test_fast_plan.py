"""What the fast search tries when, and the time and memory that each step gets."""

import tracemalloc
from itertools import islice
from math import inf
from types import SimpleNamespace

import numpy as np
import pytest

from minseq import Instance, Result, solve
from minseq.approximation import tail_bound
from minseq.exact._fast import compiled, fallback, search
from minseq.exact._fast.rules import Rules, table_bytes
from minseq.exact._fast.sweep import Sweep
from minseq.exact._fast.tables import Choice, choose_table
from minseq.exact._fast.time_table import TimeTable
from minseq.generate import type_one, type_two
from minseq.internal import budget
from minseq.internal.budget import Budget, Stop

MEMORY, INDEX = 10**9, "index-position"


def nothing(*_):
    pass


@pytest.fixture
def clock(monkeypatch):
    """It moves only when a test moves it."""
    clock = SimpleNamespace(now=0)
    monkeypatch.setattr(budget, "monotonic", lambda: clock.now)
    return clock


@pytest.fixture
def plan(monkeypatch, clock):
    """The first steps of a search in which a pass has ten children for each unit of width."""

    def steps_of(count, n=20, patience=10**9, seconds=None, fits=True, greedy_wins=0):
        steps, rules = [], Rules(type_one(n), "level", nothing)
        sweep = Sweep(rules, 7, 1000, nothing)

        def run(width, horizon):
            steps.append(("pass", width, horizon, sweep.memory, sweep.tuner is tuner))
            sweep.children, sweep.greedy_tries, sweep.greedy_wins = 10 * width, 8, greedy_wins
            return 0

        def choose(rules, memory, most_steps):
            steps.append(("choose", memory, most_steps))
            return Choice(tuner, 300) if fits else None

        tuner = SimpleNamespace(
            tune=lambda best, children, tick: steps.append(("tune", best, children)) or tick(),
            table=SimpleNamespace(bound=lambda left, t: t),
        )
        monkeypatch.setattr(sweep, "run", run)
        monkeypatch.setattr(search, "choose_table", choose)
        list(islice(search._bounds(sweep, Budget(seconds), 100, patience), count))
        return steps[:count]

    return steps_of


def plain(*widths):
    return [("pass", width, 256, 1000, False) for width in widths]


def test_each_pass_is_four_times_as_wide(plan):
    assert plan(4) == plan(4, n=256) == plain(100, 400, 1600, 6400)
    assert plan(3, n=257) == [("pass", 1024, 0, 1000, False), *plain(100, 400)]


@pytest.mark.parametrize(("greedy_wins", "horizon"), [(0, 0), (1, 0), (2, 256)])
def test_a_table_comes_once_a_pass_is_slow(plan, greedy_wins, horizon):
    assert plan(9, patience=20 * 4000, seconds=3, greedy_wins=greedy_wins) == [
        *plain(100, 400),
        ("choose", 500, 500 * 4000),
        ("tune", 7, 0),
        ("pass", 64, 256, 700, True),
        ("tune", 7, 640),
        ("pass", 400, horizon, 700, True),
        ("tune", 7, 4000),
        ("pass", 1600, horizon, 700, True),
    ]


def test_without_time_or_room_for_a_table_the_plain_passes_go_on(plan):
    assert plan(2, patience=0, seconds=2.9) == plain(100, 400)
    assert plan(4, patience=0, fits=False)[::2] == [("choose", 500, inf)] * 2
    assert plan(4, patience=0, fits=False)[1::2] == plain(100, 400)


@pytest.mark.parametrize(
    ("n", "memory", "width"), [(30, MEMORY, 3333), (30, 10**7 + 1, 100), (30, 10**6, 64)]
)
def test_the_first_pass_is_as_wide_as_is_cheap(monkeypatch, n, memory, width):
    def first(sweep, _budget, first_width, patience):
        assert patience == search._PATIENCE
        assert (repr(first_width), sweep.memory) == (repr(width), memory - table_bytes(n))
        raise Stop("interrupt")

    monkeypatch.setattr(search, "_bounds", first)
    start = solve(type_two(n), INDEX, "backward")
    assert search.search(type_two(n), start, Budget(), memory, nothing).stopped == "interrupt"


def test_a_search_that_stops_reports_and_keeps_its_gains(monkeypatch):
    def one_pass(sweep, *_):
        yield sweep.run(1, 999)
        sweep.tick()
        raise Stop("time")

    monkeypatch.setattr(search, "_bounds", one_pass)
    instance, seen = type_two(40), []
    start = Result.of(instance, INDEX, "auto", instance.jobs)
    end = search.search(instance, start, Budget(), MEMORY, lambda *x: seen.append(x))
    assert (end.method, end.stopped, end.status) == ("auto", "time", "feasible")
    assert seen[-1] == (end.value, end.lower_bound)
    assert end.value < start.value


ROOM = MEMORY - table_bytes(30)


@pytest.mark.parametrize(
    ("times", "tuner", "stop", "tries"),
    [
        ([9, 10], None, "time", []),
        ([9, 25, 26], None, "time", [(10, ROOM - 5)]),
        ([25], "tuned", "time", []),
        ([9], None, "memory", [(31, ROOM // 2)]),
    ],
)
def test_the_tail_bound_gets_what_is_left(monkeypatch, clock, times, tuner, stop, tries):
    def bounds(sweep, *_):
        sweep.tuner, sweep.used = tuner, 5
        for clock.now in times:
            sweep.tick()
        raise Stop(stop)

    seen, instance = [], type_two(30)
    monkeypatch.setattr(search, "_bounds", bounds)
    monkeypatch.setattr(search, "tail_bound_within", lambda *x: seen.append(x[2:4]) or 0)
    start = solve(instance, INDEX, "backward")
    assert search.search(instance, start, Budget(40), MEMORY, nothing).stopped == stop
    assert seen == tries


def test_the_tail_bound_is_given_up_at_each_limit(monkeypatch, clock):
    def within(n=30, objective=INDEX, seconds=1, memory=MEMORY):
        return fallback.tail_bound_within(type_two(n), objective, seconds, memory, nothing)

    monkeypatch.setattr(fallback, "_MOST_JOBS", 30)
    assert within() == tail_bound(type_two(30), INDEX) > 0
    assert within(n=31) == within(objective="level") == within(seconds=0) == 0
    assert within(memory=0) == within(memory=100) == 0


@pytest.mark.parametrize("instance", [type_one(40), type_two(24)], ids=["time", "position"])
def test_the_bytes_set_aside_cover_a_table_and_its_tuning(instance):
    rules = Rules(instance, INDEX, nothing)

    def first_round():
        choice = choose_table(rules, MEMORY)
        choice.tuner.tune(1, 0, nothing)
        return choice.size

    first_round()  # Loading Numba is no part of the budget.
    tracemalloc.start()
    try:
        size, peak = first_round(), tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak <= size <= 10 * peak
    assert choose_table(rules, size).size == size


@pytest.mark.parametrize(("n", "marks"), [(5, 5), (100, 32), (500, 8), (3000, 1), (5000, 1)])
def test_larger_instances_get_fewer_marks(n, marks):
    rules = SimpleNamespace(n=n, total=9, d=np.array([2]), w=[1])
    assert TimeTable.size(rules) == (80 + 48 * marks) * n * n + 64 * 7


def test_a_table_with_too_many_steps_is_passed_over():
    rules = Rules(Instance([1, 2, 3], [4, 5, 6]), "level", nothing)
    assert choose_table(rules, MEMORY, 3).tuner.table.steps == 3
    assert choose_table(rules, MEMORY, 2) is None


def test_only_a_long_loop_is_compiled(monkeypatch):
    monkeypatch.setattr(compiled, "_compiled", lambda loop: [loop])
    assert compiled.fast(sum, 5000) is sum
    assert compiled.fast(sum, 5001) == [sum]


def test_ctrl_c_comes_out_of_a_compiled_loop_unwrapped(monkeypatch):
    def interrupted(stop):
        if stop:
            inner = SystemError()
            inner.__cause__ = KeyboardInterrupt()
            inner.__cause__.__cause__ = ValueError()
            raise SystemError from inner
        return 7

    def read_only(loop, cache=False, **_):
        if cache:
            raise RuntimeError("no folder for the cache")
        return loop

    monkeypatch.setattr("numba.njit", read_only)
    assert compiled.fast(interrupted, 10**6)(False) == 7
    with pytest.raises(KeyboardInterrupt):
        compiled.fast(interrupted, 10**6)(True)
