"""Section 1.2.1.1: groups of permutable operations."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import chain, combinations, pairwise, permutations, product
from typing import NamedTuple

from hypothesis import strategies as st

from minseq.internal.numbers import Number
from minseq.related import GroupSequence
from minseq.sequences import JobSequence
from minseq_properties import Domain, Figures, claim, example, remark
from minseq_properties._evidence import assuming
from minseq_properties._grids import Precedences, Vector, lmax, some_of, subsets, vectors

_Machine = tuple[JobSequence, ...]
_Machines = tuple[_Machine, ...]


class _Shop(NamedTuple):
    machines: _Machines
    precedences: Precedences
    p: Vector
    r: Vector
    d: Vector


def _splits(n: int) -> Iterator[_Machine]:
    """Each way to cut 1..n into consecutive groups."""
    for cuts in subsets(range(2, n + 1)):
        yield tuple(tuple(range(a, b)) for a, b in pairwise([1, *cuts, n + 1]) if a < b)


def _layouts(n: int) -> Iterator[tuple[_Machines, list[tuple[int, int]]]]:
    """Groups on two machines, with the precedences that could be added to them."""
    for groups in _splits(n):
        for second in subsets(groups[1:]):
            first = tuple(group for group in groups if group not in second)
            yield (first, second), [a for g, h in combinations(groups, 2) for a in product(g, h)]


def _small_shops(n: int) -> Iterator[_Shop]:
    p, r, d = (2, 1, 3, 0, 2)[:n], (0, 2, 1, 4, 0)[:n], (3, 1, 6, 5, 8)[:n]
    for machines, arcs in _layouts(n):
        yield from (_Shop(machines, precedences, p, r, d) for precedences in subsets(arcs))


@st.composite
def _larger_shops(draw: st.DrawFn) -> _Shop:
    n = draw(st.integers(4, 6))
    machines, arcs = draw(st.sampled_from(list(_layouts(n))))
    return _Shop(machines, draw(some_of(arcs)), *(draw(vectors(n)) for _ in "prd"))


_shops = Domain(
    "groups of n ≤ {n} operations on two machines, with any precedences that keep them feasible "
    "and one choice of p, r and d",
    _small_shops,
    _larger_shops(),
    size=3,
    deep_size=5,
)


def _schedules(machines: _Machines) -> list[tuple[JobSequence, ...]]:
    def sequences(groups: _Machine) -> list[JobSequence]:
        return [tuple(chain(*chosen)) for chosen in product(*map(permutations, groups))]

    return list(product(*map(sequences, machines)))


def _ends(shop: _Shop, schedule: tuple[JobSequence, ...]) -> dict[int, Number] | None:
    """Push operations later until no arc is broken. If that never ends, there is a deadlock."""
    arcs = [*shop.precedences, *chain(*map(pairwise, schedule))]
    end: dict[int, Number] = {j: shop.r[j - 1] + shop.p[j - 1] for j in chain(*schedule)}
    for _ in range(len(end) + 1):
        broken = [(i, j) for i, j in arcs if end[j] < end[i] + shop.p[j - 1]]
        if not broken:
            return end
        for i, j in broken:
            end[j] = max(end[j], end[i] + shop.p[j - 1])
    return None


def _timetables(shop: _Shop) -> list[dict[int, Number]]:
    return [end for s in _schedules(shop.machines) if (end := _ends(shop, s)) is not None]


@claim("group-measures-are-exact", item="section-1.2.1.1", over=_shops)
def _group_measures_are_exact(shop: _Shop) -> bool:
    """A sequence of groups describes Π|g|! schedules. One longest-path pass gives their worst
    Lmax and each operation's worst completion, and a search gives their best Lmax.
    """
    groups, timetables = GroupSequence(shop.machines, shop.precedences), _timetables(shop)
    values = [lmax(end, shop.d) for end in timetables]
    latest = tuple(max(end[j] for end in timetables) for j in sorted(timetables[0]))
    return (
        groups.count() == len(timetables)
        and sorted(groups.sequences()) == sorted(_schedules(shop.machines))
        and groups.worst_completions(shop.p, shop.r) == latest
        and groups.worst_case(shop.p, shop.r, shop.d) == max(values)
        and groups.best_case(shop.p, shop.r, shop.d) == min(values)
    )


@_group_measures_are_exact.control
def _one_schedule_is_worst_for_all(shop: _Shop) -> bool:
    """Some one schedule gives every operation its worst completion."""
    worst = GroupSequence(shop.machines, shop.precedences).worst_completions(shop.p, shop.r)
    return dict(enumerate(worst, 1)) in _timetables(shop)


def _merges(shop: _Shop) -> Iterator[_Shop]:
    """The shop with two neighbouring groups of its first machine made one, where that is sound."""
    first, second = shop.machines
    for k in range(len(first) - 1):
        merged = (*first[:k], first[k] + first[k + 1], *first[k + 2 :])
        lengthened = shop._replace(machines=(merged, second), p=(1,) * len(shop.p))
        if len(_timetables(lengthened)) == len(_schedules(lengthened.machines)):
            yield lengthened._replace(p=shop.p)


def _worst(shop: _Shop) -> Number:
    return max(lmax(end, shop.d) for end in _timetables(shop))


@assuming(lambda shop: any(_merges(shop)))
@claim("merging-groups-trades-quality-for-choice", item="section-1.2.1.1", over=_shops.up_to(3, 4))
def _merging_groups(shop: _Shop) -> bool:
    """Merging two neighbouring groups raises the number of schedules and the flexibility φ, and
    never improves the worst case.

    The text says this of any fall in the number of groups, and is read here as speaking of
    merges. Between unrelated sequences it can fail: groups of 6, 1 and 1 operations describe 720
    schedules, and groups of 4 and 4 only 576.
    """
    old = GroupSequence(shop.machines, shop.precedences)
    for merged in _merges(shop):
        new = GroupSequence(merged.machines, merged.precedences)
        more_choice = new.count() > old.count() and new.flexibility() > old.flexibility()
        if not more_choice or _worst(merged) < _worst(shop):
            return False
    return True


@_merging_groups.control
def _merging_always_costs(shop: _Shop) -> bool:
    """It always makes the worst case strictly worse."""
    return all(_worst(merged) > _worst(shop) for merged in _merges(shop))


def _two_machines(n: int) -> Iterator[_Machines]:
    for first, second in product(_splits(n), repeat=2) if n > 1 else ():
        yield first, tuple(tuple(j + n for j in group) for group in second)


@claim(
    "two-machine-flexibility",
    item="section-1.2.1.1",
    over=Domain("groups of 2 ≤ n ≤ {n} jobs on each of two machines", _two_machines, deep_size=6),
)
def _two_machine_flexibility(machines: _Machines) -> bool:
    """For n jobs on two machines, φ = (2n - Gps)/(2n - 2) lies between 0 and 1, and is 0 exactly
    when a single schedule is described.
    """
    n = sum(map(len, machines[0]))
    printed = Fraction(2 * n - sum(map(len, machines)), 2 * n - 2)
    groups = GroupSequence(machines)
    rigid = groups.count() == 1
    return groups.flexibility() == printed and 0 <= printed <= 1 and (printed == 0) == rigid


@_two_machine_flexibility.control
def _flexibility_fixes_the_count(machines: _Machines) -> bool:
    """φ determines the number of schedules."""
    groups = GroupSequence(machines)
    others = map(GroupSequence, _two_machines(groups.n // 2))
    return all(
        g.count() == groups.count() for g in others if g.flexibility() == groups.flexibility()
    )


remark(
    "best-case-of-groups-is-hard",
    "cited",
    "In a job shop, the best case of a sequence of groups is NP-hard to find.",
    item="section-1.2.1.1",
)


@example("four-groups-of-two", item="example-3")
def _four_groups_of_two() -> Figures:
    """In the job shop of four two-operation jobs, four groups of two describe 16 schedules.

    Figure 1.5 is missing from the scanned text. Here each machine runs its first operations,
    then its second ones.
    """
    machines = (((1, 3), (6, 8)), ((5, 7), (2, 4)))
    shop = _Shop(machines, ((1, 2), (3, 4), (5, 6), (7, 8)), (1,) * 8, (0,) * 8, (0,) * 8)
    return {
        "schedules counted": (16, GroupSequence(machines, shop.precedences).count()),
        "feasible schedules listed": (16, len(_timetables(shop))),
    }
