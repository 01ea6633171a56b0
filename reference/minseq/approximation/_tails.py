"""The lightest tail of each size, and the lower bound that they give.

A tail is the set of the last k jobs of some feasible sequence. A job in position P lies in P of a
sequence's n tails, so Σw_jP_j is their total weight.
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from math import ceil
from typing import TYPE_CHECKING, Any, NamedTuple

from minseq.errors import InputError
from minseq.instance import Instance
from minseq.internal.budget import DEFAULT_MEMORY, Stop
from minseq.internal.numbers import Number, exact, integers, show, simplest, whole
from minseq.objectives import objective_weights

if TYPE_CHECKING:
    from numpy.typing import NDArray

EPSILON = Fraction(1, 1000)


class Tails(NamedTuple):
    """`sets[k - 1]` is a tail of k jobs, at most 1 + `epsilon` times as heavy as the lightest."""

    sets: tuple[frozenset[int], ...]
    epsilon: Number
    """0 where the weights were small enough to need no rounding."""
    bound: Number
    """At most the total weight of the lightest tails, and equal to it if `epsilon` is 0."""


class _List(NamedTuple):
    """Tails of one size, longest first, each lighter than the one before."""

    length: NDArray[Any]
    weight: NDArray[Any]
    bits: NDArray[Any]

    def only(self, chosen: NDArray[Any]) -> _List:
        return _List(*(column.take(chosen, axis=0) for column in self))


def tail_bound(
    instance: Instance,
    objective: str = "weighted-position",
    tick: Callable[[], None] = lambda: None,
    memory_limit: int = DEFAULT_MEMORY,
) -> Number:
    """A value of Σw_jP_j or ΣjP_j that no feasible sequence beats.

    >>> tail_bound(Instance(p=[2, 2, 3, 6, 8], d=[8, 9, 16, 18, 21]), "index-position")
    50
    """
    if objective == "level":
        raise InputError("objective='level' has no tail bound")
    return lightest_tails(instance, objective, tick=tick, memory_limit=memory_limit).bound


def lightest_tails(
    instance: Instance,
    objective: str = "weighted-position",
    epsilon: float | Fraction = EPSILON,
    tick: Callable[[], None] = lambda: None,
    memory_limit: int = DEFAULT_MEMORY,
) -> Tails:
    """Scan the jobs from n down, adding each to every listed tail in front of which it may end.

    A tail is dropped if another of its size is no shorter and no heavier. Weights are compared by
    their leading digits alone, which keeps the lists polynomial, and loses a factor of at most
    1 + ε/2n for each job. `tick` is called often, and may raise to stop.

    >>> tails = lightest_tails(Instance(p=[1, 1, 3], d=[4, 4, 5], w=[0, 1, 2]))
    >>> [sorted(tail) for tail in tails.sets], tails.bound
    ([[3], [1, 3], [1, 2, 3]], 7)
    """
    import numpy as np

    n, allowed = instance.n, exact(epsilon, "epsilon")
    if not 0 <= allowed <= 1:
        raise InputError(f"epsilon={show(allowed)} is not between 0 and 1")
    whole(memory_limit, "memory_limit", 1)
    w, scale = integers(objective_weights(instance, objective))
    p, unit = integers(instance.p)
    total = instance.total
    needed = [max(ceil((total - d) * unit), 0) for d in instance.d]  # The length behind each job.
    digits = ceil(Fraction(2 * n) / allowed).bit_length() + 1 if allowed else sum(w).bit_length()
    rounded = sum(w).bit_length() > digits

    largest = max(sum(p), sum(w))
    kind = np.int64 if largest < 2**53 else object
    entry_bytes = n // 8 + 24 + (0 if kind is np.int64 else 72 + largest.bit_length() // 3)
    lists = [_List(np.zeros(1, kind), np.zeros(1, kind), np.zeros((1, n // 64 + 1), np.uint64))]
    for j in reversed(range(n)):
        lists.append(lists[0].only(np.arange(0)))
        entries = sum(len(tails.length) for tails in lists)
        for k in reversed(range(1, len(lists))):
            tick()
            before = len(lists[k].length)
            if (entries + 4 * (before + len(lists[k - 1].length))) * entry_bytes > memory_limit:
                raise Stop("memory")
            length, weight, bits = lists[k - 1].only(
                (lists[k - 1].length >= needed[j]).nonzero()[0]
            )
            bits[:, j // 64] |= np.uint64(1 << j % 64)
            # Once every job is eligible, more length is worth nothing.
            grown = _List(np.minimum(length + p[j], needed[0]), weight + w[j], bits)
            lists[k] = _merged(lists[k], grown, digits if rounded else None)
            entries += len(lists[k].length) - before

    sets = tuple(
        frozenset(j + 1 for j in range(n) if int(tails.bits[-1, j // 64]) >> j % 64 & 1)
        for tails in lists[1:]
    )
    loss = allowed if rounded else 0
    bound = ceil(Fraction(sum(int(tails.weight[-1]) for tails in lists)) / (1 + loss))
    return Tails(sets, loss, simplest(Fraction(bound, scale)))


def _merged(old: _List, new: _List, digits: int | None) -> _List:
    """The tails of both that are lighter than every longer one, in their leading binary digits."""
    import numpy as np

    if not len(new.length):
        return old
    both = _List(*map(np.concatenate, zip(old, new, strict=True)))
    order = np.argsort(-both.length, kind="stable")
    key = both.weight[order]
    if digits:
        size = np.frompyfunc(int.bit_length, 1, 1)(key) if key.dtype == object else np.frexp(key)[1]
        key = key >> (shift := np.maximum(size - digits, 0)) << shift
    order = order[np.append(True, key[1:] < np.minimum.accumulate(key)[:-1])]
    length = both.length[order]
    return both.only(order[np.append(length[1:] < length[:-1], True)])
