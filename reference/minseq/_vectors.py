"""Checking the plain vectors and precedences that stand in for an `Instance`."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter
from operator import index
from reprlib import repr as brief

from minseq.errors import InfeasibleError, InputError
from minseq.internal.numbers import Number, exact_vector, listed

Values = Iterable[float | Fraction | Decimal]
Vector = tuple[Number, ...]
Pairs = Iterable[tuple[int, int]]


def column(values: Values, label: str, n: int, signed: bool = False) -> Vector:
    """One exact number for each of n jobs."""
    vector = exact_vector(values, label, signed)
    if len(vector) != n:
        raise InputError(f"len({label})={len(vector)} differs from the number of jobs, {n}")
    return vector


def job_names(names: object) -> tuple[str, ...]:
    """Any values as text. A dict gives its keys."""
    names = list(names) if isinstance(names, Mapping) else names
    return tuple(map(str, listed(names, "names", "names")))


def number_lists(lists: Iterable[Iterable[int]], label: str) -> tuple[tuple[int, ...], ...]:
    """`lists` as tuples of integers."""
    try:
        return tuple(tuple(map(index, entry)) for entry in lists)
    except TypeError:
        raise InputError(f"{label}={brief(lists)} is not a list of lists of integers") from None


def jobs_before(precedences: Pairs, n: int) -> dict[int, set[int]]:
    """For each job j of 1..n, the jobs i with (i, j) listed. The keys come in a feasible order."""
    before: dict[int, set[int]] = {j: set() for j in range(1, n + 1)}
    for pair in number_lists(precedences, "precedences"):
        if len(pair) != 2 or not all(j in before for j in pair):
            raise InputError(f"precedence={brief(pair)} is not a pair of jobs from 1..{n}")
        before[pair[1]].add(pair[0])
    try:
        return {j: before[j] for j in TopologicalSorter(before).static_order()}
    except CycleError as error:
        raise InfeasibleError(f"the precedences go round a cycle={brief(error.args[1])}") from None
