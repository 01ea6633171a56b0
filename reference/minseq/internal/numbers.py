"""Exact numbers: reading them, printing them and scaling them to integers."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from math import lcm
from numbers import Integral, Rational, Real
from reprlib import repr as brief

from minseq.errors import InputError, LimitError

Number = int | Fraction

# 1e999999999 is short to write and takes minutes to expand.
_MAX_EXPONENT = 1000


def exact(value: object, label: str) -> Number:
    """`value` as an int or a Fraction. A float is read as the decimal that it prints as."""
    if type(value) is int:
        return value
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        raise InputError(f"{label}={brief(value)} is not a number")
    if isinstance(value, Rational):
        return simplest(Fraction(int(value.numerator), int(value.denominator)))
    decimal = Decimal(str(value))
    if not decimal.is_finite():
        raise InputError(f"{label}={value} is not a finite number")
    if abs(decimal.adjusted()) > _MAX_EXPONENT:
        raise LimitError(f"{label}={value} has an exponent past the limit of {_MAX_EXPONENT}")
    return simplest(Fraction(decimal))


def exact_vector(values: Iterable[object], label: str, signed: bool = False) -> tuple[Number, ...]:
    """One exact number per job. They may be negative only if `signed`."""
    if isinstance(values, str | bytes | dict | set | frozenset) or not isinstance(values, Iterable):
        raise InputError(f"{label}={brief(values)} is not a list of numbers")
    vector = tuple(exact(value, f"{label}_{j}") for j, value in enumerate(values, 1))
    for j, value in enumerate(vector, 1):
        if value < 0 and not signed:
            raise InputError(f"{label}_{j}={show(value)} is negative")
    return vector


def whole(value: object, label: str, least: int = 0) -> int:
    """`value`, which must be an integer of at least `least`."""
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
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
