"""Sets of jobs as bit masks, in which bit j - 1 stands for job j."""

from collections.abc import Iterable


def mask(jobs: Iterable[int]) -> int:
    """The set of some distinct jobs."""
    return sum(1 << j - 1 for j in jobs)


def members(jobs: int) -> list[int]:
    """The jobs of a set, lowest first."""
    return [j for j, bit in enumerate(bin(jobs)[:1:-1], 1) if bit == "1"]


def lowest(jobs: int) -> int:
    """The lowest job of a set that is not empty."""
    return (jobs & -jobs).bit_length()


def below(jobs: int, j: int) -> int:
    """How many jobs of the set are lower than j: the level added by putting j after them all."""
    return (jobs & (1 << j - 1) - 1).bit_count()
