"""The judges, against answers worked out from the definitions and against one another."""

from collections import Counter

import networkx as nx
import pytest

from minseq import OBJECTIVES, InputError, Instance, LimitError
from minseq.exact import brute_force as brute_force_module
from minseq.exact.brute_force import brute_force
from minseq.exact.lattice_search import lattice_search
from minseq.lattice import graph as graph_module
from minseq.lattice.graph import lattice_graph
from minseq_properties import judges

# Job 1 may not be last, and may follow job 2 but not job 3.
THREE = Instance(p=[1, 2, 3], d=[3, 6, 6], w=[2, 7, 3])
VALUES = {(1, 2, 3): (3, 14, 25), (1, 3, 2): (2, 13, 29), (2, 1, 3): (2, 13, 20)}


def test_the_lattice_of_three_jobs():
    graph = lattice_graph(THREE)
    assert set(graph.successors((1, 2, 3))) == {(2, 1, 3), (1, 3, 2)}
    assert set(graph.predecessors((3, 2, 1))) == {(2, 3, 1), (3, 1, 2)}
    assert {s for s, feasible in graph.nodes(data="feasible") if feasible} == set(VALUES)


def test_the_levels_of_four_jobs_are_the_mahonian_numbers():
    graph = judges.lattice(4)
    assert Counter(map(judges.lattice_level, graph)) == dict(enumerate([1, 3, 5, 6, 5, 3, 1]))
    assert (graph.number_of_edges(), nx.is_frozen(graph)) == (36, True)


def test_feasible_and_minimal_sequences():
    assert judges.feasible_sequences(THREE) == set(VALUES)
    assert judges.minimal_sequences(THREE) == {(1, 3, 2), (2, 1, 3)}
    tight = Instance([1, 0], [1, 1])
    assert judges.feasible_sequences(tight) == {(1, 2), (2, 1)}


@pytest.mark.parametrize(("k", "objective"), list(enumerate(OBJECTIVES)))
def test_values_and_optima(k, objective):
    values = {s: triple[k] for s, triple in VALUES.items()}
    least = min(values.values())
    optimal = {s for s in values if values[s] == least}
    assert {s: judges.true_value(THREE, s, objective) for s in values} == values
    assert judges.optimal_sequences(THREE, objective) == optimal
    assert judges.lattice_minimum(THREE, objective) == least
    assert (
        brute_force(THREE, objective) == lattice_search(THREE, objective) == (min(optimal), least)
    )


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_they_agree_where_each_objective_has_its_own_optimum(objective):
    instance = Instance(p=[1, 1, 1, 2, 1], d=[3, 4, 6, 6, 6], w=[9, 0, 4, 4, 1])
    best = min(judges.optimal_sequences(instance, objective))
    expected = best, judges.lattice_minimum(instance, objective)
    assert brute_force(instance, objective) == lattice_search(instance, objective) == expected


def test_the_level_is_the_default_objective():
    assert brute_force(THREE)[1] == lattice_search(THREE)[1] == judges.lattice_minimum(THREE) == 2
    assert judges.true_value(THREE, (1, 2, 3)) == 3
    assert len(judges.optimal_sequences(THREE)) == 2


@pytest.mark.parametrize(("judge", "steps"), [(brute_force, 6), (lattice_search, 5)])
def test_a_search_ticks_at_each_step(judge, steps):
    ticks = []
    judge(THREE, "level", lambda: ticks.append(None))
    assert len(ticks) == steps


def test_what_they_cannot_judge_is_refused(monkeypatch):
    monkeypatch.setattr(brute_force_module, "MAX_BRUTE_FORCE_JOBS", 2)
    monkeypatch.setattr(graph_module, "MAX_LATTICE_JOBS", 2)
    for judge in brute_force, lattice_search:
        assert judge(Instance([1, 1], [2, 2])) == ((2, 1), 0)
        with pytest.raises(LimitError, match="n=3 is past"):
            judge(THREE)
        with pytest.raises(InputError, match="objective='speed'"):
            judge(THREE, "speed")
    with pytest.raises(InputError, match="objective='speed'"):
        judges.true_value(THREE, (1, 2, 3), "speed")
    with pytest.raises(InputError, match="n=-1"):
        lattice_graph(-1)
