"""The minimal sequences of a model: how many there are, and each in turn by level.

A sequence is minimal if none of its children is in the set. So the sequence is built together
with its *rivals*: the children that the jobs placed so far give it, for as long as they fit.
With deadlines a rival fails at once or never, and a node is just a state and its last job.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache
from heapq import heappop, heappush
from itertools import count

from minseq.characterization.internal.masks import below, lowest, members
from minseq.characterization.internal.meter import Meter
from minseq.characterization.internal.models import Model, State
from minseq.sequences import JobSequence

_Node = tuple[State, State, int, frozenset[State]]
"""The state, the state before it, the job placed between the two, and the rivals' states."""

_Visit = tuple[_Node | None, int]
"""A node, or None for a finished sequence, and the level on reaching it."""

_Jobs = tuple[int, ...]


def count_minimal(model: Model, meter: Meter) -> int:
    layer, total = Counter([_root(model)]), 0
    while layer:
        previous, layer = layer, Counter()
        for node, ways in previous.items():
            for _, successor in _successors(model, node, meter):
                if successor:
                    meter.spend(0 if successor in layer else model.n // 3)
                    layer[successor] += ways
                else:
                    total += ways
    return total


def minimal_by_level(model: Model, meter: Meter) -> Iterator[JobSequence]:
    """A best-first search, which reaches each node once at each level. Each answer refills `meter`.

    When the search has passed level k, it knows every way to finish at that level.
    """

    @cache
    def bound(state: State) -> int:
        meter.spend(model.n * model.price // 2)
        return model.bound(state)

    @cache
    def arcs(node: _Node) -> list[tuple[_Jobs, _Node | None, int, int]]:
        left = node[0][0]
        return [
            (jobs, to, below(left, jobs[0]), bound(to[0])) if to else (jobs, None, 0, 0)
            for jobs, to in _successors(model, node, meter)
        ]

    sources: defaultdict[_Visit, list[tuple[_Jobs, _Visit]]] = defaultdict(list)
    arrival = count()
    # A finished sequence waits for every node that might still finish at its level.
    queue: list[tuple[int, bool, int, _Visit]] = [(0, False, next(arrival), (_root(model), 0))]
    while queue:
        node, level = visit = heappop(queue)[-1]
        if node is None:
            for sequence in _paths(sources, visit):
                yield sequence
                meter.refill()
            continue
        meter.spend(4 * len(arcs(node)))
        for jobs, to, added, rest in arcs(node):
            reached = to, level + added
            if reached not in sources:
                heappush(queue, (level + added + rest, to is None, next(arrival), reached))
            sources[reached].append((jobs, visit))


def _root(model: Model) -> _Node:
    return model.start, model.start, 0, frozenset()


def _successors(model: Model, node: _Node, meter: Meter) -> Iterator[tuple[_Jobs, _Node | None]]:
    """Each job that may be placed, with its node; or all the jobs left, with None."""
    state, before, last, rivals = node
    left = state[0]
    if not left:
        yield (), None
        return
    # Jobs that fit in every order must run in decreasing order, with the lowest at the back.
    free = model.is_free(state)
    jobs = [lowest(left)] if free else model.promising(state)
    meter.spend(model.n // 4 + len(jobs) * (3 + len(rivals)) * model.price)
    for j in jobs:
        after = model.step(state, j)
        if not after:
            continue
        alive = {model.step(rival, j) for rival in rivals}
        if j < last and (swapped := model.step(before, j)):
            alive.add(model.step(swapped, last))
        if after in alive or any(rival and model.is_free(rival) for rival in alive):
            continue
        if free:
            yield tuple(members(left)[::-1]), None
        else:
            yield (j,), (after, state, j, frozenset(filter(None, alive)))


def _paths(sources: dict[_Visit, list[tuple[_Jobs, _Visit]]], end: _Visit) -> Iterator[JobSequence]:
    stack: list[tuple[_Jobs, _Visit]] = [((), end)]
    while stack:
        head, visit = stack.pop()
        if visit in sources:
            stack += [(head + jobs, source) for jobs, source in sources[visit]]
        else:
            yield head
