"""Making a failure smaller: fewer jobs first, then smaller numbers.

Hypothesis shrinks only what it drew itself, and most of the tester's cases are built otherwise.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import islice

from minseq import Instance
from minseq.internal.numbers import Number
from minseq.sequences import JobSequence
from minseq_properties.tester._cases import on_time, posed
from minseq_properties.tester._trials import Trial

# Effort is counted in jobs tried and not in seconds, so that a seed fixes the outcome.
_EFFORT = 25_000
_EFFORT_OF_A_START = 15

_Numbers = Sequence[Number]
_Candidates = Iterator[tuple[_Numbers, _Numbers, _Numbers]]


def shrink(failure: Trial, attempt: Callable[[Instance], Trial]) -> Trial:
    """The smallest trial found with the same verdict. Ctrl-C settles for the smallest so far."""
    effort, tried = 0, set()

    def first_failure(candidates: _Candidates, skip: int) -> tuple[int, Trial] | None:
        nonlocal effort
        for k, (p, d, w) in enumerate(islice(candidates, skip, None), skip):
            if effort >= _EFFORT:
                break
            candidate = posed(p, on_time(p, d), w, failure.reference.objective)
            if candidate not in tried and _size(candidate) < _size(failure.instance):
                tried.add(candidate)
                trial = attempt(candidate)
                slow = not trial.proved or trial.verdict == "timeout"
                effort += _EFFORT // 2 if slow else _EFFORT_OF_A_START + candidate.n
                if trial.proved and trial.verdict == failure.verdict:
                    return k, trial
        return None

    with suppress(KeyboardInterrupt):
        before = None
        while failure is not before:
            before = failure
            for moves in _fewer_jobs, _scaled_down, _one_number_less:
                # After a success, go on from the same move: the earlier ones have just failed.
                k = 0
                while found := first_failure(moves(failure), k):
                    k, failure = found
    return failure


def _size(instance: Instance) -> tuple[Number, ...]:
    return instance.n, instance.total, sum(instance.d), sum(instance.w)


def _fewer_jobs(failure: Trial) -> _Candidates:
    """Drop a stretch of a sequence. The jobs behind it may keep their slack, or gain more."""
    instance = failure.instance
    for length in _halves(instance.n // 2):
        for order in _orders(failure):
            for start in range(0, len(order), length):
                dropped, behind = order[start : start + length], set(order[start + length :])
                kept = [j for j in instance.jobs if j not in dropped]
                p, w = ([column[j - 1] for j in kept] for column in (instance.p, instance.w))
                for freed in instance.total - sum(p), 0:
                    yield p, sorted(instance.d[j - 1] - freed * (j in behind) for j in kept), w


def _scaled_down(failure: Trial) -> _Candidates:
    p, d, w = failure.instance.p, failure.instance.d, failure.instance.w
    yield p, [min(deadline, sum(p)) for deadline in d], w
    for divisor in _halves(max(p)):
        for up in 0, divisor // 2:
            scaled = [max((duration + up) // divisor, 1) for duration in p]
            yield scaled, [(deadline + up) // divisor for deadline in d], w
            yield scaled, [deadline * sum(scaled) // sum(p) for deadline in d], w
    for divisor in _halves(max(w)):
        yield p, d, [weight // divisor for weight in w]
    for cut in _cuts(min(w)):
        yield p, d, [weight - cut for weight in w]


def _one_number_less(failure: Trial) -> _Candidates:
    p, d, w = failure.instance.p, failure.instance.d, failure.instance.w
    for k in range(len(p)):
        for cut in _cuts(p[k] - 1):
            # The deadlines of this job and of those behind it left room for it.
            for order in _orders(failure):
                behind = order[order.index(k + 1) :]
                lowered = sorted(d[j - 1] - cut * (j in behind) for j in order)
                yield _less(p, k, cut), lowered, w
            yield _less(p, k, cut), [deadline - cut for deadline in d], w
            yield _less(p, k, cut), d, w
        for cut in _cuts(d[k] - sum(p[: k + 1])):
            yield p, [min(deadline, d[k] - cut) for deadline in d[: k + 1]] + [*d[k + 1 :]], w
        for cut in _cuts(w[k]):
            yield p, d, _less(w, k, cut)


def _orders(failure: Trial) -> list[JobSequence]:
    """An optimal sequence, EDD, and the solver's sequence if it gave one."""
    orders = failure.reference.sequence, tuple(failure.instance.jobs), failure.sequence
    return [order for order in orders if order]


def _less(values: _Numbers, k: int, cut: int) -> list[Number]:
    return [*values[:k], values[k] - cut, *values[k + 1 :]]


def _cuts(most: Number) -> list[int]:
    """`most`, then each power of two below it: these keep the low bits that an overflow needs."""
    return [int(most), *_halves(2 ** int(most).bit_length() // 2)] if most else []


def _halves(start: Number) -> list[int]:
    """start, start / 2, ..., 1, rounded down."""
    return [int(start) >> k for k in range(int(start).bit_length())]
