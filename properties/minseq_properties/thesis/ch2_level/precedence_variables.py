"""Section 2.2.2: the level in precedence variables."""

from itertools import combinations, pairwise

from minseq import higher_after, positions
from minseq.sequences import JobSequence
from minseq_proofs.internal import identities as algebra
from minseq_properties import Figures, claim, example
from minseq_properties._evidence import lemma
from minseq_properties._grids import lattice_sequences
from minseq_properties.domains import sequences
from minseq_properties.judges import lattice_level

_Matrix = dict[tuple[int, int], int]


def _z(sequence: JobSequence) -> _Matrix:
    """z_{i,j} is 0 when job i precedes job j, and 1 otherwise."""
    return {(i, j): int(a >= b) for a, i in enumerate(sequence) for b, j in enumerate(sequence)}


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


@lemma(algebra.pairs_by_positions)
@claim("pairs-are-positions-less-n", item="section-2.2.2", over=sequences)
def _pairs_are_positions_less_n(sequence: JobSequence) -> bool:
    """Σ(N_j + Q_j) = ΣP_j - n, where Q_j counts the higher jobs before j (equation 2.9)."""
    values = algebra.pairs_by_positions.values(len(sequence), positions(sequence))
    higher_before = sum(i > j for i, j in combinations(sequence, 2))
    return values == {sum(higher_after(sequence)) + higher_before}


@_pairs_are_positions_less_n.control
def _neighbours_are_enough(sequence: JobSequence) -> bool:
    """The same holds if Q_j counts only a higher job just before j."""
    counted = sum(higher_after(sequence)) + sum(i > j for i, j in pairwise(sequence))
    return counted == sum(positions(sequence)) - len(sequence)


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
    rows = ["".join(str(z[i, j]) for j in range(4, 11)) for i in range(1, 11)]
    columns = "0100101 0110111 1111111 1111111 0100101 0110111 0111111 0000100 0100111 0000101"
    return {
        "columns 4 to 10": (columns.split(), rows),
        "N": ((6, 3, 0, 0, 3, 1, 0, 2, 0, 0), n_j),
        "P": ((4, 7, 10, 9, 3, 6, 8, 1, 5, 2), p_j),
        "Q": ((3, 5, 7, 6, 2, 3, 3, 0, 1, 0), q_j),
        "Σ(N_j + Q_j)": (45, sum(n_j) + sum(q_j)),
        "ΣP_j": (55, sum(p_j)),
    }
