"""Sections 2.2.1 and 2.2.2: the level in position variables, and in precedence variables."""

from itertools import product

from minseq import higher_after, positions
from minseq.sequences import JobSequence
from minseq_properties._grids import lattice_sequences, orders
from minseq_properties.claims import Figures, claim, example
from minseq_properties.domains import sizes
from minseq_properties.judges import lattice_level

__all__: list[str] = []

_Matrix = dict[tuple[int, int], int]


def _cells(n: int) -> list[tuple[int, int]]:
    return list(product(range(1, n + 1), range(1, n + 1)))


def _rows(matrix: _Matrix, n: int) -> list[str]:
    return ["".join(str(matrix[i, j]) for j in range(1, n + 1)) for i in range(1, n + 1)]


def _x(sequence: JobSequence) -> _Matrix:
    """x_{j,k} is 1 when job j is in position k."""
    return {(j, k): int(sequence[k - 1] == j) for j, k in _cells(len(sequence))}


def _y(x: _Matrix) -> _Matrix:
    """y_{j,k} sums x over the higher jobs and the later positions."""
    ones = [cell for cell in x if x[cell]]
    return {(j, k): sum(i > j and h > k for i, h in ones) for j, k in x}


def _z_prime(sequence: JobSequence) -> int:
    return sum(_y(_x(sequence)).values())


def _z(sequence: JobSequence) -> _Matrix:
    """z_{i,j} is 0 when job i precedes job j, and 1 otherwise."""
    place = sequence.index
    return {(i, j): int(place(i) >= place(j)) for i, j in _cells(len(sequence))}


@claim("level-from-position-variables", item="section-2.2.1", over=lattice_sequences)
def _level_from_positions(sequence: JobSequence) -> bool:
    """N_j is Σ_k y_{j,k} x_{j,k}, and the level is their sum (equations 2.1 to 2.3)."""
    x, jobs = _x(sequence), sorted(sequence)
    y = _y(x)
    counts = tuple(sum(y[j, k] * x[j, k] for k in jobs) for j in jobs)
    return counts == higher_after(sequence) and sum(counts) == lattice_level(sequence)


@_level_from_positions.control
def _level_is_z_prime(sequence: JobSequence) -> bool:
    """The factor x_{j,k} can be dropped: the level is Z' = Σy_{j,k}."""
    return _z_prime(sequence) == lattice_level(sequence)


def _built_from_the_top(sequence: JobSequence, last_row: int) -> _Matrix:
    y = _y(_x(tuple(sorted(sequence))))
    for k, j in enumerate(sequence, 1):
        for cell in product(range(1, j + last_row + 1), range(min(j, k), max(j, k))):
            y[cell] += 1 if k > j else -1
    return y


@claim("moving-a-job-changes-a-block", item="section-2.2.1", over=lattice_sequences)
def _moving_a_job_changes_a_block(sequence: JobSequence) -> bool:
    """Starting from (1, ..., n), putting job j in position k adds ±1 to rows 1..j - 1 of MY,
    in the columns from the lesser of j and k to just before the greater. So it adds
    (j - 1)(k - j) to Z'.
    """
    change = sum((j - 1) * (k - j) for k, j in enumerate(sequence, 1))
    blocks = _built_from_the_top(sequence, -1) == _y(_x(sequence))
    return blocks and _z_prime(sequence) == _z_prime(tuple(sorted(sequence))) + change


@_moving_a_job_changes_a_block.control
def _the_block_reaches_row_j(sequence: JobSequence) -> bool:
    """The same, with rows 1..j."""
    return _built_from_the_top(sequence, 0) == _y(_x(sequence))


@example("matrices-of-the-top-and-bottom", item="section-2.2.1")
def _matrices_of_the_top_and_bottom() -> Figures:
    """For n = 5, the matrices MX and MY of (1, ..., 5) and (5, ..., 1) give levels 10 and 0.

    The scanned text shows four rows of each matrix of (5, ..., 1). Those rows are compared.
    """
    top, bottom = _x((1, 2, 3, 4, 5)), _x((5, 4, 3, 2, 1))
    first, _, *rest = _rows(bottom, 5)
    taken_off = {(j, k): 5 - k - y for (j, k), y in _y(top).items()}
    return {
        "MX(top)": (["10000", "01000", "00100", "00010", "00001"], _rows(top, 5)),
        "MX(bottom)": (["00001", "00100", "01000", "10000"], [first, *rest]),
        "MY(top)": (["43210", "33210", "22210", "11110", "00000"], _rows(_y(top), 5)),
        "MY(bottom)": (["32100", "21000", "10000", "00000"], _rows(_y(bottom), 5)[:4]),
        "taken from rows of 43210": (
            ["00000", "10000", "21000", "32100", "43210"],
            _rows(taken_off, 5),
        ),
        "diagonal of MY(top)": (10, sum(_y(top)[j, j] for j in range(1, 6))),
        "antidiagonal of MY(bottom)": (0, sum(_y(bottom)[j, 6 - j] for j in range(1, 6))),
    }


def _points(n: int) -> set[tuple[int, int]]:
    return {(lattice_level(s), _z_prime(s)) for s in orders(n)}


@claim(
    "no-reversal-below-five-jobs",
    item="section-2.2.1",
    over=sizes.up_to(5),
    premise=lambda n: n <= 4,
    needs_premise=True,
)
def _no_reversal_below_five_jobs(n: int) -> bool:
    """With at most four jobs, no sequence has both a lower level and a higher Z' than another.

    This is the remark that ends Example 11. It is about strict reversals: for n = 4, sequences
    of one level can already differ in Z', as 2341 and 1432 do.
    """
    return not any(a < b and y > z for (a, y), (b, z) in product(_points(n), repeat=2))


@_no_reversal_below_five_jobs.control
def _same_order_below_five_jobs(n: int) -> bool:
    """With at most four jobs, one level is lower than another exactly when its Z' is."""
    return all((a < b) == (y < z) for (a, y), (b, z) in product(_points(n), repeat=2))


@example("level-and-z-prime-disagree", item="example-11")
def _level_and_z_prime_disagree() -> Figures:
    """52134 has level 5 and Z' = 19, while 15432 has level 4 and Z' = 20."""
    first, second = (5, 2, 1, 3, 4), (1, 5, 4, 3, 2)
    return {
        "level of 52134": (5, lattice_level(first)),
        "Z' of 52134": (19, _z_prime(first)),
        "level of 15432": (4, lattice_level(second)),
        "Z' of 15432": (20, _z_prime(second)),
    }


# level:Z' for the sequences of five jobs, in lexicographic order.
_TABLE = """
10:30 9:29 9:29 8:27 8:27 7:26 9:29 8:28 8:27 7:24 7:25 6:23
8:27 7:25 7:26 6:23 6:22 5:21 7:24 6:23 6:23 5:21 5:21 4:20
9:29 8:28 8:28 7:26 7:26 6:25 8:27 7:26 7:24 6:20 6:22 5:19
7:25 6:23 6:23 5:19 5:19 4:17 6:22 5:21 5:20 4:17 4:18 3:16
8:27 7:26 7:25 6:22 6:23 5:21 7:26 6:25 6:23 5:19 5:21 4:18
6:22 5:19 5:21 4:17 4:15 3:14 5:19 4:17 4:18 3:15 3:14 2:13
7:24 6:22 6:23 5:20 5:19 4:18 6:23 5:21 5:21 4:17 4:17 3:15
5:21 4:18 4:20 3:16 3:14 2:13 4:15 3:14 3:14 2:12 2:12 1:11
6:20 5:19 5:19 4:17 4:17 3:16 5:19 4:18 4:17 3:14 3:15 2:13
4:17 3:15 3:16 2:13 2:12 1:11 3:14 2:13 2:13 1:11 1:11 0:10
"""


@example("all-sequences-of-five-jobs", item="table-2.1")
def _all_sequences_of_five_jobs() -> Figures:
    """The table gives the level and Z' of each of the 120 sequences of five jobs."""
    return {
        "".join(map(str, s)): (tuple(map(int, row.split(":"))), (lattice_level(s), _z_prime(s)))
        for s, row in zip(orders(5), _TABLE.split(), strict=True)
    }


def _sums(z: _Matrix, j: int, n: int) -> tuple[int, int, int, int]:
    """N_j (2.4), P_j (2.6), Q_j, and the sum of column j above the diagonal."""
    lower, higher = range(1, j), range(j + 1, n + 1)
    return (
        sum(z[i, j] for i in higher),
        sum(z[j, i] for i in range(1, n + 1)),
        sum(z[j, i] for i in higher),
        sum(z[i, j] for i in lower),
    )


def _gives_level_and_positions(sequence: JobSequence, z: _Matrix) -> bool:
    sums = [_sums(z, j, len(sequence)) for j in sorted(sequence)]
    counts, places = tuple(row[0] for row in sums), tuple(row[1] for row in sums)
    right = counts == higher_after(sequence) and places == positions(sequence)
    return right and sum(counts) == lattice_level(sequence)


@claim("level-from-precedence-variables", item="section-2.2.2", over=lattice_sequences)
def _level_from_precedences(sequence: JobSequence) -> bool:
    """With z_{i,j} = 0 when i precedes j and 1 otherwise, z_{j,j} = z_{i,j} + z_{j,i} = 1, N_j is
    the sum of z_{i,j} over i > j, and P_j = Σ_i z_{j,i} (equations 2.4 to 2.6).
    """
    z = _z(sequence)
    consistent = all(z[i, j] + z[j, i] == 1 + (i == j) for i, j in z)
    return consistent and _gives_level_and_positions(sequence, z)


@_level_from_precedences.control
def _the_opposite_convention_serves(sequence: JobSequence) -> bool:
    """The same, with z_{i,j} = 1 when i precedes j."""
    return _gives_level_and_positions(sequence, _z(sequence[::-1]))


@claim("level-and-position-are-linked", item="section-2.2.2", over=lattice_sequences)
def _level_and_position_are_linked(sequence: JobSequence) -> bool:
    """N_j + P_j is n less the sum of z_{i,j} over i < j, and N_j + Q_j = n - j, where Q_j counts
    the higher jobs before j (equations 2.7 and 2.8).
    """
    z, n = _z(sequence), len(sequence)
    rows = {j: _sums(z, j, n) for j in sequence}
    return all(
        n_j + p_j == n - lower and n_j + q_j == n - j for j, (n_j, p_j, q_j, lower) in rows.items()
    )


@_level_and_position_are_linked.control
def _position_fixes_the_count(sequence: JobSequence) -> bool:
    """N_j + P_j = n."""
    return all(sum(_sums(_z(sequence), j, len(sequence))[:2]) == len(sequence) for j in sequence)


_TEN = (8, 10, 5, 1, 9, 6, 2, 7, 4, 3)


@example("positions-from-columns", item="example-12")
def _positions_from_columns() -> Figures:
    """In (8, 10, 5, 1, 9, 6, 2, 7, 4, 3), equation 2.7 gives the positions 4, 7, 10, 9 and 3 to
    jobs 1 to 5.

    In the scanned text the line for P_5 names four terms, shows three ones and has the right
    result. A scan easily loses a repeated term, so this is not counted as a slip. The example
    writes y for z.
    """
    z = _z(_TEN)
    sums = [_sums(z, j, 10) for j in range(1, 6)]
    return {
        "N_1 to N_5": ((6, 3, 0, 0, 3), tuple(n_j for n_j, *_ in sums)),
        "P_1 to P_5": ((4, 7, 10, 9, 3), tuple(10 - n_j - lower for n_j, *_, lower in sums)),
        "taken off for P_1 to P_4": ((0, 0, 0, 1), tuple(lower for *_, lower in sums[:4])),
    }


@example("precedence-matrix-of-ten-jobs", item="table-2.2")
def _precedence_matrix() -> Figures:
    """The table gives the matrix MZ of Example 12, with N_j, P_j and Q_j in its margins.

    The first three columns of the matrix run together in the scanned text, and are not compared.
    """
    z = _z(_TEN)
    n_j, p_j, q_j, _ = zip(*(_sums(z, j, 10) for j in range(1, 11)), strict=True)
    columns = "0100101 0110111 1111111 1111111 0100101 0110111 0111111 0000100 0100111 0000101"
    return {
        "columns 4 to 10": (columns.split(), [row[3:] for row in _rows(z, 10)]),
        "N": ((6, 3, 0, 0, 3, 1, 0, 2, 0, 0), n_j),
        "P": ((4, 7, 10, 9, 3, 6, 8, 1, 5, 2), p_j),
        "Q": ((3, 5, 7, 6, 2, 3, 3, 0, 1, 0), q_j),
        "Σ(N_j + Q_j)": (45, sum(n_j) + sum(q_j)),
        "ΣP_j": (55, sum(p_j)),
    }
