"""Sections 2.1.1 and 2.1.2: the level as Kendall's distance, and rank aggregation."""

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from itertools import combinations, combinations_with_replacement
from math import comb

from hypothesis import strategies as st

from minseq import gamma, level
from minseq.related import aggregate_rankings, best_input_ranking, kendall_distance
from minseq.sequences import JobSequence
from minseq_properties import Domain, Figures, claim, example, remark
from minseq_properties._grids import distances, lattice_sequences, orders
from minseq_properties.judges import lattice_level

_Rankings = tuple[JobSequence, ...]


def _profiles(k: range, size: int, deep_size: int) -> Domain[_Rankings]:
    """Sets of k rankings. Renaming the items changes no distance, so the first is (1, ..., n)."""

    def cases(n: int) -> Iterator[_Rankings]:
        for count in k:
            for others in combinations_with_replacement(orders(n), count - 1):
                yield (orders(n)[0], *others)

    ranking = st.permutations(range(1, 6)).map(tuple)
    number = f"{k[0]} to {k[-1]}" if len(k) > 1 else k[0]
    return Domain(
        f"{number} rankings of n ≤ {{n}} items, up to renaming",
        cases,
        st.lists(ranking, min_size=k[0], max_size=k[-1]).map(tuple),
        size,
        deep_size,
    )


_two, _three = _profiles(range(2, 3), 4, 5), _profiles(range(3, 4), 4, 5)
_several = _profiles(range(2, 5), 3, 4)


@claim("level-is-a-kendall-distance", item="section-2.1.1", over=lattice_sequences)
def _level_is_a_kendall_distance(sequence: JobSequence) -> bool:
    """The level of a sequence is its Kendall distance to (n, ..., 1)."""
    bottom = sorted(sequence, reverse=True)
    return kendall_distance(sequence, bottom) == lattice_level(sequence)


@_level_is_a_kendall_distance.control
def _level_is_the_distance_to_the_top(sequence: JobSequence) -> bool:
    """It is its distance to (1, ..., n)."""
    return kendall_distance(sequence, sorted(sequence)) == lattice_level(sequence)


@claim("kendall-distance-counts-bubble-sort-swaps", item="section-2.1.1", over=_two)
def _kendall_counts_swaps(rankings: _Rankings) -> bool:
    """Kendall's distance counts the pairs in disagreement, and the swaps that bubble sort makes.
    It is 0 just for equal sequences, and n(n - 1)/2 just for a sequence and its reverse.
    """
    first, second = rankings
    distance, n = kendall_distance(first, second), len(first)
    row, swaps = [first.index(j) for j in second], 0
    for k in list(range(n - 1)) * n:
        if row[k] > row[k + 1]:
            row[k], row[k + 1], swaps = row[k + 1], row[k], swaps + 1
    return (
        distance == swaps == len(set(combinations(first, 2)) - set(combinations(second, 2)))
        and (distance == 0) == (first == second)
        and (distance == comb(n, 2)) == (first == second[::-1])
    )


@_kendall_counts_swaps.control
def _kendall_counts_displacement(rankings: _Rankings) -> bool:
    """It is half the total distance that the items move."""
    first, second = rankings
    moved = sum(abs(first.index(j) - second.index(j)) for j in first)
    return 2 * kendall_distance(first, second) == moved


def _is_metric(rankings: _Rankings, power: int) -> bool:
    pairs = list(combinations(rankings, 2))
    a, b, c = sorted(kendall_distance(*pair) ** power for pair in pairs)
    symmetric = all(kendall_distance(s, t) == kendall_distance(t, s) for s, t in pairs)
    return symmetric and bool(c <= a + b)


@claim("kendall-distance-is-a-metric", item="section-2.1.1", over=_three)
def _kendall_is_a_metric(rankings: _Rankings) -> bool:
    """Kendall's distance is symmetric, and obeys the triangle inequality."""
    return _is_metric(rankings, 1)


@_kendall_is_a_metric.control
def _its_square_is_a_metric(rankings: _Rankings) -> bool:
    """So does its square."""
    return _is_metric(rankings, 2)


remark(
    "kendall-distance-below-n-log-n",
    "cited",
    "Kendall's distance can be computed in O(n √log n).",
    item="section-2.1.1",
    note="The thesis cites Chan (2010). `kendall_distance` takes O(n log n).",
)


@example("ten-jobs-at-distance-eleven", item="example-6")
def _ten_jobs_at_distance_eleven() -> Figures:
    """The sequence (10, 8, 7, 5, 1, 9, 6, 3, 2, 4) is at level 11, and at distance 11 from
    (10, ..., 1).
    """
    sequence = (10, 8, 7, 5, 1, 9, 6, 3, 2, 4)
    pairs = {(8, 9), (7, 9), (5, 9), (5, 6), (3, 4), (2, 4), (1, 9), (1, 6), (1, 4), (1, 3), (1, 2)}
    return {
        "pairs": (pairs, gamma(sequence)),
        "distance": (11, kendall_distance(sequence, range(10, 0, -1))),
        "level": (11, level(sequence)),
    }


_OBJECTIVES: dict[str, Callable[[Iterable[int]], int]] = {"sum": sum, "max": max}


def _values(rankings: _Rankings, objective: str) -> dict[JobSequence, int]:
    rows = [distances(ranking) for ranking in rankings]
    return {s: _OBJECTIVES[objective](row[s] for row in rows) for s in rows[0]}


def _optimum(rankings: _Rankings, objective: str) -> int:
    return min(_values(rankings, objective).values())


@claim("rank-aggregation-is-exact", item="section-2.1.2", over=_profiles(range(1, 5), 3, 4))
def _aggregation_is_exact(rankings: _Rankings) -> bool:
    """`aggregate_rankings` solves PCM-k and PCMmax-k. With one ranking, both optima are 0."""
    for objective in _OBJECTIVES:
        found, value = aggregate_rankings(rankings, objective)
        optimum = _optimum(rankings, objective)
        if not value == _values(rankings, objective)[found] == optimum:
            return False
    return len(rankings) > 1 or optimum == 0


@_aggregation_is_exact.control
def _one_ranking_solves_both(rankings: _Rankings) -> bool:
    """A ranking of least sum also has the least max."""
    found, _ = aggregate_rankings(rankings, "sum")
    return _values(rankings, "max")[found] == _optimum(rankings, "max")


@claim("two-rankings-are-easy", item="section-2.1.2", over=_two)
def _two_rankings_are_easy(rankings: _Rankings) -> bool:
    """Either of two rankings solves PCM-2. The optimum of PCMmax-2 is half their distance,
    rounded up, and `aggregate_rankings` reaches it.
    """
    total, greatest = _values(rankings, "sum"), _values(rankings, "max")
    half = (distances(rankings[0])[rankings[1]] + 1) // 2
    middle, _ = aggregate_rankings(rankings, "max")
    either = {total[ranking] for ranking in rankings} == {min(total.values())}
    return either and greatest[middle] == min(greatest.values()) == half


@_two_rankings_are_easy.control
def _either_solves_the_max(rankings: _Rankings) -> bool:
    """Either of them also solves PCMmax-2."""
    return _values(rankings, "max")[rankings[0]] == _optimum(rankings, "max")


def _within(rankings: _Rankings, objective: str, factor: Fraction) -> bool:
    found, value = best_input_ranking(rankings, objective)
    values = _values(rankings, objective)
    return values[found] == value <= factor * min(values.values())


@claim("best-input-ranking-approximates", item="section-2.1.2", over=_several)
def _best_input_approximates(rankings: _Rankings) -> bool:
    """The best of k ≥ 2 rankings is within a factor 2 - 2/k for PCM-k, and 2 for PCMmax-k."""
    factor = 2 - Fraction(2, len(rankings))
    return _within(rankings, "sum", factor) and _within(rankings, "max", Fraction(2))


@_best_input_approximates.control
def _the_same_factor_serves_both(rankings: _Rankings) -> bool:
    """The factor 2 - 2/k also holds for PCMmax-k."""
    return _within(rankings, "max", 2 - Fraction(2, len(rankings)))


remark(
    "rank-aggregation-is-hard",
    "cited",
    "PCM-k is NP-hard for even k ≥ 4, and PCMmax-k for every k ≥ 4.",
    item="section-2.1.2",
)
remark(
    "three-rankings",
    "open",
    "The complexity of PCM-3 and of PCMmax-3 was open when the thesis was written.",
    item="section-2.1.2",
)


@example("three-rankings-of-four", item="example-8")
def _three_rankings_of_four() -> Figures:
    """The rankings 2314, 1243 and 1324 are at distances 2, 1 and 3 from 2143, and 2, 1 and 1
    from 1234.
    """
    rankings = (2, 3, 1, 4), (1, 2, 4, 3), (1, 3, 2, 4)
    first, second = (
        tuple(kendall_distance(ranking, common) for ranking in rankings)
        for common in ((2, 1, 4, 3), (1, 2, 3, 4))
    )
    return {
        "distances to 2143": ((2, 1, 3), first),
        "their sum": (6, sum(first)),
        "their max": (3, max(first)),
        "distances to 1234": ((2, 1, 1), second),
        "the second sum": (4, sum(second)),
        "the second max": (2, max(second)),
    }
