"""Spec/Approximation.lean against minseq.approximation."""

from itertools import combinations
from random import Random

import pytest

from minseq import Instance
from minseq.approximation import chain_tails, halves_rule, light_first, lightest_tails
from minseq.generate import type_one, type_two
from minseq.heuristics import backward
from minseq_properties import domains, judges


def compare(lean, instance, random):
    found = lightest_tails(instance, epsilon=0)
    assert lean("tailBound", instance) == found.bound
    for k, tail in enumerate(found.sets, 1):
        assert lean("lightestTailWeight", instance, k) == sum(instance.w[j - 1] for j in tail)
    orders = [instance.jobs, backward(instance).sequence, halves_rule(instance)]
    others = [list(random.choice(orders)[-k:]) for k in instance.jobs]
    for tails in [sorted(tail) for tail in found.sets], others:
        assert lean("chainTails", instance, tails) == list(chain_tails(instance, tails))
    light = [j for j in instance.jobs if random.random() < 0.4]
    assert lean("lightFirst", instance, light) == list(light_first(instance, light))
    assert lean("halvesRule", instance) == list(halves_rule(instance))


def test_small_instances(lean):
    random = Random(0)
    for plain in domains.instances.enumerate():
        compare(lean, Instance(plain.p, plain.d, random.choices(range(4), k=plain.n)), random)


def test_what_is_a_tail(lean):
    for instance in domains.instances.up_to(3).enumerate():
        for k in instance.jobs:
            tails = {frozenset(s[-k:]) for s in judges.feasible_sequences(instance)}
            for jobs in (c for size in (k - 1, k) for c in combinations(instance.jobs, size)):
                assert lean("IsTail", instance, k, jobs) == (frozenset(jobs) in tails)


@pytest.mark.parametrize("draw", [type_one, type_two])
@pytest.mark.parametrize("n", [6, 11, 18])
def test_seeded_larger_instances(lean, draw, n):
    for seed in range(4):
        compare(lean, draw(n, seed), Random(seed))
