import json
from fractions import Fraction
from itertools import combinations
from random import Random

import pytest
from hypothesis import find, given, settings

from minseq import OBJECTIVES, InputError, Instance, LimitError, evaluate, is_feasible
from minseq.exact import class_dp as class_dp_module
from minseq.exact.class_dp import class_dp
from minseq.exact.subset_dp import subset_dp
from minseq_proofs.reductions import (
    ThreePartition,
    _three_partition,
    find_partition,
    no_instance,
    reduce,
    widest_partition,
    yes_instance,
)
from minseq_proofs.reductions.internal import search
from minseq_proofs.reductions.internal.runs import runs_of
from minseq_proofs.reductions.internal.search import optimum_on_runs
from minseq_properties import strategies
from minseq_properties.partitions import partitions, three_partitions

B63 = [16, 18, 18, 21, 21, 21, 23, 24, 27]
YES, NO = [9, 10, 11, 12, 13, 15], [11, 12, 13, 14, 15, 21]
FORMS = [("weighted-position", True), ("weighted-position", False), ("index-position", False)]


def every_partition(sizes, target):
    if not sizes:
        yield ()
    for i, j in combinations(range(1, len(sizes)), 2):
        if sizes[0] + sizes[i] + sizes[j] == target:
            rest = sizes[1:i] + sizes[i + 1 : j] + sizes[j + 1 :]
            yield from (((sizes[0], sizes[i], sizes[j]), *o) for o in every_partition(rest, target))


@pytest.mark.parametrize(
    ("sizes", "message"),
    [
        ([], "0, is not a positive multiple of 3"),
        ([4, 4, 5, 5], "4, is not a positive multiple of 3"),
        ([4, 4, 4, 4, 4, 5], "25, is not a multiple of m=2"),
        ([3, 4, 5], "size=3 is not above B/4, with B=12"),
        ([5, 5, 5, 5, 5, 5, 6, 9, 9], "size=9 is not below B/2, with B=18"),
        ([0, 1, 1], "size=0"),
        ([1.5, 1, 1], "size=1.5"),
        (7, "sizes=7"),
    ],
)
def test_invalid_sizes_name_the_broken_condition(sizes, message):
    with pytest.raises(InputError, match=message):
        ThreePartition(sizes)


@given(three_partitions())
def test_solver_agrees_with_trying_every_split(problem):
    partition = find_partition(problem)
    assert (partition is not None) == any(every_partition(problem.sizes, problem.target))
    assert partition is None or problem.is_solved_by(partition)


def test_solver_gives_up_past_its_limit(monkeypatch):
    monkeypatch.setattr(_three_partition, "_MAX_SOLVER_STEPS", 10)
    with pytest.raises(LimitError, match="m=3"):
        find_partition(B63)


def test_strategy_and_domain_hold_yes_and_no_instances():
    found = find(three_partitions(), lambda p: not find_partition(p), random=Random(0))
    assert found.m >= 2
    first_no = next(p for p in partitions.enumerate() if not find_partition(p))
    assert first_no.sizes == (4, 4, 4, 4, 4, 6)


@pytest.mark.parametrize(("m", "target"), [(2, 13), (2, 40), (3, 47), (4, 100)])
def test_generators_are_right_and_seeded(m, target):
    for generate, answer in (yes_instance, True), (no_instance, False):
        problem = generate(m, target, seed=3)
        assert (problem.m, problem.target) == (m, target)
        assert (find_partition(problem) is not None) == answer
        assert problem == generate(m, target, seed=3)


def test_generators_refuse_what_does_not_exist():
    with pytest.raises(InputError, match="target=8"):
        yes_instance(2, 8)
    with pytest.raises(LimitError, match="no NO instance with m=1"):
        no_instance(1, 40)


@pytest.mark.parametrize(("to", "as_printed"), FORMS)
@pytest.mark.parametrize("sizes", [[1, 1, 1], [4, 4, 4, 4, 5, 5], YES, B63])
def test_maps_round_trip(sizes, to, as_printed):
    reduction, partition = reduce(sizes, to, as_printed), find_partition(sizes)
    schedule = reduction.schedule(partition)
    assert is_feasible(reduction.instance, schedule)
    assert reduction.partition(schedule) == partition
    assert as_printed or evaluate(reduction.instance, schedule, to) <= reduction.threshold
    roles = [*reduction.regular, *reduction.fillers, *(j for g in reduction.dummies for j in g)]
    assert sorted(roles) == list(reduction.instance.jobs)


def test_maps_reject_what_is_no_partition():
    reduction = reduce(YES, "weighted-position")
    assert reduction.groups(reduction.instance.jobs) == ((), (), tuple(YES))
    assert reduction.partition(reduction.instance.jobs) is None
    for wrong in [(9, 10, 11), (12, 13, 15)], [(9, 11, 15)] * 2, None:
        with pytest.raises(InputError, match="triples of sum B=35"):
            reduction.schedule(wrong)


@settings(max_examples=15)
@given(three_partitions(max_target=40))
def test_repair_decides(problem):
    reduction = reduce(problem, "weighted-position")
    within = reduction.solve().value <= reduction.threshold
    assert within == (find_partition(problem) is not None)


def test_distinct_deadlines_change_nothing():
    reduction = reduce([3, 3, 4], "index-position")
    old, n = reduction.instance, reduction.instance.n
    strict = Instance([n * p for p in old.p], [n * d + k for k, d in enumerate(old.d)])
    assert len(set(strict.d)) == n
    assert class_dp(strict, "index-position")[1] == reduction.solve().value


@pytest.mark.parametrize("objective", OBJECTIVES)
@given(instance=strategies.weighted_instances(max_jobs=8, max_duration=3, max_weight=4))
def test_class_dp_agrees_with_the_subset_dp(objective, instance):
    sequence, value = class_dp(instance, objective)
    assert is_feasible(instance, sequence)
    assert value == evaluate(instance, sequence, objective) == subset_dp(instance, objective)[1]


@pytest.mark.parametrize("objective", ["level", "index-position"])
@given(instance=strategies.instances(max_jobs=9, max_duration=3))
def test_the_search_on_runs_agrees_with_the_subset_dp(objective, instance):
    thirds = Instance(*([Fraction(x, 3) for x in column] for column in (instance.p, instance.d)))
    best, value = optimum_on_runs(runs_of(thirds), objective), subset_dp(instance, objective)[1]
    assert is_feasible(instance, best)
    assert evaluate(instance, best, objective) == value
    assert optimum_on_runs(runs_of(thirds), objective, value - 1) is None


def test_the_search_on_runs_refuses_past_its_limit(monkeypatch):
    monkeypatch.setattr(search, "_MAX_STATES", 10)
    with pytest.raises(LimitError, match="passed 10 states"):
        reduce(YES, "index-position").solve()


def test_class_dp_refuses_past_its_limit(monkeypatch):
    monkeypatch.setattr(class_dp_module, "MAX_CLASS_DP_STEPS", 100)
    with pytest.raises(LimitError, match="n=12 jobs in 9 classes"):
        reduce(B63, "weighted-position", as_printed=True).solve()


def test_command_shows_the_printed_failure(minseq_cli):
    arguments = "reduce", *B63, "--to", "weighted-position", "--as-printed", "--solve"
    data = json.loads(minseq_cli(*arguments, "--json").out)
    assert (data["threshold"], data["optimum"], data["partition"]) == (None, 14238, None)
    assert sorted(map(sum, data["groups"])) == [62, 63, 64]
    intended = data["intended"]
    assert [sum(triple) for triple in intended["partition"]] == [63] * 3
    instance = Instance(data["p"], data["d"], data["w"])
    assert is_feasible(instance, intended["sequence"])
    assert evaluate(instance, intended["sequence"], data["objective"]) == intended["value"] == 14239
    assert all(words in minseq_cli(*arguments).out for words in ("not a 3-partition", "14239"))


@given(three_partitions())
def test_the_widest_partition_is_the_cheapest_as_printed(problem):
    reduction, widest = reduce(problem, "weighted-position", True), widest_partition(problem)
    found = every_partition(problem.sizes, problem.target)
    costs = [reduction.value(reduction.schedule(own)) for own in found]
    assert (widest and reduction.value(reduction.schedule(widest))) == min(costs, default=None)


@pytest.mark.parametrize("to", OBJECTIVES)
def test_command_answers_by_scheduling(minseq_cli, monkeypatch, to):
    monkeypatch.setattr(_three_partition, "_first_triples", None)
    yes, no = (minseq_cli("reduce", *s, "--to", to, "--solve", "--json") for s in (YES, NO))
    assert (yes.code, no.code) == (0, 0)
    yes, no = json.loads(yes.out), json.loads(no.out)
    assert sorted(yes["partition"]) == [[13, 12, 10], [15, 11, 9]]
    assert evaluate(Instance(yes["p"], yes["d"], yes["w"]), yes["sequence"], to) == yes["optimum"]
    assert yes["optimum"] <= yes["threshold"]
    assert no["optimum"] > no["threshold"]
    assert no["partition"] is None
    assert "have no 3-partition" in minseq_cli("reduce", *NO, "--to", to, "--solve").out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([3, 4, 5, "--to", "index-position"], "not above B/4"),
        ([1, 1, 1, "--to", "makespan"], "is not one of level, "),
        ([*[1] * 93, "--to", "level"], "limit of 30 triples"),
        ([*[1] * 12, "--to", "level", "--solve"], "m=4 is past the limit of 3 triples"),
        ([1, 1, 1, "--to", "index-position", "--as-printed"], "weighted-position only"),
        ([3_000_000, 3_000_000, 4_000_000, "--to", "weighted-position"], "2,000,004 jobs"),
        ([3000, 3001, 4000, "--to", "index-position"], "jobs, past the limit of 1,000,000"),
    ],
)
def test_command_refuses(minseq_cli, arguments, message):
    run = minseq_cli("reduce", *arguments)
    assert (run.code, run.out) == (2, "")
    assert message in run.err
