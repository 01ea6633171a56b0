"""What every method returns."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from minseq import bounds
from minseq.instance import Instance
from minseq.internal.budget import StopReason
from minseq.internal.numbers import Number, simplest
from minseq.objectives import evaluate
from minseq.sequences import JobSequence, as_sequence, is_feasible

__all__ = ["Result"]


@dataclass(frozen=True)
class Result:
    """A feasible sequence, its value, and a bound that no feasible sequence beats.

    `stopped` says what ended the method early: "time", "memory", "interrupt" or None.
    """

    objective: str
    method: str
    sequence: JobSequence
    value: Number
    lower_bound: Number
    stopped: StopReason | None = None

    @property
    def status(self) -> Literal["optimal", "feasible"]:
        """`optimal` only when that is proved: the bound equals the value."""
        return "optimal" if self.lower_bound == self.value else "feasible"

    @classmethod
    def of(
        cls,
        instance: Instance,
        objective: str,
        method: str,
        sequence: Iterable[int],
        lower_bound: Number | None = None,
        stopped: StopReason | None = None,
    ) -> "Result":
        """Check and evaluate a method's sequence, whatever the method believed about it.

        `lower_bound` is what the method proved. Where that falls short of the value, or is
        None, the bound of `minseq.bounds` is used if it is higher.
        """
        sequence = as_sequence(sequence, instance.n)
        if not is_feasible(instance, sequence):
            raise AssertionError(f"{method} returned the late sequence {sequence} on {instance}")
        value = evaluate(instance, sequence, objective)
        if lower_bound is None or lower_bound < value:
            lower_bound = max(lower_bound or 0, bounds.lower_bound(instance, objective))
        if lower_bound > value:
            raise AssertionError(f"{method} has bound {lower_bound} above {value} on {instance}")
        return cls(objective, method, sequence, value, simplest(lower_bound), stopped)
