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

_MOST_JOBS_SHOWN = 20


@dataclass(frozen=True)
class Result:
    """A feasible sequence, its value, and a bound that no feasible sequence beats.

    `stopped` says what ended the method early: "time", "memory", "interrupt" or None.
    `ratio` is the method's proved bound on value / optimum, if it has one.
    """

    objective: str
    method: str
    sequence: JobSequence
    value: Number
    lower_bound: Number
    stopped: StopReason | None = None
    ratio: Number | None = None

    def __repr__(self) -> str:
        """The fields, with the middle of a long sequence left out.

        >>> Result("level", "auto", tuple(range(99, 0, -1)), 0, 0)  # doctest: +ELLIPSIS
        Result(... sequence=(99, 98, 97, 96, 95, <89 more>, 5, 4, 3, 2, 1), value=0, ...)
        """
        fields = {name: repr(value) for name, value in vars(self).items()}
        fields["sequence"] = _abridged(self.sequence)
        if self.ratio is None:
            del fields["ratio"]
        return f"Result({', '.join(f'{name}={text}' for name, text in fields.items())})"

    def _repr_html_(self) -> str:
        from minseq.internal.notebook import html_table

        fields: dict[str, str | Number | None] = {
            "status": self.status,
            self.objective: self.value,
            "lower bound": self.lower_bound,
            "sequence": _abridged(self.sequence),
            "stopped by": self.stopped,
            "proved ratio": self.ratio,
        }
        cells = {heading: [cell] for heading, cell in fields.items() if cell is not None}
        return html_table(f"Result of {self.method}", cells)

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


def _abridged(sequence: JobSequence) -> str:
    if len(sequence) <= _MOST_JOBS_SHOWN:
        return repr(sequence)
    shown = *sequence[:5], f"<{len(sequence) - 10:,} more>", *sequence[-5:]
    return f"({', '.join(map(str, shown))})"
