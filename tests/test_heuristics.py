from fractions import Fraction
from itertools import combinations, count

import pytest
from hypothesis import given
from hypothesis import strategies as st

import minseq
from minseq import OBJECTIVES, InputError, Instance, evaluate, is_feasible
from minseq.exact.subset_dp import subset_dp
from minseq.generate import type_one, type_two
from minseq.heuristics import (
    MOVES,
    annealing,
    backward,
    best_greedy,
    forward1,
    forward2,
    neighbour,
    tabu,
)
from minseq.heuristics.internal.walk import Walk
from minseq.internal import budget
from minseq_properties import strategies

RULES = backward, forward1, forward2
searches = pytest.mark.parametrize("search", [tabu, annealing])
objectives = st.sampled_from(OBJECTIVES)
HARD = type_two(20, seed=1)


def scaled(instance, factor):
    return Instance(*([x * factor for x in xs] for xs in (instance.p, instance.d, instance.w)))


@pytest.fixture
def moves_made(monkeypatch):
    """Each move that a search makes, with the values before and after it."""
    made = []
    for name, original in ("make", Walk.make), ("swap", Walk.swap):

        def record(walk, *arguments, method=original):
            before = walk.value
            method(walk, *arguments)
            made.append((arguments, before, walk.value))

        monkeypatch.setattr(Walk, name, record)
    return made


@given(strategies.weighted_instances(max_jobs=7), objectives)
def test_every_heuristic_is_feasible_and_brackets_the_optimum(instance, objective):
    optimum = subset_dp(instance, objective)[1]
    for method in "backward", "forward1", "forward2", "tabu", "annealing":
        steps = 30 if method in ("tabu", "annealing") else None
        result = minseq.solve(instance, objective, method, iterations=steps)
        assert result.method == method
        assert is_feasible(instance, result.sequence)
        assert result.lower_bound <= optimum <= result.value
    values = [rule(instance, objective).value for rule in RULES]
    assert best_greedy(instance, objective).value == min(values)


@given(strategies.lpt_instances(max_jobs=10))
def test_every_rule_is_exact_when_edd_is_lpt(instance):
    assert {rule(instance).value for rule in RULES} == {subset_dp(instance)[1]}


@given(strategies.instances(max_jobs=12))
def test_the_rules_by_weight_are_the_rules_by_index_when_w_is_j(instance):
    weighted = Instance(instance.p, instance.d, instance.jobs)
    for rule in RULES:
        assert rule(weighted, "weighted-position").sequence == rule(instance).sequence


@pytest.mark.parametrize("rule", RULES)
def test_a_light_job_does_not_take_the_room_of_a_heavy_one(rule):
    instance = Instance(p=[1, 1, 2], d=[3, 4, 4], w=[1, 0, 9])
    assert rule(instance, "weighted-position").sequence == (3, 1, 2)
    weightless = Instance(p=[1, 1, 2], d=[2, 4, 4], w=[0, 0, 9])
    assert rule(weightless, "weighted-position").sequence == (1, 3, 2)


@given(strategies.weighted_instances(max_jobs=8), objectives, st.randoms(use_true_random=True))
def test_moves_are_priced_as_a_full_evaluation_would(instance, objective, random):
    walk = Walk(instance, objective)
    for _ in range(4):
        s, true = tuple(walk.sequence), {}
        assert walk.value == evaluate(instance, s, objective)
        for i, j in combinations(range(instance.n), 2):
            for move in MOVES:
                moved = neighbour(s, move, i + 1, j + 1)
                repeats_swap = move != "swap" and moved == neighbour(s, "swap", i + 1, j + 1)
                if is_feasible(instance, moved) and not repeats_swap:
                    true[move, i, j] = evaluate(instance, moved, objective) - walk.value
            assert walk.swap_change(i, j) == true.get(("swap", i, j))
        assert {move: change for change, move in walk.moves(lambda: None)} == true
        if true:
            kind, i, j = move = random.choice(list(true))
            walk.swap(i, j, true[move]) if kind == "swap" else walk.make(move)


@searches
@pytest.mark.parametrize("objective", OBJECTIVES)
def test_the_default_run_finds_an_optimum_that_the_rules_miss(search, objective):
    instance = type_one(8, seed=2807)
    optimum = subset_dp(instance, objective)[1]
    assert search(instance, objective).value == optimum < best_greedy(instance, objective).value


@searches
def test_a_seed_repeats_exactly(search, moves_made):
    runs = []
    for seed in 1, 1, 2:
        search(HARD, iterations=100, seed=seed)
        runs.append(moves_made.copy())
        moves_made.clear()
    assert runs[0] == runs[1] != runs[2]


@pytest.mark.parametrize("size", [0, 5, None])
def test_a_move_stays_tabu_for_the_length_of_the_list(size, moves_made):
    tabu(HARD, "weighted-position", iterations=150, tabu_size=size)
    moves = [arguments for arguments, _, _ in moves_made]
    gaps = [b - a for a, b in combinations(range(len(moves)), 2) if moves[a] == moves[b]]
    assert min(gaps) == (44 if size is None else size) + 1


def test_tabu_goes_on_when_every_move_is_tabu(moves_made):
    tabu(Instance([2, 2, 3, 6, 8], [8, 9, 16, 18, 21]), iterations=200, tabu_size=1000)
    assert len(moves_made) > 90


def test_diversification_leaves_the_best_region(moves_made):
    highest = []
    for loop in 1000, 5:
        tabu(HARD, iterations=40, loop=loop)
        highest.append(max(after for _, _, after in moves_made))
        moves_made.clear()
    assert highest[0] < highest[1]


def test_annealing_climbs_only_when_it_is_warm(moves_made):
    annealing(HARD, iterations=500, temperature=1e-9)
    assert all(after <= before for _, before, after in moves_made)
    annealing(HARD, iterations=500, temperature=100)
    assert any(after > before for _, before, after in moves_made)


@pytest.mark.parametrize(
    ("objective", "loop", "temperature"),
    [
        ("level", 300, lambda value: value // 20 + 1),
        ("index-position", 150, lambda value: value // 200),
        ("weighted-position", 200, lambda value: value // 100 + 1),
    ],
)
def test_annealing_defaults_are_those_of_the_tables(objective, loop, temperature, moves_made):
    def run(**settings):
        moves_made.clear()
        annealing(HARD, objective, iterations=3000, **settings)
        return moves_made.copy()

    table = {"temperature": temperature(best_greedy(HARD, objective).value), "cooling": 0.97}
    assert run(difficult=True) == run(loop=loop, **table) != run() == run(loop=1000, **table)


@searches
@pytest.mark.parametrize("factor", [Fraction(1, 7), 10**400])
def test_fractions_and_numbers_past_any_float(search, factor):
    instance = scaled(HARD, factor)
    result = search(instance, "weighted-position", iterations=5000 if search is annealing else 50)
    assert result.value < best_greedy(instance, "weighted-position").value


@searches
@pytest.mark.parametrize("ticks", [0, 100, 3000])
def test_a_time_limit_stops_the_start_or_the_search(search, ticks, monkeypatch):
    clock = count()
    monkeypatch.setattr(budget, "monotonic", lambda: next(clock))
    instance = type_one(200)
    result = search(instance, time_limit=ticks)
    assert result.stopped == "time"
    assert next(clock) <= ticks + 2
    assert result.value <= backward(instance).value


@searches
def test_ctrl_c_returns_the_best_so_far(search, moves_made, monkeypatch):
    def tick(_):
        if len(moves_made) == 50:
            raise KeyboardInterrupt

    monkeypatch.setattr(budget.Budget, "tick", tick)
    result = search(HARD, "weighted-position", time_limit=1000)
    assert result.stopped == "interrupt"
    assert result.value == min(min(before, after) for _, before, after in moves_made)


@searches
def test_meeting_the_bound_ends_the_search(search):
    for instance in Instance([], []), Instance([1], [1]), Instance([1] * 5, [3, 3, 4, 4, 5]):
        result = search(instance, time_limit=1000)
        assert (result.status, result.stopped) == ("optimal", None)


@pytest.mark.parametrize(
    ("search", "name", "value"),
    [
        (tabu, "objective", "makespan"),
        (tabu, "iterations", -1),
        (tabu, "tabu_size", 1.5),
        (tabu, "loop", 0),
        (tabu, "seed", "a"),
        (annealing, "objective", "makespan"),
        (annealing, "time_limit", -1),
        (annealing, "temperature", 0),
        (annealing, "cooling", 1.5),
        (annealing, "loop", 0),
    ],
)
def test_bad_settings(search, name, value):
    with pytest.raises(InputError, match=f"{name}={value!r}"):
        search(HARD, **{name: value}, difficult=True)


@pytest.mark.parametrize("move", [("shift", 1, 2), ("swap", 2, 2), ("swap", 0, 1), ("swap", 1, 4)])
def test_bad_moves(move):
    with pytest.raises(InputError, match=r"move='shift'|i=\d"):
        neighbour((1, 2, 3), *move)


def test_two_thousand_jobs():
    instance = type_one(2000)
    result = annealing(instance, iterations=1000)
    assert is_feasible(instance, result.sequence)
    assert result.value < backward(instance).value
