"""The truth about small instances, read from the networkx lattice and the bare definitions.

Nothing here calls a solver, `minseq.level` or `minseq.is_feasible`: claims judge those with it.
"""

from __future__ import annotations

from functools import cache, lru_cache

import networkx as nx

from minseq.errors import InputError
from minseq.instance import Instance
from minseq.internal.numbers import Number
from minseq.lattice.graph import lattice_graph

__all__ = [
    "feasible_sequences",
    "lattice",
    "lattice_level",
    "lattice_minimum",
    "minimal_sequences",
    "optimal_sequences",
    "true_value",
]

_Sequence = tuple[int, ...]


@cache
def lattice(n: int) -> nx.DiGraph[_Sequence]:
    """The lattice of n jobs, built once and frozen."""
    graph = lattice_graph(n)
    nx.freeze(graph)
    return graph


def lattice_level(sequence: _Sequence) -> int:
    """The length of a path from the sequence down to (n, ..., 1)."""
    return _levels(len(sequence))[sequence]


def feasible_sequences(instance: Instance) -> frozenset[_Sequence]:
    """The nodes of the lattice in which every job is on time."""
    return _feasible(instance.p, instance.d)


def minimal_sequences(instance: Instance) -> frozenset[_Sequence]:
    """The feasible nodes with no feasible child (Definition 6)."""
    graph, feasible = lattice(instance.n), feasible_sequences(instance)
    return frozenset(s for s in feasible if feasible.isdisjoint(graph.successors(s)))


def true_value(instance: Instance, sequence: _Sequence, objective: str = "level") -> Number:
    """The value of a sequence."""
    if objective == "level":
        return lattice_level(sequence)
    if objective == "index-position":
        return sum(j * k for k, j in enumerate(sequence, 1))
    if objective == "weighted-position":
        return sum(instance.w[j - 1] * k for k, j in enumerate(sequence, 1))
    raise InputError(f"objective={objective!r} is not one of minseq.OBJECTIVES")


def lattice_minimum(instance: Instance, objective: str = "level") -> Number:
    """The least value of a feasible sequence."""
    return true_value(instance, next(iter(optimal_sequences(instance, objective))), objective)


@lru_cache(maxsize=20_000)
def optimal_sequences(instance: Instance, objective: str = "level") -> frozenset[_Sequence]:
    """The feasible sequences of least value."""
    value = {s: true_value(instance, s, objective) for s in feasible_sequences(instance)}
    least = min(value.values())
    return frozenset(s for s in value if value[s] == least)


@cache
def _levels(n: int) -> dict[_Sequence, int]:
    return nx.get_node_attributes(lattice(n), "level")


@lru_cache(maxsize=20_000)
def _feasible(p: tuple[Number, ...], d: tuple[Number, ...]) -> frozenset[_Sequence]:
    def on_time(sequence: _Sequence) -> bool:
        t: Number = 0
        for j in sequence:
            t += p[j - 1]
            if t > d[j - 1]:
                return False
        return True

    return frozenset(filter(on_time, lattice(len(p))))
