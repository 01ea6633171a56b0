"""Spec/Lattice.lean and Spec/Permutohedron.lean against Python and the networkx digraph."""

from itertools import permutations, product
from random import Random

import networkx as nx
import pytest

from minseq.lattice import children, is_predecessor, join, meet
from minseq_properties import domains
from minseq_properties.judges import lattice, minimal_sequences


@pytest.mark.parametrize("n", range(5))
def test_paths_follow_the_digraph(lean, n):
    graph = lattice(n)
    down = dict(nx.shortest_path_length(graph))
    for s, t in product(graph, repeat=2):
        assert lean("Above", s, t) == (t in down[s]) == is_predecessor(s, t)
        lengths = [k for k in range(7) if lean("Steps", k, s, t)]
        assert lengths == ([down[s][t]] if t in down[s] else [])


@pytest.mark.parametrize("n", range(5))
def test_walks_follow_the_undirected_graph(lean, n):
    graph = nx.Graph(lattice(n))
    for s in graph:
        reached = {s}
        for k in range(4):
            assert {t for t in graph if lean("Walk", k, s, t)} == reached
            reached = {t for last in reached for t in graph[last]}


def test_children_joins_and_meets(lean):
    random = Random(0)
    pairs = [pair for n in range(5) for pair in product(lattice(n), repeat=2)]
    pairs += [[random.sample(range(1, n + 1), n) for _ in "st"] for n in [*range(5, 25)] * 5]
    for s, t in pairs:
        assert list(map(tuple, lean("children", s))) == children(s)
        assert tuple(lean("join", s, t)) == join(s, t)
        assert tuple(lean("meet", s, t)) == meet(s, t)
        assert lean("rename", s, t) == [s[j - 1] for j in t]


def test_minimal_sequences(lean):
    larger = Random(0).sample(list(domains.instances.up_to(4).enumerate()), 100)
    for instance in [*domains.instances.up_to(3).enumerate(), *larger]:
        found = {s for s in permutations(instance.jobs) if lean("Minimal", instance, s)}
        assert found == minimal_sequences(instance)
