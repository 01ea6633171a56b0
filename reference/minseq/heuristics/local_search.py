"""Tabu search and simulated annealing (section 3.3.2).

Both start from the best greedy sequence and visit feasible sequences only. They end after
`iterations`, after `time_limit` seconds, on Ctrl-C or on meeting the lower bound, whichever is
first. The same `seed` and `iterations` give the same result.
"""

from collections import deque
from collections.abc import Callable, Container, Iterable
from fractions import Fraction
from itertools import count
from random import Random

from minseq.errors import InputError
from minseq.heuristics.internal.walk import Move, Walk
from minseq.instance import Instance
from minseq.internal.budget import Budget
from minseq.internal.numbers import Number, exact, whole
from minseq.result import Result

__all__ = ["annealing", "tabu"]

# "Limited loop" for annealing on the difficult data: Tables 3.1, 4.18 and 4.1.
_DIFFICULT_LOOP = {"level": 300, "index-position": 150, "weighted-position": 200}


def tabu(
    instance: Instance,
    objective: str = "level",
    time_limit: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    *,
    difficult: bool = False,
    tabu_size: int | None = None,
    loop: int | None = None,
) -> Result:
    """Tabu search over the four neighbourhoods (Algorithms 3 and 18), in O(n²) an iteration.

    The list holds the last `tabu_size` moves, by default 40 + n/5. After `loop` iterations with
    no new best, by default 1700 + n/10, the search diversifies: it follows random weights for
    2 + n/10 moves. The thesis's settings are the same for `difficult` data. With neither budget,
    it runs min(20n, 2,000,000/n²) iterations, and at least one.

    The printed inversion branch calls EFSR, the list omits the kind of move, and no deadline is
    tested. All three are mended here.

    >>> instance = Instance([93, 88, 99, 20, 34, 82, 87], [391, 395, 398, 422, 442, 456, 503])
    >>> tabu(instance, iterations=0).value, tabu(instance, iterations=50).value
    (11, 10)
    """
    n, budget, random = instance.n, Budget(time_limit), Random(whole(seed, "seed"))
    steps = _steps(iterations, time_limit, min(20 * n, 2_000_000 // max(n, 1) ** 2) or 1)
    size = 40 + n // 5 if tabu_size is None else whole(tabu_size, "tabu_size")
    loop = 1700 + n // 10 if loop is None else whole(loop, "loop", 1)
    forbidden: deque[Move] = deque()
    weights = None
    stale = 0  # Iterations since the last new best, or since the last diversification.
    walk = Walk(instance, objective)
    with budget:
        walk.start_from_greedy(budget.tick)
        for _ in steps:
            if walk.is_optimal:
                break
            budget.tick()
            if stale == loop:
                weights = random.sample(range(n + 1), n + 1)
            elif stale == loop + 2 + n // 10:
                weights, stale = None, 0
            best = walk.best_value
            if move := _cheapest(walk.moves(budget.tick, weights), set(forbidden), random.choice):
                walk.make(move)
                forbidden.append(move)
            if len(forbidden) > size or (forbidden and not move):
                forbidden.popleft()
            stale = 0 if walk.best_value < best and not weights else stale + 1
    return walk.result("tabu", budget)


def annealing(
    instance: Instance,
    objective: str = "level",
    time_limit: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    *,
    difficult: bool = False,
    temperature: float | None = None,
    cooling: float | None = None,
    loop: int | None = None,
) -> Result:
    """Simulated annealing over random swaps (Algorithms 2 and 19), in O(n) an iteration.

    The first `temperature` comes from the greedy value, as in Tables 3.1, 4.1 and 4.18. Every
    `loop` iterations, by default 1000 or fewer for `difficult` data, it is multiplied by
    `cooling`, by default 0.99 - n/1000 and at least 0.5. Once a whole loop leaves the value
    unchanged, it returns to the first temperature. With neither budget, it runs min(n⁵, 200,000)
    iterations.

    As printed, a new best sequence does not become the current one. Here it does.

    >>> instance = Instance([93, 88, 99, 20, 34, 82, 87], [391, 395, 398, 422, 442, 456, 503])
    >>> annealing(instance, iterations=0).value, annealing(instance).value
    (11, 10)
    """
    n, budget, random = instance.n, Budget(time_limit), Random(whole(seed, "seed"))
    steps = _steps(iterations, time_limit, min(n**5, 200_000))
    given = None if temperature is None else exact(temperature, "temperature")
    if given is not None and given <= 0:
        raise InputError(f"temperature={temperature} is not above 0")
    factor = Fraction(max(990 - n, 500), 1000) if cooling is None else exact(cooling, "cooling")
    if not 0 < factor <= 1:
        raise InputError(f"cooling={cooling} is not above 0 and at most 1")
    walk = Walk(instance, objective)
    if loop is None:
        loop = _DIFFICULT_LOOP[objective] if difficult else 1000
    loop = whole(loop, "loop", 1)
    with budget:
        walk.start_from_greedy(budget.tick)
        first = given * walk.scale if given else _first_temperature(objective, walk.value, n)
        share, frozen = 1.0, True  # The temperature is share × first, which may exceed any float.
        for step in steps:
            if walk.is_optimal:
                break
            budget.tick()
            i, j = random.randrange(n), random.randrange(n - 1)
            i, j = (i, j + 1) if i <= j else (j, i)
            change = walk.swap_change(i, j)
            # An exponential variate exceeds x with probability exp(-x).
            if change is not None and (
                change <= 0 or change / first < share * random.expovariate(1)
            ):
                walk.swap(i, j, change)
                frozen = frozen and change == 0
            if step % loop == 0:
                share, frozen = 1.0 if frozen else share * float(factor), True
    return walk.result("annealing", budget)


def _steps(iterations: int | None, time_limit: float | None, default: int) -> Iterable[int]:
    """The iterations to run, counted from 1."""
    if iterations is not None:
        return range(1, whole(iterations, "iterations") + 1)
    return range(1, default + 1) if time_limit is None else count(1)


def _cheapest(
    moves: Iterable[tuple[int, Move]],
    forbidden: Container[Move],
    choose: Callable[[list[Move]], Move],
) -> Move | None:
    """One of the cheapest moves that are allowed, if any is."""
    least = None
    ties: list[Move] = []
    for change, move in moves:
        if (least is None or change <= least) and move not in forbidden:
            if change != least:
                least, ties = change, []
            ties.append(move)
    return choose(ties) if ties else None


def _first_temperature(objective: str, greedy_value: int, n: int) -> Number:
    """T of Tables 3.1, 4.18 and 4.1. The last has an undefined "b%", which is taken as 100."""
    if objective == "level":
        return greedy_value // max(n, 1) + 1
    if objective == "index-position":
        return greedy_value // max(10 * n, 1) or 1
    return greedy_value // 100 + 1
