"""The methods and the checker of Spec/ against the Python ones, step by step."""

import sys
from itertools import pairwise, permutations, product
from math import inf
from random import Random

import pytest

from minseq import OBJECTIVES, Instance, solve
from minseq.bounds import lower_bound, position_limits
from minseq.classical import smith, wspt
from minseq.exact.branch_and_bound import branch, branch_and_bound, check_head, root
from minseq.exact.subset_dp import subset_dp, subset_table
from minseq.generate import type_one, type_two, worst_case
from minseq.special import backward_rule
from minseq_proofs.checker import Search, check
from minseq_properties import domains
from minseq_properties.as_printed._algorithms import smith_as_printed
from minseq_properties.as_printed._exact import weighted_recurrence


def with_ties(n, seed):
    """Small numbers, zeros included, and deadlines that bind."""
    random = Random(seed)
    p = random.choices(range(5), k=n)
    d = sorted(sum(p[:j]) + random.randrange(9) for j in range(1, n + 1))
    return Instance(p, d, random.choices(range(4), k=n))


def seeded(*sizes):
    return [make(n, seed) for make in (with_ties, type_one) for n in sizes for seed in range(12)]


SMALL = [
    Instance(plain.p, plain.d, Random(k).choices(range(3), k=plain.n))
    for k, plain in enumerate(domains.instances.up_to(3).enumerate())
]


def test_backward_rules(lean):
    for instance in SMALL + seeded(5, 12, 40):
        p, d, w = instance.p, instance.d, instance.w
        assert tuple(lean("smith", instance)) == smith(p, d, w)
        if all(w):
            assert tuple(lean("backwardBy", instance, wspt(p, w))) == smith_as_printed(instance)
        for goal in OBJECTIVES:
            assert tuple(lean("backwardRule", instance, goal)) == backward_rule(instance, goal)


def test_the_worst_case_family(lean):
    for m in range(1, 20):
        assert Instance(**lean("worstCase", m)) == worst_case(m)


def test_bounds(lean):
    for instance in SMALL + seeded(5, 12, 40):
        assert tuple(lean("positionLimits", instance)) == position_limits(instance)
        for goal in OBJECTIVES:
            assert lean("lowerBound", instance, goal) == lower_bound(instance, goal)


def test_subset_dp(lean):
    for instance in SMALL + seeded(4, 6):
        printed = lean("printedSubsetValue", instance, instance.n, instance.jobs)
        assert printed == weighted_recurrence(instance)
        for goal in OBJECTIVES:
            assert tuple(lean("subsetDp", instance, goal)) == subset_dp(instance, goal)[0]
            for bits, value in enumerate(subset_table(instance, goal)):
                jobs = [j for j in instance.jobs if bits >> j - 1 & 1]
                assert lean("subsetValue", instance, goal, len(jobs), jobs) == value


def test_the_head_test(lean):
    for k, *tail in (s for length in range(1, 5) for s in permutations(range(1, 5), length)):
        head = min(tail, default=5)
        assert lean("checkHead", tail, k, head) == check_head(tuple(tail), k, head)


def tree(instance, goal, node):
    yield [[list(node.unscheduled), list(node.tail)], [node.bound, node.t, node.head]]
    for child in branch(instance, goal, node) if node.unscheduled else ():
        yield from tree(instance, goal, child)


@pytest.mark.parametrize("goal", OBJECTIVES)
def test_branch_and_bound(lean, goal):
    for instance in SMALL + seeded(4, 6):
        assert lean("tree", instance, goal) == list(tree(instance, goal, root(instance, goal)))
    for instance in SMALL + seeded(6, 10):
        for start in instance.jobs, backward_rule(instance):
            result = branch_and_bound(instance, goal, start=start)
            found = lean("branchAndBound", instance, goal, start)
            assert found == [list(result.sequence), result.value]


@pytest.mark.parametrize("goal", OBJECTIVES)
def test_the_checkers_rules_in_each_state_of_a_dive(lean, goal):
    random = Random(0)
    for instance in SMALL + seeded(5, 12, 30):
        search = Search(instance.p, instance.d, instance.w, goal)
        left = search.jobs
        assert tuple(lean("lightestFirst", instance, goal)) == left
        while left:
            t = sum(search.p[j] for j in left)
            places = list(search.undominated(left, t))
            assert lean("undominated", instance, left) == [left[k] for k in places]
            urgent = search.urgent(left, t, places[0])
            assert lean("urgent", instance, goal, left, left[places[0]]) == urgent
            assert lean("checkerBound", instance, goal, left) == search.bound(left, t)
            k = random.choice(places)
            left = left[:k] + left[k + 1 :]


def layers(search, target):
    """The states at each depth. `cheaper_than` keeps them to itself, so read its frame."""
    seen = []

    def record(placed):
        layer = sys._getframe(1).f_locals["layer"]
        seen.append(sorted([list(left), paid] for left, (paid, _) in layer.items()))

    best = search.cheaper_than(target, inf, record)
    return [*seen, [] if best is None else [[[], losses(search, best)]]]


def losses(search, s):
    return sum(search.loss(s[:k], j) for k, j in enumerate(s))


@pytest.mark.parametrize("goal", OBJECTIVES)
def test_the_checkers_layers(lean, goal):
    widest = 0
    for instance in SMALL + seeded(5, 12, 20):
        search = Search(instance.p, instance.d, instance.w, goal)
        greedy = losses(search, backward_rule(instance, goal))
        for target in greedy, greedy + 1, losses(search, instance.jobs):
            for layer, following in pairwise(layers(search, target)):
                assert sorted(lean("nextLayer", instance, goal, target, layer)) == following
                widest = max(widest, len(layer))
    assert widest >= 5


def accepted_by_both(lean, instance, goal, s):
    accepted = check(instance.p, instance.d, instance.w, goal, s).verdict == "optimal"
    assert lean("certify", instance, goal, s) == accepted
    return accepted


@pytest.mark.parametrize("goal", OBJECTIVES)
def test_the_checkers_verdicts(lean, goal):
    for instance in SMALL + seeded(4):
        assert sum(accepted_by_both(lean, instance, goal, s) for s in permutations(instance.jobs))
    refused = 0
    for instance in [*seeded(8, 20), type_two(20, 0)]:
        assert accepted_by_both(lean, instance, goal, solve(instance, goal).sequence)
        refused += not accepted_by_both(lean, instance, goal, backward_rule(instance, goal))
    assert refused > 0
    large = type_one(100, 0)
    assert accepted_by_both(lean, large, goal, solve(large, goal).sequence)


def test_the_checker_accepts_nothing_but_sequences(lean):
    instance = Instance([1, 1], [2, 2])
    lists = (s for length in range(4) for s in product(range(4), repeat=length))
    assert [s for s in lists if lean("certify", instance, "level", s)] == [(2, 1)]
