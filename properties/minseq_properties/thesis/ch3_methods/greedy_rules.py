"""Sections 2.3.4, 3.2 and 4.2.4.1: the backward and forward rules."""

from itertools import accumulate, pairwise

from minseq import Instance
from minseq.heuristics import backward, forward1, forward2
from minseq.sequences import JobSequence
from minseq_properties.as_printed._heuristics import forward_as_printed
from minseq_properties.claims import Figures, claim, example
from minseq_properties.domains import instances_with, lpt_instances, positive_instances
from minseq_properties.judges import feasible_sequences, lattice_minimum, optimal_sequences
from minseq_properties.thesis._special_cases import from_the_back, literal_backward
from minseq_properties.thesis.ch3_methods.exact_for_all_data import _backward_is_exact

__all__: list[str] = []

_EXAMPLE_24 = Instance(p=(3, 8, 4, 2, 3, 5), d=(15, 16, 22, 25, 25, 25))
_EXAMPLE_25 = Instance(p=(1, 1, 1, 35, 3, 99, 74, 5, 13, 3), d=(78, 156, 234, *[235] * 7))
_WEIGHTED = instances_with(range(1, 3), range(3), size=3).including(
    Instance(p=(1, 1, 1, 2, 1), d=(2, 3, 5, 5, 6), w=(0, 0, 1, 2, 0))
)
_RULES = backward, forward1, forward2


def _literal_forward(
    instance: Instance, shortest_first: bool, by_weight: bool = False
) -> list[list[int]]:
    """Algorithms 16 and 17, mended, with a full test of each σ'.

    For each batch: its head, then the jobs in the order in which they join it.
    """
    w = instance.w if by_weight else instance.jobs
    done: list[int] = []
    left, joined = list(instance.jobs), []
    while left:
        batch = [left.pop(0)]
        offers = [j for j in left if w[j - 1] > w[batch[0] - 1]]
        for k in sorted(offers, key=lambda j: (shortest_first * instance.p[j - 1], -w[j - 1], -j)):
            rest = [j for j in left if j != k]
            moved = [*done, k, *reversed(batch), *rest]
            ends = accumulate(instance.p[j - 1] for j in moved)
            if all(end <= instance.d[j - 1] for j, end in zip(moved, ends, strict=True)):
                batch.append(k)
                left = rest
        done += batch
        joined.append(batch)
    return joined


def _in_order(joined: list[list[int]]) -> JobSequence:
    return tuple(j for batch in joined for j in sorted(batch, reverse=True))


@claim("backward-is-feasible", item="algorithm-12", over=positive_instances)
def _backward_is_feasible(instance: Instance) -> bool:
    """For any durations, placing last the lowest job that may end there never gets stuck, and
    gives a feasible sequence.
    """
    literal = from_the_back(literal_backward(instance.p, instance.d))
    return literal in feasible_sequences(instance) and literal == backward(instance).sequence


@_backward_is_feasible.control
def _backward_is_optimal(instance: Instance) -> bool:
    """The sequence has the least level."""
    return backward(instance).sequence in optimal_sequences(instance)


@claim(
    "greedy-rules-when-lpt",
    item="section-2.3.4",
    over=lpt_instances.including(_EXAMPLE_24),
    premise=lambda instance: all(a >= b for a, b in pairwise(instance.p)),
    needs_premise=True,
)
def _greedy_rules_when_lpt(instance: Instance) -> bool:
    """When EDD = LPT, both forward rules give the backward rule's sequence, of least level.

    The text gives them O(n log n) here and O(n²) in section 3.2.2. As written they take O(n²),
    but in this case the backward rule finds their sequence in O(n log n).
    """
    found = {rule(instance).sequence for rule in _RULES}
    return len(found) == 1 and found <= optimal_sequences(instance)


@claim(
    "backward-when-spt",
    item="section-3.2.1",
    over=positive_instances,
    premise=lambda instance: all(a <= b for a, b in pairwise(instance.p)),
    severity="slip",
    correction=_backward_is_exact,
)
def _backward_when_spt(instance: Instance) -> bool:
    """The backward rule is exact when EDD = SPT.

    This recalls Proposition 4, which is about LPT. It is a misprint.
    """
    rule, optimum = backward(instance).value, lattice_minimum(instance)
    return rule == optimum


@claim("backward-ratio-at-most-linear", item="section-3.2.1", over=positive_instances)
def _backward_ratio_at_most_linear(instance: Instance) -> bool:
    """The backward rule's level is at most n - 1 times the least level.

    The text concludes that the worst ratio is linear in n, and its family shows that it is at
    least that. For the other half: each step of the rule costs at most the number of jobs that
    cannot end last, and every feasible sequence pays that much for its last job.
    """
    return backward(instance).value <= max(instance.n - 1, 0) * lattice_minimum(instance)


_backward_ratio_at_most_linear.control(_backward_is_optimal)


@example("backward-six-jobs", item="example-24")
def _backward_six_jobs() -> Figures:
    """On six jobs, the backward rule gives (6, 1, 2, 3, 5, 4), at level 9."""
    steps, result = literal_backward(_EXAMPLE_24.p, _EXAMPLE_24.d) or [], backward(_EXAMPLE_24)
    return {
        "first two values of t": ([25, 23], [t for t, _ in steps[:2]]),
        "jobs as placed": ([4, 5, 3, 2, 1, 6], [j for _, j in steps]),
        "sequence": ((6, 1, 2, 3, 5, 4), result.sequence),
        "level": (9, result.value),
    }


@example("backward-ten-jobs", item="example-25")
def _backward_ten_jobs() -> Figures:
    """On ten jobs, the backward rule gives (10, 9, 8, 1, 7, 2, 6, 5, 3, 4), at level 11."""
    steps, result = literal_backward(_EXAMPLE_25.p, _EXAMPLE_25.d) or [], backward(_EXAMPLE_25)
    time = {j: t for t, j in steps}
    return {
        "t for jobs 4, 3 and 2": ([235, 200, 97], [time[4], time[3], time[2]]),
        "jobs as placed": ([4, 3, 5, 6, 2, 7, 1, 8, 9, 10], [j for _, j in steps]),
        "sequence": ((10, 9, 8, 1, 7, 2, 6, 5, 3, 4), result.sequence),
        "level": (11, result.value),
    }


def _forward_figures(
    instance: Instance, shortest_first: bool, joined: list[list[int]], sequence: str, value: int
) -> Figures:
    result = (forward2 if shortest_first else forward1)(instance)
    return {
        "each head, and the jobs that join it": (
            joined,
            _literal_forward(instance, shortest_first),
        ),
        "sequence": (tuple(map(int, sequence.split())), result.sequence),
        "level": (value, result.value),
    }


@example("forward1-six-jobs", item="example-26")
def _forward1_six_jobs() -> Figures:
    """On the jobs of Example 24, forward 1 gives (6, 1, 2, 4, 3, 5), at level 9."""
    return _forward_figures(_EXAMPLE_24, False, [[1, 6], [2], [3, 4], [5]], "6 1 2 4 3 5", 9)


@example("forward1-ten-jobs", item="example-27")
def _forward1_ten_jobs() -> Figures:
    """On the jobs of Example 25, forward 1 gives (10, 9, 8, 5, 4, 3, 2, 1, 7, 6), at level 10."""
    joined = [[1, 10, 9, 8, 5, 4, 3, 2], [6, 7]]
    return _forward_figures(_EXAMPLE_25, False, joined, "10 9 8 5 4 3 2 1 7 6", 10)


@example("forward2-six-jobs", item="example-28")
def _forward2_six_jobs() -> Figures:
    """On the jobs of Example 24, forward 2 gives (5, 4, 1, 2, 3, 6), at level 8."""
    return _forward_figures(_EXAMPLE_24, True, [[1, 4, 5], [2], [3], [6]], "5 4 1 2 3 6", 8)


def _declare_forward(number: int, first: str) -> None:
    """The claims on Algorithm 16 or 17, which differ only in the job that they try first."""
    rule, item, shortest_first = _RULES[number], f"algorithm-{15 + number}", number == 2

    @claim(
        f"forward{number}-is-feasible",
        item=item,
        over=positive_instances,
        statement=f"Let the next head be the lowest job after the present one, and σ1 the present "
        f"batch. Then trying the {first} jobs first gives a feasible sequence.",
    )
    def mended(instance: Instance) -> bool:
        literal = _in_order(_literal_forward(instance, shortest_first))
        return literal in feasible_sequences(instance) and literal == rule(instance).sequence

    @mended.control
    def optimal(instance: Instance) -> bool:
        """The sequence has the least level."""
        return rule(instance).sequence in optimal_sequences(instance)

    @claim(
        f"forward{number}-finds-next-head",
        item=item,
        over=positive_instances,
        severity="slip",
        correction=mended,
        statement=f"Forward {number}, as printed, runs to its end.",
    )
    def printed(instance: Instance) -> bool:
        """The printed algorithm runs to its end.

        Examples 26-28 show what is meant. Line 10 takes the lowest job of S' just after the
        inner loop has emptied it.
        """
        return forward_as_printed(instance, shortest_first) is not None


_declare_forward(1, "highest")
_declare_forward(2, "shortest")


@claim("weighted-greedy-rules", item="section-4.2.4.1", over=_WEIGHTED)
def _weighted_greedy_rules(instance: Instance) -> bool:
    """The three rules by weight give feasible sequences. The backward one always places a lightest
    job that may end there. The forward ones try the heaviest, or the shortest, jobs first.

    The text does not say which jobs may join a batch, or in what order it runs. Here the jobs
    that are heavier than its head may join, and it runs heaviest first.
    """
    w, found = instance.w, [rule(instance, "weighted-position").sequence for rule in _RULES]
    ends = accumulate(instance.p[j - 1] for j in found[0])
    lightest = all(
        w[found[0][k] - 1] == min(w[j - 1] for j in found[0][: k + 1] if instance.d[j - 1] >= end)
        for k, end in enumerate(ends)
    )
    literal = [
        tuple(j for batch in joined for j in sorted(batch, key=lambda j: (-w[j - 1], -j)))
        for joined in (_literal_forward(instance, shortest, True) for shortest in (False, True))
    ]
    return lightest and found[1:] == literal and set(found) <= feasible_sequences(instance)


@_weighted_greedy_rules.control
def _weighted_backward_is_optimal(instance: Instance) -> bool:
    """The backward rule by weight minimises Σw_jP_j."""
    objective = "weighted-position"
    return backward(instance, objective).sequence in optimal_sequences(instance, objective)
