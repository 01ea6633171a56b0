"""Section 4.3.1: the range of ΣjP_j."""

from fractions import Fraction
from functools import cache

from minseq import index_position
from minseq.sequences import JobSequence
from minseq_proofs.internal import identities as algebra
from minseq_properties import claim
from minseq_properties._evidence import assuming, lemma, proved
from minseq_properties._grids import counts
from minseq_properties.domains import sequences, sizes
from minseq_properties.judges import lattice
from minseq_properties.thesis._errata import Judged, erratum

_BOUNDS = algebra.index_position_of_bottom, algebra.index_position_of_top


@proved(*_BOUNDS)
@claim("index-position-of-the-extremes", item="property-11", over=counts("n"))
def _index_position_of_the_extremes(n: int) -> bool:
    """Σj(n - j + 1) = n(n + 1)(n + 2)/6 and Σj² = n(n + 1)(2n + 1)/6, by each printed line.

    These are ΣjP_j for (n, ..., 1) and for (1, ..., n).
    """
    computed = [{index_position(range(n, 0, -1))}, {index_position(range(1, n + 1))}]
    return [bound.values(n) for bound in _BOUNDS] == computed


@_index_position_of_the_extremes.control
def _the_extremes_are_the_other_way_round(n: int) -> bool:
    """ΣjP_j for (1, ..., n) is n(n + 1)(n + 2)/6."""
    return algebra.index_position_of_bottom.values(n) == {index_position(range(1, n + 1))}


@lemma("hardy-exchange", *_BOUNDS)
@claim("index-position-bounds", item="property-11", over=sequences)
def _index_position_bounds(sequence: JobSequence) -> bool:
    """Every sequence has n(n + 1)(n + 2)/6 ≤ ΣjP_j ≤ n(n + 1)(2n + 1)/6."""
    n = len(sequence)
    return n * (n + 1) * (n + 2) <= 6 * index_position(sequence) <= n * (n + 1) * (2 * n + 1)


@_index_position_bounds.control
def _index_position_is_strictly_inside(sequence: JobSequence) -> bool:
    """For n ≥ 2, the upper bound is never reached."""
    n = len(sequence)
    return n < 2 or 6 * index_position(sequence) < n * (n + 1) * (2 * n + 1)


@cache
def _values(n: int) -> frozenset[int]:
    return frozenset(map(index_position, lattice(n)))


@lemma("values-leave-no-gap", "hardy-exchange", algebra.index_position_span)
@claim("index-position-value-count", item="corollary-2", over=sizes)
def _value_count(n: int) -> bool:
    """ΣjP_j takes exactly n(n² - 1)/6 + 1 values over the sequences of n jobs, except that for
    n = 3 it takes 4.
    """
    return algebra.index_position_span.values(n) == {len(_values(n)) + (n == 3)}


@erratum("slip", "index-position-takes-every-value", _value_count)
def _value_count_as_printed(n: int) -> Judged:
    """ΣjP_j takes n(n² - 1)/6 + 1 different values over the sequences of n jobs.

    Read as "at most", the corollary is true, and nothing in the thesis needs more. As a count it
    fails only for n = 3, where no sequence has the value 12.
    """
    count = n * (n * n - 1) // 6 + 1
    return len(_values(n)) == count, {"printed count": count, "values taken": sorted(_values(n))}


@proved(algebra.index_position_ratio)
@claim("ratio-of-the-extremes", item="property-12", over=counts("n", least=1))
def _ratio_of_the_extremes(n: int) -> bool:
    """For n ≥ 1, Σj² / Σj(n - j + 1) = (2n + 1)/(n + 2) = 2 - 3/(n + 2).

    This is the ratio of ΣjP_j for (1, ..., n) to ΣjP_j for (n, ..., 1).
    """
    return algebra.index_position_ratio.values(n) == {_ratio(tuple(range(1, n + 1)))}


@_ratio_of_the_extremes.control
def _ratio_is_linear(n: int) -> bool:
    """The ratio is (n + 3)/4."""
    return _ratio(tuple(range(1, n + 1))) == Fraction(n + 3, 4)


def _ratio(sequence: JobSequence) -> Fraction:
    return Fraction(index_position(sequence), index_position(sorted(sequence, reverse=True)))


@lemma("ratio-is-below-two", "hardy-exchange", *_BOUNDS)
@assuming(bool)
@claim("any-sequence-is-within-a-factor-two", item="property-12", over=sequences)
def _within_a_factor_two(sequence: JobSequence) -> bool:
    """For n ≥ 1, every sequence has less than twice the least ΣjP_j of any sequence. So whatever
    the deadlines, any heuristic is within a factor 2 of the optimum.
    """
    return _ratio(sequence) < 2


@_within_a_factor_two.control
def _within_three_halves(sequence: JobSequence) -> bool:
    """It is within a factor 3/2."""
    return _ratio(sequence) <= Fraction(3, 2)
