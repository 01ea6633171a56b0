"""Spec/Classical.lean and Spec/Hardy.lean against the rules, and the costs that claims use."""

from itertools import combinations, product
from random import Random

import numpy as np

from minseq import classical
from minseq_properties._grids import acyclic, ends, orders
from minseq_properties.thesis.ch1_introduction._shops import Shop
from minseq_properties.thesis.ch4_positions.rearrangement_property_10 import _printed_equality

COSTS = {
    "lmax": "maxLateness",
    "weighted-completion": "weightedCompletion",
    "release": "makespan",
    "flowshop": "flowShopMakespan",
}


def two_columns():
    """Every small pair of columns, then seeded larger ones."""
    for n in range(4):
        yield from product(product(range(3), repeat=n), repeat=2)
    random = Random(0)
    for n, top in product(range(4, 30), (4, 50)):
        yield tuple(tuple(random.choices(range(top), k=n)) for _ in "ab")


def test_rules_that_sort(lean):
    for a, b in two_columns():
        n, signed = len(a), [x - y for x, y in zip(a, b, strict=True)]
        assert tuple(lean("byKey", n, a)) == classical.spt(a) == classical.earliest_release(a)
        assert tuple(lean("byKey", n, signed)) == classical.edd(signed)
        assert tuple(lean("wspt", n, a, b)) == classical.wspt(a, b)
        assert tuple(lean("johnson", n, a, b)) == classical.johnson(a, b)


def test_costs(lean):
    random = Random(0)
    for (a, b), (problem, name) in product(two_columns(), COSTS.items()):
        second = [y - 1 for y in b] if problem == "lmax" else b
        s = random.sample(range(1, len(a) + 1), len(a))
        shop = Shop(problem, tuple(zip(a, second, strict=True)))
        assert lean(name, a, second, s) == shop.value(s)


def test_what_respects_precedences(lean):
    for n in range(4):
        for arcs in acyclic(n):
            assert [s for s in orders(n) if lean("Respects", arcs, s)] == orders(n, arcs)


def compare_lawler(lean, p, w, d, arcs):
    def cost(j, t):
        return w[j - 1] * (t - d[j - 1])

    s = classical.lawler(p, cost, arcs)
    assert tuple(lean("lawler", len(p), p, w, d, arcs)) == s
    greatest = max((cost(*end) for end in ends(s, p).items()), default=0)
    assert lean("maxCost", p, w, d, s) == greatest


def test_lawler(lean):
    random = Random(0)
    for n in range(4):
        for arcs, d in product(acyclic(n), product(range(3), repeat=n)):
            compare_lawler(lean, (2, 0, 1)[:n], (1, 2, 1)[:n], d, arcs)
    for n in [*range(4, 20)] * 5:
        arcs = random.sample(list(combinations(random.sample(range(1, n + 1), n), 2)), n)
        compare_lawler(lean, *(random.choices(range(9), k=n) for _ in "pwd"), arcs)


def test_the_terms_of_hardys_inequalities(lean):
    for u, v in two_columns():
        assert lean("dot", u, v) == np.dot(u, v)
        for s in v, v[::-1]:
            assert lean("PrintedEquality", u, v, s) == _printed_equality(u, v, s)
