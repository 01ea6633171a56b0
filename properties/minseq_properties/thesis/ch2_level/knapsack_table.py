"""Section 2.3.5.2, continued: the knapsack recurrence, Table 2.3 and Example 20."""

from collections.abc import Iterator, Sequence
from itertools import product
from math import inf
from typing import NamedTuple

from minseq import Instance, level
from minseq.exact.brute_force import brute_force
from minseq.special import two_batches
from minseq_properties import Domain, Figures, claim, example
from minseq_properties._grids import subsets
from minseq_properties.as_printed._algorithms import knapsack_table_as_printed
from minseq_properties.thesis._errata import Judged, as_printed, erratum


class _Knapsack(NamedTuple):
    """Rewards and durations. As in Example 20, D is job 1, so the rewards start at 2."""

    a: tuple[int, ...]
    p: tuple[int, ...]


def _knapsacks(n: int) -> Iterator[_Knapsack]:
    durations = sorted(product((1, 2, 3), repeat=n), key=sum)
    return (_Knapsack(tuple(range(2, n + 2)), p) for p in durations)


_KNAPSACKS = Domain("n ≤ {n}, a_j = j + 1 and p in 1..3", _knapsacks, size=4, deep_size=6)
_EXAMPLE = _Knapsack(a=(2, 3, 4, 5, 6), p=(12, 11, 16, 14, 11))
_ROWS = [
    "0",
    "0 0 12",
    "0 0 11 11 11 23",
    "0 0 11 11 11 16 27 27 27 39",
    "0 0 11 11 11 14 14 25 25 25 30 41 41 41 53",
    "0 0 11 11 11 11 11 11 22 22 22 25 25 36 36 36 41 52 52 52 64",
]
_TABLE = [[*map(int, row), *[inf] * (21 - len(row))] for row in map(str.split, _ROWS)]
_CORRECTED = {
    1: {1: 12},
    2: {1: 11, 4: 23},
    3: {1: 11, 4: 16, 5: 23, 8: 39},
    4: {1: 11, 4: 14, 6: 25, 9: 30, 10: 37, 13: 53},
    5: {1: 11, 7: 22, 10: 25, 12: 36, 15: 41, 16: 48, 19: 64},
}


def _subsets(case: _Knapsack, j: int) -> list[tuple[int, int]]:
    """The reward and the duration of each subset of the first j jobs."""
    return [(sum(case.a[i] for i in s), sum(case.p[i] for i in s)) for s in subsets(range(j))]


def _by_definition(case: _Knapsack) -> list[list[float]]:
    """F_j(k): the least duration of a subset of the first j jobs whose reward is at least k."""
    rows = (_subsets(case, j) for j in range(len(case.a) + 1))
    rewards = range(sum(case.a) + 1)
    return [[min((p for a, p in row if a >= k), default=inf) for k in rewards] for row in rows]


def _by_recurrence(case: _Knapsack, free: int = 0) -> list[list[float]]:
    """The mended recurrence, with zeros in the columns up to `free` of every row after row 0."""
    rewards = range(sum(case.a) + 1)
    table = [[inf if k else 0 for k in rewards]]
    for a, p in zip(*case, strict=True):
        f = table[-1]
        table.append([0 if k <= free else min(f[k], f[max(k - a, 0)] + p) for k in rewards])
    return table


def _first_cells(table: Sequence[Sequence[float]], duration: int) -> list[tuple[int, int]]:
    """The cells (j, k) of the first column that holds a finite entry of at least `duration`."""
    cells = [
        (j, k) for j, row in enumerate(table) for k, f in enumerate(row) if duration <= f < inf
    ]
    return [(j, k) for j, k in cells if k == min(k for _, k in cells)]


def _cells(computed: Sequence[Sequence[float]]) -> Figures:
    def shown(entry: float) -> object:
        return "∞" if entry == inf else entry

    cells = product(range(6), range(21))
    return {f"F_{j}({k})": (shown(_TABLE[j][k]), shown(computed[j][k])) for j, k in cells}


@claim("knapsack-recurrence", item="section-2.3.5.2", over=_KNAPSACKS)
def _knapsack_recurrence(case: _Knapsack) -> bool:
    """The least duration F_j(k) of a subset of jobs 1..j with reward at least k is
    min(F_{j-1}(k), F_{j-1}(k - a_j) + p_j) for every k > 0, where F is 0 for k ≤ 0.
    """
    return _by_recurrence(case) == _by_definition(case)


@erratum("slip", "knapsack-recurrence-small-rewards", _knapsack_recurrence)
def _knapsack_recurrence_small_rewards(case: _Knapsack) -> Judged:
    """For k < a_j, the least duration with reward at least k is F_j(k) = F_{j-1}(k - 1).

    The recurrence's other branch is right, and serves for these k too. This one gives away a
    unit of reward for nothing.
    """
    return as_printed("the row F_n", knapsack_table_as_printed(*case)[-1], _by_definition(case)[-1])


@claim("knapsack-from-its-dual", item="section-2.3.5.2", over=_KNAPSACKS)
def _knapsack_from_its_dual(case: _Knapsack) -> bool:
    """The greatest reward that fits in a capacity is the last k whose F_n(k) fits in it. The jobs
    left out then have the least reward among the sets that last at least the remaining time.
    """
    last, totals = _by_recurrence(case)[-1], _subsets(case, len(case.a))
    return all(
        sum(case.a) - max(k for k, f in enumerate(last) if f <= capacity)
        == min(a for a, p in totals if p >= sum(case.p) - capacity)
        for capacity in range(sum(case.p) + 1)
    )


@erratum("gap", "knapsack-read-from-first-column", _knapsack_from_its_dual, item="example-20")
def _knapsack_read_from_first_column(case: _Knapsack) -> Judged:
    """To find the set of least reward that lasts at least a given time, take the first column of
    F with a finite entry that large, and trace that entry back.

    This happens to work in the example. But F holds least durations, and the question needs
    greatest ones, so the set sought may be behind no entry. Here F is computed from its
    definition, and any set behind any such entry of the column may be taken.
    """
    table = _by_definition(case)
    for time in range(1, sum(case.p) + 1):
        least = min(a for a, p in _subsets(case, len(case.a)) if p >= time)
        cells = _first_cells(table, time)
        behind = (a for j, k in cells for a, p in _subsets(case, j) if a >= k and p == table[j][k])
        if (traced := min(behind)) != least:
            return False, {"time": time, "reward traced back": traced, "least reward": least}
    return True, {}


@example(
    "knapsack-table-cells",
    item="table-2.3",
    corrected={f"F_{j}({k})": f for j, row in _CORRECTED.items() for k, f in row.items()},
)
def _knapsack_table_cells() -> Figures:
    """Each cell F_j(k) is the least duration of a subset of jobs 1..j with reward at least k.

    All the differences have one cause: column 1 holds zeros, as if a reward of 1 were free. The
    printed recurrence does not give the table either: it makes F_2(2) zero.
    """
    return _cells(_by_definition(_EXAMPLE))


@example("knapsack-table-with-a-free-unit", item="table-2.3")
def _knapsack_table_with_a_free_unit() -> Figures:
    """Given the zeros in its column 1, every other cell follows from the mended recurrence."""
    return _cells(_by_recurrence(_EXAMPLE, free=1))


@example("two-batch-example", item="example-20")
def _two_batch_example() -> Figures:
    """Table 2.3 leads to the second batch (4, 3, 2), and (6, 5, 1, 4, 3, 2) is optimal.

    Entries are read from the table as printed. In our copy the step that gives 23 names F_2(5 - 3),
    where the recurrence and the result need F_1. A scan easily alters an index, so this is not
    counted as a slip. The text asks for a duration of 32 and later of 35, and the same set is
    cheapest for both. 32 is half of 64, but the two sets last 25 and 39.
    """
    instance = Instance(p=(11, *_EXAMPLE.p), d=(43, 75, 75, 75, 75, 75))
    sequence, totals = (6, 5, 1, 4, 3, 2), _subsets(_EXAMPLE, 5)
    return {
        "duration of the other jobs": (64, sum(_EXAMPLE.p)),
        "their deadline, the total duration": (75, instance.total),
        "duration needed after job 1": (32, instance.total - instance.d[0]),
        "first line and column": ([(3, 9)], _first_cells(_TABLE, 32)),
        "F_3(9)": (39, _by_definition(_EXAMPLE)[3][9]),
        "F_2(9 - 4) + 16": (39, _TABLE[2][9 - 4] + 16),
        "F_2(5)": (23, _by_definition(_EXAMPLE)[2][5]),
        "the row before, at 5 - 3, plus 11": (23, _TABLE[1][5 - 3] + 11),
        "least reward that lasts 32": (2 + 3 + 4, min(a for a, p in totals if p >= 32)),
        "least reward that lasts 35": (2 + 3 + 4, min(a for a, p in totals if p >= 35)),
        "sequence": (sequence, two_batches(instance)),
        "least level": (level(sequence), brute_force(instance)[1]),
    }
