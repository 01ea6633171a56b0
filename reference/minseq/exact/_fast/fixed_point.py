"""Where floating point ends: the tables hold whole numbers, in units of 1/1024 of a cost."""

import numpy as np

from minseq.exact._fast.bitsets import Numbers

SCALE = 1024


def largest_term(terms: int) -> int:
    """A size such that a few sums of this many terms stay below 2**61 together."""
    return 2**58 // max(terms, 1)


def fixed(values: Numbers, least: int, most: int | Numbers) -> Numbers:
    """Any floats, even NaN, as whole units within a range."""
    finite = np.clip(np.nan_to_num(values.astype(np.float64)), -(2.0**50), 2.0**50)
    return np.clip(np.rint(finite * SCALE).astype(np.int64), least, most)


def round_up(units: Numbers) -> Numbers:
    """A bound in units as a bound on a cost, which is whole and not negative."""
    return np.asarray(np.maximum(-(-units // SCALE), 0))
