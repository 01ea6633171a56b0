"""Domains of plain numbers, vectors and precedences, and the bare definitions that judge them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from inspect import signature
from itertools import combinations, pairwise, permutations, product
from typing import Any, TypeVar

import networkx as nx
from hypothesis import strategies as st

from minseq import Instance
from minseq.internal.numbers import Number
from minseq.sequences import JobSequence
from minseq_properties.domain import Domain
from minseq_properties.judges import lattice

Vector = tuple[int, ...]
Precedences = tuple[tuple[int, int], ...]

_Case = TypeVar("_Case")
_Item = TypeVar("_Item")


def counts(name: str, least: int = 0) -> Domain[int]:
    """One whole number, for tying a formula to the code."""
    return Domain(f"{least} ≤ {name} ≤ {{n}}", lambda n: [n] * (n >= least), None, 12, 40)


def count_tuples(kind: Callable[..., _Case]) -> Domain[_Case]:
    """A named tuple of whole numbers from 0 up, by their largest."""
    names = list(signature(kind).parameters)

    def cases(n: int) -> Iterator[_Case]:
        return (kind(*row) for row in product(range(n + 1), repeat=len(names)) if n in row)

    return Domain(f"{', '.join(names)} in 0..{{n}}", cases, None, 3, 7)


def grid(
    case: Callable[..., _Case],
    size: int,
    deep_size: int,
    with_precedences: bool = False,
    **columns: range | Vector,
) -> Domain[_Case]:
    """Cases with one keyword argument per column, and one for the precedences if asked.

    A range is enumerated for each job, and a tuple fixes the column. Samples have 4 or 5 jobs,
    and take each column from its least value to 9 more.
    """

    def cases(n: int) -> Iterator[_Case]:
        choices: dict[str, Iterable[object]] = {
            name: product(values, repeat=n) if isinstance(values, range) else [values[:n]]
            for name, values in columns.items()
        }
        if with_precedences:
            choices["precedences"] = acyclic(n)
        for chosen in product(*choices.values()):
            yield case(**dict(zip(choices, chosen, strict=True)))

    def samples(n: int) -> st.SearchStrategy[_Case]:
        drawn: dict[str, st.SearchStrategy[object]] = {
            name: vectors(n, min(values)) for name, values in columns.items()
        }
        if with_precedences:
            drawn["precedences"] = some_precedences(n)
        return st.builds(case, **drawn)

    parts = [
        f"{name} in {v[0]}..{v[-1]}" if isinstance(v, range) else f"{name} from the start of {v}"
        for name, v in columns.items()
    ] + ["any acyclic precedences"] * with_precedences
    description = ", ".join(["n ≤ {n}", *parts])
    return Domain(description, cases, st.integers(4, 5).flatmap(samples), size, deep_size)


def vectors(n: int, least: int = 0) -> st.SearchStrategy[Vector]:
    """n small integers."""
    return st.tuples(*[st.integers(least, least + 9)] * n)


def subsets(items: Sequence[_Item]) -> Iterator[tuple[_Item, ...]]:
    """Every subset, smallest first."""
    return (chosen for k in range(len(items) + 1) for chosen in combinations(items, k))


def some_of(items: Sequence[_Item]) -> st.SearchStrategy[tuple[_Item, ...]]:
    """A subset."""
    if not items:
        return st.just(())
    return st.lists(st.sampled_from(items), unique=True).map(tuple)


def some_precedences(n: int) -> st.SearchStrategy[Precedences]:
    """Precedences on 1..n that have no cycle."""
    return st.permutations(range(1, n + 1)).flatmap(lambda s: some_of(list(combinations(s, 2))))


def zeros_last(domain: Domain[_Case]) -> Domain[_Case]:
    """The same cases, but of each size those with no duration at all come last.

    A control then fails on a case with some work in it, if there is one as small.
    """

    def is_idle(case: Any) -> bool:
        jobs = getattr(case, "instance", case)
        return not any(jobs.p if isinstance(jobs, Instance) else jobs)

    cases = domain.cases
    return replace(domain, cases=cases and (lambda n: sorted(cases(n), key=is_idle)))


@cache
def orders(n: int, precedences: Precedences = ()) -> list[JobSequence]:
    """The sequences of 1..n that respect the precedences."""
    everything = permutations(range(1, n + 1))
    return [s for s in everything if all(s.index(i) < s.index(j) for i, j in precedences)]


lattice_sequences = Domain("sequences with n ≤ {n}", orders, size=5, deep_size=6)
"""Every sequence, and no samples: their larger lattices take seconds to build."""


def ends(sequence: JobSequence, p: Sequence[Number], r: Sequence[Number] = ()) -> dict[int, Number]:
    """Each job's completion time, when it starts as early as its release date allows."""
    t: Number = 0
    return {j: (t := max(t, r[j - 1] if r else 0) + p[j - 1]) for j in sequence}


def lmax(end: dict[int, Number], d: Sequence[Number]) -> Number:
    """The maximum lateness, and 0 for no job."""
    return max((t - d[j - 1] for j, t in end.items()), default=0)


@cache
def acyclic(n: int) -> list[Precedences]:
    """Every set of precedences on 1..n that has no cycle, smallest first."""
    found = {frozenset(arcs) for s in orders(n) for arcs in subsets(list(combinations(s, 2)))}
    return sorted((tuple(sorted(arcs)) for arcs in found), key=lambda arcs: (len(arcs), arcs))


@cache
def above(sequence: JobSequence) -> frozenset[JobSequence]:
    """The sequence and its predecessors in the networkx lattice."""
    return frozenset({sequence, *nx.ancestors(lattice(len(sequence)), sequence)})


@cache
def distances(source: JobSequence) -> dict[JobSequence, int]:
    """How few swaps of neighbours lead to each sequence."""
    return dict(nx.single_source_shortest_path_length(_undirected(len(source)), source))


@cache
def _undirected(n: int) -> "nx.Graph[JobSequence]":
    return nx.Graph(lattice(n))


def never_increase(values: Iterable[Number]) -> bool:
    return all(a >= b for a, b in pairwise(values))


def listed(text: str) -> set[JobSequence]:
    """Sequences that are written as words of digits."""
    return {tuple(map(int, word)) for word in text.split()}
