"""The cases of a run. They depend on the options and the seed, and on nothing else."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, islice
from random import Random
from typing import NamedTuple

from minseq import InputError, Instance, LimitError, generate
from minseq.heuristics import backward
from minseq.internal.numbers import Number, whole
from minseq.objectives import objective_weights
from minseq_proofs.shapes import MAX_SHAPE_JOBS, shapes

DEFAULT_CASES = 3000
DEFAULT_MAX_JOBS = 100
_MOST_CASES = 1_000_000
_MOST_JOBS = 1000
_LARGE_EVERY = 8

_Draw = Callable[[Random, int], Instance]


class Case(NamedTuple):
    family: str
    instance: Instance


def draw_cases(
    objective: str, max_jobs: int, count: int, seed: int, min_jobs: int = 1
) -> tuple[Case, ...]:
    """`count` cases, each with n ≥ 1, p ≥ 1 and every sum below 2^63."""
    objective_weights(Instance([], []), objective)
    for label, value, limit in ("max_jobs", max_jobs, _MOST_JOBS), ("cases", count, _MOST_CASES):
        if whole(value, label, 1) > limit:
            raise LimitError(f"{label}={value} is past the tester's limit of {limit:,}")
    if whole(min_jobs, "min_jobs", 1) > max_jobs:
        raise InputError(f"min_jobs={min_jobs} is above max_jobs={max_jobs}: raise that too")
    sizes = range(min_jobs, max_jobs + 1)
    return _draw_cases(objective, sizes, int(count), whole(seed, "seed"))


@lru_cache(maxsize=3)  # A test file tries several solvers on the same cases.
def _draw_cases(objective: str, sizes: range, count: int, seed: int) -> tuple[Case, ...]:
    random, min_jobs, max_jobs = Random(seed), sizes[0], sizes[-1]
    cases = [Case("shape", shape) for shape in _shapes(random, max_jobs) if shape.n >= min_jobs]
    if len(cases) > (room := 2 * count // 5):
        # The smallest shapes stay: they give the simplest counterexamples.
        cases = cases[: room // 2] + random.sample(cases[room // 2 :], room - room // 2)
    rest = count - len(cases)
    families = [f for f in _FAMILIES if f.fewest_jobs <= max_jobs and f.most_jobs >= min_jobs]
    shares = list(accumulate((family.share for family in families), initial=0))
    for family, before, after in zip(families, shares, shares[1:], strict=False):
        quota = rest * after // shares[-1] - rest * before // shares[-1]
        low, high = max(family.fewest_jobs, min_jobs), min(family.most_jobs, max_jobs)
        for k in range(quota):
            n = high - (high - low + 1) * k // quota
            cases.append(Case(family.name, family.draw(random, n)))
    return tuple(Case(name, posed(i.p, i.d, i.w, objective)) for name, i in _mixed(random, cases))


def _mixed(random: Random, cases: list[Case]) -> list[Case]:
    """By increasing size, except that the largest are spread through, the very largest first."""
    cases = sorted(cases, key=lambda case: case.instance.n)
    split = len(cases) - len(cases) // _LARGE_EVERY
    small, large = iter(cases[:split]), cases[split:]
    large = large[-1:] + random.sample(large[:-1], len(large[:-1]))
    mixed = [case for big in large for case in (*islice(small, _LARGE_EVERY - 1), big)]
    return [*mixed, *small]


def posed(
    p: Sequence[Number], d: Sequence[Number], w: Sequence[Number], objective: str
) -> Instance:
    """The instance with the protocol's weights: 1 for the level, and j for ΣjP_j."""
    fixed = {"level": None, "index-position": range(1, len(p) + 1)}
    return Instance(p, d, fixed.get(objective, w))


def on_time(p: Sequence[Number], d: Sequence[Number]) -> list[Number]:
    """The deadlines, each raised just enough for EDD to meet it and for none to decrease."""
    return list(accumulate(map(max, d, accumulate(p)), max))


def _shapes(random: Random, max_jobs: int) -> Iterator[Instance]:
    for n in range(1, min(max_jobs, MAX_SHAPE_JOBS) + 1):
        for shape in shapes(n):
            yield Instance(shape.p, shape.d, _numbers(random, n, 0, 9))


def _numbers(random: Random, n: int, low: int, high: int) -> list[int]:
    return [random.randint(low, high) for _ in range(n)]


def _knife_edges(random: Random, p: list[int], w: list[int]) -> Instance:
    """Each deadline just admits, or just excludes, some set of the later jobs."""
    density, d = random.choice([0.2, 0.5, 0.8]), []
    for j, end in enumerate(accumulate(p), 1):
        ahead = sum(duration for duration in p[j:] if random.random() < density)
        d.append(end + ahead - random.randint(0, 1))
    return Instance(p, on_time(p, sorted(d)), w)


def _random(random: Random, n: int) -> Instance:
    p, w = (_numbers(random, n, low, random.choice([4, 10, 100])) for low in (1, 0))
    if random.random() < 0.5:
        p.sort()  # Long jobs then have the most to gain by coming early.
        for _ in range(n // 3):
            p.insert(random.randrange(n), p.pop(random.randrange(n)))
    # Freeing the later jobs of their deadlines makes a packing problem: too hard at large sizes.
    early = random.choice([n, random.randint(1, n)]) if n <= 24 else n
    return Instance(p, [*_knife_edges(random, p, w).d[:early], *[sum(p)] * (n - early)], w)


def _edge(random: Random, n: int) -> Instance:
    """Equal or zero weights, equal durations, and deadlines that are tight, equal or huge."""
    p = random.choice([[1] * n, [7] * n, _numbers(random, n, 1, 9)])
    w = random.choice([[0] * n, [5] * n, p, _numbers(random, n, 0, 1), _numbers(random, n, 0, 9)])
    d, early = _knife_edges(random, p, w).d, random.randrange(n)
    far = random.choice([sum(p), sum(p) + 1, 2**31, 2**32, 2**53 + 1])
    return Instance(p, random.choice([list(accumulate(p)), [*d[:early], *[far] * (n - early)]]), w)


def _large_numbers(random: Random, n: int) -> Instance:
    """Durations or weights past 32 or 53 bits, of which the last digit matters."""
    unit = random.choice([2**28, 10**9, 2**32, 2**53 // n + 1, 2**56 // n**2])
    large = [unit * random.randint(1, 4) + random.randint(0, 3) for _ in range(n)]
    small = _numbers(random, n, 1, 9)
    p, w = (large, small) if random.random() < 0.6 else (small, large)
    return _knife_edges(random, p, w)


def _hardest(draw: _Draw) -> _Draw:
    """Most small instances yield to any rule. Of six, keep the one that leaves the widest gap
    between the backward rule and the lower bound.
    """

    def gap(instance: Instance) -> Number:
        result = backward(instance)
        return result.value - result.lower_bound

    return lambda random, n: max((draw(random, n) for _ in range(6)), key=gap)


def _packing(random: Random, n: int) -> Instance:
    """Short, light jobs whose deadlines cut time into bins for the others, as in Type II."""
    short = max(n // random.choice([2, 3, 4]), 1)
    long = _numbers(random, n - short, 5, 50)
    if random.random() < 0.5:
        long.sort()
    p, bins = [1] * short + long, random.randint(1, min(short, 4))
    cuts = _numbers(random, bins, short, sum(p))
    d = sorted(random.choice(cuts) for _ in range(short)) + [sum(p)] * len(long)
    return Instance(p, d, [0] * short + [x + random.randint(0, 3) for x in long])


def _equal_durations(random: Random, n: int) -> Instance:
    return _knife_edges(random, [random.randint(1, 9)] * n, _numbers(random, n, 0, 100))


def _type_one(random: Random, n: int) -> Instance:
    return generate.type_one(n, random.getrandbits(32))


def _type_two(random: Random, n: int) -> Instance:
    return generate.type_two(n, random.getrandbits(32))


def _worst_case(_: Random, n: int) -> Instance:
    plain = generate.worst_case(n - 2)
    return Instance(plain.p, plain.d, plain.jobs)


class _Family(NamedTuple):
    name: str
    share: int
    fewest_jobs: int
    most_jobs: int
    draw: _Draw


# Most cases are small, since they are cheap and make the best counterexamples. The largest sizes
# are those at which `auto` proves an optimum within a second or so.
_FAMILIES = (
    _Family("edge", 80, 1, 8, _edge),
    _Family("large-numbers", 160, 1, 8, _large_numbers),
    _Family("random", 200, 3, 8, _random),
    _Family("random", 350, 6, 8, _hardest(_random)),
    _Family("packing", 100, 4, 6, _packing),
    _Family("packing", 300, 7, 8, _hardest(_packing)),
    _Family("random", 100, 9, 24, _random),
    _Family("packing", 130, 9, 24, _packing),
    _Family("worst-case", 20, 3, 22, _worst_case),
    _Family("type-one", 40, 5, 30, _type_one),
    _Family("type-two", 100, 4, 36, _type_two),
    _Family("random", 80, 25, 50, _random),
    _Family("type-one", 140, 31, 100, _type_one),
    _Family("worst-case", 5, 23, 100, _worst_case),
    _Family("equal-durations", 15, 9, _MOST_JOBS, _equal_durations),
    _Family("type-one", 20, 101, 200, _type_one),
)
