"""The lattice, as a Hasse diagram and as GraphML."""

from __future__ import annotations

import re
from collections import defaultdict
from typing import TYPE_CHECKING, NamedTuple

from minseq.instance import Instance
from minseq.internal.numbers import whole
from minseq.lattice import lattice_graph
from minseq.plot import internal as canvas
from minseq.plot.internal import BLUE, GREY, INK, SILVER, SKY, key
from minseq.sequences import JobSequence, gamma

if TYPE_CHECKING:
    import networkx as nx
    from matplotlib.axes import Axes

_MOST_LABELLED_JOBS = 5

_Places = dict[JobSequence, tuple[float, int]]


class _Look(NamedTuple):
    fill: str
    outline: str
    text: str


_LOOKS = {
    "plain": _Look("white", GREY, INK),
    "feasible": _Look(SKY, BLUE, INK),
    "minimal feasible": _Look(BLUE, INK, "white"),
    "infeasible": _Look("white", SILVER, GREY),
}


def lattice(instance: int | Instance, ax: Axes | None = None) -> Axes:
    """Draw the lattice of an instance with its feasible region or, given n, the bare lattice."""
    n = instance.n if isinstance(instance, Instance) else whole(instance, "n")
    canvas.check_size("lattice", n)
    graph = _marked_lattice(instance)
    places = _layout(graph, n)
    kinds = {s: _kind(graph, s) for s in graph}
    top, reach = n * (n - 1) // 2, max(x for x, _ in places.values())
    width = {4: 4.8, 5: 9.2}.get(n, 3 if n < 4 else 8)
    with canvas.drawing(ax, width, min(0.52 * (top + 1), 6)) as axes:
        axes.set(xlim=(-reach * 1.02 - 0.6, reach * 1.02 + 0.6), ylim=(-0.5, top + 0.5))
        axes.set(xticks=[], yticks=range(top + 1), ylabel="level")
        axes.spines[["bottom", "left"]].set_visible(False)
        axes.tick_params("y", length=0)
        _draw_edges(axes, graph, places, n)
        keys = []
        for kind, look in _LOOKS.items():
            if nodes := {s: places[s] for s in graph if kinds[s] == kind}:
                _draw_nodes(axes, nodes, look, n)
                keys.append(key(kind, mfc=look.fill, mec=look.outline, mew=0.6, markersize=7))
        canvas.add_legend(axes, keys if isinstance(instance, Instance) else [])
    return axes


def graphml(instance: int | Instance) -> str:
    """The lattice as a file for a graph tool. A node is named by its job numbers, as in 2-1-3."""
    import networkx as nx

    graph = _marked_lattice(instance)
    graph.graph["format_version"] = 1
    names = canvas.job_names(instance, shorten=False) if isinstance(instance, Instance) else None
    for s, node in graph.nodes.items():
        node["label"] = _label(s)
        if names:
            node["names"] = ", ".join(names[j - 1] for j in s)
    named = nx.relabel_nodes(graph, {s: "-".join(map(str, s)) or "empty" for s in graph})
    text = "\n".join(nx.generate_graphml(named, named_key_ids=True))
    # networkx writes True and False, which the GraphML schema does not allow.
    text = re.sub(r'key="(feasible|minimal)">[TF]', lambda match: match[0].lower(), text)
    return f'<?xml version="1.0" encoding="utf-8"?>\n{text}\n'


def _marked_lattice(jobs: int | Instance) -> nx.DiGraph[JobSequence]:
    graph = lattice_graph(jobs)
    if isinstance(jobs, Instance):
        for s, node in graph.nodes.items():
            below = (graph.nodes[child]["feasible"] for child in graph.successors(s))
            node["minimal"] = node["feasible"] and not any(below)
    return graph


def _kind(graph: nx.DiGraph[JobSequence], s: JobSequence) -> str:
    node = graph.nodes[s]
    if "feasible" not in node:
        return "plain"
    if node["minimal"]:
        return "minimal feasible"
    return "feasible" if node["feasible"] else "infeasible"


def _label(s: JobSequence) -> str:
    return "".join(map(str, s)) or "()"


def _layout(graph: nx.DiGraph[JobSequence], n: int) -> _Places:
    """Spread each level evenly, narrow ones wider, as in a side view of the permutohedron.

    In that view a swap of i and j always moves sideways by the same amount, so edges are short.
    """
    levels = defaultdict(list)
    for s in sorted(graph, key=lambda s: (sum(i + j - n - 1 for i, j in gamma(s)), s)):
        levels[graph.nodes[s]["level"]].append(s)
    widest = max(map(len, levels.values()))
    return {
        s: ((k - (len(row) - 1) / 2) * (widest / len(row)) ** 0.4, level)
        for level, row in levels.items()
        for k, s in enumerate(row)
    }


def _draw_edges(axes: Axes, graph: nx.DiGraph[JobSequence], places: _Places, n: int) -> None:
    from matplotlib.collections import LineCollection

    # The feasible set is closed upwards, so an edge lies in it when its lower end does.
    inside = [(places[a], places[b]) for a, b in graph.edges if graph.nodes[b].get("feasible")]
    outside = [(places[a], places[b]) for a, b in graph.edges if not graph.nodes[b].get("feasible")]
    width = {5: 0.5, 6: 0.25, 7: 0.1}.get(n, 0.7)
    plain = "feasible" not in graph.nodes[next(iter(graph))]
    for lines, colour, thickness in (
        (outside, GREY if plain else SILVER, width),
        (inside, BLUE, 2 * width),
    ):
        edges = LineCollection(lines, color=colour, linewidth=thickness, capstyle="round", zorder=1)
        axes.add_collection(edges, autolim=False)


def _draw_nodes(axes: Axes, nodes: _Places, look: _Look, n: int) -> None:
    if n > _MOST_LABELLED_JOBS:
        size = 5.5 if look is _LOOKS["minimal feasible"] else 3.6 if n == 6 else 1.2
        x, y = zip(*nodes.values(), strict=True)
        axes.plot(x, y, "o", mfc=look.fill, mec=look.outline, ms=size, mew=0.3, zorder=2 + size)
        return
    box = {"boxstyle": "round,pad=0.28", "fc": look.fill, "ec": look.outline, "lw": 0.6}
    for s, place in nodes.items():
        size = 9 if n < 5 else 6.5
        axes.text(
            *place,
            _label(s),
            ha="center",
            va="center_baseline",
            color=look.text,
            size=size,
            bbox=box,
        )
