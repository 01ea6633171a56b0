"""Questions about the whole set, answered on a model's states and not on its sequences."""

from collections import deque
from collections.abc import Hashable
from math import factorial
from random import Random
from typing import NamedTuple

from minseq.bounds import position_limits
from minseq.characterization.internal.masks import mask, members
from minseq.characterization.internal.meter import Meter
from minseq.characterization.internal.models import Deadlines, Model, State
from minseq.instance import Instance
from minseq.sequences import JobSequence


class Freedom(NamedTuple):
    """For each job: its earliest and latest positions, and the jobs that always precede it."""

    earliest: list[int]
    latest: list[int]
    before: list[int]


class Census:
    """One state for each key that can be reached, and its number of completions."""

    def __init__(self, model: Model, meter: Meter) -> None:
        self._model = model
        self._states = {model.key(model.start): model.start}
        queue = deque([model.start])
        while queue:
            state = queue.popleft()
            for _, after in () if model.is_free(state) else model.moves(state):
                if (key := model.key(after)) not in self._states:
                    self._states[key] = after
                    queue.append(after)
                    # Paying for a state when it is found stops a hopeless count early.
                    tries = 2 if model.is_free(after) else after[0].bit_count()
                    meter.spend(2 * tries * model.price)
        self._completions: dict[Hashable, int] = {}
        for key, state in reversed(self._states.items()):
            self._completions[key] = (
                factorial(state[0].bit_count())
                if model.is_free(state)
                else sum(self.count(after) for _, after in model.moves(state))
            )

    def count(self, state: State) -> int:
        """In how many orders the jobs left fit."""
        return self._completions[self._model.key(state)]

    def draw(self, random: Random) -> JobSequence:
        """One member, each with exactly the same chance."""
        state, tail = self._model.start, []
        while not self._model.is_free(state):
            ticket = random.randrange(self.count(state))
            for j, after in self._model.moves(state):
                ticket -= self.count(after)
                if ticket < 0:
                    tail.append(j)
                    break
            state = after
        head = members(state[0])
        random.shuffle(head)
        return (*head, *reversed(tail))

    def freedom(self) -> Freedom:
        """For a model whose set is unchanged by swapping two jobs of one kind."""
        model = self._model
        places, ahead = [0] * (model.n + 1), [0] * (model.n + 1)
        for state in self._states.values():
            left, free = state[0], model.is_free(state)
            for j in members(left) if free else dict(model.moves(state)):
                places[j] |= 1 << left.bit_count() - 1 | free
                ahead[j] |= left ^ 1 << j - 1
        # One state stood for all its relabellings, so jobs of a kind pool what they saw.
        for jobs in model.kinds:
            for j in jobs:
                places[jobs[0]] |= places[j]
                ahead[jobs[0]] |= ahead[j]
            for j in jobs:
                places[j], ahead[j] = places[jobs[0]], ahead[jobs[0]]
        before = [0] * (model.n + 1)
        for jobs in model.kinds:
            kind = mask(jobs)
            never_later = mask(i for i in range(1, model.n + 1) if not ahead[i] & kind)
            for j in jobs:
                before[j] = never_later & ~kind
        taken = [members(positions) for positions in places[1:]]
        return Freedom([k[0] for k in taken], [k[-1] for k in taken], before[1:])


def deadline_freedom(model: Deadlines) -> Freedom:
    """The same for deadlines, in O(n²) and without any states."""
    before = [model.forced_before(j) for j in range(1, model.n + 1)]
    total = sum(model.load)
    instance = Instance(model.load[1:], [total - need for need in model.need[1:]])
    return Freedom([1 + b.bit_count() for b in before], list(position_limits(instance)), before)
