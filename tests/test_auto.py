import random
import tracemalloc
from fractions import Fraction
from itertools import accumulate

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from minseq import OBJECTIVES, Instance, solve
from minseq.approximation import tail_bound
from minseq.bounds import lower_bound
from minseq.exact._fast import bitsets, rules
from minseq.exact._fast.search import search
from minseq.exact.class_dp import class_dp
from minseq.generate import type_one, type_two, worst_case
from minseq.internal import budget
from minseq.internal.budget import DEFAULT_MEMORY, Budget
from minseq_properties import strategies

each_objective = pytest.mark.parametrize("objective", OBJECTIVES)


def scaled(instance, factor, weight_factor=1):
    p, d = ([x * factor for x in column] for column in (instance.p, instance.d))
    return Instance(p, d, [w * weight_factor for w in instance.w])


def assert_equals_the_dp(instance, objective):
    result = solve(instance, objective)
    assert (result.value, result.status) == (solve(instance, objective, "dp").value, "optimal")


@each_objective
@given(strategies.weighted_instances(max_jobs=9, max_duration=6, max_weight=3))
def test_zeros_and_ties(objective, instance):
    assert_equals_the_dp(instance, objective)


@each_objective
@pytest.mark.parametrize("seed", range(8))
def test_durations_and_weights_near_two_to_the_sixty(objective, seed):
    rng = random.Random(seed)
    p = [2**60 + rng.randrange(4) for _ in range(10)]
    d = sorted(end + rng.randrange(4) * 2**60 + rng.randrange(4) for end in accumulate(p))
    assert_equals_the_dp(Instance(p, d, [2**60 + rng.randrange(9) for _ in p]), objective)


@each_objective
@pytest.mark.parametrize("factor", [Fraction(1, 7), 10**4, 2**70])
def test_units_do_not_matter(objective, factor):
    instance = type_two(24, 1)
    weight_factor = factor if objective == "weighted-position" else 1
    result = solve(scaled(instance, factor, weight_factor), objective)
    assert result.lower_bound == solve(instance, objective).value * weight_factor


@each_objective
def test_thousands_of_identical_jobs(objective):
    p = [3] * 5 + [1] * 2000 + [500] * 3
    instance = Instance(p, [1415] * 5 + [3415] * 2000 + [3515] * 3, [1] * 5 + [2] * 2000 + [9] * 3)
    assert solve(instance, objective, "backward").status == "feasible"
    result = solve(instance, objective)
    assert result.status == "optimal"
    assert result.value == class_dp(instance, objective)[1]


@each_objective
def test_more_than_one_word_of_jobs_against_the_branch_and_bound(objective):
    # 60 jobs with early deadlines push the jobs that matter across the 64-bit boundary.
    core = type_two(10, 3)
    p, w = [1] * 60 + list(core.p), [2000] * 60 + list(core.w)
    instance = Instance(p, [60 + core.d[0]] * 60 + [60 + d for d in core.d], w)
    reference = solve(instance, objective, "branch-and-bound")
    assert reference.status == "optimal"
    assert solve(instance, objective).lower_bound == reference.value


@pytest.mark.parametrize("objective", OBJECTIVES[1:])
def test_the_bound_is_the_same_without_its_table(objective, monkeypatch):
    instance = type_two(28, 2)
    expected = solve(instance, objective)
    monkeypatch.setattr(rules, "_MOST_JOBS_FOR_TOLL_TABLE", 0)
    assert solve(instance, objective) == expected


def test_worst_case_family():
    assert solve(worst_case(300)).lower_bound == 2 * 300 + 1


@each_objective
@pytest.mark.parametrize(
    ("limit", "reason"), [({"time_limit": 0}, "time"), ({"memory_limit": 1}, "memory")]
)
def test_a_limit_leaves_a_sequence_and_a_valid_bound(objective, limit, reason):
    instance = type_two(32)
    result = solve(instance, objective, **limit)
    assert (result.status, result.stopped) == ("feasible", reason)
    assert result.lower_bound <= solve(instance, objective).value <= result.value


@pytest.mark.parametrize("calls", [1, 20, 90])
def test_ctrl_c_keeps_what_was_reported(calls):
    instance, seen = type_two(44), []

    def interrupt(value, bound):
        seen.append((value, bound))
        if len(seen) == calls:
            raise KeyboardInterrupt

    result = solve(instance, "index-position", progress=interrupt)
    assert result.stopped == "interrupt"
    assert (result.value, result.lower_bound) == seen[-1]
    assert result.lower_bound <= solve(instance, "index-position").value <= result.value


def test_memory_stays_within_its_budget():
    instance = type_two(90, 1)
    solve(type_two(12))
    tracemalloc.start()
    result = solve(instance, "weighted-position", memory_limit=2 * 10**6)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert result.stopped == "memory"
    assert peak <= 2 * 10**6


@given(st.lists(st.tuples(st.sets(st.integers(0, 199), min_size=1), st.integers(0, 3)), min_size=1))
def test_bitsets_agree_with_python_sets(entries):
    entries += [(members, 3 - cost) for members, cost in entries]
    only, groups = bitsets.singletons(200), {}
    sets = np.stack([only[:, sorted(members)].sum(axis=1) for members, _ in entries], axis=1)
    for k, (members, cost) in enumerate(entries):
        groups.setdefault(frozenset(members), []).append((cost, k))
    kept = bitsets.cheapest_of_each(sets, np.array([cost for _, cost in entries]))
    assert sorted(kept) == sorted(min(group)[1] for group in groups.values())
    assert list(bitsets.lowest(sets)) == [min(members) for members, _ in entries]
    assert list(bitsets.Totals(np.arange(200))(sets)) == [sum(members) for members, _ in entries]


@pytest.mark.parametrize("generator", [type_one, type_two])
@each_objective
def test_compiled_tables_agree_with_the_plain_search(generator, objective):
    instance = generator(70 if generator is type_one else 44, 5)
    start = solve(instance, objective, "backward")
    result = search(instance, start, Budget(), DEFAULT_MEMORY, lambda *_: None, patience=0)
    assert result.lower_bound == result.value == solve(instance, objective).value


@pytest.mark.parametrize("objective", OBJECTIVES[1:])
def test_a_search_out_of_memory_still_has_the_tail_bound(objective):
    instance = type_two(70)
    result = solve(instance, objective, memory_limit=10**6)
    assert result.stopped == "memory"
    assert result.lower_bound == tail_bound(instance, objective) > lower_bound(instance, objective)


def test_a_search_short_of_time_turns_to_the_tail_bound(monkeypatch):
    # The clock moves on only with the search's own progress reports.
    instance, seen = type_two(60), []
    monkeypatch.setattr(budget, "monotonic", lambda: min(len(seen), 30) + len(seen) // 2000 * 99)
    target = tail_bound(instance, "index-position")

    def progress(value, bound):
        seen.append(bound)
        if bound >= target:
            raise KeyboardInterrupt

    assert (
        solve(instance, "index-position", time_limit=100, progress=progress).lower_bound == target
    )
