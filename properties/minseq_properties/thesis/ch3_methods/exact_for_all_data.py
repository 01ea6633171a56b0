"""The subset DP, the branch-and-bound and the backward rule, followed along every path."""

from itertools import pairwise

from minseq import Instance
from minseq.exact.branch_and_bound import branch_and_bound
from minseq.exact.subset_dp import subset_dp
from minseq.heuristics import backward
from minseq.sequences import JobSequence
from minseq_properties._evidence import dominance_lemma, on_every_path, shape
from minseq_properties.claims import claim
from minseq_properties.domains import instances
from minseq_properties.judges import feasible_sequences, lattice_level
from minseq_properties.shapes import shapes

__all__: list[str] = []


def _least_level(instance: Instance) -> int:
    return min(map(lattice_level, shape(instance)))


def _is_optimal(instance: Instance, sequence: JobSequence) -> bool:
    return sequence in shape(instance) and lattice_level(sequence) == _least_level(instance)


@on_every_path(deep_size=4)
@claim("subset-dp-level-for-all-data", item="section-3.1.2", over=shapes)
def _subset_dp_is_exact(instance: Instance) -> bool:
    """Recurrence 3.22 gives the least level, and reading its table back gives a feasible sequence
    at that level.
    """
    sequence, value = subset_dp(instance)
    return _is_optimal(instance, sequence) and value == _least_level(instance)


@_subset_dp_is_exact.control
def _loose_dp_is_exact(instance: Instance) -> bool:
    """So does the same recurrence with the deadline of each job raised by 1."""
    sequence, _ = subset_dp(Instance(instance.p, [d + 1 for d in instance.d]))
    return _is_optimal(instance, sequence)


@on_every_path()
@claim("branch-and-bound-level-for-all-data", item="algorithm-15", over=shapes)
def _branch_and_bound_is_exact(instance: Instance) -> bool:
    """Whichever feasible sequence gives the first upper bound, the branch-and-bound ends with a
    feasible sequence of least level, and with a lower bound equal to that level.
    """
    results = {branch_and_bound(instance, start=start) for start in shape(instance)}
    return all(_is_optimal(instance, r.sequence) and r.status == "optimal" for r in results)


@_branch_and_bound_is_exact.control
def _first_dive_is_exact(instance: Instance) -> bool:
    """It does so from EDD within n + 2 nodes, which is enough to reach its first leaf."""
    dive = branch_and_bound(instance, start=instance.jobs, node_limit=instance.n + 2)
    return _is_optimal(instance, dive.sequence)


def _is_lpt(instance: Instance) -> bool:
    return all(a >= b for a, b in pairwise(instance.p))


@on_every_path()
@claim(
    "backward-is-exact-for-lpt",
    item="proposition-4",
    over=instances,
    premise=_is_lpt,
    needs_premise=True,
)
def _backward_is_exact(instance: Instance) -> bool:
    """If no job is longer than a lower one, the backward rule reaches the least level."""
    return _is_optimal(instance, backward(instance).sequence)


@claim(
    "backward-exchange-lowers-the-level",
    item="proposition-4",
    over=instances,
    premise=_is_lpt,
    needs_premise=True,
    proof=dominance_lemma,
)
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
