"""Declaring what is false in the thesis, with the values that show it on a witness."""

from collections.abc import Callable, Iterable
from functools import wraps
from typing import Any, Literal, TypeVar

from minseq import Instance
from minseq.internal.numbers import Number
from minseq.sequences import JobSequence
from minseq_properties import Domain
from minseq_properties._grids import ends
from minseq_properties.claims import Theorem, claim

_Case = TypeVar("_Case")

Judged = tuple[bool, dict[str, object]]
"""Whether a statement is true of a case, and the labelled values that decide it."""


def erratum(
    severity: Literal["slip", "gap", "error"],
    id: str,
    correction: Theorem[Any],
    *,
    item: str | None = None,
    over: Domain[Any] | None = None,
) -> Callable[[Callable[[_Case], Judged]], Theorem[_Case]]:
    """A claim that is expected to be refuted. Its item and domain default to its correction's.

    An error is a stated result that is false on any reading. A gap is a false step in the proof
    of a true result. A slip is a wrong figure, word or line where what was meant is plain, and
    is right.
    """

    def declare(judge: Callable[[_Case], Judged]) -> Theorem[_Case]:
        theorem = claim(
            id,
            item=item or correction.item,
            over=over or correction.domain,
            severity=severity,
            correction=correction,
        )(wraps(judge)(lambda case: judge(case)[0]))
        theorem.workings(lambda case: judge(case)[1])
        return theorem

    return declare


def as_printed(what: str, printed: object, true: object) -> Judged:
    """Whether a printed value is the true one."""
    return printed == true, {f"{what}, as printed": printed, f"{what}, in truth": true}


def meets_deadlines(instance: Instance, found: JobSequence) -> Judged:
    """Whether the sequence that a printed algorithm finds is feasible."""
    end = ends(found, instance.p)
    late = {f"job {j} is late, ending at": end[j] for j in found if end[j] > instance.d[j - 1]}
    return not late, {"sequence found": found, **late}


def is_least(
    found: JobSequence, among: Iterable[JobSequence], name: str, value: Callable[[Any], Number]
) -> Judged:
    """Whether the sequence that a printed method finds is one of these, and is as good as any."""
    rivals = sorted(among)
    best = min(rivals, key=value)
    return found in rivals and value(found) == value(best), {
        "sequence found": found,
        f"its {name}": value(found),
        "a best sequence": best,
        f"the least {name}": value(best),
    }
