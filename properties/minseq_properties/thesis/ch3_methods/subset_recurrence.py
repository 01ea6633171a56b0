"""Sections 3.1.2 and 4.2.3.2: the dynamic programme over subsets; and the two plain searches."""

from itertools import accumulate, combinations, permutations
from math import inf

from minseq import Instance
from minseq.exact.brute_force import brute_force
from minseq.exact.lattice_search import lattice_search
from minseq.exact.subset_dp import subset_dp, subset_table
from minseq.internal.numbers import Number
from minseq.sequences import JobSequence
from minseq_properties.as_printed._exact import weighted_recurrence
from minseq_properties.claims import Figures, claim, example
from minseq_properties.domains import Problem, positive_instances, problems
from minseq_properties.judges import lattice_minimum, optimal_sequences

__all__: list[str] = []


def _is_optimal(problem: Problem, answer: tuple[JobSequence, Number]) -> bool:
    sequence, value = answer
    return sequence in optimal_sequences(*problem) and value == lattice_minimum(*problem)


def _one_unit_later(problem: Problem) -> tuple[Instance, str]:
    instance, objective = problem
    return Instance(instance.p, [d + 1 for d in instance.d], instance.w), objective


@claim("brute-force-is-exact", over=problems)
def _brute_force_is_exact(problem: Problem) -> bool:
    """Brute force returns an optimal sequence and its value, for each objective."""
    return _is_optimal(problem, brute_force(*problem))


@_brute_force_is_exact.control
def _brute_force_one_unit_later(problem: Problem) -> bool:
    """It still does if it lets each job be one unit late."""
    return _is_optimal(problem, brute_force(*_one_unit_later(problem)))


@claim("lattice-search-is-exact", over=problems.up_to(3, 4))
def _lattice_search_is_exact(problem: Problem) -> bool:
    """The search of the lattice returns an optimal sequence and its value, for each objective.

    It reads the same graph as the usual judge, so brute force judges it as well.
    """
    answer = lattice_search(*problem)
    return _is_optimal(problem, answer) and answer[1] == brute_force(*problem)[1]


@_lattice_search_is_exact.control
def _lattice_search_one_unit_later(problem: Problem) -> bool:
    """It still does if it lets each job be one unit late."""
    return _is_optimal(problem, lattice_search(*_one_unit_later(problem)))


@claim("subset-dp-for-each-objective", item="section-4.2.3.2", over=problems)
def _subset_dp_for_each_objective(problem: Problem) -> bool:
    """When a late job costs infinity, the recurrence over subsets gives an optimal sequence and
    its value, for each objective.
    """
    return _is_optimal(problem, subset_dp(*problem))


@claim(
    "late-jobs-cost-nothing",
    item="section-4.2.3.2",
    over=problems,
    premise=lambda problem: problem.objective == "weighted-position" and all(problem.instance.p),
    severity="slip",
    correction=_subset_dp_for_each_objective,
)
def _late_jobs_cost_nothing(problem: Problem) -> bool:
    """The recurrence gives the least Σw_jP_j when G_j is 0 for a late job.

    Example 29 has infinity there, as does section 3.1.2. The definition of G_j also trades j for
    k in places, and (4.22) calls its last term K_j: the cost meant is k·w_j.
    """
    printed, optimum = weighted_recurrence(problem.instance), lattice_minimum(*problem)
    return printed == optimum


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
    """
    return subset_table(instance) == _cheapest_starts(instance, on_time=True)


@_level_recurrence_on_every_set.control
def _level_recurrence_ignores_deadlines(instance: Instance) -> bool:
    """It gives the least that they contribute when they run first, on time or not."""
    return subset_table(instance) == _cheapest_starts(instance, on_time=False)


def _compare_tables(
    instance: Instance, objective: str, printed: dict[str, list[str]]
) -> dict[str, tuple[object, object]]:
    """Each row holds a string per k, with its cells in the thesis's order. A ? is not compared."""
    table = subset_table(instance, objective)
    figures: dict[str, tuple[object, object]] = {}

    def least(jobs: set[int]) -> Number:
        return table[sum(1 << j - 1 for j in jobs)]

    for k in instance.jobs:
        rows: dict[str, dict[str, Number | float]] = {row: {} for row in printed}
        for members in combinations(instance.jobs, k):
            name, jobs = "{" + ",".join(map(str, members)) + "}", set(members)
            end = sum(instance.p[j - 1] for j in jobs)
            rows["F"][f"F_{k}({name})"] = least(jobs)
            rows.get("C", {})[f"C of {name}"] = end
            for j in members:
                higher = sum(i > j for i in set(instance.jobs) - jobs)
                cost = higher if objective == "level" else k * instance.w[j - 1]
                term, rest = cost if end <= instance.d[j - 1] else inf, least(jobs - {j})
                rows["cost"][f"cost of job {j} last in {name}"] = term
                rows["rest"][f"F of {name} without job {j}"] = rest
                rows["sum"][f"total with job {j} last in {name}"] = rest + term
        for row, cells in rows.items():
            for (label, computed), cell in zip(
                cells.items(), printed[row][k - 1].split(), strict=True
            ):
                if cell != "?":
                    figures[label] = (inf if cell == "∞" else int(cell), computed)
    return figures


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
        **_compare_tables(instance, "level", printed),
        "F_4, F_3 and F_2 read back": ((2, 2, 1), (table[0b1111], table[0b1011], table[0b1010])),
        "sequence": ((4, 2, 1, 3), subset_dp(instance)[0]),
    }


@example(
    "weighted-recurrence-worked",
    item="example-29",
    corrected={"C of {2,3,4}": 14, "F_2({1,2}) read back": 8},
)
def _weighted_recurrence_worked() -> Figures:
    """The tables of the recurrence for Σw_jP_j, on p = (4, 6, 3, 5), w = (2, 4, 1, 3) and
    d = (10, 15, 18, 18).

    Neither slip reaches the result. Cells that our copy, which is OCR text, does not show clearly
    are left out.
    """
    instance = Instance(p=[4, 6, 3, 5], d=[10, 15, 18, 18], w=[2, 4, 1, 3])
    printed = {
        "C": ["4 6 3 5", "10 ? ? ? 11 8", "13 15 12 10", "18"],
        "rest": ["0 0 0 0", "4 2 1 ? 3 ? 1 4 3 4 3 1", "6 4 8 10 ? 8 5 ? 4 5 10 6", "13 10 17 11"],
        "cost": ["2 4 1 3", "4 8 4 ? 4 6 8 2 8 6 ? 6", "∞ 12 3 ∞ 12 ? ∞ 3 ? 12 ? ?", "∞ ∞ 4 12"],
        "sum": [
            "2 4 1 3",
            "8 10 5 4 ? 8 ? 6 11 10 5 ?",
            "∞ 16 11 ∞ 19 17 ∞ 10 13 17 13 15",
            "∞ ∞ 21 23",
        ],
        "F": ["2 4 1 3", "8 4 ? 6 10 5", "11 17 10 13", "21"],
    }
    table = subset_table(instance, "weighted-position")
    return {
        **_compare_tables(instance, "weighted-position", printed),
        "F_4 and F_3 read back": ((21, 17), (table[0b1111], table[0b1011])),
        "F_2({1,2}) read back": (1, table[0b0011]),
        "sequence": ((2, 1, 4, 3), subset_dp(instance, "weighted-position")[0]),
    }
