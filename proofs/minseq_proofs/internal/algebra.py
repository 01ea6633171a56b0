"""Chains of equal expressions, written once and read in two ways.

On numbers a chain is exact arithmetic, which a claim compares with the running code. On symbols
it is a derivation, which sympy checks one line at a time. sympy loads only then.
"""

import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import Annotated, Any

from minseq.internal.numbers import Number
from minseq_proofs.errors import ProofError

Term = Any
"""A Fraction or a sympy expression."""
Vector = Callable[[Term], Term]
"""A number for each job."""
Positions = Annotated[Vector, "sums to n(n + 1)/2"]
"""P_j. All that a derivation may use is that the positions of jobs 1..n sum to n(n + 1)/2."""

HALF = Fraction(1, 2)


@dataclass(frozen=True)
class Identity:
    """Decorates a function that returns the lines of a derivation.

    >>> @Identity
    ... def triangle(n: Term) -> list[Term]:
    ...     return [total(lambda j: j, 1, n), n * (n + 1) / 2]
    >>> triangle.prove(), triangle.values(4)
    (1, {Fraction(10, 1)})
    """

    lines: Callable[..., list[Term]]

    @property
    def name(self) -> str:
        return self.lines.__name__.replace("_", "-")

    def values(self, *arguments: Number | Sequence[Number]) -> set[Fraction]:
        """What the lines come to on these numbers: one value, if they agree."""
        return set(self.lines(*map(_concrete, arguments)))

    def prove(self) -> int:
        """Show that each line equals the next, for all values. Returns the number of steps."""
        import sympy

        j, n = sympy.symbols("j n", integer=True)
        arguments, known = [], {}
        for name, parameter in inspect.signature(self.lines).parameters.items():
            scalar = parameter.annotation is Term
            arguments.append(sympy.Symbol(name, integer=True) if scalar else sympy.Function(name))
            if parameter.annotation == Positions:
                known[sympy.Sum(arguments[-1](j), (j, 1, n))] = n * (n + 1) / 2
        lines = [sympy.sympify(line).xreplace(known) for line in self.lines(*arguments)]
        for step, (line, following) in enumerate(pairwise(lines), 1):
            if line.has(sympy.Float) or following.has(sympy.Float):
                raise ProofError(f"step {step} of {self.name} is not exact: it holds a float")
            if (difference := sympy.cancel(sympy.expand(line - following))) != 0:
                raise ProofError(f"step {step} of {self.name} is off by {difference}")
        return len(lines) - 1


def total(term: Vector, first: Term, last: Term) -> Term:
    """The sum of `term` from `first` to `last`, where last ≥ first - 1."""
    if isinstance(first, Number) and isinstance(last, Number):
        return sum((term(Fraction(k)) for k in range(int(first), int(last) + 1)), Fraction(0))

    import sympy
    from sympy.core.function import AppliedUndef

    (name,) = inspect.signature(term).parameters
    k = sympy.Symbol(name, integer=True)
    # Polynomials are summed. A sum over a vector stays as it is, with its constants taken out.
    result = 0
    for monomial in sympy.Add.make_args(sympy.expand(term(k))):
        constant, rest = monomial.as_independent(k, as_Add=False)
        add_up = sympy.Sum if rest.atoms(AppliedUndef) else sympy.summation
        result += constant * add_up(rest, (k, first, last))
    return result


def _concrete(argument: Number | Sequence[Number]) -> Fraction | Vector:
    if isinstance(argument, Sequence):
        return lambda j: Fraction(argument[int(j) - 1])
    return Fraction(argument)
