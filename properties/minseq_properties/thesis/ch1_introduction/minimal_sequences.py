"""Section 1.2.2.2: predecessors stay optimal, so minimal sequences describe all optimal ones."""

from dataclasses import replace
from typing import NamedTuple

from minseq import Instance, classical
from minseq.classical import edd, johnson
from minseq.exact.milp.internal import sequences_by_cuts
from minseq.internal.numbers import Number
from minseq.sequences import JobSequence
from minseq_properties import claim, strategies
from minseq_properties._evidence import lemma
from minseq_properties._grids import Vector, above, ends, grid
from minseq_properties.domains import instances
from minseq_properties.judges import (
    feasible_sequences,
    lattice,
    lattice_level,
    minimal_sequences,
    optimal_sequences,
)
from minseq_properties.shapes import all_shapes, shapes
from minseq_properties.thesis._methods import lists_minimal
from minseq_properties.thesis.ch1_introduction._shops import Shop, shops

_ITEM = "section-1.2.2.2"


@lemma("parent-is-on-time")
@claim("predecessors-inherit-feasibility", item=_ITEM, over=instances)
def _predecessors_inherit_feasibility(instance: Instance) -> bool:
    """With jobs numbered in EDD order, every sequence above a feasible one is feasible."""
    graph, feasible = lattice(instance.n), feasible_sequences(instance)
    parents = {parent for s in feasible for parent in graph.predecessors(s)}
    return parents <= feasible


@_predecessors_inherit_feasibility.control
def _higher_levels_inherit_feasibility(instance: Instance) -> bool:
    """So is every sequence at a higher level than a feasible one."""
    feasible = feasible_sequences(instance)
    least = min(map(lattice_level, feasible))
    return all(s in feasible for s in lattice(instance.n) if lattice_level(s) > least)


def _is_closed(shop: Shop, numbering: JobSequence) -> bool:
    """Is each parent of a member a member, when the jobs are numbered in this order?"""
    graph, members = lattice(len(numbering)), shop.members(numbering)
    return all(members.issuperset(graph.predecessors(s)) for s in members)


@claim("predecessors-keep-least-lateness", item=_ITEM, over=shops("lmax"))
def _lateness(shop: Shop) -> bool:
    """For 1||Lmax in EDD order, every predecessor of an optimal sequence is optimal. The same goes
    for the sequences within a factor ρ of the optimum.
    """
    return _is_closed(shop, classical.edd(shop.columns["d"]))


@_lateness.control
def _lateness_by_slack(shop: Shop) -> bool:
    """The same holds in order of slack, d - p."""
    return _is_closed(shop, classical.edd([d - p for p, d in shop.jobs]))


@claim("predecessors-keep-least-completion", item=_ITEM, over=shops("weighted-completion"))
def _completion(shop: Shop) -> bool:
    """For 1||Σw_jC_j in WSPT order, and so for 1||ΣC_j, every predecessor of an optimal sequence
    is optimal. The same goes for the sequences within a factor ρ of the optimum.
    """
    return _is_closed(shop, classical.wspt(**shop.columns))


@_completion.control
def _completion_by_duration(shop: Shop) -> bool:
    """The same holds in SPT order, whatever the weights."""
    return _is_closed(shop, classical.spt(shop.columns["p"]))


@claim("predecessors-keep-least-makespan", item=_ITEM, over=shops("release"))
def _release(shop: Shop) -> bool:
    """For 1|r_j|Cmax in order of release, every predecessor of an optimal sequence is optimal. The
    same goes for the sequences within a factor ρ of the optimum.
    """
    return _is_closed(shop, classical.earliest_release(shop.columns["r"]))


@_release.control
def _release_by_earliest_end(shop: Shop) -> bool:
    """The same holds in order of r + p."""
    return _is_closed(shop, classical.edd([p + r for p, r in shop.jobs]))


@claim("predecessors-keep-flow-shop-makespan", item=_ITEM, over=shops("flowshop"))
def _flowshop(shop: Shop) -> bool:
    """For F2||Cmax in Johnson's order, every predecessor of an optimal sequence is optimal. The
    same goes for the sequences within a factor ρ of the optimum.
    """
    return _is_closed(shop, classical.johnson(**shop.columns))


@_flowshop.control
def _flowshop_by_first_machine(shop: Shop) -> bool:
    """The same holds in SPT order on the first machine."""
    return _is_closed(shop, classical.spt(shop.columns["p1"]))


class _FlowShop(NamedTuple):
    p1: Vector
    p2: Vector

    def makespan(self, sequence: JobSequence) -> Number:
        second: Number = 0
        for j, first in ends(sequence, self.p1).items():
            second = max(first, second) + self.p2[j - 1]
        return second


def _edges_never_gain(shop: _FlowShop, rule: JobSequence) -> bool:
    """Number the jobs in the rule's order. Is no parent in the lattice worse than its child?"""
    graph = lattice(len(shop.p1))
    makespan = {s: shop.makespan(tuple(rule[k - 1] for k in s)) for s in graph}
    return all(makespan[parent] <= makespan[child] for parent, child in graph.edges)


@lemma("johnson-order", "johnson-exchange", "flow-shop-is-monotone")
@claim(
    "johnson-exchange-never-loses", item=_ITEM, over=grid(_FlowShop, 3, 4, p1=range(3), p2=range(3))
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


def _union(sequences: frozenset[JobSequence]) -> set[JobSequence]:
    return {s for sequence in sequences for s in above(sequence)}


@claim("minimal-sequences-cover-the-set", item=_ITEM, over=shapes, proof=all_shapes)
def _minimal_cover(instance: Instance) -> bool:
    """The feasible sequences are exactly the minimal ones and their predecessors."""
    return _union(minimal_sequences(instance)) == feasible_sequences(instance)


@_minimal_cover.control
def _minimum_cover(instance: Instance) -> bool:
    """The minimum sequences alone are enough."""
    return _union(optimal_sequences(instance)) == feasible_sequences(instance)


_few_shapes = replace(shapes, strategy=strategies.instances(max_jobs=4)).up_to(3, 4)


@claim("general-method-lists-minimal-sequences", item=_ITEM, over=_few_shapes)
def _general_method(instance: Instance) -> bool:
    """Taking again and again a lowest feasible sequence that no earlier one covers, here by MILP
    cuts, lists each minimal sequence once, by level, and then stops.
    """
    return lists_minimal(instance, list(sequences_by_cuts(instance)))


@_general_method.control
def _one_round_is_enough(instance: Instance) -> bool:
    """Its first round is enough."""
    return lists_minimal(instance, [next(sequences_by_cuts(instance))])
