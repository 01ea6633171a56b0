"""The inequalities and sums in the proofs of docs/reductions.md, for all integers."""

from z3 import And, If, Ints

from minseq_proofs.internal.algebra import Identity, Term, total
from minseq_proofs.lemmas import LEMMAS, Lemma

m, B, M, g, k, cost = Ints("m B M g k cost")
lo, hi, ranks, behind, least, missing = Ints("lo hi ranks behind least missing")
a_1, a, b, e, e_a, e_b, E, c, p_bar, q, T = Ints("a_1 a b e e_a e_b E c p_bar q T")
# X_g has r regular jobs, whose sizes total S and whose e_j total e, and k dummies.
r, S, offsets, all_offsets, twice_gain = Ints("r S offsets all_offsets twice_gain")
R, rest, gains, allowed = Ints("R rest gains allowed")

_GROUP = [g >= 1, g <= m, B >= 1, M >= 1]


@Identity
def weight_behind_dummies(m: Term, B: Term, M: Term) -> list[Term]:
    """The first term of the repaired threshold."""
    return [total(lambda g: M * (m - g) * B, 1, m), M * B * m * (m - 1) / 2]


@Identity
def pairs_of_a_group(M: Term, g: Term, j: Term) -> list[Term]:
    """What job j costs when it follows the whole of group g."""
    return [total(lambda i: j - i, (g - 1) * M + 1, g * M), M * (j - (g * M - (M - 1) / 2))]


@Identity
def jobs_above_a_group(n: Term, M: Term, g: Term, u: Term) -> list[Term]:
    """A_g, in the closed form that the construction uses."""
    return [
        total(lambda j: j - u, g * M + 1, n),
        n * (n + 1) / 2 - g * M * (g * M + 1) / 2 - (n - g * M) * u,
    ]


@Identity
def distances_to_an_offset(F: Term, o: Term) -> list[Term]:
    """One regular job's term of R, in the closed form that the construction uses."""
    return [
        total(lambda i: o - i, 1, o) + total(lambda i: i - o, o + 1, F),
        (o - 1) * o / 2 + (F - o) * (F - o + 1) / 2,
    ]


_TRIPLE = Lemma(
    "sum-makes-a-triple",
    "If k sizes, each between B/4 and B/2, total B, then k = 3.",
    given=[B >= 1, k >= 1, k * B < 4 * B],
    crucial=k * B > 2 * B,
    conclusion=k == 3,
    weakened=k * B >= 2 * B,
)

REPAIRED_STEPS: tuple[Lemma | Identity, ...] = (
    LEMMAS["hardy-exchange"],
    Lemma(
        "room-before-dummies",
        "If sizes of total S and at least gM unit dummies end by g(B + M), then S ≤ gB.",
        given=[*_GROUP, S + k <= g * (B + M)],
        crucial=k >= g * M,
        conclusion=g * B >= S,
        weakened=k >= g * M - 1,
    ),
    weight_behind_dummies,
    Lemma(
        "missing-unit-passes-threshold",
        "With M = hi - lo + 1, a schedule that leaves one unit of room unused costs more than K.",
        given=[lo <= hi, lo <= ranks, missing >= 1, behind >= least + M * missing],
        crucial=hi - lo + 1 == M,
        conclusion=ranks + behind > least + hi,
        weakened=hi - lo == M,
    ),
    _TRIPLE,
)

# u_g may be half a whole number, so gains are doubled: _ABOVE is 2(mM - u_g).
_ABOVE = 2 * (m - g) * M + M - 1
_TWICE_G = 3 * g * _ABOVE + 2 * (c * g * (B - 3 * a_1) + 3 * g)
_CONSTANTS = [*_GROUP, a_1 >= 1, 3 * a_1 <= B, c >= 1, e >= 0, e <= E, r >= 0, k >= 0]
# A dummy of X_g gains at most mM - u_g, and a regular job exactly that plus its offset.
_GAIN = [offsets == c * (S - r * a_1) + e + r, twice_gain <= (r + k) * _ABOVE + 2 * offsets]
_LOSES_C = twice_gain <= _TWICE_G + 2 * (E - c)

PADDED_STEPS: tuple[Lemma | Identity, ...] = (
    Lemma(
        "offsets-increase",
        "With c = mE + 1, a larger size has a larger offset, whatever the ties.",
        given=[m >= 1, a < b, e_a >= 0, e_a <= E, e_b >= 0],
        crucial=c == m * E + 1,
        conclusion=c * (a - a_1) + e_a < c * (b - a_1) + e_b,
        weakened=c == m * E,
    ),
    pairs_of_a_group,
    jobs_above_a_group,
    distances_to_an_offset,
    Lemma(
        "partition-gains-enough",
        "3g regular jobs whose sizes total gB gain between G_g and G_g + E.",
        given=[*_CONSTANTS, _GAIN[0], r == 3 * g, twice_gain == r * _ABOVE + 2 * offsets],
        crucial=g * B == S,
        conclusion=And(twice_gain >= _TWICE_G, twice_gain <= _TWICE_G + 2 * E),
        weakened=g * B >= S,
    ),
    Lemma(
        "room-holds-no-filler",
        "The room that groups 1..g leave before gT is g(3p̄ + B), and no filler fits in it.",
        given=[*_GROUP, p_bar >= 0, q >= 0, M * q + 3 * p_bar + B == T],
        crucial=b == m * T + 1,
        conclusion=And(g * T - g * M * q == g * (3 * p_bar + B), b > g * T - g * M * q),
        weakened=b == 3 * p_bar + B + 1,
    ),
    Lemma(
        "room-holds-three-g-jobs",
        "If r regular jobs and k dummies fit in g(3p̄ + B), then r + k ≤ 3g; and with equality, "
        "the sizes total at most (g - k)B.",
        given=[
            *_GROUP,
            r >= 0,
            k >= 0,
            r <= S,
            r * p_bar + S + k * (p_bar + B) <= g * (3 * p_bar + B),
        ],
        crucial=p_bar == m * B,
        conclusion=If(r + k < 3 * g, True, And(r + k == 3 * g, (g - k) * B >= S)),
        weakened=p_bar == B,
    ),
    Lemma(
        "too-few-jobs-lose",
        "Fewer than 3g jobs gain at most G_g + E - c.",
        given=[*_CONSTANTS, _GAIN[1], r + k < 3 * g, offsets >= 0, offsets <= all_offsets],
        crucial=2 * (all_offsets + c) + 1 <= M,
        conclusion=_LOSES_C,
        weakened=M == 1,
    ),
    Lemma(
        "dummy-in-the-room-loses",
        "3g jobs that fit, one of them a dummy, gain at most G_g + E - c.",
        given=[*_CONSTANTS, *_GAIN, r + k == 3 * g, (g - k) * B >= S],
        crucial=k >= 1,
        conclusion=_LOSES_C,
    ),
    Lemma(
        "missing-size-loses",
        "3g regular jobs whose sizes total less than gB gain at most G_g + E - c.",
        given=[*_CONSTANTS, *_GAIN, r == 3 * g, k == 0],
        crucial=g * B > S,
        conclusion=_LOSES_C,
        weakened=g * B >= S,
    ),
    Lemma(
        "one-loss-passes-threshold",
        "If no group gains more than G_g + E, and one loses c of that, the cost is above K.",
        given=[R >= 0, c == m * E + 1, gains <= allowed + m * E - c, cost >= rest - M * gains],
        crucial=M >= R + 1,
        conclusion=cost > rest + R - M * allowed,
        weakened=M >= R,
    ),
    _TRIPLE,
)
