"""The cases of the appendix: GR's sequence, and a rival S* of two batches.

The printed proof supposes an optimal S* that beats GR. There is none, so its steps would hold for
want of a case. They use only that S* is feasible, has two batches and differs from GR, so they
are tried on every such rival.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations_with_replacement
from typing import NamedTuple

from hypothesis import strategies as st

from minseq import Instance
from minseq.internal.numbers import Number
from minseq.sequences import JobSequence
from minseq.special import greedy_two_batches
from minseq_properties import Domain
from minseq_properties.thesis._special_cases import after_job_one, size_of_d, with_batches


class Rival(NamedTuple):
    """`rival` is S*. It has L1 after D and R1 before D, where `greedy` has the reverse."""

    instance: Instance
    greedy: JobSequence
    rival: JobSequence
    L1: tuple[int, ...]
    R1: tuple[int, ...]

    @property
    def sizes(self) -> tuple[int, int, int, int]:
        """d, r, x and y: the sizes of D, of R, of L1 and of R1."""
        r = len(after_job_one(self.greedy))
        return size_of_d(self.instance), r, len(self.L1), len(self.R1)

    @property
    def exchanged(self) -> JobSequence:
        """S': the rival with L1 and R1 in each other's place."""
        s, d = self.rival, size_of_d(self.instance)
        before = [j for j in s[: s.index(d)] if j not in self.R1]
        after = [j for j in after_job_one(s) if j not in self.L1]
        return (*before, *self.L1, *range(d, 0, -1), *self.R1, *after)

    def durations(self, jobs: Iterable[int]) -> list[Number]:
        return [self.instance.p[j - 1] for j in jobs]


def _instance(d: int, rest: Sequence[int], room: int) -> Instance:
    """Only the room that D leaves before d_1 matters, so its jobs may as well be unit ones."""
    deadlines = [d + room] * d + [d + sum(rest)] * len(rest)
    return Instance([1] * d + sorted(rest, reverse=True), deadlines)


def _small_instances(n: int) -> Iterator[Instance]:
    for d in range(1, n):
        for rest in combinations_with_replacement((1, 2, 3), n - d):
            yield from (_instance(d, rest, room) for room in range(sum(rest)))


@st.composite
def _drawn_instances(draw: st.DrawFn) -> Instance:
    d = draw(st.integers(1, 3))
    rest = draw(st.lists(st.integers(1, 20), min_size=2, max_size=6 - d))
    return _instance(d, rest, draw(st.integers(min(rest), sum(rest) - 1)))


def _rivals(instance: Instance) -> Iterator[Rival]:
    greedy = greedy_two_batches(instance)
    right = after_job_one(greedy)
    for rival in with_batches(instance, 2):
        if rival != greedy:
            last = after_job_one(rival)
            moved_back = tuple(j for j in last if j not in right)
            moved_ahead = tuple(j for j in right if j not in last)
            yield Rival(instance, greedy, rival, moved_back, moved_ahead)


rivals = Domain(
    "instances with n ≤ {n}, unit jobs in D and the others in LPT order with p in 1..3",
    _small_instances,
    _drawn_instances(),
    size=4,
    deep_size=6,
).expand(_rivals, "every two-batch rival of GR, on {}")
