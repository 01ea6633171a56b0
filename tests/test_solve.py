from contextlib import nullcontext
from fractions import Fraction

import numpy as np
import pytest

from minseq import METHODS, OBJECTIVES, InputError, Instance, LimitError, Result, solve
from minseq.generate import type_one, worst_case
from minseq.heuristics import forward1, forward2

EXAMPLE_14 = Instance([2, 5, 6, 4, 9, 7, 3, 10, 4, 3], [21, 22, 23, 24, 30, 35, 46, 49, 53, 53])
LOCAL = "tabu", "annealing"
HEURISTICS = {"backward", "forward1", "forward2", "chaining", "halves", *LOCAL}


@pytest.mark.parametrize("method", ["auto", "dp", "branch-and-bound"])
def test_example_14(method):
    assert solve(EXAMPLE_14, method=method).lower_bound == 36


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize(
    "instance",
    [
        Instance([], []),
        Instance([0], [0], [0]),
        Instance(
            [0.2, 0.2, 0.3, 0.6, 0.8], [0.8, 0.9, 1.6, 1.8, 2.1], [0.4, 0, 5, Fraction(1, 3), 3]
        ),
    ],
    ids=["no jobs", "zeros", "fractions"],
)
def test_every_method_on_every_objective(instance, objective, method):
    result = solve(instance, objective, method, iterations=20 if method in LOCAL else None)
    optimum = solve(instance, objective, "brute-force").value
    assert (result.method, result.objective, result.stopped) == (method, objective, None)
    assert result.lower_bound <= optimum <= result.value
    assert result.status == "optimal" or method in HEURISTICS


@pytest.mark.parametrize(("method", "limit"), [("brute-force", 10), ("lattice", 8), ("dp", 22)])
def test_a_size_out_of_reach_is_refused_with_a_better_method(method, limit):
    with pytest.raises(LimitError, match=f"n={limit + 1} .* limit of {limit} jobs.*auto"):
        solve(type_one(limit + 1), method=method)


@pytest.mark.parametrize("method", ["brute-force", "lattice", "dp", "forward1", "forward2"])
def test_the_short_methods_honour_a_time_limit(method):
    result = solve(Instance([2, 2, 3, 6, 8], [8, 9, 16, 18, 21]), method=method, time_limit=0)
    assert (result.status, result.stopped, result.lower_bound) == ("feasible", "time", 6)


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize("rule", [forward1, forward2])
def test_a_forward_method_is_its_rule(rule, objective):
    assert solve(type_one(20), objective, rule.__name__) == rule(type_one(20), objective)


@pytest.mark.parametrize(
    "option",
    [
        {"objective": "makespan"},
        {"method": "magic"},
        {"time_limit": -1},
        {"time_limit": float("nan")},
        {"time_limit": "5"},
        {"seed": 0.5},
        {"iterations": -1},
        {"memory_limit": 0},
    ],
    ids=str,
)
def test_a_bad_option_is_quoted(option):
    [(name, value)] = option.items()
    with pytest.raises(InputError, match=f"{name}={value!r}"):
        solve(EXAMPLE_14, **option)


def test_a_result_is_checked_before_it_is_returned():
    instance = Instance([1, 1], [1, 2])
    with pytest.raises(AssertionError, match="late sequence"):
        Result.of(instance, "level", "wrong", (2, 1))
    with pytest.raises(AssertionError, match="bound 2 above 1"):
        Result.of(instance, "level", "wrong", (1, 2), lower_bound=2)


@pytest.mark.parametrize("method", ["auto", "dp", "backward", "milp-ordering"])
def test_iterations_are_not_ignored_in_silence(method):
    with pytest.warns(UserWarning, match=f"method {method} ignores iterations"):
        solve(Instance([1], [1]), method=method, iterations=5)


def test_a_numpy_time_limit_stops_highs():
    assert solve(type_one(30), "level", "milp-positional", np.float32(0.2)).stopped == "time"


def test_a_result_is_shown_briefly():
    result = solve(Instance([1] * 5000, [5000] * 5000))
    assert "4996, <4,990 more>, 5" in repr(result)
    assert len(repr(result)) < 200
    assert "<td>optimal</td><td>0</td>" in result._repr_html_()
    assert "&lt;b&gt;" in Result("level", "<b>x</b>", (1,), 0, 0)._repr_html_()


@pytest.mark.parametrize("method", ["auto", "dp", "branch-and-bound", "milp-ordering", "tabu"])
def test_a_notebook_is_told_that_work_goes_on(monkeypatch, method):
    labels = []
    monkeypatch.setattr("minseq._solve.notebook_progress", lambda: nullcontext(labels.append))
    solve(worst_case(4), method=method)
    assert f"{method}: solving 6 jobs" in labels
