"""Exact numbers: reading them, printing them and scaling them to integers."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from math import lcm
from numbers import Integral, Rational, Real
from reprlib import repr as brief
from typing import Any

from minseq.errors import InputError, LimitError

Number = int | Fraction

# 1e999999999 is short to write and takes minutes to expand.
_MAX_EXPONENT = 1000


def exact(value: object, label: str) -> Number:
    """`value` as an int or a Fraction. A float is read as the decimal that it prints as."""
    if type(value) is int:
        return value
    if _poses_as_integer(value) or not isinstance(value, Real | Decimal):
        raise InputError(f"{label}={brief(value)} is not a number")
    if isinstance(value, Rational):
        return simplest(Fraction(int(value.numerator), int(value.denominator)))
    decimal = Decimal(str(value))
    if not decimal.is_finite():
        raise InputError(f"{label}={value} is not a finite number")
    if abs(decimal.adjusted()) > _MAX_EXPONENT:
        raise LimitError(f"{label}={value} has an exponent past the limit of {_MAX_EXPONENT}")
    return simplest(Fraction(decimal))


def _poses_as_integer(value: Any) -> bool:
    """A bool does, and so does NumPy's timedelta64, whose count depends on its unit."""
    return isinstance(value, bool) or (hasattr(value, "dtype") and value.dtype.kind == "m")


def listed(values: Any, label: str, things: str) -> Iterable[Any]:
    """`values`, unless iterating would give its keys, its column labels or no fixed order."""
    if type(values) in (tuple, list):
        return values  # type: ignore[no-any-return]
    if len(shape := getattr(values, "shape", (0,))) > 1:
        raise InputError(f"{label} has the shape {shape}: give one column, as a list of {things}")
    unordered = isinstance(values, str | bytes | Mapping | set | frozenset)
    if unordered or not shape or not isinstance(values, Iterable):
        raise InputError(f"{label}={brief(values)} is not a list of {things}")
    return values


def check_labels(**columns: Any) -> None:
    """Refuse pandas Series that position would pair otherwise than their labels do."""
    labels = {key: values.index for key, values in columns.items() if hasattr(values, "iloc")}
    for first, second in pairwise(labels):
        if len(labels[first]) == len(labels[second]) and not labels[first].equals(labels[second]):
            raise InputError(
                f"{first} and {second} are Series whose labels differ, or come in another order: "
                f"pair them by label with {second}.reindex({first}.index), "
                "or by position with .to_numpy()"
            )


def exact_vector(values: Iterable[object], label: str, signed: bool = False) -> tuple[Number, ...]:
    """One exact number per job. They may be negative only if `signed`."""
    values = listed(values, label, "numbers")
    if hasattr(values, "to_numpy"):  # Iterating over a Series widens a float32, adding digits.
        values = values.to_numpy()
    vector = tuple(
        x if type(x) is int else exact(x, f"{label}_{j}") for j, x in enumerate(values, 1)
    )
    for j, value in enumerate(vector, 1):
        if value < 0 and not signed:
            raise InputError(f"{label}_{j}={show(value)} is negative")
    return vector


def whole(value: object, label: str, least: int = 0) -> int:
    """`value`, which must be an integer of at least `least`."""
    if type(value) is int and value >= least:
        return value
    if _poses_as_integer(value) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{label}={brief(value)} is not a whole number of at least {least}")
    return int(value)


def simplest(value: Number) -> Number:
    """An int where the value is whole."""
    return value.numerator if value.denominator == 1 else value


def show(value: Number) -> str:
    """The exact decimal, or `a/b` where there is none."""
    # Decimal prints integers of any length; str() stops at 4,300 digits.
    numerator, denominator = value.numerator, value.denominator
    places = denominator.bit_length() - 1
    digits, rest = divmod(abs(numerator) * 10**places, denominator)
    if rest:
        return f"{Decimal(numerator)}/{Decimal(denominator)}"
    text = str(Decimal(digits)).rjust(places + 1, "0")
    if places:
        text = f"{text[:-places]}.{text[-places:]}".rstrip("0")
    return "-" + text if numerator < 0 else text


def integers(values: Iterable[Number]) -> tuple[list[int], int]:
    """The values times their least common denominator, and that denominator."""
    values = list(values)
    scale = lcm(*(value.denominator for value in values))
    return [int(value * scale) for value in values], scale
