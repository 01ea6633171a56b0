"""The sorting rules that an exchange of neighbours proves: Propositions 1, 2 and 7, and Johnson."""

from collections.abc import Callable, Iterator
from itertools import accumulate, pairwise
from typing import NamedTuple

from minseq import Instance, weighted_position
from minseq.classical import edd, johnson, spt, wspt
from minseq.internal.numbers import Number
from minseq.sequences import JobSequence
from minseq_properties._evidence import lemma
from minseq_properties.claims import claim
from minseq_properties.judges import lattice, lattice_minimum
from minseq_properties.thesis._number_domains import columns

__all__: list[str] = []

_Vector = tuple[int, ...]


class _Durations(NamedTuple):
    p: _Vector


class _Weights(NamedTuple):
    w: _Vector


class _Weighted(NamedTuple):
    p: _Vector
    w: _Vector

    def cost(self, sequence: JobSequence) -> int:
        return sum(self.w[j - 1] * end for j, end in _ends(self.p, sequence))


class _Dated(NamedTuple):
    p: _Vector
    d: _Vector

    def lateness(self, sequence: JobSequence) -> int:
        return max((end - self.d[j - 1] for j, end in _ends(self.p, sequence)), default=0)


class _FlowShop(NamedTuple):
    p1: _Vector
    p2: _Vector

    def makespan(self, sequence: JobSequence) -> int:
        second = 0
        for j, first in _ends(self.p1, sequence):
            second = max(first, second) + self.p2[j - 1]
        return second


def _ends(p: _Vector, sequence: JobSequence) -> Iterator[tuple[int, int]]:
    return zip(sequence, accumulate(p[j - 1] for j in sequence), strict=True)


def _is_best(sequence: JobSequence, n: int, cost: Callable[[JobSequence], int]) -> bool:
    return sequence in lattice(n) and cost(sequence) == min(map(cost, lattice(n)))


@claim(
    "spt-minimises-total-completion",
    item="proposition-1",
    over=columns(_Durations).up_to(4, 5),
    proof=lemma("wspt-exchange"),
)
def _spt_is_optimal(jobs: _Durations) -> bool:
    """Shortest job first minimises ΣC_j."""
    return _is_best(spt(jobs.p), len(jobs.p), _Weighted(jobs.p, (1,) * len(jobs.p)).cost)


@_spt_is_optimal.control
def _lpt_is_optimal(jobs: _Durations) -> bool:
    """So does longest job first."""
    return _is_best(spt(jobs.p)[::-1], len(jobs.p), _Weighted(jobs.p, (1,) * len(jobs.p)).cost)


@claim(
    "wspt-minimises-weighted-completion",
    item="proposition-1",
    over=columns(_Weighted),
    proof=lemma("wspt-exchange"),
)
def _wspt_is_optimal(jobs: _Weighted) -> bool:
    """Least p/w first, with weightless jobs last, minimises Σw_jC_j."""
    return _is_best(wspt(jobs.p, jobs.w), len(jobs.p), jobs.cost)


@_wspt_is_optimal.control
def _spt_is_optimal_with_weights(jobs: _Weighted) -> bool:
    """So does shortest job first."""
    return _is_best(spt(jobs.p), len(jobs.p), jobs.cost)


@claim(
    "edd-minimises-maximum-lateness",
    item="proposition-2",
    over=columns(_Dated),
    proof=lemma("edd-exchange"),
)
def _edd_is_optimal(jobs: _Dated) -> bool:
    """Earliest due date first minimises the maximum lateness."""
    return _is_best(edd(jobs.d), len(jobs.p), jobs.lateness)


@_edd_is_optimal.control
def _least_slack_is_optimal(jobs: _Dated) -> bool:
    """So does least slack d - p first."""
    slack = [d - p for p, d in zip(*jobs, strict=True)]
    return _is_best(edd(slack), len(jobs.p), jobs.lateness)


def _edges_never_gain(shop: _FlowShop, rule: JobSequence) -> bool:
    """Number the jobs in the rule's order. Is no parent in the lattice worse than its child?"""
    graph = lattice(len(shop.p1))
    makespan = {s: shop.makespan(tuple(rule[k - 1] for k in s)) for s in graph}
    return all(makespan[parent] <= makespan[child] for parent, child in graph.edges)


@claim(
    "johnson-exchange-never-loses",
    item="section-1.2.2.2",
    over=columns(_FlowShop),
    proof=lemma("johnson-order", "johnson-exchange", "flow-shop-is-monotone"),
)
def _johnson_exchange(shop: _FlowShop) -> bool:
    """In a two-machine flow shop, putting two neighbours in the order of Johnson's rule never
    raises the makespan. So that rule is optimal, as is every predecessor of an optimal sequence.
    """
    return _edges_never_gain(shop, johnson(shop.p1, shop.p2))


@_johnson_exchange.control
def _difference_exchange(shop: _FlowShop) -> bool:
    """The same holds for the order of increasing p1 - p2."""
    return _edges_never_gain(shop, edd([a - b for a, b in zip(*shop, strict=True)]))


def _free(w: _Vector) -> Instance:
    """Unit jobs whose deadlines never bind."""
    return Instance([1] * len(w), [len(w)] * len(w), w)


_weights = columns(_Weights).up_to(4, 5)


@claim(
    "heaviest-first-is-optimal", item="proposition-7", over=_weights, proof=lemma("weight-exchange")
)
def _heaviest_first_is_optimal(jobs: _Weights) -> bool:
    """Without deadlines, heaviest first minimises Σw_jP_j. It is WSPT for unit jobs."""
    free = _free(jobs.w)
    heaviest_first = tuple(sorted(free.jobs, key=lambda j: -jobs.w[j - 1]))
    value = weighted_position(free, heaviest_first)
    optimum = lattice_minimum(free, "weighted-position")
    return value == optimum and heaviest_first == wspt(free.p, free.w)


@_heaviest_first_is_optimal.control
def _highest_first_is_optimal(jobs: _Weights) -> bool:
    """So does (n, ..., 1)."""
    free = _free(jobs.w)
    return weighted_position(free, free.jobs[::-1]) == lattice_minimum(free, "weighted-position")


@claim(
    "heavier-neighbour-first", item="proposition-7", over=_weights, proof=lemma("weight-exchange")
)
def _heavier_neighbour_first(jobs: _Weights) -> bool:
    """Neighbours i then j cost no more in Σw_jP_j than j then i exactly when w_j ≤ w_i."""
    return all(
        kept <= swapped if heavier else kept > swapped for heavier, kept, swapped in _swaps(jobs)
    )


@_heavier_neighbour_first.control
def _heavier_neighbour_gains(jobs: _Weights) -> bool:
    """They cost strictly less when w_j ≤ w_i."""
    return all(kept < swapped for heavier, kept, swapped in _swaps(jobs) if heavier)


def _swaps(jobs: _Weights) -> Iterator[tuple[bool, Number, Number]]:
    """For neighbours i then j of (1, ..., n): whether w_j ≤ w_i, and the cost of both orders."""
    free = _free(jobs.w)
    top = tuple(free.jobs)
    for i, j in pairwise(top):
        swapped = (*top[: i - 1], j, i, *top[j:])
        heavier = jobs.w[j - 1] <= jobs.w[i - 1]
        yield heavier, weighted_position(free, top), weighted_position(free, swapped)
