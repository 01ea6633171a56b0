"""Search the networkx lattice. This is a judge: it reads values off the graph's edges."""

from collections.abc import Callable

from minseq.instance import Instance
from minseq.internal.numbers import Number
from minseq.lattice.graph import lattice_graph
from minseq.objectives import objective_weights

__all__ = ["lattice_search"]


def lattice_search(
    instance: Instance, objective: str = "level", tick: Callable[[], None] = lambda: None
) -> tuple[tuple[int, ...], Number]:
    """An optimal sequence and its value, by a walk down the lattice from EDD.

    The edge that moves j ahead of i lowers the level by 1, and Σw_jP_j by w_j - w_i.
    `tick` is called at every step, and may raise to stop the search.

    >>> lattice_search(Instance(p=[1, 2, 5, 4], d=[8, 9, 12, 12]))
    ((4, 2, 1, 3), 2)
    """
    import networkx as nx

    w = objective_weights(instance, objective)
    graph = lattice_graph(instance)
    top = tuple(instance.jobs)
    by_level = objective == "level"
    value: dict[tuple[int, ...], Number] = {
        top: graph.nodes[top]["level"] if by_level else sum(j * w[j - 1] for j in top)
    }
    for upper, lower in nx.bfs_edges(graph, top):
        tick()
        i, j = next((i, j) for i, j in zip(upper, lower, strict=True) if i != j)
        value[lower] = value[upper] - (1 if by_level else w[j - 1] - w[i - 1])
    best = min((s for s in graph if graph.nodes[s]["feasible"]), key=value.__getitem__)
    return best, value[best]
