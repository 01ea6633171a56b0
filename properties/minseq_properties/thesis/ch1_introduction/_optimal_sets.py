"""Jobs for the five problems that can be characterized, and the truth about their sets.

The truth comes from running each schedule and from the networkx lattice.
"""

from collections.abc import Collection, Iterator
from fractions import Fraction
from functools import cache
from itertools import combinations, combinations_with_replacement, product
from typing import NamedTuple

import networkx as nx
from hypothesis import strategies as st

from minseq.characterization import Characterization
from minseq.internal.numbers import Number
from minseq.sequences import JobSequence
from minseq_properties.domain import Domain
from minseq_properties.judges import lattice, lattice_level

COLUMNS = {
    "lmax": ("p", "d"),
    "weighted-completion": ("p", "w"),
    "release": ("p", "r"),
    "flowshop": ("p1", "p2"),
}
_RHOS = (1, Fraction(5, 4))
_Pairs = tuple[tuple[int, int], ...]


class Shop(NamedTuple):
    """A problem, its two columns job by job, and how far above the optimum a value may be."""

    problem: str
    jobs: _Pairs
    rho: Number = 1

    @property
    def columns(self) -> dict[str, list[int]]:
        return {name: [job[k] for job in self.jobs] for k, name in enumerate(COLUMNS[self.problem])}

    def value(self, rows: list[int]) -> int:
        """Run the jobs in this order."""
        t = second = 0
        terms = []
        for a, b in (self.jobs[row - 1] for row in rows):
            t = a + (max(t, b) if self.problem == "release" else t)
            second = max(t, second) + b
            terms.append(t - b if self.problem == "lmax" else t * b)
        if self.problem == "lmax":
            return max(terms, default=0)
        return {"weighted-completion": sum(terms), "release": t, "flowshop": second}[self.problem]

    def members(self, numbering: JobSequence) -> set[JobSequence]:
        """The sequences within rho of the optimum, if job j is the one in row `numbering[j-1]`."""
        value = {s: self.value([numbering[j - 1] for j in s]) for s in lattice(len(self.jobs))}
        optimum = min(value.values())
        bound = optimum + (self.rho - 1) * abs(optimum)
        return {s for s in value if value[s] <= bound}


def sampled_shops(problem: str, max_jobs: int = 6) -> st.SearchStrategy[Shop]:
    """Shops with small numbers, which tie, or with larger ones."""

    def jobs(n: int, largest: int) -> st.SearchStrategy[_Pairs]:
        dates = problem in ("lmax", "release")
        second = st.integers(-2 * (problem == "lmax"), largest * (n // 2 + 1 if dates else 1))
        return st.tuples(*[st.tuples(st.integers(0, largest), second)] * n)

    sizes = st.tuples(st.integers(4, max_jobs), st.sampled_from([3, 20]))
    rhos = st.sampled_from([*_RHOS, Fraction(21, 20), 2])
    return st.builds(Shop, st.just(problem), sizes.flatmap(lambda size: jobs(*size)), rhos)


def shops(*problems: str) -> Domain[Shop]:
    def cases(n: int) -> Iterator[Shop]:
        job_sets = combinations_with_replacement(product(range(3), range(3)), n)
        return (Shop(name, jobs, rho) for jobs in job_sets for name in problems for rho in _RHOS)

    description = f"{', '.join(problems)}: sets of n ≤ {{n}} jobs with data in 0..2, ρ = 1 or 1.25"
    return Domain(description, cases, st.one_of(*map(sampled_shops, problems)), 3, 4)


class Answers(NamedTuple):
    """All that a characterization says about a set."""

    members: set[JobSequence]
    size: int | None
    minimal_count: int | None
    levels: list[int]
    minimal: dict[JobSequence, tuple[_Pairs, int | None]]
    """Each minimal sequence's precedences, and how many sequences it covers."""
    first_two_cover: int | None
    precedences: _Pairs | None
    positions: _Pairs | None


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
        {s: (_shared_pairs(covered_by(s)), len(covered_by(s))) for s in minimal},
        len({s for sequence in first for s in covered_by(sequence)}),
        _shared_pairs(frozenset(members)),
        tuple((min(k), max(k)) for k in places),
    )


@cache
def covered_by(sequence: JobSequence) -> frozenset[JobSequence]:
    """The sequence and its predecessors."""
    return frozenset({sequence, *nx.ancestors(lattice(len(sequence)), sequence)})


@cache
def _shared_pairs(sequences: frozenset[JobSequence]) -> _Pairs:
    """The transitive reduction of the pairs that all the sequences run in the same order."""
    pairs = combinations(next(iter(sequences)), 2)
    shared = [(i, j) for i, j in pairs if all(s.index(i) < s.index(j) for s in sequences)]
    return tuple(sorted(nx.transitive_reduction(nx.DiGraph(shared)).edges))
