"""Jobs that should go last as soon as they are the lightest eligible job.

Move an eligible job to the very end of the jobs left. Every other job gets earlier, so the
sequence stays feasible. The move gains on each heavier job that it passes, and loses on each
lighter one. But a lighter job whose deadline is far back can only be passed together with the
heavier jobs that fill the time since. Where those always outweigh it, the move never loses.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate


@dataclass(frozen=True)
class Urgency:
    """The test, for jobs listed in rank order."""

    p: Sequence[int]
    d: Sequence[int]
    w: Sequence[int]
    by_level: bool

    def holds(self, left: Sequence[int], job: int, t: int) -> bool:
        """Whether `job` may be taken to go last among the jobs `left`, which end at t."""
        k = left.index(job)
        return self._never_loses(left, k, t, max((self.p[y] for y in left[k + 1 :]), default=0))

    def times(self, tick: Callable[[], None]) -> list[int]:
        """For each job, a time from which it is urgent whichever jobs are left.

        Only one time is tried: the earliest at which the job can turn eligible with every lighter
        job late. A job that fails then gets a time past every deadline.
        """
        d, w, jobs = self.d, self.w, range(len(self.p))
        longest_from = list(accumulate(reversed(self.p), max, initial=0))[::-1]
        never, all_late, times = max(d) + 1, 0, []
        for j in jobs:
            tick()
            t = max(all_late, d[j] - longest_from[0] + 1)
            if w[j] == w[0]:
                t = 0
            elif t > d[j] or not self._never_loses(jobs, j, t, longest_from[j + 1]):
                t = never
            times.append(t)
            all_late = max(all_late, d[j] + 1)
        return times

    def _never_loses(self, left: Sequence[int], k: int, t: int, longest_heavier: int) -> bool:
        job, passed, balance, filled = left[k], k, 0, 0
        for x in (left[i] for i in reversed(range(k))):
            # If x is the lightest job passed, heavier jobs fill all but `filled` of t - d[x].
            needed = -((self.d[x] + filled - t) // max(longest_heavier, 1))
            balance -= self._loss(x, job)
            while balance < 0 and passed < min(k + needed, len(left) - 1):
                passed += 1
                balance += self._loss(job, left[passed])
            if balance < 0 or passed > k + max(needed, 0):
                return False
            filled += self.p[x]
        return True

    def _loss(self, lighter: int, heavier: int) -> int:
        return 1 if self.by_level else self.w[heavier] - self.w[lighter]
