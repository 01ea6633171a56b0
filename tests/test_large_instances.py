"""`auto` against the checker, at the sizes and on the numbers that only its tuned code meets."""

from functools import cache
from itertools import accumulate
from random import Random

import pytest

from minseq import OBJECTIVES, Instance, Result, evaluate, solve
from minseq.exact._fast import rules, search, sweep
from minseq.generate import type_one, type_two
from minseq.internal.budget import DEFAULT_MEMORY, Budget
from minseq_proofs.checker import check


def with_zeros(instance, seed):
    random = Random(seed)
    p, w = ([x * (random.random() < 0.8) for x in column] for column in (instance.p, instance.w))
    return Instance(p, [max(d * sum(p) // instance.total, t) for d, t in edd(instance.d, p)], w)


def edd(d, p):
    return zip(d, accumulate(p), strict=True)


def few_kinds(n, seed):
    """Many identical jobs: three durations, three weights and four deadlines."""
    random = Random(seed)
    p, w = random.choices([2, 3, 7], k=n), random.choices([1, 4, 5], k=n)
    return Instance(p, [sum(p) * (5 + 4 * k // n) // 8 for k in range(n)], w)


def knife_edges(n, seed):
    """Short jobs, and deadlines that some set of later jobs just meets or just misses."""
    random = Random(seed)
    p, w = (random.choices(range(random.choice([3, 6, 12])), k=n) for _ in "pw")
    ahead = [sum(x for x in p[k + 1 :] if random.random() < 0.6) for k in range(n)]
    d = sorted(t + max(more - random.randint(0, 1), 0) for more, t in edd(ahead, p))
    return Instance(p, d, w)


def stretched(instance, total=None, heaviest=None):
    """The same jobs with large numbers, whose last digits matter."""
    random, p, d, w = Random(0), instance.p, instance.d, instance.w
    if total:
        unit = total // instance.total
        p = [x * unit - random.randint(0, 1) for x in p]
        d = [max(x * unit - instance.n // 3, t) for x, t in edd(d, p)]
    if heaviest:
        w = [x * (heaviest // max(w)) + random.randint(0, 1) for x in w]
    return Instance(p, d, w)


INSTANCES = {
    **{f"type I, {n} jobs": type_one(n, n) for n in (20, 40, 63, 64, 65, 100, 128, 129)},
    **{f"type II, {n} jobs, seed {seed}": type_two(n, seed) for n in (20, 30) for seed in range(3)},
    "type I, 150 jobs": type_one(150, 4),
    **{f"knife edges, seed {seed}": knife_edges(20, seed) for seed in range(8)},
    "zeros, 24 jobs": with_zeros(type_two(24), 0),
    "zeros, 70 jobs": with_zeros(type_one(70), 1),
    "few kinds, 40 jobs": few_kinds(40, 0),
    "few kinds, 140 jobs": few_kinds(140, 1),
    **{
        f"{name} near 2^{bits}, {plain.n} jobs": stretched(plain, **{name: 2**bits // share})
        for plain in (type_two(20, 1), type_one(66, 1))
        for name, share in (("total", 1), ("heaviest", plain.n**2), ("heaviest", 1))
        for bits in (31, 62, 64)
    },
}


@cache
def optimum(name, objective):
    """What the checker certifies. The solver's sequence only spares it work."""
    instance = INSTANCES[name]
    sequence = solve(instance, objective).sequence
    found = check(instance.p, instance.d, instance.w, objective, sequence)
    assert found.verdict in ("optimal", "suboptimal")
    return evaluate(instance, found.better or sequence, objective)


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize("name", INSTANCES)
def test_the_optimum_and_each_bound_on_the_way(name, objective):
    seen = []
    result = solve(INSTANCES[name], objective, progress=lambda *pair: seen.append(pair))
    least = optimum(name, objective)
    assert (result.value, result.lower_bound, result.stopped) == (least, least, None)
    assert all(bound <= least <= value for value, bound in seen)


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize("name", ["type I, 65 jobs", "type II, 20 jobs, seed 1", "zeros, 24 jobs"])
def test_the_code_for_sizes_past_the_checkers_reach(monkeypatch, name, objective):
    monkeypatch.setattr(sweep, "_CHUNK_WORDS", 6)  # Layers of many chunks.
    monkeypatch.setattr(search, "_HORIZON", 5)
    monkeypatch.setattr(rules, "_MOST_JOBS_FOR_TOLL_TABLE", 0)
    monkeypatch.setattr(rules, "_MOST_STATES_TESTED_SINGLY", 0)
    result = solve(INSTANCES[name], objective)
    assert result.value == result.lower_bound == optimum(name, objective)


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize("name", [name for name in INSTANCES if name.startswith("knife")])
def test_narrow_passes_from_a_poor_start(name, objective):
    """No greedy sequence can make up for a rule that prunes too much."""
    instance, least, seen = INSTANCES[name], optimum(name, objective), []
    start = Result.of(instance, objective, "auto", instance.jobs)
    end = search.search(instance, start, Budget(), DEFAULT_MEMORY, lambda *x: seen.append(x), 1)
    assert end.value == end.lower_bound == least
    assert all(bound <= least <= value for value, bound in seen)


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize("name", ["type I, 64 jobs", "type II, 30 jobs, seed 0"])
def test_the_bound_holds_wherever_the_search_is_stopped(name, objective):
    instance, least = INSTANCES[name], optimum(name, objective)
    results = [solve(instance, objective, memory_limit=4**k) for k in range(7, 12)]
    for calls in 1, 4, 16, 64, 256:
        remaining = iter(range(calls - 1))

        def interrupt(*_, remaining=remaining):
            if next(remaining, None) is None:
                raise KeyboardInterrupt

        results.append(solve(instance, objective, progress=interrupt))
    for result in results:
        assert result.lower_bound <= least <= result.value
        assert result.stopped or result.status == "optimal"
