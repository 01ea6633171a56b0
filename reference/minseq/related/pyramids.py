"""Interval structures and their pyramids, for 1|r_j|Lmax (section 1.2.1.3)."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping
from itertools import product
from math import inf, prod

from minseq._vectors import Values, Vector, column
from minseq.errors import InputError
from minseq.internal.numbers import Number, check_labels, exact_vector, show, simplest, whole
from minseq.sequences import JobSequence

__all__ = ["IntervalStructure"]


class IntervalStructure:
    """The intervals [r_j, d_j], and the dominant sequences that they describe.

    `tops` holds the jobs whose interval has no other strictly inside it, in their fixed order.
    Every other job runs just before or just after a top that lies inside its interval.
    Whatever the durations, one of these sequences minimises the maximum lateness.

    >>> structure = IntervalStructure(r=[2, 1, 0, 6, 4, 8], d=[3, 5, 10, 7, 9, 11])
    >>> structure.pyramids(), structure.count()
    ({1: (2, 3), 4: (3, 5), 6: ()}, 12)
    """

    def __init__(self, r: Values, d: Values) -> None:
        check_labels(r=r, d=d)
        self.r = r = exact_vector(r, "r")
        self.d = d = column(d, "d", len(r), signed=True)
        self.n = len(r)
        for j, (start, end) in enumerate(zip(r, d, strict=True), 1):
            if end < start:
                raise InputError(f"d_{j}={show(end)} is below r_{j}={show(start)}")
        tops: list[int] = []
        least_due: Number | float = inf
        # Among equal releases the earliest due date comes last, so it hides none of the others.
        for j in sorted(self._jobs, key=lambda j: (r[j - 1], d[j - 1]), reverse=True):
            if d[j - 1] <= least_due:
                least_due = d[j - 1]
                tops.append(j)
        self.tops = tuple(sorted(tops, key=lambda j: (r[j - 1], d[j - 1], j)))
        self._rank = {top: k for k, top in enumerate(self.tops)}
        releases, dues = [r[j - 1] for j in self.tops], [d[j - 1] for j in self.tops]
        # Slot k lies just before tops[k]. Each job that is not a top has a range of slots.
        self._slots = {
            j: range(bisect_right(releases, r[j - 1]), bisect_left(dues, d[j - 1]) + 1)
            for j in self._jobs
            if j not in self._rank
        }

    def pyramids(self) -> dict[int, tuple[int, ...]]:
        """For each top, its T-pyramid: the jobs whose interval lies strictly around it."""
        members: dict[int, list[int]] = {top: [] for top in self.tops}
        for j, slots in self._slots.items():
            for k in slots[:-1]:
                members[self.tops[k]].append(j)
        return {top: tuple(jobs) for top, jobs in members.items()}

    def base_pyramids(self) -> dict[int, tuple[int, ...]]:
        """For each base, which lies inside no interval, the jobs inside it. Takes O(n²)."""
        return {
            base: tuple(j for j in self._jobs if self._during(j, base))
            for base in self._jobs
            if not any(self._during(base, j) for j in self._jobs)
        }

    def count(self) -> int:
        """The flexibility, Π(q + 1)^n_q: a job in q pyramids has q + 1 places."""
        return prod(map(len, self._slots.values()))

    def sequences(self) -> Iterator[JobSequence]:
        """Each sequence described. Where the order is arbitrary, it is by job number."""
        for slots in product(*self._slots.values()):
            yield self._sequence(dict(zip(self._slots, slots, strict=True)))

    def lateness_range(self, p: Values, job: int) -> tuple[Number, Number]:
        """The best and the worst lateness of one job over all the sequences, in O(n log n)."""
        if whole(job, "job", 1) > self.n:
            raise InputError(f"job={job} is not one of 1..{self.n}")
        return self._range(column(p, "p", self.n), job)

    def quality(self, p: Values) -> tuple[Number, Number]:
        """max L_j^min and max L_j^max, in O(n² log n).

        No sequence at all has an Lmax below the first. The second is the worst Lmax described.
        """
        p = column(p, "p", self.n)
        best, worst = zip(*[self._range(p, j) for j in self._jobs] or [(0, 0)], strict=True)
        return max(best), max(worst)

    @property
    def _jobs(self) -> range:
        return range(1, self.n + 1)

    def _during(self, a: int, b: int) -> bool:
        return self.r[b - 1] < self.r[a - 1] and self.d[a - 1] < self.d[b - 1]

    def _place(self, j: int, slot: int) -> tuple[int, int, Number, int]:
        """A sort key. A slot holds the jobs that leave a pyramid, stay in both, then enter one."""
        if j in self._rank:
            return slot, 3, 0, j
        if slot == self._slots[j][-1]:
            return slot, 0, self.d[j - 1], j
        if slot == self._slots[j][0]:
            return slot, 2, self.r[j - 1], j
        return slot, 1, 0, j

    def _sequence(self, slot: Mapping[int, int]) -> JobSequence:
        slot = {**self._rank, **slot}
        return tuple(sorted(slot, key=lambda j: self._place(j, slot[j])))

    def _range(self, p: Vector, job: int) -> tuple[Number, Number]:
        own = self._slots.get(job) or [self._rank[job]]
        # At best, only the jobs that cannot follow it come first, in order of release.
        best = {j: s[0] if s[-1] <= own[0] else s[-1] for j, s in self._slots.items()}
        # At worst, every job that can precede it does so, as late as it can.
        last = self._place(job, own[-1])
        worst = {}
        for j, s in self._slots.items():
            k = min(s[-1], own[-1])
            worst[j] = k if k >= s[0] and self._place(j, k) < last else max(k - 1, s[0])
        return (
            self._lateness(p, job, {**best, job: own[0]}),
            self._lateness(p, job, {**worst, job: own[-1]}),
        )

    def _lateness(self, p: Vector, job: int, slot: Mapping[int, int]) -> Number:
        sequence = self._sequence(slot)
        t: Number = 0
        for j in sequence[: sequence.index(job) + 1]:
            t = max(t, self.r[j - 1]) + p[j - 1]
        return simplest(t - self.d[job - 1])
