"""Priority rules: each sorts the jobs in O(n log n), and tied jobs keep their order."""

from collections.abc import Sequence
from fractions import Fraction
from math import inf

from minseq._vectors import Values, column
from minseq.internal.numbers import Number, check_labels, exact_vector
from minseq.sequences import JobSequence

__all__ = ["earliest_release", "edd", "johnson", "lpt", "spt", "wspt"]


def spt(p: Values) -> JobSequence:
    """Shortest first (Definition 3). It minimises ΣC_j.

    >>> spt([4, 2, 4, 0])
    (4, 2, 1, 3)
    """
    return _by(exact_vector(p, "p"))


def lpt(p: Values) -> JobSequence:
    """Longest first (Definition 3). It maximises ΣC_j.

    >>> lpt([4, 2, 4, 0])
    (1, 3, 2, 4)
    """
    return _by([-duration for duration in exact_vector(p, "p")])


def wspt(p: Values, w: Values) -> JobSequence:
    """Least p/w first (Definition 4), and jobs of weight 0 last. It minimises Σw_jC_j.

    >>> wspt([3, 1, 4], [1, 0, 2])
    (3, 1, 2)
    """
    check_labels(p=p, w=w)
    p = exact_vector(p, "p")
    w = column(w, "w", len(p))
    return _by([Fraction(a, b) if b else inf for a, b in zip(p, w, strict=True)])


def edd(d: Values) -> JobSequence:
    """Earliest due date first (Definition 5). It minimises Lmax and Tmax.

    >>> edd([16, 31, 9, 12, 13])
    (3, 4, 5, 1, 2)
    """
    return _by(exact_vector(d, "d", signed=True))


def earliest_release(r: Values) -> JobSequence:
    """Earliest release date first (section 1.2.2.2). It solves 1|r_j|Cmax.

    >>> earliest_release([5, 0, 2])
    (2, 3, 1)
    """
    return _by(exact_vector(r, "r"))


def johnson(p1: Values, p2: Values) -> JobSequence:
    """Johnson's rule (section 1.2.2.2). It minimises the makespan of a two-machine flow shop.

    First the jobs with p1 ≤ p2, by increasing p1; then the others, by decreasing p2. Any job i
    then has min(p1_i, p2_j) ≤ min(p1_j, p2_i) with every later job j.

    >>> johnson([5, 1, 9, 3], [2, 6, 7, 8])
    (2, 4, 3, 1)
    """
    check_labels(p1=p1, p2=p2)
    p1 = exact_vector(p1, "p1")
    p2 = column(p2, "p2", len(p1))
    keys = [(0, a) if a <= b else (1, -b) for a, b in zip(p1, p2, strict=True)]
    return _by(keys)


def _by(keys: Sequence[Number | float] | Sequence[tuple[int, Number]]) -> JobSequence:
    return tuple(sorted(range(1, len(keys) + 1), key=lambda j: keys[j - 1]))
