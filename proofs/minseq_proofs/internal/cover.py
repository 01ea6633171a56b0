"""Covering every instance of n jobs with finitely many regions, and having Z3 confirm it.

Durations and deadlines range over the reals, so zeros, ties and fractions are all included.
Feasibility is encoded from its definition, and relies on no result about the lattice.
"""

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cache
from itertools import accumulate, pairwise, permutations
from math import lcm

import z3

from minseq import Instance
from minseq.sequences import JobSequence
from minseq_proofs.errors import ProofError
from minseq_proofs.internal.queries import new_solver, satisfiable
from minseq_proofs.internal.traced import Form, Trace

Shape = frozenset[JobSequence]
Comparison = tuple[Form, bool]
"""A linear form, and whether it is at most 0."""

_STEPS = 2_000_000_000


def shape_of(instance: Instance) -> Shape:
    """The sequences in which every job is on time."""
    p, d = instance.p, instance.d
    return frozenset(
        s
        for s in permutations(instance.jobs)
        if all(t <= d[j - 1] for j, t in zip(s, accumulate(p[j - 1] for j in s), strict=True))
    )


def prove_on_every_path(holds: Callable[[Instance], bool], *sizes: int) -> int:
    """Raise unless `holds` is true of all instances with these numbers of jobs.

    One traced run settles a region: the instances that compare in the same way and, if the run
    read the feasible set, have the same shape. Z3 supplies an instance outside every region so
    far, until it proves that there is none. Returns the number of regions.

    >>> prove_on_every_path(lambda instance: max(instance.p) <= instance.d[-1], 2)
    2
    """
    context, regions = z3.Context(), 0
    for cover in (Cover(n, context) for n in sizes):
        while (instance := cover.missed()) is not None:
            trace = Trace(instance)
            if not holds(trace.watched()):
                raise ProofError(f"the statement fails on {instance}")
            cover.add(shape_of(instance) if trace.read_shape else None, trace.at_most_zero.items())
            regions += 1
    return regions


class Cover:
    """Regions of the instances with n jobs.

    >>> cover = Cover(2)
    >>> cover.add(shape_of(Instance(p=[1, 1], d=[2, 2])))
    >>> shape_of(cover.missed())
    frozenset({(1, 2)})
    >>> cover.add(frozenset({(1, 2)}))
    >>> cover.missed() is None
    True
    """

    def __init__(self, n: int, context: z3.Context | None = None) -> None:
        self._n, self._solver = n, new_solver(_STEPS, _instances(n), context or z3.Context())
        self._unknowns = [z3.Real(x, self._solver.ctx) for x in _unknowns(n)]

    def add(self, shape: Shape | None, comparisons: Iterable[Comparison] = ()) -> None:
        """Cover the instances that have this shape, if one is given, and compare in this way."""
        facts = [(_at_most_zero(form), outcome) for form, outcome in comparisons]
        if shape is not None:
            facts += [(_name(s), s in shape) for s in permutations(range(1, self._n + 1))]
        exits = " ".join(f"(not {fact})" if holds else fact for fact, holds in facts)
        self._solver.from_string(f"(assert (or false {exits}))")

    def missed(self) -> Instance | None:
        """An instance in no region, or None if Z3 proves that there is none."""
        n = self._n
        if not satisfiable(self._solver, f"whether the instances with n = {n} are covered"):
            return None
        model = self._solver.model()
        values = [Fraction(model.eval(x, True).as_string()) for x in self._unknowns]
        # Every constraint is homogeneous, so scaling stays outside the regions.
        scale = lcm(*(value.denominator for value in values))
        return Instance([v * scale for v in values[:n]], [v * scale for v in values[n:]])


def _unknowns(n: int) -> list[str]:
    return [f"{letter}_{j}" for letter in "pd" for j in range(1, n + 1)]


def _name(sequence: JobSequence) -> str:
    return "feasible_" + "_".join(map(str, sequence))


@cache
def _instances(n: int) -> str:
    """A script that declares an instance, and names the feasibility of each sequence."""
    jobs = tuple(range(1, n + 1))
    lines = [f"(declare-const {x} Real)" for x in _unknowns(n)]
    for s in permutations(jobs):
        latenesses = [
            (*(int(i in s[:k]) for i in jobs), *(-int(i == j) for i in jobs))
            for k, j in enumerate(s, 1)
        ]
        on_time = " ".join(map(_at_most_zero, latenesses))
        lines.append(f"(define-fun {_name(s)} () Bool (and true {on_time}))")
    lines += [f"(assert (>= p_{j} 0))" for j in jobs]
    lines += [f"(assert (<= d_{i} d_{j}))" for i, j in pairwise(jobs)]
    return "\n".join([*lines, f"(assert {_name(jobs)})"])


@cache
def _at_most_zero(form: Form) -> str:
    terms = (f"(* {c} {x})" for c, x in zip(form, _unknowns(len(form) // 2), strict=True) if c)
    return f"(<= (+ 0.0 {' '.join(terms)}) 0)"
