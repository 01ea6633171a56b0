"""The lattice as a networkx digraph, built from the definition of an edge alone.

This is a judge: it computes levels and feasibility in its own way, and imports no solver.
"""

from __future__ import annotations

from itertools import permutations
from typing import TYPE_CHECKING

from minseq.errors import LimitError
from minseq.instance import Instance
from minseq.internal.numbers import Number, whole

if TYPE_CHECKING:
    import networkx as nx

__all__ = ["MAX_LATTICE_JOBS", "lattice_graph"]

MAX_LATTICE_JOBS = 8


def lattice_graph(jobs: int | Instance) -> nx.DiGraph[tuple[int, ...]]:
    """The digraph of section 1.2.2.1, for a number of jobs or for an instance.

    An edge swaps two adjacent jobs i < j. A node's `level` is its distance to (n, ..., 1).
    For an instance, each node also says whether it is `feasible`.

    >>> graph = lattice_graph(Instance(p=[1, 1, 1], d=[2, 3, 3]))
    >>> graph.nodes[(3, 1, 2)]
    {'level': 1, 'feasible': True}
    """
    import networkx as nx

    n = jobs.n if isinstance(jobs, Instance) else whole(jobs, "n")
    if n > MAX_LATTICE_JOBS:
        raise LimitError(
            f"n={n} is past the lattice's limit of {MAX_LATTICE_JOBS} jobs, as it has n! nodes: "
            "to solve, use method auto"
        )
    graph: nx.DiGraph[tuple[int, ...]] = nx.DiGraph()
    graph.add_nodes_from(permutations(range(1, n + 1)))
    graph.add_edges_from(
        (s, (*s[:k], s[k + 1], s[k], *s[k + 2 :]))
        for s in list(graph)
        for k in range(n - 1)
        if s[k] < s[k + 1]
    )
    bottom = tuple(range(n, 0, -1))
    for s, distance in nx.shortest_path_length(graph.reverse(copy=False), bottom).items():
        graph.nodes[s]["level"] = distance
        if isinstance(jobs, Instance):
            graph.nodes[s]["feasible"] = _on_time(jobs, s)
    return graph


def _on_time(instance: Instance, sequence: tuple[int, ...]) -> bool:
    t: Number = 0
    return all((t := t + instance.p[j - 1]) <= instance.d[j - 1] for j in sequence)
