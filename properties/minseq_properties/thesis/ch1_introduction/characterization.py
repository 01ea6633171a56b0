"""Section 1.2.2.2: minimal sequences describe all optimal ones, and three ways to find them."""

from dataclasses import replace
from math import comb

from minseq import Instance, classical
from minseq.characterization import characterize, iterative_method
from minseq.sequences import JobSequence
from minseq.special import second_sequence
from minseq_properties import strategies
from minseq_properties.claims import claim
from minseq_properties.domains import unit_instances
from minseq_properties.judges import (
    feasible_sequences,
    lattice,
    lattice_level,
    minimal_sequences,
    optimal_sequences,
)
from minseq_properties.shapes import all_shapes, shapes
from minseq_properties.thesis.ch1_introduction._optimal_sets import (
    COLUMNS,
    Shop,
    covered_by,
    disagreement,
    shops,
)

__all__: list[str] = []

_ITEM = "section-1.2.2.2"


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


def _union(sequences: frozenset[JobSequence]) -> set[JobSequence]:
    return {s for sequence in sequences for s in covered_by(sequence)}


@claim("minimal-sequences-cover-the-set", item=_ITEM, over=shapes, proof=all_shapes)
def _minimal_cover(instance: Instance) -> bool:
    """The feasible sequences are exactly the minimal ones and their predecessors."""
    return _union(minimal_sequences(instance)) == feasible_sequences(instance)


@_minimal_cover.control
def _minimum_cover(instance: Instance) -> bool:
    """The minimum sequences alone are enough."""
    return _union(optimal_sequences(instance)) == feasible_sequences(instance)


@claim(
    "minimum-sequence-covers-many",
    item=_ITEM,
    over=shapes.including(Instance(p=[1, 1, 1, 1, 1], d=[2, 3, 4, 5, 5])),
    proof=all_shapes,
)
def _covers_many(instance: Instance) -> bool:
    """A minimum sequence at level k covers at least n(n - 1)/2 - k + 1 sequences.

    The thesis only assumes that it covers many. It need not cover the most, as the control shows.
    """
    minimum = optimal_sequences(instance)
    return all(len(covered_by(s)) > comb(instance.n, 2) - lattice_level(s) for s in minimum)


@_covers_many.control
def _covers_most(instance: Instance) -> bool:
    """Some minimum sequence covers as many sequences as any minimal one."""
    most = max(len(covered_by(s)) for s in minimal_sequences(instance))
    return any(len(covered_by(s)) == most for s in optimal_sequences(instance))


def _lists_minimal(instance: Instance, found: list[JobSequence]) -> bool:
    minimal = minimal_sequences(instance)
    levels = list(map(lattice_level, found))
    return set(found) == minimal and levels == sorted(map(lattice_level, minimal))


_few_shapes = replace(shapes, strategy=strategies.instances(max_jobs=4)).up_to(3, 4)


@claim("general-method-lists-minimal-sequences", item=_ITEM, over=_few_shapes)
def _general_method(instance: Instance) -> bool:
    """Taking again and again a lowest feasible sequence that no earlier one covers, here by MILP
    cuts, lists each minimal sequence once, by level, and then stops.
    """
    return _lists_minimal(instance, list(iterative_method(instance)))


@_general_method.control
def _one_round_is_enough(instance: Instance) -> bool:
    """Its first round is enough."""
    return _lists_minimal(instance, [next(iterative_method(instance))])


@claim("second-sequence-is-second-minimal", item=_ITEM, over=unit_instances)
def _second_round(instance: Instance) -> bool:
    """With unit jobs, Algorithm 11 is the general method's second round: it gives a minimal
    sequence at the second lowest level, or nothing if the first covers every feasible one.
    """
    second, others = second_sequence(instance), minimal_sequences(instance)
    others -= optimal_sequences(instance)
    if second is None:
        return not others
    return second in others and lattice_level(second) == min(map(lattice_level, others))


@_second_round.control
def _two_rounds_are_enough(instance: Instance) -> bool:
    """No third round is ever needed."""
    return minimal_sequences(instance) <= {*optimal_sequences(instance), second_sequence(instance)}


@claim("characterize-deadlines", item=_ITEM, over=shapes)
def _characterize_deadlines(instance: Instance) -> bool:
    """With deadlines, every answer of `characterize` is the lattice's: the members, both counts,
    the minimal sequences by level, their precedences and covers, and each job's freedom.
    """
    wrong = disagreement(characterize(instance), feasible_sequences(instance))
    return not wrong


@_characterize_deadlines.control
def _one_unit_later(instance: Instance) -> bool:
    """It makes no difference if each deadline comes one unit later."""
    later = Instance(instance.p, [d + 1 for d in instance.d])
    return not disagreement(characterize(later), feasible_sequences(instance))


@claim("characterize-optimal-sets", item=_ITEM, over=shops(*COLUMNS))
def _characterize_shops(shop: Shop) -> bool:
    """For Lmax, Σw_jC_j, release dates and the two-machine flow shop, with any ρ, every answer of
    `characterize` is the lattice's.
    """
    found = characterize(shop.columns, shop.problem, rho=shop.rho)
    wrong = disagreement(found, shop.members(found.rows))
    return not wrong


@_characterize_shops.control
def _rho_is_idle(shop: Shop) -> bool:
    """It may ignore ρ."""
    found = characterize(shop.columns, shop.problem)
    return not disagreement(found, shop.members(found.rows))


@claim("characterize-predicate", item=_ITEM, over=shapes)
def _characterize_predicate(instance: Instance) -> bool:
    """Given feasibility only as a predicate, every answer of `characterize` is the lattice's."""
    feasible = feasible_sequences(instance)
    wrong = disagreement(characterize(instance.n, feasible.__contains__), feasible)
    return not wrong


@_characterize_predicate.control
def _level_decides(instance: Instance) -> bool:
    """The predicate may just ask for the least feasible level or more."""
    feasible = feasible_sequences(instance)
    least = min(map(lattice_level, feasible))
    return not disagreement(characterize(instance.n, lambda s: lattice_level(s) >= least), feasible)
