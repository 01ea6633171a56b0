"""The checker against brute force. With MINSEQ_FULL=1: every shape, and 100,000 seeded cases."""

import ast
import os
import sys
from fractions import Fraction
from itertools import accumulate, combinations, permutations
from pathlib import Path
from random import Random

import pytest

from minseq import OBJECTIVES, solve
from minseq.generate import type_one, type_two
from minseq_proofs import checker
from minseq_proofs.checker import Search, check
from minseq_proofs.shapes import shapes

FULL = bool(os.environ.get("MINSEQ_FULL"))
FOUR = [1, 2, 5, 4], [8, 9, 12, 12], [1, 1, 1, 1]


def feasible_values(p, d, w, objective):
    def value(s):
        if objective == "level":
            return sum(i < j for i, j in combinations(s, 2))
        return sum(
            k * (j if objective == "index-position" else w[j - 1]) for k, j in enumerate(s, 1)
        )

    def on_time(s):
        return all(t <= d[j - 1] for j, t in zip(s, accumulate(p[j - 1] for j in s), strict=True))

    return {s: value(s) for s in filter(on_time, permutations(range(1, len(p) + 1)))}


def assert_agrees(problem, values, sequences):
    least = min(values.values())
    for sequence in sequences:
        verdict, better, stopped = check(*problem, sequence)
        if sequence not in values:
            expected = "infeasible", None
        else:
            expected = ("optimal", None) if values[sequence] == least else ("suboptimal", least)
        assert (verdict, better and values[better], stopped) == (*expected, None), (
            problem,
            sequence,
        )


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_every_sequence_of_every_shape(objective):
    random = Random(0)
    for n in range(6 if FULL else 5):
        for shape in shapes(n):
            problem = shape.p, shape.d, [random.randint(0, 4) for _ in range(n)], objective
            assert_agrees(problem, feasible_values(*problem), permutations(range(1, n + 1)))


def test_seeded_cases_with_zeros_and_ties():
    random = Random(1)
    for _ in range(100_000 if FULL else 800):
        n, unit = random.randint(3, 6), random.choice([1, 1, 2**70, Fraction(1, 6)])
        p, w = (
            [random.randint(0, top) for _ in range(n)] for top in random.choices([1, 3, 9], k=2)
        )
        early = random.randint(1, n)
        d = [
            random.randint(t if k < early else sum(p), sum(p)) for k, t in enumerate(accumulate(p))
        ]
        p, d, w = ([x * unit for x in column] for column in (p, d, w))  # d need not be sorted.
        values = feasible_values(*(problem := (p, d, w, random.choice(OBJECTIVES))))
        cheapest = sorted({value: s for s, value in values.items()}.items())[:2]
        others = random.choice(list(values)), tuple(random.sample(range(1, n + 1), n))
        assert_agrees(problem, values, [*(s for _, s in cheapest), *others])


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_it_finds_the_optimum_of_the_subset_dp(objective):
    for instance in (draw(9, seed) for seed in range(6) for draw in (type_one, type_two)):
        problem = instance.p, instance.d, instance.w, objective
        assert check(*problem, solve(instance, objective, "dp").sequence).verdict == "optimal"
        better = check(*problem, instance.jobs).better
        assert check(*problem, better).verdict == "optimal"


@pytest.mark.parametrize(
    ("instance", "objective", "states"),
    [
        (type_one(40, 1), "level", 58),
        (type_two(24, 0), "level", 21),
        (type_two(24, 0), "index-position", 285),
        (type_two(24, 1), "weighted-position", 656),
    ],
    ids=range(4),
)
def test_the_rules_prune_as_much_as_they_should(monkeypatch, instance, objective, states):
    seen, bound = [], Search.bound
    monkeypatch.setattr(Search, "bound", lambda *state: seen.append(state) or bound(*state))
    best = solve(instance, objective).sequence
    assert check(instance.p, instance.d, instance.w, objective, best).verdict == "optimal"
    assert len(seen) <= states


@pytest.mark.parametrize(("first_deadline", "urgent"), [(2, True), (3, False)])
def test_a_job_is_urgent_only_if_it_must_pass_as_many_heavier_jobs(first_deadline, urgent):
    # Behind job 1, jobs 2 and 3 may fill two units. Job 4 needs three heavier jobs there too.
    search = Search([1] * 7, [first_deadline, 4, 6, 7, 7, 7, 7], [1] * 7, "level")
    assert search.urgent(search.jobs, 7, 3) == urgent


def test_long_numbers_count_towards_the_memory_limit():
    w = [2**50_000 * j for j in range(4)]
    found = check(*FOUR[:2], w, "weighted-position", (3, 2, 1, 4), memory_limit=10_000)
    assert found.stopped == "memory"


def test_a_limit_is_no_verdict_and_progress_counts_the_jobs_placed():
    assert check(*FOUR, "level", (3, 2, 1, 4), time_limit=0) == ("undecided", None, "time")
    assert check(*FOUR, "level", (3, 2, 1, 4), memory_limit=500) == ("undecided", None, "memory")
    assert check(*FOUR, "level", (4, 3, 2, 1), time_limit=0).verdict == "infeasible"
    placed = []
    assert check(*FOUR, "level", (3, 2, 1, 4), 600, 2000, placed.append).verdict == "suboptimal"
    assert placed == [0, 1, 2, 3]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((*FOUR, "level", (1, 2, 3, 3)), "jobs 1..4 once"),
        ((*FOUR, "level", (1, 2, 3)), "jobs 1..4 once"),
        ((*FOUR, "speed", (1, 2, 3, 4)), "'speed' is not"),
        (([-1], [0], [0], "level", (1,)), "each job needs"),
        (([1], [1, 1], [0], "level", (1,)), "each job needs"),
        (([1], [1], [], "level", (1,)), "each job needs"),
    ],
)
def test_what_it_cannot_judge_is_refused(arguments, words):
    with pytest.raises(ValueError, match=words):
        check(*arguments)


def test_it_imports_the_standard_library_alone():
    nodes = list(ast.walk(ast.parse(Path(checker.__file__).read_text("utf-8"))))
    names = [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
    names += [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    assert names
    assert {name.split(".")[0] for name in names} <= sys.stdlib_module_names
