"""Section 2.2.1: the level in position variables, and the function Z'."""

from collections.abc import Iterable
from itertools import product

from minseq import higher_after, index_position, positions
from minseq.sequences import JobSequence
from minseq_proofs.internal import identities as algebra
from minseq_properties import Figures, claim, example
from minseq_properties._evidence import assuming, lemma, proved
from minseq_properties._grids import counts, lattice_sequences, orders
from minseq_properties.domains import sequences, sizes
from minseq_properties.judges import lattice_level

_Matrix = dict[tuple[int, int], int]


def _cells(n: int) -> list[tuple[int, int]]:
    return list(product(range(1, n + 1), range(1, n + 1)))


def _rows(matrix: _Matrix, n: int) -> list[str]:
    return ["".join(str(matrix[i, j]) for j in range(1, n + 1)) for i in range(1, n + 1)]


def _x(sequence: JobSequence) -> _Matrix:
    """x_{j,k} is 1 when job j is in position k."""
    return {(j, k): int(sequence[k - 1] == j) for j, k in _cells(len(sequence))}


def _y(sequence: Iterable[int]) -> _Matrix:
    """y_{j,k}: how many jobs above j come after position k."""
    s = tuple(sequence)
    return {(j, k): sum(i > j for i in s[k:]) for j, k in _cells(len(s))}


def _z_prime(sequence: Iterable[int]) -> int:
    return sum(_y(sequence).values())


@claim("level-from-position-variables", item="section-2.2.1", over=lattice_sequences)
def _level_from_positions(sequence: JobSequence) -> bool:
    """N_j is Σ_k y_{j,k} x_{j,k}, and the level is their sum (equations 2.1 to 2.3)."""
    x, y, jobs = _x(sequence), _y(sequence), sorted(sequence)
    counts = tuple(sum(y[j, k] * x[j, k] for k in jobs) for j in jobs)
    return counts == higher_after(sequence) and sum(counts) == lattice_level(sequence)


@_level_from_positions.control
def _level_is_z_prime(sequence: JobSequence) -> bool:
    """The factor x_{j,k} can be dropped: the level is Z' = Σy_{j,k}."""
    return _z_prime(sequence) == lattice_level(sequence)


def _built_from_the_top(sequence: JobSequence, last_row: int) -> _Matrix:
    y = _y(sorted(sequence))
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
    blocks = _built_from_the_top(sequence, -1) == _y(sequence)
    return blocks and _z_prime(sequence) == _z_prime(sorted(sequence)) + change


@_moving_a_job_changes_a_block.control
def _the_block_reaches_row_j(sequence: JobSequence) -> bool:
    """The same, with rows 1..j."""
    return _built_from_the_top(sequence, 0) == _y(sequence)


@example("matrices-of-the-top-and-bottom", item="section-2.2.1")
def _matrices_of_the_top_and_bottom() -> Figures:
    """For n = 5, the matrices MX and MY of (1, ..., 5) and (5, ..., 1) give levels 10 and 0.

    The scanned text shows four rows of each matrix of (5, ..., 1). Those rows are compared.
    """
    top, bottom = (1, 2, 3, 4, 5), (5, 4, 3, 2, 1)
    first, _, *rest = _rows(_x(bottom), 5)
    taken_off = {(j, k): 5 - k - y for (j, k), y in _y(top).items()}
    return {
        "MX(top)": (["10000", "01000", "00100", "00010", "00001"], _rows(_x(top), 5)),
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


@proved(algebra.z_prime_of_top)
@claim("z-prime-of-the-top", item="section-2.2.1", over=counts("n"))
def _z_prime_of_the_top(n: int) -> bool:
    """The entries n - max(j, k) of an n × n matrix sum to n(n - 1)(2n - 1)/6, as does each printed
    line on the way.

    That matrix is MY for (1, ..., n), so the sum is its Z'. The cases tried confirm this.
    """
    y = _y(range(1, n + 1))
    entries = all(y[j, k] == n - max(j, k) for j, k in y)
    return entries and algebra.z_prime_of_top.values(n) == {sum(y.values())}


@_z_prime_of_the_top.control
def _z_prime_of_the_top_is_its_level(n: int) -> bool:
    """They sum to n(n - 1)/2, the level of (1, ..., n)."""
    return algebra.z_prime_of_top.values(n) == {n * (n - 1) // 2}


@proved(algebra.z_prime_of_bottom)
@claim("z-prime-of-the-bottom", item="section-2.2.1", over=counts("n"))
def _z_prime_of_the_bottom(n: int) -> bool:
    """The entries max(n - j - k, 0) of an n × n matrix sum to n(n - 1)(n - 2)/6.

    That matrix is MY for (n, ..., 1), so the sum is its Z'. The cases tried confirm this.
    """
    y = _y(range(n, 0, -1))
    entries = all(y[j, k] == max(n - j - k, 0) for j, k in y)
    return entries and algebra.z_prime_of_bottom.values(n) == {sum(y.values())}


@_z_prime_of_the_bottom.control
def _z_prime_of_the_bottom_is_its_level(n: int) -> bool:
    """They sum to 0, the level of (n, ..., 1)."""
    return _z_prime(range(n, 0, -1)) == 0


@lemma(algebra.z_prime_by_rectangles)
@claim("z-prime-depends-on-positions", item="proposition-3", over=sequences)
def _z_prime_depends_on_positions(sequence: JobSequence) -> bool:
    """Z' is a sum of one term for each job and its position: Σ(j - 1)(P_j - 1)."""
    values = algebra.z_prime_by_rectangles.values(len(sequence), positions(sequence))
    return values == {_z_prime(sequence)}


@_z_prime_depends_on_positions.control
def _z_prime_depends_on_the_level(sequence: JobSequence) -> bool:
    """Z' is its least value plus the level."""
    least = _z_prime(sorted(sequence, reverse=True))
    return _z_prime(sequence) == least + lattice_level(sequence)


@lemma(algebra.z_prime_from_top, algebra.z_prime_by_rectangles)
@claim("z-prime-is-index-position-less-a-square", item="section-2.2.1", over=sequences)
def _z_prime_is_index_position(sequence: JobSequence) -> bool:
    """Z' = ΣjP_j - n², and each printed line that leads there from Z'(1, ..., n) is right."""
    n = len(sequence)
    values = algebra.z_prime_from_top.values(n, positions(sequence))
    return values == {_z_prime(sequence)} == {index_position(sequence) - n * n}


@_z_prime_is_index_position.control
def _z_prime_is_squares(sequence: JobSequence) -> bool:
    """Z' = ΣP_j² - n²."""
    return _z_prime(sequence) == sum(k * k for k in positions(sequence)) - len(sequence) ** 2


def _points(n: int) -> set[tuple[int, int]]:
    return {(lattice_level(s), _z_prime(s)) for s in orders(n)}


@assuming(lambda n: n <= 4, needed=True)
@claim("no-reversal-below-five-jobs", item="section-2.2.1", over=sizes.up_to(5))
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
