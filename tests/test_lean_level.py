"""The Lean definitions of chapter 2 and the appendix, against the Python ones."""

from contextlib import suppress
from itertools import combinations, combinations_with_replacement, permutations, product
from math import inf
from random import Random

import pytest

import minseq
from minseq import InfeasibleError, Instance, special
from minseq.lattice import is_batched
from minseq.related import kendall_distance
from minseq_properties import domains
from minseq_properties.as_printed._algorithms import second_sequence_as_printed
from minseq_properties.thesis import _special_cases as cases
from minseq_properties.thesis.appendix._rivals import _rivals, rivals
from minseq_properties.thesis.ch2_level.batches_property_6_corollary_1 import _sorted_into_batches
from minseq_properties.thesis.ch2_level.knapsack_table import _by_recurrence, _Knapsack
from minseq_properties.thesis.ch2_level.position_variables_proposition_3 import _y, _z_prime
from minseq_properties.thesis.ch2_level.two_batches_proposition_5 import _choices


def orders(n):
    return list(permutations(range(1, n + 1)))


def shuffled(n, seed):
    return tuple(Random(seed).sample(range(1, n + 1), n))


def frozen(answer):
    return tuple(map(frozen, answer)) if isinstance(answer, list) else answer


def or_none(function, *arguments):
    with suppress(InfeasibleError):
        return function(*arguments)
    return None


def drawn(seed, n, durations):
    """EDD meets each deadline exactly, or with some slack."""
    random = Random(seed)
    p = random.choices(durations, k=n)
    slack = random.choice([1, max(durations) * 2, sum(p)]) + 1
    return Instance(p, sorted(sum(p[:j]) + random.randrange(slack) for j in range(1, n + 1)))


def with_d(seed, n):
    """Up to three jobs in D, which fit before d_1."""
    random = Random(seed)
    p, size = random.choices(range(1, 9), k=n), random.randint(1, 3)
    first = random.randint(sum(p[:size]), sum(p) - 1)
    return Instance(p, [first] * size + [sum(p)] * (n - size))


SEQUENCES = [s for n in range(7) for s in orders(n)] + [shuffled(n, n) for n in range(7, 40)]
SMALL = [*domains.instances.up_to(3).enumerate(), *cases.small_instances.enumerate()]
SMALL += [drawn(seed, 4 + seed % 2, range(4)) for seed in range(60)]
LARGER = [drawn(seed, 6 + seed % 25, range(9)) for seed in range(100)]
LARGER += [with_d(seed, 5 + seed % 12) for seed in range(60)]
UNITS = [*domains.unit_instances.up_to(5).enumerate()]
UNITS += [drawn(seed, 6 + seed % 9, [1]) for seed in range(40)]


def test_batches(lean):
    for s in SEQUENCES:
        assert frozen(lean("batches", s)) == minseq.batches(s)
        assert frozen(lean("heads", s)) == minseq.heads(s)
        assert lean("IsBatched", s) == is_batched(s)
        assert frozen(lean("sortedIntoBatches", s)) == _sorted_into_batches(s)


def test_z_prime(lean):
    for s in SEQUENCES:
        assert lean("zPrime", s) == _z_prime(s)
    for s in [*orders(4), shuffled(12, 0)]:
        assert {cell: lean("higherPast", s, *cell) for cell in _y(s)} == _y(s)


def test_kendall_distance(lean):
    pairs = [pair for n in range(5) for pair in product(orders(n), repeat=2)]
    for pair in pairs + [(shuffled(n, 0), shuffled(n, 1)) for n in range(5, 40)]:
        assert lean("kendallDistance", *pair) == kendall_distance(*pair)


@pytest.mark.parametrize(
    ("name", "function"),
    [
        ("fewestBatches", minseq.fewest_batches),
        ("criticalJobs", minseq.critical_jobs),
        ("backward", special.backward_rule),
        ("sizeOfD", cases.size_of_d),
        ("DFits", cases.d_fits),
        ("IsLptOutsideD", cases.is_lpt_outside_d),
    ],
)
def test_what_an_instance_determines(lean, name, function):
    for instance in SMALL + LARGER:
        assert frozen(lean(name, instance)) == function(instance), instance


def test_precedences(lean):
    posets = [(n, list(combinations(s, 2))) for n in range(5) for s in orders(n)]
    posets = {
        (n, pairs)
        for n, order in posets
        for size in range(len(order) + 1)
        for pairs in combinations(sorted(order), size)
    }
    for seed in range(20):
        posets.add((7, tuple(Random(seed).sample(list(combinations(shuffled(7, seed), 2)), 5))))
    for n, pairs in sorted(posets):
        rule = special.backward_with_precedences(n, pairs)
        assert frozen(lean("backwardWithPrecedences", n, pairs)) == rule
        best = lean("withPrecedences", n, pairs)  # A tie may be broken in another way.
        assert all(best.index(i) < best.index(j) for i, j in pairs)
        assert minseq.level(best) == minseq.level(special.with_precedences(n, pairs))
    assert lean("withPrecedences", 2, [(1, 2), (2, 1)]) is None


def test_equal_durations(lean):
    for unit in UNITS:
        capped = cases.capped(unit)
        assert frozen(lean("byRank", unit.n, capped)) == cases.by_rank(capped)
        for p, extra in (1, 0), (3, 2), (0, 0):
            equal = Instance([p] * unit.n, [p * d + extra for d in unit.d])
            assert frozen(lean("asLateAsPossible", equal)) == special.as_late_as_possible(equal)
    assert lean("byRank", 2, [3, 3]) is None


def level_of(found):
    return None if found is None else minseq.level(found)


def test_second_sequence(lean):
    for unit in UNITS:
        first, kept = special.as_late_as_possible(unit), []
        for a, b in combinations(first, 2):
            if a < b:
                found = frozen(lean("changedBackward", unit, a, b))
                assert (found if len(found) == unit.n else None) == cases.with_condition(unit, a, b)
                kept += [found] * (len(found) == unit.n)
        second = frozen(lean("secondSequence", unit, first))
        assert second == min(kept, key=minseq.level, default=None)
        assert level_of(second) == level_of(special.second_sequence(unit))
        capped = Instance(unit.p, cases.capped(unit))
        printed = second_sequence_as_printed(capped.d, first, test_last_job=True)
        assert level_of(lean("secondSequenceByRank", capped, first)) == level_of(printed)
        printed = second_sequence_as_printed(capped.d, first)
        assert level_of(lean("secondSequenceAsPrinted", capped, first)) == level_of(printed)


def test_gr_and_the_knapsack(lean):
    for instance in SMALL + LARGER:
        if cases.d_fits(instance):
            greedy = special.greedy_two_batches(instance)
            assert frozen(lean("greedyTwoBatches", instance)) == greedy
        if instance.n <= 16:
            found = lean("twoBatches", instance)  # A tie may be broken in another way.
            assert level_of(found) == level_of(or_none(special.two_batches, instance))
            assert found is None or (minseq.is_feasible(instance, found) and cases.runs(found) <= 2)


def test_knapsack_table(lean):
    columns = [list(product((0, 1, 3), repeat=n)) for n in range(3)]
    knapsacks = [_Knapsack(a, p) for column in columns for a, p in product(column, repeat=2)]
    for case in knapsacks + [_Knapsack(shuffled(n, 0), shuffled(n, 1)) for n in range(3, 9)]:
        for j, row in enumerate(_by_recurrence(case)):
            cells = [lean("knapsackTable", *case, j, k) for k in range(len(row))]
            assert [inf if cell is None else cell for cell in cells] == row


def test_sequences_of_two_batches(lean):
    for instance in SMALL:
        allowed = cases.with_batches(instance, 2)
        for s in orders(instance.n):
            assert lean("TwoBatch", instance, s) == (s in allowed)
        for found in None, *allowed, tuple(instance.jobs):
            lowest = cases.is_lowest(instance, found, allowed)
            assert lean("IsLowestTwoBatch", instance, found) == lowest
        for first, s in _choices(instance):
            assert frozen(lean("split", instance, first)) == s


def test_rivals(lean):
    larger = [
        Instance([2, 1, *sorted(rest, reverse=True)], [3 + sum(rest) // 2] * 2 + [30] * 4)
        for rest in combinations_with_replacement((1, 2, 5), 4)
    ]
    for case in [*rivals.up_to(5).enumerate(), *(c for i in larger for c in _rivals(i))]:
        assert lean("Rival", case.instance, case.rival)
        assert frozen(lean("moved", case.instance, case.rival)) == (
            case.L1,
            case.R1,
            case.exchanged,
        )
    for instance in SMALL:
        suits = cases.needs_two_batches(instance) and cases.is_lpt_outside_d(instance)
        expected = {case.rival for case in _rivals(instance)} if suits else set()
        assert {s for s in orders(instance.n) if lean("Rival", instance, s)} == expected
