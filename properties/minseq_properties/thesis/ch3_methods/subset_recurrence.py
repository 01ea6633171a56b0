"""Section 3.1.2: the dynamic programme over subsets."""

from itertools import accumulate, permutations

from minseq import Instance
from minseq.exact.subset_dp import subset_dp, subset_table
from minseq_properties import Figures, claim, example
from minseq_properties._evidence import on_every_path
from minseq_properties.domains import positive_instances
from minseq_properties.judges import lattice_level
from minseq_properties.shapes import shapes
from minseq_properties.thesis._methods import compare_tables
from minseq_properties.thesis._special_cases import has_least_level


@on_every_path(deep_size=4)
@claim("subset-dp-level-for-all-data", item="section-3.1.2", over=shapes)
def _subset_dp_is_exact(instance: Instance) -> bool:
    """Recurrence 3.22 gives the least level, and reading its table back gives a feasible sequence
    at that level.

    Lean proves a plain form of the recurrence, and no running time. Tests compare `subset_dp` with
    that form by value.
    """
    sequence, value = subset_dp(instance)
    return has_least_level(instance, sequence) and value == lattice_level(sequence)


@_subset_dp_is_exact.control
def _loose_dp_is_exact(instance: Instance) -> bool:
    """So does the same recurrence with the deadline of each job raised by 1."""
    sequence, _ = subset_dp(Instance(instance.p, [d + 1 for d in instance.d]))
    return has_least_level(instance, sequence)


def _cheapest_starts(instance: Instance, on_time: bool) -> list[int]:
    """For each set in the order of its bit mask, the least ΣN_j of its jobs when they run first."""
    least: dict[int, int] = {}
    for sequence in permutations(instance.jobs):
        mask = cost = 0
        ends = accumulate(instance.p[j - 1] for j in sequence)
        for k, (j, end) in enumerate(zip(sequence, ends, strict=True)):
            if on_time and end > instance.d[j - 1]:
                break
            mask, cost = mask | 1 << j - 1, cost + sum(i > j for i in sequence[k:])
            least[mask] = min(cost, least.get(mask, cost))
    return [0, *(least[mask] for mask in range(1, 2**instance.n))]


@claim("level-recurrence-on-every-set", item="section-3.1.2", over=positive_instances)
def _level_recurrence_on_every_set(instance: Instance) -> bool:
    """For each of the 2ⁿ sets of jobs, recurrence (3.22) gives the least ΣN_j that its jobs
    contribute when they run first and on time.

    The stated O(2ⁿ) counts these sets. Each takes a minimum over up to n jobs, so the time is
    O(n·2ⁿ), as it is in section 4.2.3.2.

    Lean proves a plain form of the recurrence, and no running time. Tests compare `subset_table`
    with that form by value.
    """
    return subset_table(instance) == _cheapest_starts(instance, on_time=True)


@_level_recurrence_on_every_set.control
def _level_recurrence_ignores_deadlines(instance: Instance) -> bool:
    """It gives the least that they contribute when they run first, on time or not."""
    return subset_table(instance) == _cheapest_starts(instance, on_time=False)


@example("level-recurrence-worked", item="example-22")
def _level_recurrence_worked() -> Figures:
    """The tables of the recurrence for the level, on p = (1, 2, 5, 4) and d = (8, 9, 12, 12).

    Cells that our copy, which is OCR text, does not show clearly are left out.
    """
    instance = Instance(p=[1, 2, 5, 4], d=[8, 9, 12, 12])
    printed = {
        "rest": ["? ? ? ?", "2 3 1 3 0 3 1 2 0 2 0 1", "2 3 4 1 2 4 0 2 ? 0 1 2", "1 2 2 3"],
        "cost": ["3 ? 1 0", "2 ? 2 1 2 0 1 1 1 0 0 0", "1 1 1 1 1 0 ∞ 0 0 ∞ 0 0", "∞ ∞ 0 0"],
        "sum": ["? ? ? ?", "4 5 ? 4 ? 3 2 3 1 2 0 1", "3 4 5 2 3 4 ∞ 2 3 ∞ 1 ?", "∞ ∞ 2 3"],
        "F": ["3 2 1 0", "4 3 2 2 1 0", "3 2 2 1", "2"],
    }
    table = subset_table(instance)
    return {
        **compare_tables(instance, "level", printed),
        "F_4, F_3 and F_2 read back": ((2, 2, 1), (table[0b1111], table[0b1011], table[0b1010])),
        "sequence": ((4, 2, 1, 3), subset_dp(instance)[0]),
    }
