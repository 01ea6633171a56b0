"""Sections 2.1.2 to 2.1.4: edge crossings, and departments around a checkpoint."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, product
from typing import NamedTuple

from hypothesis import strategies as st

from minseq.internal.numbers import Number
from minseq.related import (
    checkpoint_cost,
    count_crossings,
    minimise_checkpoint_cost,
    minimise_crossings,
)
from minseq.sequences import JobSequence
from minseq_properties import Domain, Figures, claim, example, remark
from minseq_properties._evidence import assuming
from minseq_properties._grids import Vector, ends, grid, lattice_sequences, orders, subsets
from minseq_properties.judges import lattice_level

_Graph = tuple[Vector, ...]


def _crossings(graph: _Graph, order: JobSequence) -> int:
    edges = [(k, place) for k, u in enumerate(order) for place in graph[u - 1]]
    return sum((a - c) * (b - d) < 0 for (a, b), (c, d) in combinations(edges, 2))


def _matching(fixed: Sequence[int]) -> _Graph:
    """Each job, joined to its place in the fixed sequence."""
    return tuple((fixed.index(j),) for j in sorted(fixed))


@claim("level-counts-crossings", item="section-2.1.2", over=lattice_sequences)
def _level_counts_crossings(sequence: JobSequence) -> bool:
    """Draw a sequence above (n, ..., 1), and join equal jobs: the crossings number its level."""
    graph = _matching(sorted(sequence, reverse=True))
    return (
        count_crossings(graph, sequence) == _crossings(graph, sequence) == lattice_level(sequence)
    )


@_level_counts_crossings.control
def _level_counts_crossings_with_the_top(sequence: JobSequence) -> bool:
    """The same, above (1, ..., n)."""
    return _crossings(_matching(sorted(sequence)), sequence) == lattice_level(sequence)


@example("eleven-crossings", item="example-7")
def _eleven_crossings() -> Figures:
    """Drawn above (10, ..., 1), the sequence of Example 6 has 11 crossings."""
    graph, sequence = _matching(range(10, 0, -1)), (10, 8, 7, 5, 1, 9, 6, 3, 2, 4)
    return {"crossings": (11, count_crossings(graph, sequence))}


@example("three-stars", item="example-9")
def _three_stars() -> Figures:
    """The three stars of four leaves have 17 crossings in the order (u1, u3, u2)."""
    graph = (1, 4, 6, 10), (3, 7, 9, 12), (2, 5, 8, 11)
    return {"crossings": (17, count_crossings(graph, (1, 3, 2)))}


def _small_graphs(n: int) -> Iterator[_Graph]:
    return product(list(subsets(range(1, 5))), repeat=n)


_stars = st.sets(st.integers(1, 9), max_size=4).map(lambda places: tuple(sorted(places)))
_graphs = Domain(
    "graphs with n ≤ {n} free vertices and 4 fixed ones",
    _small_graphs,
    st.lists(_stars, min_size=3, max_size=5).map(tuple),
    size=2,
    deep_size=3,
).including(((1, 4, 5), (3,)), ((5,), (1, 5, 6, 7)))


def _fewest(graph: _Graph) -> int:
    return min(_crossings(graph, order) for order in orders(len(graph)))


@claim("crossing-minimisation-is-exact", item="example-9", over=_graphs)
def _crossing_minimisation_is_exact(graph: _Graph) -> bool:
    """`minimise_crossings` solves one-sided crossing minimisation (section 2.1.3)."""
    order, crossings = minimise_crossings(graph)
    return crossings == _crossings(graph, order) == _fewest(graph)


@_crossing_minimisation_is_exact.control
def _barycentres_are_exact(graph: _Graph) -> bool:
    """So does sorting the free vertices by the mean place of their neighbours."""
    mean = [Fraction(sum(places), len(places) or 1) for places in graph]
    order = tuple(sorted(range(1, len(graph) + 1), key=lambda u: mean[u - 1]))
    return _crossings(graph, order) == _fewest(graph)


@assuming(lambda graph: all(len(places) <= 2 for places in graph), needed=True)
@claim("sorting-solves-degree-two", item="example-9", over=_graphs)
def _sorting_solves_degree_two(graph: _Graph) -> bool:
    """OSCM-2 is solved by sorting the free vertices by their neighbours (section 2.1.3).

    A bucket sort does that in the linear time that the text states.
    """
    order = tuple(sorted(range(1, len(graph) + 1), key=lambda u: graph[u - 1]))
    return _crossings(graph, order) == _fewest(graph)


remark(
    "crossing-minimisation-is-hard",
    "cited",
    "OSCM-4 is NP-complete. OSCM-3 was open when the thesis was written (section 2.1.3).",
    item="example-9",
    note="The thesis cites Muñoz et al. (2002).",
)


class _Row(NamedTuple):
    lengths: Vector
    w: Vector


_rows = grid(_Row, 3, 4, lengths=range(1, 4), w=(2, 3, 1, 0))


def _distances(row: _Row, order: JobSequence, checkpoint: Number) -> dict[int, Fraction]:
    centres = {i: t - Fraction(row.lengths[i - 1], 2) for i, t in ends(order, row.lengths).items()}
    return {i: abs(centre - checkpoint) for i, centre in centres.items()}


def _costs(row: _Row, checkpoint: Number) -> dict[JobSequence, Number]:
    return {
        order: sum(row.w[i - 1] * z for i, z in _distances(row, order, checkpoint).items())
        for order in orders(len(row.w))
    }


@example("four-departments", item="example-10", corrected={"Σw_i z_i": 44})
def _four_departments() -> Figures:
    """With lengths (4, 6, 3, 5), weights (2, 4, 1, 3) and the checkpoint at 9, the order
    (2, 1, 4, 3) costs 45.5.

    The distances in that order are 6, 1, 3.5 and 7.5, so the cost is 24 + 2 + 10.5 + 7.5.
    """
    row, order = _Row((4, 6, 3, 5), (2, 4, 1, 3)), (2, 1, 4, 3)
    middle = Fraction(sum(row.lengths), 2)
    z = _distances(row, order, middle)
    return {
        "checkpoint": (9, middle),
        "z_2": (6, z[2]),
        "z_1": (1, z[1]),
        "Σw_i z_i": (Fraction("45.5"), checkpoint_cost(*row, order)),
    }


def _solves(row: _Row, asked: Number, meant: Number) -> bool:
    order, _ = minimise_checkpoint_cost(*row, asked)
    costs = _costs(row, meant)
    return checkpoint_cost(*row, order, meant) == costs[order] == min(costs.values())


@claim("checkpoint-ordering-is-exact", item="example-10", over=_rows)
def _checkpoint_ordering_is_exact(row: _Row) -> bool:
    """`minimise_checkpoint_cost` is exact with the checkpoint at the middle. It is also exact at
    the start, where distances are completion times less a constant, and WSPT is optimal.
    """
    return all(_solves(row, point, point) for point in (Fraction(sum(row.lengths), 2), 0))


@_checkpoint_ordering_is_exact.control
def _wspt_serves_the_middle(row: _Row) -> bool:
    """WSPT is also optimal with the checkpoint at the middle."""
    return _solves(row, 0, Fraction(sum(row.lengths), 2))


remark(
    "checkpoint-ordering-is-hard",
    "cited",
    "The checkpoint ordering problem is NP-hard (section 2.1.4).",
    item="example-10",
    note="The thesis cites Hungerländer (2017).",
)
