"""Section 2.3.4: the backward rule, which is exact when EDD = LPT."""

from minseq import Instance
from minseq.heuristics import backward, forward1, forward2
from minseq_properties import claim
from minseq_properties._evidence import assuming, dominance_lemma, on_every_path
from minseq_properties._grids import never_increase
from minseq_properties.domains import instances, lpt_instances, positive_instances
from minseq_properties.judges import feasible_sequences, lattice_level, optimal_sequences
from minseq_properties.thesis._special_cases import (
    EXAMPLE_24,
    from_the_back,
    has_least_level,
    literal_backward,
)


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


def _is_lpt(instance: Instance) -> bool:
    return never_increase(instance.p)


@on_every_path()
@assuming(_is_lpt, needed=True)
@claim("backward-is-exact-for-lpt", item="proposition-4", over=instances)
def _backward_is_exact(instance: Instance) -> bool:
    """If no job is longer than a lower one, the backward rule reaches the least level."""
    return has_least_level(instance, backward(instance).sequence)


@dominance_lemma
@assuming(_is_lpt, needed=True)
@claim("backward-exchange-lowers-the-level", item="proposition-4", over=instances)
def _backward_exchange(instance: Instance) -> bool:
    """Let no job be longer than a lower one, and let a feasible sequence last differ from the
    backward rule's by having job j for job i. Then i < j, and exchanging the two keeps it feasible
    and lowers its level. So the backward rule's sequence is the only one of least level.
    """
    feasible, greedy = feasible_sequences(instance), backward(instance).sequence
    for rival in sorted(feasible - {greedy}):
        i, j = [(i, j) for i, j in zip(greedy, rival, strict=True) if i != j][-1]
        exchanged = tuple({i: j, j: i}.get(k, k) for k in rival)
        if not (
            i < j and exchanged in feasible and lattice_level(exchanged) < lattice_level(rival)
        ):
            return False
    return True


@assuming(_is_lpt, needed=True)
@claim("greedy-rules-when-lpt", item="section-2.3.4", over=lpt_instances.including(EXAMPLE_24))
def _greedy_rules_when_lpt(instance: Instance) -> bool:
    """When EDD = LPT, both forward rules give the backward rule's sequence, of least level.

    The text gives them O(n log n) here and O(n²) in section 3.2.2. As written they take O(n²),
    but in this case the backward rule finds their sequence in O(n log n).
    """
    found = {rule(instance).sequence for rule in (backward, forward1, forward2)}
    return len(found) == 1 and found <= optimal_sequences(instance)
