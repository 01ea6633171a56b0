"""Properties 1 and 2, and why the feasible sequences lie at the top of the lattice."""

from dataclasses import replace
from itertools import pairwise

import networkx as nx

from minseq import Instance, gamma, level
from minseq.lattice import is_predecessor, predecessors
from minseq.sequences import JobSequence
from minseq_properties import strategies
from minseq_properties._evidence import lemma
from minseq_properties.claims import claim
from minseq_properties.domains import instances, sequences
from minseq_properties.judges import feasible_sequences, lattice, lattice_level

__all__: list[str] = []

_nodes = replace(sequences, strategy=strategies.sequences(max_jobs=6))
_small_nodes = _nodes.up_to(4, 6)


@claim(
    "level-is-size-of-gamma", item="property-1", over=_nodes, proof=lemma("edge-removes-one-pair")
)
def _level_is_size_of_gamma(sequence: JobSequence) -> bool:
    """A sequence's distance from (n, ..., 1) in the lattice is the number of pairs in its Γ."""
    return lattice_level(sequence) == len(gamma(sequence)) == level(sequence)


@_level_is_size_of_gamma.control
def _level_is_number_of_children(sequence: JobSequence) -> bool:
    """That distance is the number of adjacent pairs in its Γ."""
    return lattice_level(sequence) == lattice(len(sequence)).out_degree(sequence)


@claim(
    "predecessors-contain-gamma",
    item="property-2",
    over=_small_nodes,
    proof=lemma("edge-removes-one-pair"),
)
def _predecessors_contain_gamma(sequence: JobSequence) -> bool:
    """The Γ of a sequence is a proper subset of the Γ of each sequence above it."""
    pairs = gamma(sequence)
    return all(pairs < gamma(above) for above in nx.ancestors(lattice(len(sequence)), sequence))


@_predecessors_contain_gamma.control
def _higher_levels_contain_gamma(sequence: JobSequence) -> bool:
    """It is a subset of the Γ of each sequence at a higher level."""
    higher = [s for s in lattice(len(sequence)) if lattice_level(s) > lattice_level(sequence)]
    return all(gamma(sequence) < gamma(s) for s in higher)


@claim(
    "gamma-describes-predecessors",
    item="property-2",
    over=_small_nodes,
    proof=lemma("edge-removes-one-pair"),
)
def _gamma_describes_predecessors(sequence: JobSequence) -> bool:
    """The sequences that keep every pair of Γ(σ) in order are exactly σ and those above it."""
    graph = lattice(len(sequence))
    keeping = {s for s in graph if is_predecessor(s, sequence)}
    return keeping == {sequence, *nx.ancestors(graph, sequence)} == set(predecessors(sequence))


@_gamma_describes_predecessors.control
def _adjacent_pairs_describe_predecessors(sequence: JobSequence) -> bool:
    """It is enough to keep the adjacent pairs of Γ(σ) in order."""
    graph = lattice(len(sequence))
    adjacent = {(i, j) for i, j in pairwise(sequence) if i < j}
    return {s for s in graph if adjacent <= gamma(s)} == {sequence, *nx.ancestors(graph, sequence)}


@claim(
    "predecessors-inherit-feasibility",
    item="section-1.2.2.2",
    over=instances,
    proof=lemma("parent-is-on-time"),
)
def _predecessors_inherit_feasibility(instance: Instance) -> bool:
    """With jobs numbered in EDD order, every sequence above a feasible one is feasible."""
    graph, feasible = lattice(instance.n), feasible_sequences(instance)
    parents = {parent for s in feasible for parent in graph.predecessors(s)}
    return parents <= feasible


@_predecessors_inherit_feasibility.control
def _higher_levels_inherit_feasibility(instance: Instance) -> bool:
    """So is every sequence at a higher level than a feasible one."""
    feasible = feasible_sequences(instance)
    least = min(map(lattice_level, feasible))
    return all(s in feasible for s in lattice(instance.n) if lattice_level(s) > least)
