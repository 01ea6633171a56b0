"""Domains of plain vectors and precedences, and the bare definitions that judge them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import combinations, permutations, product
from typing import TypeVar

from hypothesis import strategies as st

from minseq.internal.numbers import Number
from minseq.sequences import JobSequence
from minseq_properties.domain import Domain

Vector = tuple[int, ...]
Precedences = tuple[tuple[int, int], ...]

_Case = TypeVar("_Case")
_Item = TypeVar("_Item")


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
            order = st.permutations(range(1, n + 1))
            drawn["precedences"] = order.flatmap(lambda s: some_of(list(combinations(s, 2))))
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
