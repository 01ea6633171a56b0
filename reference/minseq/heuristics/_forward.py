"""Algorithms 16 and 17, in a form that a search can stop at its time limit."""

from collections.abc import Callable, Iterator
from itertools import accumulate

from minseq.instance import Instance
from minseq.internal.numbers import integers
from minseq.objectives import objective_weights
from minseq.sequences import JobSequence
from minseq.special.rules import backward_rule


def forward_rule(
    instance: Instance,
    objective: str,
    shortest_first: bool,
    tick: Callable[[], None] = lambda: None,
) -> JobSequence:
    """The lowest job left is the head. Every heavier job is offered a place in its batch.

    The jobs left stay in EDD order, so moving job k ahead delays just those below k: σ' is
    feasible if p_k is within their least slack. That is updated once per job, hence O(n²).
    """
    n, (w, _) = instance.n, integers(objective_weights(instance, objective))
    times, _ = integers([*instance.p, *instance.d])
    p, d = times[:n], times[n:]

    def heaviest(j: int) -> tuple[int, int]:
        return -w[j - 1], -j

    offers = sorted(instance.jobs, key=heaviest)
    if shortest_first:
        offers.sort(key=lambda j: p[j - 1])
    slack = {j: d[j - 1] - end for j, end in enumerate(accumulate(p), 1)}  # Of the jobs left.
    sequence: list[int] = []
    while slack:
        tick()
        head = min(slack)
        batch, room = [head], _least_slack_below(slack)
        for k in offers:
            if k in room and w[k - 1] > w[head - 1] and p[k - 1] <= room[k]:
                tick()
                batch.append(k)
                slack = {j: s - p[k - 1] if j < k else s for j, s in slack.items() if j != k}
                room = _least_slack_below(slack)
        del slack[head]
        # The whole batch ends by its head's deadline, so any order of it is feasible.
        sequence += sorted(batch, key=heaviest)
    return tuple(sequence)


def run_forward1(
    instance: Instance, objective: str, tick: Callable[[], None]
) -> tuple[JobSequence, None]:
    return forward_rule(instance, objective, False, tick), None


def run_forward2(
    instance: Instance, objective: str, tick: Callable[[], None]
) -> tuple[JobSequence, None]:
    return forward_rule(instance, objective, True, tick), None


def greedy_sequences(
    instance: Instance, objective: str, tick: Callable[[], None] = lambda: None
) -> Iterator[tuple[str, JobSequence]]:
    """Each greedy rule's name and sequence, the quickest first."""
    yield "backward", backward_rule(instance, objective)
    yield "forward1", forward_rule(instance, objective, False, tick)
    yield "forward2", forward_rule(instance, objective, True, tick)


def _least_slack_below(slack: dict[int, int]) -> dict[int, int]:
    """For each job but the first, the least slack of the jobs before it."""
    return dict(zip(list(slack)[1:], accumulate(slack.values(), min), strict=False))
