"""Spec/Hardness.lean against the Python reductions."""

from itertools import combinations, combinations_with_replacement, permutations

import pytest

from minseq import InputError, Instance
from minseq_proofs.reductions import (
    ThreePartition,
    find_partition,
    no_instance,
    reduce,
    yes_instance,
)
from minseq_properties import domains
from minseq_properties.beyond.hardness_of_the_level import _without_ties
from minseq_properties.partitions import partitions

SMALL = list(partitions.up_to(24).enumerate())
THREE_TRIPLES = [draw(3, 47, seed) for draw in (yes_instance, no_instance) for seed in range(4)]
SEEDED = THREE_TRIPLES + [yes_instance(m, 20 * m + 1, seed=m) for m in range(4, 9)]


def columns(instance):
    return {name: list(getattr(instance, name)) for name in "pdw"}


def splits(sizes):
    """Every way to cut the sizes into triples."""
    if not sizes:
        yield ()
    for i, j in combinations(range(1, len(sizes)), 2):
        for rest in splits(sizes[1:i] + sizes[i + 1 : j] + sizes[j + 1 :]):
            yield (sizes[0], sizes[i], sizes[j]), *rest


def test_what_is_an_instance_of_three_partition(lean):
    short = (s for n in range(7) for s in combinations_with_replacement(range(7), n))
    for sizes in (*short, *(problem.sizes for problem in SEEDED)):
        valid, numbers = lean("ThreePartition", sizes)
        try:
            problem = ThreePartition(sizes)
        except InputError:
            assert not valid
        else:
            assert (valid, numbers) == (True, [problem.m, problem.target])
    assert not lean("ThreePartition", [5, 4, 4])[0], "Python sorts the sizes, and Lean asks it"


def test_which_sizes_have_a_partition(lean):
    answers = set()
    for problem in SMALL + THREE_TRIPLES:
        verdicts = {s: lean("IsSolvedBy", problem.sizes, s) for s in splits(problem.sizes)}
        assert verdicts == {s: problem.is_solved_by(s) for s in verdicts}
        assert any(verdicts.values()) == (find_partition(problem) is not None)
        answers.add(any(verdicts.values()))
    assert answers == {True, False}


@pytest.mark.parametrize(
    "groups", [[], [[4, 4, 5]], [[4, 4, 5]] * 3, [[4, 4, 5], [3, 5, 5]], [[4, 4, 4, 4, 5, 5]]]
)
def test_groups_that_are_no_partition(lean, groups):
    problem = ThreePartition([4, 4, 4, 4, 5, 5])
    assert (lean("IsSolvedBy", problem.sizes, groups), problem.is_solved_by(groups)) == (False,) * 2


def test_the_printed_reduction(lean):
    for problem in SMALL + SEEDED:
        reduction = reduce(problem, "weighted-position", as_printed=True)
        assert lean("printedReduction", problem.sizes) == columns(reduction.instance)
        for triples in permutations(find_partition(problem) or ()) if problem.m <= 3 else ():
            if triples:
                schedule = reduction.schedule(triples)
                places = [reduction.regular.index(j) + 1 for j in schedule if j > problem.m]
                rows = [places[k : k + 3] for k in range(0, len(places), 3)]
                assert lean("printedSchedule", problem.sizes, rows) == list(schedule)


def assert_same(lean, name, problem, to):
    reduction = reduce(problem, to)
    assert lean(name, reduction.problem.sizes) == [columns(reduction.instance), reduction.threshold]


def test_the_repaired_reduction(lean):
    for problem in SMALL + SEEDED[:-3]:
        assert_same(lean, "repaired", problem, "weighted-position")


def test_the_reduction_to_index_position(lean):
    spread = [9, 10, 11, 12, 13, 15], [9, 9, 10, 13, 14, 15], [12, 13, 13, 14, 15, 16, 17, 18, 23]
    for problem in *partitions.up_to(13).enumerate(), *spread, [*range(30, 41), 43]:
        assert_same(lean, "padded", problem, "index-position")


def test_the_reduction_to_the_level(lean):
    one_triple = (problem for problem in SMALL if problem.m == 1)
    chosen = [9, 10, 11, 12, 13, 15], [2] * 6 + [3] * 3
    for problem in *one_triple, *partitions.up_to(13).enumerate(), *chosen:
        assert_same(lean, "toLevel", problem, "level")


def test_the_constants_of_the_reduction_to_the_level(lean):
    for problem in SMALL + SEEDED:
        reduction = reduce(problem, "level")
        expected = [reduction.n, *(reduction.constants[c] for c in "FRQH"), reduction.threshold]
        assert lean("levelConstants", problem.sizes) == expected


def test_making_deadlines_distinct(lean):
    for instance in *domains.instances.up_to(3).enumerate(), Instance([0, 2, 5], [0, 9, 9]):
        assert lean("withoutTies", instance) == columns(_without_ties(instance, instance.n))
