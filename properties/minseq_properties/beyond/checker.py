"""Our own results: each rule of the checker of optimality, and then the whole.

The jobs not yet placed form an instance of their own, so a rule about the last job of an instance
is a rule about every step. A job's *weight* is w_j for Σw_jP_j, and j otherwise.
"""

from minseq import Instance
from minseq.internal.numbers import Number
from minseq.sequences import JobSequence
from minseq_proofs.checker import Search, check
from minseq_properties._evidence import dominance_lemma
from minseq_properties._grids import zeros_last
from minseq_properties.claims import claim
from minseq_properties.domains import Problem, problems
from minseq_properties.judges import (
    feasible_sequences,
    lattice,
    lattice_minimum,
    optimal_sequences,
    true_value,
)

__all__: list[str] = []


def _search(problem: Problem) -> tuple[Search, int]:
    """The checker's view of the problem, and the time at which it ends."""
    instance, objective = problem
    search = Search(instance.p, instance.d, instance.w, objective)
    return search, sum(search.p.values())


def _has_jobs(problem: Problem) -> bool:
    return problem.instance.n > 0


def _best_last_jobs(problem: Problem) -> set[int]:
    return {sequence[-1] for sequence in optimal_sequences(*problem)}


@claim("checker-dominance", over=problems, premise=_has_jobs, proof=dominance_lemma)
def _dominance(problem: Problem) -> bool:
    """Rank the jobs that may go last from the lightest. Some optimal sequence ends with one that
    is longer than all those before it.
    """
    search, t = _search(problem)
    return any(
        search.jobs[k] in _best_last_jobs(problem) for k in search.undominated(search.jobs, t)
    )


@_dominance.control
def _longest_goes_last(problem: Problem) -> bool:
    """Some optimal sequence ends with the longest of those."""
    search, t = _search(problem)
    return search.jobs[max(search.undominated(search.jobs, t))] in _best_last_jobs(problem)


def _urgent_job_goes_last(problem: Problem, extra_time: int) -> bool:
    search, t = _search(problem)
    k = min(search.undominated(search.jobs, t))
    urgent = search.urgent(search.jobs, t + extra_time, k)
    return not urgent or search.jobs[k] in _best_last_jobs(problem)


# No enumerated case is large enough to refute the control.
_nearly_urgent = Problem(Instance(p=[1, 1, 1, 2, 1], d=[3, 4, 6, 6, 6]), "index-position")


@claim("checker-urgency", over=problems.including(_nearly_urgent), premise=_has_jobs)
def _urgency(problem: Problem) -> bool:
    """Take the lightest job that may go last. If, for each lighter job x, the heavier jobs needed
    to fill the time after d_x outweigh the lighter ones from x up, an optimum ends with it.
    """
    return _urgent_job_goes_last(problem, extra_time=0)


@_urgency.control
def _urgency_with_more_time(problem: Problem) -> bool:
    """The same, with one more unit of time to fill."""
    return _urgent_job_goes_last(problem, extra_time=1)


def _relaxed_value(problem: Problem) -> Number:
    instance, objective = problem
    search, t = _search(problem)
    return true_value(instance, search.jobs[::-1], objective) + search.bound(search.jobs, t)


@claim("checker-bound", over=problems)
def _bound(problem: Problem) -> bool:
    """Fill the positions from the back. Let time run down by the longest job that may end there,
    and place the lightest. No feasible sequence costs less than the one that results.

    Lean proves this of Spec/Checker.lean, which `certify --lean` runs. checker.py is a second
    program, and tests compare their bounds.
    """
    return _relaxed_value(problem) <= lattice_minimum(*problem)


@_bound.control
def _bound_is_reached(problem: Problem) -> bool:
    """Some feasible sequence costs no more than that one."""
    return _relaxed_value(problem) >= lattice_minimum(*problem)


def _accepts(instance: Instance, objective: str, sequence: JobSequence) -> bool:
    return check(instance.p, instance.d, instance.w, objective, sequence).verdict == "optimal"


def _rivals(problem: Problem) -> list[JobSequence]:
    """An optimal sequence, the best of the other feasible ones, and the best late one."""
    instance, objective = problem
    feasible, optimal = feasible_sequences(instance), optimal_sequences(instance, objective)
    kinds = optimal, feasible - optimal, set(lattice(instance.n)) - feasible
    return [
        min(kind, key=lambda s: (true_value(instance, s, objective), s)) for kind in kinds if kind
    ]


@claim("checker-is-sound", over=zeros_last(problems))
def _is_sound(problem: Problem) -> bool:
    """For each objective, a sequence that the checker calls optimal is feasible, and no feasible
    sequence is cheaper.

    On each instance this tries the hardest of each kind: an optimal sequence, the cheapest feasible
    one that is not, and the cheapest late one.

    Lean proves this of Spec/Checker.lean, which `certify --lean` runs. checker.py is a second
    program, and tests compare their rules, their layers of states and their verdicts.
    """
    optimal = optimal_sequences(*problem)
    return all(s in optimal for s in _rivals(problem) if _accepts(*problem, s))


@_is_sound.control
def _is_sound_for_another_objective(problem: Problem) -> bool:
    """A sequence that it calls optimal for the level is optimal for each objective."""
    optimal = optimal_sequences(*problem)
    return all(s in optimal for s in _rivals(problem) if _accepts(problem.instance, "level", s))
