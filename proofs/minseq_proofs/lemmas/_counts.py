"""Inequalities between counts: the range of ΣjP_j, the worst-case family and the appendix.

Fractions are cleared, so that each is a statement about integers.
"""

from z3 import And, ArithRef, Ints, Or

from minseq_proofs.internal.identities import twice_printed_bound
from minseq_proofs.lemmas._lemma import Lemma

i, j, k, m, n, v = Ints("i j k m n v")
value, optimum = Ints("value optimum")
# As in the appendix: D has d jobs and R has r. A rival moves the x jobs L1 from before D to
# after it, and the y jobs R1 the other way.
d, r, x, y = Ints("d r x y")
p_L, p_L1, p_R1, p_l1, p_ry, q, room = Ints("p_L p_L1 p_R1 p_l1 p_ry q room")
sum_L1, sum_R1 = Ints("sum_L1 sum_R1")

_RIVAL = [d >= 1, r >= 1, x >= 1, y >= 0]


def _six_spans(jobs: ArithRef) -> ArithRef:
    return jobs * (jobs * jobs - 1)


LEMMAS = (
    Lemma(
        "values-leave-no-gap",
        "Let M_n = n(n² - 1)/6 and n ≥ 4. Every v in 0..M_(n+1) is in 0..M_n, or is so after "
        "n(n + 1)/2 is subtracted.",
        given=[v >= 0, 6 * v <= _six_spans(n + 1)],
        crucial=n >= 4,
        conclusion=Or(
            6 * v <= _six_spans(n),
            And(2 * v >= n * (n + 1), 6 * v - 3 * n * (n + 1) <= _six_spans(n)),
        ),
        weakened=n >= 3,
    ),
    Lemma(
        "ratio-is-below-two",
        "For n ≥ 1, a value of at most n(n + 1)(2n + 1)/6 is below twice any value of at least "
        "n(n + 1)(n + 2)/6.",
        given=[6 * value <= n * (n + 1) * (2 * n + 1), 6 * optimum >= n * (n + 1) * (n + 2)],
        crucial=n >= 1,
        conclusion=value < 2 * optimum,
        weakened=n >= 0,
    ),
    Lemma(
        "worst-case-choice",
        "In the worst-case family, once the jobs 1..j and m + 1 are left, j is the only short job "
        "that may come last.",
        given=[j >= 1, j <= m, i >= 1, i <= j],
        crucial=v == 2 * j + 2 * m,
        conclusion=(2 * m + 2 * i >= v) == (i == j),
        weakened=v <= 2 * j + 2 * m,
    ),
    Lemma(
        "worst-case-least",
        "For m ≥ 3 and 0 ≤ k ≤ m, k + k(m - k) + (m - k)(m - k - 1)/2 is at least m.",
        given=[k >= 0, k <= m],
        crucial=m >= 3,
        conclusion=2 * k + 2 * k * (m - k) + (m - k) * (m - k - 1) >= 2 * m,
        weakened=m >= 2,
    ),
    Lemma(
        "greedy-fits-most",
        "Let L fit in the room before D, with no room for a further job of duration q. If x jobs "
        "no longer than q leave it, and y jobs no shorter than q join it and fit, then y ≤ x.",
        given=[p_L <= room, p_L1 <= x * q, p_R1 >= y * q, p_L - p_L1 + p_R1 <= room],
        crucial=p_L + q > room,
        conclusion=y <= x,
        weakened=p_L + q >= room,
    ),
    Lemma(
        "shorter-jobs-are-more",
        "If y·p_ry ≤ p(R1) ≤ p(L1) ≤ x·p_l1 and p_l1 ≤ p_ry, with p_ry > 0, then y ≤ x.",
        given=[x >= 0, p_l1 <= p_ry, y * p_ry <= p_R1, p_R1 <= p_L1, p_L1 <= x * p_l1],
        crucial=p_ry > 0,
        conclusion=y <= x,
    ),
    Lemma(
        "rival-has-higher-level",
        "If d ≥ 1, x ≥ 1 and 0 ≤ y ≤ x, then -xy + d(y - x) < 0.",
        given=_RIVAL,
        crucial=y <= x,
        conclusion=-x * y + d * (y - x) < 0,
        weakened=y <= x + 1,
    ),
    Lemma(
        "printed-bound-is-positive",
        "If d, r, x ≥ 1 and 0 ≤ y ≤ x, then the last expression of section 6.2 is positive.",
        given=_RIVAL,
        crucial=y <= x,
        conclusion=twice_printed_bound(d, r, x, y) > 0,
    ),
    Lemma(
        "rival-has-higher-index-position",
        "If d, r, x ≥ 1 and 0 ≤ y ≤ x, the jobs of L1 are above d + r and those of R1 are not, "
        "then (d + y)ΣL1 - (d + x)ΣR1 - (x - y)d(d + 1)/2 > 0.",
        given=[*_RIVAL, sum_L1 >= x * (d + r + 1), sum_R1 <= y * (d + r)],
        crucial=y <= x,
        conclusion=2 * (d + y) * sum_L1 - 2 * (d + x) * sum_R1 - (x - y) * d * (d + 1) > 0,
        weakened=y <= x + 1,
    ),
)
