"""Section 4.2.1: the printed proof of Proposition 8, one step at a time."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import accumulate, combinations, permutations
from typing import NamedTuple

from minseq import Instance, completion_times, is_feasible, weighted_position
from minseq.exact.subset_dp import subset_dp, subset_table
from minseq.internal.numbers import Number
from minseq.sequences import JobSequence
from minseq_proofs.reductions import Partition, ThreePartition, find_partition
from minseq_proofs.reductions.internal.constructions import printed
from minseq_properties import claim, remark
from minseq_properties._evidence import assuming
from minseq_properties.beyond.hardness import _repaired_is_sound
from minseq_properties.partitions import partitions
from minseq_properties.thesis._errata import Judged, as_printed, erratum

_B63 = ThreePartition([16, 18, 18, 21, 21, 21, 23, 24, 27])
_two_triples = replace(partitions, strategy=None, supplied=()).up_to(20, 30)
_reduction = lru_cache(maxsize=64)(printed)


remark(
    "weighted-completion-hardness-from-subset-sum",
    "cited",
    "Minimising Σw_jC_j under deadlines is strongly NP-hard, by a reduction from Subset Sum.",
    item="section-4.2.1",
    severity="slip",
    note="The result is cited from Lenstra et al. (1977), and is not disputed here. But a table of "
    "the sums that can be reached solves Subset Sum in pseudo-polynomial time, so a reduction from "
    "it shows only ordinary NP-hardness. The strong sense needs a source such as 3-PARTITION.",
)


def _is_yes(problem: ThreePartition) -> bool:
    return find_partition(problem) is not None


def _splits(sizes: tuple[int, ...]) -> set[Partition]:
    """Every way to cut the sizes into a row of triples, each largest first."""
    rows: set[tuple[Partition, tuple[int, ...]]] = {((), sizes[::-1])}
    for _ in range(len(sizes) // 3):
        rows = {
            (
                (*row, tuple(left[k] for k in ks)),
                tuple(a for k, a in enumerate(left) if k not in ks),
            )
            for row, left in rows
            for ks in combinations(range(len(left)), 3)
        }
    return {row for row, _ in rows}


def _three_partitions(problem: ThreePartition) -> list[Partition]:
    return sorted(filter(problem.is_solved_by, _splits(problem.sizes)))


class _Schedule(NamedTuple):
    """Triples of sizes in running order, with a dummy after each."""

    problem: ThreePartition
    triples: Partition

    @property
    def instance(self) -> Instance:
        return _reduction(self.problem).instance

    @property
    def sequence(self) -> JobSequence:
        unused = dict(zip(_reduction(self.problem).regular, self.problem.sizes, strict=True))
        sequence = []
        for dummy, triple in enumerate(self.triples, 1):
            for size in triple:
                sequence.append(next(j for j in unused if unused[j] == size))
                del unused[sequence[-1]]
            sequence.append(dummy)
        return tuple(sequence)

    @property
    def cost(self) -> Number:
        return weighted_position(self.instance, self.sequence)


def _feasible_schedules(problem: ThreePartition) -> list[_Schedule]:
    schedules = (_Schedule(problem, row) for row in sorted(_splits(problem.sizes)))
    return [s for s in schedules if is_feasible(s.instance, s.sequence)]


@assuming(_is_yes)
@erratum(
    "gap",
    "printed-reduction-finds-a-partition",
    _repaired_is_sound,
    item="proposition-8",
    over=_two_triples.including(_B63),
)
def _optimum_is_a_partition(problem: ThreePartition) -> Judged:
    """In the printed reduction, if the sizes have a 3-partition then one of them is optimal.

    The proposition is true, but this construction does not prove it, and no threshold is given.
    A dummy that ends one unit early costs 4, while each triple saves its range, the largest size
    less the smallest. The proof leaves that saving out, and wide triples can outbid an exact fit.
    Small instances hide this. The witness is solved afresh, and is not known to be the smallest.
    """
    sequence, optimum = subset_dp(_reduction(problem).instance, "weighted-position")
    triples = _reduction(problem).groups(sequence)
    cost, best = min((_Schedule(problem, row).cost, row) for row in _three_partitions(problem))
    return problem.is_solved_by(triples) or cost == optimum, {
        "B": problem.target,
        "optimal triples": triples,
        "their cost": optimum,
        "the best 3-partition": best,
        "its cost": cost,
    }


def _optimal_positions(instance: Instance) -> dict[int, set[int]]:
    """The positions that each job takes in some optimal sequence."""
    table = subset_table(instance, "weighted-position")
    taken: dict[int, set[int]] = {j: set() for j in instance.jobs}
    heads = {len(table) - 1}
    for position in range(instance.n, 0, -1):
        sets, heads = heads, set()
        for jobs in sets:
            inside = [j for j in instance.jobs if jobs >> j - 1 & 1]
            end = sum(instance.p[j - 1] for j in inside)
            for j in inside:
                head, cost = jobs ^ 1 << j - 1, position * instance.w[j - 1]
                if end <= instance.d[j - 1] and table[head] + cost == table[jobs]:
                    taken[j].add(position)
                    heads.add(head)
    return taken


def _dummies_sit_at_multiples_of_four(instance: Instance) -> bool:
    taken = _optimal_positions(instance)
    return all(taken[i] == {4 * i} for i in range(1, instance.n // 4 + 1))


@claim(
    "dummies-take-every-fourth-position", item="proposition-8", over=_two_triples.including(_B63)
)
def _dummy_positions(problem: ThreePartition) -> bool:
    """In every optimal schedule of the printed reduction, dummy i is in position 4i (Part I a)."""
    return _dummies_sit_at_multiples_of_four(printed(problem).instance)


@_dummy_positions.control
def _dummy_positions_with_less_room(problem: ThreePartition) -> bool:
    """The same holds if each dummy but the last is due one unit sooner."""
    instance = printed(problem).instance
    d = [date - (j < problem.m) for j, date in enumerate(instance.d, 1)]
    return _dummies_sit_at_multiples_of_four(Instance(instance.p, d, instance.w))


class _Opening(NamedTuple):
    """All the sizes, those that run before dummy 1, and the one that runs just after it."""

    sizes: tuple[int, ...]
    before: tuple[int, ...]
    after: int


def _full_openings(problem: ThreePartition) -> Iterator[_Opening]:
    """Those in which dummy 1 is on time, and would be late one position further on."""
    reduction = _reduction(problem)
    p, room = reduction.instance.p, reduction.instance.d[0] - 1
    duration = {a: p[j - 1] for a, j in zip(problem.sizes, reduction.regular, strict=True)}
    for count in range(1, len(problem.sizes) + 1):
        for *before, after in sorted(set(permutations(problem.sizes, count))):
            if 0 <= room - sum(duration[a] for a in before) < duration[after]:
                yield _Opening(problem.sizes, tuple(before), after)


@erratum(
    "gap",
    "two-inequalities-place-the-dummy",
    _dummy_positions,
    over=_two_triples.expand(_full_openings, "the jobs around dummy 1, for {}"),
)
def _two_inequalities_place_the_dummy(opening: _Opening) -> Judged:
    """In the printed reduction, if dummy 1 is on time and the next job ends after that deadline,
    then the dummy is in position 4 (Part I a).

    The proof takes only these two facts from optimality, as (4.4) and (4.5), and gets
    3 + ε_1 < k. But ε_1 is negative when the sizes up to that next job exceed B, which leaves
    k = 3 possible. Inequality (4.8) has the same fault. Ruling it out takes a comparison of costs.
    """
    return as_printed("position of dummy 1", 4, len(opening.before) + 1)


_schedules = _two_triples.expand(_feasible_schedules, "feasible rows of triples, for {}")


def _cost_without_ranges(schedule: _Schedule) -> int:
    sizes, m, B = schedule.problem.sizes, schedule.problem.m, schedule.problem.target
    earliness = sum(accumulate(B - sum(triple) for triple in schedule.triples))
    return 2 * m * m * (B + 3 * len(sizes) * max(sizes)) + 4 * earliness


@claim(
    "printed-reduction-cost",
    item="proposition-8",
    over=_schedules.including(_Schedule(_B63, ((24, 21, 18), (23, 21, 18), (27, 21, 16)))),
)
def _cost_formula(schedule: _Schedule) -> bool:
    """With a dummy after each triple, and triples largest first, the printed reduction costs
    2m²(B + 3p̄), plus 4 for each unit by which a dummy is early, minus the triples' ranges.
    """
    ranges = sum(max(triple) - min(triple) for triple in schedule.triples)
    return schedule.cost == _cost_without_ranges(schedule) - ranges


@_cost_formula.control
def _one_range_counts(schedule: _Schedule) -> bool:
    """Only the widest range counts."""
    widest = max((max(triple) - min(triple) for triple in schedule.triples), default=0)
    return schedule.cost == _cost_without_ranges(schedule) - widest


def _exchanges(schedule: _Schedule, count: int) -> Iterator[list[Number]]:
    """For each feasible exchange of `count` jobs that makes an early dummy end at its deadline:
    the change in cost, for each way to pair the jobs off.
    """
    instance, sequence, cost = schedule.instance, schedule.sequence, schedule.cost
    ends = completion_times(instance, sequence)
    regular = [k for k, j in enumerate(sequence) if j > schedule.problem.m]
    for i in range(1, schedule.problem.m):
        early = instance.d[i - 1] - ends[i - 1]
        for ks in combinations(regular[: 3 * i], count):
            for ls in combinations(regular[3 * i :], count):
                p = [sum(instance.p[sequence[k] - 1] for k in side) for side in (ks, ls)]
                if 0 < early == p[1] - p[0]:
                    rivals = [_exchanged(sequence, ks, order) for order in permutations(ls)]
                    if all(is_feasible(instance, rival) for rival in rivals):
                        yield [weighted_position(instance, rival) - cost for rival in rivals]


def _exchanged(sequence: JobSequence, ks: tuple[int, ...], ls: tuple[int, ...]) -> JobSequence:
    source = dict(zip(ks + ls, ls + ks, strict=True))
    return tuple(sequence[source.get(k, k)] for k in range(len(sequence)))


@assuming(lambda schedule: any(_exchanges(schedule, 1)))
@claim("one-exchange-gains", item="proposition-8", over=_schedules)
def _one_exchange_gains(schedule: _Schedule) -> bool:
    """A feasible exchange of two regular jobs, across an early dummy, that makes it end at its
    deadline lowers the cost of the printed reduction (Part I b).

    The proof does not ask whether the exchange is feasible. From m = 3 on, it can make another
    dummy late.
    """
    return all(change < 0 for (change,) in _exchanges(schedule, 1))


@_one_exchange_gains.control
def _one_exchange_gains_four(schedule: _Schedule) -> bool:
    """It lowers the cost by at least 4."""
    return all(change <= -4 for (change,) in _exchanges(schedule, 1))


@assuming(lambda schedule: any(_exchanges(schedule, 2)))
@erratum("gap", "two-exchanges-gain", _cost_formula, over=_schedules.up_to(40))
def _two_exchanges_gain(schedule: _Schedule) -> Judged:
    """A feasible exchange of two jobs for two others that makes an early dummy end at its deadline
    lowers the cost of the printed reduction, if they are paired off well (Part I b).

    The proof bounds (k1 - l1)(a_s1 - a_r1) + (k2 - l2)(a_s2 - a_r2) by the larger factor times
    the sum of the differences. That is sound when both differences are positive, but only their
    sum is known to be. The extension to any number of jobs rests on this step.
    """
    change = max(min(pairings) for pairings in _exchanges(schedule, 2))
    return change < 0, {
        "cost": schedule.cost,
        "after the exchange, at best": schedule.cost + change,
    }


@assuming(lambda schedule: schedule.problem.is_solved_by(schedule.triples), needed=True)
@claim("order-of-triples-is-free", item="proposition-8", over=_schedules)
def _order_of_triples_is_free(schedule: _Schedule) -> bool:
    """In the printed reduction, a 3-partition ends each dummy at its deadline, and costs the same
    in every order of its triples (Part II).
    """
    m, instance = schedule.problem.m, schedule.instance
    costs = {schedule._replace(triples=row).cost for row in permutations(schedule.triples)}
    return len(costs) == 1 and completion_times(instance, schedule.sequence)[:m] == instance.d[:m]


@assuming(_is_yes)
@erratum(
    "gap",
    "every-partition-is-optimal",
    _cost_formula,
    over=_two_triples.including(ThreePartition([7, 8, 8, 9, 9, 9, 10, 10, 11])),
)
def _every_partition_is_optimal(problem: ThreePartition) -> Judged:
    """In the printed reduction, any 3-partition, with a dummy after each triple, is optimal
    (Part II).

    The text rightly shows that the order of the triples does not matter, and concludes that they
    are optimal. But the term w_b + 2w_c depends on which sizes share a triple, so two different
    3-partitions, which takes m ≥ 3, can differ in cost.
    """
    costs = {tuple(sorted(row)): _Schedule(problem, row).cost for row in _three_partitions(problem)}
    optimum = subset_dp(_reduction(problem).instance, "weighted-position")[1]
    values = {f"cost of {row}": cost for row, cost in costs.items()}
    return set(costs.values()) == {optimum}, {**values, "least cost": optimum}
