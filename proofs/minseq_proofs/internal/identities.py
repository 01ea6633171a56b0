"""The algebra of the thesis. Each list follows a printed derivation, one line to an entry.

Where print is wrong, the list has the right lines, and the ledger refutes the printed ones.
"""

from minseq_proofs.internal.algebra import HALF, Identity, Positions, Term, Vector, total


@Identity
def z_prime_of_top(n: Term) -> list[Term]:
    """Section 2.2.1: the sum of y_{j,k} = n - max(j, k)."""
    return [
        total(lambda j: total(lambda k: n - j, 1, j) + total(lambda k: n - k, j + 1, n), 1, n),
        n * (n * (n - 1) / 2) - total(lambda i: total(lambda j: j, 1, i), 1, n - 1),
        n * (n * (n - 1) / 2) - total(lambda i: i * (i + 1) / 2, 1, n - 1),
        n**2 * (n - 1) / 2 - total(lambda i: i, 1, n - 1) / 2 - total(lambda i: i**2, 1, n - 1) / 2,
        n**2 * (n - 1) / 2 - (n - 1) * n / 2 / 2 - n * (n - 1) * (2 * n - 1) / 6 / 2,
        n * (n - 1) / 2 * (n - HALF - (2 * n - 1) / 6),
        n * (n - 1) / 2 * (6 * n - 3 - 2 * n + 1) / 6,
        n * (n - 1) * (2 * n - 1) / 6,
    ]


@Identity
def z_prime_of_bottom(n: Term) -> list[Term]:
    """Section 2.2.1: the sum of y_{j,k} = max(n - j - k, 0)."""
    return [
        total(lambda j: total(lambda k: n - j - k, 1, n - j), 1, n),
        n * (n - 1) * (n - 2) / 6,
    ]


@Identity
def z_prime_by_rectangles(n: Term, P: Positions) -> list[Term]:
    """Section 2.2.1: job j adds 1 to each y_{i,k} with i < j and k < P_j."""
    jP = total(lambda j: j * P(j), 1, n)
    return [
        total(lambda j: total(lambda i: total(lambda k: 1, 1, P(j) - 1), 1, j - 1), 1, n),
        total(lambda j: (j - 1) * (P(j) - 1), 1, n),
        jP - total(lambda j: P(j), 1, n) - total(lambda j: j, 1, n) + n,
        jP - total(lambda k: k, 1, n) - total(lambda j: j, 1, n) + n,
        jP - n * (n + 1) / 2 - n * (n + 1) / 2 + n,
        jP - n * (n + 1) + n,
        jP - n**2,
    ]


@Identity
def z_prime_from_top(n: Term, P: Positions) -> list[Term]:
    """Section 2.2.1: Z' as a change from its value at (1, ..., n)."""
    top, jP = n * (n - 1) * (2 * n - 1) / 6, total(lambda j: j * P(j), 1, n)
    squares, jobs = total(lambda j: j**2, 1, n), total(lambda j: j, 1, n)
    return [
        top + total(lambda j: (P(j) - j) * (j - 1), 1, n),
        top + jP - total(lambda j: P(j), 1, n) - squares + jobs,
        top + jP - total(lambda k: k, 1, n) - squares + jobs,
        top + jP - n * (n + 1) / 2 - n * (n + 1) * (2 * n + 1) / 6 + n * (n + 1) / 2,
        top + jP - n * (n + 1) * (2 * n + 1) / 6,
        n / 6 * ((n - 1) * (2 * n - 1) - (n + 1) * (2 * n + 1)) + jP,
        n / 6 * (2 * n**2 - n - 2 * n + 1 - 2 * n**2 - n - 2 * n - 1) + jP,
        -(n**2) + jP,
    ]


@Identity
def pairs_by_positions(n: Term, P: Positions) -> list[Term]:
    """Equation 2.9."""
    return [
        total(lambda j: total(lambda i: 1, j + 1, n), 1, n),
        total(lambda j: n - j, 1, n),
        n * (n - 1) / 2,
        n * (n + 1) / 2 - n,
        total(lambda j: P(j), 1, n) - n,
    ]


@Identity
def unit_level(n: Term, d: Vector) -> list[Term]:
    """The remark after Property 9."""
    return [total(lambda j: n - d(j), 1, n), n**2 - total(lambda j: d(j), 1, n)]


@Identity
def two_batch_level(n: Term, N: Term, x: Vector) -> list[Term]:
    """Equations 2.13 to 2.15, down to a constant less the thesis's Z'."""

    def outside_d(term: Vector) -> Term:
        return total(lambda j: term(j), n - N + 1, n)

    both = outside_d(lambda j: total(lambda i: x(j) * x(i), j + 1, n))
    start = N * (n - N) - (n - N) * outside_d(x)
    return [
        (n - N) * outside_d(lambda j: 1 - x(j))
        + outside_d(lambda j: total(lambda i: x(j) * (1 - x(i)), j + 1, n)),
        start + outside_d(lambda j: total(lambda i: x(j), j + 1, n)) - both,
        start + outside_d(lambda j: (n - j) * x(j)) - both,
        N * (n - N) + outside_d(lambda j: (N - j) * x(j)) - both,
        N * (n - N) - (outside_d(lambda j: (j - N) * x(j)) + both),
    ]


@Identity
def worst_case_backward_level(m: Term) -> list[Term]:
    """Section 3.2.1, corrected: ΣN_j for (m + 1, 1, ..., m, m + 2)."""
    n = m + 2
    return [total(lambda j: m - j + 1, 1, m) + 1, m * (m + 1) / 2 + 1, (n - 1) * (n - 2) / 2 + 1]


@Identity
def worst_case_least_level(m: Term) -> list[Term]:
    """Section 3.2.1: ΣN_j for (m, ..., 1, m + 1, m + 2)."""
    n = m + 2
    return [total(lambda j: 2, 1, m) + 1, 2 * m + 1, 2 * n - 3]


@Identity
def worst_case_ratio(n: Term) -> list[Term]:
    """Section 3.2.1, corrected."""
    return [
        ((n - 1) * (n - 2) / 2 + 1) / (2 * n - 3),
        (n**2 - 3 * n + 4) / (4 * n - 6),
        (2 * n - 3) / 8 + 7 / (8 * (2 * n - 3)),
    ]


@Identity
def index_position_of_bottom(n: Term) -> list[Term]:
    """The left side of Property 11."""
    return [
        total(lambda j: j * (n - j + 1), 1, n),
        n * n * (n + 1) / 2 - n * (n + 1) * (2 * n + 1) / 6 + n * (n + 1) / 2,
        (3 * n**2 * (n + 1) - n * (n + 1) * (2 * n + 1) + 3 * n * (n + 1)) / 6,
        n * (3 * n**2 + 3 * n - 2 * n**2 - 3 * n - 1 + 3 * n + 3) / 6,
        n * (n**2 + 3 * n + 2) / 6,
        n * (n + 1) * (n + 2) / 6,
    ]


@Identity
def index_position_of_top(n: Term) -> list[Term]:
    """The right side of Property 11."""
    return [total(lambda j: j**2, 1, n), n * (n + 1) * (2 * n + 1) / 6]


@Identity
def index_position_span(n: Term) -> list[Term]:
    """Corollary 2: how many integers lie between the bounds."""
    return [
        total(lambda j: j**2, 1, n) - total(lambda j: j * (n - j + 1), 1, n) + 1,
        n * (n**2 - 1) / 6 + 1,
    ]


@Identity
def index_position_ratio(n: Term) -> list[Term]:
    """The proof of Property 12, for n ≥ 1."""
    return [
        total(lambda j: j**2, 1, n) / total(lambda j: j * (n - j + 1), 1, n),
        (n * (n + 1) * (2 * n + 1) / 6) / (n * (n + 1) * (n + 2) / 6),
        (2 * n + 1) / (n + 2),
        2 - 3 / (n + 2),
    ]


@Identity
def consecutive_sum(a: Term, b: Term) -> list[Term]:
    """Equation 6.1."""
    return [total(lambda i: i, a, a + b), (a + b / 2) * (b + 1)]


@Identity
def lowest_of_l(d: Term, r: Term, x: Term) -> list[Term]:
    """The right sides of 6.2 to 6.4."""
    return [
        total(lambda i: d + r + i, 1, x),
        total(lambda i: i, d + r + 1, d + r + x),
        (d + r + 1 + (x - 1) / 2) * x,
    ]


@Identity
def lowest_of_r(d: Term, y: Term) -> list[Term]:
    """The right sides of 6.5 and 6.6."""
    return [total(lambda i: d + i, 1, y), (d + (y + 1) / 2) * y]


@Identity
def highest_of_r(d: Term, r: Term, y: Term) -> list[Term]:
    """The right sides that 6.5 and 6.6 need."""
    return [total(lambda i: d + r + 1 - i, 1, y), (d + r - (y - 1) / 2) * y]


@Identity
def exchange_of_level(d: Term, x: Term, y: Term) -> list[Term]:
    """Section 6.1: the level of S' less that of S*."""
    return [-x * y - d * x + d * y, -x * y + d * (y - x)]


@Identity
def exchange_of_index_position(d: Term, x: Term, y: Term, l1: Vector, r1: Vector) -> list[Term]:
    """Δ of section 6.2, corrected. From S* to S', L1 moves d + y places ahead, R1 moves d + x
    places back, and D moves x - y places back.
    """
    return [
        total(lambda i: l1(i) * (d + y), 1, x)
        - total(lambda i: r1(i) * (d + x), 1, y)
        - total(lambda i: i * (x - y), 1, d),
        (d + y) * total(lambda i: l1(i), 1, x)
        - (d + x) * total(lambda i: r1(i), 1, y)
        - (x - y) * d * (d + 1) / 2,
    ]


def twice_printed_bound(d: Term, r: Term, x: Term, y: Term) -> Term:
    """Free of fractions, so that Z3 can take up the very expression that sympy arrives at."""
    return (x - y) * (2 * d * d + d * (x + y) + d + y * x) + 2 * r * x * (d + y)


@Identity
def printed_bound(d: Term, r: Term, x: Term, y: Term) -> list[Term]:
    """The four expressions that close section 6.2."""
    return [
        (d + y) * (d + r + 1 + (x - 1) / 2) * x - (d + x) * (d + (y + 1) / 2) * y,
        (d + y) * (d * x + r * x + x + x * (x - 1) / 2) - (d + x) * (d * y + y * (y + 1) / 2),
        (d**2 * x + d * r * x + d * x + d * x * (x - 1) / 2)
        + (y * d * x + y * r * x + y * x + y * x * (x - 1) / 2)
        - (d**2 * y + d * y * (y + 1) / 2 + x * d * y + x * y * (y + 1) / 2),
        d**2 * (x - y)
        + d * (x**2 - y**2) / 2
        + d * (x - y) / 2
        + y * x * (x - y) / 2
        + r * x * (d + y),
        twice_printed_bound(d, r, x, y) / 2,
    ]
