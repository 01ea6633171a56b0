"""Jobs for the four problems of section 1.2.2.2, and their optimal sets, by running each order."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations_with_replacement, product
from typing import NamedTuple

from hypothesis import strategies as st

from minseq.internal.numbers import Number
from minseq.sequences import JobSequence
from minseq_properties import Domain
from minseq_properties._grids import Precedences
from minseq_properties.judges import lattice

COLUMNS = {
    "lmax": ("p", "d"),
    "weighted-completion": ("p", "w"),
    "release": ("p", "r"),
    "flowshop": ("p1", "p2"),
}
_RHOS = (1, Fraction(5, 4))


class Shop(NamedTuple):
    """A problem, its two columns job by job, and how far above the optimum a value may be."""

    problem: str
    jobs: Precedences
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

    def jobs(n: int, largest: int) -> st.SearchStrategy[Precedences]:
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
