"""The two rules as methods of `minseq.solve`, each with its proved ratio."""

from dataclasses import replace
from fractions import Fraction
from math import ceil

from minseq.approximation._rules import chain_tails, halves_rule
from minseq.approximation._tails import EPSILON, lightest_tails
from minseq.instance import Instance
from minseq.internal.budget import DEFAULT_MEMORY, Budget
from minseq.result import Result
from minseq.special.rules import backward_rule

# e and (17 + √33)/16, rounded up.
_CHAINING_RATIO, _HALVES_RATIO = Fraction("2.7183"), Fraction("1.4216")


def chaining(
    instance: Instance,
    objective: str = "weighted-position",
    time_limit: float | None = None,
    memory_limit: int = DEFAULT_MEMORY,
    *,
    epsilon: float | Fraction = EPSILON,
) -> Result:
    """Chain the lightest tails: within e(1 + ε) for Σw_jP_j and ΣjP_j, and never worse than BW.

    The result's bound is the tail bound. For the level this is the sequence for ΣjP_j, with no
    ratio and no tail bound. At a limit or on Ctrl-C it is BW's sequence, with no ratio.

    >>> result = chaining(Instance(p=[1, 1, 1, 2], d=[3, 3, 5, 5], w=[0, 0, 4, 5]))
    >>> result.sequence, result.value, result.lower_bound, float(result.ratio)
    ((3, 1, 2, 4), 24, 23, 2.7183)
    """
    sequence, bound, ratio = backward_rule(instance, objective), None, None
    with Budget(time_limit) as budget:
        tails = lightest_tails(instance, objective, epsilon, budget.tick, memory_limit)
        bound = None if objective == "level" else tails.bound
        sequence = chain_tails(instance, tails.sets, objective, budget.tick)
        if objective != "level":
            ratio = Fraction(ceil(_CHAINING_RATIO * (1 + tails.epsilon) * 10**4), 10**4)
    result = Result.of(instance, objective, "chaining", sequence, bound, budget.stopped)
    return replace(result, ratio=ratio)


def halves(instance: Instance, objective: str = "index-position") -> Result:
    """The halves rule, in O(n log n): within (17 + √33)/16 for ΣjP_j, with no ratio otherwise.

    >>> result = halves(Instance(p=[1, 1, 1, 4], d=[5, 6, 7, 7]))
    >>> result.sequence, float(result.ratio)
    ((3, 2, 1, 4), 1.4216)
    """
    result = Result.of(instance, objective, "halves", halves_rule(instance, objective))
    return replace(result, ratio=_HALVES_RATIO if objective == "index-position" else None)
