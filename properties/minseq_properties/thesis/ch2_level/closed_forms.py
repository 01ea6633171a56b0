"""Closed forms for every n: Z' (Proposition 3), equation 2.9, and unit jobs (Properties 8, 9)."""

from collections.abc import Iterable
from itertools import combinations, product
from math import prod

from minseq import Instance, higher_after, index_position, positions
from minseq.internal.numbers import Number
from minseq.sequences import JobSequence
from minseq.special import as_late_as_possible, equal_count, equal_level
from minseq_proofs.internal import identities as algebra
from minseq_properties._evidence import lemma, proved
from minseq_properties.claims import claim
from minseq_properties.domains import sequences, unit_instances
from minseq_properties.judges import feasible_sequences, lattice_level, lattice_minimum
from minseq_properties.thesis._number_domains import counts

__all__: list[str] = []


def _y(sequence: Iterable[int]) -> dict[tuple[int, int], int]:
    """y_{j,k}: how many jobs above j come after position k."""
    s = tuple(sequence)
    return {(j, k): sum(i > j for i in s[k:]) for j, k in product(s, repeat=2)}


def _z_prime(sequence: Iterable[int]) -> int:
    return sum(_y(sequence).values())


@claim(
    "z-prime-of-the-top",
    item="section-2.2.1",
    over=counts("n"),
    proof=proved(algebra.z_prime_of_top),
)
def _z_prime_of_the_top(n: int) -> bool:
    """The entries n - max(j, k) of an n × n matrix sum to n(n - 1)(2n - 1)/6, as does each printed
    line on the way.

    That matrix is MY for (1, ..., n), so the sum is its Z'. The cases tried confirm this.
    """
    y = _y(range(1, n + 1))
    entries = all(y[j, k] == n - max(j, k) for j, k in y)
    return entries and algebra.z_prime_of_top.values(n) == {sum(y.values())}


@_z_prime_of_the_top.control
def _z_prime_of_the_top_is_its_index_position(n: int) -> bool:
    """They sum to n(n + 1)(2n + 1)/6."""
    return algebra.index_position_of_top.values(n) == {_z_prime(range(1, n + 1))}


@claim(
    "z-prime-of-the-bottom",
    item="section-2.2.1",
    over=counts("n"),
    proof=proved(algebra.z_prime_of_bottom),
)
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


@claim(
    "z-prime-depends-on-positions",
    item="proposition-3",
    over=sequences,
    proof=lemma(algebra.z_prime_by_rectangles),
)
def _z_prime_depends_on_positions(sequence: JobSequence) -> bool:
    """Z' is a sum of one term for each job and its position: Σ(j - 1)(P_j - 1)."""
    values = algebra.z_prime_by_rectangles.values(len(sequence), positions(sequence))
    return values == {_z_prime(sequence)}


@_z_prime_depends_on_positions.control
def _z_prime_depends_on_the_level(sequence: JobSequence) -> bool:
    """Z' is its least value plus the level."""
    least = _z_prime(sorted(sequence, reverse=True))
    return _z_prime(sequence) == least + lattice_level(sequence)


@claim(
    "z-prime-is-index-position-less-a-square",
    item="section-2.2.1",
    over=sequences,
    proof=lemma(algebra.z_prime_from_top, algebra.z_prime_by_rectangles),
)
def _z_prime_is_index_position(sequence: JobSequence) -> bool:
    """Z' = ΣjP_j - n², and each printed line that leads there from Z'(1, ..., n) is right."""
    n = len(sequence)
    values = algebra.z_prime_from_top.values(n, positions(sequence))
    return values == {_z_prime(sequence)} == {index_position(sequence) - n * n}


@_z_prime_is_index_position.control
def _z_prime_is_index_position_less_an_oblong(sequence: JobSequence) -> bool:
    """Z' = ΣjP_j - n(n + 1)."""
    return _z_prime(sequence) == index_position(sequence) - len(sequence) * (len(sequence) + 1)


def _pairs_counted(sequence: JobSequence) -> int:
    """Σ(N_j + Q_j), where Q_j counts the higher jobs before j."""
    return sum(higher_after(sequence)) + sum(i > j for i, j in combinations(sequence, 2))


@claim(
    "pairs-are-positions-less-n",
    item="section-2.2.2",
    over=sequences,
    proof=lemma(algebra.pairs_by_positions),
)
def _pairs_are_positions_less_n(sequence: JobSequence) -> bool:
    """Σ(N_j + Q_j) = ΣP_j - n, where Q_j counts the higher jobs before j (equation 2.9)."""
    values = algebra.pairs_by_positions.values(len(sequence), positions(sequence))
    return values == {_pairs_counted(sequence)}


@_pairs_are_positions_less_n.control
def _pairs_are_positions(sequence: JobSequence) -> bool:
    """Σ(N_j + Q_j) = ΣP_j."""
    return _pairs_counted(sequence) == sum(positions(sequence))


# Enumerated deadlines stop at n. Samples go past it, and so does this case.
_unit = unit_instances.including(Instance([1, 1, 1], [2, 4, 9]))


@claim("unit-feasible-count", item="property-8", over=_unit, proof=lemma("unit-positions-nest"))
def _unit_feasible_count(instance: Instance) -> bool:
    """With unit jobs and whole deadlines, Π(min(d_j, n) - j + 1) sequences are feasible.

    The thesis calls them optimal for ΣN_j, though only one is. Its proof and its example count
    the feasible sequences, which are those optimal for Lmax before the pre-treatment.
    """
    formula = prod(min(d, instance.n) - j + 1 for j, d in enumerate(instance.d, 1))
    return len(feasible_sequences(instance)) == formula == equal_count(instance)


@_unit_feasible_count.control
def _unit_count_needs_no_cap(instance: Instance) -> bool:
    """Π(d_j - j + 1) sequences are feasible, even where a deadline exceeds n."""
    formula = prod(d - j + 1 for j, d in enumerate(instance.d, 1))
    return len(feasible_sequences(instance)) == formula


def _forced(instance: Instance) -> tuple[Number, ...]:
    return tuple(max(instance.n - d, 0) for d in instance.d)


@claim("unit-minimum-level", item="property-9", over=_unit, proof=lemma("unit-tail-is-higher"))
def _unit_minimum_level(instance: Instance) -> bool:
    """With unit jobs and whole deadlines, the least feasible level is Σmax(n - d_j, 0)."""
    return lattice_minimum(instance) == sum(_forced(instance)) == equal_level(instance)


@_unit_minimum_level.control
def _unit_level_needs_no_cap(instance: Instance) -> bool:
    """It is Σ(n - d_j), even where a deadline exceeds n."""
    return lattice_minimum(instance) == sum(instance.n - d for d in instance.d)


@claim(
    "unit-jobs-precede-enough", item="property-9", over=_unit, proof=lemma("unit-tail-is-higher")
)
def _unit_jobs_precede_enough(instance: Instance) -> bool:
    """With unit jobs and whole deadlines, job j precedes at least n - d_j higher jobs in every
    feasible sequence, and one sequence meets all those bounds at once.

    The printed proof gives the bounds. That they are met together follows from Algorithm 7.
    """
    feasible, latest = feasible_sequences(instance), as_late_as_possible(instance)
    least = tuple(map(min, zip(*map(higher_after, feasible), strict=True)))
    return least == _forced(instance) == higher_after(latest) and latest in feasible


@_unit_jobs_precede_enough.control
def _unit_jobs_precede_exactly(instance: Instance) -> bool:
    """It precedes exactly max(n - d_j, 0) of them in every feasible sequence."""
    return all(higher_after(s) == _forced(instance) for s in feasible_sequences(instance))


@claim(
    "unit-level-is-square-less-deadlines",
    item="property-9",
    over=_unit,
    premise=lambda instance: all(d <= instance.n for d in instance.d),
    needs_premise=True,
    proof=lemma("unit-tail-is-higher", algebra.unit_level),
)
def _unit_level_is_square_less_deadlines(instance: Instance) -> bool:
    """With unit jobs and whole deadlines of at most n, the least feasible level is n² - Σd_j."""
    return algebra.unit_level.values(instance.n, instance.d) == {lattice_minimum(instance)}
