"""Spec/Basic.lean against the Python definitions."""

from itertools import permutations, product
from random import Random

import pytest

import minseq
from minseq import OBJECTIVES, Instance, MinseqError
from minseq.generate import type_one
from minseq.sequences import as_sequence
from minseq_properties import domains

SEQUENCES = [s for n in range(7) for s in permutations(range(1, n + 1))]
SEQUENCES += [tuple(Random(n).sample(range(1, n + 1), n)) for n in range(7, 60)]


def accepts(function, *arguments):
    try:
        function(*arguments)
    except MinseqError:
        return False
    return True


def test_what_a_sequence_determines(lean):
    for s in SEQUENCES:
        assert lean("positions", s) == list(minseq.positions(s))
        assert lean("higherAfter", s) == list(minseq.higher_after(s))
        assert sorted(map(tuple, lean("gamma", s))) == sorted(minseq.gamma(s))


def test_what_is_a_sequence(lean):
    for n, length in product(range(4), repeat=2):
        for s in product(range(5), repeat=length):
            assert lean("IsSequence", n, s) == accepts(as_sequence, s, n)


def test_what_is_an_instance(lean):
    for n in range(4):
        for p, d in product(product(range(3), repeat=n), product(range(4), repeat=n)):
            assert lean("Valid", {"p": p, "d": d, "w": p}) == accepts(Instance, p, d)
    short = Instance([2, 3], [4, 5])
    assert lean("of", short.p, short.d, []) == {c: list(getattr(short, c)) for c in "pdw"}


def compare(lean, instance, s):
    assert lean("jobs", instance.n) == list(instance.jobs)
    assert lean("total", instance) == instance.total
    assert lean("completionTimes", instance, s) == list(minseq.completion_times(instance, s))
    assert lean("Feasible", instance, s) == minseq.is_feasible(instance, s)
    for objective in OBJECTIVES:
        assert lean("evaluate", instance, objective, s) == minseq.evaluate(instance, s, objective)


def test_every_sequence_of_small_instances(lean):
    for k, plain in enumerate(domains.instances.up_to(3).enumerate()):
        instance = Instance(plain.p, plain.d, Random(k).choices(range(4), k=plain.n))
        least = {goal: minseq.solve(instance, goal, "brute-force").value for goal in OBJECTIVES}
        for s in permutations(instance.jobs):
            compare(lean, instance, s)
            for goal, value in least.items():
                best = (
                    minseq.is_feasible(instance, s) and minseq.evaluate(instance, s, goal) == value
                )
                assert lean("Optimal", instance, goal, s) == best


@pytest.mark.parametrize("n", [5, 12, 40])
def test_seeded_larger_instances(lean, n):
    for seed in range(10):
        instance = type_one(n, seed)
        compare(lean, instance, Random(seed).sample(instance.jobs, n))
        compare(lean, instance, minseq.solve(instance, method="backward").sequence)
