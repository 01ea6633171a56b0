"""Section 3.2.2: the two forward rules."""

from minseq import Instance
from minseq.heuristics import forward1, forward2
from minseq_properties import Figures, claim, example
from minseq_properties.as_printed._algorithms import forward_as_printed
from minseq_properties.domains import positive_instances
from minseq_properties.judges import feasible_sequences, optimal_sequences
from minseq_properties.thesis._errata import Judged, erratum
from minseq_properties.thesis._methods import literal_forward
from minseq_properties.thesis._special_cases import EXAMPLE_24, EXAMPLE_25


def _declare(number: int, first: str) -> None:
    """The claims on Algorithm 16 or 17, which differ only in the job that they try first."""
    rule, shortest_first = (forward1, forward2)[number - 1], number == 2

    @claim(
        f"forward{number}-is-feasible",
        item=f"algorithm-{15 + number}",
        over=positive_instances,
        statement="Let the next head be the lowest job after the present one, and σ1 the present "
        f"batch. Then trying the {first} jobs first gives a feasible sequence.",
    )
    def corrected(instance: Instance) -> bool:
        joined = literal_forward(instance, shortest_first)
        literal = tuple(j for batch in joined for j in sorted(batch, reverse=True))
        return literal in feasible_sequences(instance) and literal == rule(instance).sequence

    @corrected.control
    def optimal(instance: Instance) -> bool:
        """The sequence has the least level."""
        return rule(instance).sequence in optimal_sequences(instance)

    @erratum("slip", f"forward{number}-finds-next-head", corrected)
    def printed(instance: Instance) -> Judged:
        """This forward rule, as printed, runs to its end.

        Examples 26-28 show what is meant. Line 10 takes the lowest job of S' just after the inner
        loop has emptied it.
        """
        found = forward_as_printed(instance, shortest_first)
        return found is not None, {"result": "line 10 finds S' empty" if found is None else found}


_declare(1, "highest")
_declare(2, "shortest")


def _forward_figures(
    instance: Instance, shortest_first: bool, joined: list[list[int]], sequence: str, value: int
) -> Figures:
    result = (forward2 if shortest_first else forward1)(instance)
    return {
        "each head, and the jobs that join it": (joined, literal_forward(instance, shortest_first)),
        "sequence": (tuple(map(int, sequence.split())), result.sequence),
        "level": (value, result.value),
    }


@example("forward1-six-jobs", item="example-26")
def _forward1_six_jobs() -> Figures:
    """On the jobs of Example 24, forward 1 gives (6, 1, 2, 4, 3, 5), at level 9."""
    return _forward_figures(EXAMPLE_24, False, [[1, 6], [2], [3, 4], [5]], "6 1 2 4 3 5", 9)


@example("forward1-ten-jobs", item="example-27")
def _forward1_ten_jobs() -> Figures:
    """On the jobs of Example 25, forward 1 gives (10, 9, 8, 5, 4, 3, 2, 1, 7, 6), at level 10."""
    joined = [[1, 10, 9, 8, 5, 4, 3, 2], [6, 7]]
    return _forward_figures(EXAMPLE_25, False, joined, "10 9 8 5 4 3 2 1 7 6", 10)


@example("forward2-six-jobs", item="example-28")
def _forward2_six_jobs() -> Figures:
    """On the jobs of Example 24, forward 2 gives (5, 4, 1, 2, 3, 6), at level 8."""
    return _forward_figures(EXAMPLE_24, True, [[1, 4, 5], [2], [3], [6]], "5 4 1 2 3 6", 8)
