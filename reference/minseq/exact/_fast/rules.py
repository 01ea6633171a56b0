"""The pruning rules, as operations on many states at once. Each is a claim in the ledger."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from minseq.exact._fast.bitsets import (
    Indices,
    Numbers,
    Sets,
    Totals,
    lowest,
    members,
    singletons,
    sizes,
    unions,
)
from minseq.exact._fast.urgency import Urgency
from minseq.instance import Instance
from minseq.internal.numbers import integers
from minseq.objectives import objective_weights

_LONGEST_TIME_TABLE = 200_000
_MOST_STATES_TESTED_SINGLY = 8
_MOST_JOBS_FOR_TOLL_TABLE = 1000


class States(NamedTuple):
    """States side by side. Sets hold ranks, except `by_length`."""

    left: Sets
    by_length: Sets
    """The same jobs, numbered from the longest."""
    barred: Sets
    """Jobs that may not be placed next."""
    t: Numbers
    cost: Numbers

    def take(self, columns: Indices) -> "States":
        return States(*(field.take(columns, axis=-1) for field in self))

    def part(self, start: int, stop: int) -> "States":
        return States(*(field[..., start:stop] for field in self))


def table_bytes(n: int) -> int:
    """An upper estimate of the memory that `Rules` takes."""
    return n * n + 2000 * n + 24 * min(n, _MOST_JOBS_FOR_TOLL_TABLE) ** 2


class Rules:
    """An instance in whole numbers and in rank order, with the tables that the rules read."""

    def __init__(self, instance: Instance, objective: str, tick: Callable[[], None]) -> None:
        n = self.n = instance.n
        p, scale = integers(instance.p)
        total = sum(p)
        d = [min(int(deadline * scale), total) for deadline in instance.d]
        w, self.unit = integers(objective_weights(instance, objective))
        # Among equal weights the longer job ranks first, so that it dominates the others.
        edd = sorted(range(n), key=lambda j: (w[j], -p[j], -j))
        self.numbers = [j + 1 for j in edd]
        self.by_level = objective == "level"
        p, w = [p[j] for j in edd], [w[j] for j in edd]
        self.p, self.w = _array(p, total), _array(w, n * n * max(w))
        self._urgency = Urgency(p, [d[j] for j in edd], w, self.by_level)
        self.urgent_from = _array(self._urgency.times(tick), total)
        self._deadlines, self.total = _array(d, total), total
        self.d = self._deadlines[edd]
        self._late_by_time = (
            np.searchsorted(self._deadlines, np.arange(total + 1))
            if total < _LONGEST_TIME_TABLE
            else None
        )

        rank = np.argsort(edd)
        longest_first = np.argsort(-self.p, kind="stable")
        self._length_order = np.argsort(longest_first)
        self._lengths = self.p[longest_first]
        self._longer_count = np.searchsorted(-self._lengths, -self.p)
        self._lighter_count = np.searchsorted(self.w, self.w)
        self.only = singletons(n)
        self._below = unions(self.only)
        self._longest = unions(self.only[:, longest_first])
        # Column a: the jobs that are eligible when the first a deadlines are too early.
        self._eligible = ~unions(self.only[:, rank])
        self._eligible_by_length = ~unions(self.only[:, self._length_order[rank]])
        self._weigh = Totals(self.w)
        self._tolls = None
        if not self.by_level and n <= _MOST_JOBS_FOR_TOLL_TABLE:
            # Entry (a - 1, j): what job j loses by coming after the first a jobs in EDD order.
            self._tolls = np.maximum(self.w - self.w[rank, None], 0).cumsum(axis=0).ravel()

    def root(self) -> States:
        """The state in which nothing is placed."""
        everything = self._below[:, -1:]
        t, cost = np.array([self.total], self.p.dtype), np.zeros(1, self.w.dtype)
        return States(everything, everything, np.zeros_like(everything), t, cost)

    def late(self, t: Numbers) -> Indices:
        """How many jobs may not end at t. With none, the jobs left run heaviest first, for free."""
        if self._late_by_time is None:
            return np.searchsorted(self._deadlines, t)
        return self._late_by_time.take(t)

    def moves(self, states: States) -> tuple[Indices, Indices]:
        """Pairs of a state and a job that is worth placing last in it.

        The lightest eligible job alone, if it is urgent or the lightest of all. Otherwise, each
        eligible job that is longer than all the lighter eligible ones. Never a barred job.
        """
        candidates = states.left & self._eligible.take(self.late(states.t), axis=1)
        state, job = np.arange(len(states.t)), lowest(candidates)
        found = [(state, job)]
        candidates *= ~self._urgent(states, job)
        while True:
            candidates &= self._longest.take(self._longer_count[job], axis=1)
            more = np.flatnonzero(candidates.any(axis=0))
            if not len(more):
                break
            state, candidates = state[more], candidates.take(more, axis=1)
            job = lowest(candidates)
            found.append((state, job))
        state, job = np.concatenate(found, axis=1)
        allowed = (states.barred[job >> 6, state] & self.only[job >> 6, job]) == 0
        return state[allowed], job[allowed]

    def _urgent(self, states: States, job: Indices) -> NDArray[np.bool_]:
        urgent: NDArray[np.bool_] = (job == lowest(states.left)) | (
            states.t >= self.urgent_from[job]
        )
        if len(job) <= _MOST_STATES_TESTED_SINGLY:
            for k in np.flatnonzero(~urgent):
                left = np.flatnonzero(members(states.left[:, [k]], self.n)).tolist()
                urgent[k] = self._urgency.holds(left, int(job[k]), int(states.t[k]))
        return urgent

    def price(self, left: Sets, job: Indices) -> Numbers:
        """The cost of placing each job behind the rest of its set."""
        lighter = left & self._below.take(job, axis=1)
        if self.by_level:
            return sizes(lighter)
        return np.asarray(sizes(lighter) * self.w[job] - self._weigh(lighter))

    def after(self, states: States, job: Indices, cost: Numbers) -> States:
        """The states that follow when each places its job.

        A strictly lighter job that was eligible too is barred from coming just ahead of it,
        since the two would be better the other way round.
        """
        eligible = self._eligible.take(self.late(states.t), axis=1)
        return States(
            left=states.left ^ self.only.take(job, axis=1),
            by_length=states.by_length ^ self.only.take(self._length_order[job], axis=1),
            barred=eligible & self._below.take(self._lighter_count[job], axis=1),
            t=states.t - self.p[job],
            cost=cost,
        )

    def bound(self, states: States, horizon: int) -> Numbers:
        """A lower bound on the cost of completing each state, counting `horizon` placements.

        This is the bound of `minseq.bounds`: time runs down as if the longest eligible job
        went last at every step, and the cost is paid as if the lightest one did.
        """
        result = states.cost.copy()
        active = np.arange(len(result))
        left, by_length, _, t, cost = states
        for _step in range(horizon):
            late = self.late(t)
            if not late.all():
                result[active] = cost
                going = np.flatnonzero(late)
                active, late, t, cost = active[going], late[going], t[going], cost[going]
                left, by_length = left.take(going, axis=1), by_length.take(going, axis=1)
                if not len(going):
                    break
            longest = lowest(by_length & self._eligible_by_length.take(late, axis=1))
            by_length = by_length ^ self.only.take(longest, axis=1)
            t = t - self._lengths.take(longest)
            if self.by_level:
                cost = cost + late
                continue
            lightest = lowest(left & self._eligible.take(late, axis=1))
            if self._tolls is None:
                cost = cost + self.price(left, lightest)
            else:
                cost = cost + self._tolls.take((late - 1) * self.n + lightest)
            left = left ^ self.only.take(lightest, axis=1)
        result[active] = cost
        return result


def _array(values: list[int], largest_sum: int) -> Numbers:
    return np.array(values, np.int64 if largest_sum < 2**62 else object)
