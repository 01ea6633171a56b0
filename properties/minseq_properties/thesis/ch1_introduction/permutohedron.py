"""Section 1.2.2.1: the lattice of permutations, and the polytope that it draws."""

from collections.abc import Callable, Iterable, Set
from functools import cache
from itertools import combinations, product
from math import comb, factorial
from operator import mul
from typing import NamedTuple

import networkx as nx
from hypothesis import strategies as st

from minseq import gamma, positions
from minseq.lattice import children, is_predecessor, join, meet, parents, predecessors
from minseq.sequences import JobSequence
from minseq_properties import Domain, Figures, claim, example
from minseq_properties._evidence import assuming
from minseq_properties._grids import (
    Precedences,
    above,
    distances,
    lattice_sequences,
    listed,
    orders,
)
from minseq_properties.domains import sizes
from minseq_properties.judges import lattice, lattice_level
from minseq_properties.thesis._errata import Judged, as_printed, erratum

_ITEM = "section-1.2.2.1"


class _Pair(NamedTuple):
    first: JobSequence
    second: JobSequence


_pairs = Domain(
    "pairs of sequences with n ≤ {n}",
    lambda n: (_Pair(*pair) for pair in product(orders(n), repeat=2)),
    st.builds(_Pair, *[st.permutations(range(1, 7)).map(tuple)] * 2),
    size=4,
    deep_size=5,
)


@cache
def _below(sequence: JobSequence) -> set[JobSequence]:
    return nx.descendants(lattice(len(sequence)), sequence) | {sequence}


def _nearest(pair: _Pair, beyond: Callable[[JobSequence], Set[JobSequence]]) -> list[JobSequence]:
    """The common bounds from which all the others can be reached."""
    common = beyond(pair.first) & beyond(pair.second)
    return [bound for bound in common if beyond(bound) >= common]


@claim("permutations-form-a-lattice", item=_ITEM, over=_pairs)
def _permutations_form_a_lattice(pair: _Pair) -> bool:
    """Any two sequences have one least common predecessor and one greatest common successor in
    the digraph, which `join` and `meet` find without building it.
    """
    return _nearest(pair, above) == [join(*pair)] and _nearest(pair, _below) == [meet(*pair)]


@_permutations_form_a_lattice.control
def _join_is_the_union(pair: _Pair) -> bool:
    """Γ of the join is the union of the two Γs."""
    return gamma(_nearest(pair, above)[0]) == gamma(pair.first) | gamma(pair.second)


@claim("order-test-follows-the-digraph", item=_ITEM, over=_pairs)
def _order_test(pair: _Pair) -> bool:
    """`is_predecessor` is true exactly when a path leads from one sequence to the other."""
    return is_predecessor(*pair) == (pair.second in _below(pair.first))


@_order_test.control
def _levels_decide_the_order(pair: _Pair) -> bool:
    """A sequence is a predecessor of every sequence at a lower level."""
    return lattice_level(pair.first) <= lattice_level(pair.second) or is_predecessor(*pair)


@claim("covers-follow-the-digraph", item=_ITEM, over=lattice_sequences)
def _covers(sequence: JobSequence) -> bool:
    """`children`, `parents` and `predecessors` list, once each, the nodes of the digraph that
    are one step down, one step up, and any number of steps up.
    """
    graph = lattice(len(sequence))
    return (
        sorted(children(sequence)) == sorted(graph.successors(sequence))
        and sorted(parents(sequence)) == sorted(graph.predecessors(sequence))
        and sorted(predecessors(sequence)) == sorted(above(sequence))
    )


@_covers.control
def _positions_would_do(sequence: JobSequence) -> bool:
    """Swapping consecutive job numbers, wherever they stand, gives the same children."""
    swapped = {positions(child) for child in children(positions(sequence))}
    return swapped == set(lattice(len(sequence)).successors(sequence))


@claim("predecessors-lie-on-shortest-paths", item=_ITEM, over=lattice_sequences.up_to(4, 6))
def _predecessors_lie_on_shortest_paths(sequence: JobSequence) -> bool:
    """The predecessors of a sequence are the vertices of the permutohedron on its shortest paths
    to (1, ..., n).
    """
    here, top = distances(sequence), distances(tuple(sorted(sequence)))
    return {s for s in here if here[s] + top[s] == top[sequence]} == above(sequence)


@_predecessors_lie_on_shortest_paths.control
def _one_path_holds_them_all(sequence: JobSequence) -> bool:
    """One such path holds them all."""
    return len(above(sequence)) == distances(sequence)[tuple(sorted(sequence))] + 1


@assuming(lambda n: n > 0)
@claim("lattice-counts", item=_ITEM, over=sizes.up_to(5, 7))
def _lattice_counts(n: int) -> bool:
    """The lattice has n! vertices, each adjacent to n - 1 others, and (n - 1)n!/2 edges. Its
    levels run from 0, at (n, ..., 1), to n(n - 1)/2, at (1, ..., n).
    """
    graph, top = lattice(n), tuple(range(1, n + 1))
    return (
        len(graph) == factorial(n)
        and {degree for _, degree in graph.degree} == {n - 1}
        and 2 * graph.number_of_edges() == (n - 1) * factorial(n)
        and set(map(lattice_level, graph)) == set(range(comb(n, 2) + 1))
        and (lattice_level(top[::-1]), lattice_level(top)) == (0, comb(n, 2))
    )


@_lattice_counts.control
def _each_vertex_has_as_many_children(n: int) -> bool:
    """Each vertex has n - 1 children."""
    return {degree for _, degree in lattice(n).out_degree} == {n - 1}


def _edges(n: int, image: Callable[[JobSequence], JobSequence]) -> set[frozenset[JobSequence]]:
    return {frozenset(map(image, edge)) for edge in lattice(n).edges}


@claim("renaming-jobs-keeps-the-edges", item=_ITEM, over=lattice_sequences.up_to(4, 5))
def _renaming_keeps_the_edges(names: JobSequence) -> bool:
    """The symmetric group acts on the undirected lattice: renaming the jobs keeps its edges."""
    n = len(names)
    return _edges(n, lambda s: tuple(names[j - 1] for j in s)) == _edges(n, tuple)


@_renaming_keeps_the_edges.control
def _moving_positions_keeps_the_edges(places: JobSequence) -> bool:
    """So does permuting the positions."""
    n = len(places)
    return _edges(n, lambda s: tuple(s[k - 1] for k in places)) == _edges(n, tuple)


def _generates(n: int, swaps: Iterable[tuple[int, int]]) -> bool:
    graph: nx.Graph[JobSequence] = nx.empty_graph(orders(n))
    for (i, j), s in product(swaps, orders(n)):
        graph.add_edge(s, tuple({i: j, j: i}.get(job, job) for job in s))
    return nx.is_connected(graph)


@claim("transpositions-generate", item=_ITEM, over=sizes.up_to(4, 6))
def _transpositions_generate(n: int) -> bool:
    """The n(n - 1)/2 transpositions generate the symmetric group."""
    return _generates(n, combinations(range(1, n + 1), 2))


@_transpositions_generate.control
def _fewer_transpositions_generate(n: int) -> bool:
    """So do those that leave job 1 alone."""
    return _generates(n, combinations(range(2, n + 1), 2))


@cache
def _polytope_edges(n: int) -> set[frozenset[JobSequence]]:
    """The pairs of vertices at which some linear function, and nothing else, is greatest.

    Only the order of the coefficients matters, so n values for each are enough.
    """
    faces = set()
    for c in product(range(n), repeat=n):
        height = {v: sum(map(mul, c, v)) for v in orders(n)}
        greatest = max(height.values())
        faces.add(frozenset(v for v in height if height[v] == greatest))
    return {face for face in faces if len(face) == 2}


@claim("lattice-is-the-permutohedron", item=_ITEM, over=sizes.up_to(4, 5))
def _lattice_is_the_permutohedron(n: int) -> bool:
    """With each sequence drawn at its vector of positions, the edges of the lattice are those of
    the polytope whose vertices are the permutations of (1, ..., n).
    """
    return _edges(n, positions) == _polytope_edges(n)


@_lattice_is_the_permutohedron.control
def _sequences_are_coordinates(n: int) -> bool:
    """The same, with each sequence taken as its own coordinates."""
    return _edges(n, tuple) == _polytope_edges(n)


def _directions(n: int) -> set[tuple[int, ...]]:
    """The directions of the polytope's edges, up to sign."""
    steps = (zip(*sorted(map(positions, edge)), strict=True) for edge in lattice(n).edges)
    return {tuple(b - a for a, b in step) for step in steps}


def _rank(vectors: Iterable[tuple[int, ...]]) -> int:
    rows, rank = [v for v in vectors if any(v)], 0
    while rows:
        pivot, rank = rows.pop(), rank + 1
        k = next(k for k, entry in enumerate(pivot) if entry)
        reduced = (
            tuple(a * pivot[k] - b * v[k] for a, b in zip(v, pivot, strict=True)) for v in rows
        )
        rows = [v for v in reduced if any(v)]
    return rank


_small = sizes.up_to(5, 6)


@assuming(lambda n: n > 0)
@claim("edge-directions-are-pairwise-independent", item=_ITEM, over=_small)
def _directions_are_pairwise_independent(n: int) -> bool:
    """The permutohedron's edges have n(n - 1)/2 directions, no two of them parallel. They span
    n - 1 dimensions.
    """
    directions = _directions(n)
    pairwise = all(_rank(pair) == 2 for pair in combinations(directions, 2))
    return len(directions) == comb(n, 2) and pairwise and _rank(directions) == n - 1


@erratum("slip", "edge-directions-are-independent", _directions_are_pairwise_independent)
def _directions_are_independent(n: int) -> Judged:
    """The permutohedron is built from n(n - 1)/2 linearly independent vectors.

    The count is right for the directions of its edges, and the text probably means that they
    are independent two by two. As the same section says, the polytope has only n - 1 dimensions.
    """
    return as_printed("independent edge directions", comb(n, 2), _rank(_directions(n)))


@example("gamma-of-4132", item=_ITEM)
def _gamma_of_4132() -> Figures:
    """In 4132, job 1 is second, and Γ holds (1, 3) and (1, 2)."""
    return {
        "index of 1": (2, positions((4, 1, 3, 2))[0]),
        "Γ": ({(1, 3), (1, 2)}, gamma((4, 1, 3, 2))),
    }


@example("two-minimal-sequences", item="example-5")
def _two_minimal_sequences() -> Figures:
    """The minimal sequences 2431 and 3142 cover 8 and 5 sequences, and 12 between them.

    The example names no problem. It cannot be one of deadlines, where every sequence is feasible
    as soon as job 1 can come last.
    """
    first, second = (2, 4, 3, 1), (3, 1, 4, 2)
    printed = "1234 2134 2314 2341 2431 2143 2413 1243 1324 3124 1342 3142"
    rules: dict[JobSequence, Precedences] = {
        first: ((2, 4), (2, 3)),
        second: ((1, 4), (1, 2), (3, 4)),
    }
    covered = above(first) | above(second)
    return {
        "optimal sequences": (listed(printed), covered),
        "minimal ones": (set(rules), {s for s in covered if _below(s) & covered == {s}}),
        "covered by 2431": (8, len(above(first))),
        "covered by 3142": (5, len(above(second))),
        "Γ(2431)": (set(rules[first]), gamma(first)),
        "Γ(3142)": (set(rules[second]), gamma(second)),
        "the formula": ({s for rule in rules.values() for s in orders(4, rule)}, covered),
    }
