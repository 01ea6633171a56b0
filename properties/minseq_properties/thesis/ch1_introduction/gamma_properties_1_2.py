"""Section 1.2.2.1: Γ gives the level of a sequence, and its predecessors."""

from dataclasses import replace
from itertools import pairwise

from minseq import gamma, level
from minseq.lattice import is_predecessor, predecessors
from minseq.sequences import JobSequence
from minseq_properties import claim, strategies
from minseq_properties._evidence import lemma
from minseq_properties._grids import above
from minseq_properties.domains import sequences
from minseq_properties.judges import lattice, lattice_level

_nodes = replace(sequences, strategy=strategies.sequences(max_jobs=6))
_small_nodes = _nodes.up_to(4, 6)


@lemma("edge-removes-one-pair")
@claim("level-is-size-of-gamma", item="property-1", over=_nodes)
def _level_is_size_of_gamma(sequence: JobSequence) -> bool:
    """A sequence's distance from (n, ..., 1) in the lattice is the number of pairs in its Γ."""
    return lattice_level(sequence) == len(gamma(sequence)) == level(sequence)


@_level_is_size_of_gamma.control
def _level_is_number_of_children(sequence: JobSequence) -> bool:
    """That distance is the number of adjacent pairs in its Γ."""
    return lattice_level(sequence) == lattice(len(sequence)).out_degree(sequence)


@lemma("edge-removes-one-pair")
@claim("predecessors-contain-gamma", item="property-2", over=_small_nodes)
def _predecessors_contain_gamma(sequence: JobSequence) -> bool:
    """The Γ of a sequence is a proper subset of the Γ of each sequence above it."""
    return all(gamma(sequence) < gamma(s) for s in above(sequence) - {sequence})


@_predecessors_contain_gamma.control
def _higher_levels_contain_gamma(sequence: JobSequence) -> bool:
    """It is a subset of the Γ of each sequence at a higher level."""
    higher = [s for s in lattice(len(sequence)) if lattice_level(s) > lattice_level(sequence)]
    return all(gamma(sequence) < gamma(s) for s in higher)


@lemma("edge-removes-one-pair")
@claim("gamma-describes-predecessors", item="property-2", over=_small_nodes)
def _gamma_describes_predecessors(sequence: JobSequence) -> bool:
    """The sequences that keep every pair of Γ(σ) in order are exactly σ and those above it."""
    keeping = {s for s in lattice(len(sequence)) if is_predecessor(s, sequence)}
    return keeping == above(sequence) == set(predecessors(sequence))


@_gamma_describes_predecessors.control
def _adjacent_pairs_describe_predecessors(sequence: JobSequence) -> bool:
    """It is enough to keep the adjacent pairs of Γ(σ) in order."""
    adjacent = {(i, j) for i, j in pairwise(sequence) if i < j}
    return {s for s in lattice(len(sequence)) if adjacent <= gamma(s)} == above(sequence)
