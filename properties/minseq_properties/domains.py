"""The ready-made domains.

Enumerated instances have whole deadlines, from each job's completion time in EDD order up to
the total duration. They come by number of jobs, then by total duration.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import accumulate, permutations, product
from typing import NamedTuple

from hypothesis import strategies as st

from minseq import OBJECTIVES, Instance
from minseq.sequences import JobSequence
from minseq_properties import strategies
from minseq_properties._grids import never_increase
from minseq_properties.domain import Domain

__all__ = [
    "Problem",
    "instances",
    "instances_with",
    "lpt_instances",
    "positive_instances",
    "problems",
    "sequences",
    "sizes",
    "two_batch_instances",
    "unit_instances",
    "weighted_instances",
]


class Problem(NamedTuple):
    """An instance and an objective."""

    instance: Instance
    objective: str


def instances_with(
    durations: range, weights: range | None = None, size: int = 4, deep_size: int | None = None
) -> Domain[Instance]:
    """Enumerate the instances with these durations, and weights if given. Samples go further."""
    description = f"instances with n ≤ {{n}} and p in {durations[0]}..{durations[-1]}"
    if weights is not None:
        description += f", with weights in {weights[0]}..{weights[-1]}"
    strategy = _strategy(durations[0], weights is not None)
    return Domain(
        description, lambda n: _enumerate(n, durations, weights), strategy, size, deep_size
    )


@cache
def _strategy(shortest: int, weighted: bool) -> st.SearchStrategy[Instance]:
    """Domains that share a strategy share its samples, which are slow to draw."""
    draw = strategies.weighted_instances if weighted else strategies.instances
    return draw(min_duration=shortest)


@cache
def _enumerate(n: int, durations: range, weights: range | None) -> tuple[Instance, ...]:
    return tuple(
        Instance(p, d, w)
        for p in sorted(product(durations, repeat=n), key=sum)
        for d in _deadlines(p)
        for w in ([None] if weights is None else product(weights, repeat=n))
    )


def _deadlines(p: Iterable[int]) -> list[tuple[int, ...]]:
    ends = list(accumulate(p))
    vectors: list[tuple[int, ...]] = [()]
    for end in ends:
        vectors = [(*d, last) for d in vectors for last in range(max((end, *d)), ends[-1] + 1)]
    return vectors


def _subclass(
    name: str,
    durations: range,
    member: Callable[[Instance], bool],
    strategy: st.SearchStrategy[Instance],
) -> Domain[Instance]:
    whole = instances_with(durations)

    def cases(n: int) -> Iterator[Instance]:
        return filter(member, _enumerate(n, durations, None))

    return Domain(f"{name} {whole.description}", cases, strategy, 4, 5)


def _allows_two_batches(instance: Instance) -> bool:
    early = [p for p, d in zip(instance.p, instance.d, strict=True) if d < instance.total]
    return not early or sum(early) <= instance.d[0]


def _problems(instance: Instance) -> list[Problem]:
    """Only Σw_jP_j reads the weights, so the other objectives need one choice of them."""
    objectives = OBJECTIVES if instance.n > 3 or not any(instance.w) else OBJECTIVES[2:]
    return [Problem(instance, objective) for objective in objectives]


def _small_weighted(n: int) -> Iterable[Instance]:
    if n <= 3:
        return _enumerate(n, range(3), range(3 if n <= 2 else 2))
    plain = _enumerate(n, range(1, 3), None)
    return [Instance(i.p, i.d, [j % 3 for j in i.jobs]) for i in plain]


sizes: Domain[int] = Domain("n ≤ {n}", lambda n: [n], size=6, deep_size=7)
"""The numbers of jobs, for statements about a whole lattice."""

sequences: Domain[JobSequence] = Domain(
    "sequences with n ≤ {n}",
    lambda n: permutations(range(1, n + 1)),
    strategies.sequences(),
    size=5,
    deep_size=7,
)
"""Every sequence."""

instances = instances_with(range(3), size=4, deep_size=5)
"""General instances, zero durations and ties included."""

positive_instances = instances_with(range(1, 3), size=4, deep_size=5)
"""General instances with every p > 0."""

weighted_instances = instances_with(range(3), range(3), size=3)
"""General instances with weights, zeros and ties included."""

unit_instances: Domain[Instance] = Domain(
    "instances with n ≤ {n} and p = 1",
    lambda n: _enumerate(n, range(1, 2), None),
    strategies.unit_instances(),
    size=5,
    deep_size=7,
)
"""Instances in which every duration is 1."""

lpt_instances = _subclass(
    "EDD = LPT", range(3), lambda i: never_increase(i.p), strategies.lpt_instances()
)
"""Instances in which no job is longer than an earlier one."""

two_batch_instances = _subclass(
    "two-batch", range(3), _allows_two_batches, strategies.two_batch_instances()
)
"""Instances that have a feasible sequence of at most two batches."""

problems: Domain[Problem] = Domain(
    "each objective, on instances with n ≤ {n}, p in 0..2 and w in 0..2 (three jobs: w in 0..1; "
    "more jobs: p in 1..2 and w_j = j mod 3)",
    _small_weighted,
    _strategy(0, True),
    size=4,
    deep_size=5,
).expand(_problems)
"""Pairs of an instance and an objective, for claims that a method is exact."""
