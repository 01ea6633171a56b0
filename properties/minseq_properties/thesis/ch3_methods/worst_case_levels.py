"""Section 3.2.1: the family on which the backward rule's ratio grows linearly."""

from fractions import Fraction

from minseq import is_feasible, level
from minseq.exact.subset_dp import subset_dp
from minseq.generate import worst_case
from minseq.heuristics import backward, forward2
from minseq_proofs.internal import identities as algebra
from minseq_properties._evidence import lemma
from minseq_properties.claims import claim
from minseq_properties.thesis._number_domains import counts

__all__: list[str] = []

_any_m = counts("m", least=1)
# The family is drawn with columns 1, 2 and 3, and its optimum takes this form from m = 3.
_solvable_m = counts("m", least=3).up_to(7, 13)
_BACKWARD = "worst-case-choice", algebra.worst_case_backward_level
_LEAST = "worst-case-least", algebra.worst_case_least_level


def _ratio(m: int) -> Fraction:
    return Fraction(backward(worst_case(m)).value, subset_dp(worst_case(m))[1])


@claim("worst-case-backward-level", item="section-3.2.1", over=_any_m, proof=lemma(*_BACKWARD))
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


@claim(
    "worst-case-backward-level-as-printed",
    item="section-3.2.1",
    over=counts("m", least=3),
    severity="slip",
    correction=_backward_level,
)
def _backward_level_as_printed(m: int) -> bool:
    """On the worst-case family, the backward rule reaches level (m + 1)(m + 2)/2 + 1, which is
    n(n - 1)/2 + 1.

    The printed sequence is right. The printed level is one more than that of (1, ..., n), the
    highest there is; it is right with m - 1 for m.
    """
    printed, computed = (m + 1) * (m + 2) // 2 + 1, backward(worst_case(m)).value
    return printed == computed


@_backward_level.control
def _forward_does_the_same(m: int) -> bool:
    """Forward 2 gives that sequence too."""
    return forward2(worst_case(m)).sequence == (m + 1, *range(1, m + 1), m + 2)


@claim(
    "worst-case-least-level",
    item="section-3.2.1",
    over=_any_m.up_to(7, 13),
    premise=lambda m: m >= 3,
    needs_premise=True,
    proof=lemma(*_LEAST),
)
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


@claim(
    "worst-case-ratio-is-linear",
    item="section-3.2.1",
    over=_solvable_m,
    proof=lemma(*_BACKWARD, *_LEAST, algebra.worst_case_ratio),
)
def _ratio_is_linear(m: int) -> bool:
    """On the worst-case family with n ≥ 5 jobs, the backward rule's level over the least is
    (n² - 3n + 4)/(4n - 6), which exceeds (2n - 3)/8 by 7/(16n - 24). So it grows linearly.
    """
    return algebra.worst_case_ratio.values(m + 2) == {_ratio(m)}


@claim(
    "worst-case-ratio-as-printed",
    item="section-3.2.1",
    over=_solvable_m,
    severity="slip",
    correction=_ratio_is_linear,
)
def _ratio_as_printed(m: int) -> bool:
    """On the worst-case family, the backward rule's level over the least is
    (n² - n + 2)/(4n - 6) = (n + 1/2)/4.

    The first form inherits the misprinted level. The second is its linear part, short by
    11/(16n - 24), so the last sign should read ≈. The conclusion, a ratio near n/4, stands.
    """
    n = m + 2
    printed, simplified = Fraction(n * n - n + 2, 4 * n - 6), Fraction(2 * n + 1, 8)
    computed = _ratio(m)
    return computed in (printed, simplified)
