"""Attaching premises and proofs to claims. Z3 and sympy load on use, and each step runs once."""

from collections.abc import Callable, Sequence
from functools import cache
from pkgutil import resolve_name
from threading import Lock
from typing import Any, TypeVar

from minseq import Instance
from minseq.sequences import JobSequence
from minseq_proofs.internal.algebra import Identity
from minseq_proofs.internal.traced import for_its_shape
from minseq_properties.claims import Proof, Theorem
from minseq_properties.judges import feasible_sequences

_Case = TypeVar("_Case")
_Step = str | Identity
"""A sympy identity, the name of one of `LEMMAS`, or "module:NAME" for a tuple of either kind."""

_IMPORTING = Lock()
"""Modules of lemmas build their terms in Z3's one shared context, so they load one at a time."""


class _Steps(Proof):
    """A proof that may be given as `proof=`, or may decorate its claim."""

    def __call__(self, theorem: Theorem[_Case]) -> Theorem[_Case]:
        theorem.proof = self
        return theorem


def assuming(
    premise: Callable[[Any], bool], needed: bool = False
) -> Callable[[Theorem[_Case]], Theorem[_Case]]:
    """Give a claim its premise. If that is `needed`, the claim without it becomes a control."""

    def attach(theorem: Theorem[_Case]) -> Theorem[_Case]:
        if needed:
            theorem._add_control("The same, with the premise dropped.", theorem.check, None)
        theorem.premise = premise
        return theorem

    return attach


def proved(*steps: _Step) -> _Steps:
    """For a claim that says no more than these steps do."""
    return _Steps("proved", lambda _: _check(steps))


def lemma(*steps: _Step, page: str | None = None) -> _Steps:
    """For a claim that follows from these steps by an argument, which `page` may write out."""
    rest = "The induction around them is not checked by this step."
    rest = f"The rest is prose, in {page}." if page else rest
    return _Steps("lemma", lambda _: f"{_check(steps)} {rest}")


def on_every_path(
    size: int = 4, deep_size: int = 5
) -> Callable[[Theorem[Instance]], Theorem[Instance]]:
    """Prove a claim for all durations and deadlines, by tracing its premise and its check.

    They get the feasible set from `shape`. If they read a weight, or do more with a duration or a
    deadline than add, subtract and compare it, the proof fails with a TypeError.
    """

    def attach(theorem: Theorem[Instance]) -> Theorem[Instance]:
        def holds(instance: Instance) -> bool:
            return bool(theorem.premise and not theorem.premise(instance)) or theorem(instance)

        def run(deep: bool) -> str:
            from minseq_proofs.internal.cover import prove_on_every_path

            largest = deep_size if deep else size
            regions = prove_on_every_path(holds, *range(largest + 1))
            return (
                f"The check ran on traced numbers. Z3 proved that every instance with n ≤ "
                f"{largest}, whatever its numbers, takes one of the {regions:,} paths followed."
            )

        theorem.proof = Proof("all-data", run)
        return theorem

    return attach


def shape(instance: Instance) -> frozenset[JobSequence]:
    """The feasible nodes of the lattice, for a check that may be traced."""
    return feasible_sequences(for_its_shape(instance))


def _check(steps: tuple[_Step, ...]) -> str:
    found = [proved for step in steps for proved in _prove(step)]
    lemmas = ", ".join(step.name for step in found if not isinstance(step, Identity))
    identities = ", ".join(step.name for step in found if isinstance(step, Identity))
    sentences = [
        lemmas and f"Z3 proved for all integers, with a near miss of each refuted: {lemmas}.",
        identities and f"sympy proved for symbolic values, line by line: {identities}.",
    ]
    return " ".join(filter(None, sentences))


def _prove(step: _Step) -> Sequence[Any]:
    found: Sequence[Any] = [step]
    if isinstance(step, str):
        with _IMPORTING:
            library = resolve_name("minseq_proofs.lemmas:LEMMAS")
            found = resolve_name(step) if ":" in step else [library[step]]
    for each in found:
        _prove_once(each)
    return found


@cache
def _prove_once(step: Any) -> None:
    step.prove()


dominance_lemma = lemma("long-job-goes-last", "low-job-goes-last", "weight-exchange")
"""If i and j may both end a set of jobs, i is lighter and p_i ≥ p_j, then j need not go last."""
