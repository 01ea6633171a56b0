import json
from itertools import permutations

import pytest

from minseq import InputError, LimitError, is_feasible, level
from minseq_proofs.reductions import Run, Stretches, find_partition, reduce
from minseq_proofs.reductions.internal.runs import as_stretches, on_time
from minseq_properties.partitions import partitions

HUGE = [size * 10**30 for size in (9, 10, 11, 12, 13, 15)]


@pytest.mark.parametrize(
    ("sizes", "n", "threshold", "excess"),
    [
        ([9, 10, 11, 12, 13, 15], 21_878, 199_339_546, -5),
        ([4, 4, 4, 4, 4, 6], 8_150, 27_640_018, 7),
        ([16, 18, 18, 21, 21, 21, 23, 24, 27], 440_697, 84_551_481_579, -16),
        ([12, 13, 13, 14, 15, 16, 17, 18, 23], 328_809, 47_067_493_755, 20),
    ],
)
def test_known_optima(sizes, n, threshold, excess):
    reduction = reduce(sizes, "level")
    best = reduction.best_sequence()
    assert (reduction.n, reduction.threshold, best.level - threshold) == (n, threshold, excess)
    assert (reduction.partition(best) is None) == (excess > 0)


def test_every_small_instance_is_decided():
    for problem in partitions.up_to(30).enumerate():
        reduction = reduce(problem, "level")
        within = reduction.best_sequence().level <= reduction.threshold
        assert within == (find_partition(problem) is not None)


def test_runs_and_lists_agree():
    reduction = reduce([4, 4, 4, 4, 5, 5], "level")
    partition = find_partition(reduction.problem)
    schedule, result = reduction.schedule(partition), reduction.solve()
    assert reduction.instance.n == reduction.n
    assert reduction.partition(schedule) == partition
    assert is_feasible(reduction.instance, schedule)
    assert is_feasible(reduction.instance, result.sequence)
    assert result.value == level(result.sequence) <= level(schedule) <= reduction.threshold
    assert reduction.value(schedule) == reduction.schedule_runs(partition).level
    assert not reduction.is_feasible(reversed(reduction.instance.jobs))
    assert reduction.partition(reduction.instance.jobs) is None


def test_stretches_have_the_level_and_lateness_of_their_jobs():
    runs, p, d = [Run(2, 1, 5), Run(1, 2, 5), Run(2, 1, 6)], [1, 1, 2, 1, 1], [5, 5, 5, 6, 6]
    for s in permutations(range(1, 6)):
        held = as_stretches(s, 5)
        late = any(sum(p[i - 1] for i in s[: k + 1]) > d[j - 1] for k, j in enumerate(s))
        assert (tuple(held), held.level, on_time(runs, held)) == (s, level(s), not late)


@pytest.mark.parametrize("ranges", [[range(3, 1, -1)], [range(1, 3)], [range(1, 0, -1)] * 2])
def test_stretches_hold_each_job_once(ranges):
    with pytest.raises(InputError, match="does not count down"):
        Stretches(tuple(ranges))


def test_too_many_jobs_to_list_are_still_solved(minseq_cli):
    reduction = reduce(HUGE, "level")
    for listing in lambda: reduction.instance, reduction.solve:
        with pytest.raises(LimitError, match="past the limit of 1,000,000"):
            listing()
    data = json.loads(minseq_cli("reduce", *HUGE, "--to", "level", "--solve", "--json").out)
    assert [data[key] for key in ("p", "d", "w", "sequence")] == [None] * 4
    assert [Run(**run) for run in data["runs"]] == list(reduction.runs)
    best = Stretches(tuple(range(high, low - 1, -1) for high, low in data["stretches"]))
    assert reduction.is_feasible(best)
    assert best.level == data["optimum"] <= data["threshold"]
    assert reduction.problem.is_solved_by(data["partition"])
