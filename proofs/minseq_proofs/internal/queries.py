"""Asking Z3 a question, with no way to mistake `unknown` for an answer.

A Z3 context must stay on one thread. So each proof has a context of its own, and asks its
questions as SMT-LIB text. Its search then does not depend on what was proved before, either.
"""

import z3

from minseq_proofs.errors import ProofError


def new_solver(steps: int, script: str, context: z3.Context, tactics: bool = False) -> z3.Solver:
    """A solver that gives up after so many steps a query, however fast or busy the machine.

    With Z3's `tactics` it decides more, but is slower on what the bare solver can decide.
    """
    solver = z3.Solver(ctx=context) if tactics else z3.SimpleSolver(ctx=context)
    # Left to itself, Z3 swallows Ctrl-C and answers unknown.
    solver.set(rlimit=steps, ctrl_c=False)
    solver.from_string(script)
    return solver


def satisfiable(solver: z3.Solver, question: str) -> bool:
    """Whether the assertions have a model. If Z3 cannot tell, this raises."""
    answer = solver.check()
    if answer == z3.unknown:
        raise ProofError(f"Z3 could not decide {question}: {solver.reason_unknown()}")
    return bool(answer == z3.sat)
