"""3-PARTITION: its instances, a solver that knows nothing of scheduling, and two generators."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from random import Random
from reprlib import repr as brief

from minseq.errors import InputError, LimitError
from minseq.internal.numbers import show, whole

Partition = tuple[tuple[int, ...], ...]

_MAX_SOLVER_STEPS = 20_000_000
_MAX_GENERATED_TRIPLES = 100_000
_TRIES = 200


@dataclass(frozen=True, init=False)
class ThreePartition:
    """3m whole sizes of total mB, each strictly between B/4 and B/2. They are kept ascending.

    The question is whether they split into m triples of sum B, the `target`.

    >>> problem = ThreePartition([6, 4, 4, 4, 4, 4])
    >>> problem.sizes, problem.m, problem.target
    ((4, 4, 4, 4, 4, 6), 2, 13)
    """

    sizes: tuple[int, ...]

    def __init__(self, sizes: Iterable[int]) -> None:
        if not isinstance(sizes, Iterable):
            raise InputError(f"sizes={brief(sizes)} is not a list of whole numbers")
        object.__setattr__(self, "sizes", tuple(sorted(whole(a, "size", 1) for a in sizes)))
        if not self.sizes or len(self.sizes) % 3:
            raise InputError(
                f"the number of sizes, {len(self.sizes)}, is not a positive multiple of 3"
            )
        if sum(self.sizes) % self.m:
            raise InputError(
                f"the total of the sizes, {show(sum(self.sizes))}, is not a multiple of "
                f"m={self.m}, so the target B is not whole"
            )
        least, greatest, target = self.sizes[0], self.sizes[-1], self.target
        if 4 * least <= target:
            raise InputError(f"size={show(least)} is not above B/4, with B={show(target)}")
        if 2 * greatest >= target:
            raise InputError(f"size={show(greatest)} is not below B/2, with B={show(target)}")

    @property
    def m(self) -> int:
        """The number of triples."""
        return len(self.sizes) // 3

    @property
    def target(self) -> int:
        """B, the sum that each triple must have."""
        return sum(self.sizes) // self.m

    def is_solved_by(self, triples: Iterable[Iterable[int]]) -> bool:
        """Whether the groups use each size once, and each sums to B. They are then triples."""
        groups = [list(triple) for triple in triples]
        used = tuple(sorted(a for group in groups for a in group))
        return used == self.sizes and all(sum(group) == self.target for group in groups)


def as_problem(sizes: ThreePartition | Iterable[int]) -> ThreePartition:
    return sizes if isinstance(sizes, ThreePartition) else ThreePartition(sizes)


def find_partition(sizes: ThreePartition | Iterable[int]) -> Partition | None:
    """A 3-partition, or None if there is none: try each triple that holds the largest size.

    >>> find_partition([4, 4, 4, 4, 5, 5]), find_partition([4, 4, 4, 4, 4, 6])
    (((5, 4, 4), (5, 4, 4)), None)
    """
    problem = as_problem(sizes)
    stack: list[tuple[tuple[int, ...], Partition]] = [(problem.sizes, ())]
    seen, steps = set(), 0
    while stack:
        left, triples = stack.pop()
        if not left:
            return triples
        for triple, rest in _first_triples(left, problem.target):
            _check_steps(steps := steps + len(left), problem)
            if rest not in seen:
                seen.add(rest)
                stack.append((rest, (*triples, triple)))
    return None


def widest_partition(sizes: ThreePartition | Iterable[int]) -> Partition | None:
    """The 3-partition whose triples have the greatest total range, or None if there is none.

    It is the cheapest 3-partition in the thesis's construction.

    >>> widest_partition([7, 8, 8, 9, 9, 9, 10, 10, 11])
    ((11, 9, 7), (10, 9, 8), (10, 9, 8))
    """
    problem, steps = as_problem(sizes), 0
    layer: dict[tuple[int, ...], tuple[int, Partition]] = {problem.sizes: (0, ())}
    for _ in range(problem.m):
        previous, layer = layer, {}
        for left, (total, triples) in previous.items():
            for triple, rest in _first_triples(left, problem.target):
                _check_steps(steps := steps + len(left), problem)
                wider = total + triple[0] - triple[2], (*triples, triple)
                layer[rest] = max(layer.get(rest, wider), wider)
    return layer[()][1] if layer else None


def yes_instance(m: int, target: int, seed: int = 0) -> ThreePartition:
    """m random triples of sum `target`.

    >>> find_partition(yes_instance(3, 40, seed=1)) is None
    False
    """
    return ThreePartition(_random_triples(m, target, Random(whole(seed, "seed"))))


def no_instance(m: int, target: int, seed: int = 0) -> ThreePartition:
    """Random sizes that have no 3-partition. They are rare unless `target` is well above m.

    Starting from triples, units move from one size to another until the solver says no.

    >>> find_partition(no_instance(3, 40, seed=1)) is None
    True
    """
    random = Random(whole(seed, "seed"))
    sizes, allowed = _random_triples(m, target, random), allowed_sizes(target)
    for _ in range(_TRIES):
        for _ in sizes:
            i, j = random.sample(range(len(sizes)), 2)
            moved = random.randint(0, min(sizes[i] - allowed[0], allowed[-1] - sizes[j]))
            sizes[i], sizes[j] = sizes[i] - moved, sizes[j] + moved
        if find_partition(sizes) is None:
            return ThreePartition(sizes)
    raise LimitError(
        f"{_TRIES} tries found no NO instance with m={m} and target={target}: "
        "they need m ≥ 2, and are commoner with a larger target"
    )


def allowed_sizes(target: int) -> range:
    """The whole numbers strictly between B/4 and B/2."""
    return range(target // 4 + 1, (target + 1) // 2)


def _check_steps(steps: int, problem: ThreePartition) -> None:
    if steps > _MAX_SOLVER_STEPS:
        raise LimitError(
            f"m={problem.m}: the 3-PARTITION solver passed its limit of {_MAX_SOLVER_STEPS:,} steps"
        )


def _first_triples(
    sizes: tuple[int, ...], target: int
) -> Iterator[tuple[tuple[int, ...], tuple[int, ...]]]:
    """Each triple of sum `target` that holds the largest size, and the sizes that it leaves."""
    i, j = 0, len(sizes) - 2
    while i < j:
        triple = sizes[-1], sizes[j], sizes[i]
        if sum(triple) == target:
            yield triple, sizes[:i] + sizes[i + 1 : j] + sizes[j + 1 : -1]
        i, j = (i + 1, j) if sum(triple) <= target else (i, j - 1)


def _random_triples(m: int, target: int, random: Random) -> list[int]:
    if whole(m, "m", 1) > _MAX_GENERATED_TRIPLES:
        raise LimitError(f"m={m} is past the generators' limit of {_MAX_GENERATED_TRIPLES:,}")
    allowed = allowed_sizes(whole(target, "target", 1))
    if not allowed or not 3 * allowed[0] <= target <= 3 * allowed[-1]:
        raise InputError(f"target={target} is not a sum of three sizes between B/4 and B/2")
    sizes: list[int] = []
    while len(sizes) < 3 * m:
        a, b = (random.randint(allowed[0], allowed[-1]) for _ in range(2))
        if target - a - b in allowed:
            sizes += a, b, target - a - b
    return sizes
