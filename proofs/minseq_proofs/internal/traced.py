"""Numbers that remember how they were compared.

A traced number is a linear form in the durations and deadlines, with its value on one instance.
Code can add, subtract and compare such numbers, and learn nothing else about them: to hash,
divide, multiply or convert one raises TypeError. So the code runs in the same way on every
instance on which its comparisons come out the same.
"""

from copy import copy
from dataclasses import dataclass, field
from operator import add, neg, sub
from typing import Self

from minseq import Instance
from minseq.internal.numbers import Number

Form = tuple[int, ...]
"""The coefficients of p_1, ..., p_n, d_1, ..., d_n in a linear form."""


@dataclass
class Trace:
    """What a run has learnt about `instance`."""

    instance: Instance
    at_most_zero: dict[Form, bool] = field(default_factory=dict)
    read_shape: bool = False

    def watched(self) -> Instance:
        """The instance, with durations and deadlines that report to this trace, and no weights."""
        n, values = self.instance.n, self.instance.p + self.instance.d
        numbers = tuple(
            _Traced(self, tuple(int(i == k) for i in range(2 * n)), value)
            for k, value in enumerate(values)
        )
        watched = copy(self.instance)
        object.__setattr__(watched, "p", numbers[:n])
        object.__setattr__(watched, "d", numbers[n:])
        object.__setattr__(watched, "w", None)
        return watched


def for_its_shape(instance: Instance) -> Instance:
    """The instance with plain numbers, for a caller that reads nothing but its feasible set."""
    first: object = instance.p[0] if instance.n else None
    if not isinstance(first, _Traced):
        return instance
    first.trace.read_shape = True
    return first.trace.instance


class _Traced:
    __slots__ = ("_form", "_value", "trace")

    # `simplest` asks for these two. It changes the type of a number, and never its value.
    denominator = 1

    @property
    def numerator(self) -> Self:
        return self

    def __init__(self, trace: Trace, form: Form, value: Number) -> None:
        self.trace, self._form, self._value = trace, form, value

    def __add__(self, other: object) -> "_Traced":
        other = self._operand(other)
        form = tuple(map(add, self._form, other._form))
        return _Traced(self.trace, form, self._value + other._value)

    __radd__ = __add__

    def __sub__(self, other: object) -> "_Traced":
        other = self._operand(other)
        form = tuple(map(sub, self._form, other._form))
        return _Traced(self.trace, form, self._value - other._value)

    def __rsub__(self, other: object) -> "_Traced":
        return -self + other

    def __neg__(self) -> "_Traced":
        return _Traced(self.trace, tuple(map(neg, self._form)), -self._value)

    def __le__(self, other: object) -> bool:
        difference = self - other
        outcome = self.trace.at_most_zero[difference._form] = difference._value <= 0
        return outcome

    def __ge__(self, other: object) -> bool:
        return self._operand(other) <= self

    def __lt__(self, other: object) -> bool:
        return not self >= other

    def __gt__(self, other: object) -> bool:
        return not self <= other

    def __eq__(self, other: object) -> bool:
        return self <= other and self >= other

    def __bool__(self) -> bool:
        return self != 0

    def _operand(self, other: object) -> "_Traced":
        if isinstance(other, _Traced):
            return other
        if other != 0:
            raise TypeError(f"a traced number meets {other!r}: the only constant allowed is 0")
        return _Traced(self.trace, (0,) * len(self._form), 0)
