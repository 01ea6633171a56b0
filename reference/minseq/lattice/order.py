"""The order of the lattice, computed without building it.

A *predecessor* lies towards the top (1, ..., n), and its Γ is larger. This is the right weak
order upside down: 213 is a predecessor of 231, and not of 312.
"""

from collections.abc import Iterable, Iterator

from minseq.sequences import JobSequence, as_sequence, gamma

__all__ = ["children", "is_predecessor", "join", "meet", "parents", "predecessors"]


def is_predecessor(upper: Iterable[int], lower: Iterable[int]) -> bool:
    """Whether `upper` is `lower` or lies above it: its Γ contains the other's (Property 2).

    >>> is_predecessor((2, 1, 3), (2, 3, 1)), is_predecessor((2, 1, 3), (3, 1, 2))
    (True, False)
    """
    upper = as_sequence(upper)
    return gamma(upper) >= gamma(as_sequence(lower, len(upper)))


def children(sequence: Iterable[int]) -> list[JobSequence]:
    """The sequences that this one covers, one level down.

    >>> children((1, 3, 2))
    [(3, 1, 2)]
    """
    s = as_sequence(sequence)
    return [_swap(s, k) for k in range(len(s) - 1) if s[k] < s[k + 1]]


def parents(sequence: Iterable[int]) -> list[JobSequence]:
    """The sequences that cover this one, one level up.

    >>> parents((1, 3, 2))
    [(1, 2, 3)]
    """
    s = as_sequence(sequence)
    return [_swap(s, k) for k in range(len(s) - 1) if s[k] > s[k + 1]]


def predecessors(sequence: Iterable[int]) -> Iterator[JobSequence]:
    """The sequence, then each one above it, once each and in memory polynomial in n.

    >>> list(predecessors((2, 3, 1)))
    [(2, 3, 1), (2, 1, 3), (1, 2, 3)]
    """
    start = as_sequence(sequence)
    rank = {j: k for k, j in enumerate(start)}
    stack = [start]
    while stack:
        s = stack.pop()
        yield s
        # Reach a parent only by the leftmost swap that leads from it back towards the start.
        for parent in parents(s):
            back = next(k for k in range(len(s) - 1) if rank[parent[k]] > rank[parent[k + 1]])
            if _swap(parent, back) == s:
                stack.append(parent)


def join(first: Iterable[int], second: Iterable[int]) -> JobSequence:
    """The lowest common predecessor. Its Γ is the transitive closure of the two Γs.

    >>> join((2, 3, 1), (3, 1, 2))
    (1, 2, 3)
    """
    first = as_sequence(first)
    n = len(first)
    pairs = gamma(first) | gamma(as_sequence(second, n))
    sequence: list[int] = []
    for i in range(n, 0, -1):  # Each job goes just before the first that it must precede.
        sequence.insert(next((k for k, j in enumerate(sequence) if (i, j) in pairs), n), i)
    return tuple(sequence)


def meet(first: Iterable[int], second: Iterable[int]) -> JobSequence:
    """The highest common successor. Reversing every sequence turns the lattice over.

    >>> meet((2, 1, 3), (1, 3, 2))
    (3, 2, 1)
    """
    return join(as_sequence(first)[::-1], as_sequence(second)[::-1])[::-1]


def _swap(s: JobSequence, k: int) -> JobSequence:
    return (*s[:k], s[k + 1], s[k], *s[k + 2 :])
