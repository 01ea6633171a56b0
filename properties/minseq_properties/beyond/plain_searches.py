"""The two plainest exact solvers, which judge the others in the tests."""

from minseq import Instance
from minseq.exact.brute_force import brute_force
from minseq.exact.lattice_search import lattice_search
from minseq_properties import claim
from minseq_properties.domains import Problem, problems
from minseq_properties.thesis._methods import is_solved


def _one_unit_later(problem: Problem) -> tuple[Instance, str]:
    instance, objective = problem
    return Instance(instance.p, [d + 1 for d in instance.d], instance.w), objective


@claim("brute-force-is-exact", over=problems)
def _brute_force_is_exact(problem: Problem) -> bool:
    """Brute force returns an optimal sequence and its value, for each objective."""
    return is_solved(problem, brute_force(*problem))


@_brute_force_is_exact.control
def _brute_force_one_unit_later(problem: Problem) -> bool:
    """It still does if it lets each job be one unit late."""
    return is_solved(problem, brute_force(*_one_unit_later(problem)))


@claim("lattice-search-is-exact", over=problems.up_to(3, 4))
def _lattice_search_is_exact(problem: Problem) -> bool:
    """The search of the lattice returns an optimal sequence and its value, for each objective.

    It reads the same graph as the usual judge, so brute force judges it as well.
    """
    answer = lattice_search(*problem)
    return is_solved(problem, answer) and answer[1] == brute_force(*problem)[1]


@_lattice_search_is_exact.control
def _lattice_search_one_unit_later(problem: Problem) -> bool:
    """It still does if it lets each job be one unit late."""
    return is_solved(problem, lattice_search(*_one_unit_later(problem)))
