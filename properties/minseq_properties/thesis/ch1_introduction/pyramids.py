"""Section 1.2.1.3: interval structures and pyramids."""

from collections import Counter
from math import prod
from typing import NamedTuple

from minseq.internal.numbers import Number
from minseq.related import IntervalStructure
from minseq.sequences import JobSequence
from minseq_properties import Figures, claim, example, remark
from minseq_properties._grids import Vector, ends, grid, listed, lmax, orders


class _Jobs(NamedTuple):
    r: Vector
    d: Vector
    p: Vector


_jobs = grid(_Jobs, 3, 4, r=range(3), d=range(9, 12), p=(2, 1, 3, 0))


def _pyramids(r: Vector, d: Vector) -> dict[int, tuple[int, ...]]:
    jobs = range(1, len(r) + 1)
    during = {(a, b) for a in jobs for b in jobs if r[b - 1] < r[a - 1] <= d[a - 1] < d[b - 1]}
    tops = [top for top in jobs if not any((a, top) in during for a in jobs)]
    return {top: tuple(a for a in jobs if (top, a) in during) for top in tops}


def _memberships(r: Vector, d: Vector) -> Counter[int]:
    """n_q: how many jobs lie in exactly q pyramids."""
    return Counter(Counter(j for members in _pyramids(r, d).values() for j in members).values())


def _lateness(case: _Jobs, sequences: list[JobSequence]) -> list[Number]:
    return [lmax(ends(s, case.p, case.r), case.d) for s in sequences]


def _described(case: _Jobs) -> list[JobSequence]:
    return list(IntervalStructure(case.r, case.d).sequences())


@claim("pyramids-are-dominant", item="section-1.2.1.3", over=_jobs)
def _pyramids_are_dominant(case: _Jobs) -> bool:
    """One of the sequences that the pyramids describe is optimal for 1|r_j|Lmax."""
    return min(_lateness(case, _described(case))) == min(_lateness(case, orders(len(case.p))))


@_pyramids_are_dominant.control
def _pyramids_are_all_optimal(case: _Jobs) -> bool:
    """All of them are."""
    return max(_lateness(case, _described(case))) == min(_lateness(case, orders(len(case.p))))


@claim("pyramid-count", item="section-1.2.1.3", over=_jobs)
def _pyramid_count(case: _Jobs) -> bool:
    """The pyramids describe Π(q + 1)^n_q sequences, where n_q jobs lie in exactly q pyramids.

    Jobs between two tops that belong to both pyramids come in an arbitrary order. The count
    takes that as one order, chosen freely, and not as every order.
    """
    structure = IntervalStructure(case.r, case.d)
    printed = prod((q + 1) ** n_q for q, n_q in _memberships(case.r, case.d).items())
    counts = {printed, structure.count(), len(set(structure.sequences()))}
    return len(counts) == 1 and structure.pyramids() == _pyramids(case.r, case.d)


@_pyramid_count.control
def _each_job_has_two_places(case: _Jobs) -> bool:
    """Each job that is not a top doubles the count."""
    return bool(len(set(_described(case))) == 2 ** _memberships(case.r, case.d).total())


@claim("pyramid-lateness-ranges", item="section-1.2.1.3", over=_jobs)
def _pyramid_lateness_ranges(case: _Jobs) -> bool:
    """One sort gives a job's best lateness over the sequences described, and one its worst. The
    greatest best lateness is a lower bound on Lmax, and the greatest worst one is attained.
    """
    structure, described = IntervalStructure(case.r, case.d), _described(case)
    timetables = [ends(s, case.p, case.r) for s in described]
    for j, due in enumerate(case.d, 1):
        lateness = [end[j] - due for end in timetables]
        if structure.lateness_range(case.p, j) != (min(lateness), max(lateness)):
            return False
    best, worst = structure.quality(case.p)
    values = _lateness(case, described)
    return best <= min(values) and worst == max(values)


@_pyramid_lateness_ranges.control
def _best_lateness_is_attained(case: _Jobs) -> bool:
    """The greatest best lateness is attained too."""
    best, _ = IntervalStructure(case.r, case.d).quality(case.p)
    return best in _lateness(case, _described(case))


class _FlowShop(NamedTuple):
    p1: Vector
    p2: Vector


def _base_pyramids(shop: _FlowShop) -> list[dict[int, tuple[int, ...]]]:
    """The b-pyramids of the jobs with p1 ≤ p2, and of those with p1 ≥ p2."""
    found = []
    for first, second in (shop, shop[::-1]):
        jobs = [(a, b) for a, b in zip(first, second, strict=True) if a <= b]
        found.append(IntervalStructure([a for a, _ in jobs], [b for _, b in jobs]).base_pyramids())
    return found


@claim(
    "base-pyramids-depend-on-order-alone",
    item="section-1.2.1.3",
    over=grid(_FlowShop, 2, 3, p1=range(1, 5), p2=range(1, 5)),
)
def _base_pyramids_depend_on_order(shop: _FlowShop) -> bool:
    """The b-pyramids of a two-machine flow shop stay the same when each duration is replaced by
    its rank among all the durations.
    """
    rank = sorted({*shop.p1, *shop.p2}).index
    ranked = _FlowShop(tuple(map(rank, shop.p1)), tuple(map(rank, shop.p2)))
    return _base_pyramids(ranked) == _base_pyramids(shop)


@_base_pyramids_depend_on_order.control
def _pairing_does_not_count(shop: _FlowShop) -> bool:
    """They also do when the second machine's durations are dealt to the jobs in reverse."""
    return _base_pyramids(shop._replace(p2=shop.p2[::-1])) == _base_pyramids(shop)


remark(
    "base-pyramids-describe-optimal-flow-shops",
    "cited",
    "The b-pyramids of a two-machine flow shop describe a set of optimal sequences that holds "
    "all of Johnson's.",
    item="section-1.2.1.3",
    note="The thesis cites Briand et al. (2005), and does not give the rule that builds the set.",
)


@example("six-intervals", item="example-4")
def _six_intervals() -> Figures:
    """The intervals r = (2, 1, 0, 6, 4, 8) to d = (3, 5, 10, 7, 9, 11) have three tops, and
    describe 12 sequences.
    """
    r, d = (2, 1, 0, 6, 4, 8), (3, 5, 10, 7, 9, 11)
    structure, n_q = IntervalStructure(r, d), _memberships(r, d)
    printed = "321546 321456 312546 312456 213546 213456 123546 123456 215436 214536 125436 124536"
    return {
        "tops": ((1, 4, 6), structure.tops),
        "pyramids": ([(2, 3), (3, 5), ()], list(structure.pyramids().values())),
        "sequences": (listed(printed), set(structure.sequences())),
        "n_q": ((2, 1, 0), (n_q[1], n_q[2], n_q[3])),
        "count": (12, structure.count()),
    }
