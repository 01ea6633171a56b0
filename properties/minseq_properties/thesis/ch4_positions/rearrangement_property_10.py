"""Section 4.2.2: Hardy's inequalities, and agreeable weights."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, combinations_with_replacement, permutations, product
from operator import mul
from typing import NamedTuple

from hypothesis import strategies as st

from minseq import Instance
from minseq.sequences import JobSequence
from minseq.special import agreeable_weights
from minseq_properties import Domain, claim, strategies
from minseq_properties._evidence import assuming, lemma
from minseq_properties._grids import Vector, never_increase
from minseq_properties.domains import instances_with
from minseq_properties.judges import optimal_sequences
from minseq_properties.thesis._errata import Judged, erratum


class _Pairing(NamedTuple):
    """Increasing vectors u and v, and a permutation that pairs u_j with v_σ(j)."""

    u: Vector
    v: Vector
    sigma: JobSequence

    @property
    def permuted(self) -> Vector:
        return tuple(self.v[k - 1] for k in self.sigma)

    def sums(self) -> tuple[int, int, int]:
        """The three sides of inequality 4.10."""
        return _dot(self.u, self.v[::-1]), _dot(self.u, self.permuted), _dot(self.u, self.v)


def _dot(u: Vector, v: Vector) -> int:
    return sum(map(mul, u, v))


def _small_pairings(n: int) -> Iterator[_Pairing]:
    vectors = list(combinations_with_replacement((1, 2, 3), n))
    return (_Pairing(*case) for case in product(vectors, vectors, permutations(range(1, n + 1))))


def _drawn_pairings(sigma: JobSequence) -> st.SearchStrategy[_Pairing]:
    vector = st.tuples(*[st.integers(0, 20)] * len(sigma)).map(sorted).map(tuple)
    return st.builds(_Pairing, vector, vector, st.just(sigma))


_pairings = Domain(
    "every permutation, and increasing u and v in 1..3, with n ≤ {n}",
    _small_pairings,
    strategies.sequences().flatmap(_drawn_pairings),
    size=3,
    deep_size=5,
)


@lemma("hardy-exchange")
@claim("hardy-inequalities", item="section-4.2.2.1", over=_pairings)
def _hardy_inequalities(case: _Pairing) -> bool:
    """Over all permutations σ, Σu_j·v_σ(j) is greatest when u and v are in the same order, and
    least when they are in opposite orders (inequalities 4.10 and 4.12).
    """
    opposite, permuted, same = case.sums()
    return opposite <= permuted <= same


@_hardy_inequalities.control
def _hardy_is_strict(case: _Pairing) -> bool:
    """Only the identity gives the greatest sum."""
    _, permuted, same = case.sums()
    return permuted < same or list(case.sigma) == sorted(case.sigma)


@lemma("hardy-strict", "hardy-exchange")
@claim("hardy-equality", item="section-4.2.2.1", over=_pairings)
def _hardy_equality(case: _Pairing) -> bool:
    """Σu_j·v_σ(j) is greatest exactly when no i and j have u_i < u_j and v_σ(i) > v_σ(j), and
    least exactly when none have u_i < u_j and v_σ(i) < v_σ(j).
    """
    opposite, permuted, same = case.sums()
    pairs = combinations(zip(case.u, case.permuted, strict=True), 2)
    rises = [v_j - v_i for (u_i, v_i), (u_j, v_j) in pairs if u_i < u_j]
    greatest, least = all(rise >= 0 for rise in rises), all(rise <= 0 for rise in rises)
    return (permuted == same) == greatest and (permuted == opposite) == least


def _printed_equality(u: Vector, v: Vector, permuted: Vector) -> bool:
    """The printed conditions under which `permuted` gives the same sum as v."""
    return len(set(u)) <= 1 or len(set(v)) <= 1 or permuted == v


@erratum("error", "hardy-equality-as-printed", _hardy_equality)
def _hardy_equality_as_printed(case: _Pairing) -> Judged:
    """Hardy's inequality is an equality exactly when u is constant, or v is constant, or σ leaves
    v as it is (for the greatest sum) or reverses it (for the least).

    The conditions are sufficient. They are not necessary, because σ may also move entries of v
    among equal entries of u. They are exact when u has no ties, as in each use that the thesis
    makes of the inequality.
    """
    opposite, permuted, same = case.sums()
    left, right = (_printed_equality(case.u, v, case.permuted) for v in (case.v[::-1], case.v))
    return (permuted == same) == right and (permuted == opposite) == left, {
        "v, permuted": list(case.permuted),
        "the least, this and the greatest sum": [opposite, permuted, same],
        "the printed condition for the least": left,
        "the printed condition for the greatest": right,
    }


@lemma("hardy-strict")
@assuming(lambda case: len(set(case.u)) == len(case.u), needed=True)
@claim("hardy-equality-without-ties", item="section-4.2.2.1", over=_pairings)
def _hardy_equality_without_ties(case: _Pairing) -> bool:
    """If u has no ties, the printed conditions for equality in Hardy's inequality are exact."""
    return _hardy_equality_as_printed(case)


def _with_agreeable_weights(instance: Instance) -> Instance:
    return Instance(instance.p, instance.d, sorted(instance.w, reverse=True))


_weighted = instances_with(range(1, 3), range(3), size=3, deep_size=4)
_agreeable = replace(
    _weighted, strategy=strategies.weighted_instances().map(_with_agreeable_weights)
)


@lemma("hardy-exchange")
@assuming(lambda instance: never_increase(instance.w))
@claim("edd-is-optimal-for-agreeable-weights", item="property-10", over=_agreeable)
def _edd_is_optimal(instance: Instance) -> bool:
    """If the weights never increase, then (1, ..., n) is feasible and minimises Σw_jP_j.

    The thesis says "the" optimal sequence. Where weights tie there may be others.
    """
    top = tuple(instance.jobs)
    optimal = optimal_sequences(instance, "weighted-position")
    return top in optimal and agreeable_weights(instance) == top


@_edd_is_optimal.control
def _edd_alone_is_optimal(instance: Instance) -> bool:
    """No other sequence does, even where weights tie."""
    return len(optimal_sequences(instance, "weighted-position")) == 1
