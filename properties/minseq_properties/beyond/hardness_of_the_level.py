"""The reduction from 3-PARTITION to the level, and the search on runs that solves its output."""

from dataclasses import replace

from minseq import Instance
from minseq_proofs.reductions import LevelReduction, ThreePartition, find_partition
from minseq_proofs.reductions.internal.constructions import with_fees
from minseq_proofs.reductions.internal.runs import runs_of
from minseq_proofs.reductions.internal.search import optimum_on_runs
from minseq_properties._grids import zeros_last
from minseq_properties.claims import claim
from minseq_properties.domains import instances, instances_with
from minseq_properties.judges import (
    feasible_sequences,
    lattice_level,
    lattice_minimum,
    optimal_sequences,
)
from minseq_properties.partitions import partitions, three_partitions

__all__: list[str] = []

# Three triples take seconds each, so they are left to the tests.
_two_triples = replace(partitions, strategy=three_partitions(max_triples=2), supplied=())


def _decides(reduction: LevelReduction) -> bool:
    """Do the threshold and both maps agree with the 3-PARTITION solver?"""
    partition, best = find_partition(reduction.problem), reduction.best_sequence()
    if partition is None:
        return best.level > reduction.threshold
    schedule = reduction.schedule_runs(partition)
    return (
        reduction.is_feasible(schedule)
        and schedule.level <= reduction.threshold
        and reduction.partition(schedule) == partition
        and reduction.partition(best) is not None
    )


def _later(reduction: LevelReduction, block: int, delay: int) -> LevelReduction:
    deadline = sorted({run.d for run in reduction.runs})[block - 1]
    runs = (replace(run, d=run.d + delay * (run.d == deadline)) for run in reduction.runs)
    return replace(reduction, runs=tuple(runs))


@claim("level-reduction-is-sound", over=_two_triples)
def _sound(problem: ThreePartition) -> bool:
    """The reduction that shows minimising the level strongly NP-hard is sound: with a short job for
    each size and triple, which pays a fee to run early, a 3-partition exists exactly when the least
    level is within the threshold. The instance's size and numbers are polynomial in m and B.

    The thesis leaves this question open. The argument, in docs/reductions.md, has not been peer
    reviewed.

    Lean proves the equivalence and the bounds. That 3-PARTITION is strongly NP-hard is cited from
    Garey and Johnson. The time taken to build the instance is not formal. Nor are the two solution
    maps, which are checked on the cases.
    """
    return _decides(with_fees(problem))


@_sound.control
def _fees_need_no_scale(problem: ThreePartition) -> bool:
    """The same holds with R = 1."""
    return _decides(with_fees(problem, R=1))


@_sound.control
def _short_jobs_may_differ_more(problem: ThreePartition) -> bool:
    """The same holds with Q = 2Bm."""
    return _decides(with_fees(problem, Q=2 * problem.target * problem.m))


@_sound.control
def _first_deadline_may_slip(problem: ThreePartition) -> bool:
    """The same holds for m ≥ 2 if the first deadline is one unit later."""
    return problem.m < 2 or _decides(_later(with_fees(problem), 1, 1))


@_sound.control
def _one_more_job_may_be_early(problem: ThreePartition) -> bool:
    """The same holds for m ≥ 2 if block m + 2 has room for one more short job."""
    reduction = with_fees(problem)
    return problem.m < 2 or _decides(_later(reduction, problem.m + 2, reduction.constants["Q"]))


def _without_ties(instance: Instance, scale: int) -> Instance:
    n, total = instance.n, instance.total
    d = [scale * min(d, total) + k for k, d in enumerate(instance.d)]
    return Instance([scale * p for p in (*instance.p, 1)], [*d, scale * total + n])


def _keeps_the_levels(instance: Instance, scale: int) -> bool:
    n, strict = instance.n, _without_ties(instance, scale)
    return (
        len(set(strict.d)) == n + 1
        and max(strict.d) <= strict.total + n - scale
        and {s: lattice_level(s) for s in feasible_sequences(strict)}
        == {(*s, n + 1): lattice_level(s) + n for s in feasible_sequences(instance)}
    )


@claim(
    "level-ties-do-not-matter",
    over=zeros_last(replace(instances_with(range(3), size=3, deep_size=4), strategy=None)),
)
def _ties_do_not_matter(instance: Instance) -> bool:
    """For n jobs of total duration L, multiply the durations by n, give job j the deadline
    n·min(d_j, L) + j - 1, and add a job of duration n and deadline nL + n. The feasible sequences
    are the old ones followed by the new job, and each level grows by n.

    So the level is as hard when the deadlines are distinct, and none exceeds the total duration.
    """
    return _keeps_the_levels(instance, instance.n)


@_ties_do_not_matter.control
def _a_smaller_factor_will_do(instance: Instance) -> bool:
    """The same holds from n = 2 with the factor n - 1."""
    return instance.n < 2 or _keeps_the_levels(instance, instance.n - 1)


def _finds_an_optimum(instance: Instance, objective: str, shortfall: int = 0) -> bool:
    ceiling = max(int(lattice_minimum(instance, objective)) - shortfall, 0)
    best = optimum_on_runs(runs_of(instance), objective, ceiling)
    return best is not None and tuple(best) in optimal_sequences(instance, objective)


@claim("search-on-runs-is-exact", over=instances)
def _search_on_runs_is_exact(instance: Instance) -> bool:
    """For the level and ΣjP_j, the search over runs of identical jobs finds an optimal sequence,
    if its ceiling is no lower than the optimum.
    """
    return _finds_an_optimum(instance, "level") and _finds_an_optimum(instance, "index-position")


@_search_on_runs_is_exact.control
def _the_ceiling_may_be_lower(instance: Instance) -> bool:
    """For the level, it does so with a ceiling that is one lower, unless that is negative."""
    return _finds_an_optimum(instance, "level", shortfall=1)
