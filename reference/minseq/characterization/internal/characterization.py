"""What `characterize` returns."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import islice
from random import Random
from sys import maxsize
from typing import TypeVar

from minseq.characterization.internal.census import Census, Freedom, deadline_freedom
from minseq.characterization.internal.masks import mask, members
from minseq.characterization.internal.meter import Meter
from minseq.characterization.internal.minimal import count_minimal, minimal_by_level
from minseq.characterization.internal.models import Deadlines, Model
from minseq.characterization.internal.orders import count_covered, covering_pairs, gamma_order
from minseq.errors import LimitError
from minseq.internal.numbers import Number, whole
from minseq.sequences import JobSequence, as_sequence, level

_Answer = TypeVar("_Answer")
_Pairs = tuple[tuple[int, int], ...]


@dataclass(frozen=True)
class MinimalSequence:
    """A member of the set with no child in it (Definition 6). Its figures come on demand."""

    sequence: JobSequence
    _of: "Characterization" = field(repr=False, compare=False)

    @cached_property
    def level(self) -> int:
        """The size of Γ."""
        return level(self.sequence)

    @cached_property
    def precedences(self) -> _Pairs:
        """Γ, transitively reduced. Each sequence with i before j for each (i, j) is in the set."""
        return covering_pairs(gamma_order(self.sequence))

    @cached_property
    def covers(self) -> int | None:
        """How many sequences respect the precedences, this one included; None if unknown."""
        return self._of._union([self.sequence])


@dataclass(frozen=True, eq=False)
class Characterization:
    """A set of sequences that holds every predecessor of its members.

    Jobs are numbered by the problem's rule: job j is `names[j-1]`, from input row `rows[j-1]`.
    The set holds the sequences of value at most `bound`; that and `optimum` are None for plain
    deadlines and for a predicate. Each answer is computed when first asked for, and is None if
    it would take more than `effort` steps.
    """

    problem: str
    names: tuple[str, ...] = field(repr=False)
    rows: tuple[int, ...] = field(repr=False)
    optimum: Number | None
    bound: Number | None
    effort: int = field(repr=False)
    _model: Model = field(repr=False)

    @property
    def n(self) -> int:
        """The number of jobs."""
        return self._model.n

    def __contains__(self, sequence: Iterable[int]) -> bool:
        return self._model.accepts(self._turn(as_sequence(sequence, self.n)))

    def minimal(self, limit: int | None = None) -> Iterator[MinimalSequence]:
        """The minimal sequences, or the first `limit` of them: lazily, and lowest level first.

        Raises LimitError if the search for the next one takes more than `effort` steps.
        """
        stop = None if limit is None else min(whole(limit, "limit"), maxsize)
        found = minimal_by_level(self._model, Meter(self.effort, "the next minimal sequence"))
        return (MinimalSequence(self._turn(sequence), self) for sequence in islice(found, stop))

    @property
    def count(self) -> int | None:
        """How many sequences the set holds."""
        return self._census.count(self._model.start) if self._census else None

    @cached_property
    def minimal_count(self) -> int | None:
        """How many of them are minimal."""
        return self._attempt(lambda meter: count_minimal(self._model, meter))

    def covered(self, k: int) -> int | None:
        """How many sequences the first k minimal ones cover between them."""
        first = self.minimal(whole(k, "k"))
        return self._attempt(lambda _: self._union([minimal.sequence for minimal in first]))

    def share(self, k: int) -> Fraction | None:
        """`covered(k)` as a part of the whole set."""
        covered = self.covered(k)
        return None if covered is None or self.count is None else Fraction(covered, self.count)

    @property
    def precedences(self) -> _Pairs | None:
        """The pairs (i, j) with i before j in every member, transitively reduced."""
        return None if self._freedom is None else covering_pairs(self._freedom.before)

    @property
    def positions(self) -> _Pairs | None:
        """For each job, the earliest and the latest position that it takes in some member."""
        if self._freedom is None:
            return None
        return tuple(zip(self._freedom.earliest, self._freedom.latest, strict=True))

    def sample(self, k: int = 1, seed: int = 0) -> list[JobSequence]:
        """k independent draws, exactly uniform. Raises LimitError if `count` is unknown."""
        k, random = whole(k, "k"), Random(whole(seed, "seed"))
        if self._census is None:
            raise LimitError(
                f"a uniform draw needs the count, which takes more than effort={self.effort} steps"
            )
        return [self._turn(self._census.draw(random)) for _ in range(k)]

    def formula(self, limit: int | None = None) -> str:
        """The set as one formula over job numbers. It ends in "∨ …" if `limit` cuts it."""
        found = list(self.minimal(None if limit is None else whole(limit, "limit") + 1))
        return " ∨ ".join(disjuncts(found[:limit], cut=limit is not None and len(found) > limit))

    @cached_property
    def _census(self) -> Census | None:
        return self._attempt(lambda meter: Census(self._model, meter))

    @cached_property
    def _freedom(self) -> Freedom | None:
        if isinstance(self._model, Deadlines):
            freedom = deadline_freedom(self._model)
        elif self._census:
            freedom = self._census.freedom()
        else:
            return None
        return _mirror(freedom) if self._model.mirrored else freedom

    def _union(self, sequences: list[JobSequence]) -> int | None:
        turned = [self._turn(sequence) for sequence in sequences]
        return self._attempt(lambda meter: count_covered(turned, meter))

    def _turn(self, sequence: JobSequence) -> JobSequence:
        """From the user's numbering to the model's, or back."""
        if self._model.mirrored:
            return tuple(self.n + 1 - j for j in reversed(sequence))
        return sequence

    def _attempt(self, compute: Callable[[Meter], _Answer]) -> _Answer | None:
        with suppress(LimitError):
            return compute(Meter(self.effort, "this count"))
        return None


def conjunction(pairs: _Pairs, label: Callable[[int], str] = str) -> str:
    return " ∧ ".join(f"{label(i)}≺{label(j)}" for i, j in pairs)


def disjuncts(
    found: Iterable[MinimalSequence], cut: bool, label: Callable[[int], str] = str
) -> list[str]:
    terms = (conjunction(minimal.precedences, label) for minimal in found)
    return [f"({term})" if term else "true" for term in terms] + ["…"] * cut


def _mirror(freedom: Freedom) -> Freedom:
    end = len(freedom.before) + 1
    after: list[list[int]] = [[] for _ in freedom.before]
    for j, jobs in enumerate(freedom.before, 1):
        for i in members(jobs):
            after[i - 1].append(end - j)
    return Freedom(
        [end - k for k in reversed(freedom.latest)],
        [end - k for k in reversed(freedom.earliest)],
        [mask(jobs) for jobs in reversed(after)],
    )
