"""Section 3.2.1: the backward rule as a heuristic, whose ratio grows linearly."""

from fractions import Fraction

from minseq import Instance, is_feasible, level
from minseq.exact.subset_dp import subset_dp
from minseq.generate import worst_case
from minseq.heuristics import backward, forward2
from minseq.special import backward_rule
from minseq_proofs.internal import identities as algebra
from minseq_properties import Figures, claim, example
from minseq_properties._evidence import assuming, lemma
from minseq_properties._grids import counts, never_increase
from minseq_properties.domains import positive_instances
from minseq_properties.judges import (
    feasible_sequences,
    lattice_level,
    lattice_minimum,
    optimal_sequences,
)
from minseq_properties.thesis._errata import Judged, as_printed, erratum, is_least
from minseq_properties.thesis._special_cases import EXAMPLE_24, EXAMPLE_25, literal_backward
from minseq_properties.thesis.ch2_level.backward_algorithm_12_proposition_4 import (
    _backward_is_exact,
)


@assuming(lambda instance: never_increase(instance.p[::-1]))
@erratum(
    "slip", "backward-when-spt", _backward_is_exact, item="section-3.2.1", over=positive_instances
)
def _backward_when_spt(instance: Instance) -> Judged:
    """The backward rule is exact when EDD = SPT.

    This recalls Proposition 4, which is about LPT. It is a misprint.
    """
    return is_least(backward_rule(instance), feasible_sequences(instance), "level", lattice_level)


@claim("backward-ratio-at-most-linear", item="section-3.2.1", over=positive_instances)
def _backward_ratio_at_most_linear(instance: Instance) -> bool:
    """The backward rule's level is at most n - 1 times the least level.

    The text concludes that the worst ratio is linear in n, and its family shows that it is at
    least that. For the other half: each step of the rule costs at most the number of jobs that
    cannot end last, and every feasible sequence pays that much for its last job.
    """
    return backward(instance).value <= max(instance.n - 1, 0) * lattice_minimum(instance)


@_backward_ratio_at_most_linear.control
def _backward_is_optimal(instance: Instance) -> bool:
    """It is the least level."""
    return backward_rule(instance) in optimal_sequences(instance)


@example("backward-six-jobs", item="example-24")
def _backward_six_jobs() -> Figures:
    """On six jobs, the backward rule gives (6, 1, 2, 3, 5, 4), at level 9."""
    steps, result = literal_backward(EXAMPLE_24.p, EXAMPLE_24.d) or [], backward(EXAMPLE_24)
    return {
        "first two values of t": ([25, 23], [t for t, _ in steps[:2]]),
        "jobs as placed": ([4, 5, 3, 2, 1, 6], [j for _, j in steps]),
        "sequence": ((6, 1, 2, 3, 5, 4), result.sequence),
        "level": (9, result.value),
    }


@example("backward-ten-jobs", item="example-25")
def _backward_ten_jobs() -> Figures:
    """On ten jobs, the backward rule gives (10, 9, 8, 1, 7, 2, 6, 5, 3, 4), at level 11."""
    steps, result = literal_backward(EXAMPLE_25.p, EXAMPLE_25.d) or [], backward(EXAMPLE_25)
    time = {j: t for t, j in steps}
    return {
        "t for jobs 4, 3 and 2": ([235, 200, 97], [time[4], time[3], time[2]]),
        "jobs as placed": ([4, 3, 5, 6, 2, 7, 1, 8, 9, 10], [j for _, j in steps]),
        "sequence": ((10, 9, 8, 1, 7, 2, 6, 5, 3, 4), result.sequence),
        "level": (11, result.value),
    }


# The family is drawn with columns 1, 2 and 3, and its optimum takes this form from m = 3.
_solvable_m = counts("m", least=3).up_to(7, 13)
_BACKWARD = "worst-case-choice", algebra.worst_case_backward_level
_LEAST = "worst-case-least", algebra.worst_case_least_level


def _ratio(m: int) -> Fraction:
    return Fraction(backward(worst_case(m)).value, subset_dp(worst_case(m))[1])


@lemma(*_BACKWARD)
@claim("worst-case-backward-level", item="section-3.2.1", over=counts("m", least=1))
def _backward_level(m: int) -> bool:
    """On the worst-case family with n = m + 2 jobs, the backward rule gives
    (m + 1, 1, ..., m, m + 2), at level m(m + 1)/2 + 1 = (n - 1)(n - 2)/2 + 1.

    As the text says, only job m + 2 may end at 4m + 2, and of the others only m and m + 1 at 4m.
    """
    instance = worst_case(m)
    last = [j for j in instance.jobs if instance.d[j - 1] >= instance.total == 4 * m + 2]
    before_last = [j for j in instance.jobs[:-1] if instance.d[j - 1] >= 4 * m]
    result = backward(instance)
    return (
        (last, before_last) == ([m + 2], [m, m + 1])
        and result.sequence == (m + 1, *range(1, m + 1), m + 2)
        and algebra.worst_case_backward_level.values(m) == {result.value}
    )


@erratum("slip", "worst-case-backward-level-as-printed", _backward_level, over=counts("m", least=3))
def _backward_level_as_printed(m: int) -> Judged:
    """On the worst-case family, the backward rule reaches level (m + 1)(m + 2)/2 + 1, which is
    n(n - 1)/2 + 1.

    The printed sequence is right. The printed level is one more than that of (1, ..., n), the
    highest there is; it is right with m - 1 for m.
    """
    return as_printed("level", (m + 1) * (m + 2) // 2 + 1, backward(worst_case(m)).value)


@_backward_level.control
def _forward_does_the_same(m: int) -> bool:
    """Forward 2 gives that sequence too."""
    return forward2(worst_case(m)).sequence == (m + 1, *range(1, m + 1), m + 2)


@lemma(*_LEAST)
@assuming(lambda m: m >= 3, needed=True)
@claim("worst-case-least-level", item="section-3.2.1", over=counts("m", least=2).up_to(7, 13))
def _least_level(m: int) -> bool:
    """For m ≥ 3, the least level on the worst-case family is 2m + 1 = 2n - 3, and
    (m, ..., 1, m + 1, m + 2) reaches it.

    The thesis gives no bound on m, but draws the family with at least three short jobs. For m = 1
    and m = 2 the backward rule is lower by 1.
    """
    instance, sequence = worst_case(m), (*range(m, 0, -1), m + 1, m + 2)
    _, optimum = subset_dp(instance)
    formula = algebra.worst_case_least_level.values(m)
    return is_feasible(instance, sequence) and formula == {level(sequence)} == {optimum}


@lemma(*_BACKWARD, *_LEAST, algebra.worst_case_ratio)
@claim("worst-case-ratio-is-linear", item="section-3.2.1", over=_solvable_m)
def _ratio_is_linear(m: int) -> bool:
    """On the worst-case family with n ≥ 5 jobs, the backward rule's level over the least is
    (n² - 3n + 4)/(4n - 6), which exceeds (2n - 3)/8 by 7/(16n - 24). So it grows linearly.
    """
    return algebra.worst_case_ratio.values(m + 2) == {_ratio(m)}


@erratum("slip", "worst-case-ratio-as-printed", _ratio_is_linear)
def _ratio_as_printed(m: int) -> Judged:
    """On the worst-case family, the backward rule's level over the least is
    (n² - n + 2)/(4n - 6) = (n + 1/2)/4.

    The first form inherits the misprinted level. The second is its linear part, short by
    11/(16n - 24), so the last sign should read ≈. The conclusion, a ratio near n/4, stands.
    """
    n = m + 2
    forms = Fraction(n * n - n + 2, 4 * n - 6), Fraction(2 * n + 1, 8)
    return _ratio(m) in forms, {"n": n, "the two printed forms": forms, "the ratio": _ratio(m)}
