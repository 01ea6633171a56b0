"""The four neighbourhoods of section 3.3.1."""

from collections.abc import Iterable

from minseq.errors import InputError
from minseq.internal.numbers import whole
from minseq.sequences import JobSequence, as_sequence

__all__ = ["MOVES", "neighbour"]

MOVES = ("swap", "ebsr", "efsr", "inversion")


def neighbour(sequence: Iterable[int], move: str, i: int, j: int) -> JobSequence:
    """The sequence after one move on the positions i < j, counted from 1. It may be late.

    `swap` exchanges the two jobs, `ebsr` moves the second to just before the first, `efsr` moves
    the first to just after the second, and `inversion` reverses the stretch from one to the other.

    >>> [neighbour((1, 2, 3, 4), move, 1, 4) for move in MOVES]
    [(4, 2, 3, 1), (4, 1, 2, 3), (2, 3, 4, 1), (4, 3, 2, 1)]
    """
    s = as_sequence(sequence)
    if move not in MOVES:
        raise InputError(f"move={move!r} is not one of {', '.join(MOVES)}")
    if not whole(i, "i", 1) < whole(j, "j", 1) <= len(s):
        raise InputError(f"i={i} and j={j} are not two positions with i < j ≤ {len(s)}")
    first, *between, second = s[i - 1 : j]
    stretch = {
        "swap": (second, *between, first),
        "ebsr": (second, first, *between),
        "efsr": (*between, second, first),
        "inversion": (second, *reversed(between), first),
    }
    return (*s[: i - 1], *stretch[move], *s[j:])
