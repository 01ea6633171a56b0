"""A lemma, and the three questions that Z3 must answer before it counts as proved."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from textwrap import wrap

import z3

from minseq_proofs.errors import ProofError
from minseq_proofs.internal.queries import new_solver, satisfiable

_STEPS = 50_000_000


@dataclass(frozen=True, eq=False)
class Lemma:
    """For all integers, the premises `given` and `crucial` imply `conclusion`.

    Its control is the same lemma with `crucial` dropped, or replaced by `weakened`.

    >>> a, b = z3.Ints("a b")
    >>> Lemma("square", "Squares grow.", given=[a < b], crucial=a >= 0, conclusion=a * a < b * b,
    ...       weakened=a == -1).prove()["a"]
    -1
    """

    name: str
    statement: str
    given: Sequence[z3.BoolRef]
    crucial: z3.BoolRef
    conclusion: z3.BoolRef
    weakened: z3.BoolRef | bool = True
    _scripts: tuple[str, ...] = field(init=False, repr=False)

    def __post_init__(self) -> None:
        # The terms share a Z3 context. They are read only here, so any thread may `prove`.
        denial = z3.Not(self.conclusion)
        questions = [self.crucial], [self.crucial, denial], [self.weakened, denial]
        object.__setattr__(self, "_scripts", tuple(map(self._script, questions)))

    def prove(self) -> dict[str, int]:
        """Prove the lemma, and return a counterexample to its control. Raises `ProofError` unless
        the premises can be met, the conclusion follows and the control is false.
        """
        (premises, denial, control), context = self._scripts, z3.Context()
        if self._solve(premises, context) is None:
            raise ProofError(f"the premises of {self.name} contradict each other")
        if (counterexample := self._solve(denial, context)) is not None:
            raise ProofError(f"{self.name} is false at {counterexample}")
        if (counterexample := self._solve(control, context)) is None:
            raise ProofError(f"the control of {self.name} was not refuted")
        return counterexample

    def smtlib(self, control: bool = False) -> str:
        """An SMT-LIB script that asks for a counterexample: unsat, or sat for the control."""
        title = f"The control of {self.name}, with one premise weakened" if control else self.name
        return "\n".join(
            [
                *(f"; {line}" for line in wrap(f"{title}: {self.statement}", 96)),
                "(set-logic QF_NIA)",
                f"(set-info :status {'sat' if control else 'unsat'})",
                self._scripts[2 if control else 1],
                "(check-sat)",
            ]
        )

    def _script(self, assertions: Sequence[z3.BoolRef | bool]) -> str:
        solver = z3.SimpleSolver()
        solver.add(*self.given, *assertions)
        return str(solver.sexpr()).rstrip()

    def _solve(self, script: str, context: z3.Context) -> dict[str, int] | None:
        solver = new_solver(_STEPS // 25, script, context)
        try:
            found = satisfiable(solver, self.name)
        except ProofError:
            solver = new_solver(_STEPS, script, context, tactics=True)
            found = satisfiable(solver, self.name)
        if not found:
            return None
        model = solver.model()
        return {x.name(): model[x].as_long() for x in sorted(model, key=str) if x.arity() == 0}
