"""Our own results on characterization: `characterize` agrees with the networkx lattice."""

from collections.abc import Collection
from functools import cache
from itertools import combinations
from math import comb
from typing import NamedTuple

import networkx as nx

from minseq import Instance
from minseq.characterization import Characterization, characterize
from minseq.sequences import JobSequence
from minseq_properties import claim
from minseq_properties._grids import Precedences, above
from minseq_properties.judges import (
    feasible_sequences,
    lattice,
    lattice_level,
    minimal_sequences,
    optimal_sequences,
)
from minseq_properties.shapes import all_shapes, shapes
from minseq_properties.thesis.ch1_introduction._shops import COLUMNS, Shop, shops


@claim(
    "minimum-sequence-covers-many",
    over=shapes.including(Instance(p=[1, 1, 1, 1, 1], d=[2, 3, 4, 5, 5])),
    proof=all_shapes,
)
def _covers_many(instance: Instance) -> bool:
    """A minimum sequence at level k covers at least n(n - 1)/2 - k + 1 sequences.

    Section 1.2.2.2 only assumes that it covers many. It need not cover the most: see the control.
    """
    minimum = optimal_sequences(instance)
    return all(len(above(s)) > comb(instance.n, 2) - lattice_level(s) for s in minimum)


@_covers_many.control
def _covers_most(instance: Instance) -> bool:
    """Some minimum sequence covers as many sequences as any minimal one."""
    most = max(len(above(s)) for s in minimal_sequences(instance))
    return any(len(above(s)) == most for s in optimal_sequences(instance))


class Answers(NamedTuple):
    """All that a characterization says about a set."""

    members: set[JobSequence]
    size: int | None
    minimal_count: int | None
    levels: list[int]
    minimal: dict[JobSequence, tuple[Precedences, int | None]]
    """Each minimal sequence's precedences, and how many sequences it covers."""
    first_two_cover: int | None
    precedences: Precedences | None
    positions: Precedences | None


def disagreement(found: Characterization, members: Collection[JobSequence]) -> list[str]:
    """The names of the answers that differ from the lattice's, if the set is `members`."""
    graph, minimal = lattice(found.n), list(found.minimal())
    given = Answers(
        {s for s in graph if s in found},
        found.count,
        found.minimal_count,
        [entry.level for entry in minimal],
        {entry.sequence: (entry.precedences, entry.covers) for entry in minimal},
        found.covered(2),
        found.precedences,
        found.positions,
    )
    true = _true_answers(set(members), found.n, [entry.sequence for entry in minimal[:2]])
    return [name for name, a, b in zip(Answers._fields, given, true, strict=True) if a != b]


def _true_answers(members: set[JobSequence], n: int, first: list[JobSequence]) -> Answers:
    graph, jobs = lattice(n), range(1, n + 1)
    minimal = [s for s in members if members.isdisjoint(graph.successors(s))]
    places = [[s.index(j) + 1 for s in members] for j in jobs]
    return Answers(
        members,
        len(members),
        len(minimal),
        sorted(map(lattice_level, minimal)),
        {s: (_shared_pairs(above(s)), len(above(s))) for s in minimal},
        len({s for sequence in first for s in above(sequence)}),
        _shared_pairs(frozenset(members)),
        tuple((min(k), max(k)) for k in places),
    )


@cache
def _shared_pairs(sequences: frozenset[JobSequence]) -> Precedences:
    """The transitive reduction of the pairs that all the sequences run in the same order."""
    pairs = combinations(next(iter(sequences)), 2)
    shared = [(i, j) for i, j in pairs if all(s.index(i) < s.index(j) for s in sequences)]
    return tuple(sorted(nx.transitive_reduction(nx.DiGraph(shared)).edges))


@claim("characterize-deadlines", over=shapes)
def _characterize_deadlines(instance: Instance) -> bool:
    """With deadlines, every answer of `characterize` is the lattice's: the members, both counts,
    the minimal sequences by level, their precedences and covers, and each job's freedom.
    """
    wrong = disagreement(characterize(instance), feasible_sequences(instance))
    return not wrong


@_characterize_deadlines.control
def _one_unit_later(instance: Instance) -> bool:
    """It makes no difference if each deadline comes one unit later."""
    later = Instance(instance.p, [d + 1 for d in instance.d])
    return not disagreement(characterize(later), feasible_sequences(instance))


@claim("characterize-optimal-sets", over=shops(*COLUMNS))
def _characterize_shops(shop: Shop) -> bool:
    """For Lmax, Σw_jC_j, release dates and the two-machine flow shop, with any ρ, every answer of
    `characterize` is the lattice's.
    """
    found = characterize(shop.columns, shop.problem, rho=shop.rho)
    wrong = disagreement(found, shop.members(found.rows))
    return not wrong


@_characterize_shops.control
def _rho_is_idle(shop: Shop) -> bool:
    """It may ignore ρ."""
    found = characterize(shop.columns, shop.problem)
    return not disagreement(found, shop.members(found.rows))


@claim("characterize-predicate", over=shapes)
def _characterize_predicate(instance: Instance) -> bool:
    """Given feasibility only as a predicate, every answer of `characterize` is the lattice's."""
    feasible = feasible_sequences(instance)
    wrong = disagreement(characterize(instance.n, feasible.__contains__), feasible)
    return not wrong


@_characterize_predicate.control
def _level_decides(instance: Instance) -> bool:
    """The predicate may just ask for the least feasible level or more."""
    feasible = feasible_sequences(instance)
    least = min(map(lattice_level, feasible))
    return not disagreement(characterize(instance.n, lambda s: lattice_level(s) >= least), feasible)
